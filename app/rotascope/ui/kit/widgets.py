"""Controls. Each returns a new value only in the frame when the user changes it. Widths are in points."""

from collections.abc import Mapping

from rotascope.picture.theme import Colour, mixed
from rotascope.ui.kit import tips
from rotascope.ui.kit.binding import binding, im
from rotascope.ui.kit.frame import close_menu_on_escape, enter_was_pressed, frame_count
from rotascope.ui.kit.lettering import lettered, notice
from rotascope.ui.kit.look import CLEAR, FONT, KNOB, ROW, look, measured, packed

_FRAME_SLOTS = [
    binding.colour_slot(name) or 0 for name in ("FRAME_BG", "FRAME_BG_HOVERED", "FRAME_BG_ACTIVE", "BORDER")
]
_drafts: dict[str, tuple[str, int]] = {}
"""What is being typed in each field, and the last frame in which the field was drawn."""


def _width(points: float) -> float:
    """Returns the width in window units. A width of 0 means the rest of the line."""
    return max(points * look.scale if points else binding.room(), 1)


def _pressable(name: str, text: str, width: float, fill: Colour | None, ink: Colour, *, framed: bool) -> bool:
    scale, (x, y), canvas = look.scale, im.get_cursor_screen_pos(), im.get_window_draw_list()
    clicked = binding.area(name, width, ROW * scale)
    if im.is_item_hovered():
        fill = mixed(fill, look.theme.text, 0.08) if fill else look.hover
    if framed:
        binding.draw_box(canvas, x, y, width, ROW * scale, packed(look.theme.rule), 5 * scale)
    if fill:
        edge = 1 if framed else 0
        binding.draw_box(
            canvas, x + edge, y + edge, width - 2 * edge, ROW * scale - 2 * edge, packed(fill), 4.5 * scale
        )
    binding.draw_text(canvas, x + (width - measured(text, scale)) / 2, y + (ROW - FONT) / 2 * scale, packed(ink), text)
    return clicked


def button(
    text: str, tip: str = "", *, name: str = "", width: float = 0, kind: str = "plain", enabled: bool = True
) -> bool:
    """`kind` is "plain", "main" for the likeliest next step, or "bare" for one without a frame."""
    theme, size = look.theme, width * look.scale or measured(text, look.scale) + 20 * look.scale
    fill, ink = {
        "plain": (theme.background, theme.text),
        "main": (theme.accent, theme.background),
        "bare": (None, theme.quiet),
    }[kind]
    if not enabled:
        fill, ink = fill and theme.card, theme.faint
    clicked = _pressable(name or text, text, max(size, 1), fill, ink, framed=kind == "plain")
    tips.finish_item(name or text, tip)
    return clicked and enabled


def joined_buttons(tips_by_text: Mapping[str, str], width: float) -> str | None:
    """Buttons in one frame, which share the width. Returns the text of the one that was pressed."""
    theme, scale, (x, y), canvas = look.theme, look.scale, im.get_cursor_screen_pos(), im.get_window_draw_list()
    size, height, pressed = _width(width), ROW * scale, None
    binding.draw_box(canvas, x, y, size, height, packed(theme.rule), 5 * scale)
    binding.draw_box(canvas, x + 1, y + 1, size - 2, height - 2, packed(theme.background), 4.5 * scale)
    padding = (size - sum(measured(text, scale) for text in tips_by_text)) / len(tips_by_text)
    for index, (text, tip) in enumerate(tips_by_text.items()):
        if index:
            im.same_line(0, 0)
            binding.draw_box(canvas, im.get_cursor_screen_pos()[0], y, 1, height, packed(theme.rule), 0)
        if _pressable(text, text, max(measured(text, scale) + padding, 1), None, theme.text, framed=False):
            pressed = text
        tips.finish_item(text, tip)
    return pressed


def segments(
    name: str,
    current: str,
    options: Mapping[str, str],
    tip: Mapping[str, str] | None = None,
    *,
    fill: bool = True,
    within: float = 0,
) -> str | None:
    """A row of options, of which one is chosen. `options` maps each to its text.

    It takes the rest of the line, or stays `within` that many points. Without `fill` it may take less.
    """
    theme, scale, picked = look.theme, look.scale, None
    widths = [measured(text, scale) for text in options.values()]
    spare = (_width(within) - sum(widths) - 2 * scale * (len(widths) - 1)) / len(widths)
    padding = max(spare if fill else min(spare, 24 * scale), 1)
    for index, ((option, text), width) in enumerate(zip(options.items(), widths, strict=True)):
        if index:
            im.same_line(0, 2 * scale)
        colours = (look.chosen, theme.accent) if option == current else (None, theme.quiet)
        if _pressable(f"{name} {option}", text, width + padding, *colours, framed=False) and option != current:
            picked = option
        tips.finish_item(f"{name} {option}", tip.get(option, "") if tip else "")
    return picked


