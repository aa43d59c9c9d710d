"""Reads glTF 2.0 and GLB: the meshes of the scene, each where its nodes put it."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.models.readers.assembly import Piece, assembled
from rotascope.models.readers.gltf_buffers import Buffers, unsupported_compression
from rotascope.models.readers.gltf_json import Entry, read_document
from rotascope.models.readers.gltf_materials import Materials
from rotascope.models.readers.gltf_nodes import NodeTree, instance_count, instanced, joint_transforms
from rotascope.models.readers.hierarchy import UNMOVED
from rotascope.models.readers.progress import Progress, counted, part, share, steps
from rotascope.models.readers.refusals import check_triangle_count, no_faces
from rotascope.models.readers.surface import Indices, Surface, checked_indices, fan_triangles, strip_triangles

_TRIANGLES, _STRIP, _FAN = 4, 5, 6


class _Use(NamedTuple):
    """A mesh, as the scene places it."""

    primitives: list["_Primitive"]
    transforms: Array
    joints: Array | None = None


class _Primitive(NamedTuple):
    """One that has triangles."""

    entry: Entry
    attributes: Entry
    positions: Entry
    indices: Entry | None
    mode: int
    triangle_count: int


def read_surface(data: bytes, path: Path, progress: Progress) -> Surface:
    document, binary_chunk = read_document(data)
    buffers = Buffers(path.parent, binary_chunk, len(data))
    materials = Materials(path.parent, buffers)
    uses = _uses(document, buffers, part(progress, 0.1, 0.4))
    if not uses:
        raise no_faces(has_points=any("mesh" in node for node in document.children("nodes")))
    placed = [(primitive, use) for use in uses for primitive in use.primitives]
    pieces = [
        _piece(primitive, use, buffers, materials, share(part(progress, 0.4, 0.8), done, len(placed)))
        for done, (primitive, use) in enumerate(placed)
    ]
    return assembled(pieces, materials.textures, part(progress, 0.8, 1.0))


def _uses(document: Entry, buffers: Buffers, progress: Progress) -> list[_Use]:
    """Counts only meshes with triangles. The limit is checked from the counts alone, before any data is read."""

    @cache
    def primitives(mesh: int) -> list[_Primitive]:
        return list(filter(None, map(_primitive, document.item("meshes", mesh).children("primitives"))))

    @cache
    def size(mesh: int) -> int:
        return sum(primitive.triangle_count for primitive in primitives(mesh))

    if "nodes" not in document:
        meshes = [mesh for mesh in counted(range(len(document.children("meshes"))), progress) if size(mesh)]
        check_triangle_count(sum(map(size, meshes)))
        return [_Use(primitives(mesh), UNMOVED) for mesh in meshes]

    tree = NodeTree(document, part(progress, 0.0, 0.2))
    drawn, total = [], 0
    for index in counted(sorted(tree.nodes), part(progress, 0.2, 0.4)):
        node = tree.nodes[index]
        if "mesh" in node and (count := size(mesh := node.whole("mesh")) * instance_count(node)):
            drawn.append((index, node, mesh))
            total += count * tree.visits[index]
    check_triangle_count(total)
    worlds = tree.world_transforms(part(progress, 0.4, 0.9))

    @cache
    def skin_joints(skin: int) -> Array | None:
        return joint_transforms(document.item("skins", skin), worlds, buffers)

    skinned: list[_Use] = []
    rigid: dict[int, list[Array]] = {}
    for index, node, mesh in counted(drawn, part(progress, 0.9, 1.0)):
        joints = skin_joints(node.whole("skin")) if "skin" in node else None
        if joints is None:
            rigid.setdefault(mesh, []).append(instanced(node, worlds[index], buffers))
        else:
            # Its joints alone place a skinned mesh.
            skinned.append(_Use(primitives(mesh), UNMOVED, joints))
    return [_Use(primitives(mesh), np.concatenate(transforms)) for mesh, transforms in rigid.items()] + skinned


def _primitive(entry: Entry) -> _Primitive | None:
    """None for points and lines."""
    mode, attributes = entry.whole("mode", _TRIANGLES), entry.child("attributes")
    if mode not in (_TRIANGLES, _STRIP, _FAN) or "POSITION" not in attributes:
        return None
    positions = attributes.linked("POSITION", "accessors")
    if "bufferView" not in positions and "KHR_draco_mesh_compression" in entry.child("extensions"):
        raise unsupported_compression("Draco")
    indices = entry.linked("indices", "accessors") if "indices" in entry else None
    corners = (indices or positions).whole("count")
    count = corners // 3 if mode == _TRIANGLES else corners - 2
    return _Primitive(entry, attributes, positions, indices, mode, count) if count > 0 else None


def _piece(primitive: _Primitive, use: _Use, buffers: Buffers, materials: Materials, progress: Progress) -> Piece:
    progress(0.0)
    vertices, triangles = _used(primitive, len(buffers.stored(primitive.positions, 3)), buffers)
    positions = buffers.numbers(primitive.positions, 3, rows=vertices)
    if use.joints is not None:
        positions = _skinned(positions, vertices, primitive.attributes, use.joints, buffers, progress)
    paint = materials.paint(primitive.entry, primitive.attributes, vertices)
    return Piece(positions, triangles, paint, use.transforms)


def _used(primitive: _Primitive, vertex_count: int, buffers: Buffers) -> tuple[Indices, Indices]:
    """The vertices to read, in order, and the triangles among those. Primitives may share one long list of vertices."""
    vertices: Indices
    if primitive.indices is None:
        vertices = np.arange(vertex_count, dtype=np.int32)
        return vertices, _triangles(vertices, primitive.mode)
    corners = checked_indices(buffers.stored(primitive.indices, 1)[:, 0], vertex_count)
    low, high = int(corners.min()), int(corners.max())
    if high - low < len(corners):
        return np.arange(low, high + 1), _triangles(corners - low, primitive.mode)
    vertices, corners = np.unique(corners, return_inverse=True)
    return vertices, _triangles(corners, primitive.mode)


def _triangles(corners: Indices, mode: int) -> Indices:
    if mode == _STRIP:
        return strip_triangles(corners, np.array([len(corners)]))
    if mode == _FAN:
        return fan_triangles(corners, np.array([len(corners)]))
    return corners[: len(corners) // 3 * 3].reshape(-1, 3)


def _skinned(
    positions: Array, vertices: Indices, attributes: Entry, joints: Array, buffers: Buffers, progress: Progress
) -> Array:
    """The pose that the file was saved in: each vertex at the weighted mean of where its joints put it."""
    sets = [number for number in range(4) if f"JOINTS_{number}" in attributes and f"WEIGHTS_{number}" in attributes]
    if not sets:
        return positions
    named, weights = (
        np.hstack([buffers.numbers(attributes.linked(f"{name}_{n}", "accessors"), 4, rows=vertices) for n in sets])
        for name in ("JOINTS", "WEIGHTS")
    )
    named[weights == 0] = 0
    if not ((named >= 0) & (named < len(joints))).all():
        raise attributes.invalid("JOINTS_0")
    posed = np.empty_like(positions)
    for step in steps(len(positions), progress):
        total = weights[step].sum(axis=1)[:, None]
        blended = np.einsum("vj,vjab->vab", weights[step] / total, joints[named[step].astype(np.intp), :3])
        moved = np.einsum("vab,vb->va", blended[:, :, :3], positions[step]) + blended[:, :, 3]
        posed[step] = np.where(total > 0, moved, positions[step])
    return posed
