"""What the Compare view's pictures share: two tiles side by side, their framing, and the numbers below them."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.core.euler import axes_of
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Rect
from rotascope.picture.theme import Colour, Theme
from rotascope.scene.edits import unposed
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Rotation, Vector, vector
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.text.numbers import bracketed, degrees, short
from rotascope.text.words import order_name
from rotascope.views.parts import cards
from rotascope.views.parts.framing import UNIT_REACH, Bounds, Focus, Sphere, around_focus
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

CAMERAS = ((28.0, 22.0), (12.0, 32.0), (-32.0, 22.0), (62.0, 28.0), (-64.0, 28.0), (-24.0, 40.0), (210.0, 26.0))
NEAR = 4.0
"""What is farther than this from a tile's model is only pointed at, so that the model keeps its size."""
_PADDING = 9.0
_LEAST_TILE = 110.0
_ROOMY = 170.0
"""A stage narrower or lower than this, in points, does without its lesser labels."""


Entry = list[list[Block]]
"""Lines that are shown together or not at all. The parts of each flow in a row that wraps."""


class Pane(NamedTuple):
    title: str
    colour: Colour
    aside: str = ""
    """Goes right of the title, if there is room."""
    entries: Sequence[Entry] = ()
    """Go below the stage, as many as there is room for."""


def side_by_side(sheet: Sheet, *panes: Pane) -> list[Rect]:
    """Frames a tile for each pane, and returns their stages, which are all of one size."""
    theme, rects = sheet.theme, sheet.tiles(len(panes), 40)
    width, height = rects[0].width - 2 * _PADDING, rects[0].height
    for size in (18, 15, 13) if height > 220 else (14, 12):
        titles = [blocks.words(pane.title, size, pane.colour, bold=True) for pane in panes]
        if max(title.width for title in titles) <= width:
            break
    else:
        titles = [blocks.paragraph(pane.title, 12, pane.colour, width) for pane in panes]
    asides = [blocks.words(pane.aside, 13, theme.quiet) for pane in panes]
    if any(title.width + aside.width + 12 > width for title, aside in zip(titles, asides, strict=True)):
        asides = [Block(0, 0)] * len(panes)
    top = max(title.height for title in titles) + 5
    footers = _footers(sheet, panes, width, min(0.24 * height, height - top - min(width, 145)))
    bottom = max(footer.height for footer in footers) + 6
    for rect, title, aside, footer in zip(rects, titles, asides, footers, strict=True):
        sheet.frame(rect)
        sheet.put(title, rect.x + _PADDING, rect.y + 5)
        sheet.put(aside, rect.right - _PADDING - aside.width, rect.y + 5 + 0.75 * (title.height - aside.height))
        sheet.put(footer, rect.x + (rect.width - footer.width) / 2, rect.bottom - bottom)
    return [rect.inset(3, top, 3, bottom - 2) for rect in rects]


def _footers(sheet: Sheet, panes: Sequence[Pane], width: float, height: float) -> list[Block]:
    """Every tile keeps the same number of entries, so that they can be compared."""

    def stacked(entry: Entry) -> Block:
        return blocks.column([_row(line, width, 8) for line in entry], 0, "centre")

    wrapped = [[stacked(entry) for entry in pane.entries] for pane in panes]
    most = max(map(len, wrapped)) if sheet.scene.shows("matrix") else 0
    for count in range(most, 0, -1):
        footers = [blocks.column(lines[:count] or [Block(0, 0)], 0, "centre") for lines in wrapped]
        if all(footer.width <= width and footer.height <= height for footer in footers):
            return footers
    return [Block(0, 0)] * len(panes)


