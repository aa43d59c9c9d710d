"""The Quaternion view: the model beside the ball of quaternions. Three are multiplied, then two full turns follow."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import axis_angle_from_quaternion
from rotascope.core.quaternion import (
    matrix_from_quaternion,
    quaternion_about,
    quaternion_from_axis_angle,
    quaternion_from_euler,
)
from rotascope.picture import blocks, shapes
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Rect, Text
from rotascope.picture.theme import Theme, faded
from rotascope.scene import edits
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import bracketed, degrees, fixed
from rotascope.views.parts import ball, cards, guides, timeline
from rotascope.views.parts.declaration import CONTROLS, READINGS, Control, Note, Switch, View
from rotascope.views.parts.framing import Bounds, around_model, near_model, view_matrix
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import ZERO, Space, swept

_EYE_REACH = 1.45
_AXIS = 1.06
_STEPS = 5
_SAMPLES = 48
_FORMULA = (
    ("1−2(y²+z²)", "2(xy+wz)", "2(xz−wy)"),
    ("2(xy−wz)", "1−2(x²+z²)", "2(yz+wx)"),
    ("2(xz+wy)", "2(yz−wx)", "1−2(x²+y²)"),
)


class Moment(NamedTuple):
    """Where the timeline has got to."""

    shares: list[float]
    """How much of each angle has been turned, in the sequence of the order's letters."""
    quaternion: Array
    axis: Array
    angle: float
    """In degrees, with the full turns that have been added."""


def captions(scene: Scene) -> list[str]:
    lines = []
    for (axis, place), share in zip(
        timeline.turns_as_played(scene), timeline.progress(scene.time, _STEPS), strict=False
    ):
        angle = scene.rotation.angles[place]
        lines.append(
            f"{say.factor_name(axis, 'q')} turns {say.angle_so_far(angle, share)}, "
            f"and holds the cosine and sine of half that, {degrees(angle * share / 2)}"
        )
    return [
        *lines,
        "A full turn more passes through −1 and ends at −q, which is the same pose",
        "Only a second full turn, 720° in all, brings it home to q",
    ]


def summary(scene: Scene) -> str:
    angle = _own_turn(scene.rotation)[1]
    if scene.shows("ball"):
        return f"One turn of {degrees(angle)} is two points of the ball: q on its axis, and −q opposite"
    return f"The pose is one turn of {degrees(angle)} about the axis, and q holds half of it, {degrees(angle / 2)}"


def example(scene: Scene) -> Scene:
    """Three large turns, whose arcs in the ball keep clear of each other and of the way straight out to q."""
    blank = edits.unposed(scene)
    rows = [(40, 140, 50), (80, 60, -50), (60, 110, 50)]
    return blank.edited(rotation=edits.example_rotation(blank.rotation, scene.tool, rows))


@lru_cache(1)
def _own_turn(rotation: Rotation) -> tuple[Array, float]:
    """The axis of the rotation's quaternion, and its angle from 0° to 360°."""
    return _turn_of(rotation.unit_quaternion, rotation)


def _turn_of(quaternion: Array, rotation: Rotation) -> tuple[Array, float]:
    axis, radians = axis_angle_from_quaternion(quaternion)
    has_axis = math.hypot(*quaternion[1:]) > 1e-12
    return axis if has_axis else rotation.unit_axis, math.degrees(radians)


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, _EYE_REACH)


def _products(scene: Scene, shares: Array | list[float]) -> Array:
    """The product of the three quaternions, with (..., 3) shares of their angles."""
    rotation = scene.rotation
    angles = np.radians(np.fmod(rotation.angles, 720) * shares)
    return quaternion_from_euler(angles, rotation.order, extrinsic=rotation.extrinsic)


def moment(scene: Scene) -> Moment:
    steps = timeline.progress(scene.time, _STEPS)
    shares = timeline.shares_by_place(scene, steps)
    # The finished product may be the negative of a quaternion that the user gave, and then theirs takes over.
    axis, angle = _own_turn(scene.rotation) if steps[2] == 1 else _turn_of(_products(scene, shares), scene.rotation)
    if scene.time < 1:
        angle += 360 * (steps[3] + steps[4])
    return Moment(shares, quaternion_from_axis_angle(axis, math.radians(angle)), axis, angle)


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, now = sheet.theme, moment(scene)
    transform = scene.transform if scene.time == 1 else scene.transform_for(matrix_from_quaternion(now.quaternion))
    working = [_formula_card(sheet, now), _product_card(sheet, now)]
    if not scene.shows("ball"):
        sheet.add_cards(transform, [*working, _matrix_card(theme, transform)])
        _draw_model(sheet, sheet.free, now, transform)
        return
    sheet.add_cards(None, working, wide_stage=True)
    model_rect, ball_rect = sheet.titled(
        [("The model", "turned by α about the axis"), ("The ball of quaternions", "q is sin α/2 from the centre")]
    )
    _draw_model(sheet, model_rect, now, transform)
    _draw_ball(ball.ball_space(sheet, ball_rect), now)


