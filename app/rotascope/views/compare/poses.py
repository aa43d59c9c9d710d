"""Two poses: A, which was expected, beside B, which came out, with the one turn between them and the likely slip."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.transform import placed
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Rect
from rotascope.scene.relation import Pose
from rotascope.scene.relation_edits import pose_of
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.text.numbers import bracketed, degrees, short
from rotascope.views.compare import named, staging
from rotascope.views.compare.staging import NEAR, Pane
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.declaration import View
from rotascope.views.parts.framing import Bounds, Focus, around_focus
from rotascope.views.parts.sheet import LEGIBLE, Sheet
from rotascope.views.parts.space import Space

if TYPE_CHECKING:
    from rotascope.text.slips import Comparison

_HEADLINES = {
    "same": "The same pose",
    "inverse": "Inverted or transposed",
    "w-misplaced": "w at the wrong end",
    "order": "Another order",
    "units": "Degrees and radians mixed up",
    "axes": "Other axes",
    "offset": "Off by quarter or half turns",
    "product-order": "Turn and move in the other order",
    "two-slips": "Two slips together",
}
_ADVICE = "Copy the pose that you got, and press Paste beside “B, got”.\nOn the command line, add --against."
_NO_TURN, _NO_MOVE = 0.05, 5e-4
"""Less than these, in degrees and in units, would be shown as 0."""


def comparison(scene: Scene) -> "Comparison | None":
    from rotascope.text.slips import compare

    return compare(pose_of(scene), scene.against, (scene.convention,)) if scene.against else None


def example(scene: Scene) -> Scene:
    """A matrix whose rows were taken for its columns."""
    expected = staging.posed(scene, (-20, -45, 0))
    return expected.edited(against=Pose(expected.rotation.afresh().with_matrix(expected.rotation.matrix.T)))


def captions(scene: Scene) -> list[str]:
    if not (found := comparison(scene)):
        return ["There is no second pose yet"]
    steps = []
    if found.distance >= _NO_MOVE:
        steps.append(f"A moves {short(found.distance)} to B's position")
    if found.angle >= _NO_TURN:
        steps.append(f"One turn of {degrees(found.angle)} about the violet axis takes A to B")
    return steps or ["There is nothing to turn or move"]


def summary(scene: Scene) -> str:
    if not (found := comparison(scene)):
        return "Give a second pose, to see the turn between them and the likely slip"
    if found.angle < _NO_TURN:
        turn = "B faces the same way as A"
    else:
        turn = f"B is one turn of {degrees(found.angle)} from A, the grey ghost"
    return turn if found.distance < _NO_MOVE else f"{turn}, and is {short(found.distance)} away"


def _focus(scene: Scene, position: Array) -> Focus:
    """Two poses that are near each other share one framing, so that the move between them shows."""
    ends, reach = [scene.transform[:3, 3]], staging.point_reach(scene)
    if scene.against and math.dist(ends[0], scene.against.translation) <= NEAR:
        ends.append(np.array(scene.against.translation))
    elif scene.against:
        ends = [position]
    return staging.focus_round(ends[0], [(ends[-1], reach), (ORIGIN, 0.3)], reach)


def bounds(scene: Scene) -> Bounds:
    return around_focus(_focus(scene, scene.transform[:3, 3]))


def awkwardness(scene: Scene, eye: Array) -> float:
    found = comparison(scene)
    if not found or found.angle < _NO_TURN:
        return 0
    from_behind = 1 if eye @ scene.tool.basis[:, 2] < 0 else 0
    noses = [pose.rotation.matrix @ scene.tool.basis[:, 2] for pose in (scene, scene.against) if pose]
    head_on = sum(abs(float(nose @ eye)) > 0.85 for nose in noses)
    return staging.end_on(np.array(found.world_axis), eye) + 0.25 * head_on + from_behind


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, found, expected = sheet.theme, comparison(scene), scene.transform
    if found:
        staging.add_card(sheet, _verdicts(sheet, found))
    entries = staging.pose_entries(sheet, *filter(None, (pose_of(scene), scene.against)))
    left, right = staging.side_by_side(
        sheet,
        Pane("A, expected", theme.text, entries=entries[0]),
        Pane("B, got", theme.text if found else theme.quiet, entries=entries[1] if found else ()),
    )
    space = staging.stage(sheet, left, _focus(scene, expected[:3, 3]))
    _draw_pose(space, expected, "model")
    guides.target(space, expected)
    if found and scene.against:
        _draw_result(sheet, right, found, scene.against)
    else:
        _advise(sheet, right)


def _draw_pose(space: Space, transform: Array, name: str) -> None:
    staging.ground(space)
    space.model(transform, name)
    space.body_axes(transform, label_size=12 if staging.is_roomy(space) else 0, plain=True)
    staging.model_point(space, transform, space.scene.point)


def _draw_result(sheet: Sheet, rect: Rect, found: "Comparison", result: Pose) -> None:
    """A's copy moves to B's position, leaves a ghost there, and turns."""
    scene, theme, expected = sheet.scene, sheet.theme, sheet.scene.transform
    shares = timeline.progress(scene.time, len(captions(scene)))
    start, axis, angle = expected[:3, 3], np.array(found.world_axis), found.angle * shares[-1]
    at = start + shares[0] * (result.translation - start)
    turned = matrix_from_axis_angle(axis, math.radians(angle)) @ expected[:3, :3]
    transform = result.transform if scene.time == 1 else placed(turned, at)

    space = staging.stage(sheet, rect, _focus(scene, at))
    _draw_pose(space, transform, "got")
    moved = math.dist(start, at)
    if found.distance > NEAR and moved > 1:
        staging.point_away(space, at, start, "A", theme.text)
    elif moved > 0.02:
        space.dot(start, theme.text, "A's position")
        space.dashes(start, at, theme.text, 1.8, "move")
        space.label(f"A, {short(moved, 2)} away", start, theme.text, at, 13)
    if found.angle < _NO_TURN:
        return
    if angle > 0.5:
        space.ghost(placed(expected[:3, :3], at), 0.26)
    guides.rotation_axis(space, at, 1.0, "axis", behind=0.9, axis=axis)
    # The arc follows the nose, unless the turn hardly moves it.
    left, up, nose = (expected[:3, :3] @ scene.tool.basis).T
    tip = nose if abs(nose @ axis) < 0.8 else min(left, up, key=lambda arm: abs(arm @ axis))
    along = (tip @ axis) * axis
    text = staging.arc_text(angle, found.angle)
    space.arc(at + 0.82 * along, axis, 0.82 * (tip - along), angle, theme.accent, text, fill=1)


def _advise(sheet: Sheet, rect: Rect) -> None:
    for size in (15, 13, LEGIBLE):
        block = blocks.paragraph(_ADVICE, size, sheet.theme.accent, min(rect.width - 20, 22 * size), "centre")
        if block.height <= rect.height:
            sheet.put(block, rect.x + (rect.width - block.width) / 2, rect.y + (rect.height - block.height) / 2)
            return


def _verdicts(sheet: Sheet, found: "Comparison") -> Iterator[cards.Card]:
    """The slip, its remedy and the turn's numbers, in ever less room."""
    theme, causes = sheet.theme, found.causes

    def text(words: str, size: float = cards.SIZE) -> Block:
        return staging.card_text(sheet, words, theme.text, size)

    def card(*parts: Block) -> cards.Card:
        return cards.Card([blocks.column(parts, 4, "centre")], is_matrix=False, name="verdict")

    colour = theme.error if causes and causes[0].kind != "same" else theme.text
    title = _HEADLINES[causes[0].kind] if causes else "No known slip"
    headline = blocks.words(title, 18, colour, bold=True)
    first, numbers = causes[0].sentence if causes else found.remark, _numbers(sheet, found)
    if len(causes) > 1:
        listed = [text(f"{rank}. {cause.sentence}") for rank, cause in enumerate(causes, 1)]
        yield card(blocks.words(f"{title}, or another slip", 18, theme.error, bold=True), *listed, numbers)
        others = dict.fromkeys(_HEADLINES[cause.kind] for cause in causes[1:])
        first += f" {len(causes) - 1} more can fit: {'; '.join(other[0].lower() + other[1:] for other in others)}."
    yield card(headline, text(first), numbers)
    yield card(blocks.words(title, 14, colour, bold=True), text(first, 12), numbers)
    verdict = f"{title}, or another slip" if len(causes) > 1 else title
    yield card(blocks.words(title, 14, colour, bold=True), text(first, LEGIBLE))
    yield card(blocks.words(verdict, 14, colour, bold=True))
    yield card(staging.card_text(sheet, verdict, colour, 12))


def _numbers(sheet: Sheet, found: "Comparison") -> Block:
    theme = sheet.theme
    parts = [staging.named(theme, "turn", degrees(found.angle, 2), theme.accent)]
    if found.angle:
        parts += [
            staging.named(theme, "world axis", bracketed(found.world_axis), theme.accent),
            staging.named(theme, "A's own axis", bracketed(found.body_axis), theme.accent),
        ]
    return staging.card_row(sheet, [*parts, staging.named(theme, "distance", short(found.distance))], 16)


VIEW = View(captions, bounds, draw, summary, example, awkwardness=awkwardness, poses=named.two_poses)
