"""glm, PyGLM and GLSL, which share their names."""

from collections.abc import Callable

from rotascope.core.euler import ORDERS
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import as_float, calculate, truncated, value_of
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Function, Grid, Kind, Quaternion, Unknown, Value

_UNDEFINED = "glm 0.9.9 and later leave {} undefined. It was taken as the identity: write glm::mat{}(1.0f)."


def vector(cells: Cells) -> Grid:
    return Grid(_VECTORS[len(cells)], cells)


def _vector_of(size: int) -> Function:
    def make(call: Call) -> Grid:
        counts = (0, 1, size, 4) if len(call) == 1 and isinstance(call.peek(0), Grid) else (0, 1, size)
        numbers = call.numbers(*counts) if len(call) else cells_of([0])
        return vector(numbers.repeat(size) if len(numbers) == 1 else numbers[:size])

    return make


def _matrix_of(size: int) -> Function:
    def make(call: Call) -> Grid:
        kind, first = MATRICES[size], call.peek(0)
        if not len(call):
            return _blank(size, f"mat{size}()")(call)
        if len(call) == 1 and isinstance(first, Grid) and first.is_pose and first.kind in _OWN_POSES:
            product = call[0].product(call.line)
            return Grid(kind, product.linear(call.line) if size == 3 else product, size)
        if len(call) == 1 and isinstance(first, Unknown):
            raise call.state.why_unknown(first)
        numbers = call.numbers(1, size * size)
        return Grid(kind, algebra.identity(size) * numbers[0] if len(numbers) == 1 else numbers.reshape(size, size).T)

    return make


def _blank(size: int, name: str = "") -> Function:
    def make(call: Call) -> Grid:
        matrix, state = Grid(MATRICES[size], IDENTITY, size), call.state
        if state.language == "c" and "GLM_FORCE_CTOR_INIT" not in state.words:
            matrix.remark = f"Line {call.line}: {_UNDEFINED.format(name or quoted(call.name), size)}"
        return matrix

    return make


def _quaternion(call: Call) -> Quaternion:
    first = call.peek(0)
    if not len(call):
        return Quaternion(QUATERNION, IDENTITY)
    if len(call) == 1 and isinstance(first, Quaternion):
        return call[0].copy(call.line)
    if len(call) == 1 and isinstance(first, Grid) and first.is_pose:
        return Quaternion(QUATERNION, call.matrix(0), call.line)
    if len(call) == 1:
        return Quaternion(QUATERNION, call.turns("ZYX", call.vector(0)[::-1]), call.line)
    if len(call) == 4 and "GLM_FORCE_QUAT_DATA_XYZW" in call.state.words:
        raise InputError(
            "With GLM_FORCE_QUAT_DATA_XYZW, some versions of glm take w last here and others first. "
            "Write glm::quat::wxyz(w, x, y, z)."
        )
    return Quaternion(QUATERNION, call.numbers(4))


def _column(call: Call) -> Grid:
    return call.owner.view(_VECTORS[call.owner.shape[0]], lambda places: places[:, common.index(call)])


def _matrix_index(call: Call) -> Grid:
    """PyGLM also takes `m[column, row]`."""
    column = _column(call)
    return column if len(call) == 1 else column.view(column.kind, lambda places: places[common.index(call, 1)])


def _operate(call: Call) -> Value:
    sides = [call.peek(0), call.peek(1)]
    if any(isinstance(side, Quaternion) for side in sides):
        return common.quaternion_operation(call, _VECTORS[3])
    grids = [side for side in sides if isinstance(side, Grid)]
    has_matrix = any(grid.is_pose for grid in grids)
    if has_matrix and call.name in ("*", "@") and all(isinstance(side, Grid | Unknown) for side in sides):
        result = common.matrix_product(call, grids[0].kind)
        result.kind = (MATRICES if result.is_pose else _VECTORS)[result.shape[0]]
        return result
    if len(grids) == 2 and (grids[0].shape != grids[1].shape or (has_matrix and call.name == "/")):
        raise InputError("This arithmetic can't be followed. Write its result out.")
    return Grid(grids[0].kind, common.elementwise(call))


