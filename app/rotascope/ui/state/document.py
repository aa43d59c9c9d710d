"""The file that a scene came from, and whether saving may replace it without asking."""

import json
from dataclasses import dataclass
from pathlib import Path

from rotascope import files
from rotascope.decoding import TEXT_LIMIT, decode
from rotascope.errors import InputError
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import FORMAT
from rotascope.storage.sources import Opened, open_bytes, save_scene


@dataclass(eq=False)
class Document:
    path: Path | None = None
    """A file that holds this scene and nothing else."""
    saved: Scene | None = None
    content: bytes = b""
    """The file as it was last read or written."""
    is_new: bool = False
    """True for the scene of a bare start, which no file or option gave."""

    @classmethod
    def of(cls, path: Path) -> "Document":
        """It has no path if saving would lose anything: a picture, another program's data, or a missing model."""
        try:
            content = files.read_bytes(path, TEXT_LIMIT)
            is_scene_file = json.loads(decode(content))["format"] == FORMAT
            opened = open_bytes(content, str(path), path.parent)
        except (InputError, ValueError, KeyError, TypeError, RecursionError):
            return cls()
        if is_scene_file and isinstance(opened, Opened) and not opened.notes:
            return cls(path.absolute(), opened.scene, content)
        return cls()

    def is_unchanged_on_disk(self) -> bool:
        try:
            return self.path is not None and files.read_bytes(self.path, TEXT_LIMIT) == self.content
        except InputError:
            return False

    def save(self, scene: Scene, path: Path) -> None:
        text = save_scene(scene, path)
        self.path, self.saved, self.content, self.is_new = path.absolute(), scene, text.encode(), False

    def title(self, scene: Scene) -> str:
        """Returns the text for the title bar. A star marks unsaved changes."""
        if not self.path:
            return "Rotascope"
        star = "" if scene == self.saved else "*"
        return f"{self.path.name}{star} — Rotascope"
