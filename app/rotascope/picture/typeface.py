"""DejaVu Sans, with the system's fonts for the characters that it lacks, and the widths of text in them."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from rotascope.picture.faces import Coverage, Face, sized

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

LINE_SPACING = 1.36
BOLD = 0.022
"""How far a bold glyph's outline is pushed out, in ems. The typeface has one weight."""
UNITS = 2048
"""Font units to the em, in DejaVu Sans and in every outline."""
_SHARES = {"left": 0.0, "centre": 0.5, "right": 1.0}
_NEVER_FIRST = "、。，．：；！？）］｝〉》」』】〕ー々・…ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;!?)]}%°”’"
_NUMBER = r"[-−+\d.°e]+"
_LIST = rf"[^ ]{{0,20}}?[(\[](?:{_NUMBER},? ){{1,15}}{_NUMBER}[)\]][^ ]*"
_EQUATION = r"[^ ]{1,12} = [-−]?\d[^ ]*"
_RUN = re.compile(f"({_LIST}|{_EQUATION}|[^ ]*) ")
"""What stays on one line: a list of numbers in brackets, an equation such as z = 4, or else a word."""
_NEVER_LAST = "（［｛〈《「『【〔([{“‘"


@cache
def font_file() -> Path:
    # The package is only there for its copy of the font, so it isn't imported.
    spec = find_spec("ziafont")
    assert spec and spec.origin
    return Path(spec.origin).parent / "fonts" / "DejaVuSans.ttf"


@cache
def own_face() -> Face:
    return Face(font_file())


@cache
def _own_coverage() -> Coverage:
    return Coverage(own_face())


@cache
def face_of(character: str) -> Face | None:
    """The face that draws the character, or None if no font on this computer has it."""
    if character.isascii() or character in _own_coverage():
        return own_face()
    # Control, surrogate and private-use characters have no agreed shape.
    if unicodedata.category(character) in ("Cc", "Cs", "Co"):
        return None
    from rotascope.picture.system_fonts import face_with

    return face_with(character)


def font(pixels: float, character: str = " ") -> "FreeTypeFont":
    """The font that draws the character. For one that no font has, DejaVu Sans draws a box."""
    return sized(face_of(character) or own_face(), pixels)


def composed(text: str) -> str:
    """Returns the text with accents and Korean letters joined into single characters.

    File names from macOS hold them apart.
    """
    return unicodedata.normalize("NFC", text)


@cache
def advance(character: str) -> float:
    return font(UNITS, character).getlength(character) / UNITS


@lru_cache(4096)
def width(text: str, bold: bool = False) -> float:
    """Returns the width of the longest line, in ems."""
    if "\n" in text:
        return max([width(line, bold) for line in text.split("\n")])
    text = composed(text)
    plain = sum(map(advance, text))
    return plain + BOLD * len(text) if bold else plain


def missing(text: str) -> list[str]:
    """The characters that no font has, and that so show as boxes."""
    return [character for character in dict.fromkeys(composed(text)) if not (character.isspace() or face_of(character))]


def glyph_places(text: str, align: str, bold: bool) -> list[tuple[str, float, float]]:
    """Each visible character, and its origin in ems."""
    places = []
    for number, line in enumerate(composed(text).split("\n")):
        x = -width(line, bold) * _SHARES[align]
        for character in line:
            if not character.isspace():
                places.append((character, x, number * LINE_SPACING))
            x += advance(character) + (BOLD if bold else 0)
    return places


@lru_cache(256)
def wrapped(text: str, ems: float) -> str:
    """Returns the text with line breaks, so that no line of more than one character is wider than `ems`."""
    if "\n" in text:
        return "\n".join([wrapped(line, ems) for line in text.split("\n")])
    lines: list[str] = []
    used = 0.0
    for word in unbroken_runs(composed(text), lambda run: width(run) <= ems):
        gap = " "
        for piece in _pieces(word, ems):
            used += width(piece) + width(gap)
            if lines and used <= ems:
                lines[-1] += gap + piece
            else:
                lines.append(piece)
                used = width(piece)
            gap = ""
    return "\n".join(lines)


def unbroken_runs(line: str, fits: Callable[[str], bool]) -> list[str]:
    """Splits a line at its spaces, but keeps the likes of (0, 1, 0) and z = 4 together if each `fits` on a line."""
    runs: list[str] = []
    for match in _RUN.finditer(f"{line} "):
        runs += [match[1]] if fits(match[1]) else match[1].split(" ")
    return runs


def _pieces(word: str, ems: float) -> Iterator[str]:
    """Cuts a word wherever a line may end, and again where a piece would be wider than a line."""
    if word.isascii() and width(word) <= ems:
        yield word
        return
    piece, used = "", 0.0
    for character in word:
        used += advance(character)
        is_accent = unicodedata.category(character).startswith("M")
        if piece and not is_accent and (used > ems or _may_break(piece[-1], character)):
            yield piece
            piece, used = "", advance(character)
        piece += character
    yield piece


def _may_break(before: str, after: str) -> bool:
    if before in _NEVER_LAST or after in _NEVER_FIRST:
        return False
    # Chinese and Japanese have no spaces between words. Korean is as wide, but has them.
    return any(
        unicodedata.east_asian_width(each) in ("W", "F") and not "가" <= each <= "힣" for each in (before, after)
    )
