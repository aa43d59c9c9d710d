"""A 3D stage as flat shapes, in the sequence that OpenGL draws it."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array, length
from rotascope.export.clipping import Indices, Lens
from rotascope.export.shapes import Area, Facet, Polylines, Shape, Surface
from rotascope.export.visibility import Faces, twice_area
from rotascope.picture.flattening import drawn_transform
from rotascope.picture.light import brightness, normal_matrix
from rotascope.picture.picture import Line, Patch, Solid, Stage
from rotascope.picture.theme import Colour, faded

_SLIVER = 1e-3
_HALO = 10
"""A wider line is a halo round a solid. The solid hides its middle but not its sides, so it is drawn underneath."""


class _Group(NamedTuple):
    """Projected faces, their colours, and the place of each in the order that OpenGL draws them."""

    corners: Array
    colours: list[Colour]
    turns: Indices


def stage_shapes(stage: Stage) -> Iterator[Shape]:
    lens = Lens(stage)
    ghosts = [solid for solid in stage.solids if 0 < solid.colour[3] < 1]
    groups = [_far_to_near(stage, lens, [solid for solid in stage.solids if solid.colour[3] == 1])]
    groups += [_far_to_near(stage, lens, [ghost]) for ghost in ghosts]
    corners = [group.corners for group in groups] + [_patch_corners(lens, patch) for patch in stage.patches]
    starts = np.cumsum([0, *map(len, corners)]).tolist()
    turns, opaque = np.arange(starts[-1]), starts[1]
    turns[:opaque] = groups[0].turns
    faces = Faces(np.concatenate(corners), turns)

    for line in stage.lines:
        if line.width > _HALO:
            yield from _line(lens, line, faces, 0)
    yield _surface(faces, 0, groups[0].colours, 1)
    for patch, (start, end) in zip(stage.patches, itertools.pairwise(starts[len(groups) :]), strict=True):
        if parts := [part for shown in faces.visible_parts(start, end, opaque) for part in shown]:
            yield Area(parts, patch.colour)
    for line in stage.lines:
        if line.width <= _HALO:
            yield from _line(lens, line, faces, opaque)
    for ghost, group, start in zip(ghosts, groups[1:], starts[1:], strict=False):
        yield _surface(faces, start, group.colours, ghost.colour[3])


def _far_to_near(stage: Stage, lens: Lens, solids: list[Solid]) -> _Group:
    lit = [(np.zeros((0, 3, 4)), np.zeros((0, 3))), *(_lit_faces(stage, lens, solid) for solid in solids)]
    corners, colours = map(np.concatenate, zip(*lit, strict=True))
    order = np.argsort(-corners[..., 2].mean(axis=1), kind="stable")
    # Rounded to eight bits, neighbours often have the same colour and can share a shape.
    rounded = np.rint(np.minimum(colours[order], 1) * 255) / 255
    return _Group(corners[order], [(red, green, blue, 1.0) for red, green, blue in rounded.tolist()], order)


def _lit_faces(stage: Stage, lens: Lens, solid: Solid) -> tuple[Array, Array]:
    mesh, transform = solid.mesh, drawn_transform(stage, solid)
    linear = (stage.view @ transform)[:3, :3]
    corners, sources = lens.triangles((mesh.positions @ transform[:3, :3].T + transform[:3, 3])[mesh.triangles])
    # Each mirror on the way to the picture reverses the winding of front faces.
    facing = twice_area(corners) * np.linalg.slogdet(linear).sign * np.linalg.slogdet(stage.projection).sign
    culls = mesh.closed and not stage.cuts
    shown = (facing if culls else np.abs(facing)) > _SLIVER
    sources, normals = sources[shown], mesh.normals @ normal_matrix(linear).T
    normals = (normals / length(normals)[:, None])[mesh.triangles[sources]] * np.sign(facing[shown])[:, None, None]
    own = mesh.face_colours()[sources] / 255 if solid.colour[3] == 1 else 1.0
    return corners[shown], brightness(normals).mean(axis=1)[:, None] * own * solid.colour[:3]


def _patch_corners(lens: Lens, patch: Patch) -> Array:
    inner, outer = patch.inner, patch.outer
    halves = [np.stack([inner[:-1], outer[:-1], outer[1:]], 1), np.stack([inner[:-1], outer[1:], inner[1:]], 1)]
    corners, _ = lens.triangles(np.concatenate(halves))
    return corners[np.abs(twice_area(corners)) > _SLIVER]


def _surface(faces: Faces, start: int, colours: list[Colour], opacity: float) -> Surface:
    facets = []
    shown = zip(colours, faces.visible_parts(start, start + len(colours)), strict=True)
    for colour, run in itertools.groupby(shown, key=lambda face: face[0]):
        if parts := [part for _, face in run for part in face]:
            facets.append(Facet(parts, colour))
    return Surface(facets, opacity)


def _line(lens: Lens, line: Line, faces: Faces, hiders: int) -> Iterator[Polylines]:
    runs: dict[float, list[list[list[float]]]] = defaultdict(list)
    given = np.ones((len(line.segments), 2)) if line.opacity is None else line.opacity
    for segment, opacities in zip(*lens.segments(line.segments, given), strict=True):
        for start, end in faces.visible_spans(segment, hiders):
            if line.has_round_ends and (start > 0 or end < 1):
                # Where a solid cuts the line, its round end must stop at the cut.
                cap = min(line.width / 2 / max(math.dist(*segment[:, :2]), 1e-9), (end - start) / 2)
                if start > 0:
                    start += cap
                if end < 1:
                    end -= cap
            # Neither format has a cheap gradient along a stroke, so a fading line goes in short steps.
            cuts = np.linspace(start, end, 2 if line.opacity is None else 4)
            points = (segment[0] + cuts[:, None] * (segment[1] - segment[0]))[:, :2].round(2).tolist()
            for (here, there), middle in zip(itertools.pairwise(points), (cuts[1:] + cuts[:-1]) / 2, strict=True):
                opacity = round(float(np.interp(middle, (0, 1), opacities)), 1)
                if runs[opacity] and runs[opacity][-1][-1] == here:
                    runs[opacity][-1].append(there)
                else:
                    runs[opacity].append([here, there])
    for opacity, polylines in runs.items():
        if opacity:
            yield Polylines(polylines, faded(line.colour, opacity), line.width, line.has_round_ends)
