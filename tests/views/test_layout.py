"""Room on the page, for every registered view. ROTASCOPE_LAYOUTS=1000 tries more scenes."""

import itertools
import os
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from rotascope.picture import typeface
from rotascope.picture.picture import Box, Rect, Text
from rotascope.picture.theme import THEMES
from rotascope.scene.scene import VIEWS
from tests.scenes import picture, seeded_scene, showpiece
from tests.sweeps import sizes

SHAPES = [(1600, 1200), (1920, 1080), (1400, 1400), (900, 1400)]
TEXT_SIZES = [0.75, 1, 1.5, 2]
LEGIBLE = 11
COUNT = int(os.environ.get("ROTASCOPE_LAYOUTS", "48"))


def ink(mark):
    """Each line's rectangle, from the top of its capitals to its tails."""
    for row, line in enumerate(mark.text.split("\n")):
        if line.strip():
            width = typeface.width(line, mark.bold) * mark.size
            left = mark.x - width * {"left": 0, "centre": 0.5, "right": 1}[mark.align]
            yield line, Rect(left, mark.y + (row * typeface.LINE_SPACING - 0.76) * mark.size, width, 0.96 * mark.size)


def faults(drawn, theme):
    written = [mark for mark in drawn.marks if isinstance(mark, Text)]
    lines = [line for mark in written for line in ink(mark)]
    yield from (f"{mark.text!r} is too small" for mark in written if mark.size < LEGIBLE)
    boxes = [("a box", Rect(*mark[:4])) for mark in drawn.marks if isinstance(mark, Box)]
    for name, rect in [*lines, *boxes]:
        if min(rect.x, rect.y, drawn.width - rect.right, drawn.height - rect.bottom) < -0.5:
            yield f"{name!r} is clipped"
    for (first, a), (second, b) in itertools.combinations(lines, 2):
        if min(a.right, b.right) - max(a.x, b.x) > 0.5 and min(a.bottom, b.bottom) - max(a.y, b.y) > 0.5:
            yield f"{first!r} overlaps {second!r}"

    fixed = drawn.marks[: drawn.card_marks]
    covers = [("a card", Rect(*mark[:4])) for mark in fixed if isinstance(mark, Box) and mark.colour == theme.card]
    covers += [line for mark in written if mark in fixed or "lock" in mark.text for line in ink(mark)]
    # What a camera under study sees may be cut off, and that is its point.
    for stage, solid in [(stage, solid) for stage, solid in drawn.find("model") if not stage.cuts]:
        x, y, _ = stage.project(solid.mesh.positions @ solid.transform[:3, :3].T + solid.transform[:3, 3]).T
        if not (stage.rect.holds(x.min(), y.min()) and stage.rect.holds(x.max(), y.max())):
            yield "the model is clipped"
        for name, rect in covers:
            if np.any((rect.x < x) & (x < rect.right) & (rect.y < y) & (y < rect.bottom)):
                yield f"{name!r} covers the model"


@sizes("count", 18, COUNT)
@pytest.mark.parametrize("view", VIEWS)
def test_nothing_is_clipped_overlapped_covered_or_too_small(view, count):
    chance, found = Random(view), []
    pages = list(itertools.product(SHAPES, TEXT_SIZES))
    for number, (shape, size) in zip(range(count), itertools.cycle(pages)):
        scene = showpiece(view) if number < len(pages) else seeded_scene(view, chance)
        title = chance.choice(["", "", "Lecture 4", "Why the order of three rotations matters, and when it doesn't"])
        versus = chance.choice([None, "ZYX"])
        scene = replace(scene, figure_size=shape, text_scale=size, title=title, versus=versus)
        found += [
            f"{fault} in scene {number}, {shape} at {size}" for fault in faults(picture(scene), THEMES[scene.theme])
        ]
    assert found == []


@pytest.mark.parametrize("shape", SHAPES)
def test_with_the_largest_text_the_arrows_keep_their_labels_and_the_cards_grow_too(shape):
    def sizes(text_scale):
        drawn = picture(showpiece("euler"), figure_size=shape, text_scale=text_scale)
        return {mark.text: mark.size / drawn.width for mark in drawn.marks if isinstance(mark, Text)}

    usual, large = sizes(1), sizes(2)
    assert {"left X", "up Y", "forward Z"} <= set(large)
    assert min(large.values()) >= 2 * min(usual.values()) - 1e-9
