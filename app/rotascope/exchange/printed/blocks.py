"""Groups numbers into blocks, each a list or a grid, by the text between them."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from rotascope.errors import InputError
from rotascope.exchange.printed.scan import Number
from rotascope.exchange.printed.words import UNIT_NOTE, fits, names_a_counter, names_a_quantity, names_in, roles_in

REACH = 240
"""How many characters on either side of a block can say what it is."""
GRIDS = ((3, 3, 3), (4, 4, 4), (3, 3, 3, 3), (4, 4, 4, 4))
WRAPPER = (
    r"(?:new )?(?<![\w.:])(?:\w{1,9}(?:\.|::))?"
    r"(?:(?:F|bt)?Vector(?:[34][dfD]?)?|FPlane|PxVec3|d?vec[34]|D?Vec[34][Adf]?|SIMD[34]|(?:simd_)?(?:float|double)[34]|array|tensor"
    r"|normalize)(?:::new)? ?(?=[([{])"
)

_PUNCTUATION = r"""(?: ?(?:mm|cm|m)(?=[, ]))?[][(){}\s,;|&"']*"""
_TEXT_FIELD = r"""(?m)["']?\b([\w.-]{1,40})["']? ?[:=] ?(?:"[^"\n]*"(?! ?:)|'[^'\n]*'(?! ?:)|[\w/.-]+,?(?=\n.*\w))"""
_TELLING_KEYS = r"(?i)(?:angles?_?)?units?|order|type|format|convention|layout|mode|representation|seq(?:uence)?|axes"


@dataclass(frozen=True)
class Block:
    numbers: tuple[Number, ...]
    lead: str
    trail: str
    keys: tuple[str, ...] = ()
    """Each number's name, in lower case, if all have one."""
    named_lines: str = ""
    """Where each line of a grid has a name: "rows", "columns", or "lines" if the names don't say."""
    role: str = ""
    """What the numbers are, where their place in a record settles that whatever the caption says."""
    after_field: bool = False
    """Whether the previous number is a named field's value, which owns the rest of its line."""
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.numbers)

    @cached_property
    def values(self) -> tuple[float, ...]:
        for number in self.numbers:
            if not math.isfinite(number.value):
                raise InputError(f"{number.written[:40]!r} isn't a finite number. Put a number in its place.")
            if len(self) > 1 and re.fullmatch(r"\([\d.]+\)", number.written):
                raise InputError(f"A spreadsheet may mean {number.written[:40]} as negative. Write it with its sign.")
        return tuple(number.value for number in self.numbers)

    @cached_property
    def outline(self) -> str:
        """The text around the block without needless spaces, and # in place of its numbers."""
        return re.sub(r"(?<!\w) | (?!\w)", "", " ".join(f"{self.lead}#{self.trail}".split()))

    @cached_property
    def caption(self) -> str:
        """The last two lines before the block that hold words, without what belongs to other fields."""
        lead = self.lead
        if self.after_field:
            lead = re.sub(r"\A[^\n:={]*\n|\A ?[([]\w+[])]", "", lead)
        # In `name="rpy" value="…"`, the other field is all that names the numbers.
        if not re.search(r"(?i)\b(?:values?|data|default)\W*\Z", lead):
            lead = _without_text_fields(lead)
        return "\n".join([line for line in lead.split("\n") if re.search(r"\w", line)][-2:])

    @cached_property
    def aside(self) -> str:
        """The rest of the block's last line, without what belongs to other fields."""
        line = _without_text_fields(self.trail.split("\n")[0])
        return re.sub(r"""(?<![\w.])[\w.]+(?: ?[([]\w+[])])?["']? ?[:=][\s"'([{]*\Z""", "", line)

    @cached_property
    def name(self) -> str:
        """What the text calls the block, for messages. Empty if it gives at most a type."""
        # In `Instantiate(prefab, Vector3(…))`, the first argument doesn't name the second.
        line = re.sub(r"(?<=\w\()(?:[\w.]+, ?)+(?=(?:new )?[\w.:]+\()", "", self.caption.rpartition("\n")[2])
        names = re.findall(r"[^\W\d][\w.]*", line)
        return next((name[-40:] for name in reversed(names) if names_in(name)), "") or next(
            (name[-40:] for name in re.findall(r"([^\W\d]\w*)\W*\n", self.caption) if names_in(name)), ""
        )

    @cached_property
    def groups(self) -> tuple[int, ...]:
        """How many numbers each pair of brackets holds."""
        return self.lengths(r"[][(){}]")

    def lengths(self, separator: str) -> tuple[int, ...]:
        """How many numbers stand between one such separator and the next."""
        starts = [
            place for place, number in enumerate(self.numbers) if not place or re.search(separator, number.before)
        ]
        return tuple(end - start for start, end in zip(starts, [*starts[1:], len(self)], strict=True))

    def by_key(self, keys: Sequence[str]) -> tuple[float, ...]:
        return tuple(self.values[self.keys.index(key)] for key in keys)

    def part(self, start: int, end: int) -> "Block":
        """Some of the numbers, under the words of the whole."""
        return replace(self, numbers=self.numbers[start:end], keys=self.keys[start:end])

    def split(self, place: int) -> tuple["Block", "Block"]:
        """Two blocks, each with only the words on its own side."""
        gap = self.numbers[place].before
        return replace(self, numbers=self.numbers[:place], trail=gap), Block(self.numbers[place:], gap, self.trail)


