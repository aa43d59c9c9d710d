"""The panels' backgrounds, and the rules between them."""

from functools import lru_cache

from rotascope.gl.viewport import Area
from rotascope.picture.picture import Rect
from rotascope.picture.theme import THEMES, Colour, mixed
from rotascope.ui.panels.layout import Layout


@lru_cache(2)
def behind_panels(layout: Layout, theme_name: str, density: float, height: int) -> list[tuple[Colour, Area]]:
    """What differs from the window's own colour, which is that of a card."""
    theme, left, right, tabs, status = THEMES[theme_name], layout.left, layout.right, layout.tabs, layout.status
    covers_picture = status.y < layout.picture.bottom
    rules = (
        Rect(left.right - 1, left.y, 1, left.height),
        right._replace(width=1),
        Rect(left.right, tabs.bottom - 1, layout.timeline.width, 1),
        Rect(0, status.bottom - 1 if covers_picture else status.y, status.width, min(status.height, 1)),
        layout.presenter._replace(height=min(layout.presenter.height, 1)),
    )
    areas = [
        (mixed(theme.background, theme.accent, 0.07), layout.guide),
        (theme.background, layout.timeline),
        *([(theme.card, status)] if covers_picture else []),
        *((theme.rule, rule) for rule in rules),
    ]
    return [(colour, _pixels(rect, density, height)) for colour, rect in areas if rect.width > 0 and rect.height > 0]


def around_picture(layout: Layout, theme_name: str, density: float, height: int) -> list[tuple[Colour, Area]]:
    """The margin that a figure leaves when it has another shape than its room. Between panels it shows as a mat."""
    theme = THEMES[theme_name]
    return [(theme.rule if layout.left.width else theme.background, _pixels(layout.picture, density, height))]


def _pixels(rect: Rect, density: float, height: int) -> Area:
    """Left, bottom, width and height in the framebuffer."""
    left, top, right, bottom = (round(edge * density) for edge in (rect.x, rect.y, rect.right, rect.bottom))
    return left, height - bottom, right - left, bottom - top
