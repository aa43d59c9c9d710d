"""Unity's vectors, quaternions and matrices, and its Transform. Angles are degrees."""

from collections.abc import Callable

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.common import changing, own_product
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of, following_cells, values_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import fault_in
from rotascope.exchange.source.running.objects import Node, angles_of, note_start
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Function, Grid, Kind, Quaternion, Unknown, Value

_DIRECTIONS = {"right": (1, 0, 0), "up": (0, 1, 0), "forward": (0, 0, 1)}
_VECTORS = {
    **_DIRECTIONS,
    "left": (-1, 0, 0),
    "down": (0, -1, 0),
    "back": (0, 0, -1),
    "zero": (0, 0, 0),
    "one": (1, 1, 1),
}
_UP = cells_of(_DIRECTIONS["up"])


def _vector(cells: Cells) -> Grid:
    return Grid(_VECTOR if len(cells) == 3 else _VECTOR4, cells)


def _quaternion(call: Call, rotation: Product) -> Quaternion:
    return Quaternion(_QUATERNION, rotation, call.line)


def _euler(call: Call) -> Product:
    """Z first, then X, then Y, about fixed axes. A lone turn is one step."""
    about = dict(zip("XYZ", call.numbers(3, starts=(30, 30, 30)), strict=True))
    turning = [letter for letter in "YXZ" if about[letter] != 0]
    letters = "YXZ" if len(turning) > 1 else "".join(turning)
    return products.turns(letters, [about[letter] for letter in letters], call.line)


def _euler_angles(rotation: Product) -> Grid:
    radians = angles_of(rotation, "YXZ")
    if fault_in(radians):
        return _vector(radians)
    degrees = values_of(cells_of(algebra.in_degrees(radians))).round(9)
    return _vector(following_cells(degrees % 360, radians))


def _turn(call: Call, axis: int, angle: int) -> Product:
    return products.turn(call.vector(axis, start=_DIRECTIONS["up"]), call.number(angle, 30), call.line)


def _look_rotation(call: Call) -> Product:
    return common.looking_along(call.vector(0), call.vector(1) if len(call) > 1 else _UP, call.line)


def _operate(call: Call) -> Value:
    sides = [call.peek(0), call.peek(1)]
    if any(isinstance(side, Quaternion) for side in sides):
        return common.quaternion_operation(call, _VECTOR)
    if not any(isinstance(side, Grid) and side.is_pose for side in sides):
        return _vector(common.elementwise(call))
    if call.name != "*":
        raise InputError(f"Unity has no {call.name} for matrices.")
    if isinstance(sides[1], Grid) and sides[1].shape == (3,):
        # A Vector3 becomes a Vector4 whose w is 0.
        return _vector(call.matrix(0).cells[:, :3] @ call[1].cells)
    result = common.matrix_product(call, _MATRIX)
    return result if result.is_pose else _vector(result.cells)


def _composed(call: Call) -> Product:
    rotation = call.quaternion(1).product(call.line)
    return products.composed(call.vector(0), rotation, call.vector(2, start=common.NO_SCALE), call.line)


def _cell(row: int, column: int) -> Function:
    return lambda call: call.owner.view(_VECTOR, lambda places: places[row, column])


def _matrix_index(call: Call) -> Grid:
    return common.by_columns(call) if len(call) == 1 else _cell(common.index(call), common.index(call, 1))(call)


def _column(call: Call) -> Grid:
    return call.owner.view(_VECTOR4, lambda places: places[:, common.index(call)])


def _new_vector(call: Call) -> Grid:
    """A Vector4 loses its w, and two numbers get a z of 0."""
    return Grid(_VECTOR, cells_of((*call.numbers(3, 0, 2, 4), 0, 0, 0))[:3])


