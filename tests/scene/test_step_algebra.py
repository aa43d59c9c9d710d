from dataclasses import replace

import numpy as np
import pytest

from rotascope.scene.relation_edits import inverted
from rotascope.scene.scene import Scene
from rotascope.scene.step_algebra import ending_on_product
from rotascope.scene.value_edits import with_numbers
from tests.scene.chains import VALUED_STEPS, typed_chain

OTHER_NUMBERS = {"a": -1.3, "b": 55}


@pytest.mark.parametrize("step", VALUED_STEPS)
@pytest.mark.parametrize("whose", ["", " world"])
def test_plain_steps_and_their_inverses_follow_the_values(step, whose):
    chain = typed_chain(f"let a = 0.7; let b = 20; move 1 2 3; frame base; push; invert; pop; {step}{whose}; frame tip")
    for frame, relative_to in (("tip", None), ("base", "tip")):
        chosen = replace(chain, frame=frame, relative_to=relative_to)
        plain = ending_on_product(chosen)
        assert {each.kind for each in plain.steps} <= {"rotate", "quat", "move", "scale", "matrix"}
        for numbers in ({}, OTHER_NUMBERS):
            found, expected = (with_numbers(each, numbers).product for each in (plain, chosen))
            np.testing.assert_allclose(found, expected, atol=1e-13)


def test_steps_that_two_frames_share_are_left_out():
    chain = typed_chain("rotate x 10; frame a; move 1 0 0; frame b; scale 2")
    assert ending_on_product(replace(chain, frame="b", relative_to="a")) == typed_chain("move 1 0 0")


def test_a_relation_applies_to_the_chosen_pose():
    chain = replace(typed_chain("let a = 2; move a 0 0; frame tip; move 0 5 0"), frame="tip")
    assert inverted(Scene(chain=chain)).translation == (-2, 0, 0)
    assert with_numbers(inverted(Scene(chain=chain)).chain, {"a": 3}).product[0, 3] == -3
