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
from rotascope.text.lenses import depth_range
from rotascope.text.numbers import MINUS, fixed
from rotascope.views.camera.rig import Moment, model_radius
from rotascope.views.camera.sight import viewport
from rotascope.views.parts.cards import Card
from rotascope.views.parts.sheet import LEGIBLE, Sheet

_SIZE = 12.0
_SPACES = ("object", "world", "eye", "clip", "NDC", "pixel")
_STAGES = ("Model", "View", "Projection", "÷ w", "viewport")
_CALLS = {"perspective": "gluPerspective", "frustum": "glFrustum", "ortho": "glOrtho", "matrix": "as given"}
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
    return model_radius(scene) * scene.tool.basis[:, 2] if scene.point is None else np.array(scene.point)


def followed(scene: Scene, model: Array, viewer: Viewer) -> Followed | None:
    if not scene.shows("point"):
        return None
    point = own_point(scene)
    world = model @ (*point, 1)
    eye = exact(viewer.view @ world)
    clip = viewer.lens.matrix @ eye
    ndc = clip[:3] / clip[3] if abs(clip[3]) > 1e-100 else None
    pixel = None
    if ndc is not None and clip[3] > 0:
        x, y, z = ndc.tolist()
        if max(abs(x), abs(y), z) <= 1 + 1e-12 and z >= viewer.lens.depth_range[0] - 1e-12:
            pixel = (ndc[:2] + 1) / 2 * viewport(viewer.lens)
    return Followed(point, world[:3], eye[:3], clip, ndc, pixel)


def faces_as_camera_does(scene: Scene) -> bool:
    return bool(viewer_of(scene).view[2, :3] @ scene.rotation.matrix @ scene.tool.basis[:, 2] < -_ALIGNED)


def _cell(value: float) -> str:
    """Writes at most six characters up to 100,000, so that a card keeps its size during a drag."""
    size = abs(value)
    return fixed(value, 2 if size < 99.99 else 1 if size < 999.9 else 0)


class Deck(NamedTuple):
    """The cards of one picture. In the window the matrices are in the right panel, and aren't printed again."""

    sheet: Sheet
    viewer: Viewer
    moment: Moment
    point: Followed | None
    aiming: bool

    def wants_strip(self) -> bool:
        """A figure gives a point of the user's own the whole width."""
        return bool(self.point and self.sheet.scene.point and self.sheet.canvas.stands_alone)

    def strip(self) -> Card:
        assert self.point
        return _point_strip(self.sheet, self.point, self.viewer.lens)

    def cards(self) -> list[Card]:
        """Those that aren't on the sheet yet, the most important first. A lesson's step gets only those it names."""
        sheet, scene = self.sheet, self.sheet.scene
        if not scene.shows("working"):
            return []
        wanted = self._matrices() if scene.shows("matrix") else []
        follows_point = scene.point or not sheet.canvas.stands_alone or "point" in scene.cards
        if self.point and follows_point and "point" not in sheet.shown_cards:
            is_explaining = self.aiming or scene.time < 1
            wanted.insert(len(wanted) if is_explaining else 0, _point_table(sheet, self.point, self.viewer.lens))
        return [card for card in wanted if card.name in scene.cards] if scene.cards else wanted

    def _matrices(self) -> list[Card]:
        scene, moment = self.sheet.scene, self.moment
        if self.aiming:
            return [_aim_card(scene, self.sheet.theme)]
        if not self.sheet.canvas.stands_alone:
            return []
        known_rows = (moment.side > 0, moment.up > 0, moment.gaze > 0)
        is_whole = moment.is_moved or moment.returned > 0
        view = _view_card(self.viewer, known_rows, is_whole, moment.rows > 0 and not is_whole, scene.theme)
        lens = _lens_card(self.viewer.lens, scene.theme)
        # Where only one fits, it is the one that the picture is about.
        is_about_lens = self.viewer.lens.kind == "matrix" or (moment.cubed and self.sheet.free.width < 900)
        return [lens, view] if is_about_lens else [view, lens]


def _cells(point: Followed) -> list[list[str]]:
    """The numbers in each space, or else one word for why there are none."""
    cells = [[] if values is None else [_cell(value) for value in values.tolist()] for values in point[:-1]]
    pixel = ["clipped"] if point.pixel is None else [fixed(value, 1) for value in point.pixel.tolist()]
    return [*(each or ["none"] for each in cells), pixel]


def _point_table(sheet: Sheet, point: Followed, lens: Lens) -> Card:
    theme, cells = sheet.theme, _cells(point)
    spaces, stages, title = _table_headings(viewport(lens), sheet.scene.theme)
    columns = ["\n".join(row[index] if index < len(row) else "" for row in cells) for index in range(4)]
    numbers = [blocks.widened(blocks.words(text, _SIZE, theme.text, align="right"), 33, "right") for text in columns]
    table = blocks.row([spaces, *numbers], 8)

    def card(body: Block) -> Card:
        return Card([blocks.column([title, body], 5, "centre")], is_matrix=False, name="point")

    return card(blocks.row([stages, table], 5))._replace(brief=lambda: card(table))


@lru_cache(2)
def _table_headings(size: tuple[int, int], theme_name: str) -> tuple[Block, Block, Block]:
    """The spaces, what leads to each, and the title."""
    theme = THEMES[theme_name]
    spaces = blocks.words("\n".join(_SPACES), _SIZE, theme.text, bold=True)
    stages = blocks.words("\n".join(["", *(f"{stage} →" for stage in _STAGES)]), _SIZE, theme.quiet, align="right")
    name = blocks.words("P", 13, theme.warning, bold=True)
    goal = blocks.words(f"on its way to a {size[0]} × {size[1]} screen", _SIZE, theme.quiet)
    return spaces, stages, blocks.row([name, goal], 5, 1)


def _point_strip(sheet: Sheet, point: Followed, lens: Lens) -> Card:
    """The point's way through the spaces, from left to right."""
    theme, (width, height) = sheet.theme, viewport(lens)
    stops = [_stop(name, _column(cells, theme), theme) for name, cells in zip(_SPACES, _cells(point), strict=True)]
    spare = (sheet.free.width - 24 - sum(stop.width for stop in stops)) / len(_STAGES) - 10
    parts = stops[:1]
    for arrow, stop in zip(_arrows(min(spare // 8 * 8, 88), sheet.scene.theme), stops[1:], strict=True):
        parts += [arrow, stop]
    heading = f"The point P, from the model to a pixel of {width} × {height}, counted from the lower left"
    return Card([blocks.row(parts, 1)], heading, is_matrix=False, name="point")


def _column(cells: list[str], theme: Theme) -> Block:
    """A point as a column vector, or the one word that stands for it. A pixel has P's colour."""
    if len(cells) == 1:
        return blocks.words(cells[0], _SIZE, theme.warning)
    colour = theme.warning if len(cells) == 2 else theme.text
    return blocks.matrix([cells], [colour], _SIZE, theme.quiet, ["−0.00"])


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
    depth = blocks.words(f"with depth from {depth_range(lens)}", LEGIBLE, theme.quiet)
    body = blocks.column([_matrix(lens.matrix, [theme.text] * 4, theme, "0.00"), depth], 3, "centre")
    call = lens.kind if lens.zero_to_one and lens.kind != "matrix" else _CALLS[lens.kind]
    return Card([body], f"Projection: {call}", name="projection")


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
