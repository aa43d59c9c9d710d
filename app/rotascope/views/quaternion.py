"""The Quaternion view: three quaternions multiplied, then two full turns that show q and −q."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import axis_angle_from_quaternion
from rotascope.core.quaternion import (
    matrix_from_quaternion,
    quaternion_about,
    quaternion_from_axis_angle,
    quaternion_multiply,
)
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Mark, Stroke, Text
from rotascope.picture.theme import Colour, Theme
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import degrees
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.declaration import CONTROLS, View
from rotascope.views.parts.framing import Bounds, around_model, near_model
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space, along

_EYE_REACH = 1.45
_AXIS = 1.15
_FORMULA = (
    ("1−2(y²+z²)", "2(xy+wz)", "2(xz−wy)"),
    ("2(xy−wz)", "1−2(x²+z²)", "2(yz+wx)"),
    ("2(xz+wy)", "2(yz−wx)", "1−2(x²+y²)"),
)


def captions(scene: Scene) -> list[str]:
    steps = timeline.progress(scene.time, 5)
    turns = [
        f"{say.factor_name(axis, 'q')} turns {say.angle_so_far(angle, share)}, "
        f"and holds the cosine and sine of half that, {degrees(angle * share / 2)}"
        for (axis, place), share in zip(timeline.turns_as_played(scene), steps, strict=False)
        for angle in [scene.rotation.angles[place]]
    ]
    return [
        *turns,
        "A full turn more: the same pose, but the quaternion is −q",
        "Only after 720° is it q again: q and −q are one rotation",
    ]


def summary(scene: Scene) -> str:
    angle = _own_turn(scene)[1]
    return f"The pose is one turn of {degrees(angle)} about the axis, and q holds half of it, {degrees(angle / 2)}"


def example(scene: Scene) -> Scene:
    """The axis points well clear of the model and its three arrows."""
    blank = edits.unposed(scene)
    turn = blank.rotation.with_axis(scene.tool.basis @ (0.38, 0.84, 0.38), -78 if scene.tool.left_handed else 78)
    return blank.edited(rotation=blank.rotation.with_euler(5 * round(angle / 5) for angle in turn.angles))


def _own_turn(scene: Scene) -> tuple[Array, float]:
    """The axis of the scene's quaternion, and its angle from 0° to 360°."""
    quaternion = scene.rotation.unit_quaternion
    axis, radians = axis_angle_from_quaternion(quaternion)
    return scene.rotation.unit_axis if math.hypot(*quaternion[1:]) < 1e-12 else axis, math.degrees(radians)


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, _EYE_REACH)


def _product(factors: list[Array]) -> Array:
    return quaternion_multiply(quaternion_multiply(factors[0], factors[1]), factors[2])


def moment(scene: Scene) -> tuple[list[Array], Array, Array, float]:
    """The three factors, the quaternion, and its axis and angle in degrees, at the scene's time."""
    rotation, steps = scene.rotation, timeline.progress(scene.time, 5)
    shares = timeline.shares_by_place(scene, steps)
    factors = [
        quaternion_about(axis, math.radians(math.fmod(rotation.angles[place] * shares[place], 720)))
        for axis, place in rotation.factors
    ]
    product = _product(factors)
    axis, radians = axis_angle_from_quaternion(product)
    if math.hypot(*product[1:]) < 1e-12:
        axis = rotation.unit_axis
    # The product of the Euler angles may be the negative of a quaternion that the user gave.
    axis, angle = _own_turn(scene) if steps[2] == 1 else (axis, math.degrees(radians))
    angle += 360 * (steps[3] + steps[4])
    return factors, quaternion_from_axis_angle(axis, math.radians(angle)), axis, angle


