"""What a variable can hold besides a number or a string: lists, vectors, matrices, quaternions and unknown objects."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Self, TypeAlias

import numpy as np

from rotascope.core.expression import evaluate, names_in
from rotascope.errors import InputError
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of, following_cells
from rotascope.exchange.source.running.numbers import Number, Tracked, checked, faulty, with_remark
from rotascope.exchange.source.running.products import Factor, Product, Role

if TYPE_CHECKING:
    from rotascope.exchange.source.running.calls import Call

Value: TypeAlias = Any
Function: TypeAlias = Callable[["Call"], Value]
MATRIX_SHAPES = ((3, 3), (3, 4), (4, 4))
_ROUNDED = 1e-3
"""How far from 1 a length may be that was meant to be 1, and typed with three decimals."""


@dataclass(eq=False)
class Kind:
    """A library's type."""

    name: str
    make: Function | None = None
    """Its constructor, which also converts what is assigned to a variable of the type."""
    blank: Function | None = None
    """What a variable of the type holds before it is given a value."""
    methods: dict[str, Function] = field(default_factory=dict)
    """Indexing is the method "[]" or "()". What gives a view of cells can be assigned to as well."""
    getters: dict[str, Function] = field(default_factory=dict)
    setters: dict[str, Function] = field(default_factory=dict)
    operate: Function | None = None
    """Is given an operator as the call's name, and its two sides as the arguments."""
    is_shared: bool = False
    """True if passing it on doesn't copy it, even in a language that copies values, and `*=` makes a new one."""
    keeps_views: bool = False
    """True if a variable that is declared `auto` stays a view of another's cells."""


POINTER = Kind("pointer", is_shared=True)
"""The address of a matrix, which can be passed on and not indexed."""


class Thing:
    """A value that can change, and that several names may share."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        self.whole: Thing | None = None
        """What it is a part of, and changes with."""
        self.version = 0
        self.ancestry = 0
        """A bit for each named pose that it was made from. See `Poses`."""
        self.role: Role = "model"
        self.remark = ""
        """A note for the user, if the code uses it as it now is."""

    @property
    def root(self) -> "Thing":
        return self.whole.root if self.whole else self

    @property
    def is_pose(self) -> bool:
        return False

    def product(self, line: int) -> Product:
        raise InputError(f"A {self.kind.name} is used here as a matrix, and isn't one.")

    @property
    def known_factors(self) -> tuple[Factor, ...]:
        """Its steps, if it was made from any."""
        return ()

    def spoil(self, fault: InputError) -> None:
        """Something that isn't followed may have changed it."""
        raise fault

    def changed(self) -> None:
        self.root.version += 1

    def copy(self, line: int) -> Self:
        return self


class Items(Thing):
    """A list, a tuple or an array of the language itself."""

    def __init__(self, kind: Kind, values: Iterable[Value]) -> None:
        super().__init__(kind)
        self.stored = list(values)
        self.fault: InputError | None = None
        self.is_stack = False
        """True if its pushes and pops are steps of the chain."""

    @property
    def values(self) -> list[Value]:
        if self.fault:
            raise self.fault
        return self.stored

    def spoil(self, fault: InputError) -> None:
        self.fault = fault

    def copy(self, line: int) -> Self:
        twin = type(self)(self.kind, (each.copy(line) if isinstance(each, Grid) else each for each in self.stored))
        twin.fault = self.fault
        return twin