_VECTOR: Kind = Kind(
    "Vector3",
    _new_vector,
    methods={"[]": common.element, "Normalize": changing(lambda call: algebra.normalised(call.owner.cells))},
    getters={
        **common.components("xyz"),
        "normalized": lambda call: _vector(algebra.normalised(call.owner.cells)),
        "magnitude": lambda call: algebra.length(call.owner.cells),
    },
    operate=_operate,
)
_VECTOR4: Kind = Kind(
    "Vector4", lambda call: _vector(call.numbers(4)), getters=common.components("xyzw"), operate=_operate
)
_QUATERNION: Kind = Kind(
    "Unity's Quaternion",
    lambda call: Quaternion(_QUATERNION, call.numbers(4)[common.W_FIRST]),
    getters={
        **common.components("wxyz"),
        "normalized": lambda call: call.owner.normalised(call.line),
        "eulerAngles": lambda call: _euler_angles(own_product(call)),
    },
    setters={"eulerAngles": changing(_euler)},
    operate=_operate,
)
_MATRIX: Kind = Kind(
    "Matrix4x4",
    lambda call: Grid(_MATRIX, common.columns(call) if len(call) in (1, 4) else call.numbers(0).reshape(4, 4)),
    methods={
        "[]": _matrix_index,
        "SetTRS": changing(_composed),
        "GetColumn": lambda call: _column(call).copy(call.line),
        "SetColumn": lambda call: _column(call).put(call.vector(1, 4), call.line),
        **dict.fromkeys(
            ("MultiplyPoint", "MultiplyPoint3x4"),
            lambda call: _vector(algebra.moved_point(call.owner.cells, call.vector(0))),
        ),
        "MultiplyVector": lambda call: _vector(common.turned_vector(call, call.owner, call.vector(0))),
    },
    getters={
        **{f"m{row}{column}": _cell(row, column) for row in range(4) for column in range(4)},
        "inverse": lambda call: Grid(_MATRIX, own_product(call).inverted(call.line)),
        "transpose": lambda call: Grid(_MATRIX, own_product(call).transposed(call.line)),
        "rotation": lambda call: _quaternion(call, own_product(call)),
    },
    operate=_operate,
)


def _parents_rotation(node: Node, line: int) -> Product:
    rotation = IDENTITY
    for parent in reversed(node.lineage[1:]):
        if (values_of(parent.scale.cells) <= 0).any():
            raise InputError("A rotation in the world isn't followed under a parent that mirrors.")
        rotation = rotation.times(parent.quaternion.product(line))
    return rotation


def _rotation(node: Node, line: int) -> Product:
    return _parents_rotation(node, line).times(node.quaternion.product(line))


def _set_rotation(node: Node, rotation: Product, line: int) -> None:
    if (above := _parents_rotation(node, line)).factors:
        rotation = above.inverted(line).times(rotation)
    node.quaternion.put(rotation, line)


def _position(node: Node, line: int) -> Cells:
    return algebra.moved_point(node.parents(line).cells, node.position.cells)


def _set_position(node: Node, position: Cells, line: int) -> None:
    node.position.put(algebra.moved_point(algebra.inverse(node.parents(line).cells), position), line)


def _without_space(call: Call) -> tuple[Call, bool]:
    """The other arguments, and whether the last says Space.World."""
    space = call.keywords.pop("relativeTo", None)
    last = call.peek(len(call) - 1) if len(call) else None
    if isinstance(last, Unknown) and last.name.startswith("Space."):
        return call.rest(0, -1), call.word(call[len(call) - 1]) == "World"
    return call.rest(0), space is not None and call.word(space) == "World"


def _translate(call: Call) -> None:
    node, (given, in_world) = call.owner, _without_space(call)
    offset = given.numbers(3)
    offset = offset if in_world else _rotation(node, call.line).cells[:3, :3] @ offset
    _set_position(node, _position(node, call.line) + offset, call.line)


