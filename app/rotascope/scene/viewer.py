"""The camera under study in the Camera view, as gluLookAt and a projection call give it. Angles are degrees.

It has nothing to do with `Scene.camera`, from which the user looks at the picture.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.core.optics import Optics, is_invertible, optics_of, with_depth_from_zero
from rotascope.core.projection import frustum, look_at, ortho
from rotascope.errors import InputError
from rotascope.scene.limits import FARTHEST, checked_place
from rotascope.scene.rotation import Vector, exact, plain_numbers, vector

_BOX = ("left", "right", "bottom", "top", "near", "far")
LENSES = {"perspective": ("fovy", "aspect", "near", "far"), "frustum": _BOX, "ortho": _BOX}
"""The numbers of gluPerspective, glFrustum and glOrtho."""
LENS_SIZES = {**{kind: len(names) for kind, names in LENSES.items()}, "matrix": 16}
"""How many numbers each kind of lens has. A matrix's are listed row by row."""
STAND_INS = ("camera", "lens")
_TINY = 1e-12

EyeTargetUp = tuple[Vector, Vector, Vector]


@dataclass(frozen=True)
class Lens:
    kind: str = "perspective"
    values: tuple[float, ...] = (30.0, 1.5, 2.0, 5.0)
    zero_to_one: bool = False
    """Whether depth runs from 0 to 1, and not from −1. That changes a call's matrix, and where any matrix clips."""

    def __post_init__(self) -> None:
        if self.kind not in LENS_SIZES:
            raise InputError(f"Unknown lens {self.kind!r}. Use one of {', '.join(LENS_SIZES)}.")
        vars(self)["values"] = plain_numbers(self.values, f"{self.kind} lens", (LENS_SIZES[self.kind],))
        vars(self)["zero_to_one"] = bool(self.zero_to_one)
        if max(map(abs, self.values)) > FARTHEST:
            raise InputError(f"Keep the lens's numbers within ±{FARTHEST:,.0f}.")
        if self.kind == "matrix":
            matrix = np.reshape(self.values, (4, 4))
            _check_projection(matrix)
        else:
            self._check_call()
            matrix = (ortho if self.kind == "ortho" else frustum)(*self.box)
            if self.zero_to_one:
                matrix = with_depth_from_zero(matrix)
        vars(self)["_matrix"] = matrix + 0.0

    @classmethod
    def from_matrix(cls, matrix: ArrayLike, zero_to_one: bool = False) -> "Lens":
        """Any invertible 4×4 matrix, for column vectors."""
        rows = plain_numbers(matrix, "projection matrix", (4, 4))
        return cls("matrix", tuple(value for row in rows for value in row), zero_to_one)

    def _check_call(self) -> None:
        if self.kind != "ortho":
            for name, distance in zip(("near", "far"), self.values[-2:], strict=True):
                if distance <= 0:
                    raise InputError(
                        f"A perspective {name} plane must be in front of the eye: above 0, not {distance:g}."
                    )
                if distance < _TINY:
                    raise InputError(f"The {name} plane is too close to the eye to compute with. Move it beyond 1e-12.")
        if self.kind == "perspective":
            fovy, aspect = self.values[:2]
            if not 0 < fovy < 180:
                raise InputError(f"The field of view must be between 0° and 180°, not {fovy:g}°.")
            if aspect <= 0:
                hint = " Integer division gives 0 when the window is taller than it is wide." if aspect == 0 else ""
                raise InputError(f"The aspect is the picture's width over its height: above 0, not {aspect:g}.{hint}")
        box = self.box
        for size, low, high in (("width", 0, 1), ("height", 2, 3), ("depth", 4, 5)):
            if abs(box[high] - box[low]) < _TINY:
                raise InputError(f"The lens's box has no {size}: its {_BOX[low]} and {_BOX[high]} are equal.")

    @property
    def box(self) -> tuple[float, ...]:
        """A call's left, right, bottom and top on the near plane, and then its near and far. A matrix has none."""
        if self.kind == "matrix":
            raise InputError("A lens that is given as a matrix has no box.")
        if self.kind != "perspective":
            return self.values
        fovy, aspect, near, far = self.values
        top = near * math.tan(math.radians(fovy) / 2)
        return -top * aspect, top * aspect, -top, top, near, far

    @property
    def matrix(self) -> Array:
        return vars(self)["_matrix"].copy()

    @property
    def depth_range(self) -> tuple[float, float]:
        """NDC's z at the near plane and at the far one."""
        return (0.0 if self.zero_to_one else -1.0), 1.0

    @cached_property
    def optics(self) -> Optics | None:
        """The frustum or the box that the lens amounts to, if it amounts to either."""
        if self.kind == "matrix":
            return optics_of(self.matrix, self.zero_to_one)
        left, right, bottom, top, near, far = self.box
        if self.kind == "ortho":
            return Optics(False, left, right, bottom, top, near, far)
        return Optics(True, left / near, right / near, bottom / near, top / near, near, far)


