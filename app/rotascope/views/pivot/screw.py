"""The Pivot view's screw: the pose as one turn about a line and a slide along it."""

import math
from functools import lru_cache

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.screw import Screw, screw_from_transform, transform_from_twist
from rotascope.picture import blocks, shapes
from rotascope.picture.picture import Line, Patch
from rotascope.picture.theme import faded
from rotascope.scene import edits
from rotascope.scene.rotation import Rotation, Vector, vector
from rotascope.scene.scene import Scene
from rotascope.text.numbers import MINUS, bracketed, degrees, short
from rotascope.views.parts import cards, guides
from rotascope.views.parts.declaration import Slider, StripControl
from rotascope.views.parts.framing import FAR, UNIT_REACH, Bounds, Sphere, enclosing, focus_on
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import ZERO, Space, swept

_SAMPLES = 36
_FAR_LINE = FAR - 2
"""A line that is farther than this from the model is pointed at, and not drawn."""
_POINTER = 1.6
_NO_SLIDE = 5e-3
"""A shorter slide reads as 0."""
_TINY_TURN = 0.05
"""In radians. With two decimals, a smaller ω would have one digit or none."""
_BEYOND = 0.9
"""How far the line is drawn past the two ends of the slide."""


def screw_of(scene: Scene) -> Screw:
    return _screw(scene.rotation, scene.pivot, scene.translation)


@lru_cache(2)
def _screw(rotation: Rotation, pivot: Vector, translation: Vector) -> Screw:
    return screw_from_transform(Scene(rotation, pivot=pivot, translation=translation).transform)


def captions(scene: Scene) -> list[str]:
    if not screw_of(scene).angle:
        return [summary(scene)] * 2
    return [
        "The model turns about one line and slides along it, both at a steady pace",
        "So every point that is off the line runs along a helix",
    ]


def summary(scene: Scene) -> str:
    screw = screw_of(scene)
    if not screw.angle:
        return "With no turn, the screw is all slide" if screw.slide else "With no turn and no move, there is no screw"
    if _is_far(screw):
        cause = "The turn is small for so long a move" if screw.angle < math.pi / 4 else "The move is long"
        return f"{cause}, so the screw's line is far away"
    if abs(screw.slide) < _NO_SLIDE:
        return "This screw has no slide: it is a plain turn about a line, as on a hinge"
    return "Every rigid motion is a screw: one turn about a line, and a slide along it"


def example(scene: Scene) -> Scene:
    """A climbing turn. In a left-handed world a positive one goes to the right."""
    blank, (left, up, _) = edits.unposed(scene), scene.tool.basis.T
    side = -1 if scene.tool.left_handed else 1
    # The angles come first, so that the sliders show the turn as a plain yaw where the order allows.
    yawed = edits.example_rotation(blank.rotation, scene.tool, [(0, side * 160, 0)] * 3)
    return blank.edited(
        rotation=yawed.with_axis(up, 160), pivot=vector(side * 1.9 * left), translation=vector(1.5 * up)
    )


def awkwardness(scene: Scene, towards_eye: Array) -> float:
    """Returns a high score for a camera that looks along the line, or sees the helix from behind."""
    screw = screw_of(scene)
    early = screw.helix(_followed(scene, screw), np.array([0.3]))
    spoke = early - _foot(screw, early)
    in_front = float(towards_eye @ spoke) / max(math.hypot(*spoke), 1e-9)
    return abs(abs(float(towards_eye @ screw.axis)) - 0.42) - 0.15 * in_front


def _foot(screw: Screw, point: Array) -> Array:
    return screw.point + (point @ screw.axis) * screw.axis


def _is_far(screw: Screw) -> bool:
    return math.hypot(*screw.point) > _FAR_LINE


def _followed(scene: Scene, screw: Screw) -> Array:
    """The user's point, or else the model's origin, or a point ahead or aside if the origin is too near the line."""
    if scene.point is not None and scene.shows("point"):
        return np.array(scene.point)
    if not screw.angle or math.hypot(*screw.point) > 0.6:
        return ZERO
    left, _, forward = scene.tool.basis.T
    return max((forward, left, -left), key=lambda tip: round(math.dist(tip, _foot(screw, tip)), 1))


