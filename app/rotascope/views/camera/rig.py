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
from rotascope.views.camera.frustum import DEEPEST, Frustum, carried, edges_of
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


@lru_cache(2)
def moment_of(time: float) -> Moment:
    gaze, side, up, rows, slid, turned, cubed, back = timeline.progress(time, len(CAPTIONS))
    # The last step undoes the projection and then the View.
    stays_cubed, stays_moved = max(1 - 2 * back, 0), min(2 - 2 * back, 1)
    return Moment(gaze, side, up, rows, slid * stays_moved, turned * stays_moved, cubed * stays_cubed, back)


class Rig:
    """A camera, and a model with this position and radius, and copies of it. Its places are in eye space."""

    def __init__(self, viewer: Viewer, position: Vector, radius: float, copies: tuple[Vector, ...] = ()) -> None:
        self.viewer, self.view, self.radius = viewer, viewer.view, radius
        self.pose = placed(self.view[:3, :3].T, viewer.eye)
        self.model = self.view[:3, :3] @ np.subtract(position, viewer.eye)
        self.distance = math.dist(viewer.eye, viewer.target)
        edges = edges_of(viewer.lens)
        self.ahead = edges.axis if edges and viewer.lens.optics else np.array((0.0, 0.0, -1.0))
        """The direction in which the lens looks."""

        away, nearby = math.hypot(*self.model), _NEARBY * max(self.distance, 3, radius)
        self.holds_model = away < nearby or float(self.model @ self.ahead) > 0.8 * away
        self._held = [carried(self.view, np.array(at)) for at in copies if math.dist(at, viewer.eye) < nearby]
        if self.holds_model:
            self._held.append(self.model)
        farthest = max((math.hypot(*at) + radius for at in self._held), default=self.distance)
        to_frustum = float(max(edges.depths[0].max(), -edges.depths[1].max())) if edges else 0.0
        self.reach = max(farthest, to_frustum, 1.5)
        self.holds_target = self.distance < DEEPEST * self.reach
        self.frustum = Frustum(viewer.lens, edges, self.reach) if edges else None
        far_end = self.frustum.ends[1] if self.frustum else np.zeros((4, 3))
        self.size = max(self.reach, float(np.abs(far_end).max()), math.dist(far_end[0], far_end[2]))
        self.arm = 1.0 if self.size < 10 else max(round_up(min(self.size / 8, self.reach / 4)), 1.0)
        """The length of the camera's arrows: 1, unless that would be too small to see."""
        length = math.hypot(*viewer.up)
        self.given_up = self.view[:3, :3] @ np.divide(viewer.up, length) * min(max(length, 0.3), 2) * self.arm
        """The arrow for the up that was given. Its length doesn't matter, and is to scale only within reason."""
        self.holds_origin = math.hypot(*viewer.eye) < 3 * self.size

    def moment(self, time: float) -> Moment:
        """A lens without a frustum has nothing to make a cube of, and stays in eye space for that step."""
        return moment_of(time) if self.frustum else moment_of(time)._replace(cubed=0.0)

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

    def frustum_ends(self, moment: Moment) -> Array:
        """(2, 4, 3): the corners at the two ends of as much of the frustum as is drawn, where they are now."""
        if self.frustum and moment.cubed:
            return self.frustum.squeezed_ends(moment.cubed)
        ends = self.frustum.ends if self.frustum else np.zeros((2, 4, 3))
        return carried(self.pose_at(moment.slid, moment.turned), ends)

    @cached_property
    def _spheres(self) -> tuple[Array, Array]:
        """The centres and radii of what the picture holds besides the frustum."""
        spheres: list[Sphere] = [((0, 0, 0.3 * self.arm), 1.1 * self.arm), (self.given_up, 0.1)]
        spheres += [(at, self.radius) for at in self._held]
        if self.holds_target:
            spheres.append(((0, 0, -self.distance), 0.1))
        return np.array([at for at, _ in spheres], float), np.array([radius for _, radius in spheres])

    def spheres_at(self, moment: Moment) -> Array:
        """Rows of a centre and a radius, which hold all that is drawn."""
        centres, radii = self._spheres
        corners, share = self.frustum_ends(moment).reshape(-1, 3), moment.cubed
        centres = carried(self.pose_at(moment.slid, moment.turned), centres)
        if self.frustum and share:
            middle, rim = corners.mean(axis=0), self.model + self.radius * RIM
            centres, radii = (1 - share) * centres + share * middle, (1 - share) * radii + share * 1.6
            # A model outside the frustum is outside the cube too. The picture holds it, if it is close by.
            if self.holds_model and self.frustum.can_squeeze(rim).all():
                most = 2.5 * np.abs(corners - middle).max()
                offsets = np.clip(carried(self.frustum.squeeze(share), rim) - middle, -most, most)
                corners = np.vstack([corners, middle + share * offsets])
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


def model_radius(scene: Scene) -> float:
    return scene.model_size if isinstance(scene.model_size, float) else 1.0


def rig_of(scene: Scene) -> Rig:
    matrix = model_of(scene)
    radius = model_radius(scene) * (1.0 if scene.chain is None else max(*scene.chain.distortion.scale, 0.1))
    return _rig(viewer_of(scene), vector(matrix[:3, 3]), radius, tuple(vector(at[:3, 3]) for at in copies_of(scene)))


def model_of(scene: Scene) -> Array:
    """The transform that the numbers follow: the model's, or the last copy's if a chain draws nothing after that."""
    chain = scene.chain
    if chain is None or chain.ends_on_model or chain.has_chosen_frames:
        return scene.model_matrix
    return chain.drawn[-1].copy()


def copies_of(scene: Scene) -> list[Array]:
    """The other transforms at which a chain draws the model."""
    if scene.chain is None:
        return []
    model = model_of(scene)
    return [copy for copy in scene.chain.drawn if not np.array_equal(copy, model)]
