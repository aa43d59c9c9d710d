"""Copy as code for a chain and a camera: each format pastes back, or says why it can't hold them."""

import numpy as np
import pytest

from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.exchange.code import CODE_FORMATS, chain_calls, viewer_calls, write_code
from rotascope.exchange.printed import read_rotation
from rotascope.exchange.source import is_chain_text, read_chain
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens, Viewer
from tests.exchange.source.samples import assert_close, random_chains, random_viewers, results
from tests.sweeps import sizes

POSES_ONLY = ("scipy", "urdf")
WITH_STEPS = ("opengl", "glm", "eigen", "three", "unity", "blender")
ANY_PRODUCT = [name for name in CODE_FORMATS if name not in POSES_ONLY]
PRECISION = {"latex": 1e-5, "glm": 1e-7, "glsl": 1e-7, "opengl": 1e-7, "unity": 1e-7}


def scene_of(text, **fields):
    return Scene(chain=read_chain(text).chain, **fields)


def pasted(code):
    """The product, from whichever reader a paste goes to."""
    if is_chain_text(code):
        return read_chain(code).chain.product
    reading = read_rotation(code)
    return placed(reading.rotation.matrix, reading.translation or 0)


@sizes("count", 10, 60)
@pytest.mark.parametrize("name", ANY_PRODUCT)
def test_any_chain_pastes_back(name, count):
    for chain in random_chains(count):
        code = write_code(name, Scene(chain=chain))
        assert_close(pasted(code), chain.product, PRECISION.get(name, 1e-12), code)
        program = read_chain(code)
        assert program.notes == (), code
        if name in WITH_STEPS:
            assert_close(results(program.chain), results(chain), PRECISION.get(name, 1e-12), code)
        elif len(chain.drawn):
            assert "draws no copies" in code


@pytest.mark.parametrize("name", POSES_ONLY)
def test_a_pose_format_holds_a_rigid_product_and_refuses_any_other(name):
    for chain in random_chains(30, ("rotate", "quat", "move", "invert")):
        code = write_code(name, Scene(chain=chain))
        assert "holds no steps" in code
        assert_close(pasted(code), chain.product, 1e-12, code)
    with pytest.raises(InputError, match=r"holds only a rotation and a move.*it mirrors"):
        write_code(name, scene_of("scale 1 1 -1"))


@pytest.mark.parametrize("name", WITH_STEPS)
def test_steps_paste_back_as_the_same_steps(name):
    text = "move 2 0 0; push; rotate z 30; scale 1 2 -1; draw; pop; rotate x -22.5; draw"
    scene = scene_of(text if name == "opengl" else f"{text}; invert; move 0 1 0 world")
    assert read_chain(write_code(name, scene)).chain == scene.chain


@sizes("count", 4, 15)
@pytest.mark.parametrize("name", [name for name in ANY_PRODUCT if name != "css"])
def test_the_camera_pastes_back_with_the_model(name, count):
    for viewer, chain in zip(random_viewers(count), random_chains(count), strict=True):
        code = write_code(name, Scene(chain=chain, viewer=viewer, view="camera"))
        assert is_chain_text(code)
        program, precision = read_chain(code), PRECISION.get(name, 1e-12)
        back = Viewer(*program.look_at, program.lens)
        assert_close(back.view, viewer.view, precision, code)
        assert_close(back.lens.matrix, viewer.lens.matrix, precision, code)
        assert_close((program.chain or Chain()).product, chain.product, precision, code)


@pytest.mark.parametrize("name", ["opengl", "glm"])
def test_the_cameras_calls_keep_its_numbers_and_the_poses_angles(name):
    viewer = Viewer((6, 0, 8), (0, 1, 0), (0, 2, 0), Lens("perspective", (45, 1.5, 0.1, 100)))
    program = read_chain(write_code(name, Scene(Rotation().with_euler((20, 35, 50)), viewer=viewer, view="camera")))
    assert Viewer(*program.look_at, program.lens) == viewer
    assert [step.values[3] for step in program.chain.steps] == [20, 35, 50]


@pytest.mark.parametrize("name", ["css", *POSES_ONLY])
def test_a_format_without_a_camera_says_so(name):
    scene = Scene(Rotation().with_euler((20, 35, 50)), view="camera")
    assert "holds no camera" in write_code(name, scene)
    assert_close(pasted(write_code(name, scene)), scene.transform, 1e-12)


def test_the_camera_is_written_only_in_its_own_view():
    assert write_code("opengl", Scene(viewer=Viewer())) == write_code("opengl", Scene())


def test_numpy_runs():
    viewer, scene = Viewer(), scene_of("scale 2 1 1; rotate z 45; move 1 2 3")
    variables = {}
    exec(write_code("numpy", scene.edited(viewer=viewer, view="camera")), variables)
    for name, matrix in {"model": scene.model_matrix, "view": viewer.view, "projection": viewer.lens.matrix}.items():
        assert np.array_equal(variables[name], matrix)


def test_each_call_names_its_step():
    chain = read_chain("move 2 0 0; off scale 3; rotate z 90.126 world; draw; scale 2 world").chain
    assert chain_calls(chain, 2, view=["view();"]) == [
        ("glRotatef(90.13, 0, 0, 1);", 2),
        ("glTranslatef(2, 0, 0);", 0),
        ("drawModel();", 3),
        ("glLoadIdentity();", 4),
        ("view();", 4),
        ("glScalef(2, 2, 2);", 4),
        ("glRotatef(90.13, 0, 0, 1);", 2),
        ("glTranslatef(2, 0, 0);", 0),
    ]


def test_tiny_numbers_survive():
    chain = Chain([ChainStep("rotate", (0, 0, 1e-6, 30)), ChainStep("scale", (1e-12, 1, 1))])
    assert [line.text for line in chain_calls(chain)] == ["glRotatef(30, 0, 0, 1);", "glScalef(1e-12, 1, 1);"]


def test_the_cameras_calls():
    assert viewer_calls(Viewer((6, 0, 8), lens=Lens("ortho", (-2, 2, -1, 1, 0.5, 9)))) == [
        "glMatrixMode(GL_PROJECTION);",
        "glLoadIdentity();",
        "glOrtho(-2, 2, -1, 1, 0.5, 9);",
        "glMatrixMode(GL_MODELVIEW);",
        "glLoadIdentity();",
        "gluLookAt(6, 0, 8,  0, 0, 0,  0, 1, 0);",
    ]
