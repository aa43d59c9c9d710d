"""A chain's products as lists of factors, and a single factor undone or part done."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.affine import nearest_rotation
from rotascope.core.arrays import Array
from rotascope.core.axis_angle import axis_angle_from_matrix, axis_angle_from_quaternion, matrix_from_axis_angle
from rotascope.core.transform import placed
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix

TURNS = ("rotate", "quat", "axes")
_UNDOING_SIGNS = {"rotate": (1, 1, 1, -1), "quat": (1, -1, -1, -1), "move": (-1, -1, -1), "twist": (*[1] * 6, -1)}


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
    frames: dict[str, Product]

    @property
    def longest(self) -> int:
        return max(map(len, self.products))


def written(chain: Chain) -> Written:
    return _written(
        tuple((step.kind if step.on else "", bool(step.values), step.world, step.name) for step in chain.steps)
    )


@lru_cache(8)
def _written(outline: tuple[tuple[str, bool, bool, str], ...]) -> Written:
    """Needs none of the steps' numbers, so it is kept while a slider moves."""
    found = Written([()], [()], [], {})
    for index, (kind, multiplies, world, name) in enumerate(outline):
        product, stack = found.products[-1], found.stacks[-1]
        if kind and multiplies:
            product = (Factor(index), *product) if world else (*product, Factor(index))
        elif kind == "invert":
            product = inverse_of(product)
        elif kind == "identity":
            product = ()
        elif kind == "push":
            stack = (*stack, product)
        elif kind == "pop":
            product, stack = stack[-1], stack[:-1]
        elif kind == "draw":
            found.copies.append(product)
        elif kind == "frame":
            found.frames[name] = product
        found.products.append(product)
        found.stacks.append(stack)
    return found


def inverse_of(product: Product) -> Product:
    return tuple(Factor(step, not inverted) for step, inverted in reversed(product))


def seen_from(base: Product, product: Product) -> Product:
    """Returns base⁻¹ · product, without the factors that both begin with."""
    while base and product and base[0] == product[0]:
        base, product = base[1:], product[1:]
    return (*inverse_of(base), *product)


def motions_of(step: ChainStep) -> list[tuple[int | None, ChainStep]]:
    """A link's four motions in the order that they act, each after the index of its number. Other steps are whole."""
    if step.kind != "dh":
        return [(None, step)]
    slots = (3, 2, 0, 1) if step.modified else (0, 1, 2, 3)
    return list(zip(slots[::-1] if step.world else slots, step.motions, strict=True))


def plain(step: ChainStep, values: Iterable[float] | None = None) -> ChainStep:
    """The step with numbers in place of its expressions: these, or its present ones."""
    return replace(step, values=step.values if values is None else tuple(values), expressions=())


def matrix_of(step: ChainStep) -> Array:
    """The identity for a step that has no matrix of its own."""
    return np.eye(4) if step.factor is None else step.factor


@lru_cache(256)
def axis_and_angle(step: ChainStep) -> tuple[Array, float]:
    """A turn's unit axis, and its angle in degrees."""
    values = np.array(step.values)
    if step.kind == "rotate":
        return _unit(values[:3]), step.values[3]
    if step.kind == "quat":
        axis, angle = axis_angle_from_quaternion(_unit(values))
    else:
        axis, angle = axis_angle_from_matrix(matrix_of(step)[:3, :3])
    return axis, math.degrees(angle)


def _unit(values: Array) -> Array:
    values = values / np.abs(values).max()
    return values / math.hypot(*values.tolist())


def undone(step: ChainStep) -> ChainStep:
    """The step whose matrix is this one's inverse. A link is undone motion by motion."""
    values = step.values
    if step.kind == "axes":
        return plain(step, matrix_of(step)[["xyz".index(letter) for letter in step.axes], :3].ravel().tolist())
    if step.kind == "matrix":
        values = step_from_matrix(np.nan_to_num(np.linalg.inv(matrix_of(step)))[:3]).values
    elif step.kind == "scale":
        values = tuple(np.nan_to_num([1 / value for value in values]).tolist())
    else:
        values = tuple(sign * value for sign, value in zip(_UNDOING_SIGNS[step.kind], values, strict=True))
    return plain(step, values)


def partly(step: ChainStep, share: float) -> ChainStep:
    """That share of a step. A turn grows by its angle, so it is a true rotation all the way."""
    if share == 1 or step.factor is None:
        return step
    if step.kind == "matrix":
        return ChainStep("matrix", step_from_matrix(_grown(step.factor, share)).values, step.world)
    if step.kind == "axes":
        axis, angle = axis_and_angle(step)
        return ChainStep("rotate", (*axis.tolist(), angle * share), step.world)
    if step.kind == "quat":
        axis, angle = axis_and_angle(step)
        half = math.radians(angle) * share / 2
        values = (math.cos(half), *(math.sin(half) * axis).tolist())
    elif step.kind in ("rotate", "twist"):
        values = (*step.values[:-1], step.values[-1] * share)
    elif step.kind == "scale":
        values = tuple(value * share + (1 - share) for value in step.values)
    else:
        values = tuple(value * share for value in step.values)
    return plain(step, values)


def _grown(matrix: Array, share: float) -> Array:
    """Splits a matrix into a turn, a stretch and a move, and gives that share of each."""
    linear = matrix[:3, :3]
    # A plain shear is triangular. Its nearest rotation is no part of what the user means by it.
    triangular = not (np.tril(linear, -1).any() and np.triu(linear, 1).any()) and linear.diagonal().min() >= 0
    turn = np.eye(3) if triangular else nearest_rotation(linear)
    axis, angle = axis_angle_from_matrix(turn)
    stretch = share * turn.T @ linear + (1 - share) * np.eye(3)
    return placed(matrix_from_axis_angle(axis, share * angle) @ stretch, share * matrix[:3, 3])
