"""The Orders view: the same three angles in six orders, or in two, under one camera."""

import math
from functools import cache

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import ORDERS, REPEATED_AXIS_ORDERS, THREE_AXIS_ORDERS, axes_of, matrix_from_euler
from rotascope.core.matrix import angle_between
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box
from rotascope.picture.theme import THEMES, faded, mixed
from rotascope.scene import edits
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import degrees, fixed
from rotascope.views.parts import cards, timeline
from rotascope.views.parts.declaration import CONTROLS, Button, Choice, Control, View
from rotascope.views.parts.framing import Bounds, around_model, near_model
from rotascope.views.parts.sheet import Heading, Sheet
from rotascope.views.parts.space import Space, along, swept

_EYE_REACH = 1.25
_HEADER = 26.0
_FIXED_AXES = np.eye(3)
_SAMPLES = 12
_MOMENTS = np.clip(np.linspace(0, 3, 3 * _SAMPLES + 1)[:, None] - (0, 1, 2), 0, 1)
"""How far along each of the three turns is, at even moments of the timeline."""


def captions(scene: Scene) -> list[str]:
    axes = "fixed" if scene.fixed_axes else "moving"
    return [
        f"Each order makes its first turn, about the {axes} axes",
        "Then its second, from wherever the first left off",
        "Then its third, which completes the same three angles",
    ]


def summary(scene: Scene) -> str:
    turns = [angle for angle in scene.rotation.angles if angle % 360]
    if len(turns) < 2 and all(order in THREE_AXIS_ORDERS for order in _shown(scene)):
        return "It takes two turns or more for the order to matter"
    if scene.versus == scene.rotation.order:
        return "One order gives one pose: choose another to set against it"
    if scene.versus:
        return f"The same three angles in the orders {scene.rotation.order} and {scene.versus}"
    return f"The same three angles in six orders. The violet ghost is {scene.rotation.order}"


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, _EYE_REACH)


def _shown(scene: Scene) -> tuple[str, ...]:
    return (scene.rotation.order, scene.versus) if scene.versus else family(scene.rotation.order)


def family(order: str) -> tuple[str, ...]:
    return REPEATED_AXIS_ORDERS if order in REPEATED_AXIS_ORDERS else THREE_AXIS_ORDERS


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, orders = sheet.theme, _shown(scene)
    chosen, steps = orders.index(scene.rotation.order), timeline.progress(scene.time, 3)
    # Whether the turns are played in the sequence of the order's letters, or from its other end.
    by_place = scene.fixed_axes == scene.rotation.extrinsic
    angles = [scene.tool.angles_from_listed(scene.listed_angles, order) for order in orders]
    shares = steps if by_place else steps[::-1]
    journeys = [_poses(scene, order, three, shares, by_place) for order, three in zip(orders, angles, strict=True)]
    poses = np.array([journey[-1] for journey in journeys])
    transforms = scene.transform_for(poses)
    distances = np.degrees(angle_between(poses, poses[chosen])).tolist()

    named = cards.angle_blocks(scene, 17)
    sheet.add_top(blocks.flow(named, sheet.free.width, 20, "centre"))
    if scene.versus:
        sheet.add_cards(None, [_matrices_card(sheet, orders, poses)], wide_stage=True)
    elif sheet.canvas.stands_alone:
        sheet.add_cards(None, [_chosen_card(sheet, transforms[chosen])], wide_stage=True)
    rects = sheet.tiles(len(orders), _HEADER)
    headings = [
        _headings(sheet, order, None if index == chosen else distances[index]) for index, order in enumerate(orders)
    ]
    for index, tile in enumerate(sheet.headed(rects, headings)):
        order, rect, transform = orders[index], rects[index], transforms[index]
        if not scene.versus:
            sheet.clickable[order] = rect
        if index == chosen:
            sheet.backdrop.append(Box(*rect, mixed(theme.background, theme.accent, 0.06), 10))
            sheet.frame(rect, theme.accent, 2)
        elif order in sheet.canvas.lit:
            sheet.frame(rect, mixed(theme.rule, theme.accent, 0.6))
        else:
            sheet.frame(rect, theme.rule)
        space = Space(sheet, tile.stage, margin=12 if scene.versus else 4, focus=near_model(scene, transform, 1.0))
        if scene.versus or any(scene.translation) or any(scene.pivot):
            space.world(labelled=bool(scene.versus) or index == chosen)
        space.model(transform, "model" if index == chosen else order)
        roomy = scene.versus or (index == chosen and min(rect[2:]) > 150)
        space.body_axes(transform, label_size=12 if roomy else 0, plain=True)
        if distances[index] > 0.5:
            space.ghost(transforms[chosen], 0.3, theme.accent)
        if scene.shows("arcs"):
            _trail(space, order, angles[index], journeys[index], steps, by_place)
        space.finish(*tile.taken)


def _poses(scene: Scene, order: str, angles: tuple[float, ...], shares: list[float], by_place: bool) -> Array:
    """Returns the poses at even moments of the whole timeline, and last of all now."""
    moments = np.vstack([_MOMENTS if by_place else _MOMENTS[:, ::-1], shares])
    return matrix_from_euler(np.radians(np.fmod(moments * angles, 360)), order, extrinsic=scene.rotation.extrinsic)


