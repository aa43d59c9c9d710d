"""The Camera view's cards: the matrices, the followed point in every space, and aiming beside look-at."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.projection import look_at
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Stroke, Text
from rotascope.picture.theme import THEMES, Colour, Theme, faded
from rotascope.scene.rotation import exact
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens, Viewer
from rotascope.scene.viewer_edits import viewer_of
from rotascope.text.numbers import MINUS, fixed
from rotascope.views.camera.rig import Moment
from rotascope.views.camera.sight import viewport
from rotascope.views.parts.cards import Card
from rotascope.views.parts.sheet import LEGIBLE, Sheet

_SIZE = 12.0
_SPACES = ("object", "world", "eye", "clip", "NDC", "pixel")
_STAGES = ("Model", "View", "Projection", "÷ w", "viewport")
_CALLS = {"perspective": "gluPerspective", "frustum": "glFrustum", "ortho": "glOrtho"}
_ALIGNED = 0.99995


class Followed(NamedTuple):
    """One point in each space. It has no NDC where w is 0, and no pixel where it is clipped."""

    object: Array
    world: Array
    eye: Array
    clip: Array
    ndc: Array | None
    pixel: Array | None
    """From the viewport's lower left corner, as gl_FragCoord is."""


def own_point(scene: Scene) -> Array:
    """The scene's point, or else the model's nose."""
    return scene.tool.basis[:, 2] if scene.point is None else np.array(scene.point)


def followed(scene: Scene, model: Array, viewer: Viewer) -> Followed | None:
    if not scene.shows("point"):
        return None
    point = own_point(scene)
    world = model @ (*point, 1)
    eye = exact(viewer.view @ world)
    clip = viewer.lens.matrix @ eye
    ndc = clip[:3] / clip[3] if abs(clip[3]) > 1e-100 else None
    is_inside = ndc is not None and clip[3] > 0 and np.abs(ndc).max() <= 1 + 1e-12
    pixel = (ndc[:2] + 1) / 2 * viewport(viewer.lens) if ndc is not None and is_inside else None
    return Followed(point, world[:3], eye[:3], clip, ndc, pixel)


def faces_as_camera_does(scene: Scene) -> bool:
    return bool(viewer_of(scene).view[2, :3] @ scene.rotation.matrix @ scene.tool.basis[:, 2] < -_ALIGNED)


def _cell(value: float) -> str:
    """Writes at most six characters up to 100,000, so that a card keeps its size during a drag."""
    size = abs(value)
    return fixed(value, 2 if size < 99.99 else 1 if size < 999.9 else 0)


class Deck(NamedTuple):
    """The cards of one picture, in the shapes that the page may ask for. Each list has the most important first."""

    sheet: Sheet
    viewer: Viewer
    moment: Moment
    model: Array
    point: Followed | None
    aiming: bool

    def strip(self) -> list[Card]:
        """The point's way through the spaces, from left to right. A wide figure has the model's matrix before it."""
        sheet, width = self.sheet, self.sheet.free.width
        if not self.point:
            return []
        if not (sheet.canvas.stands_alone and sheet.scene.shows("matrix") and width > 860):
            return [_point_strip(sheet, self.point, self.viewer.lens, width)]
        matrix = _matrix(self.model, [*sheet.theme.axis_text, sheet.theme.text], sheet.theme)
        return [Card([matrix], "Model"), _point_strip(sheet, self.point, self.viewer.lens, width - matrix.width - 40)]

    def matrices(self) -> list[Card]:
        scene, moment = self.sheet.scene, self.moment
        if not (scene.shows("matrix") and scene.shows("working")):
            return []
        if self.aiming:
            return [_aim_card(scene, self.sheet.theme)]
        known_rows = (moment.side > 0, moment.up > 0, moment.gaze > 0)
        is_whole = moment.is_moved or moment.returned > 0
        view = _view_card(self.viewer, known_rows, is_whole, moment.rows > 0 and not is_whole, scene.theme)
        lens = _lens_card(self.viewer.lens, scene.theme)
        # Where only one fits, it is the one that the timeline is about.
        return [lens, view] if moment.cubed and self.sheet.free.width < 900 else [view, lens]

    def stack(self) -> list[Card]:
        """Chooses the cards for a room that may hold only one: the point as a table, unless a matrix is being
        explained.
        """
        scene = self.sheet.scene
        table = (
            [_point_table(self.sheet, self.point, self.viewer.lens)] if self.point and scene.shows("working") else []
        )
        return [*self.matrices(), *table] if self.aiming or scene.time < 1 else [*table, *self.matrices()]


