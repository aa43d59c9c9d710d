"""Panels, menus, headings and text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from rotascope.picture.picture import Rect
from rotascope.picture.theme import Colour, faded
from rotascope.ui.kit import tips, wrapping
from rotascope.ui.kit.binding import binding, im
from rotascope.ui.kit.frame import close_menu_on_escape
from rotascope.ui.kit.lettering import lettered
from rotascope.ui.kit.look import FONT, ROW, look, measured, packed

_TEXT = binding.colour_slot("TEXT") or 0
_MARGINS = 14 + 17


@contextmanager
def panel(name: str, rect: Rect, *, scrolls: bool = False, padding: float | None = None) -> Iterator[None]:
    """A fixed area, in window units. It has no background of its own."""
    # The scroll bar lies in the right margin, so that nothing moves when it comes.
    binding.set_content_width(max(rect.width - round(_MARGINS * look.scale), 1))
    binding.begin_panel(name, *rect, scrolls, False)
    if padding is not None:
        im.set_cursor_pos_y(padding * look.scale)
    yield
    im.end()


@contextmanager
def menu_bar(rect: Rect) -> Iterator[bool]:
    binding.begin_panel("menus", *rect, False, True)
    if binding.begin_menu_bar():
        style = im.get_style()
        spacing, style.item_spacing = style.item_spacing, (14 * look.scale, 9 * look.scale)
        yield True
        style.item_spacing = spacing
        im.end_menu_bar()
    else:
        yield False
    im.end()


@contextmanager
def menu(title: str) -> Iterator[bool]:
    opened = binding.begin_menu(lettered(title))
    if not opened:
        tips.finish_item(title, "")
    try:
        yield opened
    finally:
        # An item's command may fail, and Dear ImGui can't go on with a menu left open.
        if opened:
            close_menu_on_escape()
            im.end_menu()


def menu_item(title: str, keys: str = "", *, ticked: bool = False, enabled: bool = True, tip: str = "") -> bool:
    clicked = im.menu_item(lettered(title), keys, ticked, enabled)[0]
    tips.finish_item(title, tip)
    return clicked


def section(title: str, is_open: bool, tip: str = "") -> bool:
    """A heading that folds. Returns whether it is open now."""
    scale, theme, width = look.scale, look.theme, max(binding.room(), 1)
    (x, y), canvas = im.get_cursor_screen_pos(), im.get_window_draw_list()
    clicked = binding.area(f"section {title}", width, ROW * scale)
    binding.draw_box(canvas, x, y, width, 1, packed(theme.rule), 0)
    colour, top = packed(theme.accent if im.is_item_hovered() else theme.text), y + 8 * scale
    # Drawing it twice darkens it, since the typeface has no bold weight.
    for _ in range(2):
        binding.draw_text(canvas, x, top, colour, title)
    binding.draw_text(canvas, x + width - 10 * scale, top, packed(theme.quiet), "▾" if is_open else "▸")
    tips.finish_item(title, tip)
    return is_open != clicked


def label(text: str, colour: Colour | None = None, width: float = 0, *, align_right: bool = False) -> None:
    """One line, level with the widgets beside it."""
    scale, (x, y) = look.scale, im.get_cursor_screen_pos()
    top = y + (ROW - FONT) / 2 * scale
    if align_right:
        x += width * scale - measured(text, scale)
    binding.draw_text(im.get_window_draw_list(), x, top, packed(colour or look.theme.text), text)
    binding.space(width * scale or measured(text, scale), ROW * scale)


def runs(parts: Iterable[tuple[str, Colour]], width: float = 0) -> None:
    """A label in several colours."""
    scale, (left, y), canvas = look.scale, im.get_cursor_screen_pos(), im.get_window_draw_list()
    x = left
    for text, colour in parts:
        binding.draw_text(canvas, x, y + (ROW - FONT) / 2 * scale, packed(colour), text)
        x += measured(text, scale)
    binding.space(width * scale or x - left, ROW * scale)


def paragraph(text: str, colour: Colour | None = None, *, level: bool = False, room_for: Iterable[str] = ()) -> None:
    """With `level`, its first line is where a label's would be. It is as high as any text in `room_for`."""
    if not text:
        return
    if level:
        im.align_text_to_frame_padding()
    binding.push_colour(_TEXT, colour or look.theme.text)
    width = binding.room()
    wrapping.draw(text, width)
    im.pop_style_color()
    if heights := [wrapping.height(other, width) for other in room_for]:
        im.set_cursor_pos_y(im.get_cursor_pos_y() + max(heights) - im.get_item_rect_size()[1])
        binding.space(0, 0)


def code_line(text: str, lit: bool) -> bool:
    """A paragraph close below the last, which glows when it is lit. Returns whether the pointer is on it."""
    (x, y), width = im.get_cursor_screen_pos(), binding.room()
    if lit:
        height = wrapping.height(text, width)
        binding.draw_box(im.get_window_draw_list(), x, y, width, height, packed(faded(look.theme.glow, 0.3)), 3)
    wrapping.draw(text, width)
    pointed = im.is_item_hovered()
    im.set_cursor_pos_y(im.get_cursor_pos_y() - im.get_style().item_spacing[1])
    return pointed


def same_line(from_right: float = 0) -> None:
    """With `from_right`, what follows starts that many points from the right edge, if there is room."""
    im.same_line()
    if from_right:
        im.set_cursor_pos_x(im.get_cursor_pos_x() + max(binding.room() - from_right * look.scale, 0))


def tighten() -> None:
    """Moves the next line closer to the last one, to show that they belong together."""
    im.set_cursor_pos_y(im.get_cursor_pos_y() - 8 * look.scale)


def rule() -> None:
    (x, y), width = im.get_cursor_screen_pos(), max(binding.room(), 1)
    binding.draw_box(im.get_window_draw_list(), x, y, width, 1, packed(look.theme.rule), 0)
    binding.space(width, 2 * look.scale)


def room() -> float:
    """The points that are left on this line."""
    return binding.room() / look.scale


def height_left() -> float:
    """The points from here to the bottom of the panel, as if it weren't scrolled."""
    return (im.get_window_size()[1] - im.get_cursor_pos_y()) / look.scale


def skip(height: float) -> None:
    """Leaves this many points empty."""
    if height > 0:
        im.set_cursor_pos_y(im.get_cursor_pos_y() + height * look.scale)


def pointer_is_below(level: float) -> bool:
    """Whether it is over the panel, and below this many points of its content."""
    (left, top), (x, y) = im.get_cursor_screen_pos(), im.get_mouse_pos()
    return left <= x < left + binding.room() and y - top + im.get_cursor_pos_y() >= level * look.scale


def text_width(text: str) -> float:
    return measured(text, look.scale) / look.scale


def used_height() -> float:
    """The points from the top of the panel to the end of its content."""
    return im.get_cursor_pos_y() / look.scale
