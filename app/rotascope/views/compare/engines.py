"""Between engines: one physical pose in two worlds, which differ only in where their axes point."""

import math
from collections.abc import Iterator
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.between import turn_between
from rotascope.core.conventions import CONVENTIONS, Convention
from rotascope.core.euler import AXES
from rotascope.core.frames import FRAMES, LETTERS, Frame, basis_change, frame_of
from rotascope.models.built_in import repainted
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.mesh import Mesh
from rotascope.scene.edits import unposed
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.relation_edits import holds, pose_of, source_pose, tool_of
from rotascope.scene.relation_inputs import as_input, as_result, input_scene, showing, with_frames, with_input_pose
from rotascope.scene.rotation import vector
from rotascope.scene.scene import BUILT_IN_MODELS, ORIGIN, Scene
from rotascope.text.frames import frame_notes, frame_title, quaternion_map, shortcuts
from rotascope.text.numbers import bracketed
from rotascope.views.compare import named, staging
from rotascope.views.compare.staging import NEAR, Pane
from rotascope.views.parts import cards, timeline
from rotascope.views.parts.declaration import Angles, Choice, StripControl, View
from rotascope.views.parts.framing import Bounds, Focus, around_focus
from rotascope.views.parts.sheet import LEGIBLE, Sheet
from rotascope.views.parts.space import ZERO, Space

_standing: WeakKeyDictionary[Mesh, dict[str, Mesh]] = WeakKeyDictionary()


FRAME_TITLES = {name: frame_title(name) for name in FRAMES}


def usual_frames(convention: str) -> tuple[str, str]:
    """From this convention into a well-known tool whose axes differ plainly from its own."""
    return convention, "ros" if CONVENTIONS[convention].up == "+Y" else "unity"


def frames_of(scene: Scene) -> tuple[str, str]:
    assert scene.relation and scene.relation.frames
    return scene.relation.frames


def _frames(scene: Scene) -> tuple[Frame, Frame]:
    source, into = map(frame_of, frames_of(scene))
    return source, into


def example(scene: Scene) -> Scene:
    """One physical pose, between whichever frames are chosen. Its angles are round in the source's own order."""
    chosen = as_input(scene).relation
    frames = (chosen and chosen.frames) or usual_frames(scene.convention)
    tool = frames[0] if frames[0] in CONVENTIONS else "ros"
    pose = staging.sample(CONVENTIONS[tool], (-15, -30, 20), (-1, 1.5, 0.5))
    blank = showing(unposed(scene), Relation("frames", frames=frames))
    if tool != frames[0]:
        matrix = basis_change(tool, frames[0]).transform(pose.transform)
        pose = Pose(scene.rotation.afresh().with_matrix(matrix[:3, :3]), vector(matrix[:3, 3]))
    return with_input_pose(blank, pose)


def _strip(scene: Scene) -> list[StripControl]:
    source, into = frames_of(scene)
    sources = {name: f"From {title}" for name, title in {source: frame_title(source), **FRAME_TITLES}.items()}
    targets = {name: f"Into {title}" for name, title in {into: frame_title(into), **FRAME_TITLES}.items()}
    return [
        Choice("From", source, sources, lambda scene, frame: with_frames(scene, frame, into)),
        Choice("Into", into, targets, lambda scene, frame: with_frames(scene, source, frame)),
        Angles(),
    ]


def captions(scene: Scene) -> list[str]:
    source, into = _frames(scene)
    whose, old, new = (
        ("The model's own ", source.body, into.body)
        if source.world == into.world and source.body != into.body
        else ("", source.world, into.world)
    )
    return [
        f"{whose}+{axis} points {LETTERS[before]} in both"
        if before == after
        else f"{whose}+{axis} pointed {LETTERS[before]}, and now points {LETTERS[after]}"
        for axis, before, after in zip(AXES, old, new, strict=True)
    ]


def summary(scene: Scene) -> str:
    source, into = _frames(scene)
    if source.letters == into.letters:
        return "These two have the same axes, so the position and the quaternion stay as they are"
    return "One pose in two worlds: other axes, so other numbers"