def _rotate(call: Call) -> None:
    node, (given, in_world) = call.owner, _without_space(call)
    rotation = _turn(given, 0, 1) if len(given) == 2 else _euler(given)
    if in_world:
        _set_rotation(node, _rotation(node, call.line).after(rotation), call.line)
    else:
        node.turn_by(rotation, call.line)


def _rotate_around(call: Call) -> None:
    node, pivot, turn, line = call.owner, call.vector(0), _turn(call, 1, 2), call.line
    _set_position(node, pivot + turn.cells[:3, :3] @ (_position(node, line) - pivot), line)
    _set_rotation(node, _rotation(node, line).after(turn), line)


def _look_at(call: Call) -> None:
    node, line = call.owner, call.line
    target = _position(call[0], line) if isinstance(call[0], Node) else call.vector(0)
    up = call.vector(1) if len(call) > 1 else _UP
    _set_rotation(node, common.looking_along(target - _position(node, line), up, line), line)


def _place(call: Call, node: Node, first: int) -> Node:
    _set_position(node, call.vector(first), call.line)
    _set_rotation(node, call.quaternion(first + 1).product(call.line), call.line)
    return node


def _set_parent(call: Call) -> None:
    """The object stays where it is in the world, unless the call says not."""
    node, line = call.owner, call.line
    call.state.check_certain()
    parent = None if call[0] is None else call.thing(0, Node)
    stays = call.whole(call.option(1, "worldPositionStays", True))
    position, rotation = _position(node, line), _rotation(node, line)
    others = [*node.lineage[1:], *(parent.lineage if parent else ())]
    if stays and any((values_of(other.scale.cells) != 1).any() for other in others):
        raise InputError(
            "Keeping an object's place under a parent that scales isn't followed. Use SetParent(p, false)."
        )
    node.parent = parent
    if stays:
        _set_position(node, position, line)
        _set_rotation(node, rotation, line)


def _setting(rotation: Callable[[Call], Product], in_world: bool) -> Function:
    def carry_out(call: Call) -> None:
        if in_world:
            _set_rotation(call.owner, rotation(call), call.line)
        else:
            call.owner.quaternion.put(rotation(call), call.line)

    return carry_out


def _given_rotation(call: Call) -> Product:
    return call.quaternion(0).product(call.line)


def _direction(column: int) -> Function:
    return lambda call: _vector(_rotation(call.owner, call.line).cells[:3, column])


def _new_object(call: Call) -> Node:
    call.ignore_arguments()
    return Node(_TRANSFORM, call.state, _VECTOR, _QUATERNION)


def _instantiate(call: Call) -> Node:
    node = _place(call, _new_object(call.given(call[0])), 1)
    call.state.poses.record_change(node, call.line)
    return node


_TRANSFORM: Kind = Kind(
    "Transform",
    methods={
        "Translate": _translate,
        "Rotate": _rotate,
        "RotateAround": _rotate_around,
        "LookAt": _look_at,
        "SetPositionAndRotation": lambda call: _place(call, call.owner, 0),
        "SetParent": _set_parent,
        "TransformPoint": lambda call: _vector(algebra.moved_point(own_product(call).cells, call.numbers(3))),
    },
    getters={
        **dict.fromkeys(("transform", "gameObject"), common.itself),
        "position": lambda call: _vector(_position(call.owner, call.line)),
        "localPosition": lambda call: _vector(call.owner.position.cells),
        "localScale": lambda call: _vector(call.owner.scale.cells),
        "rotation": lambda call: _quaternion(call, _rotation(call.owner, call.line)),
        "localRotation": lambda call: call.owner.quaternion.copy(call.line),
        "eulerAngles": lambda call: _euler_angles(_rotation(call.owner, call.line)),
        "localEulerAngles": lambda call: _euler_angles(call.owner.quaternion.product(call.line)),
        **{name: _direction(column) for column, name in enumerate(_DIRECTIONS)},
        "localToWorldMatrix": lambda call: Grid(_MATRIX, own_product(call)),
        "worldToLocalMatrix": lambda call: Grid(_MATRIX, own_product(call).inverted(call.line)),
    },
    setters={
        "position": lambda call: _set_position(call.owner, call.vector(0), call.line),
        "localPosition": lambda call: call.owner.position.put(call.vector(0), call.line),
        "localScale": lambda call: call.owner.scale.put(call.vector(0, start=common.NO_SCALE), call.line),
        "rotation": _setting(_given_rotation, in_world=True),
        "localRotation": _setting(_given_rotation, in_world=False),
        "eulerAngles": _setting(_euler, in_world=True),
        "localEulerAngles": _setting(_euler, in_world=False),
        "parent": _set_parent,
        "name": Call.ignore_arguments,
    },
)


