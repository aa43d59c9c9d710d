"""The product, written as its factors above the picture."""

from collections.abc import Iterator
from functools import lru_cache

from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Rect, Text
from rotascope.picture.theme import Colour, Theme, faded
from rotascope.scene.chain import ChainStep
from rotascope.views.chain import wording
from rotascope.views.chain.factors import Factor, Product, partly
from rotascope.views.chain.linkage import is_linkage
from rotascope.views.chain.playing import Moment, Subject
from rotascope.views.parts.sheet import LEGIBLE, Sheet

_HEIGHT = 32.0
_MOST, _MOST_IN_FULL = 16, 8
_CUT = (19, 15, 13)
"""At these sizes, a link gives only the values that drive it."""


@lru_cache(64)
def number_chip(index: int, colour: Colour, theme: Theme, size: float = LEGIBLE) -> Block:
    """A step's number on a disc."""
    text, height = str(index + 1), 1.5 * size
    width = max(height, (0.68 * len(text) + 0.6) * size)
    number = Text(width / 2, 1.11 * size, text, size, theme.background, "centre", True)
    return Block(width, height, (Box(0, 0, width, height, colour, height / 2), number))


def add_formula(sheet: Sheet, moment: Moment, subject: Subject, lit: set[int], chosen: set[int]) -> None:
    """Writes the product on one line, so that the stage never jumps.

    A long product shows the factors round the one that matters now.
    """
    name, product = subject.name or "M", subject.factors
    playing = set() if moment.is_finished else {moment.play.beats[moment.current].factor.step}
    # What is pointed at stays out of this choice, or the factors would slide from under the pointer.
    places = (place for wanted in (playing, chosen) for place, each in enumerate(product) if each.step in wanted)
    middle, free = next(places, len(product)), sheet.free
    for count, size, in_full in _layouts(len(product), not is_linkage(moment.play.chain)):
        first = min(max(middle - count // 2, 0), len(product) - count)
        line, spans = _line(sheet, moment, name, product, range(first, first + count), size, in_full)
        if line.width <= free.width:
            break
    sheet.add_top(Block(line.width, _HEIGHT, (), [(0, (_HEIGHT - line.height) / 2, line)]))
    if sheet.free is free:
        return
    for step, (x, width) in spans.items():
        rect = Rect(free.x + (free.width - line.width) / 2 + x - 4, free.y, width + 8, _HEIGHT)
        sheet.clickable[f"{wording.POINTED}{step}"] = rect
        if step in lit:
            sheet.backdrop.append(Box(*rect, faded(sheet.theme.glow, 0.35), 7))
        elif step in (playing or chosen):
            sheet.backdrop.append(Box(*rect, faded(sheet.theme.ghost, 0.12), 7))


def _layouts(count: int, numbered: bool) -> Iterator[tuple[int, float, bool]]:
    """Yields ways to write this many factors, best first: how many to show, the size, and whether in full.

    Only factors that are `numbered` can shrink to a letter and a number: beside joints q1 to q6, DH₂ would mislead.
    """
    if count <= _MOST_IN_FULL:
        yield from ((count, size, True) for size in (20, 16, *_CUT))
    if count <= _MOST and numbered:
        yield from ((count, size, False) for size in (18, 14))
    yield from ((fewer, 15, not numbered) for fewer in range(min(count, _MOST), 0, -1))


def _line(
    sheet: Sheet, moment: Moment, name: str, product: Product, shown: range, size: float, in_full: bool
) -> tuple[Block, dict[int, tuple[float, float]]]:
    """Also gives where each step's factor starts, and its width. One that hasn't been played yet is faint."""
    theme, steps, begun = sheet.theme, moment.play.chain.steps, {beat.factor.step for beat in moment.beats}
    dot, gap = blocks.words("·", size, theme.quiet, bold=True), 0.4 * size
    parts = [blocks.words(f"{name} =" if product else f"{name} = I", size, theme.text, bold=True)]
    if shown.start:
        parts += [blocks.words("⋯", size, theme.quiet), dot]
    # A step's number matches it to its ghost, and a linkage has none.
    spans, numbered = {}, not is_linkage(moment.play.chain)
    for factor in product[shown.start : shown.stop]:
        step = steps[factor.step]
        colour = wording.colour_of(step, theme) if factor.step in begun else theme.faint
        is_counting = 0 < moment.share < 1 and moment.beats[-1].factor == factor and step.kind != "dh"
        if in_full and is_counting:
            block = _counting(moment, size, colour)
        else:
            block = _factor(step, factor, size, in_full, colour)
        if in_full and numbered:
            block = blocks.row([number_chip(factor.step, colour, theme), block], 5)
        spans[factor.step] = sum(part.width + gap for part in parts), block.width
        parts += [block, dot]
    if shown.stop < len(product):
        parts.append(blocks.words("⋯", size, theme.quiet))
    elif product:
        parts.pop()
    return blocks.row(parts, gap), spans


@lru_cache(256)
def _factor(step: ChainStep, factor: Factor, size: float, in_full: bool, colour: Colour) -> Block:
    text = wording.full_symbol(step, factor, cut=size in _CUT) if in_full else wording.brief_symbol(step, factor)
    return blocks.words(text, size, colour, bold=True)


def _counting(moment: Moment, size: float, colour: Colour) -> Block:
    """The factor that is playing has room for its longest numbers, so that its neighbours stay put."""
    beat, nearly_whole = moment.beats[-1], partly(moment.play.beats[moment.current].step, 0.987)
    text, longest = (blocks.words(wording.symbol(step), size, colour, bold=True) for step in (beat.step, nearly_whole))
    return blocks.widened(text, longest.width)
