"""The one parser of numbers and expressions: `-1e-3`, `45°`, `2pi/3`, `sqrt(2)/2`, `reach*cos(time)`."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple, get_args

from rotascope.core.expression import DEEPEST, FUNCTIONS, Expression, Name, Term, apply, unknown_name
from rotascope.errors import InputError

CONSTANTS = {
    **dict.fromkeys(("pi", "π", "m_pi", "eigen_pi", "xm_pi"), math.pi),
    **dict.fromkeys(("tau", "two_pi"), math.tau),
    **{f"{start}{share}": math.pi / share for start in ("m_pi_", "frac_pi_", "xm_pidiv") for share in range(2, 9)},
    "half_pi": math.pi / 2,
    "quarter_pi": math.pi / 4,
    "deg2rad": math.pi / 180,
    "rad2deg": 180 / math.pi,
    "m_sqrt2": math.sqrt(2),
    "m_sqrt1_2": math.sqrt(0.5),
}
"""By their names in lower case, without a library's."""
SYNONYMS = {
    **dict.fromkeys(("toradians", "to_radians", "degtorad", "deg_to_rad", "deg2rad"), "radians"),
    **dict.fromkeys(("degreestoradians", "xmconverttoradians", "rad"), "radians"),
    **dict.fromkeys(("todegrees", "to_degrees", "radtodeg", "rad_to_deg", "rad2deg"), "degrees"),
    **{f"arc{name[1:]}": name for name in ("asin", "acos", "atan", "atan2")},
    **{f"f{name}": name for name in ("abs", "min", "max")},
    "power": "pow",
    "ln": "log",
    "rem": "fmod",
}
"""Other names of FUNCTIONS, in lower case."""
CASTS = ("float", "float16", "float32", "float64", "double", "glfloat", "gldouble", "calc")

LITERAL = r"(?:\d+\.(?!\.|to_)\d*|\.\d+|\d+)(?:(?:[eEdD]|\*\^)[-+]?\d+)?"
_WORD = r"\\?[^\W\d]\w*(?:(?:\.|::)(?!to_radians\(\))[^\W\d]\w*)*"
_PART = r"(?:\[\d+\]|\.[^\W\d]\w*)+"
ANGLE_UNIT = r"(?i:°|deg(?:rees?)?(?![\w(])|rad(?:ians?)?(?![\w(]))"
_TIMES = r" ?[*×] ?| ?· ?(?=[^\W\d])|(?=(?i:pi)\b|π|√)| ?(?=\\(?:sqrt|pi)|Sqrt\[|Pi\b)"
"""It needs no sign before pi or a root. A dot between two numbers may only part them."""
_LONGEST_NAME = 60


Unit = Literal["", "implied rad", "implied deg", "rad", "deg", "mixed"]
"""Listed from the one that says least. Radians are implied by pi or asin, and degrees by dividing by pi. A sum is mixed
where it adds radians to a name that has no unit."""
_CONSTANTS_UNITS: dict[str, Unit] = {"rad2deg": "implied deg", "m_sqrt2": "", "m_sqrt1_2": ""}
_RADIANS = ("rad", "implied rad")


class Quantity(NamedTuple):
    term: Term
    unit: Unit = ""

    def is_radians(self, bare_is_radians: bool = False) -> bool:
        if self.unit == "mixed" and not bare_is_radians:
            raise InputError("This adds radians to a value that counts in degrees. Write 90 for pi/2, and so on.")
        return bare_is_radians if self.unit in ("", "mixed") else self.unit in _RADIANS

    def in_degrees(self, bare_is_radians: bool = False) -> Term:
        return apply("degrees", self.term) if self.is_radians(bare_is_radians) else self.term


class NoNumber(InputError):
    """The text isn't written as a number or an expression is."""


def parse(text: str, units: Mapping[str, Unit] | None = None) -> Quantity:
    """Reads a whole text. `units` has the unit of any name that has one."""
    parser = Parser(" ".join(text.split()), units)
    quantity = parser.sum()
    if parser.at < len(parser.text):
        raise parser.no_number()
    return quantity


