"""Slips with angles: the same three in another order, and degrees for radians."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import ORDERS, THREE_AXIS_ORDERS, axes_of, euler_from_matrix, second_solution
from rotascope.core.quaternion import quaternion_multiply
from rotascope.scene.rotation import Rotation
from rotascope.scene.solutions import shortest_turn
from rotascope.text.numbers import degrees, short
from rotascope.text.slips.pair import SOLVING_GAIN, Fit, Pair, errors_from_dots, fitting

_SEQUENCES = list(permutations(range(3)))
_PRODUCTS = list(product(ORDERS, _SEQUENCES))
"""An order, and which of three angles each of its factors takes."""
_USUAL_PRODUCTS = len(THREE_AXIS_ORDERS) * len(_SEQUENCES)
"""Those that come first, whose orders have three different axes."""
_RADIAN = math.degrees(1)


class Triples:
    """The sets of three angles that give A or B, a row for each. The angles are radians, as a product lists them."""

    def __init__(self, pair: Pair) -> None:
        rotations = pair.a.rotation, pair.b.rotation
        typed = [(side, *_as_product(rotation)) for side, rotation in enumerate(rotations) if rotation.form == "euler"]
        first, second = _solved(np.array([rotation.matrix for rotation in rotations]))
        typed_angles = np.radians([angles for _, _, angles in typed]).reshape(-1, 3)
        self.angles = np.concatenate([typed_angles, first, second])
        self.orders = np.array([*(ORDERS.index(order) for _, order, _ in typed), *4 * list(range(12))])
        """Places in ORDERS."""
        self.sides = np.array([*(side for side, _, _ in typed), *2 * ([0] * 12 + [1] * 12)])
        """0 where the angles give A, and 1 where they give B."""
        self.others = pair.quaternions[1 - self.sides]
        rows = np.arange(len(self.angles))
        self.given, self.solved = rows[: len(typed)], rows[len(typed) :]
        first_solutions = self.solved[:24]
        self.usual = first_solutions[self.orders[first_solutions] < len(THREE_AXIS_ORDERS)]
        """The rows of the usual solutions in the orders that have three different axes."""
        self.users_order = _as_product(pair.a.rotation)[0]
        """The order that A is shown in, as a product lists it."""
        self.in_users_order = first_solutions[self.orders[first_solutions] == ORDERS.index(self.users_order)]


def _as_product(rotation: Rotation) -> tuple[str, Sequence[float]]:
    """The order and the angles, from the product's left to its right."""
    if rotation.extrinsic:
        return rotation.order[::-1], rotation.angles[::-1]
    return rotation.order, rotation.angles


class _Reordering(NamedTuple):
    """The angles of A's product, and the axes that B's product gives them."""

    first: str
    angles: tuple[float, ...]
    second: str
    sequence: tuple[int, ...]

    @property
    def keeps_axes(self) -> bool:
        return all(self.first[place] == axis for place, axis in zip(self.sequence, self.second, strict=True))

    @property
    def products(self) -> tuple[str, str]:
        """A's and B's, written out."""
        values = [degrees(math.degrees(angle)) for angle in self.angles]
        return _product(self.first, values), _product(self.second, [values[place] for place in self.sequence])

    def oddness(self, users_order: str) -> tuple[bool, ...]:
        """The least is the most natural way to tell the slip."""
        in_other_orders = self.first != users_order, self.second != users_order
        return *in_other_orders, not self.keeps_axes, self.sequence != (0, 1, 2), self.sequence != (2, 1, 0)


def usual_order(pair: Pair, triples: Triples) -> Fit | None:
    found = _order(pair, triples, triples.given, len(_PRODUCTS), pair.limit(_USUAL_PRODUCTS))
    if not found and triples.users_order not in THREE_AXIS_ORDERS:
        limit = pair.limit(2 * len(_PRODUCTS), SOLVING_GAIN)
        found = _order(pair, triples, triples.in_users_order, len(_PRODUCTS), limit)
    # Where both poses were given as angles, a slip with other angles than those is unlikely.
    limit_for = pair.strict_limit if len(triples.given) == 2 else pair.limit
    return found or _order(pair, triples, triples.usual, _USUAL_PRODUCTS, limit_for(216, SOLVING_GAIN))


def unusual_order(pair: Pair, triples: Triples) -> Fit | None:
    """This also tries the second solutions, and the orders that repeat an axis."""
    limit = pair.strict_limit(len(triples.solved) * len(_PRODUCTS), SOLVING_GAIN)
    return _order(pair, triples, triples.solved, len(_PRODUCTS), limit)


