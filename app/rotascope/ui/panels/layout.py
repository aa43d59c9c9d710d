"""Where each panel goes. Nothing overlaps, except a passing message over a projected picture."""

import math
from functools import lru_cache
from typing import NamedTuple

from rotascope.picture.picture import Rect
from rotascope.ui.state.actions import FigureShape

_LEFT, _RIGHT = 298, 318
_COMFORTABLE, _CRAMPED = (1160, 640), (1020, 540)
"""The points that the panels and the picture would like, and the fewest that they can work in."""
_MENUS, _BAR = 26, 42
_PROJECTED = (860, 540)
"""The points across a window in which a lesson's words can be read from the back of a hall."""
_PROJECTED_LEAST = (680, 400)
_SMALLEST_SCALE = 0.625
_NOWHERE = Rect(0, 0, 0, 0)


class Strips(NamedTuple):
    """The parts that come and go. Heights are in points, and 0 for a part that isn't shown."""

    guide: float
    status: float
    presenter: float


class Layout(NamedTuple):
    """In window units. A panel that isn't shown has no size."""

    scale: float
    picture: Rect
    figure_shape: FigureShape
    menus: Rect = _NOWHERE
    tabs: Rect = _NOWHERE
    left: Rect = _NOWHERE
    right: Rect = _NOWHERE
    guide: Rect = _NOWHERE
    timeline: Rect = _NOWHERE
    status: Rect = _NOWHERE
    presenter: Rect = _NOWHERE


def natural_scale(size: tuple[int, int], monitor_scale: float) -> float:
    """The monitor's, or a little less in a small window."""
    return max(min(monitor_scale, _fitting(size, _COMFORTABLE)), 0.875 * monitor_scale)


def projected_scale(size: tuple[int, int], text_scale: float) -> float:
    return max(round(16 * _fitting(size, _PROJECTED) * min(text_scale, 1.25)) / 16, _SMALLEST_SCALE)


def _fitting(size: tuple[int, int], points: tuple[int, int]) -> float:
    # In steps, since each new scale makes a new font.
    return math.floor(min(size[0] / points[0], size[1] / points[1]) * 16) / 16


@lru_cache(2)
def arrange_hidden(size: tuple[int, int], wanted: float, strips: Strips) -> Layout:
    """Lays the window out with the panels hidden.

    The presenter's strip covers nothing. Under a lesson's words it is always there, and the figure takes the rest.
    Otherwise the same figure is shown a little smaller above it.
    """
    (width, height), scale = size, max(min(wanted, _fitting(size, _PROJECTED_LEAST)), min(wanted, _SMALLEST_SCALE))
    words, line = min(round(strips.guide * scale), height // 2), min(round(strips.status * scale), height // 3)
    strip = min(round(strips.presenter * scale), height // 3)
    picture = Rect(0, words, width, height - words - strip)
    return Layout(
        scale,
        picture,
        figure_shape=FigureShape(width, picture.height, picture.height / height) if words else FigureShape(*size),
        guide=Rect(0, 0, width, words),
        # At the top, since the caption is at the bottom.
        status=Rect(0, words, width, line),
        presenter=Rect(0, height - strip, width, strip),
    )


@lru_cache(2)
def arrange(size: tuple[int, int], wanted: float, strips: Strips) -> Layout:
    """Panels take the wanted scale if they fit, or else shrink, and in a tiny window they go."""
    (width, height), fitting = size, _fitting(size, _CRAMPED)
    scale = max(min(wanted, fitting), min(wanted, _SMALLEST_SCALE))
    line = min(round(strips.status * scale), height // 3)
    bottom = Rect(0, height - line, width, line)
    if fitting < scale:
        return Layout(scale, Rect(0, 0, width, height - line), FigureShape(*size), status=bottom)
    left, right, menus, bar = (round(points * scale) for points in (_LEFT, _RIGHT, _MENUS, _BAR))
    top, middle, strip = menus + bar, width - left - right, min(round(strips.guide * scale), height // 3)
    return Layout(
        scale,
        picture=Rect(left, top + strip, middle, max(bottom.y - top - strip - bar, 1)),
        figure_shape=FigureShape(*size),
        menus=Rect(0, 0, width, menus),
        tabs=Rect(0, menus, width, bar),
        left=Rect(0, top, left, bottom.y - top),
        right=Rect(width - right, top, right, bottom.y - top),
        guide=Rect(left, top, middle, strip),
        timeline=Rect(left, bottom.y - bar, middle, bar),
        status=bottom,
    )
