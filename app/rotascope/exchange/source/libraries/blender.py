"""Blender's mathutils, and the members that pose one of its objects."""

import numpy as np

from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.common import changing, own_product
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import is_number
from rotascope.exchange.source.running.objects import Node, decomposed, note_start
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Angles, Grid, Kind, Quaternion, Unknown, Value


def _size(call: Call, place: int) -> int:
    if (size := call.whole(call[place])) not in (3, 4):
        raise InputError(f"{call.name} is followed only for a size of 3 or 4.")
    return size


def _new_matrix(call: Call) -> Grid:
    if not len(call):
        return Grid(_MATRIX, IDENTITY)
    if isinstance(call[0], Grid) and call[0].kind is _MATRIX:
        return call[0].copy(call.line)
    if (rows := call.nested(call[0])).shape not in ((3, 3), (4, 4)):
        raise InputError("Matrix is followed only for 3 rows of 3 numbers, or 4 of 4.")
    return Grid(_MATRIX, rows)


def _rotation(call: Call) -> Grid:
    axis = call[2]
    if isinstance(axis, str) and axis not in ("X", "Y", "Z"):
        raise InputError("Matrix.Rotation needs 'X', 'Y', 'Z' or a vector as its axis.")
    axis = products.axis_named(axis) if isinstance(axis, str) else call.vector(2, start=common.Z_AXIS)
    return Grid(_MATRIX, call.turn(axis, call.number(0, common.SOME_RADIANS)), _size(call, 1))


def _scale(call: Call) -> Grid:
    factor, size = call.number(0), _size(call, 1)
    if len(call) == 2:
        return Grid(_MATRIX, call.step("scale", cells_of([factor] * 3)), size)
    axis = algebra.normalised(call.vector(2))
    stretch = algebra.identity(3) + np.outer(axis, axis) * (factor - 1)
    return Grid(_MATRIX, products.from_cells(stretch, call.line), size)


def _diagonal(call: Call) -> Grid:
    numbers = call.numbers(3, 4)
    if len(numbers) == 4 and numbers[3] != 1:
        return Grid(_MATRIX, algebra.identity() * numbers)
    return Grid(_MATRIX, call.step("scale", numbers[:3]), len(numbers))


def _composed(call: Call) -> Grid:
    position = cells_of((0, 0, 0)) if call[0] is None else call.vector(0)
    rotation = IDENTITY if call[1] is None else call.thing(1, Grid).product(call.line)
    scale = cells_of(common.NO_SCALE) if call[2] is None else call.vector(2, start=common.NO_SCALE)
    return Grid(_MATRIX, products.composed(position, rotation, scale, call.line))


def _new_quaternion(call: Call) -> Quaternion:
    if len(call) == 2:
        turn = call.turn(call.vector(0, start=common.Z_AXIS), call.number(1, common.SOME_RADIANS))
        return Quaternion(_QUATERNION, turn, call.line)
    if isinstance(call.peek(0), Quaternion):
        return call[0].copy(call.line)
    return Quaternion(_QUATERNION, call.vector(0, 4) if len(call) else IDENTITY)


def _product_order(order: Value) -> str:
    """Blender names the turns about fixed axes, which is the product backwards."""
    if order not in THREE_AXIS_ORDERS:
        raise InputError(f"Blender needs an order out of {', '.join(THREE_AXIS_ORDERS)}.")
    return order[::-1]


def _radians(call: Call) -> Cells:
    call.state.extrinsic = True
    radians = call[0].cells if isinstance(call[0], Angles) else call.vector(0)
    for angle in radians:
        call.degrees(angle)
    return radians


def _new_euler(call: Call) -> Angles:
    radians = _radians(call) if len(call) else cells_of((0, 0, 0))
    return Angles(_EULER, radians, _product_order(call.option(1, "order", "XYZ")))


def _set_order(call: Call) -> None:
    call.owner.order = _product_order(call[0])
    call.owner.put(call.owner.cells, call.line)


