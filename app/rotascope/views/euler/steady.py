"""A steady turn that ends at the pose, with a plot of what the three angles must do to follow it."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import matrix_from_axis_angle
from rotascope.core.euler import REPEATED_AXIS_ORDERS, euler_from_matrix, second_solution, wrapped
from rotascope.core.rates import rates_from_body
from rotascope.picture import blocks
from rotascope.picture.blocks import Block
from rotascope.picture.picture import Box, Mark, Stroke, Text
from rotascope.picture.theme import WHITE, faded, mixed
from rotascope.scene.rates import Rates, motion_of
from rotascope.scene.rotation import Rotation, Vector, exact, exact_degrees, vector
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import degrees, short
from rotascope.text.rates import per_second
from rotascope.views.euler.rates import lost_in_body
from rotascope.views.parts import cards, guides
from rotascope.views.parts.framing import FAR, near_model
from rotascope.views.parts.gimbal import draw_rings, frames, name_axle
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

_SWEEP = 90.0
"""The degrees that the model turns in the whole timeline."""
_SPEED, _MISS = 15.0, 3.0
"""The example's degrees a second, and how near to lock it comes."""
_TIMES = np.linspace(0, 1, 121)


class Journey(NamedTuple):
    angles: Array
    """(times, 3) degrees, in the sequence of the order's letters. They run on past ±180°, where a slider jumps."""
    nearest: int
    """The index of the time that is nearest to lock."""
    miss: float
    """The degrees from lock at that time."""


def past_lock(scene: Scene) -> Scene:
    """Returns the scene at the end of a steady turn that just misses lock, in its own order."""
    blank = scene.rotation.afresh()
    middles = (_MISS, 180 - _MISS) if blank.order in REPEATED_AXIS_ORDERS else (90 - _MISS, _MISS - 90)
    # Of the two locks, the one where the outer sliders add: they then swing opposite ways, and both curves show.
    signs = say.slot_at(scene, 0).sign * say.slot_at(scene, 2).sign
    near_locks = (blank.with_euler((0, middle, 0)) for middle in middles)
    halfway = scene.edited(rotation=next(near for near in near_locks if near.lock_sign == signs))
    axis = lost_in_body(halfway)
    end = halfway.rotation.matrix @ matrix_from_axis_angle(axis, math.radians(_SWEEP / 2))
    rotation = blank.with_euler(blank.with_matrix(end).angles)
    return scene.edited(rotation=rotation, rates=Rates("body", vector(exact(_SPEED * axis)), steady=True), time=1.0)


def awkwardness(scene: Scene, rates: Rates, towards_eye: Array) -> float:
    """Returns a high score for a camera that sees the turn's arc edge on."""
    omega = np.array(motion_of(rates, scene.rotation, scene.tool).world)
    return -min(abs(float(towards_eye @ omega)) / max(math.hypot(*omega), 1e-300), 0.6)


def _body(scene: Scene, rates: Rates) -> Vector:
    return motion_of(rates, scene.rotation, scene.tool).body


def _poses(end: Rotation, body: Vector, times: Array | float) -> Array:
    axis, sweep = (body, _SWEEP) if any(body) else ((1, 0, 0), 0)
    return end.matrix @ matrix_from_axis_angle(axis, np.radians(sweep * (times - 1)))


def _angles(end: Rotation, poses: Array) -> Array:
    """In radians. Of the two solutions, it is always the one on the same side of lock as the end's own angles."""
    usual = euler_from_matrix(poses, end.order, extrinsic=end.extrinsic)
    middle = math.radians(math.fmod(end.angles[1], 360))
    is_usual = (math.sin(middle) if end.order[0] == end.order[2] else math.cos(middle)) > -1e-12
    return usual if is_usual else second_solution(usual, end.order)


@lru_cache(2)
def journey(end: Rotation, body: Vector) -> Journey:
    radians = np.unwrap(_angles(end, _poses(end, body, _TIMES)), axis=0)
    angles = np.degrees(radians - radians[-1] + wrapped(radians[-1]))
    misses = np.abs((angles[:, 1] - end.lock_angle + 90) % 180 - 90)
    return Journey(angles, int(misses.argmin()), float(misses.min()))


def moment(scene: Scene, rates: Rates) -> Scene:
    """Returns the scene with the pose that the turn has reached, as the end of a timeline."""
    if scene.time == 1:
        return scene
    angles = _angles(scene.rotation, _poses(scene.rotation, _body(scene, rates), scene.time))
    return replace(scene.edited(rotation=scene.rotation.with_euler(exact_degrees(angles))), time=1.0)


def captions(scene: Scene, rates: Rates) -> list[str]:
    way = journey(scene.rotation, _body(scene, rates))
    lines = ["The model turns at a steady pace, and the three angles follow it"] * 3
    if way.miss < say.NEAR_LOCK:
        outer, inner = (say.slot_at(scene, place).name for place in (0, 2))
        step = min(int(3 * _TIMES[way.nearest]), 2)
        lines[step] = f"Near lock the model keeps its pace, but {outer} and {inner} whip round"
    return lines


