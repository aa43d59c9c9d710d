"""Random rotations with friendly angles, for practice and worksheets."""

import math
from collections.abc import Sequence
from random import Random
from typing import TypeVar

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.core.matrix import angle_between
from rotascope.scene.rotation import Rotation

T = TypeVar("T")
_PLAINLY_DIFFERENT = 40.0


def pick(chance: Random, options: Sequence[T]) -> T:
    """Of Python's generator, only `random()` is promised to stay the same for a seed."""
    return options[int(chance.random() * len(options))]


def turn_between(first: Rotation, second: Rotation) -> float:
    return math.degrees(angle_between(first.matrix, second.matrix))


def in_order(pitch_yaw_roll: Sequence[float], order: str) -> Rotation:
    return Rotation().with_euler(CONVENTIONS["opengl"].angles_from_listed(pitch_yaw_roll, order), order)


def pose_puzzle(chance: Random, turns: int) -> Rotation:
    """Returns a pose with that many of the three angles not zero."""
    first = pick(chance, range(3))
    sizes = (-75, -60, -45, -30, 30, 45, 60, 75)
    angles = [pick(chance, sizes) for _ in range(3)]
    turned = {(first + count) % 3 for count in range(turns)}
    return in_order([angle if axis in turned else 0 for axis, angle in enumerate(angles)], "XYZ")


def order_puzzle(chance: Random, sizes: Sequence[float] = (-90, -45, 45, 90)) -> Rotation:
    """A pose that the same three angles reach in no other order, nor come near."""
    while True:
        angles, order = [pick(chance, sizes) for _ in range(3)], pick(chance, THREE_AXIS_ORDERS)
        answer = in_order(angles, order)
        others = (in_order(angles, other) for other in THREE_AXIS_ORDERS if other != order)
        if all(turn_between(answer, other) > _PLAINLY_DIFFERENT for other in others):
            return answer
