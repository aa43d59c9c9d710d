"""The GLSL output, compiled and run by real OpenGL."""

import ctypes

import numpy as np
import pytest

from rotascope.exchange.code import write_code
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from tests.scene.chains import EVERY_FUNCTION, VALUED_STEPS, typed_chain

SHADER = """#version 330 core
{code}
out vec4 moved;
void main() {{ moved = mat4({name}) * vec4(equal(ivec4(gl_VertexID), ivec4(0, 1, 2, 3))); }}
"""


def columns_computed_by(source):
    """Where the shader moves each of the four unit vectors."""
    from OpenGL import GL
    from OpenGL.GL.shaders import compileShader

    program = GL.glCreateProgram()
    GL.glAttachShader(program, compileShader(source, GL.GL_VERTEX_SHADER))
    names = ctypes.cast((ctypes.c_char_p * 1)(b"moved"), ctypes.POINTER(ctypes.POINTER(ctypes.c_char)))
    GL.glTransformFeedbackVaryings(program, 1, names, GL.GL_INTERLEAVED_ATTRIBS)
    GL.glLinkProgram(program)
    GL.glUseProgram(program)

    # Drawing needs a complete framebuffer, which a context without a window lacks.
    GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, pixel := GL.glGenRenderbuffers(1))
    GL.glRenderbufferStorage(GL.GL_RENDERBUFFER, GL.GL_RGBA8, 1, 1)
    GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, GL.glGenFramebuffers(1))
    GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, GL.GL_RENDERBUFFER, pixel)

    GL.glBindVertexArray(GL.glGenVertexArrays(1))
    GL.glBindBufferBase(GL.GL_TRANSFORM_FEEDBACK_BUFFER, 0, GL.glGenBuffers(1))
    GL.glBufferData(GL.GL_TRANSFORM_FEEDBACK_BUFFER, 64, None, GL.GL_STATIC_READ)
    GL.glBeginTransformFeedback(GL.GL_POINTS)
    GL.glDrawArrays(GL.GL_POINTS, 0, 4)
    GL.glEndTransformFeedback()
    return np.frombuffer(GL.glGetBufferSubData(GL.GL_TRANSFORM_FEEDBACK_BUFFER, 0, 64), np.float32).reshape(4, 4)


@pytest.mark.parametrize(
    ("scene", "name"),
    [
        (Scene(Rotation().with_euler((20, 35, 50))), "rotation"),
        (Scene(Rotation().with_euler((1e-5, 90, 0), "ZXZ", True)), "rotation"),
        (Scene(Rotation().with_polar(30, 60, 45), pivot=(1, 2, 3), translation=(-4, 0, 0.5)), "model"),
    ],
)
def test_glsl_runs(gl_context, scene, name):
    columns = columns_computed_by(SHADER.format(code=write_code("glsl", scene), name=name))
    np.testing.assert_allclose(columns.T, scene.transform, atol=1e-6)


def test_glsl_follows_its_variables(gl_context):
    chain = typed_chain(f"let a = -0.4; let b = half*10; let half = 2; {EVERY_FUNCTION}; {'; '.join(VALUED_STEPS)}")
    columns = columns_computed_by(SHADER.format(code=write_code("glsl", Scene(chain=chain)), name="model"))
    # Mesa's asin and acos are off by up to 2e-4.
    np.testing.assert_allclose(columns.T, chain.product, atol=5e-4)
