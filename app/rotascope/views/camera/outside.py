"""The camera from outside: its axes, its target, its frustum and the model, wherever the timeline has taken them."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from rotascope.core.arrays import Array, length
from rotascope.core.euler import AXES
from rotascope.models.built_in import built_in_model
from rotascope.picture import blocks
from rotascope.picture.flattening import invertible
from rotascope.picture.mesh import Mesh
from rotascope.picture.picture import Line, Patch, Rect, Solid
from rotascope.picture.theme import WHITE, Colour, faded
from rotascope.scene import viewer_edits
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import LENSES, Lens
from rotascope.text.lenses import distance_text, stand_in_note
from rotascope.text.numbers import short
from rotascope.views.camera.frustum import Frustum, carried
from rotascope.views.camera.ground import ground
from rotascope.views.camera.numbers import Followed
from rotascope.views.camera.rig import RIM, Moment, Rig, copies_of, focus_of
from rotascope.views.parts import guides
from rotascope.views.parts.sheet import LEGIBLE, Sheet
from rotascope.views.parts.space import ZERO, Edit, Space, cross

_SLIMMER = 0.55
"""The scene is long and thin, so dots and arrows that suit its bounding sphere would be too fat."""
_BODY = 0.4
BODY_CORNERS = np.array([(x, y, z) for x in (-0.25, 0, 0.25) for y in (-0.12, 0.2) for z in (0.15, 0.4)])
_ROUND = [0, 1, 2, 3, 0]
_CRAMPED, _ROOMY = 42, 80
"""Lengths of the camera's arrows on the page. Below the first it has only letters, and above the second words."""
_TINY = 110
"""A stage narrower or lower than this would be buried by its labels, and has none."""
_GRIPS = 120
_grips: WeakKeyDictionary[Mesh, Array] = WeakKeyDictionary()


def draw(
    sheet: Sheet, rect: Rect, rig: Rig, moment: Moment, model: Array, point: Followed | None, aiming: bool
) -> None:
    space = Space(sheet, rect, margin=16, focus=focus_of(rig, moment))
    space.unit *= _SLIMMER
    if min(rect.width, rect.height) < _TINY:
        space.scene = space.scene.edited(hidden=space.scene.hidden | {"labels"})
    pose = rig.pose_at(moment.slid, moment.turned)
    from_world = pose @ rig.view if moment.is_moved else np.eye(4)
    # The eye has no place in NDC, so the camera and the ground fade as the cube begins to form.
    presence = max(1 - 5 * moment.cubed, 0)
    if rig.frustum and moment.cubed:
        _squeezed_model(space, rig.frustum, moment.cubed, rig.view @ model, "model")
        for copy in copies_of(space.scene):
            _squeezed_model(space, rig.frustum, moment.cubed, rig.view @ copy, "copy")
        if point and rig.frustum.can_squeeze(point.eye):
            _point(space, carried(rig.frustum.squeeze(moment.cubed), point.eye), ZERO)
        _cube_axes(space, rig.frustum, moment.cubed)
    else:
        _model(space, rig, moment, from_world @ model, aiming)
        for copy in copies_of(space.scene):
            space.model(from_world @ copy, "copy")
        if point:
            _point(space, carried(from_world, point.world), (from_world @ model)[:3, 3])
    if rig.frustum and moment.rows > 0.5:
        _frustum(space, rig, rig.frustum, moment, pose)
    if presence:
        _world(space, rig, moment, from_world, presence)
        space.stage.solids.append(Solid(camera_body(), pose @ np.diag([presence * rig.arm] * 3 + [1]), WHITE, "camera"))
    if not moment.cubed:
        space.keep_clear(carried(pose, rig.arm * BODY_CORNERS))
        _camera_axes(space, rig, moment, pose)
        _gaze(space, rig, moment, pose)
    space.finish(*_put_footnotes(sheet, rect, rig, moment))


