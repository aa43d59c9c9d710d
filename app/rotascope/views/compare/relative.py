"""The inverse, and one pose relative to another. Both undo a pose, which is called the frame here.

The left tile is the world, where the frame moves a point P. The right tile is the same scene with the frame undone,
where P has stayed put and has other coordinates.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.transform import placed
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Rect
from rotascope.picture.theme import Colour
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.relation_edits import pose_of, source_pose
from rotascope.scene.relation_inputs import as_result, showing
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.scene.solutions import shortest_turn
from rotascope.text.numbers import bracketed
from rotascope.views.compare import named, staging
from rotascope.views.compare.staging import NEAR, Pane
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.declaration import View
from rotascope.views.parts.framing import Bounds, Focus, Sphere, around_focus
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

_REACH = 0.85
_VALUE_WIDTH = 210.0
_USUAL_POINT = (1.5, 1.0, -0.5)
"""Left, up and forward."""


class _Frame(NamedTuple):
    pose: Pose
    source: Pose
    """M, which for an inverse is the frame itself."""
    result: Pose
    name: str
    turns: bool
    moves: bool

    def done(self, turn: float, move: float) -> Array:
        """T(t)·R, with these shares of each."""
        axis, angle = shortest_turn(self.pose.rotation)
        turned = matrix_from_axis_angle(axis, math.radians(turn * angle))
        return placed(turned, move * np.array(self.pose.translation))

    def undone(self, move: float, turn: float) -> Array:
        """R⁻¹·T(−t), with these shares of each."""
        back = self.done(-turn, 0)
        return placed(back[:3, :3], -move * back[:3, :3] @ self.pose.translation)


@lru_cache(2)
def _frame(scene: Scene) -> _Frame:
    reference, source = scene.relation and scene.relation.reference, source_pose(scene)
    pose, result = reference or source, pose_of(as_result(scene))
    turns = shortest_turn(pose.rotation)[1] > 1e-9
    return _Frame(pose, source, result, "B" if reference else "M", turns, any(pose.translation))


def _seen(frame: _Frame, point: Array) -> Array:
    """A point of the world in the frame's own axes."""
    return (point - frame.pose.translation) @ frame.pose.rotation.matrix


def point_of(scene: Scene) -> Array:
    """P in the world: the followed point, or else one that is near the frame."""
    if scene.point is not None:
        return np.array(scene.point)
    position = np.array(_frame(scene).pose.translation)
    return scene.tool.basis @ _USUAL_POINT + (position.round() if math.hypot(*position) > NEAR else 0)


def _inverse_example(scene: Scene) -> Scene:
    return showing(staging.posed(scene, (0, 90, 0), (1, 0, 1)), Relation("inverse"))


def _relative_example(scene: Scene) -> Scene:
    reference = staging.sample(scene.tool, (0, 90, 0), (1, 0, 1))
    return showing(staging.posed(scene, (0, 60, -20), (-0.5, 0, 2)), Relation("relative", reference))


def captions(scene: Scene) -> list[str]:
    frame = _frame(scene)
    name = frame.name
    if frame.turns and frame.moves:
        return [
            f"{name} turns first, and {name}⁻¹ first undoes the move",
            f"{name} then moves, and {name}⁻¹ then undoes the turn",
        ]
    if frame.turns or frame.moves:
        return [f"{name} {'turns' if frame.turns else 'moves'} one way, and its inverse the opposite way"]
    return [summary(scene)]


def summary(scene: Scene) -> str:
    frame = _frame(scene)
    if (frame.turns or frame.moves) and not scene.shows("point"):
        return "M⁻¹ undoes M" if frame.name == "M" else "B⁻¹ brings B to the origin, and carries M along"
    if frame.turns or frame.moves:
        what = "the same P" if frame.name == "M" else "M and the same P"
        return f"{frame.name} moves P. {frame.name}⁻¹ gives {what} in {frame.name}'s own axes"
    if frame.name == "M":
        return "M neither turns nor moves, so it is its own inverse"
    return "B is the world itself so far. Give it a pose to see M from"


def _focus(end: Array, now: Array, others: list[Sphere]) -> Focus:
    """Holds the finished picture, and widens for whatever is on its way there. A model far from it is followed."""
    if math.dist(now, end) > NEAR:
        return staging.focus_round(now)
    return staging.focus_round(end, [(now, _REACH), *others], _REACH)


