"""gl-matrix, whose calls write into their first argument and return it."""

from collections.abc import Callable

from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import calculate
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Function, Grid, Items, Kind, Quaternion, Value

Factor = Callable[[Call], Product]
MATRIX: Kind = Kind("mat4", methods={"[]": common.by_columns})
_VECTOR: Kind = Kind("vec3", methods={"[]": common.element})
_QUATERNION: Kind = Kind(
    "gl-matrix's quat",
    methods={"[]": lambda call: call.owner.view(_VECTOR, lambda places: places[common.W_LAST][common.index(call)])},
)


def _matrix(call: Call, place: int = 0) -> Product:
    """A plain array of 16 numbers is a matrix too."""
    if isinstance(call.peek(place), Items):
        return products.from_cells(common.columns(call.given(call[place])), call.line)
    return call.matrix(place)


def _quaternion(call: Call, place: int = 0) -> Quaternion:
    if isinstance(call.peek(place), Items):
        return Quaternion(_QUATERNION, call.vector(place, 4)[common.W_FIRST])
    return call.quaternion(place)


def _written(call: Call, result: Grid) -> Grid:
    """A plain array can't become a matrix, so only the result of the call is one."""
    if isinstance(call[0], Items):
        call[0].spoil(call.state.refusal("A plain array is written into here. Make it with a create() call."))
        return result
    return call.thing(0, Grid).take(result, call.line)


def _into_matrix(content: Factor) -> Function:
    def carry_out(call: Call) -> Grid:
        if not isinstance(call.peek(0), Items):
            common.destination(call, 0, MATRIX, is_read=any(value is call.peek(0) for value in call.values[2:]))
        return _written(call, Grid(MATRIX, call.rest().run(content)))

    return carry_out


def _onto_matrix(factor: Factor) -> Function:
    return _into_matrix(lambda call: _matrix(call).times(call.rest().run(factor)))


def _into_vector(content: Callable[[Call], Cells]) -> Function:
    return lambda call: _written(call, Grid(_VECTOR, call.rest().run(content)))


def _into_quaternion(content: Callable[[Call], Quaternion]) -> Function:
    return lambda call: _written(call, call.rest().run(content))


def _turn(call: Call) -> Product:
    return call.turn(*common.angle_then_axis(call))


def _multiply(call: Call) -> Grid:
    is_onto_right = call.peek(0) is call.peek(2) and call.peek(0) is not call.peek(1)

    def content(rest: Call) -> Product:
        left, right = _matrix(rest, 0), _matrix(rest, 1)
        return right.after(left) if is_onto_right else left.times(right)

    return _into_matrix(content)(call)


def _composed(call: Call) -> Product:
    scale = call.vector(2, start=common.NO_SCALE) if "Scale" in call.name else cells_of(common.NO_SCALE)
    return products.composed(call.vector(1), _quaternion(call).product(call.line), scale, call.line)


def _target_to(call: Call) -> Product:
    eye, target, up = call.numbers(9, starts=common.LOOK_STARTS).reshape(3, 3)
    return call.step("move", eye).times(common.looking_along(eye - target, up, call.line))


def _box(kind: str, zero_to_one: bool = False) -> Function:
    return _into_matrix(lambda call: common.lens(call, kind, call.numbers(6), zero_to_one))


def _normal_matrix(call: Call) -> Grid:
    linear = _matrix(call, 1).linear(call.line)
    return call.thing(0, Grid).put(linear.inverted(call.line).transposed(call.line), call.line)


def _turned_about(letter: str) -> Function:
    def content(call: Call) -> Quaternion:
        return _quaternion(call).times(
            Quaternion(_QUATERNION, common.turn_about(letter, 1)(call), call.line), call.line
        )

    return _into_quaternion(content)


def _axis_angle(call: Call) -> Quaternion:
    turn = call.turn_about_unit(call.vector(0, start=common.Z_AXIS), call.number(1, common.SOME_RADIANS))
    return Quaternion(_QUATERNION, turn, call.line)


def _from_degrees(call: Call) -> Quaternion:
    return Quaternion(_QUATERNION, products.turns("ZYX", call.numbers(3)[::-1], call.line), call.line)


def _typed_array(call: Call) -> Value:
    if not isinstance(call.peek(0), Items | Grid):
        return Grid(MATRIX, cells_of([0] * call.whole(call[0])).reshape(4, 4))
    is_matrix = isinstance(call[0], Items) and len(call[0].values) == 16
    return Grid(MATRIX, common.columns(call)) if is_matrix else call[0].copy(call.line)


