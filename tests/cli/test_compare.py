import io
import json
import math
import re
from argparse import Namespace

import pytest

from rotascope.cli.compare import run
from rotascope.cli.main import main
from rotascope.errors import InputError
from rotascope.messages import Option
from rotascope.options.poses import read_pose
from rotascope.options.value import Options
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import scene_to_json

QUATERNION = "w: 0.8292, x: 0.2752, y: 0.1984, z: 0.4443"
INVERSE = "w: 0.8292, x: -0.2752, y: -0.1984, z: -0.4443"
BARE = "0.2752 0.1984 0.4443 0.8292"
ABOUT_X = "[[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]]"
THEN_ABOUT_Z = "[[0, -1, 0, 3], [0, 0, -1, 4], [1, 0, 0, 0], [0, 0, 0, 1]]"


def options(first, second, json=False, read_as=None, **given):
    return Namespace(first=first, second=second, json=json, layouts=read_as, options=Options(**given))


@pytest.fixture
def compared(capsys):
    def as_json(first, second, **given):
        run(options(first, second, json=True, **given))
        return json.loads(capsys.readouterr().out)

    return as_json


def kinds(result):
    return [cause["kind"] for cause in result["causes"]]


def test_the_json_has_the_turn_the_distance_and_the_causes(compared):
    result = compared(ABOUT_X, THEN_ABOUT_Z)
    causes = result.pop("causes")
    assert result == {"angle": 90, "world_axis": [0, -1, 0], "body_axis": [0, 0, 1], "distance": 5}
    assert causes and all(list(cause) == ["kind", "sentence"] for cause in causes)
    assert compared(ABOUT_X, THEN_ABOUT_Z, radians=True)["angle"] == math.pi / 2
    assert compared(QUATERNION, ABOUT_X)["causes"] == []


def test_the_text_gives_the_numbers_and_the_remedy(capsys):
    run(options(QUATERNION, INVERSE))
    out, err = capsys.readouterr()
    assert "135.94" in out and "-0.492" in out and "Transpose B" in out
    assert [line[:10] for line in err.splitlines() if "Read as" in line] == ["A: Read as", "B: Read as"]
    run(options(QUATERNION, ABOUT_X))
    assert "No known slip" in capsys.readouterr().out


def test_a_pose_may_be_a_text_file_a_scene_or_standard_input(compared, tmp_path, monkeypatch):
    scene = scene_to_json(Scene(Rotation().with_euler((20, 35, 50))))
    (tmp_path / "pose 1").write_text(INVERSE, encoding="utf-16")
    (tmp_path / "scene.json").write_text(scene)
    assert kinds(compared(str(tmp_path / "scene.json"), str(tmp_path / "pose 1"))) == ["inverse"]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(QUATERNION.encode())))
    assert kinds(compared("-", scene)) == ["same"]
    assert kinds(compared(QUATERNION + " " * 5000, QUATERNION)) == ["same"]


def test_the_options_settle_whichever_text_they_fit(compared):
    assert kinds(compared(QUATERNION, BARE, read_as="xyzw")) == ["same"]
    assert kinds(compared(QUATERNION, BARE, read_as="wxyz")) == ["w-misplaced"]
    assert kinds(compared("16.27 36.69 61.79", QUATERNION, read_as="euler", convention="unity")) == ["same"]
    assert kinds(compared(QUATERNION, "20 35 50", read_as="euler", order="XYZ", extrinsic=True)) == ["order"]
    assert "overrides" in read_pose("[[0,-1,0],[1,0,0],[0,0,1]]", Options(read_as="columns"), "A").notes[-1]


