"""Where the camera and its frustum are at each moment of the timeline, and how much of them the picture holds."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle
from rotascope.core.round_numbers import round_up
from rotascope.core.transform import placed
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Viewer
from rotascope.scene.viewer_edits import viewer_of
from rotascope.views.parts import timeline
from rotascope.views.parts.framing import Bounds, Focus, Sphere

CAPTIONS = (
    "The gaze runs from the eye to the target: f = unit(target − eye)",
    "The side is square to the gaze and to the given up: s = unit(f × up)",
    "The true up is square to the side and the gaze: u = s × f",
    "s, u and −f are the camera's own X, Y and Z, and the rows of View",
    "View first slides the whole world, until the eye is at the origin",
    "Then turns it, until the gaze is −Z. So View undoes the camera's pose",
    "The projection and ÷ w make the frustum a cube. What is in it is drawn",
    "Back in the world: nothing moved, and only the coordinates changed",
)
_NEARBY = 6.0
"""What is more than this many times the camera's reach away is left out of the picture."""
_DEEPEST = 2.2
"""A plane that is more than this many times the camera's reach away is too."""
_IDENTITY = np.eye(4)
RIM = np.vstack([np.eye(3), -np.eye(3)])
"""Six points on the unit sphere."""


class Moment(NamedTuple):
    """How far along each part of the timeline is, from 0 to 1."""

    gaze: float
    side: float
    up: float
    rows: float
    slid: float
    turned: float
    cubed: float
    returned: float

    @property
    def is_moved(self) -> bool:
        return self.slid > 0

    @property
    def space(self) -> str:
        """The coordinates that the outside picture is in."""
        if self.cubed:
            return "NDC" if self.cubed == 1 else "between eye space and NDC"
        return "eye space" if self.turned == 1 else "between world and eye space" if self.is_moved else "world space"


def moment_of(time: float) -> Moment:
    gaze, side, up, rows, slid, turned, cubed, back = timeline.progress(time, len(CAPTIONS))
    # The last step undoes the projection and then the View.
    stays_cubed, stays_moved = (1 - min(max(2 * back - half, 0), 1) for half in (0, 1))
    return Moment(gaze, side, up, rows, slid * stays_moved, turned * stays_moved, cubed * stays_cubed, back)


def carried(matrix: Array, points: Array) -> Array:
    """(..., 3) points after a 4×4 matrix, which may be projective."""
    moved = points @ matrix[:, :3].T + matrix[:, 3]
    return moved[..., :3] / moved[..., 3:]


