"""The Pivot view's factors: turning about a point A is T(A)·R·T(−A)."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.transform import placed
from rotascope.picture import blocks
from rotascope.scene import edits
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.text.numbers import degrees, fixed
from rotascope.views.parts import cards, guides, strips, timeline
from rotascope.views.parts.declaration import StripControl
from rotascope.views.parts.framing import UNIT_REACH, Bounds, enclosing, focus_on
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import ZERO, Space, swept

_EYE_REACH = 1.3
_FACTORS = ("T(−A)", "R", "T(A)", "T(t)")


def captions(scene: Scene) -> list[str]:
    steps = [
        "T(−A) moves everything, until the pivot is at the origin",
        "R turns about the origin, as it always does",
        "T(A) carries it back: the model's origin is now at A − R·A",
    ]
    return [*steps, "T(t), the translation, comes last"] if any(scene.translation) else steps


def summary(scene: Scene) -> str:
    if not any(scene.pivot):
        return "The pivot is at the origin, so T(A) does nothing: drag A away"
    recipe = "To turn about A: carry A to the origin, turn, and carry it back"
    return f"{recipe}, then translate" if any(scene.translation) else recipe


def example(scene: Scene) -> Scene:
    blank, (left, up, _) = edits.unposed(scene), scene.tool.basis.T
    return blank.edited(
        pivot=vector(1.8 * left), rotation=blank.rotation.with_axis(up, -80 if scene.tool.left_handed else 80)
    )


def _swing(scene: Scene, share: float = 1.0) -> tuple[Array, Array, float]:
    """The centre, spoke and angle of the arc on which R takes the model's origin, from −A."""
    axis, start = scene.rotation.unit_axis, -np.array(scene.pivot)
    centre = (start @ axis) * axis
    return centre, start - centre, math.fmod(scene.rotation.angle, 360) * share


def _spheres(scene: Scene, model: float, last: float, point: float) -> list[tuple[Vector | Array, float]]:
    """Returns spheres of three radii: round the model on its way, round its `last` place, and round the points."""
    centre, spoke, angle = _swing(scene)
    arc, end = centre + swept(scene.rotation.unit_axis, spoke, angle), scene.transform[:3, 3]
    stops: list[Vector | Array] = [ORIGIN, *arc[np.linspace(0, len(arc) - 1, 4).astype(int)], end - scene.translation]
    points: list[Vector | Array] = [] if scene.point is None else [scene.point, scene.transform[:3] @ (*scene.point, 1)]
    return [*((at, model) for at in stops), (end, last), *((at, point) for at in [*points, scene.pivot])]


def bounds(scene: Scene) -> Bounds:
    return enclosing(_spheres(scene, 1.0, _EYE_REACH, 0.3))


def factors(scene: Scene, steps: list[float]) -> list[Array]:
    """T(−A), R, T(A) and any T(t), each as far along as its step."""
    rotation, pivot, still = scene.rotation, np.array(scene.pivot), np.eye(3)
    turned = (
        rotation.matrix
        if steps[1] == 1
        else matrix_from_axis_angle(rotation.axis, math.radians(_swing(scene, steps[1])[2]))
    )
    moves = [placed(still, -steps[0] * pivot), placed(turned), placed(still, steps[2] * pivot)]
    return moves + [placed(still, share * np.array(scene.translation)) for share in steps[3:]]


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, steps = sheet.theme, timeline.progress(scene.time, len(captions(scene)))
    moves, poses = factors(scene, steps), [np.eye(4)]
    for move in moves:
        poses.append(move @ poses[-1])
    transform = scene.transform if scene.time == 1 else poses[-1]
    sheet.add_cards(transform, [_factor_card(sheet, moves, steps), _column_card(sheet)])

    space = Space(sheet, margin=12, focus=focus_on(transform[:3, 3], _spheres(scene, 0.85, UNIT_REACH, 0.3), 0.85))
    space.world()
    space.model(transform)
    space.body_axes(transform, label_size=12, plain=True)
    for step, share in reversed(list(enumerate(steps))):
        if not share:
            continue
        if np.abs(poses[step] - transform).max() > 1e-9:
            space.ghost(poses[step], 0.2)
        start, end, text = poses[step][:3, 3], poses[step + 1][:3, 3], f"{step + 1}. {_FACTORS[step]}"
        if step == 1:
            centre, spoke, angle = _swing(scene, share)
            space.arc(centre, scene.rotation.unit_axis, spoke, angle, theme.accent, f"{text} {degrees(angle)}", fill=1)
        elif math.dist(start, end) > 1e-6:
            space.vector(start, end, theme.warning, _FACTORS[step])
            space.label(text, (start + end) / 2, theme.warning)
    pivot = np.array(scene.pivot)
    carried = transform[:3, :3] @ pivot + transform[:3, 3]
    guides.movable(space, "pivot", pivot, theme.accent, "A")
    space.label("A", pivot, theme.accent, ZERO, 17, priority=0)
    space.dot(carried, theme.accent, "carried pivot")
    space.dashes(carried, transform[:3, 3], theme.accent)
    if scene.time == 1 and scene.shows("arcs") and not any(scene.translation):
        # The one turn about A that the three steps amount to.
        centre, spoke, angle = _swing(scene)
        space.dashed(pivot + centre + swept(scene.rotation.unit_axis, spoke, angle), theme.accent, 2, "net turn")
        space.dashes(pivot, ZERO, theme.accent)
    guides.rotation_axis(space, carried, 0.5 * space.unit, behind=0.5)
    guides.followed_point(space, transform)
    guides.followed_vector(space, transform, space.bounds.radius)
    guides.target(space, transform)
    space.finish()


def _factor_card(sheet: Sheet, moves: list[Array], steps: list[float]) -> cards.Card:
    theme = sheet.theme
    parts: list[blocks.Block] = []
    for step in reversed(range(len(moves))):
        is_turn = _FACTORS[step] == "R"
        main, rest = theme.accent if is_turn else theme.warning, theme.quiet
        if not steps[step]:
            main = rest = theme.faint
        # The other columns, and the last row, can only hold 0 or 1 and need no decimals.
        varying = (True, True, True, False) if is_turn else (False, False, False, True)
        cells = [
            [*(fixed(value, 2 if varies else 0) for value in column[:3]), fixed(column[3], 0)]
            for column, varies in zip(moves[step].T.tolist(), varying, strict=True)
        ]
        colours = [main if varies else rest for varies in varying]
        body = blocks.matrix(cells, colours, cards.SIZE, main, ["−0.00" if varies else "0" for varies in varying])
        parts.append(cards.term("·" if parts else "", _FACTORS[step], main, body, theme))
    return cards.Card(parts, name="product")


def _column_card(sheet: Sheet) -> cards.Card:
    scene, theme = sheet.scene, sheet.theme
    pivot = np.array(scene.pivot)
    terms = [("", "A", pivot, theme.warning), ("−", "R·A", scene.rotation.matrix @ pivot, theme.accent)]
    if any(scene.translation):
        terms.append(("+", "t", np.array(scene.translation), theme.warning))
    terms.append(("=", "M₄", scene.transform[:3, 3], theme.text))
    parts = [
        cards.term(sign, name, colour, cards.numbers(value, [colour], colour), theme)
        for sign, name, value, colour in terms
    ]
    return cards.Card(parts, "The last column", is_matrix=False, name="point")


def strip(scene: Scene) -> list[StripControl]:
    angle = strips.axis_sliders(scene)[0]
    return [angle, *strips.place_sliders(scene, "pivot", "A")]