def _from_old_pose(function: Function) -> Function:
    """Setting a part of an object from elsewhere needs no note on where it started. Building on its pose does."""

    def carry_out(call: Call) -> Value:
        if call.owner.is_adopted:
            note_start(call.owner, call.owner.name)
        return function(call)

    return carry_out


for _table in (_TRANSFORM.methods, _TRANSFORM.getters):
    for _name in set(_table) - {"transform", "gameObject", "SetPositionAndRotation"}:
        _table[_name] = _from_old_pose(_table[_name])


def _adopt(state: State, unknown: Unknown, member: str) -> Node | None:
    if (member != "transform" and member not in (*_TRANSFORM.methods, *_TRANSFORM.setters)) or member == "name":
        return None
    if member in ("Translate", "Rotate", "LookAt") and unknown.name[:1].isupper():
        return None
    node = Node(_TRANSFORM, state, _VECTOR, _QUATERNION)
    node.is_model = "cam" not in unknown.name.lower()
    node.name, node.is_adopted = unknown.name, True
    return node


UNITY = Library(
    "Unity",
    ("c#",),
    ("UnityEngine.",),
    {
        **dict.fromkeys(("GameObject", "GameObject.CreatePrimitive"), _new_object),
        "Instantiate": _instantiate,
        "Vector3.Cross": lambda call: _vector(algebra.cross(call.vector(0), call.vector(1))),
        "Vector3.Dot": lambda call: call.vector(0) @ call.vector(1),
        "Vector3.Normalize": lambda call: _vector(algebra.normalised(call.vector(0))),
        "Quaternion.Euler": lambda call: _quaternion(call, _euler(call)),
        "Quaternion.AngleAxis": lambda call: _quaternion(call, _turn(call, 1, 0)),
        "Quaternion.LookRotation": lambda call: _quaternion(call, _look_rotation(call)),
        "Quaternion.Inverse": lambda call: call.quaternion(0).conjugate(call.line),
        "Matrix4x4.TRS": lambda call: Grid(_MATRIX, _composed(call)),
        "Matrix4x4.Translate": lambda call: Grid(_MATRIX, common.move(call)),
        "Matrix4x4.Scale": lambda call: Grid(_MATRIX, common.scale(call)),
        "Matrix4x4.Rotate": lambda call: Grid(_MATRIX, _given_rotation(call)),
        "Matrix4x4.Inverse": lambda call: Grid(_MATRIX, call.matrix(0).inverted(call.line)),
    },
    {"Vector3": _VECTOR, "Vector4": _VECTOR4, "Quaternion": _QUATERNION, "Matrix4x4": _MATRIX},
    {
        **{f"Vector3.{name}": common.constant_vector(_VECTOR, numbers) for name, numbers in _VECTORS.items()},
        "Quaternion.identity": lambda call: _quaternion(call, IDENTITY),
        "Matrix4x4.identity": lambda _: Grid(_MATRIX, IDENTITY),
    },
    is_open=lambda code: code.words.isdisjoint(("Godot", "Basis", "Numerics", "OpenTK", "Xna")),
    adopt=_adopt,
    convention="unity",
)
