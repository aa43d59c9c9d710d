"""Fits each value's slider to what the value is used for."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from rotascope.core.expression import Expression, Name, Operation, Term, evaluate
from rotascope.core.round_numbers import round_up
from rotascope.errors import InputError
from rotascope.scene.chain import Chain
from rotascope.scene.chain_step import KINDS, ChainStep
from rotascope.scene.chain_values import ChainValue, Drive, worked_out

_CLOCK = re.compile(r"(?i)t|now|.*(?:time|clock|elapsed|seconds|ticks|millis|\.now).*")
_LONGEST_CYCLE = 1e6
_DEGREES_IN = {"deg": 1.0, "rad": math.degrees(1)}


class Slider(NamedTuple):
    name: str
    low: float
    high: float
    unit: str = ""
    """"deg" or "rad" for a value that is an angle."""


class _Use(NamedTuple):
    what: str
    """As in `Kind.uses`, where every angle counts in degrees. Or "fovy", or "other"."""
    gain: float = 1.0
    """How much that number changes for each unit of the value."""
    is_steady: bool = True
    """False if the gain depends on other values."""


def sliders_of(chain: Chain) -> dict[str, Slider]:
    """By name, for each value that is a plain number. Sliding any of them changes no range."""
    at_start = tuple(
        value if value.start is None else replace(value, term=value.start, start=None) for value in chain.values
    )
    return _sliders(at_start, tuple(_used_terms(chain)))


def _used_terms(chain: Chain) -> Iterator[tuple[Term, str]]:
    for step in chain.steps:
        yield from zip(step.terms, _uses_in(step), strict=True)
    for drive in chain.drives:
        yield drive.expression, _use_in(drive)


def _uses_in(step: ChainStep) -> tuple[str, ...]:
    uses = KINDS[step.kind].uses
    is_slide = step.kind == "twist" and not any(step.terms[:3])
    return (*uses[:-1], "offset") if is_slide else uses


def _use_in(drive: Drive) -> str:
    if (drive.part, drive.place) == ("perspective", 0):
        return "fovy"
    return {"eye": "offset", "target": "offset", "up": "part", "matrix": "part"}.get(drive.part, "scale")


@lru_cache(4)
def _sliders(values: tuple[ChainValue, ...], used: tuple[tuple[Term, str], ...]) -> dict[str, Slider]:
    finder = _UseFinder(values)
    for term, what in used:
        finder.follow(term, _Use("degrees", _DEGREES_IN["rad"]) if what == "radians" else _Use(what))
    lengths = (abs(finder.number(term)) for term, what in used if what in ("offset", "length"))
    size = max(lengths, default=0.0) or 2.0
    return {
        value.name: _slider(value, finder.number(value.term), finder.uses[value.name], size)
        for value in values
        if value.has_slider
    }


class _UseFinder:
    """Follows each number of a step back through the arithmetic, to the values that it comes from."""

    def __init__(self, values: tuple[ChainValue, ...]) -> None:
        self.terms = {value.name: value.term for value in values}
        self.uses: dict[str, list[_Use]] = {name: [] for name in self.terms}
        try:
            self.numbers = worked_out(values)
        except InputError:
            # The starting numbers needn't be possible together. The plain ones are enough for a range.
            self.numbers = {name: term for name, term in self.terms.items() if not isinstance(term, Expression)}

    def number(self, term: Term) -> float:
        try:
            return evaluate(term, self.numbers)
        except InputError:
            return 0.0

    def follow(self, term: Term, use: _Use) -> None:
        if isinstance(term, Operation):
            for place, operand in enumerate(term.operands):
                self.follow(operand, self._use_of_operand(term, place, use))
        elif isinstance(term, Name):
            known = self.uses[term.name]
            # Values can use each other by so many routes that following all would never end.
            if use not in known and len(known) < 16:
                known.append(use)
                self.follow(self.terms[term.name], use)

    def _use_of_operand(self, operation: Operation, place: int, use: _Use) -> _Use:
        function, other = operation.function, operation.operands[place - 1]
        if function in ("sin", "cos", "tan"):
            return _Use("degrees", _DEGREES_IN["rad"])
        if function in ("asin", "acos"):
            return _Use("part")
        if function in ("degrees", "radians"):
            return use._replace(gain=math.degrees(use.gain) if function == "degrees" else math.radians(use.gain))
        if function in ("+", "-", "negative", "abs", "min", "max") or (function, place) == ("fmod", 0):
            return use
        if (function == "*" or (function, place) == ("/", 0)) and (factor := abs(self.number(other))):
            gain = use.gain * factor if function == "*" else use.gain / factor
            return _Use(use.what, gain, use.is_steady and not isinstance(other, Expression))
        return _Use("other")


def _slider(value: ChainValue, start: float, uses: list[_Use], size: float) -> Slider:
    """`size` is the longest length in the chain."""
    is_clock = bool(_CLOCK.fullmatch(value.name))
    unit = "" if is_clock else _angle_unit(uses)
    low, high = value.range or _fitted_range(start, uses, unit, is_clock, size)
    return Slider(value.name, low, high, unit)


def _angle_unit(uses: list[_Use]) -> str:
    gains = [use.gain for use in uses if use.what in ("degrees", "fovy") and use.is_steady]
    units = (
        unit for gain in gains for unit, degrees in _DEGREES_IN.items() if math.isclose(gain, degrees, rel_tol=1e-3)
    )
    return next(units, "")


def _fitted_range(start: float, uses: list[_Use], unit: str, is_clock: bool, size: float) -> tuple[float, float]:
    kinds = {use.what for use in uses}
    if unit and "fovy" in kinds:
        return min(10 / _DEGREES_IN[unit], start), max(120 / _DEGREES_IN[unit], start)
    if unit:
        half_turn = 180.0 if unit == "deg" else math.pi
        reach = half_turn * max(math.ceil(abs(start) / half_turn), 1)
        return -reach, reach
    gains = [use.gain for use in uses if use.what == "degrees" and (is_clock or use.is_steady)]
    if cycles := [360 / gain for gain in gains if 1 / _LONGEST_CYCLE < gain < _LONGEST_CYCLE]:
        # Whole cycles of the slowest turn, so that a loop ends where it began.
        cycle = float(f"{max(cycles):.12g}")
        first = cycle * math.floor(start / cycle)
        if first < first + cycle:
            return first, first + cycle
    if is_clock and abs(start) <= 10:
        return -10.0 if start < 0 else 0.0, 10.0
    if kinds == {"part"} and abs(start) <= 1:
        return -1.0, 1.0
    usual = size if kinds & {"offset", "length"} else 1.0
    reach = round_up(min(max(2 * (abs(start) or usual), 1e-300), 1e299))
    is_signed = start < 0 or bool(kinds & {"offset", "part"}) or (start == 0 and not is_clock)
    return -reach if is_signed else 0.0, reach
