"""The Interpolate view: three ways from a start pose to the current one."""

import math

import numpy as np

from rotascope.core.arrays import Array, length
from rotascope.core.quaternion import matrix_from_quaternion
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Line, Patch, Rect
from rotascope.picture.theme import Theme, faded
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import degrees
from rotascope.views.interpolate import in_ball, plot
from rotascope.views.interpolate.ways import (
    MARKS,
    METHODS,
    SAMPLES,
    SHORT_NAMES,
    STRIDE,
    colours,
    paths,
    quaternions_at,
)
from rotascope.views.parts import ball, cards
from rotascope.views.parts.declaration import Button, Control, Note, Switch, View
from rotascope.views.parts.framing import FAR, Bounds, around_model, near_model
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

_EYE_REACH = 1.25
_HEADER = 40.0
_SHADED_RIM = np.ravel([(*range(first, first + STRIDE + 1, 3), -1) for first in range(0, SAMPLES, 2 * STRIDE)])
"""The samples round every other wedge. After each comes −1, for the centre, so that the wedges are one patch."""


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
    if "ball" in scene.shown:
        nearer, farther = ("q", "−q") if np.dot(scene.start.quaternion, scene.rotation.quaternion) >= 0 else ("−q", "q")
        return f"Slerp and lerp take the short way, to {nearer}. The long way ends at {farther}, which is the same pose"
    if blended < 1.005 * shortest:
        return "Each wedge takes the same time. Between these two poses, all three take the shortest turn"
    return "Each wedge takes the same time. Slerp is even, lerp hurries in the middle, and the angles take a detour"


def example(scene: Scene) -> Scene:
    """Two poses nearly half a turn apart, where lerp is most uneven, and between which the angles take a detour."""
    scene = edits.with_opening_pose(scene)
    start = edits.example_rotation(
        scene.rotation.afresh(), scene.tool, [(-70, -140, 170), (40, -30, -50), (130, -170, 50)]
    )
    end = edits.example_rotation(scene.rotation.afresh(), scene.tool, [(30, 50, -60), (-170, 50, 170), (-50, 140, -30)])
    return scene.edited(start=start, rotation=end, time=1.0)


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, _EYE_REACH)


def _nose_paths(scene: Scene) -> Array:
    """(method, sample, 3), from the pivot."""
    return paths(scene.start, scene.rotation).poses @ (scene.tool.basis[:, 2] - scene.pivot)


def _awkwardness(scene: Scene, towards_eye: Array) -> float:
    """Returns a high score for a camera that sees the fan under slerp's path, or the Euler angles', edge on."""
    noses = _nose_paths(scene)[::2, ::STRIDE]
    wedges = np.cross(noses[:, :-1], noses[:, 1:])
    seen = np.abs(wedges @ towards_eye).sum(axis=1) / np.maximum(length(wedges).sum(axis=1), 1e-9)
    # Beyond this a fan shows well enough, and the earlier camera wins.
    return -min(float(seen[0]), 0.55) - min(float(seen[1]), 0.35)


def draw(scene: Scene, sheet: Sheet) -> None:
    if scene.time == 1:
        now = paths(scene.start, scene.rotation).quaternions[:, -1]
    else:
        now = quaternions_at(scene.start, scene.rotation, np.array([scene.time]))[:, 0]
    transforms = scene.transform_for(matrix_from_quaternion(now))
    if "ball" in scene.shown:
        ball_rect, rects = _room_with_ball(sheet.free)
        _draw_tiles(sheet, rects, transforms)
        in_ball.draw(ball.ball_space(sheet, ball_rect), now)
    else:
        _draw_tiles(sheet, _room_with_plot(sheet, transforms[0]), transforms)


def _room_with_ball(free: Rect) -> tuple[Rect, list[Rect]]:
    """The ball takes most of the room. The three models are in a column beside it, or in a row below it."""
    if free.width > 1.15 * free.height:
        width, height = min(0.34 * free.width, 0.55 * free.height), free.height / 3
        rects = [Rect(free.right - width, free.y + row * height, width, height) for row in range(3)]
        return free.inset(right=width), [rect.inset(3, 3, 3, 3) for rect in rects]
    width, height = free.width / 3, min(0.3 * free.height, 0.4 * free.width)
    rects = [Rect(free.x + column * width, free.bottom - height, width, height) for column in range(3)]
    return free.inset(bottom=height), [rect.inset(3, 3, 3, 3) for rect in rects]


def _room_with_plot(sheet: Sheet, transform: Array) -> list[Rect]:
    """Puts the plot and the cards on the page, and returns the three tiles."""
    scene, free, speeds = sheet.scene, sheet.free, paths(sheet.scene.start, sheet.scene.rotation).speeds
    # A page that isn't wide has two rows of tiles, with the plot as the fourth.
    squarish = 0.5 * free.height < free.width < 1.35 * free.height
    if squarish and scene.shows("working") and min(free.width, 1.6 * free.height) > 560:
        sheet.add_cards(transform, [], wide_stage=True)
        *rects, fourth = sheet.tiles(4, _HEADER)
        plot.put_as_tile(sheet, fourth, speeds)
        sheet.shown_cards |= {"speeds"}
        return rects
    width = min(300 if sheet.canvas.stands_alone and scene.shows("matrix") else 560, free.width - 70)

    def card(height: float) -> cards.Card:
        return cards.Card(
            [plot.speed_plot(sheet.theme, speeds, scene.time, width, height)], plot.TITLE, is_matrix=False
        )

    sheet.add_cards(transform, [card(84)._replace(brief=lambda: card(40), name="speeds")], wide_stage=True)
    return sheet.tiles(3, _HEADER)


