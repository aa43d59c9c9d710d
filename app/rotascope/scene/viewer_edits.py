"""Edits of the camera under study. Those for drags and sliders stop short of any state that would be refused."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import FARTHEST, Scene
from rotascope.scene.viewer import LENSES, Lens, Viewer, usual_viewer

_CLOSEST = 0.02
"""A drag keeps the eye this far from the target, and the sine of the angle between up and the gaze this large."""
_THINNEST = 0.01
"""A drag keeps a lens's opposite planes this far apart, and a perspective plane this far from the eye."""
_OPPOSITES = {"left": "right", "right": "left", "bottom": "top", "top": "bottom", "near": "far", "far": "near"}


def viewer_of(scene: Scene) -> Viewer:
    """The scene's own, or else the usual one for where its model is."""
    return scene.viewer or _usual(scene.tool, vector(scene.model_matrix[:3, 3]))


@lru_cache(2)
def _usual(tool: Convention, position: Vector) -> Viewer:
    return usual_viewer(tool, np.array(position))


def with_viewer(scene: Scene, **parts: Vector | Lens) -> Scene:
    """Returns the scene with another `eye`, `target`, `up` or `lens`. Raises an InputError if they make no camera.

    With none, the usual camera becomes the scene's own, and so stops following the model.
    """
    viewer = viewer_of(scene)
    chosen = {"lens" if name == "lens" else "camera" for name in parts}
    viewer = replace(viewer, stand_ins=viewer.stand_ins - chosen, **parts)  # type: ignore[arg-type]
    return replace(scene, viewer=viewer)


def dragged(scene: Scene, part: str, place: Vector) -> Scene:
    """Sets the eye, the target or up. Where the camera would lose its direction, it waits at its last good place."""
    viewer = viewer_of(scene)
    eye, target, up = (place if name == part else getattr(viewer, name) for name in ("eye", "target", "up"))
    gaze = np.subtract(target, eye)
    distance = math.hypot(*gaze)
    if distance < _CLOSEST or math.hypot(*np.cross(gaze, up)) <= _CLOSEST * distance * math.hypot(*up):
        return scene
    return with_viewer(scene, **{part: place})


def with_lens_number(scene: Scene, index: int, value: float) -> Scene:
    """Raises an InputError if the lens can't have that number."""
    lens = viewer_of(scene).lens
    return with_viewer(scene, lens=replace(lens, values=(*lens.values[:index], value, *lens.values[index + 1 :])))


def slid(scene: Scene, index: int, value: float) -> Scene:
    """Sets one of the lens's numbers as near the value as it can go. A plane never passes the one opposite."""
    lens = viewer_of(scene).lens
    old, (low, high) = lens.values[index], _room_for(lens, LENSES[lens.kind][index])
    try:
        # A typed number may be beyond what a slider reaches, and isn't pulled in.
        return with_lens_number(scene, index, min(max(value, min(low, old)), max(high, old)))
    except InputError:
        # The lens's other numbers are so extreme that this one has no room to move.
        return scene


def _room_for(lens: Lens, name: str) -> tuple[float, float]:
    if name == "fovy":
        return 1, 179
    if name == "aspect":
        return _THINNEST, FARTHEST
    numbers = dict(zip(LENSES[lens.kind], lens.values, strict=True))
    opposite = numbers[_OPPOSITES[name]]
    if numbers[name] > opposite:
        low, high = round(opposite + _THINNEST, 9), FARTHEST
    else:
        low, high = -FARTHEST, round(opposite - _THINNEST, 9)
    stays_ahead = lens.kind != "ortho" and name in ("near", "far")
    return max(low, _THINNEST) if stays_ahead else low, high


def with_lens_kind(scene: Scene, kind: str) -> Scene:
    """Another of the three calls, through which things at the target keep their size."""
    viewer = viewer_of(scene)
    lens, distance = viewer.lens, math.dist(viewer.eye, viewer.target)
    if kind == lens.kind:
        return scene
    optics = lens.optics or Lens().optics
    assert optics
    scale = distance if optics.is_perspective else 1
    left, right, bottom, top = (side * scale for side in (optics.left, optics.right, optics.bottom, optics.top))
    near, far = optics.near, optics.far
    if lens.kind == "matrix":
        near, far = (_rounded(min(depth, FARTHEST / 1000)) for depth in sorted((near, far)))
    if kind != "ortho" and min(near, far) <= 0:
        near, far = _rounded(distance / 4), max(near, far, _rounded(2 * distance))
    if kind == "perspective":
        fovy = math.degrees(2 * math.atan(abs(top - bottom) / 2 / distance))
        shape = [min(max(round(fovy, 1), 1), 179), _rounded(optics.aspect)]
    else:
        scale = 1 if kind == "ortho" else near / distance
        shape = [_rounded(side * scale, 4) for side in (left, right, bottom, top)]
    return with_viewer(scene, lens=Lens(kind, (*shape, near, far), lens.zero_to_one))


def with_zero_to_one(scene: Scene, zero_to_one: bool) -> Scene:
    """A lens that is a stand-in stays one."""
    viewer = viewer_of(scene)
    return replace(scene, viewer=replace(viewer, lens=replace(viewer.lens, zero_to_one=zero_to_one)))


def _rounded(value: float, figures: int = 3) -> float:
    return float(f"{value:.{figures}g}")


def with_model_at(scene: Scene, position: Array | Vector) -> Scene:
    """Moves the model and leaves the camera where it is. A chain gains a last move, or changes the one that it has."""
    shift, scene = position - scene.model_matrix[:3, 3], with_viewer(scene)
    if scene.chain is None:
        return scene.edited(translation=vector(np.clip(shift + scene.translation, -FARTHEST, FARTHEST).round(9)))
    steps = scene.chain.steps
    if steps and (steps[-1].kind, steps[-1].world, steps[-1].on) == ("move", True, True):
        steps, shift = steps[:-1], shift + steps[-1].values
    try:
        return scene.edited(chain=Chain((*steps, ChainStep("move", vector(shift.round(6)), world=True))))
    except InputError as error:
        raise InputError(f"Moving the model adds a step to its chain, and that can't be done. {error}") from None
