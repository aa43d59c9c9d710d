"""The calls that differ between bindings, for `slimgui`."""

from collections.abc import Callable
from typing import Any

import glfw
from slimgui import imgui
from slimgui.integrations.opengl import OpenGLRenderer

from rotascope.picture.theme import Colour
from rotascope.picture.typeface import face_of, font_file, own_face
from rotascope.ui.kit.lettering import lettered

im: Any = imgui
_FLAGS = im.WindowFlags
_FIXED = _FLAGS.NO_TITLE_BAR | _FLAGS.NO_RESIZE | _FLAGS.NO_MOVE | _FLAGS.NO_BACKGROUND
_FIXED |= _FLAGS.NO_BRING_TO_FRONT_ON_FOCUS | _FLAGS.NO_FOCUS_ON_APPEARING
_UNSCROLLED = _FIXED | _FLAGS.NO_SCROLLBAR | _FLAGS.NO_SCROLL_WITH_MOUSE
_WITH_MENUS = _UNSCROLLED | _FLAGS.MENU_BAR
_COMBO = im.ComboFlags.HEIGHT_LARGEST | im.ComboFlags.NO_ARROW_BUTTON
_SLIDER = im.SliderFlags.NO_INPUT | im.SliderFlags.NO_ROUND_TO_FORMAT
_SAME_KEYS = "TAB HOME END DELETE BACKSPACE ENTER ESCAPE A C V X Y Z"
_KEYS = {
    **{getattr(glfw, f"KEY_{name}"): im.Key[f"KEY_{name}"] for name in _SAME_KEYS.split()},
    **{getattr(glfw, f"KEY_{name}"): im.Key[f"KEY_{name}_ARROW"] for name in ("LEFT", "RIGHT", "UP", "DOWN")},
    glfw.KEY_KP_ENTER: im.Key.KEY_KEYPAD_ENTER,
}
_MODIFIERS = {
    glfw.MOD_CONTROL: im.Key.MOD_CTRL,
    glfw.MOD_SHIFT: im.Key.MOD_SHIFT,
    glfw.MOD_ALT: im.Key.MOD_ALT,
    glfw.MOD_SUPER: im.Key.MOD_SUPER,
}


class Backend:
    def __init__(self, get_clipboard: Callable[[], str], set_clipboard: Callable[[str], None]) -> None:
        self._context = im.create_context()
        self.io = io = im.get_io()
        io.ini_filename = None
        io.config_input_text_cursor_blink = False
        # The window already hands over one change a frame.
        io.config_input_trickle_event_queue = False
        io.backend_flags |= im.BackendFlags.RENDERER_HAS_VTX_OFFSET | im.BackendFlags.RENDERER_HAS_TEXTURES
        io.fonts.add_font_from_memory_ttf(font_file().read_bytes(), 16)
        self._renderer = OpenGLRenderer()
        self._get_clipboard, self._set_clipboard = get_clipboard, set_clipboard
        self._font_size = 16.0
        self._commanding = self._copying = False

    def set_font(self, size: float, density: float) -> None:
        """This binding draws glyphs as they are needed, at the framebuffer's density."""
        self._font_size = size

    def add_characters(self, characters: list[str]) -> None:
        if borrowed := [character for character in characters if face_of(character) != own_face()]:
            from rotascope.ui.kit.borrowed_font import font_with

            config = im.FontConfig()
            config.merge_mode = True
            self.io.fonts.add_font_from_memory_ttf(font_with(borrowed), 16, config)

    def pointer(self, x: float, y: float, buttons: frozenset[int], wheel: float) -> None:
        self.io.add_mouse_pos_event(x, y)
        self.io.add_mouse_wheel_event(0, wheel)
        for button in range(3):
            self.io.add_mouse_button_event(button, button in buttons)

    def modifiers(self, mods: int) -> None:
        self._commanding = bool(mods & (glfw.MOD_CONTROL | glfw.MOD_SUPER))
        for bit, key in _MODIFIERS.items():
            self.io.add_key_event(key, bool(mods & bit))

    def key(self, key: int, down: bool) -> None:
        if key in _KEYS:
            self.io.add_key_event(_KEYS[key], down)
        # Its clipboard is private on Linux, so text is carried to and from the system's.
        if down and self._commanding and self.io.want_text_input:
            self._copying = key in (glfw.KEY_C, glfw.KEY_X)
            if self._copying or key == glfw.KEY_V:
                im.set_clipboard_text("" if self._copying else self._get_clipboard())

    def character(self, code: int) -> None:
        self.io.add_input_character(code)

    def begin(self, size: tuple[int, int], density: float, seconds: float) -> None:
        self.io.display_size, self.io.display_framebuffer_scale, self.io.delta_time = size, (density, density), seconds
        im.new_frame()
        im.push_font(None, self._font_size)

    def draw(self) -> None:
        if self._copying and (copied := im.get_clipboard_text()):
            self._set_clipboard(copied)
        self._copying = False
        im.pop_font()
        im.render()
        self._renderer.render(im.get_draw_data())

    def close(self) -> None:
        self._renderer.shutdown()
        im.destroy_context(self._context)


def colour_slot(name: str) -> int | None:
    return getattr(im.Col, name, None)


def push_colour(slot: int, colour: Colour) -> None:
    im.push_style_color(slot, colour)


def begin_panel(name: str, x: float, y: float, width: float, height: float, scrolls: bool, menus: bool) -> None:
    im.set_next_window_pos((x, y))
    im.set_next_window_size((width, height))
    im.begin(name, False, _WITH_MENUS if menus else _FIXED if scrolls else _UNSCROLLED)


def set_content_width(width: float) -> None:
    im.set_next_window_content_size((width, 0))


def begin_list(name: str, width: float, height: float) -> None:
    im.begin_child(name, (width, height), im.ChildFlags.NONE, _FLAGS.NO_BACKGROUND)


def begin_menu(label: str) -> bool:
    return im.begin_menu(label)


def begin_menu_bar() -> bool:
    return im.begin_menu_bar()


def begin_combo(name: str, shown: str) -> bool:
    return im.begin_combo(name, shown, _COMBO)


def any_popup_open() -> bool:
    return im.is_popup_open("", im.PopupFlags.ANY_POPUP)


def room() -> float:
    return im.get_content_region_avail()[0]


def space(width: float, height: float) -> None:
    im.dummy((width, height))


def area(name: str, width: float, height: float) -> bool:
    return im.invisible_button(name, (width, height))


def slider(name: str, value: float, low: float, high: float) -> tuple[bool, float]:
    return im.slider_float(name, value, low, high, " ", _SLIDER)


def line_input(name: str, text: str, select_all: bool) -> tuple[bool, str]:
    return im.input_text(name, text, im.InputTextFlags.AUTO_SELECT_ALL if select_all else im.InputTextFlags.NONE)


def lines_input(name: str, text: str, width: float, height: float) -> tuple[bool, str]:
    return im.input_text_multiline(name, text, (width, height))


def draw_box(canvas: Any, x: float, y: float, width: float, height: float, colour: int, radius: float) -> None:
    canvas.add_rect_filled((x, y), (x + width, y + height), colour, radius)


def draw_disc(canvas: Any, x: float, y: float, radius: float, colour: int) -> None:
    canvas.add_circle_filled((x, y), radius, colour, 20)


def draw_text(canvas: Any, x: float, y: float, colour: int, text: str) -> None:
    canvas.add_text((x, y), colour, lettered(text))
