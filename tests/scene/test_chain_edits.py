"""Making chains and changing their steps."""

import numpy as np
import pytest

from rotascope.errors import InputError
from rotascope.scene import chain_edits as edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene

MOVE, TURN, SCALE = ChainStep("move", (2, 0, 0)), ChainStep("rotate", (0, 0, 1, 90)), ChainStep("scale", (1, 2, 3))
PUSH, POP, INVERT, FLAT = ChainStep("push"), ChainStep("pop"), ChainStep("invert"), ChainStep("scale", (1, 0, 1))
THREE = Chain([MOVE, TURN, SCALE])


@pytest.mark.parametrize("place", [{}, {"pivot": (1, 2, 3), "translation": (-4, 0, 5)}])
@pytest.mark.parametrize(
    ("rotation", "numbers"),
    [
        (Rotation().with_euler((20, 35, 410)), [(1, 0, 0, 20), (0, 1, 0, 35), (0, 0, 1, 410)]),
        (Rotation().with_euler((20, 35, 50), "ZXZ", True), [(0, 0, 1, 20), (1, 0, 0, 35), (0, 0, 1, 50)]),
        (Rotation().with_axis((1, 2, 3), -200), [(1, 2, 3, -200)]),
        (Rotation().with_polar(90, 90, 45), [(0, 1, 0, 45)]),
        (Rotation().with_quaternion((-1, 2, 3, 4)), [(-1, 2, 3, 4)]),
        (Rotation().with_matrix([[0, -1, 0], [1, 0, 0], [0, 0, 1]]), [(0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0)]),
    ],
)
def test_a_pose_opens_as_its_own_steps(rotation, numbers, place):
    scene = Scene(rotation=rotation, **place)
    chain = edits.chain_of(scene)
    assert [step.values for step in chain.steps if step.kind != "move"] == numbers
    assert len(chain.steps) == len(numbers) + (3 if place else 0)
    np.testing.assert_allclose(chain.product, scene.transform, atol=1e-14)
    assert edits.chain_of(scene.edited(chain=THREE)) is THREE


def test_steps_are_added_removed_and_moved():
    assert edits.inserted(THREE, 1, PUSH).steps == (MOVE, PUSH, TURN, SCALE)
    assert edits.inserted(Chain(), 0, PUSH).steps == (PUSH,)
    assert edits.removed(THREE, 1).steps == (MOVE, SCALE)
    assert edits.replaced(THREE, 2, MOVE).steps == (MOVE, TURN, MOVE)
    assert edits.moved(THREE, 0, 2).steps == (TURN, SCALE, MOVE)
    assert edits.moved(THREE, 2, 0).steps == (SCALE, MOVE, TURN)


def test_a_swap_keeps_the_old_result_while_its_steps_are_neighbours():
    chain = edits.swapped(THREE, 0)
    assert chain.product[:3, 3].tolist() == [0, 2, 0]
    assert chain.unswapped == THREE
    assert edits.replaced(chain, 0, SCALE).unswapped.steps == (MOVE, SCALE, SCALE)
    assert edits.inserted(chain, 0, PUSH).swapped == edits.moved(chain, 2, 0).swapped == 1
    assert edits.inserted(chain, 1, PUSH).swapped is edits.removed(chain, 0).swapped is None


def test_a_swap_is_forgotten_once_its_old_order_has_no_result():
    chain = edits.swapped(Chain([SCALE, INVERT]), 0)
    assert edits.replaced(chain, 1, FLAT).swapped is None


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda: edits.removed(Chain([PUSH, POP]), 0), "nothing to pop"),
        (lambda: edits.swapped(Chain([INVERT, FLAT]), 0), "no inverse"),
        (lambda: edits.inserted(Chain([MOVE] * 200), 0, TURN), "200 steps"),
        (lambda: edits.swapped(THREE, 2), "is the last"),
        (lambda: edits.moved(THREE, 0, 3), "no step 4"),
        (lambda: edits.removed(THREE, -1), "no step 0"),
        (lambda: edits.step_from_matrix(np.ones((4, 4))), "projective"),
        (lambda: edits.step_from_matrix(np.ones((2, 2))), "3×3, 3×4 or 4×4"),
    ],
)
def test_a_bad_edit_names_its_cause(edit, cause):
    with pytest.raises(InputError, match=cause):
        edit()
