"""Opening and saving, through a path that can be typed or browsed for."""

import os
from pathlib import Path

import platformdirs

from rotascope import files
from rotascope.errors import InputError
from rotascope.ui import kit
from rotascope.ui.input.opening import open_file
from rotascope.ui.jobs.desktop import FileDialog
from rotascope.ui.panels.controls import note, problem
from rotascope.ui.panels.slides import start_talk
from rotascope.ui.state import actions
from rotascope.ui.state.session import Session


class PathPage:
    """A page that has a path on it."""

    asks_for_folder = False

    def __init__(self, title: str, path: Path | None, suffix: str = "") -> None:
        """A page for saving has a suffix, which its path always ends in."""
        self.title, self.text, self.suffix = title, str(path or ""), suffix
        self.dialog: FileDialog | None = None
        # Otherwise the letters of a name would run as shortcuts, and change the scene that is about to be saved.
        self._focus = True
        self._warned = False

    @property
    def path(self) -> Path:
        # File managers copy paths in quotes.
        text = self.text.strip().strip("\"'")
        if not Path(text).name or "\0" in text:
            raise InputError("Type the file's path first.")
        return files.user_path(text if text.lower().endswith(self.suffix) else text + self.suffix)

    def _would_replace(self) -> bool:
        try:
            return bool(self.suffix) and os.path.isfile(self.path)
        except InputError:
            return False

    def _browse(self) -> FileDialog:
        if self.asks_for_folder:
            return FileDialog(self.title, Path(self.text), "choose_folder")
        return FileDialog(self.title, Path(self.text).parent, "save_file" if self.suffix else "open_file")

    def draw_path(self, session: Session, verb: str, enabled: bool = True) -> bool:
        """The field, its buttons and any problem. Returns whether the user said to go ahead."""
        self.text = kit.text_box("path", self.text, self.text, focus=self._focus)
        go, self._focus = kit.entered(), False
        if self.dialog and not self.dialog.is_alive():
            dialog, self.dialog = self.dialog, None
            with session.reporting("page"):
                self.text = (answer := dialog.answer()) or self.text
                go = bool(answer) and not self.suffix
        half, exists = kit.room() / 2 - 3, self._would_replace()
        if kit.button("Browse…", width=half, enabled=not self.dialog):
            self.dialog = self._browse()
        kit.same_line()
        pressed = kit.button("Replace" if exists else verb, name="go", width=half, kind="main", enabled=enabled)
        # Replacing a file takes a click on a button that already said so.
        go, self._warned = (pressed and self._warned) if exists else (pressed or go), exists
        if exists and enabled:
            note("There is a file of that name already.")
        problem(session, "page")
        return go and enabled


class OpenPage(PathPage):
    def __init__(self) -> None:
        super().__init__("Open", None)

    def draw(self, session: Session) -> None:
        note(
            "A scene, a PNG, SVG or PDF that Rotascope wrote, a model (OBJ, STL, PLY, glTF, GLB, COLLADA), a lesson, "
            "a text file that holds a rotation, or a folder of figures to show as slides."
        )
        if self.draw_path(session, "Open"):
            with session.reporting("page"):
                open_file(session, self.path)
                session.page = None if session.page is self else session.page
        note("You can also drop any of these on the window.")


class SlidesPage(PathPage):
    asks_for_folder = True

    def __init__(self, folder: Path) -> None:
        super().__init__("Show slides", folder)

    def draw(self, session: Session) -> None:
        note("Each scene or figure in a folder becomes a live slide, in name order. F12 saves into the one offered.")
        if self.draw_path(session, "Show"):
            with session.reporting("page"):
                start_talk(session, self.path)
        note("PageDown and PageUp step. You can also drop a folder on the window.")


class SavePage(PathPage):
    def __init__(self, session: Session) -> None:
        documents = platformdirs.user_documents_path()
        document, usual = session.document, (documents if documents.is_dir() else Path.home()) / "rotation.json"
        super().__init__("Save scene", document.path or usual, ".json")
        self._warning = ""
        if document.path and not document.is_unchanged_on_disk():
            self._warning = f"Something else has changed or removed {document.path.name} since it was opened here."

    def draw(self, session: Session) -> None:
        note("Readable JSON that holds the rotation, the view, the camera and the rest.")
        kit.paragraph(self._warning, kit.look.theme.warning)
        if self.draw_path(session, "Save"):
            with session.reporting("page"):
                actions.save_as(session, self.path)
                session.page = None
