"""Pictures make their point, and what they show is true to scale."""

import itertools
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.models.standing import mesh_of
from rotascope.picture.picture import Box, Text
from rotascope.scene import edits
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import VIEWS, Camera, Scene
from rotascope.text.numbers import fixed
from rotascope.text.words import lock_sentence
from rotascope.views import camera_matrix, picture_of, shows_example, with_example, with_view_and_example
from rotascope.views.interpolate import paths
from rotascope.views.parts.layers import Layers
from rotascope.views.parts.sheet import figure_canvas
from tests.scenes import picture, rotations, showpiece
from tests.views.test_geometry import texts, transform


def vertices(solid):
    return solid.mesh.positions @ solid.transform[:3, :3].T + solid.transform[:3, 3]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_at_the_opening_pose_any_two_orders_are_25_degrees_apart(convention):
    drawn = picture(edits.opening_scene(convention), view="orders")
    poses = [SciPy.from_matrix(stage.solids[0].transform[:3, :3]) for stage in drawn.stages]
    assert len(poses) == 6
    assert min(math.degrees((a.inv() * b).magnitude()) for a, b in itertools.combinations(poses, 2)) >= 25


def test_versus_shows_two_orders_and_marks_the_cells_that_differ():
    # With no pitch, only the sequence of yaw and roll counts.
    scene = Scene(Rotation().with_euler((0, 90, 90)), view="orders", versus="ZYX")
    drawn = picture(scene)
    first, second = SciPy.from_euler("YZ", (90, 90), degrees=True), SciPy.from_euler("ZY", (90, 90), degrees=True)
    assert len(drawn.stages) == 2
    assert_allclose(transform(drawn, "ZYX")[:3, :3], second.as_matrix(), atol=1e-14)
    differing = int((np.abs(first.as_matrix() - second.as_matrix()) > 0.01).sum())
    assert f"The {differing} marked cells differ" in texts(drawn)
    assert sum(isinstance(mark, Box) and mark.radius == 3 for mark in drawn.marks) == 2 * differing
    assert "The two matrices agree" in texts(picture(scene, versus="YXZ"))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_each_example_has_its_views_point(convention):
    def example(view):
        return with_view_and_example(edits.opening_scene(convention), view)

    assert math.hypot(*example("pivot").pivot) > 1
    slerp, _, blended = paths(example("interpolate").start, example("interpolate").rotation).speeds.mean(axis=1)
    assert blended > 1.8 * slerp
    assert example("axis").point @ example("axis").rotation.unit_axis > 1, "the circle is clear of the model"


@pytest.mark.parametrize(("first", "second"), list(itertools.permutations(VIEWS, 2)))
def test_an_example_leaves_nothing_behind_for_the_next_view(first, second):
    assert with_view_and_example(showpiece(first), second) == showpiece(second)


@given(rotations(), st.sampled_from(list(VIEWS)))
def test_a_users_pose_outlives_a_change_of_view_and_the_example_replaces_it(rotation, view):
    own = Scene(rotation, translation=(1, 2, 3))
    shown = edits.with_view(own, view)
    assert (shown.rotation, shown.translation, shows_example(shown)) == (rotation, (1, 2, 3), False)
    assert shows_example(with_example(shown))


@given(rotations())
def test_two_rings_share_a_plane_only_at_lock(rotation):
    def plane(ring):
        points = vertices(drawn.find(f"ring{ring}")[0][1])
        return np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][2]

    drawn = picture(Scene(rotation))
    apart = [math.degrees(math.acos(min(abs(plane(a) @ plane(b)), 1))) for a, b in itertools.combinations(range(3), 2)]
    assert min(apart) == pytest.approx(rotation.lock_distance, abs=0.1)


def test_two_rings_of_one_colour_differ_in_shade_and_pattern():
    drawn = picture(Scene(Rotation().with_euler((30, 60, 20), "ZXZ")))
    outer, inner = (drawn.find(f"ring{ring}")[0][1] for ring in (0, 2))

    assert np.abs(np.subtract(outer.colour, inner.colour)).max() > 0.15
    assert len(inner.mesh.triangles) < 0.8 * len(outer.mesh.triangles), "the inner one has gaps"


