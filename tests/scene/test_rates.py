"""Rates, against finite differences of SciPy's rotations."""

import itertools
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS
from rotascope.errors import InputError
from rotascope.scene import edits
from rotascope.scene.rates import Rates, motion_of
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.scene.solutions import modified_rodrigues, rotation_vector
from rotascope.storage.scene_file import scene_from_json, scene_to_json

READINGS = list(itertools.product(ORDERS, (False, True)))
OPENGL = CONVENTIONS["opengl"]


def measured(tool, order, extrinsic, listed, rates):
    """The angular velocity in the model's axes and the world's, from the poses a moment before and after."""

    def pose(seconds):
        angles = tool.angles_from_listed(np.add(listed, seconds * np.array(rates)), order)
        return SciPy.from_euler(order.lower() if extrinsic else order, angles, degrees=True)

    before, after = pose(-1e-5), pose(1e-5)
    return [turn.as_rotvec(degrees=True) / 2e-5 for turn in (before.inv() * after, after * before.inv())]


@pytest.mark.parametrize("convention", ["opengl", "unity", "unreal", "aerospace"])
@pytest.mark.parametrize(("order", "extrinsic"), READINGS)
def test_each_form_gives_the_others(order, extrinsic, convention):
    tool, chance = CONVENTIONS[convention], np.random.default_rng(3)
    for listed, rates in chance.uniform(-170, 170, (3, 2, 3)):
        rotation = Rotation().with_euler(tool.angles_from_listed(listed, order), order, extrinsic)
        motion = motion_of(Rates("euler", rates), rotation, tool)
        assert_allclose(motion[1:], measured(tool, order, extrinsic, listed, rates), atol=1e-6)
        back = motion_of(Rates("body", motion.body), rotation, tool)
        assert_allclose(back, motion, rtol=0, atol=170e-14 / np.sin(np.radians(rotation.lock_distance)))


@pytest.mark.parametrize(
    ("angles", "given", "form", "expected"),
    [
        ((20, 35, 50), Rates("euler", (10, 0, -5)), "body", (5.265408, -6.275068, 0.735764)),
        ((20, 35, 50), Rates("euler", (10, 0, -5)), "world", (7.132118, 1.400833, -3.848756)),
        ((0, 80, 0), Rates("body", (10, 0, 0)), "euler", (57.587705, 0, -56.712818)),
        ((0, 89, 0), Rates("body", (10, 0, 0)), "euler", (572.986885, 0, -572.899616)),
    ],
)
def test_worked_values(angles, given, form, expected):
    assert_allclose(getattr(motion_of(given, Rotation().with_euler(angles), OPENGL), form), expected, atol=1e-6)


@pytest.mark.parametrize(("order", "extrinsic"), READINGS)
def test_at_lock_only_the_plane_of_the_axles_is_reached(order, extrinsic):
    for middle in (0, 180, -360) if order[0] == order[2] else (90, -90, 270):
        rotation = Rotation().with_euler((25, middle, -70), order, extrinsic)
        first, second = (motion_of(Rates("euler", rates), rotation, OPENGL).body for rates in ((1, 4, 3), (3, -2, 7)))
        solved = motion_of(Rates("body", first), rotation, OPENGL).euler
        assert_allclose(
            measured(OPENGL, order, extrinsic, OPENGL.listed_from_angles(rotation.angles, order), solved)[0],
            first,
            atol=1e-7,
        )
        outer, _, inner = OPENGL.angles_from_listed(solved, order)
        assert abs(outer) == pytest.approx(abs(inner))
        assert motion_of(Rates("body", first + 1e-9 * np.cross(first, second)), rotation, OPENGL).euler is None


def test_another_convention_or_a_kept_pose_keeps_the_motion():
    scene = Scene(Rotation().with_euler((20, 35, 50)), rates=Rates("euler", (10, 0, -5)))
    for edited in (edits.with_convention(scene, "unreal"), edits.with_order(scene, "ZXZ", True, keep_pose=True)):
        assert_allclose(
            motion_of(edited.rates, edited.rotation, edited.tool).world, (7.132118, 1.400833, -3.848756), atol=1e-6
        )


@pytest.mark.parametrize("rates", [None, Rates("euler", (1, 2.5, -3)), Rates("body", (0, 1e9, 0), steady=True)])
def test_rates_and_extras_are_saved(rates):
    scene = Scene(rates=rates, shown={"screw", "ball"}, hidden={"ball"})
    assert scene_from_json(scene_to_json(scene)) == scene


def test_a_released_scene_has_no_rates_and_no_extras():
    scene = scene_from_json('{"version": 2, "view": "pivot"}')
    assert (scene.rates, scene.shown) == (None, set())


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"rates": {}}, "either"),
        ({"rates": {"euler": [1, 2, 3], "body": [1, 2, 3]}}, "either"),
        ({"rates": [1, 2, 3]}, "named keys"),
        ({"rates": {"body": [1, 2]}}, "rates.body"),
        ({"rates": {"body": [1e10, 0, 0]}}, "within"),
        ({"shown": ["helix"]}, "screw, ball"),
    ],
)
def test_wrong_keys_are_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        scene_from_json(json.dumps(keys))


@pytest.mark.parametrize(("order", "extrinsic"), READINGS)
def test_the_rotation_vector_and_the_mrp_are_scipys(order, extrinsic):
    for angles in [*np.random.default_rng(5).uniform(-400, 400, (4, 3)), (1e-9, 0, 2e-9), (0, 0, 0), (179.9999, 0, 0)]:
        rotation = Rotation().with_euler(angles, order, extrinsic)
        theirs = SciPy.from_euler(order.lower() if extrinsic else order, angles, degrees=True)
        assert_allclose(rotation_vector(rotation), theirs.as_rotvec(), rtol=0, atol=1e-14)
        assert_allclose(modified_rodrigues(rotation), theirs.as_mrp(), rtol=0, atol=1e-14)
