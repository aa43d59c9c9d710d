"""The readings of a single turn: a quaternion, an axis with its angle, or a rotation vector."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from rotascope.core.arrays import unit
from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.labels import (
    FULL_TURN,
    in_degrees,
    is_unit,
    possible_units,
    role_of,
    said,
    said_radians,
)
from rotascope.exchange.printed.reading import Options, Reading, chosen_by, read_as_sentence, unit_option
from rotascope.exchange.printed.signs import Sign
from rotascope.exchange.printed.words import roles_in
from rotascope.messages import Message
from rotascope.scene.rotation import Rotation

_NEAR = 0.1
"""Further than this from length 1, four numbers are a quaternion only if the text or the user says so."""
_RODRIGUES = {
    "mrp": ("Modified Rodrigues", "modified Rodrigues parameters, whose length is tan(angle/4)", 4),
    "gibbs": ("Gibbs vector", "a Gibbs vector, whose length is tan(angle/2)", 2),
}
_PARTS = {
    layout: r"(?i)(?<![a-z])" + r"\W{0,3}".join(f"q?{part}" for part in layout) + "(?![a-z])"
    for layout in ("wxyz", "xyzw")
}


def turn_readings(block: Block, sign: Sign | None, options: Options, remarks: str, alone: bool) -> list[Reading]:
    """Returns the readings of four numbers."""
    if block.keys and not (sign and sign.read_as == "axis-angle"):
        return _named_readings(block, options, remarks, alone)
    if block.keys:
        block = _listed(block)
    if sign and sign.read_as in _PARTS and not is_unit(block, _NEAR) and not _says_quaternion(block):
        sign = None
    stated_layout = options.read_as or (sign and sign.read_as)
    layouts = [stated_layout] if stated_layout else _layouts(block, remarks)
    tool = sign.tool if sign and layouts == [sign.read_as] else ""
    readings = []
    for layout in layouts:
        if layout in _PARTS:
            readings.append(_quaternion(block.values, layout, tool))
        else:
            stated = sign.radians if sign and tool else said_radians(block, remarks)
            readings += _axis_angles(block, layout, stated_or_chosen(stated, options), tool)
    return readings


def _listed(block: Block) -> Block:
    return replace(block, numbers=tuple(block.numbers[block.keys.index(key)] for key in "xyzw"), keys=())


def _says_quaternion(block: Block) -> bool:
    imaginary = any(number.unit == "i" for number in block.numbers)
    return imaginary or "quaternion" in roles_in(block.caption) or bool(re.search(r"(?i)quat|\bq[wxyz]", block.caption))


def _named_readings(block: Block, options: Options, remarks: str, alone: bool) -> list[Reading]:
    """Parts named x, y, z and w may also be a point, a plane, or an axis and its angle."""
    listed, length = _listed(block), math.hypot(*block.values)
    quaternion = _quaternion(listed.values, "xyzw")._replace(
        how="Read as a quaternion with named parts.", label="Quaternion", options=Message()
    )
    if abs(length - 1) < _NEAR or _says_quaternion(block) or options.read_as in _PARTS:
        return [quaternion]
    is_rotation = "rotation" in roles_in(block.caption)
    if options.read_as == "axis-angle" or (is_unit(listed.part(0, 3)) and is_rotation and abs(listed.values[3]) != 1):
        turns = _axis_angles(listed, "axis-angle", stated_or_chosen(said_radians(block, remarks), options), "")
        return turns if options.read_as else [*turns, quaternion._replace(options=chosen_by("xyzw"))]
    # Only a quaternion is written with w first. People leave out the factor of small ones such as (0, 0, 1, 1).
    w_first = re.search(r"(?i)w\W*#", block.outline)
    is_small = length < 10 if w_first else set(listed.values) <= {-1, 0, 1}
    if is_rotation or (alone and is_small):
        return [quaternion]
    cause = f"The parts x, y, z and w have length {length:.4g}, and the text doesn't call them a quaternion."
    raise InputError(Message(cause, " If they are one, write quaternion before them or add ", chosen_by("xyzw"), "."))


def stated_or_chosen(radians: bool | None, options: Options) -> bool | None:
    """The text's own unit comes first. A user who names the reading and no unit means degrees."""
    if radians is not None:
        return radians
    return bool(options.radians) if options.read_as else options.radians


