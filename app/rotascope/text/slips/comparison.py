"""The turn and the distance between two poses, and the slips that explain them."""

import math
from functools import lru_cache
from typing import Any, NamedTuple, Self

import numpy as np

from rotascope.core.axis_angle import axis_angle_from_quaternion
from rotascope.messages import Message
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Vector, exact, exact_degrees, vector
from rotascope.text.numbers import degrees
from rotascope.text.slips import angles, axes, layouts, together
from rotascope.text.slips.pair import Fit, Pair
from rotascope.text.slips.rounding import EXACT

KINDS = ("same", "inverse", "w-misplaced", "order", "units", "axes", "offset", "product-order", "two-slips")
"""Simplest first."""
_COARSE = math.radians(2)


class Cause(NamedTuple):
    kind: str
    sentence: str
    """The slip and its remedy. It calls the poses A and B."""


class TwoSlips(Cause):
    """Like every cause it unpacks as a kind and a sentence."""

    parts: tuple[str, ...]
    """The two kinds, in the order that they happened."""

    @classmethod
    def of(cls, fit: Fit) -> Self:
        cause = cls(fit.kind, _sentence(fit))
        cause.parts = fit.parts
        return cause

    def _asdict(self) -> dict[str, Any]:
        return {**super()._asdict(), "parts": list(self.parts)}


class Comparison(NamedTuple):
    angle: float
    """The turn from A to B, 0° to 180°."""
    world_axis: Vector
    """The unit axis of B·A⁻¹. With no turn, both axes are +X."""
    body_axis: Vector
    """The unit axis of A⁻¹·B."""
    distance: float
    causes: tuple[Cause, ...]
    """Simplest first, except that those which leave the positions unexplained come last."""
    remark: str
    """What to make of it when no cause fits, or several do. Empty when there is exactly one."""


@lru_cache(4)
def compare(a: Pose, b: Pose, frames: tuple[str, ...] = ()) -> Comparison:
    """Where several pairs of tools share a change of basis, the one named is between these frames if it can be."""
    pair = Pair(a, b)
    world_axis, angle = axis_angle_from_quaternion(exact(pair.turn))
    body_axis = a.rotation.matrix.T @ world_axis if angle else world_axis
    causes = _causes(pair, frames)
    return Comparison(
        float(exact_degrees(angle)),
        vector(exact(world_axis)),
        vector(exact(body_axis)),
        pair.distance,
        causes,
        _remark(pair, causes),
    )


def _causes(pair: Pair, frames: tuple[str, ...]) -> tuple[Cause, ...]:
    triples = _triples(pair)
    fits = _fits(pair, triples, frames)
    if doubles := _two_slips(pair, triples, fits, frames):
        return tuple(map(TwoSlips.of, doubles))
    fits = [fit for fit in fits if fit.explains_positions or fit.error <= pair.rounding]
    if fits:
        closest = min(fit.error for fit in fits)
        # A close fit rules out loose ones.
        fits = [fit for fit in fits if fit.error <= max(10 * closest, EXACT)]
        fits.sort(key=lambda fit: (not fit.explains_positions, fit.is_compound))
        return tuple(Cause(fit.kind, _sentence(fit)) for fit in fits)
    if not (pair.rotations_agree and pair.positions_agree):
        return ()
    if pair.angle < 1e-12 and pair.distance < 1e-12:
        return (Cause("same", "A and B are the same pose, however each is written."),)
    return (Cause("same", "A and B are the same pose, but for a difference that rounding can explain."),)


def _triples(pair: Pair) -> angles.Triples | None:
    # Among the many variants of a slip with angles, a quaternion with one decimal would fit one by luck.
    return angles.Triples(pair) if max(pair.roundings) < _COARSE else None


def _two_slips(pair: Pair, triples: angles.Triples | None, fits: list[Fit], frames: tuple[str, ...]) -> list[Fit]:
    """Only where no one slip accounts for everything but rounding."""
    close = [fit for fit in fits if fit.error <= pair.rounding]
    if not triples or pair.rotations_agree or any(fit.explains_positions for fit in close):
        return []
    return together.two_slips(pair, triples, bool(close), lambda part: _fits(part, _triples(part), frames))


def _fits(pair: Pair, triples: angles.Triples | None, frames: tuple[str, ...]) -> list[Fit]:
    found = [
        layouts.inverse(pair),
        layouts.misplaced_w(pair),
        *((angles.usual_order(pair, triples), angles.units(pair, triples)) if triples else ()),
        axes.other_axes(pair, frames),
        axes.model_offset(pair),
        axes.world_offset(pair),
        layouts.product_order(pair),
    ]
    closest = min((fit.error for fit in found if fit), default=math.inf)
    # These have so many variants that one fits almost any pair of plain poses, so they are a last resort.
    if triples and closest > EXACT:
        rare = angles.unusual_order(pair, triples), axes.two_changes(pair)
        found += [fit for fit in rare if fit and fit.error < closest / 100]
    return [fit for fit in found if fit and (fit.explains_positions or not pair.rotations_agree)]


def _sentence(fit: Fit) -> Message:
    parts = [fit.sentence, fit.units or ""]
    error = math.degrees(fit.error)
    if error > 0.05:
        parts.append(f" The fit is within {degrees(math.ceil(10 * error) / 10)}.")
    if not fit.explains_positions:
        parts.append(" This doesn't explain the positions.")
    return Message(*parts)


def _remark(pair: Pair, causes: tuple[Cause, ...]) -> str:
    if len(causes) > 1:
        return (
            "Several slips fit. To tell them apart, try a pose with three different angles, such as 20°, 35° and 50°."
        )
    if causes:
        return ""
    if pair.rotations_agree:
        advice = pair.moved_by(np.eye(3)) or " Check the origin, the pivot and the unit of length."
        return f"The rotations agree, and only the positions differ.{advice}"
    return (
        "No known slip turns A into B. Check that both are the same moment of the same object, and that no parent "
        "transform lies between them."
    )
