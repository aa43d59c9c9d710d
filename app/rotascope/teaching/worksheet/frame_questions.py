"""Questions about frames and joints: a flat arm with two joints, and two Denavit-Hartenberg links."""

import math
from functools import partial
from random import Random

import numpy as np

from rotascope.scene.chain import Chain, ChainStep
from rotascope.teaching.drills import pick
from rotascope.teaching.worksheet import arm_figures
from rotascope.teaching.worksheet.question import Question
from rotascope.text.numbers import bracketed, degrees, short

_JOINT_ANGLES = [
    (shoulder, elbow)
    for step in (30, 45)
    for shoulder in range(step, 180, step)
    for elbow in range(-90, 91, step)
    if abs(elbow) >= 45 and shoulder % 90 and shoulder + elbow
]
"""Both are multiples of 30° or both of 45°, which leaves one square root in the answer."""
_COORDINATES = (-2, -1, 0, 1, 2, 3)


def _flat_arm(chance: Random) -> Question:
    shoulder, elbow = pick(chance, _JOINT_ANGLES)
    upper, fore = pick(chance, ((2, 2), (3, 2), (4, 2)))
    arm = Chain((ChainStep("dh", (shoulder, 0, upper, 0)), ChainStep("dh", (elbow, 0, fore, 0))))
    _, at_elbow, tool = arm.products
    places = [np.zeros(3), *(share * at_elbow[:3, 3] for share in (0.5, 1)), tool[:3, 3]]
    point = np.zeros(3)
    # So that the part stands clear of the arm in the figure.
    while min(math.dist(point, place) for place in places) < 1.9:
        point = np.array((pick(chance, _COORDINATES), pick(chance, range(1, 5)), 0), float)
    offset = point - tool[:3, 3]
    return Question(
        "Find the tool",
        f"An arm lies in the XY plane. Its shoulder, at the base's origin, turns {degrees(shoulder)} about Z, and its "
        f"upper arm reaches {upper} along its own X. The elbow turns {degrees(elbow)} more, and the forearm reaches "
        f"{fore} to the tool's frame. Find the 4×4 pose M of the tool in the base's frame. A part is at "
        f"P = {bracketed(point)} in the base's frame: find its coordinates Q in the tool's.",
        [
            ("M", f"= Rz({degrees(shoulder)}) · T({upper}, 0, 0) · Rz({degrees(elbow)}) · T({fore}, 0, 0)"),
            ("R", f"= Rz({degrees(shoulder + elbow)}), since turns about one axis add up."),
            ("t", "= upper arm + forearm =", at_elbow[:3, 3], "+", tool[:3, 3] - at_elbow[:3, 3]),
            ("Q", "= M⁻¹ P = Rᵀ (P − t) = Rᵀ", offset),
        ],
        {"M": tool, "Q": tool[:3, :3].T @ offset},
        partial(arm_figures.flat_arm, arm, point),
        gist=(shoulder, elbow, upper),
    )


def _two_links(chance: Random) -> Question:
    theta, alpha = pick(chance, (90, -90, 180)), pick(chance, (90, -90))
    d, a = pick(chance, (2, 3)), pick(chance, (0, 2))
    first = ChainStep("dh", (theta, d, a, alpha))
    # The second link points up or level, and never runs back along the first.
    turn = pick(chance, (alpha, 0))
    second = ChainStep("dh", (turn, pick(chance, (0, 2)), pick(chance, (2, 3)), pick(chance, (0, 90, -90))))
    arm, point = Chain((first, second)), np.zeros(3)
    while np.count_nonzero(point) < 2:
        point = np.array([pick(chance, _COORDINATES) for _ in range(3)], float)
    assert first.factor is not None
    assert second.factor is not None
    return Question(
        "Join two links",
        "A Denavit-Hartenberg link is A = Rz(θ) · T(0, 0, d) · T(a, 0, 0) · Rx(α). Link 1 leads from frame 0 to frame "
        f"1, with {_numbers(first)}. Link 2 leads on to frame 2, with {_numbers(second)}. "
        f"Find the pose M of frame 2 in frame 0, and the coordinates Q in frame 0 of the point P = {bracketed(point)} "
        "of frame 2.",
        [("M", "= A₁ · A₂ =", first.factor, second.factor), ("Q", "= M P, with 1 as P's fourth number.")],
        {"M": arm.product, "Q": arm.product[:3] @ (*point, 1)},
        partial(arm_figures.links, arm),
        gist=arm.steps,
    )


def _numbers(link: ChainStep) -> str:
    theta, d, a, alpha = link.values
    text = f"θ = {degrees(theta)}, d = {short(d)}, a = {short(a)} and α = {degrees(alpha)}"
    return text.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")


KINDS = (_flat_arm, _two_links)