def test_a_scenes_pivot_is_part_of_its_pose_and_a_scale_is_not():
    pivoted = scene_to_json(Scene(Rotation().with_euler((0, 0, 90)), "ros", pivot=(1, 0, 0)))
    given = read_pose(pivoted, Options(), Option("against"))
    assert (given.pose.translation, given.frame) == ((1, -1, 0), "ros")
    scaled = scene_to_json(Scene().edited(chain=Chain((ChainStep("scale", (2, 2, 2)),))))
    assert read_pose(scaled, Options(), Option("against")).notes[0].startswith("--against: Left out the scale")


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        (QUATERNION, BARE, "(?s)^B: .*more than one way.*--read-as auto,xyzw"),
        ("", QUATERNION, "^A: "),
        ("logs/pose 0 0 1.txt", QUATERNION, "^A: Can't open the file"),
        ("-", "-", "only one of A and B"),
        (QUATERNION, "[[1,0,0],[0,1,0],[0,0,-1]]", "^B: .*reflection"),
        (scene_to_json(Scene().edited(chain=Chain((ChainStep("scale", (1, 1, -1)),)))), QUATERNION, "^A: .*mirrors"),
    ],
)
def test_a_refusal_names_the_pose_and_the_cause(first, second, cause, capsys):
    with pytest.raises(InputError, match=cause):
        run(options(first, second))
    assert capsys.readouterr().out == ""


def test_each_pose_has_its_own_reading(compared):
    assert kinds(compared("0.8292 0.2752 0.1984 0.4443", BARE, read_as="wxyz,xyzw")) == ["same"]
    assert kinds(compared("Rotation.from_quat([0.2752, 0.1984, 0.4443, 0.8292])", BARE, read_as="auto,wxyz")) == [
        "w-misplaced"
    ]
    for wrong in ("wxyz,xyzw,rows", "wxyz,sideways", ","):
        with pytest.raises(InputError, match=r"^--read-as: "):
            compared(BARE, BARE, read_as=wrong)


def advice_in(message):
    return [line.split() for line in re.findall(r"--read-as \S*\w(?: --[a-z]+(?: [A-Za-z]+\b(?! angles))?)*", message)]


@pytest.mark.parametrize(
    ("unclear", "clear"),
    [
        (BARE, "Rotation.from_quat([0.2752, 0.1984, 0.4443, 0.8292])"),
        ("0.1 0.2 0.3", "rpy: 20 35 50"),
        ("0 1 0 0\n-1 0 0 0\n0 0 1 0\n4 5 6 1", THEN_ABOUT_Z),
    ],
)
def test_advice_works_when_it_is_followed_and_leaves_the_other_pose(unclear, clear, capsys):
    for poses, name in (((unclear, clear), "B"), ((clear, unclear), "A")):
        assert main(["compare", *poses]) == 2
        advice = advice_in(capsys.readouterr().err)
        assert advice
        main(["compare", clear, clear])
        alone = [line for line in capsys.readouterr().err.splitlines() if line.startswith(name)]
        for words in advice:
            assert main(["compare", *poses, *words]) == 0
            assert [line for line in capsys.readouterr().err.splitlines() if line.startswith(name)] == alone


def test_two_unclear_poses_are_settled_by_one_word_or_by_two_questions(capsys):
    main(["compare", BARE, BARE])
    assert advice_in(capsys.readouterr().err) == [["--read-as", "wxyz"], ["--read-as", "xyzw"]]
    main(["compare", BARE, "0.1 0.2 0.3"])
    assert advice_in(capsys.readouterr().err)[0] == ["--read-as", "wxyz,auto"]
    main(["compare", BARE, "0.1 0.2 0.3", "--read-as", "wxyz,auto"])
    assert advice_in(capsys.readouterr().err)[0] == ["--read-as", "wxyz,rotvec"]


def test_an_order_slip_is_worded_in_the_users_order(compared):
    turns = "rotate z 40", "rotate y 25"
    for order, product in (("ZYX", "Rz(40°)·Ry(25°)·Rx(0°)"), ("ZXY", "Rz(40°)·Rx(0°)·Ry(25°)")):
        causes = compared("; ".join(turns), "; ".join(turns[::-1]), order=order)["causes"]
        assert f"A is {product}" in causes[0]["sentence"]
