"""Accounts for every number in a text.

Each block is the rotation, its position, its scale, or something that its label or its place in a record shows to be
neither. What is left over is named in a note if it has a label. Without one it leads to a question or a refusal.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.computed import check_not_computed
from rotascope.exchange.printed.joins import joined
from rotascope.exchange.printed.labels import is_unit, role_of
from rotascope.exchange.printed.matrices import is_camera_matrix, is_orthonormal, is_scaled_turn
from rotascope.exchange.printed.reading import WANTED, ScaleLeftOut
from rotascope.exchange.printed.signs import Sign
from rotascope.exchange.printed.tools import SIZES, Source
from rotascope.exchange.printed.words import ROTATION_ROLES, names_in, roles_in, word_set, words_in
from rotascope.scene.rotation import Vector, vector

NAMED, SHAPED, POSSIBLE = 3, 2, 1
"""A block's claim to be the rotation: its label or tool says so, it has a rotation's shape, or nothing denies it."""

_MOST_REPEATS = 8
_KNOWN = ("other", "quantity", "scale", "pivot")
_PART_ROLES = {"t": "translation", "s": "scale", "-": "other"}
_POSITION_NAMES = ("p", "pose", "transform", "isometry", "placement", "instantiate", "xyz")
"""Three numbers with such a name are the position if other numbers are the rotation."""
_LIKELY_NAMES = ("", "center", "centre", "eye", "coordinates", "coords")
_ANGLE_NAMES = word_set("roll pitch yaw heading bank tilt pan azimuth elevation phi psi kappa alpha beta gamma")
_POSITION_LABEL = r"""(?i)\b(?:xyz|pos|position|translation|location)["']? ?[:=] ?(?:(?:new )?[\w.:]*[(\[{]|")"""


@dataclass(frozen=True, eq=False)
class Entry:
    block: Block
    role: str
    sign: Sign | None = None

    @property
    def claim(self) -> int:
        block, role = self.block, self.role
        if self.sign:
            return NAMED
        if len(block) < 3:
            return 0
        if role in ROTATION_ROLES or (role == "angle" and len(block) == 4) or block.named_lines:
            return NAMED
        if role in ("other", "scale", "pivot", "misfit", "quantity"):
            return POSSIBLE if role == "quantity" and (is_orthonormal(block) or is_scaled_turn(block)) else 0
        if role == "translation":
            return POSSIBLE if len(block) == 4 and is_unit(block) and not block.keys else 0
        return SHAPED if len(block) in SIZES["rows"] else POSSIBLE


class SpareIgnored(str):
    """The note that the spare numbers were ignored. It goes if they are taken as the position."""


class Accounts(NamedTuple):
    """What the numbers besides the rotation come to."""

    positions: list[Vector]
    spare: Vector | None
    """The only three numbers that could be the position, where none are said to be."""
    likely: bool
    """Whether the spare numbers have no label, or one that often names a position."""
    notes: tuple[str, ...]


def entries_of(blocks: Sequence[Block], source: Source) -> list[Entry]:
    entries: list[Entry] = []
    for block in joined(blocks):
        # The line after one of COLMAP's poses lists the image's points, three numbers to each.
        after_colmap = any(entry.sign and entry.sign.parts and entry.sign.tool == "COLMAP" for entry in entries[-3:])
        if after_colmap and len(block) % 3 == 0 and not source.sign_of(block):
            block = replace(block, role="other")
        entries += _entries(block, source)
    if sum(entry.claim > 0 for entry in entries) > 1:
        return [Entry(entry.block, "other") if is_camera_matrix(entry.block) else entry for entry in entries]
    return entries


def _entries(block: Block, source: Source) -> Iterator[Entry]:
    sign = None if block.role in ("other", "translation") else source.sign_of(block)
    if sign and sign.parts:
        start = 0
        for letter, run in groupby(sign.parts):
            end = start + len(list(run))
            part = block.part(start, end)
            yield Entry(_named(part, sign), "rotation", sign) if letter == "r" else Entry(part, _PART_ROLES[letter])
            start = end
        return
    if not sign and not block.keys and len(block.groups) > 1 and len(block) > block.groups[0] >= 3:
        # In `f(Quaternion.Euler(…), Vector3(…))` the first call ends before the run of numbers does.
        call, rest = block.split(block.groups[0])
        if re.match(r"\)+,? ?[a-zA-Z]", rest.lead) and (first := source.sign_of(call)) and not first.parts:
            yield from (Entry(_named(call, first), "rotation", first), Entry(rest, role_of(rest)))
            return
    yield Entry(_named(block, sign), role_of(block), sign)


def _named(block: Block, sign: Sign | None) -> Block:
    if sign and sign.negated:
        numbers = tuple(
            number._replace(value=-number.value) if place in sign.negated else number
            for place, number in enumerate(block.numbers)
        )
        block = replace(block, numbers=numbers)
    return replace(block, keys=tuple(sign.names.split())) if sign and sign.names and not block.keys else block


def rotation_entries(entries: Sequence[Entry], insisted: bool) -> list[Entry]:
    """The entries with the best claim to be the rotation. They must all give the same one.

    The user has `insisted` by saying how to read the numbers.
    """
    _check_quaternions_whole(entries)
    best = max((entry.claim for entry in entries), default=0)
    if not best:
        lists = [entry for entry in entries if len(entry.block) >= 3]
        if len(fallbacks := [entry for entry in lists if _outweighs_label(entry, insisted, len(lists) == 1)]) == 1:
            return fallbacks
        raise InputError(f"{_why_no_rotation(entries)} {WANTED}")
    chosen = [entry for entry in entries if entry.claim == best]
    if best == POSSIBLE:
        quaternions = [entry for entry in chosen if len(entry.block) == 4 and is_unit(entry.block)]
        others = [entry for entry in chosen if entry not in quaternions]
        # A stray field of length 1 doesn't outrank a list that stands alone.
        if len(quaternions) == 1 and (not quaternions[0].block.name or all(entry.block.name for entry in others)):
            chosen = quaternions
    if len(chosen) > _MOST_REPEATS:
        raise InputError(f"The text holds {len(chosen)} sets of numbers. Paste only the one that is the rotation.")
    if best == POSSIBLE and len(chosen[0].block) == 3:
        # Plain x, y and z beside other named numbers are more likely the position than the angles.
        names = _loose_angles(entries) or (_loose_fields(entries) if chosen[0].block.keys else [])
        if names:
            raise InputError(f"The text's labels ({', '.join(names[:6])}) are no known set of three angles. {WANTED}")
    return chosen


def _check_quaternions_whole(entries: Sequence[Entry]) -> None:
    """Parts such as qx, qy and qz are neither angles nor a position."""
    for entry in entries:
        keys = set(entry.block.keys)
        has_stem = re.search(r"(?i)(?<![a-z])q(?:uat)?[._]?[wxyz]\W*\Z", entry.block.lead)
        if len(keys) == 3 and keys < set("wxyz") and (has_stem or roles_in(entry.block.name)[:1] == ["quaternion"]):
            (missing,) = set("wxyz") - keys
            name = f"q{missing}" if has_stem else missing
            raise InputError(f"The quaternion's part {name} is missing. Add it: the other three leave its sign open.")


def _outweighs_label(entry: Entry, insisted: bool, alone: bool) -> bool:
    """Whether the numbers may be the rotation after all. A word such as target or offset can name one too."""
    block = entry.block
    if set(block.keys) == set("wxyz"):
        return is_unit(block, 1e-3) and (alone or block.by_key("w") != (1,))
    is_vague = entry.role in ("quantity", "misfit") or (entry.role == "translation" and len(block) > 3)
    # Four numbers of length 1 may well be a colour, but seven that end in such four are hardly anything but a pose.
    sizes = (4, 7) if entry.role == "quantity" else (7,)
    ends_in_quaternion = len(block) in sizes and is_unit(block.part(len(block) - 4, len(block)), 1e-3)
    return alone and (ends_in_quaternion or (insisted and is_vague))


def _why_no_rotation(entries: Sequence[Entry]) -> str:
    for entry in entries:
        if entry.role == "misfit":
            return f"The text has {len(entry.block)} numbers under {entry.block.name!r}, which doesn't fit that name."
    if names := _loose_angles(entries):
        return f"The text's labels ({', '.join(names[:6])}) are no known set of three angles, and it has no list."
    if any(len(entry.block) >= 3 for entry in entries):
        return "The text's labels say that its numbers are something other than a rotation."
    return f"The text has {'no list of three or more numbers' if entries else 'no numbers'}."


def _loose_angles(entries: Sequence[Entry]) -> list[str]:
    """The names of single angles that belong to no set of three."""
    names: list[str] = []
    for entry in entries:
        block = entry.block
        if len(block) < 3 and not entry.sign and entry.role != "other":
            if block.keys:
                names += [key for key in block.keys if key in _ANGLE_NAMES or entry.role == "rotation"]
            elif re.search(r"""\w["']? ?[:=(] ?["']?\Z""", block.lead) and (
                words_in(block.name) in ([name] for name in _ANGLE_NAMES)
                or block.name in ("angle", "theta", "rotation")
            ):
                names.append(block.name)
    return names


