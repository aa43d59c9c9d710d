"""Meshes and line segments for arrows, rings, dots and grids."""

from dataclasses import replace
from functools import cache

import numpy as np

from rotascope.picture.mesh import Mesh, merged
from rotascope.picture.picture import Array


def lathe(outline: list[tuple[float, float]], sides: int, *, smooth: bool = False) -> Mesh:
    """A white solid: an outline of (radius, z), from its lowest point outwards and upwards, turned about Z."""
    points = np.array(outline, dtype=float)
    edges = np.stack([points[:-1], points[1:]], axis=1)
    if smooth:
        # The outline of a ball: each point's normal is its direction from the centre.
        outward = edges
    else:
        across, along = np.diff(points, axis=0).T
        perpendiculars = np.column_stack([along, -across])
        outward = np.stack([perpendiculars, perpendiculars], axis=1)
    around = circle(sides)[:-1, :2]

    def swept(profile: Array) -> Array:
        flat = profile.reshape(-1, 1, 2)
        return np.concatenate([flat[..., :1] * around, np.repeat(flat[..., 1:], sides, axis=1)], axis=2).reshape(-1, 3)

    positions, normals = swept(edges), swept(outward / np.linalg.norm(outward, axis=-1, keepdims=True))
    low = np.arange(len(edges))[:, None] * 2 * sides + np.arange(sides)
    beside = np.roll(low, -1, axis=1)
    lower = np.stack([low, beside, beside + sides], axis=-1)[edges[:, 0, 0] > 1e-9]
    upper = np.stack([low, beside + sides, low + sides], axis=-1)[edges[:, 1, 0] > 1e-9]
    triangles = np.concatenate([lower, upper]).reshape(-1, 3).astype(np.uint32)
    white = np.full(positions.shape, 255, np.uint8)
    return Mesh(positions.astype(np.float32), normals.astype(np.float32), white, triangles, closed=True)


@cache
def circle(sides: int) -> Array:
    """The unit circle about Z, with its first point repeated."""
    angles = np.linspace(0, 2 * np.pi, sides + 1)
    return np.column_stack([np.cos(angles), np.sin(angles), np.zeros(sides + 1)])


@cache
def arrow() -> Mesh:
    """The arrow runs from the origin to (0, 0, 1)."""
    return lathe([(0, 0), (0.0095, 0), (0.0095, 0.88), (0.034, 0.88), (0, 1)], 20)


@cache
def rod() -> Mesh:
    """Radius 1, from the origin to (0, 0, 1)."""
    return lathe([(0, 0), (1, 0), (1, 1), (0, 1)], 14)


@cache
def cone() -> Mesh:
    """Length 1, with its tip at the origin, pointing along +Z."""
    return lathe([(0, -1), (0.34, -1), (0, 0)], 24)


@cache
def ball() -> Mesh:
    return lathe([(np.sin(angle), -np.cos(angle)) for angle in np.linspace(0, np.pi, 11)], 20, smooth=True)


@cache
def gimbal_ring(radius: float, dashed: bool = False) -> Mesh:
    """A ring about Z."""
    inner, outer, half, sides = radius - 0.011, radius + 0.011, 0.013, 72
    ring = lathe([(inner, -half), (outer, -half), (outer, half), (inner, half), (inner, -half)], sides)
    if not dashed:
        return ring
    side_of_triangle = np.arange(len(ring.triangles)) % sides
    return replace(ring, triangles=ring.triangles[side_of_triangle % 3 != 0], closed=False)


@cache
def bearings(seat: float) -> Mesh:
    """The two ends of an axle along Z, each with a knob at `seat` from the origin."""
    end = lathe(
        [
            (0, seat - 0.13),
            (0.011, seat - 0.13),
            (0.011, seat - 0.025),
            (0.028, seat - 0.025),
            (0.028, seat + 0.025),
            (0, seat + 0.025),
        ],
        10,
    )
    return merged([end, end.turned(np.diag((1.0, -1.0, -1.0)))])


def solid_path(points: Array) -> Array:
    """A path's (segments, 2, 3)."""
    segments = np.empty((len(points) - 1, 2, 3))
    segments[:, 0], segments[:, 1] = points[:-1], points[1:]
    return segments


def dashed_path(points: Array) -> Array:
    """Every other segment of a path."""
    return points[: len(points) // 2 * 2].reshape(-1, 2, 3)


@cache
def steps(count: int) -> Array:
    """A column of `count` + 1 even fractions from 0 to 1."""
    return np.linspace(0, 1, count + 1)[:, None]


def grid_disc(centre: tuple[float, float], radius: float, spacing: float) -> tuple[Array, Array]:
    """The segments of a grid in the plane y = 0 within a disc, and opacities that fade towards its rim."""
    segments, opacities = [], []
    for across, (here, there) in enumerate((centre, centre[::-1])):
        places = np.arange(np.ceil((here - radius) / spacing), (here + radius) / spacing) * spacing
        reach = np.sqrt(np.maximum(radius**2 - (places - here) ** 2, 0))[:, None] * (-1, -0.55, 0, 0.55, 1)
        points = np.zeros((*reach.shape, 3))
        points[..., 2 * across], points[..., 2 - 2 * across] = places[:, None], there + reach
        fade = np.maximum(1 - (reach**2 + (places[:, None] - here) ** 2) / radius**2, 0)
        segments.append(np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 3))
        opacities.append(np.stack([fade[:, :-1], fade[:, 1:]], axis=2).reshape(-1, 2))
    return np.concatenate(segments), np.concatenate(opacities)
