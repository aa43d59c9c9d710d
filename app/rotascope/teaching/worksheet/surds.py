"""Numbers as they are written by hand: 0, −1/2, √6/4, 1 − 2√3."""

import math
from functools import cache
from itertools import product

from rotascope.text.numbers import MINUS

_DENOMINATORS = (1, 2, 3, 4, 6)
_ROOTS = (2, 3, 6)
_MULTIPLES = sorted(range(-30, 31), key=abs)


@cache
def surd(value: float) -> str:
    """Finds the simplest (whole + multiple · √root) / denominator that equals the value."""
    for denominator, multiple, root in product(_DENOMINATORS, _MULTIPLES, _ROOTS):
        whole = value * denominator - multiple * math.sqrt(root)
        if abs(whole - round(whole)) < 1e-9:
            terms = _term(round(whole), denominator, ""), _term(multiple, denominator, f"√{root}")
            return " + ".join(filter(None, terms)).replace(f"+ {MINUS}", f"{MINUS} ") or "0"
    raise ValueError(f"{value} has no short exact form")


def _term(numerator: int, denominator: int, root: str) -> str:
    if not numerator:
        return ""
    common = math.gcd(numerator, denominator)
    above, below = abs(numerator) // common, denominator // common
    sign = MINUS if numerator < 0 else ""
    top = root if root and above == 1 else f"{above}{root}"
    return f"{sign}{top}/{below}" if below > 1 else sign + top
