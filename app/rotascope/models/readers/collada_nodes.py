"""Works out where a COLLADA scene places its meshes."""

from collections.abc import Callable
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.models.readers.collada_materials import Binding, bindings_of
from rotascope.models.readers.collada_meshes import promised_faces
from rotascope.models.readers.collada_xml import Document, numbers
from rotascope.models.readers.hierarchy import UNMOVED, Hierarchy
from rotascope.models.readers.progress import Progress, counted, part
from rotascope.models.readers.refusals import RefusalError, check_triangle_count

_MOST_CONTROLLERS = 8
"""One may lead to another, as a skin leads to a morph. A longer chain is a cycle."""


class Use(NamedTuple):
    mesh: Element
    bindings: tuple[Binding, ...]


def placements(document: Document, progress: Progress) -> dict[Use, Array]:
    """The (n, 4, 4) transforms of each mesh, for each choice of its materials."""
    link = document.root.find("scene/instance_visual_scene")
    scene = document.root.find("*/visual_scene") if link is None else document.required("visual_scene", _url(link))
    if scene is None:
        return {Use(mesh, ()): UNMOVED for mesh in document.root.iterfind("*/geometry/mesh")}
    nodes = [scene, *document.root.iter("node")]
    number_of = {node: number for number, node in enumerate(nodes)}

    def children_of(number: int) -> list[int]:
        shared = [document.required("node", _url(each)) for each in nodes[number].findall("instance_node")]
        return [number_of[child] for child in (*nodes[number].findall("node"), *shared)]

    hierarchy = Hierarchy([0], children_of, part(progress, 0.0, 0.1))
    instances = [
        (number, *found)
        for number in counted(hierarchy.nodes, part(progress, 0.1, 0.3))
        for element in nodes[number]
        if (found := _instance(document, element))
    ]
    faces = {mesh: promised_faces(mesh) for mesh in {use.mesh for _, use, _ in instances}}
    # A mesh that promises nothing still counts, which keeps its copies within the limit.
    check_triangle_count(sum(max(faces[use.mesh], 1) * hierarchy.visits[number] for number, use, _ in instances))
    local = _local_transforms([nodes[number] for number in hierarchy.nodes], part(progress, 0.3, 0.8))
    worlds = hierarchy.world_transforms(local, part(progress, 0.8, 1.0))
    stacks: dict[Use, list[Array]] = {}
    for number, use, shape in instances:
        stacks.setdefault(use, []).append(worlds[number] @ shape)
    return {use: np.concatenate(transforms) for use, transforms in stacks.items()}


def _url(element: Element) -> str:
    return element.get("url", "")


def _instance(document: Document, element: Element) -> tuple[Use, Array] | None:
    """The mesh that an element draws, if any, and its transform within the node. A skin is in its bind pose."""
    if element.tag not in ("instance_geometry", "instance_controller"):
        return None
    url, shape = _url(element), UNMOVED[0]
    for _ in range(_MOST_CONTROLLERS if element.tag == "instance_controller" else 0):
        controller = document.find("controller", url)
        deformer = None if controller is None else controller.find("*[@source]")
        if deformer is None:
            break
        url = deformer.get("source", "")
        for matrix in deformer.iterfind("bind_shape_matrix"):
            shape = shape @ numbers(matrix, 16).reshape(4, 4)
    mesh = document.required("geometry", url).find("mesh")
    return None if mesh is None else (Use(mesh, bindings_of(element)), shape)


def _local_transforms(nodes: list[Element], progress: Progress) -> Array:
    """The steps of each kind are built all at once, since a NumPy call for each would take most of the time."""
    steps = [(owner, element) for owner, node in enumerate(nodes) for element in node if element.tag in _STEPS]
    written: dict[str, list[Array]] = {}
    for _, element in counted(steps, part(progress, 0.0, 0.6)):
        written.setdefault(element.tag, []).append(numbers(element, _STEPS[element.tag][0]))
    matrices = {}
    for tag, rows in written.items():
        values = np.array(rows)
        if not np.isfinite(values).all():
            raise RefusalError(f"a node's <{tag}> is not finite (NaN or infinity)")
        matrices[tag] = iter(_STEPS[tag][1](values))
    transforms = UNMOVED.repeat(len(nodes), axis=0)
    for owner, element in counted(steps, part(progress, 0.6, 1.0)):
        transforms[owner] = transforms[owner] @ next(matrices[element.tag])
    return transforms


def _affine(linears: Array, moves: Array | float = 0.0) -> Array:
    transforms = UNMOVED.repeat(len(linears), axis=0)
    transforms[:, :3, :3], transforms[:, :3, 3] = linears, moves
    return transforms


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _rotate(values: Array) -> Array:
    axes, degrees = values[:, :3], values[:, 3]
    has_axis = np.abs(axes).max(axis=1) > 0
    # A step with no axis turns by 0°, about any.
    axes, degrees = np.where(has_axis[:, None], axes, 1), np.where(has_axis, degrees, 0)
    return _affine(matrix_from_axis_angle(axes, np.radians(degrees)))


def _look_at(values: Array) -> Array:
    eye, target, up = np.split(values, 3, axis=1)
    back = _unit(eye - target)
    right = _unit(np.cross(up, back))
    return _affine(np.stack([right, np.cross(back, right), back], axis=2), eye)


def _skew(values: Array) -> Array:
    """Slides points along the second vector, so far that the first vector turns towards it by the angle."""
    angles, turned, along = np.radians(values[:, 0]), _unit(values[:, 1:4]), _unit(values[:, 4:])
    across = _unit(turned - along * np.vecdot(turned, along)[:, None])
    slopes = np.arctan2(np.vecdot(turned, along), np.vecdot(turned, across))
    shears = np.einsum("n,na,nb->nab", np.tan(slopes + angles) - np.tan(slopes), along, across)
    # A skew of no angle often has no vectors either.
    shears[angles == 0] = 0
    return _affine(np.eye(3) + shears)


_STEPS: dict[str, tuple[int, Callable[[Array], Array]]] = {
    "matrix": (16, lambda values: _affine(values.reshape(-1, 4, 4)[:, :3, :3], values[:, 3:12:4])),
    "translate": (3, lambda values: _affine(np.tile(np.eye(3), (len(values), 1, 1)), values)),
    "scale": (3, lambda values: _affine(np.eye(3) * values[:, None])),
    "rotate": (4, _rotate),
    "lookat": (9, _look_at),
    "skew": (7, _skew),
}
"""For each tag, how many numbers it holds, and what makes (n, 4, 4) transforms of n rows of them."""
