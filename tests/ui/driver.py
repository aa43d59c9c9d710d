"""Drives the real window with xdotool. Its loop runs here, between the actions, so that tests can look inside."""

import subprocess
import time
from contextlib import contextmanager
from pkgutil import resolve_name

import numpy as np
from PIL import ImageGrab

from rotascope.gl.context import window_context
from rotascope.ui.jobs.model_loader import ModelLoader
from rotascope.ui.state.session import Session

SIZE = (1280, 800)
PAINTING = (
    "rotascope.gl.viewport.Viewport.show",
    "rotascope.ui.kit.painter.PanelPainter.draw",
    "rotascope.ui.app.clear",
    "rotascope.ui.app.clear_window",
    "glfw.swap_buffers",
)


@contextmanager
def driven(scene, screenshots, monkeypatch):
    with window_context(*SIZE) as handle, driven_in(handle, scene, screenshots, monkeypatch) as driver:
        yield driver


@contextmanager
def driven_in(handle, scene, screenshots, monkeypatch):
    from rotascope.ui.start import opened_app

    with opened_app(handle, Session(scene, ModelLoader(), screenshots)) as app:
        yield Driver(app, monkeypatch)


class Driver:
    def __init__(self, app, monkeypatch):
        import glfw

        from rotascope.ui.kit import tips, wrapping
        from rotascope.ui.kit.binding import binding, im

        self.app, self.session = app, app.session
        self.widgets, self.texts = {}, []
        """What the last frame drew."""
        frame, finish_item, draw_text, paragraph = app.frame, tips.finish_item, binding.draw_text, wrapping.draw

        def watched_frame():
            self.widgets, self.texts = {}, []
            frame()

        def note_widget(name, tip):
            if im.is_item_visible():
                self.widgets[name] = (*im.get_item_rect_min(), *im.get_item_rect_max())
            finish_item(name, tip)

        def if_the_frame_stays(paint):
            """Without a GPU, pixels take most of a frame. They are left out of one that is replaced at once."""

            def paint_or_skip(*given, **options):
                if self.session.wants_window_shot or not (app._owed or app.window.has_input):
                    paint(*given, **options)

            return paint_or_skip

        for name in PAINTING:
            monkeypatch.setattr(name, if_the_frame_stays(resolve_name(name)))
        monkeypatch.setattr(app, "frame", watched_frame)
        monkeypatch.setattr(tips, "finish_item", note_widget)
        monkeypatch.setattr(binding, "draw_text", lambda *given: (self.texts.append(given[-1]), draw_text(*given)))
        monkeypatch.setattr(wrapping, "draw", lambda text, width: (self.texts.append(text), paragraph(text, width)))
        self.id = str(glfw.get_x11_window(app.window.handle))
        self.xdotool("windowfocus", self.id, *self.to(5, 795))

    @property
    def scene(self):
        return self.session.scene

    @property
    def picture(self):
        return self.app.showcase.picture

    def shows(self, words):
        return any(words in text for text in self.texts)

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], check=True, timeout=30)
        self.settle()

    def settle(self):
        """Until the input is used up and the frames that follow it are drawn."""
        self.app.step(0.004)
        while self.app.window.has_input:
            self.app.step(0.001)
        for _ in range(3):
            self.app.step(0.001)

    def wait_until(self, condition):
        deadline = time.monotonic() + 90
        while not condition():
            assert time.monotonic() < deadline, f"gave up waiting; the status line says {self.session.status.text!r}"
            self.app.step(0.02)

    def to(self, x, y):
        return "mousemove", "--window", self.id, round(x), round(y)

    def at(self, name, across=0.5, down=0.5):
        left, top, right, bottom = self.widgets[name]
        return left + across * (right - left), top + down * (bottom - top)

    def in_window(self, x, y):
        """From the picture's points."""
        shown = self.app.showcase
        return shown.rect.x + x * shown.scale, shown.rect.y + y * shown.scale

    def point_at(self, place):
        self.xdotool(*self.to(*place))

    def click(self, *names):
        for name in names:
            self.xdotool(*self.to(*(self.at(name) if isinstance(name, str) else name)), "click", 1)

    def drag(self, start, end, button=1, steps=4):
        self.xdotool(*self.to(*start), "mousedown", button)
        for place in np.linspace(start, end, steps + 1)[1:]:
            self.point_at(place)
        self.xdotool("mouseup", button)

    def press(self, *keys):
        self.xdotool("key", "--delay", 1, *keys)

    def type_in(self, name, text, end="Return"):
        self.click(name)
        self.press("ctrl+a")
        self.xdotool("type", "--delay", 1, "--", text)
        if end:
            self.press(end)

    def paste(self, text):
        self.app.window.set_clipboard(text)
        self.press("ctrl+v")

    def drop(self, path):
        """As GLFW reports one. xdotool can't drag a file."""
        self.app.window._on_drop(None, [str(path)])
        self.settle()

    def title(self):
        return subprocess.run(
            ["xdotool", "getwindowname", self.id], capture_output=True, encoding="utf-8"
        ).stdout.strip()

    def pixels(self):
        """The picture, as the X server has it."""
        import glfw

        self.wait_until(lambda: self.app.is_idle)
        (x, y), rect = glfw.get_window_pos(self.app.window.handle), self.app.layout.picture
        return np.asarray(ImageGrab.grab((x + rect.x, y + rect.y, x + rect.right, y + rect.bottom)), int)
