"""The functions that make numbers, vectors and matrices: C's, glm's, and those that Copy as code writes."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np

from rotascope.core.euler import ORDERS
from rotascope.errors import InputError
from rotascope.exchange.source.products import Product, from_rows, looking
from rotascope.exchange.source.program import Marked
from rotascope.exchange.source.spelling import NAMED_AXES
from rotascope.scene.chain import ChainStep
from rotascope.scene.viewer import Lens

Value = Any
"""A number, a string, a tuple of values, or a Product."""


@dataclass
class Call:
    name: str
    arguments: list[Value]
    line: int
    notes: list[str]

    def numbers(self, *counts: int) -> list[float]:
        """The arguments as one of these counts of numbers, with vectors spread out."""
        numbers = _spread(self.arguments)
        if not all(isinstance(number, (int, float)) for number in numbers):
            raise InputError(f"{self.name} needs numbers here, and has a matrix or text among them.")
        if len(numbers) not in counts:
            raise InputError(f"{self.name} needs {' or '.join(map(str, counts))} numbers, and has {len(numbers)}.")
        return [float(number) for number in numbers]

    def matrix(self) -> Product:
        if len(self.arguments) != 1 or not isinstance(self.arguments[0], Product):
            raise InputError(f"{self.name} needs one matrix.")
        return self.arguments[0]

    def given(self, *arguments: Value) -> "Call":
        return replace(self, arguments=list(arguments))

    def step(self, kind: str, *values: float) -> Product:
        return Product((Marked(ChainStep(kind, values), self.line),))

    def note(self, text: str) -> None:
        self.notes.append(f"Line {self.line}: {text}")


Function = Callable[[Call], Value]


def _spread(values: Value) -> list[Value]:
    return [part for value in values for part in (_spread(value) if isinstance(value, tuple) else (value,))]


def degrees_from(radians: float) -> float:
    """Converts to degrees without the last bit of noise, so that radians(30) comes back as 30."""
    degrees = math.degrees(radians)
    tidy = float(f"{degrees:.14g}")
    return tidy if math.isclose(tidy, degrees, rel_tol=5e-16) else degrees


def _of_numbers(function: Callable[..., float], count: int = 1) -> Function:
    def apply(call: Call) -> Value:
        if count == 1 and len(call.arguments) == 1 and isinstance(call.arguments[0], tuple):
            return tuple(map(function, call.numbers(3)))
        return function(*call.numbers(count))

    return apply


def _vector(size: int) -> Function:
    def make(call: Call) -> Value:
        numbers = call.numbers(0, 1, size) or [0.0]
        return tuple(numbers * size)[:size]

    return make


def _normalised(call: Call) -> Value:
    if call.arguments and isinstance(call.arguments[0], Product):
        return call.matrix()
    numbers = call.numbers(3)
    if not any(numbers):
        raise InputError("The vector is zero, so it has no direction to normalise. An axis can't be zero.")
    return tuple(number / math.hypot(*numbers) for number in numbers)


def _turn(call: Call, axis: Value, radians: float) -> Product:
    if abs(radians) > 2 * math.pi and radians == round(radians):
        call.note(f"{call.name} takes radians, so {radians:g} is {math.degrees(radians):.1f}°.")
    return call.step("rotate", *axis, degrees_from(radians))


def _angle_axis(call: Call) -> Product:
    if call.arguments and isinstance(call.arguments[0], tuple):
        raise InputError(f"{call.name} takes the angle first, and then the axis.")
    angle, *axis = call.numbers(4)
    return _turn(call, axis, angle)


def _axis_angle(call: Call) -> Product:
    *axis, angle = call.numbers(4)
    return _turn(call, axis, angle)


def _turn_in_degrees(call: Call) -> Product:
    angle, *axis = call.numbers(4)
    return call.step("rotate", *axis, angle)


def _blender_turn(call: Call) -> Product:
    *numbers, axis = call.arguments or [()]
    axis = NAMED_AXES.get(axis.lower(), axis) if isinstance(axis, str) else axis
    return _turn(call, call.given(axis).numbers(3), call.given(*numbers).numbers(2)[0])


def _euler(order: str, backwards: bool = False) -> Function:
    def make(call: Call) -> Product:
        angles = call.numbers(len(order))[:: -1 if backwards else 1]
        turns = (_turn(call, NAMED_AXES[axis], angle) for axis, angle in zip(order.lower(), angles, strict=True))
        return reduce(Product.times, turns)

    return make


def _quaternion(call: Call, w_last: bool = False) -> Product:
    numbers = call.numbers(4)
    if any(numbers) and abs(math.hypot(*numbers) - 1) > 1e-3:
        call.note("The quaternion isn't of length 1, and was normalised.")
    return call.step("quat", *(numbers[3:] + numbers[:3] if w_last else numbers))


def _glm_quaternion(call: Call) -> Product:
    if len(call.arguments) == 1 and len(_spread(call.arguments)) == 3:
        return _euler("ZYX", backwards=True)(call)
    return _quaternion(call)


def _move(call: Call) -> Product:
    return call.step("move", *call.numbers(3))


def _scale(call: Call) -> Product:
    return call.step("scale", *call.numbers(3))


def _blender_scale(call: Call) -> Product:
    return (
        from_rows(np.diag(numbers), call.line)
        if (numbers := call.numbers(4))[3] != 1
        else _scale(call.given(*numbers[:3]))
    )


def _onto_matrix(factor: Function) -> Function:
    """glm's functions multiply the matrix that is their first argument, if there is one."""

    def make(call: Call) -> Product:
        if call.arguments and isinstance(call.arguments[0], Product):
            return call.arguments[0].times(factor(call.given(*call.arguments[1:])))
        return factor(call)

    return make


