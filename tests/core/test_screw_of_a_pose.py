"""The screw of a pose, against SciPy's matrix exponential."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import expm
from scipy.spatial.transform import RigidTransform
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.screw import screw_from_transform, transform_from_twist
from rotascope.core.transform import placed

ANGLES = [0, 1e-17, 3e-15, 1e-12, 1e-7, 0.01, 1, 2.5, math.pi - 1e-7, math.pi - 1e-13, math.pi]


def exponential(twist):
    x, y, z = twist[:3]
    return expm(np.vstack([np.column_stack([[[0, -z, y], [z, 0, -x], [-y, x, 0]], twist[3:]]), np.zeros(4)]))


def poses(angle, size):
    chance = np.random.default_rng(7)
    for axis, position in chance.normal(size=(25, 2, 3)):
        yield placed(SciPy.from_rotvec(angle * axis / np.linalg.norm(axis)).as_matrix(), size * position)


def test_the_worked_example():
    screw = screw_from_transform(placed([[0, -1, 0], [1, 0, 0], [0, 0, 1]], (2, -2, math.pi / 4)))
    assert_allclose(np.hstack(screw), (0, 0, 1, math.pi / 2, 2, 0, 0, math.pi / 4), atol=1e-15)
    assert_allclose(screw.twist, np.multiply((0, 0, 1, 0, -2, 0.5), math.pi / 2), atol=1e-15)


@pytest.mark.parametrize("size", [0, 1e-9, 1, 1e8])
@pytest.mark.parametrize("angle", ANGLES)
def test_the_twist_gives_the_pose_back(angle, size):
    for pose in poses(angle, size):
        twist, scale = screw_from_transform(pose).twist, np.linalg.norm(pose[:3, 3]) or 1
        # Scaled to length 1, since expm itself loses digits on a long move.
        for back in (
            exponential(twist / (1, 1, 1, scale, scale, scale)),
            transform_from_twist(twist) / (1, 1, 1, scale),
        ):
            assert_allclose(back[:3], pose[:3] / (1, 1, 1, scale), rtol=0, atol=1e-14)


@pytest.mark.parametrize("angle", ANGLES[4:-2])
def test_the_twist_is_scipys_logarithm(angle):
    for pose in poses(angle, 1):
        assert_allclose(screw_from_transform(pose).twist, RigidTransform.from_matrix(pose).as_exp_coords(), atol=1e-8)


@pytest.mark.parametrize("angle", ANGLES[5:])
def test_the_line_only_slides_and_other_points_follow_the_exponential(angle):
    for pose in poses(angle, 1):
        axis, _, point, slide = screw = screw_from_transform(pose)
        assert_allclose([axis @ axis, axis @ point], (1, 0), atol=1e-13)
        assert_allclose(pose[:3] @ (*point, 1), point + slide * axis, atol=1e-12)
        (reached,) = screw.helix(np.array((1.0, 2, 3)), np.array([[0.3]]))
        assert_allclose(reached, exponential(0.3 * screw.twist)[:3] @ (1, 2, 3, 1), atol=1e-13)


@pytest.mark.parametrize("noise", [0, 1e-16, -1e-16])
def test_no_turn_and_a_half_turn_have_one_answer_whatever_the_rounding(noise):
    def screw(turn, position):
        return np.hstack(screw_from_transform(placed(SciPy.from_rotvec(turn).as_matrix(), position)))

    assert_allclose(screw((noise, 0, noise), (0, 0, 0)), (1, 0, 0, 0, 0, 0, 0, 0))
    assert_allclose(screw((noise, 0, noise), (0, -3, 4)), (0, -0.6, 0.8, 0, 0, 0, 0, 5))
    for half in (math.pi + 4 * noise, -math.pi + 4 * noise):
        assert_allclose(screw((0, half, 0), (4, -1, 0)), (0, -1, 0, math.pi, 2, 0, 0, 1), atol=1e-15)
        assert_allclose(screw((0, half, 0), (4, noise, 0)), (0, 1, 0, math.pi, 2, 0, 0, 0), atol=1e-15)
