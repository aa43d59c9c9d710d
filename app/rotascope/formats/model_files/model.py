"""A model that has been read, and how it is placed in the picture."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import basis_from_directions
from rotascope.picture.mesh import Mesh
from rotascope.scene.scene import ModelChoice


class Model(NamedTuple):
    """A vertex at p in the mesh was at `centre + radius * p` in the file."""

    mesh: Mesh
    """In the file's axes, centred on its bounding box, with its farthest vertex at distance 1."""
    centre: Array
    radius: float


def fitted(model: Model, choice: ModelChoice) -> Mesh:
    """The mesh with the chosen up and forward along +Y and +Z, and its farthest vertex 1 from the origin."""
    mesh = _about_own_origin(model) if choice.keep_origin else model.mesh
    return mesh.turned(basis_from_directions(choice.up, choice.forward).T)


def _about_own_origin(model: Model) -> Mesh:
    # Dividing first keeps huge and tiny files within float32.
    size = max(model.radius, float(np.abs(model.centre).max()))
    positions = model.mesh.positions * np.float32(model.radius / size) + (model.centre / size).astype(np.float32)
    positions /= np.sqrt(np.einsum("ij,ij->i", positions, positions).max())
    return replace(model.mesh, positions=positions)
