"""The plot of each way's angular speed over the trip."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.round_numbers import round_up
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Mark, Rect, Stroke, Text
from rotascope.picture.theme import Theme
from rotascope.text.numbers import degrees
from rotascope.views.interpolate.ways import METHODS, SAMPLES, SHORT_NAMES, colours
from rotascope.views.parts.sheet import Sheet

TITLE = "Angular speed, in degrees per trip"


def put_as_tile(sheet: Sheet, rect: Rect, speeds: Array) -> None:
    plot = speed_plot(sheet.theme, speeds, sheet.scene.time, rect.width - 60, min(max(rect.height - 100, 30), 200))
    block = blocks.column([blocks.words(TITLE, 13, sheet.theme.quiet), plot], 10, "centre")
    sheet.marks.append(Box(*rect, sheet.theme.card, 10))
    sheet.put(block, rect.x + (rect.width - block.width) / 2, rect.y + (rect.height - block.height) / 2)


def speed_plot(theme: Theme, speeds: Array, time: float, width: float, height: float) -> Block:
    left = 38.0
    fastest = 1.02 * max(float(speeds.max()), 1)
    step = round_up(fastest / 8)
    top = step * math.ceil(fastest / step)
    marks: list[Mark] = [
        Stroke(((left, 4), (left, 4 + height), (left + width, 4 + height)), theme.faint, 1),
        Stroke(((left + time * width, 4), (left + time * width, 4 + height)), theme.quiet, 1),
        Text(left - 5, 10, degrees(top), 11, theme.quiet, "right"),
        Text(left - 5, 6 + height, "0°", 11, theme.quiet, "right"),
        Text(left, height + 18, "start", 11, theme.quiet),
        Text(left + width, height + 18, "end", 11, theme.quiet, "right"),
    ]
    samples = np.linspace(0, SAMPLES - 1, 31).round().astype(int)
    across = (left + (samples + 0.5) / SAMPLES * width).tolist()
    for speed, colour in zip(speeds[::-1, samples], colours(theme)[::-1], strict=True):
        marks.append(Stroke(tuple(zip(across, (4 + height * (1 - speed / top)).tolist(), strict=True)), colour, 2))
    key = blocks.row(
        [
            blocks.words(name, 11, colour)
            for name, colour in zip(METHODS if width > 250 else SHORT_NAMES, colours(theme), strict=True)
        ],
        12,
    )
    drop = 16 if key.width > width - 70 else 0
    return Block(
        left + width + 4, height + 22 + drop, marks, ((left + (width - key.width) / 2, height + 7 + drop, key),)
    )
