"""A scrolling list of numbered rows, which can be dragged into another order, swapped, switched off and removed."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from rotascope.picture.theme import Colour, faded
from rotascope.ui.kit import tips
from rotascope.ui.kit.binding import binding, im
from rotascope.ui.kit.look import FONT, look, measured, packed

ROW_PITCH = 28.0
_BUTTON = 22.0
_INDENT, _DEEPEST_INDENT = 10.0, 4


class Row(NamedTuple):
    text: str
    colour: Colour
    remark: str = ""
    """Follows the text, in grey."""
    indent: int = 0
    on: bool = True
    chosen: bool = False
    lit: bool = False
    swapped: bool = False
    """Whether the button that swaps it with the next row is marked."""


class RowEvent(NamedTuple):
    """For "drag", `place` is the row that the pointer has come to. Otherwise it is the row that is meant."""

    kind: Literal["point", "press", "drag", "switch", "remove", "swap"]
    place: int


def row_list(name: str, count: int, row_at: Callable[[int], Row], most: int, reveal: int | None) -> list[RowEvent]:
    """Shows `most` rows at a time, and asks only for those. It scrolls to the row to `reveal`."""
    pitch, events = ROW_PITCH * look.scale, []
    # Half a row more shows that the list goes on.
    height = pitch * (count if count <= most else most - 0.5)
    binding.begin_list(name, binding.room(), height)
    (left, top), width, scrolled = im.get_cursor_screen_pos(), binding.room(), im.get_scroll_y()
    first, last = int(scrolled / pitch), min(int((scrolled + height) / pitch), count - 1)
    row_width, pointer = width - _BUTTON * look.scale, im.get_mouse_pos()[1] - top
    for index in range(count):
        seen = first <= index <= last
        # The row that is held must go on existing while it scrolls out of sight, or the drag would end.
        if not (seen or im.is_mouse_down(0)):
            continue
        im.set_cursor_screen_pos((left, top + index * pitch))
        binding.area(f"{name} {index}", max(row_width - 2 * _BUTTON * look.scale, 1), pitch)
        if im.is_item_activated():
            events.append(RowEvent("press", index))
        elif im.is_item_active():
            events.append(RowEvent("drag", min(max(math.floor(pointer / pitch), first), last)))
            beyond = pointer - min(max(pointer, scrolled), scrolled + height)
            im.set_scroll_y(max(scrolled + min(max(beyond, -pitch), pitch) / 2, 0))
        elif im.is_item_hovered():
            events.append(RowEvent("point", index))
        if seen:
            tips.finish_item(f"{name} {index}", "Click to edit it, or drag it to another place")
            events += _row(name, index, row_at(index), left, top + index * pitch, row_width, index < count - 1)
    im.set_cursor_screen_pos((left, top))
    binding.space(1, count * pitch)
    if reveal is not None:
        im.set_scroll_y(max(min(scrolled, reveal * pitch), (reveal + 1) * pitch - height))
    im.end_child()
    return events


def _row(name: str, index: int, row: Row, left: float, top: float, width: float, has_next: bool) -> list[RowEvent]:
    theme, scale, canvas = look.theme, look.scale, im.get_window_draw_list()
    pitch, button, line = ROW_PITCH * scale, _BUTTON * scale, top + (ROW_PITCH - FONT) / 2 * scale
    fill = look.chosen if row.chosen else faded(theme.glow, 0.3) if row.lit else theme.background
    binding.draw_box(canvas, left, top + scale, width, pitch - 2 * scale, packed(fill), 5 * scale)
    colour, number = packed(row.colour if row.on else theme.faint), str(index + 1)
    chip = max(20 * scale, measured(number, scale) + 6 * scale)
    binding.draw_box(canvas, left + 4 * scale, top + 4 * scale, chip, 20 * scale, colour, 10 * scale)
    binding.draw_text(
        canvas, left + 4 * scale + (chip - measured(number, scale)) / 2, line, packed(theme.background), number
    )

    x = left + chip + (10 + _INDENT * min(row.indent, _DEEPEST_INDENT)) * scale
    remark = measured(f" {row.remark}", scale) if row.remark else 0
    text = _shortened(row.text, left + width - 2 * button - x - remark)
    binding.draw_text(canvas, x, line, colour, text)
    if row.remark:
        binding.draw_text(canvas, x + measured(text, scale), line, packed(theme.quiet), f" {row.remark}")

    right = left + width
    buttons = [
        (RowEvent("switch", index), "☑" if row.on else "☐", right - 2 * button, top, "Switch it on or off"),
        (RowEvent("remove", index), "×", right - button, top, "Remove it"),
    ]
    if has_next:
        tip = "Swap these two, and keep the old result as a ghost"
        buttons.append((RowEvent("swap", index), "⇅", right, top + pitch / 2, tip))
    return [
        event
        for event, sign, x, y, tip in buttons
        if _sign_button(f"{name} {index} {event.kind}", sign, x, y, tip, row.swapped and event.kind == "swap")
    ]


def _shortened(text: str, room: float) -> str:
    while len(text) > 2 and measured(text, look.scale) > room:
        text = text[:-2] + "…"
    return text


def _sign_button(name: str, sign: str, x: float, y: float, tip: str, marked: bool) -> bool:
    theme, scale, canvas = look.theme, look.scale, im.get_window_draw_list()
    width, height = _BUTTON * scale, ROW_PITCH * scale
    im.set_cursor_screen_pos((x, y))
    clicked = binding.area(name, width, height)
    if marked or im.is_item_hovered():
        fill = theme.accent if marked else look.hover
        binding.draw_box(
            canvas, x + 2 * scale, y + 3 * scale, width - 2 * scale, height - 6 * scale, packed(fill), 5 * scale
        )
    ink = packed(theme.background if marked else theme.quiet)
    binding.draw_text(
        canvas, x + scale + (width - measured(sign, scale)) / 2, y + (height - FONT * scale) / 2, ink, sign
    )
    tips.finish_item(name, tip)
    return clicked
