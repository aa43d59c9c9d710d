"""A question about the order of a move and a turn, as two OpenGL calls."""

from functools import partial
from random import Random

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES
from rotascope.models.built_in import built_in_model
from rotascope.picture.picture import Picture
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.scene import Scene
from rotascope.teaching.drills import pick
from rotascope.teaching.worksheet import figures
from rotascope.teaching.worksheet.question import Question
from rotascope.text.numbers import bracketed
from rotascope.views import sheet_of, with_camera_reset
from rotascope.views.chain.wording import symbol
from rotascope.views.parts.sheet import Canvas

_ANGLES = (90, -90, 180)
_DISTANCES = (2, 3, -2, -3)
_COORDINATES = (-1, 0, 1, 2)


def question(chance: Random) -> Question:
    axis, angle = pick(chance, range(3)), pick(chance, _ANGLES)
    # A move along the turn's axis would give the same pose in either order.
    along, distance = (axis + pick(chance, (1, 2))) % 3, pick(chance, _DISTANCES)
    turn, move = (
        ChainStep("rotate", (*np.eye(3)[axis], angle)),
        ChainStep("move", tuple(distance * np.eye(3)[along] + 0.0)),
    )
    first, second = pick(chance, ((turn, move), (move, turn)))
    chain, point = Chain((first, second), swapped=0), np.zeros(3)
    while not np.cross(point, np.eye(3)[axis]).any():
        point = np.array([pick(chance, _COORDINATES) for _ in range(3)], dtype=float)

    def moved(*steps: ChainStep) -> Array:
        return Chain(steps).product[:3] @ (*point, 1)

    return Question(
        "Follow the calls",
        f"After glLoadIdentity, a program calls {_call(first)} and then {_call(second)}. Each call multiplies M on "
        f"the right. Find M, and the place Q where the aircraft's point P = {bracketed(point)} is drawn. Then find "
        "its place Q′ if the two calls are swapped.",
        [
            ("M", f"= {symbol(first)} · {symbol(second)}, where T moves and R{AXES[axis].lower()} turns"),
            (
                "Q",
                f"The last call acts first. {symbol(second)} takes P to",
                moved(second),
                f"and {symbol(first)} to Q.",
            ),
            ("Q′", f"Swapped, {symbol(first)} takes P to", moved(first), f"and {symbol(second)} to Q′."),
        ],
        {"M": chain.product, "Q": moved(first, second), "Q′": moved(second, first)},
        partial(_figure, chain),
        gist=chain.steps,
    )


def _call(step: ChainStep) -> str:
    if step.kind == "move":
        return f"glTranslatef{bracketed(step.values)}"
    return f"glRotatef{bracketed((step.values[3], *step.values[:3]))}"


def _figure(chain: Chain, solved: bool) -> Picture:
    """Draws the figure. Until the question is solved, it shows only the aircraft where it starts."""
    start = figures.pose(np.eye(3))
    if not solved:
        return start
    scene = with_camera_reset(Scene(chain=chain, view="chain", hidden=frozenset({"caption", "working", "matrix"})))
    canvas = Canvas(start.width, start.height, built_in_model("aircraft"), stands_alone=False, transparent=True)
    return sheet_of(scene, canvas).picture
