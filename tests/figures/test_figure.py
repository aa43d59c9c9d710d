"""`rotascope.figure` and `rotascope.read`, against SciPy and against the `render` command."""

import io
import math
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy.spatial.transform import RigidTransform, Rotation

from rotascope import figure, read
from rotascope.cli.arguments import parse
from rotascope.core.conventions import CONVENTIONS
from rotascope.figures.keywords import Keywords
from rotascope.options.making import make_scene
from rotascope.options.value import Options
from rotascope.storage.sources import open_path
from tests.cli.commands import rotascope
from tests.sweeps import sample

pytestmark = [pytest.mark.filterwarnings("error::UserWarning"), pytest.mark.usefixtures("display")]

TURN = Rotation.from_euler("XYZ", (20, 35, 50), degrees=True)
POSE = RigidTransform.from_components((1, -2, 3), TURN)
SMALL = (160, 100)


@pytest.mark.parametrize(
    ("rotation", "options"),
    [
        (TURN, {}),
        (Rotation.concatenate([TURN]), {}),
        (TURN.as_matrix(), {}),
        (TURN.as_matrix().tolist(), {}),
        (repr(TURN.as_matrix().tolist()), {}),
        (None, {"euler": np.radians([20, 35, 50])}),
        (None, {"euler": (20, 35, 50), "degrees": True}),
        (None, {"euler": [50, 35, 20], "order": "ZYX", "extrinsic": True, "degrees": True}),
        (None, {"euler": [50, 35, 20], "order": "ZYX", "intrinsic": False, "degrees": True}),
        (None, {"pitch": "20°", "yaw": np.float64(math.radians(35)), "roll": math.radians(50), "view": None}),
        (None, {"quat": TURN.as_quat(scalar_first=True)}),
        (None, {"axis": TURN.as_rotvec(), "angle": TURN.magnitude()}),
    ],
)
def test_every_way_of_giving_a_rotation(rotation, options):
    assert_allclose(figure(rotation, **options).matrix[:3, :3], TURN.as_matrix(), atol=1e-14)


@given(
    st.tuples(*[st.sampled_from([0, 1, -1, 1e-9]) | st.floats(-1, 1)] * 4).filter(lambda q: math.hypot(*q) > 0.1),
    st.tuples(*[st.sampled_from([0, 1e-20]) | st.floats(-1e6, 1e6)] * 3),
    st.sampled_from(list(CONVENTIONS)),
    st.sampled_from([3, 4]),
)
def test_an_array_is_never_transposed_rounded_or_changed(quaternion, position, convention, rows):
    pose = RigidTransform.from_components(position, Rotation.from_quat(quaternion)).as_matrix()
    kept = pose.copy()
    assert_allclose(figure(pose[:rows], convention=convention).matrix, kept, atol=1e-14)
    assert_array_equal(pose, kept)


def test_a_rigid_transform_and_single_precision():
    assert_allclose(figure(POSE).matrix, POSE.as_matrix(), atol=1e-14)
    assert_allclose(figure(POSE.as_matrix().astype(np.float32)).matrix, POSE.as_matrix(), atol=1e-6)


def test_a_chain_takes_text_arrays_and_rotations():
    stretch = np.diag([1, 2, -1, 1])
    assert_allclose(figure(chain=stretch).matrix, stretch)
    for chain, degrees in (
        (["move 1 -2 3", TURN, stretch[:3, :3]], False),
        (np.stack([POSE.as_matrix(), stretch]), False),
        ("move 1 -2 3; rotate x 20; rotate y 35; rotate z 50; scale 1 2 -1", True),
        (f"move 1 -2 3; rotate {' '.join(map(str, TURN.as_rotvec()))} {TURN.magnitude()}; scale 1 2 -1", False),
    ):
        assert_allclose(figure(chain=chain, degrees=degrees).matrix, POSE.as_matrix() @ stretch, atol=1e-14)