def _cells(point: Followed) -> list[list[str]]:
    """The numbers in each space, or else one word for why there are none."""
    cells = [[] if values is None else [_cell(value) for value in values.tolist()] for values in point[:-1]]
    pixel = ["clipped"] if point.pixel is None else [fixed(value, 1) for value in point.pixel.tolist()]
    return [*(each or ["none"] for each in cells), pixel]


def _point_table(sheet: Sheet, point: Followed, lens: Lens) -> Card:
    theme, cells, (width, height) = sheet.theme, _cells(point), viewport(lens)
    columns = ["\n".join(row[index] if index < len(row) else "" for row in cells) for index in range(4)]
    table = blocks.row(
        [
            blocks.words("\n".join(_SPACES), _SIZE, theme.text, bold=True),
            *(blocks.widened(blocks.words(text, _SIZE, theme.text, align="right"), 40, "right") for text in columns),
        ],
        6,
    )
    stages = blocks.words("\n".join(["", *(f"{stage} →" for stage in _STAGES)]), _SIZE, theme.quiet, align="right")
    title = blocks.words("The point P", 13, theme.warning, bold=True)
    foot = blocks.words(f"Pixels of {width} × {height}, from the lower left", LEGIBLE, theme.quiet)

    def card(body: Block) -> Card:
        return Card([blocks.column([title, body, foot], 5, "centre")], is_matrix=False)

    return card(blocks.row([stages, table], 5))._replace(brief=lambda: card(table))


