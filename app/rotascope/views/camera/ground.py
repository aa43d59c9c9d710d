"""The grid under the camera and the model. Both pictures show the same one."""

from functools import lru_cache

import numpy as np

from rotascope.core.arrays import Array, frozen
from rotascope.core.conventions import Convention
from rotascope.core.round_numbers import round_up
from rotascope.picture import shapes
from rotascope.views.camera.rig import Rig


@lru_cache(2)
def ground(rig: Rig, tool: Convention) -> tuple[Array, Array]:
    """Its segments in the world, and their opacities. Far from the origin, it is level with what the camera sees."""
    ahead = min(rig.distance, rig.reach) * rig.ahead
    middle, radius = tool.basis.T @ rig.pose[:3] @ (*(0.7 * ahead), 1), 0.85 * max(rig.reach, 4 * rig.arm)
    segments, opacity = shapes.grid_disc((middle[0], middle[2]), radius, round_up(radius / 7))
    if not rig.holds_origin:
        segments[..., 1] = (tool.basis.T @ rig.pose[:3] @ np.append(ahead, 1))[1]
    return frozen(segments @ tool.basis.T), frozen(opacity)
