"""cglm, whose calls change an array in place, or write into their last argument."""

from collections.abc import Callable

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import calculate
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Function, Grid, Kind, Quaternion

Factor = Callable[[Call], Product]


def _onto_first(factor: Factor) -> Function:
    def carry_out(call: Call) -> None:
        matrix = common.destination(call, 0, MAT4, is_read=True)
        matrix.put(matrix.product(call.line).times(factor(call.rest())), call.line)

    return carry_out


def _into_first(factor: Factor) -> Function:
    return lambda call: common.destination(call, 0, MAT4).put(factor(call.rest()), call.line)


def _into_last(content: Callable[[Call], Product | Cells]) -> Function:
    def carry_out(call: Call) -> None:
        result = content(call.rest(0, -1))
        common.destination(call, len(call) - 1, MAT4).put(result, call.line)

    return carry_out


def _times(factor: Factor) -> Factor:
    return lambda call: call.matrix(0).times(factor(call.rest()))


def _camera(factor: Factor) -> Function:
    def checked(call: Call) -> Product:
        if any(word.startswith("CGLM_FORCE_") for word in call.state.words):
            raise InputError("cglm's CGLM_FORCE_ switches aren't followed. Paste the matrix that the call gives.")
        return factor(call)

    return _into_last(checked)


def _turn(call: Call) -> Product:
    return call.turn(*common.angle_then_axis(call))


def _turn_at(call: Call) -> Product:
    pivot = call.vector(0)
    return call.step("move", pivot).times(_turn(call.rest())).times(call.step("move", -pivot))


def _move_along(letter: str) -> Factor:
    return lambda call: call.step("move", products.axis_named(letter) * call.number(0))


def _euler(letters: str) -> Factor:
    return lambda call: call.turns(letters, call.vector(0)[["XYZ".index(letter) for letter in letters]])


def _look_along(call: Call) -> Product:
    eye, direction, up = call.numbers(9, starts=(0, 0, 5, 0, 0, -1, 0, 1, 0)).reshape(3, 3)
    return products.look_at(eye, eye + direction, up, call.line)


def _product(call: Call) -> Product:
    return call.matrix(0).times(call.matrix(1))


def _in_place(change: Callable[[Product, int], Product]) -> Function:
    return lambda call: call.thing(0, Grid).put(change(call.matrix(0), call.line), call.line)


def _normalize(call: Call) -> None:
    call.thing(0, Grid).put(algebra.normalised(call[0].cells), call.line)


def _quaternion_product(call: Call) -> None:
    call.quaternion(2).take(call.quaternion(0).times(call.quaternion(1), call.line), call.line)


def _column(call: Call) -> Grid:
    return call.owner.view(_VEC4, lambda places: places[:, common.index(call)])


def _vector_kind(size: int) -> Kind:
    kind = Kind(
        f"vec{size}", lambda call: Grid(kind, call.numbers(size)), methods={"[]": common.element}, is_shared=True
    )
    kind.blank = common.never_set(kind, size)
    return kind


