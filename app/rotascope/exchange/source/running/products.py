"""A 4×4 matrix together with the steps that make it, so that arithmetic on matrices keeps the steps."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Literal, NamedTuple

import numpy as np

from rotascope.core.expression import Operation
from rotascope.core.matrix import ROUNDING, as_rotation
from rotascope.core.quaternion import quaternion_from_matrix
from rotascope.errors import InputError
from rotascope.exchange.source.program import check_count
from rotascope.exchange.source.running import algebra
from rotascope.exchange.source.running.algebra import Cells, cells_of, following_cells, padded, values_of
from rotascope.exchange.source.running.numbers import (
    Number,
    Tracked,
    as_float,
    calculate,
    checked,
    fault_in,
    value_of,
    with_remark,
)
from rotascope.scene.viewer import LENSES, Lens

Role = Literal["model", "view", "lens"]


class Factor(NamedTuple):
    kind: str
    """A kind of step, a kind of lens, or "look". A "matrix" has all 16 numbers, by rows."""
    numbers: tuple[Number, ...]
    line: int
    world: bool = False
    role: Role = "model"
    zero_to_one: bool = False
    name: str = ""
    """A frame's."""

    @property
    def cells(self) -> Cells:
        numbers = cells_of(self.numbers)
        match self.kind:
            case "rotate":
                return padded(algebra.turn_matrix(numbers[:3], numbers[3]))
            case "quat":
                return padded(algebra.quaternion_matrix(numbers))
            case "move":
                return padded(np.column_stack([algebra.identity(3), numbers]))
            case "scale":
                return padded(algebra.identity(3) * numbers)
            case "matrix":
                return numbers.reshape(4, 4)
            case "look":
                return algebra.look_at_matrix(*numbers.reshape(3, 3))
        return algebra.lens_matrix(self.kind, self.numbers, self.zero_to_one)


@dataclass(frozen=True, eq=False)
class Product:
    factors: tuple[Factor, ...] = ()
    cells: Cells = field(default_factory=algebra.identity)

    def __post_init__(self) -> None:
        check_count(len(self.factors))

    @property
    def has_camera(self) -> bool:
        return any(factor.role != "model" for factor in self.factors)

    def times(self, right: "Product") -> "Product":
        if not self.factors or not right.factors:
            return self if self.factors else right
        left = self.local_factors if right.has_camera else self.factors
        return Product(left + right.local_factors, self.cells @ right.cells)

    def after(self, left: "Product") -> "Product":
        """left·self, with the left one's steps as steps about the world's axes."""
        if self.has_camera or left.has_camera:
            return left.times(self)
        world = (factor._replace(world=True) for factor in reversed(left.local_factors))
        return Product((*self.factors, *world), left.cells @ self.cells)

    def inverted(self, line: int) -> "Product":
        """The inverse of a View matrix is the camera's pose, and so a model's matrix."""
        cells = algebra.inverse(self.cells)
        if not algebra.is_affine(self.cells) or any(factor.kind in LENSES for factor in self.factors):
            return Product((Factor("matrix", tuple(cells.flat), line),), cells)
        plain = (_as_step(factor)._replace(role="model") for factor in self.factors)
        return Product((*plain, Factor("invert", (), line)), cells)

    def transposed(self, line: int) -> "Product":
        if self.factors and all(factor.kind in ("rotate", "quat", "invert") for factor in self.factors):
            return Product(self.inverted(line).factors, self.cells.T)
        return from_cells(self.cells.T, line)

    def linear(self, line: int) -> "Product":
        """The top left 3×3 alone."""
        cells = padded(self.cells[:3, :3])
        if any(factor.kind in LENSES or not _is_affine_step(factor) for factor in self.factors):
            return from_cells(cells, line)
        kept = (_without_move(_as_step(factor)) for factor in self.factors if factor.kind != "move")
        acting = (factor for factor in kept if factor.numbers != tuple(IDENTITY.cells.flat))
        return Product(tuple(factor._replace(role="model") for factor in acting), cells)

    def with_position(self, position: Iterable[Number], line: int) -> "Product":
        """With another last column. The matrix must be affine."""
        position = list(position)
        linear = self.linear(line)
        return move(position, line).times(linear) if any(part != 0 for part in position) else linear

    def in_role(self, role: Role) -> "Product":
        """All of it as a part of the View matrix, or of the projection."""
        if all(factor.role == role for factor in self.factors):
            return self
        if role == "view" and any(factor.role == "lens" for factor in self.factors):
            return self
        return Product(tuple(factor._replace(role=role) for factor in self.local_factors), self.cells)

    @property
    def local_factors(self) -> tuple[Factor, ...]:
        """The same product from factors that all multiply on the right, with no `world` and no `invert`."""
        factors: list[Factor] = []
        for factor in self.factors:
            if factor.kind == "invert":
                factors = [_undone(each) for each in reversed(factors)]
            elif factor.world:
                factors.insert(0, factor._replace(world=False))
            else:
                factors.append(factor)
        return tuple(factors)

    def as_turn(self, line: int) -> tuple["Product", Cells]:
        """The rotation in the top left 3×3, and its quaternion."""
        linear = self.linear(line)
        if all(factor.kind in ("rotate", "quat", "invert") for factor in linear.factors):
            parts = map(_quaternion_of, linear.local_factors)
            return linear, reduce(algebra.quaternion_product, parts, cells_of((1, 0, 0, 0)))
        values = values_of(linear.cells[:3, :3])
        if not is_rotation(linear.cells, ROUNDING):
            raise InputError("The matrix scales, mirrors or shears, and this call needs a rotation.")
        quaternion = following_cells(quaternion_from_matrix(as_rotation(values)), linear.cells)
        if not is_rotation(linear.cells, 1e-4):
            remark = f"Line {line}: The matrix is only nearly a rotation, and was taken as the nearest one."
            quaternion[0] = with_remark(quaternion[0], remark)
        return step("quat", quaternion, line), quaternion


