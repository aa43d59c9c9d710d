"""The solids that a linkage is drawn with, each one unit large."""

from dataclasses import replace
from functools import cache

import numpy as np

from rotascope.picture import shapes
from rotascope.picture.mesh import Mesh, merged
from rotascope.picture.theme import Colour


@cache
def triad(colours: tuple[Colour, ...], with_y: bool) -> Mesh:
    """Arrows along X, Y and Z. As one mesh they cost a third of three."""
    arrow = shapes.lathe([(0, 0), (0.02, 0), (0.02, 0.79), (0.062, 0.79), (0, 1)], 12)
    arrows = []
    for axis, colour in enumerate(colours):
        paint = np.full_like(arrow.colours, np.rint(255 * np.array(colour[:3])))
        arrows.append(replace(arrow, colours=paint).turned(np.roll(np.eye(3), axis + 1, axis=0)))
    return merged(arrows if with_y else arrows[::2])


@cache
def hinge() -> Mesh:
    """A cylinder with chamfered rims, about Z from −1 to 1."""
    return shapes.lathe([(0, -1), (0.86, -1), (1, -0.9), (1, 0.9), (0.86, 1), (0, 1)], 24)


@cache
def sleeve() -> Mesh:
    """A box from −1 to 1."""
    corners = np.array([(-1, -1, 1), (1, -1, 1), (1, 1, 1), (-1, 1, 1)], np.float32)
    normals, white = np.tile(np.array((0, 0, 1), np.float32), (4, 1)), np.full((4, 3), 255, np.uint8)
    face = Mesh(corners, normals, white, np.array([(0, 1, 2), (0, 2, 3)], np.uint32), closed=True)
    return merged([face.turned(sign * np.roll(np.eye(3), shift, axis=0)) for shift in range(3) for sign in (1, -1)])
