"""Numbers as people type them, and as Rotascope shows them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping

from rotascope.core.expression import Expression
from rotascope.core.expression_parser import ANGLE_UNIT, NoNumber, Quantity, Unit, parse
from rotascope.errors import InputError

MINUS = "−"
_DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_LONGEST = 2000


def read_number(text: str) -> float:
    """`-1e-3`, `-.5`, `−30`, `22,5`, `1/3`, `pi/2`, `sqrt(2)`. A unit after the number is ignored."""
    return _constant(read_quantity(text), text)


def read_degrees(text: str, radians: bool = False) -> float:
    """An angle in degrees. `45°` is degrees and `pi/2` or `1 rad` is radians, whatever bare numbers are."""
    quantity = read_quantity(text)
    value = _constant(quantity, text)
    if not quantity.is_radians(radians):
        return value
    degrees = math.degrees(value)
    if not math.isfinite(degrees):
        raise InputError(f"{_quoted(text)} is too large an angle.")
    return float(round(degrees)) if round(degrees) and abs(degrees - round(degrees)) < 6e-14 else degrees


def read_in_unit(text: str, unit: str) -> float:
    """A number for a value that counts in "deg", in "rad", or in no unit. An angle that says its own is converted."""
    if unit == "deg":
        return read_degrees(text)
    is_degrees = read_quantity(text).unit == "deg"
    return math.radians(read_number(text)) if unit == "rad" and is_degrees else read_number(text)


def read_quantity(text: str, units: Mapping[str, Unit] | None = None) -> Quantity:
    """A number or an expression as a person types one. `units` has the unit of any name that has one."""
    if len(text.strip()) >= _LONGEST:
        raise InputError(f"{_quoted(text)} isn't a number: it is too long.")
    try:
        return parse(_tidied(text), units)
    except NoNumber:
        raise _no_number(text) from None
    except InputError as error:
        raise InputError(f"{_quoted(text)}: {error}") from None


def _constant(quantity: Quantity, text: str) -> float:
    if isinstance(quantity.term, Expression):
        raise _no_number(text)
    return quantity.term


def _no_number(text: str) -> NoNumber:
    return NoNumber(f"{_quoted(text)} isn't a number. Type one such as 30, -1.5, 45°, pi/2 or sqrt(2).")


def _tidied(text: str) -> str:
    # Folding a superscript into a plain digit would turn 10² into 102.
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", lambda power: "^" + unicodedata.normalize("NFKC", power[0]), text)
    text = text.replace("º", "°").replace("∞", "inf").replace("Π", "π")
    if not text.isascii():
        text = "".join(_folded(character) for character in text).translate(_DASHES)
    # `2 pi` is one number, and in `pirad` the unit needs a space before it.
    text = re.sub(rf"(?i)(?<=[\d.,])\s+(?=(?:pi|π)(?:\b|{ANGLE_UNIT}))", "", text)
    text = re.sub(rf"(?i)(?<![^\W\d])(pi|π)(?={ANGLE_UNIT})", r"\1 ", text)
    # C's casts, unsigned numbers and hexadecimal ones.
    text = re.sub(r"\((?:GL)?(?:float|double)\)(?=[\w.(])", "", text)
    text = re.sub(r"(?<![\w.])(\d+)[uUl]\b", r"\1", text)
    text = re.sub(r"(?<![\w.])0[xX][\da-fA-F]{1,16}\b", lambda digits: str(int(digits[0], 16)), text)
    # A comma is a decimal point, unless it parts a function's two numbers.
    return text if re.search(r"\w\(", text) else text.replace(",", ".")


def _folded(character: str) -> str:
    """Letters and subscripts are left alone, since they may spell a value's name."""
    is_full_width = "\uff01" <= character <= "\uff5e"
    is_in_names = character.isalpha() or "₀" <= character <= "₉"
    return character if is_in_names and not is_full_width else unicodedata.normalize("NFKC", character)


def _quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:40] + "…")


def fixed(value: float, digits: int = 3, minus: str = MINUS) -> str:
    """Writes a number with this many decimals, and never −0.000."""
    return (f"{value:z.{digits}f}" if abs(value) < 1e6 else f"{value:.2e}").replace("-", minus)


def short(value: float, digits: int = 3, minus: str = MINUS) -> str:
    """Like `fixed`, without trailing zeros."""
    text = fixed(value, digits, minus)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def degrees(value: float, digits: int = 1) -> str:
    return short(value, digits) + "°"


def bracketed(values: Iterable[float], digits: int = 2) -> str:
    return f"({', '.join(short(value, digits) for value in values)})"
