"""A chain on the timeline, in either reading.

One reading takes the steps as they are listed, as a program would. The other takes the finished product's factors from
right to left, each about the world's axes, and does the same for every copy that is drawn.
"""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import chain_of
from rotascope.scene.rotation import Rotation, Vector
from rotascope.scene.scene import Scene
from rotascope.views.chain.factors import Factor, Product, Written, matrix_of, partly, undone, written
from rotascope.views.parts import timeline

_LARGEST = 1e12
"""A chain's limits hold from left to right only. Midway through the other reading its numbers are kept within this."""


class Beat(NamedTuple):
    """One step of the timeline."""

    factor: Factor
    step: ChainStep
    """Already undone, if the factor is inverted."""
    world: bool
    before: Array
    after: Array
    """With `before`, the poses of the model, or from right to left those of the `lead`."""
    parts: tuple[int, ...] = ()
    """From right to left: the copies that it moves. The model counts as one more, after them."""
    lead: int = 0
    """The last of those parts that is seen."""

    @property
    def frame(self) -> Array:
        """Returns the transform from the axes that the step's numbers are given in, to the world."""
        return np.eye(4) if self.world else self.before


class Play(NamedTuple):
    chain: Chain
    written: Written
    backwards: bool
    beats: list[Beat]
    poses: list[Array]
    """From right to left: all the parts' poses before any beat, and then after each."""
    ends_on_model: bool
    """False for a figure that ends with its last `draw` and some pops, whose final product places nothing."""


class Moment(NamedTuple):
    play: Play
    beats: list[Beat]
    """Those that have begun, the last of them only as far as it has come."""
    current: int
    """The index of the beat that the timeline is in."""
    share: float
    product: Array
    copies: Array
    """(copies, 4, 4)"""
    steps_done: int
    """In the listed order: how many steps count towards the product and the stack."""

    @property
    def is_finished(self) -> bool:
        return self.current >= len(self.play.beats) - 1 and self.share == 1


def play_of(scene: Scene) -> Play:
    return played(scene.chain or _own_chain(scene.rotation, scene.pivot, scene.translation), scene.fixed_axes)


@lru_cache(2)
def _own_chain(rotation: Rotation, pivot: Vector, translation: Vector) -> Chain:
    return chain_of(Scene(rotation, pivot=pivot, translation=translation))


@lru_cache(4)
def played(chain: Chain, backwards: bool) -> Play:
    products, kinds = written(chain), [step.kind for step in chain.steps if step.on and step.kind != "pop"]
    ends_on_model = kinds[-1:] != ["draw"]
    if backwards:
        return Play(chain, products, True, *_from_the_right(chain, products, ends_on_model), ends_on_model)
    poses = list(chain.products)
    beats = [
        Beat(Factor(index), step, step.world, poses[index], poses[index + 1])
        for index, step in enumerate(chain.steps)
        if step.on
    ]
    return Play(chain, products, False, beats, [], ends_on_model)


def _from_the_right(chain: Chain, products: Written, ends_on_model: bool) -> tuple[list[Beat], list[Array]]:
    waiting = [list(product) for product in (*products.copies, products.products[-1])]
    uses = Counter(factor for product in waiting for factor in product)
    beats: list[Beat] = []
    poses = [np.tile(np.eye(4), (len(waiting), 1, 1))]
    next_for: dict[Factor, list[int]] = {}
    parts = list(range(len(waiting)))
    while True:
        for part in parts:
            if waiting[part]:
                next_for.setdefault(waiting[part].pop(), []).append(part)
        if not next_for:
            return beats, poses
        # A factor waits until all the parts that share it are ready, so that an arm turns at its shoulder as one.
        factor = max(next_for, key=lambda factor: (len(next_for[factor]) == uses[factor], factor))
        parts = sorted(next_for.pop(factor))
        uses[factor] -= len(parts)
        step = undone(chain.steps[factor.step]) if factor.inverted else chain.steps[factor.step]
        poses.append(_moved(poses[-1], parts, step))
        lead = max((part for part in parts if ends_on_model or part < len(products.copies)), default=parts[-1])
        beats.append(Beat(factor, step, True, poses[-2][lead], poses[-1][lead], tuple(parts), lead))


def _moved(poses: Array, parts: list[int], step: ChainStep) -> Array:
    moved = poses.copy()
    moved[parts] = (matrix_of(step).clip(-_LARGEST, _LARGEST) @ poses[parts]).clip(-_LARGEST, _LARGEST)
    return moved


def moment_of(scene: Scene) -> Moment:
    play = play_of(scene)
    chain, count = play.chain, len(play.beats)
    if scene.time == 1 or not count:
        return Moment(play, play.beats, count - 1, 1.0, chain.product, chain.drawn, len(chain.steps))
    current = timeline.step_at(scene.time, count)
    (share,) = timeline.progress(scene.time * count - current, 1)
    beat = play.beats[current]
    step, done = partly(beat.step, share), beat.factor.step + 1
    if play.backwards:
        poses = _moved(play.poses[current], list(beat.parts), step)
        after, product, copies = poses[beat.lead], poses[-1], poses[:-1]
    else:
        if step.factor is None:
            # Such a step has no in between: it happens at once, halfway through its beat.
            share = float(share >= 0.5)
        if share == 0:
            done -= 1
        if share in (0, 1):
            product = chain.products[done]
        else:
            product = matrix_of(step) @ beat.before if beat.world else beat.before @ matrix_of(step)
        after, copies = product, chain.drawn[: sum(each.on and each.kind == "draw" for each in chain.steps[:done])]
    begun = play.beats[:current]
    if share > 0:
        begun.append(beat._replace(step=step, after=after))
    return Moment(play, begun, current, share, product, copies, done)


def shown_product(moment: Moment) -> tuple[int | None, Product]:
    """The product that the picture is about now, and the index of its copy if it isn't the model's."""
    play, copies = moment.play, moment.play.written.copies
    if moment.is_finished:
        return (None, play.written.products[-1]) if play.ends_on_model else (len(copies) - 1, copies[-1])
    if play.backwards:
        part = play.beats[moment.current].lead
        return (part, copies[part]) if part < len(copies) else (None, play.written.products[-1])
    only_factors = all(beat.step.values for beat in play.beats)
    return None, play.written.products[-1 if only_factors else moment.steps_done]


@lru_cache(2)
def unswapped_poses(chain: Chain) -> Array:
    """(poses, 4, 4): where the model and its copies stood before the swap, leaving out those that it didn't move."""
    if (old := chain.unswapped) is None:
        return np.zeros((0, 4, 4))
    then, now = old.drawn, chain.drawn
    if played(chain, False).ends_on_model:
        then, now = np.concatenate([then, [old.product]]), np.concatenate([now, [chain.product]])
    return then[(np.abs(then - now) > 1e-9 * (1 + np.abs(now))).any(axis=(1, 2))]