def _onto_matrix(factor: Callable[[Call], Product]) -> Function:
    """These multiply the matrix that is their first argument, if there is one."""

    def make(call: Call) -> Grid:
        first = call.peek(0)
        takes_matrix = len(call) == (3 if call.name == "rotate" else 2)
        if not takes_matrix and not (isinstance(first, Grid) and first.is_pose):
            return Grid(MAT4, factor(call))
        if isinstance(first, Grid) and first.shape != (4, 4):
            raise InputError(f"{call.name} needs a mat4 here.")
        return Grid(MAT4, call.matrix(0).times(factor(call.rest())))

    return make


def _turn(call: Call) -> Product:
    return call.turn(*common.angle_then_axis(call))


def _rotate(call: Call) -> Grid:
    first = call.peek(0)
    if isinstance(first, Quaternion) and len(call) == 2:
        return vector(common.turned_vector(call, call[0], call.vector(1)))
    if isinstance(first, Quaternion):
        if call[0].product(call.line).factors:
            raise InputError("Versions of glm turn a quaternion from different sides. Write q * angleAxis(…) instead.")
        return Quaternion(QUATERNION, _turn(call.rest()), call.line)
    if isinstance(first, Grid) and first.shape == (3,) and len(call) == 3:
        return vector(_turn(call.rest()).cells[:3, :3] @ call[0].cells)
    return _onto_matrix(_turn)(call)


def _inverse(call: Call) -> Grid:
    if isinstance(call.peek(0), Quaternion):
        return call[0].inverse(call.line)
    return common.square(call.thing(0, Grid).kind, call.matrix(0).inverted(call.line), call[0])


def _transpose(call: Call) -> Grid:
    return common.square(call.thing(0, Grid).kind, call.matrix(0).transposed(call.line), call[0])


def _normalize(call: Call) -> Grid:
    if isinstance(call.peek(0), Quaternion):
        return call[0].normalised(call.line)
    return vector(algebra.normalised(call.numbers(3, 4, 2, starts=common.Z_AXIS)))


def _euler(letters: str) -> Function:
    return lambda call: Grid(MAT4, call.turns(letters, call.numbers(len(letters), starts=(common.SOME_RADIANS,) * 3)))


def _is_left_handed(call: Call) -> bool:
    return "LH" in call.name or ("RH" not in call.name and "GLM_FORCE_LEFT_HANDED" in call.state.words)


def _look_at(call: Call) -> Grid:
    eye, target, up = call.numbers(9, starts=common.LOOK_STARTS).reshape(3, 3)
    if _is_left_handed(call):
        call.state.note("This look-at is left-handed: it puts the target along +Z, behind OpenGL's usual camera.")
        target = eye + eye - target
    return Grid(MAT4, products.look_at(eye, target, up, call.line))


def _lens(call: Call) -> Grid:
    name, words = call.name, call.state.words
    zero_to_one = "ZO" in name or ("NO" not in name and "GLM_FORCE_DEPTH_ZERO_TO_ONE" in words)
    if name.startswith("perspectiveFov"):
        fovy, width, height, near, far = call.numbers(5, starts=(0.8, 800, 600, 0.1, 100))
        lens = common.perspective_in_radians(call, cells_of((fovy, width / height, near, far)), zero_to_one)
    elif name.startswith("perspective"):
        lens = common.perspective(call, zero_to_one)
    elif name == "ortho" and len(call) == 4:
        call.state.zero_to_one |= zero_to_one
        return Grid(MAT4, common.lens(call, "ortho", cells_of((*call.numbers(4), -1, 1))))
    else:
        box = call.numbers(6, starts=(-1, None, -1, None, 0.1, 100))
        is_off_centre = value_of(box[0] + box[1]) != 0 or value_of(box[2] + box[3]) != 0
        if name.startswith("frustum") and _is_left_handed(call) and is_off_centre:
            raise InputError("Versions of glm differ on a left-handed frustum that is off centre. Paste its matrix.")
        lens = common.lens(call, "ortho" if name.startswith("ortho") else "frustum", box, zero_to_one)
    if _is_left_handed(call):
        lens = lens.times(products.step("scale", (1, 1, -1), call.line, "lens"))
    return Grid(MAT4, lens)


def _identity(call: Call) -> Grid:
    kind = _KINDS.get((call.template[0] if call.template else call.word(call[0])).rpartition(":")[2])
    if kind not in _OWN_POSES:
        raise InputError("identity needs mat3, mat4 or quat.")
    return Quaternion(QUATERNION, IDENTITY) if kind is QUATERNION else Grid(kind, IDENTITY, 4 if kind is MAT4 else 3)