def _loose_fields(entries: Sequence[Entry]) -> list[str]:
    """The labels of single numbers that nothing explains, if they are enough to be a position or a set of angles."""
    names = [
        entry.block.name
        for entry in entries
        if len(entry.block) == 1
        and entry.role in ("", "translation")
        and entry.block.name
        and re.search(r"""\w["']? ?[:=] ?["']?\Z""", entry.block.lead[-9:])
    ]
    return names if len(set(names)) >= 3 else []


def accounts_of(rest: Sequence[Entry], source: Source, has_position: bool) -> Accounts:
    """Raises InputError for numbers that change the pose in a way that a reading can't hold."""
    positions = [_position(entry.block) for entry in rest if _is_position(entry)]
    rest = [entry for entry in rest if not _is_position(entry)]
    unknown = [entry.block for entry in rest if len(entry.block) >= 3 and entry.role not in _KNOWN]
    for block in unknown:
        if not block.name and len(block) > 3:
            raise InputError(f"The text has {len(block)} more numbers with no label. Label them, or leave them out.")
    ignored = unknown + [entry.block for entry in rest if len(entry.block) >= 3 and entry.role == "quantity"]
    notes = [note for entry in rest for note in _notes_on(entry)][:3]
    if names := _loose_angles(rest):
        notes.append(f"Left out {', '.join(names[:6])}, beside the rotation.")
    if positions or has_position:
        return Accounts(positions, None, False, (*notes, *_ignored(ignored)))

    triples = [block for block in unknown if len(block) == 3 and role_of(block) == ""]
    if named := [block for block in triples if _last_word(block) in _POSITION_NAMES]:
        ignored = [block for block in ignored if block not in named]
        return Accounts([_position(block) for block in named], None, False, (*notes, *_ignored(ignored)))
    likely = [block for block in triples if _last_word(block) in _LIKELY_NAMES]
    candidates = likely or triples
    if len(candidates) > 1 and not all(block.name for block in candidates):
        raise InputError("The text has several lists of three numbers. Label the position, or leave them out.")
    is_spare = len(candidates) == 1 and all(math.isfinite(number.value) for number in candidates[0].numbers)
    if any(_is_part_of_position(entry) for entry in rest) or re.search(_POSITION_LABEL, source.text):
        notes.append("Left out the position, which isn't three numbers.")
    elif names := _loose_fields(rest):
        notes.append(f"Left out {', '.join(names[:6])}, which make no position that is known.")
    spare = _position(candidates[0]) if is_spare else None
    notes += _ignored([block for block in ignored if not (is_spare and block is candidates[0])])
    if is_spare:
        notes += map(SpareIgnored, _ignored(candidates))
    return Accounts([], spare, bool(likely), tuple(notes))


