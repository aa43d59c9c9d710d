"""The slips are made with SciPy, and each remedy is carried out as its sentence gives it."""

import re
from itertools import permutations, product

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as Reference

from rotascope.core.euler import ORDERS, THREE_AXIS_ORDERS
from rotascope.core.frames import FRAMES, basis_change
from rotascope.core.transform import placed
from rotascope.exchange.printed import read_rotation
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Rotation
from rotascope.text.slips import compare
from tests.sweeps import sample, sizes

QUARTERS = [turn for turn in Reference.create_group("O") if turn.magnitude() > 1]
TURN = Reference.from_euler("XYZ", (20, 35, 50), degrees=True)
PLACE = np.array((1.25, -2.5, 4.75))
WRITERS = {
    "exact": lambda turn: Rotation().with_matrix(turn.as_matrix()),
    "quaternion, 4 decimals": lambda turn: read(turn.as_quat().round(4), "xyzw"),
    "matrix, 3 decimals": lambda turn: Rotation().with_matrix(turn.as_matrix().round(3)),
    "quaternion, 2 decimals": lambda turn: read(turn.as_quat().round(2), "xyzw"),
    "quaternion, 1 decimal": lambda turn: read(turn.as_quat().round(1), "xyzw"),
    "matrix, 2 decimals": lambda turn: Rotation().with_matrix(turn.as_matrix().round(2)),
    "rotation vector, 2 decimals": lambda turn: read(turn.as_rotvec().round(2), "rotvec"),
    "whole degrees": lambda turn: Rotation().with_euler(turn.as_euler("XYZ", degrees=True).round()),
}


def read(numbers, layout):
    return read_rotation(str(numbers.tolist()), read_as=layout, radians=True).rotation


def pose(turn, position=(0, 0, 0), writer="exact"):
    return Pose(WRITERS[writer](turn), position)


def from_matrix(transform):
    return Pose(Rotation().with_matrix(transform[:3, :3]), transform[:3, 3])


def euler(angles, order="XYZ", position=(0, 0, 0)):
    return Pose(Rotation().with_euler(angles, order), position)


def kinds(a, b):
    return [cause.kind for cause in compare(a, b).causes]


def sentence(a, b, *frames):
    return compare(a, b, frames).causes[0].sentence


def multiplied(text):
    """The matrix of a product such as Rx(90°)·Rz(−20°)."""
    axes, angles = zip(*re.findall(r"R([xyz])\((.*?)°\)", text.replace("−", "-")), strict=True)
    return Reference.from_euler("".join(axes).upper(), list(map(float, angles)), degrees=True).as_matrix()


def slipped(kind, random):
    """A random rotation, and what the slip makes of it."""
    angles = random.integers(20, 70, 3) * random.choice((-1, 1), 3)
    order, other = random.choice(THREE_AXIS_ORDERS, 2, replace=False).tolist()
    turn = Reference.from_euler(order, angles, degrees=True)
    quarter = QUARTERS[random.integers(23)]
    return turn, {
        "same": turn,
        "inverse": turn.inv(),
        "w-misplaced": Reference.from_quat(np.roll(turn.as_quat(), random.choice((1, -1)))),
        "order": Reference.from_euler(other, [angles[order.index(axis)] for axis in other], degrees=True),
        "units": Reference.from_euler(order, angles),
        "axes": quarter * turn * quarter.inv(),
        "offset": turn * quarter if random.integers(2) else quarter * turn,
    }[kind]


def test_the_turn_and_the_distance_are_scipys():
    turns = Reference.random(40, random_state=1)
    for first, second in zip(turns[:20], turns[20:], strict=True):
        found = compare(pose(first, (1, 2, 3)), pose(second, (4, 6, 15)))
        assert np.multiply(found.world_axis, found.angle) == pytest.approx((second * first.inv()).as_rotvec(True))
        assert np.multiply(found.body_axis, found.angle) == pytest.approx((first.inv() * second).as_rotvec(True))
        assert found.distance == 13


def test_tiny_and_half_turns_are_exact():
    assert compare(euler((0, 0, 0)), euler((0, 0, 1e-9))).angle == pytest.approx(1e-9, rel=1e-12, abs=0)
    assert compare(euler((90, 0, 0)), euler((90, 0, 180)))[:4] == (180, (0, -1, 0), (0, 0, 1), 0)
    assert compare(pose(TURN), euler((20, 35, 50)))[:4] == (0, (1, 0, 0), (1, 0, 0), 0)


