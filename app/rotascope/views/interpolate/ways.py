"""The three ways from one pose to another."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.matrix import angle_between
from rotascope.core.quaternion import matrix_from_quaternion, nlerp, quaternion_from_euler, slerp
from rotascope.picture.theme import Colour, Theme
from rotascope.scene.rotation import Rotation

METHODS = ("Slerp", "Normalised lerp", "Euler angles")
SHORT_NAMES = ("Slerp", "Nlerp", "Euler")
SAMPLES = 96
TIMES = np.linspace(0, 1, SAMPLES + 1)
MARKS = 8
"""The number of equal steps of time that are marked along a path."""
STRIDE = SAMPLES // MARKS


class Paths(NamedTuple):
    quaternions: Array
    """(method, sample, 4). All three set off from the start's own quaternion."""
    poses: Array
    """(method, sample, 3, 3)"""
    speeds: Array
    """(method, interval), in degrees for the whole trip. So a row's mean is its path's length."""


def colours(theme: Theme) -> tuple[Colour, ...]:
    return theme.accent, theme.warning, theme.error


def quaternions_at(start: Rotation, end: Rotation, times: Array) -> Array:
    """(method, time, 4)"""
    first, shares = np.radians(start.in_order(end.order, end.extrinsic).angles), np.append(times, 0)[:, None]
    angles = first * (1 - shares) + np.radians(end.angles) * shares
    blended = quaternion_from_euler(angles, end.order, extrinsic=end.extrinsic)
    # The extra time is the start, where the product of the angles may be the negative of the start's quaternion.
    blended = blended[:-1] * np.sign(blended[-1] @ start.quaternion)
    return np.array([*(blend(start.quaternion, end.quaternion, times) for blend in (slerp, nlerp)), blended])


@lru_cache(2)
def paths(start: Rotation, end: Rotation) -> Paths:
    quaternions = quaternions_at(start, end, TIMES)
    poses = matrix_from_quaternion(quaternions)
    return Paths(quaternions, poses, np.degrees(angle_between(poses[:, :-1], poses[:, 1:])) * SAMPLES)
