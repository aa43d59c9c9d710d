"""The three ways as paths in the ball of quaternions, with the long way round beside them."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.picture.picture import Line
from rotascope.picture.theme import mixed
from rotascope.text.numbers import degrees
from rotascope.views.interpolate.ways import METHODS, SAMPLES, SHORT_NAMES, STRIDE, TIMES, colours, paths
from rotascope.views.parts import ball
from rotascope.views.parts.space import ZERO, Space

_WIDTHS, _BEADS = (9.0, 2.0, 2.6), (9.0, 6.0, 6.5)
"""Normalised lerp runs along slerp's path, so slerp's is a broad pale band under it."""


def long_way(short_way: Array) -> Array | None:
    """The rest of slerp's great circle, from the start to the negative of its end. None if the two poses are one."""
    start, end = short_way[0], short_way[-1]
    across = end - (end @ start) * start
    sine = math.hypot(*across)
    if sine < 1e-6:
        return None
    angles = (math.atan2(sine, end @ start) - math.pi) * TIMES[:, None]
    return np.cos(angles) * start + np.sin(angles) * across / sine


def draw(space: Space, now: Array) -> None:
    """`now` holds each way's quaternion at the scene's time."""
    scene, theme = space.scene, space.theme
    quaternions, _, speeds = paths(scene.start, scene.rotation)
    detour = long_way(quaternions[0])
    if detour is not None and scene.shows("arcs"):
        ball.path(space, detour, theme.quiet, 2, "long way")
        text = f"the long way\n{degrees(360 - speeds[0].mean(), 0)}"
        space.label(text, detour[int(0.4 * SAMPLES), 1:], theme.quiet, quaternions[2, SAMPLES // 2, 1:], 13)
        for method, (way, colour) in enumerate(zip(quaternions, colours(theme), strict=True)):
            ball.path(
                space, way, colour if method else mixed(colour, theme.background, 0.7), _WIDTHS[method], METHODS[method]
            )
        for method, (way, colour) in enumerate(zip(quaternions, colours(theme), strict=True)):
            space.stage.lines.append(Line(np.repeat(way[::STRIDE, None, 1:], 2, axis=1), colour, _BEADS[method]))
            other = quaternions[0 if method == 2 else 2, SAMPLES // 2, 1:]
            space.label(SHORT_NAMES[method], way[(5, 3, 4)[method] * STRIDE, 1:], colour, other, 13)
    q = scene.rotation.unit_quaternion
    for name, quaternion in (("−q", -q), ("q", q), ("start", quaternions[0, 0])):
        ball.drop_line(space, quaternion, theme.quiet)
        ball.point(space, quaternion, theme.text, 6.5)
        text = name if name == "start" else f"{name},  {ball.sign_of_w(quaternion)}"
        space.label(text, quaternion[1:], theme.text, ZERO, 15, priority=0)
    if 0 < scene.time < 1:
        for quaternion, colour, radius in zip(now, colours(theme), (8, 5.5, 7), strict=True):
            ball.point(space, quaternion, colour, radius)
    space.finish()
