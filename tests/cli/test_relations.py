"""--from, --into, --inverse, --relative-to, --between and --against, from the command line to the numbers."""

import itertools
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.cli.arguments import parse
from rotascope.cli.main import main
from rotascope.options.making import make_scene
from rotascope.scene.relation import Relation
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import scene_to_json
from rotascope.views.compare import mode_of

TURN = SciPy.from_euler("XYZ", (20, 35, 50), degrees=True)
X, Y, Z, W = TURN.as_quat()
POSE = ("--quat", W, X, Y, Z, "--translate", 1, 2, 3)
MATRIX = np.block([[TURN.as_matrix(), np.array([[1], [2], [3]])], [0, 0, 0, 1]])
OTHER = [[0, 0, 1, 4], [0, 1, 0, -5], [-1, 0, 0, 6], [0, 0, 0, 1]]
LETTERS = ["".join(each) for lines in itertools.permutations(("RL", "UD", "FB")) for each in itertools.product(*lines)]


@pytest.fixture
def run(capsys):
    def status_and_output(*arguments):
        return main(["convert", *map(str, arguments), "--json"]), *capsys.readouterr()

    return status_and_output


@pytest.fixture
def convert(run):
    def result(*arguments):
        status, output, notes = run(*arguments)
        assert not status, notes
        return json.loads(output) | {"notes": notes}

    return result


def shown(*arguments):
    return make_scene(parse(["render", *map(str, arguments), "-o", "figure.png"]).options, "figure").scene


@pytest.mark.parametrize(
    ("source", "into", "position", "quaternion"),
    [
        pytest.param("unity", "ros", (3, -1, 2), (Z, -X, Y, -W), id="ROS-TCP-Connector"),
        pytest.param("LBU", "gltf", (1, 3, -2), (X, Z, -Y, W), id="Blender's glTF exporter"),
        pytest.param("LFU", "gltf", (1, 3, 2), (-X, -Z, -Y, W), id="Unreal's glTF exporter"),
    ],
)
def test_programs_that_swap_a_quaternions_parts(convert, source, into, position, quaternion):
    matrix = np.array(convert(*POSE, "--from", source, "--into", into)["matrix"])
    assert_allclose(matrix[:3, :3], SciPy.from_quat(quaternion).as_matrix(), atol=1e-14)
    assert matrix[:3, 3].tolist() == list(position)


@pytest.mark.parametrize(
    ("source", "into", "position", "angles"),
    [
        pytest.param("unreal", "ros", (1, -2, 3), (10, -20, -30), id="CARLA's ROS bridge"),
        pytest.param("aerospace", "enu", (2, 1, -3), (10, -20, 60), id="mavros"),
    ],
)
def test_programs_that_convert_roll_pitch_and_yaw(convert, source, into, position, angles):
    given = ("--roll", 10, "--pitch", 20, "--yaw", 30, "--translate", 1, 2, 3)
    result = convert("--convention", source, *given, "--into", into)
    assert_allclose(result["conventions"]["ros"], angles, atol=1e-12)
    assert_allclose(result["euler"]["angles"], angles[::-1], atol=1e-12)
    assert [row[3] for row in result["matrix"][:3]] == list(position)


def test_nerfstudio_negates_two_columns(convert):
    result = convert(*POSE, "--from", "opencv", "--into", "RDF:RUB")
    assert_allclose(result["matrix"], MATRIX * (1, -1, -1, 1), atol=1e-15)


def test_there_and_back_is_the_identity_for_every_set_of_letters(convert):
    seen = set()
    for letters in LETTERS:
        there = convert(*POSE, "--from", "ros", "--into", letters)["matrix"]
        seen.add(str(there))
        assert_allclose(convert("--paste", there, "--from", letters, "--into", "ros")["matrix"], MATRIX, atol=1e-14)
    assert len(seen) == 48


def test_the_source_is_the_tool_that_the_text_names(convert):
    result = convert("--paste", "(Pitch=0,Yaw=60,Roll=0)", "--into", "ros")
    assert_allclose(result["conventions"]["ros"], (0, 0, -60), atol=1e-12)
    assert "centimetres" in result["notes"]


