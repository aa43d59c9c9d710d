"""Tools of which only a few calls are known: glam and Bevy, Roblox, PlayCanvas and Unreal."""

from collections.abc import Callable

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.objects import Node, note_start
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Function, Grid, Kind, Quaternion, Unknown
from rotascope.exchange.source.syntax.tree import LANGUAGES


def _times(call: Call) -> Grid:
    """For tools in which `a * b` does b first."""
    if call.name != "*":
        raise InputError(f"The operator {call.name} can't be followed here.")
    if isinstance(call.peek(0), Quaternion):
        return common.quaternion_operation(call, _VECTOR)
    return Grid(_MATRIX, call.times(call.matrix(0), call.matrix(1)))


_VECTOR: Kind = Kind(
    "vector",
    lambda call: Grid(_VECTOR, call.numbers(3)),
    methods={"normalize": lambda call: Grid(_VECTOR, algebra.normalised(call.owner.cells))},
)
_MATRIX: Kind = Kind("matrix", operate=_times)
_QUATERNION: Kind = Kind("glam's Quat", operate=_times)


def _matrix(product: Callable[[Call], Product]) -> Function:
    return lambda call: Grid(_MATRIX, product(call))


def _quaternion(product: Callable[[Call], Product]) -> Function:
    return lambda call: Quaternion(_QUATERNION, product(call), call.line)


def _vector(call: Call) -> Grid:
    return Grid(_VECTOR, call.numbers(3))


def _given_turn(call: Call) -> Product:
    return call.quaternion(0).product(call.line)


def _placed(call: Call) -> Product:
    """The scale if there is one, the rotation, and the translation."""
    scale = call.vector(0) if len(call) == 3 else cells_of(common.NO_SCALE)
    rotation = call.quaternion(len(call) - 2).product(call.line)
    return products.composed(call.vector(len(call) - 1), rotation, scale, call.line)


_BEVY_PARTS: dict[str, Callable[[Call, Node], object]] = {
    "translation": lambda call, node: node.position.put(call.numbers(3), call.line),
    "rotation": lambda call, node: node.quaternion.put(_given_turn(call), call.line),
    "scale": lambda call, node: node.scale.put(call.numbers(3), call.line),
}


def _with_part(part: str) -> Function:
    """Bevy's Transform is a value, so a call that sets a part gives a new one."""

    def make(call: Call) -> Grid:
        node = Node(_MATRIX, call.state, _VECTOR, _QUATERNION)
        node.become(call.owner.product(call.line) if call.owner else IDENTITY, call.line)
        _BEVY_PARTS[part](call, node)
        return Grid(_BEVY, node.local(call.line))

    return make


def _bevy_fields(call: Call) -> Grid:
    transform = Grid(_BEVY, IDENTITY)
    for part in [part for part in _BEVY_PARTS if part in call.keywords]:
        field = call.given(call.keywords.pop(part))
        field.owner = transform
        transform = _with_part(part)(field)
    return transform