def slipped(triples: Triples) -> tuple[Array, Array]:
    """The quaternions of A's angles in each usual product, its own first: (n, 36, 4).

    Also those of the same products with the angles magnified and shrunk, as by the wrong unit: (2, n, 36, 4).
    """
    is_typed = len(triples.given) and triples.sides[0] == 0
    rows = triples.given[:1] if is_typed else triples.usual[: len(THREE_AXIS_ORDERS)]
    factors = np.array((1, _RADIAN, 1 / _RADIAN))[:, None, None]
    terms = _terms(np.clip(triples.angles[rows], -1e15, 1e15) * factors)
    made = np.einsum("frt,rptq->frpq", terms, _usual_products()[triples.orders[rows]])
    return made[0], made[1:]


@cache
def _usual_products() -> Array:
    """(12, 36, 8, 4): `_units_of_terms` of the usual products for each order, with the order's own in front."""
    owns = range(0, len(_PRODUCTS), len(_SEQUENCES))
    others = [[place for place in range(_USUAL_PRODUCTS) if place != own][: _USUAL_PRODUCTS - 1] for own in owns]
    return _units_of_terms()[[[own, *rest] for own, rest in zip(owns, others, strict=True)]]


def _order(pair: Pair, triples: Triples, rows: np.ndarray, products: int, limit: float) -> Fit | None:
    """Tries the angles of these rows in so many of the first products."""
    if not len(rows):
        return None
    weights = (_terms(triples.angles[rows])[:, :, None] * triples.others[rows, None, :]).reshape(-1, 32)
    errors = errors_from_dots(weights @ _units_of_terms()[:products].reshape(-1, 32).T).ravel()
    found = {_reordering(triples, rows[at // products], at % products): at for at in fitting(errors, limit)}
    if not found:
        return None
    # With an angle of 0, or an axis that repeats, one slip can be told in several orders.
    slip = min(found, key=lambda slip: slip.oddness(triples.users_order))
    order = slip.first
    if pair.a.rotation.extrinsic and order == triples.users_order:
        order = f"{pair.a.rotation.order} about the fixed axes"
    first, second = slip.products
    deed, undoing = f"the angles of {first} were multiplied as {second}", f"apply its angles in the order {order}"
    return Fit("order", _order_sentence(slip, order), float(errors[found[slip]]), pair.position_may_stay, deed, undoing)


def _reordering(triples: Triples, row: int, column: int) -> _Reordering:
    own, angles, (other, sequence) = ORDERS[triples.orders[row]], triples.angles[row].tolist(), _PRODUCTS[column]
    if triples.sides[row] == 0:
        return _Reordering(own, tuple(angles), other, sequence)
    return _Reordering(other, tuple(angles[place] for place in sequence), own, tuple(map(sequence.index, range(3))))


def _order_sentence(slip: _Reordering, order: str) -> str:
    first, second = slip.products
    facts = f"A is {first}, and B is {second}."
    if not slip.keeps_axes:
        return (
            f"The same three angles went to other axes: {facts} Check the sequence in which the angles are listed, "
            f"and apply them in the order {order}."
        )
    if slip.sequence == (2, 1, 0):
        return (
            f"The same three angles were applied in the reverse order: {facts} Swap moving axes (intrinsic) and "
            "fixed axes (extrinsic), or reverse the product."
        )
    return f"The same three angles were applied in another order: {facts} Apply them in the order {order}."


def _product(order: str, values: list[str]) -> str:
    return "·".join(f"R{axis}({value})" for axis, value in zip(order.lower(), values, strict=True))


def units(pair: Pair, triples: Triples) -> Fit | None:
    return _units_of_angles(pair, triples) or _units_of_one_turn(pair)


def _units_of_angles(pair: Pair, triples: Triples) -> Fit | None:
    usual = triples.solved[:12]
    solved, sure = triples.angles[usual], pair.roundings[0]
    # Taking degrees for radians magnifies A's rounding 57 times, so try the whole degrees that it may have come from.
    whole = np.radians(np.degrees(solved).round())
    whole = np.where(np.abs(whole - solved).max(axis=1, keepdims=True) < sure, whole, solved)
    rows = np.concatenate([triples.given, usual, usual, usual])
    # Some tools list angles from 0° to 360°, which is another rotation once the unit is wrong.
    angles = np.concatenate([triples.angles[triples.given], whole, solved, whole.round(12) % math.tau])
    factors = np.array((_RADIAN, 1 / _RADIAN))
    # A huge angle has no digits left below a turn, so clipping it loses nothing and keeps the product finite.
    terms = _terms(np.clip(angles, -1e15, 1e15) * factors[:, None, None])
    made = np.einsum("frt,rtq->frq", terms, _units_of_terms()[6 * triples.orders[rows]])
    errors = errors_from_dots((made * triples.others[rows]).sum(axis=-1))
    errors[errors > _unit_limits(pair, made, len(rows))] = np.inf
    for at in fitting(errors.T.ravel(), math.pi):
        index, shrinks = divmod(at, 2)
        is_b = bool(triples.sides[rows[index]])
        meant = angles[index] * (factors[shrinks] if is_b else 1)
        return _units_fit(pair, meant.tolist(), bool(shrinks) == is_b, float(errors[shrinks, index]))
    return None


def _units_of_one_turn(pair: Pair) -> Fit | None:
    rotation = pair.a.rotation
    axis, angle = shortest_turn(rotation)
    if rotation.form in ("axis", "polar") and abs(rotation.angle) < 1e15:
        axis, angle = tuple(rotation.unit_axis), rotation.angle
    whole = round(angle) if math.radians(abs(angle - round(angle))) < pair.roundings[0] else angle
    angles = np.radians([whole, angle, whole - math.copysign(360, whole)])
    halves = np.outer((_RADIAN, 1 / _RADIAN), angles)[..., None] / 2
    made = np.concatenate([np.cos(halves), np.sin(halves) * axis], axis=-1)
    errors = errors_from_dots(made @ pair.quaternions[1])
    errors[errors > _unit_limits(pair, made, len(angles))] = np.inf
    for at in fitting(errors.T.ravel(), math.pi):
        index, shrinks = divmod(at, 2)
        return _units_fit(pair, [angles[index]], not shrinks, float(errors[shrinks, index]))
    return None


def _unit_limits(pair: Pair, made: Array, variants: int) -> Array:
    """Returns the limits for (2, n, 4) quaternions: first those whose angles were magnified, then those shrunk."""
    # Any pose with shrunk angles is near the identity, so the error must be small beside the turn that is left.
    limits = np.array([[pair.limit(variants, SOLVING_GAIN)], [pair.limit(variants)]])
    return np.minimum(limits, errors_from_dots(made[..., 0]) / 10)


def _units_fit(pair: Pair, meant: list[float], magnified: bool, error: float) -> Fit:
    if magnified:
        listed = ", ".join(degrees(math.degrees(angle)) for angle in meant)
        deed, factor = "degrees were taken for radians", "π/180"
    else:
        listed = ", ".join(short(angle) for angle in meant) + " radians"
        deed, factor = "radians were taken for degrees", "180/π"
    sentence = f"{deed.capitalize()}: A's {listed} went in unconverted. Multiply by {factor} first."
    return Fit("units", sentence, error, pair.position_may_stay, deed, f"multiply the angles that made it by {factor}")


def _solved(matrices: Array) -> tuple[Array, Array]:
    """The first and the second solutions of (2, 3, 3) matrices in all twelve orders, each as 24 rows of angles."""
    # With its axes renamed, every order is XYZ or XYX, so two calls solve them all. A mirror negates each angle.
    renaming, signs = _renamings()
    renamed = renaming @ matrices[:, None] @ renaming.transpose(0, 2, 1)
    three, repeated = euler_from_matrix(renamed, "XYZ") * signs, euler_from_matrix(renamed, "XYX") * signs
    seconds = second_solution(three, "XYZ"), second_solution(repeated, "XYX")
    firsts = three, np.where(signs > 0, repeated, seconds[1])
    seconds = seconds[0], np.where(signs > 0, seconds[1], repeated)
    return np.concatenate(firsts, axis=1).reshape(-1, 3), np.concatenate(seconds, axis=1).reshape(-1, 3)


@cache
def _renamings() -> tuple[Array, Array]:
    """Returns, for each order of three different axes, the matrix that renames them X, Y and Z, and its determinant."""
    matrices = np.array([np.eye(3)[list(axes_of(order))] for order in THREE_AXIS_ORDERS])
    return matrices, np.linalg.det(matrices).round()[:, None]


def _terms(angles: Array) -> Array:
    """Returns, for (..., 3) angles, the eight products of a cosine or a sine of each half angle."""
    parts = np.stack([np.cos(angles / 2), np.sin(angles / 2)], axis=-1)
    terms = parts[..., 0, :, None, None] * parts[..., 1, None, :, None] * parts[..., 2, None, None, :]
    return terms.reshape(*angles.shape[:-1], 8)


@cache
def _units_of_terms() -> Array:
    """(72, 8, 4): for each of the products, the quaternion that each of the eight terms multiplies."""
    places = np.array(
        [
            [
                [(1 + axis) * sines[place] for axis, place in zip(axes_of(order), sequence, strict=True)]
                for sines in product((0, 1), repeat=3)
            ]
            for order, sequence in _PRODUCTS
        ]
    )
    first, second, third = np.moveaxis(np.eye(4)[places], 2, 0)
    return quaternion_multiply(quaternion_multiply(first, second), third)