@sizes("count", 5, 25)
@pytest.mark.parametrize("writer", ["exact", "quaternion, 4 decimals", "matrix, 3 decimals"])
@pytest.mark.parametrize("kind", ["same", "inverse", "w-misplaced", "order", "units", "axes", "offset"])
def test_each_slip_is_found(kind, writer, count):
    random = np.random.default_rng(2)
    for _ in range(count):
        a, b = slipped(kind, random)
        assert kind in kinds(pose(a, writer=writer), pose(b, writer=writer))


@sample(every=3)
@pytest.mark.parametrize("writer", ["quaternion, 1 decimal", "quaternion, 2 decimals", "exact"])
def test_random_pairs_seldom_get_a_cause(writer):
    count = 1000
    turns = Reference.random(2 * count, random_state=3)
    poses = [pose(turn, writer=writer) for turn in turns]
    assert sum(bool(kinds(a, b)) for a, b in zip(poses[:count], poses[count:], strict=True)) <= count / 100


def test_small_random_turns_seldom_get_a_cause():
    turns = np.random.default_rng(4).normal(scale=0.06, size=(300, 2, 3))
    found = [kinds(*(pose(Reference.from_rotvec(turn)) for turn in pair)) for pair in turns]
    assert sum(found_kinds not in ([], ["same"]) for found_kinds in found) <= 6


def test_the_same_pose_is_judged_by_the_digits_that_were_given():
    for turn, writer in product(Reference.random(30, random_state=5), WRITERS):
        rounded = pose(turn, writer=writer)
        # Four parts of ±0.5 are a plain turn, and are taken as exact.
        is_plain = np.allclose(np.abs(rounded.rotation.quaternion), 0.5)
        assert kinds(pose(turn), rounded) == ([] if is_plain else ["same"]), writer
    for turn, writer in product(
        (TURN, Reference.identity()), ("exact", "quaternion, 4 decimals", "matrix, 3 decimals")
    ):
        assert kinds(pose(turn, writer=writer), pose(turn * Reference.from_rotvec((0, 0.3, 0), True))) == []
    assert "rounding" in sentence(pose(TURN), pose(TURN, writer="quaternion, 2 decimals"))
    assert "rounding" not in sentence(euler((10, 90, 20)), euler((30, 90, 0)))
    assert kinds(euler((0, 30, 0)), euler((0, 31, 0))) == kinds(euler((0, 30.15, 0)), euler((0, 30.25, 0))) == []
    assert kinds(euler((1, 2, 3)), euler((3, 2, 1), "ZYX")) == ["order"]


def test_poses_at_different_places_are_not_the_same():
    assert kinds(pose(TURN, PLACE / 3), pose(TURN, (PLACE / 3).round(2))) == ["same"]
    for position, words in ((PLACE + 0.1, "origin"), ((0, 0, 0), "origin"), (100 * PLACE, "centimetres")):
        found = compare(pose(TURN, PLACE), pose(TURN, position))
        assert not found.causes and "only the positions differ" in found.remark and words in found.remark


def test_the_position_tells_the_inverse_from_the_transpose():
    a = pose(TURN, PLACE)
    assert "position included" in sentence(a, from_matrix(np.linalg.inv(a.transform)))
    assert sentence(a, pose(TURN.inv(), PLACE)).endswith("in its quaternion.")
    assert sentence(a, pose(TURN.inv(), (7, 7, 7))).endswith("This doesn't explain the positions.")
    assert kinds(euler((0, 0, 0), position=PLACE), euler((0, 0, 0), position=-PLACE))[0] == "inverse"


def test_the_sentence_says_which_way_w_moved():
    x, y, z, w = TURN.as_quat()
    assert "written as w, x, y, z" in sentence(pose(TURN), pose(Reference.from_quat((w, x, y, z))))
    assert "written as x, y, z, w" in sentence(pose(TURN), pose(Reference.from_quat((y, z, w, x))))


@pytest.mark.parametrize("typed", ["A", "B", "neither"])
def test_every_other_order_is_named_with_two_true_products(typed):
    for first, second in permutations(ORDERS, 2):
        a, b = euler((20, 35, 50), first), euler((20, 35, 50), second)
        a, b = (a if typed == "A" else from_matrix(a.transform)), (b if typed == "B" else from_matrix(b.transform))
        causes = dict(compare(a, b).causes)
        # Renaming the axes alone is a change of basis, which is the simpler cause where no angles were typed.
        if typed == "neither" and "order" not in causes:
            assert "axes" in causes and first not in THREE_AXIS_ORDERS
            continue
        products = re.search(r"A is (\S+), and B is (\S+)\.", causes["order"]).groups()
        assert np.array(list(map(multiplied, products))) == pytest.approx(
            np.array([a.rotation.matrix, b.rotation.matrix]), abs=3e-3
        )


