"""The Axis view: Rodrigues' construction of Q from P."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_terms, point_terms
from rotascope.picture import blocks
from rotascope.picture.theme import Colour, Theme, faded
from rotascope.scene import edits
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.text.numbers import degrees, fixed
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.declaration import CONTROLS, View
from rotascope.views.parts.framing import FAR, Bounds, enclosing
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import ZERO, Space, cross, swept
from rotascope.views.parts.strips import axis_sliders

_NAMES = ("OR", "cos α · RP", "sin α · RS")
_SAMPLE_POINT = (2.1, -0.7, 0.9)


def captions(scene: Scene) -> list[str]:
    return [
        "OR = (p·r) r is the part of p along the axis: it doesn't turn",
        "RP = p − OR is the part across it: cos α of that remains",
        "RS = r × p is RP a quarter turn on: sin α of that reaches Q",
        "The same sum, for every point at once, is the matrix R",
    ]


def summary(scene: Scene) -> str:
    return f"P turns {degrees(scene.rotation.angle)} about r to Q, and q is the sum of three vectors"


def example(scene: Scene) -> Scene:
    """The axis stands nearly upright, so that the circle floats clear above the model."""
    blank, basis = edits.unposed(scene), scene.tool.basis
    rotation = blank.rotation.with_axis(basis @ (0.25, 0.96, 0.12), -60 if scene.tool.left_handed else 60)
    return blank.edited(rotation=rotation, point=vector(basis @ (-1, 2, 1.2)))


def _awkwardness(scene: Scene, towards_eye: Array) -> float:
    """Returns a high score for a camera that looks along the axis, or sees the circle edge on."""
    end_on = abs(float(towards_eye @ scene.rotation.unit_axis))
    return max(10 * (end_on - 0.65), 0.35 - end_on, 0)


def point_of(scene: Scene) -> Array:
    return np.add(scene.pivot, _SAMPLE_POINT) if scene.point is None else np.array(scene.point)


def _terms(scene: Scene) -> tuple[Array, Array, Array]:
    return point_terms(point_of(scene) - scene.pivot, scene.rotation.axis)


def bounds(scene: Scene) -> Bounds:
    """Centred on the axis, since a sphere round the flat circle would waste much of the page."""
    along, across, _ = _terms(scene)
    axis, swing = scene.rotation.unit_axis, math.hypot(*scene.pivot) + 1
    foot, radius = float(along @ axis), math.hypot(*across)
    tip = max(foot, 0.7) + max(0.45 * radius, 0.8)
    centres = np.linspace(min(foot, 0), tip, 200)
    radii = np.maximum(np.hypot(centres - foot, radius), np.maximum(tip - centres, np.abs(centres) + swing))
    centre, size = scene.pivot + centres[radii.argmin()] * axis, float(radii.min())
    return enclosing([(centre, size), (centre + scene.translation, size)])


def _colours(theme: Theme) -> tuple[Colour, ...]:
    return theme.accent, theme.error, theme.warning


def draw(scene: Scene, sheet: Sheet) -> None:
    rotation, theme, steps = scene.rotation, sheet.theme, timeline.progress(scene.time, 4)
    axis, angle, origin = rotation.unit_axis, math.radians(math.fmod(rotation.angle, 360)), np.array(scene.pivot)
    along, across, quarter = _terms(scene)
    terms = [along, math.cos(angle) * across, math.sin(angle) * quarter]
    # The model stands for "every point", so it turns in the last step.
    transform = (
        scene.transform
        if scene.time == 1
        else scene.transform_for(sum(matrix_terms(axis, angle * steps[3]), np.zeros((3, 3))))
    )
    sheet.add_cards(transform, [_vector_card(sheet, terms, angle, steps), _matrix_card(sheet, axis, angle, steps[3])])

    # A far translation would leave the model out of the picture, so the construction goes along with it.
    far = math.hypot(*scene.translation) > FAR - 3
    shift = np.array(scene.translation) if far else ZERO
    origin, reach = origin + shift, max(math.hypot(*(along + across)), 1)
    ring = [(origin + along + spoke, 0.06 * reach) for spoke in swept(axis, across, 360)[::8]]
    spheres = [*ring, (origin + reach * axis, 0.08 * reach), (origin, 0.1)]
    if math.dist(transform[:3, 3], origin) < FAR + reach:
        spheres.append((transform[:3, 3], 0.7))
    if not far:
        spheres.append((origin + sum(terms) + scene.translation, 0.1))
    space = Space(sheet, margin=18, focus=tuple(Bounds(vector(at), radius) for at, radius in spheres))
    space.world()
    space.model(transform, veiled=True)
    if any(name.startswith("column") for name in sheet.canvas.lit):
        space.body_axes(transform, label_size=12, plain=True)
    guides.rotation_axis(space, origin, reach, "r", behind=0.12)
    _construction(space, origin, along, across, quarter, shift, reached=steps[2] == 1)
    tail = origin
    for name, colour, term, share in zip(_NAMES, _colours(theme), terms, steps, strict=False):
        space.vector(tail, tail + share * term, colour, name)
        if share and math.hypot(*term) > 0.15 * space.unit:
            space.label(
                name.replace(" · ", " "), tail + share * term / 2, colour, origin + along + across, 13, priority=2
            )
        tail = tail + term
    if any(scene.translation) and steps[3] and not far:
        space.vector(tail, tail + scene.translation, theme.quiet, "t")
        space.label("Q + t", tail + scene.translation, theme.quiet, tail)
    if rotation.form == "polar":
        _polar_angles(space, origin, 0.4 * reach)
    guides.target(space, transform)
    space.finish()


def _construction(
    space: Space, origin: Array, along: Array, across: Array, quarter: Array, shift: Array, reached: bool
) -> None:
    theme, rotation = space.theme, space.scene.rotation
    axis, foot, angle = rotation.unit_axis, origin + along, math.radians(math.fmod(rotation.angle, 360))
    p, s, q = foot + across, foot + quarter, foot + math.cos(angle) * across + math.sin(angle) * quarter
    space.line(foot + swept(axis, across, 360), theme.world, 1.4, "circle")
    for name, end in [("p", p), ("q", q)] if reached else [("p", p)]:
        space.dashes(origin, end, theme.quiet)
        space.label(name, 0.4 * origin + 0.6 * end, theme.quiet, foot, 16)
    space.line(np.array([p, foot]), faded(theme.error, 0.55), 1.5)
    space.line(np.array([s, foot]), faded(theme.warning, 0.55), 1.5)
    space.line(foot + 0.11 * np.array([across, across + quarter, quarter]), theme.world, 1.1)
    space.arc(foot, axis, across, rotation.angle, theme.quiet, f"α = {degrees(rotation.angle)}", fill=1)
    guides.movable(space, "pivot", origin, theme.accent, "O", shift)
    guides.movable(space, "point", p, theme.text, "P", shift)
    space.dot(foot, theme.accent, "R")
    space.dot(s, theme.warning, "S")
    space.dot(q, theme.text if reached else theme.faint, "Q")
    for name, at, away in (("P", p, foot), ("Q", q, foot), ("S", s, foot), ("R", foot, q), ("O", origin, p)):
        space.label(name, at, theme.text, away, 17, priority=0)


def _polar_angles(space: Space, origin: Array, reach: float) -> None:
    theta, phi = space.scene.rotation.polar
    x, _, z = np.eye(3)
    level = np.array([math.cos(math.radians(theta)), math.sin(math.radians(theta)), 0])
    colour = space.theme.accent
    space.dashes(origin, origin + 1.25 * reach * level, colour)
    space.arc(origin, z, reach * x, theta, colour, f"θ = {degrees(theta)}", fill=1)
    space.arc(origin, cross(z, level), 0.75 * reach * z, phi, colour, f"φ = {degrees(phi)}", fill=1)


def _vector_card(sheet: Sheet, terms: list[Array], angle: float, steps: list[float]) -> cards.Card:
    theme = sheet.theme
    names = ("OR", f"{fixed(math.cos(angle), 2)} RP", f"{fixed(math.sin(angle), 2)} RS")
    parts = []
    for index, (name, colour, term) in enumerate(zip(names, _colours(theme), terms, strict=True)):
        colour = colour if steps[index] else theme.faint
        body = blocks.widened(cards.numbers(term, [colour], colour), 58, "centre")
        parts.append(cards.term("+" if index else "", name, colour, body, theme))
    colour = theme.text if steps[2] == 1 else theme.faint
    parts.append(cards.term("=", "q", colour, cards.numbers(terms[0] + terms[1] + terms[2], [colour], colour), theme))
    heading = "q = OR + cos α · RP + sin α · RS"
    if any(sheet.scene.pivot):
        heading += ", from the pivot O"
    return cards.Card(parts, heading, is_matrix=False, name="formula")


def _matrix_card(sheet: Sheet, axis: Array, angle: float, share: float) -> cards.Card:
    theme = sheet.theme
    names, colours = ("cos α · I", "(1 − cos α) r rᵀ", "sin α [r]×"), (theme.error, theme.accent, theme.warning)
    parts = []
    for index, (name, colour, term) in enumerate(zip(names, colours, matrix_terms(axis, angle), strict=True)):
        colour = colour if share else theme.faint
        parts.append(cards.term("+" if index else "", name, colour, cards.numbers(term, [colour] * 3, colour), theme))
    total = cards.numbers(sheet.scene.rotation.matrix, theme.axis_text if share else [theme.faint] * 3, theme.quiet)
    return cards.Card([*parts, cards.term("=", "R", theme.text if share else theme.faint, total, theme)])


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    example,
    cameras=[(-14.0 + turn, 22.0) for turn in (0, 42, -42, 84)],
    awkwardness=_awkwardness,
    sections=(CONTROLS, "axis", "point"),
    own_point=point_of,
    strip=axis_sliders,
)
