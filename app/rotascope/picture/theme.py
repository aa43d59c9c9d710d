"""Colours. Each axis has one everywhere, from a palette that colour-blind people can tell apart."""

from typing import NamedTuple

Colour = tuple[float, float, float, float]
"""sRGB and opacity, 0 to 1."""
WHITE: Colour = (1.0, 1.0, 1.0, 1.0)


def colour(code: str) -> Colour:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return red / 255, green / 255, blue / 255, 1.0


def faded(base: Colour, opacity: float) -> Colour:
    return base[0], base[1], base[2], base[3] * opacity


def mixed(first: Colour, second: Colour, share: float) -> Colour:
    red, green, blue, alpha = (a + (b - a) * share for a, b in zip(first, second, strict=True))
    return red, green, blue, alpha


class Theme(NamedTuple):
    background: Colour
    card: Colour
    rule: Colour
    text: Colour
    quiet: Colour
    faint: Colour
    world: Colour
    ghost: Colour
    accent: Colour
    """The arbitrary axis, the pivot, and whatever is chosen."""
    warning: Colour
    glow: Colour
    error: Colour
    axes: tuple[Colour, ...]
    axis_text: tuple[Colour, ...]
    """The axes' colours, shifted until small text in them is legible on the background."""


def _theme(codes: str, axes: str, axis_text: str) -> Theme:
    return Theme._make(
        [*map(colour, codes.split()), tuple(map(colour, axes.split())), tuple(map(colour, axis_text.split()))]
    )


THEMES = {
    "light": _theme(
        # background, card, rule, text, quiet, faint, world, ghost, accent, warning, glow, error
        "#FFFFFF #F4F6F9 #D9DEE6 #1C2430 #5A6575 #B4BCC8 #8C96A5 #66758C #7A3FB8 #9A6200 #FFB400 #C21F3A",
        axes="#D55E00 #009E73 #0072B2",
        axis_text="#BC5000 #007D5B #006AA8",
    ),
    "dark": _theme(
        "#14181F #1E242E #343D4B #E9EDF3 #A2ADBD #535E6E #758092 #B4C2D8 #B98CF2 #F5BC4A #FFC531 #FF8593",
        axes="#D55E00 #009E73 #0072B2",
        axis_text="#FF9447 #35D0A2 #5BB6F2",
    ),
}