def toggle(text: str, value: bool, tip: str = "") -> bool:
    """A switch. Returns its state."""
    theme, scale = look.theme, look.scale
    (x, y), canvas = im.get_cursor_screen_pos(), im.get_window_draw_list()
    if binding.area(text, measured(text, scale) + 40 * scale, ROW * scale):
        value = not value
    track = packed(theme.accent if value else theme.faint)
    binding.draw_box(canvas, x, y + 5 * scale, 28 * scale, 16 * scale, track, 8 * scale)
    binding.draw_disc(canvas, x + (20 if value else 8) * scale, y + 13 * scale, 6 * scale, packed(theme.background))
    binding.draw_text(canvas, x + 34 * scale, y + (ROW - FONT) / 2 * scale, packed(theme.text), text)
    tips.finish_item(text, tip)
    return value


def choice(name: str, current: str, options: Mapping[str, str], tip: str = "", width: float = 0) -> str | None:
    """A list that drops down."""
    size, picked, (x, y), canvas = _width(width), None, im.get_cursor_screen_pos(), im.get_window_draw_list()
    im.set_next_item_width(size)
    if binding.begin_combo(f"##{name}", lettered(options.get(current, current))):
        for option, text in options.items():
            if im.selectable(lettered(text), option == current)[0] and option != current:
                picked = option
            tips.finish_item(f"{name} {option}", "")
        close_menu_on_escape()
        im.end_combo()
    else:
        tips.finish_item(name, tip)
    top = y + (ROW - FONT) / 2 * look.scale
    binding.draw_text(canvas, x + size - 15 * look.scale, top, packed(look.theme.quiet), "▾")
    return picked


def slider(
    name: str, value: float, low: float, high: float, colour: Colour, tip: str = "", *, width: float = 0, ticks: int = 0
) -> float | None:
    """Dear ImGui's slider, drawn as a thin track that fills from zero. `ticks` cuts it into equal parts."""
    theme, scale, size = look.theme, look.scale, _width(width)
    (x, y), canvas = im.get_cursor_screen_pos(), im.get_window_draw_list()
    im.set_next_item_width(size)
    for slot in _FRAME_SLOTS:
        binding.push_colour(slot, CLEAR)
    value = min(max(value, low), high)
    changed, moved = binding.slider(f"##{name}", value, low, high)
    im.pop_style_color(len(_FRAME_SLOTS))

    left, middle = x + 2 + KNOB * scale / 2, y + ROW * scale / 2
    span = size - 2 * (left - x)
    zero, knob = (left + span * (at - low) / (high - low) for at in (max(low, 0), moved if changed else value))
    binding.draw_box(
        canvas, left - 2 * scale, middle - 2 * scale, span + 4 * scale, 4 * scale, packed(theme.rule), 2 * scale
    )
    for tick in range(1, ticks):
        binding.draw_box(
            canvas, left + span * tick / ticks - scale, middle - 5 * scale, 2 * scale, 10 * scale, packed(theme.rule), 0
        )
    binding.draw_box(canvas, min(zero, knob), middle - 2 * scale, abs(knob - zero), 4 * scale, packed(colour), 0)
    binding.draw_disc(canvas, knob, middle, (KNOB / 2 + 1 if tips.hovered() else KNOB / 2) * scale, packed(colour))
    binding.draw_disc(canvas, knob, middle, 3 * scale, packed(theme.background))
    tips.finish_item(name, tip)
    return moved if changed else None


def field(name: str, shown: str, tip: str = "", width: float = 0) -> str | None:
    """A field for a value that applies once it is typed in full: on Enter, Tab or a click elsewhere."""
    im.set_next_item_width(_width(width))
    changed, text = binding.line_input(f"##{name}", shown, True)
    notice(text)
    tips.finish_item(name, tip)
    if not (changed or name in _drafts):
        return None
    typed, frame = (text, frame_count()) if changed else _drafts.pop(name)
    if frame < frame_count() - 1:
        # The field went away in the middle of the typing, so its text was never confirmed.
        return None
    if im.is_item_active():
        _drafts[name] = typed, frame_count()
        return None
    _drafts.pop(name, None)
    return typed if typed != shown else None


def text_box(
    name: str,
    text: str,
    tip: str = "",
    *,
    width: float = 0,
    lines: int = 1,
    select_all: bool = False,
    focus: bool = False,
) -> str:
    """A box for text that applies as it is typed. Returns it as it stands."""
    if focus:
        im.set_keyboard_focus_here()
    if lines == 1:
        im.set_next_item_width(_width(width))
        changed, typed = binding.line_input(f"##{name}", text, select_all)
    else:
        changed, typed = binding.lines_input(f"##{name}", text, _width(width), (lines * FONT + 12) * look.scale)
    notice(typed)
    tips.finish_item(name, tip)
    return typed if changed else text


def entered() -> bool:
    """Whether Enter has just ended the typing in the last field."""
    return im.is_item_deactivated() and enter_was_pressed()


def progress(share: float, width: float = 0) -> None:
    scale, size, (x, y), canvas = look.scale, _width(width), im.get_cursor_screen_pos(), im.get_window_draw_list()
    for length, colour in ((size, look.theme.rule), (max(size * share, 8 * scale), look.theme.accent)):
        binding.draw_box(canvas, x, y + 9 * scale, length, 8 * scale, packed(colour), 4 * scale)
    binding.space(size, ROW * scale)
