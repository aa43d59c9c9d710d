"""Between two directions: the shortest turn that takes a to b."""

import math
from functools import partial

import numpy as np

from rotascope.core.arrays import Array, unit
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.between import Turn, turn_between
from rotascope.picture import blocks
from rotascope.scene.edits import unposed
from rotascope.scene.relation import Relation
from rotascope.scene.relation_edits import holds
from rotascope.scene.relation_inputs import as_result, showing, with_relation
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import Scene
from rotascope.text.frames import opposite_note
from rotascope.text.numbers import bracketed, degrees
from rotascope.views.compare import named, staging
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.declaration import Button, View
from rotascope.views.parts.framing import UNIT_REACH, Bounds, around_model, near_model
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space, swept


def directions_of(scene: Scene) -> tuple[Vector, Vector]:
    assert scene.relation and scene.relation.directions
    return scene.relation.directions


def _turn(scene: Scene) -> Turn:
    return turn_between(*directions_of(scene))


def example(scene: Scene) -> Scene:
    basis = scene.tool.basis
    return showing(unposed(scene), Relation("between", directions=(vector(basis[:, 2]), vector(basis @ (3, 2, 1)))))


def captions(scene: Scene) -> list[str]:
    return [summary(scene)]


def summary(scene: Scene) -> str:
    turn = _turn(scene)
    if not holds(as_result(scene)):
        return "The pose has been changed, and is no longer the shortest turn from a to b"
    if turn.opposite:
        return "a and b are opposite: any axis on the dashed circle gives a half turn from one to the other"
    if not turn.angle:
        return "a and b point the same way, so there is nothing to turn"
    return f"The shortest turn from a to b is {degrees(math.degrees(turn.angle))}, about a × b"


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, 1.25)


def awkwardness(scene: Scene, eye: Array) -> float:
    penalty = staging.end_on(_turn(scene).axis, eye)
    if any(abs(unit(each, "direction", 3) @ eye) > 0.9 for each in directions_of(scene)):
        penalty += 1
    is_from_behind = eye @ scene.tool.basis[:, 2] < 0
    return penalty + 0.3 if is_from_behind else penalty


def draw(scene: Scene, sheet: Sheet) -> None:
    scene = as_result(scene)
    theme, turn, is_true = sheet.theme, _turn(scene), holds(scene)
    (share,) = timeline.progress(scene.time, 1)
    partly = is_true and share < 1
    transform = (
        scene.transform_for(matrix_from_axis_angle(turn.axis, share * turn.angle)) if partly else scene.transform
    )
    sheet.add_warning(opposite_note(*directions_of(scene)))
    # The sheet's own matrix card would have the angles of a pose that isn't shown here.
    matrix = [cards.matrix_card(scene, transform)] if sheet.canvas.stands_alone else []
    sheet.add_cards(None, [*matrix, _working(sheet, turn)])

    space = Space(sheet, margin=16, focus=near_model(scene, transform, UNIT_REACH))
    space.world()
    space.model(transform)
    centre = np.add(scene.pivot, scene.translation)
    if np.abs(transform[:3, :3] - np.eye(3)).max() > 0.01:
        space.ghost(scene.transform_for(np.eye(3)))
    units = [unit(each, "direction", 3) for each in directions_of(scene)]
    for index, (name, colour) in enumerate((("a", theme.text), ("b", theme.warning))):
        tip = centre + units[index]
        space.vector(centre, tip, colour, name)
        space.label(name, tip, colour, centre, 19, priority=0)
        space.handle(name, tip, partial(_dragged, index), centre=centre)
    if turn.angle:
        guides.rotation_axis(space, centre, 1.0, behind=0.7, axis=turn.axis)
        whole = math.degrees(turn.angle)
        angle = whole * share if is_true else whole
        space.arc(centre, turn.axis, 0.84 * units[0], angle, theme.accent, staging.arc_text(angle, whole), fill=1)
    if turn.opposite:
        space.dashed(centre + swept(units[0], turn.axis, 360), theme.accent, 1.6, "other axes")
    guides.all_guides(space, transform)


def _dragged(index: int, scene: Scene, direction: Array) -> Scene:
    directions: list[Vector | Array] = [*directions_of(scene)]
    directions[index] = direction.round(3)
    return with_relation(scene, directions=directions)


def swapped(scene: Scene) -> Scene:
    return with_relation(scene, directions=directions_of(scene)[::-1])


def _working(sheet: Sheet, turn: Turn) -> cards.Card:
    theme, (a, b) = sheet.theme, directions_of(sheet.scene)
    rule = "along a × b" if turn.angle and not turn.opposite else "a choice"
    lines = [
        (f"a = {bracketed(a, 3)}", theme.text),
        (f"b = {bracketed(b, 3)}", theme.warning),
        (f"axis, {rule}: {bracketed(turn.axis)}", theme.accent),
        (f"angle = atan2(|a × b|, a · b) = {degrees(math.degrees(turn.angle))}", theme.accent),
    ]
    parts = [blocks.words(text, cards.SIZE, colour) for text, colour in lines]
    # One width for any numbers, so that the stage stays put while a tip is dragged.
    return cards.Card([blocks.widened(blocks.column(parts, 1, "centre"), 290, "centre")], is_matrix=False)


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    example,
    awkwardness=awkwardness,
    strip=lambda _: [Button("Swap a and b", swapped)],
    poses=named.directions,
    draws_vector=lambda _: True,
)
