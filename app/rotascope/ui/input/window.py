"""The GLFW window: its size, its clipboard, and a queue of its input."""

import sys
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import glfw

from rotascope.ui.kit import Input

_COMMAND = glfw.MOD_SUPER if sys.platform == "darwin" else glfw.MOD_CONTROL
_MODIFIER_OF = {
    getattr(glfw, f"KEY_{side}_{name}"): getattr(glfw, f"MOD_{name}")
    for side in ("LEFT", "RIGHT")
    for name in ("SHIFT", "CONTROL", "ALT", "SUPER")
}
_KEY_NAMES = {
    glfw.KEY_SPACE: "Space",
    glfw.KEY_HOME: "Home",
    glfw.KEY_ESCAPE: "Escape",
    glfw.KEY_PAGE_DOWN: "PageDown",
    glfw.KEY_PAGE_UP: "PageUp",
    glfw.KEY_LEFT: "Left",
    glfw.KEY_RIGHT: "Right",
    glfw.KEY_EQUAL: "+",
    glfw.KEY_KP_ADD: "+",
    glfw.KEY_MINUS: "-",
    glfw.KEY_KP_SUBTRACT: "-",
    **{glfw.KEY_F1 + index: f"F{index + 1}" for index in range(12)},
    **{first + digit: str(digit) for first in (glfw.KEY_0, glfw.KEY_KP_0) for digit in range(10)},
}


class Chord(NamedTuple):
    """Such as "Ctrl+Shift+Z". Ctrl stands for Cmd on macOS."""

    name: str
    repeated: bool


