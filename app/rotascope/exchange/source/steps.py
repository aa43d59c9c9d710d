"""Reads Rotascope's own steps, such as `move 2 0 0; rotate z 90`."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from rotascope.errors import InputError
from rotascope.exchange.source.expressions import number_in
from rotascope.exchange.source.functions import degrees_from
from rotascope.exchange.source.program import (
    LineError,
    Marked,
    Program,
    at_line,
    chain_from,
    check_count,
    counted,
    quoted,
)
from rotascope.exchange.source.spelling import NAMED_AXES
from rotascope.scene.chain import KINDS, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.text.numbers import read_degrees, read_number

STEP_WORDS = {**{kind: kind for kind in KINDS}, "translate": "move", "quaternion": "quat", "inverse": "invert"}
_FORMS = {
    "rotate": "an axis and an angle, as in `rotate z 30` or `rotate 1 2 3 90`",
    "quat": "4 numbers, w first, as in `quat 1 0 0 0`",
    "move": "3 numbers, as in `move 1 0 0`",
    "scale": "1 number or 3, as in `scale 2` or `scale 1 2 -1`",
}
_LONGEST = 2000
_UNIT = r"(?:°|deg(?:rees?)?|rad(?:ians?)?)"


def read_steps(text: str, radians: bool) -> Program:
    pieces = list(_pieces(text))
    on_line = Counter(line for line, _ in pieces)
    steps = []
    for number, (line, written) in enumerate(pieces, 1):
        try:
            with at_line(line):
                check_count(number)
                steps.append(Marked(_step(written, line, radians), line))
        except LineError as error:
            raise LineError(line, error.cause, number if on_line[line] > 1 else None) from None
    return Program(chain_from(steps, numbered=True), None, None, f"Read as a chain of {counted(steps)}.")


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    """Each step's first line and its text."""
    text = re.sub(r"(?:#|//)[^\n]*", "", text) + "\n"
    line, first_line, start, depth = 1, 1, 0, 0
    for found in re.finditer(r"[][();\n]", text):
        depth += (found[0] in "([") - (found[0] in ")]")
        line += found[0] == "\n"
        if depth < 0:
            raise LineError(line, f"The bracket {found[0]} closes nothing.")
        if depth == 0 and found[0] in ";\n":
            if written := text[start : found.start()].strip():
                yield first_line, written
            first_line, start = line, found.end()
    if depth:
        raise LineError(first_line, "A bracket is never closed.")


def _step(written: str, line: int, radians: bool) -> ChainStep:
    if len(written) > _LONGEST:
        raise InputError("The step is too long. Put each step on a line of its own.")
    parts = re.fullmatch(r"(?is)(off\s+)?([^\W\d]+|\S+)(.*?)(\bworld)?", written)
    assert parts, "The pattern fits any text that starts with a character other than a space."
    word, rest = parts[2].lower(), parts[3].strip()
    if word not in STEP_WORDS:
        close = difflib.get_close_matches(word, KINDS, 1)
        advice = f"Did you mean {close[0]}?" if close else f"Use one of {', '.join(KINDS)}."
        raise InputError(f"Unknown word {quoted(parts[2])}. {advice}")
    kind = STEP_WORDS[word]
    step = _matrix(rest, line) if kind == "matrix" else ChainStep(kind, _values(kind, _words(rest), line, radians))
    return replace(step, world=bool(parts[4]), on=not parts[1])


def _values(kind: str, words: list[str], line: int, radians: bool) -> tuple[float, ...]:
    if kind not in _FORMS:
        if words:
            raise InputError(f"{kind} takes nothing after it, and has {quoted(words[0])}. Put `;` between steps.")
        return ()
    axis = NAMED_AXES.get(words[0].lower().removeprefix("+"), ()) if kind == "rotate" and words else ()
    words = words[1:] if axis else words * 3 if kind == "scale" and len(words) == 1 else words
    if stray := next((word for word in words if word.lower() in (*STEP_WORDS, "world", "off")), None):
        raise InputError(f"{quoted(stray)} is out of place. Put `;` between steps, `off` first and `world` last.")
    if len(axis) + len(words) != KINDS[kind].size:
        raise InputError(f"{kind} needs {_FORMS[kind]}.")
    if kind == "rotate":
        return (*axis, *(_number(word, line) for word in words[:-1]), _angle(words[-1], line, radians))
    return tuple(_number(word, line) for word in words)


def _words(text: str) -> list[str]:
    """Splits at spaces and commas. In a word such as 22,5 the comma is a decimal point."""
    text = re.sub(rf"(?i) ({_UNIT})(?!\w)", r"\1", " ".join(text.split()))
    text = re.sub(r" ?([*/]) ?", r"\1", text)
    text = re.sub(r"(?<![^ ])[(\[]([^][()]*[, ][^][()]*)[)\]](?![^ ,])", r"\1", text)
    words: list[str] = []
    for word in text.split():
        if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3},?", word):
            plain = word.rstrip(",")
            raise InputError(
                f"{quoted(plain)} can be {plain.replace(',', '')} or {plain.replace(',', '.')}. Write one."
            )
        is_decimal = re.fullmatch(rf"(?i)[-+]?\d+,\d+(?:e[-+]?\d+)?{_UNIT}?,?", word)
        words += [word.rstrip(",")] if is_decimal else filter(None, word.split(","))
    return words


def _matrix(text: str, line: int) -> ChainStep:
    between = r"[\])]\s*,?\s*[\[(]" if re.match(r"[\[(]\s*[\[(]", text) else r";|\n"
    inner = re.sub(r"\A(?:[\[(]\s*){1,2}|(?:[,\s]*\]){1,2}\Z", "", text)
    rows = [row.replace(",", " ").split() for row in re.split(between, inner) if row.strip()]
    if [len(row) for row in rows] not in ([3] * 3, [4] * 3, [4] * 4):
        raise InputError(
            "matrix needs 3×3, 3×4 or 4×4 numbers in rows, as in `matrix [[1, 0, 0], [0, 1, 0], [0, 0, 1]]`."
        )
    return step_from_matrix([[_number(word, line) for word in row] for row in rows])


def _number(word: str, line: int) -> float:
    if re.search(rf"(?i){_UNIT}\Z", word):
        raise InputError(f"{quoted(word)} is an angle, where a plain number is needed.")
    return number_in(word, line) if _is_code(word) else read_number(word)


def _angle(word: str, line: int, radians: bool) -> float:
    if not _is_code(word):
        return read_degrees(word, radians)
    value = number_in(word, line)
    if re.search(r"(?i)degrees\(|/(?:M_)?pi", word):
        return value
    return degrees_from(value) if radians or re.search(r"(?i)pi|π|radians\(|\ba(?:sin|cos|tan)", word) else value


def _is_code(word: str) -> bool:
    """True for what only a program would write: `0.5f`, `M_PI`, `sqrt(2)` or a variable."""
    plain = re.sub(rf"(?i)(?<![a-z_.])pi(?={_UNIT}\Z|\W|\Z)|{_UNIT}\Z|π|(?<=[\d.])e(?=[-+]?\d)", "", word)
    return bool(re.search(r"[^\W\d]|[(*]", plain.replace("*", "", "pi" in word.lower() or "π" in word)))