def _put_footnotes(sheet: Sheet, rect: Rect, rig: Rig, moment: Moment) -> list[Rect]:
    """They lie over the stage's corner, so that the stage stays put when one comes or goes during a drag."""
    notes = [(stand_in_note(rig.viewer, brief=rect.width < 420), 13.0, sheet.theme.warning)]
    if rig.arm > 1 and not moment.cubed and sheet.scene.shows("axes"):
        notes.append((f"The unit vectors s, u and f are drawn {short(rig.arm)} units long", LEGIBLE, sheet.theme.quiet))
    taken, bottom = [], rect.bottom
    for text, size, colour in notes:
        if text and sheet.scene.shows("labels"):
            words = blocks.paragraph(text, size, colour, rect.width - 6)
            block = blocks.plate(words, faded(sheet.theme.background, 0.8), 3, 0, 4)
            if block.width <= rect.width and bottom - block.height > rect.y + rect.height / 2:
                bottom -= block.height
                taken.append(sheet.put(block, rect.x, bottom))
    return taken


def _world(space: Space, rig: Rig, moment: Moment, from_world: Array, presence: float) -> None:
    """The ground moves with the world. The axes stay, and become those of eye space."""
    theme, lines = space.theme, space.stage.lines
    if space.scene.shows("grid"):
        segments, opacity = ground(rig, space.tool)
        segments = carried(from_world, segments) if moment.is_moved else segments
        lines.append(Line(segments, faded(theme.world, 0.34 * presence), 1, opacity, "grid"))
    if space.scene.shows("grid") and (rig.holds_origin or moment.slid > 0.999):
        axes = np.stack([np.zeros((3, 3)), 1.5 * rig.arm * np.eye(3)], axis=1)
        lines.append(Line(axes, faded(theme.world, presence), 1.2, name="world axes"))
        if presence == 1 and (moment.is_moved or _arm_on_page(space, rig) > _CRAMPED):
            for letter, tip in zip(AXES, axes[:, 1], strict=True):
                space.label(letter, tip, theme.quiet, ZERO, 12.5, priority=3, plate=False)
    if rig.holds_origin and moment.is_moved and not (moment.turned or moment.returned):
        _slide(space, rig, moment.slid)
    elif not rig.holds_origin and moment.slid < 0.999:
        _far_off(space, rig, "origin", (1 - moment.slid) * rig.pose[:3, 3], ZERO)


def _slide(space: Space, rig: Rig, share: float) -> None:
    """The eye's path so far. Its arrowhead is in the middle, where the camera doesn't hide it."""
    start, colour = rig.pose[:3, 3], space.theme.text
    if (distance := math.hypot(*start)) * share > 0.5 * rig.arm:
        middle = (1 - share / 2) * start
        space.line(np.array([start, (1 - share) * start]), colour, 1.8, "slide")
        space.head(middle, start / -distance, 0.17 * space.unit, colour)
        space.label("T(−eye)", middle, colour, middle - rig.pose[:3, 1])


def _far_off(space: Space, rig: Rig, name: str, eye: Array, place: Array) -> None:
    """Points from the eye to something that is out of the picture."""
    distance, colour = math.dist(eye, place), space.theme.quiet
    if distance > 2 * rig.arm:
        direction = (place - eye) / distance
        tip = eye + 1.15 * rig.arm * direction
        space.dashes(eye, tip, colour, 1.6, f"to the {name}")
        space.head(tip, direction, 0.14 * space.unit, colour)
        space.label(f"{name}, {short(distance, 1)} away", tip, colour, eye, 13)


