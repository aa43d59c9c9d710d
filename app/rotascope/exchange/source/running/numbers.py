"""The numbers of running code. One that comes from a named number carries its expression, for a slider to drive."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from rotascope.core.expression import Name, Term, apply, names_in
from rotascope.errors import InputError

_WHOLE = ("+", "-", "*", "negative", "abs", "min", "max")
"""What gives a whole number for whole numbers."""
_LARGEST_WHOLE = 2**53
_LARGEST_TERM = 80
_MOST_REMARKS = 4


@dataclass(frozen=True, eq=False)
class Tracked:
    """A number with a history."""

    value: float
    """It is an int where the language has a whole number."""
    term: Term
    """An expression over the keys of `Symbols`."""
    hidden: frozenset[str] = frozenset()
    """The keys that it depends on in a way that the term doesn't show. A slider for one would lie."""
    remarks: tuple[str, ...] = ()
    """Notes for the user, if this number reaches the result."""
    fault: InputError | None = None
    """Why it is unknown. The text is refused if such a number reaches the result."""
    is_unsigned: bool = False
    """True for one of C's whole numbers that can't be negative."""

    def __add__(self, other: "Number") -> "Number":
        return calculate("+", self, other) if is_number(other) else NotImplemented

    def __radd__(self, other: float) -> "Number":
        return calculate("+", other, self)

    def __sub__(self, other: "Number") -> "Number":
        return calculate("-", self, other) if is_number(other) else NotImplemented

    def __rsub__(self, other: float) -> "Number":
        return calculate("-", other, self)

    def __mul__(self, other: "Number") -> "Number":
        return calculate("*", self, other) if is_number(other) else NotImplemented

    def __rmul__(self, other: float) -> "Number":
        return calculate("*", other, self)

    def __truediv__(self, other: "Number") -> "Number":
        return calculate("/", self, other) if is_number(other) else NotImplemented

    def __rtruediv__(self, other: float) -> "Number":
        return calculate("/", other, self)

    def __neg__(self) -> "Number":
        return calculate("negative", self)


Number: TypeAlias = float | Tracked


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Tracked)


def value_of(number: Number) -> float:
    return number.value if isinstance(number, Tracked) else number


def is_whole(number: Number) -> bool:
    return isinstance(value_of(number), int)


def as_float(number: Number) -> Number:
    if isinstance(number, Tracked):
        return replace(number, value=float(number.value), is_unsigned=False) if is_whole(number) else number
    return float(number)


def faulty(fault: InputError) -> Tracked:
    return Tracked(1.0, 1.0, fault=fault)


def fault_in(numbers: Iterable[Number]) -> InputError | None:
    return next((number.fault for number in numbers if isinstance(number, Tracked) and number.fault), None)


def checked(numbers: Iterable[Number]) -> list[float]:
    """Their present values. Raises the fault of one that is unknown."""
    numbers = list(numbers)
    if fault := fault_in(numbers):
        raise fault
    return [value_of(number) for number in numbers]


def keys_in(numbers: Iterable[Number]) -> frozenset[str]:
    """Every symbol that the numbers depend on."""
    tracked = [number for number in numbers if isinstance(number, Tracked)]
    return frozenset(names_in(number.term for number in tracked)).union(*(number.hidden for number in tracked))


def calculate(function: str, *operands: Number) -> Number:
    """An operator, or one of the shared FUNCTIONS. Raises an InputError where it has no result."""
    tracked = [operand for operand in operands if isinstance(operand, Tracked)]
    # Most products in a matrix are with 0, and an unknown number in another cell must not spread through them.
    if tracked and function == "*" and any(type(operand) is float and operand == 0 for operand in operands):
        return 0.0
    if fault := fault_in(tracked):
        return faulty(fault)
    values = [value_of(operand) for operand in operands]
    value = apply(function, *values)
    assert isinstance(value, float), "Plain numbers give a plain number."
    if function in _WHOLE and abs(value) < _LARGEST_WHOLE and all(isinstance(each, int) for each in values):
        value = int(value)
    if not tracked:
        return value
    try:
        term = apply(function, *(each.term if isinstance(each, Tracked) else each for each in operands))
    except InputError:
        return following(value, operands)
    if not isinstance(term, float) and term.size > _LARGEST_TERM:
        return following(value, operands)
    return _tracked(value, term, frozenset().union(*(each.hidden for each in tracked)), _remarks(tracked))


def following(value: float, sources: Iterable[Number]) -> Number:
    """A number that was worked out from others in a way that no expression shows."""
    tracked = [source for source in sources if isinstance(source, Tracked)]
    if fault := fault_in(tracked):
        return faulty(fault)
    return _tracked(value, float(value), keys_in(tracked), _remarks(tracked))


def with_remark(number: Number, remark: str) -> Tracked:
    tracked = number if isinstance(number, Tracked) else Tracked(number, float(number))
    return replace(tracked, remarks=(*tracked.remarks, remark)[:_MOST_REMARKS])


def truncated(number: Number) -> Number:
    """Without its fraction, as C makes a whole number."""
    if is_whole(number) or fault_in([number]):
        return number
    if not abs(value_of(number)) < _LARGEST_WHOLE:
        return faulty(InputError("A number is too large for a whole number."))
    whole = number - calculate("fmod", number, 1.0)
    value = math.trunc(value_of(number))
    return replace(whole, value=value) if isinstance(whole, Tracked) else value


def _remarks(numbers: list[Tracked]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(remark for number in numbers for remark in number.remarks))[:_MOST_REMARKS]


def _tracked(value: float, term: Term, hidden: frozenset[str], remarks: tuple[str, ...]) -> Number:
    return value if isinstance(term, float) and not hidden and not remarks else Tracked(value, term, hidden, remarks)


class Symbol(NamedTuple):
    name: str
    value: float
    line: int
    is_given: bool
    """False for a number that the text uses and never gives."""


@dataclass
class Symbols:
    """The named numbers. Each has a key of its own, since code may use one name for several."""

    chosen: Mapping[str, float]
    """The user's own numbers, by name."""
    by_key: dict[str, Symbol] = field(default_factory=dict)
    pinned: set[str] = field(default_factory=set)
    """The keys of those that decided what the code does. A slider couldn't run it again."""

    def given(self, name: str, value: float, line: int) -> Tracked:
        return self._made(f"{name} = {value!r}", Symbol(name, value, line, is_given=True))

    def missing(self, name: str, start: float, line: int) -> Tracked:
        return self._made(f"{name} {len(self.by_key)}", Symbol(name, start, line, is_given=False))

    def _made(self, key: str, symbol: Symbol) -> Tracked:
        value = self.chosen.get(symbol.name, symbol.value)
        # The declared type stays, whatever number is chosen.
        value = int(value) if isinstance(symbol.value, int) and float(value).is_integer() else float(value)
        self.by_key.setdefault(key, symbol._replace(value=value))
        return Tracked(value, Name(key))

    def settled(self, number: Number) -> float:
        """The number's value, for code whose course depends on it."""
        self.pinned |= keys_in([number])
        return checked([number])[0]

    def is_open(self, number: Number) -> bool:
        """Whether it depends on something that neither the text nor the user gives."""
        symbols = (self.by_key[key] for key in keys_in([number]))
        return bool(fault_in([number])) or any(not each.is_given and each.name not in self.chosen for each in symbols)
