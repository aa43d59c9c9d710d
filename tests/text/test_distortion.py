"""The sentences on a chain's product."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.text.distortion import left_out, verdict

TURN = ChainStep("rotate", (0, 0, 1, 45))


def scale(*factors):
    return ChainStep("scale", factors)


@pytest.mark.parametrize(
    ("steps", "says", "lost"),
    [
        ([TURN], "A rotation: ", None),
        ([scale(-1, -1, 1)], "A rotation: ", None),
        ([ChainStep("move", (1, 0, 0)), TURN], "A rotation and a move: ", None),
        ([TURN, scale(2, 2, 2)], "Not a rotation: it scales (its axes are 2 long, not 1).", "its scale of 2."),
        ([TURN, scale(1, 2, 1.0001)], "are 1, 2 and 1.0001 long", "its scale of 1, 2 and 1.0001."),
        ([TURN, scale(1, 1, -1)], "Not a rotation: it mirrors (its determinant is negative).", "its mirror."),
        ([scale(2, 1, 1), TURN], "up to 36.9° off perpendicular", "its shear and scale of 1.58, 1.58 and 1."),
        ([scale(1, 0, 1), TURN], "flattens the model onto a plane", "its flattening onto a plane."),
        ([scale(1, 0, 0), TURN], "onto a line", "onto a line"),
        ([scale(0, 0, 0)], "to a point", "to a point"),
        ([step_from_matrix(np.eye(3)), scale(1.005, 1, 1)], "it scales", "1.005"),
    ],
)
def test_each_distortion_is_named(steps, says, lost):
    chain = Chain(steps)
    assert says in verdict(chain)
    assert lost in left_out(chain) if lost else left_out(chain) == ""


@pytest.mark.parametrize("digits", [3, 6])
def test_a_rounded_rotation_is_a_rotation(digits):
    for matrix in Rotation.random(50, random_state=1).as_matrix():
        chain = Chain([step_from_matrix(matrix.round(digits)), ChainStep("rotate", (1, 2, 3, 40))])
        assert verdict(chain).startswith("A rotation, within rounding")
        assert left_out(chain) == ""
