"""A chain: any transforms in any order, as a program builds GL_MODELVIEW, with named values and frames."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from rotascope.core.affine import Distortion, distortion, nearest_rotation
from rotascope.core.arrays import Array, frozen
from rotascope.core.expression import names_in, unknown_name
from rotascope.core.matrix import ROUNDING
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.scene.chain_step import KINDS as KINDS
from rotascope.scene.chain_step import ChainStep as ChainStep
from rotascope.scene.chain_values import LOOK_PARTS, ChainValue, Drive, worked_out
from rotascope.scene.limits import DEEPEST_STACK, FARTHEST, MOST_STEPS
from rotascope.scene.rotation import exact
from rotascope.scene.viewer import LENS_SIZES

MOST_FRAMES = 64
Step = ChainStep
"""The released name, with which users' programs build a Scene's chain."""


class ChainError(InputError):
    """A step that can't be carried out where it stands. A reader of text turns `index` into a line number."""

    def __init__(self, index: int, cause: str) -> None:
        self.index, self.cause = index, cause
        super().__init__(f"Step {index + 1}: {cause}")


@dataclass(frozen=True)
class Chain:
    steps: tuple[ChainStep, ...] = ()
    swapped: int | None = None
    """The first of two neighbours that have changed places. The result from before the swap is shown as a ghost."""
    values: tuple[ChainValue, ...] = ()
    """The steps' expressions are worked out with these."""
    drives: tuple[Drive, ...] = ()
    frame: str | None = None
    """The frame whose pose the chain gives. None is the end of the chain."""
    relative_to: str | None = None
    """The frame that this pose is seen from. None is the world."""
    played: str | None = None
    """The value that playing runs through its range. With None, playing shows the steps."""
    example: str = field(default="", init=False, compare=False)
    """The name of the built-in example that it is. Any edit drops this, and makes it the user's own."""

    def __post_init__(self) -> None:
        fields = vars(self)
        drives = sorted(self.drives, key=lambda drive: (drive.part, drive.place))
        fields.update(steps=tuple(self.steps), values=tuple(self.values), drives=tuple(drives))
        if len(self.steps) > MOST_STEPS:
            raise ChainError(MOST_STEPS, f"A chain can have {MOST_STEPS} steps, and this has {len(self.steps):,}.")
        if self.swapped is not None and self.swapped not in range(len(self.steps) - 1):
            raise InputError(f"The swapped steps must be two of the chain's {len(self.steps)}.")
        fields["_numbers"] = worked_out(self.values)
        fields["steps"] = _given(self.steps, self.numbers)
        fields["_frames"] = _frame_places(self.steps)
        fields["_products"] = frozen(_multiplied(self.steps))
        fields["_product"] = self.between(self.frame, self.relative_to)
        self._check_uses_of_values()
        if self.swapped is not None:
            try:
                fields["_unswapped"] = replace(self, steps=exchanged(self.steps, self.swapped), swapped=None)
            except InputError:
                # The old order can't be carried out with today's numbers, so it has no result to show.
                fields["swapped"] = None

    def _check_uses_of_values(self) -> None:
        for name in (*names_in(drive.expression for drive in self.drives), self.played):
            if name is not None and name not in self.numbers:
                raise unknown_name("value", name, self.numbers)
        if any(value.name == self.played and not value.has_slider for value in self.values):
            raise InputError(f"{self.played} follows from other values, so it has no range to play. Play one of those.")
        for part, place, _ in self.drives:
            if place not in range(3 if part in LOOK_PARTS else LENS_SIZES.get(part, 0)):
                raise InputError(f"A camera has no number {place} of {part!r} for a value to drive.")

    def as_example(self, name: str) -> "Chain":
        marked = replace(self)
        vars(marked)["example"] = name
        return marked

    @property
    def unswapped(self) -> "Chain | None":
        """The chain from before the swap, if there was one."""
        return vars(self).get("_unswapped")

    @property
    def numbers(self) -> Mapping[str, float]:
        """Each value's present number, by its name."""
        return vars(self)["_numbers"]

    @property
    def frames(self) -> Mapping[str, int]:
        """The index of each frame's step, by its name. A frame that is switched off isn't there."""
        return vars(self)["_frames"]

    @property
    def products(self) -> Array:
        """Read-only (steps + 1, 4, 4): the identity, and then the product after each step, on or off."""
        return vars(self)["_products"]

    @property
    def product(self) -> Array:
        """The matrix that the chain gives: the last of the products, unless frames are chosen."""
        return vars(self)["_product"]

    @property
    def has_chosen_frames(self) -> bool:
        return self.frame is not None or self.relative_to is not None

    @property
    def chosen_pose(self) -> str:
        """Which is in which, in words."""
        what = "the chain's end" if self.frame is None else f"the frame {self.frame}"
        return f"{what} in the world" if self.relative_to is None else f"{what} in the frame {self.relative_to}"

    def between(self, frame: str | None, relative_to: str | None = None) -> Array:
        """The read-only pose of one frame, or of the chain's end, in another frame or in the world."""
        for name in (frame, relative_to):
            if name is not None and name not in self.frames:
                raise unknown_name("frame", name, self.frames)
        pose = self.products[-1 if frame is None else self.frames[frame]]
        if relative_to is None:
            return pose
        with np.errstate(over="ignore", invalid="ignore"):
            relative = _inverse(self.products[self.frames[relative_to]], f"The frame {relative_to}") @ pose
        if not np.abs(relative).max() <= FARTHEST:
            raise InputError(f"Seen from {relative_to}, the pose has numbers beyond ±{FARTHEST:,.0f}.")
        return frozen(exact(relative))

    @property
    def drawn(self) -> Array:
        """(copies, 4, 4): the product at each `draw`."""
        return self.products[[index for index, step in enumerate(self.steps) if step.on and step.kind == "draw"]]

    @property
    def ends_on_model(self) -> bool:
        """Whether the last product is shown. It isn't if nothing but pops and frames follow the last `draw`."""
        kinds = [step.kind for step in self.steps if step.on and step.kind not in ("pop", "frame")]
        return kinds[-1:] != ["draw"]

    @property
    def notes(self) -> list[str]:
        """What was done to any step's numbers to make a turn of them."""
        return [f"Step {number}: {step.note}" for number, step in enumerate(self.steps, 1) if step.on and step.note]

    @cached_property
    def rigid_part(self) -> Array:
        """The read-only 4×4 pose that is left of the product without its scale, mirror or shear."""
        return frozen(placed(exact(nearest_rotation(self.product[:3, :3])), self.product[:3, 3]))

    @cached_property
    def distortion(self) -> Distortion:
        """A matrix step's numbers may be rounded. All other steps are exact."""
        typed = [np.reshape(step.values, (3, 4))[:, :3] for step in self.steps if step.on and step.kind == "matrix"]
        # Turning a rounded matrix can gather the errors of all its elements into one.
        return distortion(self.product[:3, :3], min(1e-9 + 4 * sum(map(_rounding, typed)), ROUNDING))


