"""The ball of quaternions. A unit quaternion is drawn at its x, y and z, and its look tells the sign of w."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES
from rotascope.picture import shapes
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Line, Patch, Rect, Stage
from rotascope.picture.theme import Colour, faded
from rotascope.scene.scene import ORIGIN
from rotascope.views.parts.framing import Bounds
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import ZERO, Space, along

BOUNDS = Bounds(ORIGIN, 1.04)
_SIDES = 96
_AXES = np.stack([np.zeros((3, 3)), np.eye(3)], axis=1)
_SHADES = (0.62, 0.74, 0.83, 0.9, 0.95, 0.98)
"""The inner radii of faint crescents, which overlap and so shade the ball towards its outline."""
_ON_SURFACE = 5e-4
"""A smaller w reads as 0.000."""


def ball_space(sheet: Sheet, rect: Rect) -> Space:
    """Returns a stage with the empty ball on it, under the same camera as the model."""
    space = Space(sheet, rect, margin=14, bounds=BOUNDS)
    theme, (left, _, forward) = space.theme, space.tool.basis.T
    equator = shapes.solid_path(shapes.circle(_SIDES)[:, :2] @ (left, forward))

    def glass(stage: Stage) -> None:
        towards, distance = eye_of(stage.view, stage.projection[3, 3] == 1)
        # A near eye sees less than half of the ball, so the outline is smaller than a great circle and nearer.
        middle, radius = towards / distance, math.sqrt(1 - distance**-2)
        spokes = shapes.circle(_SIDES) @ along(towards, ZERO, radius, 1)[:3, :3].T
        outline = middle + spokes
        # The crescents are too faint to show their corners, and thin triangles are slow to draw without a GPU.
        rim, few_spokes = outline[::2], spokes[::2]
        light, shade = 0.5 * (stage.view[1, :3] - stage.view[0, :3]), faded(theme.ghost, 0.026)
        stage.patches[:0] = [Patch(middle + (1 - inner) * light + inner * few_spokes, rim, shade) for inner in _SHADES]
        stage.lines.insert(0, Line(shapes.solid_path(outline), theme.world, 1.5, name="outline"))
        if space.scene.shows("grid"):
            in_front = equator @ towards > 1 / distance
            stage.lines.insert(0, Line(equator, faded(theme.world, 0.9), 1.1, np.where(in_front, 1, 0.3), "equator"))

    space.facing_the_eye(glass)
    if space.scene.shows("grid"):
        space.stage.lines.append(Line(_AXES, faded(theme.world, 0.8), 1, name="world axes"))
        for letter, tip in zip(AXES.lower(), _AXES[:, 1], strict=True):
            space.label(letter, tip, theme.quiet, ZERO, 12.5, priority=3, plate=False)
    space.pin(_disc(2.5, theme.quiet), ZERO)
    return space


def eye_of(view: Array, orthographic: bool) -> tuple[Array, float]:
    """Returns the unit direction from the ball's centre to the eye, and how far away that is."""
    if orthographic:
        return view[2, :3], math.inf
    eye = -view[:3, 3] @ view[:3, :3]
    distance = math.hypot(*eye)
    return eye / distance, distance


def sign_of_w(quaternion: Array) -> str:
    if abs(quaternion[0]) < _ON_SURFACE:
        return "w = 0"
    return "w > 0" if quaternion[0] > 0 else "w < 0"


def point(space: Space, quaternion: Array, colour: Colour, radius: float = 7) -> None:
    """A dot that is filled, or hollow where w is negative."""
    dot = _disc(radius, colour)
    if quaternion[0] < -_ON_SURFACE:
        hole = Box(0.3 * radius, 0.3 * radius, 1.4 * radius, 1.4 * radius, space.theme.background, 0.7 * radius)
        dot = dot._replace(marks=[*dot.marks, hole])
    space.pin(dot, quaternion[1:])


def _disc(radius: float, colour: Colour) -> Block:
    return Block(2 * radius, 2 * radius, [Box(0, 0, 2 * radius, 2 * radius, colour, radius)])


def path(space: Space, quaternions: Array, colour: Colour, width: float, name: str = "") -> None:
    """A line through (n, 4) quaternions, which is dashed where w is negative."""
    segments = shapes.solid_path(quaternions[:, 1:])
    solid = quaternions[:-1, 0] + quaternions[1:, 0] >= 0
    # Dashes go by the distance travelled, since the points crowd together near the surface.
    lengths = np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1)
    in_dash = (np.cumsum(lengths) - lengths / 2) % 0.09 < 0.048
    space.stage.lines.append(Line(segments[solid | in_dash], colour, width, name=name))
    space.keep_clear(quaternions[:: max(len(quaternions) // 12, 1), 1:])


def drop_line(space: Space, quaternion: Array, colour: Colour) -> None:
    """Shows how deep in the ball a point is, by a line to the equator's plane and from there to the centre."""
    at, up = quaternion[1:], space.tool.basis[:, 1]
    if space.scene.shows("grid"):
        space.line(np.array([at, at - (at @ up) * up, ZERO]), faded(colour, 0.4), 1)
