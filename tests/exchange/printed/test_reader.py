"""Options, corrections, refusals and limits."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation as Reference

from rotascope.errors import InputError
from rotascope.exchange.printed import READ_AS, AmbiguousText, identify_text, read_rotation
from tests.sweeps import given_widely

QUARTER = "[[0, -1, 0], [1, 0, 0], [0, 0, 1]]"
POSE = Reference.from_euler("XYZ", (20, 35, 50), degrees=True)
PRINTED = [case["text"] for case in json.loads(Path(__file__).with_name("pastes.json").read_text("utf-8"))["cases"]]


@pytest.mark.parametrize(
    ("text", "options", "order", "degrees"),
    [
        ("20 35 50", {}, "XYZ", (20, 35, 50)),
        ("1 2 3", {}, "XYZ", (1, 2, 3)),
        ("1 2 3", {"radians": True}, "XYZ", np.degrees((1, 2, 3))),
        ("1° 2° 3°", {"radians": True}, "XYZ", (1, 2, 3)),
        ("pi/2, 0, 1", {}, "XYZ", (90, 0, np.degrees(1))),
        ("20 35 50", {"order": "zyx"}, "ZYX", (20, 35, 50)),
        ("20 35 50", {"order": "ZYX", "convention": "opengl"}, "ZYX", (20, 35, 50)),
        ("20 35 50", {"order": "ZXZ", "extrinsic": True}, "zxz", (20, 35, 50)),
        ("20 35 50", {"convention": "blender"}, "xyz", (20, 35, 50)),
        ("20 35 50", {"convention": "three", "order": "ZXY"}, "ZXY", (50, 20, 35)),
        ("20 35 50", {"convention": "unreal"}, "ZYX", (35, -20, -50)),
        ("z: 50, x: 20, y: 35", {"order": "YZX"}, "YZX", (35, 50, 20)),
        ("yaw=50 roll=20 pitch=35", {"convention": "ros"}, "ZYX", (50, 35, 20)),
        ("yaw=50 roll=20 pitch=35", {"convention": "unity"}, "YXZ", (50, 35, 20)),
        ("yaw=50 roll=20 pitch=35", {}, "XYZ", (35, 50, 20)),
        ("Quaternion.Euler(20, 35, 50)", {"convention": "ros", "radians": True}, "YXZ", (35, 20, 50)),
    ],
)
def test_euler_options(text, options, order, degrees):
    rotation = read_rotation(text, read_as="euler", **options).rotation
    assert (rotation.form, rotation.order, rotation.extrinsic) == ("euler", order.upper(), order.islower())
    np.testing.assert_allclose(rotation.angles, degrees)


def test_read_as_overrides_a_layout_but_not_a_name():
    assert read_rotation(QUARTER, read_as="columns").rotation.rows == ((0, 1, 0), (-1, 0, 0), (0, 0, 1))
    assert read_rotation("x: 0 y: 0 z: 0 w: 1", read_as="wxyz").rotation.quaternion == (1, 0, 0, 0)


@pytest.mark.parametrize(
    "text", ["1 0 0 0 -1 0 0 0 -1", "0 0 0", "0.5 0.5 0.5 0.5", "[1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1]"]
)
def test_readings_that_agree_are_not_ambiguous(text):
    assert read_rotation(text).how


@pytest.mark.parametrize(
    ("text", "form"),
    [
        (QUARTER, "matrix"),
        ("w=1 x=1 y=0 z=0", "quaternion"),
        ("glRotatef(30, 1, 1, 0)", "axis"),
        ("P=1 Y=2 R=3", "euler"),
    ],
)
def test_keeps_the_form_of_the_text(text, form):
    assert read_rotation(text).rotation.form == form


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("[[0, -3, 0], [2, 0, 0], [0, 0, 4]]", "scale of 2, 3, 4"),
        ("0.87 -0.5 0\n0.5 0.87 0\n0 0 1", "rounded"),
        ("w=3 x=4 y=0 z=0", "length was 5"),
        ('{"rotation": [0, 0, 0, 1], "scale": [2, 2, 3]}', "scale of 2, 2, 3"),
        (f"R = {QUARTER}\ngravity = [0, 0, 9.8]", "Ignored 3"),
    ],
)
def test_notes_what_it_corrected(text, note):
    assert note in " ".join(read_rotation(text).notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no numbers"),
        ("hello 1, and 2", "no list"),
        ("1, 2,3", "decimal points"),
        ("1 2 3 4 5", "5 numbers"),
        ("[[1, 0], [0, 1]]", "rows of 2 and 2"),
        ("1 0\n0 1", "rows of 2 and 2"),
        ("[[1, 0, 0], [0, 1], [0, 0, 1, 0]]", "rows have 3, 2, 4"),
        ("[[0, 1, 0], [1, 0, 0], [0, 0, 1]]", "reflection"),
        ("[[1, 0.5, 0], [0, 1, 0], [0, 0, 1]]", "sheared"),
        ("[[1, 0, 0], [0, 1, 0], [0, 0, 0]]", "singular"),
        ("1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 -1 0", "projective"),
        ("1 0 0 0\n0 1 0 0\n0 0 1 0\n4 5 6 1", "--read-as columns"),
        ("0 0 0 0", "zero"),
        ("[nan, 0, 0, 1]", "finite"),
        ("[[1, 0, 0], [0, -inf, 0], [0, 0, 1]]", "finite"),
        ("[1e999, 0, 0, 1]", "finite"),
        ("[1/0, 0, 0, 1]", "finite"),
        ("1,0,0,#DIV/0!\n0,1,0,0\n0,0,1,0", "#DIV/0!"),
        ("x,y,z,w\nN/A,0,0,1", "N/A"),
        ("1\t0\t0\n0\t(1)\t0\n0\t0\t(1)", "negative"),
        ("x: 0.7 y: 0 w: 0.7", "names the parts"),
        ("position: [1, 2, 3]", "something other"),
        ("[[cos(t), -sin(t), 0], [sin(t), cos(t), 0], [0, 0, 1]]", "names among"),
        ("[[1, 0, 0], [0, c, -s], [0, s, c]]", "names among"),
        ("[c -s 0; s c 0; 0 0 1]", "rows of 1 and 3"),
        ("[0, 0, 1, angle]", "names among"),
        (f"-np.array({QUARTER})", "computes"),
        (f"A @ np.array({QUARTER})", "computes"),
        (r"\begin{pmatrix}0&-1&0\\1&0&0\\0&0&1\end{pmatrix}^{-1}", "computes"),
        ("Quaternion.Euler(0, 90, 0) * other", "computes"),
        ("x - 0.5, y - 0.5, z - 0.5, w - 0.5", "no list"),
        (f"A = {QUARTER}\nB = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]", "differ"),
        (f"[{QUARTER}, {QUARTER}]", "18 numbers"),
        (f"R = {QUARTER}\nt = [1, 2, 3]\nposition = [4, 5, 6]", "translations"),
        ('{"rotation": [0, 0, 0, 1], "scale": [-1, 1, 1]}', "reflection"),
        ("glRotatef(angle, 0, 1, 0);", "no value for angle"),
        ("glTranslatef(x, y, z); glRotatef(30, 0, 1, 0);", "no value for x, y, z"),
        ("glRotatef(30, 0, 1, 0); glScalef(1, -1, 1);", "mirrors"),
        ("a = AngleAxisd(1, Vector3d::UnitX());\nb = AngleAxisd(2, Vector3d::UnitY());", "separate matrices"),
        (
            "a = glm::rotate(a, 1.0f, glm::vec3(1, 0, 0));\nb = glm::rotate(b, 1.0f, glm::vec3(0, 1, 0));",
            "separate matrices",
        ),
        (".a { transform: rotateX(10deg) } .b { transform: rotateY(10deg) }", "second transform"),
        ("rotateX(30)", "no unit"),
        ("[" * 33 + "1 0 0 0" + "]" * 33, "32"),
        pytest.param("1 " * 100_000, "thousands", id="many"),
        pytest.param(QUARTER + " " * 2**20, "1 MB", id="long"),
        pytest.param(QUARTER + "é" * 2**19, "1 MB", id="long in bytes"),
    ],
)
def test_refuses_and_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause) as raised:
        read_rotation(text)
    assert not isinstance(raised.value, AmbiguousText)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"read_as": "wxyz"}, "needs 4 or 7 numbers"),
        ({"read_as": "diagonals"}, "Unknown reading"),
        ({"convention": "maya"}, "Unknown convention"),
        ({"order": "XXY"}, "Unknown order"),
    ],
)
def test_refuses_options_that_do_not_fit(options, cause):
    with pytest.raises(InputError, match=cause):
        read_rotation(QUARTER, **options)


def test_reads_up_to_the_limits():
    assert read_rotation("[" * 30 + QUARTER + "]" * 30).rotation.angles == (0, 0, 90)
    assert read_rotation(QUARTER.ljust(2**20)).rotation.angles == (0, 0, 90)


@pytest.mark.parametrize(
    ("printed", "layout", "transposed"),
    [
        (POSE.as_matrix(), None, False),
        (POSE.as_quat(), "xyzw", False),
        (POSE.as_quat(scalar_first=True), "wxyz", False),
        (POSE.as_rotvec(), "rotvec", False),
        (POSE.as_matrix().ravel(), "rows", False),
        (POSE.as_matrix().T.ravel(), "rows", True),
    ],
)
def test_identify_tries_every_reading(printed, layout, transposed):
    [match] = identify_text((20, 35, 50), str(printed.round(4).tolist()))
    assert (match.order, match.extrinsic, match.layout, match.transposed) == ("XYZ", False, layout, transposed)


def test_identify_needs_more_than_angles():
    with pytest.raises(InputError, match="matrix or quaternion"):
        identify_text((20, 35, 50), "20°, 35°, 50°")


WORDS = (
    "[ ] ( ) { } , ; : = - + * / ^ ' \" # % & | \\ . 0 1 -1 0.5 2 1e308 1e-320 1,5 x y z w i j k pi nan ° deg rad "
    "sqrt( \\frac{ radians( glRotatef( glScalef( rotateX( translate( mat3( Basis( from_euler('x', 'XYZ' roll pitch "
    "yaw P= Y= R= axis angle scale position rotation m00 row1 ⁻¹ √ >>> 0,0,1 1,0,0"
)
PIECES = st.sampled_from([*WORDS.split(), " ", " ", "\n", " 1 0 0 ", "(0, 1, 0)"])


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(PRINTED))
    for _ in range(draw(st.integers(1, 3))):
        place = draw(st.integers(0, len(text)))
        text = text[:place] + draw(PIECES) + text[place + draw(st.integers(0, 12)) :]
    return text


@given_widely(
    1500, st.text() | st.lists(PIECES, max_size=30).map("".join) | damaged(), st.none() | st.sampled_from(READ_AS)
)
def test_any_text_gives_a_rotation_or_a_message(text, read_as):
    try:
        readings = [read_rotation(text, read_as=read_as)]
    except AmbiguousText as ambiguous:
        readings = ambiguous.readings
        assert 2 <= len(readings) <= 6
    except InputError as refusal:
        assert str(refusal).endswith(".")
        return
    for reading in readings:
        matrix = reading.rotation.matrix
        np.testing.assert_allclose(matrix @ matrix.T, np.eye(3), atol=1e-12)
        assert np.isfinite(reading.translation or 0).all()
