"""Undo and redo."""

from collections import deque
from dataclasses import replace
from typing import Any, NamedTuple

from rotascope.scene.scene import Scene

_DEPTH = 200
_LOOK = ("theme", "text_scale")
_LOOKING = ("view", "camera", "time", *_LOOK)
"""A change to these alone makes no step."""


class _State(NamedTuple):
    scene: Scene
    origin: Any


class _Edit(NamedTuple):
    before: _State
    after: _State


class History:
    """Edits pile up until `settle`, which makes them one step. So one drag is one step."""

    def __init__(self, scene: Scene, origin: Any = None) -> None:
        self.scene = scene
        self.origin = origin
        """Where the scene came from, such as its file. Undo brings it back together with the scene."""
        self._settled = _State(scene, origin)
        self._past: deque[_Edit] = deque(maxlen=_DEPTH)
        self._future: list[_Edit] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def settle(self) -> None:
        before, self._settled = self._settled, _State(self.scene, self.origin)
        if self.origin is not before.origin or _is_edited(before.scene, self.scene):
            self._past.append(_Edit(before, self._settled))
            self._future.clear()

    def look(self, scene: Scene) -> None:
        """Shows this scene without making a step, as when one view's example gives way to another's."""
        self.settle()
        self.scene, self._settled = scene, _State(scene, self.origin)

    def undo(self) -> None:
        self.settle()
        if self._past:
            edit = self._past.pop()
            if self.scene.view == edit.after.scene.view:
                # Redo then comes back to this camera and this moment.
                seen = replace(edit.after.scene, camera=self.scene.camera, time=self.scene.time)
                edit = edit._replace(after=edit.after._replace(scene=seen))
            self._future.append(edit)
            self._go(edit.after, edit.before)

    def redo(self) -> None:
        self.settle()
        if self._future:
            self._past.append(edit := self._future.pop())
            self._go(edit.before, edit.after)

    def _go(self, start: _State, end: _State) -> None:
        """Goes to the view in which the edit was made. The user's look stays, unless the edit itself changed it."""
        untouched = [name for name in _LOOK if getattr(start.scene, name) == getattr(end.scene, name)]
        scene = replace(end.scene, **{name: getattr(self.scene, name) for name in untouched})
        self.scene, self.origin = self._settled = _State(scene, end.origin)


def _is_edited(before: Scene, after: Scene) -> bool:
    return after is not before and replace(after, **{name: getattr(before, name) for name in _LOOKING}) != before
