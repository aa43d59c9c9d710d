"""The Chain view's cards: the matrix, what kind of matrix it is, the stack, and the copies."""

import numpy as np

from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box
from rotascope.picture.theme import faded
from rotascope.scene.chain import Chain
from rotascope.scene.rotation import Vector
from rotascope.scene.scene import Scene
from rotascope.scene.value_ranges import sliders_of
from rotascope.text.distortion import verdict
from rotascope.text.numbers import MINUS, bracketed, fixed, short
from rotascope.views.chain import wording
from rotascope.views.chain.factors import Product
from rotascope.views.chain.linkage import is_linkage
from rotascope.views.chain.playing import Moment, Subject
from rotascope.views.parts.cards import SIZE, Card, marked, named_matrix, numbers
from rotascope.views.parts.sheet import Sheet

_WIDTH = 250.0
_ROW = 22.0
_MOST_ROWS, _MOST_FACTORS = 5, 6


def cards_for(sheet: Sheet, moment: Moment, subject: Subject) -> list[Card]:
    """The most important first. In the window, the panels already show the matrix and the values."""
    scene, play, chain, found = sheet.scene, moment.play, moment.play.chain, []
    alone, has_one_pose = sheet.canvas.stands_alone, play.ends_on_model or chain.has_chosen_frames
    if has_one_pose and alone and scene.shows("matrix"):
        found.append(_matrix_card(sheet, moment, subject))
    if not scene.shows("working"):
        return found
    if has_one_pose and alone and chain.unswapped:
        found.append(_swap_card(sheet, moment))
    if is_linkage(chain) and scene.point is not None and scene.shows("point"):
        found.append(_point_card(sheet, moment, scene.point))
    if alone and any(value.has_slider for value in chain.values):
        found.append(_values_card(sheet, chain))
    if not is_linkage(chain):
        if any(play.written.stacks) and not play.backwards:
            found.append(_stack_card(sheet, moment))
        if play.written.copies:
            found.append(_copies_card(sheet, moment))
    if has_one_pose and not (is_linkage(chain) and chain.distortion.is_rigid):
        found.append(_kind_card(sheet, moment))
    return found


def column_names(scene: Scene, chain: Chain) -> tuple[str, ...]:
    """A frame has an x, a y and a z, where a model has a left, an up and a forward."""
    return ("x", "y", "z", "origin") if is_linkage(chain) else (*scene.tool.axis_words, "position")


def _matrix_card(sheet: Sheet, moment: Moment, subject: Subject) -> Card:
    scene, theme, name = sheet.scene, sheet.theme, subject.name or "M"
    so_far = "" if moment.is_finished else " so far"
    tool = "" if scene.convention == "opengl" or subject.name else f", in {scene.tool.title}'s axes"
    title = f"{name}{so_far}{tool}" if so_far or tool or subject.name else "Model matrix M"
    columns = column_names(scene, moment.play.chain)
    matrix = named_matrix(scene, subject.matrix, title, warn=not moment.is_finished, columns=columns)

    def brief() -> Card:
        cells = [_short_column(column) for column in subject.matrix[:3].T.tolist()]
        rows = blocks.matrix(cells, [*theme.axis_text, theme.text], SIZE, theme.quiet, [fixed(-1, 2)] * 4)
        return Card([rows], f"{name}{so_far}: the top rows")

    return Card([matrix], brief=brief, name="matrix")


def _short_column(column: list[float]) -> list[str]:
    """Lengths in millimetres do without their decimals."""
    digits = 2 if max(map(abs, column)) < 100 else 0
    return [fixed(number, digits) for number in column]


def _point_card(sheet: Sheet, moment: Moment, point: Vector) -> Card:
    chain, theme = moment.play.chain, sheet.theme
    (inner, outer), matrix = moment.play.frame_names, chain.product
    if not moment.is_finished:
        inner, outer, matrix = "M so far", "the world", moment.product
    lines = [
        blocks.coloured([(f"P in {name}  ", theme.quiet), (bracketed(place, 3), theme.text)], SIZE)
        for name, place in ((inner, point), (outer, matrix[:3] @ (*point, 1)))
    ]
    return Card([blocks.widened(blocks.column(lines), _WIDTH)], is_matrix=False, name="point")


