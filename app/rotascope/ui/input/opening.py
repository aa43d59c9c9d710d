"""What the user hands to the window: a file that is opened or dropped, and pasted text."""

import os
from pathlib import Path

from rotascope.errors import InputError
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.storage.scene_text import scene_in
from rotascope.storage.sources import Opened, open_bytes, open_path
from rotascope.ui.pages.paste import IntoScene, take_text
from rotascope.ui.panels.lesson import start_lesson
from rotascope.ui.panels.sections import sections_of
from rotascope.ui.panels.slides import start_talk
from rotascope.ui.state import actions
from rotascope.ui.state.document import Document
from rotascope.ui.state.session import Session


def open_file(session: Session, path: Path) -> None:
    """A model, a lesson, a scene, a figure, a folder of slides, or text that holds a rotation."""
    if os.path.isdir(path):  # noqa: PTH112
        start_talk(session, path)
    elif path.suffix.lower() in MODEL_SUFFIXES:
        actions.open_model(session, path)
    elif path.suffix.lower() == ".toml":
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
    for section in sections_of(session):
        if section.paste:
            section.paste(session, text)
            return
    take_text(session, text, IntoScene())
