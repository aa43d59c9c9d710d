"""Writes steps as text that reads back to exactly the same steps."""

from collections.abc import Iterable

from rotascope.scene.chain import Chain, ChainStep

NAMED_AXES = {
    "x": (1.0, 0.0, 0.0),
    "y": (0.0, 1.0, 0.0),
    "z": (0.0, 0.0, 1.0),
    "-x": (-1.0, 0.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
    "-z": (0.0, 0.0, -1.0),
}
_AXIS_NAMES: dict[tuple[float, ...], str] = {axis: name for name, axis in NAMED_AXES.items()}


def chain_text(chain: Chain) -> str:
    """One step on each line."""
    return "\n".join(map(step_text, chain.steps))


def step_text(step: ChainStep) -> str:
    words = ["off" * (not step.on), step.kind, _arguments(step), "world" * step.world]
    return " ".join(filter(None, words))


def _arguments(step: ChainStep) -> str:
    values = step.values
    if step.kind == "rotate" and values[:3] in _AXIS_NAMES:
        return f"{_AXIS_NAMES[values[:3]]} {_numbers(values[3:])}"
    if step.kind == "scale" and len(set(values)) == 1:
        return _numbers(values[:1])
    if step.kind == "matrix":
        width = 4 if any(values[3::4]) else 3
        return "[" + ", ".join(f"[{_numbers(values[start : start + width], ', ')}]" for start in (0, 4, 8)) + "]"
    return _numbers(values)


def _numbers(values: Iterable[float], between: str = " ") -> str:
    return between.join(repr(value + 0.0).removesuffix(".0") for value in values)
