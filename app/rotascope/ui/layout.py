"""Where each panel goes. Nothing floats or overlaps."""

import math
from typing import NamedTuple

from rotascope.picture.picture import Rect

_LEFT, _RIGHT, _NARROWEST_PICTURE, _LOWEST = 296, 316, 400, 540
_MENUS, _BAR = 26, 42
_SMALLEST_SCALE = 0.625
_NOWHERE = Rect(0, 0, 0, 0)


class Layout(NamedTuple):
    """In window units. A panel that isn't shown has no size."""

    scale: float
    picture: Rect
    menus: Rect = _NOWHERE
    tabs: Rect = _NOWHERE
    left: Rect = _NOWHERE
    right: Rect = _NOWHERE
    guide: Rect = _NOWHERE
    timeline: Rect = _NOWHERE
    status: Rect = _NOWHERE


def arrange(size: tuple[int, int], wanted: float, guide: float, status: float, panels: bool) -> Layout:
    """Panels take the wanted scale if they fit, or else shrink, and in a tiny window they go.

    `guide` and `status` are the heights of those strips in points.
    """
    width, height = size
    fitting = math.floor(min(width / (_LEFT + _RIGHT + _NARROWEST_PICTURE), height / _LOWEST) * 16) / 16
    scale = max(min(wanted, fitting), min(wanted, _SMALLEST_SCALE))
    line = min(round(status * scale), height // 3)
    bottom = Rect(0, height - line, width, line)
    if not panels or fitting < scale:
        return Layout(scale, Rect(0, 0, width, height - line), status=bottom)
    left, right, menus, bar = (round(points * scale) for points in (_LEFT, _RIGHT, _MENUS, _BAR))
    top, middle, strip = menus + bar, width - left - right, min(round(guide * scale), height // 3)
    return Layout(
        scale,
        picture=Rect(left, top + strip, middle, max(bottom.y - top - strip - bar, 1)),
        menus=Rect(0, 0, width, menus),
        tabs=Rect(0, menus, width, bar),
        left=Rect(0, top, left, bottom.y - top),
        right=Rect(width - right, top, right, bottom.y - top),
        guide=Rect(left, top, middle, strip),
        timeline=Rect(left, bottom.y - bar, middle, bar),
        status=bottom,
    )
