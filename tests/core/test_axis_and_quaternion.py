import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.spatial.transform import Rotation as SciPy
from scipy.spatial.transform import Slerp

import rotascope as rs

axes = st.tuples(*[st.floats(-10, 10)] * 3).filter(lambda axis: max(map(abs, axis)) > 1e-3)
angles = st.floats(-10, 10)


def test_worked_values():
    matrix = rs.matrix_from_euler(np.radians([20, 35, 50]), "XYZ")
    assert_allclose(rs.quaternion_from_matrix(matrix), (0.829162, 0.275248, 0.198401, 0.444260), atol=1e-6)
    axis, angle = rs.axis_angle_from_matrix(matrix)
    assert_allclose([*axis, np.degrees(angle)], (0.492385, 0.354916, 0.794727, 67.974570), atol=1e-6)
    assert_allclose(rs.rotate_point((1, 2, 3), (1, 1, 1), np.pi / 6), (1.422650, 1.422650, 3.154701), atol=1e-6)


@given(axes, angles, axes)
def test_every_form_of_rodrigues_matches_scipy(axis, angle, point):
    reference = SciPy.from_rotvec(np.array(axis) / np.linalg.norm(axis) * angle)
    quaternion = rs.quaternion_from_axis_angle(axis, angle)
    assert_allclose(rs.matrix_from_axis_angle(axis, angle), reference.as_matrix(), atol=1e-14)
    assert_allclose(rs.matrix_from_quaternion(quaternion), reference.as_matrix(), atol=1e-14)
    assert_allclose(quaternion, reference.as_quat(scalar_first=True), atol=1e-14)
    assert_allclose(rs.rotate_point(point, axis, angle), reference.apply(point), atol=1e-13)


@pytest.mark.parametrize("base", [0, np.pi])
def test_round_trips_at_and_near_no_turn_and_a_half_turn(base):
    offsets = np.array([0, *(sign * 10.0**-power for sign in (1, -1) for power in range(1, 18))])
    directions = np.vstack([np.eye(3), [[1, 1, 0], [0, -1, 1]], np.random.default_rng(0).normal(size=(50, 3))])
    matrices = rs.matrix_from_axis_angle(directions[:, None], base + offsets)
    assert np.abs(rs.matrix_from_axis_angle(*rs.axis_angle_from_matrix(matrices)) - matrices).max() < 1e-14
    assert np.abs(rs.matrix_from_quaternion(rs.quaternion_from_matrix(matrices)) - matrices).max() < 1e-14


@given(axes, angles, axes, angles)
def test_product_matches_glm(first_axis, first_angle, second_axis, second_angle):
    a = rs.quaternion_from_axis_angle(first_axis, first_angle)
    b = rs.quaternion_from_axis_angle(second_axis, second_angle)
    expected = glm.dquat(*a) * glm.dquat(*b)
    assert_allclose(rs.quaternion_multiply(a, b), (expected.w, expected.x, expected.y, expected.z), atol=1e-15)


@pytest.mark.parametrize("seed", range(10))
def test_slerp_matches_scipy_whatever_the_signs(seed):
    ends, times = SciPy.random(2, rng=seed), np.linspace(0, 1, 7)
    q0, q1 = ends.as_quat(scalar_first=True)
    for end in (q1, -q1):
        ours = rs.matrix_from_quaternion(rs.slerp(q0, end, times))
        assert_allclose(ours, Slerp([0, 1], ends)(times).as_matrix(), atol=1e-14)


def test_slerp_of_equal_and_nearly_equal_quaternions():
    assert_allclose(rs.slerp((0, 1, 0, 0), (0, 1, 0, 0), 0.3), (0, 1, 0, 0))
    q0 = (-0.999254525, -0.011218898, -0.0367633253, -0.00361495349)
    q1 = (-0.999251783, -0.0114078531, -0.0367971063, -0.00342923636)
    first_row = rs.matrix_from_quaternion(rs.slerp(q0, q1, 0.691265166))[0]
    assert_allclose(first_row, (0.997269168531488, -0.006132913651135, 0.073597505845391), atol=1e-12)


@pytest.mark.parametrize("size", [1e-300, 1e300])
def test_axes_of_any_length(size):
    assert_allclose(rs.matrix_from_axis_angle((size, size, 0), 1), rs.matrix_from_axis_angle((1, 1, 0), 1))


def test_zero_is_refused():
    with pytest.raises(ValueError, match="axis is zero"):
        rs.matrix_from_axis_angle([(1, 0, 0), (0, 0, 0)], 1)
    with pytest.raises(ValueError, match="quaternion is zero"):
        rs.matrix_from_quaternion((0, 0, 0, 0))