def _draw_model(sheet: Sheet, rect: Rect, now: Moment, transform: Array) -> None:
    scene = sheet.scene
    space = Space(sheet, rect, margin=6, focus=near_model(scene, transform, _AXIS))
    # Beside the ball, the ghost alone shows where the model began.
    if not scene.shows("ball") or any(scene.translation) or any(scene.pivot):
        space.world()
    space.model(transform)
    space.body_axes(transform, label_size=12, plain=True)
    start, centre = scene.transform_for(np.eye(3)), np.add(scene.pivot, scene.translation)
    if abs(now.quaternion[0]) < 1 - 1e-6:
        space.ghost(start, 0.26)
    own_angle = _own_turn(scene.rotation)[1] if min(now.shares) == 1 else None
    guides.rotation_axis(space, centre, _AXIS, axis=now.axis, angle=own_angle)
    # The arc is the nose's path, or a wing's where the nose is too near the axis to swing far.
    left, _, forward = scene.tool.basis.T
    arm = forward if abs(forward @ now.axis) < 0.8 else left
    foot = (arm @ now.axis) * now.axis
    space.arc(centre + foot, now.axis, arm - foot, now.angle, sheet.theme.accent, f"α = {degrees(now.angle)}", fill=1)
    if 15 < now.angle % 360 < 345 and scene.shows("arcs"):
        space.label("start", centre + arm, sheet.theme.quiet, centre, 13, priority=2)
    if now.angle > 360 and scene.shows("arcs"):
        space.line(centre + foot + swept(now.axis, arm - foot, 360), faded(sheet.theme.accent, 0.5), 1.4, "circle")
    guides.all_guides(space, transform)
    space.finish()


def _draw_ball(space: Space, now: Moment) -> None:
    scene, theme, q = space.scene, space.theme, space.scene.rotation.unit_quaternion
    axis, playing = _own_turn(scene.rotation)[0], scene.time < 1
    space.line(np.array([-axis, axis]), faded(theme.accent, 0.45), 1.3, "diameter")
    if min(now.shares) == 1:
        _draw_way_along_axis(space, now)
    if scene.shows("arcs"):
        _draw_product(space, now)
    if scene.target:
        ball.point(space, scene.target.unit_quaternion, theme.glow, 9.5)
        space.label("ghost", scene.target.unit_quaternion[1:], theme.warning, ZERO, 13)
    # With no turn the two are both at the centre, and q must be on top.
    for name, quaternion in (("−q", -q), ("q", q)):
        ball.drop_line(space, quaternion, theme.accent)
        ball.point(space, quaternion, theme.accent, 5.5 if playing else 7.5)
        text = name if playing else f"{name},  {ball.sign_of_w(quaternion)}"
        space.label(text, quaternion[1:], theme.accent, ZERO, 16, priority=0)
    if playing:
        ball.point(space, now.quaternion, theme.warning, 7.5)
        space.label(f"now,  {ball.sign_of_w(now.quaternion)}", now.quaternion[1:], theme.warning, ZERO, priority=-1)
    else:
        space.ring(q[1:], theme.accent, 11.5)
    if min(space.stage.rect[2:]) > 200:
        space.label("no turn: ±1", ZERO, theme.quiet, space.tool.basis[:, 1], 12, priority=2)
        down = -space.tool.basis[:, 1]
        space.label("surface: half turns", 0.88 * down, theme.quiet, 2 * down, 12, priority=2, plate=False)
    space.handle("quaternion", q[1:], _with_point_at)
    space.finish()


def _draw_way_along_axis(space: Space, now: Moment) -> None:
    """At rest, the radius out to q. During a full turn, the way that the point has come since that turn began."""
    if space.scene.time == 1:
        space.line(np.array([ZERO, now.quaternion[1:]]), space.theme.accent, 3, "radius")
        return
    own_angle = _own_turn(space.scene.rotation)[1]
    since = own_angle + 360 if now.angle > own_angle + 360 + 1e-6 else own_angle
    angles = np.radians(np.linspace(since, now.angle, 4 * _SAMPLES))
    ball.path(space, quaternion_from_axis_angle(now.axis, angles), space.theme.warning, 3, "full turn")