def _point_strip(sheet: Sheet, point: Followed, lens: Lens, room: float) -> Card:
    theme, (width, height) = sheet.theme, viewport(lens)
    bodies = [
        blocks.words(cells[0], _SIZE, theme.warning)
        if len(cells) == 1
        else blocks.matrix([cells], [theme.warning if len(cells) == 2 else theme.text], _SIZE, theme.quiet, ["−0.00"])
        for cells in _cells(point)
    ]
    stops = [_stop(name, body, theme) for name, body in zip(_SPACES, bodies, strict=True)]
    spare = (room - 24 - sum(stop.width for stop in stops)) / len(_STAGES) - 10
    arrows = _arrows(min(spare // 8 * 8, 88), sheet.scene.theme)
    heading = f"The point P, from the model to a pixel of {width} × {height}, counted from the lower left"
    whole = blocks.row([part for pair in zip(stops, arrows, strict=False) for part in pair] + stops[-1:], 1)
    return Card([whole], heading, is_matrix=False, brief=lambda: Card(stops, "The point P", is_matrix=False))


def _stop(name: str, body: Block, theme: Theme) -> Block:
    title, width, height = blocks.words(name, _SIZE, theme.text, bold=True), max(body.width, 48), 4 * 1.3 * _SIZE
    below = title.height + 1 + (height - body.height) / 2
    places = ((width - title.width) / 2, 0.0, title), ((width - body.width) / 2, below, body)
    return Block(width, title.height + 2 + height, (), places)


@lru_cache(4)
def _arrows(wanted: float, theme_name: str) -> list[Block]:
    """Each under the name of what takes the point to the next space."""
    theme, arrows = THEMES[theme_name], []
    for stage in _STAGES:
        name = blocks.words(stage, LEGIBLE, theme.quiet)
        width, level = max(wanted, name.width + 4), name.height + 3
        end = width - 4
        shaft, head = ((4, level), (end, level)), ((end - 5, level - 3.5), (end, level), (end - 5, level + 3.5))
        marks = [Stroke(shaft, theme.world, 1.2), Stroke(head, theme.world, 1.2)]
        arrows.append(Block(width, level + 2, marks, (((width - name.width) / 2, 0.0, name),)))
    return arrows


def _matrix(values: Array, colours: Sequence[Colour], theme: Theme, widest: str = "−0.00") -> Block:
    columns = [[_cell(value) for value in column] for column in values.T.tolist()]
    return blocks.matrix(columns, colours, _SIZE, theme.quiet, [widest] * len(columns))


def _by_rows(values: Array, colours: Sequence[Sequence[Colour]], theme: Theme, backing: Colour | None = None) -> Block:
    """A matrix with a colour for each cell, and s, u and −f beside its rows. `backing` goes under its top left 3×3."""
    body = _matrix(values, [theme.text] * len(values), theme)
    columns = [mark for mark in body.marks if isinstance(mark, Text)]
    brackets = [mark for mark in body.marks if isinstance(mark, Stroke)]
    pitch = body.height / len(values)
    plates = [Box(2, 0, columns[2].x + 1, 3 * pitch, backing, 4)] if backing else []
    cells = [
        text._replace(y=text.y + row * pitch, text=cell, colour=colours[row][column])
        for column, text in enumerate(columns)
        for row, cell in enumerate(text.text.split("\n"))
    ]
    names = [
        Text(16, columns[0].y + row * pitch, name, _SIZE, colours[row][0], "right", True)
        for row, name in enumerate(("s", "u", "−f"))
    ]
    return blocks.row([Block(20, body.height, names), body._replace(marks=[*plates, *cells, *brackets])])


@lru_cache(4)
def _view_card(viewer: Viewer, known_rows: tuple[bool, ...], is_whole: bool, marks_rows: bool, theme_name: str) -> Card:
    """What the timeline hasn't reached is faint. The last row and column come last."""
    theme = THEMES[theme_name]
    last_column, last_row = (theme.text, theme.quiet) if is_whole else (theme.faint, theme.faint)
    rows = [colour if known else theme.faint for colour, known in zip(theme.axis_text, known_rows, strict=True)]
    colours = [*([colour, colour, colour, last_column] for colour in rows), [last_row] * 4]
    body = _by_rows(viewer.view, colours, theme, faded(theme.glow, 0.25) if marks_rows else None)
    meaning = blocks.words("the inverse of the camera's pose", LEGIBLE, theme.quiet)
    return Card([blocks.column([body, meaning], 3, "centre")], "View: gluLookAt", name="view")


@lru_cache(4)
def _lens_card(lens: Lens, theme_name: str) -> Card:
    theme = THEMES[theme_name]
    depth = blocks.words("OpenGL's, with depth −1 to 1", LEGIBLE, theme.quiet)
    body = blocks.column([_matrix(lens.matrix, [theme.text] * 4, theme, "0.00"), depth], 3, "centre")
    return Card([body], f"Projection: {_CALLS[lens.kind]}")


def _aim_card(scene: Scene, theme: Theme) -> Card:
    """The model's rotation, beside that of gluLookAt for the same forward and up."""
    turn = scene.rotation.matrix
    _, up, forward = (turn @ scene.tool.basis).T
    looking = look_at(np.zeros(3), forward, up)[:3, :3]
    sides = (
        ("Aimed model", _matrix(turn, theme.axis_text, theme), f"axes in columns\nfaces {forward_axis(scene)}"),
        (
            "gluLookAt",
            _by_rows(looking, [[colour] * 3 for colour in theme.axis_text], theme),
            "axes in rows\nfaces −Z",
        ),
    )
    rows = [
        blocks.row(
            [
                blocks.widened(body, sides[1][1].width, "right"),
                blocks.column(
                    [blocks.words(title, _SIZE, theme.text, bold=True), blocks.words(words, LEGIBLE, theme.quiet)]
                ),
            ],
            8,
        )
        for title, body, words in sides
    ]
    return Card([blocks.column(rows, 6)], "From the same forward and up", brief=lambda: Card([blocks.column(rows, 6)]))


def forward_axis(scene: Scene) -> str:
    return scene.tool.forward.replace("-", MINUS)
