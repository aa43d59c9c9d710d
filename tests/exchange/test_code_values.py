"""Copy as code for a chain with values and frames."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from rotascope.core.expression import FUNCTIONS, Name
from rotascope.exchange.code import CODE_FORMATS, chain_calls, write_code
from rotascope.exchange.read import read
from rotascope.scene.chain_values import drives_of
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_numbers
from rotascope.scene.viewer import Lens, Viewer
from tests.scene.chains import EVERY_FUNCTION, VALUED_STEPS, typed_chain
from tests.sweeps import sample

LETS = "let a = 0.7; let b = 20; "
WITH_VARIABLES = [name for name in CODE_FORMATS if name not in ("scipy", "urdf")]


def run_numpy(code):
    variables = {}
    exec(code, variables)
    return variables["model"]


@pytest.mark.parametrize("steps", [*VALUED_STEPS, EVERY_FUNCTION])
def test_numpy_follows_its_variables(steps):
    chain = typed_chain(f"{LETS} move 1 2 3; {steps} world; invert; rotate x 30; {steps}")
    code = write_code("numpy", Scene(chain=chain))
    edited = code.replace("\na = 0.7\n", "\na = -0.4\n").replace("\nb = 20.0\n", "\nb = 55\n")
    np.testing.assert_allclose(run_numpy(code), chain.product, atol=1e-12)
    np.testing.assert_allclose(run_numpy(edited), with_numbers(chain, {"a": -0.4, "b": 55}).product, atol=1e-12)


@sample(every=5)
@pytest.mark.parametrize(
    ("name", "steps"), [(name, steps) for name in WITH_VARIABLES for steps in (*VALUED_STEPS, EVERY_FUNCTION)]
)
def test_values_paste_back_as_sliders_that_do_the_same(name, steps):
    chain = typed_chain(f"{LETS} move a b 0; {steps}")
    back = read(write_code(name, Scene(chain=chain))).chain
    assert back.numbers == chain.numbers
    for numbers in ({}, {"a": -0.4, "b": 55}):
        found, expected = (with_numbers(each, numbers).product for each in (back, chain))
        np.testing.assert_allclose(found, expected, atol=2e-5 if name == "latex" else 1e-6)


@pytest.mark.parametrize("name", ["glm", "eigen", "three", "unity", "blender"])
def test_frames_paste_back(name):
    chain = typed_chain(f"{LETS} rotate z b; frame upper; move a 0 0; frame 2")
    assert read(write_code(name, Scene(chain=chain))).chain == chain


@pytest.mark.parametrize("name", ["glm", "opengl"])
def test_the_cameras_values_paste_back(name):
    drives = drives_of("eye", (0, 0, 10 * Name("a"))) + drives_of("perspective", (Name("b"), 2, 1, 9))
    viewer = Viewer((0, 0, 7), lens=Lens("perspective", (20, 2, 1, 9)))
    scene = Scene(chain=replace(typed_chain(LETS), drives=drives), viewer=viewer, view="camera")
    assert read(write_code(name, scene)).chain.drives == scene.chain.drives
    assert "camera's matrices are for the present values only" in write_code("three", scene)


def test_the_sample_has_every_function():
    assert set(re.findall(r"(\w+)\(", EVERY_FUNCTION)) == set(FUNCTIONS)


def test_no_name_collides_with_the_language_or_with_another():
    names = ["lambda", "my_lambda", "np", "model", "q[0]", "q_0", "window.innerWidth", "θ", "_1", "min", "ﬁ", "fi"]
    lets = "".join(f"let {name} = {2**place}; " for place, name in enumerate(names))
    chain = typed_chain(f"{lets} move {'+'.join(names)} min(1,np) 0")
    assert run_numpy(write_code("numpy", Scene(chain=chain)))[:2, 3].tolist() == [2 ** len(names) - 1, 1]


@pytest.mark.parametrize(
    ("name", "code_format", "line"),
    [
        ("class", "glm", "const float my_class = 2.0f;"),
        ("θ1", "eigen", "const double theta1 = 2;"),
        ("half", "glsl", "const float my_half = 2.0;"),
        ("gl_x", "glsl", "const float my_gl_x = 2.0;"),
        ("base", "unity", "float my_base = 2.0f;"),
        ("window.innerWidth", "three", "const window_innerWidth = 2;"),
        ("end", "matlab", "my_end = 2;"),
        ("q[0]", "css", "--q_0: 2;"),
        ("upper_arm", "latex", r"\mathrm{upper\_arm} = 2 \\"),
    ],
)
def test_a_name_is_respelled_only_as_its_language_needs(name, code_format, line):
    assert line in write_code(code_format, Scene(chain=typed_chain(f"let {name} = 2; scale {name}"))).splitlines()


def test_chosen_frames_give_the_steps_between_them():
    chain = typed_chain(f"{LETS} rotate x b; frame a--b; move a 0 0; frame tool; scale 2")
    scene = Scene(chain=replace(chain, frame="a--b", relative_to="tool"))
    assert write_code("opengl", scene).endswith("the frame a--b in the frame tool.\nglTranslatef(-a, 0, 0);")
    assert ElementTree.fromstring(write_code("urdf", scene)).get("xyz") == "-0.7 0 0"
    assert "It is for a = 0.7, b = 20." in write_code("scipy", scene)


def test_the_windows_calls_show_numbers():
    calls = chain_calls(typed_chain(f"{LETS} dh b 0 a 0; frame tool"), 2)
    assert calls == [("glRotatef(20, 0, 0, 1);", 0), ("glTranslatef(0.7, 0, 0);", 0), ("// Frame tool", 1)]


def test_formulas_that_grow_too_long_give_way_to_numbers():
    chain = typed_chain(f"{LETS} axes y a 1 b x b a 2; invert")
    code = write_code("numpy", Scene(chain=chain))
    assert "too long to write, so it is for a = 0.7, b = 20." in code
    np.testing.assert_allclose(run_numpy(code), chain.product, atol=1e-14)


def test_a_step_that_has_no_formula_here_says_so():
    code = write_code("glm", Scene(chain=typed_chain("let a = 0; twist 0 0 a 1 0 0")))
    assert "Step 1, twist, is written for the present values only." in code
