"""Reads a CSS transform, alone or in a rule."""

import math
import re
from collections.abc import Iterator, Mapping

import numpy as np

from rotascope.core.expression import Term, apply, evaluate, names_in
from rotascope.errors import InputError
from rotascope.exchange.source.css_values import Properties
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
from rotascope.scene.chain_step import make_step

_PROPERTY = r"(?<![\w.-])(?:-[a-z]{1,6}-)?transform\s{0,9}:(?!:)|\.style\.transform\s{0,9}=\s{0,9}[\"'`]"
_NOT_CSS = "array|tensor|mat[34]|simd|quat"
DECLARATION = rf"(?i:{_PROPERTY})\s{{0,80}}(?:none\b|(?!{_NOT_CSS})[a-z][\w-]{{1,20}}\((?![\[(]))"
"""A transform property with functions in it, and not a label before printed numbers."""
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
_LONGEST = 6000


def read_css(text: str, chosen: Mapping[str, float]) -> Program:
    text = re.sub(r"(?s)/\*.*?(?:\*/|\Z)|(?://|# )[^\n]*", lambda found: " " + "\n" * found[0].count("\n"), text)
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
    # Like the property of the same name, a perspective() in front only says how the element is projected.
    value, has_perspective = re.subn(r"(?i)\A(\s*)perspective\([\w. ]{1,40}\)(?=\s*\w)", r"\1", value)
    properties = Properties(text, chosen)
    steps = list(_steps(value, _line_at(text, start), properties))
    others = dict.fromkeys(re.findall(r"(?i)(transform-origin|perspective) ?:", text))
    if has_perspective:
        others["perspective()"] = None
    notes = tuple(f"Left out {name}, which depends on the element's box." for name in others)
    with at_line(_line_at(text, start)):
        chain = chain_from(steps, properties.values)
    return Program(chain, None, None, f"Read as a CSS transform: {counted(steps)}.", notes, properties.unset, "CSS")


def _line_at(text: str, index: int) -> int:
    return text.count("\n", 0, index) + 1


def _values(text: str) -> Iterator[tuple[int, str]]:
    """Where each transform's functions start, and their text."""
    declarations = list(re.finditer(rf"(?i)(?:{_PROPERTY})([^;}}\"'`]*)", text))
    if not declarations:
        yield 0, text.rstrip().removesuffix(";")
    for found in declarations:
        yield found.start(1), found[1].replace("!important", "")


def _steps(value: str, line: int, properties: Properties) -> Iterator[Marked]:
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
                step = _step(call, line, properties)
            yield Marked(step, line)
            start, line = bracket.end(), line + call.count("\n")
    if rest := value[start:].strip():
        line += value[start : value.index(rest, start)].count("\n")
        raise LineError(line, "A bracket is never closed." if depth else f"{quoted(rest)} isn't a transform function.")
    if not count:
        raise LineError(line, "The transform has no functions. Write `none` for the identity.")


def _step(call: str, line: int, properties: Properties) -> ChainStep:
    written, _, inner = call[:-1].partition("(")
    name = written.strip().lower()
    if name == "perspective":
        raise InputError("perspective() is a projection, which can't be a step of the model's chain. Remove it.")
    if name not in _COUNTS:
        raise UnknownCall(line, f"{quoted(written)} isn't a CSS transform function. Only spaces go between functions.")
    if len(inner) > _LONGEST:
        raise InputError(f"{written} has too much between its brackets.")
    words = _arguments(inner)
    if len(words) not in _COUNTS[name]:
        raise InputError(f"{written} needs {' or '.join(map(str, _COUNTS[name]))} values, and has {len(words)}.")
    kind, terms = _terms(name, words, properties)
    return make_step(kind, terms, properties.numbers)


def _arguments(inner: str) -> list[str]:
    if "," not in inner and "(" not in inner:
        return re.sub(r" (?=deg|rad|px)", "", inner).split()
    words, start, depth = [], 0, 0
    for found in re.finditer(r"[(),]", inner):
        if found[0] != ",":
            depth += 1 if found[0] == "(" else -1
        elif depth == 0:
            words.append(inner[start : found.start()])
            start = found.end()
    return [*words, inner[start:]]


def _terms(name: str, words: list[str], properties: Properties) -> tuple[str, list[Term]]:
    """The kind of step, and its numbers."""
    if name.startswith("rotate"):
        axis = [properties.term(word, "number") for word in words[:-1]] or NAMED_AXES[name[6:] or "z"]
        return "rotate", [*axis, properties.term(words[-1], "angle")]
    if name.startswith("skew"):
        slopes = [_slope(properties.term(word, "angle")) for word in words]
        x, y = (0.0, *slopes) if name == "skewy" else (*slopes, 0.0)[:2]
        return "matrix", [1, x, 0, 0, y, 1, 0, 0, 0, 0, 1, 0]
    if name.startswith("matrix"):
        terms = [properties.term(word, "number") for word in words]
        if name == "matrix":
            a, b, c, d, x, y = terms
            return "matrix", [a, c, 0, x, b, d, 0, y, 0, 0, 1, 0]
        if names_in(terms[3::4]):
            raise InputError("The matrix's last row has a variable in it, and must be 0 0 0 1.")
        step_from_matrix(np.reshape([evaluate(term, properties.numbers) for term in terms], (4, 4)).T)
        return "matrix", [term for row in range(3) for term in terms[row::4]]
    scales = name.startswith("scale")
    terms = [properties.term(word, "scale" if scales else "length") for word in words]
    if name == "scale" and len(terms) == 1:
        # scale(2) is two-dimensional: it scales x and y.
        terms *= 2
    parts: list[Term] = [float(scales)] * 3
    first = max("xyz".find(name[-1]), 0)
    parts[first : first + len(terms)] = terms
    return "scale" if scales else "move", parts


def _slope(angle: Term) -> Term:
    if not isinstance(angle, float):
        return apply("tan", apply("radians", angle))
    if angle % 180 == 90:
        raise InputError("A skew of 90° is infinite. Use a smaller angle.")
    return float(f"{math.tan(math.radians(angle % 180)):.15g}")
