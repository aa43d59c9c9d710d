"""A time from 0 to 1, cut into equal steps."""

import math

from rotascope.exchange.code import legacy_calls
from rotascope.scene.scene import Scene

SECONDS_A_RANGE = 6
"""For a value that is played through its range."""


def step_at(time: float, count: int) -> int:
    """A moment between two steps counts as the end of the earlier one."""
    return min(max(math.ceil(time * count - 1e-9) - 1, 0), count - 1)


def progress(time: float, count: int) -> list[float]:
    """How far along each step is, eased at both ends."""
    shares = [min(max(round(time * count - step, 9), 0.0), 1.0) for step in range(count)]
    return [share * share * (3 - 2 * share) for share in shares]


def turns_as_played(scene: Scene) -> list[tuple[int, int]]:
    """(axis, place): left to right about moving axes, right to left about fixed ones."""
    return scene.rotation.factors[:: -1 if scene.fixed_axes else 1]


def so_far(scene: Scene) -> Scene:
    """Returns the scene with the angles that a timeline of the three turns has reached."""
    if scene.time == 1:
        return scene
    shares = shares_by_place(scene, progress(scene.time, 3))
    angles = (angle * share for angle, share in zip(scene.rotation.angles, shares, strict=True))
    return scene.edited(rotation=scene.rotation.with_euler(angles))


def shares_by_place(scene: Scene, shares: list[float]) -> list[float]:
    """The first three steps' progress, rearranged as the order's letters."""
    by_place = {place: share for (_, place), share in zip(turns_as_played(scene), shares, strict=False)}
    return [by_place[place] for place in range(3)]


def calls_so_far(scene: Scene, digits: int) -> list[tuple[str, str]]:
    """The model's calls, for a view whose timeline plays the three turns."""
    return [("", call) for call in legacy_calls(so_far(scene).edited(chain=None), digits)]
