"""Starts Dear ImGui, feeds it input, and draws each frame of it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import glfw

from rotascope.ui.kit import lettering, tips, wrapping
from rotascope.ui.kit.binding import binding, im
from rotascope.ui.kit.look import FONT, look, measured


class Input(NamedTuple):
    """What one frame sees. Keys, buttons and modifiers are GLFW's, and positions are in window units."""

    x: float = -1e6
    y: float = -1e6
    buttons: frozenset[int] = frozenset()
    mods: int = 0
    wheel: float = 0.0
    keys: tuple[tuple[int, bool], ...] = ()
    characters: tuple[int, ...] = ()


class _State:
    backend: binding.Backend
    font = (0.0, 0.0)
    given = Input()
    enter_age = 2
    frames = 0


@contextmanager
def session(get_clipboard: Callable[[], str], set_clipboard: Callable[[str], None]) -> Iterator[None]:
    _State.backend, _State.font = binding.Backend(get_clipboard, set_clipboard), (0.0, 0.0)
    lettering.reset()
    _forget_sizes()
    try:
        yield
    finally:
        _State.backend.close()


def _forget_sizes() -> None:
    measured.cache_clear()
    wrapping.with_breaks.cache_clear()


def begin_frame(given: Input, size: tuple[int, int], density: float, seconds: float) -> None:
    """`density` is framebuffer pixels to a window unit."""
    backend, font = _State.backend, (round(FONT * look.scale), round(density, 2))
    if font != _State.font:
        backend.set_font(*font)
        _forget_sizes()
        _State.font = font
    if characters := lettering.take_new():
        backend.add_characters(characters)
        _forget_sizes()
    pressed_enter = (glfw.KEY_ENTER, True) in given.keys or (glfw.KEY_KP_ENTER, True) in given.keys
    _State.given, _State.enter_age = given, 0 if pressed_enter else _State.enter_age + 1
    _State.frames += 1
    backend.modifiers(given.mods)
    backend.pointer(given.x, given.y, given.buttons, given.wheel)
    for key, down in given.keys:
        backend.key(key, down)
    for code in given.characters:
        backend.character(code)
    backend.begin(size, density, max(seconds, 1e-4))
    tips.begin_frame(pressing=bool(given.buttons))


def end_frame() -> None:
    _State.backend.draw()


def frame_count() -> int:
    return _State.frames


def tip_due() -> float | None:
    """When a frame will be needed to show a tooltip or new glyphs, on the clock of `time.monotonic`."""
    return lettering.frame_due() or tips.due()


def has_pointer() -> bool:
    return _State.backend.io.want_capture_mouse


def is_typing() -> bool:
    return _State.backend.io.want_text_input and im.is_any_item_active()


def is_pressing() -> bool:
    return bool(_State.given.buttons)


def was_pressed() -> bool:
    """Whether the left button went down in this frame."""
    return im.is_mouse_clicked(0)


def shift_is_held() -> bool:
    return bool(_State.given.mods & glfw.MOD_SHIFT)


def enter_was_pressed() -> bool:
    """True if Enter was pressed in this frame or the last. The bindings differ in when a field lets go."""
    return _State.enter_age < 2


def close_menu_on_escape() -> None:
    if (glfw.KEY_ESCAPE, True) in _State.given.keys:
        im.close_current_popup()


def menu_is_open() -> bool:
    return binding.any_popup_open()