def test_a_second_pose_may_be_an_array_or_a_rotation():
    other = RigidTransform.from_components((4, 5, 6), Rotation.from_rotvec([0.1, 0.2, 0.3]))
    assert_allclose(read(POSE, relative_to=other), (other.inv() * POSE).as_matrix(), atol=1e-14)
    assert_allclose(read(POSE, inverse=True), POSE.inv().as_matrix(), atol=1e-14)
    assert_allclose(figure(POSE, against=other.as_matrix()).scene.against.rotation.matrix, other.rotation.as_matrix())
    # ROS's forward, left and up are Unity's +Z, −X and +Y.
    assert_allclose(read(POSE, from_="ros", into="unity")[:3, 3], (2, 3, 1))


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("--versus ZYX", {"versus": "ZYX"}),
        ("--aim 1 0 0 0 1 0", {"aim": ((1, 0, 0), (0, 1, 0))}),
        ("--between 1 0 0 0 1 0", {"between": np.eye(3)[:2]}),
        (
            "--look-at 1 2 3 0 0 0 0 1 0 --perspective 60 1.5 0.1 10",
            {"look_at": [(1, 2, 3), (0, 0, 0), (0, 1, 0)], "perspective": (math.radians(60), 1.5, 0.1, 10)},
        ),
    ],
)
def test_keywords_give_the_scene_that_the_options_do(command, options):
    expected, _ = make_scene(parse(["render", "-o", "a.png", *command.split()]).options, "figure")
    assert figure(**options).scene == expected


def test_read_refuses_what_holds_no_pose(tmp_path):
    trimesh.creation.box().export(model := tmp_path / "box.stl")
    for text, words in ((model, "is a model"), ("gluLookAt(1, 2, 3, 0, 0, 0, 0, 1, 0);", "camera"), (None, "nothing")):
        with pytest.raises(ValueError, match=words):
            read(text)


def test_every_option_of_render_is_a_keyword(capsys):
    with pytest.raises(SystemExit):
        parse(["render", "--help"])
    flags = set(re.findall(r"^  (?:-\w(?: \w+)?, )?(--[a-z-]+)", capsys.readouterr().out, re.MULTILINE))
    names = {flag[2:].replace("-", "_") for flag in flags - {"--help", "--version", "--output", "--from"}}
    assert {*names, "from_", "source"} == set(Keywords.__annotations__)
    assert set(Keywords.__annotations__) == {*Options._fields, "intrinsic", "opaque", "no_matrix"}


def test_a_picture_says_when_it_adds_the_examples_turn():
    moved = {"translate": (1, 2, 3), "inverse": True, "point": (1, 0, 0)}
    assert "For no turn, add euler=(0, 0, 0)." in figure(**moved).notes[0]
    unturned = figure(euler=(0, 0, 0), **moved)
    assert (unturned.notes, (unturned.matrix @ (1, 0, 0, 1)).tolist()) == ((), [0, -2, -3, 1])


def test_a_users_own_text_is_never_reworded():
    with pytest.raises(ValueError, match="Unknown model 'a --pitch b'"):
        figure(model="a --pitch b")


@pytest.mark.processes
@sample(every=5)
@pytest.mark.parametrize("kind", ["png", "svg", "pdf", "gif", "webp", "mp4"])
def test_a_saved_file_is_the_one_that_render_writes(kind, tmp_path):
    timing = {"seconds": 1, "fps": 3} if kind in ("gif", "webp", "mp4") else {}
    command = "--pitch 20 --yaw 35 --view pivot --pivot 1 0 0 --camera 40 10 --hide grid,arcs --no-matrix --title θ"
    command += " --theme dark --orthographic --size 160x100" + " --seconds 1 --fps 3" * bool(timing)
    assert rotascope("render", *command.split(), "-o", tmp_path / f"theirs.{kind}").returncode == 0
    look = {"hide": ["grid", "arcs"], "no_matrix": True, "title": "θ", "theme": "dark", "orthographic": True}
    made = figure(pitch=20, yaw=35, view="pivot", pivot=(1, 0, 0), camera=(40, 10), size=SMALL, degrees=True, **look)
    # What was drawn before must leave no trace.
    figure(TURN, size=(300, 90), transparent=True, model="cube").png()
    made.save(tmp_path / f"ours.{kind}", **timing)
    assert (tmp_path / f"ours.{kind}").read_bytes() == (tmp_path / f"theirs.{kind}").read_bytes()


