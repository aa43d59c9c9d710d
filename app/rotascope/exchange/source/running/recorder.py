"""Records the steps that the model's matrix goes through, and the camera that it is drawn with."""

import re
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError, check_count
from rotascope.exchange.source.running.numbers import value_of
from rotascope.exchange.source.running.products import Factor, Product
from rotascope.scene.limits import DEEPEST_STACK

Factors = tuple[Factor, ...]


class Parts(NamedTuple):
    lens: Factors
    view: Factors
    model: Factors


def parts_of(product: Product) -> Parts:
    """Splits Projection·View·Model."""
    if not product.has_camera:
        return Parts((), (), product.factors)
    factors = product.local_factors
    lens = tuple(takewhile(lambda factor: factor.role == "lens", factors))
    view = tuple(takewhile(lambda factor: factor.role == "view", factors[len(lens) :]))
    model = factors[len(lens) + len(view) :]
    for factor in model:
        if factor.role == "lens":
            raise InputError("The projection comes after another transform. It must be first: Projection·View·Model.")
        if factor.role == "view":
            raise InputError("The look-at comes after another transform. It must come before the model's: View·Model.")
    return Parts(lens, view, model)


@dataclass
class Recorder:
    steps: list[Factor] = field(default_factory=list)
    current: Factors = ()
    stack: list[Factors] = field(default_factory=list)
    view: Factors | None = None
    """None until the text sets a camera. It is empty where the text sets the identity."""
    lens: Factors | None = None

    @property
    def draws(self) -> bool:
        return any(step.kind == "draw" for step in self.steps)

    def become(self, factors: Factors, line: int) -> None:
        """Adds the steps that lead to this matrix, from the identity if it doesn't carry on from the current one."""
        done = len(self.current)
        if factors[:done] != self.current:
            self._add("identity", line)
            done = 0
        self.steps += factors[done:]
        self.current = factors
        check_count(len(self.steps))

    def push(self, line: int) -> None:
        if len(self.stack) == DEEPEST_STACK:
            raise InputError(f"The stack is full: a chain can push {DEEPEST_STACK} deep.")
        self.stack.append(self.current)
        self._add("push", line)

    def pop(self, line: int) -> None:
        if not self.stack:
            raise InputError("There is nothing to pop, since no push is open. Add a push before it, or remove the pop.")
        self.current = self.stack.pop()
        self._add("pop", line)

    def draw(self, line: int, is_part: bool = False) -> None:
        """A part, such as one face between glBegin and glEnd, joins a draw that comes just before it."""
        if not (is_part and self.steps and self.steps[-1].kind == "draw"):
            self._add("draw", line)

    def frame(self, name: str, factors: Factors, line: int) -> bool:
        """Returns False if no frame can have that name."""
        if (
            name.lower() == "world"
            or not re.fullmatch(r"\w{1,40}", name)
            or any(name == each.name for each in self.steps)
        ):
            return False
        self.become(factors, line)
        self.steps.append(Factor("frame", (), line, name=name))
        return True

    def take_camera(self, lens: Factors | None, view: Factors | None, line: int) -> None:
        for what, old, new in (("camera", self.view, view), ("projection", self.lens, lens)):
            if old is not None and new is not None and _values(old) != _values(new):
                raise LineError(line, f"This is a second {what}, and it differs from the first. Keep one.")
        self.view = view if self.view is None else self.view
        self.lens = lens if self.lens is None else self.lens

    def take_camera_of(self, product: Product, line: int) -> Factors:
        """Returns the model's part of the product."""
        lens, view, model = parts_of(product)
        self.take_camera(lens or None, view or None, line)
        return model

    def _add(self, kind: str, line: int) -> None:
        self.steps.append(Factor(kind, (), line))
        check_count(len(self.steps))


def _values(factors: Factors) -> list[tuple[str, list[float]]]:
    return [(factor.kind, [value_of(number) for number in factor.numbers]) for factor in factors]
