"""A 3D stage as SVG paths, in the sequence that OpenGL draws it."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from rotascope.core.arrays import Array, length
from rotascope.export.svg_marks import code, number, paint, path
from rotascope.export.visibility import Faces, twice_area
from rotascope.picture.light import brightness
from rotascope.picture.picture import Line, Patch, Solid, Stage
from rotascope.picture.theme import faded

_SEAM = 0.35
"""Faces are outlined in their own colour, or the background would show between neighbours."""
_SLIVER = 1e-3
_HALO = 10
"""A line this wide is a halo round a solid. Its middle is hidden but its sides aren't, so it goes underneath."""


def stage_elements(stage: Stage) -> Iterator[str]:
    ghosts = [solid for solid in stage.solids if 0 < solid.colour[3] < 1]
    groups = [_lit(stage, [solid for solid in stage.solids if solid.colour[3] == 1])]
    groups += [_lit(stage, [ghost]) for ghost in ghosts]
    patches = [_patch_corners(stage, patch) for patch in stage.patches]
    corners = [corners for corners, _ in groups] + patches
    faces, starts = Faces(np.concatenate(corners)), np.cumsum([0, *map(len, corners)]).tolist()
    opaque = starts[1]

    for line in stage.lines:
        if line.width > _HALO:
            yield from _line(stage, line, faces, 0)
    yield from _solid(faces, 0, groups[0][1], 1)
    for patch, (start, end) in zip(stage.patches, itertools.pairwise(starts[len(groups) :]), strict=True):
        parts = [path(part) + "Z" for index in range(start, end) for part in faces.visible_parts(index, opaque)]
        if parts:
            yield f'<path d="{"".join(parts)}" {paint("fill", patch.colour)}/>'
    for line in stage.lines:
        if line.width <= _HALO:
            yield from _line(stage, line, faces, opaque)
    for ghost, (_, colours), start in zip(ghosts, groups[1:], starts[1:], strict=False):
        yield from _solid(faces, start, colours, ghost.colour[3])


def _lit(stage: Stage, solids: list[Solid]) -> tuple[Array, list[str]]:
    """The solids' visible faces, far to near, and their colours."""
    all_corners, all_colours = [np.zeros((0, 3, 3))], [np.zeros((0, 3))]
    for mesh, transform, colour, _ in solids:
        linear = (stage.view @ transform)[:3, :3]
        corners = stage.project(mesh.positions @ transform[:3, :3].T + transform[:3, 3])[mesh.triangles]
        facing = twice_area(corners) * -np.sign(np.linalg.det(linear))
        normals = mesh.normals @ linear.T
        normals = (normals / length(normals)[:, None])[mesh.triangles] * np.sign(facing)[:, None, None]
        own = mesh.colours[mesh.triangles] / 255 if colour[3] == 1 else 1.0
        shown = (facing if mesh.closed else np.abs(facing)) > _SLIVER
        all_corners.append(corners[shown])
        all_colours.append((brightness(normals)[..., None] * own * colour[:3]).mean(axis=1)[shown])
    corners, colours = np.concatenate(all_corners), np.concatenate(all_colours)
    far_first = np.argsort(-corners[..., 2].mean(axis=1), kind="stable")
    return corners[far_first], [code(colour) for colour in colours[far_first].tolist()]


def _patch_corners(stage: Stage, patch: Patch) -> Array:
    inner, outer = stage.project(patch.inner), stage.project(patch.outer)
    corners = np.concatenate(
        [np.stack([inner[:-1], outer[:-1], outer[1:]], axis=1), np.stack([inner[:-1], outer[1:], inner[1:]], axis=1)]
    )
    return corners[np.abs(twice_area(corners)) > _SLIVER]


def _solid(faces: Faces, start: int, colours: list[str], opacity: float) -> Iterator[str]:
    yield f'<g stroke-width="{_SEAM}"' + (f' opacity="{opacity:.3g}">' if opacity < 1 else ">")
    for colour, run in itertools.groupby(enumerate(colours, start), key=lambda face: face[1]):
        if outline := "".join(path(part) + "Z" for index, _ in run for part in faces.visible_parts(index, index)):
            yield f'<path d="{outline}" fill="{colour}" stroke="{colour}"/>'
    yield "</g>"


def _line(stage: Stage, line: Line, faces: Faces, hiders: int) -> Iterator[str]:
    runs: dict[float, list[list[list[float]]]] = defaultdict(list)
    for index, segment in enumerate(stage.project(line.segments)):
        for start, end in faces.visible_spans(segment, hiders):
            # SVG has no cheap gradient along a stroke, so a fading line goes in short steps.
            cuts = np.linspace(start, end, 2 if line.opacity is None else 4)
            points = (segment[0] + cuts[:, None] * (segment[1] - segment[0]))[:, :2].round(2).tolist()
            for (here, there), middle in zip(itertools.pairwise(points), (cuts[1:] + cuts[:-1]) / 2, strict=True):
                opacity = 1 if line.opacity is None else round(float(np.interp(middle, (0, 1), line.opacity[index])), 1)
                if runs[opacity] and runs[opacity][-1][-1] == here:
                    runs[opacity][-1].append(there)
                else:
                    runs[opacity].append([here, there])
    style = f'fill="none" stroke-width="{number(line.width)}"' + (
        ' stroke-linecap="round"' if line.has_round_ends else ""
    )
    for opacity, polylines in runs.items():
        if opacity:
            yield f'<path d="{"".join(map(path, polylines))}" {paint("stroke", faded(line.colour, opacity))} {style}/>'
