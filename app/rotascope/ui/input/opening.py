"""What the user hands to the window: a file that is opened or dropped, and pasted text."""

import os
from pathlib import Path

from rotascope.errors import InputError
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.storage.scene_text import scene_in
from rotascope.storage.sources import Opened, open_bytes, open_path
from rotascope.ui.pages.paste import IntoScene, take_text
from rotascope.ui.state import actions
from rotascope.ui.state.document import Document
from rotascope.ui.state.session import Session
from rotascope.views import view_of


def open_file(session: Session, path: Path) -> None:
    """A model, a lesson, a scene, a figure, a folder of slides, or text that holds a rotation."""
    # Lessons and slides are loaded when they are needed, so that the window starts sooner.
    if os.path.isdir(path):  # noqa: PTH112
        from rotascope.teaching.slides import open_talk
        from rotascope.ui.panels.slides import SlideGuide

        SlideGuide(open_talk([path])).begin(session)
    elif path.suffix.lower() in MODEL_SUFFIXES:
        actions.open_model(session, path)
    elif path.suffix.lower() == ".toml":
        from rotascope.ui.panels.lesson import start_lesson

        start_lesson(session, str(path))
    elif isinstance(opened := open_path(path), Opened):
        actions.show_opened(session, opened, f"Opened {path.name}.", Document.of(path))
    else:
        paste(session, opened)


def paste(session: Session, text: str) -> None:
    """A scene takes the place of the whole scene. Other text goes where the view has a place for it."""
    if not text.strip():
        raise InputError("There is no text to paste. Copy a matrix, a quaternion or three angles first.")
    if scene_in(text) or "<svg" in text[:2000]:
        opened = open_bytes(text.encode(errors="replace"), "The pasted scene", Path.cwd())
        if isinstance(opened, Opened):
            actions.show_opened(session, opened, "Pasted a scene.")
            return
    if "compare" in view_of(session.scene).sections:
        from rotascope.ui.panels.compare import paste_pose

        paste_pose(session, text)
    else:
        take_text(session, text, IntoScene())
