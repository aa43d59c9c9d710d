"""A library as a table, and a call of one of its functions, with the ways to take its arguments."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.numbers import Number, calculate, fault_in, value_of
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import (
    Function,
    Grid,
    Items,
    Kind,
    Quaternion,
    Thing,
    Unknown,
    Value,
    resolved,
    unit_length,
)
from rotascope.exchange.source.syntax.tree import Code, Language

AnyThing = TypeVar("AnyThing", bound=Thing)
MOST_CELLS = 64
_REQUIRED = object()


@dataclass(eq=False)
class Library:
    title: str
    languages: tuple[Language, ...]
    prefixes: tuple[str, ...]
    """What may stand before its names, such as "glm."."""
    functions: Mapping[str, Function]
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    """The types that a variable can be declared with. Each is its own constructor too."""
    constants: Mapping[str, Function] = field(default_factory=dict)
    is_open: Callable[[Code], bool] = lambda _: True
    """Whether its names may stand with no prefix in this code."""
    adopt: Callable[[State, Unknown, str], Thing | None] | None = None
    """The object that an unknown name must be, given the member of it that the code uses."""
    convention: str | None = None
    spelling: Callable[[str], str] = str
    """Turns a name in the code into the one that the tables have."""


class Call:
    """A call is refused if its function leaves any argument unread, so that no argument is ignored by mistake."""

    def __init__(self, state: State, name: str, arguments: list[Value], owner: Value = None) -> None:
        self.state, self.owner, self.line = state, owner, state.line
        self.name, _, template = name.partition("<")
        self.template = template.removesuffix(">").split(",") if template else []
        self._arguments = arguments
        self.keywords: dict[str, Value] = {}
        self._unread = set(range(len(arguments)))
        self.only_reads = False
        """Set by a function whose results merely describe a pose, and shouldn't be taken for the text's result."""

    def __len__(self) -> int:
        return len(self._arguments)

    def __getitem__(self, index: int) -> Value:
        if index >= len(self):
            raise InputError(f"{self.name} needs more than {len(self)} arguments here.")
        self._unread.discard(index)
        return self.peek(index)

    def __iter__(self) -> Iterator[Value]:
        return (self[index] for index in range(len(self)))

    def peek(self, index: int) -> Value:
        return resolved(self._arguments[index]) if index < len(self) else None

    @property
    def values(self) -> list[Value]:
        """All that it is given, without counting any as read."""
        return [self.owner, *map(resolved, self._arguments), *self.keywords.values()]

    def rest(self, start: int = 1, end: int | None = None) -> "Call":
        """The same call with only some of its arguments, all of which must then be read."""
        arguments = [self[index] for index in range(len(self))[start:end]]
        part = Call(self.state, self.name, arguments, self.owner)
        part.keywords = self.keywords
        return part

    def given(self, *arguments: Value) -> "Call":
        return Call(self.state, self.name, list(arguments), self.owner)

    def ignore_arguments(self) -> None:
        self._unread.clear()

    def run(self, function: Function) -> Value:
        result = function(self)
        if self._unread or self.keywords:
            raise InputError(f"{self.name} has an argument here that Rotascope doesn't follow. Remove it.")
        return result

    def option(self, index: int, name: str, default: Value = _REQUIRED) -> Value:
        """An argument that Python or C# may give by its name."""
        if name in self.keywords:
            return self.keywords.pop(name)
        return self[index] if index < len(self) or default is _REQUIRED else default

    def number(self, index: int, start: float | None = None) -> Number:
        return self.state.number(self[index], start)

    def whole(self, value: Value) -> int:
        """An index, a size or a switch."""
        number = self.state.number(value)
        if self.state.symbols.is_open(number):
            raise fault_in([number]) or InputError(f"{self.name} depends on a number that the text doesn't give.")
        settled = self.state.symbols.settled(number)
        if not float(settled).is_integer():
            raise InputError(f"{self.name} needs a whole number here, and has {settled:g}.")
        return int(settled)

    def word(self, value: Value) -> str:
        """A string, or the last part of a constant's name, such as `World` for `Space.World`."""
        if isinstance(value, Unknown) and value.name:
            return value.name.rpartition(".")[2]
        if not isinstance(value, str):
            raise InputError(f"{self.name} needs a word here, written out.")
        return value

    def numbers(self, *counts: int, starts: tuple[float | None, ...] = ()) -> Cells:
        """All the arguments as one of these counts of numbers, with vectors and lists spread out."""
        values = list(self)
        unknowns = sum(isinstance(value, Unknown) for value in values)
        known = [None if isinstance(value, Unknown) else self.spread(value) for value in values]
        count = sum(len(part) for part in known if part is not None)
        # A name with no value stands for a number, unless the count only comes out if it is a vector.
        are_vectors = count + unknowns not in counts and count + 3 * unknowns in counts
        numbers: list[Number] = []
        for value, part in zip(values, known, strict=True):
            start = starts[len(numbers) :]
            if part is not None:
                numbers += part
            elif are_vectors:
                numbers += list(self.state.vector(value, tuple(each or 0 for each in start[:3]) or None))
            else:
                numbers.append(self.state.number(value, start[0] if start else None))
        if len(numbers) not in counts:
            wanted = " or ".join(map(str, counts))
            raise fault_in(numbers) or InputError(f"{self.name} needs {wanted} numbers, and has {len(numbers)}.")
        return cells_of(numbers)

    def spread(self, value: Value) -> list[Number]:
        numbers: list[Number] = []
        waiting = [value]
        while waiting:
            self.state.work()
            value = waiting.pop()
            if isinstance(value, Items):
                waiting += reversed(value.values)
            elif type(value) is Grid and 1 in (*value.shape, len(value.shape)):
                numbers += list(value.cells.flat)
            elif isinstance(value, Thing | str):
                raise InputError(f"{self.name} needs numbers here, and has a matrix or text among them.")
            else:
                numbers.append(self.state.number(value))
            if len(numbers) > MOST_CELLS:
                raise InputError(f"{self.name} has more numbers than a matrix has.")
        return numbers

    def nested(self, value: Value) -> Cells:
        """A number, a grid, or lists within lists, as an array of their shape."""
        self.state.work()
        if type(value) is Grid:
            return value.cells
        if isinstance(value, Items):
            rows = [self.nested(resolved(row)) for row in value.values[: MOST_CELLS + 1]]
            if len({row.shape for row in rows}) != 1 or rows[0].ndim > 1 or sum(row.size for row in rows) > MOST_CELLS:
                raise InputError("The rows differ in length, or hold more numbers than a matrix has.")
            return np.stack(rows)
        if isinstance(value, Thing | str):
            raise InputError(f"{self.name} needs numbers here.")
        return cells_of([self.state.number(value)]).reshape(())

    def vector(self, index: int, size: int = 3, start: tuple[float, ...] = ()) -> Cells:
        return self.given(self[index]).numbers(size, starts=start)

    def thing(self, index: int, wanted: type[AnyThing], kind: Kind | None = None) -> AnyThing:
        value = self[index]
        if isinstance(value, Unknown):
            raise self.state.why_unknown(value)
        if not isinstance(value, wanted) or (kind is not None and value.kind is not kind):
            raise InputError(f"{self.name} needs a {kind.name if kind else wanted.__name__.lower()} here.")
        return value

    def matrix(self, index: int) -> Product:
        value = self[index]
        if isinstance(value, Unknown) and value is self.state.assigned and not value.fault:
            self.state.note(f"{quoted(value.name)} has no value before this line, so it starts as the identity.")
            return IDENTITY
        grid = self.thing(index, Grid)
        if len(grid.shape) != 2:
            raise InputError(f"{self.name} needs a matrix here.")
        return grid.product(self.line)

    def quaternion(self, index: int) -> Quaternion:
        return self.thing(index, Quaternion)

    def degrees(self, radians: Number) -> Number:
        """An angle that the library takes in radians."""
        value = value_of(radians)
        if math.tau < abs(value) < 1e6 and value == round(value):
            self.state.note(f"{self.name} takes radians, so {value:g} is {math.degrees(value):.1f}°.")
        return calculate("degrees", radians)

    def turn(self, axis: Cells, radians: Number) -> Product:
        return products.turn(axis, self.degrees(radians), self.line)

    def turn_about_unit(self, axis: Cells, radians: Number) -> Product:
        """For a call that doesn't normalise its axis."""
        return self.turn(unit_length(axis, "axis", self.name, self.line), radians)

    def turns(self, letters: str, radians: Cells) -> Product:
        return products.turns(letters, map(self.degrees, radians), self.line)

    def step(self, kind: str, numbers: Cells) -> Product:
        return products.step(kind, numbers, self.line)

    def times(self, left: Product, right: Product) -> Product:
        """The product of an operator's two sides. In `m = t * m`, t's steps are about the world's axes."""
        return right.after(left) if self.is_onto_right else left.times(right)

    @property
    def is_onto_right(self) -> bool:
        return self.peek(1) is self.state.assigned and self.peek(0) is not self.state.assigned
