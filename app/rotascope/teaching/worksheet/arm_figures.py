"""The figures of the questions about frames and joints."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from rotascope.core.arrays import Array
from rotascope.picture import shapes
from rotascope.picture.picture import Picture, Solid
from rotascope.scene.chain import Chain
from rotascope.scene.scene import Camera, Scene
from rotascope.teaching.worksheet.figures import finished, space_for
from rotascope.text.numbers import degrees, short
from rotascope.views.parts.framing import Bounds, enclosing, view_matrix
from rotascope.views.parts.space import ZERO, Space, along

_X, _Y, _Z = np.eye(3)
_Z_UP = Scene(convention="blender")
_CAMERAS = [Camera(azimuth, elevation, orthographic=True) for azimuth in range(-125, 135, 15) for elevation in (20, 32)]
_ARROW = 0.9
_BELOW = 0.8
"""How far under the base a remark stands."""


def flat_arm(arm: Chain, point: Array, solved: bool) -> Picture:
    """Seen from +Z. Only the solved figure shows the way from the tool to the part."""
    base, elbow, tool = arm.products
    spheres = [(ZERO, 0.7), (elbow[:3, 3], 1.3), (point, 0.6), *_round_tips(base, 1.6), *_round_tips(tool, 1.1)]
    space = space_for(Scene(camera=Camera(0, 0, orthographic=True)), enclosing(spheres), spheres)
    theme = space.theme
    for link, (before, after) in zip(arm.steps, pairwise(arm.products), strict=True):
        (angle, _, length, _), joint, end, ahead = link.values, before[:3, 3], after[:3, 3], before[:3, 0]
        _rod(space, joint, end)
        _joint(space, before)
        if before is not base:
            space.dashes(joint, joint + 1.3 * ahead, theme.world)
        space.arc(joint, _Z, 1.1 * ahead, angle, theme.accent, degrees(angle), fill=1)
        middle = joint + 0.7 * (end - joint)
        space.label(short(length), middle, theme.quiet, middle - math.copysign(1, angle) * after[:3, 1], priority=2)
    _frame(space, base, "base", "XY", 1.6)
    _frame(space, tool, "tool", "XY", 1.1)
    space.dot(point, theme.warning, ringed=True)
    space.label("P", point, theme.warning, tool[:3, 3], 17, priority=0)
    if solved:
        origin, x_axis = tool[:3, 3], tool[:3, 0]
        corner = origin + x_axis * (x_axis @ (point - origin))
        space.dashes(origin, corner, theme.warning)
        space.dashes(corner, point, theme.warning)
    return finished(space)


def links(arm: Chain, solved: bool) -> Picture:
    """Each link is a rod along Z for its d, and then one along X for its a. Until solved, no joint is turned."""
    if not solved:
        arm = Chain(tuple(replace(link, values=(0, *link.values[1:])) for link in arm.steps))
    poses = Chain(tuple(motion for link in arm.steps for motion in link.motions)).products
    spheres = [sphere for pose in arm.products for sphere in _round_tips(pose, _ARROW)]
    spheres += [(-_BELOW * _Z, 1.0), *((pose[:3, 3], 0.5) for pose in poses)]
    bounds = enclosing(spheres)
    camera = max(_CAMERAS, key=lambda camera: _least_gap(camera, bounds, arm))
    space = space_for(Scene(convention=_Z_UP.convention, camera=camera), bounds, spheres)
    for start, end in pairwise(poses[:, :3, 3]):
        _rod(space, start, end)
    for number, pose in enumerate(arm.products):
        if number < len(arm.steps):
            _joint(space, pose)
        _frame(space, pose, "", [letter + "₀₁₂"[number] for letter in "XYZ"], _ARROW)
    if not solved:
        space.label("both θ at 0", -_BELOW * _Z, space.theme.quiet, ZERO, priority=0)
    return finished(space)


def _round_tips(pose: Array, length: float) -> list[tuple[Array, float]]:
    """Room for the letter at the tip of each of a frame's arrows."""
    return [(pose[:3, 3] + length * direction, 0.5) for direction in pose[:3, :3].T]


def _least_gap(camera: Camera, bounds: Bounds, arm: Chain) -> float:
    """Among the frames' origins, their arrows' tips and the links' middles, as the camera sees them."""
    places = [pose[:3, 3] + pose[:3, :3] @ tip for pose in arm.products for tip in (ZERO, _X, _Y, _Z)]
    places += [(before[:3, 3] + after[:3, 3]) / 2 for before, after in pairwise(arm.products)]
    seen = np.array(places) @ view_matrix(camera, _Z_UP.tool, bounds)[:2, :3].T
    return round(min(math.dist(*pair) for pair in combinations(seen.tolist(), 2)), 6)


def _rod(space: Space, start: Array, end: Array) -> None:
    if length := math.dist(start, end):
        shape = along((end - start) / length, start, 0.011 * space.unit, length)
        space.stage.solids.append(Solid(shapes.rod(), shape, space.theme.world))
        space.keep_clear(np.linspace(start, end, 8))


def _joint(space: Space, pose: Array) -> None:
    """A short cylinder on the pose's Z axis."""
    axis, length = pose[:3, 2], 0.16 * space.unit
    shape = along(axis, pose[:3, 3] - axis * length / 2, 0.055 * space.unit, length)
    space.stage.solids.append(Solid(shapes.rod(), shape, space.theme.world))


def _frame(space: Space, pose: Array, name: str, letters: Sequence[str], length: float) -> None:
    origin = pose[:3, 3]
    for letter, direction, colour in zip(letters, pose[:3, :3].T, space.theme.axes, strict=False):
        space.vector(origin, origin + length * direction, colour)
        space.label(letter, origin + length * direction, colour, origin)
    if name:
        space.label(name, origin, space.theme.text, origin + pose[:3, 1] + (pose[:3, 0] if name == "base" else 0))