def rotation_vector(block: Block, radians: bool, tool: str = "") -> Reading:
    values = block.by_key("xyz") if block.keys else block.values
    length = math.hypot(*values)
    angle = math.degrees(length) if radians else length
    rotation = Rotation().with_axis(unit(values, "axis", 3) if length else (1, 0, 0), angle)
    how = read_as_sentence(f"a rotation vector, whose length is the angle in {unit_name(radians)}", tool)
    return Reading(rotation, None, how, "Rotation vector", (), chosen_by("rotvec"))


def rodrigues_parameters(block: Block, form: str, tool: str = "") -> Reading:
    """An axis whose length is the tangent of a quarter of the angle (mrp), or of half of it (gibbs)."""
    label, what, parts = _RODRIGUES[form]
    values = block.by_key("xyz") if block.keys else block.values
    length = math.hypot(*values)
    axis = unit(values, "axis", 3) if length else (1, 0, 0)
    rotation = Rotation().with_axis(axis, math.remainder(parts * math.degrees(math.atan(length)), 360))
    return Reading(rotation, None, read_as_sentence(what, tool), label, (), chosen_by(form))


def unit_name(radians: bool) -> str:
    return "radians" if radians else "degrees"


def _layouts(block: Block, remarks: str) -> list[str]:
    values = block.values
    angles = [place for place, number in enumerate(block.numbers) if number.unit in ("deg", "rad", "pi")]
    if angles in ([0], [3]):
        return ["angle-axis" if angles == [0] else "axis-angle"]
    if block.role == "angle":
        return ["axis-angle"]
    stated = said(
        block,
        remarks,
        wxyz=_PARTS["wxyz"] + r"|\b(?:scalar|w)[- ]first",
        xyzw=_PARTS["xyzw"] + r"|\b(?:scalar|w)[- ]last",
    )
    if stated:
        return [stated]
    if role_of(block) == "quaternion":
        return ["wxyz", "xyzw"]
    turns = {"axis-angle": (values[:3], values[3]), "angle-axis": (values[1:], values[0])}
    if block.groups in ((3, 1), (1, 3)):
        layouts = ["axis-angle", "xyzw"] if block.groups == (3, 1) else ["angle-axis", "wxyz"]
        on_two_lines = len(block.lengths(r"\n")) > 1 and not _is_unit(turns[layouts[0]][0])
        if on_two_lines and not _is_unit(values):
            raise InputError(
                "The text has three numbers, and one more on a line of its own. Label that one, or drop it."
            )
        return layouts if _is_unit(values) else layouts[:1]
    possible = [name for name, (axis, _) in turns.items() if any(axis)]
    if _is_unit(values):
        offered = possible if re.search(r"(?i)axis|axang", block.caption) else []
    else:
        offered = [name for name in possible if _is_unit(turns[name][0]) or abs(turns[name][1]) > FULL_TURN]
        if not offered and not is_unit(block, _NEAR):
            offered = possible
    return [*offered, "wxyz", "xyzw"]


def _is_unit(values: Sequence[float]) -> bool:
    return abs(math.hypot(*values) - 1) < 0.02


def _normalising(name: str, values: Sequence[float]) -> tuple[str, ...]:
    length = math.hypot(*values)
    return (f"Normalised the {name}, whose length was {length:.7g}.",) if abs(length - 1) > 1e-6 else ()


def _quaternion(values: Sequence[float], layout: str, tool: str = "") -> Reading:
    parts = unit([values[layout.index(part)] for part in "wxyz"], "quaternion", 4)
    listing = ", ".join(layout)
    return Reading(
        Rotation().with_quaternion(parts),
        None,
        read_as_sentence(f"a quaternion {listing}", tool),
        f"Quaternion {listing}",
        _normalising("quaternion", values),
        chosen_by(layout),
    )


def _axis_angles(block: Block, layout: str, radians: bool | None, tool: str) -> list[Reading]:
    axis_first = layout == "axis-angle"
    axis, angle = (block.values[:3], block.numbers[3]) if axis_first else (block.values[1:], block.numbers[0])
    readings = []
    for in_radians in possible_units([angle.value], radians):
        name = unit_name(in_radians)
        readings.append(
            Reading(
                Rotation().with_axis(axis, in_degrees(angle, in_radians)),
                None,
                read_as_sentence(
                    f"an axis and an angle in {name}" if axis_first else f"an angle in {name} and an axis", tool
                ),
                f"Axis, then {name}" if axis_first else f"{name.capitalize()}, then axis",
                _normalising("axis", axis),
                chosen_by(layout, unit_option(in_radians)),
            )
        )
    return readings