def test_a_scene_that_was_carried_is_carried_on_from_that_frame(convert, tmp_path):
    path = tmp_path / "camera.json"
    path.write_text(scene_to_json(shown(*POSE, "--convention", "ros", "--into", "opencv")))
    assert_allclose(convert(path, "--into", "ros")["matrix"], MATRIX, atol=1e-14)


@pytest.mark.parametrize(
    ("arguments", "note"),
    [
        (("--from", "unreal", "--into", "ros", "--yaw", 60), "add --convention unreal"),
        (("--convention", "blender", "--into", "gltf"), "--from LBU --into gltf"),
        (("--convention", "unreal", "--into", "gltf"), "--from LFU --into gltf"),
        (("--convention", "ros", "--into", "opencv"), "still ROS's"),
        (("--between", 1, 0, 0, -2, 0, 0), "is a choice"),
    ],
)
def test_what_may_surprise_is_told(convert, arguments, note):
    assert note in convert(*arguments)["notes"]


def test_the_inverse_comes_first_then_the_reference_then_the_axes(convert):
    assert_allclose(convert(*POSE, "--inverse")["matrix"], np.linalg.inv(MATRIX), atol=1e-14)
    assert_allclose(convert(*POSE, "--relative-to", OTHER)["matrix"], np.linalg.solve(OTHER, MATRIX), atol=1e-14)
    mirror = np.diag([-1, 1, 1, 1])
    expected = mirror @ np.linalg.solve(OTHER, np.linalg.inv(MATRIX)) @ mirror
    result = convert("--into", "unity", "--relative-to", OTHER, "--inverse", *POSE)
    assert_allclose(result["matrix"], expected, atol=1e-14)


def test_between_is_the_shortest_turn(convert):
    expected, _ = SciPy.align_vectors([(0, 3, 4)], [(1, 2, 2)])
    assert_allclose(
        np.array(convert("--between", 1, 2, 2, 0, 3, 4)["matrix"])[:3, :3], expected.as_matrix(), atol=1e-14
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--into", "cryengine"), "Unknown frame 'cryengine'"),
        (("--from", "RLU", "--into", "ros"), "repeat an axis"),
        (("--into", "RUF:FLU"), "same handedness"),
        (("--from", "unity"), "--from needs --into"),
        (("--between", 0, 0, 0, 1, 0, 0), "first direction is zero"),
        (("--relative-to", "0.1 0.2 0.3 0.927"), "more than one way"),
    ],
)
def test_bad_input_names_its_cause(run, arguments, cause):
    status, output, message = run(*arguments)
    assert status and not output and cause in message


@pytest.mark.parametrize(
    ("arguments", "mode"),
    [
        ((*POSE, "--against", OTHER), "poses"),
        ((*POSE, "--into", "unity"), "frames"),
        ((*POSE, "--into", "opencv"), "frames"),
        ((*POSE, "--inverse"), "inverse"),
        ((*POSE, "--relative-to", OTHER), "relative"),
        (("--between", 1, 0, 0, 0, 1, 0), "between"),
    ],
)
def test_a_figure_opens_on_what_was_asked(arguments, mode):
    scene = shown(*arguments)
    assert (scene.view, mode_of(scene)) == ("compare", mode)
    assert shown(*arguments, "--view", "axis").view == "axis"


def test_after_into_the_second_poses_angles_are_the_new_tools():
    scene = shown("--convention", "unity", "--yaw", 30, "--into", "ros", "--against", "0 0 -30", "--read-as", "euler")
    assert_allclose(scene.against.rotation.matrix, scene.rotation.matrix, atol=1e-14)


@pytest.mark.parametrize(("view", "expected"), [("compare", np.linalg.inv(MATRIX)), ("euler", MATRIX)])
def test_a_relation_that_the_window_only_shows_counts_in_the_view_that_shows_it(convert, tmp_path, view, expected):
    scene = Scene(Rotation().with_matrix(MATRIX[:3, :3]), translation=(1, 2, 3), view=view)
    path = tmp_path / "shown.json"
    path.write_text(scene_to_json(scene.edited(relation=Relation("inverse", applied=False))))
    assert_allclose(convert(path)["matrix"], expected, atol=1e-14)
    assert_allclose(convert("--relative-to", path)["matrix"], np.linalg.inv(expected), atol=1e-14)
