"""Cuts typed text into steps, and a step into its numbers."""

import re
from collections.abc import Collection, Iterator

from rotascope.core.expression_parser import ANGLE_UNIT
from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError, quoted

_DEEPEST_LIST = 4


def pieces_of(text: str) -> Iterator[tuple[int, str]]:
    """Each step's first line and its text."""
    text = re.sub(r"(?:#|//)[^\n]*", "", text) + "\n"
    line, first_line, start, depth = 1, 1, 0, 0
    for found in re.finditer(r"[][();\n]", text):
        if found[0] in "([":
            depth += 1
        elif found[0] in ")]":
            depth -= 1
        elif found[0] == "\n":
            line += 1
        if depth < 0:
            raise LineError(line, f"The bracket {found[0]} closes nothing.")
        if depth == 0 and found[0] in ";\n":
            if written := text[start : found.start()].strip():
                yield first_line, written
            first_line, start = line, found.end()
    if depth:
        raise LineError(first_line, "A bracket is never closed.")


def words_of(text: str, names: Collection[str], depth: int = 0) -> list[str]:
    """Splits at spaces and commas, and opens lists such as `(1, 2, 3)`. In `22,5` the comma is a decimal point."""
    words: list[str] = []
    for word in _split(_with_operators_joined(text, names), " "):
        check_one_meaning(word.rstrip(","))
        if re.fullmatch(rf"(?i)[-+]?\d+,\d+(?:e[-+]?\d+)?{ANGLE_UNIT}?,?", word):
            words.append(word.rstrip(","))
            continue
        for part in _split(word, ","):
            inside = _inside_brackets(part) if depth < _DEEPEST_LIST else None
            words += [part] if inside is None else words_of(inside, names, depth + 1)
    return words


def rows_of(text: str, names: Collection[str]) -> list[list[str]]:
    """The words of a matrix that is written as `[[1, 0], [0, 1]]` or as `[1 0; 0 1]`."""
    inside = _inside_brackets(text) or ""
    if re.search(r";", inside) or not re.match(r"\s*[\[(]", inside):
        rows = re.split(r"[;\n]", inside)
    else:
        # Rows may touch, as in [1, 0][0, 1].
        listed = re.sub(r"(?<=[\])])(?=[\[(][^][()]*[ ,])", " ", inside)
        rows = [_inside_brackets(row) or "" for row in _split(listed, ", \n")]
    return [_split(_with_operators_joined(row, names), " ,") for row in rows if row.strip()]


def check_one_meaning(word: str) -> None:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", word):
        raise InputError(f"{quoted(word)} can be {word.replace(',', '')} or {word.replace(',', '.')}. Write one.")


def _with_operators_joined(text: str, names: Collection[str]) -> str:
    """Takes out the spaces that don't part two numbers. As in MATLAB, `a - b` is one number and `a -b` is two."""
    text = " ".join(text.split())
    text = re.sub(r" ?([*/^×·]) ?", r"\1", text)
    text = re.sub(r"(?<=[^ ,]) ?([-+]) ", r"\1", text)
    return re.sub(rf" ({ANGLE_UNIT})", lambda unit: unit[0] if unit[1] in names else unit[1], text)


def _split(text: str, separators: str) -> list[str]:
    """The parts between those separators that are outside all brackets. Empty parts are left out."""
    parts = [""]
    for character, depth in _with_depths(text):
        if character in separators and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part for part in parts if part]


def _inside_brackets(text: str) -> str | None:
    """What one pair of brackets holds, if they hold the whole text."""
    is_enclosed = len(text) >= 2 and all(depth > 0 for _, depth in _with_depths(text[:-1]))
    return text[1:-1] if is_enclosed and text[-1] in ")]" else None


def _with_depths(text: str) -> Iterator[tuple[str, int]]:
    """Each character, and how many brackets are open after it."""
    depth = 0
    for character in text:
        if character in "([":
            depth += 1
        elif character in ")]":
            depth -= 1
        yield character, depth