IDENTITY = Product()


def product_of(factors: Iterable[Factor]) -> Product:
    """The factors must all multiply on the right."""
    factors = tuple(factors)
    return Product(factors, reduce(np.matmul, (factor.cells for factor in factors), algebra.identity()))


def step(kind: str, numbers: Iterable[Number], line: int, role: Role = "model") -> Product:
    factor = Factor(kind, tuple(map(as_float, numbers)), line, role=role)
    return Product((factor,), factor.cells)


def move(position: Iterable[Number], line: int) -> Product:
    return step("move", position, line)


def turn(axis: Iterable[Number], degrees: Number, line: int) -> Product:
    axis = list(axis)
    if not any(map(value_of, axis)):
        raise InputError("The axis is zero, so it has no direction to turn about. Make at least one part non-zero.")
    return step("rotate", (*axis, degrees), line)


def axis_named(letter: str) -> Cells:
    return algebra.identity(3)["XYZ".index(letter.upper())]


def turns(letters: str, degrees: Iterable[Number], line: int) -> Product:
    """The product of turns about these axes, from left to right."""
    parts = (turn(axis_named(letter), angle, line) for letter, angle in zip(letters, degrees, strict=True))
    return reduce(Product.times, parts, IDENTITY)


def composed(position: Cells, rotation: Product, scale: Cells, line: int) -> Product:
    """Move·rotation·scale, without a part that does nothing."""
    product = move(position, line).times(rotation) if any(position != 0) else rotation
    return product.times(step("scale", scale, line)) if any(scale != 1) else product


def look_at(eye: Cells, target: Cells, up: Cells, line: int) -> Product:
    return step("look", (*eye, *target, *up), line, "view")


def lens(kind: str, numbers: Sequence[Number], line: int, zero_to_one: bool = False) -> Product:
    values = checked(numbers)
    try:
        Lens(kind, tuple(values))
    except InputError as error:
        causes = [
            remark.partition(": ")[2] for number in numbers if isinstance(number, Tracked) for remark in number.remarks
        ]
        raise InputError(" ".join([str(error), *causes])) from None
    factor = Factor(kind, tuple(map(as_float, numbers)), line, role="lens", zero_to_one=zero_to_one)
    return Product((factor,), factor.cells)


def from_cells(cells: Cells, line: int) -> Product:
    """A 3×3, 3×4 or 4×4 matrix as one step. One that divides by the depth is a lens, whatever its name."""
    cells = padded(cells)
    if (cells == algebra.identity()).all():
        return IDENTITY
    if written_out := _written_turn(cells, line):
        return written_out
    is_lens = cells[3].tolist() in ([0, 0, -1, 0], [0, 0, 1, 0])
    return step("matrix", cells.flat, line, "lens" if is_lens else "model")


def _written_turn(cells: Cells, line: int) -> Product | None:
    """A turn about X, Y or Z that is written with the cosine and the sine of a named number, as that turn."""
    if (
        cells[3].tolist() != [0, 0, 0, 1]
        or fault_in(cells.flat)
        or any(getattr(cell, "hidden", ()) for cell in cells.flat)
    ):
        return None
    terms = [getattr(cell, "term", cell) for cell in cells[:3, :3].flat]
    for cell, letter in ((cells[1, 1], "X"), (cells[0, 0], "Y"), (cells[0, 0], "Z")):
        if not (isinstance(cell, Tracked) and isinstance(cell.term, Operation) and cell.term.function == "cos"):
            continue
        for radians in (math.acos(cell.value), -math.acos(cell.value)):
            angle = calculate("degrees", Tracked(radians, cell.term.operands[0], remarks=cell.remarks))
            rotation = turns(letter, [angle], line)
            is_same = [getattr(each, "term", each) for each in rotation.cells[:3, :3].flat] == terms
            if is_same and np.allclose(values_of(rotation.cells[:3, :3]), values_of(cells[:3, :3])):
                return Product(rotation.with_position(cells[:3, 3], line).factors, cells)
    return None


def is_rotation(cells: Cells, within: float = 1e-6) -> bool:
    linear = values_of(cells[:3, :3])
    return bool(np.abs(linear.T @ linear - np.eye(3)).max() <= within and np.linalg.det(linear) > 0)


def _as_step(factor: Factor) -> Factor:
    return factor._replace(kind="matrix", numbers=tuple(factor.cells.flat)) if factor.kind == "look" else factor


def _is_affine_step(factor: Factor) -> bool:
    return factor.kind != "matrix" or algebra.is_affine(factor.cells)


def _without_move(factor: Factor) -> Factor:
    return factor._replace(numbers=tuple(padded(factor.cells[:3, :3]).flat)) if factor.kind == "matrix" else factor


def _undone(factor: Factor) -> Factor:
    numbers = cells_of(factor.numbers)
    if factor.kind == "matrix":
        undone = algebra.inverse(factor.cells).ravel()
    elif factor.kind == "scale":
        undone = 1 / numbers
    else:
        undone = numbers * {"rotate": (1, 1, 1, -1), "quat": (1, -1, -1, -1), "move": (-1, -1, -1)}[factor.kind] + 0.0
    return factor._replace(numbers=tuple(undone))


def _quaternion_of(factor: Factor) -> Cells:
    numbers = cells_of(factor.numbers)
    return algebra.normalised(numbers) if factor.kind == "quat" else algebra.turn_quaternion(numbers[:3], numbers[3])
