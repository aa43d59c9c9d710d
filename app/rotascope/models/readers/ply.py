"""Reads PLY: vertices, faces or triangle strips, and their colours and textures."""

from itertools import chain
from pathlib import Path

import numpy as np

from rotascope.models.readers.colours import Colours, full_scale, packed
from rotascope.models.readers.ply_body import Column, read_columns
from rotascope.models.readers.ply_header import read_header
from rotascope.models.readers.progress import Progress, part
from rotascope.models.readers.refusals import RefusalError, check_triangle_count, no_faces, truncated
from rotascope.models.readers.surface import (
    Indices,
    Mapping,
    Points,
    Surface,
    checked_indices,
    from_top_left,
    strip_triangles,
    triangle_count,
)
from rotascope.models.readers.textures import NO_TEXTURE, Textures
from rotascope.models.readers.words import narrowed

_AXES = ("x", "y", "z")
_CORNER_LISTS = ("vertex_indices", "vertex_index")
_CHANNELS = (("red", "green", "blue"), ("diffuse_red", "diffuse_green", "diffuse_blue"), ("r", "g", "b"))
_COORDINATES = (("s", "t"), ("u", "v"), ("texture_u", "texture_v"), ("texture_s", "texture_t"))
_MAPPING = {*chain(*_COORDINATES), "texcoord", "texnumber"}
_END_OF_STRIP = -1


def read_surface(data: bytes, path: Path, progress: Progress) -> Surface:
    data = narrowed(data)
    header = read_header(data)
    rows = {element.name: element.rows for element in header.elements}
    for name, count in rows.items():
        if count > len(data):
            raise truncated(f"its header promises {count:,} of {name[:40]!r} in {len(data):,} bytes")
    if not rows.get("face") and not rows.get("tristrips"):
        raise no_faces(has_points=bool(rows.get("vertex")))
    check_triangle_count(rows.get("face", 0))

    wanted = {*_AXES, *_CORNER_LISTS, *chain(*_CHANNELS), *(_MAPPING if header.textures else ())}
    tables = read_columns(data, header, wanted, part(progress, 0.0, 0.9))
    vertices = tables.get("vertex", {})
    if not _has_values(vertices, _AXES):
        raise RefusalError("it has no vertices with x, y and z")
    positions = np.column_stack([vertices[axis].values.astype(np.float64) for axis in _AXES])
    if "face" in tables:
        faces = _corner_list(tables["face"])
        corners = checked_indices(faces.values, len(positions))
        surface = Surface(positions, corners, faces.lengths, _colours(vertices), _colours(tables["face"]))
    else:
        corners = _strip_corners(_corner_list(tables.get("tristrips", {})), len(positions))
        surface = Surface(positions, corners, None, _colours(vertices))
    if not header.textures:
        return surface

    textures, numbers = Textures(), []
    for name in header.textures:
        progress(0.9)
        # MeshLab writes <this> for the model's own name.
        numbers.append(textures.texture(textures.image_in_file(path.parent, name.replace("<this>", path.stem))))
    if max(numbers) == NO_TEXTURE:
        return surface._replace(notes=textures.notes())
    face_table = tables.get("face", {})
    coordinates = from_top_left(_corner_coordinates(surface, vertices, face_table))
    mapping = Mapping(coordinates, _face_textures(surface, face_table, numbers), textures)
    return surface._replace(mapping=mapping, notes=textures.notes())


def _corner_coordinates(surface: Surface, vertices: dict[str, Column], faces: dict[str, Column]) -> Points:
    """Reads texture coordinates from each face's own list where it has one, and otherwise from its vertices."""
    coordinates = np.full((len(surface.corners), 2), np.nan)
    for names in _COORDINATES:
        if _has_values(vertices, names):
            coordinates[:] = np.column_stack([vertices[name].values for name in names])[surface.corners]
            break
    lists = faces.get("texcoord")
    if lists and lists.lengths is not None and surface.sizes is not None:
        is_whole = lists.lengths == 2 * surface.sizes
        written = lists.values[np.repeat(is_whole, lists.lengths)]
        coordinates[np.repeat(is_whole, surface.sizes)] = written.reshape(-1, 2)
    return coordinates


def _face_textures(surface: Surface, faces: dict[str, Column], numbers: list[int]) -> Indices:
    if not _has_values(faces, ("texnumber",)):
        return np.full(len(surface.corners) // 3 if surface.sizes is None else len(surface.sizes), numbers[0])
    named = faces["texnumber"].values.astype(np.float64)
    return np.take([*numbers, NO_TEXTURE], np.where((named >= 0) & (named < len(numbers)), named, -1).astype(np.intp))


def _has_values(table: dict[str, Column], names: tuple[str, ...]) -> bool:
    return all(name in table and table[name].lengths is None for name in names)


def _corner_list(table: dict[str, Column]) -> Column:
    for name in _CORNER_LISTS:
        if name in table and table[name].lengths is not None:
            return table[name]
    raise RefusalError("its faces have no list named vertex_indices")


def _strip_corners(strips: Column, vertex_count: int) -> Indices:
    assert strips.lengths is not None
    joined = np.insert(strips.values.astype(np.float64), np.cumsum(strips.lengths), _END_OF_STRIP)
    is_end = joined == _END_OF_STRIP
    sizes = np.diff(np.flatnonzero(is_end), prepend=-1) - 1
    check_triangle_count(triangle_count(sizes))
    return strip_triangles(checked_indices(joined[~is_end], vertex_count), sizes).ravel()


def _colours(table: dict[str, Column]) -> Colours | None:
    for names in _CHANNELS:
        if _has_values(table, names):
            channels = np.column_stack([table[name].values.astype(np.float32) for name in names])
            is_whole = table[names[0]].declared_type.kind != "f"
            return packed(channels / max(full_scale(channels), 255 if is_whole else 1))
    return None
