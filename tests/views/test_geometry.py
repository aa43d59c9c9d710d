"""What each view draws, measured in its Picture."""

import itertools
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.picture.picture import Text
from rotascope.scene import edits
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import ELEMENTS, VIEWS, Scene
from rotascope.views import camera_matrix
from rotascope.views.interpolate import paths
from rotascope.views.quaternion import moment
from tests.scenes import any_scenes, picture, plain_scenes, rotations, showpiece


def transform(drawn, name):
    return drawn.find(name)[0][1].transform


def texts(drawn):
    return [mark.text for mark in drawn.marks if isinstance(mark, Text)]


def scipy_transform(scene):
    rotation = SciPy.from_quat(scene.rotation.quaternion, scalar_first=True)
    expected = np.eye(4)
    expected[:3, :3] = rotation.as_matrix()
    expected[:3, 3] = np.add(scene.translation, scene.pivot) - rotation.apply(scene.pivot)
    return expected


@given(plain_scenes, st.sampled_from(list(VIEWS)))
def test_every_timeline_arrives_at_the_pose_in_either_reading(scene, view):
    # Just short of the end, where a view has no final matrix to fall back on.
    drawn = picture(scene, view=view, time=1 - 1e-7)
    assert_allclose(transform(drawn, "model"), scipy_transform(scene), atol=1e-4)


@given(plain_scenes, st.floats(0, 1))
def test_axles_are_perpendicular_and_sit_in_the_ring_outside(scene, time):
    drawn = picture(scene, time=time)
    outer, middle, inner = (transform(drawn, f"axle{ring}")[:3, 2] for ring in range(3))
    first, _, last = (axis for axis, _ in scene.rotation.factors)
    assert_allclose(outer, np.eye(3)[first], atol=1e-12)
    assert_allclose([outer @ middle, middle @ inner], 0, atol=1e-12)
    assert_allclose(inner, transform(drawn, "model")[:3, last], atol=1e-12)


@given(rotations())
def test_at_lock_two_axles_align_and_the_lost_direction_is_across_all_three(rotation):
    drawn = picture(edits.at_lock(Scene(rotation)))
    axles = [transform(drawn, f"ring{ring}")[:3, 2] for ring in range(3)]
    assert_allclose(abs(axles[0] @ axles[2]), 1)
    (lost,) = (line.segments for line in drawn.stages[0].lines if line.name == "lost")
    assert_allclose(np.array(axles) @ (lost[-1, 1] - lost[0, 0]), 0, atol=1e-12)
    assert "Gimbal lock" in texts(drawn)


@pytest.mark.parametrize(("fixed_axes", "first", "second"), [(False, "X", "XY"), (True, "z", "zy")])
def test_the_two_readings_take_different_steps(fixed_axes, first, second):
    scene, about = Scene(Rotation().with_euler((20, 65, -40)), fixed_axes=fixed_axes), {"x": 20, "y": 65, "z": -40}
    for steps in (first, second):
        drawn = picture(scene, time=len(steps) / 3)
        expected = SciPy.from_euler(steps, [about[letter.lower()] for letter in steps], degrees=True).as_matrix()
        assert_allclose(transform(drawn, "model")[:3, :3], expected, atol=1e-12)
        assert len(drawn.find("ghost")) == len(steps)


@pytest.mark.parametrize("extrinsic", [False, True])
def test_orders_show_each_pose_and_its_distance_under_one_camera(extrinsic):
    scene = Scene(Rotation().with_euler((20, 35, 50), "XYZ", extrinsic), view="orders")
    drawn, about = picture(scene), {"X": 20, "Y": 35, "Z": 50}
    poses = {
        order: SciPy.from_euler(
            order.lower() if extrinsic else order, [about[letter] for letter in order], degrees=True
        )
        for order in THREE_AXIS_ORDERS
    }
    for order in THREE_AXIS_ORDERS[1:]:
        assert_allclose(transform(drawn, order)[:3, :3], poses[order].as_matrix(), atol=1e-14)
        distance = np.degrees((poses["XYZ"].inv() * poses[order]).magnitude())
        assert f"{round(distance, 1):g}°" in texts(drawn)
    assert list(drawn.tiles) == list(THREE_AXIS_ORDERS)
    assert all(np.array_equal(stage.view, camera_matrix(scene)) for stage in drawn.stages)


@given(plain_scenes)
def test_the_three_rodrigues_terms_run_tip_to_tail_from_o_to_q(scene):
    # A far translation takes the construction along with it.
    scene = replace(scene, translation=tuple(part / 2 for part in scene.translation))
    drawn, at = picture(scene, view="axis"), np.array(scene.pivot)
    # A term too short to see isn't drawn.
    for name in (name for name in ("OR", "cos α · RP", "sin α · RS") if drawn.find(name)):
        assert_allclose(transform(drawn, name)[:3, 3], at, atol=0.03)
        at = transform(drawn, f"{name} head")[:3, 3]
    q = scipy_transform(scene)[:3] @ (*scene.point, 1) - scene.translation
    assert_allclose(at, q, atol=0.03)
    assert_allclose(transform(drawn, "Q")[:3, 3], q, atol=1e-12)


def test_theta_and_phi_are_drawn_only_when_the_axis_is_given_that_way():
    polar = Rotation().with_polar(30, 60, 45)
    assert {"θ = 30°", "φ = 60°"} <= set(texts(picture(Scene(polar, view="axis"))))
    assert "θ = 30°" not in texts(picture(Scene(polar.with_axis(polar.axis, 45), view="axis")))


