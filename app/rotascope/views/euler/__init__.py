"""The Euler view: a gimbal applies the three turns one by one. With rates, it shows what they cost near lock."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import turn
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box
from rotascope.picture.theme import Theme
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import degrees
from rotascope.views.euler import rates, steady
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.declaration import CONTROLS, READINGS, Button, View
from rotascope.views.parts.framing import UNIT_REACH, Bounds, around_model, near_model
from rotascope.views.parts.gimbal import draw_gimbal, frames
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

_EYE_REACH = 1.58


def captions(scene: Scene) -> list[str]:
    if scene.rates and scene.rates.steady:
        return steady.captions(scene, scene.rates)
    side, steps = "left" if scene.fixed_axes else "right", timeline.progress(scene.time, 3)
    lines: list[str] = []
    for (axis, place), share in zip(timeline.turns_as_played(scene), steps, strict=True):
        turning = say.turn_caption(scene, axis, place, share)
        lines.append(f"{turning}: {say.factor_name(axis)} joins on the {side}" if lines else turning)
    return lines


def summary(scene: Scene) -> str:
    if scene.rates:
        return (steady.summary if scene.rates.steady else rates.summary)(scene, scene.rates)
    if scene.rotation.lock_distance < 0.05:
        return f"Gimbal lock. {say.lock_sentence(scene)}"
    if scene.rotation.lock_distance < say.NEAR_LOCK:
        return say.lock_sentence(scene)
    turns = ", then ".join(say.named_angle(scene, place) for _, place in timeline.turns_as_played(scene))
    # A name of one letter, such as x or α, keeps its case.
    start = turns[0] if turns[1] == " " else turns[0].upper()
    return f"{start}{turns[1:]}, about {'fixed' if scene.fixed_axes else 'moving'} axes"


def bounds(scene: Scene) -> Bounds:
    return around_model(scene, _EYE_REACH)


def pose_after(scene: Scene, steps: list[float]) -> Array:
    return scene.transform_for(frames(scene.rotation, timeline.shares_by_place(scene, steps))[-1])


def draw(scene: Scene, sheet: Sheet) -> None:
    if scene.rates:
        (steady.draw if scene.rates.steady else rates.draw)(scene, sheet, scene.rates)
    else:
        _draw_turns(scene, sheet)


def _draw_turns(scene: Scene, sheet: Sheet) -> None:
    steps = timeline.progress(scene.time, 3)
    shares = timeline.shares_by_place(scene, steps)
    now = timeline.so_far(scene)
    transform = now.transform
    # A lesson reads the product from left to right, so there it runs along the bottom.
    in_one_line = "product" in scene.cards and not sheet.canvas.stands_alone
    sheet.add_cards(transform, [_product_card(sheet, shares, transform)], wide_stage=in_one_line)

    space = Space(sheet, margin=14, focus=near_model(scene, transform))
    space.world()
    space.model(transform)
    space.body_axes(transform)
    draw_gimbal(space, transform[:3, 3], shares, locked=now.rotation.lock_distance < say.NEAR_LOCK)
    if scene.time < 1:
        for done in range(timeline.step_at(scene.time, 3), -1, -1):
            if steps[done]:
                space.ghost(pose_after(scene, [1 if step < done else 0 for step in range(3)]))
    if scene.rotation.form in ("axis", "polar"):
        guides.rotation_axis(space, np.add(scene.pivot, scene.translation), UNIT_REACH)
    guides.all_guides(space, transform)
    if scene.shows("rings"):
        space.corner_note(*_lock_meters(now, sheet.theme, explained=scene.time == 1 and scene.shows("caption")))
    else:
        guides.column_sum(space, transform)
    space.finish()


def _product_card(sheet: Sheet, shares: list[float], transform: Array) -> cards.Card:
    """The three factors and their product. A factor that hasn't begun is the identity, in grey."""
    scene, theme = sheet.scene, sheet.theme
    parts = []
    for index, (axis, place) in enumerate(scene.rotation.factors):
        angle = scene.rotation.angles[place] * shares[place]
        colour = theme.axis_text[axis] if shares[place] else theme.faint
        body = cards.numbers(turn(axis, math.radians(math.fmod(angle, 360))), [colour] * 3, colour, size=12)
        if f"angle{place}" in sheet.canvas.lit:
            body = blocks.plate(body, (*theme.glow[:3], 0.3), 0, 0, 3)
        name = f"{say.factor_name(axis)}({degrees(angle)})"
        parts.append(cards.term("·" if index else "", name, colour, body, theme))
    product = cards.numbers(transform[:3, :3], theme.axis_text, theme.quiet, size=12)
    # Where the four would wrap, the right panel's matrix stands in for the product.
    if not sheet.canvas.stands_alone and sheet.free.width < 4.5 * product.width + 24:
        return cards.Card(parts, name="product")
    return cards.Card(
        [*parts, cards.term("=", "R" if min(shares) == 1 else "R so far", theme.text, product, theme)], name="product"
    )


def _lock_meters(scene: Scene, theme: Theme, explained: bool) -> list[Block]:
    """The fullest first. Near lock it has a sentence, unless the caption has `explained` it."""
    distance = scene.rotation.lock_distance
    near = distance < say.NEAR_LOCK
    colour, width = theme.warning if near else theme.quiet, 118
    bar = [Box(0, 0, width, 5, theme.rule, 3), Box(0, 0, max(width * (1 - distance / 90), 5), 5, colour, 3)]
    text = "Gimbal lock" if distance < 0.05 else f"{degrees(distance)} from lock"
    parts = [blocks.words(text, 13, colour, bold=near), Block(width, 7, bar)]
    if near and not explained:
        parts.append(blocks.paragraph(say.lock_sentence(scene), 13, theme.text, 165))
    return [blocks.column(parts[:count], 3) for count in range(len(parts), 0, -1)]


def _awkwardness(scene: Scene, towards_eye: Array) -> float:
    if not scene.rates:
        return 0
    return (steady.awkwardness if scene.rates.steady else rates.awkwardness)(scene, scene.rates, towards_eye)


def _on_sliders(scene: Scene) -> Scene:
    return steady.moment(scene, scene.rates) if scene.rates and scene.rates.steady else scene


VIEW = View(
    captions,
    bounds,
    draw,
    summary,
    sections=("euler", CONTROLS),
    controls=lambda _: [Button("Go to lock", edits.at_lock, "Sets the middle angle to where two axles line up")],
    readings=READINGS,
    model_calls=lambda scene, digits: timeline.calls_so_far(_on_sliders(scene), digits),
    cameras=[(28.0, 22.0), (28.0, 52.0), (65.0, 22.0), (-30.0, 22.0)],
    awkwardness=_awkwardness,
    folded_sections=lambda scene: {"rates": scene.rates is not None},
    on_sliders=_on_sliders,
    draws_vector=lambda _: True,
)
