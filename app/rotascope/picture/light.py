"""How bright a face is. `shaders/solid.vert` does the same sum for OpenGL."""

import numpy as np

from rotascope.picture.picture import Array


def brightness(normals: Array) -> Array:
    """For (..., 3) unit normals in eye space: the sky, a key light from the upper left, and a weak fill."""
    key, fill = np.maximum(normals @ (-0.42, 0.62, 0.66), 0), np.maximum(normals @ (0.80, -0.10, 0.59), 0)
    return 0.68 + 0.11 * normals[..., 1] + 0.28 * key + 0.13 * fill
