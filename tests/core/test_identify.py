import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as Reference

from rotascope.core.euler import ORDERS
from rotascope.core.identify import identify, verdict
from rotascope.errors import InputError

ANGLES = (20, 35, 50)
POSE = Reference.from_euler("XYZ", ANGLES, degrees=True)


def rebuilt(match):
    order = match.order.lower() if match.extrinsic else match.order
    matrix = Reference.from_euler(order, match.angles, degrees=True).as_matrix()
    return matrix.T if match.transposed else matrix


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("extrinsic", [False, True])
@pytest.mark.parametrize("unit", ["degrees", "radians"])
@pytest.mark.parametrize("transposed", [False, True])
def test_finds_each_convention_and_no_other(order, extrinsic, unit, transposed):
    angles = ANGLES if unit == "degrees" else (0.3, -0.7, 1.9)
    matrix = Reference.from_euler(order.lower() if extrinsic else order, angles, degrees=unit == "degrees").as_matrix()
    matrix = matrix.T if transposed else matrix
    [match] = identify(angles, matrix.round(4))
    assert (match.order, match.extrinsic, match.unit, match.transposed) == (order, extrinsic, unit, transposed)
    assert match.error < 0.01
    np.testing.assert_allclose(rebuilt(match), matrix, atol=1e-12)


@pytest.mark.parametrize(
    ("angles", "tools", "axes"),
    [
        ((20, 35, 50), ("opengl", "three", "blender", "godot"), "XYZ"),
        ((39.420105, 4.844433, 58.100663), ("blender", "ros", "three", "godot"), "XYZ"),
        ((58.100663, 4.844433, 39.420105), ("aerospace", "matlab"), "ZYX"),
        ((16.270142, 36.691464, 61.791977), ("unity", "godot", "three", "blender"), "XYZ"),
        ((-4.844433, 58.100663, -39.420105), ("unreal",), "YZX"),
    ],
)
def test_names_the_tools(angles, tools, axes):
    [match] = identify(angles, POSE.as_matrix())
    assert (match.tools, match.axes, match.transposed) == (tools, axes, False)
    np.testing.assert_allclose(rebuilt(match), POSE.as_matrix(), atol=1e-7)
    [inverse] = identify(angles, POSE.inv().as_matrix())
    assert (inverse.tools, inverse.transposed) == (tools, True)


def test_sentences():
    [unity] = identify((16.270142, 36.691464, 61.791977), quaternion=POSE.as_quat())
    assert unity.sentence == (
        "YXZ about moving axes (Ry·Rx·Rz) in degrees, with the angles listed as x, y, z, as in Unity, Godot, "
        "three.js (order YXZ) and Blender (order ZXY); the quaternion has w last."
    )
    [flipped] = identify((20, -35, 50), POSE.as_matrix())
    assert flipped.sentence == "XYZ about moving axes (Rx·Ry·Rz) in degrees, with the second negated."
    assert json.loads(json.dumps(flipped.as_json()))["signs"] == [1, -1, 1]


@pytest.mark.parametrize("layout", ["wxyz", "xyzw"])
def test_finds_where_w_is(layout):
    [match] = identify(ANGLES, quaternion=-POSE.as_quat(scalar_first=layout == "wxyz"))
    assert (match.order, match.layout) == ("XYZ", layout)


def test_special_angles_fit_several_with_the_simplest_first():
    matrix = Reference.from_euler("x", 30, degrees=True).as_matrix()
    matches = identify((30, 0, 0), matrix)
    assert (matches[0].order, matches[0].extrinsic, matches[0].transposed) == ("XYZ", False, False)
    assert len({match.sentence for match in matches}) == len(matches) > 1
    assert all(np.allclose(rebuilt(match), matrix) for match in matches)
    assert "three different angles" in verdict(matches)


def test_an_exact_fit_rules_out_loose_ones():
    [match] = identify((1, 2, 3), Reference.from_euler("ZXY", (1, 2, 3), degrees=True).as_matrix())
    assert match.order == "ZXY"
    assert verdict([match]) == "One explanation fits."


def test_two_decimals_are_enough():
    assert identify((0.35, 0.61, 0.87), POSE.as_matrix().round(2))[0].order == "XYZ"


def test_says_when_none_fits():
    assert identify((20, 35, 53), POSE.as_matrix()) == []
    assert identify((20, 35, 53), POSE.as_matrix(), tolerance=4)[0].error == pytest.approx(3)
    assert identify((1e308, 1, 2), POSE.as_matrix()) == []
    assert verdict([]).startswith("No convention fits")


@pytest.mark.parametrize(
    "arguments",
    [(ANGLES,), (ANGLES, np.eye(3), (1, 0, 0, 0)), ((1, 2), np.eye(3)), (ANGLES, -np.eye(3)), ([ANGLES], np.eye(3))],
)
def test_refuses_bad_arguments(arguments):
    with pytest.raises(InputError):
        identify(*arguments)
