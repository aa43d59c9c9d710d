"""Reads the triangles of a COLLADA <mesh>."""

import math
import re
from contextlib import suppress
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from rotascope.models.readers.collada_xml import number_list, tidied, whole
from rotascope.models.readers.colours import NO_COLOUR, Colours, full_scale, packed
from rotascope.models.readers.polygons import triangulated_corners, triangulated_with_holes
from rotascope.models.readers.progress import Progress, share
from rotascope.models.readers.refusals import RefusalError, check_triangle_count, truncated
from rotascope.models.readers.surface import (
    Indices,
    Points,
    checked_indices,
    fan_triangles,
    rows_or_nan,
    strip_triangles,
    triangle_count,
)

_FACE_TAGS = ("triangles", "tristrips", "trifans", "polylist", "polygons")


class Part(NamedTuple):
    """Triangles that share a material. Each corner is a vertex of its own."""

    material: str
    positions: Points
    triangles: Indices
    colours: Colours | None
    coordinates: dict[str, Points]
    """As written, by the name of their set."""


class _Input(NamedTuple):
    meaning: str
    source: str
    column: int
    set: str


def promised_faces(mesh: Element) -> int:
    return sum(whole(element, "count", 0) for element in mesh if element.tag in _FACE_TAGS)


def parts_of(mesh: Element, progress: Progress) -> list[Part]:
    sources = _Sources(mesh)
    elements = [each for each in mesh if each.tag in _FACE_TAGS and "".join(each.itertext()).strip()]
    parts = [
        _part(element, _inputs(element, mesh), sources, share(progress, done, len(elements)))
        for done, element in enumerate(elements)
    ]
    return [part for part in parts if len(part.triangles)]


def _part(element: Element, inputs: list[_Input], sources: "_Sources", progress: Progress) -> Part:
    progress(0.0)
    position = next((each for each in inputs if each.meaning == "POSITION"), None)
    if position is None:
        raise RefusalError(f"a <{element.tag}> has no vertices")
    width, table = max(each.column for each in inputs) + 1, sources.table(position.source, 3)
    if not np.isfinite(table).all():
        raise RefusalError("a coordinate is not finite (NaN or infinity)", "Repair it in a modelling program.")

    def points(rows: Indices) -> Points:
        return table[checked_indices(rows[:, position.column], len(table))]

    rows, sizes = _faces(element, width)
    count = len(rows) // 3 if sizes is None else triangle_count(sizes)
    check_triangle_count(count)
    held = count if sizes is None else len(sizes) + len(element.findall("ph"))
    if held < whole(element, "count", 0):
        raise truncated(f"a <{element.tag}> promises {whole(element, 'count', 0):,} faces, and holds {held:,}")
    pieces = [rows[triangulated_corners(points(rows), sizes, progress)[0].ravel()] if count else rows[:0]]
    for face in element.iterfind("ph"):
        progress(1.0)
        rings, ring_sizes = _lists(element.tag, [*face.iterfind("p"), *face.iterfind("h")], width)
        if len(rings):
            pieces.append(rings[triangulated_with_holes(points(rings), ring_sizes).ravel()])
    rows = np.concatenate(pieces)

    colours, coordinates = None, {}
    for meaning, source, column, name in inputs:
        # A model can do without colours and coordinates that are damaged.
        with suppress(RefusalError):
            if meaning == "COLOR" and colours is None:
                levels = rows_or_nan(sources.table(source, 3), rows[:, column])
                colours = np.where(np.isnan(levels[:, 0]), NO_COLOUR, packed(levels / full_scale(levels)))
            elif meaning == "TEXCOORD":
                coordinates[name] = rows_or_nan(sources.table(source, 2), rows[:, column])
    triangles = np.arange(len(rows), dtype=np.int32).reshape(-1, 3)
    return Part(element.get("material", ""), points(rows), triangles, colours, coordinates)


