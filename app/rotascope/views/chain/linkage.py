"""A chain with frames or links as a mechanism: where its rods, joints and frames are."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.errors import InputError
from rotascope.scene.chain import Chain
from rotascope.views.chain.factors import partly, plain
from rotascope.views.chain.playing import Beat, Moment, played
from rotascope.views.chain.tracks import screw_of
from rotascope.views.parts.space import cross

Motion = tuple[int, int | None]
"""A step's index, and for a link the index of one of its four numbers."""


class Rod(NamedTuple):
    start: Array
    end: Array
    step: int


class Joint(NamedTuple):
    step: int
    slot: int
    """The index of the step's number that it changes."""
    centre: Array
    axis: Array
    spoke: Array
    """With `axis`, a unit vector. It points to where the joint's angle is 0."""
    angle: float | None
    """In degrees. None for a joint that slides."""
    gain: float
    """The degrees that it turns, or the distance that it slides, for each unit of the step's number."""


class Frame(NamedTuple):
    name: str
    """Empty at the end of a link that has no frame step."""
    pose: Array
    step: int


class Linkage(NamedTuple):
    rods: list[Rod]
    joints: list[Joint]
    frames: list[Frame]


def is_linkage(chain: Chain) -> bool:
    return any(step.on and step.kind in ("frame", "dh") for step in chain.steps)


def is_arm(chain: Chain) -> bool:
    """Whether it has joints in more than one place, unlike a vehicle that is moved and then turned."""
    kinds = " ".join(step.kind for step in chain.steps if step.on)
    return bool(re.search("dh|twist.*twist|rotate.*move.*rotate", kinds))


def is_vehicle(chain: Chain) -> bool:
    """Whether it is no arm, and ends with an attitude: two or more turns in one place."""
    kinds = [step.kind for step in chain.steps if step.on and step.values]
    return kinds[-2:] == ["rotate", "rotate"] and not is_arm(chain)


def upright_world(chain: Chain, tool: Convention) -> Convention:
    """An arm of links or twists that leaves the XY plane stands along Z, as in robotics books."""
    if tool.up[1] == "Z" or not is_linkage(chain):
        return tool
    steps = [step for step in chain.steps if step.on and step.values]
    has_d_or_alpha = any(any(step.terms[1::2]) for step in steps if step.kind == "dh")
    off_z = [any(step.terms[:2]) for step in steps if step.kind == "twist"]
    tips_off_a_z_base = any(off_z) and not off_z[0]
    return tool._replace(up="+Z", forward="+X") if has_d_or_alpha or tips_off_a_z_base else tool


@lru_cache(4)
def whole_linkage(chain: Chain) -> Linkage:
    return _built(chain, played(chain, False).beats, _joint_motions(chain), len(chain.steps))


def linkage_at(moment: Moment) -> Linkage:
    """From left to right it grows from its base. From right to left it grows from its tip, and moves as one."""
    play, chain = moment.play, moment.play.chain
    if moment.is_finished:
        return whole_linkage(chain)
    begun = {(beat.factor.step, beat.slot) for beat in moment.beats}
    joints = _joint_motions(chain) & begun
    if not play.backwards:
        unfinished = play.beats[moment.current + 1 if moment.share == 1 else moment.current]
        return _built(chain, moment.beats, joints, unfinished.factor.step)
    try:
        so_far = _chain_so_far(moment, begun)
    except InputError:
        # Halfway through a mirror the product is flat, and an invert after it has no result.
        return Linkage([], [], [])
    rods, found, frames = _built(so_far, played(so_far, False).beats, joints, len(chain.steps))
    moved = {step for step, _ in begun}
    products = play.written.products
    return Linkage(rods, found, [each for each in frames if any(step in moved for step, _ in products[each.step + 1])])


def spread_out(linkage: Linkage, arrow: float) -> Linkage:
    """Slides each joint that crowds a neighbour along a rod on its own axis, as books draw a wrist."""
    joints, clearance = list(linkage.joints), 1.3 * arrow
    for index, joint in enumerate(joints):
        neighbours = [other.centre for other in (*joints[max(index - 1, 0) : index], *joints[index + 1 : index + 2])]
        if _gap(joint.centre, neighbours) < clearance:
            seats = [joint.centre, *_seats(joint, linkage.rods, clearance)]
            joints[index] = joint._replace(centre=max(seats, key=partial(_gap, others=neighbours)))
    return linkage._replace(joints=joints)


def _gap(point: Array, others: list[Array]) -> float:
    return min((math.dist(point, other) for other in others), default=math.inf)


def _seats(joint: Joint, rods: list[Rod], distance: float) -> Iterator[Array]:
    """A point on each rod that runs from the joint along its axis: this far along, or halfway if that is nearer."""
    for start, end, _ in rods:
        length = math.dist(start, end)
        for near, far in ((start, end), (end, start)):
            if math.dist(near, joint.centre) < 1e-6 * length and abs((far - near) @ joint.axis) > 0.999999 * length:
                yield near + min(distance / length, 0.5) * (far - near)


