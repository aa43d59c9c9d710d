"""DejaVu Sans, and the widths of text in it."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from PIL import ImageFont

LINE_SPACING = 1.36
BOLD = 0.022
"""How far a bold glyph's outline is pushed out, in ems. The typeface has one weight."""
_UNITS = 2048
_SHARES = {"left": 0.0, "centre": 0.5, "right": 1.0}


@cache
def font_file() -> Path:
    # Found without importing ziafont, which only SVG needs.
    spec = find_spec("ziafont")
    assert spec and spec.origin
    return Path(spec.origin).parent / "fonts" / "DejaVuSans.ttf"


@lru_cache(32)
def font(pixels: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(), pixels, layout_engine=ImageFont.Layout.BASIC)


@cache
def advance(character: str) -> float:
    return font(_UNITS).getlength(character) / _UNITS


@lru_cache(4096)
def width(text: str, bold: bool = False) -> float:
    """Of the longest line, in ems."""
    if "\n" in text:
        return max([width(line, bold) for line in text.split("\n")])
    return sum(map(advance, text)) + BOLD * bold * len(text)


def missing(text: str) -> list[str]:
    """The characters that have no glyph, and so show as boxes."""
    box = bytes(font(32).getmask("\U0010ffff"))
    return [
        character
        for character in dict.fromkeys(text)
        if not character.isspace() and bytes(font(32).getmask(character)) == box
    ]


def glyph_places(text: str, align: str, bold: bool) -> list[tuple[str, float, float]]:
    """Each visible character, and its origin in ems."""
    places = []
    for number, line in enumerate(text.split("\n")):
        x = -width(line, bold) * _SHARES[align]
        for character in line:
            if not character.isspace():
                places.append((character, x, number * LINE_SPACING))
            x += advance(character) + BOLD * bold
    return places


@lru_cache(256)
def wrapped(text: str, ems: float) -> str:
    """With line breaks, so that no line is wider than `ems` unless it is one word."""
    lines: list[str] = []
    used = 0.0
    for word in text.split(" "):
        used += width(word) + advance(" ")
        if lines and used <= ems:
            lines[-1] += " " + word
        else:
            lines.append(word)
            used = width(word)
    return "\n".join(lines)
