"""Chains, cameras, examples, models and slides on the command line."""

import json
import shlex

import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from rotascope.cli.arguments import parse
from rotascope.errors import InputError
from rotascope.exchange.code import write_code
from rotascope.options.making import gives_pose, make_scene
from rotascope.scene.scene import VIEWS
from tests.cli.commands import rotascope
from tests.cli.test_convert import run as run
from tests.scenes import showpiece

CAMERA = "--look-at 6 0 8 0 0 0 0 1 0"


def converted(run, words):
    status, output, notes = run(["convert", "--json", *(shlex.split(words) if isinstance(words, str) else words)])
    assert status == 0, notes
    return json.loads(output)


def shown(words):
    arguments = parse(shlex.split(words))
    return make_scene(arguments.options, "window" if arguments.command == "window" else "figure")


@pytest.mark.parametrize(
    ("chain", "position"),
    [
        ("move 2 0 0; rotate z 90", (2, 0, 0)),
        ("rotate z 90; move 2 0 0", (0, 2, 0)),
        ("move 2 0 0; rotate z 90 world", (0, 2, 0)),
    ],
)
def test_the_order_of_a_move_and_a_turn(run, chain, position):
    values = converted(run, ["--chain", chain, "--point", "0", "0", "0"])
    assert values["gl"][12:15] == values["point"] == list(position)
    assert (values["angle"], len(values["steps"]), values["steps"][-1]) == (90, 2, values["matrix"])


def test_a_scale_keeps_the_angles_and_a_shear_or_mirror_has_none(run):
    scaled = converted(run, "--chain 'rotate z 45; scale 2 1 3; draw' --point 1 0 0")
    assert (scaled["scale"], scaled["determinant"], scaled["angle"]) == ([2, 1, 3], pytest.approx(6), pytest.approx(45))
    assert_allclose(scaled["point"], (2**0.5, 2**0.5, 0))
    assert scaled["drawn"] == [scaled["matrix"]]
    for chain in ("scale 2 1 1; rotate z 45", "scale 1 1 -1", "scale 1 0 1"):
        values = converted(run, ["--chain", chain])
        assert [values[key] for key in ("euler", "quaternion", "axis", "angle", "orders")] == [None] * 5
    assert_allclose(converted(run, "--chain 'scale 2 1 1; rotate z 45'")["matrix"][0], (2**0.5, -(2**0.5), 0, 0))


def test_a_chain_comes_from_a_file_and_a_fault_names_its_line(run, tmp_path):
    (path := tmp_path / "arm.txt").write_text("push\nmove 1 0 0\ndraw\npop\n")
    assert converted(run, ["--chain", str(path)])["drawn"][0][0] == [1, 0, 0, 1]
    path.write_text("move 1 0 0\npop\n")
    status, _, message = run(["convert", "--chain", str(path)])
    assert (status, "line 2" in message.lower(), "nothing to pop" in message) == (2, True, True)
    assert "gone.txt" in run("convert --chain gone.txt")[2]


@pytest.mark.parametrize(
    "text",
    [
        "glPushMatrix(); glRotatef(30, 0, 0, 1); glPopMatrix(); glTranslatef(1, 2, 3);",
        "glRotatef(30, 0, 0, 1); glLoadIdentity(); glTranslatef(1, 2, 3);",
        "move 1 2 3; push; scale 2; pop",
    ],
)
def test_pasted_code_that_undoes_a_turn_is_not_read_as_that_turn(run, text):
    values = converted(run, ["--paste", text])
    assert (values["angle"], values["gl"][12:15]) == (0, [1, 2, 3])


@pytest.mark.parametrize("name", ["glm", "numpy", "three", "unity"])
def test_copied_code_for_a_chain_pastes_back_whole(run, name):
    scene, _ = shown("--chain 'move 1 2 3; rotate y 30; scale 2 1 1'")
    assert_allclose(converted(run, ["--paste", write_code(name, scene)])["matrix"], scene.model_matrix, atol=1e-6)


def test_the_cameras_worked_values(run):
    values = converted(run, f"{CAMERA} --translate 1 1 0")
    view = np.reshape(values["view"], (4, 4)).T
    assert_allclose(view[:3], [(0.8, 0, -0.6, 0), (0, 1, 0, 0), (0.6, 0, 0.8, -10)], atol=1e-15)
    assert_allclose(values["modelview"][12:], (0.8, 1, -9.4, 1))
    for lens in ("--perspective 90 2 1 3", "--radians --perspective pi/2 2 1 3", "--frustum -2 2 -1 1 1 3"):
        point = converted(run, f"--look-at 0 0 0 0 0 -1 0 1 0 {lens} --point 2 1 -2")["point_in"]
        assert_allclose([*point["eye"], *point["clip"], *point["ndc"]], (2, 1, -2, 1, 1, 1, 2, 0.5, 0.5, 0.5))
    assert converted(run, "--look-at 0 0 0 0 0 -1 0 1 0 --point 1 0 0")["point_in"]["ndc"] is None


