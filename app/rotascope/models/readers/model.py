"""A model that has been read, and how it is placed in the picture."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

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
    notes: tuple[str, ...] = ()
    """Sentences for the user, on what of the file was left out."""


def fitted(model: Model, choice: ModelChoice) -> Mesh:
    """The mesh with the chosen up and forward along +Y and +Z, and its farthest vertex 1 from the origin."""
    mesh = _about_own_origin(model) if choice.keep_origin else model.mesh
    basis = basis_from_directions(choice.up, choice.forward)
    return replace(mesh, positions=_along(basis, mesh.positions), normals=_along(basis, mesh.normals))


def _along(basis: Array, vectors: NDArray[np.float32]) -> NDArray[np.float32]:
    """`vectors @ basis`, by swapping columns: a large product waits on BLAS threads when cores are busy."""
    turned = np.empty_like(vectors)
    for old, new in zip(*np.nonzero(basis), strict=True):
        np.multiply(vectors[:, old], float(basis[old, new]), out=turned[:, new])
    return turned


def _about_own_origin(model: Model) -> Mesh:
    # Dividing first keeps huge and tiny files within float32.
    size = max(model.radius, float(np.abs(model.centre).max()))
    positions = model.mesh.positions * np.float32(model.radius / size) + (model.centre / size).astype(np.float32)
    farthest = np.sqrt(np.einsum("ij,ij->i", positions, positions).max())
    return replace(model.mesh, positions=positions / farthest, own_radius=size * float(farthest))