def _model(space: Space, rig: Rig, moment: Moment, transform: Array, aiming: bool) -> None:
    mesh, centre = space.sheet.mesh, transform[:3, 3]
    space.model(transform, "model" if rig.holds_model else "far model")
    if not rig.holds_model:
        _far_off(space, rig, "model", (1 - moment.slid) * rig.pose[:3, 3], centre)
    elif rig.arm > 2 * rig.radius:
        space.label("model", centre, space.theme.text)
    # A copy isn't at the chain's end, so neither the pose's axes nor a last move would be its own.
    if moment.is_moved or space.sheet.shown_matrix:
        return
    lit = space.sheet.canvas.lit
    if aiming or any(f"column{axis}" in lit for axis in range(3)):
        space.body_axes(space.scene.transform, 1.3 * rig.radius, 12, plain=True)
    guides.target(space, transform)
    if mesh not in _grips:
        faces = mesh.triangles[:: max(len(mesh.triangles) // (20 * _GRIPS), 1)]
        _grips[mesh] = np.vstack([ZERO, _spread_over(mesh.positions[faces].astype(float))])

    def edit(scene: Scene, place: Array) -> Scene:
        return viewer_edits.with_model_at(scene, np.array(guides.tidy_place(space, place)))

    space.handle("model", _grips[mesh] @ transform[:3, :3].T + centre, edit)


def _spread_over(corners: Array) -> Array:
    """Points spread evenly over (n, 3, 3) triangles, by which to take hold of a model anywhere."""
    areas = np.cumsum(length(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])))
    chosen = corners[np.searchsorted(areas, np.linspace(0, areas[-1], _GRIPS))]
    weights = np.abs(np.sin(np.arange(1, 3 * _GRIPS + 1) ** 2)).reshape(-1, 3, 1)
    return (chosen * weights).sum(axis=1) / weights.sum(axis=1)


def _point(space: Space, at: Array, origin: Array) -> None:
    space.dot(at, space.theme.warning, "P", ringed=True)
    space.keep_clear(at + 0.08 * space.unit * RIM)
    space.label("P", at, space.theme.warning, origin, priority=0)


def _squeezed_model(space: Space, frustum: Frustum, share: float, modelview: Array, name: str) -> None:
    """The mesh itself is bent, since a solid's transform can't be projective."""
    mesh, squeeze = space.sheet.mesh, frustum.squeeze(share)
    modelview[:3, :3] = invertible(modelview[:3, :3], 1e-4)
    seen = mesh.positions @ modelview[:3, :3].T + modelview[:3, 3]
    kept = frustum.can_squeeze(seen)
    seen[~kept] = frustum.ends.mean(axis=(0, 1))
    # A normal belongs to a plane, and planes follow the inverse transpose.
    planes = np.column_stack([mesh.normals, -(mesh.normals * mesh.positions).sum(axis=1)])
    normals = planes @ np.linalg.pinv(squeeze @ modelview, 0)[:, :3]
    # A face with a corner that was left out shrinks to nothing.
    triangles = np.where(kept[mesh.triangles].all(axis=1, keepdims=True), mesh.triangles, np.uint32(0))
    if np.linalg.slogdet(squeeze @ modelview).sign < 0:
        triangles = triangles[:, ::-1]
    bent = replace(
        mesh,
        positions=carried(squeeze, seen).astype(np.float32),
        normals=(normals / np.maximum(length(normals), 1e-300)[:, None]).astype(np.float32),
        triangles=np.ascontiguousarray(triangles),
        closed=mesh.closed and bool(kept.all()),
    )
    space.stage.solids.append(Solid(bent, np.eye(4), WHITE if space.scene.shows("model") else faded(WHITE, 0), name))


def _cube_axes(space: Space, frustum: Frustum, share: float) -> None:
    if share > 0.8 and space.scene.shows("axes"):
        for axis, direction in enumerate(np.diag(frustum.signs)):
            colour, reach = space.theme.axes[axis], 1 + 0.55 * (5 * share - 4)
            space.vector(direction, reach * direction, colour, f"ndc{axis}")
            start = frustum.lens.depth_range[0] if axis == 2 else -1
            space.dashes(start * direction, direction, faded(colour, 0.6 * (5 * share - 4)), 1.1)
            space.badge("xyz"[axis], reach * direction, colour, ZERO, 13)


