"""Triangle meshes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Mesh:
    """Never changed once made, so a renderer uploads each one once.

    A triangle is counter-clockwise when seen from the side that its normals point to.
    """

    positions: NDArray[np.float32]
    """(vertices, 3)"""
    normals: NDArray[np.float32]
    """(vertices, 3), of length 1"""
    colours: NDArray[np.uint8]
    """(vertices, 3), sRGB"""
    triangles: NDArray[np.uint32]
    """(triangles, 3)"""
    closed: bool = False
    """Whether no back face can be seen, so that they may be skipped. Otherwise both sides are lit."""

    def turned(self, basis: NDArray[np.float64]) -> "Mesh":
        """After a rotation or a reflection."""
        transposed = basis.T.astype(np.float32)
        triangles = self.triangles if np.linalg.det(basis) > 0 else np.ascontiguousarray(self.triangles[:, ::-1])
        return replace(
            self, positions=self.positions @ transposed, normals=self.normals @ transposed, triangles=triangles
        )


def merged(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.positions) for mesh in meshes[:-1])], dtype=np.uint32)
    return Mesh(
        np.concatenate([mesh.positions for mesh in meshes]),
        np.concatenate([mesh.normals for mesh in meshes]),
        np.concatenate([mesh.colours for mesh in meshes]),
        np.concatenate([mesh.triangles + start for mesh, start in zip(meshes, starts, strict=True)]),
        all(mesh.closed for mesh in meshes),
    )
