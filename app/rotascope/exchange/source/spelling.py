"""Writes steps as text that reads back to exactly the same steps."""

import re
from collections.abc import Iterable, Mapping

from rotascope.core.expression import Term
from rotascope.core.expression_parser import ANGLE_UNIT, Unit, parse
from rotascope.core.expression_writer import written
from rotascope.scene.chain import Chain
from rotascope.scene.chain_step import KINDS, ChainStep
from rotascope.scene.chain_values import ChainValue, in_working_order

NAMED_AXES = {
    "x": (1.0, 0.0, 0.0),
    "y": (0.0, 1.0, 0.0),
    "z": (0.0, 0.0, 1.0),
    "-x": (-1.0, 0.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
    "-z": (0.0, 0.0, -1.0),
}
_AXIS_NAMES: dict[tuple[Term, ...], str] = {axis: name for name, axis in NAMED_AXES.items()}


def chain_text(chain: Chain) -> str:
    """One value or step on each line."""
    units: dict[str, Unit] = {}
    for index in in_working_order(chain.values):
        value = chain.values[index]
        units[value.name] = parse(written(value.term), units).unit
    return "\n".join([*map(value_text, chain.values), *(step_text(step, units) for step in chain.steps)])


def value_text(value: ChainValue) -> str:
    text = f"let {value.name} = {written(value.term)}"
    return text if value.range is None else f"{text} from {written(value.range[0])} to {written(value.range[1])}"


def step_text(step: ChainStep, units: Mapping[str, Unit] | None = None) -> str:
    """`units` has the unit that a reader will take each value to have."""
    words = [step.kind, *_arguments(step, units or {})]
    if not step.on:
        words.insert(0, "off")
    if step.modified:
        words.append("modified")
    if step.world:
        words.append("world")
    return " ".join(words)


def _arguments(step: ChainStep, units: Mapping[str, Unit]) -> list[str]:
    terms = step.terms
    words = [_word(term, use, units) for term, use in zip(terms, KINDS[step.kind].uses, strict=True)]
    match step.kind:
        case "rotate" if terms[:3] in _AXIS_NAMES:
            return [_AXIS_NAMES[terms[:3]], words[3]]
        case "scale" if len(set(terms)) == 1:
            return words[:1]
        case "matrix":
            width = 4 if any(terms[3::4]) else 3
            return [_listed(_listed(words[start : start + width]) for start in (0, 4, 8))]
        case "axes":
            return [step.axes[0], *words[:3], step.axes[1], *words[3:]]
        case "twist" if terms[6] == 1:
            return words[:6]
        case "frame":
            return [step.name]
    return words


def _word(term: Term, use: str, units: Mapping[str, Unit]) -> str:
    text = written(term)
    if use == "degrees" and parse(text, units).unit in ("implied rad", "mixed"):
        # It counts in degrees, though something in it, such as pi, suggests radians.
        return f"({text})°"
    if re.match(rf"{ANGLE_UNIT}|(?i:world)\Z", text):
        # A value that is named as a unit is, or `world`, would be taken for that word.
        return f"({text})"
    return text


def _listed(words: Iterable[str]) -> str:
    return f"[{', '.join(words)}]"
