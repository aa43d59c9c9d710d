"""One rotation in every form that people edit, with angles in degrees."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, Self, get_args

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite, unit
from rotascope.core.axis_angle import axis_angle_from_quaternion, axis_from_polar, polar_from_axis
from rotascope.core.euler import axes_of, checked_order, euler_from_matrix, matrix_from_euler, nearest_lock
from rotascope.core.matrix import as_rotation
from rotascope.core.quaternion import (
    matrix_from_quaternion,
    quaternion_from_axis_angle,
    quaternion_from_euler,
    quaternion_from_matrix,
)
from rotascope.errors import InputError

Vector = tuple[float, float, float]
Form = Literal["euler", "axis", "polar", "quaternion", "matrix"]
_SHAPES = {"angles": (3,), "axis": (3,), "polar": (2,), "angle": (), "quaternion": (4,), "rows": (3, 3)}
_FORM_OF: dict[str, Form] = {
    "angles": "euler",
    "axis": "axis",
    "polar": "polar",
    "quaternion": "quaternion",
    "rows": "matrix",
}
_AGREEMENT = 1e-9


def vector(values: Iterable[float]) -> Vector:
    x, y, z = values
    return float(x) + 0.0, float(y) + 0.0, float(z) + 0.0


def exact(values: Array, within: float = 1e-15) -> Array:
    """Whole numbers freed of rounding noise and of −0, so that quarter turns give 0 and ±1."""
    whole = np.rint(values)
    return np.where(np.abs(values - whole) < within, whole, values) + 0.0


def exact_degrees(radians: ArrayLike) -> Array:
    return exact(np.degrees(radians), 6e-14)


def plain_numbers(value: Any, name: str, shape: tuple[int, ...]) -> Any:
    """Finite numbers of exactly this shape, as a float or as nested tuples."""
    array = finite(value, name)
    if array.shape != shape:
        wanted = "×".join(map(str, shape)) + " numbers" if shape else "one number"
        raise InputError(f"The {name} must be {wanted}, not of shape {array.shape}.")
    listed = array.tolist()
    return tuple(map(tuple, listed)) if len(shape) == 2 else tuple(listed) if shape else listed


def _radians(degrees: ArrayLike, name: str) -> Array:
    # 720° is the period of a quaternion. Taking it off first keeps huge angles exact.
    return np.radians(np.fmod(finite(degrees, name), 720))


@dataclass(frozen=True)
class Rotation:
    """`form` names the one that was last edited, which is kept exactly as given. The others follow it.

    Each `with_` method derives the others nearest to their previous values, so no control jumps. `Rotation()` is the
    identity and has no previous values: what follows from it takes the usual ranges.

    The constructor takes any one form, and derives the rest. It refuses forms that disagree.
    """

    form: Form = "euler"
    order: str = "XYZ"
    extrinsic: bool = False
    angles: Vector = (0.0, 0.0, 0.0)
    """In the sequence of the order's letters."""
    axis: Vector = (1.0, 0.0, 0.0)
    polar: tuple[float, float] = (0.0, 90.0)
    angle: float = 0.0
    quaternion: tuple[float, ...] = (1.0, 0.0, 0.0, 0.0)
    rows: tuple[tuple[float, ...], ...] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))

    def __post_init__(self) -> None:
        if self.form not in get_args(Form):
            raise InputError(f"Unknown form {self.form!r}. Use one of {', '.join(get_args(Form))}.")
        fields = vars(self)
        fields.update(order=checked_order(self.order), extrinsic=bool(self.extrinsic))
        for name, shape in _SHAPES.items():
            if fields[name] is not getattr(Rotation, name):
                fields[name] = plain_numbers(fields[name], name, shape)
        given = [form for name, form in _FORM_OF.items() if fields[name] != getattr(Rotation, name)]
        if self.angle and not {"axis", "polar"} & set(given):
            given.append("axis")
        if len(given) == 1 and self.form in ("euler", *given):
            fields.update(vars(self._only(given[0])))
        elif given:
            for form in get_args(Form):
                if np.abs(self._only(form).matrix - self.matrix).max() > _AGREEMENT:
                    raise InputError(
                        f"The rotation's forms disagree, among them its {form} form. Give one form alone, or change "
                        "a rotation with with_euler, with_axis, with_quaternion, with_matrix or in_order."
                    )

    def _only(self, form: Form) -> "Rotation":
        """The rotation that one form's fields give."""
        fresh = self.afresh()
        if form == "euler":
            return fresh.with_euler(self.angles)
        if form == "axis":
            return fresh.with_axis(self.axis, self.angle)
        if form == "polar":
            return fresh.with_polar(*self.polar, self.angle)
        return fresh.with_quaternion(self.quaternion) if form == "quaternion" else fresh.with_matrix(self.rows)

    def _with(self, **fields: Any) -> Self:
        """A copy that skips the constructor's checks, for an edit that goes on to derive the other forms."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self), **fields)
        return copy

    @property
    def matrix(self) -> Array:
        return np.array(self.rows)

    @property
    def unit_axis(self) -> Array:
        return unit(self.axis, "axis", 3)

    @property
    def unit_quaternion(self) -> Array:
        return unit(self.quaternion, "quaternion", 4)

    @property
    def factors(self) -> list[tuple[int, int]]:
        """(axis, place among the order's letters) for each factor of the product, from left to right."""
        listed = [(axis, place) for place, axis in enumerate(axes_of(self.order))]
        return listed[::-1] if self.extrinsic else listed

    @property
    def lock_angle(self) -> float:
        """The middle angle of the nearest gimbal lock."""
        return float(round(math.degrees(nearest_lock(math.radians(self.angles[1]), self.order))))

    @property
    def lock_distance(self) -> float:
        return abs(self.angles[1] - self.lock_angle)

    @property
    def lock_sign(self) -> int:
        """Returns 1 if the outer angles add at the nearest lock, and −1 if they subtract."""
        if self.order[0] == self.order[2]:
            return 1 if self.lock_angle % 360 == 0 else -1
        cyclic = (self.order in "XYZXY") != self.extrinsic
        return 1 if (self.lock_angle % 360 == 90) == cyclic else -1

    def with_euler(self, angles: Iterable[float], order: str | None = None, extrinsic: bool | None = None) -> Self:
        order = self.order if order is None else checked_order(order)
        extrinsic = self.extrinsic if extrinsic is None else extrinsic
        given = vector(angles)
        radians = _radians(given, "angles")
        return self._with(form="euler", order=order, extrinsic=extrinsic, angles=given)._following(
            quaternion_from_euler(radians, order, extrinsic=extrinsic),
            matrix_from_euler(radians, order, extrinsic=extrinsic),
        )

    def with_axis(self, axis: Iterable[float], angle: float) -> Self:
        given = vector(axis)
        quaternion = quaternion_from_axis_angle(given, _radians(angle, "angle"))
        return self._with(form="axis", axis=given, angle=float(angle))._following(quaternion)

    def with_polar(self, theta: float, phi: float, angle: float) -> Self:
        axis = exact(axis_from_polar(_radians(theta, "angle θ"), _radians(phi, "angle φ")))
        edited = self._with(form="polar", polar=(float(theta), float(phi)), axis=vector(axis), angle=float(angle))
        return edited._following(quaternion_from_axis_angle(axis, _radians(angle, "angle")))

    def with_quaternion(self, quaternion: Iterable[float]) -> Self:
        given = tuple(float(part) for part in quaternion)
        return self._with(form="quaternion", quaternion=given)._following(unit(given, "quaternion", 4))

    def with_matrix(self, matrix: ArrayLike) -> Self:
        # The other forms follow from the rows that are kept, so that a file's rows give them again.
        rotation = exact(as_rotation(matrix))
        return self._with(form="matrix")._following(quaternion_from_matrix(rotation), rotation)

    def in_order(self, order: str, extrinsic: bool) -> Self:
        """The same pose, with angles solved for another order or reading."""
        order = checked_order(order)
        if (order, extrinsic) == (self.order, self.extrinsic):
            return self
        angles = exact_degrees(euler_from_matrix(self.matrix, order, extrinsic=extrinsic))
        solved = self._with(order=order, extrinsic=extrinsic, angles=vector(angles))
        return solved.with_euler(angles) if self.form == "euler" else solved

    def afresh(self) -> "Rotation":
        """The identity in this order and reading: the start for a rotation that has nothing to do with this one."""
        return Rotation(order=self.order, extrinsic=self.extrinsic)

    def _following(self, quaternion: Array, matrix: Array | None = None) -> Self:
        """Returns the rotation with every form but the edited one derived."""
        matrix = exact(matrix_from_quaternion(quaternion) if matrix is None else matrix)
        quaternion = exact(quaternion)
        axis, angle = (self.axis, self.angle) if self.form in ("axis", "polar") else self._axis_angle(quaternion)
        return self._with(
            rows=tuple(map(tuple, matrix.tolist())),
            angles=self.angles if self.form == "euler" else self._angles(matrix),
            axis=axis,
            angle=angle,
            polar=self.polar if self.form == "polar" else self._polar(axis),
            quaternion=self.quaternion if self.form == "quaternion" else tuple(quaternion.tolist()),
        )

    def _angles(self, matrix: Array) -> Vector:
        near = np.radians(self.angles) if any(self.angles) else None
        angles = exact_degrees(euler_from_matrix(matrix, self.order, extrinsic=self.extrinsic, near=near))
        # ±180° is one angle but two ends of a slider, and a free angle has made a round trip through radians.
        return vector(
            old if abs(math.remainder(new - old, 360)) < 1e-13 else new
            for new, old in zip(angles.tolist(), self.angles, strict=True)
        )

    def _axis_angle(self, quaternion: Array) -> tuple[Vector, float]:
        axis, radians = axis_angle_from_quaternion(quaternion if quaternion[0] >= 0 else -quaternion)
        angle = float(exact_degrees(radians))
        if angle == 0:
            return self.axis, 0.0
        # (r, a) and (−r, −a) are one turn. The angle goes negative only to spare the axis a sudden flip.
        if self.angle != 0 and axis @ self.unit_axis < -0.9:
            axis, angle = -axis, -angle
        return vector(exact(axis)), angle

    def _polar(self, axis: Vector) -> tuple[float, float]:
        theta, phi = exact_degrees(polar_from_axis(np.array(axis))).tolist()
        return theta if axis[0] or axis[1] else self.polar[0], phi


def edited_near(edit: Callable[[Rotation], Rotation], **previous: Any) -> Rotation:
    """Applies a `with_` method as if the fields had held these values, which choose among equal solutions."""
    return edit(Rotation()._with(**previous))