GL_MATRIX = Library(
    "gl-matrix",
    ("javascript",),
    ("glMatrix.", "glMatrix.glMatrix."),
    {
        "toRadian": lambda call: calculate("radians", call.number(0)),
        "Float32Array": _typed_array,
        "mat4.create": lambda _: Grid(MATRIX, IDENTITY),
        "mat4.clone": lambda call: Grid(MATRIX, _matrix(call)),
        "mat4.fromValues": lambda call: Grid(MATRIX, common.columns(call)),
        "mat4.set": _into_matrix(lambda call: products.from_cells(common.columns(call), call.line)),
        "mat4.copy": _into_matrix(_matrix),
        "mat4.identity": _into_matrix(lambda _: IDENTITY),
        "mat4.invert": _into_matrix(lambda call: _matrix(call).inverted(call.line)),
        "mat4.transpose": _into_matrix(lambda call: _matrix(call).transposed(call.line)),
        **dict.fromkeys(("mat4.multiply", "mat4.mul"), _multiply),
        "mat4.translate": _onto_matrix(common.move),
        "mat4.scale": _onto_matrix(common.scale),
        "mat4.rotate": _onto_matrix(_turn),
        **{f"mat4.rotate{letter}": _onto_matrix(common.turn_about(letter)) for letter in "XYZ"},
        "mat4.fromTranslation": _into_matrix(common.move),
        "mat4.fromScaling": _into_matrix(common.scale),
        "mat4.fromRotation": _into_matrix(_turn),
        **{f"mat4.from{letter}Rotation": _into_matrix(common.turn_about(letter)) for letter in "XYZ"},
        "mat4.fromQuat": _into_matrix(lambda call: _quaternion(call).product(call.line)),
        **{f"mat4.fromRotationTranslation{end}": _into_matrix(_composed) for end in ("", "Scale")},
        "mat4.lookAt": _into_matrix(common.look_at),
        "mat4.targetTo": _into_matrix(_target_to),
        **dict.fromkeys(("mat4.perspective", "mat4.perspectiveNO"), _into_matrix(common.perspective)),
        "mat4.perspectiveZO": _into_matrix(lambda call: common.perspective(call, zero_to_one=True)),
        "mat4.frustum": _box("frustum"),
        **dict.fromkeys(("mat4.ortho", "mat4.orthoNO"), _box("ortho")),
        "mat4.orthoZO": _box("ortho", zero_to_one=True),
        "mat3.create": lambda _: Grid(MATRIX, IDENTITY, 3),
        "mat3.normalFromMat4": _normal_matrix,
        "vec3.create": common.constant_vector(_VECTOR, (0, 0, 0)),
        **dict.fromkeys(("vec3.fromValues", "vec3.clone"), lambda call: Grid(_VECTOR, call.numbers(3))),
        **dict.fromkeys(("vec3.set", "vec3.copy"), _into_vector(lambda call: call.numbers(3))),
        "vec3.normalize": _into_vector(lambda call: algebra.normalised(call.vector(0))),
        "vec3.negate": _into_vector(lambda call: -call.vector(0)),
        "vec3.add": _into_vector(lambda call: call.vector(0) + call.vector(1)),
        **dict.fromkeys(("vec3.subtract", "vec3.sub"), _into_vector(lambda call: call.vector(0) - call.vector(1))),
        "vec3.scale": _into_vector(lambda call: call.vector(0) * call.number(1)),
        "vec3.cross": _into_vector(lambda call: algebra.cross(call.vector(0), call.vector(1))),
        "vec3.transformMat4": _into_vector(lambda call: algebra.moved_point(_matrix(call, 1).cells, call.vector(0))),
        "quat.create": lambda _: Quaternion(_QUATERNION, IDENTITY),
        "quat.fromValues": lambda call: Quaternion(_QUATERNION, call.numbers(4)[common.W_FIRST]),
        "quat.setAxisAngle": _into_quaternion(_axis_angle),
        "quat.fromEuler": _into_quaternion(_from_degrees),
        **dict.fromkeys(
            ("quat.multiply", "quat.mul"),
            _into_quaternion(lambda call: _quaternion(call).times(_quaternion(call, 1), call.line)),
        ),
        **{f"quat.rotate{letter}": _turned_about(letter) for letter in "XYZ"},
        "quat.normalize": _into_quaternion(lambda call: _quaternion(call).normalised(call.line)),
        "quat.invert": _into_quaternion(lambda call: _quaternion(call).inverse(call.line)),
        "quat.conjugate": _into_quaternion(lambda call: _quaternion(call).conjugate(call.line)),
    },
)
