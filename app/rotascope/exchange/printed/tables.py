"""Rewrites the rows of a table so that each value has its column's name beside it."""

import csv
import re
from itertools import islice

from rotascope.errors import InputError
from rotascope.exchange.printed.words import UNIT_NOTE, key_of

_MOST_ROWS = 8
_MOST_HEADERS = 100
_LINE = r"[^\n]{1,4000}"
_HAS_A_LAST_PART = r"(?=[^\n]{0,4000}?(?i:[wz]|yaw|[mr]_?22|q_?3)(?![a-z]))"
_HAS_NO_VALUE = r"(?![^\n]{0,4000}?(?:[:=]|(?<![\w.\[^])(?<!\^-)\d))"
_HEADER = rf"(?m)^{_HAS_A_LAST_PART}{_HAS_NO_VALUE}{_LINE}$"
_FIELD = r"""[^\W\d]["']? ?[:=] ?[-\d[({]"""
_COMMENT_MARK = r"\A *(?:#+|%+|//)"


def with_named_cells(text: str) -> str:
    """The text with its first table of poses rewritten. The header may be a comment, as in TUM's and EuRoC's files."""
    for header in islice(re.finditer(_HEADER, text), _MOST_HEADERS):
        line = re.sub(r" +(?=[([])", "", re.sub(_COMMENT_MARK, "", header[0]))
        separator = next((mark for mark in "|;," if mark in line), " ")
        names = _cells(line, separator)
        if not _names_a_pose(names):
            continue
        rows, end = _rows(text, header.end(), separator, len(names))
        may_be_matrix = len(rows) >= 3 and len(names) <= 4
        if not rows or may_be_matrix:
            continue
        if len(rows) > _MOST_ROWS:
            raise InputError("The table holds many poses. Paste its header with only one row.")
        lines = [
            "; ".join(f"{name}: {_value(cell)}" for name, cell in zip(names, row, strict=True) if name and cell)
            for row in rows
        ]
        return text[: header.start()] + "\n".join(lines) + text[end:]
    return text


def _names_a_pose(names: list[str]) -> bool:
    # COLMAP's rows are known by their shape, and two header lines describe them.
    if "IMAGE_ID" in names:
        return False
    bare_names = [re.sub(r"[([].*", "", re.sub(UNIT_NOTE, "", name)) for name in names]
    parts = [key[1] for key in map(key_of, bare_names) if key]
    names_a_turn = not {"w", "yaw", "q3"}.isdisjoint(parts)
    return len(parts) >= 6 or (len(parts) >= 3 and names_a_turn)


def _cells(line: str, separator: str) -> list[str]:
    cells = next(csv.reader([line.strip().strip("|")], delimiter=separator, skipinitialspace=separator == " "), [])
    return [cell.strip(' "') for cell in cells]


def _value(cell: str) -> str:
    """Text goes in quotes, so that it doesn't pass for a caption."""
    return f'"{cell}"' if re.match(r"(?!pi\b|(?i:nan|inf|n/a)\b)[^\W\d]", cell) else cell


def _rows(text: str, start: int, separator: str, width: int) -> tuple[list[list[str]], int]:
    """The rows that follow a header, and where they end. A row may start with an index that has no name."""
    rows: list[list[str]] = []
    end = start
    for count, line in enumerate(re.compile(_LINE).finditer(text, start)):
        if count > 4 * _MOST_ROWS:
            break
        if not rows and (re.match(_COMMENT_MARK, line[0]) or not re.search(r"\w", line[0])):
            continue
        cells = _cells(line[0], separator)
        has_index = len(cells) == width + 1 and separator == " " and cells[0].isdigit() and line[0].count(".") >= 3
        if has_index:
            cells = cells[1:]
        numbers = [cell for cell in cells if re.match(r"[-+]?\.?\d", cell)]
        if len(cells) != width or len(numbers) < 3 or re.search(_FIELD, line[0]):
            break
        rows.append(cells)
        end = line.end()
    return rows, end
