"""Tools of which only a few calls are known: glam, Roblox, PlayCanvas and Unreal."""

from collections.abc import Callable

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.running import products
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


_VECTOR: Kind = Kind("vector", lambda call: Grid(_VECTOR, call.numbers(3)))
_MATRIX: Kind = Kind("matrix", operate=_times)
_QUATERNION: Kind = Kind("glam's Quat", operate=_times)


def _matrix(product: Callable[[Call], Product]) -> Function:
    return lambda call: Grid(_MATRIX, product(call))


def _quaternion(product: Callable[[Call], Product]) -> Function:
    return lambda call: Quaternion(_QUATERNION, product(call), call.line)


def _vector(call: Call) -> Grid:
    return Grid(_VECTOR, call.numbers(3))


_GLAM_TURNS: dict[str, Callable[[Call], Product]] = {
    **{f"from_rotation_{letter}": common.turn_about(letter.upper()) for letter in "xyz"},
    "from_axis_angle": lambda call: call.turn_about_unit(call.vector(0), call.number(1)),
}
_GLAM = Library(
    "glam",
    ("c",),
    ("glam.",),
    {
        "Vec3.new": _vector,
        **{f"Quat.{name}": _quaternion(turn) for name, turn in _GLAM_TURNS.items()},
        **{f"Mat4.{name}": _matrix(turn) for name, turn in _GLAM_TURNS.items()},
        "Quat.from_xyzw": lambda call: Quaternion(_QUATERNION, call.numbers(4)[common.W_FIRST]),
        "Mat4.from_quat": _matrix(lambda call: call.quaternion(0).product(call.line)),
        "Mat4.from_translation": _matrix(common.move),
        "Mat4.from_scale": _matrix(common.scale),
    },
    constants={f"Vec3.{letter}": common.constant_vector(_VECTOR, products.axis_named(letter)) for letter in "XYZ"},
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
