"""Finds the numbers in a text, working out constant expressions such as `-sqrt(2)/2` and `radians(30)`."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from rotascope.errors import InputError

MOST_TERMS = 3000

_LITERAL = r"(?:\d+\.(?!\.|to_)\d*|\.\d+|\d+)(?:(?:[eEdD]|\*\^)[-+]?\d+)?"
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
_SUFFIX = (
    r"(?: ?(°|(?i:deg(?:rees?)?|rad(?:ians?)?)(?![\w(]))(?! ?[:=])|(grad|turn|px|[fFdL])\b|[ *]?([ijk])\b(?! ?[:=]))"
)
_FUNCTIONS: dict[str, Callable[[float], float]] = {"sqrt": math.sqrt, "sin": math.sin, "cos": math.cos}
_DEGREES_IN = {"°": 1.0, "deg": 1.0, "gra": 0.9, "tur": 360.0}


class Number(NamedTuple):
    value: float
    unit: str = ""
    """"deg" or "rad" as written, "pi" where an expression implies radians, or a quaternion's "i", "j" or "k"."""
    before: str = ""
    """The text since the previous number."""
    written: str = ""


class _NoNumber(Exception):
    pass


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
            value, unit = scanner.sum()
        except _NoNumber:
            scanner.at = begin + 1
            continue
        numbers.append(Number(value, unit, text[done:begin], text[begin : scanner.at]))
        done = scanner.at
    return numbers, text[done:]


class _Scanner:
    """Recursive descent, no deeper than the text's brackets."""

    def __init__(self, text: str) -> None:
        self.text, self.at, self.terms = text, 0, 0

    def sum(self) -> tuple[float, str]:
        value, unit = self._product()
        # As in MATLAB, `a - b` and `a-b` are one number and `a -b` is two.
        while unit not in ("i", "j", "k"):
            before = self.at
            term = self._operand(r" (?=[-+] )|(?=[-+])", self._product)
            if term is None or term[1] in ("i", "j", "k"):
                self.at = before
                break
            value, unit = value + term[0], unit or term[1]
        return value, unit

    def _product(self) -> tuple[float, str]:
        signs = self._take(r"(?:[-+] ?){1,2}")
        value, unit = self._power()
        while True:
            if factor := self._operand(r" ?[*×] ?|(?=pi|π|√)| ?(?=\\(?:sqrt|pi)|Sqrt\[|Pi\b)", self._signed_power):
                value, unit = value * factor[0], unit or factor[1]
            elif divisor := self._operand(r" ?/ ?", self._signed_power):
                value = value / divisor[0] if divisor[0] else math.nan
                unit = "deg" if divisor[1] == "pi" else unit or divisor[1]
            else:
                return -value if signs and signs[0].count("-") == 1 else value, unit

    def _signed_power(self) -> tuple[float, str]:
        sign = -1 if self._take("-") else 1
        value, unit = self._power()
        return sign * value, unit

    def _power(self) -> tuple[float, str]:
        value, unit = self._atom()
        if exponent := self._take(r"(?:\^|\*\*)(?:([-+]?\d{1,3})(?![\d.])|[({]([-+]?\d{1,3})[)}])"):
            value = _worked_out(math.pow, value, float(exponent[1] or exponent[2]))
        self._take(r"_?f(?:32|64)\b")
        if self._take(r"\.to_radians\(\)"):
            return math.radians(value), "pi"
        suffix = self._take(_SUFFIX)
        name = (suffix[1] or suffix[2] or suffix[3]).lower()[:3] if suffix else ""
        if name in _DEGREES_IN:
            return value * _DEGREES_IN[name], "deg"
        return value, name if name in ("rad", "i", "j", "k") else unit

    def _atom(self) -> tuple[float, str]:
        self.terms += 1
        if self.terms > MOST_TERMS:
            raise InputError("The text holds thousands of numbers. Paste only the lines that give one rotation.")
        root = self._take("√")
        value, unit = self._unrooted_atom()
        return _worked_out(math.sqrt, value) if root else value, unit

    def _unrooted_atom(self) -> tuple[float, str]:
        if literal := self._take(_LITERAL):
            value = float(re.sub(r"[dD]|\*\^", "e", literal[0]))
            # 1.2.3, 1_000 and a spreadsheet's 5- are no numbers, and no pairs of numbers either.
            return math.nan if self._take(r'(?:\.\d+)+|[x_]\d\w*|-(?=[,;"]|\Z|\n(?![ \d]))') else value, ""
        if constant := self._take(_CONSTANT):
            name = constant[0].lower()
            if name.endswith("deg2rad"):
                return math.pi / 180, "pi"
            if name.endswith(("pi", "π")) or name[-1] in "2345678":
                return math.pi / (2 if name.endswith("half_pi") else int(name[-1]) if name[-1].isdigit() else 1), "pi"
            return math.nan, ""
        call = self._take(_FUNCTION)
        if not call and not self._take(r"(?<!\w)\(|(?<=\\sqrt)\("):
            raise _NoNumber
        value, unit = self._argument()
        name = (call[1] or call[2]).lower() if call else ""
        if name == "frac":
            if not self._take(r" ?\{"):
                raise _NoNumber
            divisor = self._argument()[0]
            return value / divisor if divisor else math.nan, unit
        if name in _FUNCTIONS:
            return _worked_out(_FUNCTIONS[name], math.radians(value) if unit == "deg" else value), ""
        return (math.radians(value), "pi") if "rad" in name else (value, unit)

    def _argument(self) -> tuple[float, str]:
        self._take(" ")
        argument = self.sum()
        if not self._take(r" ?[])}]"):
            raise _NoNumber
        return argument

    def _operand(self, operator: str, read: Callable[[], tuple[float, str]]) -> tuple[float, str] | None:
        before = self.at
        try:
            return read() if self._take(operator) else None
        except _NoNumber:
            self.at = before
            return None

    def _take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(pattern).match(self.text, self.at)
        if found:
            self.at = found.end()
        return found


def _worked_out(function: Callable[..., float], *arguments: float) -> float:
    try:
        return function(*arguments)
    except (ValueError, OverflowError):
        return math.nan
