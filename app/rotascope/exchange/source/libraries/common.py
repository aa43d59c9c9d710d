"""What many libraries have under different names."""

from collections.abc import Callable, Iterable

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.numbers import Number, calculate, faulty, value_of
from rotascope.exchange.source.running.poses import role_of
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import (
    POINTER,
    Function,
    Grid,
    Kind,
    Quaternion,
    Thing,
    Unknown,
    Value,
    computed,
)

W_LAST = [1, 2, 3, 0]
"""Picks x, y, z, w from a quaternion's cells."""
W_FIRST = [3, 0, 1, 2]
LOOK_STARTS = (0, 0, 5, 0, 0, 0, 0, 1, 0)
"""Where an eye, a target and up start that the text never gives."""
Z_AXIS, NO_SCALE, SOME_RADIANS = (0, 0, 1), (1, 1, 1), 0.5
_ELEMENTWISE = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}


def components(letters: str) -> dict[str, Function]:
    """Members such as `x`, for the cells in this order."""
    return {letter: _component(place) for place, letter in enumerate(letters)}


def _component(place: int) -> Function:
    return lambda call: call.owner.view(call.owner.kind, lambda places: places.flat[place])


def index(call: Call, place: int = 0) -> int:
    """An index that can't count from the end."""
    if (whole := call.whole(call[place])) < 0:
        raise InputError("The index is negative.")
    return whole


def element(call: Call) -> Grid:
    return call.owner.view(call.owner.kind, lambda places: places[index(call)])


def by_columns(call: Call) -> Grid:
    """One of a matrix's numbers, counted down each column."""
    return call.owner.view(call.owner.kind, lambda places: places.T.flat[index(call)])


def pointer_to(grid: Grid) -> Grid:
    return grid.view(POINTER, lambda places: places)


def itself(call: Call) -> Value:
    return call.owner


def cloned(call: Call) -> Value:
    return call.owner.copy(call.line)


def changing(content: Callable[[Call], Cells | Product]) -> Function:
    """A method that gives its owner new content, and returns the owner."""
    return lambda call: call.owner.put(content(call), call.line)


def becoming(result: Function) -> Function:
    """A method that makes its owner equal to what another gives, and returns the owner."""
    return lambda call: call.owner.take(result(call), call.line)


def normalised(call: Call) -> Grid:
    if isinstance(call.owner, Quaternion):
        return call.owner.normalised(call.line)
    return Grid(call.owner.kind, algebra.normalised(call.owner.cells))


def not_followed(call: Call) -> Unknown:
    """A method that changes nothing, and whose result is unknown."""
    call.ignore_arguments()
    return computed(call.state.refusal(f"What {call.name} gives isn't followed. Write its value out."))


def own_product(call: Call) -> Product:
    return call.owner.product(call.line)


def constant_vector(kind: Kind, numbers: Iterable[float]) -> Function:
    cells = cells_of(numbers)
    return lambda _: Grid(kind, cells)


def never_set(kind: Kind, *shape: int, holder: type[Grid] = Grid) -> Function:
    """A variable whose numbers are whatever was in memory."""

    def blank(call: Call) -> Grid:
        fault = call.state.refusal(f"{quoted(call.name)} is declared here, and not all of it is given a value.")
        return holder(kind, np.full(shape, faulty(fault), dtype=object))

    return blank


def operand(call: Call, place: int) -> Cells | Number:
    """One side of an operator. A name with no value is a vector beside a vector's + or −, and otherwise a number."""
    value, other = call[place], call.peek(1 - place)
    if isinstance(value, Unknown) and isinstance(other, Grid):
        if other.is_pose:
            raise call.state.why_unknown(value)
        if other.shape == (3,) and call.name in ("+", "-"):
            return call.state.vector(value)
    return value.cells if isinstance(value, Grid) else call.nested(value)[()]


def elementwise(call: Call, sign: str = "") -> Cells:
    if (sign := sign or call.name) not in _ELEMENTWISE:
        raise InputError(f"The operator {sign} can't be followed here. Write its result out.")
    left, right = (np.asarray(operand(call, place), dtype=object) for place in (0, 1))
    return _ELEMENTWISE[sign](left, right)


