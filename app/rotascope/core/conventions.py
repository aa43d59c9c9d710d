"""What other tools mean by three angles, and which way their worlds face.

No change of basis is applied: the numbers under a convention are the ones that the tool itself would show.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES, REPEATED_AXIS_ORDERS, axes_of
from rotascope.errors import InputError

DIRECTIONS = ("+X", "-X", "+Y", "-Y", "+Z", "-Z")


class Slot(NamedTuple):
    """One of the three angles as a tool lists it."""

    name: str
    axis: int
    place: int
    """Its place among the order's letters."""
    sign: int
    """−1 where the tool's angle is the negative of the one in the product."""


class Convention(NamedTuple):
    title: str
    order: str
    extrinsic: bool
    listed: str
    """The axes in the sequence that the tool lists their angles."""
    names: tuple[str, str, str]
    up: str
    forward: str
    left_handed: bool = False
    negated: str = ""
    any_order: bool = False
    """Whether the tool offers the other five three-axis orders too."""
    body_rates: str = "xyz"
    """Its letters for the angular velocity about the model's own X, Y and Z."""

    def slots(self, order: str | None = None) -> tuple[Slot, ...]:
        return _slots(self, order or self.order)

    def angles_from_listed(self, listed: Sequence[float], order: str | None = None) -> tuple[float, float, float]:
        """The tool's three numbers, in the sequence of the order's letters and with the product's signs."""
        angles = {slot.place: slot.sign * value + 0.0 for slot, value in zip(self.slots(order), listed, strict=True)}
        return angles[0], angles[1], angles[2]

    def listed_from_angles(self, angles: Sequence[float], order: str | None = None) -> tuple[float, float, float]:
        first, second, third = (slot.sign * angles[slot.place] + 0.0 for slot in self.slots(order))
        return first, second, third

    @property
    def basis(self) -> Array:
        """Columns: a model's left, up and forward in the tool's world. A reflection in a left-handed one."""
        return basis_from_directions(self.up, self.forward, self.left_handed)

    @property
    def axis_words(self) -> tuple[str, ...]:
        """What +X, +Y and +Z are to a model: "left", "up", "forward" or their opposites."""
        return _axis_words(self)


_XYZ = ("x", "y", "z")
_PITCH_YAW_ROLL = ("pitch", "yaw", "roll")

CONVENTIONS = {
    "opengl": Convention("OpenGL", "XYZ", False, "XYZ", _PITCH_YAW_ROLL, "+Y", "+Z"),
    "three": Convention("three.js", "XYZ", False, "XYZ", _XYZ, "+Y", "+Z", any_order=True),
    "blender": Convention("Blender", "XYZ", True, "XYZ", _XYZ, "+Z", "+Y", any_order=True),
    "unity": Convention("Unity", "YXZ", False, "XYZ", _XYZ, "+Y", "+Z", left_handed=True),
    "unreal": Convention("Unreal", "ZYX", False, "YZX", _PITCH_YAW_ROLL, "+Z", "+X", left_handed=True, negated="XY"),
    "godot": Convention("Godot", "YXZ", False, "XYZ", _XYZ, "+Y", "-Z", any_order=True),
    "ros": Convention("ROS", "ZYX", False, "XYZ", ("roll", "pitch", "yaw"), "+Z", "+X"),
    "aerospace": Convention("Aerospace", "ZYX", False, "ZYX", ("yaw", "pitch", "roll"), "-Z", "+X", body_rates="pqr"),
    "matlab": Convention("MATLAB", "ZYX", False, "ZYX", ("z", "y", "x"), "+Z", "+X"),
}


def checked_convention(name: str) -> str:
    if name.lower() not in CONVENTIONS:
        raise InputError(f"Unknown convention {name!r}. Use one of {', '.join(CONVENTIONS)}.")
    return name.lower()


@cache
def basis_from_directions(up: str, forward: str, left_handed: bool = False) -> Array:
    """Columns left, up and forward, from two of DIRECTIONS."""
    if up[1] == forward[1]:
        raise InputError(f"Up ({up}) and forward ({forward}) must be different axes.")
    above, ahead = (np.eye(3)[AXES.index(name[1])] * (1 if name[0] == "+" else -1) for name in (up, forward))
    basis = np.column_stack([np.cross(above, ahead) * (-1 if left_handed else 1), above, ahead]) + 0.0
    basis.flags.writeable = False
    return basis


@cache
def _slots(convention: Convention, order: str) -> tuple[Slot, ...]:
    if order in REPEATED_AXIS_ORDERS:
        names = ("first", "second", "third")
        return tuple(Slot(names[place], axis, place, 1) for place, axis in enumerate(axes_of(order)))
    return tuple(
        Slot(name, AXES.index(letter), order.index(letter), -1 if letter in convention.negated else 1)
        for name, letter in zip(convention.names, convention.listed, strict=True)
    )


@cache
def _axis_words(convention: Convention) -> tuple[str, ...]:
    words = (("left", "right"), ("up", "down"), ("forward", "back"))
    return tuple(words[int(np.abs(row).argmax())][int(row.sum() < 0)] for row in convention.basis)
