"""Reads model files off the window's thread, and keeps the mesh that the scene needs."""

import threading
from pathlib import Path
from typing import TYPE_CHECKING

from rotascope.models.standing import choice_of, standing
from rotascope.picture.mesh import Mesh
from rotascope.scene.scene import BUILT_IN_MODELS, ModelChoice, Scene

if TYPE_CHECKING:
    from rotascope.models.readers import Model

_KEPT = 2


class _Cancelled(Exception):
    pass


class Loading(threading.Thread):
    def __init__(self, source: str, context: object) -> None:
        super().__init__(daemon=True)
        self.context = context
        """What the window showed when the model was asked for."""
        self.source, self.progress, self.cancelled = source, 0.0, False
        self.outcome: Model | Exception | None = None

    def run(self) -> None:
        # The readers are loaded when they are needed, so that the window starts sooner.
        from rotascope.models.readers import read_model

        try:
            self.outcome = read_model(Path(self.source), self._report)
        except Exception as error:
            self.outcome = error

    def _report(self, share: float) -> None:
        if self.cancelled:
            raise _Cancelled
        self.progress = share


class ModelLoader:
    def __init__(self) -> None:
        self.loading: Loading | None = None
        self._files: dict[str, Model] = {}
        self._shown: tuple[tuple[ModelChoice, str], Mesh] | None = None

    def has(self, source: str) -> bool:
        return source in BUILT_IN_MODELS or source in self._files

    def mesh(self, scene: Scene) -> Mesh:
        """While the scene's own model is being read, the one before it."""
        key = (choice_of(scene), scene.convention)
        if not self.has(scene.model.source):
            key = self._shown[0] if self._shown else (ModelChoice(), scene.convention)
        if not self._shown or self._shown[0] != key:
            self._shown = key, standing(*key, self._files.get(key[0].source))
        return self._shown[1]

    def notes(self, source: str) -> tuple[str, ...]:
        return self._files[source].notes

    def start(self, source: str, context: object) -> None:
        self.cancel()
        self.loading = Loading(source, context)
        self.loading.start()

    def cancel(self) -> None:
        if self.loading:
            self.loading.cancelled, self.loading = True, None

    def finished(self) -> str | None:
        """The file that has just been read, if any. Raises what reading it raised."""
        if not (loading := self.loading) or loading.outcome is None:
            return None
        self.loading = None
        if isinstance(loading.outcome, Exception):
            raise loading.outcome
        others = [item for item in self._files.items() if item[0] != loading.source]
        self._files = dict([*others, (loading.source, loading.outcome)][-_KEPT:])
        if self._shown and self._shown[0][0].source == loading.source:
            self._shown = None
        return loading.source
