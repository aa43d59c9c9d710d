"""Joins numbers that each have a name, such as `x: 1`, and lines that each have one, into blocks."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rotascope.exchange.printed.blocks import WRAPPER, Block, find_runs
from rotascope.exchange.printed.scan import Number
from rotascope.exchange.printed.words import UNIT_NOTE, key_of, names_a_counter, roles_in

_NAME_AT_END = (
    r"""(?<![\w.])(?<!from_euler\(.)([\w.]{1,70})(?: ?[([](?:mm|cm|m)?[])])?["']? ?(?:[:=]\s*|[,;>] ?)?["']?\Z"""
)
_FILLER = (
    r"""\A ?[([]?(?:mm|cm|m)\b[])]?|</\w+>|\b(?:const|let|var|float|double)\b"""
    r"""|["']?\w+["']? ?[:=] ?(?:"[^"\n]*"|'[^'\n]*'|(?i:true|false|null|none)\b)"""
)
_ROBOT_ANGLES = (("a", "b", "c"), ("o", "a", "t"), ("u", "v", "w"), ("w", "p", "r"))
_QUATERNIONS = (("w", "x", "y", "z"), ("w", "i", "j", "k"), ("r", "i", "j", "k"), ("real", "i", "j", "k"))
_NUMBERED = (("q0", "q1", "q2", "q3"), ("q1", "q2", "q3", "q4"))
_ANGLES = (("roll", "pitch", "yaw"), ("p", "y", "r"))
_XYZ = ("x", "y", "z")
_LINE_NAME = r"""(?i)(?<![\w.])(?:(row|col|column|r|c)[ _]?(\d)|([a-z]+?)(_?axis)?)["']? ?[:=,;]? ?[([]? ?\Z"""
_AXIS_NAMES = (("x", "y", "z", "o"), ("x", "y", "z", "w"), ("left", "up", "forward", "translation"))


class _Field(NamedTuple):
    run: Block
    before: str
    """The text between the previous number and the name."""
    stem: str
    part: str
    """Empty where the name is no part of a pose."""


def find_blocks(numbers: Sequence[Number], tail: str) -> list[Block]:
    runs = [part for run in find_runs(numbers, tail) for part in _under_header(run)]
    return list(_with_named_lines(list(_with_named_parts(runs))))


def _under_header(run: Block) -> list[Block]:
    """A row of numbers under a row of names, as if each number had its name beside it."""
    lead = re.sub(WRAPPER, "", re.sub(UNIT_NOTE, "", run.lead)) if len(run) >= 3 else ""
    names = list(re.finditer(r"[\w.]+", lead))[-len(run) :]
    if len(run) != len(names) or run.lengths(r"\n") not in ((len(run),), (1,) * len(run)):
        return [run]
    if not all(key_of(name[0]) or names_a_counter(name[0]) for name in names):
        return [run]
    if not any((key := key_of(name[0])) and key[1] in ("y", "yaw", "w", "m11", "r11", "q1") for name in names):
        return [run]
    units = " ".join(re.findall(UNIT_NOTE, run.lead))
    leads = [f"{lead[: names[0].start()]}{units}\n{names[0][0]}: ", *(f"{name[0]}: " for name in names[1:])]
    trails = [*("" for _ in names[1:]), run.trail]
    return [Block((number,), lead, trail) for number, lead, trail in zip(run.numbers, leads, trails, strict=True)]


def _field(run: Block) -> _Field | None:
    lead = re.sub(UNIT_NOTE, "", run.lead) if len(run) == 1 and not run.role else ""
    found = re.search(_NAME_AT_END, lead)
    return found and _Field(run, lead[: found.start()], *(key_of(found[1]) or ("", "")))


def _with_named_parts(runs: list[Block]) -> Iterator[Block]:
    """A record is a series of named numbers that no caption, bracket or repeated name divides."""
    record: list[_Field] = []
    seen: set[tuple[str, str]] = set()
    for run in runs:
        field = _field(run)
        if not field or (field.stem, field.part) in seen or _divides(field.before, len(seen)):
            yield from _record_blocks(record)
            record, seen = [], set()
        if field:
            record.append(field)
            if field.part:
                seen.add((field.stem, field.part))
        else:
            # These are the terms of 1 + 2i + 3j + 4k.
            parts = tuple({"i": "x", "j": "y", "k": "z"}.get(number.unit, "w") for number in run.numbers)
            yield replace(run, keys=parts) if set(parts) != {"w"} else run
    yield from _record_blocks(record)


def _divides(between: str, parts_so_far: int) -> bool:
    between = re.sub(_FILLER, "", between)
    # Each part may have braces of its own, as in [{x: 1}, {y: 2}, {z: 3}].
    closes = between.count("}") > (0 if parts_so_far >= 3 else between.count("{"))
    return closes or bool(re.search(r"\w", between))


def _record_blocks(record: list[_Field]) -> list[Block]:
    stems: dict[str, dict[str, _Field]] = {}
    for field in record:
        if field.part:
            stems.setdefault(field.stem, {})[field.part] = field
    if not stems:
        return [field.run for field in record]
    places = {id(field): place for place, field in enumerate(record)}
    placed: list[tuple[int, Block]] = []
    for fields in stems.values():
        for names, keys, role in _sets(fields):
            members = [fields[name] for name in names]
            spread = [places.pop(id(member)) for member in members]
            first, last = min(spread), max(spread)
            numbers = tuple(member.run.numbers[0] for member in members)
            block = replace(record[first].run, numbers=numbers, trail=record[last].run.trail, keys=keys, role=role)
            placed.append((first, block))
    placed.sort(key=lambda pair: pair[0])
    if placed and placed[0][0] and re.search(r"""[({][\s"']*\Z""", record[0].before):
        # The caption of `velocity: {id: 3, x: 1, …}` holds for the fields after the id too.
        place, block = placed[0]
        placed[0] = place, replace(block, lead=record[0].before + block.lead.replace("\n", " "), after_field=False)
    if len(placed) > 1:
        placed = [(place, _as_position(block)) for place, block in placed]
    placed += [(place, record[place].run) for place in places.values()]
    return [block for _, block in sorted(placed, key=lambda pair: pair[0])]


def _sets(fields: dict[str, _Field]) -> Iterator[tuple[Sequence[str], tuple[str, ...], str]]:
    """The names in each set of parts that the fields hold, their keys, and the set's role if the names settle it."""
    left = dict(fields)
    names: tuple[str, ...]

    def taken(names: Sequence[str]) -> bool:
        found = all(name in left for name in names)
        for name in names if found else ():
            del left[name]
        return found

    def is_unit(names: Sequence[str]) -> bool:
        return abs(math.hypot(*(left[name].run.numbers[0].value for name in names if name in left)) - 1) < 0.02

    capitals = all(re.search(r"[A-Z]\W*\Z", re.sub(UNIT_NOTE, "", field.run.lead)) for field in fields.values())
    for names in _ROBOT_ANGLES:
        # A quaternion with two more fields, such as p and r, is no robot's pose.
        has_xyz = set(_XYZ) <= set(left)
        has_wxyz = has_xyz and "w" in left
        is_robot = capitals or (has_xyz and not (has_wxyz and is_unit("wxyz")))
        leaves_w_over = has_wxyz and "w" not in names
        if is_robot and not leaves_w_over and taken(names):
            yield names, names, "euler"
            if taken(_XYZ):
                yield _XYZ, _XYZ, "translation"
    for names in _QUATERNIONS:
        if taken(names):
            yield names, ("w", *_XYZ), ""
    for names in _NUMBERED:
        if "q5" not in left and is_unit(names) and taken(names):
            yield names, (), "quaternion"
    for names in (_XYZ, *_ANGLES):
        if taken(names):
            yield names, names, ""
    cells = tuple(name for name in left if re.fullmatch(r"[mer]\d\d", name))
    if cells and taken(cells):
        yield cells, cells, ""
    for family in (("w", *_XYZ), _ANGLES[0]):
        if some := tuple(name for name in family if name in left):
            yield some, some, ""


def _as_position(block: Block) -> Block:
    """Plain x, y and z that share a record with other parts of a pose are its position."""
    plain = (
        block.keys == _XYZ
        and not block.role
        and re.search(r"(?i)(?<![\w.])[xyz](?:_?[cm]?m)?\b[^:=]*[:=]?\W*\Z", block.lead)
    )
    return replace(block, role="translation") if plain and not roles_in(block.caption) else block


def _with_named_lines(blocks: list[Block]) -> Iterator[Block]:
    """Joins `X: (…), Y: (…), Z: (…)` and `row1: …`, `row2: …`, `row3: …`."""
    place = 0
    while place < len(blocks):
        lines = blocks[place : place + 4]
        layout = _line_layout(lines) if len(lines) == 4 else ""
        if not layout:
            lines = lines[:3]
            layout = _line_layout(lines) if len(lines) == 3 else ""
        if layout:
            numbers = tuple(number for line in lines for number in line.numbers)
            yield Block(numbers, lines[0].lead, lines[-1].trail, named_lines=layout)
        else:
            yield blocks[place]
        place += len(lines) if layout else 1


def _line_layout(lines: list[Block]) -> str:
    if {len(line) for line in lines} not in ({3}, {4}) or any(line.keys for line in lines):
        return ""
    names = [found for line in lines if (found := re.search(_LINE_NAME, re.sub(WRAPPER, "", line.lead).rstrip()))]
    if len(names) < len(lines):
        return ""
    if all(name[2] for name in names) and "".join(name[2] for name in names) in "01234":
        return {"row": "rows", "col": "columns", "column": "columns"}.get(names[0][1].lower(), "lines")
    words = tuple((name[3] or "").lower() for name in names)
    if not any(words == known[: len(words)] for known in _AXIS_NAMES):
        return ""
    return "columns" if words[0] == "left" or names[0][4] or lines[0].outline.count("[X:(#") else "lines"
