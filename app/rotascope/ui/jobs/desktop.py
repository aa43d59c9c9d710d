"""The system's own file dialogs and image clipboard. Both can be missing, and then the user is told."""

import os
import threading
from pathlib import Path
from typing import Literal

from PIL import Image

from rotascope import files
from rotascope.errors import MachineError

_APPLESCRIPT_CANCELLED = "(-128)"
"""How osascript's message ends after Cancel, in any language. The other systems' dialogs just return nothing."""


class FileDialog(threading.Thread):
    """Waits for the user off the window's thread. The dialogs are separate programs, except on Windows."""

    def __init__(self, title: str, folder: Path, kind: Literal["open_file", "save_file", "choose_folder"]) -> None:
        super().__init__(daemon=True)
        self._request = title, folder, kind
        self._answer: str | None = None
        self.start()

    def run(self) -> None:
        title, folder, kind = self._request
        try:
            # Importing it fails on a system that has no dialog.
            import crossfiledialog

            ask = getattr(crossfiledialog, kind)
            self._answer = ask(title, _start_folder(folder)) or ""
        except Exception as error:
            self._answer = "" if str(error).endswith(_APPLESCRIPT_CANCELLED) else None

    def answer(self) -> str:
        """The chosen path, or an empty string if the user cancelled. Call it once the thread has ended."""
        if self._answer is None:
            raise MachineError("This system has no file dialog that works (on Linux, install zenity). Type the path.")
        return self._answer


def _start_folder(typed: Path) -> str:
    """The nearest folder that exists, as an absolute path. AppleScript's dialogs fail on any other."""
    folder = files.user_path(str(typed).strip().lstrip("\"'")).absolute()
    existing = (place for place in (folder, *folder.parents) if os.path.isdir(place))  # noqa: PTH112
    return os.path.normpath(next(existing, Path.home()))


def copy_image(image: Image.Image) -> None:
    try:
        # Importing it fails on a system that it wasn't built for.
        import copykitten

        copykitten.copy_image(image.convert("RGBA").tobytes(), *image.size)
    except Exception as error:
        raise MachineError(f"The clipboard didn't take the picture ({error}). Save it with F12 instead.") from None