class Grid(Thing):
    """A vector or a matrix of any library. A matrix's cells are by rows, however the library stores them."""

    def __init__(self, kind: Kind, content: Cells | Product, size: int = 4) -> None:
        """`size` says how much of a product it holds."""
        super().__init__(kind)
        self._cells = content.cells[:size, :size] if isinstance(content, Product) else content
        self._product = content if isinstance(content, Product) else None
        self._base: Grid | None = None
        self._places = np.arange(self._cells.size).reshape(self._cells.shape)
        self.watchers: list[Callable[[], None]] = []
        """Each is called after every change."""
        self.is_whole = False
        """True for an array of whole numbers, which drops the fraction of what is put in it."""

    @property
    def shape(self) -> tuple[int, ...]:
        return self._places.shape

    @property
    def cells(self) -> Cells:
        return self._base.cells.ravel()[self._places] if self._base else self._cells

    @property
    def is_pose(self) -> bool:
        return self.shape in MATRIX_SHAPES

    @property
    def known_factors(self) -> tuple[Factor, ...]:
        return self.product(0).factors if self._product else ()

    @property
    def is_view(self) -> bool:
        return self._base is not None

    def product(self, line: int) -> Product:
        if not self.is_pose:
            return super().product(line)
        base = self._base
        if base and base.shape in MATRIX_SHAPES:
            if np.array_equal(self._places, base._places):
                return base.product(line)
            if np.array_equal(self._places, base._places[:3, :3]):
                return base.product(line).linear(line)
            if np.array_equal(self._places, base._places.T):
                return base.product(line).transposed(line)
        if base:
            return products.from_cells(self.cells, line)
        # Its steps are remembered, so that the chain sees the same ones each time.
        self._product = self._product or products.from_cells(self.cells, line)
        return self._product if self.role == "model" else self._product.in_role(self.role)

    def view(self, kind: Kind, choose: Callable[[Cells], Any]) -> "Grid":
        """The cells that `choose` picks from an array of this shape. Changing them changes this one."""
        part = Grid(kind, np.empty(0, dtype=object))
        try:
            part._places = np.asarray(choose(self._places))
        except (IndexError, ValueError):
            raise InputError(f"This reaches outside the {'×'.join(map(str, self.shape))} numbers.") from None
        part.whole = part._base = self._base or self
        part.is_whole, part.role = self.is_whole, self.role
        return part

    def put(self, content: Cells | Product | Number, line: int) -> Self:
        """Replaces all its cells."""
        product = content if isinstance(content, Product) else None
        if product and len(self.shape) != 2:
            raise InputError("A matrix can't be put in a vector.")
        cells = product.cells[: self.shape[0], : self.shape[1]] if product else np.asarray(content, dtype=object)
        try:
            cells = np.broadcast_to(cells, self.shape)
        except ValueError:
            raise InputError(f"{cells.size} numbers don't fit in a place for {self._places.size}.") from None
        if self._base:
            self._base._put_part(self._places, cells, product, line)
        else:
            self._set(cells, product if self.shape != (3, 3) or not product else product.linear(line))
        return self

    def take(self, other: "Grid", line: int) -> Self:
        """Becomes equal to another."""
        is_matrix = other.is_pose and other.shape == self.shape and len(self.shape) == 2
        return self.put(other.product(line) if is_matrix else other.cells, line)

    def _put_part(self, places: Cells, cells: Cells, product: Product | None, line: int) -> None:
        new = self._cells.flatten()
        new[places.ravel()] = cells.ravel()
        new = new.reshape(self.shape)
        steps = product if np.array_equal(places, self._places) else None
        if not steps and self.shape == (4, 4) and new[3].tolist() == self._cells[3].tolist() == [0, 0, 0, 1]:
            if product and np.array_equal(places, self._places[:3, :3]):
                steps = product.with_position(new[:3, 3], line)
            elif (places % 4 == 3).all() and not self.product(line).has_camera:
                steps = self.product(line).with_position(new[:3, 3], line)
        self._set(new, steps)

    def _set(self, cells: Cells, product: Product | None) -> None:
        self._cells, self._product, self.remark = cells, product, ""
        self.changed()
        for watcher in self.watchers:
            watcher()

    def spoil(self, fault: InputError) -> None:
        self.put(faulty(fault), 0)

    def copy(self, line: int) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        Grid.__init__(twin, self.kind, self.cells)
        twin.is_whole, twin.ancestry, twin.remark = self.is_whole, self.ancestry | self.root.ancestry, self.remark
        if self.is_pose and (self._product or self._base or self.role != "model") and len(self.shape) == 2:
            twin._product = self.product(line)
        elif not self._base:
            twin._product = self._product
        return twin