def _spheres(scene: Scene, last: float) -> list[Sphere]:
    """Round the model on its way, its `last` place, the helix and the ends of the line."""
    screw = screw_of(scene)
    start, way = _followed(scene, screw), screw.helix(ZERO, shapes.steps(4))
    spheres: list[Sphere] = [*((at, 0.8) for at in way[:-1]), (way[-1], last)]
    if _is_far(screw):
        spheres += [(_pointer_tip(screw, at), 0.1) for at in way[[0, -1]]]
    else:
        turned = screw._replace(slide=0).helix(start, shapes.steps(4))
        spheres += [(at, 0.15) for at in (*turned, screw.helix(start, np.ones(1)), *_ends(screw, start))]
    return spheres


def _ends(screw: Screw, start: Array) -> Array:
    reach = np.array([[min(screw.slide, 0) - 0.6 * _BEYOND], [max(screw.slide, 0) + _BEYOND]])
    return _foot(screw, start) + reach * screw.axis


def bounds(scene: Scene) -> Bounds:
    return enclosing(_spheres(scene, 1.3))


def draw(scene: Scene, sheet: Sheet) -> None:
    screw, theme = screw_of(scene), sheet.theme
    transform = scene.transform if scene.time == 1 else transform_from_twist(scene.time * screw.twist)
    sheet.add_cards(transform, [_card(sheet, screw)])

    position = transform[:3, 3]
    space = Space(sheet, margin=12, focus=focus_on(position, _spheres(scene, UNIT_REACH), 0.85))
    space.world(with_axes=False)
    space.model(transform)
    space.body_axes(transform, label_size=12, plain=True)
    if scene.time and (screw.angle or screw.slide):
        space.ghost(np.eye(4), 0.25)
        if scene.shows("ghosts"):
            space.label("start", -scene.tool.basis[:, 2], theme.quiet, ZERO, 13, names=np.eye(4))
    start = _followed(scene, screw)
    # With no slide, the turn's arc is the whole way.
    if screw.angle and scene.shows("arcs") and (abs(screw.slide) >= _NO_SLIDE or _is_far(screw)):
        _draw_helix(space, screw, start)
    if _is_far(screw):
        _point_at_line(space, screw, position)
    elif screw.angle or screw.slide:
        _draw_turn_and_slide(space, screw, start)
    guides.followed_point(space, transform)
    guides.followed_vector(space, transform, space.bounds.radius)
    guides.target(space, transform)
    space.finish()


