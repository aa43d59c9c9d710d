"""Slips in how a pose is put together: the inverse or transpose, w at the wrong end, and R·T for T·R."""

import math

import numpy as np

from rotascope.text.slips.pair import CONJUGATE, Fit, Pair, fitting

_INVERSE = np.diag(CONJUGATE)[None]
_SHIFTS = np.array([np.roll(np.eye(4), shift, axis=0) for shift in (1, -1)])
MAPS = np.concatenate([_INVERSE, _SHIFTS])
"""What each of these slips does to a quaternion."""
_LAYOUTS = (("w, x, y, z", "x, y, z, w", "first", "end"), ("x, y, z, w", "w, x, y, z", "last", "front"))


def inverse(pair: Pair) -> Fit | None:
    error = float(pair.errors(_INVERSE)[0])
    if error > pair.limit(1):
        return None
    if (units := pair.moved_by(-pair.a.rotation.matrix.T, math.hypot(*pair.roundings))) is not None:
        sentence = (
            "B is the inverse of A, position included: one maps the model into the world, and the other the world "
            "into the model, as a view matrix does. Invert B, or swap the two frames that you asked for."
        )
        return Fit("inverse", sentence, error, True, "the pose was inverted", "invert it", units)
    sentence = (
        "B's rotation is the inverse of A's, which is also its transpose: rows were taken for columns, or the turn "
        "runs the other way. Transpose B's 3×3 matrix, or negate x, y and z in its quaternion."
    )
    deed, undoing = "the rotation was transposed", "transpose its 3×3 matrix"
    return Fit("inverse", sentence, error, pair.position_may_stay, deed, undoing)


def misplaced_w(pair: Pair) -> Fit | None:
    errors = pair.errors(_SHIFTS)
    for index in fitting(errors, pair.limit(2)):
        written, read, place, end = _LAYOUTS[index]
        sentence = (
            f"The quaternion has w at the wrong end: A was written as {written}, and read as {read} to give B. "
            f"Move the {place} number to the {end} before it is read."
        )
        deed = f"the quaternion was written as {written} and read as {read}"
        undoing = f"list its quaternion as {read} and read that as {written}"
        return Fit("w-misplaced", sentence, float(errors[index]), pair.position_may_stay, deed, undoing)
    return None


def product_order(pair: Pair) -> Fit | None:
    """T·R and R·T have the same rotation, and the second has the move turned by it."""
    if not pair.rotations_agree or pair.positions_agree or pair.moved_by(np.eye(3)) is not None:
        return None
    turn = pair.a.rotation.matrix
    for matrix, meant, made, effect in ((turn, "T·R", "R·T", "turned too"), (turn.T, "R·T", "T·R", "left unturned")):
        units = pair.moved_by(matrix, math.hypot(*pair.roundings))
        if units is not None:
            sentence = (
                f"The turn R and the move T were multiplied in the other order: A is {meant}, and B is {made}, so "
                f"B's move was {effect}. Swap the two factors, or the two calls that make them."
            )
            deed = f"the turn R and the move T were multiplied as {made} in place of {meant}"
            return Fit("product-order", sentence, pair.angle, True, deed, "swap its turn and its move", units)
    return None
