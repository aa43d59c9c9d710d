"""Cards of numbers and formulas, and how they are packed beside or below a stage."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from rotascope.core.arrays import Array
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Text
from rotascope.picture.theme import THEMES, Colour, Theme
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import bracketed, degrees, fixed

SIZE = 13.0
GAP = 8.0
_ACROSS, _DOWN = 12.0, 8.0
_FEATURED_WORTH = 100


class Card(NamedTuple):
    parts: list[Block]
    """They flow in a row that wraps."""
    heading: str = ""
    is_matrix: bool = True
    """Whether it goes when the matrix is hidden."""
    brief: "Callable[[], Card] | None" = None
    """Makes a smaller card, for where this one doesn't fit."""
    name: str = ""
    """One of `scene.CARDS`, by which a lesson can feature it."""


class Packed(NamedTuple):
    block: Block | None = None
    worth: float = 0.0
    """How many cards it holds. A brief one counts as a half, and a featured one outweighs all others."""
    names: frozenset[str] = frozenset()


def numbers(values: Array, colours: Sequence[Colour], bracket: Colour, digits: int = 2, size: float = SIZE) -> Block:
    """A matrix, or a column vector, with a colour for each column."""
    columns = [[fixed(value, digits) for value in column] for column in values.reshape(len(values), -1).T.tolist()]
    return blocks.matrix(columns, colours, size, bracket, [fixed(-1, digits)] * len(columns))


def marked(matrix: Block, cells: Sequence[tuple[int, int]], colour: Colour) -> Block:
    """A block from `numbers`, with a plate under each of these rows and columns."""
    columns = [mark for mark in matrix.marks if isinstance(mark, Text)]
    height, width = matrix.height / (columns[0].text.count("\n") + 1), columns[0].x - 3
    plates = [
        Box(columns[column].x - width, row * height + 1, width + 3, height - 2, colour, 3) for row, column in cells
    ]
    return matrix._replace(marks=[*plates, *matrix.marks])


def term(sign: str, name: str, colour: Colour, body: Block, theme: Theme) -> Block:
    """A named matrix in an equation, after its sign."""
    named = blocks.column([blocks.words(name, SIZE, colour), body], 2, "centre")
    if not sign:
        return named
    mark = blocks.widened(blocks.words(sign, SIZE, theme.quiet), 9, "centre")
    height = named.height - (body.height + mark.height) / 2
    return Block(named.width + mark.width + 5, named.height, (), ((0, height, mark), (mark.width + 5, 0, named)))


def product_runs(scene: Scene, factors: list[tuple[int, int]]) -> list[tuple[str, Colour]]:
    theme = THEMES[scene.theme]
    runs: list[tuple[str, Colour]] = []
    for axis, _ in factors:
        if runs:
            runs.append((" · ", theme.quiet))
        runs.append((say.factor_name(axis), theme.axis_text[axis]))
    return runs


def angle_blocks(scene: Scene, size: float) -> list[Block]:
    theme = THEMES[scene.theme]
    return [blocks.words(say.named_angle(scene, slot.place), size, theme.axis_text[slot.axis]) for slot in scene.slots]


def matrix_card(scene: Scene, transform: Array) -> Card:
    """The order, the angles and the model matrix: what a figure needs to stand without the panels."""
    theme, rotation = THEMES[scene.theme], scene.rotation
    product = blocks.coloured([("R = ", theme.text), *product_runs(scene, rotation.factors)], 17, bold=True)
    tool = "" if scene.convention == "opengl" else f"{scene.tool.title}: "
    facts = [
        product,
        blocks.words(f"{tool}{say.order_name(rotation)}", 12, theme.quiet),
        blocks.flow(angle_blocks(scene, SIZE), 250, 9),
    ]
    if negated := say.negated_factors(scene):
        facts.append(blocks.words(negated, 12, theme.quiet))
    if rotation.form in ("axis", "polar"):
        turn = f"{degrees(rotation.angle)} about {bracketed(rotation.unit_axis)}"
        facts.append(blocks.words(turn, SIZE, theme.accent))
    partial = scene.time < 1 and float(abs(transform - scene.transform).max()) > 5e-4

    def brief() -> Card:
        columns = 4 if transform[:3, 3].any() else 3
        parts = [
            blocks.widened(product, product.width + 10),
            blocks.column(angle_blocks(scene, SIZE)),
            numbers(transform[:3, :columns], [*theme.axis_text, theme.text][:columns], theme.quiet),
        ]
        return Card(parts, "The rotation so far" if partial else "")

    matrix = named_matrix(scene, transform, "Model matrix so far" if partial else "Model matrix", warn=partial)
    return Card([blocks.column(facts, 3), matrix], brief=brief, name="matrix")


