"""One question of a worksheet, with its working and its answers."""

from collections.abc import Callable
from typing import NamedTuple

from rotascope.core.arrays import Array
from rotascope.picture.picture import Picture

Part = str | Array
"""Words, a vector or a matrix."""


class Question(NamedTuple):
    kind: str
    text: str
    working: list[tuple[Part, ...]]
    """Each line is a heading and then its parts."""
    answers: dict[str, Part]
    figure: Callable[[bool], Picture]
    """Given whether it may show the answer."""
    gist: tuple[object, ...]
    """Questions that share it are too alike for one sheet."""
