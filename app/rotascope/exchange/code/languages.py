"""How each language declares a number and does arithmetic, and the words that a variable can't be named."""

import keyword
from collections.abc import Collection
from typing import NamedTuple

from rotascope.core.expression import FUNCTIONS
from rotascope.core.expression_writer import exact_text
from rotascope.exchange.code.parts import Spelling, c_float, decimals, single


class Language(NamedTuple):
    comment: str
    number: Spelling
    declare: str
    """Gives a {name} its {value}."""
    pi: str
    functions: dict[str, str]
    """A template for each key of FUNCTIONS. Without "radians" and "degrees", those are written out with pi."""
    reserved: Collection[str]
    """Its keywords, and the names that the library's calls need."""
    imports: tuple[str, ...] = ()
    """What its functions need. They are written only where there are values."""
    is_ascii: bool = True
    """Whether a name's letters must be."""
    use: str = "{}"
    """How a variable is referred to."""
    formula: str = "{}"
    """What an expression is wrapped in, as a variable's value."""
    underscore: str = "_"
    times: str = "*"
    negates: bool = True
    """Whether a minus sign can stand before a variable."""


def _calls(pattern: str, **others: str | None) -> dict[str, str]:
    """Each function's name in the pattern, but for the others' names. None leaves one out."""
    names = {name: pattern.format(name) for name in FUNCTIONS} | others
    arguments = {1: "({})", 2: "({}, {})"}
    return {key: name + arguments[FUNCTIONS[key].operands] for key, name in names.items() if name is not None}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_C_FAMILY = _words(
    "break case char class const continue default do double else enum false float for goto if int long new private "
    "protected public return short static switch this true void volatile while"
)
_CPP_WORDS = _C_FAMILY | _words(
    "alignas alignof and and_eq asm auto bitand bitor bool catch char8_t char16_t char32_t co_await co_return co_yield "
    "compl concept const_cast consteval constexpr constinit decltype delete dynamic_cast explicit export extern friend "
    "inline mutable namespace noexcept not not_eq nullptr operator or or_eq register reinterpret_cast requires "
    "restrict signed sizeof static_assert static_cast struct template thread_local throw try typedef typeid "
    "typename typeof union unsigned using virtual wchar_t xor xor_eq "
    # Macros, the last three of them from Windows' headers.
    "NULL EOF M_E errno linux unix near far small "
    "std glm Eigen GLfloat"
)
_PYTHON_WORDS = frozenset(keyword.kwlist) | _words("abs min max math np radians Matrix Quaternion draw_model")
_STD = _calls("std::{}", abs="std::fabs", min="std::fmin", max="std::fmax", radians=None, degrees=None)

C = Language(
    "//",
    c_float,
    "const float {name} = {value};",
    "(float)M_PI",
    _calls("{}f", abs="fabsf", min="fminf", max="fmaxf", radians=None, degrees=None),
    _CPP_WORDS | {f"{name}f" for name in (*FUNCTIONS, "fabs", "fmin", "fmax")},
    ("// #include <math.h>",),
)
CPP = Language("//", exact_text, "const double {name} = {value};", "M_PI", _STD, _CPP_WORDS, ("// #include <cmath>",))
GLM = CPP._replace(
    number=c_float,
    declare=C.declare,
    pi="glm::pi<float>()",
    functions=_STD | {"radians": "glm::radians({})", "degrees": "glm::degrees({})"},
)
GLSL = Language(
    "//",
    single,
    C.declare,
    "",
    # GLSL's own mod has the sign of its second number.
    _calls("{}", atan2="atan") | {"fmod": "(({0}) - ({1}) * trunc(({0}) / ({1})))"},
    _CPP_WORDS
    | set(FUNCTIONS)
    | _words(
        "active attribute buffer cast centroid coherent common discard external filter fixed flat half highp in inout "
        "input interface invariant layout lowp main mediump noinline noperspective out output packed partition patch "
        "precise precision readonly resource sample shared smooth subroutine superp trunc uint uniform varying "
        "writeonly mat2 mat3 mat4 vec2 vec3 vec4"
    ),
)
JAVASCRIPT = Language(
    "//",
    exact_text,
    "const {name} = {value};",
    "Math.PI",
    _calls("Math.{}", radians="THREE.MathUtils.degToRad", degrees="THREE.MathUtils.radToDeg")
    | {"fmod": "(({}) % ({}))"},
    _C_FAMILY
    | _words(
        "arguments await catch debugger delete eval export extends finally function implements import in instanceof "
        "interface let null package super throw try typeof undefined var with yield Math THREE"
    ),
    is_ascii=False,
)
UNITY = Language(
    "//",
    c_float,
    "float {name} = {value};",
    "Mathf.PI",
    {name: f"Mathf.{call.capitalize()}" for name, call in _calls("{}", radians=None, degrees=None).items()}
    | {"fmod": "(({}) % ({}))"},
    _C_FAMILY
    | _words(
        "abstract as base bool byte catch checked decimal delegate event explicit extern finally fixed foreach "
        "implicit in interface internal is lock namespace null object operator out override params readonly ref sbyte "
        "sealed sizeof stackalloc string struct throw try typeof uint ulong unchecked unsafe ushort using var virtual "
        "Mathf Matrix4x4 Quaternion Vector3 Vector4 Stack DrawModel"
    ),
    is_ascii=False,
)
PYTHON = Language(
    "#",
    exact_text,
    "{name} = {value}",
    "math.pi",
    _calls("math.{}", abs="abs", min="min", max="max", radians="radians"),
    _PYTHON_WORDS,
    ("import math",),
    is_ascii=False,
)
NUMPY = PYTHON._replace(
    number=repr,
    pi="np.pi",
    functions=_calls(
        "np.{}",
        asin="np.arcsin",
        acos="np.arccos",
        atan="np.arctan",
        atan2="np.arctan2",
        pow="np.power",
        min="min",
        max="max",
    ),
    imports=(),
)
MATLAB = Language(
    "%",
    exact_text,
    "{name} = {value};",
    "pi",
    _calls("{}", radians="deg2rad", degrees="rad2deg", pow="power", fmod="rem"),
    set(FUNCTIONS)
    | _words(
        "break case catch classdef continue do else elseif end endfor endfunction endif endwhile for function global "
        "if otherwise parfor persistent return spmd switch try until while power rem"
    ),
)
CSS = Language(
    "",
    exact_text,
    "--{name}: {value};",
    "pi",
    _calls("{}", fmod="rem", radians=None, degrees=None)
    | {"floor": "round(down, {})", "ceil": "round(up, {})", "atan2": "(atan2({}, {}) / 1rad)"}
    | {name: f"({name}({{}}) / 1rad)" for name in ("asin", "acos", "atan")},
    (),
    is_ascii=False,
    use="var(--{})",
    formula="calc({})",
    negates=False,
)
LATEX = Language(
    "%",
    decimals(6),
    r"\mathrm{{{name}}} = {value} \\",
    r"\pi",
    _calls(r"\operatorname{{{{{}}}}}", radians=None, degrees=None)
    | {name: rf"\{name}({{}})" for name in ("sin", "cos", "tan", "exp")}
    | {name: rf"\arc{name[1:]}({{}})" for name in ("asin", "acos", "atan")}
    | {"sqrt": r"\sqrt{{{}}}", "log": r"\ln({})"},
    ("M", "View", "Projection"),
    use=r"\mathrm{{{}}}",
    underscore=r"\_",
    times=r"\cdot",
)