class Window:
    def __init__(self, handle: Any) -> None:
        self.handle = handle
        self.dropped: list[Path] = []
        self.keys_held: set[int] = set()
        self._events: deque[tuple[str, Any, Any, int]] = deque()
        self._input = Input()
        self._windowed: tuple[int, int, int, int] | None = None
        self._measures: tuple[tuple[int, int], tuple[int, int], float] | None = None
        self._title = ""
        self._is_redrawing = False
        self.redraw: Callable[[], None] | None = None
        """Called from within the wait for events, which Windows and macOS don't leave while a window is resized."""
        glfw.swap_interval(1)
        glfw.set_window_refresh_callback(handle, self._on_damage)
        glfw.set_cursor_pos_callback(handle, lambda _, x, y: self._events.append(("move", x, y, 0)))
        glfw.set_cursor_enter_callback(handle, lambda _, inside: self._events.append(("enter", inside, None, 0)))
        glfw.set_mouse_button_callback(
            handle, lambda _, key, down, mods: self._events.append(("button", key, down, mods))
        )
        glfw.set_scroll_callback(handle, lambda _, __, turned: self._events.append(("wheel", turned, None, 0)))
        glfw.set_char_callback(handle, lambda _, code: self._events.append(("character", code, None, 0)))
        glfw.set_key_callback(handle, self._on_key)
        glfw.set_drop_callback(handle, self._on_drop)
        for watch in (
            glfw.set_window_size_callback,
            glfw.set_framebuffer_size_callback,
            glfw.set_window_content_scale_callback,
            glfw.set_window_iconify_callback,
        ):
            watch(handle, self._on_refresh)

    @property
    def has_input(self) -> bool:
        return bool(self._events)

    @property
    def is_full_screen(self) -> bool:
        return self._windowed is not None

    def measure(self) -> tuple[tuple[int, int], tuple[int, int], float]:
        """Its size in window units and in pixels, and the monitor's scale. A minimised window has no pixels."""
        if not self._measures:
            handle = self.handle
            pixels = (0, 0) if glfw.get_window_attrib(handle, glfw.ICONIFIED) else glfw.get_framebuffer_size(handle)
            self._measures = glfw.get_window_size(handle), pixels, glfw.get_window_content_scale(handle)[0] or 1.0
        return self._measures

    def take_input(self) -> tuple[Input, list[Chord]]:
        """Takes the input up to the next change of a button or key.

        The rest waits, so that a quick click is never lost.
        """
        x, y, buttons, mods = self._input[:4]
        wheel, moved = 0.0, False
        keys: list[tuple[int, bool]] = []
        characters: list[int] = []
        chords: list[Chord] = []
        while self._events and not self._is_redrawing:
            kind, first, second, new_mods = self._events[0]
            # A frame must see the pointer arrive before it is pressed, and text before the key that ends it.
            if (kind == "button" and (moved or characters)) or (kind == "key" and characters and not _types(first)):
                break
            self._events.popleft()
            if kind == "move":
                x, y, moved = first, second, True
            elif kind == "enter" and not first and not buttons:
                x, y = Input()[:2]
            elif kind == "wheel":
                wheel += first
            elif kind == "character":
                characters.append(first)
            elif kind == "button":
                buttons, mods = buttons | {first} if second else buttons - {first}, new_mods
                break
            elif kind == "key":
                if any(key == first for key, _ in keys):
                    self._events.appendleft((kind, first, second, new_mods))
                    break
                mods = new_mods
                keys.append((first, second != glfw.RELEASE))
                if second != glfw.RELEASE:
                    chords.append(Chord(_chord_name(first, mods), second == glfw.REPEAT))
                    if mods & (glfw.MOD_CONTROL | glfw.MOD_SUPER) or not _types(first):
                        break
        self._input = Input(x, y, buttons, mods, wheel, tuple(keys), tuple(characters))
        return self._input, chords

    @staticmethod
    def clipboard() -> str:
        return (glfw.get_clipboard_string(None) or b"").decode(errors="replace")

    def set_clipboard(self, text: str) -> None:
        glfw.set_clipboard_string(None, text)

    def toggle_full_screen(self) -> None:
        if self._windowed:
            glfw.set_window_monitor(self.handle, None, *self._windowed, glfw.DONT_CARE)
            self._windowed = None
        elif monitors := glfw.get_monitors():
            (x, y), (width, height) = glfw.get_window_pos(self.handle), glfw.get_window_size(self.handle)
            # The one that the window is on, which in a lecture is the projector.
            monitor = min(monitors, key=lambda monitor: _distance(monitor, x + width / 2, y + height / 2))
            mode, self._windowed = glfw.get_video_mode(monitor), (x, y, width, height)
            glfw.set_window_monitor(self.handle, monitor, 0, 0, *mode.size, mode.refresh_rate)

    def set_title(self, title: str) -> None:
        if title != self._title:
            self._title = title
            glfw.set_window_title(self.handle, title.encode(errors="replace").decode())

    def close(self) -> None:
        glfw.set_window_should_close(self.handle, True)

    def _on_key(self, _: Any, key: int, scancode: int, action: int, mods: int) -> None:
        # X11 reports the modifiers as they were before the event.
        own = _MODIFIER_OF.get(key, 0)
        mods = mods & ~own if action == glfw.RELEASE else mods | own
        key = _as_printed(key, scancode)
        (self.keys_held.discard if action == glfw.RELEASE else self.keys_held.add)(key)
        self._events.append(("key", key, action, mods))

    def _on_drop(self, _: Any, paths: list[str]) -> None:
        self.dropped += map(Path, paths)
        self._on_refresh()

    def _on_damage(self, _: Any) -> None:
        self._on_refresh()
        if self.redraw:
            self._is_redrawing = True
            try:
                self.redraw()
            finally:
                self._is_redrawing = False

    def _on_refresh(self, *_: Any) -> None:
        self._measures = None
        self._events.append(("refresh", None, None, 0))


def _types(key: int) -> bool:
    return 0 <= key < glfw.KEY_ESCAPE


def _as_printed(key: int, scancode: int) -> int:
    """GLFW names keys by their places on a US keyboard. Layouts without Latin letters keep those."""
    if not _types(key) or glfw.KEY_0 <= key <= glfw.KEY_9:
        return key
    printed = (glfw.get_key_name(key, scancode) or "").upper().replace("+", "=")
    return ord(printed) if len(printed) == 1 and printed.isascii() else key


def _chord_name(key: int, mods: int) -> str:
    name = chr(key) if glfw.KEY_A <= key <= glfw.KEY_Z else _KEY_NAMES.get(key, "")
    # Some layouts need Shift to type a digit or a plus.
    shifted = mods & glfw.MOD_SHIFT and not (name.isdigit() or name == "+")
    other = mods & (glfw.MOD_ALT | glfw.MOD_CONTROL | glfw.MOD_SUPER) & ~_COMMAND
    if other:
        return ""
    if shifted:
        name = f"Shift+{name}"
    return f"Ctrl+{name}" if mods & _COMMAND else name


def _distance(monitor: Any, x: float, y: float) -> float:
    (left, top), (width, height) = glfw.get_monitor_pos(monitor), glfw.get_video_mode(monitor).size
    return max(left - x, x - left - width, 0) + max(top - y, y - top - height, 0)
