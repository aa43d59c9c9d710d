"""Eigen's matrices, and its Geometry module."""

from collections.abc import Callable

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Function, Grid, Items, Kind, Quaternion, Unknown, Value


def _dense(cells: Cells) -> Grid:
    cells = cells[:, 0] if cells.ndim == 2 and cells.shape[1] == 1 else cells
    return Grid(_DENSE.get(cells.shape, _BLOCK), cells)


def _part(choose: Callable[[Call, Cells], Cells]) -> Function:
    def view(call: Call) -> Grid:
        part = call.owner.view(_BLOCK, lambda places: choose(call, places))
        if part.shape[1:] == (1,):
            part = part.view(_BLOCK, lambda places: places[:, 0])
        part.kind = _DENSE.get(part.shape, _BLOCK)
        return part

    return view


def _sizes(call: Call, start: int) -> list[int]:
    """A block's size is in the template's brackets, or else among the arguments."""
    return [int(size) for size in call.template] or [call.whole(size) for size in call.rest(start)]


def _block(call: Call, places: Cells) -> Cells:
    row, column, (height, width) = common.index(call, 0), common.index(call, 1), _sizes(call, 2)
    return places[np.ix_(range(row, row + height), range(column, column + width))]


def _corner(call: Call, places: Cells) -> Cells:
    height, width = _sizes(call, 0)
    rows = slice(height) if call.name.startswith("top") else slice(-height, None)
    return places[rows, slice(width) if "Left" in call.name else slice(-width, None)]


def _cell(call: Call, places: Cells) -> Cells:
    if len(call) != places.ndim:
        raise InputError("Give a row and a column for a matrix, and one index for a vector.")
    return places[tuple(common.index(call, place) for place in range(len(call)))]


def _filled(call: Call) -> Grid:
    """`m << a, b, c` fills a matrix row by row, with numbers or with blocks. A vector is a column."""
    target, *values = call
    if isinstance(target, Unknown) and len(values) in (9, 16):
        target = _dense(algebra.identity(3 if len(values) == 9 else 4))
    if not isinstance(target, Grid) or isinstance(target, Quaternion):
        raise InputError("<< needs a matrix or a vector on its left.")
    width = (*target.shape, 1)[1]
    bands: list[list[Cells]] = [[]]
    for value in values:
        if sum(block.shape[1] for block in bands[-1]) >= width:
            bands.append([])
        cells = call.nested(value)
        bands[-1].append(cells if cells.ndim == 2 else cells.reshape(-1, 1))
    cells = np.block(bands)
    if cells.shape != (target.shape[0], width):
        raise InputError(f"<< has {cells.size} numbers here, for a place that holds {target.cells.size}.")
    return target.put(cells.reshape(target.shape), call.line)


def _dense_of(*shape: int) -> Function:
    def make(call: Call) -> Grid:
        kind, first = _DENSE[shape], call.peek(0)
        if not len(call):
            return common.never_set(kind, *shape)(call)
        if len(shape) == 1:
            return Grid(kind, call.numbers(*shape))
        if (
            len(call) == 1
            and isinstance(first, Grid)
            and (shape == first.shape or (shape, first.shape) == ((3, 3), (4,)))
        ):
            return Grid(kind, call[0].product(call.line), shape[0])
        rows = call[0].values if len(call) == 1 and isinstance(first, Items) else list(call)
        if not all(isinstance(row, Items) for row in rows):
            raise InputError(f"{call.name} needs a matrix of its size, or its rows in braces.")
        return Grid(kind, call.given(*rows).numbers(shape[0] * shape[1]).reshape(shape))

    return make


def _quaternion(call: Call) -> Quaternion:
    first = call.peek(0)
    if len(call) == 1 and isinstance(first, Quaternion):
        return Quaternion(_QUATERNION, IDENTITY).take(call[0], call.line)
    if len(call) == 1 and isinstance(first, Grid) and first.shape == (3, 3):
        return Quaternion(_QUATERNION, call.matrix(0), call.line)
    if len(call) == 1:
        # An array or a Vector4 is in the order of memory, with w last.
        return Quaternion(_QUATERNION, call.numbers(4)[common.W_FIRST])
    return Quaternion(_QUATERNION, call.numbers(4))