def _draw_helix(space: Space, screw: Screw, start: Array) -> None:
    """The followed point's way, faint where it has yet to go, along the top of a wall that stands on the turn's arc."""
    theme, time, shares = space.theme, space.scene.time, shapes.steps(_SAMPLES)
    whole, so_far = screw.helix(start, shares), screw.helix(start, time * shares)
    space.line(whole, faded(theme.error, 0.4), 1.5, "whole helix")
    space.line(so_far, theme.error, 3.2, "helix")
    space.keep_clear(whole[::3])
    if time > 0.4 and abs(screw.slide) >= _NO_SLIDE:
        space.label("helix", so_far[_SAMPLES // 2], theme.error, so_far[[0, -1]].mean(axis=0))
    if not _is_far(screw) and time:
        feet = so_far - time * shares * screw.slide * screw.axis
        space.stage.patches.append(Patch(feet, so_far, faded(theme.warning, 0.1)))
        space.stage.lines.append(Line(np.stack([feet, so_far], axis=1)[::2], faded(theme.warning, 0.35), 1))


def _draw_turn_and_slide(space: Space, screw: Screw, start: Array) -> None:
    theme, time, foot = space.theme, space.scene.time, _foot(screw, start)
    tail, tip = _ends(screw, start)
    space.line(np.array([tail, tip]), theme.accent, 2, "screw axis")
    space.head(tip, screw.axis, 0.14 * space.unit, theme.accent)
    space.label("the screw's line", tip, theme.accent, foot, priority=0)

    angle, slid = math.degrees(screw.angle) * time, screw.slide * time * screw.axis
    turned = screw._replace(slide=0).helix(start, np.array([time]))
    space.arc(foot, screw.axis, start - foot, angle, theme.accent, f"turn {degrees(angle)}", fill=1)
    if screw.angle and space.scene.shows("arcs"):
        space.dashed(foot + swept(screw.axis, start - foot, 360), faded(theme.accent, 0.4), 1.1)
    if abs(screw.slide * time) >= _NO_SLIDE:
        space.vector(foot, foot + slid, theme.warning, "slide", weight=1.1)
        space.label(f"slide {short(screw.slide * time, 2)}", foot + slid / 2, theme.warning, start + slid / 2)
        space.dashes(foot + slid, turned + slid, theme.warning, 1.4)
    if time < 1:
        return
    space.ring(foot + slid, theme.warning)
    space.handle(
        "slide",
        foot + slid,
        lambda scene, moved: _with_screw(scene, screw._replace(slide=round(screw.slide + moved, 2))),
        axis=screw.axis,
    )
    if screw.angle and space.scene.shows("arcs"):
        space.ring(turned, theme.accent)
        space.handle(
            "turn",
            turned,
            lambda scene, angle: _with_screw(scene, screw._replace(angle=math.radians(angle))),
            centre=foot,
            axis=screw.axis,
            angle=angle,
        )


def _pointer_tip(screw: Screw, position: Array) -> Array:
    return position + _POINTER * (_foot(screw, position) - position) / math.hypot(*screw.point)


def _point_at_line(space: Space, screw: Screw, position: Array) -> None:
    away, colour, tip = math.hypot(*screw.point), space.theme.accent, _pointer_tip(screw, position)
    space.dashes(position, tip, colour, 2, "to the line")
    space.head(tip, (tip - position) / _POINTER, 0.14 * space.unit, colour)
    space.label(f"line, {short(away, 1)} away", tip, colour, position, priority=0)


def _with_screw(scene: Scene, screw: Screw) -> Scene:
    """The pose that this screw gives. The pivot stays, and the translation makes up the rest."""
    rotation = scene.rotation.with_axis(screw.axis, edits.within_half_turn(round(math.degrees(screw.angle), 9)))
    swung = scene.pivot - rotation.matrix @ scene.pivot
    position = transform_from_twist(screw.twist)[:3, 3]
    return scene.edited(rotation=rotation, translation=vector((position - swung).round(9)))


def _card(sheet: Sheet, screw: Screw) -> cards.Card:
    theme = sheet.theme

    def facts(title: str, *lines: str) -> blocks.Block:
        body = blocks.words("\n".join(lines), cards.SIZE, theme.text)
        return blocks.widened(blocks.column([blocks.words(title, 12, theme.quiet), body], 2), 190)

    line = facts("The screw's line", f"along {bracketed(screw.axis)}", f"through {bracketed(screw.point)}")
    omega = bracketed(screw.twist[:3])
    if 0 < screw.angle < _TINY_TURN:
        omega = f"{_three_digits(screw.angle)} · {bracketed(screw.axis)}"
    twist = facts("The twist, in radians", f"ω = {omega}", f"v = {bracketed(screw.twist[3:])}")
    parts = [line, twist]
    if _is_far(screw):
        turn = f"turn {_three_digits(math.degrees(screw.angle))}°"
        parts.insert(1, facts("About and along it", turn, f"slide {short(screw.slide, 2)}"))
    return cards.Card(parts, is_matrix=False, brief=lambda: cards.Card([line]), name="formula")


def _three_digits(value: float) -> str:
    return f"{value:.3g}".replace("-", MINUS)


def strip(scene: Scene) -> list[StripControl]:
    screw = screw_of(scene)
    reach = max(4, abs(screw.slide))
    return [
        # A slider that reached no turn or a half turn would lose the line, or turn it round.
        Slider(
            "turn",
            math.degrees(screw.angle),
            lambda scene, angle: _with_screw(scene, screw._replace(angle=math.radians(angle))),
            (1, 179),
        ),
        Slider(
            "slide",
            screw.slide,
            lambda scene, slide: _with_screw(scene, screw._replace(slide=slide)),
            (-reach, reach),
            0.1,
        ),
    ]
