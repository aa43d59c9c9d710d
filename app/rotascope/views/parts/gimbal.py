"""Three nested rings, each in the plane of its turn. A ring's axle has its bearings on the ring outside it.

Neighbouring axles are always at right angles, so two rings share a plane only at gimbal lock.
"""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import turn
from rotascope.core.transform import placed
from rotascope.picture import shapes
from rotascope.picture.picture import Solid
from rotascope.picture.theme import WHITE, mixed
from rotascope.scene.edits import with_angle, within_half_turn
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.text import words as say
from rotascope.views.parts.space import Space, cross, swept

RADII = (0.85, 0.78, 0.71)
_MOUNT = 0.92
_SEATS = (_MOUNT, *RADII)
"""How far from the centre each axle has its bearings."""
_ARCS = 0.94
_SIDES = np.array([[1.0], [-1.0]])


def frames(rotation: Rotation, shares: Sequence[float]) -> list[Array]:
    """The product so far, from the identity to the whole of it, with that share of each of the order's angles."""
    products = [np.eye(3)]
    for axis, place in rotation.factors:
        products.append(products[-1] @ turn(axis, math.radians(math.fmod(rotation.angles[place] * shares[place], 360))))
    return products


def draw_gimbal(space: Space, centre: Array, shares: Sequence[float], *, locked: bool) -> None:
    """The rings, with an arc for each angle."""
    scene, theme = space.scene, space.theme
    factors, products = scene.rotation.factors, frames(scene.rotation, shares)
    draw_rings(space, centre, products, [shares[place] == 1 for _, place in factors])
    for ring, (axis, place) in enumerate(factors):
        # An angle is measured to the next axle in, and the last one to the model's remaining axis.
        carried = factors[ring + 1][0] if ring < 2 else 3 - axis - factors[1][0]
        before = products[ring]
        angle, text = scene.rotation.angles[place] * shares[place], say.named_angle(scene, place, shares[place])
        fill = 1 - RADII[ring] / _ARCS
        space.arc(centre, before[:, axis], _ARCS * before[:, carried], angle, theme.axes[axis], text, fill=fill)
        if abs(scene.rotation.angles[place]) < 0.05 and not locked:
            # With no arc to label, the ring would have a colour and no name.
            name_axle(space, centre, products, ring)
    if locked and scene.shows("rings"):
        _lock(space, centre, *(products[ring][:, axis] for ring, (axis, _) in enumerate(factors)))


def name_axle(space: Space, centre: Array, products: list[Array], ring: int) -> None:
    if space.scene.shows("rings"):
        axis, place = space.scene.rotation.factors[ring]
        bearing, name = centre - _SEATS[ring] * products[ring][:, axis], say.slot_at(space.scene, place).name
        space.label(f"{name} axle", bearing, space.theme.axes[axis], centre, 13, priority=2)


def draw_rings(
    space: Space, centre: Array, products: list[Array], draggable: Sequence[bool], pale: bool = False
) -> None:
    """`products` are from `frames`. Pale rings stay in the background of something else."""
    scene, theme, factors = space.scene, space.theme, space.scene.rotation.factors
    if not scene.shows("rings"):
        return
    for ring, (axis, place) in enumerate(factors):
        basis = products[ring + 1][:, [(axis + 1) % 3, (axis + 2) % 3, axis]]
        transform, circle = placed(basis, centre), centre + shapes.circle(120) @ (RADII[ring] * basis.T)
        # In an order such as ZXZ the inner ring has the outer one's colour, so it is paler and dashed.
        repeats = ring == 2 and axis == factors[0][0]
        if pale:
            colour = mixed(theme.axes[axis], theme.background, 0.55)
            (space.dashed if repeats else space.line)(circle[::2], colour, 2, f"ring{ring}")
            space.dashes(centre - _SEATS[ring] * basis[:, 2], centre + _SEATS[ring] * basis[:, 2], colour)
        else:
            colour = mixed(theme.axes[axis], WHITE, 0.42 if repeats else 0.16)
            space.stage.solids.append(Solid(shapes.gimbal_ring(RADII[ring], repeats), transform, colour, f"ring{ring}"))
            space.stage.solids.append(Solid(shapes.bearings(_SEATS[ring]), transform, colour, f"axle{ring}"))
        if draggable[ring]:
            space.handle(
                f"angle{place}",
                circle,
                partial(_with_dragged_angle, place),
                # With a pivot, a turn swings the whole gimbal round it.
                centre=np.add(scene.pivot, scene.translation),
                axis=basis[:, 2],
                angle=scene.rotation.angles[place],
            )


def _with_dragged_angle(place: int, scene: Scene, angle: float) -> Scene:
    return with_angle(scene, place, within_half_turn(angle))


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
