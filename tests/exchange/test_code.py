"""Generated code gives the scene's model matrix, when it is run and when it is pasted back."""

import re

import numpy as np
import pytest
from pyglm import glm
from scipy.spatial.transform import Rotation as Reference

from rotascope.core.euler import ORDERS
from rotascope.errors import InputError
from rotascope.exchange.code import CODE_FORMATS, legacy_calls, write_code
from rotascope.exchange.printed import read_rotation
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from tests.sweeps import sizes

ROTATIONS = [
    *(Rotation().with_euler((20, -35.25, 150), order, extrinsic) for order in ORDERS for extrinsic in (False, True)),
    Rotation(),
    Rotation().with_euler((45, 90, 0), "ZYX"),
    Rotation().with_euler((1e-7, 400, -1 / 3)),
    Rotation().with_axis((1, -2, 3), 200),
    Rotation().with_axis((0, -1, 0), 30),
    Rotation().with_axis((0, 0, 1), 0),
    Rotation().with_polar(30, 60, 45),
    Rotation().with_quaternion((-2, 1, 0.5, 3)),
    Rotation().with_quaternion((0, 0, 0, 1)),
    Rotation().with_matrix(Reference.from_rotvec((0.3, -1.1, 2)).as_matrix()),
    Rotation().with_matrix([[0, 0, 1], [1, 0, 0], [0, 1, 0]]),
]
PLACES = [{}, {"translation": (4, -5.5, 6e-5)}, {"pivot": (1, 2, -3)}, {"pivot": (1, 0, 3), "translation": (-7, 8, 0)}]
SCENES = [Scene(rotation, **place) for rotation in ROTATIONS for place in PLACES]
PRECISION = {"latex": 1e-6, "glm": 1e-7, "glsl": 1e-7, "opengl": 1e-7, "unity": 1e-7}


def homogeneous(matrix, translation=None):
    transform = np.eye(4)
    transform[: len(matrix), : len(matrix)] = matrix
    if translation is not None:
        transform[:3, 3] = translation
    return transform


def run_python(name, scene):
    variables = {}
    exec(write_code(name, scene), variables)
    return variables


@sizes("stride", 7, 1)
@pytest.mark.parametrize("name", CODE_FORMATS)
def test_pastes_back(name, stride):
    for scene in SCENES[::stride]:
        code = write_code(name, scene)
        reading = read_rotation(code)
        pasted = homogeneous(reading.rotation.matrix, reading.translation)
        np.testing.assert_allclose(pasted, scene.transform, atol=PRECISION.get(name, 1e-13), rtol=0, err_msg=code)
        assert name == "latex" or not reading.notes, code


@pytest.mark.parametrize("name", ["scipy", "glm", "eigen", "opengl", "three", "unity", "blender", "css"])
def test_angles_paste_back_as_typed(name):
    rotation = read_rotation(write_code(name, Scene(Rotation().with_euler((20, 35.5, 250), "XZY")))).rotation
    assert rotation.form == "euler"
    assert [(axis, rotation.angles[place]) for axis, place in rotation.factors] == [(0, 20), (2, 35.5), (1, 250)]


def test_numpy_runs():
    for scene in SCENES:
        variables = run_python("numpy", scene)
        matrix = variables["transform"] if "transform" in variables else variables["rotation"]
        assert np.array_equal(homogeneous(matrix), scene.transform)


def test_scipy_runs():
    for scene in SCENES:
        variables = run_python("scipy", scene)
        transform = homogeneous(variables["rotation"].as_matrix(), variables.get("translation"))
        np.testing.assert_allclose(transform, scene.transform, atol=1e-14)


def test_legacy_calls_multiply_to_the_model_matrix():
    for scene in SCENES:
        model = glm.dmat4()
        for call in legacy_calls(scene):
            name, arguments = re.fullmatch(r"(glRotatef|glTranslatef)\((.*)\);", call).groups()
            numbers = [float(argument) for argument in arguments.split(",")]
            along = glm.dvec3(*numbers[-3:])
            model = (
                glm.rotate(model, glm.radians(numbers[0]), along)
                if name == "glRotatef"
                else glm.translate(model, along)
            )
        np.testing.assert_allclose(np.array(model), scene.transform, atol=1e-7)


def test_legacy_calls_are_short_and_in_product_order():
    scene = Scene(Rotation().with_euler((20, -0.001, 50.126), "XYZ", True), pivot=(100, 0, 2.5))
    assert legacy_calls(scene, digits=2) == [
        "glTranslatef(100, 0, 2.5);",
        "glRotatef(50.13, 0, 0, 1);",
        "glRotatef(0, 0, 1, 0);",
        "glRotatef(20, 1, 0, 0);",
        "glTranslatef(-100, 0, -2.5);",
    ]


def test_unknown_format_lists_the_known_ones():
    with pytest.raises(InputError, match="numpy, scipy"):
        write_code("fortran", Scene())
