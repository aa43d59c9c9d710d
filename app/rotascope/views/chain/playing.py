"""A chain on the timeline, in either reading.

One reading takes the steps as they are listed, as a program would. The other takes the finished product's factors from
right to left, each about the world's axes, and does the same for every copy and frame.
"""

from collections import Counter
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import chain_of
from rotascope.scene.rotation import Rotation, Vector
from rotascope.scene.scene import Scene
from rotascope.views.chain.factors import (
    Factor,
    Product,
    Written,
    matrix_of,
    motions_of,
    partly,
    seen_from,
    undone,
    written,
)
from rotascope.views.parts import timeline

_LARGEST = 1e12
"""A chain's limits hold from left to right only. Midway through the other reading its numbers are kept within this."""


class Beat(NamedTuple):
    """One step of the timeline."""

    factor: Factor
    step: ChainStep
    """Already undone, if the factor is inverted. For a link it is one of its motions."""
    world: bool
    before: Array
    after: Array
    """With `before`, the poses of the model, or from right to left those of the `lead`."""
    slot: int | None = None
    """For a link's motion, which of the link's four numbers it has."""
    parts: tuple[int, ...] = ()
    """From right to left: what it moves, counting the copies, then the frames, and last the model."""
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

    @property
    def copies(self) -> Array:
        """(copies, 4, 4)"""
        return self.chain.drawn[: len(self.written.copies)]

    @property
    def frame_names(self) -> tuple[str, str]:
        """What to call the frame that the chain gives the pose of, and the one that it is seen from."""
        at_end = [name for name, product in self.written.frames.items() if product == self.written.products[-1]]
        inner = self.chain.frame or (at_end[-1] if at_end else "the end")
        outer = self.chain.relative_to or "the world"
        # A bare digit or letter, as textbooks use, would be lost in a sentence.
        first, second = (f"{{{name}}}" if len(name) == 1 else name for name in (inner, outer))
        return first, second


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
    products, ends_on_model = written(chain), chain.ends_on_model
    kinds = [step.kind for step in chain.steps if step.on]
    if kinds[-1:] == ["draw"] and len(products.copies) == 1 and not {"frame", "dh"} & set(kinds):
        # Most programs end so, and what they draw is the model itself.
        products, ends_on_model = products._replace(copies=[]), True
    if backwards:
        return Play(chain, products, True, *_from_the_right(chain, products, ends_on_model), ends_on_model)
    return Play(chain, products, False, _as_listed(chain), [], ends_on_model)


def _as_listed(chain: Chain) -> list[Beat]:
    """A frame takes no time: it appears as the step before it ends."""
    poses, beats = list(chain.products), []
    for index, step in enumerate(chain.steps):
        if step.on and step.kind != "frame":
            before, motions = poses[index], motions_of(step)
            for count, (slot, motion) in enumerate(motions, 1):
                after = poses[index + 1] if count == len(motions) else _after(before, motion)
                beats.append(Beat(Factor(index), motion, step.world, before, after, slot))
                before = after
    return beats


def _after(pose: Array, step: ChainStep) -> Array:
    return matrix_of(step) @ pose if step.world else pose @ matrix_of(step)


def _from_the_right(chain: Chain, products: Written, ends_on_model: bool) -> tuple[list[Beat], list[Array]]:
    waiting = [list(product) for product in (*products.copies, *products.frames.values(), products.products[-1])]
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
        lead = max((part for part in parts if ends_on_model or part < len(waiting) - 1), default=parts[-1])
        for slot, step in _rightmost_first(chain.steps[factor.step], factor.inverted):
            poses.append(_moved(poses[-1], parts, step))
            beats.append(Beat(factor, step, True, poses[-2][lead], poses[-1][lead], slot, tuple(parts), lead))


def _rightmost_first(step: ChainStep, inverted: bool) -> list[tuple[int | None, ChainStep]]:
    motions = motions_of(step) if step.world else motions_of(step)[::-1]
    return [(slot, undone(motion)) for slot, motion in reversed(motions)] if inverted else motions