def add_card(sheet: Sheet, choices: Iterable[cards.Card]) -> None:
    """Puts the first that fits below the tiles. If none does and the last has a name, the tiles make room for it."""
    card = None
    for card in choices:
        free = sheet.free
        sheet.add_cards(None, [card._replace(name="")], wide_stage=True)
        if sheet.free != free:
            sheet.shown_cards.add(card.name)
            return
    if card and card.name and sheet.scene.shows("working") and (sheet.scene.shows("matrix") or not card.is_matrix):
        packed = cards.fitted(cards.below, [card], sheet.free.width, sheet.free.height - _LEAST_TILE, sheet.theme)
        if packed.block:
            sheet.put_cards([card], sheet.free, level=1)
            sheet.free = sheet.free.inset(bottom=packed.block.height + 4)


def named_matrix(theme: Theme, name: str, transform: Array) -> Block:
    body = cards.numbers(transform, [*theme.axis_text, theme.text], theme.quiet, size=12)
    return blocks.column([blocks.words(name, cards.SIZE, theme.text, bold=True), body], 1, "centre")


def card_text(sheet: Sheet, text: str, colour: Colour, size: float = cards.SIZE) -> Block:
    """A paragraph as wide as a card below the tiles, but for lines that would be too long to read."""
    return blocks.paragraph(text, size, colour, min(sheet.free.width - 26, 60 * size), "centre")


def card_row(sheet: Sheet, parts: Sequence[Block], gap: float = 22) -> Block:
    return _row(parts, sheet.free.width - 26, gap)


def _row(parts: Sequence[Block], width: float, gap: float) -> Block:
    """A row that wraps, whose lines stay close however wide the gap is."""
    spaced = [blocks.widened(part, min(part.width + gap, width), "centre") for part in parts]
    return blocks.flow(spaced, width, 0, "centre")


def named(theme: Theme, name: str, value: str, colour: Colour | None = None) -> Block:
    return blocks.coloured([(f"{name} ", theme.quiet), (value, colour or theme.text)], cards.SIZE)


def angles_entry(theme: Theme, tool: Convention, rotation: Rotation) -> Entry:
    """The three angles as the tool lists them, and then their order."""
    listed = tool.listed_from_angles(rotation.angles, rotation.order)
    angles = [
        blocks.words(f"{slot.name} {degrees(angle)}", cards.SIZE, theme.axis_text[slot.axis])
        for slot, angle in zip(tool.slots(rotation.order), listed, strict=True)
    ]
    return [angles, [blocks.words(order_name(rotation), 12, theme.quiet)]]


def value_entry(theme: Theme, name: str, value: str) -> Entry:
    return [[named(theme, name, value)]]


def pose_entries(sheet: Sheet, *poses: Pose) -> list[list[Entry]]:
    """Returns, for each pose: its angles in the sliders' order, and its position unless all are at the origin."""
    scene, theme = sheet.scene, sheet.theme
    is_any_placed = any(any(pose.translation) for pose in poses)

    def entries(pose: Pose) -> list[Entry]:
        angles = angles_entry(theme, scene.tool, pose.rotation.in_order(scene.rotation.order, scene.rotation.extrinsic))
        return [angles, value_entry(theme, "position", bracketed(pose.translation))] if is_any_placed else [angles]

    return [entries(pose) for pose in poses]


def focus_round(model: Vector | Array, spheres: Iterable[Sphere] = (), reach: float = UNIT_REACH) -> Focus:
    """The model, and the spheres that are near it."""
    near = [Bounds(vector(at), radius) for at, radius in spheres if math.dist(at, model) <= NEAR]
    return tuple(dict.fromkeys([Bounds(vector(model), reach), *near]))


def stage(sheet: Sheet, rect: Rect, focus: Focus, tool: Convention | None = None) -> Space:
    """Each stage has an eye of its own, so that two poses may be any distance apart."""
    held, index = sheet.canvas.focuses, len(sheet.spaces)
    focus = held[index] if index < len(held) else focus
    return Space(sheet, rect, margin=10, focus=focus, tool=tool, bounds=around_focus(focus))


