"""Framebuffer objects."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray
from OpenGL import GL

from rotascope.errors import MachineError


class Surface:
    """A colour buffer. With samples it is one to draw stages into: multisampled, and with depth."""

    def __init__(self, width: int, height: int, samples: int = 0) -> None:
        self.width, self.height = width, height
        self.id = int(GL.glGenFramebuffers(1))
        self._buffers = []
        self.bind()
        attachments = [(GL.GL_RGBA8, GL.GL_COLOR_ATTACHMENT0), (GL.GL_DEPTH_COMPONENT24, GL.GL_DEPTH_ATTACHMENT)]
        allowed = min(samples, int(GL.glGetIntegerv(GL.GL_MAX_SAMPLES)))
        for storage, attachment in attachments if samples else attachments[:1]:
            self._buffers.append(int(GL.glGenRenderbuffers(1)))
            GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, self._buffers[-1])
            GL.glRenderbufferStorageMultisample(GL.GL_RENDERBUFFER, allowed, storage, width, height)
            GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, attachment, GL.GL_RENDERBUFFER, self._buffers[-1])
        if GL.glCheckFramebufferStatus(GL.GL_FRAMEBUFFER) != GL.GL_FRAMEBUFFER_COMPLETE:
            self.close()
            raise MachineError(f"The graphics driver has no room for {width}×{height} pixels. Try a smaller size.")

    def bind(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self.id)

    def copy_to(self, target: int, left: int = 0, bottom: int = 0, shrink: int = 1) -> None:
        """Resolves the samples, or with `shrink` = 2 averages four pixels into one. Leaves the target bound."""
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, self.id)
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, target)
        GL.glBlitFramebuffer(
            *(0, 0, self.width, self.height),
            *(left, bottom, left + self.width // shrink, bottom + self.height // shrink),
            GL.GL_COLOR_BUFFER_BIT,
            GL.GL_NEAREST if shrink == 1 else GL.GL_LINEAR,
        )
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, target)

    def close(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
        GL.glDeleteFramebuffers(1, [self.id])
        GL.glDeleteRenderbuffers(len(self._buffers), self._buffers)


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
    GL.glReadPixels(0, 0, width, height, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels)
    return pixels[::-1]
