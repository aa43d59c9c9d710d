"""A chain's products as lists of factors, and a single factor undone or part done."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.affine import nearest_rotation
from rotascope.core.arrays import Array
from rotascope.core.axis_angle import axis_angle_from_matrix, axis_angle_from_quaternion, matrix_from_axis_angle
from rotascope.core.transform import placed
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix

TURNS = ("rotate", "quat")


class Factor(NamedTuple):
    step: int
    """The index of the step that it comes from."""
    inverted: bool = False


Product = tuple[Factor, ...]
"""From left to right."""


class Written(NamedTuple):
    products: list[Product]
    """Before any step, and then after each."""
    stacks: list[tuple[Product, ...]]
    """What has been pushed at those same moments, the oldest first."""
    copies: list[Product]
    """The product at each `draw`."""

    @property
    def longest(self) -> int:
        return max(map(len, self.products))


def written(chain: Chain) -> Written:
    return _written(tuple((step.kind if step.on else "", bool(step.values), step.world) for step in chain.steps))


@lru_cache(8)
def _written(outline: tuple[tuple[str, bool, bool], ...]) -> Written:
    """Needs none of the steps' numbers, so it is kept while a slider moves."""
    found = Written([()], [()], [])
    for index, (kind, multiplies, world) in enumerate(outline):
        product, stack = found.products[-1], found.stacks[-1]
        if kind and multiplies:
            product = (Factor(index), *product) if world else (*product, Factor(index))
        elif kind == "invert":
            product = tuple(Factor(step, not inverted) for step, inverted in reversed(product))
        elif kind == "identity":
            product = ()
        elif kind == "push":
            stack = (*stack, product)
        elif kind == "pop":
            product, stack = stack[-1], stack[:-1]
        elif kind == "draw":
            found.copies.append(product)
        found.products.append(product)
        found.stacks.append(stack)
    return found


def matrix_of(step: ChainStep) -> Array:
    """The identity for a step that has no matrix of its own."""
    return np.eye(4) if step.factor is None else step.factor


@lru_cache(256)
def axis_and_angle(step: ChainStep) -> tuple[Array, float]:
    """A turn's unit axis, and its angle in degrees."""
    values = np.array(step.values)
    if step.kind == "rotate":
        return _unit(values[:3]), step.values[3]
    axis, angle = axis_angle_from_quaternion(_unit(values))
    return axis, math.degrees(angle)


def _unit(values: Array) -> Array:
    values = values / np.abs(values).max()
    return values / math.hypot(*values.tolist())


def undone(step: ChainStep) -> ChainStep:
    """The step whose matrix is this one's inverse."""
    values = step.values
    if step.kind == "matrix":
        values = step_from_matrix(np.nan_to_num(np.linalg.inv(matrix_of(step)))[:3]).values
    elif step.kind == "scale":
        values = tuple(np.nan_to_num([1 / value for value in values]).tolist())
    else:
        signs = {"rotate": (1, 1, 1, -1), "quat": (1, -1, -1, -1), "move": (-1, -1, -1)}[step.kind]
        values = tuple(sign * value for sign, value in zip(signs, values, strict=True))
    return ChainStep(step.kind, values, step.world)


def partly(step: ChainStep, share: float) -> ChainStep:
    """That share of a step. A turn grows by its angle, so it is a true rotation all the way."""
    if share == 1 or step.factor is None:
        return step
    if step.kind == "matrix":
        return ChainStep("matrix", step_from_matrix(_grown(step.factor, share)).values, step.world)
    if step.kind == "quat":
        axis, angle = axis_and_angle(step)
        half = math.radians(angle) * share / 2
        values = (math.cos(half), *(math.sin(half) * axis).tolist())
    elif step.kind == "rotate":
        values = (*step.values[:3], step.values[3] * share)
    elif step.kind == "scale":
        values = tuple(value * share + (1 - share) for value in step.values)
    else:
        values = tuple(value * share for value in step.values)
    return ChainStep(step.kind, values, step.world)


def _grown(matrix: Array, share: float) -> Array:
    """Splits a matrix into a turn, a stretch and a move, and gives that share of each."""
    linear = matrix[:3, :3]
    # A plain shear is triangular. Its nearest rotation is no part of what the user means by it.
    triangular = not (np.tril(linear, -1).any() and np.triu(linear, 1).any()) and linear.diagonal().min() >= 0
    turn = np.eye(3) if triangular else nearest_rotation(linear)
    axis, angle = axis_angle_from_matrix(turn)
    stretch = share * turn.T @ linear + (1 - share) * np.eye(3)
    return placed(matrix_from_axis_angle(axis, share * angle) @ stretch, share * matrix[:3, 3])
