"""The options for a chain's values and frames. Arms are checked against pytransform3d."""

import json
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytransform3d.transform_manager import TransformManager
from pytransform3d.transformations import transform_from_exponential_coordinates

import rotascope
from tests.cli.test_convert import run as run

ARM = "let shoulder = 0; let elbow = 0; dh shoulder 0 2 0; frame upper; dh elbow 0 1 0; frame tool; move 0 0 5"
LINKS = [(0.089, 0, 90), (0, -0.425, 0), (0, -0.392, 0), (0.109, 0.02, 90), (0.095, 0, -90), (0.082, 0, 25)]
"""d, a and α of a six-joint arm."""


def converted(run, *words):
    status, output, notes = run(["convert", "--json", *words])
    assert status == 0, notes
    return json.loads(output)


def screw(axis, degrees, slide):
    return transform_from_exponential_coordinates([*np.eye(3)[axis] * math.radians(degrees), *np.eye(3)[axis] * slide])


@pytest.mark.parametrize("form", ["", "modified"])
def test_a_six_joint_arm_is_pytransform3ds(run, form):
    angles, tree = np.random.default_rng(2).uniform(-180, 180, 6).tolist(), TransformManager()
    steps, settings = [], []
    for joint, (d, a, alpha) in enumerate(LINKS, 1):
        steps.append(f"let q{joint} = 0; dh q{joint} {d} {a} {alpha} {form}; frame {joint}")
        settings += ["--set", f"q{joint}={angles[joint - 1]}"]
        about_z, about_x = screw(2, angles[joint - 1], d), screw(0, alpha, a)
        tree.add_transform(str(joint), str(joint - 1), about_x @ about_z if form else about_z @ about_x)
    found = converted(run, "--chain", "\n".join(steps), *settings, "--frame", "2", "--relative-to", "5")
    assert found["values"] == {f"q{joint}": angle for joint, angle in enumerate(angles, 1)}
    assert list(found["frames"]) == list("123456")
    for name, pose in found["frames"].items():
        assert_allclose(pose, tree.get_transform(name, "0"), atol=1e-14)
    assert_allclose(found["matrix"], tree.get_transform("2", "5"), atol=1e-14)


@pytest.mark.parametrize(
    ("steps", "setting", "number"),
    [
        ("let a = 1; rotate z a", "a=pi/2", 90),
        ("let a = 1 rad; rotate z a", "a = 90°", math.pi / 2),
        ("let a = 1 rad; rotate z a", "a=2", 2),
        ("let a = 1; move a 0 0", "a=-pi", -math.pi),
    ],
)
def test_a_value_is_set_in_its_own_unit(run, steps, setting, number):
    assert converted(run, "--chain", steps, "--set", setting)["values"] == {"a": number}


def test_a_point_and_a_vector_go_from_one_frame_to_the_other(run):
    words = ["--chain", ARM, "--set", "elbow=90", "--frame", "tool", "--relative-to", "upper"]
    found = converted(run, *words, "--point", "1", "0", "0", "--vector", "2", "0", "0")
    assert (found["point"], found["vector"], found["normal"]) == ([0, 2, 0], [0, 2, 0], [0, 1, 0])
    assert [row[3] for row in converted(run, *words, "--inverse")["matrix"]] == [-1, 0, 0, 1]
    assert converted(run, "--chain", "scale 1 0 1", "--vector", "1", "1", "0")["normal"] is None
    report = " ".join(run(["convert", *words, "--vector", "2", "0", "0"])[1].split())
    for line in (
        "elbow 90.000000",
        "tool 2.000000 1.000000 0.000000",
        "frame tool in the frame upper",
        "as a normal 0.0",
    ):
        assert line in report


def test_python_takes_the_same():
    pose = rotascope.read(ARM, degrees=True, set={"elbow": 90}, frame="upper", relative_to="tool")
    assert pose[:3, 3].tolist() == [-1, 0, 0]


def test_the_models_size_changes_no_number(run):
    assert converted(run, "--chain", ARM, "--model-size", "0.1")["gl"] == converted(run, "--chain", ARM)["gl"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--set", "elbwo=1"], "--set: Unknown value 'elbwo'. Did you mean elbow?"),
        (["--set", "elbow"], "as in elbow=40"),
        (["--set", "elbow=ten"], "--set: elbow: 'ten' isn't a number"),
        (["--set", "elbow=1", "--set", "elbow=2"], "set twice"),
        (["--frame", "tol"], "--frame: Unknown frame 'tol'. Did you mean tool?"),
        (["--relative-to", "uper"], "--relative-to: Unknown frame 'uper'. Did you mean upper?"),
        (["--play-value", "wrist"], "--play-value: Unknown value 'wrist'"),
        (["--vector", "0", "0", "0"], "vector is zero"),
        (["--model-size", "0"], "more than 0"),
    ],
)
def test_refusals(run, words, cause):
    status, _, notes = run(["convert", "--chain", ARM, *words])
    assert (status, cause in notes) == (2, True), notes


@pytest.mark.parametrize("words", [["--set", "a=1"], ["--frame", "a"], ["--play-value", "a"]])
def test_without_a_chain_they_are_refused(run, words):
    status, _, notes = run(["convert", "--yaw", "30", *words])
    assert (status, "is for a chain, and there is none" in notes) == (2, True)


@pytest.mark.parametrize("option", ["--paste", "--chain"])
@pytest.mark.parametrize(
    ("code", "setting"),
    [
        ("glRotatef(turn, 0, 0, 1);", "turn=pi/6"),
        ("float turn = 5; glRotatef(turn, 0, 0, 1);", "turn=30"),
        ("int count = 2; for (int i = 0; i < count; i++) glRotatef(10, 0, 0, 1);", "count=3"),
        ("if (tilted) glRotatef(20, 0, 0, 1); glRotatef(10, 0, 0, 1);", "tilted=1"),
    ],
)
def test_codes_names_are_set_with_or_without_a_slider(run, option, code, setting):
    assert converted(run, option, code, "--set", setting)["angle"] == pytest.approx(30)
    assert run(["convert", option, code, "--set", setting, "--set", "other=1"])[0] == 2