@pytest.mark.parametrize("view", ["euler", "orders", "pivot", "quaternion", "interpolate"])
def test_the_arrows_are_one_unit_long(view):
    drawn = picture(showpiece(view))
    model = transform(drawn, "model")
    for axis in range(3):
        along = (vertices(drawn.find(f"arrow{axis}")[0][1]) - model[:3, 3]) @ model[:3, axis]
        assert along.max() == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("view", ["euler", "orders", "axis", "quaternion", "interpolate"])
@pytest.mark.parametrize("place", [(12, -30, 400), (1e6, 0, -2e6)])
def test_a_far_pose_keeps_its_size_and_points_to_the_origin(view, place):
    def size(drawn):
        stage, solid = drawn.find("model")[0]
        return np.ptp(stage.project(vertices(solid))[:, :2], axis=0).max()

    far = picture(showpiece(view, translation=place))
    assert size(far) > 0.7 * size(picture(showpiece(view)))
    (home,) = (line.segments for line in far.find("model")[0][0].lines if line.name == "to the origin")
    direction = home[-1, 1] - home[0, 0]
    assert direction @ place / np.linalg.norm(direction) / np.linalg.norm(place) < -0.999


def test_a_finished_caption_sums_up_and_midway_caption_card_and_arc_agree():
    assert "Gimbal lock. Two axles" in " ".join(texts(picture(Scene(Rotation().with_euler((30, 90, 0))))))
    said = texts(picture(Scene(Rotation().with_euler((30, 80, 20))), time=0.5))
    assert {"yaw 40°", "Ry(40°)"} <= set(said)
    assert any(text.startswith("Yaw 40° of 80°") for text in said)


@pytest.mark.parametrize(("theta", "phi"), [(30, 60), (-120, 140)])
def test_the_theta_arc_ends_below_the_axis_and_the_phi_arc_on_it(theta, phi):
    rotation = Rotation().with_polar(theta, phi, 45)
    arcs = [line.segments for line in picture(Scene(rotation, view="axis")).stages[0].lines if line.name == "arc"]
    ends = [arc[-1, 1] / np.linalg.norm(arc[-1, 1]) for arc in arcs[-2:]]
    level = (math.cos(math.radians(theta)), math.sin(math.radians(theta)), 0)
    assert_allclose(ends, [level, rotation.unit_axis], atol=1e-9)


def test_the_formula_that_is_shown_gives_the_quaternions_matrix():
    import sympy
    from sympy.parsing.sympy_parser import implicit_multiplication_application, parse_expr, standard_transformations

    drawn = picture(showpiece("quaternion"), hidden=frozenset({"labels", "ball"}), figure_size=(1000, 1400))
    columns = [
        mark.text.split("\n") for mark in drawn.marks if isinstance(mark, Text) and re.match(r"(1−)?2\(", mark.text)
    ]
    turn = SciPy.from_euler("XYZ", (20, 35, 50), degrees=True)
    parts = dict(zip(sympy.symbols("x y z w"), turn.as_quat(), strict=True))
    rules = (*standard_transformations, implicit_multiplication_application)
    values = [
        [
            float(parse_expr(cell.replace("−", "-").replace("²", "**2"), transformations=rules).subs(parts))
            for cell in column
        ]
        for column in columns
    ]
    assert_allclose(np.transpose(values), turn.as_matrix(), atol=1e-14)


def test_the_sum_of_columns_runs_from_the_model_to_q():
    scene = Scene(Rotation().with_euler((20, 35, 50)), point=(1, -2, 0.5), hidden=frozenset({"rings"}))
    terms = [line.segments for line in picture(scene).stages[0].lines if line.name.startswith("term")]
    expected = SciPy.from_euler("XYZ", (20, 35, 50), degrees=True).as_matrix() * scene.point
    assert_allclose([term[-1, 1] - term[0, 0] for term in terms], expected.T, atol=1e-12)


def test_a_ghost_on_the_models_own_pose_is_said_and_not_drawn():
    rotation = Rotation().with_euler((20, 35, 50), THREE_AXIS_ORDERS[1])
    assert picture(Scene(target=rotation)).find("target")
    met = picture(Scene(rotation, target=rotation))
    assert (met.find("target"), "on the ghost" in texts(met)) == ([], True)


