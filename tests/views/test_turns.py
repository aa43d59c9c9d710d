"""The ball of quaternions, the rates and the screw, measured in their Pictures."""

import itertools
import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import RigidTransform, Slerp
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS
from rotascope.picture.grip import Grip
from rotascope.picture.picture import Box, Stroke
from rotascope.picture.theme import THEMES
from rotascope.scene import edits
from rotascope.scene.rates import Rates
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Camera, Scene
from rotascope.views import view_of, with_best_home, with_example, with_view_and_example
from rotascope.views.euler.steady import past_lock
from tests.scenes import picture, seeded_scene, showpiece
from tests.sweeps import sample
from tests.views.test_geometry import assert_sound, texts, transform
from tests.views.test_handles import check_drag
from tests.views.test_layout import SHAPES, TEXT_SIZES, faults

READINGS = list(itertools.product(ORDERS, (False, True)))
TURN = Rotation().with_euler((20, 35, 50))
EXTRAS = {
    "rates": ("euler", {"rates": Rates("body", (3, 8, -4))}),
    "angle rates": ("euler", {"rates": Rates("euler", (30, 8, -40))}),
    "steady": ("euler", {"rates": Rates("body", (3, 8, -4), steady=True)}),
    "screw": ("pivot", {"shown": {"screw"}}),
    "paths": ("interpolate", {"shown": {"ball"}}),
    "no ball": ("quaternion", {"hidden": {"ball"}}),
}


def line(drawn, name):
    (found,) = (each.segments for stage in drawn.stages for each in stage.lines if each.name == name)
    return found


def scipy_of(rotation):
    return SciPy.from_euler(
        rotation.order.lower() if rotation.extrinsic else rotation.order, rotation.angles, degrees=True
    )


def look_at(drawn, place):
    """Whether the dot at this place in the ball is "filled" or "hollow"."""
    centre = drawn.stages[-1].project(np.array(place))[:2]
    boxes = [mark for mark in drawn.marks if isinstance(mark, Box) and mark.width == mark.height]
    top = [box for box in boxes if math.dist((box.x + box.radius, box.y + box.radius), centre) < 1e-6][-1]
    return "hollow" if top.colour == drawn.background else "filled"


@pytest.mark.parametrize(("order", "extrinsic"), READINGS)
def test_three_arcs_lead_from_the_centre_to_q_and_minus_q_is_opposite(order, extrinsic):
    rotation = Rotation().with_euler((40, 55, 30), order, extrinsic)
    drawn, q = picture(Scene(rotation, view="quaternion", fixed_axes=extrinsic)), scipy_of(rotation).as_quat()
    arcs = [each for each in drawn.stages[1].lines if each.name in ("qx", "qy", "qz")]
    stops = [scipy_of(rotation.with_euler(angles)).as_quat()[:3] for angles in np.tri(4, 3, -1) * rotation.angles]
    assert_allclose(
        [(arc.segments[0, 0], arc.segments[-1, 1]) for arc in arcs], list(itertools.pairwise(stops)), atol=1e-14
    )
    assert [arc.colour for arc in arcs] == [THEMES["light"].axes["XYZ".index(letter)] for letter in order]
    assert (look_at(drawn, q[:3]), look_at(drawn, -q[:3])) == ("filled", "hollow")


def test_a_full_turn_takes_the_point_to_minus_one_and_a_second_brings_it_home():
    scene = Scene(view="quaternion")
    once, twice = picture(scene, time=0.8), picture(scene, time=1 - 1e-9)
    assert np.linalg.norm(line(once, "full turn"), axis=-1).max() == pytest.approx(1, abs=1e-3)
    assert (look_at(once, (0, 0, 0)), "−1.000" in texts(once)) == ("hollow", True)
    assert (look_at(twice, (0, 0, 0)), "−1.000" in texts(twice)) == ("filled", False)


def test_part_way_the_card_is_named_for_the_moment_and_not_for_q():
    def card_texts(time):
        drawn = picture(showpiece("quaternion"), time=time)
        return texts(replace(drawn, marks=drawn.marks[: drawn.card_marks]))

    assert ({"now", "q"} & {*card_texts(0.7)}, {"now", "q"} & {*card_texts(1)}) == ({"now"}, {"q"})


