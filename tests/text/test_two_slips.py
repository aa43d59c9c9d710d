"""R·T for T·R, two slips together, and none invented. The slips are made with SciPy."""

from itertools import permutations

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as Reference

from rotascope.core.transform import placed
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Rotation
from rotascope.text.slips import compare
from tests.sweeps import sizes
from tests.text.test_slips import PLACE, TURN, euler, from_matrix, kinds, multiplied, pose, sentence

OPENCV = np.diag((1.0, -1, -1, 1))
UNITY_TO_ROS = placed(np.array([[0.0, 0, 1], [-1, 0, 0], [0, 1, 0]]))


def turned(transform, change):
    return placed(change(Reference.from_matrix(transform[:3, :3])).as_matrix(), transform[:3, 3])


def swapped(transform):
    return placed(transform[:3, :3]) @ placed(np.eye(3), transform[:3, 3])


SLIPS = {
    "inverse": np.linalg.inv,
    "w-misplaced": lambda m: turned(m, lambda turn: Reference.from_quat(turn.as_quat(scalar_first=True))),
    "axes": lambda m: UNITY_TO_ROS @ m @ UNITY_TO_ROS.T,
    "offset": lambda m: m @ OPENCV,
    "product-order": swapped,
}
OF_ANGLES = {
    "order": lambda m: turned(m, lambda turn: Reference.from_euler("xyz", turn.as_euler("XYZ"))),
    "units": lambda m: turned(m, lambda turn: Reference.from_euler("XYZ", turn.as_euler("XYZ", degrees=True))),
}


def named_pairs(a, b):
    """Two slips can often be told as two others, so there may be several."""
    return [set(cause.parts) for cause in compare(a, b).causes]


def transforms(count, seed):
    random = np.random.default_rng(seed)
    return [placed(turn.as_matrix(), random.uniform(-5, 5, 3)) for turn in Reference.random(count, random_state=seed)]


@pytest.mark.parametrize("decimals", [15, 6, 3])
def test_a_turn_times_a_move_is_named_either_way(decimals):
    for transform in transforms(10, 1):
        a, b = from_matrix(transform.round(decimals)), from_matrix(swapped(transform).round(decimals))
        assert kinds(a, b) == kinds(b, a) == ["product-order"]
        assert "A is T·R, and B is R·T" in sentence(a, b) and "A is R·T, and B is T·R" in sentence(b, a)


@pytest.mark.parametrize("decimals", [15, 4])
@pytest.mark.parametrize("names", [names for names in permutations(SLIPS, 2) if set(names) != {"axes", "offset"}])
def test_two_slips_are_named(names, decimals):
    for a in transforms(2, 2):
        b = SLIPS[names[1]](SLIPS[names[0]](a))
        assert set(names) in named_pairs(from_matrix(a.round(decimals)), from_matrix(b.round(decimals)))


@pytest.mark.parametrize("second", SLIPS)
@pytest.mark.parametrize("first", OF_ANGLES)
def test_a_slip_with_typed_angles_is_named_beside_another(first, second):
    a = euler((20, 35, 50), position=PLACE)
    assert {first, second} in named_pairs(a, from_matrix(SLIPS[second](OF_ANGLES[first](a.transform))))


def test_another_order_in_the_wrong_unit():
    (cause,) = compare(euler((20, 35, 50)), pose(Reference.from_euler("xyz", (20, 35, 50)))).causes
    assert cause.parts == ("order", "units")


def test_the_remedy_for_opencvs_camera_gives_a_back():
    a = placed(TURN.as_matrix(), PLACE)
    b = np.linalg.inv(OPENCV @ a)
    (cause,) = compare(from_matrix(a.round(6)), from_matrix(b.round(6))).causes
    assert cause._asdict() == {"kind": "two-slips", "sentence": cause.sentence, "parts": ["inverse", "offset"]}
    assert "OpenCV" in cause.sentence and cause.sentence.endswith(", and then invert it.")
    turn = multiplied(cause.sentence.split("multiply it on the right by")[1])
    assert np.linalg.inv(b @ placed(turn)) == pytest.approx(a)


@pytest.mark.parametrize("name", SLIPS)
def test_one_slip_is_never_told_as_two(name):
    for a in transforms(10, 3):
        found = kinds(from_matrix(a.round(4)), from_matrix(SLIPS[name](a).round(4)))
        assert name in found and "two-slips" not in found


@sizes("count", 80, 3000)
@pytest.mark.parametrize("decimals", [15, 3])
def test_random_poses_get_no_cause(decimals, count):
    poses = [from_matrix(transform.round(decimals)) for transform in transforms(2 * count, 4)]
    for a, b in zip(poses[:count], poses[count:], strict=True):
        assert kinds(a, b) == kinds(a, Pose(a.rotation, b.translation)) == []


@pytest.mark.parametrize(
    ("order", "extrinsic", "product", "remedy"),
    [
        ("ZYX", False, "Rz(40°)·Ry(25°)·Rx(0°)", "ZYX."),
        ("XZY", False, "Rx(0°)·Rz(40°)·Ry(25°)", "XZY."),
        ("YZX", True, "Rx(0°)·Rz(40°)·Ry(25°)", "YZX about the fixed axes."),
        ("ZYZ", False, "Rz(40°)·Ry(25°)·Rz(0°)", "ZYZ."),
    ],
)
def test_an_order_slip_is_worded_in_the_order_that_a_is_shown_in(order, extrinsic, product, remedy):
    a, b = Reference.from_euler("ZY", (40, 25), degrees=True), Reference.from_euler("YZ", (25, 40), degrees=True)
    shown = Pose(Rotation(order=order, extrinsic=extrinsic).with_matrix(a.as_matrix()))
    told = dict(compare(shown, pose(b)).causes)["order"]
    assert f"A is {product}" in told
    assert told.endswith(f"in the order {remedy}") or "reverse the product" in told