def _frustum(space: Space, rig: Rig, frustum: Frustum, moment: Moment, pose: Array) -> None:
    ends, optics, eye = rig.frustum_ends(moment), frustum.lens.optics, pose[:3, 3]
    stage, colour = space.stage, faded(space.theme.ghost, 2 * moment.rows - 1)
    stage.lines.append(Line(ends.swapaxes(0, 1), faded(colour, 0.85), 1.4, name="frustum"))
    stage.patches.append(Patch(ends[0, _ROUND], ends[1, _ROUND], faded(colour, 0.035)))
    if optics and optics.is_perspective and not moment.cubed:
        stage.lines.append(Line(np.array([(eye, corner) for corner in ends[0]]), faded(colour, 0.4), 1, name="rays"))
    # The two corners of the upper edge, which are the picture's lower ones if it is upside down.
    upper = 0 if optics and optics.bottom > optics.top else 2
    for index, (corners, name) in enumerate(zip(ends, frustum.edges.names, strict=True)):
        outline, depth = corners[_ROUND], float(frustum.edges.depths[index, 0])
        top, middle = (corners[upper] + corners[upper + 1]) / 2, (corners[0] + corners[2]) / 2
        text = f"{name} {_depth_text(frustum.lens, depth)}" if optics and not moment.cubed else name
        if moment.cubed == 1:
            text = f"{name}: z = {short(frustum.ndc_depth(index))}"
        elif frustum.is_cut[index]:
            # The plane is beyond the picture, so the frustum ends in a dashed cut.
            for start, end in pairwise(outline):
                space.dashes(start, end, faded(colour, 0.6), 1, "cut")
            onward = "on without end" if math.isinf(depth) else f"on to {text}"
            space.label(onward, top, space.theme.quiet, middle, 13, priority=2)
            continue
        space.line(outline, colour, 1.8, name)
        stage.patches.append(Patch(corners[:2], corners[:1:-1], faded(colour, 0.16 if name == "near" else 0.08)))
        if f"lens {name}" in space.sheet.canvas.lit:
            space.glow(outline, 9)
        if not moment.cubed and math.dist(top, eye) < 0.4 * rig.arm:
            # The plane is lost among the camera's arrows, so its label stands off.
            top = eye + rig.arm * (0.45 * pose[:3, 1] + 0.8 * pose[:3, :3] @ rig.ahead)
            space.line(np.array([middle, top]), colour, 1)
        elif frustum.lens.kind in LENSES and not moment.is_moved:
            _knob(space, rig, name, depth, top, colour)
        space.label(text, top, space.theme.quiet, middle, 13, priority=2)


def _depth_text(lens: Lens, depth: float) -> str:
    return distance_text(depth) if lens.kind == "matrix" else short(depth)


def _knob(space: Space, rig: Rig, name: str, depth: float, at: Array, colour: Colour) -> None:
    """Moves the near or the far plane. It runs along the frustum's top, unless the plane keeps its size."""
    lens = rig.viewer.lens
    keeps_size = lens.kind == "ortho" or (lens.kind, name) == ("frustum", "near")
    run = -rig.pose[:3, 2] if keeps_size else (at - rig.pose[:3, 3]) / depth
    index, speed = LENSES[lens.kind].index(name), math.hypot(*run)

    def edit(scene: Scene, moved: float) -> Scene:
        return viewer_edits.slid(scene, index, guides.tidy_place(space, np.full(3, depth + moved / speed))[0])

    space.dot(at, colour, f"{name} knob")
    space.handle(f"lens {name}", at, edit, axis=run / speed)


