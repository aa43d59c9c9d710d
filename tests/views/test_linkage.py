"""Chains with frames, links and values: the linkage, its joints and what is measured in it."""

import itertools
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.linalg import expm
from scipy.spatial.transform import Rotation as SciPy

from rotascope.exchange.source import read_chain
from rotascope.picture.grip import Grip
from rotascope.picture.theme import THEMES
from rotascope.scene.chain import Chain
from rotascope.scene.scene import VIEWS, ModelChoice, Scene
from rotascope.scene.value_edits import at_share, with_played, with_values
from rotascope.teaching.lessons import open_lesson
from rotascope.views import camera_matrix, picture_of, step_count, view_of
from rotascope.views.chain.examples import with_named_example
from rotascope.views.parts.sheet import Canvas
from tests.scenes import picture, showpiece
from tests.views.test_chain import AIRCRAFT, GLM, poses, scene_of, shown, texts
from tests.views.test_layout import SHAPES, faults

PUMA = [
    (20, 0.67, 0, 90),
    (40, 0, 0.43, 0),
    (-70, 0.15, 0.02, -90),
    (30, 0.43, 0, 90),
    (50, 0, 0, -90),
    (10, 0.1, 0, 0),
]
"""θ, d, a, α"""
PLANAR = (
    "let shoulder = 55; let elbow = -70; frame base; rotate z shoulder; move 2 0 0; rotate z elbow; frame forearm; "
    "move 1.5 0 0; frame hand"
)
SCARA = "let a = 30; let b = 50; let down = 180; dh a 400 350 0; dh b 0 300 180; dh 0 down 0 0; frame tool"
SCREWS = "let a = 0.5; let b = 1; twist 0 0 1 0 0 0 a; twist 0 0 1 0 -2 0 b; move 3.5 0 0; frame tool"


def arm(table, form="", scale=1, **fields):
    lets = [f"let q{number} = {row[0]}" for number, row in enumerate(table)]
    links = [f"dh q{number} {d * scale} {a * scale} {alpha} {form}" for number, (_, d, a, alpha) in enumerate(table)]
    return scene_of("; ".join([*lets, "frame base", *links, "frame tool"]), **fields)


def motions(table, form):
    """Each link's four matrices from left to right, by PyGLM."""
    x, z = glm.dvec3(1, 0, 0), glm.dvec3(0, 0, 1)
    for theta, d, a, alpha in table:
        about_z = [glm.rotate(glm.dmat4(), glm.radians(theta), z), glm.translate(glm.dmat4(), d * z)]
        move_x, turn_x = glm.translate(glm.dmat4(), a * x), glm.rotate(glm.dmat4(), glm.radians(alpha), x)
        for matrix in [turn_x, move_x, *about_z] if form else [*about_z, move_x, turn_x]:
            yield np.array(matrix.to_list()).T


def chosen(scene, frame, relative_to=None):
    return scene.edited(chain=replace(scene.chain, frame=frame, relative_to=relative_to))


def rods(drawn):
    return np.array([(pose[:3, 3], pose[:3, 3] + pose[:3, 2]) for pose in poses(drawn, "rod")])


def on_page(drawn):
    (stage,) = drawn.stages
    return np.concatenate([stage.project(solid.transform[:3] @ (0.3, 0.5, 1, 1))[:2] for solid in stage.solids])


@pytest.mark.parametrize("form", ["", "modified"])
def test_a_link_plays_as_its_four_motions_in_both_readings(form):
    scene, factors = arm(PUMA[:3], form), list(motions(PUMA[:3], form))
    assert step_count(scene) == 12
    for done in range(1, 12):
        forwards, backwards = (shown(replace(scene, time=done / 12, fixed_axes=way)) for way in (False, True))
        assert_allclose(forwards.shown_matrix.matrix, np.linalg.multi_dot([np.eye(4), *factors[:done]]), atol=GLM)
        assert_allclose(backwards.shown_matrix.matrix, np.linalg.multi_dot([np.eye(4), *factors[-done:]]), atol=GLM)
        for drawn in (forwards, backwards):
            if drawn.find("rod"):
                assert_allclose(rods(drawn)[-1, 1], drawn.shown_matrix.matrix[:3, 3], atol=1e-9)


