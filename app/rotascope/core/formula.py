"""A product of three turns written out in sines and cosines."""

from functools import cache
from typing import NamedTuple

from rotascope.core.euler import axes_of


class Term(NamedTuple):
    sign: int
    factors: tuple[tuple[str, int], ...]
    """("c" or "s", the angle's place among the order's letters)."""


Element = tuple[Term, ...]


@cache
def symbolic_matrix(order: str, extrinsic: bool) -> tuple[tuple[Element, ...], ...]:
    """Rows of elements, each a sum of terms."""
    rows: list[list[Element]] = [[(Term(1, ()),) if row == column else () for column in range(3)] for row in range(3)]
    product = list(enumerate(axes_of(order)))
    for place, axis in reversed(product) if extrinsic else product:
        first, second = (axis + 1) % 3, (axis + 2) % 3
        for row in rows:
            row[first], row[second] = (
                _times(row[first], 1, "c", place) + _times(row[second], 1, "s", place),
                _times(row[second], 1, "c", place) + _times(row[first], -1, "s", place),
            )
    return tuple(tuple(tuple(sorted(element, key=lambda term: -term.sign)) for element in row) for row in rows)


def _times(element: Element, sign: int, function: str, place: int) -> Element:
    return tuple(Term(term.sign * sign, (*term.factors, (function, place))) for term in element)
