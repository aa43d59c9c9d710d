"""Says in words what a scene's angles mean."""

from rotascope.core.conventions import Convention, Slot
from rotascope.core.euler import AXES
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.text.numbers import MINUS, degrees

NEAR_LOCK = 10.0
"""Degrees from gimbal lock at which Rotascope starts to point it out."""


def slot_at(scene: Scene, place: int) -> Slot:
    return next(slot for slot in scene.slots if slot.place == place)


def named_angle(scene: Scene, place: int, share: float = 1.0, digits: int = 1) -> str:
    """Such as "pitch 20°", as the convention's tool would show it."""
    slot = slot_at(scene, place)
    return f"{slot.name} {degrees(slot.sign * scene.rotation.angles[place] * share, digits)}"


def factor_name(axis: int, symbol: str = "R") -> str:
    return symbol + AXES[axis].lower()


def product(rotation: Rotation) -> str:
    return "·".join(factor_name(axis) for axis, _ in rotation.factors)


def negated_factors(scene: Scene) -> str:
    """Such as "with Ry(−pitch) and Rx(−roll)", for a tool whose angles go into the product negated."""
    negated = [f"{factor_name(slot.axis)}({MINUS}{slot.name})" for slot in scene.slots if slot.sign < 0]
    return f"with {' and '.join(negated)}" if negated else ""


def reading(extrinsic: bool) -> str:
    return "extrinsic (fixed axes)" if extrinsic else "intrinsic (moving axes)"


def order_name(rotation: Rotation | Convention) -> str:
    """Such as "XYZ, moving axes". Three angles mean nothing without it."""
    return f"{rotation.order}, {_kind_of_axes(rotation.extrinsic)} axes"


def _kind_of_axes(fixed: bool) -> str:
    return "fixed" if fixed else "moving"


def sequence(scene: Scene, extrinsic: bool) -> str:
    """What happens first, when the scene's product is read about fixed axes or about moving ones."""
    turns = [(_verb(scene, place), AXES[axis]) for axis, place in scene.rotation.factors]
    if extrinsic:
        turns.reverse()
    parts = [f"{verb} about the {_kind_of_axes(extrinsic)} {letter}" for verb, letter in turns]
    return f"First {', then '.join(parts)}."


def angle_so_far(angle: float, share: float) -> str:
    """Such as "12° of 40°" while a turn is under way."""
    return degrees(angle) if share == 1 else f"{degrees(angle * share)} of {degrees(angle)}"


def turn_caption(scene: Scene, axis: int, place: int, share: float = 1.0) -> str:
    slot = slot_at(scene, place)
    amount = angle_so_far(slot.sign * scene.rotation.angles[place], share)
    return f"{_verb(scene, place).capitalize()} {amount} about the {_kind_of_axes(scene.fixed_axes)} {AXES[axis]} axis"


def positive_turn(scene: Scene, slot: Slot) -> str:
    """What a positive angle on this slider does to an aircraft at rest."""
    # Which of the model's own left, up and forward the axis is, and whether the turn is right-handed about it.
    own, sign = next(part for part in enumerate(scene.tool.basis[slot.axis].tolist()) if part[1])
    right_handed = (sign * slot.sign > 0) != scene.tool.left_handed
    effects = (
        ("raises the nose", "lowers the nose"),
        ("turns the nose right", "turns the nose left"),
        ("lowers the left wing", "raises the left wing"),
    )
    return effects[own][int(right_handed)]


def world_sentence(scene: Scene) -> str:
    tool = scene.tool
    axes = ", ".join(f"+{letter} is {word}" for letter, word in zip(AXES, tool.axis_words, strict=True))
    hand, way = ("left", "clockwise") if tool.left_handed else ("right", "counter-clockwise")
    sentence = f"{tool.title}: {hand}-handed; {axes}. A positive turn is {way} when its axis points at you"
    negated = " and ".join(slot.name for slot in tool.slots() if slot.sign < 0)
    return f"{sentence}, but its {negated} count the other way." if negated else f"{sentence}."


def lock_sentence(scene: Scene) -> str:
    """Which sum or difference of the outer angles is all that matters at the nearest gimbal lock."""
    rotation = scene.rotation
    first, third = slot_at(scene, 0), slot_at(scene, 2)
    sign = rotation.lock_sign * first.sign * third.sign
    value = first.sign * rotation.angles[0] + sign * third.sign * rotation.angles[2]
    combination = f"{first.name} {'+' if sign > 0 else MINUS} {third.name} = {degrees(value)}"
    if rotation.lock_distance < 0.05:
        return f"Two axles are in line, so only {combination} still matters."
    return f"Two axles almost in line: mostly {combination} matters."


def _verb(scene: Scene, place: int) -> str:
    name = slot_at(scene, place).name
    return name if name in ("pitch", "yaw", "roll") else "turn"
