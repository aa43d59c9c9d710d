"""Builds the models in `assets/models/` from their lists of parts.

A part is a skin stretched over cross-sections. It gives them in one of two ways:

- `profile`, `plane` and `stations`: a named outline lies in a plane such as "xy", and each station is its centre
  x, y, z and its half sizes along the plane's two axes.
- `path`, `normal` and `size`: a bar of that width and height follows a path that lies flat under the normal.

`colours` has one colour for each stretch between sections; the last serves for any that remain. `under` colours the
grey faces that look down. `mirror` repeats the part across the named axes, and `mirrored_colours` is for the copies.
"""

import json
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from rotascope.core.arrays import Array, length
from rotascope.picture.mesh import Mesh
from rotascope.resources import ASSETS


def _round(sides: int) -> Array:
    angles = (np.arange(sides) + 0.5) * 2 * np.pi / sides
    return np.column_stack([np.cos(angles), np.sin(angles)])


_PROFILES = {
    "round": _round(12),
    "disc": _round(24),
    "square": np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]),
    "bevelled": np.array(
        [(1, 0.86), (0.86, 1), (-0.86, 1), (-1, 0.86), (-1, -0.86), (-0.86, -1), (0.86, -1), (1, -0.86)]
    ),
    "aerofoil": np.array([(1, 0), (0.7, 0.8), (0.1, 1), (-1, 0), (0.1, -0.7), (0.7, -0.6)]),
}

_AXIS_TINTS = (("E07B35", "2FA584", "3C86B8"), ("E8975C", "66C4A8", "74B2DC"))
"""The paints that mark a model's X, Y and Z, deep and pale."""


@cache
def built_in_model(name: str) -> Mesh:
    """Flat-shaded, with its farthest vertex at distance 1 from the origin."""
    parts = json.loads((ASSETS / "models" / f"{name}.json").read_text(encoding="utf-8"))
    skins = [_skin(sections, colours, part.get("under")) for part in parts for sections, colours in _copies(part)]
    corners, normals, colours = (np.concatenate(arrays) for arrays in zip(*skins, strict=True))
    positions = corners.reshape(-1, 3) / length(corners).max()
    return Mesh(
        positions.astype(np.float32),
        np.repeat(normals, 3, axis=0).astype(np.float32),
        np.repeat(colours, 3, axis=0).astype(np.uint8),
        np.arange(len(positions), dtype=np.uint32).reshape(-1, 3),
        closed=True,
    )


def repainted(mesh: Mesh, basis: Array) -> Mesh:
    """Gives the left, top and nose the colours of the axes that `basis` turns them onto."""
    colours = mesh.colours.copy()
    for codes in _AXIS_TINTS:
        tints = np.array([list(bytes.fromhex(code)) for code in codes])
        for tint, axis in zip(tints, np.abs(basis).argmax(axis=0), strict=True):
            colours[(mesh.colours == tint).all(axis=1)] = tints[axis]
    return replace(mesh, colours=colours)


def _copies(part: dict[str, Any]) -> list[tuple[Array, list[str]]]:
    copies = [(_bar(part) if "path" in part else _stations(part), part["colours"])]
    for letter in part.get("mirror", ""):
        flip = np.where(np.array(list("xyz")) == letter, -1, 1)
        copies += [(sections * flip, part.get("mirrored_colours", colours)) for sections, colours in copies]
    return copies


def _stations(part: dict[str, Any]) -> Array:
    stations = np.array(part["stations"], dtype=float)[:, None]
    plane = np.eye(3)[["xyz".index(letter) for letter in part["plane"]]]
    return stations[..., :3] + (_PROFILES[part["profile"]] * stations[..., 3:]) @ plane


def _bar(part: dict[str, Any]) -> Array:
    path, normal, (width, height) = np.array(part["path"], dtype=float), np.array(part["normal"]), part["size"]
    sides = np.cross(normal, np.diff(path, axis=0))
    sides /= length(sides)[:, None]
    before, after = np.vstack([sides[:1], sides]), np.vstack([sides, sides[-1:]])
    mitres = (before + after) / (1 + (before * after).sum(axis=1, keepdims=True))
    corners = _PROFILES["square"] * (width / 2, height / 2)
    return path[:, None] + corners[:, :1] * mitres[:, None] + corners[:, 1:] * normal


def _skin(sections: Array, codes: list[str], under: str | None) -> tuple[Array, Array, Array]:
    """Outward-facing triangles, their normals and their colours."""
    ends = [np.broadcast_to(section.mean(axis=0), (1, *section.shape)) for section in (sections[0], sections[-1])]
    rings = np.concatenate([ends[0], sections, ends[1]])
    beside = np.roll(rings, -1, axis=1)
    quads = np.stack([rings[:-1], beside[:-1], beside[1:], rings[1:]], axis=2)
    normals = np.cross(quads[:, :, 2] - quads[:, :, 0], quads[:, :, 3] - quads[:, :, 1])
    if (normals * quads.mean(axis=2)).sum() < 0:
        quads, normals = quads[:, :, ::-1], -normals
    normals /= np.maximum(length(normals), 1e-12)[..., None]
    palette = np.array([list(bytes.fromhex(code[1:])) for code in codes])
    stretch = np.clip(np.arange(len(quads)) - 1, 0, min(len(palette), len(sections) - 1) - 1)
    colours = np.repeat(palette[stretch][:, None], quads.shape[1], axis=1)
    if under:
        grey = np.ptp(colours, axis=-1) < 40
        colours[(normals[..., 1] < -0.3) & grey] = list(bytes.fromhex(under[1:]))
    corners = quads[:, :, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    solid = length(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) > 1e-12
    normals, colours = (np.repeat(of_quads.reshape(-1, 3), 2, axis=0) for of_quads in (normals, colours))
    return corners[solid], normals[solid], colours[solid]
