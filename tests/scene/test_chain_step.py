import math

import numpy as np
import pytest
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_step import AXIS_PAIRS


def test_the_worked_links_and_twist():
    link, craigs = (ChainStep("dh", (30, 0.5, 2, 90), modified=modified).factor[:3] for modified in (False, True))
    np.testing.assert_allclose(link, [[0.866025, 0, 0.5, 1.732051], [0.5, 0, -0.866025, 1], [0, 1, 0, 0.5]], atol=1e-6)
    np.testing.assert_allclose(craigs, [[0.866025, -0.5, 0, 2], [0, 0, -1, -0.5], [0.5, 0.866025, 0, 0]], atol=1e-6)
    twist = ChainStep("twist", (0, 0, 1, 0, -2, 0.5, math.pi / 2)).factor[:3]
    assert twist.tolist() == [[0, -1, 0, 2], [1, 0, 0, -2], [0, 0, 1, math.pi / 4]]


@pytest.mark.parametrize("modified", [False, True])
@pytest.mark.parametrize("world", [False, True])
def test_a_link_is_its_four_motions(modified, world):
    first, link = ChainStep("rotate", (1, 2, 3, 40)), ChainStep("dh", (25, 0.5, 2, -70), world, modified=modified)
    assert len(link.motions) == 4
    np.testing.assert_allclose(Chain((first, *link.motions)).product, Chain((first, link)).product, atol=1e-15)


@pytest.mark.parametrize("size", [0, 1e-200, 1e-9, 1e-4, 1, 3])
def test_a_twist_is_the_matrix_exponential(size):
    for numbers in np.random.default_rng(3).normal(size=(10, 7)):
        (x, y, z), velocity, amount = numbers[:3] * size, numbers[3:6], numbers[6]
        generator = np.zeros((4, 4))
        generator[:3, :3], generator[:3, 3] = [[0, -z, y], [z, 0, -x], [-y, x, 0]], velocity
        found = ChainStep("twist", (x, y, z, *velocity, amount)).factor
        np.testing.assert_allclose(found, expm(amount * generator), rtol=0, atol=1e-14 * max(1, size**3))


@pytest.mark.parametrize("pair", AXIS_PAIRS)
def test_any_two_axes_give_the_turn_that_has_them(pair):
    turn = Rotation.from_rotvec((0.4, -1, 2)).as_matrix()
    first, second = (turn[:, "xyz".index(axis)] for axis in pair)
    exact, askew = (ChainStep("axes", (*3 * first, *second + lean * first), axes=pair) for lean in (0, 1))
    for step in (exact, askew):
        np.testing.assert_allclose(step.factor[:3, :3], turn, atol=1e-15)
    assert Chain((exact, askew)).notes == [
        f"Step 2: The {pair[0]} and {pair[1]} axes aren't perpendicular: they are 45° apart. "
        f"The {pair[0]} axis was kept, and {pair[1]} turned to 90° from it."
    ]
    with pytest.raises(InputError, match="parallel"):
        ChainStep("axes", (*first, *-2 * first), axes=pair)
