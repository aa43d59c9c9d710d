"""Finds the numbers in a text, working out constant expressions such as `-sqrt(2)/2` and `radians(30)`."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from rotascope.core.expression import Term, evaluate
from rotascope.core.expression_parser import LITERAL, NoNumber, Parser, Quantity
from rotascope.errors import InputError

MOST_TERMS = 3000

_OWNER = r"(?:\w{1,20}(?:\.|::)){0,3}\\?"
_NO_VALUE = r"(?i:nan|inf|infinity|#?n/a)|NA|#[A-Z/0]{3,5}[!?]"
_PI = r"(?:M_|FRAC_|XM_)PI(?:_|DIV)[2-8]|HALF_PI|(?:M_|EIGEN_|XM_)?(?:pi|Pi|PI)|π"
_CONSTANT = rf"(?:\.pi|{_OWNER}(?:{_PI}|(?i:deg2rad)|{_NO_VALUE}))(?![\w(])"
_FUNCTION = (
    rf"{_OWNER}(?i:(sqrt|sin|cos|(?:degrees|XMConvert)?(?:to_?)?radians|deg(?:2|_?to_?)rad|(?<=math\.)rad"
    r"|float(?:16|32|64)?|double)f?) ?[([{]"
    r"|\\[dt]?(frac) ?\{"
)
_START = rf"(?:[-+] ?){{0,2}}+(?<![\w.])(?=[\w.(√#\\])(?:\.?\d|√|{_CONSTANT}|{_FUNCTION}|\((?=[-+(]{{0,3}}[\w\\√]))"
_IMAGINARY = r"[ *]?([ijk])\b(?! ?[:=])"
_DEGREES_IN = {"grad": 0.9, "turn": 360.0}
_UNITS = {"implied rad": "pi", "implied deg": "deg", "mixed": "pi"}


class Number(NamedTuple):
    value: float
    unit: str = ""
    """"deg" or "rad" as written, "pi" where an expression implies radians, or a quaternion's "i", "j" or "k"."""
    before: str = ""
    """The text since the previous number."""
    written: str = ""


def scan(text: str) -> tuple[list[Number], str]:
    """The numbers, and the text after the last. A number that can't be worked out is NaN."""
    scanner, numbers, done = _Scanner(text), [], 0
    start = re.compile(_START)
    while found := start.search(text, scanner.at):
        scanner.at = begin = found.start()
        # A dash after a word may be a hyphen or a subtraction, so it stays in the text between the numbers.
        if re.search(r"\w[-+].\Z|\w [-+] \Z", text[max(begin - 2, done) : begin + 2]):
            scanner.at += 1
            continue
        try:
            value, unit = scanner.number()
        except NoNumber:
            scanner.at = begin + 1
            continue
        numbers.append(Number(value, unit, text[done:begin], text[begin : scanner.at]))
        done = scanner.at
    return numbers, text[done:]


class _Scanner(Parser):
    """Reads as much as makes a number, and leaves the rest as text. A printed number has no names."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._terms = 0
        self._imaginary = ""
        """The i, j or k of the latest term, which makes it a part of a quaternion and not of a sum."""

    def number(self) -> tuple[float, str]:
        self._imaginary = ""
        term, unit = self.sum()
        return evaluate(term, {}), self._imaginary or _UNITS.get(unit, unit)

    def operand(self, operator: str, read: Callable[[], Quantity]) -> Quantity | None:
        before, imaginary, is_addend = self.at, self._imaginary, read == self.product
        try:
            found = super().operand(operator, read)
        except NoNumber:
            found = None
        if found is None or (is_addend and self._imaginary):
            self.at, self._imaginary = before, imaginary
            return None
        return found

    def atom(self) -> Quantity:
        self._terms += 1
        if self._terms > MOST_TERMS:
            raise InputError("The text holds thousands of numbers. Paste only the lines that give one rotation.")
        if self.peek(r"(?<=\w)(?<!\\sqrt)\("):
            raise self.no_number()
        if self.take(rf"{_OWNER}(?:{_NO_VALUE})(?![\w(])"):
            return Quantity(math.nan)
        is_literal, quantity = self.peek(LITERAL), super().atom()
        # 1.2.3, 1_000 and a spreadsheet's 5- are no numbers, and no pairs of numbers either.
        is_garbled = is_literal and self.take(r'(?:\.\d+)+|[x_]\d\w*|-(?=[,;"]|\Z|\n(?![ \d]))')
        return Quantity(math.nan) if is_garbled else quantity

    def with_unit(self, quantity: Quantity) -> Quantity:
        if unit := self.take(r"(grad|turn)\b"):
            return Quantity(self.apply("*", quantity.term, _DEGREES_IN[unit[1]]), "deg")
        if imaginary := self.take(_IMAGINARY):
            self._imaginary = imaginary[1]
            return quantity
        return quantity if self.take(r"px\b") else super().with_unit(quantity)

    def name(self, word: str) -> Quantity:
        raise self.no_number()

    def apply(self, function: str, *operands: Term) -> Term:
        try:
            return super().apply(function, *operands)
        except InputError:
            return math.nan
