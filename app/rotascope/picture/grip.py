"""The geometry of dragging a handle. What a drag does to the scene is the handle's own business."""

import math

import numpy as np

from rotascope.picture.picture import Array, Handle, Picture

_REACH = 11.0
_DEPTH_PENALTY, _RING_PENALTY = 20, 100
"""Points added to a handle's distance from the pointer: for each unit of its depth, and for being a ring."""
_SLOWEST_TURN, _SLOWEST_SLIDE = 1.2, 0.25
"""Points that the pointer must move for one degree, and the least share of a slide that must be across the view."""


class Grip:
    """A handle, held by one of its points. The pointer keeps its offset from that point, so nothing jumps."""

    def __init__(self, handle: Handle, point: Array, pointer: Array) -> None:
        self.handle, self._point = handle, point
        self._seen = handle.stage.project(point)
        self._offset, self._pointer, self._angle = self._seen[:2] - pointer, pointer, handle.angle

    def value(self, pointer: Array) -> Array | float:
        """What the handle's edit takes, with the pointer here."""
        handle, step, self._pointer = self.handle, pointer - self._pointer, pointer
        x, y = (pointer + self._offset).tolist()
        if handle.centre is not None:
            if handle.axis is None:
                return self._on_sphere(handle.centre, x, y)
            return self._turned(handle.centre, handle.axis, step)
        place = handle.stage.unproject(x, y, self._seen[2])
        if handle.axis is None:
            return place + (handle.points[0] - self._point)
        # A direction that points at the eye hardly shows, and would send the handle far away.
        ray = self._ray(x, y)
        across = handle.axis - (handle.axis @ ray) * ray
        return float((place - self._point) @ across) / max(float(across @ across), _SLOWEST_SLIDE**2)

    def _ray(self, x: float, y: float) -> Array:
        ray = self.handle.stage.unproject(x, y, 1) - self.handle.stage.unproject(x, y, -1)
        return ray / math.hypot(*ray)

    def _on_sphere(self, centre: Array, x: float, y: float) -> Array:
        """The point under the pointer on the side where it was gripped, or else the nearest point of the rim."""
        arm, ray = self._point - centre, self._ray(x, y)
        flat = self.handle.stage.unproject(x, y, self._seen[2]) - centre
        flat = flat - (flat @ ray) * ray
        side = arm @ self._ray(*self._seen[:2])
        direction = flat + math.copysign(math.sqrt(max(float(arm @ arm - flat @ flat), 0)), side) * ray
        return direction / math.hypot(*direction)

    def _turned(self, centre: Array, axis: Array, step: Array) -> float:
        """Swings the gripped point about the axis, by as much of the pointer's step as runs its way."""
        seen = self.handle.stage.project(np.array([centre, *self.handle.points]))[:, :2]
        radius = float(np.hypot(*(seen[1:] - seen[0]).T).max())
        # A small ring must turn faster, or the pointer would run ahead of it.
        slowest = min(_SLOWEST_TURN, max(math.radians(radius) / 2, 0.1)) if len(seen) > 2 else _SLOWEST_TURN
        pieces = min(int(math.hypot(*step) / 6), 40) + 1
        for _ in range(pieces):
            arm = self._point - centre
            along, ahead = (arm @ axis) * axis, np.cross(axis, arm)
            ends = self.handle.stage.project(self._point + np.outer((-0.5, 0.5), ahead * math.radians(1)))
            per_degree = ends[1, :2] - ends[0, :2]
            # Where the point moves towards the eye it hardly shows, and the ring would whirl.
            speed = max(math.hypot(*per_degree), 1e-6)
            turn = float(step @ per_degree) / pieces / speed / max(speed, slowest)
            cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
            self._point = centre + along + cos * (arm - along) + sin * ahead
            self._angle += turn
        return self._angle


def handle_at(picture: Picture, pointer: Array) -> tuple[Handle, Array] | None:
    """The handle under the pointer, and its point there. Small handles win over rings, and near ones over far ones."""
    best: tuple[float, Handle, Array] | None = None
    for handle in picture.handles:
        if handle.stage.rect.holds(*pointer):
            projected = handle.stage.project(handle.points)
            distances = np.hypot(*(projected[:, :2] - pointer).T)
            index = int(distances.argmin())
            score = distances[index] + _DEPTH_PENALTY * projected[index, 2]
            if len(handle.points) > 1:
                score += _RING_PENALTY
            if distances[index] < _REACH and (not best or score < best[0]):
                best = score, handle, handle.points[index]
    return best[1:] if best else None
