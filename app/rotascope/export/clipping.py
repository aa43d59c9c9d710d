"""Projects a stage's triangles and segments, and cuts away what is outside its view, as OpenGL does.

A projected point has four numbers, each of which is linear across the picture: x and y in points, a depth, and a
slack. Two depths count as level when they differ by less than the slack.
"""

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import Array
from rotascope.picture.picture import Stage

Indices = NDArray[np.intp]
_LEVEL = 2e-3
"""The slack as a length along the line of sight, in points. So it doesn't depend on the near and far planes."""
_ROUNDING, _LEAST_W = 1e-15, 1e-30
_MARGIN = 64
"""How far past the stage's edge geometry is kept, so that the cut ends of wide lines don't show."""
_NEAR_AND_FAR = np.array([(0, 0, 1, 1, 0), (0, 0, -1, 1, 0)], float)
"""A bound is the coefficients of a point's four numbers, then a constant. Points are kept where the sum is positive."""


class Lens:
    def __init__(self, stage: Stage) -> None:
        self._matrix, (width, height) = stage.projection @ stage.view, stage.picture_size
        self._half = np.array([width / 2, height / 2])
        _, up, ahead, away = self._matrix[:, :3]
        # Perspective crowds depths against one value. Measured from that value, they keep their precision.
        self._horizon = ahead @ away / (away @ away) if away.any() else 0.0
        # A lens that is any matrix may have the same clip z everywhere, or one that runs along its y.
        depthwise = ahead if ahead.any() else away
        across_depth = float(np.linalg.norm(np.cross(up, depthwise)) / np.linalg.norm(depthwise))
        self._focal_length = max(across_depth * height / 2, 1e-9)
        rect = stage.rect
        self._sides = np.array(
            [(1, 0, 0, 0, -rect.x), (-1, 0, 0, 0, rect.right), (0, 1, 0, 0, -rect.y), (0, -1, 0, 0, rect.bottom)], float
        )
        self._sides[:, 4] += _MARGIN

    def triangles(self, corners: Array) -> tuple[Array, Indices]:
        """Clips (n, 3, 3) world triangles. Returns the (m, 3, 4) ones in view, and the index that each came from."""
        between, first = _clipped_triangles(self._clip_space(corners), _NEAR_AND_FAR)
        within, second = _clipped_triangles(self._projected(between), self._sides)
        return within, first[second]

    def segments(self, ends: Array, opacity: Array) -> tuple[Array, Array]:
        """Clips (n, 2, 3) world segments. Returns the (m, 2, 4) ones in view, and their opacities."""
        between, opacity = _clipped_segments(self._clip_space(ends), opacity, _NEAR_AND_FAR)
        return _clipped_segments(self._projected(between), opacity, self._sides)

    def _clip_space(self, points: Array) -> Array:
        return points @ self._matrix[:, :3].T + self._matrix[:, 3]

    def _projected(self, clip: Array) -> Array:
        # A cut at a near plane that is tiny beside the shape's length can round to w = 0, or past it.
        w = np.maximum(clip[..., 3:], _LEAST_W + _ROUNDING * clip[..., 3:].max(axis=1, keepdims=True))
        x, y, z = np.moveaxis(clip[..., :3] / w, -1, 0)
        z = z.clip(-1, 1)
        ahead, away = self._matrix[2:, :3]
        slack = np.linalg.norm(ahead - z[..., None] * away, axis=-1) * _LEVEL / self._focal_length
        return np.stack([(1 + x) * self._half[0], (1 - y) * self._half[1], z - self._horizon, slack], axis=-1)


def _heights(points: Array, bounds: Array) -> Array:
    return points @ bounds[..., :4].T + bounds[..., 4]


def _clipped_triangles(corners: Array, bounds: Array) -> tuple[Array, Indices]:
    inside = _heights(corners, bounds) >= 0
    whole = inside.all(axis=(1, 2))
    pieces, sources = [corners[whole]], np.flatnonzero(whole).tolist()
    for index in np.flatnonzero(~whole & np.all(inside.any(axis=1), axis=1)).tolist():
        polygon = list(corners[index])
        for bound in bounds:
            polygon = _clipped_polygon(polygon, bound)
        fan = [(polygon[0], polygon[at - 1], polygon[at]) for at in range(2, len(polygon))]
        pieces.append(np.array(fan).reshape(-1, 3, 4))
        sources += [index] * len(fan)
    order = np.argsort(sources, kind="stable")
    return np.concatenate(pieces)[order], np.array(sources, np.intp)[order]


def _clipped_polygon(polygon: list[Array], bound: Array) -> list[Array]:
    kept, heights = [], [float(_heights(point, bound)) for point in polygon]
    for at, (point, height) in enumerate(zip(polygon, heights, strict=True)):
        last, last_height = polygon[at - 1], heights[at - 1]
        if (height >= 0) != (last_height >= 0):
            kept.append(last + (point - last) * last_height / (last_height - height))
        if height >= 0:
            kept.append(point)
    return kept


def _clipped_segments(ends: Array, opacity: Array, bounds: Array) -> tuple[Array, Array]:
    enters, leaves = span_within(*np.moveaxis(_heights(ends, bounds), 1, 0))
    shown = enters < leaves
    shares = np.column_stack([enters, leaves])[shown, :, None]
    values = np.concatenate([ends, opacity[..., None]], axis=2)[shown]
    values = values[:, :1] * (1 - shares) + values[:, 1:] * shares
    return values[..., :4], values[..., 4]


def span_within(start: Array, end: Array) -> tuple[Array, Array]:
    """Where each segment enters and leaves a convex region, as fractions of it. One that misses leaves first.

    `start` and `end` are (segments, bounds): how far inside each of the region's bounds the segment's two ends are.
    """
    crossing = start / np.where(start == end, 1, start - end)
    enters = np.where(start < 0, np.where(end < 0, 2, crossing), 0).max(axis=1)
    return enters, np.where(end < 0, crossing, 1).min(axis=1)
