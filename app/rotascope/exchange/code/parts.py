"""What the code formats share: a scene as steps or as a matrix, and the spelling of numbers."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from rotascope.core.arrays import Array
from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.core.expression import Term
from rotascope.core.expression_writer import exact_text
from rotascope.scene.rotation import Rotation, Vector, vector
from rotascope.scene.scene import Scene

Spelling = Callable[[Any], str]
"""Writes a number. A chain's also writes an expression."""


class PosePart(NamedTuple):
    """A turn in degrees about a unit vector or, without an angle, a move by the vector."""

    along: Vector
    angle: float | None = None


def turns(rotation: Rotation) -> list[tuple[Vector, float]]:
    """Axes and angles from left to right: three for Euler angles, one for any other form."""
    if rotation.form != "euler":
        return [(vector(rotation.unit_axis), rotation.angle)]
    return [(vector(axis == part for part in range(3)), rotation.angles[place]) for axis, place in rotation.factors]


def steps(scene: Scene) -> list[PosePart]:
    """The factors of the model matrix from left to right, without moves by zero."""
    before = [PosePart(move) for move in (scene.translation, scene.pivot) if any(move)]
    after = [PosePart(vector(-part for part in scene.pivot))] if any(scene.pivot) else []
    return [*before, *(PosePart(*turn) for turn in turns(scene.rotation)), *after]


def offset(scene: Scene) -> Vector | None:
    """The model matrix's last column, which holds the pivot's effect too, or None if it is zero."""
    column = vector(scene.transform[:3, 3])
    return column if any(column) else None


def smallest_matrix(scene: Scene) -> Array:
    return scene.transform if offset(scene) else scene.rotation.matrix


def product_and_xyz(rotation: Rotation) -> tuple[str, Vector] | None:
    """The product's letters and the angles about X, Y and Z, if the user gave Euler angles about three axes."""
    if rotation.form != "euler" or rotation.order not in THREE_AXIS_ORDERS:
        return None
    about = vector(rotation.angles[rotation.order.index(letter)] for letter in "XYZ")
    return rotation.order[::-1] if rotation.extrinsic else rotation.order, about


def xyzw(rotation: Rotation) -> list[float]:
    w, x, y, z = rotation.unit_quaternion.tolist()
    return [x, y, z, w]


def single(value: float) -> str:
    """Enough digits for a float32, always with a point or an exponent."""
    return repr(float(f"{value:.9g}") + 0.0)


def decimals(digits: int) -> Spelling:
    """Writes a number with at most this many decimals, without trailing zeros."""
    return lambda value: f"{value:z.{digits}f}".rstrip("0").rstrip(".") if digits else f"{value:z.0f}"


def c_float(value: float) -> str:
    return single(value) + "f"


def listed(values: Iterable[Term], spell: Spelling = exact_text) -> str:
    return ", ".join(map(spell, values))


def aligned(matrix: Array, spell: Spelling = exact_text, separator: str = ", ") -> list[str]:
    """One line for each row, with the columns lined up."""
    cells = [[spell(value) for value in row] for row in matrix.tolist()]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [separator.join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in cells]


def joined(lines: list[str], between: str, end: str, indent: str = "    ") -> list[str]:
    """Indented lines that each end with `between`, but for the last."""
    return [indent + line + (end if place == len(lines) else between) for place, line in enumerate(lines, 1)]