@pytest.mark.parametrize("orthographic", [False, True])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_dragged_point_keeps_the_sign_of_w_and_stops_at_a_half_turn(sign, orthographic):
    rotation = Rotation().with_quaternion(sign * np.array((0.5, 0.5, 0.5, 0.5)))
    scene = Scene(rotation, view="quaternion", camera=Camera(orthographic=orthographic))
    (handle,) = (each for each in picture(scene).handles if each.name == "quaternion")
    start = handle.stage.project(handle.points[0])[:2]
    grip = Grip(handle, handle.points[0], start)
    for step in (70, 140, 900, 0):
        pointer = start + np.array((step, 0))
        scene = handle.edit(scene, grip.value(pointer))
        if step < 900:
            assert math.dist(handle.stage.project(scene.rotation.unit_quaternion[1:])[:2], pointer) < 0.1
        else:
            assert abs(scene.rotation.angle) == pytest.approx(180)
    assert_allclose(scene.rotation.quaternion, rotation.quaternion, atol=1e-4)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_interpolate_opens_where_the_marks_show_that_lerp_is_uneven(convention):
    drawn = picture(with_view_and_example(edits.opening_scene(convention), "interpolate"))
    slerp, lerp = (
        np.linalg.norm(np.diff(line(drawn, f"marks {name}")[:, 0], axis=0), axis=1)
        for name in ("Slerp", "Normalised lerp")
    )
    assert (np.ptp(slerp) < 1e-12, lerp.max() > 1.3 * lerp.min()) == (True, True)
    stage, marks = drawn.stages[0], line(drawn, "marks Slerp")[:, 0]
    normal = np.cross(marks[4] - marks[0], marks[8] - marks[0])
    assert abs(normal @ stage.view[2, :3]) > 0.5 * np.linalg.norm(normal), "the path isn't edge on"


def test_in_the_ball_slerp_is_scipys_and_the_long_way_ends_at_minus_q():
    scene = showpiece("interpolate", shown={"ball"})
    drawn, ends = picture(scene), SciPy.concatenate([scipy_of(scene.start), scipy_of(scene.rotation)])
    assert_allclose(line(drawn, "Slerp")[:, 0], Slerp((0, 96), ends)(range(96)).as_quat()[:, :3], atol=1e-14)
    assert_allclose(line(drawn, "Euler angles")[-1, 1], ends[1].as_quat()[:3], atol=1e-14)
    assert_allclose(line(drawn, "long way")[-1, 1], -ends[1].as_quat()[:3], atol=0.05)
    assert f"the long way\n{360 - math.degrees((ends[0].inv() * ends[1]).magnitude()):.0f}°" in texts(drawn)
    assert len(picture(showpiece("interpolate")).stages) == len(drawn.stages) - 1


@pytest.mark.parametrize("convention", ["opengl", "unreal"])
@pytest.mark.parametrize(("order", "extrinsic"), READINGS)
def test_the_rates_run_along_their_axles_and_tip_to_tail_to_omega(order, extrinsic, convention):
    rotation = Rotation().with_euler((20, 70 if order[0] == order[2] else 20, 50), order, extrinsic)
    scene = Scene(rotation, convention, rates=Rates("body", (2, 9, 4)))
    drawn, gimbal, at = picture(scene), picture(scene, rates=None), np.zeros(3)
    for ring in (0, 2, 1):
        name = f"rate{rotation.factors[ring][1]}"
        assert_allclose(transform(drawn, name)[:3, 3], at, atol=1e-14)
        step = transform(drawn, f"{name} head")[:3, 3] - at
        assert_allclose(np.cross(step, transform(gimbal, f"axle{ring}")[:3, 2]), 0, atol=1e-14)
        at += step
    assert_allclose(transform(drawn, "ω head")[:3, 3], at, atol=1e-14)
    assert_allclose(np.cross(at, scipy_of(rotation).apply((2, 9, 4))), 0, atol=1e-13)


def test_near_lock_two_arrows_are_cut_and_at_lock_omega_is_out_of_reach():
    scene = Scene(Rotation().with_euler((0, 89, 0)), rates=Rates("body", (10, 0, 0)))
    near, locked = picture(scene), picture(edits.at_lock(scene))
    assert {"pitch (cut)\n573°/s", "roll (cut)\n−573°/s"} <= set(texts(near))
    assert max(np.linalg.norm(solid.transform[:3, 3]) for solid in near.stages[0].solids) < 1.2
    assert ("10°/s out of reach" in texts(locked), locked.find("rate0")) == (True, [])
    assert_allclose(line(locked, "reachable")[..., 2], 0, atol=1e-15)
    assert "(p, q, r) = (10, 0, 0) °/s" in texts(picture(scene, convention="aerospace"))


@pytest.mark.parametrize(("order", "extrinsic"), READINGS)
def test_past_lock_the_model_is_steady_while_two_sliders_whip_round(order, extrinsic):
    scene = past_lock(Scene(Rotation(order=order, extrinsic=extrinsic)))
    moments = [view_of(scene).on_sliders(replace(scene, time=time)).rotation for time in np.linspace(0, 1, 31)]
    poses = SciPy.concatenate([scipy_of(moment) for moment in moments])
    assert_allclose((poses[:-1].inv() * poses[1:]).as_rotvec(degrees=True) / 0.2, [scene.rates.values] * 30, atol=1e-9)
    outer, middle, inner = np.abs(np.diff([moment.angles for moment in moments], axis=0)).max(axis=0)
    assert (40 < outer < 60, middle < 3, 40 < inner < 60) == (True, True, True)
    assert_allclose(transform(picture(scene, time=0.4), "model")[:3, :3], poses[12].as_matrix(), atol=1e-14)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_model_and_the_point_play_along_the_screw(convention):
    chance = Random(convention)
    scene = replace(seeded_scene("pivot", chance), convention=convention, shown={"screw"}, chain=None, time=0.4)
    scene = scene.edited(rotation=TURN, pivot=(1, 0.5, 0), translation=(0.3, 1, 0.2), point=(0, 1, 1))
    twist = RigidTransform.from_matrix(scene.transform).as_exp_coords()
    expected, drawn = RigidTransform.from_exp_coords(0.4 * twist), picture(scene)
    assert_allclose(transform(drawn, "model"), expected.as_matrix(), atol=1e-14)
    assert_allclose(line(drawn, "helix")[-1, 1], expected.apply(scene.point), atol=1e-14)
    ends = line(drawn, "screw axis")[0]
    assert_allclose(np.cross(expected.apply(ends) - ends, ends[1] - ends[0]), 0, atol=1e-13)


