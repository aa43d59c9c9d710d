"""The vectors, Euler angles, quaternions and matrices of three.js. Most methods change their owner, and return it."""

from collections.abc import Callable

from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.common import changing, own_product
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of, values_of
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.numbers import value_of
from rotascope.exchange.source.running.objects import angles_of, decomposed
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Angles, Function, Grid, Kind, Quaternion, Unknown

_NUDGE = 0.0001


def vector_in(call: Call, place: int, start: tuple[float, ...] = ()) -> Cells:
    """three.js reads `.x`, so an array or a number in a vector's place gives NaN."""
    if not isinstance(call.peek(place), Unknown):
        call.thing(place, Grid, VECTOR)
    return call.vector(place, start=start)


def turn_in(call: Call) -> Product:
    """An axis, which three.js doesn't normalise, and an angle."""
    return call.turn_about_unit(vector_in(call, 0, common.Z_AXIS), call.number(1, common.SOME_RADIANS))


def quaternion_in(call: Call, place: int = 0) -> Product:
    return call.quaternion(place).product(call.line)


def angles_in(call: Call) -> Product:
    return call.thing(0, Angles).product(call.line)


def looking(backward: Cells, up: Cells, line: int) -> Product:
    """+Z along `backward`. Where that leaves the turn open, three.js nudges the direction."""
    if not values_of(backward).any():
        backward = cells_of((0, 0, 1))
    if not values_of(algebra.cross(up, backward)).any():
        nudge = (_NUDGE, 0, 0) if abs(values_of(up)[2]) == 1 else (0, 0, _NUDGE)
        backward = algebra.normalised(backward) + cells_of(nudge)
    return common.looking_along(backward, up, line)


def _copy(call: Call) -> Grid:
    return call.owner.take(call.thing(0, Grid, call.owner.kind), call.line)


def _vector_method(result: Callable[[Cells, Call], Cells]) -> Function:
    return changing(lambda call: result(call.owner.cells, call))


def _set_part(place: int) -> Function:
    return _vector_method(lambda old, call: cells_of(call.number(0) if at == place else old[at] for at in range(3)))


def _rotated_by(rotation: Callable[[Call], Product]) -> Function:
    return _vector_method(lambda old, call: rotation(call).cells[:3, :3] @ old)


def _new_vector(call: Call) -> Grid:
    return Grid(VECTOR, cells_of(call.number(place) if place < len(call) else 0 for place in range(3)))


VECTOR: Kind = Kind(
    "Vector3",
    _new_vector,
    methods={
        "set": changing(lambda call: cells_of(call.number(place) for place in range(3))),
        "copy": changing(lambda call: vector_in(call, 0)),
        "fromArray": changing(lambda call: call.vector(0)),
        "clone": common.cloned,
        **{f"set{letter}": _set_part(place) for place, letter in enumerate("XYZ")},
        "setScalar": changing(lambda call: cells_of([call.number(0)] * 3)),
        "add": _vector_method(lambda old, call: old + vector_in(call, 0)),
        "sub": _vector_method(lambda old, call: old - vector_in(call, 0)),
        "multiply": _vector_method(lambda old, call: old * vector_in(call, 0)),
        "addScaledVector": _vector_method(lambda old, call: old + vector_in(call, 0) * call.number(1)),
        "addVectors": changing(lambda call: vector_in(call, 0) + vector_in(call, 1)),
        "subVectors": changing(lambda call: vector_in(call, 0) - vector_in(call, 1)),
        "cross": _vector_method(lambda old, call: algebra.cross(old, vector_in(call, 0))),
        "crossVectors": changing(lambda call: algebra.cross(vector_in(call, 0), vector_in(call, 1))),
        "multiplyScalar": _vector_method(lambda old, call: old * call.number(0)),
        "divideScalar": _vector_method(lambda old, call: old / call.number(0)),
        "negate": _vector_method(lambda old, _: -old),
        "normalize": _vector_method(lambda old, _: algebra.normalised(old)),
        "applyQuaternion": _rotated_by(quaternion_in),
        "applyEuler": _rotated_by(angles_in),
        "applyAxisAngle": _rotated_by(turn_in),
        "applyMatrix4": _vector_method(lambda old, call: algebra.moved_point(call.matrix(0).cells, old)),
        "setFromMatrixPosition": changing(lambda call: call.matrix(0).cells[:3, 3]),
        "length": lambda call: algebra.length(call.owner.cells),
        "dot": lambda call: call.owner.cells @ vector_in(call, 0),
        "distanceTo": lambda call: algebra.length(call.owner.cells - vector_in(call, 0)),
    },
    getters=common.components("xyz"),
)


