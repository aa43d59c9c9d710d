"""Text, boxes and strokes as SVG. Glyphs are outlines, so a figure looks the same where the typeface is missing."""

from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from typing import Any

import ziafont

from rotascope.picture import typeface
from rotascope.picture.picture import Box, Mark, Text
from rotascope.picture.theme import Colour

_UNITS = 2048


def number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def path(points: Iterable[Sequence[float]]) -> str:
    return "M" + " ".join(f"{number(point[0])} {number(point[1])}" for point in points)


def code(colour: Sequence[float]) -> str:
    return "#" + bytes(round(min(part, 1) * 255) for part in colour[:3]).hex()


def paint(kind: str, colour: Colour) -> str:
    return f'{kind}="{code(colour)}"' + (f' {kind}-opacity="{colour[3]:.3g}"' if colour[3] < 1 else "")


class MarkWriter:
    def __init__(self) -> None:
        self._glyphs: dict[str, str] = {}

    def definitions(self) -> str:
        return "\n".join(
            f'<path id="u{ord(character):x}" d="{outline}"/>' for character, outline in self._glyphs.items()
        )

    def element(self, mark: Mark) -> str:
        if isinstance(mark, Text):
            return self._text(mark)
        if isinstance(mark, Box):
            return _box(mark)
        style = f'{paint("stroke", mark.colour)} stroke-width="{number(mark.width)}" stroke-linecap="round"'
        return f'<path d="{path(mark.points)}" fill="none" {style}/>'

    def _text(self, text: Text) -> str:
        uses = []
        for character, x, y in typeface.glyph_places(text.text, text.align, text.bold):
            place = f'x="{round(x * _UNITS)}"' + (f' y="{round(y * _UNITS)}"' if y else "")
            if outline := _outline(character):
                self._glyphs[character] = outline
                uses.append(f'<use xlink:href="#u{ord(character):x}" {place}/>')
            else:
                uses.append(
                    f'<text {place} font-size="{_UNITS * 0.6:.0f}" font-family="sans-serif">{escape(character)}</text>'
                )
        weight = f' {paint("stroke", text.colour)} stroke-width="{2 * typeface.BOLD * _UNITS:.0f}"' if text.bold else ""
        place = f"translate({number(text.x)} {number(text.y)}) scale({text.size / _UNITS:.5g})"
        label = escape(" ".join(text.text.split()))
        return f'<g aria-label="{label}" transform="{place}" {paint("fill", text.colour)}{weight}>{"".join(uses)}</g>'


def _box(box: Box) -> str:
    inset = box.outline / 2
    width, height = max(box.width - box.outline, 0), max(box.height - box.outline, 0)
    radius = max(min(box.radius - inset, width / 2, height / 2), 0)
    style = paint("fill", box.colour)
    if box.outline:
        style = f'fill="none" {paint("stroke", box.colour)} stroke-width="{number(box.outline)}"'
    size = f'width="{number(width)}" height="{number(height)}" rx="{number(radius)}"'
    return f'<rect x="{number(box.x + inset)}" y="{number(box.y + inset)}" {size} {style}/>'


@cache
def _font() -> Any:
    return ziafont.Font(typeface.font_file())


@cache
def _outline(character: str) -> str:
    """Empty for a character that the typeface lacks, which the viewer's own fonts may have."""
    if not _font().glyphindex(character):
        return ""
    return "".join(step.path(0, 0, 1).strip() for step in _font().glyph(character).operators) + "Z"