def test_svg_and_png_are_the_files_content(tmp_path):
    made = figure(POSE, size=SMALL, transparent=True)
    made.save(tmp_path / "a.svg")
    made.save(str(tmp_path / "a.png"))
    assert made.svg() == (tmp_path / "a.svg").read_text("utf-8")
    assert made.png() == (tmp_path / "a.png").read_bytes()
    assert Image.open(io.BytesIO(made.png())).mode == "RGBA"
    assert figure(tmp_path / "a.svg").scene == figure(str(tmp_path / "a.png")).scene == made.scene
    assert not figure(tmp_path / "a.png", transparent=False).scene.transparent


def test_paths_follow_the_callers_folder_and_home(tmp_path, monkeypatch):
    figure(size=SMALL).png()
    (home := tmp_path / "home").mkdir()
    trimesh.creation.box().export(home / "box.stl")
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    figure(model="~/box.stl", title="~/kept", size=SMALL).save("here.png")
    figure("here.png").save("~/there.svg")
    scene = open_path(home / "there.svg").scene
    assert (Path(scene.model.source), scene.title) == ((home / "box.stl").resolve(), "~/kept")


def test_a_figure_keeps_its_model_when_the_file_changes(tmp_path):
    trimesh.creation.box().export(path := tmp_path / "part.stl")
    box = figure(model=path, size=SMALL)
    before = box.png()
    trimesh.creation.icosphere(1).export(path)
    assert box.png() == before != figure(model=path, size=SMALL).png()


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("glRotatef(30, 0, 0, 1);", {}, Rotation.from_euler("z", 30, degrees=True)),
        ('<origin rpy="0 0 0.5"/>', {"degrees": True}, Rotation.from_euler("z", 0.5)),
        ("0.6 0 0 0.8", {"read_as": "xyzw"}, Rotation.from_quat([0.6, 0, 0, 0.8])),
        ("roll: 1 pitch: 2 yaw: 3", {"convention": "ros"}, Rotation.from_euler("xyz", [1, 2, 3])),
        (
            "roll: 1 pitch: 2 yaw: 3",
            {"convention": "ros", "degrees": True},
            Rotation.from_euler("xyz", [1, 2, 3], degrees=True),
        ),
        ("axis: [0, 0, 1]\nangle: 2", {"degrees": True}, Rotation.from_euler("z", 2, degrees=True)),
    ],
)
def test_read_takes_the_texts_unit_or_else_the_callers(text, options, expected):
    assert_allclose(read(text, **options), RigidTransform.from_rotation(expected).as_matrix(), atol=1e-14)


@pytest.mark.parametrize("degrees", [False, True])
@pytest.mark.parametrize("text", ["0.1 0.2 0.3", "roll: 1 pitch: 2 yaw: 3", "0.6 0 0 0.8", "2 0 0 1"])
def test_each_choice_for_ambiguous_text_works_as_it_is_printed(text, degrees):
    with pytest.raises(ValueError, match="more than one way") as refusal:
        read(text, degrees=degrees)
    poses = set()
    for line in (lines := str(refusal.value).splitlines()[1:]):
        options = dict(re.findall(r'(\w+)="([\w-]+)"', line))
        with warnings.catch_warnings(action="ignore"):
            made = figure(text, degrees="degrees=True" in line, **options)
        assert ("in degrees" in made.notes[0]) == ("degrees" in line.rpartition("  ")[2].lower())
        poses.add(made.matrix.tobytes())
    assert len(poses) == len(lines) > 1


@pytest.mark.parametrize(
    ("rotation", "options", "words"),
    [
        (None, {"pitch": 30}, "30 radians is more than a full turn"),
        ("roll: 12.34 pitch: 1 yaw: 2", {"convention": "ros"}, "12.34 radians"),
        ("0 0 2", {"read_as": "rotvec", "degrees": True}, "rotation vector"),
        (TURN.as_matrix() * 2, {}, "Removed a scale of 2"),
        (None, {"quat": (2, 0, 0, 0)}, "normalised"),
    ],
)
def test_what_is_corrected_or_suspect_warns_at_the_callers_line(rotation, options, words):
    with pytest.warns(UserWarning, match=words) as caught:
        figure(rotation, **options)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_computed_angle_may_be_more_than_a_full_turn():
    with warnings.catch_warnings(action="error"):
        assert_allclose(figure(axis=(0, 0, 1), angle=3 * math.pi).matrix, np.diag([-1, -1, 1, 1]), atol=1e-14)


