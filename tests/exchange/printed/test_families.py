"""Poses as robots, simulators, data sets, maths libraries, scene files and engines write them."""

import json
from pathlib import Path

import numpy as np
import pytest

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.frames import frame_of
from rotascope.exchange.printed import AmbiguousText, read_rotation
from tests.exchange.printed.families import OPEN_POSES, POSES, ROTATIONS
from tests.exchange.printed.support import MOVE, check, filled, keywords

SAMPLES = json.loads(Path(__file__).with_name("poses.json").read_text(encoding="utf-8"))
CLEAR = [
    (tool, text, move)
    for table, move in ((POSES, MOVE), (ROTATIONS, None))
    for tool, texts in table.items()
    for text in texts
]


@pytest.mark.parametrize("case", SAMPLES["cases"], ids=lambda case: case["tool"])
def test_one_sample_of_each_fault(case):
    reading = read_rotation(case["text"])
    np.testing.assert_allclose(reading.rotation.matrix, case["matrix"], atol=SAMPLES["tolerance"])
    assert reading.translation == (pytest.approx(case["translation"]) if "translation" in case else None)


@pytest.mark.parametrize(("tool", "text", "move"), CLEAR)
def test_reads_and_names_the_tool(tool, text, move):
    reading = read_rotation(filled(text))
    check(reading, move)
    assert not tool or f"as in {tool}." in reading.how or f"as {tool} code" in reading.how
    assert reading.convention in (None, *CONVENTIONS)
    assert reading.frame is None or frame_of(reading.frame)
    assert not [note for note in reading.notes if "position" in note]


@pytest.mark.parametrize(("text", "options"), OPEN_POSES.items())
def test_asks_and_each_choice_can_be_selected(text, options):
    with pytest.raises(AmbiguousText) as raised:
        read_rotation(filled(text))
    offered = {reading.options: reading for reading in raised.value.readings}
    assert len(offered) == len(raised.value.readings)
    check(offered[options], MOVE)
    for reading in offered.values():
        assert len(reading.label) <= 28
        again = read_rotation(filled(text), **keywords(reading.options.split()))
        assert (again.rotation, again.translation) == (reading.rotation, reading.translation)


@pytest.mark.parametrize(
    ("text", "convention", "frame"),
    [
        ("(Pitch=0,Yaw=60,Roll=0)", "unreal", "unreal"),
        ("(Rotation=(X=@x,Y=@y,Z=@z,W=@w),Scale3D=(X=1,Y=1,Z=1))", "unreal", "unreal"),
        ("Quaternion.Euler(0, 60, 0)", "unity", "unity"),
        ("Quaternion.AngleAxis(60, Vector3.up)", "unity", "unity"),
        ("m_LocalRotation: {x: @x, y: @y, z: @z, w: @w}", "unity", "unity"),
        ('<origin rpy="0 0 1"/>', "ros", "ros"),
        ("- Rotation: in Quaternion [@xyzw]", "ros", "ros"),
        ("geometry_msgs.msg.Quaternion(x=@x, y=@y, z=@z, w=@w)", "ros", "ros"),
        ("{X 0, Y 0, Z 0, A 30, B 15, C -40}", "ros", "ros"),
        ("<Quaternion (w=@w, x=@x, y=@y, z=@z)>", "blender", "blender"),
        ("<Matrix 3x3 (@r0)\n(@r1)\n(@r2)>", "blender", "blender"),
        ("Matrix.Rotation(1, 4, 'X')", "blender", "blender"),
        ("Transform3D(@rows, @t)", "godot", "godot"),
        ("[X: (@c0), Y: (@c1), Z: (@c2)]", "godot", "godot"),
        ("new THREE.Quaternion(@xyzw)", "three", "three"),
        ("Matrix4 {elements: [@COLUMNS]}", "three", "three"),
        ("glRotatef(30, 0, 1, 0);", "opengl", "opengl"),
        ("eul2rotm([1 2 3], 'XYZ')", "matlab", "matlab"),
        ('{"mesh": 0, "rotation": [@xyzw]}', "opengl", "gltf"),
        ("1 @_wxyz @_t 1 a.png", None, "opencv"),
        ('<body quat="@_wxyz">', None, "FLU"),
        ("Unity camera: x: @x y: @y z: @z w: @w", "unity", "unity"),
        (">>> obj.matrix_world.to_3x3()[:]\n((@r0), (@r1), (@r2))", "blender", "blender"),
        ("$ rostopic echo /pose\nx: @x\ny: @y\nz: @z\nw: @w", "ros", "ros"),
        ("rvec: [@rotvec]\ntvec: [@t]", None, "opencv"),
        ("child_frame_id: camera_optical_frame\nx: @x\ny: @y\nz: @z\nw: @w", None, None),
        ("From Blender to Godot: x: @x y: @y z: @z w: @w", None, None),
        ("[[@r0], [@r1], [@r2]]", None, None),
        ("x: @x y: @y z: @z w: @w", None, None),
        ('{"rotation": [@xyzw]}', None, None),
        ("rpy = [@roll, @pitch, @yaw]", None, None),
        ("cube.rotation.set(@XYZ)", "three", "three"),
        ("Rotation.from_quat([@xyzw])", None, None),
        ("geometry_msgs to UnityEngine: x: @x y: @y z: @z w: @w", None, None),
    ],
)
def test_names_a_world_only_where_the_text_does(text, convention, frame):
    reading = read_rotation(filled(text))
    assert (reading.convention, reading.frame) == (convention, frame)


def test_an_option_names_no_world():
    assert read_rotation("10 20 30", read_as="euler", convention="unity").convention is None
