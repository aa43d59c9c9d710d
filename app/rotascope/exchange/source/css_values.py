"""The values in a CSS transform: their units, `calc()`, and custom properties such as `--turn`."""

import math
import re
from collections.abc import Mapping
from typing import Literal

from rotascope.core.expression import Term, apply
from rotascope.core.expression_parser import is_name, parse
from rotascope.errors import InputError
from rotascope.exchange.source.program import quoted
from rotascope.scene.chain_values import ChainValue

Slot = Literal["angle", "length", "scale", "number"]
_UNITS: dict[Slot, dict[str, float]] = {
    "angle": {"deg": 1, "°": 1, "grad": 0.9, "turn": 360, "rad": 180 / math.pi},
    "length": {"px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 4 / 3, "pc": 16},
    "scale": {"%": 0.01},
    "number": {},
}
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?+"
_DIMENSION = re.compile(rf"(?i)(?<![\w.])({_NUMBER})(?: (?=deg|rad|px))?((?!f\b)[a-z]+|[%°])")
_TRIGONOMETRY = re.compile(r"\b(?:a?sin|a?cos|a?tan|atan2)\(")
_LONGEST = 4000
_DEEPEST = 16


class Properties:
    """A custom property that is one number becomes a value of the chain, and so does one that is never given."""

    def __init__(self, text: str, chosen: Mapping[str, float]) -> None:
        self._chosen = chosen
        self._declared: dict[str, set[str]] = {}
        for name, value in re.findall(r"(?<![\w-])--([\w-]{1,60}) {0,9}:([^;{}]*)", text):
            self._declared.setdefault(name, set()).add(value.strip())
        self.numbers: dict[str, float] = {}
        self._missing: list[str] = []

    @property
    def values(self) -> tuple[ChainValue, ...]:
        return tuple(ChainValue(name, number) for name, number in self.numbers.items())

    @property
    def unset(self) -> tuple[tuple[str, float], ...]:
        return tuple((name, self.numbers[name]) for name in self._missing if name not in self._chosen)

    def term(self, word: str, slot: Slot) -> Term:
        """In degrees or px."""
        if variable := re.search(r"[$@]\{?[\w-]+\}?", word):
            raise InputError(f"{quoted(variable[0])} is a variable. Write its value out.")
        text = word
        for _ in range(_DEEPEST):
            text = re.sub(r"var\( *--([\w-]+) *\)", lambda found: self._in_place_of(found[1]), text[: _LONGEST + 1])
            if len(text) > _LONGEST:
                break
        if "var(" in text or len(text) > _LONGEST:
            raise InputError(f"The var() in {quoted(word)} can't be followed. Write its value out.")
        text = text.replace("round(down,", "floor(").replace("round(up,", "ceil(")
        has_trigonometry = bool(_TRIGONOMETRY.search(text))
        units = [unit.lower() for _, unit in _DIMENSION.findall(text)]
        # Such functions work in radians, so all the angles beside them are put in radians too.
        in_radians = has_trigonometry or units == ["rad"]
        text = _DIMENSION.sub(lambda found: _scaled(found[1], found[2].lower(), slot, in_radians, word), text)
        term = parse(text, dict.fromkeys(self.numbers, "")).term
        if slot == "angle" and term and not units and not re.search(r"\ba(?:sin|cos|tan)", text):
            if not any(name in self._missing for name in getattr(term, "names", ())):
                raise InputError(f"The angle {quoted(word)} has no unit. Write deg or rad after it.")
            return term
        return apply("degrees", term) if slot == "angle" and in_radians else term

    def _in_place_of(self, written: str) -> str:
        declared, name = self._declared.get(written, set()), written.replace("-", "_")
        if len(declared) > 1:
            raise InputError(f"--{written} is given different values. Keep one.")
        value = next(iter(declared), "1")
        plain = re.fullmatch(rf"(?i)([-+]?{_NUMBER})([a-z]+|[%°])?", value)
        if not plain or not is_name(name) or (name != written and name in self._declared):
            if not declared:
                raise InputError(f"--{written} is a variable with no value in the text. Write it out.")
            return f"({value})"
        if not declared and name not in self._missing:
            self._missing.append(name)
        self.numbers[name] = float(self._chosen.get(name, plain[1]))
        return f"({name} * 1{plain[2]})" if plain[2] else name


def _scaled(number: str, unit: str, slot: Slot, in_radians: bool, word: str) -> str:
    if in_radians and unit in _UNITS["angle"]:
        return number if unit == "rad" else f"radians({number} * {_UNITS['angle'][unit]})"
    if unit not in _UNITS[slot]:
        names = ", ".join(name for name in _UNITS[slot] if name != "°")
        advice = f"Use {names}." if names else "Write it without a unit."
        raise InputError(
            f"The unit in {quoted(word)} has no fixed size as {'an' if slot == 'angle' else 'a'} {slot}. {advice}"
        )
    return f"({number} * {_UNITS[slot][unit]!r})"
