"""Two slips together, which lead from A through a pose in the middle to B.

This runs whenever no one slip fits, as in each frame of a drag. So all pairs of slips are first tried at once on the
quaternions, and only a middle that they find is looked at closely.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import product

import numpy as np

from rotascope.core.arrays import Array
from rotascope.messages import Message
from rotascope.scene.limits import FARTHEST
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import ORIGIN
from rotascope.text.slips import angles, axes, layouts
from rotascope.text.slips.pair import Fit, Pair

_Search = Callable[[Pair], list[Fit]]
"""Finds single slips."""
_MOST_MIDDLES = 6
_OF_AXES = {"axes", "offset"}
"""Two of these make one change of axes."""


def two_slips(pair: Pair, triples: angles.Triples, turn_is_explained: bool, search: _Search) -> list[Fit]:
    """One fit for each pair of kinds. If one slip explains the turn already, the other may be in the position alone."""
    middles = _middles(pair, triples)
    if turn_is_explained and pair.has_positions:
        middles = [*pair.quaternions, *middles]
    by_kinds: dict[frozenset[str], Fit] = {}
    for quaternion in middles:
        if fit := next(_through(quaternion, pair, search), None):
            by_kinds.setdefault(frozenset(fit.parts), fit)
    return list(by_kinds.values())


def _through(quaternion: Array, pair: Pair, search: _Search) -> Iterator[Fit]:
    """The pairs of slips whose middle has this rotation."""
    a, b = (pose if pair.has_positions else Pose(pose.rotation) for pose in (pair.a, pair.b))
    rotation = a.rotation.afresh().with_quaternion(quaternion)
    for position in _middle_positions(pair):
        middle = Pose(rotation, position)
        firsts = _whole_slips(Pair(a, middle, part_of=pair), search)
        seconds = _whole_slips(Pair(middle, b, part_of=pair), search) if firsts else []
        for first, second in product(firsts, seconds):
            if first.kind != second.kind and not {first.kind, second.kind} <= _OF_AXES:
                yield _joined(first, second)


def _whole_slips(part: Pair, search: _Search) -> list[Fit]:
    """A mirror of all three axes leaves the turn alone too, but nobody makes that slip."""
    fits = [layouts.product_order(part)] if part.rotations_agree else search(part)
    whole = [fit for fit in fits if fit and fit.explains_positions]
    # A change of axes that forgot the position would be a third slip.
    return [fit for fit in whole if fit.kind != "axes" or fit.units is not None or not part.has_positions]


def _joined(first: Fit, second: Fit) -> Fit:
    sentence = Message(
        f"It takes two slips: first {first.deed}, and then {second.deed}. To get A from B, ",
        *(second.undoing, ", and then ", first.undoing, "."),
    )
    error = first.error + second.error
    return Fit("two-slips", sentence, error, True, units=first.units or second.units, parts=(first.kind, second.kind))


def _middles(pair: Pair, triples: angles.Triples) -> list[Array]:
    """The quaternions that one slip makes of A's, and that another takes to B's. The simplest come first."""
    a, b = pair.quaternions
    of_layouts, of_both = layouts.MAPS, _of_layouts_and_axes()
    # A slip's map is orthogonal, so multiplying from the other side undoes it.
    before_layout, before_either = b @ of_layouts, b @ of_both
    reordered, rescaled = angles.slipped(triples)
    with_angles = np.concatenate([reordered.reshape(-1, 4), rescaled[:, :, 0].reshape(-1, 4)])
    searches = [
        (of_layouts @ a, before_either),
        (of_both @ a, before_layout),
        (with_angles, before_either if pair.a.rotation.form == "euler" else before_layout),
    ]
    found = []
    for after_first, before_second in searches:
        nearest = np.abs(after_first @ before_second.T).max(axis=1)
        found += list(after_first[nearest >= _least_dot(pair, len(after_first) * len(before_second))])
    # The angles may have both another order and the wrong unit.
    nearest = np.abs(rescaled @ b).max(axis=0)
    found += list(reordered[nearest >= _least_dot(pair, 2 * nearest.size)])
    return list(_distinct(found))[:_MOST_MIDDLES]


def _least_dot(pair: Pair, variants: int) -> float:
    return float(np.cos(pair.strict_limit(variants) / 2))


@cache
def _of_layouts_and_axes() -> Array:
    return np.concatenate([layouts.MAPS, axes.maps()])


def _distinct(quaternions: list[Array]) -> Iterator[Array]:
    kept: list[Array] = []
    for quaternion in quaternions:
        if all(abs(quaternion @ other) < 1 - 1e-12 for other in kept):
            kept.append(quaternion)
            yield quaternion


def _middle_positions(pair: Pair) -> list[Vector]:
    """One of the two slips leaves the position alone, inverts the pose, or swaps the turn and the move."""
    if not pair.has_positions:
        return [ORIGIN]
    positions = [pair.a.translation, pair.b.translation]
    for pose in (pair.a, pair.b):
        turn = pose.rotation.matrix
        positions += [vector(matrix @ pose.translation) for matrix in (-turn.T, turn, turn.T)]
    return [position for position in dict.fromkeys(positions) if max(map(abs, position)) <= FARTHEST]