def find_runs(numbers: Sequence[Number], tail: str) -> list[Block]:
    """Numbers with only punctuation between them."""
    starts = [
        place
        for place, number in enumerate(numbers)
        if not place or len(number.before) > REACH or not re.fullmatch(_PUNCTUATION, re.sub(WRAPPER, "", number.before))
    ]
    gaps = [*(number.before for number in numbers), tail]
    runs: list[Block] = []
    for start, end in pairwise([*starts, len(numbers)]):
        after_field = bool(runs and re.search(r"""[:=][ "'([]*\Z""", runs[-1].lead[-9:]))
        run = Block(tuple(numbers[start:end]), gaps[start][-REACH:], gaps[end][:REACH], after_field=after_field)
        if place := _end_of_field(run) or _end_of_brackets(run) or _end_of_line(run):
            field, run = run.split(place)
            runs.append(field)
        runs += _without_stamp(run)
    return list(_scaled(runs))


def _without_text_fields(text: str) -> str:
    return re.sub(
        _TEXT_FIELD, lambda field: field[0] if re.fullmatch(_TELLING_KEYS, field[1]) or roles_in(field[1]) else "", text
    )


def _end_of_field(run: Block) -> int:
    """1 if the first number is a field of its own, as in `fov: 60 [...]` or `{z: 0}, [...]`. 0 otherwise."""
    label = re.search(r"""(\w+)["']? ?[:=] ?\Z""", run.lead[-60:]) if len(run) > 3 else None
    if not label or not re.search(r"[([{]", gap := run.numbers[1].before):
        return 0
    name = re.sub(UNIT_NOTE, "", label[1])
    is_no_part_of_pose = not roles_in(name) and (names_a_quantity(name) or names_a_counter(name))
    return 1 if "}" in gap or is_no_part_of_pose else 0


def _end_of_brackets(run: Block) -> int:
    """How many numbers are in `name: [...]`, if one more list or grid follows it. 0 otherwise."""
    label = re.search(r"""[^\W\d]["']? ?[:=] ?([\w. ]*[([{]+) ?\Z""", run.lead[-80:]) if len(run) > 4 else None
    if not label:
        return 0
    depth, ends = len(re.findall(r"[([{]", label[1])), []
    for place, number in enumerate(run.numbers[1:], 1):
        for bracket in re.findall(r"[][(){}]", number.before):
            depth += 1 if bracket in "([{" else -1
            if depth == 0 and bracket in ")]}":
                ends.append(place)
    if not ends or not 1 < ends[0] < len(run) - 2:
        return 0
    # Several more lists of the same length are the other rows of `R = [a b c]`.
    return 0 if len(ends) > 1 and len(run) == ends[0] * (len(ends) + 1) else ends[0]


def _end_of_line(run: Block) -> int:
    """How many numbers belong to a line such as "Frame 12" or "size: [4, 3]" above the others. 0 if none do."""
    if len(run) < 4:
        return 0
    lines, label = run.lengths(r"\n"), run.lead.rpartition("\n")[2]
    if len(lines) == 1 or not re.search(r"[^\W\d]", label):
        return 0
    if lines[0] == 1 and (title := re.search(r"""[^\W\d]["']? ?([:=]?) ?\Z""", label[-9:])):
        # After `R =`, a lone number may start a list that has one number on each line.
        starts_column = title[1] and lines[1] == 1 and not (names_a_counter(label) or names_a_quantity(label))
        return 0 if starts_column else 1
    if _leaves_bracket_open(run, label, lines[0]):
        return 0
    return lines[0] if _first_line_is_whole(label, lines) else 0


def _leaves_bracket_open(run: Block, label: str, count: int) -> bool:
    """Whether a bracket is still open at the end of the first line, which holds `count` numbers."""
    after_name = re.sub(r"\A.*[:=]", "", label)
    gaps = "".join(number.before for number in run.numbers[1 : count + 1])
    first_line = (after_name + gaps).partition("\n")[0]
    return sum(map(first_line.count, "([{")) > sum(map(first_line.count, ")]}"))


def _first_line_is_whole(label: str, lines: tuple[int, ...]) -> bool:
    """Whether the first line holds all that its label names. `lines` counts the numbers on each line."""
    roles = roles_in(label)
    role = roles[0] if roles else ""
    if role in ("translation", "scale"):
        # T may be a whole transform, which starts on the line of its name.
        return lines[0] == 3 and lines != (3, 3, 3) and names_in(label)[-1:] != ["t"]
    if role in ("euler", "rotvec", "mrp", "gibbs", "quaternion"):
        return fits(role, lines[0]) and lines[0] > 2 and lines not in GRIDS
    is_other_quantity = role == "other" or (not role and names_a_quantity(label))
    return is_other_quantity and len(set(lines)) > 1


def _without_stamp(run: Block) -> list[Block]:
    """A first number with ten digits or more before its point is the time since 1970."""
    first = run.numbers[0]
    if len(run) < 4 or not (1e9 <= first.value < 1e19 and re.fullmatch(r"\d{10}[\d.]*|1\.\d{9,}e\+\d+", first.written)):
        return [run]
    return [replace(run.part(0, 1), role="other"), run.part(1, len(run))]


def _scaled(runs: list[Block]) -> Iterator[Block]:
    """MATLAB takes out a common factor, `1.0e+03 *`, and people write `1/3 * [...]`."""
    factor = None
    for run in runs:
        if factor is not None:
            numbers = tuple(number._replace(value=number.value * factor.numbers[0].value) for number in run.numbers)
            run = Block(numbers, factor.lead + run.lead.replace("*", ""), run.trail)
        factor = run if len(run) == 1 and run is not runs[-1] and re.fullmatch(r" ?\*[\s([{]+", run.trail) else None
        if factor is None:
            yield run
