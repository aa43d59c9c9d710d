"""Framebuffer objects."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from rotascope.errors import MachineError
from rotascope.gl.api import GL, address, delete, integer, new
from rotascope.gl.program import Program


class Surface:
    """A colour buffer. With samples it is one to draw stages into: multisampled, and with depth."""

    def __init__(self, width: int, height: int, samples: int = 0) -> None:
        self.width, self.height = width, height
        self.id, self._buffer = new(GL.glGenFramebuffers), new(GL.glGenRenderbuffers)
        self.texture = self.samples = 0
        self.bind()
        storage, attachment = GL.GL_RGBA8, GL.GL_COLOR_ATTACHMENT0
        if samples:
            self._attach_texture(min(samples, integer(GL.glGetIntegerv, GL.GL_MAX_COLOR_TEXTURE_SAMPLES)))
            storage, attachment = GL.GL_DEPTH_COMPONENT24, GL.GL_DEPTH_ATTACHMENT
        GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, self._buffer)
        GL.glRenderbufferStorageMultisample(GL.GL_RENDERBUFFER, self.samples, storage, width, height)
        GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, attachment, GL.GL_RENDERBUFFER, self._buffer)
        if GL.glCheckFramebufferStatus(GL.GL_FRAMEBUFFER) != GL.GL_FRAMEBUFFER_COMPLETE:
            self.close()
            raise MachineError(f"The graphics driver has no room for {width}×{height} pixels. Try a smaller size.")

    def _attach_texture(self, samples: int) -> None:
        self.texture, kind = new(GL.glGenTextures), GL.GL_TEXTURE_2D_MULTISAMPLE
        GL.glBindTexture(kind, self.texture)
        GL.glTexImage2DMultisample(kind, samples, GL.GL_RGBA8, self.width, self.height, GL.GL_TRUE)
        GL.glFramebufferTexture2D(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, kind, self.texture, 0)
        # A driver may give more than was asked for.
        self.samples = integer(GL.glGetTexLevelParameteriv, kind, 0, GL.GL_TEXTURE_SAMPLES)

    def bind(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self.id)

    def copy_to_window(self, left: int, bottom: int) -> None:
        """Leaves the window bound."""
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, self.id)
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, 0)
        area = (left, bottom, left + self.width, bottom + self.height)
        GL.glBlitFramebuffer(0, 0, self.width, self.height, *area, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)

    def close(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
        delete(GL.glDeleteFramebuffers, self.id)
        delete(GL.glDeleteRenderbuffers, self._buffer)
        delete(GL.glDeleteTextures, self.texture)


class Resolver:
    """Averages samples. Software OpenGL would compile code for glBlitFramebuffer anew at every start."""

    def __init__(self) -> None:
        self._program, self._array = Program("resolve", "samples", "zoom"), new(GL.glGenVertexArrays)

    def resolve(self, sampled: Surface, target: Surface) -> None:
        """The target is as large, or half as large each way. Leaves it bound."""
        target.bind()
        GL.glViewport(0, 0, target.width, target.height)
        GL.glDisable(GL.GL_BLEND)
        self._program.use()
        GL.glUniform1i(self._program.at["samples"], sampled.samples)
        GL.glUniform1i(self._program.at["zoom"], sampled.width // target.width)
        GL.glBindTexture(GL.GL_TEXTURE_2D_MULTISAMPLE, sampled.texture)
        GL.glBindVertexArray(self._array)
        GL.glDrawArrays(GL.GL_TRIANGLES, 0, 3)


@contextmanager
def surface(width: int, height: int, samples: int = 0) -> Iterator[Surface]:
    made = Surface(width, height, samples)
    try:
        yield made
    finally:
        made.close()


def read_pixels(width: int, height: int) -> NDArray[np.uint8]:
    """The bound framebuffer's lower left corner as RGBA, top row first."""
    pixels = np.empty((height, width, 4), np.uint8)
    GL.glPixelStorei(GL.GL_PACK_ALIGNMENT, 1)
    GL.glReadPixels(0, 0, width, height, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, address(pixels))
    return pixels[::-1]