@pytest.mark.parametrize("form", ["", "modified"])
def test_each_joint_is_a_cylinder_on_its_axis_and_each_move_a_rod(form):
    drawn = shown(arm(PUMA, form))
    products = np.array([np.eye(4), *itertools.accumulate(motions(PUMA, form), np.matmul)])
    at_joints, hinges = products[2 if form else 0 : -1 : 4], poses(drawn, "hinge")
    assert_allclose(np.cross(hinges[:, :3, 3] - at_joints[:, :3, 3], at_joints[:, :3, 2]), 0, atol=GLM)
    assert_allclose(hinges[:2, :3, 3], at_joints[:2, :3, 3], atol=GLM)
    assert_allclose(hinges[:, :3, 2] / np.linalg.norm(hinges[0, :3, 2]), at_joints[:, :3, 2], atol=GLM)
    moves = [pair for pair in itertools.pairwise(products[:, :3, 3]) if not np.allclose(*pair)]
    assert_allclose(rods(drawn), moves, atol=GLM)
    ((stage, tool),) = drawn.find("frame tool")
    assert_allclose(tool.transform[:3, :3] / np.linalg.norm(tool.transform[:3, 0]), products[-1, :3, :3], atol=GLM)
    assert_allclose(stage.project(tool.transform[:3, 3])[:2], stage.project(products[-1, :3, 3])[:2], atol=0.01)


def test_an_arm_of_twists_has_its_joints_on_their_screw_axes():
    drawn, elbow = shown(scene_of(SCREWS)), 2 * np.array((np.cos(0.5), np.sin(0.5), 0))
    assert_allclose(poses(drawn, "hinge")[:, :3, 3], [(0, 0, 0), elbow], atol=1e-12)
    assert_allclose(rods(drawn)[:, 1], [elbow, elbow + 1.5 * np.array((np.cos(1.5), np.sin(1.5), 0))], atol=1e-12)


def test_only_what_a_value_drives_is_a_joint_and_a_driven_d_slides():
    drawn = shown(scene_of(SCARA + "; rotate x 90"))
    assert (len(drawn.find("hinge")), len(drawn.find("sleeve"))) == (2, 1)


def test_an_arm_fills_the_picture_and_looks_the_same_in_metres_and_millimetres():
    metres, millimetres = shown(arm(PUMA)), shown(arm(PUMA, scale=1000))
    assert_allclose(on_page(millimetres), on_page(metres), atol=0.01)
    (stage,) = metres.stages
    assert max(np.ptp(on_page(metres).reshape(-1, 2), axis=0) / stage.rect[2:]) > 0.75
    assert "Grid lines 0.2 apart · Z is drawn up" in texts(metres)
    assert "Grid lines 200 apart · Z is drawn up" in texts(millimetres)
    assert_allclose(camera_matrix(arm(PUMA)), stage.view)


@pytest.mark.parametrize("world", ["", "world"])
def test_a_twist_plays_along_its_screw(world):
    generator = np.array([(0, -1, 0, 0), (1, 0, 0, -2), (0, 0, 0, 0.5), (0, 0, 0, 0)])
    scene = scene_of(f"move 0 1 0; twist 0 0 1 0 -2 0.5 4 {world}")
    before = scene.chain.products[1]

    def pose(amount):
        return expm(amount * generator) @ before if world else before @ expm(amount * generator)

    assert_allclose(poses(shown(replace(scene, time=0.75)), "model")[0], pose(2), atol=1e-12)
    (way,) = (line.segments for line in shown(scene).stages[0].lines if line.name == "way1")
    assert_allclose(way[:, 1], [pose(amount)[:3, 3] for amount in np.linspace(0, 4, len(way) + 1)[1:]], atol=1e-12)


@pytest.mark.parametrize("steps", ["dh 30 1 2 60 modified world", "twist 1 2 0 0 1 3 0.7", "axes z 1 1 0 x 0 1 2"])
def test_a_new_step_is_undone_from_the_right_and_its_calls_make_the_matrix_at_any_time(steps):
    scene = scene_of(f"move 1 2 3; {steps}; invert")
    assert_allclose(
        shown(replace(scene, fixed_axes=True, time=1 - 1e-12)).shown_matrix.matrix, scene.model_matrix, atol=1e-9
    )
    for fixed_axes, time in itertools.product((False, True), (0.3, 0.55, 1)):
        midway = replace(scene, fixed_axes=fixed_axes, time=time)
        code = "\n".join(["glLoadIdentity();", *(call for _, call in view_of(scene).model_calls(midway, 9))])
        assert_allclose(read_chain(code).chain.product, shown(midway).shown_matrix.matrix, atol=1e-5)


