"""The way that a turn or a move takes, in the world."""

import math
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.picture import shapes
from rotascope.scene.chain import ChainStep
from rotascope.views.chain.factors import TURNS, axis_and_angle
from rotascope.views.chain.playing import Beat
from rotascope.views.parts.space import cross


class Swing(NamedTuple):
    """A point's circle about a turn's axis. A frame that is scaled or sheared makes it an ellipse."""

    centre: Array
    spoke: Array
    quarter: Array
    """The spoke after a quarter turn."""
    angle: float
    orbits: bool
    """Whether the point is the model's origin. A model that turns on the spot is followed by its nose or its wing."""

    def at(self, angles: Array | float) -> Array:
        """Degrees give a point, and a column of them gives a row for each."""
        turns = np.radians(angles)
        return self.centre + np.cos(turns) * self.spoke + np.sin(turns) * self.quarter

    @property
    def shown_angle(self) -> float:
        return within_one_turn(self.angle)


def within_one_turn(angle: float) -> float:
    """Whole turns beyond the first would only draw over it."""
    return angle if abs(angle) <= 360 else math.fmod(angle, 360) or math.copysign(360, angle)


def swing_of(beat: Beat, tool: Convention, radius: float = 1) -> Swing:
    """`radius` is how far from its origin a model that turns on the spot is followed."""
    axis, angle = axis_and_angle(beat.step)
    model = beat.before if beat.world else np.eye(4)
    left, up, forward = radius * tool.basis.T @ model[:3, :3].T
    origin, size = model[:3, 3], radius * size_of(model)
    orbits = math.hypot(*cross(axis, origin).tolist()) > 0.5 * size
    if orbits:
        point = origin
    else:
        arms = (forward, left, up)
        point = origin + next((arm for arm in arms if math.hypot(*cross(axis, arm).tolist()) > 0.5 * size), left)
    foot, frame = (point @ axis) * axis, beat.frame
    linear = frame[:3, :3]
    return Swing(linear @ foot + frame[:3, 3], linear @ (point - foot), linear @ cross(axis, point), angle, orbits)


class Screw(NamedTuple):
    """A turn about a line and a slide along it, in the axes that the step's numbers are given in."""

    axis: Array
    point: Array
    angle: float
    slide: float


def screw_of(step: ChainStep) -> Screw | None:
    """None for a twist that only slides."""
    if step.kind in TURNS:
        axis, angle = axis_and_angle(step)
        return Screw(axis, np.zeros(3), angle, 0)
    omega, velocity, amount = np.array(step.values[:3]), np.array(step.values[3:6]), step.values[6]
    rate = math.hypot(*omega)
    if rate <= 1e-9 * math.hypot(*velocity):
        return None
    axis = omega / rate
    return Screw(axis, cross(axis, velocity) / rate, math.degrees(rate * amount), float(axis @ velocity) * amount)


def helix_of(beat: Beat) -> Array:
    """(points, 3): the way that a twist takes the model's origin."""
    start, screw = beat.before[:3, 3], screw_of(beat.step)
    if screw is None:
        return start + shapes.steps(24) * (beat.after[:3, 3] - start)
    shares = shapes.steps(min(8 * int(abs(screw.angle) / 40) + 24, 400))
    origin = start if beat.world else np.zeros(3)
    foot = screw.point + (origin @ screw.axis) * screw.axis
    circle = Swing(foot, origin - foot, cross(screw.axis, origin - foot), screw.angle, True).at(shares * screw.angle)
    return (circle + shares * screw.slide * screw.axis) @ beat.frame[:3, :3].T + beat.frame[:3, 3]


def swings(beat: Beat) -> bool:
    """Whether the model's origin may go round, and not straight."""
    return beat.step.kind == "twist" or (beat.world and beat.step.kind in TURNS)


def size_of(pose: Array) -> float:
    """The length of a pose's longest axis."""
    return max(map(math.hypot, *pose[:3, :3].tolist()))
