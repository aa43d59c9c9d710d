"""Questions about rotations, with numbers that are friendly to work by hand."""

import math
from functools import partial
from itertools import permutations
from random import Random

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import point_terms
from rotascope.core.euler import AXES, THREE_AXIS_ORDERS, turn
from rotascope.scene.scene import Scene
from rotascope.teaching.drills import in_order, order_puzzle, pick
from rotascope.teaching.worksheet import figures
from rotascope.teaching.worksheet.question import Part, Question
from rotascope.teaching.worksheet.surds import surd
from rotascope.text.numbers import MINUS, bracketed, degrees

_ANGLES = (30, 45, 60, 90, -30, -45, -60, -90)
_COORDINATES = (-2, -1, 0, 1, 2, 3)
_ANGLES_FOR_AXIS = {
    (1, 1, 0): (45, 90, 180, -45, -90),
    (1, 1, 1): (60, 90, 120, -60, -120),
    (1, 2, 2): (90, 180, -90),
}
"""Pairs that leave at most one square root in the answer. An axis's parts are shuffled, and one may be negated."""


def _find_matrix(chance: Random) -> Question:
    turns = [(axis, pick(chance, _ANGLES)) for axis in pick(chance, list(permutations(range(3), 2)))]
    fixed_axes = pick(chance, (False, True))
    whose = "the world's" if fixed_axes else "its own"
    first, second = (f"{degrees(angle)} about {whose} {AXES[axis]} axis" for axis, angle in turns)
    factors = turns[::-1] if fixed_axes else turns
    left, right = (turn(axis, math.radians(angle)) for axis, angle in factors)
    axes, side = ("fixed", "left") if fixed_axes else ("moving", "right")
    return Question(
        "Find the matrix",
        f"The aircraft starts with its arrows along the world's axes. It turns {first}, then {second}. "
        "Find the matrix R of its new pose.",
        [
            ("", f"The axes are {axes}, so the second turn joins on the {side}."),
            ("R", "= " + " · ".join(_factor(*factor) for factor in factors)),
            ("", "=", left, right),
        ],
        {"R": left @ right},
        partial(figures.two_turns, turns, left @ right),
        gist=tuple(factors),
    )


def _name_order(chance: Random) -> Question:
    # After quarter and half turns every arrow lies along a world axis, so a flat figure leaves no doubt.
    rotation = order_puzzle(chance, (-90, 90, 180))
    angles = Scene(rotation).listed_angles
    pitch, yaw, roll = map(degrees, angles)
    working: list[tuple[Part, ...]] = [("", "Multiply out each order, and compare its columns with the arrows.")]
    for order in THREE_AXIS_ORDERS:
        left, up, forward = map(_direction, in_order(angles, order).matrix.T)
        tick = "✓" if order == rotation.order else ""
        working.append((order, f"ends with left {left}, up {up}, forward {forward}", tick))
    return Question(
        "Name the order",
        f"The aircraft made three turns about its own moving axes: {pitch} about X, {yaw} about Y and {roll} about Z, "
        "though perhaps not in that order. The figure shows how it ended. Which order was it?",
        working,
        {"Order": rotation.order},
        lambda _: figures.pose(rotation.matrix),
        gist=angles,
    )


def _about_axis(chance: Random) -> Question:
    parts, angles = pick(chance, list(_ANGLES_FOR_AXIS.items()))
    direction = np.array(pick(chance, list(permutations(parts)))) * (pick(chance, (1, -1)), 1, 1)
    angle, square, point = pick(chance, angles), direction @ direction, _point(chance)
    # So that P is off the axis, and its foot on the axis has whole coordinates and isn't the origin.
    while point @ direction != square or not np.cross(point, direction).any():
        point = _point(chance)
    along, across, quarter = point_terms(point, direction)
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return Question(
        "Rotate a point about an axis",
        f"The point P = {bracketed(point)} turns {degrees(angle)} about the axis from the origin through "
        f"{bracketed(direction)}. Find the point Q where it ends.",
        [
            ("r", f"= {bracketed(direction)} / {surd(math.sqrt(square))}"),
            ("a", "= (p · r) r =", along),
            ("p − a", "=", across),
            ("r × p", "=", quarter),
            ("Q", f"= a + c (p − a) + s (r × p), with c = {surd(cos)} and s = {surd(sin)}"),
        ],
        {"Q": along + cos * across + sin * quarter},
        partial(figures.turning_point, point, np.zeros(3), direction, angle),
        gist=tuple(direction),
    )


def _about_pivot(chance: Random) -> Question:
    axis, angle = pick(chance, range(3)), pick(chance, (90, -90, 180, 45, 60, -60))
    direction, matrix = np.eye(3)[axis], turn(axis, math.radians(angle))
    pivot, point = _point(chance), _point(chance)
    # With the origin or P on or near the axis, there would be little to work out or to see.
    while min(math.hypot(*np.cross(direction, arm)) for arm in (pivot, point - pivot)) < 2 or not point.any():
        pivot, point = _point(chance), _point(chance)
    return Question(
        "Rotate about a pivot",
        f"A body turns {degrees(angle)} about an axis that passes through the pivot A = {bracketed(pivot)} and points "
        f"along +{AXES[axis]}. Find the point Q where its point P = {bracketed(point)} ends, and the translation t "
        "in the last column of its 4×4 matrix M.",
        [
            ("R", f"= {_factor(axis, angle)} =", matrix),
            ("Q", "= A + R (P − A) = A + R", point - pivot, "= A +", matrix @ (point - pivot)),
            ("t", "= A − R A = A −", matrix @ pivot),
        ],
        {"Q": pivot + matrix @ (point - pivot), "t": pivot - matrix @ pivot},
        partial(figures.turning_point, point, pivot, direction, angle),
        gist=tuple(pivot),
    )


def _point(chance: Random) -> Array:
    return np.array([pick(chance, _COORDINATES) for _ in range(3)], dtype=float)


def _factor(axis: int, angle: float) -> str:
    return f"R{AXES[axis].lower()}({degrees(angle)})"


def _direction(column: Array) -> str:
    axis = int(np.abs(column).argmax())
    return ("+" if column[axis] > 0 else MINUS) + AXES[axis]


KINDS = (_find_matrix, _name_order, _about_axis, _about_pivot)