_BEVY: Kind = Kind("Transform", methods={f"with_{part}": _with_part(part) for part in _BEVY_PARTS})
_GLAM_TURNS: dict[str, Callable[[Call], Product]] = {
    **{f"from_rotation_{letter}": common.turn_about(letter.upper()) for letter in "xyz"},
    "from_axis_angle": lambda call: call.turn_about_unit(call.vector(0), call.number(1)),
    "from_quat": _given_turn,
}
_GLAM_POSES: dict[str, Callable[[Call], Product]] = {
    **_GLAM_TURNS,
    "from_translation": common.move,
    "from_scale": common.scale,
    **dict.fromkeys(("from_rotation_translation", "from_scale_rotation_translation"), _placed),
}
_GLAM_VECTORS = {"X": (1, 0, 0), "Y": (0, 1, 0), "Z": (0, 0, 1), "ZERO": (0, 0, 0), "ONE": (1, 1, 1)}
_GLAM = Library(
    "glam",
    ("c",),
    ("glam.",),
    {
        "Vec3.new": _vector,
        "Vec3.splat": lambda call: Grid(_VECTOR, call.numbers(1).repeat(3)),
        "Quat.from_xyzw": lambda call: Quaternion(_QUATERNION, call.numbers(4)[common.W_FIRST]),
        **{f"{owner}.{name}": _quaternion(turn) for owner in ("Quat", "Mat3") for name, turn in _GLAM_TURNS.items()},
        **{f"{owner}.{name}": _matrix(pose) for owner in ("Mat4", "Affine3A") for name, pose in _GLAM_POSES.items()},
        **{f"Transform.from_{part}": _with_part(part) for part in _BEVY_PARTS},
        "Transform.from_xyz": _with_part("translation"),
        "Transform": _bevy_fields,
    },
    constants={f"Vec3.{name}": common.constant_vector(_VECTOR, parts) for name, parts in _GLAM_VECTORS.items()},
    is_open=lambda code: not code.words.isdisjoint(("Quat", "Vec3", "Mat3", "Mat4", "Affine3A", "from_xyz")),
)
_ROBLOX = Library(
    "Roblox",
    LANGUAGES,
    (),
    {
        "Vector3.new": _vector,
        "CFrame.new": _matrix(lambda call: common.move(call) if len(call) else IDENTITY),
        "CFrame.Angles": _matrix(lambda call: call.turns("XYZ", call.numbers(3))),
    },
)


def _set_degrees(call: Call) -> None:
    call.state.extrinsic = True
    call.owner.quaternion.put(products.turns("ZYX", call.numbers(3)[::-1], call.line), call.line)


_ENTITY: Kind = Kind(
    "Entity",
    methods={
        **{
            f"set{where}Position": lambda call: call.owner.position.put(call.numbers(3), call.line)
            for where in ("", "Local")
        },
        **{f"set{where}EulerAngles": _set_degrees for where in ("", "Local")},
        "setLocalScale": lambda call: call.owner.scale.put(call.numbers(3), call.line),
    },
)


def _adopt_entity(state: State, unknown: Unknown, member: str) -> Node | None:
    return note_start(Node(_ENTITY, state, _VECTOR, _QUATERNION), unknown.name) if member in _ENTITY.methods else None


_PLAY_CANVAS = Library(
    "PlayCanvas",
    LANGUAGES,
    (),
    {},
    is_open=lambda code: not code.words.isdisjoint(("setLocalEulerAngles", "setEulerAngles")),
    adopt=_adopt_entity,
)


def _rotator(call: Call) -> Quaternion:
    pitch, yaw, roll = call.numbers(3)
    return Quaternion(_ROTATOR, products.turns("ZYX", (yaw, -pitch, -roll), call.line), call.line)


def _transform(call: Call) -> Grid:
    position = call.vector(1) if len(call) > 1 else cells_of((0, 0, 0))
    scale = call.vector(2) if len(call) > 2 else cells_of(common.NO_SCALE)
    return Grid(_TRANSFORM, products.composed(position, call.quaternion(0).product(call.line), scale, call.line))


# These have no operators: Unreal multiplies transforms the other way round, and such a product is refused.
_ROTATOR, _TRANSFORM = Kind("FRotator", _rotator), Kind("FTransform", _transform)
_UNREAL = Library(
    "Unreal",
    ("c",),
    (),
    {},
    {"FVector": _VECTOR, "FRotator": _ROTATOR, "FTransform": _TRANSFORM},
    {
        "FVector.ZeroVector": common.constant_vector(_VECTOR, (0, 0, 0)),
        "FVector.OneVector": common.constant_vector(_VECTOR, common.NO_SCALE),
    },
    convention="unreal",
)
LIBRARIES = (_GLAM, _ROBLOX, _PLAY_CANVAS, _UNREAL)
