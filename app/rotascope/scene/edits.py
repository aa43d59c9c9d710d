"""Edits that touch more than one field of a Scene."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rotascope import forwards
from rotascope.core.conventions import CONVENTIONS, Convention, checked_convention
from rotascope.core.euler import ORDERS, axes_of, checked_order
from rotascope.scene.rates import Rates, motion_of, within_limit
from rotascope.scene.rotation import Rotation, Vector
from rotascope.scene.scene import ORIGIN, Scene

if not TYPE_CHECKING:
    __getattr__ = forwards.moved_names(__name__)

POSED = (
    *("rotation", "pivot", "translation", "point", "vector", "start"),
    *("chain", "viewer", "against", "relation", "rates"),
)
"""The user's work: every field that the example of some view sets."""
_BLANK = Scene()


def opening_scene(convention: str = "opengl") -> Scene:
    return with_opening_pose(with_convention(Scene(), convention))


def with_opening_pose(scene: Scene) -> Scene:
    """Three plain turns, which set any two orders at least 25° apart, and show every ring and arrow from the side."""
    scene, tool = unposed(scene), scene.tool
    blank = Rotation(order=tool.order, extrinsic=tool.extrinsic)
    rotation = example_rotation(blank, tool, [(-45, -40, -50), (50, 55, -45), (50, 55, -45)])
    return replace(scene, rotation=rotation, fixed_axes=tool.extrinsic)


def example_rotation(blank: Rotation, tool: Convention, rows: Sequence[Vector]) -> Rotation:
    """Returns Euler angles that look alike in every tool's world.

    A row holds the turns about the model's own left, up and forward. There is a row for each of those three as the
    order's middle axis.
    """
    axes = axes_of(blank.order)
    row = rows[int(abs(tool.basis[axes[1]]).argmax())]
    about = tool.basis @ row * (-1 if tool.left_handed else 1)
    return blank.with_euler(about[axis] for axis in axes)


def unposed(scene: Scene) -> Scene:
    """Returns the scene with the model at rest at the origin. What belongs to one view, such as the lens, stays."""
    blank = scene.rotation.afresh()
    return replace(scene, rotation=blank, pivot=ORIGIN, translation=ORIGIN, chain=None, relation=None)


def emptied(scene: Scene) -> Scene:
    """Returns the scene with nothing left that a user can pose or place. The look, the model and the order stay."""
    blank = scene.rotation.afresh()
    return replace(scene, **{**{name: getattr(_BLANK, name) for name in POSED}, "rotation": blank})


def same_pose(one: Scene, other: Scene) -> bool:
    return all(getattr(one, name) == getattr(other, name) for name in POSED)


def with_angle(scene: Scene, place: int, angle: float) -> Scene:
    angles = [angle if index == place else old for index, old in enumerate(scene.rotation.angles)]
    return scene.edited(rotation=scene.rotation.with_euler(angles))


def within_half_turn(angle: float) -> float:
    return angle if abs(angle) <= 180 else (angle + 180) % 360 - 180


def snapped(angle: float, to_fifteen: bool) -> float:
    """A dragged angle in whole degrees. A pixel is more than a degree, so multiples of 45° pull a little."""
    if to_fifteen:
        return 15.0 * round(angle / 15)
    return 45.0 * round(angle / 45) if abs(angle - 45 * round(angle / 45)) < 1.5 else float(round(angle))


def with_order(scene: Scene, order: str, extrinsic: bool, *, keep_pose: bool) -> Scene:
    """Keeps the sliders' values, so that the model moves, or else keeps the pose and solves for new ones."""
    order = checked_order(order)
    if keep_pose:
        rotation = scene.rotation.in_order(order, extrinsic)
        scene = scene if rotation is scene.rotation else _holding_body_rates(scene)
    else:
        rotation = scene.rotation.with_euler(
            scene.tool.angles_from_listed(scene.listed_angles, order), order, extrinsic
        )
    fixed_axes = scene.fixed_axes if extrinsic == scene.rotation.extrinsic else extrinsic
    return scene.edited(rotation=rotation, fixed_axes=fixed_axes)


def _holding_body_rates(scene: Scene) -> Scene:
    """The same motion, in the form that still means that when the angles get other meanings."""
    if not scene.rates:
        return scene
    body = motion_of(scene.rates, scene.rotation, scene.tool).body
    return replace(scene, rates=Rates("body", within_limit(body), scene.rates.steady))


def next_order(order: str) -> str:
    return ORDERS[(ORDERS.index(order) + 1) % len(ORDERS)]


def with_convention(scene: Scene, name: str) -> Scene:
    """The same matrix, with that tool's angles and world."""
    name = checked_convention(name)
    tool = CONVENTIONS[name]
    scene = scene if name == scene.convention else _holding_body_rates(scene)
    return with_order(replace(scene, convention=name), tool.order, tool.extrinsic, keep_pose=True)


def with_pasted(scene: Scene, rotation: Rotation, translation: Vector | None, *, keep_order: bool) -> Scene:
    """Pasted angles bring their own order, unless the scene's is to be kept. A translation replaces the pivot too."""
    if keep_order or rotation.form != "euler":
        rotation = rotation.in_order(scene.rotation.order, scene.rotation.extrinsic)
    placed = {} if translation is None else {"pivot": ORIGIN, "translation": translation}
    return scene.edited(rotation=rotation, fixed_axes=rotation.extrinsic, relation=None, **placed)


def seen_from(scene: Scene, azimuth: float, elevation: float) -> Scene:
    return replace(scene, camera=scene.camera._replace(azimuth=azimuth, elevation=elevation, pan=(0.0, 0.0)))


def with_rotation_reset(scene: Scene) -> Scene:
    return scene.edited(rotation=scene.rotation.afresh())


def with_quarter_turns(scene: Scene) -> Scene:
    return scene.edited(rotation=scene.rotation.with_euler((90, -90, 90)), time=1.0)


def at_lock(scene: Scene) -> Scene:
    return replace(with_angle(scene, 1, scene.rotation.lock_angle), time=1.0)
