"""Opens the window, and sees that the scene is safe however it closes."""

import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import glfw
from PIL import Image

from rotascope.resources import ASSETS
from rotascope.ui import kit
from rotascope.ui.app import App
from rotascope.ui.input.window import Window
from rotascope.ui.panels.lesson import start_lesson
from rotascope.ui.state import actions
from rotascope.ui.state.recovery import Recovery
from rotascope.ui.state.session import Session, Status


@contextmanager
def opened_app(handle: Any, session: Session) -> Iterator[App]:
    window = Window(handle)
    if sys.platform != "darwin":
        with Image.open(ASSETS / "icon.png") as icon:
            glfw.set_window_icon(handle, 1, [icon])
    with kit.session(window.clipboard, window.set_clipboard):
        try:
            yield App(window, session)
        finally:
            session.models.cancel()
            if session.export:
                session.export.abandon()


def run_window(handle: Any, session: Session, dropped: Sequence[Path] = ()) -> None:
    recovery = Recovery()
    welcome(session, recovery)
    with opened_app(handle, session) as app:
        app.window.dropped += dropped
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: app.window.close())
        try:
            while not glfw.window_should_close(handle):
                app.step()
                recovery.keep(session.own_scene)
        except Exception:
            if recovery.save(session.own_scene):
                print(
                    "Rotascope hit an error of its own. Your scene is saved, and the next start offers it.",
                    file=sys.stderr,
                )
            raise
        recovery.save(session.own_scene)


def welcome(session: Session, recovery: Recovery) -> None:
    if recovery.previous:
        session.last_scene = partial(actions.show_opened, session, recovery.previous, "Restored your last scene.")
    if session.status.text or session.guide:
        return
    if session.last_scene:
        session.status = Status("Your last scene was kept.", offer=("Restore it", session.last_scene))
    else:
        session.status = Status(
            "New to rotations?", offer=("Start the first lesson", partial(start_lesson, session, "columns"))
        )