def _check_projection(matrix: Array) -> None:
    if not is_invertible(np.where(np.abs(matrix) < _TINY, 0, matrix)):
        raise InputError(
            "The projection matrix has no inverse: it flattens space, so it is no lens. Look for a row or a column "
            "of zeros."
        )


@dataclass(frozen=True)
class Viewer:
    eye: Vector = (-1.5, 1.5, 3.0)
    target: Vector = (0.0, 0.0, 0.0)
    up: Vector = (0.0, 1.0, 0.0)
    lens: Lens = Lens()
    stand_ins: frozenset[str] = frozenset()
    """Which of "camera" and "lens" are Rotascope's own, because the text that gave the rest didn't set them."""

    def __post_init__(self) -> None:
        for name in ("eye", "target", "up"):
            vars(self)[name] = checked_place(getattr(self, name), name)
        vars(self)["stand_ins"] = frozenset(self.stand_ins)
        if not self.stand_ins.issubset(STAND_INS):
            raise InputError(f"Only these can be stand-ins: {', '.join(STAND_INS)}.")
        vars(self)["_view"] = exact(look_at(self.eye, self.target, self.up))

    @property
    def view(self) -> Array:
        """The 4×4 View matrix."""
        return vars(self)["_view"].copy()


def usual_viewer(tool: Convention, position: Array) -> Viewer:
    """Looks at a model in that position from its front right, upright in the convention's world."""
    eye = np.clip(position + tool.basis @ Viewer.eye, -FARTHEST, FARTHEST)
    return Viewer(vector(eye), vector(eye - tool.basis @ Viewer.eye), vector(tool.basis[:, 1]))


def viewer_with(
    old: Viewer | None, look: EyeTargetUp | None, lens: Lens | None, tool: Convention, position: Array
) -> Viewer:
    """Returns a viewer with the given eye, target and up, or lens, or both. What is given is no stand-in.

    A lens that nobody chose is fitted round the target.
    """
    viewer = old or usual_viewer(tool, position)
    if look:
        is_unchosen = viewer.lens.values in (Lens.values, _lens_round_target(viewer).values)
        viewer = Viewer(*look, viewer.lens, viewer.stand_ins - {"camera"})
        if is_unchosen:
            viewer = replace(viewer, lens=_lens_round_target(viewer))
    if lens:
        viewer = replace(viewer, lens=lens, stand_ins=viewer.stand_ins - {"lens"})
    return viewer


def viewer_from_text(
    old: Viewer | None, look: EyeTargetUp | None, lens: Lens | None, tool: Convention, position: Array
) -> Viewer:
    """Like `viewer_with`, and records the part that the text doesn't set as a stand-in."""
    missing = frozenset(name for name, part in zip(STAND_INS, (look, lens), strict=True) if part is None)
    return replace(viewer_with(old, look, lens, tool, position), stand_ins=missing)


def _lens_round_target(viewer: Viewer) -> Lens:
    distance = math.dist(viewer.eye, viewer.target)
    reach = max(2, distance / 4)
    near = min(max(distance - reach, distance / 4, 1e-9), FARTHEST / 2)
    far = min(distance + reach, FARTHEST)
    return Lens("perspective", (*Lens.values[:2], float(f"{near:.2g}"), float(f"{far:.2g}")), viewer.lens.zero_to_one)
