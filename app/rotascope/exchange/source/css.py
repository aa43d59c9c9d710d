"""Reads a CSS transform, alone or in a rule."""

import math
import re
from collections.abc import Iterator

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.expressions import number_in
from rotascope.exchange.source.functions import degrees_from
from rotascope.exchange.source.program import (
    LineError,
    Marked,
    Program,
    UnknownCall,
    at_line,
    chain_from,
    check_count,
    counted,
    quoted,
)
from rotascope.exchange.source.spelling import NAMED_AXES
from rotascope.scene.chain import ChainStep
from rotascope.scene.chain_edits import step_from_matrix

PROPERTY = r"(?i)(?<![\w.-])(?:-[a-z]{1,6}-)?transform\s{0,9}:(?!:)|\.style\.transform\s{0,9}=\s{0,9}[\"'`]"
_COUNTS = {
    **{f"{name}{axis}": (1,) for name in ("rotate", "translate", "scale") for axis in "xyz"},
    "rotate": (1,),
    "translate": (1, 2),
    "scale": (1, 2),
    "skew": (1, 2),
    "skewx": (1,),
    "skewy": (1,),
    "rotate3d": (4,),
    "translate3d": (3,),
    "scale3d": (3,),
    "matrix": (6,),
    "matrix3d": (16,),
}
FUNCTION = rf"(?i)(?:{'|'.join(_COUNTS)}|perspective)\("
_UNITS = {
    "angle": {"deg": 1, "°": 1, "grad": 0.9, "turn": 360, "rad": 180 / math.pi},
    "length": {"px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 4 / 3, "pc": 16},
    "scale": {"%": 0.01},
    "number": {},
}
_DIMENSION = r"(?<![\w.])((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?+)([a-z]+|[%°])"
_LONGEST = 2000


def read_css(text: str) -> Program:
    text = re.sub(r"(?s)/\*.*?(?:\*/|\Z)|//[^\n]*", lambda found: " " + "\n" * found[0].count("\n"), text)
    if single := re.search(r"(?im)(?:^|[{;])[ \t]{0,80}(rotate|translate|scale|offset-path) ?:", text):
        cause = f"The {single[1]} property moves the element too. Write it as a function in the transform."
        raise LineError(_line_at(text, single.start(1)), cause)
    values = list(_values(text))
    for start, value in values[1:]:
        if value.split() != values[0][1].split():
            raise LineError(
                _line_at(text, start), "This is a second transform, and it differs from the first. Keep one."
            )
    start, value = values[0]
    steps = list(_steps(value, _line_at(text, start)))
    others = dict.fromkeys(re.findall(r"(?i)(transform-origin|perspective) ?:", text))
    notes = tuple(f"Left out {name}, which depends on the element's box." for name in others)
    return Program(chain_from(steps), None, None, f"Read as a CSS transform: {counted(steps)}.", notes)


def _line_at(text: str, index: int) -> int:
    return text.count("\n", 0, index) + 1


def _values(text: str) -> Iterator[tuple[int, str]]:
    """Where each transform's functions start, and their text."""
    declarations = list(re.finditer(rf"(?i)(?:{PROPERTY.removeprefix('(?i)')})([^;}}\"'`]*)", text))
    if not declarations:
        yield 0, text.rstrip().removesuffix(";")
    for found in declarations:
        yield found.start(1), found[1].replace("!important", "")


def _steps(value: str, line: int) -> Iterator[Marked]:
    if value.strip().lower() == "none":
        return
    start, depth, count = 0, 0, 0
    for bracket in re.finditer(r"[()]", value):
        depth += 1 if bracket[0] == "(" else -1
        if depth <= 0:
            written = value[start : bracket.end()]
            call = written.lstrip()
            line += written.count("\n") - call.count("\n")
            with at_line(line):
                check_count(count := count + 1)
                step = _step(call, line)
            yield Marked(step, line)
            start, line = bracket.end(), line + call.count("\n")
    if rest := value[start:].strip():
        line += value[start : value.index(rest, start)].count("\n")
        raise LineError(line, "A bracket is never closed." if depth else f"{quoted(rest)} isn't a transform function.")
    if not count:
        raise LineError(line, "The transform has no functions. Write `none` for the identity.")


def _step(call: str, line: int) -> ChainStep:
    written, _, inner = call[:-1].partition("(")
    name = written.strip().lower()
    if name == "perspective":
        raise InputError("perspective() is a projection, which can't be a step of the model's chain. Remove it.")
    if name not in _COUNTS:
        raise UnknownCall(line, f"{quoted(written)} isn't a CSS transform function. Only spaces go between functions.")
    if len(inner) > _LONGEST:
        raise InputError(f"{written} has too much between its brackets.")
    if variable := re.search(r"var\([^)]*\)?|[$@]\{?[\w-]+\}?", inner):
        raise InputError(f"{quoted(variable[0])} is a variable. Write its value out.")
    words = inner.lower().split(",") if "," in inner or "(" in inner else inner.lower().split()
    if len(words) not in _COUNTS[name]:
        raise InputError(f"{written} needs {' or '.join(map(str, _COUNTS[name]))} values, and has {len(words)}.")
    if name.startswith("rotate"):
        axis = [_value(word, "number", line) for word in words[:-1]] or NAMED_AXES[name[6:] or "z"]
        return ChainStep("rotate", (*axis, _value(words[-1], "angle", line)))
    if name.startswith("skew"):
        return _skew(name, [_value(word, "angle", line) for word in words])
    if name.startswith("matrix"):
        numbers = [_value(word, "number", line) for word in words]
        if name == "matrix3d":
            return step_from_matrix(np.reshape(numbers, (4, 4)).T)
        a, b, c, d, x, y = numbers
        return step_from_matrix(np.array([[a, c, 0, x], [b, d, 0, y], [0, 0, 1, 0]]))
    scales = name.startswith("scale")
    numbers = [_value(word, "scale" if scales else "length", line) for word in words]
    # scale(2) is two-dimensional: it scales x and y.
    numbers *= 2 if name == "scale" and len(numbers) == 1 else 1
    parts, first = [float(scales)] * 3, max("xyz".find(name[-1]), 0)
    parts[first : first + len(numbers)] = numbers
    return ChainStep("scale" if scales else "move", tuple(parts))


def _skew(name: str, angles: list[float]) -> ChainStep:
    if any(angle % 180 == 90 for angle in angles):
        raise InputError("A skew of 90° is infinite. Use a smaller angle.")
    slopes = [float(f"{math.tan(math.radians(angle % 180)):.15g}") for angle in angles]
    x, y = (0, *slopes) if name == "skewy" else (*slopes, 0)[:2]
    return step_from_matrix(np.array([[1, x, 0], [y, 1, 0], [0, 0, 1]]))


def _value(word: str, kind: str, line: int) -> float:
    """Returns the number in degrees or px."""
    units: dict[str, float] = _UNITS[kind]
    found = re.findall(_DIMENSION, word)
    if any(unit not in units for _, unit in found):
        advice = f"Use {', '.join(unit for unit in units if unit != '°')}." if units else "Write it without a unit."
        raise InputError(
            f"The unit in {quoted(word)} has no fixed size as {'an' if kind == 'angle' else 'a'} {kind}. {advice}"
        )
    if [unit for _, unit in found] == ["rad"]:
        return degrees_from(number_in(re.sub(_DIMENSION, r"\1", word), line))
    value = number_in(re.sub(_DIMENSION, lambda each: f"({each[1]} * {units[each[2]]!r})", word), line)
    if kind == "angle" and value and not found:
        raise InputError(f"The angle {quoted(word)} has no unit. Write deg or rad after it.")
    return value
