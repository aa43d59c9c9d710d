import json
import subprocess
import sys
from itertools import permutations, product

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as Reference

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.frames import FRAMES, basis_change, frame_of
from rotascope.core.transform import placed
from rotascope.errors import InputError

ALL_LETTERS = ["".join(letters) for lines in permutations(("RL", "UD", "FB")) for letters in product(*lines)]
TURN = Reference.from_euler("xyz", (10, 20, 30), degrees=True)
POSE = placed(TURN.as_matrix(), (1, 2, 3))
x, y, z, w = TURN.as_quat()


@pytest.mark.parametrize(
    ("source", "into", "position", "rotation"),
    [
        pytest.param("unity", "ros", (3, -1, 2), Reference.from_quat((z, -x, y, -w)), id="ROS-TCP-Connector"),
        pytest.param("unreal", "ros", (1, -2, 3), None, id="CARLA"),
        pytest.param("aerospace", "enu", (2, 1, -3), Reference.from_euler("xyz", (10, -20, 60), True), id="mavros"),
        pytest.param(
            "opencv", "RDF:RUB", (1, 2, 3), Reference.from_matrix(POSE[:3, :3] * (1, -1, -1)), id="nerfstudio"
        ),
        pytest.param("LBU", "gltf", (1, 3, -2), Reference.from_quat((x, z, -y, w)), id="Blender's exporter"),
        pytest.param("LFU", "gltf", (1, 3, 2), Reference.from_quat((-x, -z, -y, w)), id="Unreal's exporter"),
    ],
)
def test_a_pose_changes_as_other_programs_change_it(source, into, position, rotation):
    # Unreal lists this pose as roll −10°, pitch −20° and yaw 30°, and CARLA's bridge negates the pitch and yaw.
    rotation = rotation or Reference.from_euler("xyz", (-10, 20, -30), degrees=True)
    assert basis_change(source, into).transform(POSE) == pytest.approx(
        placed(rotation.as_matrix(), position), abs=1e-14
    )


def test_there_and_back_is_exactly_the_identity_for_all_letters():
    assert len(set(ALL_LETTERS)) == 48
    for source, into in product(ALL_LETTERS, repeat=2):
        there = basis_change(source, into).transform(POSE)
        assert np.array_equal(basis_change(into, source).transform(there), POSE)
        assert np.array_equal(there, POSE) == (source == into)


def test_each_tool_has_the_axes_that_its_manual_gives():
    tools = "opengl three unity unreal godot blender ros matlab aerospace"
    assert " ".join(FRAMES[name] for name in tools.split()) == "LUF LUF RUF FRU RUB RFU FLU FLU FRD"


@pytest.mark.parametrize("name", CONVENTIONS)
def test_a_conventions_frame_has_its_axes_and_hand(name):
    assert np.array_equal(frame_of(name).world_basis, CONVENTIONS[name].basis)
    assert frame_of(name).left_handed == CONVENTIONS[name].left_handed


def test_frames_are_read_in_any_case():
    assert frame_of(" Unity ") == ("unity", "RUF", "RUF")
    assert frame_of("rdf:Rub") == ("RDF:RUB", "RDF", "RUB")
    assert frame_of("flu:flu") == ("FLU", "FLU", "FLU")
    assert all(frame_of(name.upper()).letters == letters for name, letters in FRAMES.items())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "Unknown frame") for text in ("maya", "", "XYZ", "RU", "RUF:", "RUF:RUF:RUF", None)),
        ("RLU", r"repeat an axis: \+X points right and \+Y points left"),
        ("FLU:UFU", "UFU repeat an axis"),
        ("FLU:RUF", "RUF is left-handed and FLU is right-handed"),
    ],
)
def test_a_bad_frame_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        frame_of(text)


def test_a_convention_is_declared_in_one_place():
    script = """if True:
        from rotascope.core.conventions import CONVENTIONS, Convention
        CONVENTIONS["new"] = Convention("New", "XYZ", False, "XYZ", ("a", "b", "c"), "-Y", "-X")
        from rotascope.cli.main import main
        raise SystemExit(main("convert --convention new --translate 1 2 3 --into ros --json".split()))
    """
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True)
    # Its +X is back, its +Y down and its +Z right.
    assert json.loads(result.stdout)["gl"][12:15] == [-1, -3, -2]