def test_axes_that_are_not_perpendicular_say_so():
    assert any(
        "aren't perpendicular: they are 45° apart" in text for text in texts(shown(scene_of("axes x 1 0 0 y 1 1 0")))
    )
    assert not any("aren't" in text for text in texts(shown(scene_of("axes x 0 0 1 y -1 0 0"))))


@pytest.mark.parametrize(
    ("steps", "names"),
    [
        (PLANAR, ["shoulder", "elbow"]),
        (SCARA, ["a", "b", "down"]),
        (SCREWS, ["a", "b"]),
        ("let q = 0.4; let back = 90 - degrees(q); scale -1 1 1; dh back 0 2 0", ["q"]),
        ("dh 30 0 2 0; dh 40 0 1 0 modified; move 1 0 0", [None, None]),
    ],
)
def test_a_joint_follows_the_pointer_and_changes_only_its_value(steps, names):
    scene = scene_of(steps)
    for handle, name in zip(shown(scene).handles, names, strict=True):
        start = handle.stage.project(handle.points[3])[:2]
        dragged = Grip(handle, handle.points[3], start).value(np.add(start, (6, 5)))
        edited = handle.edit(scene, dragged)
        before, after = scene.chain.product[:3, 3], edited.chain.product[:3, 3]
        if handle.turns:
            turn = SciPy.from_rotvec(np.radians(dragged - handle.angle) * handle.axis)
            assert_allclose(after, handle.centre + turn.apply(before - handle.centre), atol=1e-3)
        else:
            assert_allclose(after, before + dragged * handle.axis, atol=1)
        changed = [new.name for old, new in zip(scene.chain.values, edited.chain.values, strict=True) if old != new]
        assert changed == ([name] if name else [])
        assert not np.allclose(before, after)


def test_a_ring_dragged_past_half_a_turn_keeps_its_value_on_the_slider():
    scene = scene_of(PLANAR)
    assert shown(scene).handles[0].edit(scene, 200).chain.numbers["shoulder"] == -160


def test_the_ring_of_a_selected_step_sets_the_value_behind_it():
    scene = scene_of("let half = 20; rotate y 2*half; move 0 0 2")
    (handle,) = shown(scene, "selected step0").handles
    assert handle.edit(scene, 90).chain.numbers == {"half": 45}


def test_clicks_choose_a_frame_and_then_the_one_that_it_is_seen_from():
    scene, choices = scene_of(PLANAR), []
    for name in ("hand", "forearm", "base", "hand", "hand", "base"):
        assert f"frame {name}" in shown(scene).tiles
        scene = view_of(scene).choose(scene, f"frame {name}")
        choices.append((scene.chain.frame, scene.chain.relative_to))
    assert choices == [
        ("hand", None),
        ("hand", "forearm"),
        ("base", None),
        ("base", "hand"),
        ("base", None),
        (None, None),
    ]


def test_two_frames_get_an_arrow_a_named_matrix_and_a_point_in_both():
    scene = chosen(scene_of(PLANAR, point=(0.5, 1, 0)), "base", "forearm")
    drawn, elbow = shown(scene), 2 * np.array((np.cos(np.radians(55)), np.sin(np.radians(55)), 0))
    (arrow,) = (line.segments[0] for line in drawn.stages[0].lines if line.name == "between frames")
    ends = drawn.stages[0].project(np.array([arrow[0], poses(drawn, "between frames")[0, :3, 3], elbow, (0, 0, 0)]))
    assert_allclose(ends[:2, :2], ends[2:, :2], atol=0.01)
    x, y, _ = SciPy.from_euler("z", 15, degrees=True).apply((0.5, 1, 0) - elbow)
    said = " ".join(" ".join(texts(drawn)).replace("−", "-").split())
    assert "base in forearm = Rz(elbow)⁻¹ · T(2, 0, 0)⁻¹ · Rz(shoulder)⁻¹" in said
    assert f"P in base (0.5, 1, 0) P in forearm ({round(x, 3)}, {round(y, 3)}, 0)" in said
    assert drawn.shown_matrix.name == "base in forearm"
    code = "\n".join(call for _, call in view_of(scene).model_calls(scene, 9))
    assert_allclose(read_chain(code).chain.product, drawn.shown_matrix.matrix, atol=1e-6)