def _moved(poses: Array, parts: list[int], step: ChainStep) -> Array:
    moved = poses.copy()
    moved[parts] = (matrix_of(step).clip(-_LARGEST, _LARGEST) @ poses[parts]).clip(-_LARGEST, _LARGEST)
    return moved


def moment_of(scene: Scene) -> Moment:
    play = play_of(scene)
    chain, count = play.chain, len(play.beats)
    if scene.time == 1 or not count:
        return Moment(play, play.beats, count - 1, 1.0, chain.products[-1], play.copies, len(chain.steps))
    current = timeline.step_at(scene.time, count)
    (share,) = timeline.progress(scene.time * count - current, 1)
    beat = play.beats[current]
    step, done = partly(beat.step, share), beat.factor.step + 1
    if play.backwards:
        poses = _moved(play.poses[current], list(beat.parts), step)
        after, product, copies = poses[beat.lead], poses[-1], poses[: len(play.written.copies)]
    else:
        if step.factor is None:
            # Such a step has no in between: it happens at once, halfway through its beat.
            share = float(share >= 0.5)
        if share == 0:
            product, done = beat.before, done - 1
        else:
            product = beat.after if share == 1 else _after(beat.before, step)
        after, copies = product, play.copies[: sum(each.on and each.kind == "draw" for each in chain.steps[:done])]
    begun = play.beats[:current]
    if share > 0:
        begun.append(beat._replace(step=step, after=after))
    return Moment(play, begun, current, share, product, copies, done)


class Subject(NamedTuple):
    """The product that the heading, the matrix card and the right panel are about now."""

    name: str
    """Such as "copy 2" or "tool in base". It is empty for the model's own product, M."""
    factors: Product
    matrix: Array


def subject_of(moment: Moment, selected: Collection[int] = ()) -> Subject:
    play, products = moment.play, moment.play.written
    if moment.is_finished:
        return _finished_subject(play, selected)
    if play.backwards:
        beat = moment.beats[-1] if moment.share > 0 else play.beats[moment.current]
        names = [*(f"copy {number}" for number in range(1, len(products.copies) + 1)), *products.frames, ""]
        factors = [*products.copies, *products.frames.values(), products.products[-1]]
        return Subject(names[beat.lead], factors[beat.lead], beat.after if moment.share > 0 else beat.before)
    only_factors = all(beat.step.values for beat in play.beats)
    return Subject("", products.products[-1 if only_factors else moment.steps_done], moment.product)


def _finished_subject(play: Play, selected: Collection[int]) -> Subject:
    chain, products = play.chain, play.written
    if chain.has_chosen_frames:
        factors = products.frames[chain.frame] if chain.frame else products.products[-1]
        if chain.relative_to:
            factors = seen_from(products.frames[chain.relative_to], factors)
        return Subject(" in ".join(play.frame_names), factors, chain.product)
    if play.ends_on_model:
        return Subject("", products.products[-1], chain.product)
    copy = min((_copy_of(chain, step) for step in selected), default=len(products.copies) - 1)
    return Subject(f"copy {copy + 1}", products.copies[copy], chain.drawn[copy])


def _copy_of(chain: Chain, index: int) -> int:
    """The copy that a step belongs to: the next that is drawn, or for a pop the one that it closes."""
    draws = [place for place, step in enumerate(chain.steps) if step.on and step.kind == "draw"]
    earlier = sum(place < index for place in draws)
    closes = index < len(chain.steps) and chain.steps[index].kind == "pop"
    return max(earlier - 1, 0) if closes else min(earlier, len(draws) - 1)


@lru_cache(2)
def unswapped_poses(chain: Chain) -> Array:
    """(poses, 4, 4): where the model and its copies stood before the swap, leaving out those that it didn't move."""
    if (old := chain.unswapped) is None:
        return np.zeros((0, 4, 4))
    play = played(chain, False)
    then, now = old.drawn[: len(play.copies)], play.copies
    if play.ends_on_model:
        then, now = np.concatenate([then, old.products[-1:]]), np.concatenate([now, chain.products[-1:]])
    return then[(np.abs(then - now) > 1e-9 * (1 + np.abs(now))).any(axis=(1, 2))]
