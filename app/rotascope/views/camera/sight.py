"""Why is my screen black? Finds whether any of a model is inside the frustum, and says why if none is."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import Array, frozen, length
from rotascope.core.optics import clip_planes
from rotascope.picture.mesh import Mesh
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens
from rotascope.scene.viewer_edits import viewer_of
from rotascope.views.camera.rig import copies_of, model_of, model_radius

_SIDES = ("off to the left of", "off to the right of", "below", "above")
_NEAR, _FAR = 4, 5
_FEW = 200
_ROWS = 600
"""The height of the camera's picture, in pixels."""
_INSIDE = "The eye is inside the model, and sees only the backs of its faces. Move the eye back, or the model away."


class Sight(NamedTuple):
    is_seen: bool
    words: str = ""
    """Why the model isn't seen, or which plane cuts it."""


def viewport(lens: Lens) -> tuple[int, int]:
    """The size in pixels of the camera's picture. It has the lens's shape, short of a sliver."""
    if lens.optics:
        aspect = lens.optics.aspect
    else:
        x_scale, y_scale = length(lens.matrix[:2, :3]).tolist()
        aspect = y_scale / max(x_scale, 1e-30)
    return round(_ROWS * min(max(aspect, 0.25), 4)), _ROWS


def scene_sight(scene: Scene, mesh: Mesh) -> Sight:
    """What the scene's camera sees of its model, whose mesh has a radius of 1.

    The screen isn't black if it shows a copy that the chain draws.
    """
    viewer = viewer_of(scene)
    size = mesh.own_radius if scene.model_size == "own" else model_radius(scene)

    def sight_at(transform: Array) -> Sight:
        return sight_of(mesh, viewer.view @ transform * (size, size, size, 1), viewer.lens)

    sight = sight_at(model_of(scene))
    return Sight(True) if not sight.is_seen and any(sight_at(copy).is_seen for copy in copies_of(scene)) else sight


