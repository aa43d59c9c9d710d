"""Operators on numbers, and conversions between their types, as each language has them."""

import operator
import re
from dataclasses import replace

from rotascope.errors import InputError
from rotascope.exchange.source.running.numbers import (
    Number,
    Tracked,
    as_float,
    calculate,
    fault_in,
    is_number,
    is_whole,
    truncated,
    value_of,
    with_remark,
)
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Thing, Unknown, Value

COMPARISONS = {
    **dict.fromkeys(("==", "===", "is"), operator.eq),
    **dict.fromkeys(("!=", "!==", "is not"), operator.ne),
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
WHOLE_TYPE = re.compile(r"(?:std\.)?(?:(?:GL)?(?:u?int|long|short|sizei)|unsigned|(?:u?int\d+|size)_t|Uint\d+)")
FRACTION_TYPE = re.compile(r"(?:GL)?(?:float|double)")
_PLAIN = {"+": "+", "-": "-", "*": "*", ".*": "*", "/": "/", "./": "/", "**": "pow", ".**": "pow"}


def worked_out(state: State, sign: str, left: Number, right: Number) -> Number:
    result = _signed_result(state, sign, left, right)
    if not (is_whole(result) and any(isinstance(side, Tracked) and side.is_unsigned for side in (left, right))):
        return result
    is_division = sign in ("/", "%") and min(value_of(left), value_of(right)) < 0
    if value_of(result) < 0 or is_division:
        raise InputError(
            "An unsigned number can't be negative, so C makes this one huge. Cast it to int or float first."
        )
    return with_sign_of("unsigned", result)


def with_sign_of(type_name: str, value: Value) -> Value:
    """Marks a whole number of an unsigned type, and takes the mark off one of any other."""
    if not (is_number(value) and WHOLE_TYPE.fullmatch(type_name)):
        return value
    is_unsigned = bool(re.search(r"(?i)uint|unsigned|size_t", type_name))
    if isinstance(value, Tracked):
        return replace(value, is_unsigned=is_unsigned)
    return Tracked(value, float(value), is_unsigned=True) if is_unsigned else value


def _signed_result(state: State, sign: str, left: Number, right: Number) -> Number:
    are_whole = is_whole(left) and is_whole(right)
    if sign == "/" and are_whole and state.language in ("c", "c#"):
        return _whole_quotient(state, left, right)
    if sign in _PLAIN:
        return calculate(_PLAIN[sign], left, right)
    if sign == "%" and state.language != "python":
        result = calculate("fmod", left, right)
    elif sign in ("//", "%"):
        floor = calculate("floor", calculate("/", left, right))
        result = floor if sign == "//" else left - floor * right
    else:
        raise InputError(f"The operator {sign} isn't followed here. Write its result out.")
    return truncated(result) if are_whole else result


def _whole_quotient(state: State, left: Number, right: Number) -> Number:
    exact = calculate("/", left, right)
    whole = truncated(exact)
    if value_of(whole) == value_of(exact):
        return whole
    top, bottom = value_of(left), value_of(right)
    return with_remark(
        whole,
        f"Line {state.line}: {top}/{bottom} is {value_of(whole)} in C, since integer division drops the fraction. "
        f"Make one side a float for {value_of(exact):.4g}.",
    )


def made_whole(state: State, number: Number) -> Number:
    whole = truncated(number)
    if fault_in([whole]) or value_of(whole) == value_of(number):
        return whole
    remark = f"Line {state.line}: {value_of(number):.6g} is kept as a whole number, so it becomes {value_of(whole)}."
    return with_remark(whole, remark)


def converted(state: State, type_name: str, number: Number) -> Number:
    if WHOLE_TYPE.fullmatch(type_name):
        return with_sign_of("int", made_whole(state, number))
    return as_float(number) if FRACTION_TYPE.fullmatch(type_name) else number


def decided(state: State, value: Value) -> bool | None:
    """Whether the value counts as true. None if the text doesn't settle that.

    Nothing is settled inside a condition that isn't, since that may run any number of times.
    """
    if isinstance(value, Unknown) and value.name in state.symbols.chosen:
        value = state.number(value)
    if state.doubt is not None or isinstance(value, Unknown | Thing):
        return None
    if is_number(value):
        return None if state.symbols.is_open(value) else bool(state.symbols.settled(value))
    return bool(value)


def compared(state: State, sign: str, left: Value, right: Value) -> Value:
    sides = [
        state.number(side) if isinstance(side, Unknown) and side.name in state.symbols.chosen else side
        for side in (left, right)
    ]
    if state.doubt is None and all(is_number(side) and not state.symbols.is_open(side) for side in sides):
        return COMPARISONS[sign](*map(state.symbols.settled, sides))
    is_equality = COMPARISONS[sign] in (operator.eq, operator.ne)
    are_plain = all(isinstance(side, str) for side in sides) or any(side is None for side in sides)
    if is_equality and are_plain and not any(isinstance(side, Unknown) for side in sides):
        return COMPARISONS[sign](left, right)
    return Unknown(fault=state.refusal("The text doesn't settle this comparison."))
