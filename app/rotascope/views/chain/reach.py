"""What the camera must hold: every stop of the timeline, so that the picture stands still while it plays."""

import itertools
import math
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.core.expression import Term
from rotascope.errors import InputError
from rotascope.picture import shapes
from rotascope.scene.chain import Chain
from rotascope.scene.chain_values import ChainValue
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_numbers
from rotascope.scene.value_ranges import sliders_of
from rotascope.views.chain.linkage import Linkage, is_arm, is_linkage, spread_out, whole_linkage
from rotascope.views.chain.playing import Moment, Play, play_of, played, unswapped_poses
from rotascope.views.chain.tracks import helix_of, size_of, swing_of, swings
from rotascope.views.parts import guides
from rotascope.views.parts.framing import UNIT_REACH, Bounds, Focus, around_focus, enclosing
from rotascope.views.parts.space import ZERO

UNIT_CUBE = 0.7939
"""At this radius the built-in cube's edges are 1 long, so that a scale step gives its very measurements."""
LONGEST_VECTOR = 2.0
"""In the lengths of an axis's arrow. A followed vector that is longer is drawn this long."""
_SAMPLES = 25
_WIDEST, _NEAR = 10.0, 6.0
"""In the model's own sizes: a picture with a larger radius would make it a speck, and keeps only what is near."""
_SMALLEST = 1e-6
_LAST_SWINGS, _MOST_STOPS = 12, 400
_DIRECTIONS = np.array([way for way in itertools.product((-1, 0, 1), repeat=3) if any(way)], float)
_DIRECTIONS /= np.linalg.norm(_DIRECTIONS, axis=1, keepdims=True)


def _round(poses: Array, reach: float) -> Array:
    """Rows of x, y, z and radius. A long, thin pose gets a small sphere at each end of each axis."""
    columns = poses[:, :3, :3].transpose(0, 2, 1)
    lengths = np.sort(np.linalg.norm(columns, axis=2), axis=1)
    origins, even = poses[:, :3, 3], lengths[:, 2] < 1.3 * lengths[:, 1]
    whole = np.column_stack([origins, reach * np.where(even, lengths[:, 2], lengths[:, 1])])
    if even.all():
        return whole
    tips = origins[~even, None] + reach * np.concatenate([columns[~even], -0.8 * columns[~even]], axis=1)
    ends = np.column_stack([tips.reshape(-1, 3), np.repeat(0.5 * lengths[~even, 1], 6)])
    return np.concatenate([whole, ends])


class Reach(NamedTuple):
    spheres: Array
    """Rows of x, y, z and radius."""
    outermost: Focus
    bounds: Bounds
    arrow: float
    """How long a linkage's frames draw their axes. It follows the linkage's size, so that units don't show."""
    gauge: float
    """What its rods and joints are measured by: the same, or less where the joints are close together."""


class _Setting(NamedTuple):
    """All but the chain that decides what is drawn."""

    backwards: bool
    is_playing: bool
    tool: Convention
    point: Vector | None
    vector: Vector | None
    model_radius: float | None


@dataclass(frozen=True)
class _Design:
    """Stands for a chain in a cache. It stays equal while the chain's sliders move."""

    key: Hashable
    chain: Chain = field(compare=False)


def reach_of(scene: Scene) -> Reach:
    chain, shows_point = play_of(scene).chain, scene.shows("point")
    setting = _Setting(
        scene.fixed_axes,
        scene.time < 1,
        scene.tool,
        scene.point if shows_point else None,
        scene.vector if shows_point else None,
        scene.model_size if isinstance(scene.model_size, float) else None,
    )
    return _reach(chain, setting)


@lru_cache(4)
def _reach(chain: Chain, setting: _Setting) -> Reach:
    """With sliders it holds the pose that they started from, and grows only for what would leave the picture."""
    if not chain.played and all(value.start is None for value in chain.values):
        return _fitted([chain], setting)
    steps = tuple((step.kind, step.terms, step.world, step.on, step.modified, step.axes) for step in chain.steps)
    values = tuple((value.name, _resting(chain, value), value.range) for value in chain.values)
    key = (steps, values, chain.swapped, chain.played, chain.frame)
    rest = _at_rest(_Design(key, chain), setting)
    spheres = _spheres(chain, setting, rest.arrow)
    margins = _extents(spheres) - _extents(rest.spheres).max(axis=0)
    if not (is_outside := (margins > 0).any(axis=1)).any():
        return rest
    outermost = (*rest.outermost, *_outermost(spheres[is_outside]))
    # The eye stays where it is as long as it can, since moving it would change the perspective.
    whole = around_focus(outermost)
    bounds = rest.bounds if whole.radius < 2 * rest.bounds.radius else whole
    return Reach(np.concatenate([rest.spheres, spheres]), outermost, bounds, rest.arrow, rest.gauge)