def _draw_tiles(sheet: Sheet, rects: list[Rect], transforms: Array) -> None:
    scene, theme, speeds = sheet.scene, sheet.theme, paths(sheet.scene.start, sheet.scene.rotation).speeds
    centre, lengths, small = np.add(scene.pivot, scene.translation), speeds.mean(axis=1).tolist(), "ball" in scene.shown
    headings = [(_heading(theme, method, lengths), ()) for method in range(3)]
    for method, (tile, noses) in enumerate(zip(sheet.headed(rects, headings), _nose_paths(scene), strict=True)):
        sheet.frame(rects[method])
        transform = transforms[method]
        space = Space(sheet, tile.stage, margin=2 if small else 8, focus=near_model(scene, transform, 1.0))
        space.model(transform, "model" if method == 0 else METHODS[method])
        if not small:
            space.world(labelled=method == 0 and math.hypot(*scene.translation) > FAR, with_axes=False)
            space.body_axes(transform, label_size=12 if method == 0 and min(tile.stage[2:]) > 200 else 0, plain=True)
            if scene.time > 0:
                space.ghost(scene.transform_for(scene.start.matrix), 0.15)
            if scene.time < 1:
                space.ghost(scene.transform, 0.15)
        if scene.shows("arcs"):
            _trail(space, centre, centre + noses, method)
        if scene.shows("arcs") and not small and lengths[0] > 0.05:
            _label_steps(space, centre, centre + noses, speeds[method], method)
        space.finish(*tile.taken)


def _heading(theme: Theme, method: int, lengths: list[float]) -> list[Block]:
    longer = lengths[method] / lengths[0] - 1 if lengths[0] > 0.05 else 0
    path, colour = f"path {degrees(lengths[method])}", colours(theme)[method]
    verdict = blocks.words(path + (f", {longer:.0%} longer" if longer >= 0.005 else ""), 12.5, theme.text)
    small = blocks.words(METHODS[method], 12, colour, bold=True)
    full = blocks.column([blocks.words(METHODS[method], 16, colour, bold=True), verdict])
    return [
        full,
        blocks.column([small, blocks.words(path, 12, theme.text)]),
        small,
        blocks.words(SHORT_NAMES[method], 12, colour, bold=True),
    ]


def _trail(space: Space, centre: Array, points: Array, method: int) -> None:
    """The nose's path, solid as far as it has come, over a fan whose wedges take equal times."""
    done, colour = round(space.scene.time * SAMPLES), colours(space.theme)[method]
    if done < SAMPLES:
        space.line(points[done:], faded(colour, 0.4), 1.4)
    if done:
        space.line(points[: done + 1], colour, 2.4)
    rim = np.vstack([points, centre])[_SHADED_RIM]
    space.stage.patches.append(Patch(np.broadcast_to(centre, rim.shape), rim, faded(colour, 0.22)))
    beads = np.repeat(points[::STRIDE, None], 2, axis=1)
    space.stage.lines.append(Line(beads, colour, 6, name=f"marks {METHODS[method]}"))


def _label_steps(space: Space, centre: Array, points: Array, speeds: Array, method: int) -> None:
    """Says how far the first step of time turns, and how far one in the middle does."""
    space.label("start", points[0], space.theme.quiet, points[2 * STRIDE], 12)
    space.keep_clear(points[::4])
    for step in (0, MARKS // 2):
        turned = speeds[step * STRIDE : (step + 1) * STRIDE].sum() / SAMPLES
        space.label(degrees(turned, 0), points[step * STRIDE + STRIDE // 2], colours(space.theme)[method], centre, 13)


def _controls(scene: Scene) -> list[Control]:
    start = scene.edited(rotation=scene.start.in_order(scene.rotation.order, scene.rotation.extrinsic))
    angles = ", ".join(say.named_angle(start, slot.place) for slot in scene.slots)
    return [
        Switch(
            "The ball of quaternions",
            "ball" in scene.shown,
            lambda scene: scene.edited(shown=scene.shown ^ {"ball"}),
            "Draws the three paths in one ball, with the long way round",
        ),
        Note(f"From {angles} ({say.order_name(scene.rotation)})"),
        Button(
            "Start from the current pose",
            lambda scene: scene.edited(start=scene.rotation),
            "Then move the sliders to set the end",
        ),
    ]


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    example,
    cameras=[(azimuth, elevation) for elevation in (22.0, 40.0) for azimuth in (28.0, 65.0, -15.0, -60.0)],
    awkwardness=_awkwardness,
    controls=_controls,
    model_size=0.7,
)
