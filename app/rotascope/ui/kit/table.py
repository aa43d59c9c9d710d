"""A grid of text whose cells can be pointed at and lit."""

from collections.abc import Collection, Sequence

from rotascope.picture.theme import Colour, faded
from rotascope.ui.kit import tips
from rotascope.ui.kit.binding import binding, im
from rotascope.ui.kit.look import FONT, look, measured, packed

Cell = tuple[str, Colour]
Run = tuple[str, Colour, bool]
"""Part of a line, and whether it is lit."""


def table(
    name: str,
    rows: Sequence[Sequence[Cell]],
    tip: str = "",
    *,
    lit: Collection[tuple[int, int]] = (),
    heading: float = 0,
    pitch: float = 20,
) -> tuple[int, int] | None:
    """Returns the row and column under the pointer.

    Cells are right-aligned in equal columns. With `heading`, the first column is that many points wide instead, and
    left-aligned. `pitch` is the height of a row.
    """
    scale, (left, top), canvas = look.scale, im.get_cursor_screen_pos(), im.get_window_draw_list()
    total, height, first = max(binding.room(), 1), pitch * scale, heading * scale
    binding.space(total, height * len(rows))
    tips.finish_item(name, tip)
    if not im.is_item_visible():
        return None
    equal_columns = len(rows[0]) - 1 if heading else len(rows[0])
    width = max(total - first, 1) / equal_columns
    left_of = [left + first + width * index for index in range(equal_columns + 1)]
    if heading:
        left_of.insert(0, left)
    glow = packed(faded(look.theme.glow, 0.3))
    for row, column in lit:
        binding.draw_box(canvas, left_of[column], top + row * height, width, height, glow, 0)
    draw, inset = binding.draw_text, 4 * scale
    for row, cells in enumerate(rows):
        y = top + row * height + (height - FONT * scale) / 2
        for column, (text, colour) in enumerate(cells):
            if text:
                x = left if heading and not column else left_of[column + 1] - measured(text, scale) - inset
                draw(canvas, x, y, packed(colour), text)
    if not im.is_item_hovered():
        return None
    x, y = im.get_mouse_pos()
    return min(int((y - top) / height), len(rows) - 1), sum(x >= edge for edge in left_of[1:-1])


def formula_table(
    name: str, rows: Sequence[Sequence[Sequence[Sequence[Run]]]], tip: str, lit: Collection[tuple[int, int]]
) -> tuple[int, int] | None:
    """Like `table`, with up to two lines of runs in each cell."""
    scale, (left, top), canvas = look.scale, im.get_cursor_screen_pos(), im.get_window_draw_list()
    width, height = binding.room() / len(rows[0]), 42 * scale
    pointed = table(name, [[("", look.theme.text)] * len(rows[0])] * len(rows), tip, lit=lit, pitch=42)
    for row, cells in enumerate(rows):
        for column, lines in enumerate(cells):
            for number, line in enumerate(lines):
                x = left + (column + 1) * width - 4 * scale - sum(measured(text, scale) for text, _, _ in line)
                y = top + (row + 0.5) * height + (number - len(lines) / 2) * FONT * scale
                for text, colour, glowing in line:
                    if glowing:
                        glow = packed(faded(look.theme.glow, 0.45))
                        binding.draw_box(canvas, x - scale, y, measured(text, scale) + 2 * scale, FONT * scale, glow, 3)
                    binding.draw_text(canvas, x, y, packed(colour), text)
                    x += measured(text, scale)
    return pointed