def is_roomy(space: Space) -> bool:
    return min(space.stage.rect[2:]) >= _ROOMY


def ground(space: Space) -> None:
    """The grid and the world's axes. A far stage is always labelled, since that says where the origin is."""
    space.world(labelled=is_roomy(space) or math.hypot(*space.bounds.centre) > NEAR)


def point_away(space: Space, start: Array, end: Array, name: str, colour: Colour) -> None:
    """A dashed arrow towards something that is too far off to draw."""
    distance = math.dist(start, end)
    direction = (end - start) / distance
    tip = start + direction
    space.dashes(start, tip, colour, 1.6, f"to {name}")
    space.head(tip, direction, 0.14 * space.unit, colour)
    space.label(f"{name}, {short(distance, 1)} away", tip, colour, start, 13, priority=0)


def _leg_axes(tool: Convention) -> list[int]:
    """The upright one comes last, so that the others lie on the ground."""
    return np.argsort(np.abs(tool.basis[:, 1]), kind="stable").tolist()


def corners(tool: Convention, frame: Array, coordinates: Array) -> Array:
    """The (4, 3) stops on the way from a frame's origin to a point, along each of the frame's axes in turn."""
    steps = (frame[:3, :3] * coordinates).T[_leg_axes(tool)]
    return np.cumsum([frame[:3, 3], *steps], axis=0)


def legs(space: Space, frame: Array, coordinates: Array) -> None:
    """Draws that way, labelled with the point's coordinates in the frame."""
    stops = corners(space.tool, frame, coordinates)
    # Each label keeps to the part of its leg that is farthest from a model at either end.
    for axis, (tail, tip), share in zip(_leg_axes(space.tool), pairwise(stops), (0.7, 0.5, 0.3), strict=True):
        if abs(amount := float(coordinates[axis])) >= 0.005:
            colour, text = space.theme.axes[axis], f"{'xyz'[axis]} {short(amount, 2)}"
            space.line(np.array([tail, tip]), colour, 2.6, f"leg{axis}")
            if is_roomy(space):
                space.label(text, tail + share * (tip - tail), colour, stops[[0, -1]].mean(axis=0), 13)


def model_point(space: Space, transform: Array, point: Vector | Array | None) -> None:
    """Where the pose takes the followed point."""
    if point is not None and space.scene.shows("point"):
        at = transform[:3] @ (*point, 1)
        if math.dist(at, transform[:3, 3]) <= NEAR:
            space.dot(at, space.theme.warning, "Q")
            space.label(f"Q {bracketed(at)}", at, space.theme.warning, size=13)


def point_reach(scene: Scene) -> float:
    """The radius round a model that holds its arrows and, if it is near, the followed point."""
    distance = math.hypot(*scene.point) if scene.point and scene.shows("point") else 0
    return max(UNIT_REACH, distance + 0.05) if distance <= NEAR else UNIT_REACH


def arc_text(angle: float, whole: float) -> str:
    return degrees(whole) if angle == whole else f"{degrees(angle)} of {degrees(whole)}"


def end_on(axis: Array, eye: Array) -> float:
    """How badly a turn reads: its arc is flat from the side, and its axis is a dot from the end."""
    return max(abs(abs(float(axis @ eye)) - 0.6) - 0.22, 0)


def sample(tool: Convention, turns: Vector, place: Vector = ORIGIN) -> Pose:
    """A pose that looks alike in every convention: angles about, and a place along, left, up and forward."""
    about = tool.basis @ turns * (-1 if tool.left_handed else 1)
    rotation = Rotation().with_euler([about[axis] for axis in axes_of(tool.order)], tool.order, tool.extrinsic)
    return Pose(rotation, vector(tool.basis @ place))


def posed(scene: Scene, turns: Vector, place: Vector = ORIGIN) -> Scene:
    pose = sample(scene.tool, turns, place)
    return unposed(scene).edited(rotation=pose.rotation, translation=pose.translation)
