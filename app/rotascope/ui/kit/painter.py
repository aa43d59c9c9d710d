"""Draws the `imgui` binding's vertex lists.

Its own renderer saves and restores all of OpenGL's state, and filters an RGBA atlas. Without a GPU that is a fifth
of a frame.
"""

import ctypes
from collections.abc import Sequence

from rotascope.gl.api import GL, new
from rotascope.gl.program import Program, load_coverage

Memory = tuple[int, int]
"""An address, and how many items are there."""
DrawList = tuple[Memory, Memory, list[tuple[Sequence[float], int]]]
"""Vertices, 32-bit indices, and each command's clip rectangle and count of indices."""
_VERTEX = 20


class PanelPainter:
    def __init__(self) -> None:
        self._program, self._texture = Program("panel", "half_size"), new(GL.glGenTextures)
        self._array, self._vertices = new(GL.glGenVertexArrays), new(GL.glGenBuffers)
        GL.glBindVertexArray(self._array)
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, self._vertices)
        GL.glBindBuffer(GL.GL_ELEMENT_ARRAY_BUFFER, new(GL.glGenBuffers))
        for location, (size, kind) in enumerate(((2, GL.GL_FLOAT), (2, GL.GL_FLOAT), (4, GL.GL_UNSIGNED_BYTE))):
            GL.glEnableVertexAttribArray(location)
            GL.glVertexAttribPointer(location, size, kind, size == 4, _VERTEX, ctypes.c_void_p(8 * location))

    def set_glyphs(self, width: int, height: int, coverage: bytes) -> None:
        load_coverage(self._texture, width, height, coverage)

    def draw(self, lists: list[DrawList], size: Sequence[float], density: float) -> None:
        width, height = round(size[0] * density), round(size[1] * density)
        self._program.use()
        GL.glUniform2f(self._program.at["half_size"], size[0] / 2, size[1] / 2)
        GL.glViewport(0, 0, width, height)
        GL.glBindVertexArray(self._array)
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, self._vertices)
        GL.glBindTexture(GL.GL_TEXTURE_2D, self._texture)
        GL.glEnable(GL.GL_BLEND)
        GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
        GL.glEnable(GL.GL_SCISSOR_TEST)
        for (vertices, vertex_count), (indices, index_count), commands in lists:
            GL.glBufferData(GL.GL_ARRAY_BUFFER, vertex_count * _VERTEX, ctypes.c_void_p(vertices), GL.GL_STREAM_DRAW)
            GL.glBufferData(GL.GL_ELEMENT_ARRAY_BUFFER, index_count * 4, ctypes.c_void_p(indices), GL.GL_STREAM_DRAW)
            offset = 0
            for clip, count in commands:
                left, top, right, bottom = (round(edge * density) for edge in clip)
                if count and right > left and bottom > top:
                    GL.glScissor(left, height - bottom, right - left, bottom - top)
                    GL.glDrawElements(GL.GL_TRIANGLES, count, GL.GL_UNSIGNED_INT, ctypes.c_void_p(offset))
                offset += 4 * count
        GL.glDisable(GL.GL_SCISSOR_TEST)
