import json
import shlex
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.cli.main import main
from rotascope.exchange.code import CODE_FORMATS
from rotascope.exchange.printed import READ_AS

WORKED = SciPy.from_euler("XYZ", [20, 35, 50], degrees=True).as_matrix()
HARD = json.loads(Path(__file__).with_name("hard_rotations.json").read_text("utf-8"))["cases"]


@pytest.fixture
def run(capsys):
    def command(words):
        status = main(shlex.split(words) if isinstance(words, str) else words)
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def convert(run):
    def command(words):
        status, output, errors = run(["convert", "--json", *(shlex.split(words) if isinstance(words, str) else words)])
        assert status == 0, errors
        return json.loads(output)

    return command


def every_form(result):
    euler = result["euler"]
    return [
        np.array(result["matrix"])[:3, :3],
        np.reshape(result["gl"], (4, 4)).T[:3, :3],
        np.transpose([result["left"], result["up"], result["forward"]]),
        SciPy.from_euler(
            euler["order"].lower() if euler["extrinsic"] else euler["order"], euler["angles"], degrees=True
        ).as_matrix(),
        *(SciPy.from_euler(order, angles, degrees=True).as_matrix() for order, angles in result["orders"].items()),
        SciPy.from_quat([result["quaternion"][part] for part in "xyzw"]).as_matrix(),
        SciPy.from_rotvec(np.multiply(result["axis"], result["angle"]), degrees=True).as_matrix(),
    ]


@pytest.mark.parametrize("case", HARD, ids=lambda case: case["kind"])
def test_inputs_that_other_libraries_got_wrong(run, convert, case):
    if "refused" in case:
        status, _, errors = run(["convert", *case["args"]])
        assert (status, case["refused"] in errors) == (2, True)
    else:
        result = convert(case["args"])
        assert_allclose(every_form(result), [case["matrix"]] * 18, atol=1e-6)
        assert result["angle"] == pytest.approx(case["angle"], abs=1e-6)


@pytest.mark.parametrize(
    "words",
    [
        "--pitch 20 --yaw 35° --roll 50,0",
        "--euler 50 35 20 --order zyx --extrinsic",
        "--roll 58.100663 --yaw 4.844433 --pitch 39.420105 --order ZYX",
        "--axis -.492385 −0.354916 -7.94727e-1 --angle -67.97457",
        "--axis-polar 35.784432 37.370513 --angle 67.97457",
        "--quat 0.829162 0.275248 0.198401 0.44426",
        "--euler pi/9 0.6108652 50° --radians",
        "--convention unreal --euler -4.844433 58.100663 -39.420105",
        "--convention unreal --pitch -4.844433 --yaw 58.100663 --roll -39.420105",
        "--convention ros --roll 39.420105 --pitch 4.844433 --yaw 58.100663",
        "--convention unity --euler 16.270142 36.691464 61.791977",
        "--convention blender --order ZYX --euler 20 35 50",
        "--paste '-0.275248 -0.198401 -0.44426 -0.829162' --read-as xyzw --order ZXZ",
    ],
)
def test_every_way_of_giving_the_worked_rotation(convert, words):
    assert_allclose(np.array(convert(words)["matrix"])[:3, :3], WORKED, atol=2e-6)


def test_pivot_translation_point_and_camera(convert):
    result = convert("--axis-polar 30 60 --angle 45 --pivot 1 2 3 --translate 1 0 0 --point 1 2 3 --camera 0 0")
    assert_allclose(result["gl"][12:], (0.396944, 1.428029, -0.332126, 1), atol=1e-6)
    assert_allclose(result["point"], (2, 2, 3))
    assert_allclose(result["modelview"][:12], result["gl"][:12])
    assert result["modelview"][14] < 0


def test_identity_lock_and_radians(convert):
    assert convert("")["matrix"] == np.eye(4).tolist()
    assert convert("--yaw 90")["euler"]["gimbal_lock"]
    assert not convert("--yaw 89.9")["euler"]["gimbal_lock"]
    result = convert("--radians --roll -pi/2")
    assert (result["euler"]["angles"], result["angle"], result["left"]) == ([0, 0, -np.pi / 2], np.pi / 2, [0, -1, 0])


def test_options_override_a_scene_and_leave_the_rest(convert, tmp_path):
    (path := tmp_path / "scene.json").write_text('{"rotation": {"euler": [20, 0, 50]}, "pivot": [1, 0, 0]}', "utf-8")
    result = convert([str(path), "--yaw", "35"])
    assert_allclose(np.array(result["matrix"])[:3], np.column_stack([WORKED, (1, 0, 0) - WORKED[:, 0]]), atol=1e-15)


def test_the_summary_is_aligned_and_has_no_negative_zero(run):
    _, output, _ = run("convert --pitch -90 --yaw 180")
    rows = [line for line in output.splitlines() if line.startswith("  m[")]
    assert len(rows) == 4
    assert len({len(row) for row in rows}) == 1
    assert "-0.000000" not in output


def test_help_lists_every_code_format_and_reading(run, capsys):
    with pytest.raises(SystemExit):
        run("convert --help")
    shown = "".join(capsys.readouterr().out.split())
    assert [name for name in (*CODE_FORMATS, *READ_AS) if name not in shown] == []


def test_identify(run):
    status, output, _ = run(
        ["identify", "--euler", "16.270142", "36.691464", "61.791977", "--paste", str(WORKED), "--json"]
    )
    best = json.loads(output)["matches"][0]
    assert (status, best["unit"], best["transposed"], best["error"] < 1e-3) == (0, "degrees", False, True)
    assert {"unity", "godot"} <= set(best["tools"])
    assert run(["identify", "--euler", "1", "2", "3", "--paste", str(WORKED)])[1].startswith("No convention fits")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("convert --axis 0 0 0 --angle 10", "axis is zero"),
        ("convert --quat 0 0 0 0", "quaternion is zero"),
        ("convert --pitch nan", "NaN"),
        ("convert --yaw -inf", "infinity"),
        ("convert --order XXY", "Unknown order"),
        ("convert --pitch 0 --quat 1 0 0 0", "two ways"),
        ("convert --pitch 10 --order ZXZ", "--euler"),
        ("convert --axis 1 0 0", "--angle"),
        ("convert --euler 1 2", "expected 3"),
        ("convert --pivot 1e300 0 0", "too far"),
        ("convert --paste '0.1 0.2 0.3 0.927'", "--read-as xyzw"),
        ("convert --paste ''", "no numbers"),
        ("convert --to cobol", "Unknown code format"),
        ("convert missing.json", "Can't open"),
        ("render -o a.png --size 9000x10", "8,192"),
        ("render -o a.png --time 2", "from 0 to 1"),
        ("render -o a.png --model teapot", "Unknown model"),
        ("render -o a.png --model-up +X --model-forward -X", "different axes"),
        ("render -o a.png --hide wings", "isn't one of"),
        ("render -o no/such/folder/a.svg", "Can't write"),
        ("render", "-o"),
        ("identify --euler 1 2 3", "--paste"),
        ("--lesson calculus", "Unknown lesson"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(run, monkeypatch, tmp_path, words, cause):
    monkeypatch.chdir(tmp_path)
    status, output, errors = run(words)
    assert (status, output, errors.count("rotascope: "), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert cause in errors