def summary(scene: Scene, rates: Rates) -> str:
    rotation, body = scene.rotation, _body(scene, rates)
    if not any(body):
        return "Nothing turns: ω is 0"
    way = journey(rotation, body)
    angles = np.radians(way.angles[way.nearest]).tolist()
    needed = rates_from_body(angles, np.array(body), rotation.order, extrinsic=rotation.extrinsic)
    if needed is None or way.miss < _SWEEP / len(_TIMES):
        return "The steady turn ran all but through lock"
    place = int(np.abs(needed).round(6).argmax())
    name, rate = say.slot_at(scene, place).name, per_second(abs(needed[place]))
    return f"The steady turn came within {degrees(way.miss)} of lock, where {name} had to change at {rate}"


def draw(scene: Scene, sheet: Sheet, rates: Rates) -> None:
    body, now = _body(scene, rates), moment(scene, rates)
    transform, room = now.transform, sheet.free
    is_beside = room.width > 1.36 * room.height
    width = min(0.4 * room.width, 372) - 30 if is_beside else min(room.width - 30, 620)
    height = min(0.8 * room.height, 260) if is_beside else min(0.24 * room.height, 150)
    plot = _plot(sheet, now, body, width, height)
    sheet.add_cards(None, [cards.Card([plot], is_matrix=False, name="rates")])

    space = Space(sheet, margin=14, focus=near_model(scene, transform))
    space.world(labelled=math.hypot(*scene.translation) > FAR)
    space.model(transform)
    products = frames(now.rotation, (1, 1, 1))
    draw_rings(space, transform[:3, 3], products, [scene.time == 1] * 3)
    for ring in range(3):
        name_axle(space, transform[:3, 3], products, ring)
    if any(body):
        _draw_turn(space, body)
    guides.all_guides(space, transform)
    space.finish()


def _draw_turn(space: Space, body: Vector) -> None:
    """The arc that the inner axle's end sweeps, or the nose or a wing where that axle is too near ω to swing far."""
    scene, speed = space.scene, math.hypot(*body)
    start, about = _poses(scene.rotation, body, 0.0), np.array(body) / speed
    arms = [np.eye(3)[scene.rotation.factors[2][0]], *scene.tool.basis.T[::-1]]
    arm = next(arm for arm in arms if abs(arm @ about) < 0.8)
    foot = (arm @ about) * about
    centre = np.add(scene.pivot, scene.translation) + start @ foot
    text = f"a steady {per_second(speed)}"
    space.arc(centre, start @ about, start @ (arm - foot), _SWEEP * scene.time, space.theme.accent, text, fill=1)


def _plot(sheet: Sheet, now: Scene, body: Vector, width: float, height: float) -> Block:
    """The three angles over time, as the sliders list them, with a dot on each at this moment."""
    scene, theme, way = sheet.scene, sheet.theme, journey(sheet.scene.rotation, body)
    curves = np.array([slot.sign * way.angles[:, slot.place] for slot in scene.slots])
    low, high = 90 * math.floor(curves.min() / 90 + 1e-9), 90 * math.ceil(curves.max() / 90 - 1e-9)
    high = max(high, low + 90)
    angles = [blocks.widened(part, 92) for part in cards.angle_blocks(now, cards.SIZE)]
    key = blocks.flow([*angles, blocks.words(say.order_name(scene.rotation), 12, theme.quiet)], width, 4, "centre")
    left, right, top, bottom = 40, width - 6, key.height + 9, max(height - 16, key.height + 30)
    across, downs = left + _TIMES * (right - left), top + (high - curves) / (high - low) * (bottom - top)

    marks: list[Mark] = []
    for level in range(low, high + 1, 90 if (bottom - top) * 90 / (high - low) > 14 else high - low):
        y = top + (high - level) / (high - low) * (bottom - top)
        marks += [
            Stroke(((left, y), (right, y)), theme.rule, 1),
            Text(left - 5, y + 4, degrees(level), 11, theme.quiet, "right"),
        ]
    seconds = f"{short(_SWEEP / math.hypot(*body), 1)} s" if math.hypot(*body) > 1e-6 else ""
    marks += [
        Text(left, bottom + 15, "0 s", 11, theme.quiet),
        Text(right, bottom + 15, seconds, 11, theme.quiet, "right"),
    ]
    if way.miss < say.NEAR_LOCK and 0.25 < _TIMES[way.nearest] < 0.75:
        x = float(across[way.nearest])
        marks.append(Box(x - 9, top, 18, bottom - top, faded(theme.glow, 0.22)))
        marks.append(Text(x, bottom + 15, "near lock", 11, theme.warning, "centre"))
    cursor = left + scene.time * (right - left)
    marks.append(Stroke(((cursor, top), (cursor, bottom)), theme.quiet, 1))
    for slot, down in zip(scene.slots, downs, strict=True):
        colour, y = theme.axes[slot.axis], float(np.interp(scene.time, _TIMES, down))
        if slot.place == scene.rotation.factors[2][1] and scene.rotation.order in REPEATED_AXIS_ORDERS:
            # It has the outer angle's colour, so it is paler, as its ring is.
            colour = mixed(colour, WHITE, 0.5)
        points = tuple(zip(across.tolist(), down.tolist(), strict=True))
        marks += [Stroke(points, colour, 2.2), Box(cursor - 4, y - 4, 8, 8, colour, 4)]
    return Block(width, bottom + 18, marks, [((width - key.width) / 2, 0, key)])
