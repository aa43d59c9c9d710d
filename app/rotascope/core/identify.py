"""Finds the conventions under which three angles give a known rotation."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import permutations, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite
from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS, THREE_AXIS_ORDERS, matrix_from_euler
from rotascope.core.matrix import angle_between, as_rotation
from rotascope.core.quaternion import matrix_from_quaternion
from rotascope.errors import InputError

TOLERANCE = 0.75
"""In degrees: room for a matrix, or for radians, printed with two decimals."""

_Triple = tuple[int, ...]
_PLACES = ("first", "second", "third")
_LISTINGS = list(product(permutations(range(3)), product((1, -1), repeat=3)))
"""Which given angle each factor of a product takes, from left to right, and with which sign."""
_LAYOUTS = {
    "wxyz": "the quaternion has w first",
    "xyzw": "the quaternion has w last",
    "rows": "the list is read row by row",
    "rotvec": "the three numbers are a rotation vector",
    "axis-angle": "the four numbers are an axis and its angle",
    "angle-axis": "the four numbers are an angle and its axis",
}


class Match(NamedTuple):
    """One explanation. `angles`, `sources` and `signs` are in the sequence of the order's letters."""

    order: str
    extrinsic: bool
    unit: str
    transposed: bool
    """Whether the given rotation is the transpose, and so the inverse, of what the angles make."""
    error: float
    """In degrees."""
    tools: tuple[str, ...]
    """The conventions that list and multiply angles this way: by default first, then when set to this order."""
    angles: tuple[float, ...]
    """In degrees, with their signs applied."""
    sources: _Triple
    """Which of the given angles, 0 to 2."""
    signs: _Triple
    layout: str | None
    """How the rotation's numbers were read, where that was open: "wxyz", "xyzw", "rows", "rotvec" and so on."""

    @property
    def axes(self) -> str:
        """The axis that each given angle turns about."""
        return "".join(self.order[self.sources.index(given)] for given in range(3))

    @property
    def sentence(self) -> str:
        clauses = [f"{order_and_product(self.order, self.extrinsic)} in {self.unit}"]
        if self.sources != (0, 1, 2) and self.order in THREE_AXIS_ORDERS:
            clauses.append(f"with the angles listed as {', '.join(self.axes.lower())}")
        elif self.sources != (0, 1, 2):
            clauses.append(f"taking the angles in the sequence {', '.join(_PLACES[given] for given in self.sources)}")
        if negated := [_PLACES[given] for given in range(3) if self.signs[self.sources.index(given)] < 0]:
            clauses.append(f"with the {_listed(negated)} negated")
        if self.tools:
            clauses.append(f"as in {_listed([self._tool_title(name) for name in self.tools])}")
        remarks = ["the result is transposed (inverted)"] if self.transposed else []
        remarks += [_LAYOUTS[self.layout]] if self.layout else []
        return "; ".join([", ".join(clauses), *remarks]) + "."

    def as_json(self) -> dict[str, Any]:
        fields = {name: list(value) if isinstance(value, tuple) else value for name, value in self._asdict().items()}
        return {**fields, "axes": self.axes, "sentence": self.sentence}

    def _tool_title(self, name: str) -> str:
        tool = CONVENTIONS[name]
        order = self.order if tool.extrinsic == self.extrinsic else self.order[::-1]
        return tool.title if order == tool.order else f"{tool.title} (order {order})"


def order_and_product(order: str, extrinsic: bool) -> str:
    """Such as "XYZ about fixed axes (Rz·Ry·Rx)"."""
    return f"{order} about {'fixed' if extrinsic else 'moving'} axes ({product_name(order, extrinsic)})"


def product_name(order: str, extrinsic: bool) -> str:
    """Rx·Ry·Rz for intrinsic XYZ."""
    return "·".join(f"R{letter}" for letter in order.lower()[:: -1 if extrinsic else 1])


def identify(
    angles: ArrayLike,
    matrix: ArrayLike | None = None,
    quaternion: ArrayLike | None = None,
    tolerance: float = TOLERANCE,
) -> list[Match]:
    """How three angles in an unknown unit give a matrix, or a quaternion whose w is first or last. Best first."""
    if matrix is not None and quaternion is None:
        return identify_among(angles, [(None, as_rotation(matrix))], tolerance)
    if quaternion is None or matrix is not None:
        raise InputError("Give either a matrix or a quaternion to identify the angles by.")
    parts = finite(quaternion, "quaternion", (4,))
    readings = [("wxyz", matrix_from_quaternion(parts)), ("xyzw", matrix_from_quaternion(np.roll(parts, 1)))]
    return identify_among(angles, readings, tolerance)


