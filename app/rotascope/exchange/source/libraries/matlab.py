"""MATLAB's matrices, and the rotations of its toolboxes. Every array has rows and columns, counted from 1."""

from collections.abc import Callable

import numpy as np

from rotascope.core.euler import ORDERS
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.basics import of_each
from rotascope.exchange.source.running import algebra, arithmetic, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import MOST_CELLS, Call, Library
from rotascope.exchange.source.running.numbers import Number, calculate, is_number
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Function, Grid, Kind, Quaternion, Unknown, Value, computed


def _matrix(cells: Cells) -> Value:
    if not 0 < cells.size <= MOST_CELLS:
        raise InputError("The array is empty, or holds more than a matrix does.")
    return cells.flat[0] if cells.size == 1 else Grid(_MATRIX, np.atleast_2d(cells))


def _range(call: Call, bounds: slice, last: int = 0) -> list[int]:
    start, stop = (_count(call, bound, last) for bound in (bounds.start, bounds.stop))
    step = 1 if bounds.step is None else call.whole(bounds.step)
    numbers = range(start, stop + (1 if step > 0 else -1), step)
    if numbers[MOST_CELLS:]:
        raise InputError("The range is too long to follow.")
    return list(numbers)


def _count(call: Call, value: Value, last: int) -> int:
    return last if isinstance(value, Unknown) and value.name == "end" else call.whole(value)


def _rows(call: Call) -> Value:
    def block(value: Value) -> Cells:
        return np.atleast_2d(cells_of(_range(call, value)) if isinstance(value, slice) else call.nested(value))

    if not len(call):
        raise InputError("The array is empty.")
    return _matrix(np.block([[block(value) for value in row.values] for row in call]))


def _positions(call: Call, value: Value, size: int) -> list[int]:
    if isinstance(value, slice):
        counts = list(range(1, size + 1)) if value.start is None else _range(call, value, size)
    else:
        counts = [_count(call, each, size) for each in (value.cells.flat if isinstance(value, Grid) else [value])]
    if not all(1 <= count <= size for count in counts):
        raise InputError("The index is outside the matrix. Growing a matrix isn't followed.")
    return [count - 1 for count in counts]


def _part(call: Call) -> Grid:
    def choose(places: Cells) -> Cells:
        if len(call) == 2:
            chosen = places[np.ix_(*(_positions(call, call[axis], places.shape[axis]) for axis in (0, 1)))]
        else:
            chosen = places.T.ravel()[_positions(call, call[0], places.size)]
            is_column = places.shape[1] == 1 or (isinstance(call[0], slice) and call[0].start is None)
            chosen = chosen[:, None] if is_column else chosen[None]
        return chosen.reshape(()) if chosen.size == 1 else chosen

    return call.owner.view(_MATRIX, choose)


def _inverse(call: Call, place: int = 0) -> Grid:
    return common.square(_MATRIX, call.matrix(place).inverted(call.line), call[place])


def _transposed(call: Call) -> Grid:
    return call.thing(0, Grid).view(_MATRIX, lambda places: places.T).copy(call.line)


def _operate(call: Call) -> Value:
    left, right = call
    sign, has_number = call.name, is_number(left) or is_number(right)
    if sign == "'":
        return _transposed(call)
    if sign == "*" and not has_number:
        product = common.matrix_product(call, _MATRIX)
        return product.cells.flat[0] if product.shape == (1, 1) else product
    if sign == "\\" or (sign == "/" and not is_number(right)):
        sides = (_inverse(call), right) if sign == "\\" else (left, _inverse(call, 1))
        return common.matrix_product(call.given(*sides), _MATRIX)
    if sign == "**":
        times = call.whole(right)
        base = call.matrix(0) if times >= 0 else call.matrix(0).inverted(call.line)
        power = IDENTITY
        for _ in range(min(abs(times), 201)):
            power = power.times(base)
        return common.square(_MATRIX, power, left)
    if sign == ".**":
        return of_each(lambda cell: calculate("pow", cell, call.number(1)))(call)
    return _matrix(common.elementwise(call, sign.removeprefix(".")))


def _filled(fill: Callable[..., np.ndarray]) -> Function:
    def make(call: Call) -> Value:
        height, width = ([call.whole(size) for size in call.numbers(1, 2)] * 2)[:2]
        if not (0 < height <= MOST_CELLS and 0 < width <= MOST_CELLS):
            raise InputError("The array is empty, or holds more than a matrix does.")
        return _matrix(fill(height, width).astype(object))

    return make


def _diag(call: Call) -> Value:
    numbers = call.numbers(3, 4)
    return _matrix(algebra.identity(len(numbers)) * numbers)


