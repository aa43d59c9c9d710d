"""The rotation vector, the MRP, the screw and the rates, through the commands and Python."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import RigidTransform

import rotascope
from rotascope.cli.main import main
from rotascope.options.making import make_scene
from rotascope.options.value import options_from


@pytest.fixture
def convert(capsys):
    def run(words, *more):
        assert main(["convert", *words.split(), *more]) == 0
        printed = capsys.readouterr().out
        return json.loads(printed) if "--json" in words else printed

    return run


def test_the_worked_values(convert):
    answer = convert("--json --euler 20 35 50 --rates 10 0 -5")
    assert_allclose(answer["mrp"], (0.150478, 0.108466, 0.242876), atol=1e-6)
    assert_allclose(answer["rotvec"], (0.584156, 0.421065, 0.942848), atol=1e-6)
    assert answer["rates"]["euler"] == [10, 0, -5]
    assert_allclose(answer["rates"]["body"], (5.265408, -6.275068, 0.735764), atol=1e-6)
    assert_allclose(answer["rates"]["world"], (7.132118, 1.400833, -3.848756), atol=1e-6)
    screw = convert("--json --chain", "twist 0 0 1 0 -2 0.5 pi/2")["screw"]
    assert list(screw) == ["axis", "angle", "point", "slide"]
    assert_allclose(np.hstack(list(screw.values())), (0, 0, 1, 90, 2, 0, 0, np.pi / 4), atol=1e-14)


@pytest.mark.parametrize("unit", ["", "--radians"])
@pytest.mark.parametrize(
    "meaning", ["--order ZXY", "--order YZY --extrinsic", "--convention unreal", "--convention ros"]
)
def test_rates_are_listed_as_the_angles_are(convert, meaning, unit):
    angles, rates = np.array((0.2, 0.7, -0.4)), np.array((1, 2, -3))

    def answer(angles, *more):
        return convert(f"--json {meaning} {unit} --euler", *map(str, angles), *map(str, more))

    before, after = (np.array(answer(angles + step * rates)["matrix"])[:3, :3] for step in (-1e-5, 1e-5))
    spin = before.T @ (after - before) / 2e-5 * (1 if unit else np.degrees(1))
    body = answer(angles, "--rates", *rates)["rates"]["body"]
    assert_allclose(body, (spin - spin.T)[(2, 0, 1), (1, 2, 0)] / 2, atol=1e-6)
    assert_allclose(answer(angles, "--body-rates", *body)["rates"]["euler"], rates, atol=1e-11)


def test_lock_leaves_no_rates(convert):
    assert convert("--json --euler 0 90 0 --body-rates 10 0 0")["rates"] == {
        "euler": None,
        "body": [10, 0, 0],
        "world": [0, 0, -10],
    }
    assert "Angle rates: none" in convert("--euler 0 90 0 --body-rates 10 0 0")
    assert "rates" not in convert("--json --euler 0 90 0")


@pytest.mark.parametrize("pose", ["--euler 20 35 50", "--euler 0 0 0", "--euler 0 1e-9 0", "--euler 0 180 0"])
def test_the_twist_step_gives_the_pose_back(convert, pose):
    answer = convert(f"--json {pose} --translate 1 -2 3")
    again = convert("--json --chain", "twist " + " ".join(map(repr, answer["twist"])))
    assert_allclose(again["matrix"], answer["matrix"], rtol=0, atol=1e-14)
    assert_allclose(RigidTransform.from_exp_coords(answer["twist"]).as_matrix(), answer["matrix"], atol=1e-13)


def test_only_a_rigid_pose_has_a_screw(convert):
    scaled, mirrored = (convert("--json --rates 1 2 3 --chain", f"rotate y 30; scale {by}") for by in (2, -1))
    assert (scaled["screw"], scaled["twist"], scaled["rotvec"]) == (None, None, pytest.approx((0, np.pi / 6, 0)))
    assert [mirrored[key] for key in ("screw", "twist", "rotvec", "mrp", "rates")] == [None] * 5


@pytest.mark.parametrize("angles", ["20 35 50", "0 90 0"])
def test_the_whole_report_and_its_labelled_lines_paste_back(convert, angles):
    report = convert(f"--euler {angles} --translate 1 2 3 --body-rates 1 2 3")
    matrix = np.array(convert(f"--json --euler {angles} --translate 1 2 3")["matrix"])
    assert_allclose(convert("--json --paste", report)["matrix"], matrix, atol=1e-5)
    for label in ("Rotation vector", "MRP"):
        (line,) = (line for line in report.splitlines() if line.startswith(label))
        assert_allclose(np.array(convert("--json --paste", line)["matrix"])[:3, :3], matrix[:3, :3], atol=1e-5)


@pytest.mark.parametrize(
    ("keywords", "view", "shown", "hidden"),
    [
        ({"show": ["screw"]}, "pivot", {"screw"}, set()),
        ({"show": ["ball"]}, "quaternion", {"ball"}, set()),
        ({"show": ["ball"], "view": "interpolate"}, "interpolate", {"ball"}, set()),
        ({"hide": ["ball", "screw"], "view": "quaternion"}, "quaternion", set(), {"ball"}),
        ({"body_rates": (1, 2, 3), "chain": "rotate y 30"}, "euler", set(), set()),
        ({"past_lock": True}, "euler", set(), set()),
    ],
)
def test_an_option_chooses_the_view_that_shows_it(keywords, view, shown, hidden):
    scene = make_scene(options_from(keywords), "figure").scene
    assert (scene.view, scene.shown, scene.hidden) == (view, shown, hidden)


def test_the_screw_has_an_example_with_a_slide():
    assert make_scene(options_from({"show": ["screw"]}), "figure").scene.translation == (0, 1.5, 0)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"rates": (1, 2, 3), "body_rates": (1, 2, 3)}, "rates.* and body_rates.* can't be used together"),
        ({"past_lock": True, "euler": (1, 2, 3)}, "past_lock.* and euler"),
        ({"rates": (1, 2)}, "needs 3 numbers"),
        ({"body_rates": (1e10, 0, 0)}, "body_rates.*too large"),
    ],
)
def test_bad_rates_are_refused(keywords, cause):
    with pytest.raises(ValueError, match=cause):
        rotascope.figure(**keywords)


def test_a_tiny_turn_isnt_printed_as_none_beside_its_far_line(convert):
    assert "Screw angle         1.00e-09   degrees" in convert("--yaw 1e-9 --translate 1 2 3")
