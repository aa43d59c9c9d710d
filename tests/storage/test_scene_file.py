import itertools
import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from PIL import Image
from scipy.spatial.transform import Rotation as SciPy

from rotascope.errors import InputError
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Camera, ModelChoice, Scene
from rotascope.storage.scene_file import SCENE_KEYS, scene_from_json, scene_to_json
from rotascope.storage.sources import open_path, save_scene, stored_scene
from tests.scenes import any_scenes
from tests.sweeps import given_widely

FORMAT_1 = Path(__file__).with_name("samples") / "format-1.json"


def test_format_1_opens_whole():
    """Every release must pass this as it stands."""
    scene = open_path(FORMAT_1).scene
    rotation = scene.rotation
    assert (rotation.order, rotation.extrinsic, rotation.form, rotation.polar) == ("ZYX", True, "polar", (30, 60))
    assert rotation.angles[1] > 90
    assert_allclose(scene.transform[:3, 3], (-0.103056, 1.428029, -1.332126), atol=1e-6)
    assert (scene.convention, scene.point, scene.view, scene.time) == ("ros", (2, 0, 1), "pivot", 0.75)
    assert (scene.start.order, scene.start.angles, scene.target.quaternion) == ("ZXZ", (10, 20, 30), (0.5,) * 4)
    assert scene.camera == Camera(-40, 15, 1.5, (0.1, -0.2), True)
    assert scene.model == ModelChoice("quadcopter", "+Z", "-Y", True)
    assert (scene.theme, scene.hidden, scene.text_scale) == ("dark", {"ghosts", "grid"}, 1.25)
    assert (scene.title, scene.figure_size) == ("Drehung über <A> & 100%", (1920, 1080))
    assert scene.fixed_axes
    assert scene.transparent


@given_widely(200, any_scenes)
def test_any_scene_comes_back_exactly(scene):
    assert scene_from_json(scene_to_json(scene)) == scene


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le"])
def test_other_encodings_and_windows_line_ends_open_the_same(tmp_path, encoding):
    (tmp_path / "scene.json").write_bytes(FORMAT_1.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert open_path(tmp_path / "scene.json") == open_path(FORMAT_1)


def test_a_guessed_code_page_is_told(tmp_path):
    (tmp_path / "scene.json").write_bytes(FORMAT_1.read_text("utf-8").encode("cp1252"))
    scene, (note,) = open_path(tmp_path / "scene.json")
    assert (scene, "Windows-1252" in note) == (open_path(FORMAT_1).scene, True)


@pytest.mark.parametrize("wrapping", ["```json\n{}```\n", "// for week 3\n{}"])
def test_a_scene_copied_from_a_message_opens_the_same(tmp_path, wrapping):
    (tmp_path / "scene.txt").write_text(wrapping.format(FORMAT_1.read_text("utf-8")), "utf-8")
    assert open_path(tmp_path / "scene.txt") == open_path(FORMAT_1)


@pytest.mark.parametrize("text", ["{}", '{"camera": {"zoom": 2}}', '{"translation": [10, 20, 30], "time": 0.5}'])
def test_a_short_scene_is_a_scene(tmp_path, text):
    (tmp_path / "scene.json").write_text(text, "utf-8")
    assert open_path(tmp_path / "scene.json").scene == scene_from_json(text)


@pytest.mark.parametrize(
    ("text", "meant"),
    [('{"veiw": "axis"}', "view"), ('{"pivto": [1, 2, 3]}', "pivot"), ('{"rotation": {"eular": [1, 2, 3]}}', "euler")],
)
def test_a_short_scene_with_a_slip_is_told_of_it(tmp_path, text, meant):
    (tmp_path / "scene.json").write_text(text, "utf-8")
    with pytest.raises(InputError, match=f'Did you mean "(rotation.)?{meant}"'):
        open_path(tmp_path / "scene.json")


@pytest.mark.parametrize(
    "text",
    [
        '{"rotation": [0, 0, 0, 1], "translation": [1, 2, 3]}',
        '{"rotation": {"x": 0, "y": 0, "z": 0, "w": 1}}',
        '{"position": [1, 2, 3], "orientation": [0, 0, 0, 1]}',
        "{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}",
    ],
)
def test_other_tools_json_is_text_to_paste(tmp_path, text):
    (tmp_path / "pose.json").write_text(text, "utf-8")
    assert open_path(tmp_path / "pose.json") == text


def test_missing_keys_take_their_defaults(tmp_path):
    (tmp_path / "scene.json").write_text('{"theme": "dark"}', "utf-8")
    assert open_path(tmp_path / "scene.json").scene == Scene(theme="dark")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 1, "pivto": [0, 0, 0]}', 'Unknown key "pivto". Did you mean "pivot"'),
        ('{"version": 1, "camera": {"zom": 2}}', '"camera.zom". Did you mean "zoom"'),
        ('{"theme": "blue"}', '"theme" must be one of light, dark, not "blue"'),
        ('{"version": 1, "time": 2}', '"time" must be a number from 0 to 1'),
        ('{"pivot": [0, NaN, 0]}', '"pivot" must be a list of 3 finite numbers'),
        ('{"rotation": {"axis": [0, 0, 0], "angle": 1}}', '"rotation.axis": The axis is zero'),
        ('{"rotation": {"euler": [0, 0, 0], "axis": [1, 0, 0]}}', "two rotations"),
        ('{"format": "rotascope-scene", "version": 4, "novelty": 1}', "version 4, which is newer"),
        ('{"view": "axis", "view": "pivot"}', "appears twice"),
        ('{"view": "axis",\n}', "isn't valid JSON"),
        ('{"hidden": ' + "[" * 40, "limit of 32"),
        ('{"title": "' + " " * 2**20 + '"}', "limit of 1 MB"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_is_named(tmp_path, text, message):
    (tmp_path / "scene.json").write_text(text, "utf-8")
    with pytest.raises(InputError, match=message):
        open_path(tmp_path / "scene.json")


_WORDS = st.sampled_from(
    ["euler", "axis", "angle", "near", "matrix", "quaternion", "w", "order", "up", "zoom", "source"]
)
_VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | _WORDS,
    lambda inner: st.lists(inner, min_size=2, max_size=3) | st.dictionaries(_WORDS, inner, max_size=3),
)


