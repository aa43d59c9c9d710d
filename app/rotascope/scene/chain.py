"""A chain: any transforms in any order, as a program builds GL_MODELVIEW. Angles are degrees."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotascope.core.affine import Distortion, distortion
from rotascope.core.arrays import Array, frozen
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.matrix import ROUNDING
from rotascope.core.quaternion import matrix_from_quaternion
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.scene.limits import DEEPEST_STACK, FARTHEST, MOST_STEPS
from rotascope.scene.rotation import exact, plain_numbers

Values = tuple[float, ...]


class Kind(NamedTuple):
    size: int = 0
    """How many numbers a step has."""
    factor: Callable[[Values], Array] | None = None
    """Its 4×4 matrix. A step without one acts on the product or the stack."""


KINDS = {
    # The axis x, y, z, and then the angle.
    "rotate": Kind(4, lambda v: placed(exact(matrix_from_axis_angle(v[:3], math.radians(math.fmod(v[3], 360)))))),
    # w, x, y, z.
    "quat": Kind(4, lambda v: placed(exact(matrix_from_quaternion(v)))),
    "move": Kind(3, lambda v: placed(np.eye(3), v)),
    "scale": Kind(3, lambda v: np.diag((*v, 1.0))),
    # The top three rows of a 4×4 matrix, row by row.
    "matrix": Kind(12, lambda v: np.array((*v, 0, 0, 0, 1)).reshape(4, 4)),
    "invert": Kind(),
    "identity": Kind(),
    "push": Kind(),
    "pop": Kind(),
    "draw": Kind(),
}


class ChainError(InputError):
    """A step that can't be carried out where it stands. A reader of text turns `index` into a line number."""

    def __init__(self, index: int, cause: str) -> None:
        self.index, self.cause = index, cause
        super().__init__(f"Step {index + 1}: {cause}")


@dataclass(frozen=True)
class ChainStep:
    kind: str
    values: Values = ()
    world: bool = False
    """Whether it multiplies on the left, about the world's axes. Otherwise it is about the model's own."""
    on: bool = True

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"Unknown step {self.kind!r}. Use one of {', '.join(KINDS)}.")
        vars(self)["values"] = plain_numbers(self.values, f"{self.kind} step", (KINDS[self.kind].size,))
        if self.factor is None and self.world:
            raise InputError(f"{self.kind} has no axes, so it can't be about the world's.")

    @cached_property
    def factor(self) -> Array | None:
        """Its read-only 4×4 matrix, if it has one."""
        make = KINDS[self.kind].factor
        return frozen(make(self.values)) if make else None


Step = ChainStep
"""The released name, with which users' programs build a Scene's chain."""


@dataclass(frozen=True)
class Chain:
    steps: tuple[ChainStep, ...] = ()
    swapped: int | None = None
    """The first of two neighbours that have changed places. The result from before the swap is shown as a ghost."""

    def __post_init__(self) -> None:
        vars(self)["steps"] = tuple(self.steps)
        if len(self.steps) > MOST_STEPS:
            raise ChainError(MOST_STEPS, f"A chain can have {MOST_STEPS} steps, and this has {len(self.steps):,}.")
        if self.swapped is not None and self.swapped not in range(len(self.steps) - 1):
            raise InputError(f"The swapped steps must be two of the chain's {len(self.steps)}.")
        vars(self)["_products"] = frozen(_multiplied(self.steps))
        if self.swapped is not None:
            try:
                vars(self)["_unswapped"] = Chain(exchanged(self.steps, self.swapped))
            except ChainError:
                # The old order can't be carried out with today's numbers, so it has no result to show.
                vars(self)["swapped"] = None

    @property
    def unswapped(self) -> "Chain | None":
        """The chain from before the swap, if there was one."""
        return vars(self).get("_unswapped")

    @property
    def products(self) -> Array:
        """Read-only (steps + 1, 4, 4): the identity, and then the product after each step, on or off."""
        return vars(self)["_products"]

    @property
    def product(self) -> Array:
        return self.products[-1]

    @property
    def drawn(self) -> Array:
        """(copies, 4, 4): the product at each `draw`."""
        return self.products[[index for index, step in enumerate(self.steps) if step.on and step.kind == "draw"]]

    @cached_property
    def distortion(self) -> Distortion:
        """A matrix step's numbers may be rounded. All other steps are exact."""
        typed = [np.reshape(step.values, (3, 4))[:, :3] for step in self.steps if step.on and step.kind == "matrix"]
        # Turning a rounded matrix can gather the errors of all its elements into one.
        return distortion(self.product[:3, :3], min(1e-9 + 4 * sum(map(_rounding, typed)), ROUNDING))


def exchanged(steps: tuple[ChainStep, ...], first: int) -> tuple[ChainStep, ...]:
    """Returns the steps with two neighbours in each other's places."""
    return (*steps[:first], steps[first + 1], steps[first], *steps[first + 2 :])


def _rounding(linear: Array) -> float:
    """How far a matrix's columns are from perpendicular and from length 1, where rounding could explain that."""
    found = distortion(linear)
    return max(error if error <= ROUNDING else 0 for error in (found.skew, *(2 * abs(s - 1) for s in found.scale)))


def _multiplied(steps: tuple[ChainStep, ...]) -> Array:
    products = [np.eye(4)]
    stack: list[Array] = []
    with np.errstate(over="ignore", invalid="ignore"):
        for index, step in enumerate(steps):
            try:
                products.append(_after(step, products[-1], stack) if step.on else products[-1])
            except InputError as error:
                raise ChainError(index, str(error)) from None
            if not np.abs(products[-1]).max() <= FARTHEST:
                raise ChainError(index, f"The product overflows here: keep its numbers within ±{FARTHEST:,.0f}.")
    # Only noise round a whole number is dropped. A tiny scale is the user's own number, and stays.
    whole = np.array(products)
    noise = np.abs(whole - np.rint(whole)) < 1e-15 * np.minimum(np.abs(whole[:, :3]).max(axis=1, keepdims=True), 1)
    return np.where(noise, np.rint(whole), whole) + 0.0


def _after(step: ChainStep, product: Array, stack: list[Array]) -> Array:
    if step.factor is not None:
        return step.factor @ product if step.world else product @ step.factor
    if step.kind == "invert":
        if distortion(product[:3, :3]).flattens:
            raise InputError("The product so far is flat (its determinant is 0), so it has no inverse.")
        linear = np.linalg.inv(product[:3, :3])
        return placed(linear, -linear @ product[:3, 3])
    if step.kind == "push":
        if len(stack) == DEEPEST_STACK:
            raise InputError(f"The stack is full: a chain can push {DEEPEST_STACK} deep.")
        stack.append(product)
    if step.kind == "pop":
        if not stack:
            raise InputError("There is nothing to pop, since no push is open. Add a push before it, or remove the pop.")
        return stack.pop()
    return np.eye(4) if step.kind == "identity" else product
