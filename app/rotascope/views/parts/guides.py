"""What several views add to a model: its axis of rotation, its pivot, a followed point and a pose to match."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.matrix import angle_between
from rotascope.picture.picture import Patch, Solid
from rotascope.picture.theme import Colour, faded
from rotascope.scene import followed
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import FARTHEST, Scene
from rotascope.text.numbers import bracketed, short
from rotascope.views.parts.space import ZERO, Space, along


def tidy_place(space: Space, place: Array) -> Vector:
    """A dragged place within the limits, rounded to about a pixel."""
    digits = max(2, math.ceil(-math.log10(space.unit / 100)))
    return vector(np.clip(place, -FARTHEST, FARTHEST).round(digits))


def movable(space: Space, field: str, at: Array, colour: Colour, name: str, shift: Array | Vector = ZERO) -> None:
    """A ringed dot that sets a field of the scene, such as "pivot". It is drawn `shift` from that field's place."""
    space.dot(at, colour, name, ringed=True)
    space.handle(field, at, lambda scene, place: scene.edited(**{field: tidy_place(space, place - shift)}))


def rotation_axis(
    space: Space,
    centre: Array,
    reach: float,
    name: str = "axis",
    behind: float = 0.75,
    axis: Array | None = None,
    angle: float | None = None,
) -> None:
    """Through the pivot, with a tip to drag. A view that shows another `axis` gives the pose's `angle` about it.

    Without that angle the axis isn't the pose's, and can't be dragged.
    """
    rotation, colour = space.scene.rotation, space.theme.accent
    if axis is None:
        axis, angle = rotation.unit_axis, rotation.angle
    tip = centre + reach * axis
    space.line(np.array([centre - behind * reach * axis, tip]), colour, 2, "axis")
    space.head(tip, axis, 0.16 * space.unit, colour)
    space.label(name, tip, colour, centre, priority=0)
    if angle is None:
        return
    # The sliders may show the same turn as the opposite angle about the opposite axis, and go on doing so.
    sign = -1 if rotation.angle < 0 < angle else 1

    def edit(scene: Scene, direction: Array) -> Scene:
        return scene.edited(rotation=scene.rotation.with_axis(sign * direction.round(3), round(sign * angle, 9)))

    space.handle("axis", tip, edit, centre=centre)


def pivot(space: Space, transform: Array) -> None:
    """Drawn where it isn't the origin, with the arm that joins the model to it."""
    scene = space.scene
    if any(scene.pivot):
        at = np.add(scene.pivot, scene.translation)
        movable(space, "pivot", at, space.theme.accent, "pivot", scene.translation)
        space.dashes(at, transform[:3, 3], space.theme.accent)
        space.label("pivot", at, space.theme.accent, transform[:3, 3])


def followed_point(space: Space, transform: Array) -> None:
    scene, theme = space.scene, space.theme
    if scene.point is not None and scene.shows("point"):
        before = np.array(scene.point)
        after = transform[:3, :3] @ before + transform[:3, 3]
        movable(space, "point", before, theme.quiet, "P")
        space.dot(after, theme.warning, "Q")
        space.dashes(before, after, theme.faint)
        space.label(f"P {bracketed(before)}", before, theme.quiet)
        space.label(f"Q {bracketed(after)}", after, theme.warning)


def vector_arrows(transform: Array, direction: Vector, longest: float) -> list[tuple[Array, Array]]:
    """The start and end of the direction as given, as moved, and as a normal if that differs.

    Each has its true length, unless that would be too long or too short to see.
    """
    moved, origin = followed.followed_vector(transform, direction), transform[:3, 3]
    arrows = [(ZERO, direction), (origin, moved.vector)]
    if moved.differs and moved.normal:
        arrows.append((origin, moved.normal))
    found = []
    for start, parts in arrows:
        length = math.hypot(*parts)
        scale = 1 if not length or longest / 8 <= length <= longest else 0.8 * longest / length
        found.append((start, start + scale * np.array(parts)))
    return found


def followed_vector(space: Space, transform: Array, longest: float, relative: Array | None = None) -> None:
    """With `relative`, the labels give the numbers that this matrix makes, and the vector as given isn't drawn."""
    scene, theme = space.scene, space.theme
    if scene.vector is None or not scene.shows("point"):
        return
    given, moved, *normal = vector_arrows(transform, scene.vector, longest)
    numbers = followed.followed_vector(transform if relative is None else relative, scene.vector)
    if relative is None:
        _arrow(space, *given, theme.quiet, "v", scene.vector)
    _arrow(space, *moved, theme.warning, "M·v", numbers.vector)
    if normal and numbers.normal:
        origin, tip = normal[0]
        _arrow(space, origin, tip, theme.accent, "normal", numbers.normal)
        # A piece of the surface that v was normal to. Only the normal is still at right angles to it.
        length = math.dist(origin, tip)
        across, up = along((tip - origin) / length, ZERO, 0.6 * length, 1)[:3, :2].T
        corners = (
            (origin + tip) / 2
            + 0.15 * (tip - origin)
            + 0.5 * np.array([across + up, across - up, -across - up, up - across])
        )
        space.stage.patches.append(Patch(corners[:2], corners[:1:-1], faded(theme.accent, 0.2)))
        space.line(corners[[0, 1, 2, 3, 0]], theme.accent, 1.2, "surface")


def _arrow(space: Space, start: Array, end: Array, colour: Colour, name: str, parts: Vector) -> None:
    space.vector(start, end, colour, name)
    space.label(f"{name} {bracketed(parts)}", end, colour, start)


def column_sum(space: Space, transform: Array) -> None:
    """The way to Q: each column of the transform, times that coordinate of P, tip to tail."""
    scene, tail = space.scene, transform[:3, 3]
    if scene.point is None or not (scene.shows("point") and scene.shows("axes")):
        return
    for axis, (amount, word) in enumerate(zip(scene.point, scene.tool.axis_words, strict=True)):
        tip, colour = tail + amount * transform[:3, axis], space.theme.axes[axis]
        if abs(amount) > 0.05:
            space.dashes(tail, tip, colour, 2.6, f"term{axis}")
            space.head(tip, (tip - tail) / abs(amount), min(0.11 * space.unit, abs(amount)), colour)
            space.label(f"{short(amount, 2)} · {word}", 0.35 * tail + 0.65 * tip, colour, transform[:3, 3])
        tail = tip


def target(space: Space, transform: Array | None = None) -> None:
    """Drawn even where ghosts are hidden, since it is a task. On the model's own pose it would only tint it."""
    scene, theme = space.scene, space.theme
    if scene.target:
        pose = scene.transform_for(scene.target.matrix)
        met = transform is not None and math.degrees(angle_between(pose[:3, :3], transform[:3, :3])) < 0.5
        if not met:
            space.stage.solids.append(Solid(space.sheet.mesh, pose, faded(theme.glow, 0.55), "target"))
        tail = pose[:3] @ (*(-0.9 * space.sheet.model_size * scene.tool.basis[:, 2]), 1)
        space.label(
            "on the ghost" if met else "ghost", tail, theme.warning, pose[:3, 3], names=transform if met else pose
        )


def all_guides(space: Space, transform: Array) -> None:
    pivot(space, transform)
    followed_point(space, transform)
    followed_vector(space, transform, space.bounds.radius)
    target(space, transform)