def _chain_so_far(moment: Moment, begun: set[Motion]) -> Chain:
    """The chain with each motion only as far as the timeline has taken it."""
    shares = dict.fromkeys(begun, 1.0)
    if moment.share > 0:
        shares[moment.beats[-1].factor.step, moment.beats[-1].slot] = moment.share
    steps = []
    for index, step in enumerate(moment.play.chain.steps):
        if step.kind == "dh":
            steps.append(plain(step, (value * shares.get((index, slot), 0) for slot, value in enumerate(step.values))))
        else:
            steps.append(plain(partly(step, shares.get((index, None), 0))))
    return Chain(tuple(steps))


def _joint_motions(chain: Chain) -> set[Motion]:
    """Turns are joints. But if values drive any, only those are, and a link whose d follows a value slides."""
    turns: dict[Motion, bool] = {}
    others: set[Motion] = set()
    for index, step in enumerate(chain.steps):
        driven = [expression is not None for expression in step.expressions] or [False] * len(step.values)
        if step.kind in ("rotate", "twist"):
            turns[index, None] = driven[-1]
        elif step.kind == "dh":
            theta, d, _, alpha = driven
            if d and not theta:
                others.add((index, 1))
            else:
                turns[index, 0] = theta
            if alpha:
                others.add((index, 3))
    return others | ({motion for motion, is_driven in turns.items() if is_driven} or set(turns))


class _Builder:
    """Follows the motions, and joins each new part to the last one by a rod."""

    def __init__(self) -> None:
        self.linkage = Linkage([], [], [])
        self.last = np.zeros(3)
        self.follows_origin = True
        """False after a turn about a line elsewhere, which swings the product's origin away from the mechanism."""
        self._saved: list[tuple[Array, bool]] = []

    def join(self, point: Array, step: int, *, is_origin: bool = True) -> None:
        if math.dist(self.last, point) > 1e-9 * math.hypot(*point):
            self.linkage.rods.append(Rod(self.last, point, step))
        self.last, self.follows_origin = point, is_origin

    def add(self, beat: Beat, is_joint: bool) -> None:
        kind, index = beat.step.kind, beat.factor.step
        if is_joint and (joint := _joint(beat, self.last)):
            self.join(joint.centre, index, is_origin=kind != "twist" and not beat.world)
            self.linkage.joints.append(joint)
        if kind == "push":
            self._saved.append((self.last, self.follows_origin))
        elif kind == "pop":
            self.last, self.follows_origin = self._saved.pop()
        elif kind in ("identity", "invert"):
            self.last, self.follows_origin = beat.after[:3, 3], True
        elif self.follows_origin:
            self.join(beat.after[:3, 3], index)


def _built(chain: Chain, beats: Sequence[Beat], joints: set[Motion], frames_before: int) -> Linkage:
    builder, waiting = _Builder(), list(reversed(beats))
    steps = [(index, step) for index, step in enumerate(chain.steps) if step.on]
    next_kinds = [*(step.kind for _, step in steps[1:]), ""]
    for (index, step), next_kind in zip(steps, next_kinds, strict=False):
        while waiting and waiting[-1].factor.step == index:
            beat = waiting.pop()
            builder.add(beat, (index, beat.slot) in joints)
        is_framed = step.kind == "frame" or (step.kind == "dh" and next_kind != "frame")
        if is_framed and index < frames_before:
            builder.join(chain.products[index + 1][:3, 3], index)
            builder.linkage.frames.append(Frame(step.name, chain.products[index + 1], index))
    if frames_before == len(chain.steps):
        builder.join(chain.products[-1][:3, 3], len(chain.steps) - 1)
    return builder.linkage


def _joint(beat: Beat, near: Array) -> Joint | None:
    """A twist's joint could be anywhere on its axis, and goes nearest to this point. A flat frame has no joint."""
    step, linear, origin = beat.step, beat.frame[:3, :3], beat.frame[:3, 3]
    slot = len(step.values) - 1 if beat.slot is None else beat.slot
    screw = None if step.kind == "move" else screw_of(step)
    sliding = np.array(step.values[3:6] if step.kind == "twist" else (0.0, 0.0, 1.0))
    local = screw.axis if screw else sliding
    spoke = linear @ _across(local)
    # From two spokes, so that a mirrored frame turns the other way.
    axis = cross(spoke, linear @ cross(local, _across(local))) if screw else linear @ local
    length = math.hypot(*axis)
    if not (1e-100 < length < 1e100 and 1e-100 < math.hypot(*spoke) < 1e100):
        return None
    axis, spoke = axis / length, spoke / math.hypot(*spoke)
    if not screw:
        return Joint(beat.factor.step, slot, near if step.kind == "twist" else origin, axis, spoke, None, length)
    if step.kind != "twist":
        return Joint(beat.factor.step, slot, origin, axis, spoke, screw.angle, 1)
    on_axis = origin + linear @ screw.point
    centre = on_axis + ((near - on_axis) @ axis) * axis
    return Joint(beat.factor.step, slot, centre, axis, spoke, screw.angle, math.degrees(math.hypot(*step.values[:3])))


def _across(axis: Array) -> Array:
    """A direction at right angles to the axis: X for Z, Y for X, and Z for Y."""
    following = np.zeros(3)
    following[(int(np.abs(axis).argmax()) + 1) % 3] = 1
    return cross(cross(axis, following), axis)
