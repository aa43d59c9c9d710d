import re
from itertools import product

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as Reference

from rotascope.core.frames import FRAMES, basis_change
from rotascope.text.frames import frame_axes, frame_notes, frame_title, opposite_note, shortcuts


def evaluated(line, values):
    """The numbers that a shortcut gives, up to its divisor."""
    return [
        sum((-1 if sign else 1) * values["xyzw".index(name)] for sign, name in re.findall("(−?) ?([xyzw])", part))
        for part in re.search(r"\((.*)\)", line)[1].split(",")
    ]


def test_the_shortcuts_are_the_ones_that_other_programs_use():
    assert shortcuts("unity", "ros")[:2] == ["position = (z, −x, y)", "q = (−z, x, −y, w)"]
    assert shortcuts("LBU", "gltf")[:2] == ["position = (x, z, −y)", "q = (x, z, −y, w)"]
    assert "x, y, z, w" in shortcuts("unity", "ros")[-1]
    assert "point on the model = (x, −y, −z)" in shortcuts("opencv", "RDF:RUB")


def test_every_shortcut_gives_the_change_of_basis():
    turn = Reference.from_rotvec((0.3, -0.7, 1.1))
    for source, into in product([*FRAMES, "RDF:RUB", "FLU:RDF", "RUF:FRU"], repeat=2):
        change, (position, quaternion, *_) = basis_change(source, into), shortcuts(source, into)
        assert evaluated(position, (1, 2, 3)) == (change.world @ (1, 2, 3)).tolist()
        parts = evaluated(quaternion, turn.as_quat())
        assert Reference.from_quat(parts).as_matrix() == pytest.approx(change.rotation(turn.as_matrix()))
        assert np.linalg.norm(parts) == pytest.approx({"": 1, " / √2": 2**0.5, " / 2": 2}[quaternion.split(")")[1]])


@pytest.mark.parametrize(
    ("source", "into", "words"),
    [
        ("blender", "gltf", ["180°", "--from LBU --into gltf"]),
        ("glTF", "Blender", ["180°", "--from gltf --into LBU"]),
        ("unreal", "gltf", ["90°", "--from LFU --into gltf", "centimetres: divide"]),
        ("three", "unreal", ["90°", "--from three --into LFU", "centimetres: multiply"]),
    ],
)
def test_the_exporters_and_units_get_a_note(source, into, words):
    assert all(word in " ".join(frame_notes(source, into)) for word in words)


def test_other_pairs_get_no_note():
    assert frame_notes("unity", "ros") == frame_notes("LBU", "gltf") == frame_notes("unreal", "unreal") == ()


def test_frames_have_titles_and_axes():
    assert [frame_title(text) for text in ("GLTF", "ros", "rdf:rub")] == ["glTF", "ROS", "RDF:RUB"]
    assert all(frame_title(name) != name for name in FRAMES)
    assert frame_axes("unity") == "+X right, +Y up, +Z forward; left-handed"
    assert frame_axes("enu").startswith("world +X right, +Y forward, +Z up; model +X forward")


def test_only_opposite_directions_get_a_note():
    assert "(0, 1, 0) is a choice" in opposite_note((1, 0, 0), (-2, 0, 0))
    assert opposite_note((1, 0, 0), (0, 1, 0)) == ""