def named_matrix(
    scene: Scene, transform: Array, title: str, *, warn: bool = False, columns: Sequence[str] = ()
) -> Block:
    """A 4×4 model matrix under a title and the names of its columns."""
    theme = THEMES[scene.theme]
    body = numbers(transform, [*theme.axis_text, theme.text], theme.quiet, 3)
    names = [
        mark._replace(text=word, size=11)
        for mark, word in zip(body.marks, columns or [*scene.tool.axis_words, "position"], strict=False)
        if isinstance(mark, Text)
    ]
    heading = blocks.words(title, 12, theme.warning if warn else theme.quiet, bold=warn)
    return blocks.column([heading, Block(body.width, 19, names), body], align="centre")


def worth_of(wanted: list[Card], featured: Collection[str]) -> int:
    return sum(_FEATURED_WORTH if card.name in featured else 1 for card in wanted)


def fitted(
    pack: Callable[[list[Block], float, Theme], Block],
    wanted: list[Card],
    width: float,
    height: float,
    theme: Theme,
    featured: Collection[str] = (),
) -> Packed:
    """Packs as many cards as fit, in their sequence. Room goes to the featured ones first, then to the earlier ones."""

    def packed(contents: dict[int, Block]) -> Block | None:
        block = pack([contents[index] for index in sorted(contents)], width, theme)
        return block if block.width <= width + 0.01 and block.height <= height else None

    worths = [worth_of([card], featured) for card in wanted]
    contents = {index: _content(card, width, theme) for index, card in enumerate(wanted)}
    if everything := packed(contents):
        return Packed(everything, sum(worths), frozenset(card.name for card in wanted))
    kept: dict[int, Block] = {}
    best = Packed()
    for index in sorted(contents, key=lambda index: -worths[index]):
        card, content, share = wanted[index], contents[index], 1.0
        block = packed({**kept, index: content})
        if not block and card.brief:
            content, share = _content(card.brief(), width, theme), 0.5
            block = packed({**kept, index: content})
        if block:
            kept[index] = content
            best = Packed(block, best.worth + share * worths[index], best.names | {card.name})
    return best


def beside(contents: list[Block], width: float, theme: Theme) -> Block:
    """Stacks the cards in a column, all as wide as the widest."""
    widest = max(content.width for content in contents) + 2 * _ACROSS
    return blocks.column([_framed(content, widest, content.height, theme) for content in contents], GAP)


def below(contents: list[Block], width: float, theme: Theme) -> Block:
    """Lays the cards out in rows that each fill the width."""
    rows: list[list[Block]] = [[]]
    for content in contents:
        if rows[-1] and _spare([*rows[-1], content], width) < 0:
            rows.append([])
        rows[-1].append(content)
    framed = []
    for row in rows:
        extra, height = max(_spare(row, width), 0) / len(row) + 2 * _ACROSS, max(content.height for content in row)
        framed.append(blocks.row([_framed(content, content.width + extra, height, theme) for content in row], GAP))
    return blocks.column(framed, GAP)


def _spare(row: list[Block], width: float) -> float:
    return width + GAP - sum(content.width + 2 * _ACROSS + GAP for content in row)


def _content(card: Card, width: float, theme: Theme) -> Block:
    body = blocks.flow(card.parts, width - 2 * _ACROSS, 5 if len(card.parts) > 2 else 16, "centre")
    if not card.heading:
        return body
    heading = blocks.paragraph(card.heading, 12, theme.quiet, width - 2 * _ACROSS, "centre")
    return blocks.column([heading, body], 3, "centre")


def _framed(content: Block, width: float, height: float, theme: Theme) -> Block:
    place = ((width - content.width) / 2, _DOWN + (height - content.height) / 2, content)
    return Block(width, height + 2 * _DOWN, (Box(0, 0, width, height + 2 * _DOWN, theme.card, 8),), (place,))
