"""One step of a chain, and the table of the kinds of step. Angles are degrees, but for a twist's."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from rotascope.core.arrays import Array, frozen, unit
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.expression import Expression, Term, evaluate, names_in
from rotascope.core.quaternion import matrix_from_quaternion
from rotascope.core.screw import transform_from_twist
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.scene.rotation import exact, plain_numbers

AXIS_PAIRS = ("xy", "xz", "yx", "yz", "zx", "zy")
_FRAME_NAME = re.compile(r"\w[\w.-]{0,39}")


def _rotate(step: "ChainStep") -> Array:
    return placed(exact(matrix_from_axis_angle(step.values[:3], math.radians(math.fmod(step.values[3], 360)))))


def _link(step: "ChainStep") -> Array:
    theta, d, a, alpha = step.values
    angles = np.radians(np.fmod((theta, alpha), 360))
    (cos_t, cos_a), (sin_t, sin_a) = exact(np.array((np.cos(angles), np.sin(angles)))).tolist()
    about_z = placed(((cos_t, -sin_t, 0), (sin_t, cos_t, 0), (0, 0, 1)), (0, 0, d))
    about_x = placed(((1, 0, 0), (0, cos_a, -sin_a), (0, sin_a, cos_a)), (a, 0, 0))
    return about_x @ about_z if step.modified else about_z @ about_x


def _from_axes(step: "ChainStep") -> Array:
    """The first axis is kept as it is, and the second is made perpendicular to it."""
    first, second = step.unit_axes
    across = np.cross(first, second)
    if math.hypot(*across) < 1e-9:
        raise InputError(f"The {step.axes[0]} and {step.axes[1]} axes are parallel, so they give no turn. Change one.")
    one, other = map("xyz".index, step.axes)
    third = 3 - one - other
    columns = np.empty((3, 3))
    columns[one], columns[other] = first, unit(np.cross(across, first), "axis", 3)
    columns[third] = np.cross(columns[(third + 1) % 3], columns[(third + 2) % 3])
    return placed(exact(columns.T))


def _twist(step: "ChainStep") -> Array:
    *twist, amount = step.values
    if not all(abs(part * amount) < 1e100 for part in twist):
        raise InputError("The twist is too large to compute with.")
    return exact(transform_from_twist([part * amount for part in twist]))


class Kind(NamedTuple):
    uses: tuple[str, ...] = ()
    """What each of its numbers is, which suggests a range for the slider of a value that stands there."""
    factor: Callable[["ChainStep"], Array] | None = None
    """Its 4×4 matrix. A step without one acts on the product or the stack."""

    @property
    def size(self) -> int:
        return len(self.uses)


_DIRECTION, _OFFSET = ("part",) * 3, ("offset",) * 3
KINDS = {
    # The axis x, y, z, and then the angle.
    "rotate": Kind((*_DIRECTION, "degrees"), _rotate),
    # w, x, y, z.
    "quat": Kind(("part",) * 4, lambda step: placed(exact(matrix_from_quaternion(step.values)))),
    "move": Kind(_OFFSET, lambda step: placed(np.eye(3), step.values)),
    "scale": Kind(("scale",) * 3, lambda step: np.diag((*step.values, 1.0))),
    # The top three rows of a 4×4 matrix, row by row.
    "matrix": Kind((*_DIRECTION, "offset") * 3, lambda step: np.array((*step.values, 0, 0, 0, 1)).reshape(4, 4)),
    # A Denavit-Hartenberg link: θ, d, a, α.
    "dh": Kind(("degrees", "length", "length", "degrees"), _link),
    # Where two of the axes end up.
    "axes": Kind(_DIRECTION * 2, _from_axes),
    # ω, v, and the amount that both are multiplied by.
    "twist": Kind((*_DIRECTION, *_OFFSET, "radians"), _twist),
    "invert": Kind(),
    "identity": Kind(),
    "push": Kind(),
    "pop": Kind(),
    "draw": Kind(),
    "frame": Kind(),
}


@dataclass(frozen=True)
class ChainStep:
    kind: str
    values: tuple[float, ...] = ()
    world: bool = False
    """Whether it multiplies on the left, about the world's axes. Otherwise it is about the model's own."""
    on: bool = True
    expressions: tuple[Expression | None, ...] = ()
    """For each number, the expression that gives it or None. It is empty if there are none. See `make_step`."""
    name: str = ""
    """A frame's name."""
    modified: bool = False
    """Whether a dh link is in Craig's form."""
    axes: str = ""
    """Which two axes an axes step gives, such as "xy"."""

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"Unknown step {self.kind!r}. Use one of {', '.join(KINDS)}.")
        vars(self)["values"] = plain_numbers(self.values, f"{self.kind} step", (KINDS[self.kind].size,))
        vars(self)["expressions"] = tuple(self.expressions) if any(self.expressions) else ()
        if self.expressions and len(self.expressions) != len(self.values):
            raise InputError("A step needs an expression or None for each of its numbers.")
        for field, kind in (("name", "frame"), ("modified", "dh"), ("axes", "axes")):
            if getattr(self, field) and self.kind != kind:
                raise InputError(f'"{field}" belongs to {kind} steps, and this is {self.kind}.')
        if self.kind == "axes" and self.axes not in AXIS_PAIRS:
            raise InputError("axes needs two different axes out of x, y and z.")
        if self.kind == "frame" and (not _FRAME_NAME.fullmatch(self.name) or self.name.lower() == "world"):
            raise InputError(
                f"A frame can't be named {self.name[:50]!r}. Use up to 40 letters, digits, _, . and -, and not `world`."
            )
        if self.factor is None and self.world:
            raise InputError(f"{self.kind} has no axes, so it can't be about the world's.")

    @cached_property
    def factor(self) -> Array | None:
        """Its read-only 4×4 matrix, if it has one."""
        make = KINDS[self.kind].factor
        return frozen(make(self)) if make else None

    @cached_property
    def terms(self) -> tuple[Term, ...]:
        """Each number's expression, or else the number."""
        if not self.expressions:
            return self.values
        return tuple(expression or value for expression, value in zip(self.expressions, self.values, strict=True))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The values that it uses directly."""
        return names_in(self.expressions)

    def given(self, numbers: Mapping[str, float]) -> "ChainStep":
        """Returns the step with its expressions worked out for these numbers."""
        if not self.expressions:
            return self
        values = tuple(evaluate(term, numbers) for term in self.terms)
        return self if values == self.values else replace(self, values=values)

    @cached_property
    def motions(self) -> tuple["ChainStep", ...]:
        """Steps that have the same effect in a chain: a link's two turns and two moves, or else this step alone."""
        if self.kind != "dh":
            return (self,)
        turn_z, move_z = self._motion("rotate", (0, 0, 1, 0), 3, 0), self._motion("move", (0, 0, 0), 2, 1)
        move_x, turn_x = self._motion("move", (0, 0, 0), 0, 2), self._motion("rotate", (1, 0, 0, 0), 3, 3)
        factors = (turn_x, move_x, turn_z, move_z) if self.modified else (turn_z, move_z, move_x, turn_x)
        return factors[::-1] if self.world else factors

    def _motion(self, kind: str, blank: tuple[float, ...], place: int, source: int) -> "ChainStep":
        """A step that has this one's number at the index `source` as its own at the index `place`."""
        values = list(blank)
        expressions: list[Expression | None] = [None] * len(blank)
        values[place] = self.values[source]
        if self.expressions:
            expressions[place] = self.expressions[source]
        return ChainStep(kind, tuple(values), self.world, self.on, tuple(expressions))

    @property
    def unit_axes(self) -> Array:
        """(2, 3): the directions that an axes step gives."""
        return unit(np.reshape(self.values, (2, 3)), "axis", 3)

    @property
    def note(self) -> str:
        """What was done to the numbers to make a turn of them, if anything."""
        if self.kind != "axes":
            return ""
        first, second = self.unit_axes
        apart = math.degrees(math.atan2(math.hypot(*np.cross(first, second)), first @ second))
        if abs(apart - 90) < 1e-3:
            return ""
        kept, turned = self.axes[0], self.axes[1]
        return (
            f"The {kept} and {turned} axes aren't perpendicular: they are {apart:.5g}° apart. "
            f"The {kept} axis was kept, and {turned} turned to 90° from it."
        )


def make_step(kind: str, terms: Iterable[Term], numbers: Mapping[str, float], **fields: Any) -> ChainStep:
    """A step whose numbers may be expressions. `numbers` has the present number of each value that they use."""
    terms = tuple(terms)
    expressions = tuple(term if isinstance(term, Expression) else None for term in terms)
    return ChainStep(kind, tuple(evaluate(term, numbers) + 0.0 for term in terms), expressions=expressions, **fields)
