"""Draws a linkage as a robotics book would: rods, joints with their angles, and the frames' axes."""

import math
from functools import partial

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.transform import placed
from rotascope.picture import blocks, shapes
from rotascope.picture.labels import Label
from rotascope.picture.picture import Line, Patch, Solid, Stage
from rotascope.picture.theme import WHITE, colour, faded
from rotascope.scene.scene import ModelChoice, Scene
from rotascope.text.numbers import degrees, short
from rotascope.views.chain import solids, wording
from rotascope.views.chain.dragging import with_step_number
from rotascope.views.chain.linkage import (
    Frame,
    Joint,
    Linkage,
    Rod,
    is_arm,
    is_vehicle,
    linkage_at,
    spread_out,
    whole_linkage,
)
from rotascope.views.chain.playing import Moment
from rotascope.views.chain.reach import Reach
from rotascope.views.chain.stage import draw_copies, draw_way
from rotascope.views.chain.tracks import size_of, within_one_turn
from rotascope.views.parts.space import ZERO, Space, along, cross

_STEEL, _IRON = colour("#C3CAD5"), colour("#6B7789")
# In the gauge, which is as long as a frame's arrows unless the joints are crowded.
_ROD, _HINGE, _HALF_HINGE, _RING = 0.08, 0.19, 0.27, 0.56
_TOOL, _VEHICLE, _UNNAMED = 0.5, 0.8, 0.8
"""In the length of a frame's arrows."""
_MOST_LETTERED, _MOST_NAMED_JOINTS = 3, 12
_IDENTITY = np.eye(4).tobytes()
_Z = np.array((0.0, 0.0, 1.0))


def draw_mechanism(space: Space, moment: Moment, reach: Reach, lit: set[int]) -> None:
    """`lit` holds the steps that are pointed at."""
    chain, arrow, gauge = moment.play.chain, reach.arrow, reach.gauge
    linkage = spread_out(linkage_at(moment), arrow)
    if _is_solid(moment) and not any(map(_is_world, linkage.frames)):
        linkage = linkage._replace(frames=[Frame("", np.eye(4), -1), *linkage.frames])
    # A frame on the world's own axes stands in for them.
    has_base = space.scene.shows("axes") and any(map(_is_world, linkage.frames))
    space.world(with_axes=not has_base)
    bodies = list(moment.copies) if space.scene.shows("model") else []
    if (tip := _tip_pose(space, moment, arrow)) is not None:
        space.stage.solids.append(Solid(space.sheet.mesh, tip, WHITE, "tip"))
        bodies.append(tip)
    _rods(space, linkage, gauge * (_ROD if _is_solid(moment) else 0.35 * _ROD), lit)
    _joints(space, moment, linkage.joints, gauge, bodies, lit)
    _frames(space, moment, linkage, reach, bodies, lit)
    draw_copies(space, moment, named=not chain.frames)
    if not moment.is_finished:
        _motion(space, moment, arrow)
    elif chain.unswapped and space.scene.shows("ghosts"):
        _before_swap(space, whole_linkage(chain.unswapped), chain.unswapped.products[-1], chain.products[-1], arrow)


def _is_solid(moment: Moment) -> bool:
    """Nothing solid leads to a planet or a vehicle. There a rod only shows the move, and the body is its own joint."""
    return is_arm(moment.play.chain) and not moment.play.written.copies


def _is_world(frame: Frame) -> bool:
    return frame.pose.tobytes() == _IDENTITY


def _tip_pose(space: Space, moment: Moment, arrow: float) -> Array | None:
    """Small, unless its size was chosen or copies of it are drawn. An aircraft that nobody chose is for vehicles."""
    scene, play = space.scene, moment.play
    is_unasked = scene.model_size is None and scene.model == ModelChoice()
    may_be_aircraft = is_vehicle(play.chain) or (bool(play.written.copies) and not is_arm(play.chain))
    if not (play.ends_on_model and scene.shows("model")) or (is_unasked and not may_be_aircraft):
        return None
    if scene.model_size is not None or play.written.copies:
        return moment.product
    scale = (_TOOL if is_arm(play.chain) else _VEHICLE) * arrow / space.sheet.model_size
    return moment.product * (scale, scale, scale, 1)


