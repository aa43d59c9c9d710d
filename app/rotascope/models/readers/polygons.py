"""Cuts faces into triangles."""

import numpy as np
from mapbox_earcut import triangulate_float64

from rotascope.core.arrays import Array
from rotascope.models.readers.progress import Progress, group_steps
from rotascope.models.readers.refusals import RefusalError
from rotascope.models.readers.surface import Indices, Points, Surface, ranks
from rotascope.models.readers.vectors import cross, dot, gathered

_CONCAVE_CORNER_LIMIT = 20_000
"""Ear clipping can take the square of this in time, and can't be cancelled."""


def triangulated(surface: Surface, progress: Progress) -> tuple[Indices, Indices]:
    """(n, 3) triangles, wound like their faces, and the face that each came from. Some may have no area."""
    if surface.sizes is None or (surface.sizes == 3).all():
        return surface.corners.reshape(-1, 3), np.arange(len(surface.corners) // 3)
    pieces = []
    for faces, items in group_steps(np.cumsum(surface.sizes, dtype=np.int64), progress):
        sizes = surface.sizes[faces]
        corners = surface.corners[items][np.repeat(sizes >= 3, sizes)]
        if len(corners):
            pieces.append(corners[_cut(gathered(surface.positions, corners), sizes[sizes >= 3])])
    return np.concatenate(pieces), np.repeat(np.arange(len(surface.sizes)), np.maximum(surface.sizes - 2, 0))


def triangulated_corners(points: Points, sizes: Indices | None, progress: Progress) -> tuple[Indices, Indices]:
    """Triangulates as `triangulated` does, from a point for each corner.

    The triangles then hold corners, and not vertices.
    """
    return triangulated(Surface(points, np.arange(len(points), dtype=np.int32), sizes), progress)


def triangulated_with_holes(points: Points, ring_sizes: Indices) -> Indices:
    """Triangulates one face, whose (n, 3) points are its outline and then each hole's."""
    offsets = (points - points[0]).T.astype(np.float64)
    outline = offsets[:, : ring_sizes[0]]
    normal = cross(outline, np.roll(outline, -1, axis=1)).sum(axis=1)
    triangles = _ears(_flattened(offsets, np.full(len(points), np.abs(normal).argmax())), np.cumsum(ring_sizes))
    a, b, c = (offsets[:, corner] for corner in triangles.T)
    return np.where(dot(cross(b - a, c - a), normal)[:, None] < 0, triangles[:, ::-1], triangles)


def _cut(points: Points, sizes: Indices) -> Indices:
    """Triangles among the (3, n) corners of some faces: size - 2 for each."""
    counts = sizes - 2
    first_corner, first_triangle = np.cumsum(sizes) - sizes, np.cumsum(counts) - counts
    face = np.repeat(np.arange(len(sizes)), counts)
    second = first_corner[face] + ranks(counts) + 1
    triangles = np.column_stack([first_corner[face], second, second + 1])

    # Each face is measured from its own first corner and at its own scale, wherever and however large it is.
    points = points - np.repeat(points[:, first_corner], sizes, axis=1)
    scale = np.maximum.reduceat(np.abs(points).max(axis=0), first_corner)
    points /= np.repeat(np.where(scale > 0, scale, 1), sizes)
    areas = cross(points.take(second, axis=1), points.take(second + 1, axis=1))
    normals = np.add.reduceat(areas, first_triangle, axis=1)

    # A fan from the first corner is right unless one of its triangles folds back.
    folded = np.logical_or.reduceat(dot(areas, normals.take(face, axis=1)) <= 0, first_triangle)
    quads = np.flatnonzero(folded & (sizes == 4))
    triangles[first_triangle[quads]] = first_corner[quads, None] + (1, 2, 3)
    triangles[first_triangle[quads] + 1] = first_corner[quads, None] + (1, 3, 0)

    concave = folded & (sizes > 4)
    if concave.any():
        outlines = _flattened(points, np.repeat(np.abs(normals).argmax(axis=0), sizes))
        for start, row, size in np.column_stack([first_corner, first_triangle, sizes])[concave].tolist():
            triangles[row : row + size - 2] = start + _clipped_ears(outlines[start : start + size])
        a, b, c = (points[:, corner] for corner in triangles.T)
        backwards = concave[face] & (dot(cross(b - a, c - a), normals.take(face, axis=1)) < 0)
        triangles[backwards] = triangles[backwards, ::-1]
    return triangles


def _flattened(points: Points, dropped_axes: Indices) -> Array:
    """Returns the (3, n) points as (n, 2), each without its dropped axis."""
    every = np.arange(len(dropped_axes))
    return np.column_stack([points[dropped_axes - 2, every], points[dropped_axes - 1, every]])


def _clipped_ears(outline: Array) -> Indices:
    """(n - 2, 3), wound either way. Where corners repeat or line up, the spare triangles have no area."""
    triangles = np.zeros((len(outline) - 2, 3), np.int64)
    ears = _ears(outline, np.array([len(outline)]))[: len(triangles)]
    triangles[: len(ears)] = ears
    return triangles


def _ears(rings: Array, ends: Indices) -> Indices:
    if len(rings) > _CONCAVE_CORNER_LIMIT:
        cause = f"a concave face has more corners than the limit of {_CONCAVE_CORNER_LIMIT:,}"
        raise RefusalError(cause, "Export it as triangles.")
    return np.asarray(triangulate_float64(rings, ends.astype(np.uint32)), np.int64).reshape(-1, 3)
