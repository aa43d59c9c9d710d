"""How fast Euler angles change, and the angular velocity that comes of it. Any one unit serves both."""

import math
from collections.abc import Sequence

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import axes_of, turn

# Below this sine of the angle between two axles, they are in line but for rounding.
_IN_LINE = 2e-15
# At lock, a share of the angular velocity this small may be out of reach by rounding alone.
_REACHED = 1e-14


def axles(angles: Sequence[float], order: str, *, extrinsic: bool = False) -> Array:
    """Returns each angle's axle as it now lies in the world: three rows, in the sequence of the order's letters."""
    step = -1 if extrinsic else 1
    (outer, middle, inner), (outer_angle, middle_angle, _) = axes_of(order)[::step], angles[::step]
    outer_ring = turn(outer, outer_angle)
    inner_axle = outer_ring @ turn(middle, middle_angle)[:, inner]
    return np.array([outer_ring[:, outer], outer_ring[:, middle], inner_axle][::step])


def rates_from_body(angles: Sequence[float], body: Array, order: str, *, extrinsic: bool = False) -> Array | None:
    """Returns the angles' rates that give this angular velocity about the model's own axes.

    At gimbal lock the two axles that are in line share their part equally. If the angular velocity is then outside
    the plane of the axles, no rates give it, and the result is None.
    """
    step = -1 if extrinsic else 1
    (outer, middle, inner), (_, middle_angle, inner_angle) = axes_of(order)[::step], angles[::step]
    # Seen from the outer ring, two axles are coordinate axes, and only the inner one has a part along the third.
    middle_ring, third = turn(middle, middle_angle), 3 - outer - middle
    wanted, inner_axle = middle_ring @ turn(inner, inner_angle) @ body, middle_ring[:, inner]
    if abs(inner_axle[third]) > _IN_LINE:
        inner_rate = wanted[third] / inner_axle[third]
    elif abs(wanted[third]) <= _REACHED * math.hypot(*body):
        inner_rate = wanted[outer] * inner_axle[outer] / 2
    else:
        return None
    return np.array([wanted[outer] - inner_rate * inner_axle[outer], wanted[middle], inner_rate][::step])
