"""Keeps the last scene on disk, so that it outlives a quit or a crash."""

import os
import time
from dataclasses import replace
from pathlib import Path

import platformdirs

from rotascope import files
from rotascope.errors import InputError, MachineError
from rotascope.scene.edits import opening_scene
from rotascope.scene.scene import Scene
from rotascope.storage.sources import Opened, open_path, save_scene
from rotascope.views import with_view_and_example

_EVERY = 1.0
"""Seconds between saves while the scene keeps changing."""


def state_folder() -> Path:
    return Path(os.environ.get("ROTASCOPE_STATE") or platformdirs.user_state_dir("Rotascope", appauthor=False))


class Recovery:
    def __init__(self) -> None:
        self.path = state_folder() / "last-scene.json"
        try:
            opened = open_path(self.path)
        except InputError:
            opened = ""
        self.previous = opened if isinstance(opened, Opened) else None
        self._untouched = bool(self.previous)
        self._saved, self._saved_at = opening_scene(), time.monotonic()

    def keep(self, scene: Scene) -> None:
        """Call it often. It saves a changed scene now and then."""
        if time.monotonic() > self._saved_at + _EVERY:
            self._saved_at = time.monotonic()
            self.save(scene)

    def save(self, scene: Scene) -> bool:
        """Whether the scene is on disk. A folder that can't be written is no reason to stop a lecture."""
        if scene is self._saved or scene == self._saved or (self._untouched and _is_only_looked_at(scene)):
            return True
        try:
            files.make_folder(self.path.parent)
            save_scene(scene, self.path)
        except (InputError, MachineError):
            return False
        self._saved, self._untouched = scene, False
        return True


def _is_only_looked_at(scene: Scene) -> bool:
    """A run in which nothing is made mustn't replace the scene that it offers."""
    opening = with_view_and_example(opening_scene(), scene.view)
    return replace(opening, time=scene.time, camera=scene.camera) == scene
