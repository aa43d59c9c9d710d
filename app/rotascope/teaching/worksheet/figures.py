"""A worksheet's figures. They are drawn apart from the views, whose purpose is to show the answer."""

import math
from collections.abc import Iterable

import numpy as np

from rotascope.core.arrays import Array, unit
from rotascope.core.axis_angle import point_terms, rotate_point
from rotascope.core.euler import AXES
from rotascope.core.transform import placed
from rotascope.models.built_in import built_in_model
from rotascope.picture.picture import Picture
from rotascope.picture.theme import Colour
from rotascope.scene.scene import ORIGIN, Camera, Scene
from rotascope.text.numbers import MINUS, degrees
from rotascope.views.parts.framing import Bounds, enclosing, view_matrix
from rotascope.views.parts.sheet import Canvas, Sheet
from rotascope.views.parts.space import ZERO, Space, along, swept

_SIZE = (330, 300)
_MODEL, _WORLD = 0.74, 1.37
_CAMERA = Camera(azimuth=35, elevation=24, orthographic=True)
_OTHER_CAMERAS = [
    _CAMERA._replace(azimuth=azimuth, elevation=elevation)
    for azimuth in (35, 20, 55, 70, -20, -35, -55, -70)
    for elevation in (24, 14, 34)
]


def pose(matrix: Array) -> Picture:
    return finished(_aircraft(matrix))


def two_turns(turns: list[tuple[int, int]], result: Array, solved: bool) -> Picture:
    """The aircraft before it turns, since its arrows afterwards are the answer."""
    if solved:
        return pose(result)
    space = _aircraft(np.eye(3))
    for name, (axis, angle) in zip(("first", "then"), turns, strict=True):
        direction = np.eye(3)[axis]
        _curl(space, 0.8 * direction, direction, angle, space.theme.axes[axis], f"{name} {degrees(angle)}")
    return finished(space)


def turning_point(point: Array, pivot: Array, direction: Array, angle: float, solved: bool) -> Picture:
    """Framed round the whole circle, so that not even the framing tells where Q is."""
    axis = unit(direction, "axis", 3)
    rise, spoke, _ = point_terms(point - pivot, axis)
    foot, radius, height = pivot + rise, math.hypot(*spoke), float(rise @ axis)
    tail, tip = pivot + (min(height, 0) - 0.4 * radius) * axis, pivot + (max(height, 0) + radius) * axis
    bounds = enclosing([(foot, radius), (tail, 0), (tip, 0), (ORIGIN, 0.5 * radius)])
    camera = max(_OTHER_CAMERAS, key=lambda camera: _clearness(camera, bounds, axis, [point, foot, pivot, ZERO, tip]))
    space = _space(bounds, camera)
    theme = space.theme
    _world_axes(space, 0.5 * bounds.radius, both_ways=False)
    space.vector(tail, tip, theme.accent)
    space.dashed(foot + swept(axis, spoke, 360), theme.world)
    space.line(np.array([point, foot]), theme.world, 1.2)
    dots = [("P", point, theme.text), ("A" if pivot.any() else "O", pivot, theme.accent)]
    if solved:
        space.arc(foot, axis, spoke, angle, theme.warning, degrees(angle), fill=1)
        dots.append(("Q", pivot + rotate_point(point - pivot, axis, math.radians(angle)), theme.warning))
    else:
        _curl(space, tip - 0.35 * space.unit * axis, axis, angle, theme.accent, degrees(angle))
    for name, at, colour in dots:
        space.dot(at, colour, ringed=True)
        space.label(name, at, colour, point if at is pivot else foot, 17, priority=0)
    return finished(space)


def _clearness(camera: Camera, bounds: Bounds, axis: Array, points: list[Array]) -> float:
    """Scores a camera: higher if it looks neither along the axis nor across the circle's edge, and sees the points
    apart.
    """
    right, up, towards = view_matrix(camera, Scene().tool, bounds)[:3, :3]
    seen = {(round(at @ right, 6), round(at @ up, 6)) for at in points}
    gap = min(math.dist(one, other) for one in seen for other in seen - {one}) / bounds.radius
    return round(min(gap, 0.3) - max(abs(abs(axis @ towards) - 0.45), 0.1), 6)


def space_for(scene: Scene, bounds: Bounds, spheres: Iterable[tuple[Array, float]]) -> Space:
    """A figure without the aircraft, filled by these centres with their radii."""
    sheet = Sheet(scene, Canvas(*_SIZE, built_in_model("aircraft"), transparent=True), bounds, [])
    return Space(sheet, margin=10, focus=tuple(enclosing([sphere]) for sphere in spheres))


def _space(bounds: Bounds, camera: Camera) -> Space:
    canvas = Canvas(*_SIZE, built_in_model("aircraft"), transparent=True)
    return Space(Sheet(Scene(camera=camera), canvas, bounds, [], model_size=_MODEL), margin=4)


def _aircraft(matrix: Array) -> Space:
    space = _space(Bounds(ORIGIN, _WORLD - 0.07), _CAMERA)
    _world_axes(space, _WORLD, both_ways=True)
    space.model(placed(matrix))
    space.body_axes(placed(matrix), plain=True)
    return space


def _world_axes(space: Space, reach: float, both_ways: bool) -> None:
    for letter, end in zip(AXES, reach * np.eye(3), strict=True):
        tips = {"+": end, MINUS: -end} if both_ways else {"+": end}
        for sign, tip in tips.items():
            space.line(np.array([ZERO, tip]), space.theme.world, 1.1)
            space.label(sign + letter, tip, space.theme.quiet, ZERO, 13, priority=2, plate=False)


def _curl(space: Space, centre: Array, axis: Array, angle: float, colour: Colour, text: str) -> None:
    """Shows which way a turn goes, and not how far."""
    spoke = along(axis, centre, 0.24 * space.unit, 1)[:3, 0]
    space.arc(centre, axis, spoke, math.copysign(290, angle), colour, text)


def finished(space: Space) -> Picture:
    space.finish()
    return space.sheet.picture
