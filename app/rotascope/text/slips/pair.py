"""Two poses under comparison, and how near a slip must bring one to the other to count."""

import math
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.quaternion import quaternion_multiply
from rotascope.scene.relation import Pose
from rotascope.text.slips.rounding import EXACT, position_rounding, rotation_rounding

CONJUGATE = np.array((1.0, -1.0, -1.0, -1.0))
_NEAR = math.radians(0.75)
"""A slip that comes this near is named even where the poses are exact, as a measured pose is never quite right."""
_FLUKE = 0.002
"""The chance that one search may have of finding a slip where there is none."""
_STRICTER = 20
"""How many times smaller that chance is for a slip that is seldom made."""
SOLVING_GAIN = 3.0
"""Angles that are solved from a rounded rotation are less sure than the rotation itself."""
_LENGTH_UNITS = {
    1.0: "",
    100.0: " B's position is 100 times as large, as centimetres are for metres.",
    0.01: " A's position is 100 times as large, as centimetres are for metres.",
    1000.0: " B's position is 1,000 times as large, as millimetres are for metres.",
    0.001: " A's position is 1,000 times as large, as millimetres are for metres.",
}


class Fit(NamedTuple):
    kind: str
    sentence: str
    error: float
    """The turn that is left between B and what the slip makes of A, in radians."""
    explains_positions: bool
    deed: str = ""
    """What happened, as a clause for a sentence about two slips."""
    undoing: str = ""
    """What to do to the pose that came of it, as another such clause."""
    units: str | None = None
    """Where the slip moves the position: a remark on the unit of length if that differs too, or else empty."""
    is_compound: bool = False
    """Whether it changes the world's axes in one way and the model's in another."""
    parts: tuple[str, ...] = ()
    """The kinds of two slips together, in the order that they happened."""


class Pair:
    """Angles are radians, and quaternions are w, x, y, z."""

    def __init__(self, a: Pose, b: Pose, part_of: "Pair | None" = None) -> None:
        """Where one pose was worked out from those of another pair, it is as rounded as they are."""
        self.a, self.b = a, b
        self.quaternions = np.array([a.rotation.unit_quaternion, b.rotation.unit_quaternion])
        turn = quaternion_multiply(self.quaternions[1], self.quaternions[0] * CONJUGATE)
        self.turn = -turn if turn[0] < 0 else turn
        self.angle = 2 * math.atan2(math.hypot(*turn[1:]), abs(turn[0]))
        self.distance = math.dist(a.translation, b.translation)

        given = part_of or self
        self.roundings = rotation_rounding(given.a.rotation), rotation_rounding(given.b.rotation)
        self._position_roundings = position_rounding(given.a.translation), position_rounding(given.b.translation)
        self.rounding = SOLVING_GAIN * math.hypot(*self.roundings)
        """The most that rounding may leave over from any slip."""
        self.rotations_agree = self.angle <= max(self.roundings)
        self.positions_agree = self.distance <= max(self._position_roundings)
        # A pose at the origin was most likely given as a rotation alone.
        self.has_positions = any(a.translation) and any(b.translation)
        self.position_may_stay = self.positions_agree or not (self.has_positions or self.rotations_agree)
        """Whether a slip that leaves the position alone accounts for all that differs."""

    def limit(self, variants: int, gain: float = 1.0) -> float:
        """The largest error of a fit, for a slip with so many variants that magnifies rounding by `gain`."""
        if self.rotations_agree and not self.positions_agree:
            return max(self.roundings)
        if self.rotations_agree:
            # Rounding is the simpler explanation, unless the slip fits far better.
            return self.angle / 1000 if self.angle > EXACT else -1.0
        rounding = max(gain * math.hypot(*self.roundings), _NEAR)
        # Each variant lands within r of B by luck with a chance of about (r / angle)³.
        return min(rounding, self.angle * (_FLUKE / variants) ** (1 / 3))

    def strict_limit(self, variants: int, gain: float = 1.0) -> float:
        """Like `limit`, for a slip so unlikely that only rounding may be left over, and luck must be far rarer."""
        return min(gain * math.hypot(*self.roundings), self.limit(_STRICTER * variants))

    def errors(self, maps: Array) -> Array:
        """How far from B each of the (n, 4, 4) linear maps takes A's quaternion."""
        return errors_from_dots(maps.reshape(-1, 16) @ np.outer(*self.quaternions[::-1]).ravel())

    def moved_by(self, matrix: Array, within: float = 0.0) -> str | None:
        """None unless a 3×3 matrix, known within an angle, takes A's position to B's. Else any remark on units."""
        if not self.has_positions:
            return None
        (x, y, z), reach = (matrix @ self.a.translation).tolist(), math.hypot(*self.b.translation)
        first, second = self._position_roundings
        for scale, remark in _LENGTH_UNITS.items():
            limit = min(scale * first + second + (within + 1e-3) * reach, reach / 10)
            if math.dist((scale * x, scale * y, scale * z), self.b.translation) <= limit:
                return remark
        return None


def errors_from_dots(dots: Array) -> Array:
    """The angles between rotations, from the dot products of their unit quaternions. Good to 1e-7."""
    return 2 * np.arccos(np.minimum(np.abs(dots), 1))


def fitting(errors: Array, limit: float) -> list[int]:
    """The places of the errors that are within the limit and about as small as the smallest."""
    least = errors.min()
    return np.flatnonzero(errors <= min(limit, max(2 * least, EXACT))).tolist() if least <= limit else []
