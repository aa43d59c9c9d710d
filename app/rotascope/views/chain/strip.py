"""What slides a chain while the panels are hidden."""

import math
from dataclasses import replace
from functools import partial

from rotascope.core.round_numbers import round_up
from rotascope.picture.theme import THEMES
from rotascope.scene import value_ranges
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import replaced, swapped
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_values
from rotascope.views.chain.dragging import with_step_number
from rotascope.views.chain.wording import colour_of
from rotascope.views.parts.declaration import Angles, Button, Choice, Slider, StripControl

_MOST = 8
_ANGLE_SLOTS = {"rotate": 3, "dh": 0}


def pose_controls(scene: Scene) -> list[StripControl]:
    """The chain's values, or else its turns. Euler angles would put other steps in the place of those shown."""
    if not scene.chain:
        return [Angles()]
    if values := value_sliders(scene):
        return [*values]
    theme, sliders = THEMES[scene.theme], list[StripControl]()
    for index, step in enumerate(scene.chain.steps):
        if step.on and (slot := _ANGLE_SLOTS.get(step.kind)) is not None:
            edit = partial(_with_angle, index, slot)
            sliders.append(Slider(f"step {index + 1}:", step.values[slot], edit, colour=colour_of(step, theme)))
    return [*_pair_controls(scene.chain), *sliders[:_MOST]]


def _pair_controls(chain: Chain) -> list[StripControl]:
    """With just two steps, what there is to show is their order, and the axes of the second."""
    if len(chain.steps) != 2 or not all(step.values for step in chain.steps):
        return []

    def swap(scene: Scene) -> Scene:
        return scene.edited(chain=swapped(chain, 0), relation=None, time=1.0)

    def with_axes(scene: Scene, axes: str) -> Scene:
        step = replace(chain.steps[1], world=axes == "fixed")
        return scene.edited(chain=replaced(chain, 1, step), relation=None, time=1.0)

    options = {axes: f"step 2: {axes} axes" for axes in ("moving", "fixed")}
    return [
        Button("⇅ Swap", swap, "Swaps the two steps, and keeps the old result as a ghost"),
        Choice("axes of step 2", "fixed" if chain.steps[1].world else "moving", options, with_axes),
    ]


def value_sliders(scene: Scene) -> list[Slider]:
    """As many of the chain's first values as a strip has room for."""
    if not (chain := scene.chain):
        return []
    return [
        Slider(name, chain.numbers[name], partial(with_value, name), (each.low, each.high), stride_of(each))
        for name, each in list(value_ranges.sliders_of(chain).items())[:_MOST]
    ]


def stride_of(slider: value_ranges.Slider) -> float | None:
    """What a dragged value is rounded to. None is for degrees, which snap as every angle does."""
    if slider.unit == "deg":
        return None
    return math.radians(1) if slider.unit == "rad" else round_up((slider.high - slider.low) / 120)


def with_value(name: str, scene: Scene, number: float) -> Scene:
    """It ends the timeline, midway through which a value might seem to do nothing."""
    return with_values(scene, {name: number}).edited(relation=None, time=1.0)


def _with_angle(index: int, slot: int, scene: Scene, angle: float) -> Scene:
    return with_step_number(scene, index, slot, angle).edited(relation=None)