def is_name(text: str) -> bool:
    """True for `elbow`, `θ1`, `q[0]` and `window.innerWidth`, and false for `pi`, `2x` and `a-b`."""
    try:
        return len(text) <= _LONGEST_NAME and text.isprintable() and parse(text).term == Name(text)
    except InputError:
        return False


def function_named(word: str) -> str | None:
    """The key of FUNCTIONS for such names as `sqrtf`, `Math.Sqrt` and `np.deg2rad`."""
    bare = _bare(word)
    spellings = (SYNONYMS.get(name, name) for name in (bare, bare.removesuffix("f")))
    return next((name for name in spellings if name in FUNCTIONS), None)


def _bare(word: str) -> str:
    return re.split(r"[.:\\]", word)[-1].lower()


class Parser:
    """Reads one expression from the position `at`, and stops where it ends. The text has no runs of spaces.

    As in MATLAB, `a - b` and `a-b` are one number, and `a -b` is two. A subclass can change the methods that have no
    underscore, to find numbers among other text.
    """

    def __init__(self, text: str, units: Mapping[str, Unit] | None = None) -> None:
        self.text, self.units = text, units or {}
        self.at = 0
        self._depth = 0

    def sum(self) -> Quantity:
        total = self.product()
        while (sign := self.peek(r" [-+] |[-+]")) and (right := self.operand(r" ?[-+] ?", self.product)):
            total = self._added(sign[0].strip(), total, right)
        return total

    def product(self) -> Quantity:
        term, unit = self._signed()
        while True:
            if factor := self.operand(_TIMES, self._signed):
                # 30°*pi/180 is a conversion to radians. Otherwise a unit that is written outranks an implied one.
                term = self.apply("*", term, factor.term)
                unit = factor.unit if (unit, factor.unit) == ("deg", "implied rad") else _stronger(unit, factor.unit)
            elif divisor := self.operand(r" ?/ ?", self._signed):
                term = self.apply("/", term, divisor.term)
                unit = "implied deg" if divisor.unit == "implied rad" else _stronger(unit, divisor.unit)
            else:
                return Quantity(term, unit)

    def operand(self, operator: str, read: Callable[[], Quantity]) -> Quantity | None:
        """What follows the operator, if that is next."""
        return read() if self.take(operator) else None

    def atom(self) -> Quantity:
        if literal := self.take(LITERAL):
            self.take(r"(?:_?f(?:32|64)|[fFdL])\b")
            return Quantity(self.apply("+", float(re.sub(r"[dD]|\*\^", "e", literal[0])), 0.0))
        if self.take(r"\("):
            return self._bracketed(1)[0]
        if word := self.take(r"\.pi\b") or self.take(_WORD):
            return self._word(word[0])
        raise self.no_number()

    def with_unit(self, quantity: Quantity) -> Quantity:
        """Returns the quantity with the unit that follows it, if one does."""
        if self.take(r"\.to_radians\(\)"):
            return Quantity(self.apply("radians", quantity.term), "implied rad")
        if unit := self.take(rf" ?({ANGLE_UNIT})(?! ?[:=])"):
            return Quantity(quantity.term, "rad" if unit[1].lower().startswith("rad") else "deg")
        return quantity

    def name(self, word: str) -> Quantity:
        """A word that is neither a constant nor a known function."""
        if _bare(word) in ("nan", "inf", "infinity"):
            raise InputError(f"{word!r} isn't a finite number. NaN and infinity can't be used.")
        if self.peek(r"\("):
            raise unknown_name("function", word, FUNCTIONS)
        if "\\" in word or ":" in word:
            raise self.no_number()
        if part := self.take(_PART):
            word += part[0]
        return Quantity(Name(word), self.units.get(word, ""))

    def apply(self, function: str, *operands: Term) -> Term:
        return apply(function, *operands)

    def peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.at)

    def take(self, pattern: str) -> re.Match[str] | None:
        if found := self.peek(pattern):
            self.at = found.end()
        return found

    def no_number(self) -> NoNumber:
        shown = self.text if len(self.text) <= 40 else self.text[:40] + "…"
        return NoNumber(f"{shown!r} isn't a number, or an expression such as reach/2.")

    def _added(self, sign: str, left: Quantity, right: Quantity) -> Quantity:
        units = {left.unit, right.unit}
        if "deg" in units:
            terms = (self.apply("degrees", term) if unit in _RADIANS else term for term, unit in (left, right))
            return Quantity(self.apply(sign, *terms), "mixed" if "mixed" in units else "deg")
        has_bare_name = any(isinstance(term, Expression) and not unit for term, unit in (left, right))
        unit = _stronger(left.unit, right.unit)
        if not units.isdisjoint(_RADIANS) and (has_bare_name or "implied deg" in units):
            unit = "mixed"
        return Quantity(self.apply(sign, left.term, right.term), unit)

    def _signed(self) -> Quantity:
        signs = self.take(r"(?:[-+] ?){1,2}")
        term, unit = self._rooted()
        if exponent := self.operand(r"\^|\*\*| \^ | \*\* ", self._exponent):
            term = self.apply("pow", term, exponent.term)
            unit = _stronger(unit, exponent.unit)
        term, unit = self.with_unit(Quantity(term, unit))
        is_negative = signs is not None and signs[0].count("-") == 1
        return Quantity(self.apply("negative", term) if is_negative else term, unit)

    def _exponent(self) -> Quantity:
        return self._bracketed(1)[0] if self.take(r"\{") else self._nested(self._signed)

    def _rooted(self) -> Quantity:
        return Quantity(self.apply("sqrt", self.atom().term)) if self.take("√") else self.atom()

    def _word(self, word: str) -> Quantity:
        bare, function = _bare(word), function_named(word)
        opening = r"\(" if word in self.units else r" ?[([{]"
        if function and self.take(opening):
            return self._called(function, self._bracketed(FUNCTIONS[function].operands))
        if bare in CASTS and self.take(opening):
            return self._bracketed(1)[0]
        if re.fullmatch(r"\\[dt]?frac", word) and self.take(r" ?\{"):
            return self._fraction()
        if bare in CONSTANTS:
            self.take(r"(?:<\w+>)?\(\)")
            return Quantity(CONSTANTS[bare], _CONSTANTS_UNITS.get(bare, "implied rad"))
        return self.name(word)

    def _called(self, function: str, arguments: list[Quantity]) -> Quantity:
        terms, unit = [argument.term for argument in arguments], arguments[0].unit
        if function in ("sin", "cos", "tan") and unit == "deg":
            terms = [self.apply("radians", terms[0])]
        if function in ("asin", "acos", "atan", "atan2", "radians"):
            unit = "implied rad"
        elif function in ("abs", "min", "max", "fmod"):
            unit = _stronger(unit, arguments[-1].unit)
        else:
            unit = "implied deg" if function == "degrees" else ""
        return Quantity(self.apply(function, *terms), unit)

    def _fraction(self) -> Quantity:
        (above,) = self._bracketed(1)
        if not self.take(r" ?\{"):
            raise self.no_number()
        (below,) = self._bracketed(1)
        return Quantity(self.apply("/", above.term, below.term), above.unit)

    def _bracketed(self, count: int) -> list[Quantity]:
        """Reads on from an opening bracket: so many expressions between commas, and the closing bracket."""
        self.take(" ")
        inside = [self._nested(self.sum)]
        while len(inside) < count and self.take(r" ?, ?"):
            inside.append(self._nested(self.sum))
        if len(inside) < count or not self.take(r" ?[])}]"):
            raise self.no_number()
        return inside

    def _nested(self, read: Callable[[], Quantity]) -> Quantity:
        if self._depth > DEEPEST:
            raise NoNumber(f"The expression is nested more than {DEEPEST} deep.")
        self._depth += 1
        try:
            return read()
        finally:
            self._depth -= 1


def _stronger(one: Unit, other: Unit) -> Unit:
    """Of two units, the one that says more."""
    return max(one, other, key=get_args(Unit).index)