def _draw_product(space: Space, now: Moment) -> None:
    """An arc for each factor in its axis's colour, from the centre to as much of the product as has been played."""
    scene, turns = space.scene, timeline.turns_as_played(space.scene)
    legs = np.diag(now.shares)[[place for _, place in turns], None]
    arcs = _products(scene, legs.cumsum(axis=0) - legs + shapes.steps(_SAMPLES) * legs)
    for (axis, place), arc in zip(turns, arcs, strict=True):
        if abs(math.fmod(scene.rotation.angles[place], 720)) * now.shares[place] < 0.5:
            continue
        colour, name = space.theme.axes[axis], say.factor_name(axis, "q")
        ball.path(space, arc, colour, 2.6, name)
        ball.point(space, arc[-1], colour, 3.2)
        space.label(name, arc[_SAMPLES // 2, 1:], colour, now.quaternion[1:] / 2, 13)


def _with_point_at(scene: Scene, place: Array) -> Scene:
    """The pose whose q is at this place. Beyond the surface it is the half turn that is nearest the pointer."""
    if place @ place > 1:
        towards, distance = ball.eye_of(view_matrix(scene.camera, scene.tool, ball.BOUNDS), scene.camera.orthographic)
        ray = towards - place / distance
        ray /= math.hypot(*ray)
        across = place - (place @ ray) * ray
        place = across + math.copysign(math.sqrt(max(1 - float(across @ across), 0)), place @ ray) * ray
        place /= math.hypot(*place)
    # A w of −0 remembers its side, so that a drag to the surface and back doesn't swap q for −q.
    w = math.copysign(math.sqrt(max(1 - float(place @ place), 0)), scene.rotation.quaternion[0])
    return scene.edited(rotation=scene.rotation.with_quaternion(np.round((w, *place), 4)))


def _formula_card(sheet: Sheet, now: Moment) -> cards.Card:
    """q = (cos α/2, sin α/2 · axis), first with the angle and then worked out."""
    theme, playing, half = sheet.theme, sheet.scene.time < 1, degrees(now.angle / 2)
    colour = theme.warning if playing else theme.accent
    name = blocks.widened(blocks.words("now" if playing else "q", 15, colour, bold=True), 34, "right")
    lines = [
        blocks.words("= (cos α/2,  sin α/2 · axis)", 15, theme.text),
        blocks.words(f"= (cos {half},  sin {half} · {bracketed(now.axis)})", 12, theme.quiet),
        _named_parts(theme, now.quaternion, playing),
    ]
    # As wide as its longest line can become, so that the cards keep their places while it plays.
    full = blocks.row([name, blocks.widened(blocks.column(lines, 3), 290)], 6, level=0)

    def brief() -> cards.Card:
        parts = blocks.words(f"= {bracketed(now.quaternion.tolist(), 3)}", cards.SIZE, colour)
        formula = blocks.words("= (cos α/2, sin α/2 · axis)", cards.SIZE, theme.text)
        return cards.Card([blocks.row([name, blocks.widened(blocks.column([formula, parts], 2), 225)], 6, level=0)])

    return cards.Card([full], is_matrix=False, brief=brief, name="formula")


def _named_parts(theme: Theme, quaternion: Array, playing: bool) -> Block:
    """= (w, x, y, z) in numbers, each over its letter."""
    colours = (theme.warning if playing else theme.accent, *theme.axis_text)
    marks = [Text(0, 15, "= (", 15, theme.text)]
    for index, (letter, part, colour) in enumerate(zip("wxyz", quaternion.tolist(), colours, strict=True)):
        right = 80 + 64 * index
        marks.append(Text(right, 15, fixed(part), 15, colour, "right"))
        marks.append(Text(right, 15, ")" if letter == "z" else ",", 15, theme.text))
        marks.append(Text(right - 21, 29, letter, 12, colour, "centre"))
    return Block(280, 33, marks)


def _product_card(sheet: Sheet, now: Moment) -> cards.Card:
    scene, theme = sheet.scene, sheet.theme
    parts = [cards.term("", " ", theme.quiet, blocks.words("w\nx\ny\nz", 12, theme.quiet), theme)]
    for index, (axis, place) in enumerate(scene.rotation.factors):
        angle = math.fmod(scene.rotation.angles[place], 720) * now.shares[place]
        colour = theme.axis_text[axis] if now.shares[place] else theme.faint
        factor = cards.numbers(quaternion_about(axis, math.radians(angle)), [colour], colour, 3, 12)
        name = f"{say.factor_name(axis, 'q')}({degrees(angle, 0)})"
        parts.append(cards.term("·" if index else "", name, colour, blocks.widened(factor, 64, "centre"), theme))
    return cards.Card(parts, is_matrix=False, name="product")


def _matrix_card(theme: Theme, transform: Array) -> cards.Card:
    formula = blocks.matrix(_FORMULA, theme.axis_text, cards.SIZE, theme.quiet, ["1−2(x²+y²) "] * 3)
    values = cards.numbers(transform[:3, :3], theme.axis_text, theme.quiet)
    return cards.Card([formula, blocks.row([blocks.words("=", cards.SIZE, theme.quiet), values], 10)])


def _controls(scene: Scene) -> list[Control]:
    return [
        Switch(
            "The ball of quaternions",
            scene.shows("ball"),
            lambda scene: scene.edited(hidden=scene.hidden ^ {"ball"}),
            "Without the ball there is room for the matrix, in terms of w, x, y and z",
        ),
        Note("The sliders hold q. While it plays, read “now” in the picture."),
    ]


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    example,
    sections=(CONTROLS, "quaternion", "euler"),
    controls=_controls,
    readings=READINGS,
    draws_vector=lambda _: True,
)