def _operate(call: Call) -> Value:
    sides = [call.peek(0), call.peek(1)]
    if call.name == "*" and not any(map(is_number, sides)) and any(getattr(side, "is_pose", False) for side in sides):
        raise InputError("Blender's * is a product up to 2.79, and element by element since. Write @ for a product.")
    if any(isinstance(side, Quaternion) for side in sides):
        return common.quaternion_operation(call, _VECTOR)
    if call.name != "@":
        cells = common.elementwise(call)
        return Grid(_MATRIX if cells.ndim == 2 else _VECTOR, cells)
    if [getattr(side, "shape", None) for side in sides] == [(4, 4), (3,)]:
        return Grid(_VECTOR, algebra.moved_point(call[0].cells, call[1].cells))
    result = common.matrix_product(call, _MATRIX)
    return Grid(_VECTOR, result.cells) if isinstance(result, Grid) and not result.is_pose else result


def _inverted(call: Call) -> Grid:
    if isinstance(call.owner, Quaternion):
        return call.owner.inverse(call.line)
    return common.square(_MATRIX, own_product(call).inverted(call.line), call.owner)


def _transposed(call: Call) -> Grid:
    return common.square(_MATRIX, own_product(call).transposed(call.line), call.owner)


def _to_matrix(call: Call) -> Grid:
    return Grid(_MATRIX, own_product(call).linear(call.line), 3)


_VECTOR: Kind = Kind(
    "Vector",
    lambda call: Grid(_VECTOR, call.numbers(3, 4) if len(call) else cells_of((0, 0, 0))),
    methods={
        "[]": common.element,
        "copy": common.cloned,
        "normalized": common.normalised,
        "normalize": common.becoming(common.normalised),
        "cross": lambda call: Grid(_VECTOR, algebra.cross(call.owner.cells, call.vector(0))),
        "dot": lambda call: call.owner.cells @ call.vector(0),
    },
    getters={**common.components("xyzw"), "length": lambda call: algebra.length(call.owner.cells)},
    operate=_operate,
)
_MATRIX: Kind = Kind(
    "Matrix",
    _new_matrix,
    methods={
        "[]": lambda call: call.owner.view(_VECTOR, lambda places: places[call.whole(call[0])]),
        "copy": common.cloned,
        "to_4x4": lambda call: Grid(_MATRIX, own_product(call)),
        "to_3x3": _to_matrix,
        "to_quaternion": lambda call: Quaternion(_QUATERNION, own_product(call), call.line),
        "to_translation": lambda call: Grid(_VECTOR, call.owner.cells[:3, 3]),
        **dict.fromkeys(("to_euler", "to_scale", "decompose"), common.not_followed),
        "inverted": _inverted,
        "invert": common.becoming(_inverted),
        "transposed": _transposed,
        "transpose": common.becoming(_transposed),
        "identity": changing(lambda _: IDENTITY),
    },
    getters={"translation": lambda call: call.owner.view(_VECTOR, lambda places: places[:3, 3])},
    operate=_operate,
)
_QUATERNION: Kind = Kind(
    "Blender's Quaternion",
    _new_quaternion,
    methods={
        "[]": common.element,
        "copy": common.cloned,
        "to_matrix": _to_matrix,
        "to_euler": common.not_followed,
        "inverted": _inverted,
        "invert": common.becoming(_inverted),
        "conjugated": lambda call: call.owner.conjugate(call.line),
        "normalized": common.normalised,
        "normalize": common.becoming(common.normalised),
    },
    getters=common.components("wxyz"),
    operate=_operate,
)
_EULER: Kind = Kind(
    "Euler",
    _new_euler,
    methods={
        "[]": common.element,
        "copy": common.cloned,
        "to_matrix": _to_matrix,
        "to_quaternion": _MATRIX.methods["to_quaternion"],
    },
    getters=common.components("xyz"),
    setters={"order": _set_order},
)


class _Object(Node):
    """Its Euler angles and its quaternion are separate, and `rotation_mode` says which of them counts."""

    def __init__(self, state: State) -> None:
        super().__init__(_OBJECT, state, _VECTOR, _QUATERNION)
        self.angles = Angles(_EULER, cells_of((0, 0, 0)), "ZYX")
        self.own(self.angles)
        self.uses_quaternion = False
        state.extrinsic = True
        self.has_only_matrix = True
        """False once a part is set, since the matrix then waits for Blender's next update."""
        for part in (self.position, self.scale, self.angles, self.quaternion):
            part.watchers.append(self._outdate)

    def _outdate(self) -> None:
        self.has_only_matrix = False

    def local(self, line: int) -> Product:
        rotation = self.quaternion.normalised(line) if self.uses_quaternion else self.angles
        is_identity = self.uses_quaternion and self.quaternion.cells.tolist() == [1, 0, 0, 0]
        turn = IDENTITY if is_identity else rotation.product(line)
        return products.composed(self.position.cells, turn, self.scale.cells, line)