def _focus(scene: Scene, frame: Frame, position: Array) -> Focus:
    """Holds the axes of both worlds, so that the two tiles are framed alike."""
    reach = staging.point_reach(scene)
    if math.hypot(*position) > NEAR:
        return staging.focus_round(position, reach=max(reach, 1.25))
    tips = [tip for each in _frames(scene) for tip in basis_change(each.world, frame.world).world.T]
    spheres = (Bounds(ORIGIN, 0.3), *(Bounds(vector(tip), 0.35) for tip in tips))
    corners = staging.corners(_world(frame.world), np.eye(4), position)
    spheres += (Bounds(vector(corners[2]), 0.2),)
    return staging.focus_round(position, reach=reach if _shows_bodies(scene) or scene.point else 0.85) + spheres


def _shows_bodies(scene: Scene) -> bool:
    """The model's own axes are drawn only where they aren't named like the world's."""
    return any(frame.world != frame.body for frame in _frames(scene))


def bounds(scene: Scene) -> Bounds:
    return around_focus(_focus(scene, _frames(scene)[1], as_result(scene).transform[:3, 3]))


def awkwardness(scene: Scene, eye: Array) -> float:
    """From behind, an axis that points right does so on the page."""
    return float(eye @ scene.tool.basis[:, 2])


def draw(scene: Scene, sheet: Sheet) -> None:
    (source, into), given, result = _frames(scene), input_scene(scene), as_result(scene)
    before, after = source_pose(scene) if holds(scene) else pose_of(given), pose_of(result)
    change, shares = basis_change(source.name, into.name), timeline.progress(scene.time, 3)
    staging.add_card(sheet, _cards(sheet, source, into, before, after))
    # The second quaternion has the sign that the shortcut gives it.
    quaternion = np.roll(before.rotation.unit_quaternion, -1)
    left, right = staging.side_by_side(
        sheet,
        _pane(sheet, source, before, quaternion),
        _pane(sheet, into, after, quaternion_map(change, keeping_w=True) @ quaternion),
    )

    space = staging.stage(sheet, right, _focus(scene, into, after.transform[:3, 3]), _world(into.world))
    _draw_world(space, into, after, "model", _swung(change.world, shares), _swung(change.body, shares))
    staging.model_point(space, after.transform, result.point)
    space = staging.stage(sheet, left, _focus(scene, source, before.transform[:3, 3]), _world(source.world))
    _draw_world(space, source, before, "source", np.eye(3), np.eye(3))
    staging.model_point(space, before.transform, given.point)


def _swung(change: Array, shares: list[float]) -> Array:
    """Rows: each axis on its way from where it pointed to where it points now, in the new axes."""
    rows = np.eye(3)
    for axis, share in enumerate(shares):
        if share < 1:
            turn = turn_between(change[:, axis], rows[axis])
            rows[axis] = matrix_from_axis_angle(turn.axis, share * turn.angle) @ change[:, axis]
    return rows


def _draw_world(space: Space, frame: Frame, pose: Pose, name: str, axes: Array, body_axes: Array) -> None:
    scene, transform = space.scene, pose.transform
    position, far = transform[:3, 3], math.hypot(*pose.translation) > NEAR
    space.world(with_axes=False)
    space.model(transform, name, mesh=_mesh(space.sheet, frame))
    if not scene.shows("axes"):
        return
    origin = position if far else ZERO
    for axis, (direction, letter) in enumerate(zip(axes, frame.world, strict=True)):
        colour, arrived = space.theme.axes[axis], direction[axis] == 1
        space.vector(origin, origin + direction, colour, f"world{axis}")
        text = f"{AXES[axis]} {LETTERS[letter]}" if arrived else AXES[axis]
        space.badge(text, origin + direction, colour, origin, 13 if staging.is_roomy(space) else LEGIBLE)
    if _shows_bodies(scene):
        for axis, direction in enumerate(body_axes @ transform[:3, :3].T):
            tip, colour = position + 0.95 * direction, space.theme.axes[axis]
            space.dashes(position, tip, colour, 2, f"body{axis}")
            space.head(tip, direction, 0.09 * space.unit, colour)
            space.label(f"own {AXES[axis]}", tip, colour, position, 12)
    if not far and np.array_equal(axes, np.eye(3)):
        staging.legs(space, np.eye(4), position)


