"""What slides a chain while the panels are hidden."""

from dataclasses import replace
from functools import partial

from rotascope.picture.theme import THEMES
from rotascope.scene.chain_edits import replaced
from rotascope.scene.scene import Scene
from rotascope.views.chain.wording import colour_of
from rotascope.views.parts.declaration import Angles, Slider, StripControl


def pose_controls(scene: Scene) -> list[StripControl]:
    """The chain's first three turns. Euler angles would put other steps in the place of those that are shown."""
    if not scene.chain:
        return [Angles()]
    turns = [(place, step) for place, step in enumerate(scene.chain.steps) if step.on and step.kind == "rotate"]
    theme = THEMES[scene.theme]
    return [
        Slider(f"step {place + 1}:", step.values[-1], partial(_with_angle, place), colour=colour_of(step, theme))
        for place, step in turns[:3]
    ]


def _with_angle(place: int, scene: Scene, angle: float) -> Scene:
    assert scene.chain
    step = scene.chain.steps[place]
    turned = replace(step, values=(*step.values[:-1], angle))
    return scene.edited(chain=replaced(scene.chain, place, turned), relation=None)