def _faces(element: Element, width: int) -> tuple[Indices, Indices | None]:
    """Returns a row of `width` indices for each corner, and the corners in each face unless all are triangles."""
    kind = element.tag
    if kind == "triangles":
        return _indices(kind, element.findall("p"), 3 * width).reshape(-1, width), None
    if kind == "polylist":
        rows, sizes = _indices(kind, element.findall("p"), width), _indices(kind, element.findall("vcount"), 1)[:, 0]
        if ((sizes < 0) | (sizes > len(rows))).any() or sizes.sum() != len(rows):
            raise RefusalError(f"the indices of a <{kind}> don't add up to its faces")
        return rows, sizes
    rows, sizes = _lists(kind, element.findall("p"), width)
    if kind == "polygons":
        return rows, sizes
    triangles_of = strip_triangles if kind == "tristrips" else fan_triangles
    return rows[triangles_of(np.arange(len(rows)), sizes).ravel()], None


def _lists(kind: str, lists: list[Element], width: int) -> tuple[Indices, Indices]:
    """Returns the rows of lists that each hold one face, ring, strip or fan, and the number of rows in each."""
    lengths = np.array([len(tidied(each.text).split()) for each in lists], np.int64)
    if (lengths % width).any():
        raise _damaged(kind)
    return _indices(kind, lists, width), lengths[lengths > 0] // width


def _indices(kind: str, lists: list[Element], width: int) -> Indices:
    """Returns the numbers of all the lists, in rows of `width`."""
    try:
        return number_list(" ".join(each.text or "" for each in lists), np.int64).reshape(-1, width)
    except ValueError:
        raise _damaged(kind) from None


def _damaged(kind: str) -> RefusalError:
    return RefusalError(f"the indices of a <{kind}> are damaged")


class _Sources:
    """Parses each of a mesh's arrays when it is first needed, so a fault in its unused normals does no harm."""

    def __init__(self, mesh: Element) -> None:
        self._elements = {source.get("id"): source for source in mesh.iterfind("source")}
        self._tables: dict[str, Points] = {}

    def table(self, name: str, width: int) -> Points:
        """Returns the first `width` columns."""
        if name not in self._tables:
            self._tables[name] = self._parsed(name)
        if self._tables[name].shape[1] < width:
            raise RefusalError(f"the source {name[:100]!r} has fewer than {width} numbers for each vertex")
        return self._tables[name][:, :width]

    def _parsed(self, name: str) -> Points:
        source = self._elements.get(name, Element("source"))
        array, accessor = source.find("float_array"), source.find("technique_common/accessor")
        if array is None or accessor is None:
            raise RefusalError(f"it refers to the source {name[:100]!r}, which isn't there or holds no numbers")
        try:
            values = number_list(array.text, np.float32)
        except ValueError:
            raise RefusalError(f"the source {name[:100]!r} has text where a number should be") from None
        if len(values) < (promised := whole(array, "count", 0)):
            raise truncated(f"the source {name[:100]!r} promises {promised:,} numbers, and holds {len(values):,}")
        stride = whole(accessor, "stride", len(accessor)) or 1
        values = values[whole(accessor, "offset", 0) :]
        return _named_columns(values[: len(values) // stride * stride].reshape(-1, stride), accessor)


def _named_columns(table: Points, accessor: Element) -> Points:
    """Skips each <param> that has no name, as COLLADA specifies. Where none has one, the names were just left out."""
    params = accessor.findall("param")
    is_named = [bool(param.get("name")) for param in params]
    if all(is_named) or not any(is_named):
        return table
    # A float takes one column, a float3 three, and a float4x4 sixteen.
    widths = [math.prod(map(int, re.findall("[2-4]", param.get("type", "")[:8]))) for param in params]
    columns = np.flatnonzero(np.repeat(is_named, widths))
    return table[:, columns[columns < table.shape[1]]]


def _inputs(element: Element, mesh: Element) -> list[_Input]:
    """A VERTEX input is replaced by those of the mesh's <vertices>, which share its column."""
    inputs = []
    for each in element.iterfind("input"):
        members = mesh.findall("vertices/input") if each.get("semantic") == "VERTEX" else [each]
        for member in members:
            source = member.get("source", "").removeprefix("#")
            inputs.append(_Input(member.get("semantic", ""), source, whole(each, "offset", 0), member.get("set", "0")))
    return inputs
