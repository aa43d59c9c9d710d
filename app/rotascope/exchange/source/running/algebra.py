"""Vectors, quaternions and matrices whose cells are `Number`s, so that each cell keeps its expression."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import Array
from rotascope.errors import InputError
from rotascope.exchange.source.running.numbers import Number, as_float, calculate, checked, following, value_of

Cells: TypeAlias = NDArray[Any]
"""An array of objects. Nothing changes one after it is made."""


def cells_of(numbers: Iterable[Number], *shape: int) -> Cells:
    return np.array([as_float(number) for number in numbers], dtype=object).reshape(shape or -1)


def identity(size: int = 4) -> Cells:
    return np.eye(size).astype(object)


def values_of(cells: Cells) -> Array:
    """The present numbers. Raises the fault of a cell that is unknown."""
    return np.array(checked(cells.flat), dtype=float).reshape(cells.shape)


def following_cells(values: NDArray[Any], sources: Cells) -> Cells:
    """Numbers that were worked out from the sources in a way that no expression shows."""
    zero = following(0.0, sources.flat)
    return cells_of((zero + value for value in values.ravel().tolist()), *values.shape)


def padded(cells: Cells) -> Cells:
    """A 3×3 or 3×4 matrix as 4×4."""
    whole = identity()
    whole[: cells.shape[0], : cells.shape[1]] = cells
    return whole


def is_affine(cells: Cells) -> bool:
    return all(abs(value_of(cell) - wanted) <= 1e-6 for cell, wanted in zip(cells[3], (0, 0, 0, 1), strict=True))


def dot(left: Cells, right: Cells) -> Number:
    return np.dot(left.ravel(), right.ravel())


def length(vector: Cells) -> Number:
    return calculate("sqrt", dot(vector, vector))


def normalised(vector: Cells) -> Cells:
    size = length(vector)
    if value_of(size) == 0:
        raise InputError("The vector is zero, so it has no direction to normalise. An axis can't be zero.")
    return vector / size


def cross(left: Cells, right: Cells) -> Cells:
    if left.shape != (3,) or right.shape != (3,):
        raise InputError("A cross product needs two vectors of 3 numbers.")
    return left[[1, 2, 0]] * right[[2, 0, 1]] - left[[2, 0, 1]] * right[[1, 2, 0]]


def moved_point(matrix: Cells, point: Cells) -> Cells:
    if not is_affine(matrix):
        *parts, w = matrix[:, :3] @ point + matrix[:, 3]
        return cells_of(parts) / w
    return matrix[:3, :3] @ point + matrix[:3, 3]


def inverse(matrix: Cells) -> Cells:
    """Of a 4×4 matrix."""
    flat = InputError("The matrix is flat (its determinant is 0), so it has no inverse.")
    if not is_affine(matrix):
        if not np.linalg.cond(values_of(matrix)) < 1e14:
            raise flat
        return following_cells(np.linalg.inv(values_of(matrix)), matrix)
    x, y, z = matrix[:3, :3].T
    determinant = cross(x, y) @ z
    if value_of(determinant) == 0:
        raise flat
    linear = np.array([cross(y, z), cross(z, x), cross(x, y)]) / determinant
    return padded(np.column_stack([linear, -(linear @ matrix[:3, 3])]))


def turn_matrix(axis: Cells, degrees: Number) -> Cells:
    """3×3, by Rodrigues' formula."""
    cosine, sine = _cosine_and_sine(degrees)
    if np.count_nonzero(axis != 0) == 1 and 1 in axis.tolist():
        # About X, Y or Z, the expressions stay as short as a person would write them.
        along = axis.tolist().index(1)
        first, second = (along + 1) % 3, (along + 2) % 3
        cells = identity(3)
        cells[first, first], cells[first, second] = cosine, -sine
        cells[second, first], cells[second, second] = sine, cosine
        return cells
    x, y, z = unit = normalised(axis)
    across = cells_of((0, -z, y, z, 0, -x, -y, x, 0), 3, 3)
    return identity(3) * cosine + np.outer(unit, unit) * (1 - cosine) + across * sine


def turn_quaternion(axis: Cells, degrees: Number) -> Cells:
    cosine, sine = _cosine_and_sine(degrees / 2)
    return cells_of((cosine, *(normalised(axis) * sine)))


def _cosine_and_sine(degrees: Number) -> tuple[Number, Number]:
    if isinstance(degrees, int | float) and degrees % 90 == 0:
        return ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))[int(degrees // 90) % 4]
    radians = calculate("radians", degrees)
    return calculate("cos", radians), calculate("sin", radians)


def quaternion_product(left: Cells, right: Cells) -> Cells:
    """All quaternions here are w, x, y, z."""
    scalar = left[0] * right[0] - left[1:] @ right[1:]
    return cells_of((scalar, *(right[1:] * left[0] + left[1:] * right[0] + cross(left[1:], right[1:]))))


def quaternion_matrix(quaternion: Cells) -> Cells:
    w, x, y, z = normalised(quaternion)
    rows = (
        (1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)),
        (2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)),
        (2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)),
    )
    return np.array(rows, dtype=object)


def aimed(forward: Cells, up: Cells) -> Cells:
    """The 3×3 rotation that takes +Z along `forward`, and +Y as near `up` as can be."""
    if not values_of(forward).any():
        raise InputError("The eye is on the target, so there is no direction to look in. Move one of them.")
    ahead = normalised(forward)
    left = cross(up, ahead)
    if value_of(length(left)) <= 1e-9 * value_of(length(up)):
        raise InputError("Up lies along the gaze, so it can't tell the top from the side. Give another up.")
    left = normalised(left)
    return np.column_stack([left, cross(ahead, left), ahead])


def look_at_matrix(eye: Cells, target: Cells, up: Cells) -> Cells:
    turn = aimed(eye - target, up).T
    return padded(np.column_stack([turn, -(turn @ eye)]))


def lens_matrix(kind: str, numbers: tuple[Number, ...], zero_to_one: bool) -> Cells:
    """As gluPerspective, glFrustum and glOrtho make it."""
    near, far = numbers[-2:]
    cells = identity()
    if kind == "perspective":
        height = 1 / calculate("tan", calculate("radians", numbers[0]) / 2)
        cells[0, 0], cells[1, 1] = height / numbers[1], height
    else:
        for row, (low, high) in enumerate((numbers[:2], numbers[2:4])):
            if kind == "ortho":
                cells[row, row], cells[row, 3] = 2 / (high - low), (high + low) / (low - high)
            else:
                cells[row, row], cells[row, 2] = 2 * near / (high - low), (high + low) / (high - low)
    if kind == "ortho":
        cells[2, 2:] = 2 / (near - far), (far + near) / (near - far)
    else:
        cells[2:, 2:] = ((far + near) / (near - far), 2 * far * near / (near - far)), (-1.0, 0.0)
    if zero_to_one:
        cells[2] = (cells[2] + cells[3]) / 2
    return cells


def in_degrees(radians: Iterable[Number]) -> list[Number]:
    return [calculate("degrees", angle) for angle in radians]