class Rig:
    """A camera, and a model with this position and radius, and copies of it. Its places are in eye space."""

    def __init__(self, viewer: Viewer, position: Vector, radius: float, copies: tuple[Vector, ...] = ()) -> None:
        self.viewer, self.view, self.radius = viewer, viewer.view, radius
        self.pose = placed(self.view[:3, :3].T, viewer.eye)
        self.model = self.view[:3, :3] @ np.subtract(position, viewer.eye)
        self.distance = math.dist(viewer.eye, viewer.target)
        lens, away = viewer.lens, math.hypot(*self.model)
        left, right, bottom, top, self.near, self.far = lens.box
        self._corners = np.array([(left, bottom, 0), (right, bottom, 0), (right, top, 0), (left, top, 0)])
        self.signs = np.sign([right - left, top - bottom, self.near - self.far])
        """The directions in which NDC's x, y and z grow. Depth grows away from the eye, against eye space's z."""

        low, high = sorted((self.near, self.far))
        nearby = _NEARBY * max(self.distance, 3, radius)
        self.holds_model = away < nearby or float(-self.model[2]) > 0.8 * away
        self._held = [self.model] * self.holds_model
        self._held += [carried(self.view, np.array(at)) for at in copies if math.dist(at, viewer.eye) < nearby]
        farthest = max((math.hypot(*at) + radius for at in self._held), default=self.distance)
        self.reach = max(farthest, low, -high, 1.5)
        self.holds_target = self.distance < _DEEPEST * self.reach
        # A very wide lens would dwarf the model as surely as a very deep one.
        spread = 0 if lens.kind == "ortho" else float(np.abs(self._corners).max()) / self.near
        deepest = max(self.reach * min(_DEEPEST, 1.6 / max(spread, 1e-9)), 1.3 * low)
        self.drawn = (
            low if low > -_DEEPEST * self.reach else min(-0.3 * self.reach, 1.3 * high),
            high if high <= deepest else max(min(1.05 * self.reach, deepest), 1.3 * low),
        )
        """The least and greatest depths of the frustum that the picture holds."""
        self.depths = low, high
        self.closest = -math.inf if lens.kind == "ortho" else 0.4 * low
        """The least depth that is shown in NDC. Nearer the eye, the division by w throws points to infinity."""
        self.size = size = max(self.reach, float(np.abs(self.plane(self.drawn[1])).max()))
        self.arm = 1.0 if size < 16 else round_up(size / 8)
        """The length of the camera's arrows: 1, unless that would be too small to see."""
        length = math.hypot(*viewer.up)
        self.given_up = self.view[:3, :3] @ np.divide(viewer.up, length) * min(max(length, 0.3), 2) * self.arm
        """The arrow for the up that was given. Its length doesn't matter, and is to scale only within reason."""
        self.holds_origin = math.hypot(*viewer.eye) < 3 * size

    def plane(self, depth: float) -> Array:
        """The frustum's four corners at a depth, starting from the picture's lower left."""
        return self._corners * (1 if self.viewer.lens.kind == "ortho" else depth / self.near) - (0, 0, depth)

    @cached_property
    def _turn(self) -> tuple[Array, float]:
        axis, angle = axis_angle_from_matrix(self.pose[:3, :3])
        return axis, float(angle)

    def pose_at(self, slid: float, turned: float) -> Array:
        """The camera's pose, that far on its way to the origin."""
        if not slid:
            return self.pose
        turn = matrix_from_axis_angle(self._turn[0], self._turn[1] * (1 - turned)) if turned else self.pose[:3, :3]
        return placed(turn, (1 - slid) * self.pose[:3, 3])

    def squeeze(self, share: float) -> Array:
        """That much of the projection, under which each point runs straight from eye space to NDC.

        NDC is drawn with its axes along `signs`, or the model would have to pass through itself on the way.
        """
        lens = self.viewer.lens
        middle = 1 if lens.kind == "ortho" else sum(self.drawn) / 2
        return (1 - share) * _IDENTITY + share / middle * np.append(self.signs, 1)[:, None] * lens.matrix

    def ends(self, moment: Moment) -> Array:
        """(2, 4, 3): the corners at the two ends of as much of the frustum as is drawn, where they are now."""
        if not moment.cubed:
            return carried(self.pose_at(moment.slid, moment.turned), np.array([*map(self.plane, self.drawn)]))
        whole = carried(self.squeeze(moment.cubed), np.array([*map(self.plane, self.depths)]))
        first, last = whole[:, 0, 2].tolist()
        # An end that is cut short comes in to meet the cube's face.
        levels = [
            pick(level, (moment.cubed - 1) * drawn + moment.cubed * face) if drawn != depth else level
            for pick, level, drawn, depth, face in zip(
                (min, max), (first, last), self.drawn, self.depths, (1, -1), strict=True
            )
        ]
        return np.array([whole[0] + (level - first) / (last - first) * (whole[1] - whole[0]) for level in levels])

    @cached_property
    def _spheres(self) -> tuple[Array, Array]:
        """The centres and radii of what the picture holds besides the frustum."""
        spheres: list[Sphere] = [((0, 0, 0.3 * self.arm), max(1.1 * self.arm, 0.16 * self.size)), (self.given_up, 0.1)]
        spheres += [(at, self.radius) for at in self._held] + [((0, 0, -self.distance), 0.1)] * self.holds_target
        return np.array([at for at, _ in spheres], float), np.array([radius for _, radius in spheres])

    def spheres_at(self, moment: Moment) -> Array:
        """Rows of a centre and a radius, which hold all that is drawn."""
        centres, radii = self._spheres
        corners, share = self.ends(moment).reshape(-1, 3), moment.cubed
        centres = carried(self.pose_at(moment.slid, moment.turned), centres)
        if share:
            centres, radii = (1 - share) * centres + share * corners.mean(axis=0), (1 - share) * radii + share * 1.6
            # A model outside the frustum is outside the cube too. The picture holds it, if it is close by.
            if self.holds_model and -self.model[2] - self.radius > self.closest:
                rim = carried(self.squeeze(share), self.model + self.radius * RIM) - corners.mean(axis=0)
                most = 2.5 * np.abs(corners - corners.mean(axis=0)).max()
                corners = np.vstack([corners, corners.mean(axis=0) + share * np.clip(rim, -most, most)])
        # The frustum only appears with the fourth step, so the first three have the room to themselves.
        corners = corners + max(1 - 2 * moment.rows, 0) * (centres[0] - corners)
        return np.vstack([np.column_stack([centres, radii]), np.column_stack([corners, np.zeros(len(corners))])])


@lru_cache(2)
def focus_of(rig: Rig, moment: Moment) -> Focus:
    spheres = rig.spheres_at(moment)
    if rig.holds_origin and not moment.returned and (share := moment.rows * (1 - moment.turned)):
        # The picture holds both ends of the slide and stays still, so that it is plainly the world that moves.
        ends = [rig.spheres_at(moment._replace(slid=slid, turned=0)) for slid in (0, 1)]
        steady = [spheres + share * (end - spheres) for end in ends]
        spheres = np.vstack(steady if share == 1 else [spheres, *steady])
    return tuple(Bounds((x, y, z), radius) for x, y, z, radius in spheres.tolist())


_rig = lru_cache(2)(Rig)


def rig_of(scene: Scene) -> Rig:
    matrix = scene.model_matrix
    radius = 1.0 if scene.chain is None else max(*scene.chain.distortion.scale, 0.1)
    return _rig(viewer_of(scene), vector(matrix[:3, 3]), radius, tuple(vector(at[:3, 3]) for at in copies_of(scene)))


def copies_of(scene: Scene) -> list[Array]:
    """The transforms at which a chain draws the model, besides its product."""
    chain = scene.chain
    return [copy for copy in chain.drawn if not np.array_equal(copy, chain.product)] if chain else []