_VEC3, _VEC4 = _vector_kind(3), _vector_kind(4)
MAT4: Kind = Kind("mat4", lambda call: Grid(MAT4, common.columns(call)), methods={"[]": _column}, is_shared=True)
MAT4.blank = common.never_set(MAT4, 4, 4)
_VERSOR: Kind = Kind(
    "cglm's quaternion", lambda call: Quaternion(_VERSOR, call.numbers(4)[common.W_FIRST]), is_shared=True
)
_VERSOR.blank = common.never_set(_VERSOR, 4, holder=Quaternion)
CGLM = Library(
    "cglm",
    ("c",),
    (),
    {
        "glm_rad": lambda call: calculate("radians", call.number(0)),
        "glm_deg": lambda call: calculate("degrees", call.number(0)),
        "glm_mat4_identity": _into_first(lambda _: IDENTITY),
        **dict.fromkeys(("glm_mat4_copy", "glm_mat4_ucopy"), _into_last(lambda call: call.matrix(0))),
        "glm_mat4_mul": _into_last(_product),
        "glm_mat4_inv": _into_last(lambda call: call.matrix(0).inverted(call.line)),
        "glm_mat4_transpose": _in_place(Product.transposed),
        "glm_mat4_transpose_to": _into_last(lambda call: call.matrix(0).transposed(call.line)),
        "glm_translate": _onto_first(common.move),
        "glm_translate_to": _into_last(_times(common.move)),
        "glm_translate_make": _into_first(common.move),
        **{f"glm_translate_{letter}": _onto_first(_move_along(letter)) for letter in "xyz"},
        "glm_scale": _onto_first(common.scale),
        "glm_scale_to": _into_last(_times(common.scale)),
        "glm_scale_make": _into_first(common.scale),
        "glm_scale_uni": _onto_first(lambda call: call.step("scale", cells_of([call.number(0)] * 3))),
        "glm_rotate": _onto_first(_turn),
        "glm_rotate_make": _into_first(_turn),
        "glm_rotate_at": _onto_first(_turn_at),
        **{f"glm_rotate_{letter}": _into_last(_times(common.turn_about(letter.upper()))) for letter in "xyz"},
        **{
            f"glm_euler_{order}": _into_last(_euler(order.upper()))
            for order in ("xyz", "xzy", "yxz", "yzx", "zxy", "zyx")
        },
        "glm_euler": _into_last(_euler("XYZ")),
        **dict.fromkeys(("glm_quat", "glm_quatv"), lambda call: call.quaternion(0).put(_turn(call.rest()), call.line)),
        "glm_quat_identity": lambda call: call.quaternion(0).put(IDENTITY, call.line),
        "glm_quat_mul": _quaternion_product,
        "glm_quat_mat4": _into_last(lambda call: call.quaternion(0).product(call.line)),
        "glm_quat_rotate": _into_last(_times(lambda call: call.quaternion(0).product(call.line))),
        "glm_lookat": _camera(common.look_at),
        "glm_look": _camera(_look_along),
        "glm_perspective": _camera(common.perspective),
        "glm_frustum": _camera(lambda call: common.lens(call, "frustum", call.numbers(6))),
        "glm_ortho": _camera(lambda call: common.lens(call, "ortho", call.numbers(6))),
        "glm_vec3_copy": lambda call: call.thing(1, Grid).put(call.vector(0), call.line),
        "glm_vec3_add": lambda call: call.thing(2, Grid).put(call.vector(0) + call.vector(1), call.line),
        "glm_vec3_sub": lambda call: call.thing(2, Grid).put(call.vector(0) - call.vector(1), call.line),
        **dict.fromkeys(("glm_vec3_normalize", "glm_normalize"), _normalize),
    },
    {"mat4": MAT4, "vec3": _VEC3, "vec4": _VEC4, "versor": _VERSOR},
    {
        **dict.fromkeys(("GLM_MAT4_IDENTITY", "GLM_MAT4_IDENTITY_INIT"), lambda _: Grid(MAT4, IDENTITY)),
        "GLM_QUAT_IDENTITY_INIT": lambda _: Quaternion(_VERSOR, IDENTITY),
        **{f"GLM_{letter}UP": common.constant_vector(_VEC3, products.axis_named(letter)) for letter in "XYZ"},
        **dict.fromkeys(("GLM_VEC3_ZERO", "GLM_VEC3_ZERO_INIT"), common.constant_vector(_VEC3, (0, 0, 0))),
        **dict.fromkeys(("GLM_VEC3_ONE", "GLM_VEC3_ONE_INIT"), common.constant_vector(_VEC3, (1, 1, 1))),
        **dict.fromkeys(("GLM_PI", "GLM_PIf"), lambda _: calculate("radians", 180)),
        **dict.fromkeys(("GLM_PI_2", "GLM_PI_2f"), lambda _: calculate("radians", 90)),
        **dict.fromkeys(("GLM_PI_4", "GLM_PI_4f"), lambda _: calculate("radians", 45)),
    },
    is_open=lambda code: any(word.startswith(("glm_", "GLM_MAT4_")) for word in code.words),
)
