"""Three nested rings, each in the plane of its turn. A ring's axle has its bearings on the ring outside it.

Neighbouring axles are always at right angles, so two rings share a plane only at gimbal lock.
"""

import math
from collections.abc import Sequence

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import turn
from rotascope.core.transform import placed
from rotascope.picture import shapes
from rotascope.picture.picture import Solid
from rotascope.picture.theme import WHITE, mixed
from rotascope.scene.edits import with_angle, within_half_turn
from rotascope.scene.rotation import Rotation
from rotascope.text import words as say
from rotascope.views.parts.space import Space, cross, swept

RADII = (0.85, 0.78, 0.71)
_MOUNT = 0.92
_ARCS = 0.94
_SIDES = np.array([[1.0], [-1.0]])


def frames(rotation: Rotation, shares: Sequence[float]) -> list[Array]:
    """The product so far, from the identity to the whole of it, with that share of each of the order's angles."""
    products = [np.eye(3)]
    for axis, place in rotation.factors:
        products.append(products[-1] @ turn(axis, math.radians(math.fmod(rotation.angles[place] * shares[place], 360))))
    return products


def draw_gimbal(space: Space, centre: Array, shares: Sequence[float], *, locked: bool) -> None:
    scene, theme = space.scene, space.theme
    factors, products = scene.rotation.factors, frames(scene.rotation, shares)
    for ring, (axis, place) in enumerate(factors):
        # An angle is measured to the next axle in, and the last one to the model's remaining axis.
        carried = factors[ring + 1][0] if ring < 2 else 3 - axis - factors[1][0]
        before, after = products[ring], products[ring + 1]
        if scene.shows("rings"):
            _ring(space, centre, after[:, [(axis + 1) % 3, (axis + 2) % 3, axis]], ring, shares[place] == 1)
        angle, text = scene.rotation.angles[place] * shares[place], say.named_angle(scene, place, shares[place])
        fill = 1 - RADII[ring] / _ARCS
        space.arc(centre, before[:, axis], _ARCS * before[:, carried], angle, theme.axes[axis], text, fill=fill)
        if abs(scene.rotation.angles[place]) < 0.05 and scene.shows("rings") and not locked:
            # With no arc to label, the ring would have a colour and no name.
            bearing = centre - (_MOUNT, *RADII)[ring] * before[:, axis]
            space.label(f"{say.slot_at(scene, place).name} axle", bearing, theme.axes[axis], centre, 13, priority=2)
    if locked and scene.shows("rings"):
        _lock(space, centre, *(products[ring][:, axis] for ring, (axis, _) in enumerate(factors)))


def _ring(space: Space, centre: Array, basis: Array, ring: int, draggable: bool) -> None:
    scene, factors = space.scene, space.scene.rotation.factors
    (axis, place), transform = factors[ring], placed(basis, centre)
    # In an order such as ZXZ the inner ring has the outer one's colour, so it is paler and dashed.
    repeats = ring == 2 and axis == factors[0][0]
    colour, seat = mixed(space.theme.axes[axis], WHITE, 0.42 if repeats else 0.16), (_MOUNT, *RADII)[ring]
    space.stage.solids += [
        Solid(shapes.gimbal_ring(RADII[ring], repeats), transform, colour, f"ring{ring}"),
        Solid(shapes.bearings(seat), transform, colour, f"axle{ring}"),
    ]
    if draggable:
        space.handle(
            f"angle{place}",
            centre + shapes.circle(120) @ (RADII[ring] * basis.T),
            lambda scene, angle: with_angle(scene, place, within_half_turn(angle)),
            # With a pivot, a turn swings the whole gimbal round it.
            centre=np.add(scene.pivot, scene.translation),
            axis=basis[:, 2],
            angle=scene.rotation.angles[place],
        )


def _lock(space: Space, centre: Array, outer: Array, middle: Array, inner: Array) -> None:
    """Lights the two axles that are in line, and draws the direction that none of the three can turn about."""
    colour = space.theme.warning
    for axle in (outer, inner):
        space.glow(centre + _SIDES * _MOUNT * axle)
    space.label("two axles in line", centre - _MOUNT * outer, colour, centre)
    lost = cross(outer, middle)
    # Its label goes on the end that is up and towards the opening camera.
    if space.tool.basis @ (1, 2, 1) @ lost < 0:
        lost = -lost
    tip = centre + 1.04 * lost
    space.dashes(centre - 1.04 * lost, tip, colour, 2.2, "lost")
    loop = swept(lost, 0.13 * outer, 300)
    space.line(centre + 0.95 * lost + loop, colour)
    space.head(centre + 0.95 * lost + loop[-1], cross(lost, loop[-1]) / 0.13, 0.07, colour)
    space.label("lost turn", tip, colour, centre, priority=0)
