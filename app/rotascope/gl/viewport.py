"""Shows a Picture in part of the window."""

from collections.abc import Iterable

from rotascope.gl.api import GL
from rotascope.gl.renderer import Renderer
from rotascope.gl.surface import Surface
from rotascope.picture.picture import Picture
from rotascope.picture.theme import Colour


class Viewport:
    """Multisampling is slow without a GPU. There a moving picture goes without it, and a resting one is kept."""

    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        self._surfaces: tuple[Surface, Surface] | None = None
        self._kept: tuple[Picture, float] | None = None

    def show(self, picture: Picture, scale: float, left: int, bottom: int, *, smooth: bool) -> None:
        if not smooth:
            self._renderer.draw(picture, scale, left, bottom)
            return
        size = (max(round(picture.width * scale), 1), max(round(picture.height * scale), 1))
        if not self._surfaces or (self._surfaces[0].width, self._surfaces[0].height) != size:
            for surface in self._surfaces or ():
                surface.close()
            self._surfaces, self._kept = (Surface(*size, samples=8), Surface(*size)), None
        sampled, finished = self._surfaces
        if not (self._kept and self._kept[0] is picture and self._kept[1] == scale):
            sampled.bind()
            self._renderer.draw_stages(picture, scale, 0, 0)
            self._renderer.resolver.resolve(sampled, finished)
            self._renderer.draw_marks(picture, scale, 0, 0)
            self._kept = picture, scale
        finished.copy_to_window(left, bottom)


Area = tuple[int, int, int, int]


def clear_window(colour: Colour) -> None:
    """Software clears a whole window much quicker than it clears the parts."""
    GL.glClearColor(*colour)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)


def clear(patches: Iterable[tuple[Colour, Area]]) -> None:
    """Fills rectangles of the window. Software clears them quicker than it draws."""
    GL.glEnable(GL.GL_SCISSOR_TEST)
    for paint, area in patches:
        GL.glScissor(*area)
        GL.glClearColor(*paint)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glDisable(GL.GL_SCISSOR_TEST)
