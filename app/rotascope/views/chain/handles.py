"""The selected step's handles. Each sits on a point that the step moves, and solves for the step's numbers."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from rotascope.core.affine import distortion
from rotascope.core.arrays import Array
from rotascope.picture import shapes
from rotascope.picture.theme import Colour, faded
from rotascope.scene.scene import Scene
from rotascope.views.chain import wording
from rotascope.views.chain.dragging import with_step_numbers
from rotascope.views.chain.factors import axis_and_angle, matrix_of, plain, undone
from rotascope.views.chain.playing import Beat
from rotascope.views.chain.reach import axis_length
from rotascope.views.chain.stage import moving_radius
from rotascope.views.chain.tracks import size_of, swing_of
from rotascope.views.parts.space import Edit, Space, cross


def draw_handles(space: Space, beat: Beat, *, in_linkage: bool) -> None:
    """A flattened frame has none, since no numbers could bring them to the pointer.

    In a linkage only a move has one: the joints have their rings, and a unit may be far too small to grip.
    """
    kind = beat.step.kind
    if beat.slot is not None or (in_linkage and kind != "move") or distortion(beat.frame[:3, :3]).flattens:
        return
    if kind in ("rotate", "quat"):
        _ring(space, beat)
    elif kind == "scale":
        _stretchers(space, beat)
    elif kind in ("move", "matrix"):
        _columns(space, beat)


def _edit(beat: Beat, values_for: Callable[..., Iterable[float]]) -> Edit:
    def edit(scene: Scene, dragged: Array | float) -> Scene:
        step = plain(beat.step, (float(value) + 0.0 for value in values_for(dragged)))
        if beat.factor.inverted:
            if distortion(matrix_of(step)[:3, :3]).flattens:
                return scene
            step = undone(step)
        return with_step_numbers(scene, beat.factor.step, step.values)

    return edit


def _digits(space: Space, length: float) -> int:
    """Enough decimals for about a pixel, where 1 in the step's numbers is this long in the world."""
    return max(2, math.ceil(-math.log10(space.unit / 100 / length)))


def _knob(space: Space, at: Array, colour: Colour) -> None:
    space.dot(at, colour, "knob", ringed=True)


def _ring(space: Space, beat: Beat) -> None:
    swing, (axis, angle) = swing_of(beat, space.tool, moving_radius(space)), axis_and_angle(beat.step)
    normal, radius = cross(swing.spoke, swing.quarter), math.hypot(*swing.spoke)
    if math.hypot(*normal) <= 1e-9 * radius**2 or radius < 1e-3 * space.unit:
        return
    normal /= math.hypot(*normal)
    # The ring is a true circle even where a scaled frame makes the turn an ellipse, so its angles are converted.
    ring = swing._replace(quarter=cross(normal, swing.spoke))
    lean, height = (float(swing.quarter @ arm) / radius**2 for arm in (ring.spoke, ring.quarter))

    def converted(degrees: float, lean: float, height: float) -> float:
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return degrees + math.remainder(math.degrees(math.atan2(height * sin, cos + lean * sin)) - degrees, 360)

    def values_for(seen: float) -> Iterable[float]:
        turned = round(converted(seen, -lean / height, 1 / height), 2)
        if beat.step.kind == "rotate":
            return (*beat.step.values[:3], turned)
        half = math.radians(turned) / 2
        return np.round((math.cos(half), *math.sin(half) * axis), 6)

    seen, colour = converted(angle, lean, height), wording.colour_of(beat.step, space.theme)
    points = ring.at(seen + shapes.steps(120) * 360)
    space.line(points[::2], faded(colour, 0.45), 1.3, "ring")
    _knob(space, points[0], colour)
    space.handle("turn", points, _edit(beat, values_for), centre=swing.centre, axis=normal, angle=seen)


def _stretchers(space: Space, beat: Beat) -> None:
    frame, values = beat.frame, beat.step.values
    for axis, column in enumerate(axis_length(space.scene.model_size) * frame[:3, :3].T):
        length = math.hypot(*column)

        def values_for(distance: float, axis: int = axis, length: float = length) -> Iterable[float]:
            stretched = round(values[axis] + distance / length, _digits(space, length))
            return (*values[:axis], stretched, *values[axis + 1 :])

        tip = frame[:3, 3] + values[axis] * column
        space.dashes(frame[:3, 3], tip, space.theme.axes[axis])
        _knob(space, tip, space.theme.axes[axis])
        space.handle(f"scale{axis}", tip, _edit(beat, values_for), axis=column / length)


def _columns(space: Space, beat: Beat) -> None:
    """The end of a move. A matrix also has one at the tip of each of its columns."""
    matrix, linear = matrix_of(beat.step)[:3], beat.frame[:3, :3]
    is_move, digits = beat.step.kind == "move", _digits(space, size_of(beat.frame))
    origin = (beat.after if is_move else beat.frame @ matrix_of(beat.step))[:3, 3]
    for column in [3] if is_move else range(4):
        drawn = linear if column == 3 else axis_length(space.scene.model_size) * linear
        at = origin if column == 3 else origin + drawn @ matrix[:, column]

        def values_for(place: Array, column: int = column, at: Array = at, drawn: Array = drawn) -> Iterable[float]:
            changed = matrix.copy()
            changed[:, column] = (matrix[:, column] + np.linalg.solve(drawn, place - at)).round(digits)
            return changed[:, 3] if is_move else changed.ravel()

        _knob(space, at, (*space.theme.axes, space.theme.text)[column])
        space.handle("move" if column == 3 else f"tip{column}", at, _edit(beat, values_for))
