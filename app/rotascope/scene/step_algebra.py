"""Rewrites steps as other steps with the same product. Their expressions are kept, so values still move them.

A formula can grow too long, or overflow, and then an InputError is raised. A chain `without_values` has no formulas.

A plain step is a rotate, quat, move, scale or matrix: what graphics libraries have calls for.
"""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.core.expression import Term, apply, evaluate
from rotascope.errors import InputError
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.chain_step import ChainStep, make_step

Numbers = Mapping[str, float]
Terms = Sequence[Term]


class Sourced(NamedTuple):
    step: ChainStep
    source: int
    """The index in the chain of the step that it comes from."""


def dot(one: Terms, other: Terms) -> Term:
    total: Term = 0.0
    for left, right in zip(one, other, strict=True):
        total = total + left * right
    return total


def normalised(terms: Terms) -> list[Term]:
    length = apply("sqrt", dot(terms, terms))
    return [term / length for term in terms]


def _cross(one: Terms, other: Terms) -> list[Term]:
    return [one[after] * other[last] - one[last] * other[after] for after, last in ((1, 2), (2, 0), (0, 1))]


def plain_steps(step: ChainStep, numbers: Numbers) -> list[ChainStep]:
    """Plain steps to stand in a chain for a dh, axes or twist step. Any other step stands for itself."""
    if step.kind not in ("dh", "axes", "twist"):
        return [step]
    try:
        if step.kind == "dh":
            steps = list(step.motions)
        elif step.kind == "axes":
            steps = [_axes_as_matrix(step, numbers)]
        else:
            steps = _screw(step, numbers)
    except InputError:
        steps = [frozen_step(step)]
    return [each for each in steps if not _does_nothing(each)]


def frozen_step(step: ChainStep) -> ChainStep:
    """The step's matrix for the values' present numbers. It serves where a formula would be too long, or undefined."""
    assert step.factor is not None
    return replace(step_from_matrix(step.factor), world=step.world)


def _does_nothing(step: ChainStep) -> bool:
    return (step.kind == "rotate" and step.terms[3] == 0) or (step.kind == "move" and not any(step.terms))


def _axes_as_matrix(step: ChainStep, numbers: Numbers) -> ChainStep:
    if not step.names:
        return frozen_step(step)
    first, second = step.terms[:3], step.terms[3:]
    one, other = map("xyz".index, step.axes)
    across = _cross(first, second)
    third = across if other == (one + 1) % 3 else [-term for term in across]
    columns = {one: first, other: _cross(across, first), 3 - one - other: third}
    rows = zip(*(normalised(columns[place]) for place in range(3)), (0.0, 0.0, 0.0), strict=True)
    return make_step("matrix", (term for row in rows for term in row), numbers, world=step.world)


def _screw(step: ChainStep, numbers: Numbers) -> list[ChainStep]:
    """A move onto the screw's line, the turn, the slide along the line, and the move back."""
    omega, velocity, amount = step.terms[:3], step.terms[3:6], step.terms[6]
    if not any(omega):
        return [make_step("move", (part * amount for part in velocity), numbers, world=step.world)]
    squared = dot(omega, omega)
    if evaluate(squared, numbers) < 1e-8 * evaluate(dot(velocity, velocity), numbers):
        # The line is so far away that the two moves would cancel with too few digits left.
        return [frozen_step(step)]
    on_line = [part / squared for part in _cross(omega, velocity)]
    pitch = dot(omega, velocity) / squared
    factors = [
        ("move", on_line),
        ("rotate", [*omega, apply("degrees", apply("sqrt", squared) * amount)]),
        ("move", [part * pitch * amount for part in omega]),
        ("move", [-part for part in on_line]),
    ]
    steps = [make_step(kind, terms, numbers, world=step.world) for kind, terms in factors]
    return steps[::-1] if step.world else steps


def matrix_terms(step: ChainStep) -> NDArray[Any]:
    """A plain step's 4×4 matrix, as an array of terms."""
    if not step.names:
        return np.array(step.factor, object)
    matrix, terms = np.array(np.eye(4), object), step.terms
    if step.kind == "rotate":
        matrix[:3, :3] = _turn_terms(normalised(terms[:3]), apply("radians", terms[3]))
    elif step.kind == "quat":
        matrix[:3, :3] = _quaternion_terms(terms)
    elif step.kind == "move":
        matrix[:3, 3] = terms
    elif step.kind == "scale":
        matrix[range(3), range(3)] = terms
    else:
        matrix[:3] = np.array(terms, object).reshape(3, 4)
    return matrix