def _reshape(call: Call) -> Value:
    shape = [call.whole(size) for size in call.rest().numbers(2)]
    return _matrix(call.thing(0, Grid).cells.reshape(shape, order="F"))


def _cross(call: Call) -> Value:
    cells = algebra.cross(call.vector(0), call.vector(1))
    are_columns = all(isinstance(side, Grid) and side.shape == (3, 1) for side in call)
    return _matrix(cells[:, None] if are_columns else cells)


def _norm(call: Call) -> Value:
    if call.thing(0, Grid).is_pose:
        return computed(call.state.refusal("The norm of a matrix isn't followed."))
    return algebra.length(call[0].cells)


def _turn_in_degrees(letter: str) -> Function:
    def make(call: Call) -> Grid:
        call.state.note(f"{call.name} takes degrees, as MathWorks' does. Some toolboxes have one that takes radians.")
        return Grid(_MATRIX, products.turns(letter, [call.number(0, 30)], call.line), 3)

    return make


def _euler(call: Call) -> Product:
    letters = call.word(call.option(1, "", "ZYX")).upper()
    if letters not in ORDERS:
        raise InputError(f"{call.name} needs an order such as 'ZYX'.")
    return call.turns(letters, call.vector(0, start=(common.SOME_RADIANS,) * 3))


def _axis_angle(call: Call) -> Product:
    numbers = call.vector(0, 4)
    return call.turn(numbers[:3], numbers[3])


def _quaternion(call: Call) -> Product:
    return Quaternion(_MATRIX, call.vector(0, 4)).normalised(call.line).product(call.line)


def _linear(call: Call) -> Product:
    return call.matrix(0).linear(call.line)


def _sized(product: Callable[[Call], Product], size: int) -> Function:
    return lambda call: Grid(_MATRIX, product(call), size)


def _listed_transform(call: Call) -> Product:
    """makehgtform, which multiplies its transforms from left to right."""
    product, place = IDENTITY, 0
    while place < len(call):
        word, given = call.word(call[place]).lower(), call.given(call[place + 1])
        if word in ("xrotate", "yrotate", "zrotate"):
            factor = common.turn_about(word[0].upper())(given)
        elif word == "axisrotate":
            place += 1
            factor = call.turn(given.vector(0), call.number(place + 1))
        elif word == "scale":
            factors = given.numbers(1, 3)
            factor = call.step("scale", factors.repeat(3 // len(factors)))
        elif word == "translate":
            factor = common.move(given)
        else:
            raise InputError("makehgtform has a word here that Rotascope doesn't know.")
        product, place = product.times(factor), place + 2
    return product


def _of_degrees(name: str) -> Function:
    return of_each(lambda degrees: calculate(name, calculate("radians", degrees)))


def _modulo(call: Call) -> Number:
    number, divisor = call.number(0), call.number(1)
    return number - arithmetic.worked_out(call.state, "//", number, divisor) * divisor


_MATRIX: Kind = Kind("MATLAB's matrix", methods={"()": _part}, operate=_operate)
_ROTATIONS = {"eul": _euler, "axang": _axis_angle, "quat": _quaternion}
MATLAB = Library(
    "MATLAB",
    ("matlab",),
    (),
    {
        "rows[]": _rows,
        "eye": _filled(np.eye),
        "zeros": _filled(lambda *shape: np.zeros(shape)),
        "ones": _filled(lambda *shape: np.ones(shape)),
        "diag": _diag,
        **dict.fromkeys(("inv", "pinv"), _inverse),
        "transpose": _transposed,
        "reshape": _reshape,
        "cross": _cross,
        "dot": lambda call: call.vector(0) @ call.vector(1),
        "norm": _norm,
        "mod": _modulo,
        "rem": lambda call: calculate("fmod", call.number(0), call.number(1)),
        **{f"{name}d": _of_degrees(name) for name in ("sin", "cos", "tan")},
        **{f"rot{letter}": _turn_in_degrees(letter.upper()) for letter in "xyz"},
        **{f"{name}2rotm": _sized(rotation, 3) for name, rotation in _ROTATIONS.items()},
        **{f"{name}2tform": _sized(rotation, 4) for name, rotation in _ROTATIONS.items()},
        "rotm2tform": _sized(_linear, 4),
        "tform2rotm": _sized(_linear, 3),
        "trvec2tform": _sized(common.move, 4),
        "tform2trvec": lambda call: _matrix(call.matrix(0).cells[:3, 3]),
        "makehgtform": _sized(_listed_transform, 4),
    },
)
