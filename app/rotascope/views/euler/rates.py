"""The three angles' rates as arrows along their axles, which add up to the angular velocity ω."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES, turn
from rotascope.core.rates import axles
from rotascope.picture import blocks, shapes
from rotascope.picture.picture import Patch
from rotascope.picture.theme import Colour, faded
from rotascope.scene.rates import Motion, Rates, motion_of
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.text.numbers import bracketed
from rotascope.text.rates import per_second
from rotascope.views.parts import cards, guides, timeline
from rotascope.views.parts.framing import near_model
from rotascope.views.parts.gimbal import draw_rings, frames
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space, cross

_OMEGA = 0.78
"""The length that ω is drawn with, or the longest rate if the rates are held."""
_REACH = 1.15
"""An arrow is cut at this distance from the model."""
_BREAK = 0.2
_WEIGHT = 2.3


def example_rates(scene: Scene) -> Rates:
    """An ω that is mostly about the direction which lock takes away, so that a drag towards lock shows its cost."""
    return Rates("body", vector((8 * lost_in_body(scene) + 6 * _middle_in_body(scene)).round()))


def _middle_in_body(scene: Scene) -> Array:
    _, (middle, _), (inner, place) = scene.rotation.factors
    return turn(inner, math.radians(math.fmod(scene.rotation.angles[place], 360)))[middle]


def lost_in_body(scene: Scene) -> Array:
    """The direction across the middle and inner axles, in the model's own axes. At lock no axle can turn about it."""
    return cross(_middle_in_body(scene), np.eye(3)[scene.rotation.factors[2][0]])


def _axles(scene: Scene) -> Array:
    rotation = scene.rotation
    return axles(np.radians(np.fmod(rotation.angles, 360)).tolist(), rotation.order, extrinsic=rotation.extrinsic)


def awkwardness(scene: Scene, rates: Rates, towards_eye: Array) -> float:
    """Returns a high score for a camera that sees the ring of arrows edge on, or folded over itself."""
    omega, middle = np.array(motion_of(rates, scene.rotation, scene.tool).world), _axles(scene)[1]
    along = float(omega @ middle) * middle
    outer, inner = (_axles(scene)[place] for _, place in scene.rotation.factors[::2])
    # The ring is two triangles on one side: the outer and inner arrows make one, the middle one and ω the other.
    first = cross(math.copysign(1, float(cross(omega, inner) @ cross(outer, inner))) * outer, omega - along)
    second = cross(omega - along, along)
    seen = [float(towards_eye @ side) / max(math.hypot(*side), 1e-300) for side in (first, second)]
    # Beyond these it shows well enough, and the earlier camera wins.
    return -min(abs(seen[0]), 0.7) - min(math.copysign(1, seen[0]) * seen[1], 0.15)


def summary(scene: Scene, rates: Rates) -> str:
    motion = motion_of(rates, scene.rotation, scene.tool)
    outer, inner = (say.slot_at(scene, place).name for place in (0, 2))
    if motion.euler is None:
        return "At lock the three axles lie in one plane. ω is outside it, so no rates can give it"
    speed, fastest = math.hypot(*motion.body), max(map(abs, motion.euler))
    if not fastest:
        return "Nothing turns: all three rates are 0"
    if scene.rotation.lock_distance < 1e-9:
        return "At lock the three axles lie in one plane, and only an ω in that plane can be reached"
    if fastest > 3 * speed and scene.rotation.lock_distance < 45:
        return f"Near lock, {outer} and {inner} race and nearly cancel, all to give a small ω"
    return "Each rate is an arrow along its axle. Tip to tail, they add up to ω"


def draw(scene: Scene, sheet: Sheet, rates: Rates) -> None:
    now = timeline.so_far(scene)
    motion, transform = motion_of(rates, now.rotation, scene.tool), now.transform
    sheet.add_cards(transform, [_card(sheet, motion)])

    space, centre = Space(sheet, margin=14, focus=near_model(scene, transform, _REACH)), transform[:3, 3]
    if any(scene.translation) or any(scene.pivot):
        space.world()
    space.model(transform, veiled=True)
    draw_rings(space, centre, frames(now.rotation, (1, 1, 1)), [scene.time == 1] * 3, pale=True)
    directions, omega = _axles(now), np.array(motion.world)
    largest = max(math.hypot(*omega), *map(abs, rates.values))
    scale = _OMEGA / largest if largest > 1e-9 else 0
    if now.rotation.lock_distance < 1e-9:
        _draw_plane(space, centre, directions, scale * omega, omega if motion.euler is None else None)
    inside = centre if motion.euler is None else _draw_sum(space, centre, directions, motion.euler, scale)
    space.vector(centre, centre + scale * omega, sheet.theme.accent, "ω", weight=1.15 * _WEIGHT)
    text = f"ω\n{per_second(math.hypot(*omega))}"
    _label_beside(space, text, centre + 0.6 * scale * omega, omega, sheet.theme.accent, inside)
    guides.all_guides(space, transform)
    space.finish()