def _undone(scene: Scene, frame: _Frame) -> tuple[Array, Array, Focus]:
    """How far the frame has been undone, where that leaves the model, and the right tile's focus."""
    shares, point = timeline.progress(scene.time, len(captions(scene))), point_of(scene)
    undo = frame.undone(shares[0], shares[-1])
    subject = np.eye(4) if frame.name == "M" else frame.source.transform
    transform = frame.result.transform if scene.time == 1 else undo @ subject
    others: list[Sphere] = [(ORIGIN, _REACH)]
    if frame.name == "B":
        others.append((undo[:3] @ (*frame.pose.translation, 1), _REACH))
    if scene.shows("point"):
        stops = [undo[:3] @ (*point, 1), *staging.corners(scene.tool, np.eye(4), _seen(frame, point))]
        others += [(stop, 0.25) for stop in stops]
    return undo, transform, _focus(np.array(frame.result.translation), transform[:3, 3], others)


def bounds(scene: Scene) -> Bounds:
    return around_focus(_undone(scene, _frame(scene))[2])


def awkwardness(scene: Scene, eye: Array) -> float:
    """From high up, the ground's two directions both show."""
    return -float(eye @ scene.tool.basis[:, 1])


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, frame = sheet.theme, _frame(scene)
    is_inverse, point = frame.name == "M", point_of(scene)
    staging.add_card(sheet, _cards(sheet, frame, point))
    before, after = staging.pose_entries(sheet, frame.source, frame.result)
    titles = ("M", "M⁻¹") if is_inverse else ("M", "B⁻¹ · M")
    asides = ("the model in the world", "the pose that undoes M") if is_inverse else ("in the world", "seen from B")
    left, right = staging.side_by_side(
        sheet, Pane(titles[0], theme.text, asides[0], before), Pane(titles[1], theme.text, asides[1], after)
    )
    undo, transform, focus = _undone(scene, frame)
    space = staging.stage(sheet, right, focus)
    staging.ground(space)
    space.model(transform)
    here = transform[:3, 3]
    _draw_frame(space, np.eye(4) if is_inverse else undo @ frame.pose.transform, transform, is_inverse)
    if scene.shows("point"):
        seen = undo[:3] @ (*point, 1)
        _draw_point(space, here, seen, f"{frame.name}⁻¹·P" if scene.time == 1 else "P", theme.text)
        if scene.time == 1 and max(math.dist(here, seen), math.hypot(*here)) <= NEAR:
            staging.legs(space, np.eye(4), seen)
    _draw_world(sheet, left, frame, point)


def _draw_world(sheet: Sheet, rect: Rect, frame: _Frame, point: Array) -> None:
    scene, theme, is_inverse, whole = sheet.scene, sheet.theme, frame.name == "M", frame.pose.transform
    shares = timeline.progress(scene.time, len(captions(scene)))
    done = whole if scene.time == 1 else frame.done(shares[0], shares[-1])
    transform, moved = done if is_inverse else frame.source.transform, done[:3] @ (*point, 1)
    here = transform[:3, 3]
    others: list[Sphere] = [(ORIGIN, _REACH if is_inverse else 0.2), (whole[:3, 3], _REACH)]
    if scene.shows("point"):
        stops = [moved, whole[:3] @ (*point, 1), *staging.corners(scene.tool, whole, _seen(frame, point))]
        others += [(stop, 0.25) for stop in stops]
    space = staging.stage(sheet, rect, _focus(np.array(frame.source.translation), here, others))
    staging.ground(space)
    space.model(transform, "source")
    _draw_frame(space, np.eye(4) if is_inverse else whole, transform, is_inverse)
    if not scene.shows("point"):
        return
    is_near = _draw_point(space, here, point, "P", theme.text, movable=True)
    name = f"{frame.name}·P, so far" if scene.time < 1 else f"{frame.name}·P"
    if math.dist(point, moved) > 0.02 and _draw_point(space, here, moved, name, theme.accent) and is_near:
        space.vector(point, moved, theme.accent, "move of P")
    if is_near and scene.time == 1 and math.dist(here, whole[:3, 3]) <= NEAR:
        staging.legs(space, whole, _seen(frame, point))


