"""The page that a view draws on. All room is shared out here.

The stage comes first. Text is never scaled down: what doesn't fit is wrapped or left out whole.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from rotascope.core.arrays import Array
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.mesh import Mesh
from rotascope.picture.picture import Align, Box, Mark, Picture, Rect, ShownMatrix
from rotascope.picture.theme import THEMES, Colour, faded
from rotascope.scene.scene import Camera, Scene
from rotascope.views.parts import cards
from rotascope.views.parts.cards import Card, Packed
from rotascope.views.parts.framing import Bounds, Focus
from rotascope.views.parts.timeline import step_at

if TYPE_CHECKING:
    from rotascope.views.parts.space import Space

LEGIBLE = 11.0
"""The size of the smallest text, in points."""
_FIGURE_AREA = 1000 * 625
_MARGIN = 14.0
_CAPTION = 15.0
_SMALLEST_STAGE = 150.0
_STAGE_BY_FEATURED = (200.0, 120.0)
"""The width and the height that a stage keeps, beside or above featured cards."""
_CARD_COLUMN = 372.0
_NO_HEADING = Block(0, 0)
_MOST_SIZES = 8
_sized: WeakKeyDictionary[Mesh, dict[float, Mesh]] = WeakKeyDictionary()


class Canvas(NamedTuple):
    """What a view needs besides the Scene. Sizes are in points."""

    width: float
    height: float
    mesh: Mesh
    stands_alone: bool = True
    """Whether it is seen without the panels, and so carries the title and the matrix card."""
    transparent: bool = False
    lit: frozenset[str] = frozenset()
    """The names of what the pointer is on, such as "column0", "angle2", a handle or a tile, and of what is selected."""
    bounds: Bounds | None = None
    """In place of the view's own."""
    focuses: tuple[Focus, ...] = ()
    rects: tuple[Rect, ...] = ()
    """With `focuses`, in place of each stage's own."""


def figure_canvas(scene: Scene, mesh: Mesh) -> Canvas:
    """Every figure of one shape has the same size in points, whatever its size in pixels."""
    width, height = scene.figure_size
    scale = math.sqrt(width * height / _FIGURE_AREA) * scene.text_scale
    return Canvas(width / scale, height / scale, mesh, transparent=scene.transparent)


class Tile(NamedTuple):
    stage: Rect
    taken: tuple[Rect, ...]
    """Where its headings are, for `Space.finish`."""


Heading = Sequence[Block]
"""A heading, and then ever shorter ones for when it doesn't fit."""


