"""A question about gluLookAt: build the View matrix, and take a point into eye space."""

import math
from functools import partial
from itertools import combinations, product
from random import Random

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES
from rotascope.core.projection import look_at
from rotascope.core.transform import placed
from rotascope.picture.picture import Picture, Solid
from rotascope.scene.scene import Camera, Scene
from rotascope.teaching.drills import pick
from rotascope.teaching.worksheet.figures import finished, space_for
from rotascope.teaching.worksheet.question import Question
from rotascope.text.numbers import bracketed
from rotascope.views.camera.outside import BODY_CORNERS, camera_body
from rotascope.views.parts.framing import Bounds, enclosing, view_matrix
from rotascope.views.parts.space import ZERO

_UP = np.array((0.0, 1.0, 0.0))
_GAZES = [way for way in product((-1, 0, 1), repeat=3) if sum(map(abs, way)) == 2 and way[1] <= 0]
"""Diagonals of a square, which leave √2 as the only root in the answer."""
_CAMERAS = [Camera(azimuth, elevation, orthographic=True) for azimuth in range(-70, 80, 20) for elevation in (18, 30)]


def question(chance: Random) -> Question:
    target = np.array([pick(chance, (-1, 0, 1)), pick(chance, (0, 1)), pick(chance, (-1, 0, 1))], float)
    eye = target - pick(chance, (2, 3)) * np.array(pick(chance, _GAZES))
    view, point = look_at(eye, target, _UP), eye
    # So that P stands clear of the line of sight, and is plainly in front of the camera or behind it.
    while math.hypot(*(seen := view[:3] @ (*point, 1))[:2]) < 1.2 or abs(seen[2]) < 1 or math.hypot(*seen) > 5:
        point = np.array([pick(chance, range(low, 4)) for low in (-3, 0, -3)], float)
    side, up, back = view[:3, :3]
    verdict = "negative, so P is in front of" if seen[2] < 0 else "positive, so P is behind"
    return Question(
        "Look through a camera",
        f"gluLookAt is given the eye E = {bracketed(eye)}, the target T = {bracketed(target)} and up = (0, 1, 0). "
        f"Find its 4×4 View matrix V, and the coordinates Q that the point P = {bracketed(point)} has in eye space. "
        "Is P in front of the camera?",
        [
            ("f", "= unit(T − E) =", -back),
            ("s", "= unit(f × up) =", side),
            ("u", "= s × f =", up),
            ("V", "has the rows s, u and −f. Its last column is (−s · E, −u · E, f · E)."),
            ("Q", "= (s · d, u · d, −f · d), with d = P − E =", point - eye),
            ("", f"The camera looks down its −Z. Q's z is {verdict} it."),
        ],
        {"V": view, "Q": seen},
        partial(_figure, eye, target, point),
        gist=(*eye, *target),
    )


def _figure(eye: Array, target: Array, point: Array, solved: bool) -> Picture:
    """The camera's own axes are the answer, so only the solved figure has them."""
    pose = placed(look_at(eye, target, _UP)[:3, :3].T, eye)
    bounds = enclosing([(eye, 1.2), (target, 0.3), (point, 0.3), (ZERO, 1.2)])
    places = [eye, target, point, *(eye + (pose[:3, :3] * (1, 1, 0.6)).T)]
    camera = max(_CAMERAS, key=lambda camera: _least_gap(camera, bounds, places))
    spheres = [(eye, 1.3), (target, 0.4), (point, 0.4), (ZERO, 0.5), *((tip, 0.2) for tip in 1.5 * np.eye(3))]
    space = space_for(Scene(camera=camera), bounds, spheres)
    theme = space.theme
    space.unit *= 0.7
    for letter, tip in zip(AXES, 1.5 * np.eye(3), strict=True):
        space.line(np.array([ZERO, tip]), theme.world, 1.1)
        space.label("+" + letter, tip, theme.quiet, ZERO, 13, priority=2, plate=False)
    space.stage.solids.append(Solid(camera_body(), pose))
    space.keep_clear(eye + (pose[:3, :3] @ BODY_CORNERS.T).T)
    space.dashes(eye, target, theme.accent)
    for name, at, colour in (("E", eye, theme.accent), ("T", target, theme.accent), ("P", point, theme.warning)):
        # A line down to the plane y = 0 and on to the origin shows where the point is in depth.
        space.line(np.array([at, at * (1, 0, 1), at * (1, 0, 0), ZERO]), theme.faint, 1)
        space.dot(at, colour)
        space.label(name, at, colour, at + (pose[:3, 1] + pose[:3, 2] if at is eye else -_UP), 17, priority=0)
    for name, direction, colour in zip(("s", "u", "−f") if solved else (), pose[:3, :3].T, theme.axes, strict=False):
        space.vector(eye, eye + direction, colour)
        space.label(name, eye + direction, colour, eye)
    return finished(space)


def _least_gap(camera: Camera, bounds: Bounds, places: list[Array]) -> float:
    seen = np.array(places) @ view_matrix(camera, Scene().tool, bounds)[:2, :3].T
    return round(min(math.dist(*pair) for pair in combinations(seen.tolist(), 2)), 6)