def matrix_product(call: Call, kind: Kind) -> Value:
    """Of an operator's two sides, which may be matrices or vectors."""
    is_square = [isinstance(side, Grid) and side.shape in ((3, 3), (4, 4)) for side in (call.peek(0), call.peek(1))]
    if any(is_square) and isinstance(call.peek(is_square.index(True) ^ 1), Unknown):
        size = call.peek(is_square.index(True)).shape[0]
        return Grid(kind, call.times(call.matrix(0), call.matrix(1)), size)
    if all(is_square) and call[0].shape == call[1].shape:
        return Grid(kind, call.times(call.matrix(0), call.matrix(1)), call[0].shape[0])
    left, right = (call.nested(side) for side in call)
    result = left @ right
    return Grid(kind, result) if isinstance(result, np.ndarray) else result


def square(kind: Kind, product: Product, like: Value) -> Grid:
    """A matrix of the same size as another."""
    if not isinstance(like, Grid) or like.shape not in ((3, 3), (4, 4)):
        raise InputError("A 3×3 or 4×4 matrix is needed here.")
    return Grid(kind, product, like.shape[0])


def turned_vector(call: Call, rotation: Thing, vector: Cells) -> Cells:
    return rotation.product(call.line).cells[:3, :3] @ vector


def quaternion_operation(call: Call, vector: Kind) -> Value:
    """A quaternion times a quaternion or a vector."""
    left, right = call
    if call.name in ("*", "@") and isinstance(left, Quaternion) and isinstance(right, Quaternion):
        return left.times(right, call.line, call.is_onto_right)
    if call.name in ("*", "@") and isinstance(left, Quaternion) and type(right) is Grid and right.shape == (3,):
        return Grid(vector, turned_vector(call, left, right.cells))
    unknown = next((side for side in (left, right) if isinstance(side, Unknown)), None)
    raise call.state.why_unknown(unknown) if unknown else InputError("This arithmetic on a quaternion isn't followed.")


def columns(call: Call, size: int = 4) -> Cells:
    """The arguments as a matrix that is listed column by column."""
    return call.numbers(size * size).reshape(size, size).T


def move(call: Call) -> Product:
    return call.step("move", call.numbers(3))


def scale(call: Call) -> Product:
    return call.step("scale", call.numbers(3, starts=NO_SCALE))


def angle_then_axis(call: Call) -> tuple[Cells, Number]:
    """The axis and the angle in radians."""
    if isinstance(call.peek(0), Thing):
        raise InputError(f"{call.name} takes the angle first, and then the axis.")
    numbers = call.numbers(4, starts=(SOME_RADIANS, *Z_AXIS))
    return numbers[1:], numbers[0]


def turn_about(letter: str, place: int = 0) -> Callable[[Call], Product]:
    return lambda call: call.turns(letter, cells_of([call.number(place, SOME_RADIANS)]))


def look_at(call: Call) -> Product:
    eye, target, up = call.numbers(9, starts=LOOK_STARTS).reshape(3, 3)
    return products.look_at(eye, target, up, call.line)


def lens(call: Call, kind: str, numbers: Cells, zero_to_one: bool = False) -> Product:
    call.state.zero_to_one |= zero_to_one
    return products.lens(kind, list(numbers), call.line, zero_to_one)


def perspective_in_radians(call: Call, numbers: Cells, zero_to_one: bool = False) -> Product:
    fovy = value_of(numbers[0])
    if np.pi <= fovy < 180:
        advice = f"write glm::radians({fovy!r}f)" if call.state.language == "c" else f"convert {fovy:g} to radians"
        raise InputError(f"The field of view must be between 0° and 180°. {call.name} takes radians: {advice}.")
    return lens(call, "perspective", cells_of((calculate("degrees", numbers[0]), *numbers[1:])), zero_to_one)


def perspective(call: Call, zero_to_one: bool = False) -> Product:
    return perspective_in_radians(call, call.numbers(4, starts=(0.8, 1.5, 0.1, 100)), zero_to_one)


def taken_as(state: State, unknown: Unknown, grid: Grid) -> Grid:
    """Makes a name that the text never declares stand for a matrix or a quaternion."""
    unknown.stands_for = grid
    grid.role = role_of(unknown.name)
    state.poses.keep(unknown, unknown.name, grid, state.line)
    return grid


def destination(call: Call, place: int, kind: Kind, is_read: bool = False) -> Grid:
    """The matrix that a call writes its result into."""
    value = call[place]
    if isinstance(value, Unknown) and value.name and not value.fault:
        if is_read:
            call.state.note(f"{quoted(value.name)} has no value before this line, so it starts as the identity.")
        return taken_as(call.state, value, Grid(kind, IDENTITY))
    return call.thing(place, Grid)


def looking_along(forward: Cells, up: Cells, line: int) -> Product:
    return products.from_cells(algebra.aimed(forward, up), line)