@pytest.mark.parametrize(("selected", "copy"), [(0, 0), (2, 0), (3, 0), (4, 1), (7, 1), (None, 1)])
def test_after_a_last_pop_the_matrix_is_the_selected_copys(selected, copy):
    scene = scene_of("push; move 2 0 0; draw; pop; push; move 0 3 0; draw; pop")
    drawn = shown(scene, f"selected step{selected}")
    assert drawn.shown_matrix.name == f"copy {copy + 1}"
    assert f"copy {copy + 1} =" in texts(drawn)
    assert_allclose(drawn.shown_matrix.matrix[:3, 3], [(2, 0, 0), (0, 3, 0)][copy])


def test_with_the_model_hidden_copies_keep_their_axes():
    drawn = shown(scene_of("move 2 0 0; draw; rotate z 90; move 1 0 0; draw", hidden=frozenset({"model"})))
    assert_allclose(poses(drawn, "tip0")[:, :3, 3], [(3, 0, 0), (2, 2, 0)])


def test_a_vector_is_never_moved_and_its_normal_shows_only_where_it_differs():
    stretched = shown(scene_of("move 0 0 2; scale 2 1 1", vector=(0.6, 0.8, 0)))
    assert_allclose(poses(stretched, "M·v head")[0, :3, 3], (1.2, 0.8, 2))
    normal = poses(stretched, "normal head")[0, :3, 3] - (0, 0, 2)
    assert_allclose([np.linalg.norm(normal), normal @ (2 * 0.8, -0.6, 0)], [1, 0], atol=1e-12)
    assert not shown(scene_of("rotate y 30; scale 2", vector=(0.6, 0.8, 0))).find("normal")


@pytest.mark.parametrize("view", VIEWS)
def test_a_view_draws_a_followed_vector_or_says_that_it_does_not(view):
    scene = showpiece(view, vector=(0.3, 0.4, 0))
    drawn, is_followed = picture(scene), view in ("euler", "pivot", "quaternion", "chain")
    assert any("direction isn't drawn" in text for text in texts(drawn)) != is_followed
    ends = [scene.model_matrix[:3] @ (0.3, 0.4, 0, 1)] if is_followed else []
    assert_allclose([pose[:3, 3] for pose in poses(drawn, "M·v head")], ends)


def test_the_picture_holds_still_while_a_value_plays_or_folds_the_arm_up():
    scene = with_played(scene_of(PLANAR), "elbow")
    stages = [shown(at_share(scene, share)).stages[0] for share in np.linspace(0, 1, 14)]
    assert len({(stage.projection @ stage.view).tobytes() for stage in stages}) == 1
    scene = scene_of("let reach = 2; frame a; move 3 0 0; move 0 2 0; move -reach 0 0; frame b")
    assert_allclose(shown(with_values(scene, {"reach": 1.5})).stages[0].projection, shown(scene).stages[0].projection)


@pytest.mark.parametrize("name", ["arm", "robot", "moon"])
def test_whatever_the_sliders_do_the_linkage_stays_in_the_picture_with_clear_text(name):
    chance, start = Random(name), with_named_example(Scene(view="chain"), name)
    for shape, text_scale in itertools.product(SHAPES, (1, 2)):
        sliders = {value: chance.uniform(-180, 180) for value in start.chain.numbers}
        fields = {"time": chance.choice((1, chance.random())), "fixed_axes": chance.random() < 0.5}
        drawn = picture(with_values(start, sliders), figure_size=shape, text_scale=text_scale, **fields)
        assert all(drawn.stages[0].rect.holds(*spot) for spot in on_page(drawn).reshape(-1, 2))
        assert [fault for fault in faults(drawn, THEMES["light"]) if "the model" not in fault] == []


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "steps",
    [
        "frame a",
        "dh 0 0 0 0",
        "scale 0; dh 30 1 1 30; frame a",
        "dh 1e9 1e-9 1e8 1e9; scale 1e-200; dh 1 1 1 1",
        "scale -1; dh 30 1 1 0; invert; frame a; identity; frame b",
        "push; dh 30 1 1 0; frame a; draw; pop",
        "twist 0 0 0 0 0 0; twist 1e-300 0 0 0 1 0; twist 0 0 1 1 0 0 1e6; twist 0 0 0 1 0 0; frame a",
        "twist 0 0 0 0 0 0; twist 1e-300 0 0 0 1 0; twist 0 0 1 1 0 0 1e6; scale 0; twist 1 0 0 0 1 0",
        "".join(f"dh 20 0.1 1 30; frame f{number};" for number in range(64)),
    ],
    ids=itertools.count(),
)
def test_extreme_linkages_draw_with_finite_numbers(steps):
    for fixed_axes, time in itertools.product((False, True), (0, 0.25, 0.9, 1)):
        scene = scene_of(steps, fixed_axes=fixed_axes, time=time, point=(1, 0, 0), vector=(1, 1, 0))
        (stage,) = shown(scene, "selected step1", "step0").stages
        parts = [stage.view, stage.projection, *(solid.transform for solid in stage.solids)]
        assert all(np.isfinite(part).all() for part in [*parts, *(line.segments for line in stage.lines)])


