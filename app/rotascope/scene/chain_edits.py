"""Makes chains, and changes their steps. An index counts from 0.

Each edit gives a new Chain, or raises an InputError that names the step which could no longer be carried out.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import finite
from rotascope.core.expression import Name, Term
from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainStep, exchanged
from rotascope.scene.chain_step import make_step
from rotascope.scene.chain_values import ChainValue
from rotascope.scene.rotation import Rotation, vector
from rotascope.scene.scene import Scene


def chain_of(scene: Scene) -> Chain:
    """The scene's chain, or else its pose as its own move, pivot and turns, in the form that the user gave."""
    if scene.chain is not None:
        return scene.chain
    rotation = scene.rotation
    world = rotation.form == "euler" and rotation.extrinsic

    def move(offset: ArrayLike) -> list[ChainStep]:
        return [ChainStep("move", vector(np.asarray(offset)), world)] if np.any(offset) else []

    factors = move(scene.translation) + move(scene.pivot) + _turns(rotation, world) + move(np.negative(scene.pivot))
    # A step about the world's axes multiplies on the left, so such steps are listed from the product's right end.
    return Chain(tuple(factors[::-1] if world else factors))


def _turns(rotation: Rotation, world: bool) -> list[ChainStep]:
    if rotation.form == "euler":
        return [
            ChainStep("rotate", (*np.eye(3)[axis], rotation.angles[place]), world) for axis, place in rotation.factors
        ]
    if rotation.form == "quaternion":
        return [ChainStep("quat", rotation.quaternion)]
    if rotation.form == "matrix":
        return [step_from_matrix(rotation.matrix)]
    return [ChainStep("rotate", (*rotation.axis, rotation.angle))]


def step_from_matrix(matrix: ArrayLike) -> ChainStep:
    """A `matrix` step from the rows of any affine 3×3, 3×4 or 4×4 matrix."""
    given = finite(matrix, "matrix")
    if given.shape not in ((3, 3), (3, 4), (4, 4)):
        raise InputError(f"The matrix must be 3×3, 3×4 or 4×4, not of shape {given.shape}.")
    whole = np.eye(4)
    whole[: given.shape[0], : given.shape[1]] = given
    if np.abs(whole[3] - (0, 0, 0, 1)).max() > 1e-6:
        raise InputError(
            "The matrix is projective: its last row isn't 0 0 0 1. If that row is a translation, transpose the matrix."
        )
    return ChainStep("matrix", tuple(whole[:3].ravel().tolist()))


def with_steps(chain: Chain, steps: Iterable[ChainStep], swapped: int | None = None) -> Chain:
    """Returns the chain with other steps and the same values. A chosen frame stays chosen if it is still there."""
    steps = tuple(steps)
    names = {step.name for step in steps if step.kind == "frame" and step.on}
    frame, relative_to = (name if name in names else None for name in (chain.frame, chain.relative_to))
    return replace(chain, steps=steps, swapped=swapped, frame=frame, relative_to=relative_to)


def retyped(old: Chain, new: Chain) -> Chain:
    """Returns a chain whose text was edited, with all that text doesn't hold and that still fits it."""
    frame, relative_to = (name if name in new.frames else None for name in (old.frame, old.relative_to))
    drives = tuple(drive for drive in old.drives if set(drive.expression.names) <= set(new.numbers))
    played = old.played if any(value.name == old.played and value.has_slider for value in new.values) else None
    return replace(new, drives=drives, frame=frame, relative_to=relative_to, played=played)


def inserted(chain: Chain, index: int, step: ChainStep) -> Chain:
    """Returns the chain with the step before the one at `index`. An index of len(chain.steps) puts it last."""
    if index != len(chain.steps):
        _check_index(chain, index)
    order = list(range(len(chain.steps)))
    order.insert(index, len(chain.steps))
    return _rearranged(chain, order, step)


def removed(chain: Chain, index: int) -> Chain:
    _check_index(chain, index)
    return _rearranged(chain, [place for place in range(len(chain.steps)) if place != index])


def replaced(chain: Chain, index: int, step: ChainStep) -> Chain:
    """Returns the chain with another step at `index`. The ghost of a swap stays, and follows the new step."""
    _check_index(chain, index)
    return with_steps(chain, (*chain.steps[:index], step, *chain.steps[index + 1 :]), chain.swapped)


def with_terms(chain: Chain, index: int, terms: Mapping[int, Term]) -> Chain:
    """Puts each term in the place of the step's number with that index.

    A lone name that is new becomes a value, which starts at the number that it replaces.
    """
    step, values = chain.steps[index], {value.name: value for value in chain.values}
    for slot, term in terms.items():
        if isinstance(term, Name):
            values.setdefault(term.name, ChainValue(term.name, step.values[slot]))
    chain = replace(chain, values=tuple(values.values()))
    made = make_step(
        step.kind,
        (terms.get(slot, old) for slot, old in enumerate(step.terms)),
        chain.numbers,
        modified=step.modified,
        axes=step.axes,
    )
    return replaced(chain, index, replace(made, world=step.world, on=step.on))


def with_frame_renamed(chain: Chain, index: int, name: str) -> Chain:
    """If the frame at this step was chosen, it stays chosen."""
    old = chain.steps[index].name
    frame, relative_to = (name if chosen == old else chosen for chosen in (chain.frame, chain.relative_to))
    renamed = replaced(chain, index, replace(chain.steps[index], name=name))
    return replace(renamed, frame=frame, relative_to=relative_to) if chain.steps[index].on else renamed


def moved(chain: Chain, index: int, to: int) -> Chain:
    """Returns the chain with the step at `index` taken out and put back so that its index is `to`."""
    _check_index(chain, index)
    _check_index(chain, to)
    order = list(range(len(chain.steps)))
    order.insert(to, order.pop(index))
    return _rearranged(chain, order)


def swapped(chain: Chain, index: int) -> Chain:
    """Swaps the steps at `index` and `index + 1`, and marks them so that the old result shows."""
    _check_index(chain, index)
    if index == len(chain.steps) - 1:
        raise InputError(f"Step {index + 1} is the last, so there is none after it to swap it with.")
    return with_steps(chain, exchanged(chain.steps, index), index)


def _rearranged(chain: Chain, order: list[int], *added: ChainStep) -> Chain:
    """The steps with these indices. The mark of a swap follows its two steps while they stay neighbours."""
    steps = (*chain.steps, *added)
    pair = None if chain.swapped is None else [chain.swapped, chain.swapped + 1]
    mark = next((place for place in range(len(order)) if order[place : place + 2] == pair), None)
    return with_steps(chain, (steps[index] for index in order), mark)


def _check_index(chain: Chain, index: int) -> None:
    if index not in range(len(chain.steps)):
        raise InputError(f"There is no step {index + 1}: the chain has {len(chain.steps)}.")