def by_rows(call: Call) -> Product:
    return _listed(call, transposed=False)


def by_columns(call: Call) -> Product:
    return _listed(call, transposed=True)


def _listed(call: Call, transposed: bool) -> Product:
    if not call.arguments:
        return Product()
    if isinstance(call.arguments[0], Product):
        return call.matrix()
    numbers = call.numbers(9, 16)
    listed = np.reshape(numbers, (math.isqrt(len(numbers)), -1))
    return from_rows(listed.T if transposed else listed, call.line)


def _mat4(call: Call) -> Product:
    if len(parts := _spread(call.arguments)) != 1 or isinstance(parts[0], Product):
        return by_columns(call.given(*parts))
    if parts[0] != 1:
        raise InputError(f"{call.name} of one number sets the whole diagonal, w too. Write 1 for the identity.")
    return Product()


def _mat3(call: Call) -> Product:
    if call.arguments and isinstance(call.arguments[0], Product):
        return from_rows(call.matrix().matrix(call.line)[:3, :3], call.line)
    return _mat4(call)


def _array(call: Call) -> Value:
    """NumPy's nested rows are a matrix. A flat list stays a list, for the call that takes it to lay out."""
    listed = call.arguments[0] if call.arguments else ()
    nested = isinstance(listed, tuple) and all(isinstance(row, tuple) and len(row) == len(listed) for row in listed)
    return Rows(listed) if nested else listed


class Rows(tuple[Value, ...]):
    """A NumPy matrix. Python code multiplies it as rows, and OpenGL reads the same memory as columns."""


def _look_at(call: Call) -> Product:
    numbers = call.numbers(9)
    return looking(numbers[:3], numbers[3:6], numbers[6:])


def _lens(kind: str, *counts: int) -> Function:
    def make(call: Call) -> Product:
        numbers = call.numbers(*counts)
        # The two-dimensional forms put near and far at −1 and 1.
        return Product(lens=Lens(kind, (*numbers, -1, 1)[:6] if kind == "ortho" else tuple(numbers)))

    return make