class Sheet:
    def __init__(
        self,
        scene: Scene,
        canvas: Canvas,
        bounds: Bounds,
        captions: list[str],
        summary: str = "",
        model_size: float = 1,
        overhang: float = 0,
    ) -> None:
        self.scene, self.canvas, self.bounds, self.theme = scene, canvas, bounds, THEMES[scene.theme]
        self.mesh = _at_size(canvas.mesh, model_size)
        self.model_size = model_size
        self.overhang = overhang
        """How much farther the model reaches than the view allows for. Every stage makes that much more room."""
        self.shown_matrix: ShownMatrix | None = None
        self.backdrop: list[Mark] = []
        self.marks: list[Mark] = []
        self.spaces: list[Space] = []
        self.clickable: dict[str, Rect] = {}
        self.shown_cards: set[str] = set()
        """The names of the cards that found room."""
        self.free = Rect(0, 0, canvas.width, canvas.height).inset(_MARGIN, 10, _MARGIN, 10)
        """The room that nothing has taken yet."""
        if scene.title and canvas.stands_alone:
            self._add_title(" ".join(scene.title.split()))
        if captions and scene.shows("caption"):
            self._add_caption(captions, summary)

    @cached_property
    def picture(self) -> Picture:
        """Ask for it once the view has drawn."""
        return self.seen_from(self.scene.camera)

    def seen_from(self, camera: Camera) -> Picture:
        """The same geometry and cards, projected and labelled for this camera."""
        background = faded(self.theme.background, 0) if self.canvas.transparent else self.theme.background
        picture = Picture(*self.canvas[:2], background, self.backdrop, marks=[*self.marks], tiles=self.clickable)
        picture.card_marks, picture.shown_matrix = len(self.marks), self.shown_matrix
        for space in self.spaces:
            space.project(camera, picture)
        return picture

    def held(self, canvas: Canvas) -> Canvas:
        """A canvas that keeps this framing, which would otherwise slide from under the pointer during a drag."""
        focuses, rects = (space.focus for space in self.spaces), (space.stage.rect for space in self.spaces)
        return canvas._replace(bounds=self.bounds, focuses=tuple(focuses), rects=tuple(rects))

    def put(self, block: Block, x: float, y: float) -> Rect:
        blocks.put(block, self.marks, x, y)
        return Rect(x, y, block.width, block.height)

    def add_top(self, *choices: Block) -> None:
        """Centres the first that fits above the stage."""
        for block in choices:
            if block.width <= self.free.width and self.free.height - block.height > _SMALLEST_STAGE:
                self.put(block, self.free.x + (self.free.width - block.width) / 2, self.free.y)
                self.free = self.free.inset(top=block.height + 6)
                return

    def add_warning(self, text: str) -> None:
        if text:
            self.add_top(blocks.paragraph(text, 14, self.theme.warning, self.free.width, "centre"))

    def add_cards(self, transform: Array | None, working: list[Card], *, wide_stage: bool = False) -> None:
        """The matrix card for the model's transform, and then the view's own, most important first.

        They go beside the stage or below it, whichever keeps more of them. A `wide_stage` has them below.
        """
        scene, free = self.scene, self.free
        wanted = [cards.matrix_card(scene, transform)] if self.canvas.stands_alone and transform is not None else []
        wanted += working if scene.shows("working") else []
        wanted = [card for card in wanted if scene.shows("matrix") or not card.is_matrix]
        if not wanted:
            return
        width = min(_CARD_COLUMN, free.width - max(0.54 * free.width, min(0.9 * free.height, 0.6 * free.width)))
        height = min((0.42 if free.height > free.width else 0.34) * free.height, free.height - _SMALLEST_STAGE - 40)
        landscape = free.width > 1.36 * free.height and not wide_stage
        packed, is_beside = self._best_packing(wanted, width if landscape else 0, height)
        featured = [card for card in wanted if card.name in scene.cards]
        if any(card.name not in packed.names for card in featured):
            # For the cards that a lesson speaks of, the stage gives up all the room that it can.
            width = free.width - _STAGE_BY_FEATURED[0]
            packed, is_beside = self._best_packing(featured, width, free.height - _STAGE_BY_FEATURED[1])
        if not (block := packed.block):
            return
        self.shown_cards |= packed.names
        if is_beside:
            self.put(block, free.right - block.width, free.y + (free.height - block.height) / 2)
            # In steps, so that the stage stays put while a number gains a digit.
            self.free = free.inset(right=min(math.ceil(block.width / 24) * 24, width) + 8)
        else:
            self.put(block, free.x, free.bottom - block.height)
            self.free = free.inset(bottom=block.height + 4)

    def _best_packing(self, wanted: list[Card], width: float, height: float) -> tuple[Packed, bool]:
        """Tries a column of this width and a band of this height. Returns the better, and whether it is the column."""
        free, featured = self.free, self.scene.cards
        beside = cards.fitted(cards.beside, wanted, width, free.height, self.theme, featured) if width > 0 else Packed()
        if beside.worth == cards.worth_of(wanted, featured):
            return beside, True
        below = cards.fitted(cards.below, wanted, free.width, height, self.theme, featured)
        return (beside, True) if beside.worth >= below.worth else (below, False)

    def put_cards(self, wanted: list[Card], room: Rect, level: float = 0) -> bool:
        """Puts the cards that fit at the top of the room (0) or at its bottom (1). Returns whether any did."""
        if not wanted:
            return False
        packed = cards.fitted(cards.below, wanted, room.width, room.height, self.theme, self.scene.cards)
        if packed.block:
            self.put(packed.block, room.x, room.y + level * (room.height - packed.block.height))
            self.shown_cards |= packed.names
        return packed.block is not None

    def tiles(self, count: int, header: float) -> list[Rect]:
        """Shares the free room out in the grid whose stages, below their headers, are largest."""
        free = self.free

        def size(columns: int) -> tuple[float, float]:
            return free.width / columns, free.height / math.ceil(count / columns)

        columns = max(range(1, count + 1), key=lambda across: min(size(across)[0], size(across)[1] - header))
        width, height = size(columns)
        snug = min(height, 1.2 * width + 2 * header)
        top, height = free.y + (height - snug) * math.ceil(count / columns) / 2, snug
        return [
            Rect(free.x + index % columns * width, top + index // columns * height, width, height).inset(3, 3, 3, 3)
            for index in range(count)
        ]

    def headed(self, rects: Sequence[Rect], headings: Sequence[tuple[Heading, Heading]]) -> list[Tile]:
        """Puts a left and a right heading in each tile's top corners, all as fully as the tightest tile allows.

        The stages are all of one size. They reach up between the headings where the corners are room enough.
        """
        width, height = rects[0][2:]
        for choice in range(max(len(side) for pair in headings for side in pair) + 1):
            chosen = [[side[choice] if choice < len(side) else _NO_HEADING for side in pair] for pair in headings]
            deepest = max(block.height for pair in chosen for block in pair)
            if all(left.width + right.width + 22 <= width for left, right in chosen) and deepest < 0.24 * height:
                break
        corner = Rect(0, 0, max(block.width for pair in chosen for block in pair) + 8, deepest + 4)
        for top in (corner.height * quarters / 4 for quarters in range(5)):
            if corner.clears(width / 2, (height + top) / 2, 0.9 * min(width, height - top) / 2):
                break
        return [
            Tile(
                rect.inset(2, top + 2, 2, 2),
                (self.put(left, rect.x + 8, rect.y + 4), self.put(right, rect.right - 8 - right.width, rect.y + 4)),
            )
            for rect, (left, right) in zip(rects, chosen, strict=True)
        ]

    def titled(self, titles: Sequence[tuple[str, str]]) -> list[Rect]:
        """Shares the free room out among round stages, each under its title and a line about it, as far as all fit."""
        rects, theme = self.tiles(len(titles), 24), self.theme
        width, height = rects[0][2:]
        names = [blocks.words(title, 15, theme.text, bold=True) for title, _ in titles]
        lines = [blocks.words(line, 12, theme.quiet) for _, line in titles]
        choices = [[blocks.column(pair, 0, "centre") for pair in zip(names, lines, strict=True)], names]
        for headings in choices if self.scene.shows("labels") else ():
            if all(heading.width <= width and heading.height < 0.16 * height for heading in headings):
                break
        else:
            return rects
        # Height that a round stage can't use goes above and below, so that a title stays near its picture.
        spare = max(height - headings[0].height - 1.12 * width, 0) / 2
        for rect, heading in zip(rects, headings, strict=True):
            self.put(heading, rect.x + (width - heading.width) / 2, rect.y + spare)
        return [rect.inset(top=spare + headings[0].height, bottom=spare) for rect in rects]

    def frame(self, rect: Rect, colour: Colour | None = None, width: float = 1.2) -> None:
        self.marks.append(Box(*rect, colour or self.theme.rule, 10, outline=width))

    def _add_title(self, title: str) -> None:
        sizes = [
            blocks.paragraph(title, size, self.theme.text, self.free.width, "centre") for size in (24, 18, 14, LEGIBLE)
        ]
        self.add_top(*[block for block in sizes if block.height < 0.16 * self.free.height], sizes[-1])

    def _add_caption(self, captions: list[str], summary: str) -> None:
        free, count = self.free, len(captions)
        step = step_at(self.scene.time, count)
        counter = "" if summary and self.scene.time == 1 else f"{step + 1}/{count}"
        line = _caption(captions[step] if counter else summary, counter, free.width, self.scene.theme)
        # The same height at every step, so that the stage never jumps.
        longest = _caption(max(captions, key=len), f"{count}/{count}", free.width, self.scene.theme)
        last = _caption(summary, "", free.width, self.scene.theme)
        height = max(line.height, longest.height, last.height) + 4
        if line.width <= free.width and free.height - height > _SMALLEST_STAGE:
            self.put(line, free.x + (free.width - line.width) / 2, free.bottom - (height + line.height) / 2)
            self.free = free.inset(bottom=height + 4)


@lru_cache(16)
def _caption(text: str, counter: str, width: float, theme_name: str) -> Block:
    theme = THEMES[theme_name]
    if not counter:
        return _balanced(text, theme.text, width, "centre")
    chip = blocks.plate(blocks.words(counter, 12, theme.quiet), theme.card, 7, 2, 10)
    return blocks.row([chip, _balanced(text, theme.text, width - chip.width - 9, "left")], 9)


def _balanced(text: str, colour: Colour, width: float, align: Align) -> Block:
    """Wrapped into lines of like length, so that no last word stands alone."""
    block = blocks.paragraph(text, _CAPTION, colour, width, align)
    for share in (0.6, 0.75, 0.9) if block.height > 2 * _CAPTION else ():
        if (narrower := blocks.paragraph(text, _CAPTION, colour, share * width, align)).height <= block.height:
            return narrower
    return block


def _at_size(mesh: Mesh, size: float) -> Mesh:
    """A scaled copy, so that the model's transform stays exactly the matrix that is shown."""
    if size == 1:
        return mesh
    copies = _sized.setdefault(mesh, {})
    if size not in copies:
        if len(copies) == _MOST_SIZES:
            del copies[next(iter(copies))]
        copies[size] = replace(mesh, positions=mesh.positions * np.float32(size))
    return copies[size]
