"""Pasted code means the same to every option that takes a pose, and code that is one pose stays one."""

import json

import numpy as np
import pytest
from scipy.spatial.transform import RigidTransform
from scipy.spatial.transform import Rotation as Reference

from rotascope.cli.main import main

POSE = RigidTransform.from_components((1, 2, 3), Reference.from_euler("z", 30, degrees=True)).as_matrix()
CALLS = "glTranslatef(1, 2, 3); glRotatef(30, 0, 0, 1);"
ONE_POSE = [
    (f"glPushMatrix(); {CALLS} glutSolidCube(1); glPopMatrix();", "before glPopMatrix"),
    (f"glPushMatrix(); {CALLS} glPopMatrix();", "before glPopMatrix"),
    (f"glPushMatrix(); {CALLS} teapot(); glPopMatrix();", "'teapot'"),
    (f"{CALLS} cube(2);", "'cube'"),
    (
        "view = glm::translate(view, glm::vec3(1, 2, 3));\n"
        "view = glm::rotate(view, glm::radians(30.0f), glm::vec3(0, 0, 1));",
        "view matrix as the pose",
    ),
    (f"Move to {POSE.tolist()}", "4×4"),
    (f"draw pose: {POSE.tolist()}", "4×4"),
]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status, (printed, notes) = main([*arguments, "--json"]), capsys.readouterr()
        return json.loads(printed) if status == 0 else None, notes

    return run


@pytest.mark.parametrize(("text", "note"), ONE_POSE)
def test_code_around_one_pose_gives_that_pose(run, text, note):
    values, notes = run("convert", "--paste", text)
    np.testing.assert_allclose(values["matrix"], POSE, atol=1e-12)
    assert note in notes


def test_a_chain_still_ends_after_its_pop(run):
    for arguments in (("--chain", ONE_POSE[0][0]), ("--paste", ONE_POSE[0][0], "--view", "chain")):
        values, _ = run("convert", *arguments)
        np.testing.assert_allclose([values["matrix"], *values["drawn"]], [np.eye(4), POSE], atol=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        "move 1 2 3; rotate z 30",
        "rotate z 30; move 1 2 3 world; scale 2",
        f"glRotatef(5, 1, 0, 0); glLoadIdentity(); {CALLS}",
        *(text for text, _ in ONE_POSE),
    ],
)
def test_a_second_pose_is_read_as_for_paste(run, text):
    values, _ = run("compare", text, str(POSE.tolist()))
    assert (values["angle"], values["distance"]) == pytest.approx((0, 0), abs=1e-9)
    values, _ = run("convert", "--relative-to", text)
    np.testing.assert_allclose(values["matrix"], np.linalg.inv(POSE), atol=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{CALLS} place(); glRotatef(10, 1, 0, 0);", "'place'"),
        (f"{CALLS} cube(); applyTransform();", "could change the matrix"),
        ("move 1 2 3; rotate zz 30", "Line 1"),
        (f"rotate by 30; matrix {POSE.tolist()}", "Line 1"),
    ],
)
def test_no_option_skips_what_could_change_the_matrix(run, text, cause):
    for arguments in (("convert", "--paste", text), ("compare", text, CALLS), ("convert", "--against", text)):
        values, notes = run(*arguments)
        assert values is None
        assert cause in notes


@pytest.mark.parametrize(
    ("text", "cause"), [("scale 1 1 -1; rotate z 30", "mirrors"), ("gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);", "camera")]
)
def test_steps_that_give_no_pose_are_refused(run, text, cause):
    values, notes = run("compare", text, CALLS)
    assert values is None
    assert cause in notes


def test_a_reference_in_another_tools_axes_gets_a_note(run):
    unreal = "(Pitch=0,Yaw=60,Roll=0)"
    assert "axes of Unity" in run("convert", "--paste", unreal, "--relative-to", "Quaternion.Euler(0, 60, 0)")[1]
    assert "axes of" not in run("convert", "--paste", unreal, "--relative-to", unreal)[1]
