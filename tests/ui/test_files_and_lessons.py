"""Figures, scenes, the clipboard, models and lessons, in the real window."""

from random import Random

import numpy as np
import trimesh
from numpy.testing import assert_allclose
from PIL import Image

from rotascope.scene.scene import ModelChoice, Scene
from rotascope.storage.scene_file import scene_to_json
from rotascope.storage.sources import open_path
from rotascope.teaching.drills import in_order
from tests.views.test_geometry import texts


def test_f12_writes_a_figure_that_reopens_and_never_overwrites(user, tmp_path):
    user.press("F12", "F12", "shift+F12")
    user.wait_until(lambda: "window" in user.session.status.text)
    first, second, whole = sorted((tmp_path / "shots").iterdir())
    assert user.shows(str(whole))
    assert [Image.open(path).size for path in (first, second, whole)] == [(1600, 1000), (1600, 1000), (1280, 800)]
    assert len(np.unique(np.asarray(Image.open(first)))) > 200
    saved = user.scene
    user.press("r", "4")
    user.drop(first)
    assert user.scene == saved


def test_a_folder_that_cannot_be_written_gets_a_message(user, tmp_path):
    (tmp_path / "shots").touch()
    user.click("save figure")
    assert user.shows("Can't write")


def test_save_and_open(user, tmp_path):
    user.press("ctrl+s")
    user.type_in("path", "talk")
    user.press("x", "ctrl+s")
    assert open_path(tmp_path / "talk.json").scene == (saved := user.scene)
    user.press("r", "ctrl+o")
    user.type_in("path", "gone.json")
    assert user.shows("Can't open")
    user.type_in("path", "talk.json")
    assert (user.scene, user.session.page) == (saved, None)


def test_export_shows_the_framing_and_runs_beside_the_window(user, tmp_path):
    user.click("export", "size Square")
    assert user.picture.width == user.picture.height
    user.type_in("title", "A < B", end=None)
    user.click("format .svg", "go")
    user.press("x")
    assert (user.scene.listed_angles[0], bool(user.session.export)) == (55, True)
    user.wait_until(lambda: not user.session.export)
    exported = open_path(tmp_path / "shots" / "rotascope-euler.svg").scene
    assert (exported.title, exported.figure_size, exported.listed_angles[0]) == ("A < B", (1400, 1400), 50)


def test_cancelling_an_animation_leaves_the_old_file(user, tmp_path):
    (tmp_path / "shots").mkdir()
    (old := tmp_path / "shots" / "rotascope-euler.gif").write_bytes(b"old")
    user.click("export", "format .gif")
    user.type_in("path", str(old))
    assert user.shows("Replace")
    user.click("go")
    user.wait_until(lambda: user.session.export.progress > 0)
    user.click("Cancel")
    user.wait_until(lambda: not user.session.export)
    assert user.shows("cancelled")
    assert [path.read_bytes() for path in old.parent.iterdir()] == [b"old"]


def test_copy_and_paste_a_rotation(user):
    matrix = user.scene.rotation.matrix
    user.click("Edit", "Copy as code", "three.js")
    assert "THREE" in user.app.window.clipboard()
    user.press("r", "ctrl+v")
    assert_allclose(user.scene.rotation.matrix, matrix, atol=1e-9)
    user.paste("hello")
    assert user.session.status.is_error


def test_copy_the_figure(user):
    import copykitten

    user.press("ctrl+shift+c")
    assert copykitten.paste_image()[1:] == (1600, 1000)


def test_ambiguous_text_shows_each_reading_to_pick_from(user):
    before = user.scene
    user.paste("0.6 0 0 0.8")
    assert user.scene == before
    labels = [label for label, _ in user.session.page.candidates()]
    tile = user.picture.tiles[str(labels.index("Quaternion x, y, z, w"))]
    user.click(user.in_window(tile.x + 40, tile.y + 60))
    assert_allclose(user.scene.rotation.quaternion, (0.8, 0.6, 0, 0))


def test_a_row_vector_matrix_is_offered_as_columns(user):
    user.paste("0 1 0 0\n-1 0 0 0\n0 0 1 0\n4 5 6 1")
    assert user.shows("projective")
    user.click("reading 0")
    assert (user.scene.translation, user.scene.rotation.angles) == ((4, 5, 6), (0, 0, 90))


def test_identify_takes_pasted_text_and_shows_the_match(user):
    user.click("Identify…")
    for index, angle in enumerate(("39.4201", "4.8444", "58.1007")):
        user.type_in(f"given angle {index}", angle)
    user.click("made")
    user.paste("x: 0.275248 y: 0.198401 z: 0.444260 w: 0.829162")
    assert user.shows("Blender")
    user.click("match 0")
    assert_allclose(user.scene.rotation.matrix[0], (0.526541, -0.627507, 0.573576), atol=1e-5)