def _glm_perspective(call: Call) -> Product:
    if "Fov" in call.name:
        fovy, width, height, near, far = call.numbers(5)
        aspect = width / height
    else:
        fovy, aspect, near, far = call.numbers(4)
    if math.pi <= fovy < 180:
        raise InputError(
            f"The field of view must be between 0° and 180°. {call.name} takes radians: write glm::radians({fovy!r}f)."
        )
    return Product(lens=Lens("perspective", (degrees_from(fovy), aspect, near, far)))


def _constant(value: Value) -> Function:
    return lambda _: value


CONSTANTS: dict[str, Value] = {
    **dict.fromkeys(("pi", "PI", "Pi", "π", "M_PI", "EIGEN_PI"), math.pi),
    **dict.fromkeys(("M_PI_2", "HALF_PI"), math.pi / 2),
    **dict.fromkeys(("tau", "TAU", "TWO_PI"), math.tau),
    "M_PI_4": math.pi / 4,
    "M_SQRT2": math.sqrt(2),
    "M_SQRT1_2": math.sqrt(0.5),
    "Deg2Rad": math.pi / 180,
    "Matrix4x4.identity": Product(),
    "Vector3.right": (1, 0, 0),
    "Vector3.up": (0, 1, 0),
    "Vector3.forward": (0, 0, 1),
}
_MATHS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "fabs")},
    **dict.fromkeys(("radians", "toRadians", "degToRad", "deg2rad"), math.radians),
    **dict.fromkeys(("degrees", "toDegrees", "radToDeg", "rad2deg"), degrees_from),
    **dict.fromkeys(("float", "double", "GLfloat", "GLdouble", "static_cast", "calc"), float),
    "abs": abs,
}
NUMBER_FUNCTIONS: dict[str, Function] = {
    **{name + suffix: _of_numbers(function) for name, function in _MATHS.items() for suffix in ("", "f")},
    **{name + suffix: _of_numbers(getattr(math, name), 2) for name in ("atan2", "pow") for suffix in ("", "f")},
    **{f"{name}pi": _constant(math.pi * share) for name, share in (("", 1), ("half_", 0.5), ("quarter_", 0.25))},
    **dict.fromkeys(("vec3", "dvec3", "Vector3", "Vector3d"), _vector(3)),
    **dict.fromkeys(("vec4", "dvec4", "Vector4"), _vector(4)),
    **{f"Vector3d.Unit{name.upper()}": _constant(NAMED_AXES[name]) for name in "xyz"},
    "two_pi": _constant(math.tau),
    "normalize": _normalised,
    "array": _array,
}
MATRIX_FUNCTIONS: dict[str, Function] = {
    # glm and GLSL.
    **dict.fromkeys(("mat4", "dmat4", "mat4x4", "dmat4x4", "make_mat4", "make_mat4x4"), _mat4),
    **dict.fromkeys(("mat3", "dmat3", "mat3x3"), _mat3),
    **dict.fromkeys(("mat4_cast", "toMat4", "value_ptr", "Matrix4x4.Rotate"), Call.matrix),
    **dict.fromkeys(("quat", "dquat"), _glm_quaternion),
    **{f"eulerAngle{order}": _euler(order) for order in (*ORDERS, "X", "Y", "Z", "XY", "YX", "XZ", "ZX", "YZ", "ZY")},
    "yawPitchRoll": _euler("YXZ"),
    "rotate": _onto_matrix(_angle_axis),
    "translate": _onto_matrix(_move),
    "scale": _onto_matrix(_scale),
    "inverse": lambda call: call.matrix().inverted(call.line),
    "transpose": lambda call: from_rows(call.matrix().matrix(call.line).T, call.line),
    **dict.fromkeys(("lookAt", "lookAtRH"), _look_at),
    **dict.fromkeys(("perspective", "perspectiveRH", "perspectiveRH_NO", "perspectiveFov"), _glm_perspective),
    **dict.fromkeys(("frustum", "frustumRH", "frustumRH_NO"), _lens("frustum", 6)),
    **dict.fromkeys(("ortho", "orthoRH", "orthoRH_NO"), _lens("ortho", 4, 6)),
    # Eigen, Unity, Blender and three.js.
    **dict.fromkeys(("identity", "Affine3d.Identity", "Matrix.Identity"), lambda _: Product()),
    **dict.fromkeys(("angleAxis", "AngleAxisd"), _angle_axis),
    **dict.fromkeys(("Translation3d", "Matrix4x4.Translate", "Matrix.Translation"), _move),
    **dict.fromkeys(("AlignedScaling3d", "Matrix4x4.Scale"), _scale),
    **dict.fromkeys(("Affine3d", "Matrix4d", "Matrix", "Matrix4"), by_rows),
    **dict.fromkeys(("Quaterniond", "Quaternion"), _quaternion),
    **dict.fromkeys(("new.Quaternion", "THREE.Quaternion"), lambda call: _quaternion(call, w_last=True)),
    "Quaternion.AngleAxis": _turn_in_degrees,
    "Matrix4x4": by_columns,
    "Matrix.Rotation": _blender_turn,
    "Matrix.Diagonal": _blender_scale,
}
GL_FACTORS: dict[str, Function] = {
    **{f"glRotate{suffix}": _turn_in_degrees for suffix in ("", "f", "d")},
    **{f"glTranslate{suffix}": _move for suffix in ("", "f", "d")},
    **{f"glScale{suffix}": _scale for suffix in ("", "f", "d")},
    **{f"glFrustum{suffix}": _lens("frustum", 6) for suffix in ("", "f")},
    **{f"glOrtho{suffix}": _lens("ortho", 6) for suffix in ("", "f")},
    **{f"gl{verb}Matrix{suffix}": by_columns for verb in ("Mult", "Load") for suffix in ("", "f", "d")},
    **{f"gl{verb}TransposeMatrix{suffix}": by_rows for verb in ("Mult", "Load") for suffix in ("", "f", "d")},
    "glLoadIdentity": by_rows,
    "gluOrtho2D": _lens("ortho", 4),
    "gluPerspective": _lens("perspective", 4),
    "gluLookAt": _look_at,
}
"""What each of OpenGL's calls multiplies the current matrix by, or loads."""

