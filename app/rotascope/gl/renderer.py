"""Draws a Picture into the bound framebuffer, with premultiplied alpha."""

from rotascope.gl.api import GL
from rotascope.gl.ink import InkPainter
from rotascope.gl.marks import MarkPainter
from rotascope.gl.solids import SolidPainter
from rotascope.gl.surface import Resolver
from rotascope.picture.picture import Picture, Stage

_SOFTWARE = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render")


class Renderer:
    """Needs a current OpenGL 3.3 context, and lasts as long as that does."""

    def __init__(self) -> None:
        self.solids, self._ink, self._marks = SolidPainter(), InkPainter(), MarkPainter()
        self.resolver = Resolver()
        self.is_software = any(name in GL.glGetString(GL.GL_RENDERER).decode().lower() for name in _SOFTWARE)

    def draw(self, picture: Picture, scale: float, left: int = 0, bottom: int = 0) -> None:
        """Draws at `scale` pixels a point, with the picture's lower left corner on that pixel."""
        self.draw_stages(picture, scale, left, bottom)
        self.draw_marks(picture, scale, left, bottom)

    def draw_stages(self, picture: Picture, scale: float, left: int, bottom: int) -> None:
        """Draws all but the marks in front, which are smooth without multisampling."""
        area = _begin(picture, scale, left, bottom)
        red, green, blue, alpha = picture.background
        GL.glClearColor(red * alpha, green * alpha, blue * alpha, alpha)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT)
        self._marks.draw(picture.backdrop, (picture.width, picture.height), scale)
        GL.glEnable(GL.GL_DEPTH_TEST)
        GL.glDepthFunc(GL.GL_LEQUAL)
        for stage in picture.stages:
            x, y, width, height = (round(side * scale) for side in stage.rect)
            GL.glScissor(left + x, bottom + area[3] - y - height, min(width, max(area[2] - x, 0)), height)
            self._draw_stage(stage.recentred(), scale)
        GL.glDisable(GL.GL_DEPTH_TEST)
        GL.glDisable(GL.GL_SCISSOR_TEST)

    def draw_marks(self, picture: Picture, scale: float, left: int, bottom: int) -> None:
        _begin(picture, scale, left, bottom)
        self._marks.draw(picture.marks, (picture.width, picture.height), scale)
        GL.glDisable(GL.GL_SCISSOR_TEST)

    def _draw_stage(self, stage: Stage, scale: float) -> None:
        GL.glDisable(GL.GL_BLEND)
        self.solids.draw(stage, [solid for solid in stage.solids if solid.colour[3] == 1])
        GL.glEnable(GL.GL_BLEND)
        self._ink.draw(stage, scale)
        self.solids.draw(stage, [solid for solid in stage.solids if 0 < solid.colour[3] < 1])


def _begin(picture: Picture, scale: float, left: int, bottom: int) -> tuple[int, int, int, int]:
    area = (left, bottom, round(picture.width * scale), round(picture.height * scale))
    GL.glViewport(*area)
    GL.glScissor(*area)
    GL.glEnable(GL.GL_SCISSOR_TEST)
    GL.glEnable(GL.GL_BLEND)
    GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
    return area
