"""What a drag does to a step whose numbers may follow values."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rotascope.core.expression import Expression, evaluate
from rotascope.errors import InputError
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import chain_of, replaced
from rotascope.scene.chain_values import ChainValue, worked_out
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_values
from rotascope.scene.value_ranges import sliders_of

_FULL_TURN = {"deg": 360.0, "rad": math.tau}


def with_step_number(scene: Scene, index: int, slot: int, number: float) -> Scene:
    values = chain_of(scene).steps[index].values
    return with_step_numbers(scene, index, (*values[:slot], number, *values[slot + 1 :]))


def with_step_numbers(scene: Scene, index: int, numbers: Sequence[float]) -> Scene:
    """A plain number is replaced. An expression stays, and the value behind it changes to give the number."""
    chain = chain_of(scene)
    step, solved = chain.steps[index], {}
    for expression, old, new in zip(step.expressions, step.values, numbers, strict=False):
        if expression is not None and new != old:
            solved.update(_solved(chain, expression, new))
    scene = scene.edited(chain=replaced(chain, index, replace(step, values=tuple(numbers))))
    return with_values(scene, solved) if solved else scene


def _solved(chain: Chain, expression: Expression, wanted: float) -> dict[str, float]:
    """Finds a slider that the expression grows evenly with, an angle's before any other, and its new number."""
    sliders = sorted(sliders_of(chain).values(), key=lambda slider: bool(slider.unit))
    for name, low, high, unit in reversed(sliders):
        present, stride = chain.numbers[name], (high - low) / 7
        try:
            here, ahead, beyond = (_number(chain, expression, name, present + count * stride) for count in range(3))
        except InputError:
            continue
        if ahead != here and math.isclose(ahead - here, beyond - ahead, rel_tol=1e-6):
            number = present + (wanted - here) * stride / (ahead - here)
            if unit and high - low >= _FULL_TURN[unit] and not low <= number <= high:
                number = math.remainder(number, _FULL_TURN[unit])
            return {name: round(number, 7 - math.floor(math.log10(high - low)))}
    return {}


def _number(chain: Chain, expression: Expression, name: str, number: float) -> float:
    values = [ChainValue(name, number) if value.name == name else value for value in chain.values]
    return evaluate(expression, worked_out(values))