def test_a_reversed_product_is_put_down_to_fixed_axes():
    b = pose(Reference.from_euler("xyz", (20, 35, 50), degrees=True))
    assert "A is Rx(20°)·Ry(35°)·Rz(50°), and B is Rz(50°)·Ry(35°)·Rx(20°). Swap moving axes" in sentence(pose(TURN), b)


@pytest.mark.parametrize(
    ("a", "b", "words"),
    [
        (pose(TURN), pose(Reference.from_euler("XYZ", (20, 35, 50))), "Degrees were taken for radians: A's 20°, 35°"),
        (pose(TURN), euler(np.degrees((20, 35, 50))), "Degrees were taken for radians: A's 20°, 35°, 50°"),
        (pose(TURN), euler(np.radians((20, 35, 50)).round(3)), "Radians were taken for degrees: A's 0.349, 0.611"),
        (euler((0, 90, 0)), pose(Reference.from_rotvec((0, 90, 0))), "Degrees were taken for radians"),
        (pose(Reference.from_rotvec((24, 32, 0), True)), pose(Reference.from_rotvec((24, 32, 0))), "A's 40° went"),
        (
            pose(Reference.from_euler("YXZ", (300, 20, 10), True)),
            pose(Reference.from_euler("YXZ", (300, 20, 10))),
            "A's 300°, 20°, 10°",
        ),
    ],
)
def test_the_wrong_unit_is_named_either_way(a, b, words):
    assert words in dict(compare(a, b).causes)["units"]


def test_no_turn_at_all_is_not_the_wrong_unit():
    assert kinds(euler((5, 10, 15)), euler((0, 0, 0))) == kinds(euler((0, 0, 0)), euler((5, 10, 15))) == []
    assert kinds(euler((1e308, 35, 50)), Pose(Rotation().with_axis((1, 2, 3), 1e308))) == []


def test_the_remedy_for_other_axes_gives_a_back():
    a = pose(TURN, PLACE)
    letters = ["".join(letters) for lines in permutations(("RL", "UD", "FB")) for letters in product(*lines)]
    pairs = [*product(["RUF"], letters), *permutations(FRAMES, 2), ("RDF", "LUF:FLU"), ("RUF", "LUF:FLU")]
    for source, into in pairs:
        change = basis_change(source, into)
        if 3 not in (change.world.trace(), change.body.trace()):
            b = from_matrix(change.transform(a.transform))
            remedy = re.search(r"--from (\S+) --into (\S+): ", dict(compare(a, b).causes)["axes"]).groups()
            assert basis_change(*remedy).transform(b.transform) == pytest.approx(a.transform)


def test_a_change_of_basis_names_its_tools_and_units():
    a = pose(TURN, PLACE)
    in_ros = from_matrix(basis_change("unity", "ros").transform(a.transform))
    assert "from Unity into ROS" in sentence(a, in_ros) and "position = (−y, z, x)" in sentence(a, in_ros)
    assert "from Unity into MATLAB" in sentence(a, in_ros, "matlab")
    in_unreal = from_matrix(basis_change("ros", "unreal").transform(placed(TURN.as_matrix(), 100 * PLACE)))
    assert "B's position is 100 times" in sentence(a, in_unreal)


@pytest.mark.parametrize("quarter", QUARTERS)
def test_the_remedy_for_an_offset_gives_a_back(quarter):
    a, offset = pose(TURN, PLACE), placed(quarter.as_matrix())
    on_right = sentence(a, from_matrix(a.transform @ offset)).split("Multiply B on the right by")[1]
    on_left = sentence(a, from_matrix(offset @ a.transform)).split("Multiply B on the left by")[1]
    for remedy in (on_right, on_left):
        assert multiplied(remedy) @ quarter.as_matrix() == pytest.approx(np.eye(3), abs=1e-12)


def test_several_slips_are_listed_simplest_first():
    found = compare(euler((0, 45, 0)), euler((0, -45, 0)))
    assert [cause.kind for cause in found.causes] == ["inverse", "axes", "offset", "offset"]
    assert kinds(euler((0, 0, 0)), euler((0, 90, 0)))[:2] == ["offset", "offset"]
    assert "Several" in found.remark
    assert "No known slip" in compare(pose(TURN), euler((3, 77, -12))).remark