def test_the_screws_switch_keeps_a_users_pose_and_swaps_an_example():
    def flipped(scene):
        return view_of(scene).controls(scene)[0].flip(scene)

    own = showpiece("pivot", translation=(0, 0, 1))
    assert edits.same_pose(flipped(own), own)
    assert "slide 1.5" in texts(picture(flipped(showpiece("pivot"))))
    assert edits.same_pose(flipped(flipped(showpiece("pivot"))), showpiece("pivot"))


def test_a_tiny_turn_points_at_its_far_line():
    scene = Scene(Rotation().with_euler((0, 0.1, 0)), view="pivot", translation=(1, 0, 0), shown={"screw"})
    assert "line, 573 away" in texts(picture(scene))


def test_a_tiny_turn_never_reads_as_none_beside_its_far_line():
    scene = Scene(Rotation().with_euler((0, 1e-4, 0)), view="pivot", translation=(1, 0, 0), shown={"screw"})
    said = "\n".join(texts(picture(scene)))
    assert "turn 0.0001°" in said and "ω = 1.75e−06 · (0, 1, 0)" in said


def test_a_half_turn_far_away_isnt_called_small():
    scene = Scene(Rotation().with_euler((0, 180, 0)), view="pivot", translation=(5000, 0, 0), shown={"screw"})
    assert "small" not in view_of(scene).summary(scene)


@pytest.mark.parametrize("kind", ["screw", "steady"])
def test_the_arrow_to_a_far_origin_is_named(kind):
    view, fields = EXTRAS[kind]
    assert "origin, 5000 away" in texts(picture(Scene(TURN, view=view, translation=(5000, 0, 0), **fields)))


def test_large_text_leaves_the_plot_past_lock_taller_than_its_key():
    drawn = picture(past_lock(Scene()), text_scale=2, figure_size=(1024, 640))
    curves = [mark for mark in drawn.marks if isinstance(mark, Stroke) and len(mark.points) > 30]
    assert np.ptp([y for curve in curves for _, y in curve.points]) > 70


def test_a_brief_matrix_card_keeps_the_move():
    scene = Scene(TURN, view="pivot", translation=(1.25, 2.5, 3.75))
    assert "1.25\n2.50\n3.75" in texts(picture(scene, text_scale=2, figure_size=(1024, 640)))


def test_the_screws_handles_follow_the_pointer():
    scene, chance = with_example(showpiece("pivot", shown=frozenset({"screw"}))), Random(1)
    assert [check_drag(replace(scene, camera=Camera(30, 35)), number, chance) for number in range(2)] == [True, True]


@pytest.mark.parametrize("kind", EXTRAS)
def test_nothing_is_clipped_overlapped_covered_or_too_small(kind):
    (view, extras), chance, found = EXTRAS[kind], Random(kind), []
    for number, (shape, size) in enumerate(2 * list(itertools.product(SHAPES, TEXT_SIZES))):
        scene = (
            with_example(showpiece(view, **extras)) if number < 16 else replace(seeded_scene(view, chance), **extras)
        )
        drawn = picture(with_best_home(scene), figure_size=shape, text_scale=size)
        found += [f"{fault} in scene {number}, {shape} at {size}" for fault in faults(drawn, THEMES[scene.theme])]
    assert found == []


@sample(every=3)
@pytest.mark.parametrize("kind", [*EXTRAS, "still", "crawling"])
def test_nothing_breaks_at_the_edges(kind):
    slow = {"still": Rates("body", (0, 0, 0)), "crawling": Rates("euler", (1e-200, 0, 0), steady=True)}
    view, extras = EXTRAS.get(kind) or ("euler", {"rates": slow[kind]})
    still = Rotation()
    edges = [still, still.with_axis((0, 0, 1), 180), still.with_euler((10, 90, 20)), still.with_euler((0, 0, 0), "ZXZ")]
    edges += [still.with_euler((1e300, 360, -720)), still.with_polar(0, 0, 1e-9), still.with_euler((0, 90 - 1e-11, 0))]
    for rotation, time, place in itertools.product(edges, (0, 0.5, 1), [(0, 0, 0), (1e9, 2, 3)]):
        scene = Scene(rotation, translation=place, view=view, time=time, **extras)
        assert_sound(picture(with_best_home(scene)))
    for size in ((1, 1), (8192, 1), (1, 8192)):
        assert_sound(picture(showpiece(view, **extras), figure_size=size))
