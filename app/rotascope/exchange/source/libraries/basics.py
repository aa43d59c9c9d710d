"""What every language has: the functions and constants of arithmetic, and a few built-in names."""

from collections.abc import Callable

from rotascope.core.expression import FUNCTIONS
from rotascope.core.expression_parser import CONSTANTS, function_named
from rotascope.errors import InputError
from rotascope.exchange.source.libraries.numpy_arrays import array
from rotascope.exchange.source.running import arithmetic
from rotascope.exchange.source.running.algebra import cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.lists import LIST, listed
from rotascope.exchange.source.running.numbers import Number, calculate
from rotascope.exchange.source.running.things import Function, Grid, Items, Value
from rotascope.exchange.source.syntax.tree import LANGUAGES

_LONGEST_RANGE = 1000


def of_each(function: Callable[[Number], Number]) -> Function:
    """A function of one number, which takes a vector's numbers one by one."""

    def apply(call: Call) -> Value:
        if not isinstance(call.peek(0), Items | Grid):
            return function(call.number(0))
        from_list = isinstance(call[0], Items)
        cells = call.nested(call[0])
        result = cells_of(map(function, cells.flat), *cells.shape)
        return array(result) if from_list else Grid(call[0].kind, result)

    return apply


def _shared(name: str) -> Function:
    if FUNCTIONS[name].operands == 1:
        return of_each(lambda number: calculate(name, number))
    return lambda call: calculate(name, call.number(0), call.number(1))


def _constant(value: Value) -> Function:
    return lambda _: value


def _converted(type_name: str) -> Function:
    return lambda call: arithmetic.converted(call.state, type_name, call.number(0))


def _range(call: Call) -> Items:
    numbers = range(*map(call.whole, call)) if 1 <= len(call) <= 3 else None
    if numbers is None or numbers[_LONGEST_RANGE:]:
        raise InputError("The range is too long to follow.")
    call.state.work(len(numbers) // 8)
    return listed(numbers)


def _items(call: Call, place: int = 0) -> list[Value]:
    if type(call[place]) is Grid and len(call[place].shape) == 1:
        return list(call[place].cells)
    return call.thing(place, Items).values


def _length(call: Call) -> int:
    return call[0].shape[0] if type(call[0]) is Grid else len(_items(call))


def _zipped(call: Call) -> Items:
    return listed(map(listed, zip(*(_items(call, place) for place in range(len(call))), strict=False)))


MATHS = Library(
    "",
    LANGUAGES,
    (
        *("math.", "Math.", "Mathf.", "MathF.", "std.", "np.", "numpy.", "glm.", "pyglm.glm.", "glMatrix."),
        *("MathUtils.", "THREE.MathUtils.", "THREE.Math.", "FMath.", "std.numbers.", "std.f32.consts.", "Eigen."),
    ),
    {name: _shared(name) for name in FUNCTIONS},
    constants={name: _constant(value) for name, value in CONSTANTS.items()},
    spelling=lambda name: "" if "." in name else function_named(name) or name.lower(),
)
BUILT_INS = Library(
    "",
    LANGUAGES,
    ("std.",),
    {
        **dict.fromkeys(("float", "double", "GLfloat", "GLdouble", "np.float32", "np.float64"), _converted("float")),
        "int": _converted("int"),
        "range": _range,
        "len": _length,
        "zip": _zipped,
        "enumerate": lambda call: listed(map(listed, enumerate(_items(call)))),
        "reversed": lambda call: listed(reversed(_items(call))),
        **dict.fromkeys(("list", "tuple"), lambda call: listed(_items(call))),
    },
    kinds=dict.fromkeys(("stack", "vector", "Stack", "List"), LIST),
    constants={
        **dict.fromkeys(("GL_TRUE", "GLFW_PRESS", "glfw.PRESS"), _constant(True)),
        **dict.fromkeys(("GL_FALSE", "GLFW_RELEASE", "glfw.RELEASE"), _constant(False)),
    },
)