def exchanged(steps: tuple[ChainStep, ...], first: int) -> tuple[ChainStep, ...]:
    """Returns the steps with two neighbours in each other's places."""
    return (*steps[:first], steps[first + 1], steps[first], *steps[first + 2 :])


def _given(steps: tuple[ChainStep, ...], numbers: Mapping[str, float]) -> tuple[ChainStep, ...]:
    given = []
    for index, step in enumerate(steps):
        try:
            given.append(step.given(numbers))
        except InputError as error:
            raise ChainError(index, str(error)) from None
    return tuple(given)


def _frame_places(steps: tuple[ChainStep, ...]) -> dict[str, int]:
    places: dict[str, int] = {}
    for index, step in enumerate(steps):
        if step.kind != "frame" or not step.on:
            continue
        if step.name in places:
            raise ChainError(index, f"There are two frames named {step.name}. Rename one.")
        if len(places) == MOST_FRAMES:
            raise ChainError(index, f"A chain can have {MOST_FRAMES} frames, and this goes past that limit.")
        places[step.name] = index
    return places


def _inverse(product: Array, what: str) -> Array:
    if distortion(product[:3, :3]).flattens:
        raise InputError(f"{what} is flat (its determinant is 0), so it has no inverse.")
    linear = np.linalg.inv(product[:3, :3])
    return placed(linear, -linear @ product[:3, 3])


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
        return _inverse(product, "The product so far")
    if step.kind == "push":
        if len(stack) == DEEPEST_STACK:
            raise InputError(f"The stack is full: a chain can push {DEEPEST_STACK} deep.")
        stack.append(product)
    if step.kind == "pop":
        if not stack:
            raise InputError("There is nothing to pop, since no push is open. Add a push before it, or remove the pop.")
        return stack.pop()
    return np.eye(4) if step.kind == "identity" else product
