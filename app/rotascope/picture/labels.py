"""Places labels beside points of a stage, inside it and clear of each other."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rotascope.picture.blocks import Block, put
from rotascope.picture.picture import Array, Mark, Rect, Stage

# (gap, turn from the preferred direction), best first.
_TRIES = [(gap, turn) for gap in (4, 16, 32, 54) for turn in (0, 0.6, -0.6, 1.3, -1.3, 2.1, -2.1, math.pi)]


class Label(NamedTuple):
    block: Block
    anchor: Array
    origin: Array
    """The label prefers the side of its anchor that is away from this point."""
    priority: int
    """Lower ones choose their places first."""


def place_labels(labels: Sequence[Label], stage: Stage, taken: Sequence[Rect], marks: list[Mark]) -> list[Rect]:
    """Adds the labels that have room, and returns where they went."""
    ranked = sorted(labels, key=lambda label: label.priority)
    ends = stage.project(np.array([(label.anchor, label.origin) for label in ranked]).reshape(-1, 2, 3)).tolist()
    placed: list[Rect] = []
    for label, ((x, y, _), (from_x, from_y, _)) in zip(ranked, ends, strict=True):
        if stage.rect.holds(x, y):
            direction = math.atan2(y - from_y, x - from_x) if math.hypot(x - from_x, y - from_y) > 1 else -math.pi / 4
            if rect := _free_place(label.block, x, y, direction, stage.rect, [*taken, *placed]):
                placed.append(rect)
                put(label.block, marks, rect.x, rect.y)
    return placed


def _free_place(block: Block, x: float, y: float, direction: float, within: Rect, taken: list[Rect]) -> Rect | None:
    width, height = block.width, block.height
    for gap, turn in _TRIES:
        across, down = math.cos(direction + turn), math.sin(direction + turn)
        reach = gap + 1 / max(abs(across) * 2 / width, abs(down) * 2 / height)
        left = min(max(x + across * reach - width / 2, within.x), within.right - width)
        top = min(max(y + down * reach - height / 2, within.y), within.bottom - height)
        covers_anchor = left < x < left + width and top < y < top + height
        if not covers_anchor and not any(
            left < other_x + other_width + 2
            and other_x < left + width + 2
            and top < other_y + other_height + 2
            and other_y < top + height + 2
            for other_x, other_y, other_width, other_height in taken
        ):
            return Rect(left, top, width, height)
    return None