def identify_among(
    angles: ArrayLike, readings: Iterable[tuple[str | None, Array]], tolerance: float = TOLERANCE
) -> list[Match]:
    """`identify` for several readings of one rotation, each a layout's name and a 3×3 matrix."""
    given, targets = finite(angles, "angles", (3,)), list(readings)
    if given.ndim != 1 or any(matrix.ndim != 2 for _, matrix in targets):
        raise InputError("Give one set of three angles and one rotation, not a stack of them.")
    # 720° is the period of a quaternion. Taking it off first keeps huge angles exact, and finite in degrees.
    in_degrees = {"degrees": given, "radians": np.degrees(np.fmod(given, 4 * np.pi))}
    matches = []
    for unit in in_degrees if given.any() else ["degrees"]:
        listed = np.array([in_degrees[unit][list(sources)] * signs for sources, signs in _LISTINGS])
        for order in ORDERS:
            products = matrix_from_euler(np.radians(np.fmod(listed, 720)), order)
            for layout, matrix in targets:
                errors = np.degrees(angle_between(products, matrix))
                matches += [
                    _match(order, *_LISTINGS[row], unit, in_degrees[unit], float(errors[row]), layout)
                    for row in np.flatnonzero(errors <= tolerance)
                ]
    return _ranked(matches)


def verdict(matches: Sequence[Match]) -> str:
    if not matches:
        return (
            "No convention fits: no order, listing, sign or unit turns these angles into that rotation. Check that "
            "both belong to the same pose, and that no change of axes or parent transform lies between them."
        )
    if len(matches) == 1:
        return "One explanation fits."
    return (
        f"{len(matches)} explanations fit. To tell them apart, try again with three different angles that are "
        "neither small nor multiples of 90°, such as 20°, 35° and 50°."
    )


def _match(
    order: str, sources: _Triple, signs: _Triple, unit: str, degrees: Array, error: float, layout: str | None
) -> Match:
    """The plainest way to say one intrinsic product."""
    # Reversing a product and negating its angles transposes it, so each product can be said in two ways.
    inverse = order[::-1], sources[::-1], tuple(-sign for sign in signs[::-1])
    transposed = (order, sources, signs) not in _tools() and (inverse in _tools() or max(signs) < 0)
    if transposed:
        order, sources, signs = inverse
    tools = _tools().get((order, sources, signs), ())
    extrinsic = sources == (2, 1, 0)
    if extrinsic:
        order, sources, signs = order[::-1], sources[::-1], signs[::-1]
    angles = tuple(sign * float(degrees[source]) + 0.0 for source, sign in zip(sources, signs, strict=True))
    return Match(order, extrinsic, unit, transposed, error, tools, angles, sources, signs, layout)


@cache
def _tools() -> dict[tuple[str, _Triple, _Triple], tuple[str, ...]]:
    """The conventions for each intrinsic product, with its sources and signs."""
    settings = [(name, tool.order) for name, tool in CONVENTIONS.items()]
    settings += [
        (name, order)
        for name, tool in CONVENTIONS.items()
        for order in THREE_AXIS_ORDERS
        if tool.any_order and order != tool.order
    ]
    tools: dict[tuple[str, _Triple, _Triple], tuple[str, ...]] = {}
    for name, order in settings:
        step = -1 if CONVENTIONS[name].extrinsic else 1
        slots = sorted(enumerate(CONVENTIONS[name].slots(order)), key=lambda listed: listed[1].place)[::step]
        key = order[::step], tuple(source for source, _ in slots), tuple(slot.sign for _, slot in slots)
        tools[key] = (*tools.get(key, ()), name)
    return tools


def _ranked(matches: list[Match]) -> list[Match]:
    best = min((match.error for match in matches), default=0.0)
    # A close fit rules out loose ones, and a fit with a tool's own signs rules out those with invented ones.
    matches = [match for match in matches if match.error <= max(10 * best, 0.01)]
    matches = [match for match in matches if match.tools or min(match.signs) > 0] or matches
    return sorted(
        matches,
        key=lambda match: (
            # Errors this near the best differ only by the rounding of what was given.
            match.error if match.error > 1.5 * best + 1e-6 else 0,
            match.transposed,
            not match.tools,
            match.signs.count(-1),
            match.sources != (0, 1, 2),
            match.extrinsic,
        ),
    )


def _listed(words: Sequence[str]) -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"
