"""The calls that differ between bindings, for `imgui`. Its own GLFW input is lossy, so ours feeds it instead."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import glfw
import imgui

from rotascope.picture.theme import Colour
from rotascope.picture.typeface import face_of, font_file, own_face
from rotascope.ui.kit.lettering import USUAL, lettered
from rotascope.ui.kit.painter import PanelPainter

im: Any = imgui
_FIXED = im.WINDOW_NO_TITLE_BAR | im.WINDOW_NO_RESIZE | im.WINDOW_NO_MOVE | im.WINDOW_NO_BACKGROUND
_FIXED |= im.WINDOW_NO_BRING_TO_FRONT_ON_FOCUS | im.WINDOW_NO_FOCUS_ON_APPEARING
_UNSCROLLED = im.WINDOW_NO_SCROLLBAR | im.WINDOW_NO_SCROLL_WITH_MOUSE
_KEYS = "TAB HOME END DELETE BACKSPACE ENTER ESCAPE A C V X Y Z"
_COLOUR_NAMES = {"POPUP_BG": "POPUP_BACKGROUND", "MENU_BAR_BG": "MENUBAR_BACKGROUND"}


class Backend:
    def __init__(self, get_clipboard: Callable[[], str], set_clipboard: Callable[[str], None]) -> None:
        self._context = im.create_context()
        self.io = io = im.get_io()
        io.ini_file_name = None
        # Smooth lines from the atlas would need it filtered.
        im.get_style().anti_aliased_line_use_tex = False
        io.config_cursor_blink = False
        io.get_clipboard_text_fn, io.set_clipboard_text_fn = get_clipboard, set_clipboard
        for name in _KEYS.split():
            io.key_map[getattr(im, f"KEY_{name}")] = getattr(glfw, f"KEY_{name}")
        for name in ("LEFT", "RIGHT", "UP", "DOWN"):
            io.key_map[getattr(im, f"KEY_{name}_ARROW")] = getattr(glfw, f"KEY_{name}")
        io.key_map[im.KEY_PAD_ENTER] = glfw.KEY_KP_ENTER
        self._own, self._font = sorted(USUAL), (0.0, 0.0)
        self._borrowed: list[str] = []
        self._painter = PanelPainter()

    def set_font(self, size: float, density: float) -> None:
        self._font, fonts = (size, density), self.io.fonts
        # Dear ImGui reads the ranges only when it builds the atlas, so they are held until then.
        ranges = [_ranges(characters) for characters in (self._own, self._borrowed) if characters]
        fonts.clear()
        fonts.add_font_from_file_ttf(str(font_file()), size * density, _font_config(merge=False), ranges[0])
        if self._borrowed:
            self._merge_borrowed(size * density, ranges[1])
        self.io.font_global_scale = 1 / density
        self._painter.set_glyphs(*fonts.get_tex_data_as_alpha8())
        fonts.clear_tex_data()

    def add_characters(self, characters: list[str]) -> None:
        """This binding's atlas can't grow, so it is built again."""
        for character in characters:
            (self._own if face_of(character) == own_face() else self._borrowed).append(character)
        self.set_font(*self._font)

    def _merge_borrowed(self, pixels: float, ranges: Any) -> None:
        from tempfile import TemporaryDirectory

        from rotascope.ui.kit.borrowed_font import font_with

        # It takes fonts only from files. If none can be written, those characters stay question marks.
        with suppress(OSError), TemporaryDirectory(prefix="rotascope-") as folder:
            path = Path(folder, "borrowed.ttf")
            path.write_bytes(font_with(self._borrowed))
            self.io.fonts.add_font_from_file_ttf(str(path), pixels, _font_config(merge=True), ranges)

    def pointer(self, x: float, y: float, buttons: frozenset[int], wheel: float) -> None:
        self.io.mouse_pos, self.io.mouse_wheel = (x, y), wheel
        for button in range(3):
            self.io.mouse_down[button] = button in buttons

    def modifiers(self, mods: int) -> None:
        io = self.io
        io.key_ctrl, io.key_shift = bool(mods & glfw.MOD_CONTROL), bool(mods & glfw.MOD_SHIFT)
        io.key_alt, io.key_super = bool(mods & glfw.MOD_ALT), bool(mods & glfw.MOD_SUPER)

    def key(self, key: int, down: bool) -> None:
        if 0 <= key < 512:
            self.io.keys_down[key] = down

    def character(self, code: int) -> None:
        self.io.add_input_character(code)

    def begin(self, size: tuple[int, int], density: float, seconds: float) -> None:
        self.io.display_size, self.io.display_fb_scale, self.io.delta_time = size, (density, density), seconds
        im.new_frame()

    def draw(self) -> None:
        im.render()
        lists = [
            (
                (each.vtx_buffer_data, each.vtx_buffer_size),
                (each.idx_buffer_data, each.idx_buffer_size),
                [(command.clip_rect, command.elem_count) for command in each.commands],
            )
            for each in im.get_draw_data().commands_lists
        ]
        if lists:
            self._painter.draw(lists, self.io.display_size, self.io.display_fb_scale[0])

    def close(self) -> None:
        im.destroy_context(self._context)


def _ranges(characters: list[str]) -> Any:
    return im.GlyphRanges([*(code for code in map(ord, characters) for _ in ("first", "last")), 0])


def _font_config(*, merge: bool) -> Any:
    return im.FontConfig(oversample_h=1, oversample_v=1, pixel_snap_h=True, rasterizer_multiply=1.1, merge_mode=merge)


def colour_slot(name: str) -> int | None:
    return getattr(im, "COLOR_" + _COLOUR_NAMES.get(name, name).replace("_BG", "_BACKGROUND"), None)


def push_colour(slot: int, colour: Colour) -> None:
    im.push_style_color(slot, *colour)


def begin_panel(name: str, x: float, y: float, width: float, height: float, scrolls: bool, menus: bool) -> None:
    im.set_next_window_position(x, y)
    im.set_next_window_size(width, height)
    im.begin(name, False, _FIXED | (0 if scrolls else _UNSCROLLED) | (im.WINDOW_MENU_BAR if menus else 0))


def set_content_width(width: float) -> None:
    im.set_next_window_content_size(width, 0)


def begin_list(name: str, width: float, height: float) -> None:
    im.begin_child(name, width, height, False, im.WINDOW_NO_BACKGROUND)


def begin_menu(label: str) -> bool:
    return im.begin_menu(label).opened


def begin_menu_bar() -> bool:
    return im.begin_menu_bar().opened


def begin_combo(name: str, shown: str) -> bool:
    return im.begin_combo(name, shown, im.COMBO_HEIGHT_LARGEST | im.COMBO_NO_ARROW_BUTTON).opened


def any_popup_open() -> bool:
    return im.is_popup_open("", im.POPUP_ANY_POPUP)


def room() -> float:
    return im.get_content_region_available_width()


def space(width: float, height: float) -> None:
    im.dummy(width, height)


def area(name: str, width: float, height: float) -> bool:
    return im.invisible_button(name, width, height)


def slider(name: str, value: float, low: float, high: float) -> tuple[bool, float]:
    return im.slider_float(name, value, low, high, " ", im.SLIDER_FLAGS_NO_INPUT | im.SLIDER_FLAGS_NO_ROUND_TO_FORMAT)


def line_input(name: str, text: str, select_all: bool) -> tuple[bool, str]:
    return im.input_text(name, text, -1, im.INPUT_TEXT_AUTO_SELECT_ALL if select_all else 0)


def lines_input(name: str, text: str, width: float, height: float) -> tuple[bool, str]:
    return im.input_text_multiline(name, text, -1, width, height)


def draw_box(canvas: Any, x: float, y: float, width: float, height: float, colour: int, radius: float) -> None:
    canvas.add_rect_filled(x, y, x + width, y + height, colour, radius)


def draw_disc(canvas: Any, x: float, y: float, radius: float, colour: int) -> None:
    canvas.add_circle_filled(x, y, radius, colour, 20)


def draw_text(canvas: Any, x: float, y: float, colour: int, text: str) -> None:
    canvas.add_text(x, y, colour, lettered(text))
