"""Twists and screws: a rigid motion as one turn about a line and a slide along it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.transform import placed


def transform_from_twist(twist: ArrayLike) -> Array:
    """The 4×4 exponential of one twist (ωx, ωy, ωz, vx, vy, vz), with ω in radians."""
    omega, velocity = np.split(finite(twist, "twist", (6,)), 2)
    angle = math.hypot(*omega)
    if angle == 0:
        return placed(np.eye(3), velocity)
    axis = omega / angle
    along = axis * (axis @ velocity)
    # Half-angle form: 1 − cos(angle) would lose all its digits in a tiny turn.
    ahead, aside = math.sin(angle) / angle, 2 * math.sin(angle / 2) ** 2 / angle
    position = along + ahead * (velocity - along) + aside * np.cross(axis, velocity)
    return placed(matrix_from_axis_angle(axis, angle), position)
