"""Undo and redo."""

from collections import deque
from dataclasses import replace

from rotascope.scene.scene import Scene

_DEPTH = 200


class History:
    """Edits pile up until `settle`, which makes them one step. So one drag is one step."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._settled = scene
        self._past: deque[Scene] = deque(maxlen=_DEPTH)
        self._future: list[Scene] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def settle(self) -> None:
        """Moving the camera or the timeline is only looking, and makes no step."""
        if self.scene is self._settled:
            return
        if replace(self.scene, camera=self._settled.camera, time=self._settled.time) != self._settled:
            self._past.append(self._settled)
            self._future.clear()
        self._settled = self.scene

    def undo(self) -> None:
        self.settle()
        if self._past:
            self._future.append(self.scene)
            self.scene = self._settled = self._past.pop()

    def redo(self) -> None:
        self.settle()
        if self._future:
            self._past.append(self.scene)
            self.scene = self._settled = self._future.pop()