def _angle_axis(call: Call) -> Quaternion:
    if len(call) == 1:
        return Quaternion(_ANGLE_AXIS, call.thing(0, Grid).product(call.line), call.line)
    return Quaternion(_ANGLE_AXIS, call.turn_about_unit(*common.angle_then_axis(call)), call.line)


def _scaling(call: Call) -> Grid:
    factors = call.numbers(1, 3, starts=common.NO_SCALE)
    return Grid(_SCALING, call.step("scale", factors.repeat(3 // len(factors))))


def _transform_of(kind: Kind) -> Function:
    def make(call: Call) -> Grid:
        if len(call):
            return Grid(kind, call.thing(0, Grid).product(call.line))
        transform = common.never_set(kind, 4, 4)(call)
        transform.view(_BLOCK, lambda places: places[3]).put(cells_of((0, 0, 0, 1)), call.line)
        return transform

    return make


def _operate(call: Call) -> Value:
    left, right = call.peek(0), call.peek(1)
    kinds = [side.kind for side in (left, right) if isinstance(side, Grid)]
    if not any(kind in _GEOMETRY for kind in kinds):
        if call.name == "*" and len(kinds) == 2:
            return _dense_product(call)
        if call.name == "/" and len(kinds) == 2:
            raise InputError("Eigen doesn't divide by a matrix.")
        return _dense(common.elementwise(call))
    left, right = call.thing(0, Grid), call.thing(1, Grid)
    if call.name != "*":
        raise InputError(f"The operator {call.name} can't be followed here.")
    if isinstance(left, Quaternion) and isinstance(right, Quaternion):
        quaternion = left.times(right, call.line, call.is_onto_right)
        quaternion.kind = _QUATERNION
        return quaternion
    if not right.is_pose:
        matrix = left.product(call.line).cells
        return _dense(algebra.moved_point(matrix, right.cells) if right.shape == (3,) else matrix @ right.cells)
    if left.kind in (_AFFINE, _ISOMETRY) and right.shape == (3, 3):
        raise InputError("Eigen takes a 3×3 matrix after a transform for three points. Use rotate() or linear().")
    product = call.times(left.product(call.line), right.product(call.line))
    if _DENSE[4, 4] in kinds:
        return Grid(_DENSE[4, 4], product)
    if not any(kind in (_AFFINE, _ISOMETRY, _TRANSLATION) for kind in kinds) and _DENSE[3, 3] in kinds:
        return Grid(_DENSE[3, 3], product, 3)
    is_rigid = all(kind in (_ISOMETRY, _TRANSLATION, _QUATERNION, _ANGLE_AXIS) for kind in kinds)
    return Grid(_ISOMETRY if is_rigid or kinds == [_DENSE[3, 3], _ISOMETRY] else _AFFINE, product)


def _dense_product(call: Call) -> Value:
    if len(call[0].shape) == 1:
        return _dense(call[0].cells.reshape(-1, 1) @ call[1].cells)
    result = common.matrix_product(call, _BLOCK)
    result.kind = _DENSE.get(result.shape, _BLOCK)
    return result


def _inverse(call: Call) -> Grid:
    owner = call.owner
    if owner.kind is _ISOMETRY and not products.is_rotation(owner.cells, 1e-4):
        raise InputError("An Isometry is inverted by transposing it, and this one isn't rigid. Use an Affine3d.")
    return common.square(owner.kind, common.own_product(call).inverted(call.line), owner)


def _rotation(call: Call) -> Grid:
    if not products.is_rotation(call.owner.cells, 1e-4):
        raise InputError("rotation() of a transform that scales or shears isn't followed. Use linear().")
    return Grid(_DENSE[3, 3], common.own_product(call).linear(call.line), 3)


def _applying(factor: Callable[[Call], Product]) -> Function:
    """A method such as `rotate` multiplies on the right, and one such as `prerotate` on the left."""

    def content(call: Call) -> Product:
        old = common.own_product(call)
        return old.after(factor(call)) if call.name.startswith("pre") else old.times(factor(call))

    return common.changing(content)


def _turn(call: Call) -> Product:
    if call.thing(0, Grid).shape == (4, 4):
        raise InputError(f"{call.name} needs a rotation.")
    return call[0].product(call.line)


_DENSE_METHODS: dict[str, Function] = {
    **dict.fromkeys(("()", "[]", "coeff", "coeffRef"), _part(_cell)),
    **common.components("xyzw"),
    "block": _part(_block),
    **dict.fromkeys(("topLeftCorner", "topRightCorner", "bottomLeftCorner", "bottomRightCorner"), _part(_corner)),
    "col": _part(lambda call, places: places[:, common.index(call)]),
    "row": _part(lambda call, places: places[[common.index(call)]]),
    "head": _part(lambda call, places: places[: _sizes(call, 0)[0]]),
    "transpose": _part(lambda _, places: places.T if places.ndim == 2 else places[None]),
    **dict.fromkeys(("finished", "matrix", "noalias"), common.itself),
    **dict.fromkeys(("eval", "cast"), common.cloned),
    "data": lambda call: common.pointer_to(call.owner),
    "inverse": _inverse,
    "transposeInPlace": common.changing(lambda call: common.own_product(call).transposed(call.line)),
    "setIdentity": common.changing(lambda _: IDENTITY),
    "setZero": common.changing(lambda _: cells_of([0])),
    "normalized": common.normalised,
    "normalize": common.becoming(common.normalised),
    "norm": lambda call: algebra.length(call.owner.cells),
    "cross": lambda call: _dense(algebra.cross(call.owner.cells, call.vector(0))),
    "dot": lambda call: call.owner.cells @ call.vector(0),
    "homogeneous": lambda call: _dense(cells_of((*call.given(call.owner).numbers(3), 1))),
    "eulerAngles": common.not_followed,
}
_BLOCK: Kind = Kind("Eigen matrix", methods=_DENSE_METHODS, operate=_operate, keeps_views=True)
_DENSE: dict[tuple[int, ...], Kind] = {
    shape: Kind(name, _dense_of(*shape), _dense_of(*shape), _DENSE_METHODS, operate=_operate, keeps_views=True)
    for shape, name in (((3,), "Vector3"), ((4,), "Vector4"), ((3, 3), "Matrix3"), ((4, 4), "Matrix4"))
}
_TURN_METHODS: dict[str, Function] = {
    **dict.fromkeys(("toRotationMatrix", "matrix"), lambda call: Grid(_DENSE[3, 3], common.own_product(call), 3)),
    "inverse": lambda call: call.owner.inverse(call.line),
    "cast": common.cloned,
}
_QUATERNION: Kind = Kind(
    "Eigen's Quaternion",
    _quaternion,
    methods={
        **_TURN_METHODS,
        **common.components("wxyz"),
        "conjugate": lambda call: call.owner.conjugate(call.line),
        "normalized": common.normalised,
        "normalize": common.becoming(common.normalised),
        "setIdentity": common.changing(lambda _: IDENTITY),
        "coeffs": _part(lambda _, places: places[common.W_LAST]),
        "vec": _part(lambda _, places: places[1:]),
        "norm": _DENSE_METHODS["norm"],
    },
    operate=_operate,
)
_QUATERNION.blank = common.never_set(_QUATERNION, 4, holder=Quaternion)
_ANGLE_AXIS: Kind = Kind(
    "AngleAxis",
    _angle_axis,
    methods={**_TURN_METHODS, "angle": common.not_followed, "axis": common.not_followed},
    operate=_operate,
)
_TRANSLATION: Kind = Kind(
    "Translation", lambda call: Grid(_TRANSLATION, common.move(call)), methods={"inverse": _inverse}, operate=_operate
)
_SCALING: Kind = Kind("Scaling", _scaling, operate=_operate)
_TRANSFORM_METHODS: dict[str, Function] = {
    "()": _part(_cell),
    "matrix": _part(lambda _, places: places),
    "affine": _part(lambda _, places: places[:3]),
    "linear": _part(lambda _, places: places[:3, :3]),
    "translation": _part(lambda _, places: places[:3, 3]),
    "rotation": _rotation,
    **{name: _DENSE_METHODS[name] for name in ("inverse", "setIdentity", "cast", "data")},
    **dict.fromkeys(("rotate", "prerotate"), _applying(_turn)),
    **dict.fromkeys(("translate", "pretranslate"), _applying(common.move)),
    **dict.fromkeys(("scale", "prescale"), _applying(lambda call: _scaling(call).product(call.line))),
}
_AFFINE, _ISOMETRY = (Kind(name, methods=_TRANSFORM_METHODS, operate=_operate) for name in ("Affine", "Isometry"))
for _kind in (_AFFINE, _ISOMETRY):
    _kind.make = _kind.blank = _transform_of(_kind)
_GEOMETRY = (_QUATERNION, _ANGLE_AXIS, _TRANSLATION, _SCALING, _AFFINE, _ISOMETRY)

_SHORT_NAMES = {
    **{kind.name: kind for kind in _DENSE.values()},
    "Quaternion": _QUATERNION,
    "AngleAxis": _ANGLE_AXIS,
    "Translation3": _TRANSLATION,
    "AlignedScaling3": _SCALING,
    "Affine3": _AFFINE,
    "Isometry3": _ISOMETRY,
}
_TEMPLATES = {
    **{f"Matrix<{{}},{shape[0]},{(*shape, 1)[1]}>": kind for shape, kind in _DENSE.items()},
    "Quaternion<{}>": _QUATERNION,
    "AngleAxis<{}>": _ANGLE_AXIS,
    "Translation<{},3>": _TRANSLATION,
    **{f"Transform<{{}},3,{owner}{kind.name}>": kind for kind in (_AFFINE, _ISOMETRY) for owner in ("", "Eigen::")},
}
_KINDS = {
    **{name + end: kind for name, kind in _SHORT_NAMES.items() for end in "df"},
    **{name.format(scalar): kind for name, kind in _TEMPLATES.items() for scalar in ("double", "float")},
}


def _sized(fill: Callable[[Call, int, int], Grid]) -> Function:
    """For a MatrixXd, whose size is given as it is made."""

    def make(call: Call) -> Grid:
        if (shape := (call.whole(call[0]), call.whole(call[1]))) not in _DENSE:
            raise InputError("A MatrixXd is followed only as 3×3 or 4×4.")
        return fill(call, *shape)

    return make


_ANY_SIZE: dict[str, Function] = {
    "": _sized(lambda call, *shape: common.never_set(_DENSE[shape], *shape)(call)),
    ".Identity": _sized(lambda _, size, __: _dense(algebra.identity(size))),
    ".Zero": _sized(lambda _, *shape: _dense(np.zeros(shape).astype(object))),
}


def _static_functions(kind: Kind) -> dict[str, Function]:
    shape = next((shape for shape, dense in _DENSE.items() if dense is kind), None)
    if kind in (_QUATERNION, _ANGLE_AXIS):
        return {"Identity": lambda _: Quaternion(kind, IDENTITY)}
    if shape is None:
        return {"Identity": lambda _: Grid(kind, IDENTITY)}
    functions: dict[str, Function] = {"Zero": lambda _: Grid(kind, np.zeros(shape).astype(object))}
    if len(shape) == 2:
        return {**functions, "Identity": lambda _: Grid(kind, IDENTITY, shape[0])}
    rows = zip("XYZW", np.eye(shape[0]), strict=False)
    units = {f"Unit{letter}": common.constant_vector(kind, row) for letter, row in rows}
    return {**functions, **units, "Ones": common.constant_vector(kind, np.ones(shape))}


EIGEN = Library(
    "Eigen",
    ("c",),
    ("Eigen.",),
    {
        **{
            f"{name}.{static}": function
            for name, kind in _KINDS.items()
            for static, function in _static_functions(kind).items()
        },
        **{f"MatrixX{end}{name}": function for end in "df" for name, function in _ANY_SIZE.items()},
        "Scaling": _scaling,
        "comma[]": _filled,
    },
    _KINDS,
)
