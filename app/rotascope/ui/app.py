"""The window's loop. It draws a frame only when something has changed."""

import time

import glfw
from PIL import Image

from rotascope.gl.renderer import Renderer
from rotascope.gl.surface import read_pixels
from rotascope.gl.viewport import Viewport, clear, clear_window
from rotascope.picture.picture import Picture, Rect
from rotascope.picture.theme import THEMES
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.input.opening import open_file
from rotascope.ui.input.window import Window
from rotascope.ui.panels import backdrop
from rotascope.ui.panels.layout import Layout, arrange, arrange_hidden, natural_scale, projected_scale
from rotascope.ui.panels.placing import Panels
from rotascope.ui.panels.showcase import Showcase
from rotascope.ui.state import actions
from rotascope.ui.state.playback import plays_value
from rotascope.ui.state.session import Session

_SETTLING = 3
"""Frames that follow a change. Dear ImGui lays some things out a frame or two late, such as a scroll bar."""
_RESTING = 0.15
_POLL = 0.1
_SLEEP = 0.3
"""Python hears Ctrl+C only between waits."""


class App:
    def __init__(self, window: Window, session: Session) -> None:
        self.window, self.session, self.renderer = window, session, Renderer()
        self.commands = Commands(session, window, self.renderer)
        self.showcase, self.frames = Showcase(), 0
        self.layout = Layout(0, Rect(0, 0, 0, 0), actions.FigureShape(1, 1))
        self._viewport, self._panels = Viewport(self.renderer), Panels(session, self.commands)
        self._owed, self._clock = _SETTLING, time.monotonic()
        self._typing = self._in_menu = False
        self._due: float | None = None
        self._styled: tuple[str, float] | None = None

    @property
    def is_idle(self) -> bool:
        return not (self._owed or self.window.has_input or self._due)

    def step(self, longest_wait: float = _SLEEP) -> None:
        """Waits for input or for something to fall due, and draws a frame if either did."""
        # Only while waiting, since a frame's own calls can also make the system ask for a redraw.
        self.window.redraw = self.frame
        if self._owed or self.window.has_input:
            glfw.poll_events()
        else:
            until_due = max(self._due - time.monotonic(), 1e-4) if self._due else _SLEEP
            glfw.wait_events_timeout(min(longest_wait, until_due))
        self.window.redraw = None
        if self.window.has_input:
            self._owed = _SETTLING
        if self._owed or (self._due and time.monotonic() >= self._due):
            self._owed = max(self._owed - 1, 0)
            self.frame()

    def frame(self) -> None:
        session, now = self.session, time.monotonic()
        seconds, self._clock = now - self._clock, now
        size, pixels, monitor_scale = self.window.measure()
        given, chords = self.window.take_input()
        self._advance(seconds)
        for chord in chords:
            self.commands.press(chord, self._typing or (self._in_menu and chord.name == "Escape"))
        if not (min(pixels) and min(size)):
            self._owed, self._due = 0, now + _POLL if session.export or session.models.loading else None
            return

        density, before = pixels[0] / size[0], (session.scene, session.status, session.page, session.lit)
        plain = natural_scale(size, monitor_scale / density)
        natural = plain * session.scene.text_scale
        self._panels.follow_pointer(self.layout, given)
        strips = self._panels.strip_heights()
        if session.panels_hidden:
            # The audience reads a lesson's words, but the strip alone is for the presenter.
            wanted = projected_scale(size, session.scene.text_scale) if strips.guide else plain
            self.layout = layout = arrange_hidden(size, wanted, strips)
        else:
            self.layout = layout = arrange(size, natural, strips)
        self.commands.figure_shape = layout.figure_shape
        if self._styled != (style := (session.scene.theme, layout.scale)):
            self._styled = style
            kit.restyle(THEMES[session.scene.theme], layout.scale)
        kit.begin_frame(given, size, density, seconds)
        self._panels.draw_controls(layout)
        self.showcase.handle_input(session, given, free=not kit.has_pointer() and not kit.menu_is_open())
        picture = self.showcase.update(session, layout, natural, now, reframe=self.commands.wants_reframing)
        self.commands.wants_reframing = False
        shooting = session.wants_window_shot and not kit.menu_is_open()
        smooth = shooting or not self.renderer.is_software or now > self.showcase.changed_at + _RESTING
        self._paint(picture, density, pixels[1], smooth=smooth)
        self._panels.draw_readouts(layout, picture)
        self._typing, self._in_menu = kit.is_typing(), kit.menu_is_open()
        clear(backdrop.behind_panels(layout, session.scene.theme, density, pixels[1]))
        kit.end_frame()
        if shooting:
            self._save_window(pixels)
        glfw.swap_buffers(self.window.handle)
        self.frames += 1
        self.window.set_title(session.document.title(session.scene))

        session.lit, session.lighting = frozenset(session.lighting), set()
        # A value that plays is one edit, as a drag is.
        is_sliding = session.playback.playing and plays_value(session.scene)
        if not (given.buttons or self.window.keys_held or self._typing or is_sliding):
            session.history.settle()
        after = (session.scene, session.status, session.page, session.lit)
        is_moving = session.playback.playing or self.showcase.steadiness.is_gliding
        if is_moving or after != before or self._panels.strip_heights() != strips:
            self._owed = max(self._owed, 1)
        self._due = self._next_due(now, smooth)

    def _advance(self, seconds: float) -> None:
        session = self.session
        while self.window.dropped:
            with session.reporting():
                open_file(session, self.window.dropped.pop(0))
        with session.reporting():
            actions.tend_model(session)
        with session.reporting():
            actions.tend_export(session)
        if session.playback.playing:
            # After a stall, play on from where it stopped.
            session.history.scene = session.playback.advance(session.scene, min(seconds, 0.2))

    def _next_due(self, now: float, smooth: bool) -> float | None:
        session = self.session
        waiting = session.export or session.models.loading or session.wants_window_shot
        # Dear ImGui repeats a held key by its own clock.
        repeating = self._typing and self.window.keys_held
        times = (
            kit.tip_due(),
            self._panels.due,
            None if smooth else self.showcase.changed_at + _RESTING + 0.01,
            now + (0.03 if repeating else _POLL) if waiting or repeating else None,
        )
        return min(filter(None, times), default=None)

    def _paint(self, picture: Picture, density: float, height: int, *, smooth: bool) -> None:
        shown, scale, theme = self.showcase.rect, self.showcase.scale * density, self.session.scene.theme
        clear_window(THEMES[theme].card)
        if shown != self.layout.picture:
            clear(backdrop.around_picture(self.layout, theme, density, height))
        bottom = height - round(shown.y * density) - round(picture.height * scale)
        self._viewport.show(picture, scale, round(shown.x * density), bottom, smooth=smooth)

    def _save_window(self, pixels: tuple[int, int]) -> None:
        self.session.wants_window_shot = False
        with self.session.reporting():
            image = Image.fromarray(read_pixels(*pixels)[..., :3])
            actions.save_screenshot(self.session, image, self.session.scene, "window")
