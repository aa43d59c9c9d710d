"""Places labels beside points and solids of a stage, inside it and clear of each other.

A label is nearer to what it names than to anything like it, or else a line joins the two.
"""

import math
from bisect import bisect
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rotascope.picture import shapes
from rotascope.picture.blocks import Block, put
from rotascope.picture.picture import Array, Box, Mark, Rect, Solid, Stage, Stroke
from rotascope.picture.theme import Colour

_GAPS = (4, 11, 26, 44)
_TURNS = (0, 0.6, -0.6, 1.3, -1.3, 2.1, -2.1, math.pi)
"""Radians from the preferred direction, best first."""
_ADRIFT = 18.0
"""A label farther than this from what it names is joined to it by a line."""
_CLEARLY = 14.0
"""By this much a solid's label must be nearer to it than to any other, to do without a line."""
_MOST_RIVALS = 16
_AROUND = shapes.circle(16)[:-1, :2]

Spot = Sequence[float]
"""x and y on the page."""


class Label(NamedTuple):
    block: Block
    anchor: Array
    origin: Array
    """The label prefers the side of its anchor that is away from this point."""
    priority: int
    """Lower ones choose their places first. Points whose labels have the same priority count as alike."""
    colour: Colour = (0.5, 0.5, 0.5, 1.0)
    solid: Solid | None = None
    """If it names a solid, it goes outside that one's outline, and the anchor only says which side is best.
    All that show the same mesh count as alike."""
    tile: str = ""
    """Its name among the picture's tiles, if a click chooses it."""
    radius: float = 0.0
    """Of a ball round the anchor, which it stands outside."""


class Placed(NamedTuple):
    label: Label
    rect: Rect
    leads_to: Spot | None
    """Where its line ends, if it needs one."""


def place_labels(labels: Sequence[Label], stage: Stage, taken: Sequence[Rect], busy: Sequence[Array]) -> list[Placed]:
    """Returns the labels that have room. They keep off the `busy` (points, 3) too, where a place close by allows."""
    if not labels:
        return []
    ranked = sorted(labels, key=lambda label: label.priority)
    ends = np.array([(label.anchor, label.origin) for label in ranked]).reshape(-1, 3)
    projected = stage.project(np.concatenate([ends, *busy]))[:, :2].tolist()
    anchors, origins = projected[: len(ends) : 2], projected[1 : len(ends) : 2]
    page, found = _Page(stage.rect, list(taken), sorted(projected[len(ends) :])), []
    points: dict[int, list[Spot]] = {}
    for label, anchor in zip(ranked, anchors, strict=True):
        if not label.solid:
            points.setdefault(label.priority, []).append(anchor)
    for label, anchor, origin in zip(ranked, anchors, origins, strict=True):
        if label.block.width > stage.rect.width or label.block.height > stage.rect.height:
            continue
        direction = _direction(origin, anchor)
        if label.solid:
            placed = _beside_solid(label, label.solid, direction, stage, page)
        else:
            placed = _beside_point(label, anchor, direction, points[label.priority], stage, page)
        if placed:
            page.taken.append(placed.rect)
            found.append(placed)
    return found


def draw_labels(labels: Sequence[Placed], marks: list[Mark]) -> None:
    for label, rect, leads_to in labels:
        if leads_to:
            x, y = leads_to
            marks.append(Stroke(((x, y), _nearest_in(rect, leads_to)), label.colour, 1))
            if label.solid:
                marks.append(Box(x - 2, y - 2, 4, 4, label.colour, 2))
        put(label.block, marks, rect.x, rect.y)


class _Page(NamedTuple):
    within: Rect
    taken: list[Rect]
    spots: list[list[float]]
    """What labels would rather keep off, from left to right."""

    def places(self, block: Block, at: Spot, direction: float, gaps: Sequence[float]) -> Iterator[Rect]:
        """Yields the free places round a point, best first."""
        (x, y), (width, height), within = at, block[:2], self.within
        for gap in gaps:
            for turn in _TURNS:
                across, down = math.cos(direction + turn), math.sin(direction + turn)
                reach = gap + 1 / max(abs(across) * 2 / width, abs(down) * 2 / height)
                left = min(max(x + across * reach - width / 2, within.x), within.x + within.width - width)
                top = min(max(y + down * reach - height / 2, within.y), within.y + within.height - height)
                covers_point = left < x < left + width and top < y < top + height
                if not covers_point and self._is_free(left, top, left + width, top + height):
                    yield Rect(left, top, width, height)

    def _is_free(self, left: float, top: float, right: float, bottom: float) -> bool:
        for x, y, width, height in self.taken:
            if left - 2 - width < x < right + 2 and top - 2 - height < y < bottom + 2:
                return False
        return True

    def is_quiet(self, rect: Rect) -> bool:
        abreast = self.spots[bisect(self.spots, [rect.x - 2]) : bisect(self.spots, [rect.right + 2])]
        top, bottom = rect.y - 2, rect.bottom + 2
        return not any(top < y < bottom for _, y in abreast)


