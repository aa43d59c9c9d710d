"""Moves a scene's time along as the clock runs, or else the value that its chain plays."""

import math
from dataclasses import dataclass, replace

from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import at_share, played_share
from rotascope.views import SECONDS_A_STEP, step_count
from rotascope.views.parts.timeline import SECONDS_A_RANGE

_REST = 1.0
"""Seconds on the last pose before a loop starts again."""


_STOPS = 12
"""The arrow keys cut a played value's range into this many parts."""


def plays_value(scene: Scene) -> bool:
    return bool(scene.chain and scene.chain.played)


def stop_count(scene: Scene) -> int:
    return _STOPS if plays_value(scene) else step_count(scene)


@dataclass
class Playback:
    playing: bool = False
    loop: bool = False
    speed: float = 1.0
    _until: float | None = None
    _rested: float = 0.0
    _share: float | None = None
    """How far a played value has come. The scene can't tell, since it stays put where a number is impossible."""

    def toggle(self, scene: Scene) -> Scene:
        self.playing, self._until = not self.playing, None
        self._share = None
        return at_share(scene, 0.0) if self.playing and played_share(scene) == 1 else scene

    def play_to(self, time: float) -> None:
        self.playing, self._until, self._share = True, time, None

    def step_back(self, scene: Scene) -> Scene:
        self.playing, count = False, stop_count(scene)
        return at_share(scene, max(math.ceil(played_share(scene) * count - 1e-9) - 1, 0) / count)

    def step_on(self, scene: Scene) -> Scene:
        """Plays to the end of the next step, or from the end starts again."""
        count = stop_count(scene)
        share = self._until if self.playing and self._until is not None else played_share(scene)
        if share == 1:
            share = 0.0
        self.play_to(min(math.floor(share * count + 1e-9) + 1, count) / count)
        return at_share(scene, share)

    def advance(self, scene: Scene, seconds: float) -> Scene:
        if plays_value(scene):
            return self._advance_value(scene, seconds)
        if scene.time == 1 and self.loop and self._until is None:
            self._rested += seconds * self.speed
            return replace(scene, time=0.0) if self._rested > _REST else scene
        end, self._rested = 1.0 if self._until is None else self._until, 0.0
        time = min(scene.time + seconds * self.speed / (SECONDS_A_STEP * step_count(scene)), end)
        self.playing = time < end or (self.loop and self._until is None)
        return replace(scene, time=time)

    def _advance_value(self, scene: Scene, seconds: float) -> Scene:
        """A loop has no rest, since a value's range is often one whole cycle."""
        share = played_share(scene) if self._share is None else self._share
        share += seconds * self.speed / SECONDS_A_RANGE
        if self.loop and self._until is None:
            self._share = share % 1
        else:
            end = 1.0 if self._until is None else self._until
            self._share, self.playing = min(share, end), share < end
        return at_share(scene, self._share)
