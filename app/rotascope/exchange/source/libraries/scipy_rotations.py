"""SciPy's Rotation and RigidTransform, and OpenCV's Rodrigues."""

import numpy as np

from rotascope.core.euler import ORDERS, euler_from_matrix, nearest_lock
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.numpy_arrays import ARRAY, array
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of, following_cells, values_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.lists import listed
from rotascope.exchange.source.running.numbers import calculate
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.things import Grid, Items, Kind, Quaternion, Unknown, Value, computed


def _rotation(call: Call, product: Product) -> Quaternion:
    return Quaternion(_ROTATION, product, call.line)


def _in_degrees(call: Call, place: int) -> bool:
    return bool(call.whole(call.option(place, "degrees", False)))


def _letters(call: Call) -> str:
    """Upper case is about the moving axes, and lower case about the fixed ones."""
    letters = call.word(call.option(0, "seq"))
    is_order = any(order.startswith(letters.upper()) for order in ORDERS)
    if not (is_order and (letters.isupper() or letters.islower())):
        raise InputError("SciPy needs up to three of x, y and z, all in one case, with no letter twice in a row.")
    return letters


def _from_euler(call: Call) -> Quaternion:
    letters, given, in_degrees = _letters(call), call.option(1, "angles"), _in_degrees(call, 2)
    angles = call.given(given).numbers(len(letters), starts=(30 if in_degrees else common.SOME_RADIANS,) * 3)
    degrees = list(angles if in_degrees else map(call.degrees, angles))
    call.state.extrinsic = letters.islower()
    direction = 1 if letters.isupper() else -1
    return _rotation(call, products.turns(letters.upper()[::direction], degrees[::direction], call.line))


def _is_w_first(call: Call) -> bool:
    return bool(call.whole(call.keywords.pop("scalar_first", False)))


def _from_quat(call: Call) -> Quaternion:
    numbers = call.given(call.option(0, "quat")).numbers(4)
    return Quaternion(_ROTATION, numbers if _is_w_first(call) else numbers[common.W_FIRST]).normalised(call.line)


def _from_rotvec(call: Call) -> Quaternion:
    vector, in_degrees = call.given(call.option(0, "rotvec")).numbers(3), _in_degrees(call, 1)
    if not values_of(vector).any():
        return Quaternion(_ROTATION, following_cells(np.array([1.0, 0, 0, 0]), vector)).normalised(call.line)
    angle = algebra.length(vector)
    return _rotation(call, products.turn(vector, angle if in_degrees else calculate("degrees", angle), call.line))


def _rodrigues(call: Call) -> Items:
    """OpenCV's call gives the other form of a rotation, and then a Jacobian."""
    jacobian = computed(call.state.refusal("The Jacobian isn't followed."))
    if call.nested(call[0]).shape != (3, 3):
        return listed([Grid(ARRAY, _from_rotvec(call.given(call[0])).product(call.line), 3), jacobian])
    turn = call.given()
    turn.owner = _rotation(call, _matrix(call, 3))
    return listed([array(_as_rotvec(turn).cells.reshape(3, 1)), jacobian])


def _from_mrp(call: Call) -> Quaternion:
    vector = call.vector(0)
    return Quaternion(_ROTATION, cells_of((1 - vector @ vector, *(vector * 2)))).normalised(call.line)


def _matrix(call: Call, size: int) -> Product:
    given = call.option(0, "matrix")
    grid = given if isinstance(given, Grid) and given.kind is ARRAY else array(call.nested(given))
    if not isinstance(grid, Grid) or grid.shape != (size, size):
        raise InputError(f"{call.name} needs a {size}×{size} matrix.")
    return grid.product(call.line)


def _as_euler(call: Call) -> Value:
    letters, in_degrees, linear = _letters(call), _in_degrees(call, 1), common.own_product(call).cells[:3, :3]
    angles = euler_from_matrix(values_of(linear), letters.upper(), extrinsic=letters.islower())
    if abs(angles[1] - nearest_lock(angles[1], letters.upper())) < 1e-3:
        return computed(call.state.refusal("The angles are at gimbal lock, where SciPy picks its own."))
    return array(following_cells(np.degrees(angles) if in_degrees else angles, linear))


