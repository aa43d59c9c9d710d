"""Triangle meshes."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rotascope.picture.texture import Skin
from rotascope.picture.tones import toned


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
    skin: Skin | None = None
    """Its textures. They multiply `colours`, and the product is `toned`."""
    own_radius: float = 1.0
    """The radius that it had in its file's units, before it was scaled to 1."""

    @cached_property
    def radius(self) -> float:
        """The distance from the origin to the farthest vertex."""
        return float(np.linalg.norm(self.positions.astype(np.float64), axis=1).max(initial=0))

    @cached_property
    def samples(self) -> NDArray[np.float64]:
        """(points, 3): its outermost vertices, and points spread over its surface. Labels are placed by these."""
        faces = self.positions[self.triangles[:: len(self.triangles) // 4096 + 1]].astype(np.float64)
        vertices = faces.reshape(-1, 3)
        directions = np.array(list(itertools.product((-1, 0, 1), repeat=3)))
        outermost = vertices[sorted(set((vertices @ directions.T).argmax(axis=0).tolist()))]
        areas = np.linalg.norm(np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0]), axis=1).cumsum()
        chosen = faces[np.searchsorted(areas, np.linspace(0, areas[-1], 100, endpoint=False))]
        # Multiples of irrational numbers scatter evenly, and are the same on every run.
        first, second = np.sort(np.arange(100) * [[0.7549], [0.5698]] % 1, axis=0)[..., None]
        scattered = first * chosen[:, 0] + (second - first) * chosen[:, 1] + (1 - second) * chosen[:, 2]
        return np.concatenate([outermost, scattered])

    def face_colours(self) -> NDArray[np.uint8]:
        """(triangles, 3) sRGB: one unlit colour for each face, from the texture where there is one."""
        colours = self.colours[self.triangles].mean(axis=1)
        if self.skin is None:
            return np.rint(colours).astype(np.uint8)
        return toned(np.rint(colours * self.skin.face_means(self.triangles) / 255).astype(np.uint8))

    def turned(self, basis: NDArray[np.float64]) -> "Mesh":
        """Returns the mesh after a rotation or a reflection."""
        transposed = basis.T.astype(np.float32)
        triangles = self.triangles if np.linalg.det(basis) > 0 else np.ascontiguousarray(self.triangles[:, ::-1])
        return replace(
            self, positions=self.positions @ transposed, normals=self.normals @ transposed, triangles=triangles
        )


def merged(meshes: Sequence[Mesh]) -> Mesh:
    """Joins meshes that have no textures."""
    starts = np.cumsum([0, *(len(mesh.positions) for mesh in meshes[:-1])], dtype=np.uint32)
    return Mesh(
        np.concatenate([mesh.positions for mesh in meshes]),
        np.concatenate([mesh.normals for mesh in meshes]),
        np.concatenate([mesh.colours for mesh in meshes]),
        np.concatenate([mesh.triangles + start for mesh, start in zip(meshes, starts, strict=True)]),
        all(mesh.closed for mesh in meshes),
    )
