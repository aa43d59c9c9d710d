"""Keeps the picture still from one drag of a handle to the next, so that the next finds the handle where it was left.

A view frames each scene afresh. Here the framing of a drag outlasts it, until Home or another kind of edit, or until
something would be out of sight. Then it glides to the view's own.
"""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.picture.picture import Picture, Stage
from rotascope.scene.edits import same_pose
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.views import sheet_of
from rotascope.views.parts.framing import Bounds, Focus
from rotascope.views.parts.sheet import Canvas, Sheet

_GLIDE_SECONDS = 0.35
_EDGE = 6.0
"""What is closer than this to its stage's edge, in points, counts as out of sight."""


class Steadiness:
    def __init__(self) -> None:
        self._held: Canvas | None = None
        self._left_as = Scene()
        """The scene that the last drag left."""
        self._was_dragging = False
        self._glide: tuple[float, Canvas] | None = None
        """When it began, and the framing that it ends in."""

    @property
    def is_gliding(self) -> bool:
        return self._glide is not None

    def while_dragging(self, scene: Scene, canvas: Canvas, last: Sheet) -> Canvas:
        self._held, self._left_as, self._was_dragging, self._glide = last.held(canvas), scene, True, None
        return self._held

    def between_drags(self, scene: Scene, canvas: Canvas, now: float, *, reframe: bool) -> Canvas:
        has_just_ended, self._was_dragging = self._was_dragging, False
        held, left_as = self._held, self._left_as
        if held is None:
            return canvas
        is_same_page = (held.width, held.height, held.stands_alone) == (
            canvas.width,
            canvas.height,
            canvas.stands_alone,
        )
        if not is_same_page or (scene.view, scene.time) != (left_as.view, left_as.time):
            return self._let_go(canvas)
        if has_just_ended or _chose_frames(left_as, scene):
            self._left_as = left_as = scene
        steady = canvas._replace(bounds=held.bounds, focuses=held.focuses)
        is_edited = not same_pose(scene, left_as) or scene.convention != left_as.convention
        if not self._glide and (has_just_ended or reframe or is_edited):
            own = sheet_of(scene, canvas)
            goal = own.held(canvas)
            if (goal.bounds, goal.focuses) == (held.bounds, held.focuses) or len(goal.focuses) != len(held.focuses):
                return self._let_go(canvas)
            if reframe or is_edited or not _in_sight(own.picture) <= _in_sight(sheet_of(scene, steady).picture):
                self._glide = now, goal
        if not self._glide:
            return steady
        began, goal = self._glide
        share = (now - began) / _GLIDE_SECONDS
        return _between(steady, goal, share * share * (3 - 2 * share)) if share < 1 else self._let_go(canvas)

    def _let_go(self, canvas: Canvas) -> Canvas:
        self._held = self._glide = None
        return canvas


def _chose_frames(before: Scene, after: Scene) -> bool:
    """That moves nothing in the picture, and a second click on another frame may follow."""
    old, new = before.chain, after.chain
    if not (old and new and old.steps == new.steps):
        return False
    return (old.frame, old.relative_to) != (new.frame, new.relative_to)


def _in_sight(picture: Picture) -> set[str]:
    """The names of the handles, and of the model, that are on their stage."""

    def shows(stage: Stage, place: Array) -> bool:
        x, y, _ = stage.project(place).tolist()
        return stage.rect.inset(_EDGE, _EDGE, _EDGE, _EDGE).holds(x, y)

    names = {handle.name for handle in picture.handles if shows(handle.stage, handle.points[0])}
    return names | {solid.name for stage, solid in picture.find("model") if shows(stage, solid.transform[:3, 3])}


def _between(start: Canvas, end: Canvas, share: float) -> Canvas:
    assert start.bounds and end.bounds
    focuses = (_focus_between(old, new, share) for old, new in zip(start.focuses, end.focuses, strict=True))
    return start._replace(bounds=_sphere_between(start.bounds, end.bounds, share), focuses=tuple(focuses))


def _focus_between(start: Focus, end: Focus, share: float) -> Focus:
    """The two may differ in number, so each sphere of either is paired with the nearest of the other."""

    def nearest(sphere: Bounds, among: Focus) -> Bounds:
        return min(among, key=lambda other: math.dist(sphere.centre, other.centre))

    pairs = [(sphere, nearest(sphere, end)) for sphere in start] + [(nearest(sphere, start), sphere) for sphere in end]
    return tuple(_sphere_between(old, new, share) for old, new in pairs)


def _sphere_between(start: Bounds, end: Bounds, share: float) -> Bounds:
    centre = start.centre + share * np.subtract(end.centre, start.centre)
    return Bounds(vector(centre), start.radius + share * (end.radius - start.radius))