def _order(call: Call, place: int, default: str) -> str:
    order = call[place] if place < len(call) else default
    if order not in THREE_AXIS_ORDERS:
        raise InputError(f"three.js needs an order such as 'XYZ', out of {', '.join(THREE_AXIS_ORDERS)}.")
    return order


def _set_angles(call: Call, angles: Angles) -> Angles:
    radians = cells_of(call.number(place, common.SOME_RADIANS) if place < len(call) else 0 for place in range(3))
    for angle in radians:
        call.degrees(angle)
    angles.order = _order(call, 3, angles.order)
    return angles.put(radians, call.line)


def _set_all_angles(call: Call) -> Angles:
    if len(call) < 3:
        raise InputError("set needs all three angles.")
    return _set_angles(call, call.owner)


def _set_order(call: Call) -> None:
    call.owner.order = _order(call, 0, "")
    call.owner.put(call.owner.cells, call.line)


def _set_angle(place: int) -> Function:
    def carry_out(call: Call) -> None:
        call.degrees(angle := call.number(0, common.SOME_RADIANS))
        call.owner.view(VECTOR, lambda places: places[place]).put(angle, call.line)

    return carry_out


def _solved_from(rotation: Callable[[Call], Product], order_place: int = 1) -> Function:
    def carry_out(call: Call) -> Angles:
        turn, order = rotation(call), _order(call, order_place, call.owner.order)
        call.owner.order = order
        return call.owner.put(angles_of(turn, order), call.line)

    return carry_out


EULER: Kind = Kind(
    "Euler",
    lambda call: _set_angles(call, Angles(EULER, cells_of((0, 0, 0)), "XYZ")),
    methods={
        "set": _set_all_angles,
        "copy": _copy,
        "clone": common.cloned,
        "setFromQuaternion": _solved_from(quaternion_in),
        "setFromRotationMatrix": _solved_from(lambda call: call.matrix(0)),
        "reorder": _solved_from(own_product, order_place=0),
    },
    getters={**common.components("xyz"), "order": lambda call: call.owner.order},
    setters={**{letter: _set_angle(place) for place, letter in enumerate("xyz")}, "order": _set_order},
)


def _between(call: Call) -> Quaternion:
    start, end = (vector_in(call, place) for place in (0, 1))
    if abs(values_of(cells_of(map(algebra.length, (start, end)))) - 1).max() > 1e-3:
        raise InputError("setFromUnitVectors doesn't normalise its vectors, and one isn't of length 1.")
    if value_of(algebra.dot(start, end)) < 1e-6 - 1:
        raise InputError("The two directions are opposite, so the turn between them is three.js's own choice.")
    return Quaternion(QUATERNION, cells_of((start @ end + 1, *algebra.cross(start, end)))).normalised(call.line)


QUATERNION: Kind = Kind(
    "three.js's Quaternion",
    lambda call: Quaternion(QUATERNION, call.numbers(4)[common.W_FIRST] if len(call) else IDENTITY),
    methods={
        **dict.fromkeys(("set", "fromArray"), changing(lambda call: call.numbers(4)[common.W_FIRST])),
        "copy": _copy,
        "clone": common.cloned,
        "identity": changing(lambda _: IDENTITY),
        "setFromAxisAngle": changing(turn_in),
        "setFromEuler": changing(angles_in),
        "setFromRotationMatrix": changing(lambda call: call.matrix(0)),
        "setFromUnitVectors": common.becoming(_between),
        "multiply": common.becoming(lambda call: call.owner.times(call.quaternion(0), call.line)),
        "premultiply": common.becoming(lambda call: call.quaternion(0).times(call.owner, call.line, is_world=True)),
        "multiplyQuaternions": common.becoming(lambda call: call.quaternion(0).times(call.quaternion(1), call.line)),
        **dict.fromkeys(
            ("invert", "inverse", "conjugate"), common.becoming(lambda call: call.owner.conjugate(call.line))
        ),
        "normalize": common.becoming(lambda call: call.owner.normalised(call.line)),
    },
    getters=common.components("wxyz"),
)