def _swizzle(call: Call) -> Grid:
    return vector(call.owner.cells[:3])


_VECTORS = {
    size: Kind(
        f"vec{size}",
        _vector_of(size),
        methods={"[]": common.element},
        getters={**common.components("xyzw"[:size]), "xyz": _swizzle},
        setters={
            "xyz": lambda call: call.owner.view(call.owner.kind, lambda at: at[:3]).put(call.vector(0), call.line)
        },
        operate=_operate,
    )
    for size in (2, 3, 4)
}
MATRICES = {
    size: Kind(f"mat{size}", _matrix_of(size), _blank(size), {"[]": _matrix_index}, operate=_operate) for size in (3, 4)
}
MAT4 = MATRICES[4]
QUATERNION: Kind = Kind("glm's quat", _quaternion, _quaternion, getters=common.components("wxyz"), operate=_operate)
_OWN_POSES = (*MATRICES.values(), QUATERNION)
_KINDS = {
    precision + name: kind
    for precision in ("", "d", "f")
    for name, kind in (
        *((f"vec{size}", kind) for size, kind in _VECTORS.items()),
        *((f"mat{size}{end}", kind) for size, kind in MATRICES.items() for end in ("", f"x{size}")),
        ("quat", QUATERNION),
    )
}
_CLIP_SPACES = ("", "RH", "LH", "ZO", "NO", "RH_ZO", "RH_NO", "LH_ZO", "LH_NO")
_EULER_ORDERS = (*ORDERS, "X", "Y", "Z", "XY", "YX", "XZ", "ZX", "YZ", "ZY")
GLM = Library(
    "glm",
    ("c", "python"),
    ("glm.", "pyglm.glm.", "pyglm."),
    {
        "translate": _onto_matrix(common.move),
        "scale": _onto_matrix(common.scale),
        "rotate": _rotate,
        **dict.fromkeys(("inverse", "affineInverse"), _inverse),
        "transpose": _transpose,
        "inverseTranspose": lambda call: _transpose(call.given(_inverse(call))),
        "conjugate": lambda call: call.quaternion(0).conjugate(call.line),
        "angleAxis": lambda call: Quaternion(
            QUATERNION, call.turn_about_unit(*common.angle_then_axis(call)), call.line
        ),
        "quat.wxyz": lambda call: Quaternion(QUATERNION, call.numbers(4)),
        **dict.fromkeys(("mat4_cast", "toMat4"), lambda call: Grid(MAT4, call.quaternion(0).product(call.line))),
        **dict.fromkeys(
            ("mat3_cast", "toMat3"), lambda call: Grid(MATRICES[3], call.quaternion(0).product(call.line), 3)
        ),
        **dict.fromkeys(("quat_cast", "toQuat"), lambda call: Quaternion(QUATERNION, call.matrix(0), call.line)),
        **dict.fromkeys(("make_mat4", "make_mat4x4"), lambda call: Grid(MAT4, common.columns(call))),
        **{f"eulerAngle{letters}": _euler(letters) for letters in _EULER_ORDERS},
        "yawPitchRoll": _euler("YXZ"),
        "identity": _identity,
        "value_ptr": lambda call: common.pointer_to(call.thing(0, Grid)) if isinstance(call[0], Grid) else call[0],
        "normalize": _normalize,
        "atan": lambda call: calculate("atan2" if len(call) == 2 else "atan", *call.numbers(1, 2)),
        "trunc": lambda call: as_float(truncated(call.number(0))),
        "cross": lambda call: vector(algebra.cross(call.vector(0), call.vector(1))),
        "dot": lambda call: call.vector(0) @ call.vector(1),
        "length": lambda call: algebra.length(call.numbers(3, 4, 2)),
        **{f"lookAt{hand}": _look_at for hand in ("", "RH", "LH")},
        **{name + end: _lens for name in ("perspective", "perspectiveFov", "frustum", "ortho") for end in _CLIP_SPACES},
    },
    _KINDS,
    is_open=lambda code: code.language == "c" or not code.words.isdisjoint(("glm", "pyglm", "mat4", "vec3")),
)