def _trail(
    space: Space, order: str, angles: tuple[float, ...], poses: Array, steps: list[float], by_place: bool
) -> None:
    """The nose's path in each turn, numbered and in that turn's colour. A turn about the nose is a curl round it."""
    scene, forward = space.scene, space.scene.tool.basis[:, 2]
    pivot = np.array(scene.pivot)
    points = poses @ (forward - pivot) + (pivot + scene.translation)
    middle, axes = points[-1] - poses[-1] @ forward, axes_of(order)
    for step, (place, share) in enumerate(zip((0, 1, 2) if by_place else (2, 1, 0), steps, strict=True)):
        axis, angle, start = axes[place], math.fmod(angles[place], 360) * share, step * _SAMPLES
        if abs(angle) < 1:
            continue
        leg = points[start : start + math.ceil(share * _SAMPLES) + 1]
        leg = leg if share == 1 else np.vstack([leg[:-1], points[-1]])
        axle = _FIXED_AXES[axis] if scene.fixed_axes else poses[start, :, axis]
        nose = poses[start] @ forward
        if abs(axle @ nose) > 0.98:
            centre = leg[-1] - 0.17 * nose
            leg = centre + swept(axle, along(axle, centre, 0.13, 1)[:3, 0], math.copysign(280 * share, angle))
        colour, last = space.theme.axes[axis], leg[-1] - leg[-2]
        space.line(leg, colour, 2.6, f"trail {order}")
        if (length := math.hypot(*last.tolist())) > 1e-9:
            space.head(leg[-1], last / length, min(0.1, 0.6 * length * len(leg)), colour)
        if scene.versus:
            slot = next(slot for slot in scene.tool.slots(order) if slot.place == place)
            text = f"{step + 1}. {slot.name} {degrees(slot.sign * angles[place] * share)}"
            space.label(text, leg[len(leg) // 2], colour, middle, priority=0)
        else:
            space.badge(str(step + 1), leg[len(leg) // 2], colour, middle, 11)


def _product(scene: Scene, order: str, size: float) -> Block:
    return blocks.coloured(
        cards.product_runs(scene, Rotation(order=order, extrinsic=scene.rotation.extrinsic).factors), size
    )


@cache
def _names(order: str, extrinsic: bool, theme: str) -> Heading:
    """An order's name with its product, and then shorter forms. They are the same in every frame."""
    colour = THEMES[theme].text
    product = _product(Scene(Rotation(extrinsic=extrinsic), theme=theme), order, 12.5)
    name = blocks.words(order, 18, colour, bold=True)
    return blocks.column([name, product], -2), name, blocks.words(order, 13, colour, bold=True)


def _headings(sheet: Sheet, order: str, distance: float | None) -> tuple[Heading, Heading]:
    """The order and its product, and how far it is from the chosen order."""
    scene, theme = sheet.scene, sheet.theme
    left = _names(order, scene.rotation.extrinsic, scene.theme)
    if distance is None:
        word = blocks.words("chosen", 13, theme.accent, bold=True)
        return left, [word, word]
    away = blocks.words(degrees(distance), 18, theme.text)
    full = blocks.column([away, blocks.words(f"from {scene.rotation.order}", 11, theme.accent)], -1, "right")
    return left, [full, away, blocks.words(degrees(distance, 0), 13, theme.text)]


def _chosen_card(sheet: Sheet, transform: Array) -> cards.Card:
    """One line, since height is what the six stages lack."""
    scene, theme = sheet.scene, sheet.theme
    tool = "" if scene.convention == "opengl" else f"{scene.tool.title}, "
    title = f"{tool}{say.order_name(scene.rotation)}"
    if scene.time < 1:
        title += ", so far"
    names = [*scene.tool.axis_words, "position"] if transform[:3, 3].any() else scene.tool.axis_words
    columns = [
        blocks.words(f"{name} ({', '.join(fixed(value, 2) for value in column)})", cards.SIZE, colour)
        for name, column, colour in zip(names, transform[:3].T.tolist(), (*theme.axis_text, theme.text), strict=False)
    ]
    parts = [blocks.words(f"{title}:", cards.SIZE, theme.accent), *columns]
    return cards.Card([blocks.widened(part, part.width + 14) for part in parts])


def _matrices_card(sheet: Sheet, orders: tuple[str, ...], poses: Array) -> cards.Card:
    scene, theme = sheet.scene, sheet.theme
    cells = [[[fixed(value, 2) for value in row] for row in pose] for pose in poses.tolist()]
    differing = [
        (row, column) for row in range(3) for column in range(3) if cells[0][row][column] != cells[1][row][column]
    ]
    bodies = [
        cards.marked(cards.numbers(pose, theme.axis_text, theme.quiet), differing, faded(theme.glow, 0.3))
        for pose in poses
    ]
    parts = []
    for order, body in zip(orders, bodies, strict=True):
        name = blocks.row([_product(scene, order, 15), blocks.words("=", 15, theme.quiet)], 6)
        parts.append(blocks.widened(blocks.row([name, body], 8), min(0.42 * sheet.free.width, 400), "centre"))
    few = {0: "The two matrices agree", 1: "The marked cell differs"}
    heading = few.get(len(differing), f"The {len(differing)} marked cells differ")
    return cards.Card(parts, heading, brief=lambda: cards.Card([blocks.row(bodies, 24)]), name="matrix")


def _controls(scene: Scene) -> list[Control]:
    others = {
        order: order
        for order in ORDERS
        if order == scene.versus or (order in family(scene.rotation.order) and order != scene.rotation.order)
    }
    return [
        Choice(
            "Versus",
            scene.versus or "",
            {"": "All six orders", **others},
            lambda scene, order: scene.edited(versus=order or None),
            "Sets one other order beside the chosen one, with both matrices",
        ),
        Button("Quarter turns", edits.with_quarter_turns, "Three right angles, which set the six orders far apart"),
    ]


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    sections=("euler", CONTROLS),
    controls=_controls,
    readings=("moving axes", "fixed axes"),
    choose=lambda scene, order: edits.with_order(scene, order, scene.rotation.extrinsic, keep_pose=False),
    model_size=0.88,
    model_calls=timeline.calls_so_far,
)
