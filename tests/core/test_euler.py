import itertools

import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.spatial.transform import Rotation as SciPy

from rotascope import axes_from_angles, euler_from_matrix, matrix_from_euler, quaternion_from_euler
from rotascope.core.euler import ORDERS, REPEATED_AXIS_ORDERS, THREE_AXIS_ORDERS, second_solution
from rotascope.core.formula import symbolic_matrix

every_convention = pytest.mark.parametrize(("order", "extrinsic"), list(itertools.product(ORDERS, (False, True))))
GRID = np.radians(list(itertools.product(range(-180, 181, 15), repeat=3)))


def scipy_rotation(angles, order, extrinsic):
    return SciPy.from_euler(order.lower() if extrinsic else order, angles)


def test_worked_axes():
    left, up, forward = axes_from_angles(*np.radians([20, 35, 50]))
    assert_allclose(left, (0.526541, 0.845945, -0.084451), atol=1e-6)
    assert_allclose(up, (-0.627507, 0.453744, 0.632733), atol=1e-6)
    assert_allclose(forward, (0.573576, -0.280166, 0.769751), atol=1e-6)


@pytest.mark.parametrize("order", THREE_AXIS_ORDERS)
def test_pitch_yaw_and_roll_keep_their_axes_in_every_order_as_in_glm(order):
    about = {"X": 0.3, "Y": -1.1, "Z": 2.0}
    product = glm.dmat4(1)
    for letter in order:
        product = glm.rotate(product, about[letter], glm.dvec3(*(float(letter == axis) for axis in "XYZ")))
    axes = axes_from_angles(*about.values(), order=order.lower())
    assert_allclose(axes, [list(product[column])[:3] for column in range(3)], atol=1e-15)


@every_convention
def test_grid_matches_scipy_and_comes_back(order, extrinsic):
    matrices = matrix_from_euler(GRID, order, extrinsic=extrinsic)
    assert np.abs(matrices - scipy_rotation(GRID, order, extrinsic).as_matrix()).max() < 1e-14
    angles = euler_from_matrix(matrices, order, extrinsic=extrinsic)
    for solution in (angles, second_solution(angles, order)):
        assert np.abs(matrix_from_euler(solution, order, extrinsic=extrinsic) - matrices).max() < 1e-14


@every_convention
def test_angles_and_quaternions_match_scipy(order, extrinsic):
    reference = SciPy.random(200, rng=1)
    angles = reference.as_euler(order.lower() if extrinsic else order)
    assert_allclose(euler_from_matrix(reference.as_matrix(), order, extrinsic=extrinsic), angles, atol=1e-12)
    expected = scipy_rotation(angles, order, extrinsic).as_quat(scalar_first=True)
    assert_allclose(quaternion_from_euler(angles, order, extrinsic=extrinsic), expected, atol=1e-14)


@every_convention
def test_round_trip_at_every_distance_from_lock(order, extrinsic):
    locks = (0, np.pi) if order in REPEATED_AXIS_ORDERS else (np.pi / 2, -np.pi / 2)
    offsets = [0, *(sign * 10.0**-power for sign in (1, -1) for power in np.arange(1, 17.5, 0.5))]
    middles = np.repeat([lock + offset for lock in locks for offset in offsets], 20)
    angles = np.random.default_rng(2).uniform(-np.pi, np.pi, (len(middles), 3))
    angles[:, 1] = middles
    matrices = scipy_rotation(angles, order, extrinsic).as_matrix()
    solved = euler_from_matrix(matrices, order, extrinsic=extrinsic)
    assert np.abs(matrix_from_euler(solved, order, extrinsic=extrinsic) - matrices).max() < 1e-14


def test_the_free_angle_at_lock_is_zero_or_keeps_its_value():
    locked = matrix_from_euler([0.5, np.pi / 2, 0.25], "XYZ")
    assert_allclose(euler_from_matrix(locked, "XYZ"), [0, np.pi / 2, 0.75], atol=1e-15)
    assert_allclose(euler_from_matrix(locked, "XYZ", near=[0.6, 1.5, 0]), [0.6, np.pi / 2, 0.15], atol=1e-15)


def test_stacks_keep_their_leading_axes():
    angles = np.random.default_rng(3).uniform(-1, 1, (2, 4, 3))
    matrices = matrix_from_euler(angles, "YXZ")
    assert_allclose(matrices[1, 2], matrix_from_euler(angles[1, 2], "YXZ"))
    assert_allclose(euler_from_matrix(matrices, "YXZ"), angles, atol=1e-14)
    assert euler_from_matrix(matrix_from_euler(np.zeros((0, 3)), "XYZ"), "XYZ").shape == (0, 3)
    assert axes_from_angles([0, 1], 0, 0)[2].shape == (2, 3)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: matrix_from_euler([0, 0, 0], "XXY"), "Unknown order"),
        (lambda: matrix_from_euler([0, np.nan, 0], "XYZ"), "finite"),
        (lambda: matrix_from_euler([0, 0], "XYZ"), "shape"),
        (lambda: matrix_from_euler(["a", 0, 0], "XYZ"), "real numbers"),
        (lambda: matrix_from_euler([1j, 0, 0], "XYZ"), "real numbers"),
        (lambda: euler_from_matrix(-np.eye(3), "XYZ"), "reflection"),
        (lambda: axes_from_angles(0, 0, 0, "ZXZ"), "repeats an axis"),
    ],
)
def test_bad_values_name_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@every_convention
def test_formula_matches_sympy(order, extrinsic):
    angles = sympy.symbols("a b c")
    turns = {"X": sympy.rot_ccw_axis1, "Y": sympy.rot_ccw_axis2, "Z": sympy.rot_ccw_axis3}
    first, second, third = (turns[letter](angle) for letter, angle in zip(order, angles, strict=True))
    expected = third * second * first if extrinsic else first * second * third
    functions = {"c": sympy.cos, "s": sympy.sin}

    def value(term):
        return term.sign * sympy.prod(functions[name](angles[place]) for name, place in term.factors)

    ours = sympy.Matrix([[sum(map(value, element)) for element in row] for row in symbolic_matrix(order, extrinsic)])
    assert (ours - expected).expand() == sympy.zeros(3)
