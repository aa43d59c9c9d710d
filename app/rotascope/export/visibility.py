"""A depth buffer for vectors: cuts from each face or line the parts that other faces hide.

Sorting alone can't draw an arrow that passes through a wing. So faces go far to near, and wherever that order is
wrong the later face is cut back. Points are x, y, depth and slack, as `clipping.Lens` projects them.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import Array
from rotascope.export.clipping import span_within

Polygon = list[tuple[float, float]]
_TOUCHING = 1e-3
_SPECK = 2e-3
_BATCH, _MOST_PAIRS = 256, 2**19
"""Faces are compared in batches, which saves calls to NumPy. The limit on pairs bounds the memory."""


def twice_area(corners: Array) -> Array:
    """Returns twice the area of (faces, 3, 4) triangles. Since y runs down, counter-clockwise ones are negative."""
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]


class Faces:
    """Triangles of non-zero area, prepared for finding what each one hides.

    `turns` is the order in which OpenGL would draw them. Of two that are level, the later one shows.
    """

    def __init__(self, corners: Array, turns: NDArray[np.intp]) -> None:
        self.turns = turns
        self.corners = np.where((twice_area(corners) < 0)[:, None, None], corners[:, ::-1], corners)
        self.low, self.high = np.asfortranarray(self.corners.min(axis=1)), np.asfortranarray(self.corners.max(axis=1))
        self.flat = np.concatenate([self.corners[..., :2], np.ones((len(corners), 3, 1))], axis=2)
        # Linear functions of (x, y, 1): the depth, the slack, and the distance inside each edge.
        self.depth, self.slack = np.moveaxis(np.linalg.solve(self.flat, self.corners[..., 2:]), 2, 0)
        edges = np.cross(self.flat, np.roll(self.flat, -1, axis=1))
        self.edges = edges / np.hypot(edges[..., 0], edges[..., 1])[..., None]

    def visible_parts(self, start: int, end: int, hiders: int | None = None) -> Iterator[list[Polygon]]:
        """Returns, for each face from `start` to `end`, the convex polygons that the first `hiders` faces leave of it.

        By default a face's hiders are all the faces before it.
        """
        batch = max(1, min(_BATCH, _MOST_PAIRS // max(end, 1)))
        for first in range(start, end, batch):
            last = min(first + batch, end)
            shown = [[[(x, y) for x, y in face]] for face in self.corners[first:last, :, :2].tolist()]
            for index, region in self._hidden_regions(first, last, hiders):
                shown[index - first] = [piece for part in shown[index - first] for piece in _without(part, region)]
            yield from shown

    def _hidden_regions(self, first: int, last: int, hiders: int | None) -> Iterator[tuple[int, list[list[float]]]]:
        """A face's index and a convex region in which another hides it, for every such pair."""
        is_near = self._is_near(
            self.low[first:last].T[..., None], self.high[first:last].T[..., None], last if hiders is None else hiders
        )
        own, other = np.divmod(np.flatnonzero(is_near), max(is_near.shape[1], 1))
        own += first
        if hiders is None:
            own, other = own[other < own], other[other < own]
        is_later = self.turns[other] > self.turns[own]
        behind = self.depth[own] - self.depth[other] + np.where(is_later, 1, -1)[:, None] * self.slack[own]
        # A face can be hidden only if it is the farther one at a corner of each of the two.
        kept = self._is_positive_at_a_corner(behind, own)
        own, other, behind = own[kept], other[kept], behind[kept]
        kept = self._is_positive_at_a_corner(behind, other)
        own, other, behind = own[kept], other[kept], behind[kept]
        overlaps = self._reaches_inside(own, other) & self._reaches_inside(other, own)
        regions = np.concatenate([self.edges[other[overlaps]], behind[overlaps, None]], axis=1)
        return zip(own[overlaps].tolist(), regions.tolist(), strict=True)

    def _is_positive_at_a_corner(self, functions: Array, faces: NDArray[np.intp]) -> NDArray[np.bool_]:
        return np.logical_or.reduce(np.einsum("fk,fvk->vf", functions, self.flat[faces]) > 0)

    def _reaches_inside(self, faces: NDArray[np.intp], others: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Whether each face has a corner inside every edge of its other."""
        inside = self.flat[faces] @ self.edges[others].transpose(0, 2, 1) > _TOUCHING
        return np.logical_and.reduce(inside.any(axis=1), axis=1)

    def visible_spans(self, segment: Array, hiders: int) -> Iterator[tuple[float, float]]:
        """The stretches of a (2, 4) segment that show, as fractions of it."""
        near = np.flatnonzero(self._is_near(segment.min(axis=0), segment.max(axis=0), hiders))
        ends = np.column_stack([segment[:, :2], np.ones(2)]).T
        behind = segment[:, 2] - self.depth[near] @ ends - segment[:, 3]
        start, end = np.moveaxis(np.concatenate([self.edges[near] @ ends, behind[:, None]], axis=1), 2, 0)
        enters, leaves = span_within(start, end)
        reached = 0.0
        for enter, leave in sorted(np.column_stack([enters, leaves])[enters < leaves].tolist()):
            if enter > reached + 1e-6:
                yield reached, enter
            reached = max(reached, leave)
        if reached < 1 - 1e-6:
            yield reached, 1.0

    def _is_near(self, low: Array, high: Array, count: int) -> NDArray[np.bool_]:
        """Which of the first `count` faces have a box that could hide some of this one."""
        lows, highs = self.low[:count].T, self.high[:count].T
        return (
            (lows[0] <= high[0]) & (highs[0] >= low[0]) & (lows[1] <= high[1]) & (highs[1] >= low[1])
            & (lows[2] < high[2] + high[3])
        )  # fmt: skip


def _without(polygon: Polygon, region: list[list[float]]) -> list[Polygon]:
    """The polygon less a convex region, which is where all of some linear functions are positive."""
    cutting = []
    for bound in region:
        a, b, c = bound
        inside = 0
        for x, y in polygon:
            if a * x + b * y + c > 0:
                inside += 1
        if not inside:
            return [polygon]
        if inside < len(polygon):
            cutting.append(bound)
    pieces, rest = [], polygon
    for bound in cutting:
        rest, outside = _split(rest, *bound)
        if _area(rest) < _SPECK:
            return [polygon]
        if outside and _area(outside) > _SPECK:
            pieces.append(outside)
    return pieces


def _split(polygon: Polygon, a: float, b: float, c: float) -> tuple[Polygon, Polygon]:
    inside: Polygon = []
    outside: Polygon = []
    last_x, last_y = polygon[-1]
    last = a * last_x + b * last_y + c
    for x, y in polygon:
        value = a * x + b * y + c
        if (value > 0) != (last > 0):
            share = last / (last - value)
            cut = (last_x + share * (x - last_x), last_y + share * (y - last_y))
            inside.append(cut)
            outside.append(cut)
        (inside if value > 0 else outside).append((x, y))
        last_x, last_y, last = x, y, value
    return inside, outside


def _area(polygon: Polygon) -> float:
    total = 0.0
    last_x, last_y = polygon[-1] if polygon else (0.0, 0.0)
    for x, y in polygon:
        total += x * last_y - y * last_x
        last_x, last_y = x, y
    return abs(total) / 2