def _turn_terms(axis: Terms, radians: Term) -> list[list[Term]]:
    """Rodrigues' formula, arranged so that a turn about X, Y or Z comes out in its familiar form."""
    cos, sin = apply("cos", radians), apply("sin", radians)
    rows = _skew([part * sin for part in axis])
    for row, column in itertools.product(range(3), repeat=2):
        along = axis[row] * axis[column]
        rows[row][column] += along + (1 - along) * cos if row == column else along * (1 - cos)
    return rows


def _quaternion_terms(terms: Terms) -> list[list[Term]]:
    w, *vector = terms
    rows, squared = _skew([part * w for part in vector]), dot(terms, terms)
    for row, column in itertools.product(range(3), repeat=2):
        if row == column:
            others = vector[:row] + vector[row + 1 :]
            rows[row][column] = 1 - 2 * dot(others, others) / squared
        else:
            rows[row][column] = 2 * (vector[row] * vector[column] + rows[row][column]) / squared
    return rows


def _skew(vector: Terms) -> list[list[Term]]:
    x, y, z = vector
    return [[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]]


def inverse_of(step: ChainStep, numbers: Numbers) -> ChainStep:
    """The step that undoes a plain one."""
    terms = step.terms
    if step.kind == "rotate":
        undone = [*terms[:3], -terms[3]]
    elif step.kind == "quat":
        undone = [terms[0], *(-term for term in terms[1:])]
    elif step.kind == "move":
        undone = [-term for term in terms]
    elif step.kind == "scale":
        undone = [apply("/", 1.0, term) for term in terms]
    else:
        return _inverse_matrix_step(step, numbers)
    return make_step(step.kind, undone, numbers)


def _inverse_matrix_step(step: ChainStep, numbers: Numbers) -> ChainStep:
    if step.names:
        return make_step("matrix", _inverse_matrix(step.terms), numbers)
    return step_from_matrix(np.linalg.inv(np.asarray(step.factor)))


def _inverse_matrix(terms: Terms) -> list[Term]:
    x, y, z, position = (terms[column::4] for column in range(4))
    volume = dot(x, _cross(y, z))
    rows = [[apply("/", term, volume) for term in _cross(*pair)] for pair in ((y, z), (z, x), (x, y))]
    return [term for row in rows for term in (*row, -dot(row, position))]


def local_factors(steps: Iterable[Sourced], numbers: Numbers) -> tuple[Sourced, ...]:
    """The same product from plain steps that all multiply on the right, with no `world` and no `invert`."""
    factors: list[Sourced] = []
    for step, source in steps:
        if step.kind == "invert":
            factors = _undone(factors, numbers)
        elif step.world:
            for each in plain_steps(step, numbers):
                factors.insert(0, Sourced(replace(each, world=False), source))
        else:
            factors += [Sourced(each, source) for each in plain_steps(step, numbers)]
    return tuple(factors)


def _undone(factors: Sequence[Sourced], numbers: Numbers) -> list[Sourced]:
    return [Sourced(inverse_of(step, numbers), source) for step, source in reversed(factors)]


def factors_of_product(chain: Chain) -> list[Sourced]:
    """The plain steps whose product, from left to right, is the matrix that the chain gives."""
    ahead = _factors_before(chain, len(chain.steps) if chain.frame is None else chain.frames[chain.frame])
    behind = [] if chain.relative_to is None else _factors_before(chain, chain.frames[chain.relative_to])
    while ahead and behind and ahead[0] == behind[0]:
        del ahead[0], behind[0]
    return _undone(behind, chain.numbers) + ahead


def _factors_before(chain: Chain, end: int) -> list[Sourced]:
    counted: list[Sourced] = []
    stack = []
    for index, step in enumerate(chain.steps[:end]):
        match step.kind if step.on else "off":
            case "push":
                stack.append(counted.copy())
            case "pop":
                counted = stack.pop()
            case "identity":
                counted = []
            case kind if kind not in ("off", "draw", "frame"):
                counted.append(Sourced(step, index))
    return list(local_factors(counted, chain.numbers))


def without_values(chain: Chain) -> Chain:
    """Returns the chain with each expression's present number in its place."""
    if not chain.values:
        return chain
    steps = tuple(replace(step, expressions=()) if step.expressions else step for step in chain.steps)
    return Chain(steps, frame=chain.frame, relative_to=chain.relative_to)


def ending_on_product(chain: Chain) -> Chain:
    """Returns the chain itself, or if frames are chosen, one that has only the steps from the one to the other."""
    if not chain.has_chosen_frames:
        return chain
    try:
        steps = tuple(step for step, _ in factors_of_product(chain))
        return replace(chain, steps=steps, swapped=None, frame=None, relative_to=None)
    except InputError:
        # Written out, they go past a limit of a chain. One matrix can stand for them, unless values are to move it.
        if chain.values:
            raise
        return replace(chain, steps=(step_from_matrix(chain.product),), swapped=None, frame=None, relative_to=None)
