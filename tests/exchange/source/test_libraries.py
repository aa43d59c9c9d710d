"""Random programs, run by the libraries themselves. Rotascope gives the same matrix, or refuses.

`pytest -m "" -s` on this file prints how many were read, refused and wrong.
"""

import re
from contextlib import suppress
from itertools import product
from random import Random

import numpy as np
import pytest

from rotascope.errors import InputError
from rotascope.exchange.source import read_chain
from rotascope.scene.value_edits import with_numbers
from rotascope.scene.viewer import Viewer
from tests.exchange.source import grammars
from tests.exchange.source.real_libraries import in_python, under_node, with_cglm, with_eigen, with_glm

ELEMENTS = "return Array.from(model.elements ?? model);"
LIBRARIES = {
    "numpy": (grammars.NUMPY, in_python, 1e-8),
    "scipy": (grammars.SCIPY, in_python, 1e-8),
    "pyglm": (grammars.PYGLM, in_python, 2e-3),
    "three-matrices": (grammars.THREE_MATRICES, under_node(ELEMENTS), 1e-8),
    "three-objects": (
        grammars.THREE_OBJECTS,
        under_node("model.updateWorldMatrix(true, false); return model.matrixWorld.elements;"),
        1e-6,
    ),
    "gl-matrix": (grammars.GL_MATRIX, under_node(ELEMENTS), 2e-4),
    "cglm": (grammars.CGLM, with_cglm, 2e-4),
    "glm": (grammars.GLM, with_glm(), 2e-3),
    "eigen": (grammars.EIGEN, with_eigen, 1e-8),
}
"""Each with the error that its own arithmetic may have, relative to the largest number."""
COMPILED = ("cglm", "glm", "eigen")
"""These take seconds to compile, so only the sweep has them."""
WRITTEN, SLID = {"angle": 0.7, "reach": 1.3}, {"angle": 0.35, "reach": 0.9}


def is_close(found, expected, precision):
    return np.abs(found - expected).max() <= precision * np.abs(expected).max()


def is_comparable(matrix):
    """Rounding decides what a library makes of a matrix that is nearly flat."""
    return np.isfinite(matrix).all() and np.linalg.cond(matrix[:3, :3]) < 1e3


@pytest.mark.parametrize(
    ("name", "count"),
    [
        *((name, 21) for name in LIBRARIES if name not in COMPILED),
        *(pytest.param(name, 100 if name in COMPILED else 300, marks=pytest.mark.sweep) for name in LIBRARIES),
    ],
)
def test_programs_and_their_sliders_match_the_library(name, count, tmp_path):
    grammar, run, precision = LIBRARIES[name]
    programs = grammar.programs(count, seed=count)
    texts = [grammar.text(statements, **WRITTEN) for statements in programs]
    chains = {}
    for index, text in enumerate(texts):
        try:
            program = read_chain(text)
        except InputError:
            continue
        assert not program.unset, text
        chains[index] = program.chain
    # Moving the sliders must do what editing those numbers in the code does.
    moves = {index: {name: SLID[name] for name in SLID if name in chain.numbers} for index, chain in chains.items()}
    edited = [grammar.text(programs[index], **(WRITTEN | move)) for index, move in moves.items()]
    results = run(texts + edited, tmp_path)
    compared, slid, wrong = 0, 0, []
    for (index, chain), after in zip(chains.items(), results[count:], strict=True):
        if not is_comparable(results[index]):
            continue
        compared += 1
        if not is_close(chain.product, results[index], precision):
            wrong.append(texts[index])
        elif moves[index] and is_comparable(after):
            slid += 1
            if not is_close(with_numbers(chain, moves[index]).product, after, precision):
                wrong.append(f"With {moves[index]}:\n{texts[index]}")
    refused = sum(is_comparable(results[index]) for index in range(count) if index not in chains)
    print(f"\n{name}: {compared} read, {slid} of them with sliders, {refused} refused, {len(wrong)} wrong")
    assert not wrong, min(wrong, key=len)
    assert compared > 0.8 * count
    assert slid > 0.25 * count


@pytest.mark.parametrize("name", LIBRARIES)
@pytest.mark.parametrize("count", [1, pytest.param(12, marks=pytest.mark.sweep)])
def test_an_unknown_call_or_edit_is_never_passed_over(name, count):
    grammar, random = LIBRARIES[name][0], Random(count)
    for statements, slip in product(grammar.programs(count, seed=3), re.split(r" \| |\n", grammar.slips)):
        text = grammar.text([*statements, slip], **WRITTEN)
        with suppress(InputError):
            assert read_chain(text).unset, text
        # One unknown number does no harm where a later statement overwrites it.
        if not any(word in slip for word in ("pick() * 2", "where()")):
            place = random.randint(1, len(statements))
            with suppress(InputError):
                assert read_chain(grammar.text([*statements[:place], slip, *statements[place:]], **WRITTEN)).unset, slip


