"""Rotation matrices, and what to do with matrices that aren't quite rotations."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite
from rotascope.errors import InputError
from rotascope.messages import Routine

ROUNDING = 0.02
"""How far from orthonormal a matrix may be and still count as a rounded rotation."""
_EXACT = 1e-14
_WORTH_A_NOTE = 1e-6


class Repair(NamedTuple):
    matrix: Array
    translation: Array | None
    notes: tuple[str, ...]


def repair(matrix: ArrayLike) -> Repair:
    """The rotation and translation in one 3×3, 3×4 or 4×4 matrix, with a note for each thing corrected."""
    given = finite(matrix, "matrix")
    linear = _linear_part(given)
    if linear.ndim != 2:
        raise InputError(f"Give one matrix, not a stack of shape {given.shape}.")
    rotation, scale = _nearest(linear)
    notes = []
    if np.abs(scale - 1).max() > ROUNDING / 2:
        notes.append(f"Removed a scale of {', '.join(f'{factor:.4g}' for factor in scale)} from the columns.")
        linear = linear / scale
    correction = np.abs(rotation - linear).max()
    if correction > _WORTH_A_NOTE:
        notes.append(Routine(f"The matrix is rounded: used the nearest rotation, a correction of {correction:.1e}."))
    return Repair(rotation, given[:3, 3].copy() if given.shape[1] == 4 else None, tuple(notes))


def as_rotation(matrix: ArrayLike) -> Array:
    """(..., 3, 3) rotations. Exact ones pass untouched; rounded or scaled ones are repaired; others are refused."""
    linear = _linear_part(finite(matrix, "matrix"))
    inexact = ~_is_rotation(linear)
    if inexact.any():
        linear = linear.copy()
        linear[inexact] = _nearest(linear[inexact])[0]
    return linear


def angle_between(first: Array, second: Array) -> Array:
    """The shortest turn, 0 to π, that takes one (..., 3, 3) rotation to the other."""
    step = np.swapaxes(first, -1, -2) @ second
    skew = step - np.swapaxes(step, -1, -2)
    twice_sine = np.sqrt((skew * skew).sum(axis=(-2, -1)) / 2)
    return np.arctan2(twice_sine, step[..., 0, 0] + step[..., 1, 1] + step[..., 2, 2] - 1)


def _linear_part(matrix: Array) -> Array:
    shape = matrix.shape[-2:]
    if shape not in ((3, 3), (3, 4), (4, 4)):
        raise InputError(f"The matrix must be 3×3, 3×4 or 4×4, not of shape {matrix.shape}.")
    if shape == (4, 4) and (np.abs(matrix[..., 3, :] - (0, 0, 0, 1)) > 1e-4).any():
        raise InputError(
            "The matrix is projective: its last row isn't 0 0 0 1. If that row is a translation, transpose the matrix."
        )
    return matrix[..., :3, :3]


def _is_rotation(matrix: Array) -> np.ndarray[tuple[int, ...], np.dtype[np.bool_]]:
    (a, b, c), (d, e, f), (g, h, i) = np.ascontiguousarray(np.moveaxis(matrix, (-2, -1), (0, 1)))
    # Two orthonormal rows, and their cross product as the third.
    with np.errstate(over="ignore", invalid="ignore"):
        error = abs(a * a + b * b + c * c - 1) + abs(d * d + e * e + f * f - 1) + abs(a * d + b * e + c * f)
        error += abs(b * f - c * e - g) + abs(c * d - a * f - h) + abs(a * e - b * d - i)
        return np.asarray(error < _EXACT)


def _nearest(linear: Array) -> tuple[Array, Array]:
    """The nearest rotations, and the lengths of the columns."""
    with np.errstate(over="ignore"):
        scale = np.hypot(np.hypot(linear[..., 0, :], linear[..., 1, :]), linear[..., 2, :])
    columns = linear / np.where(scale > 0, scale, 1)[..., None, :]
    with np.errstate(divide="ignore"):
        determinant = np.linalg.det(columns)
    if (np.abs(determinant) < 1e-6).any():
        raise InputError("The matrix is singular: it flattens space, so it holds no rotation. Check its numbers.")
    if (determinant < 0).any():
        raise InputError(
            "The matrix is a reflection (its determinant is negative), not a rotation. "
            "Look for a negated axis or two swapped ones."
        )
    shear = np.abs(np.swapaxes(columns, -1, -2) @ columns - np.eye(3)).max()
    if shear > ROUNDING:
        raise InputError(
            f"The matrix is sheared: its columns are up to {np.degrees(np.arcsin(min(shear, 1))):.1f}° off "
            "perpendicular. Check its numbers, and whether it is transposed."
        )
    only_rounded = np.abs(scale - 1).max(axis=-1) <= ROUNDING / 2
    left, _, right = np.linalg.svd(np.where(only_rounded[..., None, None], linear, columns))
    return left @ right, scale