@given(plain_scenes)
def test_the_pivot_goes_to_the_origin_stays_there_and_comes_back(scene):
    scene = replace(scene, view="pivot", translation=(0, 0, 0))
    for time, expected in ((0, scene.pivot), (1 / 3, 0), (0.5, 0), (2 / 3, 0), (1, scene.pivot)):
        assert_allclose(transform(picture(scene, time=time), "carried pivot")[:3, 3], expected, atol=1e-12)


@given(plain_scenes)
def test_one_more_turn_gives_minus_q_and_two_give_q(scene):
    q, once, twice = (moment(replace(scene, time=time)).quaternion for time in (0.6, 0.8, 1))
    assert_allclose(q, scene.rotation.unit_quaternion, atol=1e-11)
    assert_allclose([once, twice], [-q, q], atol=1e-11)


@given(rotations(), rotations())
def test_slerp_is_even_and_shortest_and_nlerp_is_as_short(start, end):
    _, poses, speeds = paths(start, end)
    shortest = np.degrees((SciPy.from_matrix(start.matrix).inv() * SciPy.from_matrix(end.matrix)).magnitude())
    assert_allclose(poses[:, [0, -1]], [[start.matrix, end.matrix]] * 3, atol=1e-12)
    assert_allclose([*speeds[0], speeds[1].mean()], shortest, atol=1e-8)
    assert speeds[2].mean() > shortest - 1e-8


@pytest.mark.parametrize("name", CONVENTIONS)
def test_a_model_at_rest_looks_the_same_in_every_world(name):
    def corners(convention):
        stage, solid = picture(edits.with_convention(Scene(), convention)).find("model")[0]
        return solid.mesh.positions @ (stage.view @ solid.transform)[:3, :3].T

    assert_allclose(corners(name), corners("opengl"), atol=1e-6)


def assert_sound(drawn):
    for stage in drawn.stages:
        arrays = [stage.view, stage.projection, *(solid.transform for solid in stage.solids)]
        arrays += [line.segments for line in stage.lines] + [patch.outer for patch in stage.patches]
        assert all(np.isfinite(array).all() for array in arrays)
    assert not [text for text in texts(drawn) if re.search(r"\b(nan|inf)\b", text) or "−0.00\n" in text]


@settings(max_examples=150)
@given(any_scenes)
def test_any_scene_gives_a_sound_picture(scene):
    assert_sound(picture(scene))


@pytest.mark.parametrize("view", VIEWS)
def test_no_view_breaks_at_the_edges(view):
    still = Rotation()
    edges = [still, still.with_axis((0, 0, 1), 180), still.with_euler((10, 90, 20)), still.with_euler((0, 0, 0), "ZXZ")]
    edges += [still.with_euler((1e300, 360, -720)), still.with_polar(0, 0, 1e-9), still.with_quaternion((-1, 0, 0, 0))]
    for rotation, time in itertools.product(edges, (0, 0.4, 0.9, 1)):
        for point in (tuple(2 * rotation.unit_axis), (0, 0, 0), (1e9, 0, 0)):
            assert_sound(picture(Scene(rotation, point=point, view=view, time=time)))
    for size in ((1, 1), (8192, 1), (1, 8192)):
        assert_sound(picture(showpiece(view), figure_size=size, title="A title"))


@given(plain_scenes, st.sampled_from(list(VIEWS)), st.floats(0, 1))
def test_the_model_is_always_within_the_frame(scene, view, time):
    stage, solid = picture(scene, view=view, time=time).find("model")[0]
    x, y, _ = stage.project(solid.mesh.positions @ solid.transform[:3, :3].T + solid.transform[:3, 3]).T
    assert stage.rect.holds(x.min(), y.min())
    assert stage.rect.holds(x.max(), y.max())


@pytest.mark.parametrize("element", ELEMENTS)
def test_each_element_can_be_hidden(element):
    def amount(drawn):
        (stage,) = drawn.stages
        return sum(solid.colour[3] > 0 for solid in stage.solids) + len(stage.lines) + len(drawn.marks)

    scene = showpiece("euler", time=0.5, point=(1, 1, 0))
    assert amount(picture(scene, hidden=frozenset({element}))) < amount(picture(scene))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_nose_has_the_colour_of_its_axis(convention):
    forward = CONVENTIONS[convention].basis[:, 2]
    mesh = picture(Scene(convention=convention)).find("model")[0][1].mesh
    # Orange, green and blue are strongest in red, green and blue.
    assert mesh.colours[(mesh.positions @ forward).argmax()].argmax() == np.abs(forward).argmax()


@given(rotations())
def test_the_axis_view_opens_from_the_side_of_the_axis(rotation):
    scene = edits.with_view(Scene(rotation), "axis")
    assert abs(camera_matrix(scene)[2, :3] @ rotation.unit_axis) < 0.7
    assert edits.with_view(scene, "euler").camera == Scene().camera


def test_part_way_the_lock_meter_and_the_matrix_card_tell_of_that_moment():
    scene = Scene(Rotation().with_euler((30, 90, 20)))
    assert {"45° from lock", "Model matrix so far"} <= set(texts(picture(scene, time=0.5)))
    assert {"Gimbal lock", "Model matrix"} <= set(texts(picture(scene)))


def test_a_figure_says_which_angles_unreal_negates():
    assert "with Ry(−pitch) and Rx(−roll)" in texts(picture(edits.with_convention(Scene(), "unreal")))