def test_a_lens_that_nobody_chose_holds_the_target(run):
    assert abs(converted(run, f"{CAMERA} --point 0 0 0")["point_in"]["ndc"][2]) < 1


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--look-at 1 1 1 1 1 1 0 1 0", "target"),
        ("--look-at 0 5 0 0 0 0 0 1 0", "up"),
        ("--perspective 60 1 0 5", "near"),
        ("--perspective 60 1 1e-17 5", "near"),
        ("--perspective 180 1 1 5", "field of view"),
        ("--ortho 1 1 -1 1 1 5", "width"),
        ("--aim 0 0 0 0 1 0", "zero"),
        ("--chain 'scale 2' --yaw 3", "two ways"),
        ("--chain 'scale 2' --translate 1 0 0", "whole pose"),
    ],
)
def test_bad_input_names_its_cause(run, words, cause):
    status, output, message = run(["convert", *shlex.split(words)])
    assert (status, output, cause in message) == (2, "", True), message


def test_aim(run):
    values = converted(run, "--aim 3 0 0 0 1 1")
    assert_allclose([values["forward"], values["up"]], [(1, 0, 0), (0, 0.5**0.5, 0.5**0.5)], atol=1e-15)


@pytest.mark.parametrize("view", VIEWS)
def test_with_no_pose_a_view_has_its_example_and_with_one_it_keeps_that(view):
    assert shown(f"--view {view}")[0] == showpiece(view)
    scene, _ = shown(f"--view {view} --yaw 10")
    assert (scene.rotation.angles, scene.pivot, scene.chain, scene.against) == ((0, 10, 0), (0, 0, 0), None, None)
    assert [gives_pose(parse(["--view", view, *more]).options) for more in ([], ["--yaw", "55"])] == [False, True]


@pytest.mark.parametrize(
    ("words", "view"),
    [
        ("--chain 'scale 2'", "chain"),
        (f"--chain 'scale 2' {CAMERA}", "camera"),
        ("--versus zyx", "orders"),
        ("--chain draw --view axis", "axis"),
    ],
)
def test_an_option_chooses_its_view(words, view):
    assert shown(words)[0].view == view


def test_a_picture_moves_to_the_world_of_the_pasted_tool_and_convert_keeps_its_numbers(run):
    text = "(Pitch=0,Yaw=60,Roll=0)"
    scene, notes = shown(f"--paste '{text}'")
    assert (scene.convention, scene.listed_angles, "Unreal" in notes[-1]) == ("unreal", (0, 60, 0), True)
    assert shown(f"--paste '{text}' --convention opengl")[0].convention == "opengl"
    assert_allclose(converted(run, ["--paste", text])["forward"], (0, 0, 1))


def test_code_for_a_tool_with_other_axes_names_into(run):
    assert ["--into" in run(f"convert --yaw 30 {words}")[2] for words in ("--to unity", "--to numpy")] == [True, False]


def test_a_model_file_is_a_source(tmp_path):
    trimesh.creation.box().export(path := tmp_path / "robot.obj")
    assert shown(f"'{path}' --yaw 20")[0].model.source == str(path.resolve())
    with pytest.raises(InputError, match="Use only one"):
        shown(f"'{path}' --model cube")


def test_an_empty_folder_of_slides_is_refused_before_a_window_opens(tmp_path):
    result = rotascope("--slides", tmp_path)
    assert (result.returncode, "There is no slide to show" in result.stderr) == (2, True)


def test_a_long_worksheet_shows_progress(run, tmp_path):
    assert ["50%" in run(["worksheet", "-o", str(tmp_path), "--count", count])[2] for count in ("1", "9")] == [
        False,
        True,
    ]


def test_a_frame_that_no_convention_has_still_names_its_own_axes(run):
    values = converted(run, "--from ros --into opencv --translate 1 0 0")
    assert (values["up"], values["left"], values["gl"][12:15]) == ([0, -1, 0], [-1, 0, 0], [0, 0, 1])
    assert ["right", "down", "forward", "position"] in [
        line.split()[2:] for line in run("convert --into opencv")[1].splitlines()
    ]


def test_the_window_says_what_it_started_a_missing_value_at():
    scene, notes = shown("--paste 'glRotatef(angle, 0, 1, 0);'")
    assert f"Started angle at {scene.chain.numbers['angle']:g}, since the text gives no value." in notes
