"""View and projection matrices, as OpenGL defines them: the eye is at the origin and looks down −Z."""

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array
from rotascope.core.euler import turn
from rotascope.core.transform import placed


def orbit_view(target: ArrayLike, azimuth: float, elevation: float, distance: float) -> Array:
    """The view from an eye that circles the target: azimuth from +Z towards +X, elevation towards +Y."""
    rotation = turn(0, elevation) @ turn(1, -azimuth)
    return placed(rotation, (0, 0, -distance) - rotation @ np.asarray(target))


def perspective(half_width: float, half_height: float, near: float, far: float) -> Array:
    """A symmetric frustum, with its half sizes measured one unit in front of the eye."""
    return np.array(
        [
            [1 / half_width, 0, 0, 0],
            [0, 1 / half_height, 0, 0],
            [0, 0, (far + near) / (near - far), 2 * far * near / (near - far)],
            [0, 0, -1, 0],
        ]
    )


def orthographic(half_width: float, half_height: float, near: float, far: float) -> Array:
    return np.array(
        [
            [1 / half_width, 0, 0, 0],
            [0, 1 / half_height, 0, 0],
            [0, 0, 2 / (near - far), (far + near) / (near - far)],
            [0, 0, 0, 1],
        ]
    )