@given_widely(300, st.sampled_from([*SCENE_KEYS, "version"]), _VALUES)
def test_any_value_gives_a_scene_or_a_message(key, value):
    try:
        assert isinstance(scene_from_json(json.dumps({key: value})), Scene)
    except InputError as error:
        assert key.split("_")[0] in str(error)


def test_a_png_without_a_scene_says_so(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "photo.png")
    with pytest.raises(InputError, match=r"photo\.png: It holds no scene"):
        open_path(tmp_path / "photo.png")


def test_a_model_moves_with_its_folder_or_gives_way_to_the_aircraft(tmp_path):
    (tmp_path / "talk" / "models").mkdir(parents=True)
    (model := tmp_path / "talk" / "models" / "arm.stl").touch()
    save_scene(Scene(model=ModelChoice(str(model), up="+X")), tmp_path / "talk" / "scene.json")
    moved = (tmp_path / "talk").rename(tmp_path / "elsewhere")
    assert open_path(moved / "scene.json").scene.model == ModelChoice(str(moved / "models" / "arm.stl"), up="+X")
    (moved / "models" / "arm.stl").unlink()
    scene, (note,) = open_path(moved / "scene.json")
    assert scene.model == ModelChoice()
    assert "arm.stl, has moved" in note


@pytest.mark.parametrize(
    ("model", "figure", "stored"),
    [
        ("/users/someone/models/arm.stl", "/users/someone/talk/a.png", "../models/arm.stl"),
        ("/users/someone/models/arm.stl", "/users/a.png", "~/models/arm.stl"),
        ("/secret/project/arm.stl", "/users/someone/a.png", "arm.stl"),
    ],
)
def test_a_figure_holds_no_absolute_path(monkeypatch, model, figure, stored):
    monkeypatch.setenv("HOME", "/users/someone")
    text = stored_scene(Scene(model=ModelChoice(model)), Path(figure), private=True)
    assert json.loads(text)["model"]["source"] == stored


def test_a_short_scene_in_a_fence_is_a_scene(tmp_path):
    (tmp_path / "message.txt").write_text('```json\r\n{"rotation": {"euler": [20, 35, 50]}, "view": "axis"}\r\n```\r\n')
    assert open_path(tmp_path / "message.txt").scene.view == "axis"


def test_a_matrix_with_rounding_noise_comes_back_exactly():
    """At a half turn, the noise alone would decide between q and −q."""
    for angles in itertools.product((0, 35, 90), (90, 180), (-180, 20, 90, 180)):
        turns = [SciPy.from_euler(axis, angle, degrees=True) for axis, angle in zip("xyz", angles, strict=True)]
        scene = Scene(Rotation().with_matrix(np.linalg.multi_dot([turn.as_matrix() for turn in turns])))
        assert scene_from_json(scene_to_json(scene)) == scene, angles