class Quaternion(Grid):
    """Its cells are w, x, y and z. One that was made from turns keeps them as its steps."""

    def __init__(self, kind: Kind, content: Cells | Product, line: int = 0) -> None:
        turn, cells = content.as_turn(line) if isinstance(content, Product) else (None, content)
        super().__init__(kind, cells)
        self._product = turn

    @property
    def is_pose(self) -> bool:
        return True

    def product(self, line: int) -> Product:
        if self._product is None:
            cells = unit_length(self.cells, "quaternion", self.kind.name, line)
            self._product = products.IDENTITY if cells.tolist() == [1, 0, 0, 0] else products.step("quat", cells, line)
        return self._product

    def put(self, content: Cells | Product | Number, line: int) -> Self:
        if not isinstance(content, Product):
            return super().put(content, line)
        turn, cells = content.as_turn(line)
        self._set(cells, turn)
        return self

    def take(self, other: Grid, line: int) -> Self:
        self._set(other.cells, other._product)
        return self

    def times(self, right: "Quaternion", line: int, is_world: bool = False) -> "Quaternion":
        result = Quaternion(self.kind, algebra.quaternion_product(self.cells, right.cells))
        if self._is_turn and right._is_turn:
            left_steps, right_steps = self.product(line), right.product(line)
            result._product = right_steps.after(left_steps) if is_world else left_steps.times(right_steps)
        return result

    def conjugate(self, line: int) -> "Quaternion":
        result = Quaternion(self.kind, self.cells * cells_of((1, -1, -1, -1)))
        result._product = self.product(line).inverted(line) if self._is_turn else None
        return result

    def inverse(self, line: int) -> "Quaternion":
        conjugate = self.conjugate(line)
        return conjugate if self._is_turn else Quaternion(self.kind, conjugate.cells / (self.cells @ self.cells))

    def normalised(self, line: int) -> "Quaternion":
        if not any(checked(self.cells)):
            raise InputError("The quaternion is zero, so it is no rotation.")
        result = Quaternion(self.kind, algebra.normalised(self.cells))
        result._product = self._product or products.step("quat", self.cells, line)
        return result

    @property
    def _is_turn(self) -> bool:
        return self._product is not None or abs(checked([algebra.length(self.cells)])[0] - 1) <= _ROUNDED


class Angles(Grid):
    """Euler angles in radians, about X, Y and Z."""

    def __init__(self, kind: Kind, cells: Cells, order: str) -> None:
        super().__init__(kind, cells)
        self.order = order
        """The product's letters, from left to right."""

    @property
    def is_pose(self) -> bool:
        return True

    def product(self, line: int) -> Product:
        about = dict(zip("XYZ", algebra.in_degrees(self.cells), strict=True))
        # A lone turn is one step, and any more are the three of Euler angles.
        turning = [letter for letter in self.order if about[letter] != 0]
        letters = self.order if len(turning) > 1 else "".join(turning)
        return products.turns(letters, [about[letter] for letter in letters], line)

    def take(self, other: Grid, line: int) -> Self:
        self.order = other.order if isinstance(other, Angles) else self.order
        return self.put(other.cells, line)


def unit_length(cells: Cells, what: str, user: str, line: int) -> Cells:
    """For a call that takes the length to be 1, and doesn't normalise. A slider mustn't change that length."""
    size = checked([algebra.length(cells)])[0]
    if abs(size - 1) > _ROUNDED:
        raise InputError(
            f"The {what} has length {size:.4g}, and {user} doesn't normalise it, so the result is no rotation. "
            "Normalise it first."
        )
    if _stays_unit(cells):
        return cells
    held = following_cells(algebra.values_of(cells), cells)
    if abs(size - 1) > 1e-5:
        held[0] = with_remark(held[0], f"Line {line}: The {what} has length {size:.6g}, and was normalised.")
    return held


def _stays_unit(cells: Cells) -> bool:
    """True for such as (cos t, sin t, 0). Two arbitrary numbers for each name stand for all that a slider can give."""
    terms = [cell.term if isinstance(cell, Tracked) else cell for cell in cells]
    for step in (0.137, -0.291):
        numbers = {name: 0.43 + step * place for place, name in enumerate(names_in(terms), 1)}
        try:
            if abs(math.hypot(*(evaluate(term, numbers) for term in terms)) - 1) > 1e-6:
                return False
        except InputError:
            return False
    return True


class Unknown:
    """What the text never gives: a variable or an object from elsewhere, or the result of a call that isn't known."""

    def __init__(self, name: str = "", fault: InputError | None = None) -> None:
        self.name = name
        """With its owners, as in `window.innerWidth`. A call's result has none until it is assigned."""
        self.fault = fault
        self.members: dict[str, Value] = {}
        self.start: Value = None
        """The value that it had when that was last known."""
        self.is_whole = False
        self.is_computed = False
        """True if the text determines it, in a way that isn't followed. It can't become a value then."""
        self.stands_for: Value = None
        """The number, vector or object that it has been taken for."""

    def member(self, name: str) -> Value:
        if name not in self.members:
            joined = self.name + name if name.startswith("[") else f"{self.name}.{name}"
            self.members[name] = Unknown(joined[-200:]) if self.name else computed(self.fault)
        return self.members[name]


def computed(fault: InputError | None) -> Unknown:
    unknown = Unknown(fault=fault)
    unknown.is_computed = True
    return unknown


def resolved(value: Value) -> Value:
    """What an unknown name has been taken for, and the number in a view of one cell."""
    if isinstance(value, Unknown) and value.stands_for is not None:
        return value.stands_for
    return value.cells if isinstance(value, Grid) and not value.shape else value