def _resting(chain: Chain, value: ChainValue) -> Term:
    """Beside a played value the others count as they are, since the whole of its sweep is to be held."""
    if value.start is None or chain.played not in (None, value.name):
        return value.term
    return value.start


@lru_cache(4)
def _at_rest(design: _Design, setting: _Setting) -> Reach:
    chain = design.chain
    settings = [{value.name: value.start for value in chain.values if value.start is not None}]
    if chain.played:
        name, low, high, _ = sliders_of(chain)[chain.played]
        settings = [{name: number} for number in np.linspace(low, high, _SAMPLES).tolist()]
    chains = []
    for numbers in settings:
        with suppress(InputError):
            chains.append(with_numbers(chain, numbers))
    return _fitted(chains or [chain], setting)


def _fitted(chains: list[Chain], setting: _Setting) -> Reach:
    arrow, gauge = max(map(_sizes, chains)) if is_linkage(chains[0]) else (axis_length(setting.model_radius), 1.0)
    spheres = np.concatenate([_spheres(chain, setting, arrow) for chain in chains])
    if len(chains) > 1:
        # Between its samples, a sweep bulges a little.
        spheres[:, 3] += 0.03 * around_focus(_outermost(spheres)).radius
    outermost = _outermost(spheres)
    return Reach(spheres, outermost, around_focus(outermost), arrow, gauge)


def _sizes(chain: Chain) -> tuple[float, float]:
    """Returns a linkage's arrow and gauge. A few frames can have long arrows, and many need short ones."""
    linkage = whole_linkage(chain)
    places = _places(linkage)
    span = math.hypot(*np.ptp(places, axis=0))
    if span < _SMALLEST:
        return 1.0, 0.6
    arrow = span * min(max(0.62 / max(len(linkage.frames), len(linkage.joints), 1), 0.135), 0.24)
    if len(chain.drawn):
        # Copies have their true sizes, and long arrows would dwarf them.
        arrow *= 0.7
    joints = spread_out(linkage, arrow).joints
    apart = (math.dist(one.centre, other.centre) for one, other in itertools.pairwise(joints))
    closest = min((distance for distance in apart if distance > 0.1 * arrow), default=arrow)
    return arrow, min(max(closest, 0.6 * arrow), arrow, 0.18 * span)


def _places(linkage: Linkage) -> Array:
    return np.array([ZERO, *(rod.end for rod in linkage.rods), *(frame.pose[:3, 3] for frame in linkage.frames)])


def _spheres(chain: Chain, setting: _Setting, arrow: float) -> Array:
    play, pose = played(chain, setting.backwards), chain.between(chain.frame)
    spheres = _linkage_spheres(play, setting, arrow) if is_linkage(chain) else _model_spheres(play, setting)
    if setting.point is not None:
        places = [pose[:3] @ (*setting.point, 1)]
        if not is_linkage(chain):
            places.append(np.array(setting.point))
        spheres.append(_balls(np.array(places), 0.1 * arrow))
    if setting.vector is not None:
        arrows = guides.vector_arrows(pose, setting.vector, LONGEST_VECTOR * arrow)
        spheres.append(_balls(np.array([end for _, end in arrows]), 0.2 * arrow))
    found = np.concatenate(spheres)
    found[:, 3] = np.maximum(found[:, 3], _SMALLEST)
    return found


def _balls(centres: Array, radius: float) -> Array:
    return np.column_stack([centres, np.full(len(centres), radius)])


def _linkage_spheres(play: Play, setting: _Setting, arrow: float) -> list[Array]:
    chain, linkage = play.chain, whole_linkage(play.chain)
    framed = [frame.pose[:3, 3] for frame in linkage.frames]
    if play.ends_on_model:
        framed.append(chain.products[-1][:3, 3])
    if play.backwards:
        framed += list(_stops_from_the_right(play)[:, :3, 3])
    elif setting.is_playing:
        framed += [beat.after[:3, 3] for beat in play.beats if beat.step.kind == "twist"]
    if old := chain.unswapped:
        framed += list(_places(whole_linkage(old)))
    # A vehicle's rings go round the model.
    ring = 0.75 if is_arm(chain) else 1.2
    spheres = [_balls(_places(linkage), ring * arrow), _balls(np.reshape(framed, (-1, 3)), arrow)]
    if len(chain.drawn):
        spheres.append(_round(chain.drawn, 1.15 * (setting.model_radius or UNIT_CUBE)))
    if setting.model_radius and play.ends_on_model:
        spheres.append(_round(chain.products[-1:], setting.model_radius))
    return spheres


