"""Euler angles: twelve orders, each read about moving axes (intrinsic) or fixed ones (extrinsic)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite, joined
from rotascope.core.matrix import as_rotation
from rotascope.errors import InputError

AXES = "XYZ"
THREE_AXIS_ORDERS = ("XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX")
REPEATED_AXIS_ORDERS = ("XYX", "XZX", "YXY", "YZY", "ZXZ", "ZYZ")
ORDERS = THREE_AXIS_ORDERS + REPEATED_AXIS_ORDERS

_AXES_OF = {order: tuple(AXES.index(letter) for letter in order) for order in ORDERS}
# Below this, the elements that give the outer angle are rounding noise.
_LOCKED = 2e-15


def checked_order(order: str) -> str:
    """The order in capitals. Letter case never carries meaning."""
    if not isinstance(order, str) or order.upper() not in _AXES_OF:
        raise InputError(f"Unknown order {order!r}. Use one of {' '.join(ORDERS)}.")
    return order.upper()


def axes_of(order: str) -> tuple[int, ...]:
    """The order's letters as 0, 1 and 2."""
    return _AXES_OF[checked_order(order)]


def factors(angles: ArrayLike, order: str, extrinsic: bool) -> list[tuple[int, Array]]:
    """(axis, angle) for each factor of the product, from left to right."""
    values = finite(angles, "angles", (3,))
    listed = [(axis, values[..., index]) for index, axis in enumerate(axes_of(order))]
    return listed[::-1] if extrinsic else listed


def turn(axis: int, angle: float) -> Array:
    """Rx, Ry or Rz for one angle."""
    c, s = math.cos(angle), math.sin(angle)
    if axis == 0:
        return np.array(((1, 0, 0), (0, c, -s), (0, s, c)))
    return np.array(((c, 0, s), (0, 1, 0), (-s, 0, c)) if axis == 1 else ((c, -s, 0), (s, c, 0), (0, 0, 1)))


def matrix_from_euler(angles: ArrayLike, order: str, *, extrinsic: bool = False) -> Array:
    """(..., 3) angles, in the sequence of the order's letters, to (..., 3, 3) matrices."""
    product = factors(angles, order, extrinsic)
    columns = list(np.eye(3).reshape(3, 3, *[1] * product[0][1].ndim))
    for axis, angle in product:
        # A factor on the right turns the other two columns within their plane.
        cos, sin = np.cos(angle), np.sin(angle)
        first, second = columns[(axis + 1) % 3], columns[(axis + 2) % 3]
        columns[(axis + 1) % 3] = cos * first + sin * second
        columns[(axis + 2) % 3] = cos * second - sin * first
    return np.ascontiguousarray(np.moveaxis(np.array(columns), (0, 1), (-1, -2)))


def euler_from_matrix(
    matrix: ArrayLike, order: str, *, extrinsic: bool = False, near: ArrayLike | None = None
) -> Array:
    """(..., 3, 3) matrices to (..., 3) angles, in the sequence of the order's letters.

    The outer angles are within ±π. The middle one is within ±π/2, or 0 to π where the order repeats an axis. At
    gimbal lock the product's leftmost angle is 0. With `near`, the solution nearest those angles is taken instead,
    and the leftmost angle keeps its value at lock.
    """
    step = -1 if extrinsic else 1
    outer_axis, middle_axis, inner_axis = axes_of(order)[::step]
    previous = None if near is None else finite(near, "nearby angles", (3,))
    free = 0.0 if previous is None else previous[..., ::step][..., 0]
    angles = _solve(as_rotation(matrix), outer_axis, middle_axis, outer_axis == inner_axis, free)[..., ::step]
    if previous is None:
        return angles
    other = second_solution(angles, order)
    closer = np.abs(wrapped(other - previous)).sum(axis=-1) < np.abs(wrapped(angles - previous)).sum(axis=-1) - 1e-9
    return np.where(closer[..., None], other, angles)


def _solve(matrix: Array, i: int, j: int, repeated: bool, free: Array | float) -> Array:
    k = 3 - i - j
    parity = 1 if (j - i) % 3 == 1 else -1
    if repeated:
        sine, cosine = matrix[..., j, i], -parity * matrix[..., k, i]
    else:
        sine, cosine = -parity * matrix[..., j, k], matrix[..., k, k]
    reach = np.sqrt(sine * sine + cosine * cosine)
    # Adding 0.0 turns −0 into 0, and so −π into π.
    outer = np.where(reach < _LOCKED, free, np.arctan2(sine + 0.0, cosine))
    middle = np.arctan2(reach, matrix[..., i, i]) if repeated else np.arctan2(parity * matrix[..., i, k], reach)
    # With the outer turn undone, row j belongs to the inner turn alone. So the inner angle absorbs any error in the
    # outer one, and the result is exact however near lock it is.
    cos, sin = np.cos(outer), parity * np.sin(outer)
    across, sign = (k, -parity) if repeated else (i, parity)
    inner = np.arctan2(
        sign * (cos * matrix[..., j, across] + sin * matrix[..., k, across]) + 0.0,
        cos * matrix[..., j, j] + sin * matrix[..., k, j],
    )
    return joined(outer, middle, inner) + 0.0


def second_solution(angles: Array, order: str) -> Array:
    """The other three angles that give the same matrix."""
    flip = 0.0 if checked_order(order) in REPEATED_AXIS_ORDERS else np.pi
    return wrapped(angles * (1, -1, 1) + (np.pi, flip, np.pi))


def wrapped(angles: Array) -> Array:
    """The same angles within ±π."""
    return angles - 2 * np.pi * np.round(angles / (2 * np.pi))


def nearest_lock(middle: float, order: str) -> float:
    """The middle angle, nearest this one, at which the outer and inner axes line up."""
    offset = 0.0 if checked_order(order) in REPEATED_AXIS_ORDERS else math.pi / 2
    return offset + math.pi * round((middle - offset) / math.pi)


def axes_from_angles(
    pitch: ArrayLike, yaw: ArrayLike, roll: ArrayLike, order: str = "XYZ"
) -> tuple[Array, Array, Array]:
    """Where left, up and forward end up, each (..., 3), after turns about X (pitch), Y (yaw) and Z (roll)."""
    if checked_order(order) in REPEATED_AXIS_ORDERS:
        raise InputError(f"Order {order} repeats an axis, so it has no pitch, yaw and roll. Use matrix_from_euler.")
    about = np.broadcast_arrays(finite(pitch, "pitch"), finite(yaw, "yaw"), finite(roll, "roll"))
    matrix = matrix_from_euler(joined(*(about[axis] for axis in axes_of(order))), order)
    return matrix[..., 0], matrix[..., 1], matrix[..., 2]