def _position(call: Call) -> Cells:
    return vector_in(call, 0) if len(call) == 1 else cells_of(call.number(place) for place in range(3))


def _into_part(rows: slice, columns: slice | int, content: Callable[[Call], Cells | Product]) -> Function:
    def carry_out(call: Call) -> Grid:
        call.owner.view(VECTOR, lambda places: places[rows, columns]).put(content(call), call.line)
        return call.owner

    return carry_out


def _compose(call: Call) -> Product:
    return products.composed(vector_in(call, 0), quaternion_in(call, 1), vector_in(call, 2, common.NO_SCALE), call.line)


def _decompose(call: Call) -> Grid:
    call.only_reads = True
    position, rotation, scale = decomposed(own_product(call), call.line)
    call.thing(0, Grid).put(position, call.line)
    call.quaternion(1).put(rotation, call.line)
    call.thing(2, Grid).put(scale, call.line)
    return call.owner


def _basis(call: Call) -> Cells:
    return algebra.padded(cells_of((cell for place in range(3) for cell in vector_in(call, place)), 3, 3).T)


def _look(call: Call) -> Product:
    return looking(vector_in(call, 0) - vector_in(call, 1), vector_in(call, 2), call.line)


def _extract_rotation(call: Call) -> Cells:
    linear = call.matrix(0).cells[:3, :3]
    return algebra.padded(linear / cells_of(map(algebra.length, linear.T)))


def _box(kind: str) -> Function:
    """The top comes before the bottom."""
    return changing(lambda call: common.lens(call, kind, call.numbers(6)[[0, 1, 3, 2, 4, 5]]))


def _rows(call: Call) -> Cells:
    return call.numbers(16).reshape(4, 4)


_ELEMENTS: Kind = Kind("Matrix4's elements", methods={"[]": common.by_columns})
MATRIX: Kind = Kind(
    "Matrix4",
    lambda call: Grid(MATRIX, _rows(call) if len(call) else IDENTITY),
    methods={
        "set": changing(_rows),
        "fromArray": changing(common.columns),
        "copy": _copy,
        "clone": common.cloned,
        "identity": changing(lambda _: IDENTITY),
        "multiply": changing(lambda call: own_product(call).times(call.matrix(0))),
        "premultiply": changing(lambda call: own_product(call).after(call.matrix(0))),
        "multiplyMatrices": changing(lambda call: call.matrix(0).times(call.matrix(1))),
        "invert": changing(lambda call: own_product(call).inverted(call.line)),
        "getInverse": changing(lambda call: call.matrix(0).inverted(call.line)),
        "transpose": changing(lambda call: own_product(call).transposed(call.line)),
        "scale": changing(lambda call: own_product(call).times(call.step("scale", vector_in(call, 0)))),
        "makeTranslation": changing(lambda call: call.step("move", _position(call))),
        "makeScale": changing(lambda call: call.step("scale", cells_of(call.number(place) for place in range(3)))),
        **{f"makeRotation{letter}": changing(common.turn_about(letter)) for letter in "XYZ"},
        "makeRotationAxis": changing(turn_in),
        "makeRotationFromEuler": changing(angles_in),
        "makeRotationFromQuaternion": changing(quaternion_in),
        "makeBasis": changing(_basis),
        "makePerspective": _box("frustum"),
        "makeOrthographic": _box("ortho"),
        "compose": changing(_compose),
        "decompose": _decompose,
        "extractRotation": changing(_extract_rotation),
        "setPosition": _into_part(slice(3), 3, _position),
        "copyPosition": _into_part(slice(3), 3, lambda call: call.matrix(0).cells[:3, 3]),
        "lookAt": _into_part(slice(3), slice(3), _look),
    },
    getters={"elements": lambda call: call.owner.view(_ELEMENTS, lambda places: places)},
)
MATRIX3: Kind = Kind(
    "Matrix3",
    lambda call: Grid(MATRIX3, call.numbers(9).reshape(3, 3) if len(call) else IDENTITY, 3),
    methods={
        "set": changing(lambda call: call.numbers(9).reshape(3, 3)),
        "fromArray": changing(lambda call: common.columns(call, 3)),
        "setFromMatrix4": changing(lambda call: call.matrix(0)),
        **{name: MATRIX.methods[name] for name in ("copy", "clone", "multiply", "premultiply", "invert", "transpose")},
    },
)