def test_the_aircraft_stays_off_an_arm_but_any_model_that_is_asked_for_sits_at_its_tip():
    scene = arm(PUMA)
    assert not shown(scene).find("tip")
    assert shown(scene_of("frame ground; move 0 3 0; rotate y 30; rotate x 10; frame body")).find("tip")
    assert shown(replace(scene, model=ModelChoice("camera"))).find("tip")
    ((_, tip),) = shown(replace(scene, model_size=0.05)).find("tip")
    assert_allclose(tip.transform, scene.model_matrix)
    assert tip.mesh.radius == pytest.approx(0.05)


def test_a_swap_in_a_linkage_shows_where_the_other_order_ends():
    scene = scene_of(Chain(read_chain("move 2 0 0; rotate z 90; frame a").chain.steps, swapped=0))
    assert_allclose(poses(shown(scene), "before the swap")[0, :3, 3], (0, 2, 0), atol=1e-12)


@pytest.mark.parametrize("size", [0.2, 1.8, 40])
@pytest.mark.parametrize("view", VIEWS)
def test_every_view_draws_the_model_at_the_size_that_is_asked_unless_that_would_dwarf_its_guides(view, size):
    usual, sized = picture(showpiece(view)), picture(showpiece(view), model_size=size)
    (_, before), (_, after) = usual.find("model")[0], sized.find("model")[0]
    is_shrunk = size == 40 and view not in ("chain", "camera")
    assert after.mesh.radius == pytest.approx(before.mesh.radius if is_shrunk else size)
    assert any("smaller than its radius of 40" in text for text in texts(sized)) == is_shrunk
    assert_allclose(after.transform, before.transform)
    assert "the model is clipped" not in faults(sized, THEMES["light"])
    if (view, size) != ("chain", 40):
        assert_allclose(camera_matrix(showpiece(view, model_size=size)), camera_matrix(showpiece(view)))


def test_a_sized_model_and_its_axes_look_the_same_in_metres_and_millimetres():
    metres, millimetres = (
        shown(scene_of(f"move {300 * unit} 0 0; rotate y 60; move 0 0 {200 * unit}", model_size=60.0 * unit))
        for unit in (0.001, 1)
    )
    for name in ("model", "tip0", "tip1", "tip2"):
        one, other = (each.stages[0].project(poses(each, name)[0, :3, 3])[:2] for each in (metres, millimetres))
        assert_allclose(one, other, atol=25)
    assert "Grid lines 50 apart · Unit axes are drawn 80 long" in texts(millimetres)


def test_own_keeps_a_files_units_and_origin(tmp_path):
    corners = [(100, 0, 0), (130, 0, 0), (100, 40, 10)]
    path = tmp_path / "plate.obj"
    path.write_text("".join(f"v {x} {y} {z}\n" for x, y, z in corners) + "f 1 2 3\n")
    drawn = picture(scene_of("rotate y 30"), model=ModelChoice(str(path)), model_size="own")
    assert_allclose(sorted(drawn.find("model")[0][1].mesh.positions.tolist()), sorted(corners), atol=1e-4)
    assert "the model is clipped" not in faults(drawn, THEMES["light"])


