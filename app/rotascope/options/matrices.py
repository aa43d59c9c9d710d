"""Checks the options that take a pose or a chain: text, a file, an array, or one of SciPy's objects."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from rotascope import files
from rotascope.core.arrays import Array, finite
from rotascope.errors import InputError

GivenPose = str | Path | Array
"""Text may also be a file's name. An array is 3×3, 3×4 or 4×4, and acts on column vectors."""
GivenChain = str | Path | tuple[str | Array, ...]

_SHAPES = ((3, 3), (3, 4), (4, 4))
_HINTS: dict[tuple[int, ...], str] = {
    (3,): " Give three angles as euler=(a, b, c).",
    (4,): " Give a quaternion as quat=(w, x, y, z).",
    (16,): " Reshape it; OpenGL's 16 numbers are np.reshape(m, (4, 4)).T.",
}


def pose(value: Any) -> GivenPose:
    return _text_or_file(value) if isinstance(value, str | os.PathLike) else _matrix(value)


def chain(value: Any) -> GivenChain:
    """Text, a file, one matrix, or a list whose steps are each text, a matrix or a SciPy rotation."""
    if isinstance(value, str | os.PathLike):
        return _text_or_file(value)
    is_list = isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim == 3)
    steps = value if is_list and all(map(_is_step, value)) else [value]
    return tuple(step if isinstance(step, str) else _matrix(step) for step in steps)


def _text_or_file(value: str | os.PathLike[str]) -> str | Path:
    name = files.with_home(os.fsdecode(value))
    if isinstance(value, str):
        return name
    if not os.path.isfile(name):
        raise InputError(f"Can't open {name}: no such file. Check the path.")
    return Path(name)


def _is_step(part: Any) -> bool:
    if isinstance(part, list | tuple):
        return all(map(np.iterable, part))
    return isinstance(part, str) or hasattr(part, "as_matrix") or np.ndim(part) == 2


def _matrix(value: Any) -> Array:
    """A new array. SciPy is never imported: its rotations and transforms are known by their method."""
    matrix = np.array(finite(value.as_matrix() if hasattr(value, "as_matrix") else value, "matrix"))
    if matrix.ndim == 3 and matrix.shape[1:] in _SHAPES:
        if len(matrix) != 1:
            raise InputError(f"This is a stack of {len(matrix)} rotations, and one is needed. Pick it by its index.")
        return matrix[0]
    if matrix.shape not in _SHAPES:
        hint = _HINTS.get(matrix.shape, "")
        raise InputError(f"The matrix must be 3×3, 3×4 or 4×4, not of shape {matrix.shape}.{hint}")
    return matrix
