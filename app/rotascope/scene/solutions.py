"""The same rotation in other orders and other tools, in degrees."""

import math
from functools import lru_cache

import numpy as np

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import euler_from_matrix, second_solution
from rotascope.scene.rotation import Rotation, Vector, exact, exact_degrees, vector


@lru_cache(32)
def angles_in(rotation: Rotation, order: str, extrinsic: bool) -> Vector:
    """Returns the angles in the usual ranges, whatever angles the rotation was made from."""
    return vector(exact_degrees(euler_from_matrix(rotation.matrix, order, extrinsic=extrinsic)))


def tool_angles(rotation: Rotation, convention: str) -> Vector:
    tool = CONVENTIONS[convention]
    return tool.listed_from_angles(angles_in(rotation, tool.order, tool.extrinsic))


def other_angles(rotation: Rotation) -> Vector:
    """The second solution in the rotation's own order."""
    return vector(exact_degrees(second_solution(np.radians(np.fmod(rotation.angles, 360)), rotation.order)))


def rotation_vector(rotation: Rotation) -> Vector:
    """The shortest turn's axis, times its angle in radians."""
    axis, angle = shortest_turn(rotation)
    return vector(part * math.radians(angle) for part in axis)


def modified_rodrigues(rotation: Rotation) -> Vector:
    """The shortest turn's axis, times the tangent of a quarter of its angle. So it is at most 1 long."""
    axis, angle = shortest_turn(rotation)
    return vector(part * math.tan(math.radians(angle) / 4) for part in axis)


def shortest_turn(rotation: Rotation) -> tuple[Vector, float]:
    """A unit axis, and an angle from 0° to 180°."""
    angle = math.remainder(rotation.angle, 360)
    return vector(exact(rotation.unit_axis) * (-1 if angle < 0 else 1)), abs(angle)