@pytest.mark.parametrize(
    ("rotation", "options", "words"),
    [
        (np.diag([1, 1, -1]), {}, "reflection"),
        (np.full((3, 3), np.nan), {}, "NaN"),
        (POSE.as_matrix().T, {}, "transpose"),
        (np.eye(3) * 1j, {}, "real numbers"),
        ([1, 2, 3], {}, "euler=(a, b, c)"),
        ([[1, 2], [3]], {}, "real numbers"),
        (object(), {}, "real numbers"),
        (Rotation.identity(3), {}, "stack of 3"),
        (TURN, {"pitch": 1}, "two ways"),
        (TURN, {"paste": "1 0 0 0"}, "twice"),
        (TURN, {"read_as": "columns"}, ".T"),
        ("", {}, "no numbers"),
        ("missing-2.json", {}, "Can't open"),
        (None, {"pitch": math.inf}, "pitch:"),
        (None, {"pitch": True}, "pitch:"),
        (None, {"pitch": (1, 2)}, "one value"),
        (None, {"euler": (1, 2)}, "3 numbers"),
        (None, {"pivot": {1, 2, 3}}, "pivot:"),
        (None, {"axis": (0, 0, 1)}, "angle=a"),
        (None, {"camera": (30, 20)}, "unless degrees=True"),
        (None, {"size": (800.5, 500)}, "whole pixels"),
        (None, {"size": (0, 500)}, "limit"),
        (None, {"view": "top"}, "isn't one of"),
        (None, {"veiw": "axis"}, "Did you mean view?"),
        (None, {"output": "a.png"}, "save(path)"),
        (None, {"hide": ["sky"]}, "isn't one of"),
        (None, {"degrees": "yes"}, "True or False"),
        (None, {"degrees": True, "radians": True}, "leave radians out"),
        (None, {"extrinsic": True, "intrinsic": True}, "together"),
        (None, {"transparent": True, "opaque": True}, "only"),
        (None, {"lesson": "lock", "step": 1.5}, "whole number"),
        (None, {"perspective": (1, 1, 1, 2), "ortho": (0, 1, 0, 1, 1, 2)}, "together"),
        ("[[1, 0, 0], [0, 1, 0], [0, 0, -1]]", {}, "chain='matrix"),
        (None, {"fps": 0}, "more than 0"),
        (None, {"model": "missing.obj"}, "Can't open"),
    ],
)
def test_bad_values_raise_value_error_in_pythons_terms(rotation, options, words):
    with pytest.raises(ValueError, match=re.escape(words)) as refusal:
        figure(rotation, **options)
    assert "--" not in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "timing", "words"),
    [("a.jpg", {}, "format"), ("no/a.png", {}, "Can't write"), ("a.png", {"fps": 5}, "for animations")],
)
def test_a_bad_save_writes_nothing_and_the_next_works(name, timing, words, tmp_path):
    made = figure(size=SMALL)
    with pytest.raises(ValueError, match=words):
        made.save(tmp_path / name, **timing)
    made.save(tmp_path / "good.png")
    assert [path.name for path in tmp_path.iterdir()] == ["good.png"]


def test_degrees_settles_the_unit_of_every_text(tmp_path):
    text, path = "rpy: [0, 0, 3]", tmp_path / "pose.txt"
    path.write_text(text)
    expected = Rotation.from_euler("z", 3, degrees=True).as_matrix()
    assert_allclose(read(path, degrees=True)[:3, :3], expected, atol=1e-12)
    assert_allclose(read(np.eye(3), relative_to=text, degrees=True)[:3, :3], expected.T, atol=1e-12)
    assert_allclose(figure(yaw=1, against=text, degrees=True).scene.against.rotation.matrix, expected, atol=1e-12)


def test_a_scipy_rotation_in_place_of_numbers_is_refused_with_the_remedy():
    with pytest.raises(ValueError, match="first argument"):
        figure(quat=Rotation.from_euler("z", 0.5))


@pytest.mark.parametrize("option", ["relative_to", "against", "chain"])
def test_a_missing_path_is_never_read_as_text(tmp_path, option):
    with pytest.raises(ValueError, match="no such file"):
        figure(**{option: tmp_path / "0 0 1 90"})
