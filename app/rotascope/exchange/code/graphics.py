"""Code for graphics libraries, engines and the web."""

from collections.abc import Callable, Sequence
from typing import Any

from rotascope.core.euler import AXES
from rotascope.core.expression import Term
from rotascope.core.expression_writer import exact_text
from rotascope.exchange.code import matrices
from rotascope.exchange.code.parts import (
    aligned,
    c_float,
    decimals,
    joined,
    listed,
    offset,
    product_and_xyz,
    smallest_matrix,
    steps,
    turns,
    xyzw,
)
from rotascope.scene.rotation import Vector
from rotascope.scene.scene import Scene

_UNITY_AXES = {(1.0, 0.0, 0.0): "Vector3.right", (0.0, 1.0, 0.0): "Vector3.up", (0.0, 0.0, 1.0): "Vector3.forward"}


def legacy_calls(scene: Scene, digits: int = 9) -> list[str]:
    """The glTranslatef and glRotatef calls that make the model matrix, with at most this many decimals."""
    spell = decimals(digits)
    return [
        f"glTranslatef({listed(along, spell)});" if angle is None else f"glRotatef({listed((angle, *along), spell)});"
        for along, angle in steps(scene)
    ]


def glm(scene: Scene) -> list[str]:
    rotation, move = scene.rotation, offset(scene)
    if rotation.form == "matrix":
        columns = joined(aligned(scene.transform.T, c_float), ",", ");")
        return ["// #include <glm/glm.hpp>", "// Each line is a column.", "glm::mat4 model(", *columns]
    if rotation.form == "quaternion":
        return [
            "// #include <glm/gtc/quaternion.hpp>",
            f"glm::quat rotation({listed(rotation.unit_quaternion, c_float)});  // w, x, y, z",
            *([f"glm::vec3 translation({listed(move, c_float)});"] if move else []),
            "glm::mat4 model = glm::mat4_cast(rotation);",
            *(["model[3] += glm::vec4(translation, 0.0f);"] if move else []),
        ]
    calls = [
        f"model = glm::translate(model, glm::vec3({listed(along, c_float)}));"
        if angle is None
        else f"model = glm::rotate(model, glm::radians({c_float(angle)}), glm::vec3({listed(along, c_float)}));"
        for along, angle in steps(scene)
    ]
    return ["// #include <glm/gtc/matrix_transform.hpp>", "glm::mat4 model(1.0f);", *calls]


def glsl(scene: Scene) -> list[str]:
    return matrices.GLSL.assignment("model" if offset(scene) else "rotation", [smallest_matrix(scene)])


def three(scene: Scene) -> list[str]:
    rotation, euler = scene.rotation, product_and_xyz(scene.rotation)
    if rotation.form == "matrix":
        rows = joined(aligned(scene.transform), ",", ",", "  ")
        return ["// set() takes rows.", "const matrix = new THREE.Matrix4().set(", *rows, ");"]
    if euler:
        angles = [f"  THREE.MathUtils.degToRad({exact_text(angle)})," for angle in euler[1]]
        lines = ["const rotation = new THREE.Euler(", *angles, f"  '{euler[0]}'", ");"]
    elif rotation.form in ("axis", "polar"):
        lines = [
            "const rotation = new THREE.Quaternion().setFromAxisAngle(",
            f"  new THREE.Vector3({listed(rotation.unit_axis)}),",
            f"  THREE.MathUtils.degToRad({exact_text(rotation.angle)})",
            ");",
        ]
    else:
        lines = [f"const rotation = new THREE.Quaternion({listed(xyzw(rotation))});"]
    matrix = f"const matrix = new THREE.Matrix4().makeRotationFrom{'Euler' if euler else 'Quaternion'}(rotation)"
    if move := offset(scene):
        return [*lines, f"const position = new THREE.Vector3({listed(move)});", matrix + ".setPosition(position);"]
    return [*lines, matrix + ";"]


def unity(scene: Scene) -> list[str]:
    rotation, euler = scene.rotation, product_and_xyz(scene.rotation)
    if euler and euler[0] == "YXZ":
        lines = [f"transform.localRotation = Quaternion.Euler({listed(euler[1], c_float)});"]
    elif rotation.form in ("quaternion", "matrix"):
        lines = [f"transform.localRotation = new Quaternion({listed(xyzw(rotation), c_float)});"]
    else:
        factors = [f"Quaternion.AngleAxis({c_float(angle)}, {_unity_axis(axis)})" for axis, angle in turns(rotation)]
        lines = ["transform.localRotation =", *joined(factors, " *", ";")]
    move = offset(scene)
    return [*lines, f"transform.localPosition = new Vector3({listed(move, c_float)});"] if move else lines


def _unity_axis(axis: Vector) -> str:
    return _UNITY_AXES.get(axis) or f"new Vector3({listed(axis, c_float)})"


def blender(scene: Scene) -> list[str]:
    rotation, euler, move = scene.rotation, product_and_xyz(scene.rotation), offset(scene)
    if rotation.form == "matrix":
        rows = [f"    ({row})," for row in aligned(scene.transform)]
        return ["from mathutils import Matrix", "", "matrix = Matrix((", *rows, "))  # For obj.matrix_basis"]
    if euler:
        # Blender names an order by the sequence of turns about fixed axes, which is the product reversed.
        value = f"Euler(({listed(euler[1], lambda angle: f'radians({exact_text(angle)})')}), '{euler[0][::-1]}')"
    elif rotation.form in ("axis", "polar"):
        value = f"Quaternion(({listed(rotation.unit_axis)}), radians({exact_text(rotation.angle)}))"
    else:
        value = f"Quaternion(({listed(rotation.unit_quaternion)}))"
    return [
        *(["from math import radians"] if "radians" in value else []),
        f"from mathutils import {'Euler, Matrix' if euler else 'Matrix, Quaternion'}",
        "",
        f"rotation = {value}",
        *([f"location = ({listed(move)})"] if move else []),
        f"matrix = Matrix.LocRotScale({'location' if move else None}, rotation, None)  # For obj.matrix_basis",
    ]


def css(scene: Scene) -> list[str]:
    if scene.rotation.form == "matrix":
        return ["transform: matrix3d(", *joined(aligned(scene.transform.T), ",", ");", "  ")]
    return [f"transform: {' '.join(css_function(*step) for step in steps(scene))};"]


def _css_number(number: float, unit: str) -> str:
    return exact_text(number) + unit


def css_function(along: Sequence[Term], angle: Term | None, spell: Callable[[Any, str], str] = _css_number) -> str:
    """A turn about the vector or, without an angle, a move by it. `spell` writes a number with its unit."""
    if angle is None:
        return f"translate3d({', '.join(spell(part, 'px') for part in along)})"
    if along.count(0) == 2 and 1 in along:
        return f"rotate{AXES[along.index(1)]}({spell(angle, 'deg')})"
    return f"rotate3d({', '.join(spell(part, '') for part in along)}, {spell(angle, 'deg')})"