def _values_card(sheet: Sheet, chain: Chain) -> Card:
    """Each value has room for its longest number, so that the card holds still while one plays."""
    theme, sliders = sheet.theme, sliders_of(chain)
    cells = []
    for name, slider in sliders.items():
        number = wording.value_text(chain.numbers[name], slider) + (" rad" if slider.unit == "rad" else "")
        ink = theme.accent if name == chain.played else theme.text
        cells.append(blocks.coloured([(f"{name} = ", theme.quiet), (number, ink)], SIZE))
    longest = (f"{name} = {'−0.0000 rad' if slider.unit == 'rad' else '−000.00'}" for name, slider in sliders.items())
    widest = max(blocks.words(text, SIZE, theme.text).width for text in longest)
    across = max(int(_WIDTH // widest), 1)
    cells = [blocks.widened(cell, widest) for cell in cells]
    rows = [blocks.row(cells[first : first + across], 6) for first in range(0, len(cells), across)]
    return Card([blocks.column(rows)], is_matrix=False)


def _swap_card(sheet: Sheet, moment: Moment) -> Card:
    theme, chain = sheet.theme, moment.play.chain
    old = (chain.unswapped or chain).product
    differing = [(row, column) for row, column in np.argwhere(np.abs(old - chain.product) >= 5e-4).tolist()]
    matrix = marked(numbers(old, [theme.accent] * 4, theme.accent, 3), differing, faded(theme.accent, 0.16))
    return Card(
        [matrix], "The other order" + (": marked cells differ" if differing else " gives the same"), name="other-order"
    )


def _kind_card(sheet: Sheet, moment: Moment) -> Card:
    """The card tells of the finished product, so that it stays as it is while the timeline plays."""
    theme, chain = sheet.theme, moment.play.chain
    found = chain.distortion
    lengths = [(f"{_figure(length)}  ", colour) for length, colour in zip(found.scale, theme.axis_text, strict=True)]
    lines = [
        blocks.coloured([("determinant  ", theme.quiet), (_figure(found.determinant), theme.text)], SIZE),
        blocks.coloured([("column lengths  ", theme.quiet), *lengths], SIZE),
    ]
    facts = blocks.column(lines)
    sentence, colour = verdict(chain), theme.text if found.is_rigid else theme.warning
    # In the window it lies below the stage, where width is plentiful and height isn't.
    width = _WIDTH if sheet.canvas.stands_alone else max(sheet.free.width - facts.width - 40, _WIDTH)
    words = blocks.paragraph(sentence, SIZE, colour, width)
    if sheet.canvas.stands_alone:
        facts, words = blocks.widened(facts, width), blocks.widened(words, width)

    def brief() -> Card:
        faults = {"flattens": found.flattens, "mirrors": found.mirrors, "shears": found.shears, "scales": True}
        gist = "M is rigid" if found.is_rigid else f"M {next(word for word, holds in faults.items() if holds)}"
        return Card([blocks.words(gist, SIZE, colour), lines[0]], is_matrix=False)

    return Card([facts, words], is_matrix=False, brief=brief, name="distortion")


def _figure(value: float) -> str:
    """A small number keeps its figures, since only a true 0 flattens."""
    return short(value, 3) if abs(value) >= 0.01 or not value else f"{value:.2g}".replace("-", MINUS)


def _product_row(sheet: Sheet, moment: Moment, name: str, product: Product | None, *, strong: bool = False) -> Block:
    """A named product on a plate. With no product it is an empty place."""
    theme, steps = sheet.theme, moment.play.chain.steps
    width = min(90 + 30 * moment.play.written.longest, _WIDTH)
    if product is None:
        return Block(width, _ROW, [Box(0, 0, width, _ROW, theme.rule, 5, outline=1)])
    runs = []
    for factor in product[-_MOST_FACTORS:]:
        step = steps[factor.step]
        runs += [("·", theme.quiet), (wording.brief_symbol(step, factor), wording.colour_of(step, theme))]
    if not product:
        runs = [("I", theme.text)]
    elif len(product) > _MOST_FACTORS:
        runs = [("⋯", theme.quiet), *runs]
    else:
        runs = runs[1:]
    while (text := blocks.coloured(runs, SIZE + 1)).width > width - 74:
        runs = [("⋯", theme.quiet), *runs[3:]]
    label = blocks.words(name, 12, theme.text if strong else theme.quiet, bold=strong)
    children = [(7, (_ROW - label.height) / 2, label), (68, (_ROW - text.height) / 2, text)]
    return Block(width, _ROW, [Box(0, 0, width, _ROW, theme.background, 5)], children)


def _stack_card(sheet: Sheet, moment: Moment) -> Card:
    """M on top of what has been pushed. It keeps room for the deepest that the stack gets."""
    written = moment.play.written
    stack, places = written.stacks[moment.steps_done], min(max(map(len, written.stacks)) + 1, _MOST_ROWS)
    rows = [_product_row(sheet, moment, "M", written.products[moment.steps_done], strong=True)]
    rows += [
        _product_row(sheet, moment, f"saved {level}", stack[level - 1])
        for level in range(len(stack), 0, -1)[: places - 1]
    ]
    empty = [_product_row(sheet, moment, "", None)] * (places - len(rows))
    heading = f"The stack: {len(stack) or 'nothing'} pushed"
    return Card([blocks.column([*empty, *rows], 3)], heading, False, lambda: Card(rows[:1], heading, False), "stack")


def _copies_card(sheet: Sheet, moment: Moment) -> Card:
    copies, drawn = moment.play.written.copies, len(moment.copies)
    first = max(drawn - _MOST_ROWS, 0)
    rows = [
        _product_row(sheet, moment, f"copy {index + 1}", copies[index] if index < drawn else None)
        for index in range(first, min(first + _MOST_ROWS, len(copies)))
    ]
    return Card([blocks.column(rows, 3)], "Drawn with", False, lambda: Card(rows[-2:], is_matrix=False), "copies")
