"""Points the camera at what a view draws.

The eye circles a view's bounds, which gives the View matrix. The lens then shifts and zooms until the focus, a few
spheres round what matters, fills the stage. So a far model keeps its size, and GL_MODELVIEW doesn't depend on the page.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array, frozen
from rotascope.core.conventions import Convention
from rotascope.core.projection import orbit_view, orthographic, perspective
from rotascope.core.transform import placed
from rotascope.picture.picture import Rect
from rotascope.scene.rotation import Vector, exact, vector
from rotascope.scene.scene import ORIGIN, Camera, Scene

DISTANCE = 6.0
"""From the eye to the centre, in radii. Zooming narrows the lens, so the eye never enters the scene."""
FAR = 7.0
"""What is farther than this from the model is left out of the focus."""
UNIT_REACH = 1.06
"""Holds the unit arrows and their heads."""

Sphere = tuple[Sequence[float] | Array, float]


class Bounds(NamedTuple):
    centre: Vector
    radius: float

    def grown(self, amount: float) -> "Bounds":
        return Bounds(self.centre, self.radius + amount)


Focus = tuple[Bounds, ...]


def focus_on(position: Sequence[float] | Array, spheres: Iterable[Sphere] = (), reach: float = UNIT_REACH) -> Focus:
    """The spheres that are near the model. If none of them holds it, the model's own sphere too."""
    here = vector(position)
    near = [Bounds(vector(at), radius) for at, radius in spheres if math.dist(at, here) < FAR and radius < FAR]
    held = any(math.dist(at, here) + reach <= radius + 1e-9 for at, radius in near)
    return tuple(near) if held else (Bounds(here, reach), *near)


def near_model(scene: Scene, transform: Array, reach: float = UNIT_REACH) -> Focus:
    """Holds the model wherever its rotation takes it, and the origin, the pivot and the point if they are near."""
    centre = scene.translation if scene.pivot == ORIGIN else vector(np.add(scene.pivot, scene.translation))
    spheres: list[Sphere] = [(centre, math.hypot(*scene.pivot) + reach)]
    if centre != ORIGIN:
        spheres.append((ORIGIN, 0.7))
    if scene.point is not None and scene.shows("point"):
        spheres += [(centre, math.dist(scene.point, scene.pivot) + 0.1), (scene.point, 0.1)]
    return focus_on(transform[:3, 3].tolist(), spheres, reach)


@lru_cache(8)
def around_focus(focus: Focus) -> Bounds:
    return focus[0] if len(focus) == 1 else enclosing(focus)


def enclosing(spheres: Iterable[Sphere]) -> Bounds:
    listed = [(vector(centre), radius) for centre, radius in spheres]
    centre = vector(
        (min(at[axis] - radius for at, radius in listed) + max(at[axis] + radius for at, radius in listed)) / 2
        for axis in range(3)
    )
    return Bounds(centre, max(math.dist(at, centre) + radius for at, radius in listed))


def around_model(scene: Scene, reach: float) -> Bounds:
    """Holds the model wherever its rotation takes it, the origin, the pivot and the point."""
    return _around(scene.pivot, scene.translation, scene.point if scene.shows("point") else None, reach)


@lru_cache(4)
def _around(pivot: Vector, translation: Vector, point: Vector | None, reach: float) -> Bounds:
    # A model far from its pivot can swing to any side of it in the course of a timeline.
    centre = np.add(pivot, translation)
    spheres: list[Sphere] = [(centre, math.hypot(*pivot) + reach), (ORIGIN, 0.8 * reach)]
    if point:
        spheres += [(centre, math.dist(point, pivot)), (point, 0)]
    return enclosing(spheres)


@lru_cache(4)
def view_matrix(camera: Camera, tool: Convention, bounds: Bounds) -> Array:
    """Returns the View matrix, which also turns the convention's world upright, and mirrors a left-handed one."""
    upright = tool.basis.T
    azimuth, elevation = math.radians(camera.azimuth), math.radians(camera.elevation)
    view = orbit_view(upright @ bounds.centre, azimuth, elevation, DISTANCE * bounds.radius)
    view[:2, 3] += (camera.pan[0] * bounds.radius, camera.pan[1] * bounds.radius)
    return frozen(exact(view @ placed(upright)))


class Framing(NamedTuple):
    view: Array
    projection: Array
    discs: tuple[tuple[float, float, float], ...]
    """Where the focus's spheres are on the page: x, y and radius in points."""


@lru_cache(32)
def framed(
    camera: Camera, tool: Convention, bounds: Bounds, focus: Focus, rect: Rect, size: tuple[float, float], margin: float
) -> Framing:
    """Fits the focus into `rect`, less a margin for labels, in a picture of this size."""
    view = view_matrix(camera, tool, bounds)
    seen = (np.array([(*at, 1) for at, _ in focus]) @ view[:3].T).tolist()
    # Each sphere as a disc one unit in front of the eye, or for an orthographic lens at its own size.
    discs = []
    for (x, y, z), (_, radius) in zip(seen, focus, strict=True):
        depth = 1 if camera.orthographic else max(-z, radius, 1e-9)
        discs.append((x / depth, y / depth, radius / depth))
    low = min(x - radius for x, _, radius in discs), min(y - radius for _, y, radius in discs)
    high = max(x + radius for x, _, radius in discs), max(y + radius for _, y, radius in discs)
    room = [max(side - 2 * margin, 0.6 * side) for side in rect[2:]]
    points = camera.zoom * min(
        side / max(end - start, 1e-300) for side, start, end in zip(room, low, high, strict=True)
    )
    pan = min(rect[2:]) / 2 * camera.zoom
    middle_x = rect.x + rect.width / 2 - (low[0] + high[0]) / 2 * points + camera.pan[0] * pan
    middle_y = rect.y + rect.height / 2 + (low[1] + high[1]) / 2 * points - camera.pan[1] * pan

    distance = -sum(z for _, _, z in seen) / len(seen)
    depth = min(0.7 * distance, 8 * around_focus(focus).radius)
    lens = orthographic if camera.orthographic else perspective
    shift = placed(np.eye(3), (2 * middle_x / size[0] - 1, 1 - 2 * middle_y / size[1], 0))
    projection = shift @ lens(size[0] / 2 / points, size[1] / 2 / points, distance - depth, distance + depth)
    on_page = tuple((middle_x + x * points, middle_y - y * points, radius * points) for x, y, radius in discs)
    return Framing(view, frozen(projection), on_page)