Method = Callable[[Product, Call], Product]


def _replacing(function: Function) -> Method:
    return lambda _, call: function(call)


METHODS: dict[str, Method] = {
    **dict.fromkeys(("inverse", "inverted"), lambda matrix, call: matrix.inverted(call.line)),
    **dict.fromkeys(("clone", "copy", "normalized", "to_matrix", "to_4x4"), lambda matrix, _: replace(matrix)),
}
"""Methods that give a new matrix."""
CHANGING_METHODS: dict[str, Method] = {
    "multiply": lambda matrix, call: matrix.times(call.matrix()),
    "premultiply": lambda matrix, call: matrix.after(call.matrix()),
    "invert": METHODS["inverse"],
    "identity": lambda _, call: Product(),
    "set": _replacing(by_rows),
    "makeTranslation": _replacing(_move),
    "makeScale": _replacing(_scale),
    "makeRotationAxis": _replacing(_axis_angle),
    "makeRotationFromQuaternion": _replacing(Call.matrix),
    **{f"makeRotation{axis}": _replacing(_euler(axis)) for axis in "XYZ"},
}
"""three.js's methods, which change their own matrix."""
_LIBRARIES = re.compile(r"(?:new\.)?(?:(?:glm|std|math|Math|Mathf|np|numpy|THREE|MathUtils|Eigen|mathutils)\.)*")


def looked_up(name: str, table: dict[str, Value]) -> Value | None:
    """A dotted name's entry, with or without the name of its library."""
    bare = _LIBRARIES.sub("", name, count=1)
    return next((table[key] for key in (name, name.removeprefix("new."), bare) if key in table), None)
