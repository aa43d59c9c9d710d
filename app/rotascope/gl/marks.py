"""Draws a picture's text, boxes and strokes in one batch."""

import itertools
import math
import struct
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from rotascope.gl.api import GL
from rotascope.gl.glyphs import AtlasFull, GlyphAtlas
from rotascope.gl.program import Program, Stream
from rotascope.picture.picture import Box, Mark, Stroke, Text

_QUAD = struct.Struct("8f")


class MarkPainter:
    def __init__(self) -> None:
        self._program, self._stream, self._atlas = Program("mark", "half_size"), Stream(4, 4, 4), GlyphAtlas()

    def draw(self, marks: list[Mark], size: tuple[float, float], scale: float) -> None:
        if not marks:
            return
        vertices = self._vertices(marks, scale)
        self._program.use()
        GL.glUniform2f(self._program.at["half_size"], size[0] * scale / 2, size[1] * scale / 2)
        GL.glBindTexture(GL.GL_TEXTURE_2D, self._atlas.texture)
        self._stream.draw(vertices)

    def _vertices(self, marks: list[Mark], scale: float, retried: bool = False) -> NDArray[np.float32]:
        shapes: list[bytes] = []
        styles: list[float] = []
        try:
            for mark in marks:
                if isinstance(mark, Text):
                    shapes.append(self._atlas.run(mark.text, mark.size * scale, mark.align, mark.bold))
                    styles += (round(mark.x * scale), round(mark.y * scale), *mark.colour)
                else:
                    shapes.append(_box(mark, scale) if isinstance(mark, Box) else _stroke(mark, scale))
                    styles += (0, 0, *mark.colour)
        except AtlasFull:
            # Glyphs of earlier pictures go first. Only a picture that fills it alone makes it grow.
            self._atlas.clear(self._atlas.side * (2 if retried else 1))
            return self._vertices(marks, scale, retried=True)
        spread = np.repeat(
            np.array(styles, np.float32).reshape(-1, 6), [len(shape) // _QUAD.size for shape in shapes], 0
        )
        quads = np.empty((len(spread), 12), np.float32)
        quads[:, :8], quads[:, 8:] = np.frombuffer(b"".join(shapes), np.float32).reshape(-1, 8), spread[:, 2:]
        quads[:, :2] += spread[:, :2]
        return np.repeat(quads, 6, axis=0)


@lru_cache(256)
def _box(box: Box, scale: float) -> bytes:
    if box.outline and min(box.width, box.height) > 6 * box.radius:
        # As one quad, all of a large frame's empty middle would be shaded too.
        return _stroke(Stroke(_rim(box), box.colour, box.outline), scale)
    across, down = box.width * scale / 2, box.height * scale / 2
    radius = max(min(box.radius * scale, across, down), 0)
    return _QUAD.pack(box.x * scale + across, box.y * scale + down, across, down, 1, 0, radius, box.outline * scale)


def _rim(box: Box) -> tuple[tuple[float, float], ...]:
    left, right = box.x + box.radius, box.x + box.width - box.radius
    top, bottom, radius = box.y + box.radius, box.y + box.height - box.radius, box.radius - box.outline / 2
    points = [
        (x + radius * math.cos(turn), y + radius * math.sin(turn))
        for quarter, (x, y) in enumerate(((right, bottom), (left, bottom), (left, top), (right, top)))
        for turn in ((quarter + step / 6) * math.pi / 2 for step in range(7))
    ]
    return (*points, points[0])


@lru_cache(256)
def _stroke(stroke: Stroke, scale: float) -> bytes:
    """Each segment is a box with round ends."""
    radius, half, quads = stroke.width * scale / 2, scale / 2, []
    for (x0, y0), (x1, y1) in itertools.pairwise(stroke.points):
        span = math.hypot(x1 - x0, y1 - y0)
        across, down = ((x1 - x0) / span, (y1 - y0) / span) if span else (1, 0)
        quads.append(
            _QUAD.pack((x0 + x1) * half, (y0 + y1) * half, span * half + radius, radius, across, down, radius, 0)
        )
    return b"".join(quads)
