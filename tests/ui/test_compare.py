"""The Compare view's panel, in the real window."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.picture.picture import Text
from rotascope.scene.edits import same_pose
from rotascope.scene.relation_edits import inverted, source_pose
from rotascope.scene.relation_inputs import as_result
from rotascope.text.numbers import fixed
from rotascope.ui.panels.lesson import start_lesson
from rotascope.views import shows_example
from rotascope.views.compare import mode_of

MODES = ("frames", "inverse", "relative", "between", "poses")
EXPECTED = "w: 0.8292, x: 0.2752, y: 0.1984, z: 0.4443"
GOT = "w: 0.4443, x: 0.8292, y: 0.2752, z: 0.1984"
PLACED = [[0, 0, 1, 1], [0, 1, 0, 2], [-1, 0, 0, 0.5], [0, 0, 0, 1]]


def paste(user, name, text):
    user.app.window.set_clipboard(text)
    user.click(f"paste {name}")


def show(user, mode):
    user.click("mode", f"mode {mode}")


def result(user):
    return as_result(user.scene)


def pictured(user, words):
    return any(words in " ".join(mark.text.split()) for mark in user.picture.marks if isinstance(mark, Text))


@pytest.fixture
def owner(user):
    """Has set a pose, and then opened the view."""
    user.type_in("angle 0 value", "17")
    user.press("9")
    return user


def test_each_picture_opens_on_its_example_and_its_controls_fit_a_small_window(user):
    user.xdotool("windowsize", user.id, 1024, 640)
    user.wait_until(lambda: user.app.layout.status.bottom == 640)
    user.press("9")
    assert pictured(user, "Inverted or transposed")
    for mode in MODES:
        show(user, mode)
        assert (mode_of(user.scene), shows_example(user.scene)) == (mode, True)
        panel = user.app.layout.left
        assert user.widgets["Example" if mode == "between" else "angle 2"][3] <= panel.bottom
        assert all(box[2] <= panel.right for box in user.widgets.values() if panel.holds(*box[:2]))


def test_the_example_keeps_its_place_in_any_frames(user):
    user.press("9")
    user.click("mode", "mode frames")
    place = result(user).translation
    user.click("From", "From blender")
    assert result(user).translation == place
    user.click("Into", "Into opencv", "mode", "mode poses")
    assert pictured(user, "Inverted or transposed")


def test_two_pasted_poses_get_their_slip_and_can_be_undone(user):
    user.press("9")
    example = user.scene
    paste(user, "A", EXPECTED)
    assert user.scene.against is None and pictured(user, "press Paste beside")
    paste(user, "B", GOT)
    assert pictured(user, "w at the wrong end")
    user.click("Details…")
    assert user.shows("The quaternion has w at the wrong end")
    a, b = user.scene.rotation.matrix, user.scene.against.rotation.matrix
    user.click("Swap")
    assert_allclose([user.scene.rotation.matrix, user.scene.against.rotation.matrix], [b, a])
    user.click("Clear B")
    assert user.scene.against is None and user.session.page is None
    for _ in range(4):
        user.press("ctrl+z")
    assert user.scene == example


def test_ambiguous_text_asks_and_the_answer_goes_to_b(owner):
    before = owner.scene
    paste(owner, "B", "0.1 0.2 0.3 0.927")
    assert owner.scene == before and {"reading 0", "reading 1"} <= set(owner.widgets)
    tile = owner.picture.tiles["1"]
    owner.click(owner.in_window(tile.x + tile.width / 2, tile.y + tile.height / 2))
    assert_allclose(owner.scene.against.rotation.matrix, SciPy.from_quat((0.1, 0.2, 0.3, 0.927)).as_matrix())
    assert replace(owner.scene, against=None) == before


def test_text_that_is_no_pose_is_refused_and_can_be_typed_again(owner):
    before = owner.scene
    paste(owner, "B", "[[1, 0, 0], [0, 1, 0], [0, 0, -1]]")
    assert owner.scene == before and owner.shows("reflection")
    owner.type_in("pasted", GOT, end=None)
    owner.click("reading 0")
    assert owner.scene.against and owner.scene.rotation == before.rotation


def test_a_page_closes_when_its_picture_goes(owner):
    owner.click("type B", "mode", "mode inverse")
    assert owner.session.page is None


def test_a_users_pose_survives_opening_the_view_and_a_tour_of_it(user):
    user.type_in("angle 0 value", "17")
    before = user.scene
    user.press("9")
    assert same_pose(user.scene, before)
    for mode in MODES:
        show(user, mode)
        assert mode_of(user.scene) == mode
        assert same_pose(replace(user.scene, relation=None), before) and user.scene.convention == before.convention


def test_any_frame_can_be_typed_and_a_bad_one_is_told(owner):
    given = owner.scene.transform
    owner.click("mode", "mode frames")
    owner.type_in("From letters", "opencv")
    owner.type_in("Into letters", "rdf:rub")
    assert owner.scene.relation.frames == ("opencv", "RDF:RUB")
    assert_allclose(result(owner).transform, given * (1, -1, -1, 1), atol=1e-14)
    before = owner.scene
    owner.type_in("Into letters", "RLU")
    assert owner.scene == before and owner.shows("repeat an axis")
    owner.click("From", "From blender", "Into", "Into gltf")
    assert "--from LBU" in owner.session.status.text
    assert_allclose(source_pose(owner.scene).transform, given, atol=1e-14)


def test_a_pose_is_carried_from_the_tool_that_its_text_names(owner):
    owner.click("mode", "mode frames")
    paste(owner, "pose", "(Pitch=0,Yaw=60,Roll=0)")
    assert owner.scene.relation.frames == ("unreal", "ros")
    assert_allclose(result(owner).listed_angles, (0, 0, -60), atol=1e-12)
    owner.click("Swap")
    assert (owner.scene.convention, result(owner).convention) == ("opengl", "unreal")
    assert_allclose(result(owner).listed_angles, (0, 60, 0), atol=1e-12)


def test_another_tools_sliders_set_the_input_and_leave_the_convention_and_the_order(owner):
    show(owner, "frames")
    owner.click("From", "From unity")
    for index, angle in enumerate(("120", "30", "-40")):
        owner.type_in(f"angle {index} value", angle)
    unity = SciPy.from_euler("zxy", (-40, 120, 30), degrees=True).as_matrix()
    assert_allclose(owner.scene.rotation.matrix, unity, atol=1e-14)
    assert pictured(owner, "x 120°") and pictured(owner, "YXZ, moving axes") and pictured(owner, "ZYX, moving axes")
    owner.press("ctrl+c")
    assert "Copied M′" in owner.session.status.text
    owner.press("1")
    assert (owner.scene.convention, owner.scene.rotation.order) == ("opengl", "XYZ")


def test_the_sliders_set_m_or_b_and_each_matrix_has_its_name(owner):
    pose = owner.scene.transform
    show(owner, "relative")
    owner.click("sets B")
    owner.type_in("angle 1 value", "120")
    owner.type_in("at x", "2")
    other = np.eye(4)
    other[:3, :3], other[0, 3] = SciPy.from_euler("y", 120, degrees=True).as_matrix(), 2
    assert_allclose(owner.scene.transform, pose)
    assert owner.scene.relation.reference.rotation.angles == (0, 120, 0)
    assert {"matrix M", "matrix B", "matrix B⁻¹ · M"} <= set(owner.widgets)
    for matrix in (pose, other, np.linalg.solve(other, pose)):
        assert {fixed(value) for value in matrix.ravel()} <= set(owner.texts)
    show(owner, "inverse")
    show(owner, "relative")
    assert_allclose(owner.scene.relation.reference.transform, other, atol=1e-14)
    owner.click("Reset")
    assert (owner.scene.relation.reference.rotation.angles, owner.scene.rotation.angles[0]) == ((0, 0, 0), 17)


def test_a_scene_whose_pose_is_the_result_gets_sliders_for_its_input(owner):
    given = owner.scene.rotation.matrix
    owner.session.scene = inverted(owner.scene)
    owner.point_at((9, 790))
    owner.type_in("at y", "2")
    assert_allclose(owner.scene.rotation.matrix, given, atol=1e-14)
    assert_allclose(result(owner).translation, -given.T @ (0, 2, 0), atol=1e-14)


def test_results_can_be_kept_and_taken_further(owner):
    given = owner.scene.transform
    show(owner, "relative")
    paste(owner, "B", str(PLACED))
    assert_allclose(result(owner).transform, np.linalg.solve(PLACED, given), atol=1e-14)
    owner.click("Swap")
    assert_allclose(result(owner).transform, np.linalg.solve(given, PLACED), atol=1e-14)
    owner.click("Keep result")
    show(owner, "inverse")
    assert_allclose(result(owner).transform, np.linalg.solve(PLACED, given), atol=1e-14)
    paste(owner, "M", str(PLACED))
    assert_allclose(result(owner).transform, np.linalg.inv(PLACED), atol=1e-14)


def test_directions_can_be_typed_and_dragged(user):
    user.press("9")
    user.click("mode", "mode between")
    before = user.scene
    user.type_in("a z", "0")
    assert user.scene == before and user.shows("first direction is zero")

    def tip():
        (handle,) = (handle for handle in user.picture.handles if handle.name == "b")
        return np.array(user.in_window(*handle.stage.project(handle.points[0])[:2]))

    end = tip() + np.array((-25, 15))
    user.drag(tip(), end)
    assert_allclose(tip(), end, atol=2)
    a, b = map(np.array, user.scene.relation.directions)
    assert_allclose(result(user).rotation.matrix @ a, b / np.linalg.norm(b), atol=1e-12)
    user.press("ctrl+z")
    assert user.scene == before
    user.press("x")
    assert user.scene == before
    user.click("Keep result")
    assert_allclose(user.scene.transform, as_result(before).transform, atol=1e-14)


def test_the_lesson_can_be_done_with_the_controls_that_it_names(user):
    start_lesson(user.session, "frames")
    user.point_at((9, 790))
    tasks = (
        lambda: user.click("Into", "Into unreal"),
        lambda: user.type_in("angle 1 value", "90"),
        lambda: [user.type_in(f"P {letter}", value) for letter, value in zip("xyz", "101", strict=True)],
        lambda: user.type_in("angle 1 value", "90"),
        lambda: user.click("order", "order ZYX"),
    )
    for task in tasks:
        assert not user.session.guide.done
        task()
        assert user.session.guide.done
        user.press("Next")


def test_ctrl_v_takes_what_was_expected_and_then_what_came_out(user):
    user.press("9")
    user.paste(EXPECTED)
    assert user.scene.against is None
    user.paste(GOT)
    assert_allclose(user.scene.rotation.quaternion, (0.8292, 0.2752, 0.1984, 0.4443), atol=1e-3)
    assert pictured(user, "w at the wrong end")


@pytest.mark.parametrize("mode", ["frames", "inverse", "relative"])
def test_ctrl_v_stays_in_the_picture_and_gives_it_its_pose(user, mode):
    user.press("9")
    show(user, mode)
    user.paste(EXPECTED)
    assert mode_of(user.scene) == mode
    assert_allclose(source_pose(user.scene).rotation.quaternion, (0.8292, 0.2752, 0.1984, 0.4443), atol=1e-3)