def sight_of(mesh: Mesh, modelview: Array, lens: Lens) -> Sight:
    if _looks_from_eye(lens) and _holds_eye(mesh, modelview):
        return Sight(False, _INSIDE)
    planes = _planes(lens) @ modelview
    clears_both_planes = (planes[_NEAR:, 3] >= mesh.radius * length(planes[_NEAR:, :3])).all()
    # Most of the time a few vertices settle it, however many the model has.
    few = mesh.positions[:: len(mesh.positions) // _FEW + 1]
    if clears_both_planes and (few @ planes[:, :3].T + planes[:, 3] >= 0).all(axis=1).any():
        return _in_view(mesh, modelview, lens)
    heights = planes[:, :3] @ mesh.positions.T + planes[:, 3:]
    outside = heights < 0
    has_corner_inside = not outside.any(axis=0).all()
    if outside.all(axis=1).any() or not (has_corner_inside or _any_face_enters(mesh, heights)):
        return Sight(False, _why_unseen(mesh, modelview, lens, outside))
    cutting = [name for name, plane in (("near", _NEAR), ("far", _FAR)) if outside[plane].any()]
    if len(cutting) == 2:
        return Sight(True, "Both planes cut the model")
    return Sight(True, f"The {cutting[0]} plane cuts the model") if cutting else _in_view(mesh, modelview, lens)


def _why_unseen(mesh: Mesh, modelview: Array, lens: Lens, outside: NDArray[np.bool_]) -> str:
    """`outside` says, for each of the six planes, which vertices it clips."""
    optics, wholly = lens.optics, np.all(outside, axis=1)
    if optics is None:
        return "The projection clips all of the model. It is neither a frustum from the eye nor a box."
    if np.array_equal(lens.matrix, np.eye(4)):
        return "The projection is the identity, which draws only what is within 1 of the eye along each axis."
    depths = optics.ahead * (mesh.positions @ modelview[2, :3] + modelview[2, 3])
    side = int(outside[:_NEAR].sum(axis=1).argmax())
    if wholly[_NEAR] or wholly[_FAR]:
        if depths.max() <= 0:
            return "The model is behind the camera" + (", since this lens looks along +Z." if optics.ahead > 0 else ".")
        plane = "near" if wholly[_NEAR] else "far"
        where = "before" if depths.max() < min(optics.near, optics.far) else "past"
        # Moving the plane alone wouldn't bring back a model that is also off to one side.
        also = f", and {_SIDES[side]} the picture" if wholly[side] else ""
        return f"The model is {where} the {plane} plane{also}."
    if not outside[:_NEAR].any():
        return "The near and far planes are so close that the model's parts miss the gap."
    if depths.min() < 0 and not wholly.any() and (np.abs(modelview[:3, 3]) < depths.max()).all():
        return "The model is all round the camera, with no part between the near and far planes."
    return f"The model is {_SIDES[side]} the picture, outside the field of view."


@lru_cache(2)
def _planes(lens: Lens) -> Array:
    planes = clip_planes(lens.matrix, lens.zero_to_one)
    if lens.kind != "matrix":
        # A call's own numbers are exact where its matrix has lost the far plane to rounding.
        near, far = lens.values[-2:]
        onward = 1 if far > near else -1
        planes[_NEAR:] = (0, 0, -onward, -onward * near), (0, 0, onward, onward * far)
    return frozen(planes)


def _looks_from_eye(lens: Lens) -> bool:
    """A box that reaches behind the eye, or lies to one side of it, doesn't see from where the eye is."""
    if (optics := lens.optics) is None:
        return False
    is_round_gaze = optics.left * optics.right < 0 and optics.bottom * optics.top < 0
    return optics.is_perspective or (is_round_gaze and min(optics.near, optics.far) > 0)


def _holds_eye(mesh: Mesh, modelview: Array) -> bool:
    """Whether the faces go all round the eye. Seen from outside a closed surface, their solid angles cancel."""
    if math.hypot(*modelview[:3, 3]) > mesh.radius * np.linalg.norm(modelview[:3, :3]):
        return False
    directions = mesh.positions @ modelview[:3, :3].T + modelview[:3, 3]
    directions /= np.maximum(length(directions), 1e-300)[:, None]
    a, b, c = directions[mesh.triangles.T]
    half_angles = np.arctan2((a * np.cross(b, c)).sum(axis=1), 1 + (a * b + b * c + c * a).sum(axis=1))
    return bool(abs(2 * half_angles.sum()) > 0.75 * 4 * math.pi)


def _in_view(mesh: Mesh, modelview: Array, lens: Lens) -> Sight:
    matrix = lens.matrix @ modelview
    span = mesh.radius * _ROWS * float(np.abs(matrix[:2, :3]).max())
    return Sight(False, "The model is in view, but smaller than a pixel.") if span < matrix[3, 3] / 2 else Sight(True)


def _any_face_enters(mesh: Mesh, heights: Array) -> bool:
    """A face may cross the frustum though none of its corners is inside."""
    codes = np.packbits(heights < 0, axis=0)[0][mesh.triangles]
    for face in mesh.triangles[(codes[:, 0] & codes[:, 1] & codes[:, 2]) == 0]:
        polygon = list(heights[:, face].T)
        for plane in range(len(heights)):
            polygon = _clipped(polygon, plane)
        if polygon:
            return True
    return False


def _clipped(polygon: list[Array], plane: int) -> list[Array]:
    """Each corner is given by its heights above all the planes."""
    kept = []
    for last, corner in zip(polygon[-1:] + polygon[:-1], polygon, strict=True):
        if (last[plane] < 0) != (corner[plane] < 0):
            kept.append(last + (corner - last) * last[plane] / (last[plane] - corner[plane]))
        if corner[plane] >= 0:
            kept.append(corner)
    return kept
