"""The OpenGL calls for the product as it stands on the timeline."""

from dataclasses import replace
from functools import lru_cache

from rotascope.errors import InputError
from rotascope.exchange.code import chain_calls
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.scene import Scene
from rotascope.scene.step_algebra import Sourced, factors_of_product, without_values
from rotascope.views.chain.playing import Moment, moment_of
from rotascope.views.chain.wording import POINTED
from rotascope.views.parts.declaration import Calls


def model_calls(scene: Scene, digits: int) -> Calls:
    moment = moment_of(scene)
    chain = moment.play.chain
    sources = list(range(len(chain.steps)))
    try:
        if not moment.is_finished or chain.has_chosen_frames:
            steps = factors_of_product(without_values(chain)) if moment.is_finished else _so_far(moment)
            chain, sources = Chain(tuple(step for step, _ in steps)), [source for _, source in steps]
        return [(f"{POINTED}{sources[index]}", text) for text, index in chain_calls(chain, digits)]
    except InputError:
        return [("", "// The product so far is too large to write.")]


def _so_far(moment: Moment) -> list[Sourced]:
    """From right to left, the calls grow upwards from the last."""
    play, beats = moment.play, moment.beats
    if play.backwards:
        part = play.beats[moment.current].lead
        beats = [beat for beat in reversed(beats) if part in beat.parts]
    return [Sourced(_as_call(beat.step, beat.world and not play.backwards), beat.factor.step) for beat in beats]


@lru_cache(256)
def _as_call(step: ChainStep, world: bool) -> ChainStep:
    return replace(step, world=world, expressions=())
