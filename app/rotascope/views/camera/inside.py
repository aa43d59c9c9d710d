"""What the camera sees, drawn with exactly its View and projection."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.transform import placed
from rotascope.picture import blocks
from rotascope.picture.picture import Box, Line, Rect
from rotascope.picture.theme import THEMES, faded
from rotascope.scene.rotation import vector
from rotascope.scene.viewer import Lens
from rotascope.views.camera.ground import ground
from rotascope.views.camera.numbers import Followed
from rotascope.views.camera.rig import RIM, Rig, copies_of
from rotascope.views.camera.sight import Sight
from rotascope.views.parts.framing import Bounds
from rotascope.views.parts.sheet import LEGIBLE, Sheet
from rotascope.views.parts.space import Space

_SCREEN = THEMES["dark"]
"""The picture is dark in both themes, as a cleared screen is."""
_BLACK = (0.04, 0.05, 0.07, 1.0)
_POINTS_A_UNIT = 95
"""What `Space.unit` spans on the page, which sets the size of the point's dot."""


def draw(sheet: Sheet, rect: Rect, rig: Rig, model: Array, point: Followed | None, sight: Sight) -> None:
    scene, lens = sheet.scene, _for_opengl(rig.viewer.lens)
    sheet.backdrop.append(Box(*rect, _BLACK))
    sheet.marks.append(Box(*rect.inset(-1, -1, -1, -1), sheet.theme.ghost, 1, outline=1.5))
    matrices = rig.view, _viewport(rect, sheet.canvas.width, sheet.canvas.height) @ lens
    bounds = Bounds(vector(model[:3, 3]), rig.radius)
    # The grid has a stage of its own underneath, so that it never rules lines across the model.
    floor, space = (Space(sheet, rect, bounds=bounds, matrices=matrices) for _ in range(2))
    if scene.shows("grid") and sight.is_seen:
        segments, opacity = ground(rig, scene.tool)
        floor.stage.lines.append(Line(segments, faded(_SCREEN.world, 0.55), 1, opacity, "grid"))
    space.theme, space.stage.cuts = _SCREEN, True
    space.model(model, "seen")
    for copy in copies_of(scene):
        space.model(copy, "seen copy")
    if point and point.pixel is not None:
        space.unit = _POINTS_A_UNIT * point.clip[3] * 2 / (max(math.hypot(*lens[1, :3]), 1e-9) * rect.height)
        space.dot(point.world, _SCREEN.warning, "P seen", ringed=True)
        space.keep_clear(point.world + 0.08 * space.unit * RIM)
        space.label("P", point.world, _SCREEN.warning, model[:3, 3], priority=0)
    if not sight.is_seen and scene.shows("labels"):
        # From inside the model, its back faces would be behind the words.
        sheet.marks.append(Box(*rect, faded(_BLACK, 0.8)))
    space.finish(*_put_words(sheet, rect, sight))


def _for_opengl(lens: Lens) -> Array:
    """The lens with depth from −1 to 1. Reversed depth from 0 to 1 is drawn with the depth test that goes with it."""
    if not lens.zero_to_one:
        return lens.matrix
    x, y, z, w = lens.matrix
    is_reversed = lens.optics is not None and lens.optics.is_perspective and lens.optics.near > lens.optics.far
    return np.array([x, y, w - 2 * z if is_reversed else 2 * z - w, w])


def _viewport(rect: Rect, width: float, height: float) -> Array:
    """Does the job of glViewport: it fits NDC's square to one part of the page, and leaves depth alone."""
    middle = (rect.x + rect.right) / width - 1, 1 - (rect.y + rect.bottom) / height, 0
    return placed(np.diag((rect.width / width, rect.height / height, 1)), middle)


def _put_words(sheet: Sheet, rect: Rect, sight: Sight) -> list[Rect]:
    """Why the screen is black, in its middle, or which plane cuts the model, at its foot."""
    width = max(0.8 * rect.width, min(rect.width - 8, 200))
    if not (sight.words and sheet.scene.shows("labels")):
        return []
    if sight.is_seen:
        choices = [blocks.plate(blocks.words(sight.words, 12, _SCREEN.text), faded(_BLACK, 0.8), 5, 1, 4)]
    else:
        question = blocks.paragraph("Why is my screen black?", 15, _SCREEN.warning, width, "centre")
        choices = [blocks.paragraph(sight.words, size, _SCREEN.text, width, "centre") for size in (14, LEGIBLE)]
        choices.insert(0, blocks.column([question, choices[0]], 6, "centre"))
    for block in choices:
        if block.width <= rect.width - 4 and block.height <= rect.height * (0.2 if sight.is_seen else 1):
            top = rect.bottom - block.height - 4 if sight.is_seen else rect.y + (rect.height - block.height) / 2
            return [sheet.put(block, rect.x + (rect.width - block.width) / 2, top)]
    return []