def test_a_dropped_model_loads_and_a_bad_one_leaves_it(user, tmp_path):
    trimesh.creation.box((1, 2, 3)).export(tmp_path / "box.stl")
    (tmp_path / "empty.obj").touch()
    user.drop(tmp_path / "box.stl")
    user.wait_until(lambda: not user.session.models.loading)
    user.settle()
    user.click("Euler angles", "model up", "model up +Z")
    assert user.scene.model == ModelChoice(str(tmp_path / "box.stl"), "+Z", "-Y")
    user.drop(tmp_path / "empty.obj")
    user.wait_until(lambda: user.session.status.is_error)
    assert np.ptp(user.picture.find("model")[0][1].mesh.positions, axis=0).argsort().tolist() == [0, 2, 1]


def test_a_lesson_notices_its_task_and_leaving_brings_the_users_scene_back(user):
    user.press("x")
    own = user.scene
    user.click("Lessons")
    user.click(next(name for name in user.widgets if name.startswith("1. ")))
    assert user.shows("Try: ")
    for index, angle in enumerate(user.session.guide.lesson.steps[0].goal.listed_angles):
        user.type_in(f"angle {index} value", f"{angle:g}")
    assert user.shows("✓")
    user.click("Next", "Show me")
    assert (user.session.guide.index, user.shows("✓")) == (1, True)
    user.click("Leave")
    assert (user.scene, user.session.history.can_undo) == (own, True)


def test_practice(user, monkeypatch):
    monkeypatch.setattr("rotascope.ui.panels.practice.Random", lambda: Random(1))
    user.click("Lessons", "Practice: match the pose")
    assert user.shows("to go")
    assert user.picture.find("target")
    for index, angle in enumerate(user.scene.target.angles):
        user.type_in(f"angle {index} value", f"{angle:g}")
    assert user.shows("1 matched")
    user.click("Lessons", "Practice: name the order")
    order = user.scene.target.order
    user.click(f"guess {order[::-1]}")
    assert user.shows("ends somewhere else")
    user.click(f"guess {order}")
    assert (user.shows(f"✓ Yes, {order}"), user.shows("0 of 1")) == (True, True)


def test_no_card_seems_to_answer_a_projected_question_about_the_order(user):
    user.click("Lessons", "Practice: name the order")
    user.press("h")
    assert "guess XYZ" in user.widgets
    assert [text for text in texts(user.picture) if "XYZ" in text] == []


def test_a_question_that_only_just_fits_its_line_does_not_move_the_buttons_later(user, monkeypatch):
    monkeypatch.setattr("rotascope.ui.panels.practice.order_puzzle", lambda _: in_order((-90, 45, -45), "YXZ"))
    user.click("Lessons", "Practice: match the pose", "Lessons", "Practice: name the order")
    before = user.widgets["guess XYZ"]
    user.point_at((5, 795))
    assert user.widgets["guess XYZ"] == before


def test_a_scene_is_pasted_whole_and_belongs_to_no_file(user):
    scene = Scene(view="axis", title="Pasted", theme="dark")
    user.paste(scene_to_json(scene))
    assert (user.scene, user.session.document.path) == (scene, None)


def test_a_pose_is_shown_in_the_world_of_the_tool_that_its_text_names(user):
    user.paste("(Pitch=0,Yaw=60,Roll=0)")
    assert (user.scene.convention, user.scene.listed_angles, user.shows("world of Unreal")) == (
        "unreal",
        (0, 60, 0),
        True,
    )


def test_a_mirror_is_offered_to_the_chain_view_and_a_format_that_cannot_hold_it_says_why(user):
    user.paste("[[1, 0, 0], [0, 1, 0], [0, 0, -1]]")
    assert (user.scene.view, user.shows("reflection")) == ("euler", True)
    user.click("reading 0")
    assert (user.scene.view, user.scene.model_matrix.diagonal().tolist()) == ("chain", [1, 1, -1, 1])
    user.click("Edit", "Copy as code", "URDF")
    assert (user.session.status.is_error, user.session.code_format) == (True, "numpy")


def test_pasted_calls_open_as_steps_and_a_camera(user):
    user.paste("glRotatef(90, 0, 0, 1); glTranslatef(2, 0, 0);")
    assert (user.scene.view, len(user.scene.chain.steps)) == ("chain", 2)
    user.paste("gluLookAt(6, 0, 8, 0, 0, 0, 0, 1, 0); glTranslatef(1, 0, 0);")
    assert (user.scene.view, user.scene.viewer.eye, user.scene.translation) == ("camera", (6, 0, 8), (1, 0, 0))
    before = user.scene
    user.paste("glRotatef(angle, 0, 0, 1); glScalef(2, 2, 2); glPopMatrix();")
    assert (user.scene, user.session.status.is_error) == (before, True)


def test_a_lesson_shows_the_matrix_that_it_speaks_of(user):
    user.click("matrix view", "Lessons", "1. The columns are the axes")
    assert user.session.guide and user.shows("forward") and not user.shows("world X")