@pytest.mark.parametrize("view", VIEWS)
def test_orbiting_keeps_the_geometry_and_gives_the_same_picture_as_a_fresh_one(view):
    scene, layers = showpiece(view, time=0.8), Layers()
    canvas = figure_canvas(scene, mesh_of(scene))
    before = layers.picture(scene, canvas)
    assert layers.picture(replace(scene), canvas) is before
    orbited = replace(scene, camera=Camera(-70, -10, pan=(0.1, 0)))
    kept, fresh = layers.picture(orbited, canvas), picture_of(orbited, canvas)
    assert kept.stages[0].solids is before.stages[0].solids
    assert kept.marks == fresh.marks
    for ours, theirs in zip(kept.stages, fresh.stages, strict=True):
        assert_allclose(ours.projection @ ours.view, theirs.projection @ theirs.view)
        assert_allclose([solid.transform for solid in ours.solids], [solid.transform for solid in theirs.solids])
    assert layers.picture(replace(orbited, time=0.3), canvas).stages[0].solids is not before.stages[0].solids


@pytest.mark.parametrize("view", VIEWS)
def test_writing_into_the_view_matrix_spoils_no_later_call(view):
    expected = camera_matrix(showpiece(view)).tolist()
    camera_matrix(showpiece(view))[:] = 0
    assert camera_matrix(showpiece(view)).tolist() == expected


def column(values, digits=2):
    return "\n".join(fixed(value, digits) for value in values)


@pytest.mark.parametrize(("fixed_axes", "first"), [(False, 0), (True, 2)])
def test_every_order_plays_its_turns_from_the_chosen_end(fixed_axes, first):
    about = {"X": 20, "Y": 35, "Z": 50}
    drawn = picture(Scene(Rotation().with_euler((20, 35, 50)), view="orders", time=1 / 3, fixed_axes=fixed_axes))
    for order in THREE_AXIS_ORDERS[1:]:
        expected = SciPy.from_euler(order[first], about[order[first]], degrees=True)
        assert_allclose(transform(drawn, order)[:3, :3], expected.as_matrix(), atol=1e-12)


@pytest.mark.parametrize(("axis", "angle"), [(0, 40), (1, -70), (2, 110)])
def test_a_rings_arc_turns_the_way_that_the_model_did(axis, angle):
    rotation = Rotation().with_euler(angle * np.eye(3)[axis])
    (arc,) = (line.segments for line in picture(Scene(rotation)).stages[0].lines if line.name == "arc")
    assert_allclose(arc[-1, 1], rotation.matrix @ arc[0, 0], atol=1e-12)


def test_the_cards_give_the_numbers_that_they_name():
    turn = SciPy.from_euler("XYZ", (20, 35, 50), degrees=True)
    scene = Scene(Rotation().with_euler((20, 35, 50)), figure_size=(1000, 1400))
    assert column(turn.apply((1, 2, 3))) in texts(picture(scene, view="pivot", pivot=(1, 2, 3)))
    said = texts(picture(scene, view="quaternion"))
    assert {"α = 68°", "= (cos 34°,  sin 34° · (0.49, 0.35, 0.79))", *map(fixed, turn.as_quat())} <= set(said)
    assert column(SciPy.from_euler("Y", 35, degrees=True).as_quat(scalar_first=True), 3) in said
    cos, sin = math.cos(turn.magnitude()), math.sin(turn.magnitude())
    said = texts(picture(scene, view="axis", point=(1, 2, 3)))
    assert {f"{cos:.2f} RP", f"{sin:.2f} RS", column(turn.apply((1, 2, 3)))} <= set(said)


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("middle", [90, -90])
def test_at_lock_the_sum_or_difference_that_is_named_is_the_one_that_matters(convention, middle):
    scene = edits.with_convention(Scene(), convention)
    scene = scene.edited(rotation=scene.rotation.with_euler((30, middle, 10)))
    first, sign, third = re.search(r"only (\w+) ([+−]) (\w+) =", lock_sentence(scene)).groups()
    steps = {first: 7, third: -7 if sign == "+" else 7}
    listed = [angle + steps.get(slot.name, 0) for slot, angle in zip(scene.slots, scene.listed_angles, strict=True)]
    moved = scene.rotation.with_euler(scene.tool.angles_from_listed(listed, scene.rotation.order))
    assert_allclose(moved.matrix, scene.rotation.matrix, atol=1e-12)
