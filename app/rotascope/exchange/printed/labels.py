"""What the words around a block say about it, whichever tool wrote them."""

import math
import re
from collections.abc import Sequence

from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.scan import Number
from rotascope.exchange.printed.words import ROTATION_ROLES, fits, names_a_quantity, roles_in

FULL_TURN = 6.3
"""In radians, with room for rounding."""


def role_of(block: Block) -> str:
    """What the nearest telling word before the block calls it, or "" if there is none.

    The role is "misfit" if the word names a form of rotation that has another count of numbers.
    """
    if block.role:
        return block.role
    roles, keys = roles_in(block.caption), set(block.keys)
    if keys in ({"roll", "pitch", "yaw"}, {"p", "y", "r"}):
        are_rates_or_such = roles[:1] == ["other"] and roles_in(block.name)[:1] == ["other"]
        return "other" if are_rates_or_such else "euler"
    # `translation = Matrix([1, 2, 3])` is a translation, and `T = …` with sixteen numbers isn't.
    role = next((role for role in roles if fits(role, len(block))), "")
    if "w" in keys and len(keys) > 2:
        is_point = role in ("translation", "other") and (roles_in(block.name)[:1] == [role] or not is_unit(block))
        return role if is_point else "quaternion"
    # URDF's xyz is a position, but the one in "Euler xyz" is an order.
    if (
        not role
        and len(block) == 3
        and re.search(r"(?:\b|::from_)xyz(?:\W*[\w:]*Vec\w*(?:::new)?)?\W*\Z", block.caption)
    ):
        return "translation"
    if not role and any(role in ROTATION_ROLES and role != "matrix" for role in roles):
        # A lone q may name anything, and four numbers of length 1 are a quaternion whatever they came from.
        return "" if len(block) > 8 or is_unit(block) or (block.name == "q" and len(block) == 3) else "misfit"
    return role or ("quantity" if names_a_quantity(block.caption) else "")


def is_unit(block: Block, within: float = 0.02) -> bool:
    """Whether the block has length 1."""
    return abs(math.hypot(*(number.value for number in block.numbers)) - 1) < within


def said(block: Block, remarks: str, **patterns: str) -> str | None:
    """The one pattern that the block's caption matches; or else the rest of its line, or the comments."""
    for text in (block.caption, block.aside, remarks):
        if found := [name for name, pattern in patterns.items() if re.search(pattern, text)]:
            return found[0] if len(found) == 1 else None
    return None


def said_radians(block: Block, remarks: str) -> bool | None:
    """Whether the block's angles are radians, if its numbers or the words around it say."""
    if units := {number.unit for number in block.numbers} & {"deg", "rad", "pi"}:
        return "deg" not in units
    if converted := re.search(r"(?i)(?:(radians|deg2rad)|degrees|rad2deg)\(\[#", block.outline):
        return not converted[1]
    if flag := re.search(r"(?i)(?:(radians)|degrees)\W{1,2}(?:(true)|false)", block.outline):
        names_radians, is_true = bool(flag[1]), bool(flag[2])
        return is_true if names_radians else not is_true
    unit = said(
        block,
        remarks,
        degrees=r"(?:(?<![a-zA-Z])[dD]|(?<=[a-z])D)eg(?:rees?)?(?![a-z\d])|°",
        radians=r"(?:(?<![a-zA-Z])[rR]|(?<=[a-z])R)ad(?:ians?)?(?![a-z\d])",
    )
    return None if unit is None else unit == "radians"


def possible_units(angles: Sequence[float], radians: bool | None) -> tuple[bool, ...]:
    """The values that `radians` may have. Unmarked angles beyond a full turn in radians are degrees."""
    if radians is not None:
        return (radians,)
    return (False,) if max(map(abs, angles)) > FULL_TURN else (True, False)


def in_degrees(number: Number, radians: bool) -> float:
    if number.unit == "deg" or (number.unit != "rad" and not radians):
        return number.value
    degrees = math.degrees(number.value)
    # radians(20) should come back as 20, not 20.000000000000004.
    return round(degrees, 9) if math.isclose(degrees, round(degrees, 9), rel_tol=1e-15) else degrees
