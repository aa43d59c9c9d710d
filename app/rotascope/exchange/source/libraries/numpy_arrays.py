"""NumPy's arrays. NumPy itself slices and stacks the cells, so its rules need no repeating here."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common, glm
from rotascope.exchange.source.running import algebra, arithmetic
from rotascope.exchange.source.running.algebra import Cells, cells_of, following_cells, values_of
from rotascope.exchange.source.running.calls import MOST_CELLS, Call, Library
from rotascope.exchange.source.running.lists import listed, slice_of
from rotascope.exchange.source.running.numbers import calculate, is_number, is_whole
from rotascope.exchange.source.running.products import IDENTITY
from rotascope.exchange.source.running.things import Function, Grid, Items, Kind, Unknown, Value, resolved


def array(cells: Cells, whole: bool = False) -> Value:
    if np.ndim(cells) == 0:
        return np.asarray(cells, dtype=object)[()]
    if cells.ndim > 2 or not 0 < cells.size <= MOST_CELLS:
        raise InputError("The array is empty, or holds more than a matrix does.")
    grid = Grid(ARRAY, cells)
    grid.is_whole = whole
    return grid


def _are_whole(value: Value) -> bool:
    """Whether NumPy would make an array of whole numbers from it."""
    value = resolved(value)
    if isinstance(value, Items):
        return all(map(_are_whole, value.values))
    return value.is_whole if isinstance(value, Grid) else is_number(value) and is_whole(value)


def _cells(call: Call, value: Value) -> Cells:
    if isinstance(value, Unknown):
        raise call.state.why_unknown(value)
    if isinstance(value, Grid) and value.is_pose and value.kind in glm.MATRICES.values():
        raise InputError("Versions of PyGLM differ on whether NumPy gets a matrix's rows or its columns.")
    return call.nested(value)


def _typed(call: Call, grid: Grid, dtype: Value) -> Grid:
    if dtype is None:
        return grid
    name = call.word(dtype)
    if name.startswith("int"):
        return array(cells_of((arithmetic.made_whole(call.state, cell) for cell in grid.cells.flat), *grid.shape), True)
    if not (name.startswith(("float", "GLfloat")) or name in ("double", "single", "f", "d", "f4", "f8")):
        raise InputError("This dtype isn't followed. Use float.")
    grid.is_whole = False
    return grid


def _array(call: Call) -> Value:
    given, dtype = call[0], call.option(1, "dtype", None)
    if isinstance(given, Grid) and given.kind is ARRAY:
        is_same = call.name == "asarray" and dtype is None
        return given if is_same else _typed(call, given.copy(call.line), dtype)
    made = array(_cells(call, given), _are_whole(given))
    return _typed(call, made, dtype) if isinstance(made, Grid) else made


def _matrix(call: Call) -> Grid:
    made = _array(call)
    if not (isinstance(made, Grid) and len(made.shape) == 2):
        raise InputError("matrix needs rows of numbers.")
    made.kind = _MATRIX
    return made


def _shape(call: Call, value: Value) -> tuple[int, ...]:
    shape = tuple(map(call.whole, value.values if isinstance(value, Items) else [value]))
    if len(shape) > 2 or not all(-1 <= size <= MOST_CELLS for size in shape):
        raise InputError("The array holds more than a matrix does.")
    return shape


def _filled(number: float) -> Function:
    def make(call: Call) -> Grid:
        made = array(np.full(_shape(call, call[0]), number).astype(object))
        return _typed(call, made, call.option(1, "dtype", None))

    return make


def _eye(call: Call) -> Grid:
    (size,) = _shape(call, call[0])
    made = Grid(ARRAY, IDENTITY, size) if size in (3, 4) else array(algebra.identity(size))
    return _typed(call, made, call.keywords.pop("dtype", None))


def _diag(call: Call) -> Grid:
    numbers = _cells(call, call[0])
    if numbers.ndim != 1:
        raise InputError("diag is followed only where it makes a matrix.")
    return array(algebra.identity(len(numbers)) * numbers, _are_whole(call[0]))


def _joining(join: Callable[..., Cells], takes_axis: bool = False) -> Function:
    def make(call: Call) -> Grid:
        parts = [_cells(call, resolved(part)) for part in call.thing(0, Items).values]
        axis = {"axis": call.whole(call.option(1, "axis", 0))} if takes_axis else {}
        return array(join(parts, **axis), _are_whole(call[0]))

    return make


def _block(call: Call) -> Grid:
    def blocks(value: Value, depth: int) -> Value:
        if isinstance(value, Items) and depth < 2:
            return [blocks(resolved(part), depth + 1) for part in value.values[: MOST_CELLS + 1]]
        return _cells(call, value)

    return array(np.block(blocks(call[0], 0)), _are_whole(call[0]))


def _indexed(join: Value) -> Function:
    """`np.c_[a, b]` and `np.r_[a, b]`."""
    return lambda call: array(
        join[tuple(np.atleast_1d(_cells(call, part)) for part in call)], all(map(_are_whole, call))
    )


def _append(call: Call) -> Grid:
    axis = call.option(2, "axis", None)
    cells = np.append(_cells(call, call[0]), _cells(call, call[1]), None if axis is None else call.whole(axis))
    return array(cells, _are_whole(call[0]) and _are_whole(call[1]))


def _index(call: Call, value: Value) -> Value:
    if isinstance(value, slice):
        return slice_of(call, value)
    if isinstance(value, Items):
        return [call.whole(each) for each in value.values[:MOST_CELLS]]
    return None if value is None else call.whole(value)


def _place(call: Call) -> Grid:
    indices = tuple(_index(call, value) for value in call)
    return call.owner.view(ARRAY, lambda places: places[indices])


def _part(call: Call) -> Grid:
    """A slice is a view of the array, and a list of indices makes a copy."""
    part = _place(call)
    return part.copy(call.line) if any(isinstance(value, Items) for value in call) else part


def _as_array(call: Call, value: Value) -> Value:
    if isinstance(value, Items):
        return array(call.nested(value), _are_whole(value))
    if isinstance(value, Grid) and value.kind not in (ARRAY, _MATRIX):
        raise InputError("This mixes NumPy's arrays with another library's types, which isn't followed.")
    return value


def _times(call: Call) -> Value:
    sides = call.given(*(_as_array(call, side) for side in call))
    is_matrix = any(isinstance(side, Grid) and side.kind is _MATRIX for side in sides)
    result = common.matrix_product(sides, _MATRIX if is_matrix else ARRAY)
    if isinstance(result, Grid):
        result.is_whole = all(map(_are_whole, sides))
    return result


def _operate(call: Call) -> Value:
    grids = [side for side in call if isinstance(side, Grid)]
    is_matrix = any(grid.kind is _MATRIX for grid in grids)
    if call.name == "@" or (call.name == "*" and is_matrix and not any(map(is_number, call))):
        return _times(call)
    if call.name == "**" and not is_matrix:
        return array(
            cells_of(
                (calculate("pow", cell, call.number(1)) for cell in grids[0].cells.flat), *call.thing(0, Grid).shape
            )
        )
    if call.name == "*" and len(grids) == 2 and any(grid.is_pose for grid in grids):
        call.state.note("NumPy's * multiplies element by element. The product of two matrices is @.")
    result = array(common.elementwise(call), call.name != "/" and all(map(_are_whole, call)))
    result.kind = _MATRIX if is_matrix else ARRAY
    return result


def _inverse(call: Call) -> Grid:
    matrix = call.given(_as_array(call, call[0]))
    return common.square(matrix.thing(0, Grid).kind, matrix.matrix(0).inverted(call.line), matrix[0])


def _transposed(grid: Grid) -> Grid:
    return grid.view(grid.kind, lambda places: places.T)


def _reshape(call: Call) -> Grid:
    if call.owner.is_view:
        raise InputError("Reshaping a view may copy it or not. Reshape a copy().")
    shape = _shape(call, call[0] if len(call) == 1 else listed(call))
    order = call.word(call.keywords.pop("order", "C"))
    return call.owner.view(ARRAY, lambda places: places.reshape(shape, order="F" if order == "F" else "C"))


def _rounded(call: Call) -> Value:
    cells, digits = _cells(call, call[0]), call.whole(call.option(1, "decimals", 0))
    return array(following_cells(np.round(values_of(cells), max(min(digits, 20), -20)), cells), _are_whole(call[0]))


def _method(function: Function) -> Function:
    """The method that does what a function does to its first argument."""

    def carry_out(call: Call) -> Value:
        whole = call.given(call.owner, *call)
        whole.keywords = call.keywords
        return whole.run(function)

    return carry_out


def _function(method: Function) -> Function:
    def carry_out(call: Call) -> Value:
        rest = call.rest()
        rest.owner = call.given(_as_array(call, call[0])).thing(0, Grid)
        return rest.run(method)

    return carry_out


def _chained(call: Call) -> Value:
    return reduce(lambda left, right: _times(call.given(left, right)), call.thing(0, Items).values or [None])


def _as_list(call: Call) -> Items:
    cells = call.owner.cells
    return listed(cells if cells.ndim == 1 else map(listed, cells))


_SHARED_METHODS: dict[str, Function] = {
    "copy": common.cloned,
    "dot": _method(_times),
    "transpose": lambda call: _transposed(call.owner),
    "astype": lambda call: _typed(call, call.owner.copy(call.line), call[0]),
    "tolist": _as_list,
}
ARRAY: Kind = Kind(
    "NumPy array",
    methods={
        **_SHARED_METHODS,
        "[]": _part,
        "[]=": _place,
        "reshape": _reshape,
        "flatten": lambda call: array(
            call.owner.cells.flatten(call.word(call.option(0, "order", "C"))), call.owner.is_whole
        ),
        "round": _method(_rounded),
    },
    getters={"T": lambda call: _transposed(call.owner), "shape": lambda call: listed(call.owner.shape)},
    operate=_operate,
)
_MATRIX: Kind = Kind(
    "NumPy matrix",
    methods={**_SHARED_METHODS, "[]=": _place},
    getters={**ARRAY.getters, "I": _method(_inverse)},
    operate=_operate,
)
NUMPY = Library(
    "NumPy",
    ("python",),
    ("np.", "numpy.", "scipy."),
    {
        **dict.fromkeys(("array", "asarray", "copy"), _array),
        "matrix": _matrix,
        **dict.fromkeys(("eye", "identity"), _eye),
        "zeros": _filled(0.0),
        "ones": _filled(1.0),
        "diag": _diag,
        **dict.fromkeys(("dot", "matmul"), _times),
        "linalg.multi_dot": _chained,
        **dict.fromkeys(("linalg.inv", "linalg.pinv"), _inverse),
        "linalg.norm": lambda call: algebra.length(_cells(call, call[0])),
        "transpose": _function(_SHARED_METHODS["transpose"]),
        "reshape": _function(_reshape),
        **{join.__name__: _joining(join) for join in (np.column_stack, np.vstack, np.hstack)},
        **{join.__name__: _joining(join, takes_axis=True) for join in (np.stack, np.concatenate)},
        "block": _block,
        "append": _append,
        "c_[]": _indexed(np.c_),
        "r_[]": _indexed(np.r_),
        "cross": lambda call: array(algebra.cross(call.vector(0), call.vector(1)), all(map(_are_whole, call))),
        "outer": lambda call: array(np.outer(_cells(call, call[0]), _cells(call, call[1])), all(map(_are_whole, call))),
        **dict.fromkeys(("round", "around"), _rounded),
    },
    constants={"newaxis": lambda _: None},
)