def _draw_sum(space: Space, centre: Array, directions: Array, listed: tuple[float, ...], scale: float) -> Array:
    """Returns a point within the ring of arrows, which their labels keep out of."""
    scene = space.scene
    by_place = {slot.place: (slot, rate) for slot, rate in zip(scene.slots, listed, strict=True)}
    (_, outer), _, (_, inner) = scene.rotation.factors
    # The two that can grow come first. They end near the model again, so the middle one always shows.
    corners = [np.zeros(3)]
    for place in (outer, inner, 1):
        slot, rate = by_place[place]
        corners.append(corners[-1] + scale * slot.sign * rate * directions[place])
    middle = centre + np.mean([_within_reach(corner) for corner in corners], axis=0)
    for place, tail, tip in zip((outer, inner, 1), corners, corners[1:], strict=False):
        slot, rate = by_place[place]
        if math.dist(tail, tip) < 2e-3:
            continue
        colour = space.theme.axes[slot.axis]
        at, is_cut = _arrow(space, centre, tail, tip, colour, f"rate{place}")
        text = f"{slot.name} (cut)" if is_cut else slot.name
        _label_beside(space, f"{text}\n{per_second(rate)}", at, directions[place], colour, middle)
    return middle


def _label_beside(space: Space, text: str, at: Array, direction: Array, colour: Colour, inside: Array) -> None:
    """Labels an arrow on its side that is away from `inside`."""
    aside = cross(direction, cross(at - inside, direction))
    aside /= max(math.hypot(*aside), 1e-300)
    space.label(text, at + 0.04 * aside, colour, at - aside, 15, priority=0)


def _within_reach(point: Array) -> Array:
    return point * _REACH / max(math.hypot(*point), _REACH)


def _arrow(space: Space, centre: Array, tail: Array, tip: Array, colour: Colour, name: str) -> tuple[Array, bool]:
    """Draws an arrow, whose far end trails off in dashes if it is out of reach. Returns a place to label, and that."""
    near, far = sorted((tail, tip), key=lambda end: math.hypot(*end))
    if math.hypot(*far) <= _REACH:
        space.vector(centre + tail, centre + tip, colour, name, weight=_WEIGHT)
        return centre + (tail + tip) / 2, False
    outwards = (far - near) / math.dist(far, near)
    ahead = float(near @ outwards)
    shown = max(math.sqrt(max(ahead**2 + _REACH**2 - float(near @ near), 0)) - ahead, _BREAK + 0.05)
    edge, cut = centre + near + shown * outwards, centre + near + (shown - _BREAK) * outwards
    start, end = (centre + near, cut) if far is tip else (cut, centre + near)
    space.vector(start, end, colour, name, weight=_WEIGHT)
    space.dashed(edge + shapes.steps(6) * (cut - edge), colour, 4, f"{name} cut")
    return 0.3 * (centre + near) + 0.7 * cut, True


def _draw_plane(space: Space, centre: Array, directions: Array, drawn: Array, unreached: Array | None) -> None:
    """All that the axles can reach at lock, and the way from there to an ω that is outside it."""
    theme, (outer, middle, _) = space.theme, directions
    rim = centre + 1.05 * shapes.circle(64)[:, :2] @ (outer, middle)
    space.stage.patches.append(Patch(np.broadcast_to(centre, rim.shape), rim, faded(theme.glow, 0.2)))
    space.line(rim, theme.warning, 1.6, "reachable")
    lowest = rim[(rim @ space.tool.basis @ (0.3, 1, -0.5)).argmin()]
    space.label("all that the rates can reach", lowest, theme.warning, centre, priority=0)
    if unreached is None:
        return
    normal = cross(outer, middle)
    foot = centre + drawn - (drawn @ normal) * normal
    space.dashes(foot, centre + drawn, theme.error, 2.4, "out of reach")
    space.line(np.array([centre, foot]), theme.warning, 1.4)
    space.dot(foot, theme.warning)
    space.label(
        f"{per_second(abs(float(unreached @ normal)))} out of reach", centre + drawn, theme.error, foot, priority=0
    )


def _card(sheet: Sheet, motion: Motion) -> cards.Card:
    theme, names = sheet.theme, sheet.scene.tool.body_rates

    def form(title: str, letters: str, values: tuple[float, ...]) -> blocks.Block:
        numbers = blocks.words(f"({', '.join(letters)}) = {bracketed(values, 1)} °/s", cards.SIZE, theme.text)
        return blocks.widened(blocks.column([blocks.words(title, 12, theme.accent), numbers], 1), 215)

    body = form("ω about the model's own axes", names, motion.body)
    parts = [body]
    # On a narrow page a second row would take its room from the arrows.
    if sheet.free.width > 470:
        parts.append(form("ω about the fixed axes", AXES.lower(), motion.world))
    return cards.Card(parts, is_matrix=False, brief=lambda: cards.Card([body]), name="rates")
