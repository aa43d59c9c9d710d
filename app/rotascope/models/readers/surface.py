"""What every reader gives: faces as the file has them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.models.readers.colours import Colours
from rotascope.models.readers.refusals import out_of_range
from rotascope.models.readers.textures import Textures

Indices = NDArray[np.signedinteger[Any]]
Points = NDArray[np.floating[Any]]


class Mapping(NamedTuple):
    """How textures lie on a Surface."""

    coordinates: Points
    """(corners, 2), from the texture's top left. NaN where the file gives none."""
    face_textures: Indices
    textures: Textures
    is_tinted: bool = False
    """Whether a textured face's colours multiply its texture. Otherwise they are ignored."""


class Surface(NamedTuple):
    positions: Points
    """(vertices, 3), in the file's units; not yet known to be finite."""
    corners: Indices
    """The vertices of each face, one face after another; all in range."""
    sizes: Indices | None = None
    """The corners in each face, which may be too few to draw. None if all are triangles."""
    vertex_colours: Colours | None = None
    face_colours: Colours | None = None
    mapping: Mapping | None = None
    notes: tuple[str, ...] = ()


def from_top_left(coordinates: Points) -> Points:
    """OBJ, PLY and COLLADA measure a texture from its bottom left."""
    return coordinates * (1, -1) + (0, 1)


def rows_or_nan(table: Points, indices: NDArray[Any]) -> Points:
    """Looks up rows that a model can do without, so an index out of range gives NaN and no refusal."""
    padded = np.vstack([table, np.full(table.shape[1], np.nan, table.dtype)])
    return padded[np.where((indices >= 0) & (indices < len(table)), indices, -1).astype(np.intp)]


def checked_indices(values: NDArray[Any], vertex_count: int) -> Indices:
    bad = ~((values >= 0) & (values < vertex_count))
    if values.dtype.kind == "f":
        bad |= values != np.floor(values)
    if bad.any():
        raise out_of_range(float(values[bad.argmax()]), vertex_count)
    return values.astype(np.int32)


def triangle_count(sizes: Indices) -> int:
    return int(np.maximum(sizes - 2, 0).sum())


def ranks(sizes: Indices) -> Indices:
    """Each item's place in its group: sizes 2, 3 give 0, 1, 0, 1, 2."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def strip_triangles(corners: NDArray[Any], sizes: Indices) -> NDArray[Any]:
    """(n, 3) from strips that follow one another, each wound like its first triangle."""
    places = ranks(sizes)
    lasts = np.flatnonzero(places >= 2)
    triangles = np.column_stack([corners[lasts - 2], corners[lasts - 1], corners[lasts]])
    return np.where(places[lasts, None] % 2, triangles[:, ::-1], triangles)


def fan_triangles(corners: NDArray[Any], sizes: Indices) -> NDArray[Any]:
    """(n, 3) from fans that follow one another."""
    places = ranks(sizes)
    lasts = np.flatnonzero(places >= 2)
    return np.column_stack([corners[lasts - places[lasts]], corners[lasts - 1], corners[lasts]])