def _body_radius(space: Space, bodies: list[Array], centre: Array) -> float:
    """The size of the largest model that is drawn at this very point, given the poses of all."""
    here = (pose for pose in bodies if pose[:3, 3].tobytes() == centre.tobytes())
    return space.sheet.model_size * max(map(size_of, here), default=0)


def _rods(space: Space, linkage: Linkage, girth: float, lit: set[int]) -> None:
    pieces, hinged = space.stage.solids, {joint.centre.tobytes() for joint in linkage.joints}
    for start, end, step in linkage.rods:
        length, paint = math.dist(start, end), space.theme.glow if step in lit else _STEEL
        pieces.append(Solid(shapes.rod(), along((end - start) / length, start, girth, length), paint, "rod"))
        if end.tobytes() not in hinged:
            pieces.append(Solid(shapes.ball(), along(_Z, end, 1.04 * girth, 1.04 * girth), paint, "bend"))
        space.keep_clear(start + shapes.steps(min(int(length / girth / 2) + 1, 24)) * (end - start))


def _joints(
    space: Space, moment: Moment, joints: list[Joint], gauge: float, bodies: list[Array], lit: set[int]
) -> None:
    rods = whole_linkage(moment.play.chain).rods
    for count, joint in enumerate(joints):
        body = _body_radius(space, bodies, joint.centre)
        swings_a_rod = bool(rods) and rods[-1].step >= joint.step
        if _is_solid(moment) or (swings_a_rod and not body):
            _joint_body(space, joint, gauge, joint.step in lit)
        text = _joint_name(moment, joint) if len(joints) <= _MOST_NAMED_JOINTS else ""
        if joint.angle is None:
            _slide(space, moment, joint, gauge, text)
            continue
        # Joints that share a centre, as in a wrist, get ever wider rings so that each can be gripped.
        inner = sum(math.dist(joint.centre, other.centre) < 0.3 * gauge for other in joints[:count])
        radius = max(_RING * gauge, 1.1 * body) + 0.15 * inner * gauge
        _ring(space, moment, joint, joint.angle, radius, text)


def _joint_body(space: Space, joint: Joint, gauge: float, is_lit: bool) -> None:
    across = _HINGE * gauge * joint.spoke
    pose = placed(np.array([across, cross(joint.axis, across), _HALF_HINGE * gauge * joint.axis]).T, joint.centre)
    mesh, name = (solids.sleeve(), "sleeve") if joint.angle is None else (solids.hinge(), "hinge")
    space.stage.solids.append(Solid(mesh, pose, space.theme.glow if is_lit else _IRON, name))
    space.keep_clear(joint.centre + (2 * shapes.steps(2) - 1) * pose[:3, 2])


def _joint_name(moment: Moment, joint: Joint) -> str:
    """The value that drives it, or else its amount."""
    step = moment.play.chain.steps[joint.step]
    if step.expressions and (expression := step.expressions[joint.slot]):
        return wording.brief_expression(expression) or expression.names[-1]
    return short(step.values[joint.slot]) if joint.angle is None else degrees(joint.angle)


