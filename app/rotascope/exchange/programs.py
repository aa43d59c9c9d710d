"""Makes programs of printed matrices that are more than a pose: a mirror, a scale, a camera or a lens."""

from collections.abc import Mapping

from rotascope.core.arrays import Array
from rotascope.core.matrix import repair
from rotascope.errors import InputError, located
from rotascope.exchange.source.program import LookAt, Program
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.viewer import Lens

_NAMES = {"lens": "a projection", "view": "a View", "model": "a Model"}


def matrix_program(matrix: Array, label: str) -> Program:
    return Program(Chain((step_from_matrix(matrix),)), None, None, f"Read as one matrix step: {label}.")


def scaled_program(pose: Chain, factors: Vector, how: str) -> Program:
    return Program(Chain((*pose.steps, ChainStep("scale", factors))), None, None, how)


def camera_program(matrices: Mapping[str, Array], zero_to_one: bool) -> Program:
    """Takes a "lens", and perhaps a "view" and a "model"."""
    lens = Lens.from_matrix(matrices["lens"], zero_to_one)
    look_at = chain = None
    if "view" in matrices:
        with located("The View matrix"):
            look_at = _look_at(matrices["view"])
    if "model" in matrices:
        with located("The Model matrix"):
            chain = Chain((step_from_matrix(matrices["model"]),))
    listed = " and ".join(name for part, name in _NAMES.items() if part in matrices)
    return Program(chain, look_at, lens, f"Read as {listed} matrix.")


def _look_at(view: Array) -> LookAt:
    repaired = repair(view)
    if abs(repaired.matrix - view[:3, :3]).max() > 0.02:
        raise InputError("It scales, and a camera can only turn and move. Put the scale in the Model matrix.")
    _, up, back = repaired.matrix
    eye = -repaired.matrix.T @ view[:3, 3]
    # The target is the point of the line of sight that is nearest the origin, if that is ahead.
    distance = eye @ back if eye @ back > 1e-3 else 1.0
    return LookAt(vector(eye), vector(eye - distance * back), vector(up))