def _set_mode(call: Call) -> None:
    node = call.owner
    if node.local(call.line).linear(call.line).factors:
        raise InputError("Changing rotation_mode converts the rotation, which isn't followed. Set the mode first.")
    call.state.check_certain()
    node.uses_quaternion = call[0] == "QUATERNION"
    node.angles.order = "ZYX" if node.uses_quaternion else _product_order(call[0])


def _set_quaternion(call: Call) -> None:
    if not call.owner.uses_quaternion:
        raise InputError("Blender ignores rotation_quaternion unless rotation_mode is 'QUATERNION'. Set that first.")
    call.owner.quaternion.take(_new_quaternion(call), call.line)


def _set_angles(call: Call) -> None:
    call.owner.angles.put(_radians(call), call.line)


def _set_matrix(call: Call) -> None:
    node = call.owner
    position, rotation, scale = decomposed(call.matrix(0), call.line)
    node.position.put(position, call.line)
    node.scale.put(scale, call.line)
    node.quaternion.put(rotation, call.line)
    node.angles.watchers.clear()
    node.angles.spoil(call.state.refusal("The Euler angles that Blender makes of this matrix aren't followed."))
    node.uses_quaternion = node.has_only_matrix = True
    node.angles.watchers.append(_refuse_angles)


def _refuse_angles() -> None:
    raise InputError("Setting Euler angles after a matrix isn't followed. Set one or the other.")


def _get_matrix(call: Call) -> Grid:
    if call.name == "matrix_world" and not call.owner.has_only_matrix:
        raise InputError("matrix_world is out of date until Blender's next update. Use matrix_basis.")
    matrix = Grid(_MATRIX, own_product(call))
    matrix.watchers.append(_refuse_part)
    return matrix


def _refuse_part() -> None:
    raise InputError("Changing a part of an object's matrix isn't followed. Assign a whole matrix.")


_MATRICES = ("matrix_world", "matrix_basis")
_OBJECT: Kind = Kind(
    "Object",
    getters={
        "location": lambda call: call.owner.position,
        "scale": lambda call: call.owner.scale,
        "rotation_euler": lambda call: call.owner.angles,
        "name": lambda _: Unknown(),
        **dict.fromkeys(_MATRICES, _get_matrix),
    },
    setters={
        "location": lambda call: call.owner.position.put(call.vector(0), call.line),
        "scale": lambda call: call.owner.scale.put(call.vector(0), call.line),
        "rotation_euler": _set_angles,
        "rotation_quaternion": _set_quaternion,
        "rotation_mode": _set_mode,
        "name": Call.ignore_arguments,
        **dict.fromkeys(_MATRICES, _set_matrix),
    },
)


def _adopt(state: State, unknown: Unknown, member: str) -> Node | None:
    if member not in _OBJECT.setters or member == "name" or unknown.name == "self":
        return None
    node = _Object(state)
    node.is_model = "cam" not in unknown.name.lower() and "light" not in unknown.name.lower()
    return note_start(node, unknown.name)


_MARKS = ("mathutils", "bpy", "Translation", "to_4x4", "to_matrix", "rotation_euler", "matrix_world", "LocRotScale")
BLENDER = Library(
    "Blender",
    ("python",),
    ("mathutils.",),
    {
        "Matrix.Identity": lambda call: Grid(_MATRIX, IDENTITY, _size(call, 0)),
        "Matrix.Translation": lambda call: Grid(_MATRIX, common.move(call)),
        "Matrix.Rotation": _rotation,
        "Matrix.Scale": _scale,
        "Matrix.Diagonal": _diagonal,
        "Matrix.LocRotScale": _composed,
    },
    {"Matrix": _MATRIX, "Vector": _VECTOR, "Quaternion": _QUATERNION, "Euler": _EULER},
    is_open=lambda code: not code.words.isdisjoint(_MARKS) or code.words >= {"Matrix", "Rotation"},
    adopt=_adopt,
    convention="blender",
)
