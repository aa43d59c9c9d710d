"""The part of eye space that a lens draws, how much of it the picture holds, and its way to the cube of NDC."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import Array, length
from rotascope.core.optics import Optics
from rotascope.scene.viewer import Lens

DEEPEST = 2.2
"""A plane that is more than this many times the camera's reach away is left out of the picture."""
_CORNERS = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
"""The picture's corners in NDC, from its lower left."""
_ENDLESS = 1e7
"""Stands for an infinite depth, in multiples of the depth that is drawn."""
_SHALLOWEST = 0.02
"""The least cosine between an edge and the frustum's axis with which it can be drawn."""


def carried(matrix: Array, points: Array) -> Array:
    """(..., 3) points after a 4×4 matrix, which may be projective."""
    moved = points @ matrix[:, :3].T + matrix[:, 3]
    return moved[..., :3] / moved[..., 3:]


class Edges(NamedTuple):
    """A frustum's four long edges. Depth is measured from the eye along `axis`."""

    axis: Array
    bases: Array
    """(4, 3): where each edge is at depth 0."""
    runs: Array
    """(4, 3): how far each goes in one unit of depth."""
    depths: Array
    """(2, 4): where each meets the closer plane and the farther one, which may be at infinity."""
    names: tuple[str, str]
    """Those two planes: near and far, or far and near."""

    def at(self, depths: Array) -> Array:
        """(2, 4, 3) corners from (2, 4) depths."""
        return self.bases + depths[..., None] * self.runs


@lru_cache(2)
def edges_of(lens: Lens) -> Edges | None:
    """None for a matrix that draws nothing, or whose edges run too far apart to make a frustum."""
    optics = lens.optics
    return _edges_of_optics(optics) if optics else _edges_of_matrix(lens)


def _edges_of_optics(optics: Optics) -> Edges:
    _, left, right, bottom, top, near, far, ahead = optics
    axis = np.array((0.0, 0.0, ahead))
    sides = np.array([(left, bottom, 0.0), (right, bottom, 0.0), (right, top, 0.0), (left, top, 0.0)])
    bases, runs = (np.zeros((4, 3)), sides + axis) if optics.is_perspective else (sides, np.tile(axis, (4, 1)))
    depths = np.array([[min(near, far)] * 4, [max(near, far)] * 4])
    return Edges(axis, bases, runs, depths, ("near", "far") if near < far else ("far", "near"))


def _edges_of_matrix(lens: Lens) -> Edges | None:
    """Takes the corners of NDC back to eye space. One whose fourth part isn't positive is beyond infinity."""
    inverse, names = np.linalg.inv(lens.matrix), ("near", "far")
    first, last = (np.array([(x, y, z, 1) for x, y in _CORNERS]) @ inverse.T for z in lens.depth_range)
    if first[:, 3].sum() < last[:, 3].sum():
        first, last, names = last, first, ("far", "near")
    if first[:, 3].min() <= 1e-9 * np.abs(first).max():
        return None
    starts = first[:, :3] / first[:, 3:]
    directions = last[:, :3] - starts * last[:, 3:]
    if not length(directions).all():
        return None
    directions /= length(directions)[:, None]
    middle = directions.mean(axis=0)
    if (directions @ middle).min() <= _SHALLOWEST:
        return None
    axis = middle / length(middle)
    runs = directions / (directions @ axis)[:, None]
    ends = [float(corner[:3] @ axis / corner[3]) if corner[3] > 1e-9 * length(corner) else math.inf for corner in last]
    return Edges(axis, starts - (starts @ axis)[:, None] * runs, runs, np.array([starts @ axis, ends]), names)


class Frustum:
    """As much of a lens's frustum as suits a picture of things within `reach` of the eye."""

    def __init__(self, lens: Lens, edges: Edges, reach: float) -> None:
        self.lens, self.edges = lens, edges
        low, high = float(edges.depths[0].max()), float(edges.depths[1].max())
        # A very wide lens would dwarf the model as surely as a very deep one.
        spread = float(np.abs(edges.runs - edges.axis).max())
        deepest = max(reach * min(DEEPEST, 1.6 / max(spread, 1e-9)), 1.3 * low)
        self.is_cut = (low <= -DEEPEST * reach, high > deepest)
        """Whether the picture ends before each of the two planes."""
        drawn = edges.depths.copy()
        if self.is_cut[0]:
            drawn[0] = min(-0.3 * reach, 1.3 * high)
        if self.is_cut[1]:
            drawn[1] = np.minimum(drawn[1], max(min(1.05 * reach, deepest), 1.3 * low))
        self.depth = float(drawn[1].max())
        self.ends = edges.at(drawn)
        """(2, 4, 3): the corners of what is drawn."""
        self._whole = edges.at(np.minimum(edges.depths, _ENDLESS * max(abs(self.depth), 1)))

        matrix, middle = lens.matrix, self.ends.mean(axis=(0, 1))
        self._w_row, clip = matrix[3], matrix @ (*middle, 1)
        slopes = matrix.diagonal()[:3] * clip[3] - clip[:3] * matrix[3, :3]
        self.signs = np.where(slopes < 0, -1.0, 1.0)
        """The directions along eye space's axes in which NDC's x, y and z grow."""
        self._to_cube = np.append(self.signs, 1)[:, None] * matrix / max(clip[3], 1e-30)

    def can_squeeze(self, points: Array) -> NDArray[np.bool_]:
        """Which of these points have a place near the cube. Close to the eye, ÷ w throws them to infinity."""
        least = float((self.ends[0] @ self._w_row[:3]).min() + self._w_row[3])
        return points @ self._w_row[:3] + self._w_row[3] > max(0.4 * least, 1e-30)

    def squeeze(self, share: float) -> Array:
        """That much of the projection, under which each point runs straight from eye space to NDC.

        NDC is drawn with its axes along `signs`, or the model would have to pass through itself on the way.
        """
        return (1 - share) * np.eye(4) + share * self._to_cube

    def squeezed_ends(self, share: float) -> Array:
        """Like `ends`, that far on the way to the cube. An end that is cut short comes in to meet the cube's face."""
        ends = carried(self.squeeze(share), self._whole)
        start, span = ends[0].copy(), ends[1] - ends[0]
        along = span.mean(axis=0)
        for index in (0, 1):
            if self.is_cut[index] and along.any():
                face = self.signs * (0, 0, self.ndc_depth(index))
                wanted = (1 - share) * self.ends[index].mean(axis=0) + share * face
                ends[index] = start + span * np.clip((wanted - start.mean(axis=0)) @ along / (along @ along), 0, 1)
        return ends

    def ndc_depth(self, index: int) -> float:
        """NDC's z at the closer end (0) or the farther one (1)."""
        return self.lens.depth_range[("near", "far").index(self.edges.names[index])]
