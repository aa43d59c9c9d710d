"""Saving replaces only what it should, and a late result never overrides what the user did meanwhile."""

import json
import threading

import pytest
import trimesh

from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import ModelChoice, Scene
from rotascope.storage.sources import open_path, save_scene


def saved(path, yaw, **fields):
    save_scene(Scene(Rotation().with_euler((0, yaw, 0)), **fields), path)
    return path


def test_another_programs_json_is_never_saved_over(user, tmp_path):
    (path := tmp_path / "robot.json").write_text(text := '{"name": "arm", "q": {"w": 0.6, "x": 0.8, "y": 0, "z": 0}}')
    user.drop(path)
    assert user.scene.rotation.quaternion == pytest.approx((0.6, 0.8, 0, 0))
    user.press("ctrl+s")
    assert (path.read_text(), user.session.page.path.name, user.title()) == (text, "rotation.json", "Rotascope")


def test_a_scene_whose_model_is_missing_is_not_saved_over_without_asking(user, tmp_path):
    path = saved(tmp_path / "a.json", 10, model=ModelChoice(str(tmp_path / "gone.obj")))
    user.drop(path)
    user.press("ctrl+s")
    assert json.loads(path.read_text())["model"]["source"] == "gone.obj"


def test_undo_brings_back_a_scenes_own_file(user, tmp_path):
    first, second = saved(tmp_path / "a.json", 10), saved(tmp_path / "b.json", 20)
    user.drop(first)
    user.drop(second)
    assert user.title() == "b.json — Rotascope"
    user.press("ctrl+z", "y")
    assert user.title() == "a.json* — Rotascope"
    user.press("ctrl+s")
    assert user.title() == "a.json — Rotascope"
    assert [open_path(path).scene.rotation.angles[1] for path in (first, second)] == [15, 20]
    user.press("ctrl+z", "ctrl+z", "ctrl+s")
    assert (user.title(), user.session.page.title) == ("Rotascope", "Save scene")


def test_a_file_that_something_else_changed_is_replaced_only_by_a_click(user, tmp_path):
    user.drop(path := saved(tmp_path / "a.json", 10))
    saved(path, 70)
    user.press("x", "ctrl+s")
    assert user.shows("Something else has changed")
    user.click("path")
    user.press("Return")
    assert open_path(path).scene.rotation.angles == (0, 70, 0)
    user.click("go")
    assert open_path(path).scene.rotation.angles == (5, 10, 0)


def test_saving_during_an_export_still_asks_before_replacing(user, tmp_path):
    (path := tmp_path / "notes.json").write_text("{}")
    user.click("export", "format .gif", "go")
    user.press("ctrl+shift+s")
    user.type_in("path", str(path))
    assert (path.read_text(), bool(user.session.export), user.shows("Replace")) == ("{}", True, True)


def test_an_export_keeps_a_file_that_appeared_while_it_ran(user, tmp_path):
    user.click("export", "format .gif", "go")
    (path := user.session.export.plan.path).write_bytes(b"theirs")
    user.wait_until(lambda: not user.session.export)
    assert (path.read_bytes(), "Something else wrote" in user.session.status.text) == (b"theirs", True)


@pytest.fixture
def slow_model(user, tmp_path, monkeypatch):
    """Drops a model that doesn't arrive until the function that this gives is called."""
    from rotascope.models import readers

    trimesh.creation.box().export(tmp_path / "large.stl")
    gate, read = threading.Event(), readers.read_model
    monkeypatch.setattr(readers, "read_model", lambda path, _: gate.wait(60) and read(path))
    user.drop(tmp_path / "large.stl")
    loading = user.session.models.loading

    def arrive():
        gate.set()
        loading.join()
        user.point_at((600, 790))

    return arrive


@pytest.mark.parametrize("choice", ["cube", "aircraft"])
def test_a_model_chosen_while_another_loads_stays(user, slow_model, choice):
    user.click("Euler angles", "Model", "model", f"model {choice}")
    slow_model()
    assert user.scene.model.source == choice


def test_a_scene_opened_while_a_model_loads_keeps_its_own(user, slow_model, tmp_path):
    user.drop(saved(tmp_path / "a.json", 10))
    slow_model()
    assert user.scene.model.source == "aircraft"


def test_turning_the_model_while_another_loads_does_not_cancel_it(user, slow_model):
    user.press("x")
    slow_model()
    assert user.scene.model.source.endswith("large.stl")


def test_a_name_typed_straight_after_ctrl_s_is_the_files_and_runs_no_shortcut(user, tmp_path):
    scene = user.scene
    user.press("ctrl+s")
    user.xdotool("type", "--delay", 1, "--", "orders")
    assert user.scene == scene
    user.press("Return")
    assert open_path(tmp_path / "orders.json").scene == scene