def _gaze(space: Space, rig: Rig, moment: Moment, pose: Array) -> None:
    """What gluLookAt is given: the eye, the target and up."""
    colour, eye = space.theme.accent, pose[:3, 3]
    target = eye - rig.distance * pose[:3, 2]
    given = pose[:3, :3] @ rig.given_up
    tip, up = eye + given, given / math.hypot(*given)
    if moment.gaze:
        reach = moment.gaze * (rig.distance if rig.holds_target else rig.reach)
        space.dashes(eye, eye - reach * pose[:3, 2], colour, 1.4, "gaze")
    ringed = not moment.is_moved and min(space.stage.rect[2:]) >= _TINY
    space.dot(eye, colour, "eye", ringed=ringed)
    is_cramped = _arm_on_page(space, rig) <= _CRAMPED
    if not is_cramped and space.scene.shows("labels"):
        foot = eye - 0.42 * rig.arm * pose[:3, 1]
        space.line(np.array([eye, foot]), colour, 1)
        space.label("eye", foot, colour, eye + pose[:3, 1], priority=0)
    if rig.holds_target:
        space.dot(target, colour, "target", ringed=ringed)
        # A target is usually inside the model, and its label hangs below so as not to cover that.
        covered = math.dist(rig.model, (0, 0, -rig.distance)) < 0.7 * rig.radius
        foot = target - 0.7 * rig.radius * pose[:3, 1] if covered else target
        if space.scene.shows("labels"):
            space.line(np.array([target, foot]), colour, 1)
            space.label("target", foot, colour, target + pose[:3, 1])
    if moment.is_moved:
        return
    space.dashes(eye, tip, colour, 2, "given up")
    space.head(tip, up, 0.15 * space.unit, colour, "given up")
    away = eye + 0.8 * given - 0.6 * rig.arm * pose[:3, 2]
    if not is_cramped:
        space.label("up, as given" if _is_roomy(space, rig) else "up", tip, colour, away, 13, priority=0)
    space.handle("eye", eye, _place_edit(space, "eye"))
    if rig.holds_target:
        space.handle("target", target, _place_edit(space, "target"))
    space.handle(
        "up", tip, lambda scene, at: viewer_edits.dragged(scene, "up", vector(((at - eye) / rig.arm).round(2)))
    )
    if moment.side and not moment.up:
        # The plane that the side is at right angles to.
        _fan(space, eye, -rig.arm * pose[:3, 2], given, faded(space.theme.axes[0], 0.2))
    elif moment.up and not moment.rows:
        _fan(space, eye, -rig.arm * pose[:3, 2], rig.arm * pose[:3, 0], faded(space.theme.axes[1], 0.2))


def _fan(space: Space, corner: Array, one: Array, other: Array, colour: Colour) -> None:
    edge = np.array([corner, corner + one])
    space.stage.patches.append(Patch(edge, edge + other, colour))


def _place_edit(space: Space, part: str) -> Edit:
    return lambda scene, place: viewer_edits.dragged(scene, part, guides.tidy_place(space, place))


def _camera_axes(space: Space, rig: Rig, moment: Moment, pose: Array) -> None:
    if not space.scene.shows("axes"):
        return
    eye, (side, up, back) = pose[:3, 3], pose[:3, :3].T
    # The gaze swings round to become −f.
    swing = math.pi * moment.rows
    third = -math.cos(swing) * back + math.sin(swing) * cross(back, up)
    arrows = (
        ("side", "s", side, moment.side),
        ("true up", "u", up, moment.up),
        ("back", "−f", third, 1) if moment.rows > 0.5 else ("gaze", "f", third, moment.gaze),
    )
    # Each label keeps to the side of its tip that is away from one of these.
    crowds = (eye + 0.7 * rig.arm * up, eye + 0.3 * rig.arm * back, eye)
    is_roomy = _is_roomy(space, rig)
    for axis, (word, letter, direction, share) in enumerate(arrows):
        if share:
            tip, colour = eye + share * rig.arm * direction, space.theme.axes[axis]
            space.vector(eye, tip, colour, f"camera axis{axis}")
            space.badge(f"{word} {letter}" if is_roomy else letter, tip, colour, crowds[axis], 12)


def _is_roomy(space: Space, rig: Rig) -> bool:
    """Whether labels can be words. In a small picture they are letters, which the captions explain."""
    return _arm_on_page(space, rig) > _ROOMY


def _arm_on_page(space: Space, rig: Rig) -> float:
    """Grows with the length of the camera's arrows on the page, and is the same all through the timeline."""
    rect = space.stage.rect
    return rig.arm * min(rect.width, 1.5 * rect.height) / rig.size


@cache
def camera_body() -> Mesh:
    """Behind the origin and facing −Z. It is grey, since colours belong to the axes."""
    mesh = built_in_model("camera").turned(np.diag((-1.0, 1.0, -1.0)))
    front = mesh.positions[mesh.positions[:, 2] < mesh.positions[:, 2].min() + 1e-3].mean(axis=0)
    greys = mesh.colours.mean(axis=1, keepdims=True) * (0.94, 1.0, 1.08)
    return replace(
        mesh, positions=(mesh.positions - front) * np.float32(_BODY), colours=np.minimum(greys, 255).astype(np.uint8)
    )