def _beside_point(
    label: Label, at: Spot, direction: float, alike: list[Spot], stage: Stage, page: _Page
) -> Placed | None:
    rim = math.dist(at, stage.project(label.anchor + label.radius * stage.view[0, :3])[:2]) if label.radius else 0
    gaps = [rim + gap for gap in _GAPS]

    within_reach = 2 * (rim + _ADRIFT) + label.block.width + label.block.height
    rivals = [spot for spot in alike if spot is not at and math.dist(spot, at) < within_reach]

    def misleads(rect: Rect) -> bool:
        own = _distance(rect, at)
        return own > rim + _ADRIFT or any(_distance(rect, rival) < own - 0.5 for rival in rivals)

    if not page.within.holds(*at):
        return None
    chosen = None
    for rect in page.places(label.block, at, direction, gaps[:2]):
        if page.is_quiet(rect) and not misleads(rect):
            return Placed(label, rect, None)
        chosen = chosen or rect
    if not chosen or misleads(chosen):
        # Far enough off for its line to be seen.
        farther = list(page.places(label.block, at, direction, gaps[2:]))
        chosen = next(filter(page.is_quiet, farther), farther[0] if farther else chosen)
    return Placed(label, chosen, at if misleads(chosen) else None) if chosen else None


def _beside_solid(label: Label, solid: Solid, direction: float, stage: Stage, page: _Page) -> Placed | None:
    """Tries the points of its outline, from the one that stands clearest of the solids like it."""
    own, others = _on_page(solid, stage)
    rim = own[(own @ _AROUND.T).argmax(axis=0)]
    clearance = np.full(len(rim), 3 * _CLEARLY)
    if len(others):
        clearance = np.minimum(clearance, _least_distances([Rect(x, y, 0, 0) for x, y in rim.tolist()], others))
    merit = clearance + _CLEARLY * _AROUND @ (math.cos(direction), math.sin(direction))
    sides = [side for side in np.argsort(-merit).tolist() if page.within.holds(*rim[side])][:4]

    def places(side: int, gaps: Sequence[float]) -> list[Rect]:
        return list(page.places(label.block, rim[side].tolist(), _direction((0, 0), _AROUND[side]), gaps))

    for side in sides:
        if not (close := places(side, _GAPS[:1])):
            continue
        to_own, to_others = _least_distances(close, own), _least_distances(close, others)
        for rect, is_plain in zip(close, (to_own > 1) & (to_others > to_own + _CLEARLY), strict=True):
            if is_plain and page.is_quiet(rect):
                return Placed(label, rect, None)
    for side in sides:
        if farther := places(side, _GAPS[2:]):
            room = _least_distances(farther, np.concatenate([own, others]))
            clear = (rect for rect, distance in zip(farther, room, strict=True) if distance > 4 and page.is_quiet(rect))
            return Placed(label, next(clear, farther[0]), rim[side].tolist())
    return None


def _on_page(solid: Solid, stage: Stage) -> tuple[Array, Array]:
    """Returns (points, 2) all over the solid, and over the nearest others that show its mesh."""
    poses = [
        other.transform
        for other in stage.solids
        if other.mesh is solid.mesh and other.colour[3] and other.transform.tobytes() != solid.transform.tobytes()
    ]
    poses.sort(key=lambda pose: math.dist(pose[:3, 3], solid.transform[:3, 3]))
    stacked = np.array([solid.transform, *poses[:_MOST_RIVALS]])
    points = solid.mesh.samples @ stacked[:, :3, :3].transpose(0, 2, 1) + stacked[:, None, :3, 3]
    seen = stage.project(points)[..., :2]
    return seen[0], seen[1:].reshape(-1, 2)


def _direction(start: Spot | Array, end: Spot | Array) -> float:
    """Up and to the right, where the two are too close to give one."""
    across, down = end[0] - start[0], end[1] - start[1]
    return math.atan2(down, across) if math.hypot(across, down) > 0.9 else -math.pi / 4


def _nearest_in(rect: Rect, spot: Spot) -> tuple[float, float]:
    return min(max(spot[0], rect.x), rect.right), min(max(spot[1], rect.y), rect.bottom)


def _distance(rect: Rect, spot: Spot) -> float:
    return math.dist(spot, _nearest_in(rect, spot))


def _least_distances(rects: Sequence[Rect], spots: Array) -> Array:
    """For each rectangle, the distance to the nearest of the spots."""
    x, y, width, height = np.array(rects).T[..., None]
    across = np.maximum(np.abs(spots[:, 0] - x - width / 2) - width / 2, 0)
    down = np.maximum(np.abs(spots[:, 1] - y - height / 2) - height / 2, 0)
    return np.sqrt((across * across + down * down).min(axis=1, initial=math.inf))
