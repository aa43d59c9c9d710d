"""The Chain view: any transforms in any order, as a program builds GL_MODELVIEW.

`factors` and `playing` work out what the timeline shows, `tracks` and `reach` its geometry, and the rest draw it.
"""

import math

from rotascope.core.arrays import Array
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import chain_of
from rotascope.scene.scene import Scene
from rotascope.views.chain import reach, wording
from rotascope.views.chain.calls import model_calls
from rotascope.views.chain.cards import cards_for
from rotascope.views.chain.examples import (
    EXAMPLES,
    example_shown,
    opening_example,
    with_named_example,
    with_other_chain,
)
from rotascope.views.chain.factors import TURNS, axis_and_angle
from rotascope.views.chain.formula import add_formula
from rotascope.views.chain.handles import draw_handles
from rotascope.views.chain.playing import moment_of
from rotascope.views.chain.stage import draw_stage
from rotascope.views.chain.strip import pose_controls
from rotascope.views.parts import guides
from rotascope.views.parts.declaration import CONTROLS, READINGS, Button, Choice, Control, View
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

_UNIT_CUBE = 0.7939
"""At this size the built-in cube's edges are 1 long, so that a scale step gives its very measurements."""
_TITLES = {name: example.title for name, example in EXAMPLES.items()}


def draw(scene: Scene, sheet: Sheet) -> None:
    moment = moment_of(scene)
    lit, chosen = (wording.steps_named(sheet.canvas.lit, prefix) for prefix in (wording.POINTED, wording.SELECTED))
    if scene.shows("matrix"):
        add_formula(sheet, moment, lit, chosen)
    sheet.add_cards(None, cards_for(sheet, moment), wide_stage=not sheet.canvas.stands_alone)

    space = Space(sheet, margin=10, focus=reach.focus(scene, moment))
    draw_stage(space, moment, lit)
    finished = moment.beats if moment.share == 1 else moment.beats[: moment.current]
    if beat := next((beat for beat in finished if beat.factor.step in chosen), None):
        draw_handles(space, beat)
    guides.followed_point(space, moment.product)
    guides.target(space, moment.product)
    space.finish()


def _awkwardness(scene: Scene, towards: Array) -> float:
    """A turn is plainest from along its axis."""
    turns = [step for step in chain_of(scene).steps if step.on and step.kind in TURNS]
    axes = [axis for axis, angle in map(axis_and_angle, turns) if angle]
    return -sum(math.sqrt(abs(axis @ towards)) for axis in axes)


def _controls(scene: Scene) -> list[Control]:
    tip = "Loads a chain to start from. Yours is kept, and offered back."
    return [
        Choice("Examples", example_shown(scene) or "Choose one", _TITLES, with_named_example, tip),
        _bring_back(scene),
    ]


def _bring_back(scene: Scene) -> Button:
    """It is there even with nothing to offer, so that no other button ever changes its place."""
    spare = scene.spare_chain
    if not (spare and spare.steps and spare != scene.chain):
        return Button("Bring back", lambda scene: scene, "Restores a chain that was replaced")
    tip = f"Restores the chain that was replaced last: {len(spare.steps)} step{'s' if len(spare.steps) > 1 else ''}"
    return Button("Bring back", lambda scene: with_other_chain(scene.edited(spare_chain=None), spare), tip)


VIEW = View(
    wording.captions,
    reach.bounds,
    draw,
    wording.summary,
    opening_example,
    cameras=[(23.0, 43.0), (32.0, 20.0), (66.0, 20.0)],
    awkwardness=_awkwardness,
    sections=(CONTROLS, "chain"),
    controls=_controls,
    readings=READINGS,
    model_size=_UNIT_CUBE,
    whole_chain=True,
    model_calls=model_calls,
    reset=Button("Clear", lambda scene: with_other_chain(scene, Chain()), "Removes all the steps"),
    strip=pose_controls,
)
