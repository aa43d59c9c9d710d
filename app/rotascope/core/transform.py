"""4×4 transforms, and their layout in OpenGL's memory."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rotascope.core.arrays import Array, finite
from rotascope.core.matrix import as_rotation


def transform_from_matrix(
    matrix: ArrayLike, *, pivot: ArrayLike | None = None, translation: ArrayLike | None = None
) -> Array:
    """T(translation)·T(pivot)·R·T(−pivot), as (..., 4, 4), from (..., 3, 3) rotations."""
    return about_pivot(
        as_rotation(finite(matrix, "matrix", (3, 3))),
        np.zeros(3) if pivot is None else finite(pivot, "pivot", (3,)),
        np.zeros(3) if translation is None else finite(translation, "translation", (3,)),
    )


def about_pivot(rotation: Array, pivot: Array, translation: Array) -> Array:
    """`transform_from_matrix` for arrays that need no checking."""
    offset = translation + (pivot - (rotation @ pivot[..., None])[..., 0])
    transform = np.zeros((*offset.shape[:-1], 4, 4))
    transform[..., :3, :3], transform[..., :3, 3], transform[..., 3, 3] = rotation, offset, 1
    return transform


def placed(linear: ArrayLike, origin: ArrayLike = 0.0) -> Array:
    """One 4×4 from its 3×3 part and its last column."""
    transform = np.zeros((4, 4))
    transform[:3, :3], transform[:3, 3], transform[3, 3] = linear, origin, 1
    return transform


def column_major(transform: ArrayLike) -> NDArray[np.float32]:
    """(..., 4, 4) as the (..., 16) floats that OpenGL takes with transpose = GL_FALSE."""
    matrix = finite(transform, "transform", (4, 4))
    return np.swapaxes(matrix, -1, -2).reshape(*matrix.shape[:-2], 16).astype(np.float32)