def _last_word(block: Block) -> str:
    return "".join(names_in(block.name)[-1:])


def _ignored(blocks: Sequence[Block]) -> list[str]:
    names = ", ".join(list(dict.fromkeys(block.name for block in blocks if block.name))[:4])
    count = sum(map(len, blocks))
    return [f"Ignored {count} other numbers in the text{f': {names}' if names else ''}."] if count else []


def _is_position(entry: Entry) -> bool:
    block = entry.block
    if len(block) == 4 and entry.role == "translation":
        return set(block.keys) == set("wxyz") or block.numbers[3].value == 1
    if len(block) != 3 or (block.keys and set(block.keys) != set("xyz")):
        return False
    return entry.role == "translation" or bool(block.keys and not entry.role and not block.name)


def _is_part_of_position(entry: Entry) -> bool:
    keys = set(entry.block.keys)
    if entry.role == "translation" and len(entry.block) == 2:
        return True
    return bool(keys) and keys <= set("xyz") and len(keys) < 3 and entry.role in ("", "translation")


def _position(block: Block) -> Vector:
    check_not_computed(block)
    return vector(block.by_key("xyz") if set("xyz") <= set(block.keys) else block.values[:3])


def _notes_on(entry: Entry) -> list[str]:
    """What was left out that changes where the model's points go."""
    block = entry.block
    if len(block) < 3 and entry.role in ("rotation", "euler") and re.search(r"(?i:rot)\w*\(#", block.outline):
        raise InputError(f"The text also turns by {block.name}(…). Paste only one rotation, or the product.")
    uniform = len(block) == 1 and words_in(block.name) == ["scale"]
    if entry.role == "scale" and (len(block) == 3 or uniform):
        if min(block.values) <= 0 and not uniform:
            raise InputError(
                "The text has a scale that is negative or zero: a reflection, a half turn or a flattening. "
                "Paste the rotation without it."
            )
        if not np.allclose(block.values, 1):
            return [ScaleLeftOut.of(f"Left out a scale of {_listed(block)}.", block.values)]
    if entry.role == "pivot" and len(block) == 3 and any(number.value for number in block.numbers):
        return [f"Left out a pivot at {_listed(block)}."]
    return []


def _listed(block: Block) -> str:
    return ", ".join(f"{number.value:.4g}" for number in block.numbers)
