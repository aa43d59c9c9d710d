"""What a projection matrix does: the planes that it clips by, and the frustum or the box that it amounts to."""

import math
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array

_NOISE = 1e-9
"""An element counts as zero if it is this much smaller than the largest in its row."""
_IN_PERSPECTIVE = np.array([(1, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1), (0, 0, 1, 0)], bool)
_IN_ORTHO = np.array([(1, 0, 0, 1), (0, 1, 0, 1), (0, 0, 1, 1), (0, 0, 0, 1)], bool)
"""The elements that may be other than zero."""


class Optics(NamedTuple):
    """A frustum whose tip is at the eye, or a box, square to eye space's axes.

    The sides are named for the picture's edges, so `left > right` is a mirrored picture. A frustum's are measured one
    unit ahead of the eye. `near > far` is reversed depth, and a frustum's farther plane may be infinite.
    """

    is_perspective: bool
    left: float
    right: float
    bottom: float
    top: float
    near: float
    far: float
    ahead: int = -1
    """The sign of the direction along Z in which near and far are measured. A left-handed lens has +1."""

    @property
    def aspect(self) -> float:
        return abs((self.right - self.left) / (self.top - self.bottom))

    @property
    def fovy(self) -> float:
        """A frustum's angle from its bottom to its top."""
        return abs(math.atan(self.top) - math.atan(self.bottom))


def with_depth_from_zero(projection: Array) -> Array:
    """The same lens with a depth from 0 to 1, given one with a depth from −1 to 1."""
    x, y, z, w = projection
    return np.array([x, y, (z + w) / 2, w])


def clip_planes(projection: Array, zero_to_one: bool) -> Array:
    """(6, 4): left, right, bottom, top, near and far in eye space, each positive on its inner side."""
    x, y, z, w = projection
    return np.array([w + x, w - x, w + y, w - y, z if zero_to_one else w + z, w - z])


def is_invertible(matrix: Array) -> bool:
    """Whether the matrix has an inverse, whatever the units of its rows and columns."""
    if not (matrix.any(axis=0).all() and matrix.any(axis=1).all()):
        return False
    for axis in (0, 1):
        matrix = matrix / np.abs(matrix).max(axis=axis, keepdims=True)
    return bool(np.linalg.matrix_rank(matrix) == len(matrix))


def optics_of(projection: Array, zero_to_one: bool) -> Optics | None:
    """What an invertible matrix amounts to. None if it is neither a frustum from the eye nor a box."""
    used = np.abs(projection) > _NOISE * np.abs(projection).max(axis=1, keepdims=True)
    if not (used[0, 0] and used[1, 1]):
        return None
    ends = (0.0 if zero_to_one else -1.0, 1.0)
    if not used[~_IN_PERSPECTIVE].any() and projection[2, 3]:
        return _frustum_of(projection / abs(projection[3, 2]), ends)
    if not used[~_IN_ORTHO].any() and projection[2, 2] and projection[3, 3] > 0:
        return _box_of(projection / projection[3, 3], ends)
    return None


def _frustum_of(projection: Array, ends: tuple[float, float]) -> Optics | None:
    (x_scale, _, x_shift, _), (_, y_scale, y_shift, _), (_, _, z_scale, z_shift), (_, _, ahead, _) = projection.tolist()
    left, right = ((edge - ahead * x_shift) / x_scale for edge in (-1, 1))
    bottom, top = ((edge - ahead * y_shift) / y_scale for edge in (-1, 1))
    # At a distance d ahead, NDC's z is ahead · z_scale + z_shift / d. An end that no d reaches clips nothing.
    reciprocals = [(end - ahead * z_scale) / z_shift for end in ends]
    near, far = (1 / reciprocal if reciprocal > 0 else math.inf for reciprocal in reciprocals)
    return None if near == far else Optics(True, left, right, bottom, top, near, far, int(ahead))


def _box_of(projection: Array, ends: tuple[float, float]) -> Optics:
    (x_scale, _, _, x_shift), (_, y_scale, _, y_shift), (_, _, z_scale, z_shift), _ = projection.tolist()
    left, right = ((edge - x_shift) / x_scale for edge in (-1, 1))
    bottom, top = ((edge - y_shift) / y_scale for edge in (-1, 1))
    near, far = ((z_shift - end) / z_scale for end in ends)
    return Optics(False, left, right, bottom, top, near, far)
