"""--projection, --zero-to-one and `black_screen`, against PyGLM."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm

import rotascope
from rotascope.cli.main import main

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

USUAL = np.array(glm.perspective(glm.radians(50), 1.5, 0.5, 40), float)
FROM_ZERO = np.array(glm.perspectiveRH_ZO(glm.radians(50), 1.5, 0.5, 40), float)
CALL = ("--perspective", 50, 1.5, 0.5, 40)
PRINTED = "-0.6124 0 0 0\n0 -0.9186 0 0\n0 0 -1.0202 -1.0101\n0 0 -1 0"


def look(eye_z, target_z):
    return "--look-at", 0, 0, eye_z, 0, 0, target_z, 0, 1, 0


@pytest.fixture
def run(capsys):
    return lambda *arguments: (main(["convert", *map(str, arguments)]), *capsys.readouterr())


@pytest.fixture
def convert(run):
    def result(*arguments):
        status, output, notes = run(*arguments, "--json")
        assert not status, notes
        return json.loads(output) | {"notes": notes}

    return result


def projection(answer):
    return np.reshape(answer["projection"], (4, 4)).T


@pytest.mark.filterwarnings("ignore:The lens:UserWarning")
@pytest.mark.parametrize("matrix", [USUAL, USUAL @ USUAL, np.eye(4)], ids=["usual", "twice", "identity"])
def test_any_matrix_is_the_lens_as_it_was_given(convert, matrix):
    assert_allclose(projection(convert("--projection", matrix.tolist())), matrix, rtol=1e-15)
    assert np.array_equal(rotascope.figure(projection=matrix).scene.viewer.lens.matrix, matrix)


def test_a_note_says_what_the_matrix_amounts_to(convert):
    notes = convert("--projection", PRINTED)["notes"]
    assert "aspect 1.5, near 0.5, far 50" in notes and notes.count("upside down") == 1


def test_depth_from_zero_changes_a_call_and_the_meaning_of_a_matrix(convert):
    assert_allclose(projection(convert(*CALL, "--zero-to-one")), FROM_ZERO, atol=1e-6)
    answer = convert("--projection", FROM_ZERO.tolist(), "--zero-to-one", *look(4, 0), "--point", 0, 0, 3.5)
    assert_allclose(projection(answer), FROM_ZERO)
    assert "near 0.5, far 40" in answer["notes"]
    assert answer["point_in"]["ndc"][2] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--projection", np.diag((1, 1, 0, 1)).tolist()), "no inverse"),
        (("--projection", USUAL.tolist(), *CALL), "--projection"),
        (("--perspective", 50, 0, 0.5, 40), "Integer division"),
    ],
)
def test_what_is_no_lens_is_refused(run, arguments, cause):
    status, output, message = run(*arguments)
    assert (status, output) == (2, "")
    assert cause in message


@pytest.mark.parametrize(
    ("camera", "reason"),
    [(look(4, 0), None), (look(4, 9), "behind the camera"), (look(0, -1), "inside"), (look(60, 0), "past the far")],
)
def test_both_reports_say_why_the_screen_is_black(run, convert, camera, reason):
    said, (_, text, _) = convert(*camera, *CALL)["black_screen"], run(*camera, *CALL)
    if reason:
        assert reason in said and f"The screen is black. {said}" in text
    else:
        assert said is None and "black" not in text


def test_a_stand_in_is_noted_unless_an_option_sets_that_part(convert):
    code = "glm::mat4 view = glm::lookAt(glm::vec3(0, 0, 4), glm::vec3(0, 0, 0), glm::vec3(0, 1, 0));"
    assert "sets no lens" in convert("--chain", code)["notes"]
    assert "only what is within 1 of the eye" in convert("--chain", code)["notes"]
    assert "stand-in" not in convert("--chain", code, *CALL)["notes"]


@pytest.mark.parametrize("code_format", ["opengl", "glm", "numpy", "three", "eigen"])
@pytest.mark.parametrize("lens", [(*CALL, "--zero-to-one"), ("--projection", PRINTED)], ids=["from 0", "matrix"])
def test_the_code_for_a_lens_reads_back_as_that_lens(run, convert, code_format, lens):
    _, code, _ = run(*lens, "--chain", "move 1 0 0", "--to", code_format)
    assert_allclose(projection(convert("--chain", code)), projection(convert(*lens)), atol=1e-6)
