"""Moves a scene's time along as the clock runs."""

import math
from dataclasses import dataclass, replace

from rotascope.scene.scene import Scene
from rotascope.views import SECONDS_A_STEP, step_count

_REST = 1.0
"""Seconds on the last pose before a loop starts again."""


@dataclass
class Playback:
    playing: bool = False
    loop: bool = False
    speed: float = 1.0
    _until: float | None = None
    _rested: float = 0.0

    def toggle(self, scene: Scene) -> Scene:
        self.playing, self._until = not self.playing, None
        return replace(scene, time=0.0) if self.playing and scene.time == 1 else scene

    def play_to(self, time: float) -> None:
        self.playing, self._until = True, time

    def step_back(self, scene: Scene) -> Scene:
        self.playing, count = False, step_count(scene)
        return replace(scene, time=max(math.ceil(scene.time * count - 1e-9) - 1, 0) / count)

    def step_on(self, scene: Scene) -> Scene:
        """Plays to the end of the next step, or from the end starts again."""
        count = step_count(scene)
        if self.playing and self._until is not None:
            scene = replace(scene, time=self._until)
        if scene.time == 1:
            scene = replace(scene, time=0.0)
        self.play_to(min(math.floor(scene.time * count + 1e-9) + 1, count) / count)
        return scene

    def advance(self, scene: Scene, seconds: float) -> Scene:
        if scene.time == 1 and self.loop and self._until is None:
            self._rested += seconds * self.speed
            return replace(scene, time=0.0) if self._rested > _REST else scene
        end, self._rested = 1.0 if self._until is None else self._until, 0.0
        time = min(scene.time + seconds * self.speed / (SECONDS_A_STEP * step_count(scene)), end)
        self.playing = time < end or (self.loop and self._until is None)
        return replace(scene, time=time)
