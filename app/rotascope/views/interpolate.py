"""The Interpolate view: three ways from a start pose to the current one."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import matrix_from_euler
from rotascope.core.matrix import angle_between
from rotascope.core.quaternion import matrix_from_quaternion, nlerp, slerp
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Line, Mark, Rect, Stroke, Text
from rotascope.picture.theme import Colour, Theme, faded
from rotascope.scene import edits
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import degrees
from rotascope.views.parts import cards
from rotascope.views.parts.declaration import Button, Control, Note, View
from rotascope.views.parts.framing import FAR, Bounds, around_model, near_model
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

METHODS = ("Slerp", "Normalised lerp", "Euler angles")
_SHORT = ("Slerp", "Nlerp", "Euler")
_EYE_REACH = 1.25
_HEADER = 40.0
_SAMPLES = 120
_PLOT = "Angular speed, in degrees per trip"


class Paths(NamedTuple):
    poses: Array
    """(method, sample, 3, 3)"""
    speeds: Array
    """(method, interval), in degrees for the whole trip. So a row's mean is its path's length."""


def captions(scene: Scene) -> list[str]:
    return [
        "Slerp takes the shortest turn, at a constant speed",
        "Normalised lerp takes the same path, fastest in the middle",
        "Blending Euler angles takes whatever path the order makes",
    ]


def summary(scene: Scene) -> str:
    shortest, _, blended = paths(scene.start, scene.rotation).speeds.mean(axis=1).tolist()
    if shortest < 0.05:
        return "The start and the end are one pose: move the sliders to set the end"
    if blended < 1.005 * shortest:
        return f"Between these two poses all three take the shortest turn, {degrees(shortest)}"
    return f"Slerp turns {degrees(shortest)}, the shortest way. Blended Euler angles turn {degrees(blended)}"


def example(scene: Scene) -> Scene:
    return edits.with_awkward_pair(edits.with_opening_pose(scene))


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, _EYE_REACH)


def poses_at(start: Rotation, end: Rotation, times: Array) -> Array:
    first = np.radians(start.in_order(end.order, end.extrinsic).angles)
    angles = first * (1 - times[:, None]) + np.radians(end.angles) * times[:, None]
    blends = matrix_from_quaternion([blend(start.quaternion, end.quaternion, times) for blend in (slerp, nlerp)])
    return np.array([*blends, matrix_from_euler(angles, end.order, extrinsic=end.extrinsic)])


@lru_cache(2)
def paths(start: Rotation, end: Rotation) -> Paths:
    poses = poses_at(start, end, np.linspace(0, 1, _SAMPLES + 1))
    return Paths(poses, np.degrees(angle_between(poses[:, :-1], poses[:, 1:])) * _SAMPLES)


def _colours(theme: Theme) -> tuple[Colour, ...]:
    return theme.accent, theme.warning, theme.error


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, (poses, speeds) = sheet.theme, paths(scene.start, scene.rotation)
    transforms = scene.transform_for(poses_at(scene.start, scene.rotation, np.array([scene.time]))[:, 0])
    # A page that isn't wide has two rows of tiles, with the plot as the fourth.
    squarish = 0.5 * sheet.free.height < sheet.free.width < 1.35 * sheet.free.height
    plot_is_tile = squarish and scene.shows("working") and min(sheet.free.width, 1.6 * sheet.free.height) > 560
    width = min(300 if sheet.canvas.stands_alone and scene.shows("matrix") else 560, sheet.free.width - 70)
    plot = cards.Card([_speed_plot(theme, speeds, scene.time, width, 84)], _PLOT, is_matrix=False)
    sheet.add_cards(transforms[0], [] if plot_is_tile else [plot], wide_stage=True)
    rects = sheet.tiles(4 if plot_is_tile else 3, _HEADER)
    if plot_is_tile:
        _plot_tile(sheet, rects.pop(), speeds)

    pivot = np.array(scene.pivot)
    trails = poses @ (scene.tool.basis[:, 2] - pivot) + (pivot + scene.translation)
    lengths = speeds.mean(axis=1).tolist()
    headings = [(_heading(theme, method, lengths), ()) for method in range(3)]
    for method, (tile, colour) in enumerate(zip(sheet.headed(rects, headings), _colours(theme), strict=True)):
        sheet.frame(rects[method])
        space = Space(sheet, tile.stage, margin=8, focus=near_model(scene, transforms[method], 1.0))
        space.world(labelled=method == 0 and math.hypot(*scene.translation) > FAR)
        space.model(transforms[method], "model" if method == 0 else METHODS[method])
        labelled = method == 0 and min(tile.stage[2:]) > 150
        space.body_axes(transforms[method], label_size=12 if labelled else 0, plain=True)
        if scene.time > 0:
            space.ghost(scene.transform_for(scene.start.matrix), 0.15)
        if scene.time < 1:
            space.ghost(scene.transform, 0.15)
        if scene.shows("arcs"):
            _trail(space, trails[method], colour, METHODS[method])
            space.label("start", trails[method, 0], theme.quiet, transforms[method, :3, 3], 12)
        space.finish(*tile.taken)


def _heading(theme: Theme, method: int, lengths: list[float]) -> list[Block]:
    longer = lengths[method] / lengths[0] - 1 if lengths[0] > 0.05 else 0
    path, colour = f"path {degrees(lengths[method])}", _colours(theme)[method]
    verdict = blocks.words(path + (f", {longer:.0%} longer" if longer >= 0.005 else ""), 12.5, theme.text)
    small = blocks.words(METHODS[method], 12, colour, bold=True)
    full = blocks.column([blocks.words(METHODS[method], 16, colour, bold=True), verdict])
    return [
        full,
        blocks.column([small, blocks.words(path, 12, theme.text)]),
        small,
        blocks.words(_SHORT[method], 12, colour, bold=True),
    ]


def _trail(space: Space, points: Array, colour: Colour, name: str) -> None:
    """The nose's path, solid as far as it has come, with beads at equal steps of time."""
    done = round(space.scene.time * _SAMPLES)
    space.line(points[::2], faded(colour, 0.4), 1.4, f"trail {name}")
    if done:
        space.line(points[: done + 1], colour, 2.4)
    space.stage.lines.append(Line(np.repeat(points[:: _SAMPLES // 10, None], 2, axis=1), colour, 6))


def _plot_tile(sheet: Sheet, rect: Rect, speeds: Array) -> None:
    plot = _speed_plot(sheet.theme, speeds, sheet.scene.time, rect.width - 60, min(max(rect.height - 100, 30), 200))
    block = blocks.column([blocks.words(_PLOT, 13, sheet.theme.quiet), plot], 10, "centre")
    sheet.marks.append(Box(*rect, sheet.theme.card, 10))
    sheet.put(block, rect.x + (rect.width - block.width) / 2, rect.y + (rect.height - block.height) / 2)


def _speed_plot(theme: Theme, speeds: Array, time: float, width: float, height: float) -> Block:
    left = 38.0
    fastest = max(float(speeds.max()), 1)
    decade = 10 ** math.floor(math.log10(fastest))
    top = math.ceil(fastest * 1.02 / decade * 2) * decade / 2
    marks: list[Mark] = [
        Stroke(((left, 4), (left, 4 + height), (left + width, 4 + height)), theme.faint, 1),
        Stroke(((left + time * width, 4), (left + time * width, 4 + height)), theme.quiet, 1),
        Text(left - 5, 10, degrees(top), 11, theme.quiet, "right"),
        Text(left - 5, 6 + height, "0°", 11, theme.quiet, "right"),
        Text(left, height + 18, "start", 11, theme.quiet),
        Text(left + width, height + 18, "end", 11, theme.quiet, "right"),
    ]
    samples = np.linspace(0, _SAMPLES - 1, 31).round().astype(int)
    across = (left + (samples + 0.5) / _SAMPLES * width).tolist()
    for speed, colour in zip(speeds[::-1, samples], _colours(theme)[::-1], strict=True):
        marks.append(Stroke(tuple(zip(across, (4 + height * (1 - speed / top)).tolist(), strict=True)), colour, 2))
    key = blocks.row(
        [
            blocks.words(name, 11, colour)
            for name, colour in zip(METHODS if width > 250 else _SHORT, _colours(theme), strict=True)
        ],
        12,
    )
    drop = 16 if key.width > width - 70 else 0
    return Block(
        left + width + 4, height + 22 + drop, marks, ((left + (width - key.width) / 2, height + 7 + drop, key),)
    )


def _controls(scene: Scene) -> list[Control]:
    start = scene.edited(rotation=scene.start.in_order(scene.rotation.order, scene.rotation.extrinsic))
    return [
        Note("From " + ", ".join(say.named_angle(start, slot.place) for slot in scene.slots)),
        Button(
            "Start from the current pose",
            lambda scene: scene.edited(start=scene.rotation),
            "Then move the sliders to set the end",
        ),
    ]


VIEW = View(captions, bounds, draw, summary, example, controls=_controls, model_size=0.8)