def _as_rotvec(call: Call) -> Grid:
    w, *parts = values_of(call.owner.cells)
    size = float(np.linalg.norm(parts))
    vector = np.multiply(parts, 2 * np.arctan2(size, abs(w)) * np.copysign(1, w) / (size or 1))
    return array(following_cells(np.degrees(vector) if _in_degrees(call, 0) else vector, call.owner.cells))


def _apply(call: Call) -> Grid:
    matrix = common.own_product(call).cells
    if call.whole(call.option(1, "inverse", False)):
        matrix = algebra.inverse(matrix)
    points: Cells = call.nested(call[0]) if not isinstance(call.peek(0), Unknown) else call.vector(0)
    return array(points @ matrix[:3, :3].T + matrix[:3, 3])


def _composed(call: Call) -> Grid:
    if call.name != "*":
        raise InputError("SciPy composes rotations with *.")
    left = call.thing(0, Grid)
    right = call.thing(1, Grid, left.kind)
    if isinstance(left, Quaternion) and isinstance(right, Quaternion):
        return left.times(right, call.line, call.is_onto_right)
    return Grid(_TRANSFORM, call.times(call.matrix(0), call.matrix(1)))


def _from_components(call: Call) -> Grid:
    parts = call.given(call.option(0, "translation"), call.option(1, "rotation"))
    return Grid(_TRANSFORM, parts.quaternion(1).product(call.line).with_position(parts.vector(0), call.line))


def _rigid_from_matrix(call: Call) -> Grid:
    matrix = _matrix(call, 4)
    return Grid(_TRANSFORM, matrix.as_turn(call.line)[0].with_position(matrix.cells[:3, 3], call.line))


_ROTATION: Kind = Kind(
    "SciPy's Rotation",
    methods={
        **dict.fromkeys(("as_matrix", "as_dcm"), lambda call: Grid(ARRAY, common.own_product(call), 3)),
        "as_quat": lambda call: array(call.owner.cells if _is_w_first(call) else call.owner.cells[common.W_LAST]),
        "as_euler": _as_euler,
        "as_rotvec": _as_rotvec,
        "inv": lambda call: call.owner.conjugate(call.line),
        "apply": _apply,
    },
    operate=_composed,
    is_shared=True,
)
_TRANSFORM: Kind = Kind(
    "SciPy's RigidTransform",
    methods={
        "as_matrix": lambda call: Grid(ARRAY, common.own_product(call)),
        "inv": lambda call: Grid(_TRANSFORM, common.own_product(call).inverted(call.line)),
        "apply": _apply,
    },
    getters={
        "rotation": lambda call: _rotation(call, common.own_product(call)),
        "translation": lambda call: array(call.owner.cells[:3, 3]),
    },
    operate=_composed,
    is_shared=True,
)
_CONSTRUCTORS = {
    "from_euler": _from_euler,
    "from_quat": _from_quat,
    "from_rotvec": _from_rotvec,
    "from_mrp": _from_mrp,
    **dict.fromkeys(("from_matrix", "from_dcm"), lambda call: _rotation(call, _matrix(call, 3))),
    "identity": lambda call: _rotation(call, IDENTITY),
}
SCIPY = Library(
    "SciPy",
    ("python",),
    ("scipy.spatial.transform.",),
    {
        # The class is so often imported as R that a few lines from a program leave the import out.
        **{
            f"{owner}.{name}": function
            for owner in ("Rotation", "R", "Rot")
            for name, function in _CONSTRUCTORS.items()
        },
        **dict.fromkeys(("cv2.Rodrigues", "cv.Rodrigues"), _rodrigues),
        "RigidTransform.from_components": _from_components,
        "RigidTransform.from_matrix": _rigid_from_matrix,
        "RigidTransform.from_rotation": lambda call: Grid(_TRANSFORM, call.quaternion(0).product(call.line)),
        "RigidTransform.from_translation": lambda call: Grid(_TRANSFORM, common.move(call)),
        "RigidTransform.identity": lambda _: Grid(_TRANSFORM, IDENTITY),
    },
)
