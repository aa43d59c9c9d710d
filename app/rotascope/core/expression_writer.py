"""Writes an expression as text that `parse` reads back exactly, or in a programming language's syntax."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from rotascope.core.expression import Name, Operation, Term

_SUM, _PRODUCT, _SIGNED, _ATOM = range(4)
"""How tightly a piece of text holds together."""
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}


def exact_text(number: float) -> str:
    """The shortest text that reads back to the same float."""
    return repr(float(number) + 0.0).removesuffix(".0")


def _call(function: str, arguments: list[str]) -> str:
    return f"{function}({', '.join(arguments)})"


class Syntax(NamedTuple):
    number: Callable[[float], str] = exact_text
    name: Callable[[str], str] = str
    call: Callable[[str, list[str]], str] = _call
    """Is given a key of FUNCTIONS and its arguments. What it returns must need no brackets round it."""
    pi: str = "pi"
    """Empty to write its digits."""
    space: str = ""
    """What stands on each side of an operator."""
    times: str = "*"


_OWN = Syntax()


def written(term: Term, syntax: Syntax = _OWN) -> str:
    """A plain number is written in digits. Inside an expression, a simple multiple of pi is written as one."""
    return syntax.number(term) if isinstance(term, int | float) else _piece(term, syntax)[0]


def _piece(term: Term, syntax: Syntax) -> tuple[str, int]:
    """The text, and how tightly it holds together."""
    if isinstance(term, Name):
        return syntax.name(term.name), _ATOM
    if not isinstance(term, Operation):
        assert isinstance(term, int | float), "A term is a Name, an Operation or a number."
        return _number(term, syntax)
    if term.function == "negative":
        return "-" + _at_least(_ATOM, term.operands[0], syntax), _SIGNED
    if term.function not in _BINDING:
        return syntax.call(term.function, [_piece(operand, syntax)[0] for operand in term.operands]), _ATOM
    binding = _BINDING[term.function]
    left, right = _at_least(binding, term.operands[0], syntax), _at_least(binding + 1, term.operands[1], syntax)
    if right.startswith("-"):
        right = f"({right})"
    return syntax.space.join((left, syntax.times if term.function == "*" else term.function, right)), binding


def _at_least(binding: int, term: Term, syntax: Syntax) -> str:
    text, holds = _piece(term, syntax)
    return text if holds >= binding else f"({text})"


def _number(number: float, syntax: Syntax) -> tuple[str, int]:
    share = Fraction(number / math.pi).limit_denominator(180)
    times, over = share.numerator, share.denominator
    is_simple = 0 < abs(times) <= 12 and 360 % over == 0
    if not (syntax.pi and is_simple and times * math.pi / over == number):
        return syntax.number(number), _SIGNED if number < 0 else _ATOM
    parts = ["-" + syntax.pi if times == -1 else syntax.pi]
    if abs(times) != 1:
        parts = [syntax.number(times), syntax.times, *parts]
    if over != 1:
        parts += ["/", syntax.number(over)]
    if len(parts) > 1:
        return syntax.space.join(parts), _PRODUCT
    return parts[0], _SIGNED if times < 0 else _ATOM
