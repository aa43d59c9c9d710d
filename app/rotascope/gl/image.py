"""Draws a Picture into an image of any size, tile by tile."""

import itertools
import math

import numpy as np
from PIL import Image

from rotascope.gl.renderer import Renderer
from rotascope.gl.surface import read_pixels, surface
from rotascope.picture.picture import Picture

_TILE, _LARGE_TILE, _MANY_FACES = 512, 1024, 100_000
"""Small tiles are quicker to set up, but each one goes through every face again."""
_SUPERSAMPLED = 4096
"""Up to this size, stages are drawn twice as large and shrunk: 16 samples a pixel, where software OpenGL has 4."""


def draw_image(renderer: Renderer, picture: Picture, size: tuple[int, int]) -> Image.Image:
    """RGB, or RGBA with straight alpha if the picture's background isn't opaque."""
    width, height = size
    scale, zoom = width / picture.width, 2 if max(size) <= _SUPERSAMPLED else 1
    most = _LARGE_TILE if picture.face_count > _MANY_FACES else _TILE
    across, down = (math.ceil(side / math.ceil(side / most)) for side in size)
    pixels = np.empty((height, width, 4), np.uint8)
    with (
        surface(across * zoom, down * zoom, samples=4) as sampled,
        surface(across, down) as tile,
    ):
        for left, bottom in itertools.product(range(0, width, across), range(0, height, down)):
            sampled.bind()
            renderer.draw_stages(picture, scale * zoom, -left * zoom, -bottom * zoom)
            renderer.resolver.resolve(sampled, tile)
            renderer.draw_marks(picture, scale, -left, -bottom)
            part = pixels[max(height - bottom - down, 0) : height - bottom, left : left + across]
            part[:] = read_pixels(part.shape[1], part.shape[0])
    if picture.background[3] == 1:
        return Image.frombytes("RGB", size, pixels.data, "raw", "RGBX")
    return Image.frombuffer("RGBa", size, pixels, "raw", "RGBa", 0, 1).convert("RGBA")
