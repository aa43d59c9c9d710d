"""Draws a chain at one moment: the model, its copies, each step's way and ghost, and the result from before a swap."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.picture import blocks, shapes
from rotascope.picture.picture import Line, Patch, Solid
from rotascope.picture.theme import WHITE, Colour, faded
from rotascope.views.chain import wording
from rotascope.views.chain.factors import TURNS
from rotascope.views.chain.formula import number_chip
from rotascope.views.chain.playing import Beat, Moment, played, unswapped_poses
from rotascope.views.chain.reach import axis_length
from rotascope.views.chain.tracks import Screw, helix_of, screw_of, size_of, swing_of
from rotascope.views.parts.space import Space

_MOST_GHOSTS, _LAST_GHOSTS = 8, 2
"""In a chain with more steps than the first number, only the last few keep ghosts, and the rest leave a thin line."""
_MOST_WAYS = 12
"""In a figure of copies, whose steps leave no ghosts."""
_OUTLINE = 48
"""How many of the model's vertices the labels keep off."""
_NAMED_COPIES = 8
_SMALL_AXES = 0.55
_UNSEEN = faded(WHITE, 0)
_HALO = np.diag((1.06, 1.06, 1.06, 1))
"""A ghost on the very pose of a solid would flicker through it."""


def draw_stage(space: Space, moment: Moment, lit: set[int]) -> None:
    is_figure = bool(moment.play.written.copies)
    space.world()
    _model(space, moment)
    draw_copies(space, moment)
    moving, count = _moving(moment.beats), len(_moving(moment.play.beats))
    if is_figure:
        # From right to left the parts move on, and would leave their ways behind.
        recent = moving if count <= _MOST_WAYS and not moment.play.backwards else []
    else:
        recent = moving if count <= _MOST_GHOSTS else moving[-_LAST_GHOSTS:]
    pointed = [beat for beat in moment.beats if beat.factor.step in lit]
    playing = [] if moment.is_finished else moment.beats[moment.current :]
    named = {beat.factor: beat for beat in (*([] if is_figure else recent), *playing, *pointed)}
    for beat in {**{beat.factor: beat for beat in recent}, **named}.values():
        is_named = beat.factor in named or beat.step.kind in TURNS
        draw_way(space, beat, named=is_named, lit=beat.factor.step in lit, radius=moving_radius(space))
    if not is_figure and len(moving) > len(recent) and space.scene.shows("arcs"):
        places = np.array([beat.before[:3, 3] for beat in moving[: 1 - len(recent)]])
        space.line(places, space.theme.faint, 1.6, "earlier steps")
    _ghosts(space, moment, list(named.values()), lit)
    if moment.is_finished:
        _before_swap(space, moment)


def moving_radius(space: Space) -> float:
    """How far the model and its arrows reach before any scale."""
    return max(space.sheet.model_size, axis_length(space.scene.model_size))


def _moving(beats: list[Beat]) -> list[Beat]:
    return [beat for beat in beats if beat.step.values or beat.step.kind == "invert"]


