"""The Compare view's five pictures."""

import itertools
import math
import os
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.frames import FRAMES
from rotascope.exchange.code.matrix_calls import view_calls
from rotascope.models.standing import mesh_of
from rotascope.picture.picture import Text
from rotascope.picture.theme import THEMES
from rotascope.scene import relation_edits as edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.edits import opening_scene, with_convention
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.relation_inputs import as_input, as_result, input_scene, with_input_pose
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Camera, Scene
from rotascope.scene.viewer import Viewer
from rotascope.storage.scene_file import scene_from_json, scene_to_json
from rotascope.views import picture_of, shows_example, with_example, with_view
from rotascope.views.compare import example_of, mode_of
from rotascope.views.parts.sheet import Canvas
from tests.scenes import picture, seeded_scene
from tests.views.test_handles import check_drag
from tests.views.test_layout import SHAPES, TEXT_SIZES, faults

MODES = ("poses", "frames", "inverse", "relative", "between")
ANY_FRAMES = (*FRAMES, "DRB", "LBU", "RDF:RUB", "ULF:BDL")
COUNT = int(os.environ.get("ROTASCOPE_LAYOUTS", "48"))
OWN = Scene(Rotation().with_euler((20, 35, 50)), translation=(1, -0.5, 2), view="compare")
OTHER = Pose(Rotation().with_euler((-70, 10, 25)), (0.5, 1, 1))


def words(drawn):
    return " ".join(" ".join(mark.text.split()) for mark in drawn.marks if isinstance(mark, Text))


def one(drawn, name):
    ((stage, solid),) = drawn.find(name)
    return stage, solid


def place(drawn, name):
    return one(drawn, name)[1].transform[:3, 3]


def seeded(mode, chance):
    scene = replace(seeded_scene("euler", chance), view="compare")
    if chance.random() < 0.15:
        return example_of(mode, scene)
    reach = chance.choice([0, 1.5, 1.5, 500])
    turn = Rotation().with_euler(chance.uniform(-180, 180) for _ in range(3))
    other = Pose(turn, tuple(chance.uniform(-reach, reach) for _ in range(3)))
    if mode == "poses":
        slips = edits.pose_of(edits.inverted(scene)), edits.pose_of(edits.carried(scene, "unity", "ros"))
        return scene.edited(against=chance.choice([None, other, other, edits.pose_of(scene), *slips]))
    if mode == "frames":
        return edits.carried(scene, *chance.choices(ANY_FRAMES, k=2))
    if mode == "between":
        a = [chance.uniform(-3, 3) for _ in range(3)]
        return edits.turned_between(scene, a, chance.choice([np.negative(a), a, *turn.matrix]))
    return edits.inverted(scene) if mode == "inverse" else edits.relative_to(scene, other)


@pytest.mark.parametrize("mode", MODES)
def test_every_picture_fits_its_page_and_its_model_has_the_scenes_pose(mode):
    chance, found = Random(mode), []
    for number, (shape, size) in zip(range(COUNT), itertools.cycle(itertools.product(SHAPES, TEXT_SIZES))):
        scene = example_of(mode, OWN) if number < 16 else seeded(mode, chance)
        scene = replace(scene, figure_size=shape, text_scale=size, title=chance.choice(["", "", "Lecture 4"]))
        drawn = picture(scene)
        assert mode_of(scene) == mode
        if scene.time == 1:
            assert_allclose(drawn.find("model")[0][1].transform, as_result(scene).transform, atol=1e-12)
        # The second tile's model is held to the same rules as the first.
        for stage in drawn.stages:
            stage.solids = [s._replace(name="model") if s.name in ("got", "source") else s for s in stage.solids]
        found += [f"{fault} in scene {number}, {shape} at {size}" for fault in faults(drawn, THEMES[scene.theme])]
    assert found == []


@pytest.mark.parametrize("mode", MODES)
def test_what_is_drawn_does_not_depend_on_the_camera(mode):
    first, second = (picture(example_of(mode, OWN), camera=Camera(*angles)) for angles in ((10, 20), (-130, -40)))
    for ours, theirs in zip(first.stages, second.stages, strict=True):
        assert_allclose(*([solid.transform for solid in stage.solids] for stage in (ours, theirs)))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_each_example_is_known_as_one_and_keeps_the_convention(convention):
    for mode in MODES:
        scene = example_of(mode, with_view(opening_scene(convention), "compare"))
        assert (mode_of(scene), scene.convention, shows_example(scene)) == (mode, convention, True)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_example_is_a_transposed_matrix_and_says_so(convention):
    scene = with_example(with_view(opening_scene(convention), "compare"))
    assert_allclose(scene.against.rotation.matrix, scene.rotation.matrix.T)
    assert "Inverted or transposed" in words(picture(scene))
    assert "Transpose B's" in words(picture(scene, text_scale=1.5))
    assert "Inverted or transposed" in words(picture(scene, text_scale=2))