def _ring(space: Space, moment: Moment, joint: Joint, angle: float, radius: float, text: str) -> None:
    """A thin ring to drag, and on it the joint's angle as a shaded sector."""
    theme, centre = space.theme, joint.centre
    spokes = radius * np.array([joint.spoke, cross(joint.axis, joint.spoke)])
    label_at = centre + spokes[0]
    if space.scene.shows("arcs") and abs(angle) > 0.05:
        shown = within_one_turn(angle)
        turns = shapes.steps(2 * int(abs(shown) / 16) + 2) * math.radians(shown)
        arc = centre + np.cos(turns) * spokes[0] + np.sin(turns) * spokes[1]
        space.stage.patches.append(Patch(np.broadcast_to(centre, arc.shape), arc, faded(theme.glow, 0.3)))
        space.line(arc, theme.warning, 2, "joint angle")
        label_at = arc[len(arc) // 2]
    if space.scene.shows("rings"):
        ring = centre + shapes.circle(48)[:, :2] @ spokes
        space.line(ring[::2], faded(theme.warning, 0.4), 1.1, "joint ring")
        if moment.is_finished:

            def edit(scene: Scene, turned: float) -> Scene:
                return with_step_number(scene, joint.step, joint.slot, turned / joint.gain)

            space.handle(f"joint {joint.step} {joint.slot}", ring, edit, centre=centre, axis=joint.axis, angle=angle)
    if text and space.scene.shows("arcs"):
        space.label(text, label_at, theme.warning, centre, 13)


def _slide(space: Space, moment: Moment, joint: Joint, gauge: float, text: str) -> None:
    """A double arrow beside the sleeve, to drag."""
    amount = moment.play.chain.steps[joint.step].values[joint.slot]
    middle, ink = joint.centre + _RING * gauge * joint.spoke, space.theme.warning
    track = middle + (shapes.steps(8) - 0.5) * gauge * joint.axis
    if space.scene.shows("rings"):
        space.line(track[[1, -2]], ink, 2, "joint track")
        space.head(track[0], -joint.axis, 0.17 * gauge, ink)
        space.head(track[-1], joint.axis, 0.17 * gauge, ink)
        digits = 2 - math.floor(math.log10(gauge / joint.gain))

        def edit(scene: Scene, distance: float) -> Scene:
            return with_step_number(scene, joint.step, joint.slot, round(amount + distance / joint.gain, digits))

        if moment.is_finished:
            space.handle(f"joint {joint.step} {joint.slot}", track, edit, axis=joint.axis)
    if text and space.scene.shows("arcs"):
        space.label(text, middle, ink, joint.centre, 13)


def _with_end(moment: Moment, frames: list[Frame]) -> list[Frame]:
    """The product has axes too, unless a frame already stands there."""
    play = moment.play
    if (moment.is_finished or play.backwards) and not play.ends_on_model:
        return frames
    if any(np.array_equal(frame.pose, moment.product) for frame in frames):
        return frames
    return [*frames, Frame("", moment.product, -1)]


def _frames(space: Space, moment: Moment, linkage: Linkage, reach: Reach, bodies: list[Array], lit: set[int]) -> None:
    """Each frame's arrows point along its columns, and have one length however it is scaled."""
    chain, frames, triads = moment.play.chain, _with_end(moment, linkage.frames), []
    has_choice = chain.has_chosen_frames and moment.is_finished
    for index, frame in enumerate(frames):
        is_chosen = has_choice and frame.name in (chain.frame, chain.relative_to)
        is_main = _is_world(frame) or (is_chosen if has_choice else frame is frames[-1])
        is_lit = frame.step in lit or f"{wording.FRAME}{frame.name}" in space.sheet.canvas.lit
        is_minor = not (frame.name or is_main or is_lit)
        if is_minor and _shares_origin(frames, index, reach.gauge):
            continue
        length = reach.arrow if frame.name or is_main else _UNNAMED * reach.gauge
        pose = frame.pose.copy()
        pose[:3, :3] *= [length / max(math.hypot(*column), 1e-100) for column in pose[:3, :3].T.tolist()]
        if space.scene.shows("axes"):
            is_lettered = is_main or (len(frames) <= _MOST_LETTERED and not has_choice)
            # Books leave out the y of a link's frame: only x and z take part in a link.
            mesh = solids.triad(space.theme.axes, is_lettered or not is_minor)
            triads.append(Solid(mesh, pose, WHITE, f"frame {frame.name}".strip()))
            _dress_axes(space, pose, is_lettered, is_lit)
        if frame.name:
            on_joint = any(math.dist(joint.centre, pose[:3, 3]) < _HINGE * reach.gauge for joint in linkage.joints)
            body = max(
                (_HALF_HINGE if on_joint else _ROD) * reach.gauge, 0.8 * _body_radius(space, bodies, pose[:3, 3])
            )
            _name(space, frame.name, pose, linkage.rods, body, is_chosen)
    space.facing_the_eye(partial(_add_in_front, triads, 1.25 * _ROD * reach.gauge))


def _shares_origin(frames: list[Frame], index: int, gauge: float) -> bool:
    """Whether the next frame, or a named one just before, stands at the same point, and so in its place."""
    others = [*(frame for frame in frames[max(index - 1, 0) : index] if frame.name), *frames[index + 1 : index + 2]]
    return any(math.dist(frames[index].pose[:3, 3], other.pose[:3, 3]) < _HINGE * gauge for other in others)


def _add_in_front(triads: list[Solid], distance: float, stage: Stage) -> None:
    for triad in triads:
        pose = triad.transform.copy()
        pose[:3, 3] = nearer(stage, pose[:3, 3], distance)
        stage.solids.append(triad._replace(transform=pose))


def nearer(stage: Stage, point: Array, distance: float) -> Array:
    """Brings a point towards the eye, which keeps its place on the page. An arrow along a rod then shows on it."""
    is_perspective = stage.projection[3, 3] == 0
    towards = -stage.view[:3, 3] @ stage.view[:3, :3] - point if is_perspective else stage.view[2, :3]
    return point + distance / math.hypot(*towards) * towards


def _dress_axes(space: Space, pose: Array, lettered: bool, is_lit: bool) -> None:
    theme, origin, columns = space.theme, pose[:3, 3], pose[:3, :3].T
    space.keep_clear((origin + shapes.steps(4)[:, None] * columns).reshape(-1, 3))
    for axis, letter in enumerate("xyz" if lettered else ""):
        space.label(letter, origin + columns[axis], theme.axes[axis], origin, 13, priority=2)
    if is_lit:
        space.stage.lines.append(Line(np.stack([[origin] * 3, origin + columns], axis=1), faded(theme.glow, 0.6), 12))


def _name(space: Space, name: str, pose: Array, rods: list[Rod], radius: float, is_chosen: bool) -> None:
    """A label to click, on the side that the frame's arrows and rods point away from."""
    theme, origin = space.theme, pose[:3, 3]
    ink, plate = (theme.background, theme.accent) if is_chosen else (theme.text, faded(theme.rule, 0.75))
    block = blocks.plate(blocks.words(name, 13, ink, bold=True), plate, 6, 0.5, 9)
    ways = list(pose[:3, :3].T)
    for start, end, _ in rods:
        for near, far in ((start, end), (end, start)):
            if math.dist(near, origin) < radius:
                ways.append(size_of(pose) / math.dist(near, far) * (far - near))
    busy_side = origin + np.mean(ways, axis=0)
    space.add_label(Label(block, origin, busy_side, 0, theme.quiet, tile=f"{wording.FRAME}{name}", radius=radius))


def _motion(space: Space, moment: Moment, arrow: float) -> None:
    """The motion that is playing, and from left to right a faint line for the rods that are still to come."""
    if not moment.play.backwards and (rods := whole_linkage(moment.play.chain).rods) and space.scene.shows("ghosts"):
        segments = np.array([rod[:2] for rod in rods])
        space.stage.lines.append(Line(segments, space.theme.faint, 1.6, name="rods to come"))
    if moment.share == 0:
        return
    beat = moment.beats[-1]
    if beat.step.kind != "move" or beat.world:
        draw_way(space, beat, named=True, lit=False, radius=1.15 * arrow)
    elif any(beat.step.values) and space.scene.shows("arcs"):
        # The rod that grows is its way.
        space.label(wording.symbol(beat.step), (beat.before[:3, 3] + beat.after[:3, 3]) / 2, space.theme.text)


def _before_swap(space: Space, old: Linkage, old_end: Array, end: Array, arrow: float) -> None:
    if np.allclose(old_end, end, rtol=1e-9, atol=1e-9 * arrow):
        return
    accent, origin = space.theme.accent, old_end[:3, 3]
    for start, stop, _ in old.rods:
        space.dashes(start, stop, accent, 2.2, "old way")
    for column in old_end[:3, :3].T:
        if length := math.hypot(*column):
            space.vector(origin, origin + arrow * column / length, accent, "before the swap")
    space.label("the other order", origin, accent, ZERO, 13, priority=0)