def _model(space: Space, moment: Moment) -> None:
    """In a figure of copies the product is only where the next would go, so it is veiled, and at the end unseen."""
    play, pose = moment.play, moment.product
    if play.ends_on_model or not (moment.is_finished or play.backwards):
        on_copy = any(np.array_equal(pose, copy) for copy in moment.copies[-1:])
        veiled = bool(play.written.copies) and not (moment.is_finished or play.backwards)
        # A followed vector starts inside the model.
        veiled = veiled or (space.scene.vector is not None and space.scene.shows("point"))
        colour = faded(space.theme.ghost, 0.25) if veiled else WHITE
        _solid(space, pose, _UNSEEN if on_copy else colour, "model")
        _axes(space, pose)
        positions = space.sheet.mesh.positions
        space.keep_clear(positions[:: len(positions) // _OUTLINE + 1] @ pose[:3, :3].T + pose[:3, 3])
        if space.sheet.model_size * size_of(pose) < 0.016 * space.unit and space.scene.shows("model"):
            space.dot(pose[:3, 3], space.theme.text, "speck")
    else:
        _solid(space, pose, _UNSEEN, "model")


def _solid(space: Space, pose: Array, colour: Colour, name: str) -> None:
    space.stage.solids.append(Solid(space.sheet.mesh, pose, colour if space.scene.shows("model") else _UNSEEN, name))


def _axes(space: Space, pose: Array, *, worded: bool = True) -> None:
    """The product's columns, all to one scale. The arrows keep their girth, however the model is scaled."""
    if not space.scene.shows("axes"):
        return
    origin, columns, lit = pose[:3, 3], axis_length(space.scene.model_size) * pose[:3, :3].T, space.sheet.canvas.lit
    for axis, (word, column) in enumerate(zip(space.tool.axis_words, columns, strict=True)):
        length, colour = math.hypot(*column.tolist()), space.theme.axes[axis]
        if length > 0.02 * space.unit:
            space.line(np.array([origin, origin + 0.9 * column]), colour, 3.4, f"arrow{axis}")
            space.head(origin + column, column / length, min(0.12 * space.unit, 0.4 * length), colour, f"tip{axis}")
            if f"column{axis}" in lit:
                space.glow(np.array([origin, origin + column]))
            if worded and length > 0.15 * space.unit:
                space.label(word, origin + column, colour, origin, 12, priority=1)


def draw_copies(space: Space, moment: Moment, *, named: bool = True) -> None:
    """With the model hidden, each copy is its axes."""
    is_solid = space.scene.shows("model")
    for number, pose in enumerate(moment.copies, 1):
        _solid(space, pose, WHITE, "copy")
        if not is_solid:
            _axes(space, pose, worded=False)
        if named and len(moment.play.written.copies) <= _NAMED_COPIES:
            origin, names = pose[:3, 3], pose if is_solid else None
            above = origin + space.unit * space.tool.basis[:, 1]
            space.label(f"copy {number}", origin, space.theme.quiet, above, 13, priority=2, names=names)


def draw_way(space: Space, beat: Beat, *, named: bool, lit: bool, radius: float) -> None:
    """A turn's arc, a twist's helix or a move's arrow, with its factor's name. `radius` is the size of what moves."""
    if not space.scene.shows("arcs"):
        return
    colour, start, end = wording.colour_of(beat.step, space.theme), beat.before[:3, 3], beat.after[:3, 3]
    away: Array | None
    if beat.step.kind in TURNS:
        swing = swing_of(beat, space.tool, radius)
        if abs(swing.angle) < 0.05:
            return
        points = swing.at(shapes.steps(2 * int(abs(swing.shown_angle) / 8) + 4) * swing.shown_angle)
        space.stage.patches.append(_sector(swing.centre, points, faded(colour, 0.13)))
        away, clear = swing.centre, radius * size_of(beat.after) if swing.orbits else 0
    elif beat.step.kind == "twist" and (screw := screw_of(beat.step)):
        points, clear = helix_of(beat), radius * size_of(beat.after)
        away = _screw_axis(space, beat, screw, points, colour)
    elif math.dist(start, end) > 1e-3 * space.unit:
        points, clear = start + shapes.steps(24) * (end - start), radius * size_of(beat.after)
        away = (start + end) / 2 - space.unit * space.tool.basis[:, 1]
    else:
        if named and beat.step.values:
            space.label(wording.symbol(beat.step), _beside(space, beat, radius), colour, end, 14, priority=0)
        return
    if lit:
        space.glow(points, 12)
    if beat.step.values:
        space.line(points, colour, 2.4, f"way{beat.factor.step}")
    else:
        space.dashes(start, end, colour, 1.8, f"way{beat.factor.step}")
    _arrowhead(space, points, clear, colour)
    space.keep_clear(points)
    if named:
        # A move from far away is named where it comes into the picture.
        is_straight = beat.step.kind not in (*TURNS, "twist")
        middle, reach = points[len(points) * 9 // 20], 0.6 * space.bounds.radius
        if math.dist(middle, space.bounds.centre) > space.bounds.radius and (length := math.dist(middle, end)) > reach:
            middle, away = end + (middle - end) * reach / length, None
        elif is_straight and math.dist(start, end) < 0.8 * clear:
            middle, away = _beside(space, beat, radius), end
        elif is_straight:
            # A wide label would otherwise touch a line that slopes.
            middle = middle + 0.1 * space.unit * space.tool.basis[:, 1]
        space.label(wording.symbol(beat.step), middle, colour, away, 14, priority=0)


def _sector(centre: Array, arc: Array, colour: Colour) -> Patch:
    return Patch(np.broadcast_to(centre, arc.shape), arc, colour)


def _screw_axis(space: Space, beat: Beat, screw: Screw, helix: Array, colour: Colour) -> Array:
    """Draws the line that a twist turns about, with a spoke to each end of its helix. Returns its middle."""
    direction, point = beat.frame[:3, :3] @ screw.axis, beat.frame[:3] @ (*screw.point, 1)
    if not (length := math.hypot(*direction)):
        return point
    direction /= length
    ends = helix[[0, -1]]
    heights = (ends - point) @ direction
    for end, height in zip(ends, heights, strict=True):
        space.dashes(point + height * direction, end, faded(colour, 0.6), 1.2, "screw spoke")
    low, high = (
        point + height * direction for height in (heights.min() - space.unit / 2, heights.max() + space.unit / 2)
    )
    space.line(np.array([low, high]), colour, 1.4, "screw axis")
    space.label("screw axis", high, colour, low, 13, priority=2)
    return (low + high) / 2


def _beside(space: Space, beat: Beat, radius: float) -> Array:
    """Where to name a step whose way is hidden inside the model."""
    return beat.after[:3] @ (*(-0.7 * radius * space.tool.basis[:, 0]), 1)


def _arrowhead(space: Space, points: Array, clear: float, colour: Colour) -> None:
    """Stops `clear` short of the end, where the model would hide it, but never before the middle."""
    step = math.dist(points[-1], points[-2])
    if step > 1e-5 * space.unit:
        length, last = step * (len(points) - 1), len(points) - 1
        back = min(0.85 * clear / step, 0.42 * last)
        index = last - int(back)
        run = points[index] - points[index - 1]
        if size := math.hypot(*run.tolist()):
            space.head(points[index] - back % 1 * run, run / size, min(0.12 * space.unit, 0.5 * length), colour)


def _ghosts(space: Space, moment: Moment, beats: list[Beat], lit: set[int]) -> None:
    """Where each step left the model. One that shares its pose with a later one, or the model, is only a number."""
    if not space.scene.shows("ghosts"):
        return
    theme, nose = space.theme, space.sheet.model_size * space.tool.basis[:, 2]
    taken = {_key(pose) for pose in (moment.product, *moment.copies)}
    ghosts = []
    last = next((beat for beat in reversed(moment.beats) if beat.step.kind != "draw"), None)
    for beat in reversed(beats):
        pose, is_lit = beat.after, beat.factor.step in lit
        if moving_radius(space) * size_of(pose) > 1.5 * space.bounds.radius:
            # It would veil the whole picture.
            continue
        if _key(pose) not in taken:
            taken.add(_key(pose))
            ghosts.append(pose)
            # Ghosts that stand inside the model are fainter, or together they would fog it.
            inside = math.dist(pose[:3, 3], moment.product[:3, 3]) < 0.5 * moving_radius(space) * size_of(pose)
            space.ghost(pose, *((0.55, theme.glow) if is_lit else (0.11 if inside else 0.22, theme.ghost)))
        elif is_lit:
            space.ghost(pose @ _HALO, 0.4, theme.glow)
        elif beat is last:
            continue
        chip = number_chip(beat.factor.step, wording.colour_of(beat.step, theme), theme, 13)
        space.tag(chip, pose[:3] @ (*(-0.9 * nose), 1), theme.quiet, pose[:3, 3], names=pose)
    # Where a step set off from shows while it plays, and for a lone step, which has nothing else to be compared with.
    if moment.beats and (not moment.is_finished or len(moment.beats) == 1):
        start = moment.beats[-1].before
        if _key(start) not in taken and moving_radius(space) * size_of(start) <= 1.5 * space.bounds.radius:
            ghosts.append(start)
            space.ghost(start, 0.14)
    if ghosts and space.scene.shows("axes"):
        poses, length = np.array(ghosts), _SMALL_AXES * axis_length(space.scene.model_size)
        for axis, colour in enumerate(theme.axes):
            segments = np.stack([poses[:, :3, 3], poses[:, :3, 3] + length * poses[:, :3, axis]], axis=1)
            space.stage.lines.append(Line(segments, colour, 2, name=f"ghost axis{axis}"))


def _key(pose: Array) -> bytes:
    return (pose.round(9) + 0.0).tobytes()


def _before_swap(space: Space, moment: Moment) -> None:
    """The old result as a violet ghost, with the way that the two steps took in their old order."""
    chain, theme = moment.play.chain, space.theme
    poses = unswapped_poses(chain)
    if chain.swapped is None or chain.unswapped is None or not (len(poses) and space.scene.shows("ghosts")):
        return
    for pose in poses:
        space.stage.solids.append(Solid(space.sheet.mesh, pose, faded(theme.accent, 0.36), "before the swap"))
    pair, radius = (chain.swapped, chain.swapped + 1), moving_radius(space)
    old = played(chain.unswapped, moment.play.backwards)
    # From right to left, the two orders set off along the same way.
    shows_way = space.scene.shows("arcs") and not (old.backwards or old.written.copies)
    for beat in [beat for beat in old.beats if beat.factor.step in pair and shows_way]:
        if beat.step.kind in TURNS and abs((swing := swing_of(beat, space.tool, radius)).angle) > 0.05:
            points = swing.at(shapes.steps(2 * int(abs(swing.shown_angle) / 12) + 3) * swing.shown_angle)
            space.stage.patches.append(_sector(swing.centre, points, faded(theme.accent, 0.08)))
            space.dashed(points, theme.accent, 1.8, "old way")
            space.keep_clear(points)
            _arrowhead(space, points, radius * size_of(beat.after) if swing.orbits else 0, theme.accent)
        elif math.dist(start := beat.before[:3, 3], end := beat.after[:3, 3]) > 1e-3 * space.unit:
            points = start + shapes.steps(24) * (end - start)
            space.dashes(start, end, theme.accent, 1.8, "old way")
            space.keep_clear(points)
            _arrowhead(space, points, radius * size_of(beat.after), theme.accent)
    lines = [blocks.words("the other order", 13, theme.accent, bold=True)]
    if len(product := old.written.products[-1]) <= 3 and not old.written.copies:
        names = [wording.full_symbol(old.chain.steps[factor.step], factor) for factor in product]
        lines.append(blocks.words(" · ".join(names), 13, theme.accent))
    label = blocks.plate(blocks.column(lines, 0, "centre"), faded(theme.background, 0.8), 3, 0, 5)
    at = poses[-1][:3, 3]
    space.tag(label, at - space.unit * space.tool.basis[:, 1], theme.accent, at, names=poses[-1])
