"""The pose that a chain of steps comes to, in the form that its steps have."""

import re
from dataclasses import replace

import numpy as np

from rotascope.core.euler import AXES, ORDERS
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.rotation import Rotation, Vector
from rotascope.scene.scene import Scene

_TURNS = "(?:rotate (?:rotate ){0,2}|quat |matrix )"


def as_drawn(chain: Chain) -> Chain:
    """Returns the chain without the pops and the draw at its end, unless it also draws earlier."""
    steps = list(chain.steps)
    while steps and steps[-1].kind in ("pop", "draw"):
        steps.pop()
    if len(steps) == len(chain.steps) or chain.has_chosen_frames or any(step.kind == "draw" for step in steps):
        return chain
    return replace(chain, steps=tuple(steps), swapped=None)


def leaves_out_pop(whole: Chain, drawn: Chain) -> bool:
    return any(step.kind == "pop" for step in whole.steps[len(drawn.steps) :])


def is_one_pose(chain: Chain) -> bool:
    """Whether every view has a place for all of it: a move, a pivot, and one rotation."""
    factors = _factors(chain)
    if factors is None or chain.values or not chain.distortion.is_rigid:
        return False
    kinds = "".join(f"{step.kind} " for step in factors)
    if re.fullmatch(f"(?:move ){{0,2}}{_TURNS}", kinds):
        return True
    moves = [step.values for step in factors if step.kind == "move"]
    return bool(re.fullmatch(f"(?:move ){{1,2}}{_TURNS}move ", kinds)) and not np.add(moves[-1], moves[-2]).any()


def pose_of_chain(chain: Chain, *, extrinsic: bool = False) -> tuple[Rotation, Vector | None]:
    """The rigid part of the product. With `extrinsic`, any Euler angles are about the fixed axes.

    A chain whose steps say nothing of the position gives none.
    """
    posed = Scene(chain=chain)
    moves = any(posed.translation) or any(step.kind in ("move", "matrix") for step in chain.steps)
    turns = [step for step in _factors(chain) or () if step.kind != "move"]
    return _in_own_form(turns, extrinsic) or posed.rotation, posed.translation if moves else None


def _factors(chain: Chain) -> list[ChainStep] | None:
    """The steps from the product's left to its right. None if any does more than multiply."""
    factors: list[ChainStep] = []
    ends_in_draw = bool(chain.steps) and chain.steps[-1].kind == "draw"
    for step in chain.steps[:-1] if ends_in_draw else chain.steps:
        if step.kind == "push" or (step.kind == "scale" and step.values == (1, 1, 1)):
            continue
        if step.factor is None or not step.on:
            return None
        factors.insert(0 if step.world else len(factors), step)
    return factors


def _in_own_form(turns: list[ChainStep], extrinsic: bool) -> Rotation | None:
    """One turn as it is, and two or three about X, Y or Z as Euler angles."""
    kinds = [step.kind for step in turns]
    if kinds == ["quat"]:
        return Rotation().with_quaternion(turns[0].values)
    if kinds == ["rotate"]:
        return Rotation().with_axis(turns[0].values[:3], turns[0].values[3])
    if set(kinds) != {"rotate"}:
        return None
    extrinsic = extrinsic or all(step.world for step in turns)
    if extrinsic:
        turns = turns[::-1]
    letters = "".join(_letter(step.values[:3]) for step in turns)
    order = next((order for order in ORDERS if order.startswith(letters)), None)
    angles = [step.values[3] if sum(step.values[:3]) > 0 else -step.values[3] for step in turns]
    return Rotation().with_euler([*angles, 0.0][:3], order, extrinsic) if order else None


def _letter(axis: tuple[float, ...]) -> str:
    letters = [letter for letter, part in zip(AXES, axis, strict=True) if part]
    return letters[0] if len(letters) == 1 else "?"
