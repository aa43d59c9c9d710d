"""Makes whole blocks of what a text gives in pieces: an axis and its angle, a quaternion's two parts, omitted zeros."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.computed import check_not_computed
from rotascope.exchange.printed.labels import is_unit, role_of
from rotascope.exchange.printed.scan import Number
from rotascope.exchange.printed.words import ROTATION_ROLES, words_in

_SCALAR_PART = r"""(?i)(?<![a-z])(?:real|re|scalar|s|w)["']? ?[:=] ?\Z"""
_VECTOR_PARTS = ("imag", "imaginary", "im", "v", "vec", "vector", "xyz", "ijk")
_FAMILIES = {"translation": ("x", "y", "z"), "quaternion": ("w", "x", "y", "z"), "euler": ("roll", "pitch", "yaw")}


def joined(blocks: Sequence[Block]) -> list[Block]:
    return _with_axis_and_angle(_with_quaternion_parts([_with_omitted_zeros(block) for block in blocks]))


def _with_omitted_zeros(block: Block) -> Block:
    """Constructors, Protocol Buffers and command lines leave out the parts that are 0."""
    if not block.keys or not re.search(r"\w(?:\(\w+=#\)|\{\w+:#\})|--\w+#", block.outline):
        return block
    role = role_of(block)
    if "--" in block.outline and not role and "w" not in block.keys:
        role = "translation" if set(block.keys) <= set("xyz") else "euler"
    if role == "rotation":
        role = "quaternion" if "w" in block.keys else "euler"
    family = _FAMILIES.get(role, ())
    if not set(block.keys) < set(family) or (role == "quaternion" and not is_unit(block, 1e-3)):
        return block
    given = dict(zip(block.keys, block.numbers, strict=True))
    note = f"Took the missing {' and '.join(key for key in family if key not in given)} as 0."
    numbers = tuple(given.get(key, Number(0.0)) for key in family)
    return replace(block, numbers=numbers, keys=family, role=role if role == "translation" else "", notes=(note,))


def _in_sequence(triple: Block) -> tuple[Number, ...]:
    check_not_computed(triple)
    return tuple(triple.numbers[triple.keys.index(key)] for key in "xyz") if triple.keys else triple.numbers


def _is_vector(block: Block) -> bool:
    return len(block) == 3 and block.keys in ((), ("x", "y", "z"))


def _is_vector_part(block: Block) -> bool:
    labels = re.findall(r"""(\w+)["']? ?[:=]""", block.lead[-60:])
    if block.keys:
        labels = labels[:-1]  # The last is the first part's own, such as x.
    return _is_vector(block) and bool(labels) and labels[-1].lower() in _VECTOR_PARTS


def _with_quaternion_parts(blocks: list[Block]) -> list[Block]:
    """`real: 0.8` beside `imag: (0, 0.6, 0)`, in either sequence."""
    result: list[Block] = []
    for block in blocks:
        scalar, triple = sorted([result[-1], block], key=len) if result else (block, block)
        if len(scalar) == 1 and re.search(_SCALAR_PART, scalar.lead) and _is_vector_part(triple):
            whole = Block((*scalar.numbers, *_in_sequence(triple)), result[-1].lead, block.trail, tuple("wxyz"))
            if is_unit(whole) or "quat" in whole.lead.lower():
                result[-1] = replace(whole, role="quaternion")
                continue
        result.append(block)
    return result


def _lone_direction(lists: list[tuple[Block, str]]) -> list[Block]:
    """The unit vector that is all the text has of a rotation, as in `x: 0, y: 0, z: 1, angle: 30`, if there is one."""
    rotations = [block for block, role in lists if role in ROTATION_ROLES]
    candidates = rotations or [block for block, role in lists if not role]
    is_direction = len(candidates) == 1 and role_of(candidates[0]) in ("", "rotation") and is_unit(candidates[0])
    return candidates if is_direction else []


def _with_axis_and_angle(blocks: list[Block]) -> list[Block]:
    """`axis: [0, 0, 1]` and `angle: 30` as one block, under the angle's words."""
    angles = [block for block in blocks if len(block) == 1 and role_of(block) == "angle"]
    if len(angles) > 1:
        angles = [block for block in angles if words_in(block.name) == ["angle"]]
    if len(angles) != 1:
        return blocks
    angle, lists = angles[0], [(block, role_of(block)) for block in blocks if len(block) >= 3]
    axes = [block for block, role in lists if role == "axis" and _is_vector(block)]
    if not axes and words_in(angle.name)[:1] in (["angle"], ["theta"]):
        axes = _lone_direction(lists)
    if len(axes) != 1 or not _is_vector(axes[0]):
        return blocks
    numbers = (*(part._replace(before=" ") for part in _in_sequence(axes[0])), angle.numbers[0]._replace(before=")"))
    whole = replace(angle, numbers=numbers, keys=(), role="angle")
    return [whole if block is angle else block for block in blocks if block is not axes[0]]