@cache
def _world(letters: str) -> Convention:
    """A convention that stands a world with these axes upright. Its angles have no meaning."""
    frame = frame_of(letters)
    up, forward = (
        next(f"{'+' if part > 0 else '-'}{axis}" for axis, part in zip(AXES, direction, strict=True) if part)
        for direction in frame.world_basis.T[1:]
    )
    return CONVENTIONS["opengl"]._replace(up=up, forward=forward, left_handed=frame.left_handed)


def _mesh(sheet: Sheet, frame: Frame) -> Mesh:
    """The model as it is built for this frame: along its body's axes, and painted in their colours."""
    turn = frame.body_basis @ sheet.scene.tool.basis.T
    if turn.trace() == 3:
        return sheet.mesh
    copies, key = _standing.setdefault(sheet.mesh, {}), f"{sheet.scene.convention} {frame.body}"
    if key not in copies:
        # Two frames are shown at a time, and a large model has too many copies to keep them all.
        if len(copies) > 2:
            del copies[next(iter(copies))]
        painted = repainted(sheet.mesh, turn) if sheet.scene.model.source in BUILT_IN_MODELS else sheet.mesh
        copies[key] = painted.turned(turn)
    return copies[key]


def _pane(sheet: Sheet, frame: Frame, pose: Pose, quaternion: Array) -> Pane:
    theme = sheet.theme
    entries = [
        staging.value_entry(theme, "position", bracketed(pose.translation)),
        staging.value_entry(theme, "q", bracketed(quaternion, 3)),
    ]
    if tool := tool_of(frame.name, sheet.scene.convention):
        entries.insert(1, staging.angles_entry(theme, CONVENTIONS[tool], pose.rotation))
    return Pane(frame_title(frame.name), theme.text, f"{'left' if frame.left_handed else 'right'}-handed", entries)


def _cards(sheet: Sheet, source: Frame, into: Frame, before: Pose, after: Pose) -> Iterator[cards.Card]:
    """The change of basis, its shortcut and any notes, in ever less room."""
    theme, change = sheet.theme, basis_change(source.name, into.name)
    *formulas, reading = shortcuts(source.name, into.name)
    notes = frame_notes(source.name, into.name)

    def matrix(name: str, values: Array) -> Block:
        body = cards.numbers(values, theme.axis_text, theme.quiet, 0)
        return blocks.row([blocks.words(f"{name} =", cards.SIZE, theme.text), body], 6)

    def card(*parts: Block, note_size: float = 0) -> cards.Card:
        told = [staging.card_text(sheet, " ".join(notes), theme.warning, note_size)] if notes and note_size else []
        return cards.Card([blocks.column([*parts, *told], 5, "centre")], name="formula")

    def shortcut(size: float) -> list[Block]:
        return [blocks.words(formula, size, theme.accent, bold=True) for formula in formulas]

    if np.array_equal(*change):
        product, matrices = "M′ = C · M · C⁻¹", [matrix("C", change.world)]
    else:
        product, matrices = "M′ = W · M · B⁻¹", [matrix("world W", change.world), matrix("body B", change.body)]
    key = blocks.words(reading, 12, theme.quiet)
    rules = blocks.column([blocks.words(product, 14, theme.text), *shortcut(15), key])
    if sheet.canvas.stands_alone:
        # The window has these two in its right panel.
        given, result = (
            staging.named_matrix(theme, *each) for each in (("M", before.transform), ("M′", after.transform))
        )
        yield card(blocks.row([given, *matrices, rules, result], 30), note_size=12)
    yield card(blocks.row([*matrices, rules], 26), note_size=12)
    yield card(blocks.row(matrices, 18), rules, note_size=12)
    brief = staging.card_row(sheet, shortcut(cards.SIZE), 16)
    yield card(brief, key, note_size=12)
    if notes:
        yield card(brief, note_size=LEGIBLE)
    yield card(brief)


VIEW = View(
    captions, bounds, draw, summary, example, awkwardness=awkwardness, strip=_strip, poses=named.between_engines
)
