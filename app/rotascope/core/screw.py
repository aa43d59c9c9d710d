"""Twists and screws: a rigid motion as one turn about a line and a slide along it."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite
from rotascope.core.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle
from rotascope.core.transform import placed

# An angle this near to no turn, or to a half turn, differs from it only by rounding.
_ROUNDING = 2e-15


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


class Screw(NamedTuple):
    """A turn about a line, and a slide along it."""

    axis: Array
    """The line's direction, of length 1."""
    angle: float
    """From 0 to π."""
    point: Array
    """The point of the line that is nearest the origin."""
    slide: float

    @property
    def twist(self) -> Array:
        """The six numbers whose exponential is this motion."""
        omega = self.angle * self.axis
        return np.concatenate([omega, np.cross(self.point, omega) + self.slide * self.axis]) + 0.0

    def helix(self, start: Array, shares: Array) -> Array:
        """Returns where a point is, as (n, 3), after each of (n, 1) shares of the motion."""
        arm = start - self.point
        spoke, angles = arm - (arm @ self.axis) * self.axis, self.angle * shares
        # As steps away from the start, which stay exact when a tiny turn has its line far away.
        turned = np.sin(angles) * np.cross(self.axis, spoke) - 2 * np.sin(angles / 2) ** 2 * spoke
        return start + turned + shares * self.slide * self.axis


def screw_from_transform(transform: Array) -> Screw:
    """Returns the screw of one rigid 4×4 pose.

    With no turn, the line runs through the origin along the move, or along +X if there is no move either. A half turn
    has two opposite axes: it takes the one that it slides along, or with no slide, the one whose largest part is
    positive.
    """
    position = transform[:3, 3]
    distance = math.hypot(*position)
    axis, radians = axis_angle_from_matrix(transform[:3, :3])
    angle = float(radians)
    if angle < _ROUNDING:
        return Screw(position / distance + 0.0 if distance else np.array((1.0, 0, 0)), 0.0, np.zeros(3), distance)
    if math.pi - angle < _ROUNDING:
        angle, slide = math.pi, float(axis @ position)
        largest = axis[np.abs(axis).round(12).argmax()]
        axis = axis * np.sign(slide if abs(slide) > _ROUNDING * distance else largest)
    slide = float(axis @ position)
    across, cotangent = position - slide * axis, 0 if angle == math.pi else 1 / math.tan(angle / 2)
    point = (across + cotangent * np.cross(axis, across)) / 2
    return Screw(axis + 0.0, angle, point + 0.0, slide + 0.0)
