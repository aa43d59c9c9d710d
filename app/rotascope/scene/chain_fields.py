"""A chain as the keys of a scene or lesson file. Wherever a number can be an expression, that is written as text."""

from collections.abc import Mapping
from typing import Any

from rotascope.core.expression import Expression, Term
from rotascope.core.expression_parser import parse
from rotascope.core.expression_writer import written
from rotascope.errors import InputError, located
from rotascope.scene.chain import Chain
from rotascope.scene.chain_step import AXIS_PAIRS, KINDS, ChainStep, make_step
from rotascope.scene.chain_values import LOOK_PARTS, ChainValue, Drive, drives_of, worked_out
from rotascope.scene.fields import Fields, is_numbers
from rotascope.scene.viewer import LENS_SIZES

_CHOICES = ("frame", "relative_to", "played")
_DRIVEN_SIZES = {**dict.fromkeys(LOOK_PARTS, 3), **LENS_SIZES}


def chain_to_fields(chain: Chain) -> dict[str, Any]:
    """Keys that say nothing are left out, but for the steps and the swap."""
    drives: dict[str, list[str | None]] = {}
    for part, place, expression in chain.drives:
        drives.setdefault(part, [None] * _DRIVEN_SIZES[part])[place] = written(expression)
    optional = {
        "values": {value.name: _value_to_fields(value) for value in chain.values},
        "drives": drives,
        **{key: getattr(chain, key) for key in _CHOICES},
    }
    steps = [_step_to_fields(step) for step in chain.steps]
    return {"steps": steps, "swapped": chain.swapped, **{key: value for key, value in optional.items() if value}}


def _stored(term: Term) -> float | str:
    return written(term) if isinstance(term, Expression) else term


def _value_to_fields(value: ChainValue) -> Any:
    extras = {key: getattr(value, key) for key in ("range", "start") if getattr(value, key) is not None}
    return {"number": value.term, **extras} if extras else _stored(value.term)


def _step_to_fields(step: ChainStep) -> str | dict[str, Any]:
    if step.on and not (step.values or step.name):
        return step.kind
    fields: dict[str, Any] = {step.kind: step.name or [_stored(term) for term in step.terms]}
    if step.axes:
        fields["which"] = step.axes
    if step.modified:
        fields["modified"] = True
    if step.world:
        fields["world"] = True
    if not step.on:
        fields["on"] = False
    return fields


def chain_from_fields(parent: Fields, key: str) -> Chain:
    fields = parent.table(key, ("steps", "swapped", "values", "drives", *_CHOICES))
    if not isinstance(listed := fields.raw("steps"), list):
        raise fields.wrong("steps", "a list of steps")
    swapped = fields.raw("swapped")
    if not (swapped is None or type(swapped) is int):
        raise fields.wrong("swapped", "the index of a step, or null")
    if not isinstance(named := fields.raw("values") if "values" in fields else {}, dict):
        raise fields.wrong("values", "names, each with a number or an expression")
    driven = fields.table("drives", _DRIVEN_SIZES)
    frame, relative_to, played = (None if fields.raw(choice) is None else fields.text(choice) for choice in _CHOICES)
    with located(f'"{key}"'):
        values = tuple(_value(name, given) for name, given in named.items())
        numbers = worked_out(values)
        steps = tuple(_step(given, number, numbers) for number, given in enumerate(listed, 1))
        drives = tuple(drive for part in _DRIVEN_SIZES if part in driven for drive in _drives(driven, part))
        return Chain(steps, swapped, values, drives, frame, relative_to, played)


def _term(given: Any) -> Term:
    return parse(given).term if isinstance(given, str) else float(given)


def _is_term(given: Any) -> bool:
    return isinstance(given, str) or is_numbers([given], 1)


def _value(name: str, given: Any) -> ChainValue:
    with located(f"Value {name[:60]!r}"):
        if _is_term(given):
            return ChainValue(name, _term(given))
        if not isinstance(given, dict):
            raise InputError('It must be a finite number, an expression in quotes, or keys such as "number".')
        fields = Fields(given, ("number", "range", "start"))
        low, high = fields.numbers("range", (0, 1))
        start = fields.number("start", None) if "start" in fields else None
        return ChainValue(name, fields.number("number", None), (low, high) if "range" in fields else None, start)


def _step(given: Any, number: int, numbers: Mapping[str, float]) -> ChainStep:
    with located(f"Step {number}"):
        if isinstance(given, str):
            return ChainStep(given)
        fields = Fields(given, (*KINDS, "which", "modified", "world", "on"))
        if len(kinds := [kind for kind in KINDS if kind in fields]) != 1:
            raise InputError(f"A step has exactly one of the keys {', '.join(KINDS)}.")
        (kind,) = kinds
        listed, size = [] if kind == "frame" else fields.raw(kind), KINDS[kind].size
        if not (isinstance(listed, list) and len(listed) == size and all(map(_is_term, listed))):
            raise fields.wrong(kind, f"a list of {size} finite numbers or expressions")
        return make_step(
            kind,
            map(_term, listed),
            numbers,
            world=fields.flag("world", False),
            on=fields.flag("on", True),
            name=fields.text(kind) if kind == "frame" else "",
            modified=fields.flag("modified", False),
            axes=fields.choice("which", "", AXIS_PAIRS) if kind == "axes" or "which" in fields else "",
        )


def _drives(fields: Fields, part: str) -> tuple[Drive, ...]:
    listed, size = fields.raw(part), _DRIVEN_SIZES[part]
    if not (isinstance(listed, list) and len(listed) == size and all(isinstance(each, str | None) for each in listed)):
        raise fields.wrong(part, f"a list of {size} expressions or nulls")
    return drives_of(part, (0.0 if each is None else parse(each).term for each in listed))
