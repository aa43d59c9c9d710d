"""A chain's values: the named numbers that its steps, and its camera and lens, can use."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rotascope.core.expression import Expression, Term, evaluate, names_in, unknown_name
from rotascope.core.expression_parser import is_name
from rotascope.errors import InputError
from rotascope.scene.rotation import plain_numbers

MOST_VALUES = 32
LOOK_PARTS = ("eye", "target", "up")


@dataclass(frozen=True)
class ChainValue:
    name: str
    term: Term
    """A number, which has a slider, or an expression of other values."""
    range: tuple[float, float] | None = None
    """The slider's ends, if the user chose them."""
    start: float | None = None
    """The number before it was slid, if it has been. A range that nobody chose is fitted to this, to hold still."""

    def __post_init__(self) -> None:
        if not is_name(self.name):
            raise InputError(
                f"A value can't be named {self.name[:70]!r}. Use up to 60 letters, digits and _, with a letter first, "
                "and not a constant such as pi."
            )
        if isinstance(self.term, Expression):
            if self.range is not None or self.start is not None:
                raise InputError(f"{self.name} follows from other values, so it has no slider and no range.")
            return
        vars(self)["term"] = plain_numbers(self.term, f"value {self.name}", ()) + 0.0
        if self.start is not None:
            start = plain_numbers(self.start, f"start of {self.name}", ())
            vars(self)["start"] = None if start == self.term else start
        if self.range is not None:
            vars(self)["range"] = low, high = plain_numbers(self.range, f"range of {self.name}", (2,))
            if not 0 < high - low < 1e300:
                raise InputError(f"The range of {self.name} must run from a lower number to a higher one.")

    @property
    def has_slider(self) -> bool:
        return not isinstance(self.term, Expression)


class Drive(NamedTuple):
    """One number of the camera under study that follows the chain's values."""

    part: str
    """"eye", "target", "up", or a kind of lens."""
    place: int
    """The index of the number in that part."""
    expression: Expression


def drives_of(part: str, terms: Iterable[Term]) -> tuple[Drive, ...]:
    """A drive for each of a part's numbers that is an expression."""
    return tuple(Drive(part, place, term) for place, term in enumerate(terms) if isinstance(term, Expression))


class LetError(InputError):
    """A value that can't be worked out. A reader of text turns `index` into a line number."""

    def __init__(self, index: int, name: str, cause: str) -> None:
        self.index, self.cause = index, cause
        super().__init__(f"Value {name}: {cause}")


def in_working_order(values: Sequence[ChainValue]) -> list[int]:
    """The values' indices, each after those that it uses. An unknown, repeated or circular name is refused."""
    places: dict[str, int] = {}
    for index, value in enumerate(values):
        if index == MOST_VALUES:
            raise LetError(index, value.name, f"A chain can have {MOST_VALUES} values, and this goes past that limit.")
        if places.setdefault(value.name, index) != index:
            raise LetError(index, value.name, f"The value {value.name} is given twice. Rename one, or remove it.")
    order: list[int] = []

    def visit(index: int, path: tuple[str, ...]) -> None:
        value = values[index]
        if value.name in path:
            circle = " → ".join((*path[path.index(value.name) :], value.name))
            raise LetError(index, value.name, f"{value.name} depends on itself: {circle}. Give one of them a number.")
        if index in order:
            return
        for name in names_in([value.term]):
            if name not in places:
                others = (other for other in places if other != value.name)
                raise LetError(index, value.name, str(unknown_name("value", name, others)))
            visit(places[name], (*path, value.name))
        order.append(index)

    for index in range(len(values)):
        visit(index, ())
    return order


def worked_out(values: Sequence[ChainValue]) -> dict[str, float]:
    """Each value's number, in the order that they are listed."""
    numbers = dict.fromkeys((value.name for value in values), 0.0)
    for index in in_working_order(values):
        value = values[index]
        try:
            numbers[value.name] = evaluate(value.term, numbers) + 0.0
        except InputError as error:
            raise LetError(index, value.name, str(error)) from None
    return numbers