def _draw_frame(space: Space, ghost: Array, model: Array, is_inverse: bool) -> None:
    """For an inverse, the ghost is the model at rest. Otherwise it is B, and both are named."""
    theme, is_near = space.theme, math.dist(ghost[:3, 3], model[:3, 3]) <= NEAR
    if is_near and np.abs(ghost - model).max() > 1e-3:
        space.ghost(ghost, *((0.2, None) if is_inverse else (0.45, theme.glow)))
    if is_inverse:
        return
    tail = (*(-0.7 * space.tool.basis[:, 2]), 1)
    space.label("M", model[:3] @ tail, theme.text, model[:3, 3], 16, priority=0, names=model)
    if is_near:
        space.label("B", ghost[:3] @ tail, theme.warning, ghost[:3, 3], 16, priority=0, names=ghost)
    elif ghost[:3, 3].any():
        staging.point_away(space, model[:3, 3], ghost[:3, 3], "B", theme.warning)


def _draw_point(space: Space, model: Array, at: Array, name: str, colour: Colour, *, movable: bool = False) -> bool:
    """Returns whether it is near enough to the model to be drawn. The card gives it either way."""
    if math.dist(at, model) > NEAR and not (movable and space.sheet.canvas.focuses):
        return False
    if movable:
        guides.movable(space, "point", at, colour, name)
    else:
        space.dot(at, colour, name)
    space.label(name, at, colour, size=15, priority=0)
    return True


def _cards(sheet: Sheet, frame: _Frame, point: Array) -> Iterator[cards.Card]:
    theme, name = sheet.theme, frame.name
    rule = (
        "M turns by R and moves by t. M⁻¹ turns by Rᵀ and moves by −Rᵀ·t" if name == "M" else "M seen from B is B⁻¹ · M"
    )

    formula = staging.card_text(sheet, rule, theme.text)
    # The window has the matrices in its right panel.
    matrices = _matrices(sheet, frame) if sheet.canvas.stands_alone else None
    if not sheet.scene.shows("point"):
        if matrices:
            yield cards.Card([blocks.column([matrices, formula], 6, "centre")])
        yield cards.Card([formula])
        return
    entries = [
        ("A point in the world", "P", point, theme.text),
        (f"P moved by {name}", f"{name}·P", frame.pose.transform[:3] @ (*point, 1), theme.accent),
        (f"The same P, in {name}'s axes", f"{name}⁻¹·P", _seen(frame, point), theme.text),
    ]
    headings = [blocks.words(heading, cards.SIZE, theme.quiet) for heading, *_ in entries]
    values = [
        blocks.words(f"{symbol} = {bracketed(value)}", cards.SIZE, colour, bold=True)
        for _, symbol, value, colour in entries
    ]
    # The room for a value doesn't depend on its digits, so that the tiles stay put while P is dragged.
    stacked = [
        blocks.widened(blocks.column(pair, 0, "centre"), _VALUE_WIDTH, "centre")
        for pair in zip(headings, values, strict=True)
    ]
    table = blocks.row([blocks.column(headings, 0, "right"), blocks.widened(blocks.column(values), _VALUE_WIDTH)], 12)
    if matrices:
        yield cards.Card([blocks.row([matrices, table], 20)], name="point")
    for part in (blocks.row(stacked, 12), table):
        yield cards.Card([blocks.column([part, formula], 6, "centre")], name="point")
    for part in (table, blocks.row(stacked[1:], 6), blocks.widened(blocks.column(values), _VALUE_WIDTH)):
        yield cards.Card([part], name="point")


def _matrices(sheet: Sheet, frame: _Frame) -> Block:
    if frame.name == "M":
        poses = {"M": frame.source, "M⁻¹": frame.result}
    else:
        poses = {"M": frame.source, "B": frame.pose, "B⁻¹ · M": frame.result}
    return blocks.row([staging.named_matrix(sheet.theme, name, pose.transform) for name, pose in poses.items()], 14)


INVERSE = View(captions, bounds, draw, summary, _inverse_example, awkwardness=awkwardness, poses=named.inverse)
RELATIVE = INVERSE._replace(example=_relative_example, poses=named.relative)
