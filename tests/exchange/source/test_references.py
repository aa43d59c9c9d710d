"""Chains and cameras against PyGLM, and against Mesa's own matrix stack."""

import re

import numpy as np
import pytest
from pyglm import glm

from rotascope.exchange.code import chain_calls, lens_call, viewer_calls
from rotascope.exchange.source import read_chain
from tests.conftest import require
from tests.exchange.source.samples import (
    assert_close,
    glm_results,
    random_chains,
    random_viewers,
    results,
)
from tests.gl.test_against_opengl import compatibility_context


def test_chains_match_pyglm():
    for chain in random_chains(300):
        assert_close(results(chain), glm_results(chain), 1e-12)


def test_cameras_and_lenses_match_pyglm():
    for viewer in random_viewers(60):
        places = (glm.dvec3(*place) for place in (viewer.eye, viewer.target, viewer.up))
        assert_close(viewer.view, np.array(glm.lookAt(*places)), 1e-13)
        first, *rest = viewer.lens.values
        lens = getattr(glm, viewer.lens.kind)(glm.radians(first) if viewer.lens.kind == "perspective" else first, *rest)
        assert_close(viewer.lens.matrix, np.array(lens), 1e-6)


def test_pyglm_code_is_read_as_pyglm_runs_it():
    code = """
tilt = glm.angleAxis(glm.radians(25), glm.normalize(glm.vec3(1, 2, 2)))
arm = glm.translate(glm.vec3(1, 0, 0.5)) * glm.mat4_cast(tilt * glm.quat(glm.vec3(0.1, 0.2, 0.3)))
aimed = glm.inverse(glm.lookAt(glm.vec3(1, 2, 3), glm.vec3(0), glm.vec3(0, 1, 0)))
model = glm.scale(aimed * glm.inverse(arm), glm.vec3(2))
model *= glm.transpose(glm.rotate(glm.pi() / 5, -glm.vec3(0, 1, 1)))
model = glm.mat4(1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 1, 0, 7, 8, 9, 1) * arm * model
"""
    variables = {"glm": glm}
    exec(code, variables)
    assert_close(read_chain(code).chain.product, np.array(variables["model"]), 1e-6)


@pytest.fixture(scope="class")
def mesa(gl_context):
    """Runs C calls. Gives GL_MODELVIEW_MATRIX at each draw and at the end, and then GL_PROJECTION_MATRIX."""
    require("Xvfb")
    from OpenGL import GL

    def run(lines):
        drawn = []
        names = {**vars(GL), "drawModel": lambda: drawn.append(GL.glGetFloatv(GL.GL_MODELVIEW_MATRIX).T)}
        code = re.sub(r"const GLfloat (\w+)\[16\] = \{(.*?)\}", r"\1 = [\2]", "\n".join(lines), flags=re.DOTALL)
        exec("glMatrixMode(GL_MODELVIEW); glLoadIdentity()\n" + code.replace("//", "#") + "\ndrawModel()", names)
        for _ in range(GL.glGetInteger(GL.GL_MODELVIEW_STACK_DEPTH) - 1):
            GL.glPopMatrix()
        return np.array(drawn), GL.glGetFloatv(GL.GL_PROJECTION_MATRIX).T

    with compatibility_context():
        yield run


class TestMesa:
    def test_plain_steps_match_the_calls_of_the_same_names(self, mesa):
        calls = {
            "rotate": "glRotatef({3}, {0}, {1}, {2});",
            "move": "glTranslatef({}, {}, {});",
            "scale": "glScalef({}, {}, {});",
            "identity": "glLoadIdentity();",
            "push": "glPushMatrix();",
            "pop": "glPopMatrix();",
            "draw": "drawModel();",
        }
        for chain in random_chains(100, (*calls, "rotate", "move"), plain=True):
            lines = [calls[step.kind].format(*step.values) for step in chain.steps]
            assert_close(results(chain), mesa(lines)[0], 1e-5)
            assert_close(results(read_chain("\n".join(lines)).chain), mesa(lines)[0], 1e-5)

    def test_the_written_calls_draw_every_kind_of_chain(self, mesa):
        for chain in random_chains(200):
            assert_close(results(chain), mesa(line.text for line in chain_calls(chain))[0], 1e-5)

    def test_lenses_match_glfrustum_and_glortho(self, mesa):
        for viewer in random_viewers(30):
            lens = viewer.lens
            call = f"glFrustum{lens.box}" if lens.kind == "perspective" else lens_call(lens)
            assert_close(lens.matrix, mesa([*viewer_calls(viewer)[:2], call, "glMatrixMode(GL_MODELVIEW)"])[1], 1e-5)