def draw(scene: Scene, sheet: Sheet) -> None:
    theme, steps = sheet.theme, timeline.progress(scene.time, 5)
    factors, quaternion, axis, angle = moment(scene)
    transform = scene.transform if scene.time == 1 else scene.transform_for(matrix_from_quaternion(quaternion))
    # At rest the two extra turns have cancelled, and the dials read the plain angle again.
    if scene.time == 1:
        angle -= 720
    working = [
        _product_card(sheet, factors, quaternion, steps),
        _dial_card(theme, angle),
        _matrix_card(theme, transform),
    ]
    sheet.add_cards(transform, working)

    space = Space(sheet, margin=10, focus=near_model(scene, transform, _AXIS))
    space.world()
    space.model(transform)
    space.body_axes(transform, label_size=13)
    if steps[0] and scene.time < 1:
        space.ghost(scene.transform if steps[3] else scene.transform_for(np.eye(3)))
    centre = np.add(scene.pivot, scene.translation)
    guides.rotation_axis(space, centre, _AXIS, axis=axis, angle=_own_turn(scene)[1] if steps[2] == 1 else None)
    spoke = along(axis, centre, 0.26, 1)[:3, 0]
    space.arc(centre + 0.88 * axis, axis, spoke, angle, theme.accent, f"α = {degrees(angle)}", fill=1)
    guides.all_guides(space, transform)
    space.finish()


def _product_card(sheet: Sheet, factors: list[Array], quaternion: Array, steps: list[float]) -> cards.Card:
    scene, theme = sheet.scene, sheet.theme
    shares = timeline.shares_by_place(scene, steps)
    parts = [cards.term("", " ", theme.quiet, blocks.words("w\nx\ny\nz", cards.SIZE, theme.quiet), theme)]
    for index, ((axis, place), factor) in enumerate(zip(scene.rotation.factors, factors, strict=True)):
        colour = theme.axis_text[axis] if shares[place] else theme.faint
        body = cards.numbers(factor, [colour], colour, 3)
        parts.append(cards.term("·" if index else "", say.factor_name(axis, "q"), colour, body, theme))
    extra = steps[3] + steps[4]
    is_product = quaternion @ _product(factors) > 1 - 1e-9
    sign, name = "=" if is_product else "→", "q" if extra in (0, 2) else "−q" if extra == 1 else "…"
    parts.append(
        cards.term(sign, name, theme.accent, cards.numbers(quaternion, [theme.accent], theme.accent, 3), theme)
    )
    return cards.Card(parts, is_matrix=False)


def _dial_card(theme: Theme, angle: float) -> cards.Card:
    full = _dial(theme, angle, theme.quiet, f"α\n{degrees(angle)}", "the model")
    half = _dial(theme, angle / 2, theme.accent, f"α/2\n{degrees(angle / 2)}", "w = cos α/2")
    return cards.Card([full, half], is_matrix=False)


def _dial(theme: Theme, angle: float, colour: Colour, value: str, name: str) -> Block:
    radius, middle = 31.0, 34.0

    def at(turn: float, reach: float) -> tuple[float, float]:
        return middle + reach * math.cos(math.radians(turn)), middle - reach * math.sin(math.radians(turn))

    # A spiral, so that a second turn doesn't hide the first.
    spiral = tuple(at(turn, 12 + turn / 55) for turn in np.linspace(0, angle, int(angle / 12) + 2).tolist())
    marks: list[Mark] = [
        Box(middle - radius, middle - radius, 2 * radius, 2 * radius, theme.faint, radius, outline=1.2),
        Stroke((at(180, radius), at(0, radius)), theme.faint, 1),
        Stroke(spiral, colour, 1.4),
        Stroke((at(0, 0), at(angle, radius)), colour, 2.4),
        Text(2 * middle + 3, middle - 4, value, cards.SIZE, colour),
    ]
    return blocks.column([Block(2 * middle + 48, 2 * middle, marks), blocks.words(name, 12, colour)], 2)


def _matrix_card(theme: Theme, transform: Array) -> cards.Card:
    formula = blocks.matrix(_FORMULA, theme.axis_text, cards.SIZE, theme.quiet, ["1−2(x²+y²) "] * 3)
    values = cards.numbers(transform[:3, :3], theme.axis_text, theme.quiet)
    return cards.Card([formula, blocks.row([blocks.words("=", cards.SIZE, theme.quiet), values], 10)])


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    example,
    sections=(CONTROLS, "quaternion", "euler"),
    readings=("moving axes", "fixed axes"),
)
