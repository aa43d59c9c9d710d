"""Arithmetic on numbers that have names, such as `reach/2` or `sin(time)`.

A Term is a plain float, or an Expression that holds at least one name. Python's operators and `apply` combine terms,
and work out at once whatever holds no name.
"""

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from rotascope.errors import InputError

DEEPEST = 64
_LARGEST = 500
"""Names, numbers and operations in one expression. Without a limit, code could double one on every line."""
_OVERFLOW = "A number is too large: it overflows to infinity."


class Expression:
    names: tuple[str, ...]
    """Each name in it once, from left to right."""
    size = 1
    depth = 0

    def __add__(self, other: "Term") -> "Term":
        return apply("+", self, other)

    def __radd__(self, other: float) -> "Term":
        return apply("+", other, self)

    def __sub__(self, other: "Term") -> "Term":
        return apply("-", self, other)

    def __rsub__(self, other: float) -> "Term":
        return apply("-", other, self)

    def __mul__(self, other: "Term") -> "Term":
        return apply("*", self, other)

    def __rmul__(self, other: float) -> "Term":
        return apply("*", other, self)

    def __truediv__(self, other: "Term") -> "Term":
        return apply("/", self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return apply("/", other, self)

    def __neg__(self) -> "Term":
        return apply("negative", self)


Term: TypeAlias = float | Expression


@dataclass(frozen=True)
class Name(Expression):
    name: str

    def __post_init__(self) -> None:
        vars(self)["names"] = (self.name,)


@dataclass(frozen=True)
class Operation(Expression):
    """Made by `apply`."""

    function: str
    """A key of OPERATORS or FUNCTIONS."""
    operands: tuple[Term, ...]

    def __post_init__(self) -> None:
        inner = [operand for operand in self.operands if isinstance(operand, Expression)]
        size = 1 + len(self.operands) - len(inner) + sum(operand.size for operand in inner)
        depth = 1 + max(operand.depth for operand in inner)
        if size > _LARGEST or depth > DEEPEST:
            raise InputError("The expression is too long. Give a part of it a name of its own.")
        vars(self).update(names=names_in(inner), size=size, depth=depth)


class Function(NamedTuple):
    compute: Callable[..., float]
    operands: int = 1


def degrees_from(radians: float) -> float:
    """Converts to degrees without the last bit of noise, so that radians(30) comes back as 30."""
    degrees = math.degrees(radians)
    tidy = float(f"{degrees:.14g}")
    return tidy if math.isclose(tidy, degrees, rel_tol=5e-16) else degrees


OPERATORS = {
    "+": Function(operator.add, 2),
    "-": Function(operator.sub, 2),
    "*": Function(operator.mul, 2),
    "/": Function(operator.truediv, 2),
    "negative": Function(operator.neg),
}
FUNCTIONS = {
    "sqrt": Function(math.sqrt),
    "sin": Function(math.sin),
    "cos": Function(math.cos),
    "tan": Function(math.tan),
    "asin": Function(math.asin),
    "acos": Function(math.acos),
    "atan": Function(math.atan),
    "atan2": Function(math.atan2, 2),
    "radians": Function(math.radians),
    "degrees": Function(degrees_from),
    "abs": Function(abs),
    "exp": Function(math.exp),
    "log": Function(math.log),
    "pow": Function(math.pow, 2),
    "floor": Function(math.floor),
    "ceil": Function(math.ceil),
    "fmod": Function(math.fmod, 2),
    "min": Function(min, 2),
    "max": Function(max, 2),
}
"""As in C: angles are radians, and `fmod` has the sign of its first number."""
_ALL = OPERATORS | FUNCTIONS


def apply(function: str, *operands: Term) -> Term:
    """Returns an operator or a function of the operands: a float, unless they hold a name."""
    if len(operands) != (wanted := _ALL[function].operands):
        raise InputError(f"{function} needs {wanted} number{'' if wanted == 1 else 's'}, and has {len(operands)}.")
    terms = tuple(operand if isinstance(operand, Expression) else float(operand) for operand in operands)
    if not any(isinstance(term, Expression) for term in terms):
        return _computed(function, terms)
    if any(isinstance(term, float) and not math.isfinite(term) for term in terms):
        raise InputError(_OVERFLOW)
    simpler = _simplified(function, terms)
    return Operation(function, terms) if simpler is None else simpler


def _computed(function: str, numbers: Iterable[Term]) -> float:
    try:
        result = float(_ALL[function].compute(*numbers))
    except ZeroDivisionError:
        raise InputError("It divides by zero.") from None
    except OverflowError:
        result = math.inf
    except ValueError:
        raise InputError(f"{function} has no value for these numbers.") from None
    if not math.isfinite(result):
        raise InputError(_OVERFLOW)
    return result


def _simplified(function: str, operands: tuple[Term, ...]) -> Term | None:
    """Leaves out an operation that does nothing, or that only undoes the one inside it."""
    match function, operands:
        case ("+" | "-", (term, 0)) | ("+", (0, term)) | ("*" | "/", (term, 1)) | ("*", (1, term)):
            return term
        case ("-", (0, term)) | ("*" | "/", (term, -1)) | ("*", (-1, term)):
            return -term
        case "*", (_, 0) | (0, _):
            return 0.0
        case ("negative", (Operation("negative", (term,)),)) | ("radians", (Operation("degrees", (term,)),)):
            return term
        case "degrees", (Operation() as radians,):
            return _degrees_inside(radians)
    return None


def _degrees_inside(radians: Term) -> Term | None:
    """Returns x for `radians(x)`, `x*pi/180` and their like."""
    match radians:
        case Operation("radians", (term,)):
            return term
        case Operation("/", (Operation("*", (term, math.pi)), 180)):
            return term
        case Operation("*", (left, right)) if math.pi / 180 in (left, right):
            return left if isinstance(left, Expression) else right
        case Operation("negative", (inner,)) if (inside := _degrees_inside(inner)) is not None:
            return -inside
    return None


def evaluate(term: Term, numbers: Mapping[str, float]) -> float:
    """Raises an InputError for a name that has no number, and for arithmetic that has no finite result."""
    if isinstance(term, Name):
        if term.name not in numbers:
            raise unknown_name("value", term.name, numbers)
        return numbers[term.name]
    if isinstance(term, Operation):
        return _computed(term.function, [evaluate(operand, numbers) for operand in term.operands])
    assert not isinstance(term, Expression), "An expression is a Name or an Operation."
    return float(term)


def substituted(term: Term, terms: Mapping[str, Term]) -> Term:
    """Returns the term with these in place of their names. Other names stay."""
    if isinstance(term, Operation):
        return apply(term.function, *(substituted(operand, terms) for operand in term.operands))
    return terms.get(term.name, term) if isinstance(term, Name) else term


def names_in(terms: Iterable[Term | None]) -> tuple[str, ...]:
    """Each name once, from left to right."""
    return tuple(dict.fromkeys(name for term in terms if isinstance(term, Expression) for name in term.names))


def unknown_name(what: str, name: str, known: Iterable[str]) -> InputError:
    """The refusal of a name, with the nearest one that is known."""
    from difflib import get_close_matches  # Slow to import, and needed only for a refusal.

    by_lower_case = {each.lower(): each for each in known}
    nearest = get_close_matches(name[:80].lower(), by_lower_case, 1, cutoff=0)
    advice = f"Did you mean {by_lower_case[nearest[0]]}?" if nearest else f"There are no {what}s here."
    return InputError(f"Unknown {what} {name[:80]!r}. {advice}")
