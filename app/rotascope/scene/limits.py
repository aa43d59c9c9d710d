"""The ranges of a scene's numbers."""

from typing import Any

from rotascope.errors import InputError
from rotascope.scene.rotation import Vector, plain_numbers

FARTHEST = 1e9
"""The largest coordinate of a place, and the largest element of a chain's product."""
FASTEST = 1e9
"""The largest rate that can be given, in degrees a second."""
TEXT_SCALES = (0.75, 2.0)
ZOOMS = (0.2, 20.0)
FARTHEST_PAN = 5.0
LONGEST_TITLE = 200
LARGEST_FIGURE = 8192
MOST_STEPS = 200
DEEPEST_STACK = 32


def checked_place(value: Any, name: str) -> Vector:
    if not (type(value) is tuple and len(value) == 3 and all(type(part) is float for part in value)):
        value = plain_numbers(value, name, (3,))
    x, y, z = value
    if not (abs(x) <= FARTHEST and abs(y) <= FARTHEST and abs(z) <= FARTHEST):
        raise InputError(f"The {name} is too far away: keep each coordinate within ±{FARTHEST:,.0f}.")
    return value