def test_what_the_lesson_on_joints_says_is_true():
    straight, reach, pair, point, link, robot = open_lesson("joints").steps
    assert np.linalg.norm(straight.goal.model_matrix[:3, 3]) == pytest.approx(3.5)
    assert_allclose(reach.goal.model_matrix[:3, 3], (2, 1.5, 0))
    other_way = with_values(reach.scene, {"shoulder": 74, "elbow": -90})
    assert_allclose(other_way.model_matrix[:3, 3], (2, 1.5, 0), atol=0.01)
    moved = with_values(pair.goal, {"shoulder": 5, "elbow": 99})
    assert_allclose(moved.model_matrix, read_chain("move 1.5 0 0").chain.product, atol=1e-12)
    assert_allclose(point.goal.model_matrix @ (*point.goal.point, 1), (-2, 1.5, 0, 1))
    assert (step_count(link.scene), link.goal.model_matrix[2, 2]) == (4, 0)
    assert_allclose(robot.goal.model_matrix[2], robot.scene.model_matrix[2])


CRAIG_PUMA = [
    (20, 0, 0, 0),
    (-30, 0, 0, -90),
    (10, 0.15, 0.43, 0),
    (30, 0.43, 0.02, -90),
    (50, 0, 0, 90),
    (10, 0, 0, -90),
]


@pytest.mark.parametrize(("table", "form"), [(PUMA, ""), (CRAIG_PUMA, "modified")])
def test_a_wrists_joints_move_apart_along_their_axes_and_its_centre_has_one_frame(table, form):
    scene = arm(table, form)
    drawn = shown(scene)
    third, fourth, fifth, _ = poses(drawn, "hinge")[2:]
    length = 2 * np.linalg.norm(fourth[:3, 2])
    assert min(np.linalg.norm(fourth[:3, 3] - other[:3, 3]) for other in (third, fifth)) > 1.8 * length
    origins = np.array([solid.transform[:3, 3] for solid in drawn.stages[0].solids if solid.name.startswith("frame")])
    assert (np.linalg.norm(origins - fifth[:3, 3], axis=1) < 0.5 * length).sum() == 1


def test_an_arms_factors_are_named_by_their_joints_and_not_by_their_places_in_the_list():
    for width in (640, 1000):
        said = " ".join(texts(picture_of(arm(PUMA), Canvas(width, 650, AIRCRAFT, False))))
        assert "M = DH(q0) · DH(q1) · DH(q2) · DH(q3) · DH(q4) · DH(q5)" in said
    said = " ".join(texts(picture_of(scene_of(SCARA), Canvas(460, 650, AIRCRAFT, False))))
    assert "M = DH(a) · DH(b) · DH(down)" in said


@pytest.mark.parametrize("elbow", range(-150, 180, 60))
def test_a_frames_name_keeps_off_the_rod_that_leads_to_it(elbow):
    drawn = shown(scene_of(f"frame base; dh 30 0 2 0; dh {elbow} 0 1.5 0; frame hand"))
    start, end = rods(drawn)[-1]
    along_rod = drawn.stages[0].project(np.linspace(start, end, 200))
    assert not any(drawn.tiles["frame hand"].holds(x, y) for x, y, _ in along_rod)


def test_the_card_of_values_says_which_are_radians():
    assert "0.5 rad" in texts(shown(scene_of(SCREWS)))


def test_an_exercise_on_two_frames_has_no_aircraft_and_no_hinge():
    drawn = shown(scene_of("frame A; move 10 5 0; rotate z 30; frame B"))
    assert (drawn.find("tip"), drawn.find("hinge")) == ([], [])
    assert shown(scene_of("frame A; rotate z 30; move 10 0 0; frame B")).find("hinge")


def test_an_arm_with_no_base_frame_stands_on_the_same_arrows_as_one_that_has_it():
    drawn = shown(scene_of(SCARA))
    assert not {"X", "Y", "Z"} & set(texts(drawn))
    base = poses(drawn, "frame")[0, :3, :3]
    assert_allclose(base / base[0, 0], np.eye(3))


@pytest.mark.parametrize("scale", [1, 1000])
def test_with_the_largest_text_an_arm_keeps_its_matrix_and_its_grids_spacing(scale):
    said = texts(picture(arm(PUMA, scale=scale), figure_size=(1024, 640), text_scale=2))
    assert any(text.startswith("Grid lines") for text in said)
    assert any(text.startswith(("Model matrix", "M: the top rows")) for text in said)


def test_a_narrow_picture_gives_fewer_of_an_arms_factors_and_never_renumbers_them():
    said = " ".join(texts(picture_of(arm(PUMA), Canvas(400, 650, AIRCRAFT, False))))
    assert "M = ⋯ · DH(q2) · DH(q3) · DH(q4) · DH(q5)" in said