LOOK = "glm::vec3(2, 1, -6), glm::vec3(0, 0.5f, 0), glm::vec3(0, 1, 0)"
GLM_LENSES = {
    "perspective": "glm::radians(50.0f), 1.5f, 0.5f, 30.0f",
    "perspectiveFov": "0.9f, 640.0f, 400.0f, 0.5f, 30.0f",
    "frustum": "-1.0f, 1.0f, -0.5f, 0.5f, 0.5f, 30.0f",
    "ortho": "-1.0f, 3.0f, -2.0f, 0.5f, 0.5f, 30.0f",
}


def seen_through(text):
    program = read_chain(text)
    return program.lens.matrix @ Viewer(*program.look_at).view


@pytest.mark.sweep
@pytest.mark.parametrize(
    "switches", [(), ("LEFT_HANDED",), ("DEPTH_ZERO_TO_ONE",), ("LEFT_HANDED", "DEPTH_ZERO_TO_ONE")]
)
def test_glms_cameras_follow_its_switches(switches, tmp_path):
    head = "".join(f"#define GLM_FORCE_{switch}\n" for switch in switches)
    spaces = ("", "RH", "LH", "ZO", "NO", "RH_ZO", "LH_NO")
    lenses = [f"glm::{name}{space}({numbers})" for name, numbers in GLM_LENSES.items() for space in spaces]
    texts = [
        f"glm::mat4 proj = {lens};\n{edit}\nglm::mat4 model = proj * glm::lookAt{hand}({LOOK});"
        for lens in (*lenses, "glm::ortho(0.0f, 4.0f, 3.0f, 0.0f)")
        for hand, edit in (("", ""), ("LH", ""), ("RH", "proj[1][1] *= -1;"))
    ]
    for text, expected in zip(texts, with_glm(head)(texts, tmp_path), strict=True):
        assert is_close(seen_through(head + text), expected, 1e-5), text


def test_the_cameras_of_three_and_gl_matrix(tmp_path):
    cameras = (
        "PerspectiveCamera(55, 16 / 9, 0.5, 200)",
        "PerspectiveCamera()",
        "OrthographicCamera(-2, 3, 2, -1, 1, 9)",
    )
    edits = (
        "camera.position.set(4, 3, 8); camera.lookAt(0, 1, 0);",
        "camera.lookAt(1, 1, -3); camera.position.z = 5;",
        "camera.position.y = 9; camera.lookAt(0, 0, 0);",
        "camera.up.set(0, 0, 1); camera.position.x = 4; camera.lookAt(new THREE.Vector3()); camera.rotateZ(0.3);",
        "camera.zoom = 2; camera.far = 50; camera.updateProjectionMatrix();",
        "camera.far = 50;",
        "const rig = new THREE.Group().add(camera); rig.rotation.y = 1; camera.position.z = 3; camera.lookAt(1, 1, 1);",
    )
    texts = [f"const camera = new THREE.{camera};\n{edit}" for camera, edit in product(cameras, edits)]
    result = (
        "camera.updateWorldMatrix(true); return camera.projectionMatrix.multiply(camera.matrixWorldInverse).elements;"
    )
    for text, expected in zip(texts, under_node(result)(texts, tmp_path), strict=True):
        assert is_close(seen_through(text), expected, 1e-9), text
    lenses = ("perspective(p, 0.8, 2, 1, 9)", "perspectiveZO(p, 0.8, 2, 1, 9)", "frustum(p, -1, 2, -1, 3, 1, 9)")
    look = "mat4.lookAt(mat4.create(), [1, 2, 3], [0, 0, 1], [0, 1, 0])"
    texts = [
        f"const p = mat4.create(); mat4.{lens};\nconst model = mat4.multiply(mat4.create(), p, {look});"
        for lens in (*lenses, "ortho(p, -1, 2, -1, 3, 1, 9)", "orthoZO(p, -1, 2, -1, 3, 1, 9)")
    ]
    for text, expected in zip(texts, under_node(ELEMENTS)(texts, tmp_path), strict=True):
        assert is_close(seen_through(text), expected, 1e-5), text
