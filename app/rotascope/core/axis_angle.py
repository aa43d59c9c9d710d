"""A turn about an arbitrary axis: Rodrigues' formula, as vectors and as matrices."""

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite, joined, parts, unit
from rotascope.core.quaternion import quaternion_from_matrix


def point_terms(point: ArrayLike, axis: ArrayLike) -> tuple[Array, Array, Array]:
    """OR, RP and RS: the point's part along the axis, its part across it, and that part after a quarter turn."""
    p, r = finite(point, "point", (3,)), unit(axis, "axis", 3)
    along = (p * r).sum(axis=-1, keepdims=True) * r
    return along, p - along, (_cross_matrix(r) @ p[..., None])[..., 0]


def rotate_point(point: ArrayLike, axis: ArrayLike, angle: ArrayLike) -> Array:
    """(..., 3) points turned about axes through the origin: OR + cos·RP + sin·RS."""
    along, across, quarter = point_terms(point, axis)
    turn = finite(angle, "angle")[..., None]
    return along + np.cos(turn) * across + np.sin(turn) * quarter


def matrix_terms(axis: ArrayLike, angle: ArrayLike) -> tuple[Array, Array, Array]:
    """cos·I, (1 − cos) r rᵀ and sin·[r]×, which sum to the rotation matrix."""
    r, turn = unit(axis, "axis", 3), finite(angle, "angle")[..., None, None]
    cos = np.cos(turn)
    return cos * np.eye(3), (1 - cos) * (r[..., :, None] * r[..., None, :]), np.sin(turn) * _cross_matrix(r)


def matrix_from_axis_angle(axis: ArrayLike, angle: ArrayLike) -> Array:
    """(..., 3, 3) matrices from (..., 3) axes of any length but zero."""
    scaled, projected, crossed = matrix_terms(axis, angle)
    return scaled + projected + crossed


def axis_angle_from_matrix(matrix: ArrayLike) -> tuple[Array, Array]:
    """A unit axis and its angle, 0 to π. With no turn the axis is +X."""
    return axis_angle_from_quaternion(quaternion_from_matrix(matrix))


def axis_angle_from_quaternion(q: Array) -> tuple[Array, Array]:
    """A unit axis and its angle, 0 to 2π; above π where w is negative."""
    w, x, y, z = parts(q)
    sine = np.hypot(np.hypot(x, y), z)
    still = (sine == 0)[..., None]
    return np.where(still, (1.0, 0.0, 0.0), q[..., 1:] / np.where(still, 1, sine[..., None])), 2 * np.arctan2(sine, w)


def axis_from_polar(theta: ArrayLike, phi: ArrayLike) -> Array:
    """The unit axis at θ from +X towards +Y, and φ down from +Z."""
    around, down = np.broadcast_arrays(finite(theta, "angle θ"), finite(phi, "angle φ"))
    return joined(np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down))


def polar_from_axis(axis: Array) -> tuple[Array, Array]:
    """θ within ±π, and φ from 0 to π."""
    x, y, z = parts(axis)
    return np.arctan2(y, x), np.arctan2(np.hypot(x, y), z)


def _cross_matrix(r: Array) -> Array:
    x, y, z = parts(r)
    zero = np.zeros_like(x)
    return joined(zero, -z, y, z, zero, -x, -y, x, zero).reshape(*np.shape(x), 3, 3)
