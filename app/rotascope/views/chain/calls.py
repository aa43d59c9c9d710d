"""The OpenGL calls for the product as it stands on the timeline."""

from dataclasses import replace

from rotascope.exchange.code import chain_calls
from rotascope.scene.chain import Chain, ChainError
from rotascope.scene.scene import Scene
from rotascope.views.chain.factors import plain
from rotascope.views.chain.playing import moment_of
from rotascope.views.chain.wording import POINTED
from rotascope.views.parts.declaration import Calls


def model_calls(scene: Scene, digits: int) -> Calls:
    """From right to left, the calls grow upwards from the last."""
    moment = moment_of(scene)
    play, beats = moment.play, moment.beats
    try:
        if moment.is_finished:
            chain, sources = play.chain, list(range(len(play.chain.steps)))
        else:
            if play.backwards:
                part = play.beats[moment.current].lead
                beats = [beat for beat in reversed(beats) if part in beat.parts]
            steps = (replace(plain(beat.step), world=beat.world and not play.backwards) for beat in beats)
            chain, sources = Chain(tuple(steps)), [beat.factor.step for beat in beats]
        return [(f"{POINTED}{sources[index]}", text) for text, index in chain_calls(chain, digits)]
    except ChainError:
        return [("", "// The product so far is too large to write.")]
