from dataclasses import replace

import pytest

from rotascope.exchange.source import read_chain
from rotascope.scene.scene import Scene
from rotascope.ui.state.playback import Playback
from rotascope.views import SECONDS_A_STEP
from rotascope.views.parts.timeline import SECONDS_A_RANGE


@pytest.mark.parametrize("speed", [0.25, 1, 2])
def test_the_timeline_runs_at_the_chosen_speed(speed):
    assert Playback(playing=True, speed=speed).advance(Scene(time=0), SECONDS_A_STEP).time == pytest.approx(speed / 3)


def test_a_value_plays_on_past_a_number_that_is_impossible_and_loops_without_a_rest():
    chain = read_chain("let k = -1 from -1 to 1; rotate 0 k 0 30").chain
    scene, playback, seen = Scene(view="chain", chain=replace(chain, played="k")), Playback(loop=True), []
    scene = playback.toggle(scene)
    for _ in range(5):
        scene = playback.advance(scene, SECONDS_A_RANGE / 4)
        seen.append(scene.chain.numbers["k"])
    assert seen == pytest.approx([-0.5, 0, 0.5, -1, -0.5], abs=0.011)
    assert scene.time == 1
