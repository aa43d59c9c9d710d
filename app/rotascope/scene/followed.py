"""Where a matrix takes the direction that a scene follows."""

from typing import NamedTuple

import numpy as np

from rotascope.core.affine import turned_normal
from rotascope.core.arrays import Array, unit
from rotascope.scene.rotation import Vector, exact, vector


class Followed(NamedTuple):
    vector: Vector
    normal: Vector | None
    """The same direction taken as a surface's normal, at length 1. None if the matrix is flat."""

    @property
    def differs(self) -> bool:
        """Whether a scale or a shear has turned the two apart."""
        if self.normal is None or not any(self.vector):
            return False
        return not np.allclose(unit(self.vector, "vector", 3), self.normal, rtol=0, atol=1e-6)


def followed_vector(matrix: Array, direction: Vector) -> Followed:
    linear = matrix[:3, :3]
    normal = turned_normal(linear, np.array(direction))
    return Followed(vector(exact(linear @ direction)), None if normal is None else vector(exact(normal)))