def _stops_from_the_right(play: Play) -> Array:
    """Each copy and frame has stops of its own. Of very many, an even sample does."""
    moved = (poses[list(beat.parts)] for beat, poses in zip(play.beats, play.poses[1:], strict=True))
    stops = np.concatenate([[np.eye(4)], *moved])
    return stops[:: len(stops) // _MOST_STOPS + 1]


def _model_spheres(play: Play, setting: _Setting) -> list[Array]:
    chain, reach = play.chain, _model_reach(setting.model_radius)
    stops = [np.array([np.eye(4), *(beat.after for beat in play.beats)])]
    if play.backwards and len(chain.drawn):
        stops.append(_stops_from_the_right(play))
    spheres = [_round(np.concatenate([*stops, chain.drawn, chain.products[-1:], unswapped_poses(chain)]), reach)]
    for beat in list(filter(swings, play.beats))[-_LAST_SWINGS:]:
        if beat.step.kind == "twist":
            spheres.append(_balls(helix_of(beat)[::3], reach * size_of(beat.before)))
        elif (swing := swing_of(beat, setting.tool)).orbits:
            spheres.append(_balls(swing.at(shapes.steps(8) * swing.shown_angle), 0.75 * reach * size_of(beat.before)))
    return spheres


def axis_length(model_size: object) -> float:
    """How long a unit axis is drawn: 1, or a round length that suits a model which is far from the usual size."""
    if not isinstance(model_size, float) or 0.4 <= model_size <= 1:
        return 1.0
    return float(f"{model_size / UNIT_CUBE:.1g}")


def _model_reach(model_size: object) -> float:
    """Holds the model and its arrows."""
    return max(model_size, UNIT_REACH * axis_length(model_size)) if isinstance(model_size, float) else UNIT_REACH


def _extents(spheres: Array) -> Array:
    """(spheres, directions): how far each reaches."""
    return spheres[:, :3] @ _DIRECTIONS.T + spheres[:, 3:]


def _outermost(spheres: Array) -> Focus:
    """The few that reach farthest in some direction, however many there are."""
    chosen = set(_extents(spheres).argmax(axis=0).tolist())
    return tuple(Bounds((x, y, z), radius) for x, y, z, radius in spheres[sorted(chosen)].tolist())


def bounds(scene: Scene) -> Bounds:
    """The model's size moves the eye only where the model would otherwise come too close to it."""
    sized = reach_of(scene).bounds
    usual = sized if scene.model_size is None else reach_of(replace(scene, model_size=None)).bounds
    return usual if sized.radius < 2 * usual.radius else sized


def focus(scene: Scene, moment: Moment) -> Focus:
    """The focus is all that is near the end of the chain.

    While the model is far from there, the same room goes along with it.
    """
    (spheres, outermost, whole, *_), chain = reach_of(scene), moment.play.chain
    if is_linkage(chain) or chain.played:
        return outermost
    reach = _model_reach(scene.model_size)
    ends = np.concatenate([chain.drawn, chain.products[-1:]] if moment.play.ends_on_model else [chain.drawn])
    if whole.radius < _WIDEST * reach * size_of(ends[-1]):
        return outermost
    own = _round(ends, reach)
    end, size = ends[-1, :3, 3], max(reach / UNIT_REACH * size_of(ends[-1]), enclosing(_outermost(own)).radius / 3)
    size = 1 if size < _SMALLEST else size
    if whole.radius < _WIDEST * size:
        return outermost
    near = np.linalg.norm(spheres[:, :3] - end, axis=1) + spheres[:, 3] < _NEAR * size
    # One sphere, since the arrow that points to the origin may reach its rim on any side.
    centre, radius = enclosing([(end, size), *_outermost(np.concatenate([spheres[near], own]))])
    if moment.is_finished:
        return (Bounds(centre, radius),)
    here = moment.product[:3, 3]
    needed, distance = reach * max(size_of(moment.product), _SMALLEST), math.dist(here, centre)
    shift = (here - centre) * max(1 - max(radius - needed, 0) / max(distance, _SMALLEST), 0)
    return (Bounds(vector(centre + shift), max(radius, needed)),)