def test_a_lone_pose_is_told_what_to_do():
    assert "press Paste beside “B, got”" in words(picture(OWN))


def test_a_moves_and_then_turns_about_one_axis_to_b():
    scene = OWN.edited(against=OTHER)
    a, b = (SciPy.from_matrix(each.rotation.matrix) for each in (scene, OTHER))
    for time, share in ((0.5, 0), (0.75, 0.5), (1, 1)):
        got = one(picture(scene, time=time), "got")[1].transform
        assert_allclose(got[:3, :3], ((b * a.inv()) ** share * a).as_matrix(), atol=1e-12)
        assert_allclose(got[:3, 3], OTHER.translation)
    assert_allclose(one(picture(scene, time=0), "got")[1].transform, scene.transform, atol=1e-15)

    text = words(picture(scene)).replace("−", "-")
    for name, turn in (("world axis", b * a.inv()), ("A's own axis", a.inv() * b)):
        axis = turn.as_rotvec() / turn.magnitude()
        assert f"{name} ({', '.join(f'{part:g}' for part in axis.round(2))})" in text
    assert f"turn {math.degrees((b * a.inv()).magnitude()):.2f}°" in text
    assert "distance 1.871" in text


def size_on_page(stage, solid):
    points = stage.project(solid.mesh.positions @ solid.transform[:3, :3].T + solid.transform[:3, 3])
    return np.ptp(points[:, :2], axis=0).max()


def test_two_poses_far_apart_keep_their_size():
    drawn = picture(OWN.edited(translation=(4000, 0, 0), against=replace(OTHER, translation=(0, 9, -3000))))
    assert min(size_on_page(*one(drawn, name)) for name in ("model", "got")) > 150
    assert "A, 5000 away" in words(drawn)


@pytest.mark.parametrize("source", ANY_FRAMES)
def test_the_aircraft_looks_the_same_in_both_worlds(source):
    def on_page(stage, solid):
        points = stage.project(solid.mesh.positions @ solid.transform[:3, :3].T + solid.transform[:3, 3])[:, :2]
        return points - points[0]

    for into in ("unreal", "enu", "opencv", "ULF:BDL"):
        drawn = picture(edits.carried(OWN.edited(translation=(0, 0, 0)), source, into))
        assert_allclose(on_page(*one(drawn, "model")), on_page(*one(drawn, "source")), atol=0.01)


def test_each_worlds_arrows_point_where_their_labels_say():
    scene = edits.carried(OWN, "opencv", "unreal")
    # From behind and a little above, right is to the right, and forward leads away.
    drawn = picture(scene, camera=Camera(180, 0, orthographic=True))
    seen = {"right": (1, 0, 0), "up": (0, 1, 0), "down": (0, -1, 0), "forward": (0, 0, -1)}
    for stage, names in zip(drawn.stages, (("forward", "right", "up"), ("right", "down", "forward")), strict=True):
        tips = {solid.name: solid.transform[:3, 3] for solid in stage.solids}
        for axis, name in enumerate(names):
            assert_allclose(stage.view[:3, :3] @ tips[f"world{axis} head"], seen[name], atol=1e-12)
            assert f"{'XYZ'[axis]} {name}" in words(drawn)


def test_the_two_quaternions_agree_with_the_shortcut():
    scene = with_convention(OWN, "unity").edited(rotation=Rotation().with_quaternion((0.9, 0.1, 0.3, 0.3)))
    text = words(picture(edits.carried(scene, "unity", "ros")))
    assert all(part in text for part in ("(0.1, 0.3, 0.3, 0.9)", "(−0.3, 0.1, −0.3, 0.9)", "q = (−z, x, −y, w)"))


@pytest.mark.parametrize("shape", SHAPES)
def test_the_exporters_note_is_in_the_picture(shape):
    assert "--from LBU --into gltf" in words(picture(edits.carried(OWN, "blender", "gltf"), figure_size=shape))


@pytest.mark.parametrize("into", ["opencv", "DRB", "unreal"])
def test_the_view_calls_build_the_view_matrix_of_any_world(into):
    scene = edits.carried(OWN, "ros", into)
    view, product = picture(scene).stages[0].view, np.eye(4)
    for call in view_calls(scene, view, 12):
        name, numbers = call.removesuffix(");").split("(")
        values, factor = np.array(numbers.split(","), float), np.eye(4)
        if name == "glTranslatef":
            factor[:3, 3] = values
        else:
            turn = name == "glRotatef" and SciPy.from_rotvec(values[0] * values[1:], degrees=True)
            factor[:3, :3] = np.diag(values) if turn is False else turn.as_matrix()
        product = product @ factor
    assert_allclose(product, view, atol=1e-9)


@pytest.mark.parametrize("name", ["M", "B"])
def test_a_point_is_moved_on_the_left_and_measured_on_the_right(name):
    posed = OWN.edited(point=(1, 0.5, 1))
    scene, frame = (edits.inverted(posed), posed) if name == "M" else (edits.relative_to(posed, OTHER), OTHER)
    drawn, point = picture(scene), (1, 0.5, 1, 1)
    assert_allclose(place(drawn, "P"), point[:3])
    assert_allclose(place(drawn, f"{name}·P"), (frame.transform @ point)[:3])
    assert_allclose(place(drawn, f"{name}⁻¹·P"), np.linalg.solve(frame.transform, point)[:3])
    assert_allclose(one(drawn, "source")[1].transform, posed.transform, atol=1e-14)
    assert one(drawn, "P")[0].rect.x < one(drawn, f"{name}⁻¹·P")[0].rect.x


@pytest.mark.parametrize("mode", MODES)
def test_the_timeline_ends_without_a_jump(mode):
    chance = Random(mode)
    for _ in range(6):
        scene = seeded(mode, chance)
        nearly, ended = (picture(scene, time=time) for time in (1 - 1e-6, 1))
        for name in ("model", "got", "source"):
            for (_, before), (_, after) in zip(nearly.find(name), ended.find(name), strict=True):
                assert_allclose(before.transform, after.transform, atol=1e-6)


def test_opposite_directions_get_their_note_and_a_changed_pose_is_told():
    scene = edits.turned_between(OWN, (1, 0, 0), (-3, 0, 0))
    assert "is a choice" in words(picture(scene))
    assert "no longer the shortest turn" in words(picture(scene.edited(rotation=OWN.rotation)))


@pytest.mark.parametrize(("mode", "names"), [("inverse", {"point"}), ("relative", {"point"}), ("between", {"a", "b"})])
def test_handles_follow_the_pointer(mode, names):
    chance, checked = Random(mode), set()
    for _ in range(30):
        scene = replace(seeded(mode, chance), time=1.0)
        # Near opposite directions the shortest turn itself swings round, however little one of them moves.
        if mode != "between" or abs(as_result(scene).rotation.angle) < 140:
            handles = picture(scene).handles
            checked |= {each.name for number, each in enumerate(handles) if check_drag(scene, number, chance)}
    assert checked >= names


@pytest.mark.parametrize("edit", [edits.inverted, lambda scene: edits.carried(scene, "ros", "unity")])
def test_a_chain_that_scales_and_mirrors_is_drawn_with_a_warning(edit):
    chain = Chain((ChainStep("move", (1, 0, 0)), ChainStep("scale", (2, 1, -1))))
    assert "Chain view" in words(picture(edit(OWN.edited(chain=chain))))


def test_a_pose_that_came_from_beyond_the_limits_is_told():
    scene = edits.inverted(OWN).edited(translation=(1e9, 1e9, 1e9))
    assert "too far away" in words(picture(scene))


@pytest.mark.parametrize("mode", MODES[1:])
def test_a_relation_that_is_only_shown_gives_the_picture_of_one_that_was_applied(mode):
    chance = Random(mode)
    for _ in range(6):
        applied = as_result(seeded(mode, chance))
        shown = as_input(applied)
        assert not shown.relation.applied
        assert scene_from_json(scene_to_json(shown)).relation == shown.relation
        for name in ("model", "source"):
            for (_, ours), (_, theirs) in zip(picture(shown).find(name), picture(applied).find(name), strict=True):
                assert_allclose(ours.transform, theirs.transform, atol=1e-9)


@pytest.mark.parametrize("chain", [None, Chain((ChainStep("move", (1, 2, 3)), ChainStep("rotate", (0, 1, 0, 40))))])
def test_editing_a_scene_that_a_command_carried_keeps_its_convention_and_all_else(chain):
    unity = with_convention(OWN, "unity").edited(chain=chain, against=Pose(translation=(1, 2, 3)), viewer=Viewer())
    stored = edits.carried(unity, "unity", "ros")
    assert input_scene(stored).convention == "unity"
    assert_allclose(input_scene(stored).model_matrix, unity.model_matrix, atol=1e-14)
    assert_allclose(as_result(as_input(stored)).model_matrix, stored.model_matrix, atol=1e-14)
    edited = with_input_pose(stored, Pose(translation=(0, 0, 5)))
    assert (edited.convention, edited.rotation.order) == ("ros", "ZYX")
    assert (edited.viewer, edited.against, edited.start) == (stored.viewer, stored.against, stored.start)
    assert as_result(edited).translation == (5, 0, 0)


def test_a_chain_that_has_no_inverse_is_told():
    flat = OWN.edited(chain=Chain((ChainStep("scale", (1, 0, 1)),)), relation=Relation("inverse", applied=False))
    assert "There is nothing to compare" in words(picture(flat))


@pytest.mark.parametrize("size", [(1024, 640), (500, 400), (400, 640)])
def test_the_verdict_outlasts_its_paragraph(size):
    scene = replace(example_of("poses", OWN), figure_size=size, text_scale=2, title="Lecture 4")
    assert "Inverted or transposed" in words(picture(scene))
    assert "Inverted or transposed" in words(picture_of(scene, Canvas(340, 340, mesh_of(scene), False)))
