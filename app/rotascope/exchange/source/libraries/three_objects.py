"""The objects and cameras of three.js."""

import re
from collections.abc import Callable

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.three_maths import (
    EULER,
    MATRIX,
    MATRIX3,
    QUATERNION,
    VECTOR,
    angles_in,
    looking,
    quaternion_in,
    turn_in,
    vector_in,
)
from rotascope.exchange.source.running import algebra, products, strangers
from rotascope.exchange.source.running.algebra import Cells, cells_of, values_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import Number, calculate, faulty
from rotascope.exchange.source.running.objects import Node, angles_of, decomposed, note_start
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Angles, Function, Grid, Kind, Quaternion, Thing, Unknown

_LENS_NUMBERS = {
    "perspective": {"fov": 50, "aspect": 1, "near": 0.1, "far": 2000},
    "ortho": {"left": -1, "right": 1, "top": 1, "bottom": -1, "near": 0.1, "far": 2000},
}
"""Each camera's arguments, with their defaults."""
_LOOKS = (
    *("material", "geometry", "name", "visible", "castShadow", "receiveShadow", "userData", "background", "fog"),
    *("environment", "shadow", "intensity", "color", "layers", "renderOrder", "frustumCulled", "angle", "penumbra"),
    "matrixWorldNeedsUpdate",
)
"""Members that don't move an object."""


class _Object(Node):
    """Its `rotation` and its `quaternion` follow each other, and its matrices are renewed only when asked."""

    def __init__(self, state: State, kind: Kind) -> None:
        super().__init__(kind, state, VECTOR, QUATERNION)
        self.rotation = Angles(EULER, cells_of((0, 0, 0)), "XYZ")
        self.own(self.rotation)
        self.up = Grid(VECTOR, cells_of((0, 1, 0)))
        self.matrix = self.own(Grid(MATRIX, IDENTITY))
        self.renews_matrix, self.is_matrix_set = True, False
        self.world = IDENTITY
        self.looks = Unknown()
        self._state, self._is_following = state, False
        self.rotation.watchers.append(lambda: self._follow(self.quaternion, lambda: self.rotation.product(state.line)))
        self.quaternion.watchers.append(lambda: self._follow(self.rotation, self._angles))
        self.matrix.watchers.append(self._mark_matrix)

    def _follow(self, form: Grid, content: Callable[[], Product | Cells]) -> None:
        if not self._is_following:
            self._is_following = True
            form.put(content(), self._state.line)
            self._is_following = False

    def _angles(self) -> Cells:
        try:
            return angles_of(self.quaternion.product(self._state.line), self.rotation.order)
        except InputError as fault:
            return cells_of([faulty(fault)] * 3)

    def _mark_matrix(self) -> None:
        self.is_matrix_set = True

    def composed(self, line: int) -> Product:
        return super().local(line)

    def local(self, line: int) -> Product:
        if not self.renews_matrix:
            return self.matrix.product(line)
        if self.is_matrix_set and not _are_equal(self.matrix.product(line), self.composed(line)):
            self._state.notes.append("The matrix that the text sets is overwritten, since matrixAutoUpdate is true.")
        return self.composed(line)

    def renew_matrix(self, line: int) -> None:
        version = self.version
        self.matrix.put(self.composed(line), line)
        self.is_matrix_set = False
        if self.renews_matrix:
            # That isn't posing it.
            self.version = version

    def renew_world(self, line: int, parents: bool = False, children: bool = True) -> None:
        self._state.work(len(self._state.nodes) + 10 * len(self.lineage))
        if parents and isinstance(self.parent, _Object):
            self.parent.renew_world(line, parents=True, children=False)
        if self.renews_matrix:
            self.local(line)
            self.renew_matrix(line)
        above = self.parent.world if isinstance(self.parent, _Object) else IDENTITY
        self.world = above.times(self.matrix.product(line))
        for child in self._state.nodes if children else ():
            if child.parent is self and isinstance(child, _Object):
                child.renew_world(line)

    def rendered(self, line: int) -> None:
        self.renew_world(line)


class _Camera(_Object):
    is_camera = True

    def __init__(self, state: State, lens_kind: str = "", numbers: dict[str, Number] | None = None) -> None:
        super().__init__(state, _CAMERA)
        self.is_model = False
        self.lens_kind, self.numbers = lens_kind, {"zoom": 1.0, **(numbers or {})}
        self.used_numbers, self.lens_line = dict(self.numbers), state.line
        """The numbers as they were when the projection was last renewed."""
        self.aim: tuple[Cells, Cells, Product] | None = None
        """After lookAt: the position and the quaternion then, and the View matrix as a look-at."""

    def projection(self) -> Product | None:
        numbers, zoom = self.used_numbers, self.used_numbers["zoom"]
        if self.lens_kind == "perspective":
            fovy = numbers["fov"]
            if zoom != 1:
                fovy = calculate(
                    "degrees", 2 * calculate("atan", calculate("tan", calculate("radians", fovy) / 2) / zoom)
                )
            return products.lens(
                "perspective", [fovy, numbers["aspect"], numbers["near"], numbers["far"]], self.lens_line
            )
        if self.lens_kind == "ortho":
            sides = cells_of((numbers[side] for side in ("left", "right", "bottom", "top")), 2, 2)
            if zoom != 1:
                middles = (sides[:, :1] + sides[:, 1:]) / 2
                sides = middles + (sides - middles) / zoom
            return products.lens("ortho", [*sides.flat, numbers["near"], numbers["far"]], self.lens_line)
        return None

    def camera(self, state: State, line: int) -> tuple[Product | None, Product]:
        if self.numbers != self.used_numbers:
            state.notes.append("A number of the camera is changed to no effect: updateProjectionMatrix() must follow.")
        is_aimed = self.aim and self.aim[0] is self.position.cells and self.aim[1] is self.quaternion.cells
        if self.aim and is_aimed and not self.parent and self.renews_matrix and (self.scale.cells == 1).all():
            return self.projection(), self.aim[2]
        return self.projection(), self.product(line).inverted(line)


def _are_equal(one: Product, other: Product) -> bool:
    return np.allclose(values_of(one.cells), values_of(other.cells))


def _new_object(is_model: bool) -> Function:
    def make(call: Call) -> _Object:
        call.ignore_arguments()
        node = _Object(call.state, _OBJECT)
        node.is_model = is_model
        return node

    return make


def _new_camera(lens_kind: str) -> Function:
    def make(call: Call) -> _Camera:
        defaults = enumerate(_LENS_NUMBERS[lens_kind].items())
        numbers = {name: call.number(place, usual) if place < len(call) else usual for place, (name, usual) in defaults}
        return _Camera(call.state, lens_kind, numbers)

    return make


def _turning(rotation: Callable[[Call], Product], is_world: bool = False) -> Function:
    def carry_out(call: Call) -> _Object:
        call.owner.turn_by(rotation(call), call.line, is_world)
        return call.owner

    return carry_out


def _moving(offset: Callable[[Call], Cells]) -> Function:
    def carry_out(call: Call) -> _Object:
        call.owner.move_along_own_axes(offset(call), call.line)
        return call.owner

    return carry_out


def _along(letter: str) -> Callable[[Call], Cells]:
    return lambda call: products.axis_named(letter) * call.number(0)


def _setting_rotation(rotation: Callable[[Call], Product]) -> Function:
    return lambda call: call.owner.quaternion.put(rotation(call), call.line)


def _apply_matrix(call: Call) -> None:
    node = call.owner
    matrix = node.local(call.line).after(call.matrix(0))
    node.become(matrix, call.line)
    node.matrix.put(matrix, call.line)
    node.is_matrix_set = False


def _aim(node: _Object, target: Cells, line: int) -> None:
    """A camera or a light turns its −Z to the target, and any other object its +Z."""
    node.renew_world(line, parents=True, children=False)
    eye = node.world.cells[:3, 3]
    rotation = looking(target - eye if node.is_model else eye - target, node.up.cells, line)
    if node.parent:
        rotation = decomposed(node.parents(line), line)[1].inverted(line).times(rotation)
    node.quaternion.put(rotation, line)
    if isinstance(node, _Camera) and values_of(algebra.cross(node.up.cells, eye - target)).any():
        node.aim = node.position.cells, node.quaternion.cells, products.look_at(eye, target, node.up.cells, line)


def _look_at(call: Call) -> None:
    target = vector_in(call, 0) if len(call) == 1 else cells_of(call.number(place, 0) for place in range(3))
    _aim(call.owner, target, call.line)


def _add(call: Call) -> _Object:
    for child in call:
        if isinstance(child, Unknown):
            child = _adopted_child(call.state, child)
        if isinstance(child, _Object):
            if call.owner.product(call.line).factors or child.parent:
                call.state.check_certain()
            child.parent = call.owner
            call.state.work(len(child.lineage))
    return call.owner


def _adopted_child(state: State, unknown: Unknown) -> _Object | None:
    """An unknown child is an object, whose pose the text may set later."""
    if unknown.name:
        unknown.stands_for = _adopt(state, unknown, "position")
    return unknown.stands_for


def _clone(call: Call) -> _Object:
    old, new = call.owner, _Object(call.state, _OBJECT)
    if not old.renews_matrix or old.is_camera:
        raise InputError("A clone of this object isn't followed.")
    new.is_model, new.rotation.order = old.is_model, old.rotation.order
    for part in ("position", "quaternion", "scale", "up"):
        getattr(new, part).take(getattr(old, part), call.line)
    return new


def _in_world(part: Callable[[Product, Call], Cells | Product]) -> Function:
    """Writes something of the object's place in the world into the argument."""

    def carry_out(call: Call) -> Grid:
        call.only_reads = True
        call.owner.renew_world(call.line, parents=True, children=False)
        strangers.show(call.state, [call.owner])
        return call.thing(0, Grid).put(part(call.owner.world, call), call.line)

    return carry_out


def _fresh_world(call: Call) -> Product:
    if not _are_equal(call.owner.world, call.owner.product(call.line)):
        raise InputError(
            f"{call.name} is out of date here: three.js renews it only in updateMatrixWorld(). Call that first."
        )
    return call.owner.world


def _read_only(product: Callable[[Call], Product | None]) -> Function:
    def refuse() -> None:
        raise InputError("Changing this matrix of an object isn't followed. Change a clone() of it.")

    def get(call: Call) -> Grid:
        if (content := product(call)) is None:
            raise InputError("The camera isn't made in the text, so its projection is unknown.")
        matrix = Grid(MATRIX, content)
        matrix.watchers.append(refuse)
        return matrix

    return get


def _set_renewing(call: Call) -> None:
    call.state.check_certain()
    call.owner.renews_matrix = bool(call.whole(call[0]))


def _set_lens_number(call: Call) -> None:
    call.state.check_certain()
    call.owner.numbers[call.name] = call.number(0)


def _renew_projection(call: Call) -> None:
    call.state.check_certain()
    call.owner.used_numbers, call.owner.lens_line = dict(call.owner.numbers), call.line


def _renew_world(call: Call) -> None:
    flags = [bool(call.whole(flag)) for flag in call]
    parents, children = (*flags, False, False)[:2] if call.name == "updateWorldMatrix" else (False, True)
    call.owner.renew_world(call.line, parents, children)


def _part(name: str) -> Function:
    return lambda call: getattr(call.owner, name)


_OBJECT: Kind = Kind(
    "Object3D",
    methods={
        **{f"rotate{letter}": _turning(common.turn_about(letter)) for letter in "XYZ"},
        "rotateOnAxis": _turning(turn_in),
        "rotateOnWorldAxis": _turning(turn_in, is_world=True),
        "applyQuaternion": _turning(quaternion_in, is_world=True),
        **{f"translate{letter}": _moving(_along(letter)) for letter in "XYZ"},
        "translateOnAxis": _moving(lambda call: vector_in(call, 0) * call.number(1)),
        "setRotationFromAxisAngle": _setting_rotation(turn_in),
        "setRotationFromEuler": _setting_rotation(angles_in),
        "setRotationFromQuaternion": _setting_rotation(quaternion_in),
        "setRotationFromMatrix": _setting_rotation(lambda call: call.matrix(0)),
        **dict.fromkeys(("applyMatrix4", "applyMatrix"), _apply_matrix),
        "lookAt": _look_at,
        "add": _add,
        "clone": _clone,
        "updateMatrix": lambda call: call.owner.renew_matrix(call.line),
        **dict.fromkeys(("updateMatrixWorld", "updateWorldMatrix"), _renew_world),
        "getWorldPosition": _in_world(lambda world, _: world.cells[:3, 3]),
        "getWorldQuaternion": _in_world(lambda world, call: decomposed(world, call.line)[1]),
        "localToWorld": _in_world(lambda world, call: algebra.moved_point(world.cells, vector_in(call, 0))),
    },
    getters={
        **{name: _part(name) for name in ("position", "rotation", "quaternion", "scale", "up", "matrix", "parent")},
        "matrixWorld": _read_only(_fresh_world),
        **dict.fromkeys(_LOOKS, lambda call: call.owner.looks.member(call.name)),
    },
    setters={
        "matrixAutoUpdate": _set_renewing,
        "up": lambda call: setattr(call.owner, "up", call.thing(0, Grid, VECTOR)),
        **dict.fromkeys(_LOOKS, Call.ignore_arguments),
    },
)
_LENS_NAMES = ("zoom", *_LENS_NUMBERS["perspective"], *_LENS_NUMBERS["ortho"])
_CAMERA: Kind = Kind(
    "Camera",
    methods={**_OBJECT.methods, "updateProjectionMatrix": _renew_projection},
    getters={
        **_OBJECT.getters,
        **dict.fromkeys(_LENS_NAMES, lambda call: call.owner.numbers.get(call.name, Unknown(f"camera.{call.name}"))),
        "projectionMatrix": _read_only(lambda call: call.owner.projection()),
        "matrixWorldInverse": _read_only(lambda call: _fresh_world(call).inverted(call.line).in_role("view")),
    },
    setters={**_OBJECT.setters, **dict.fromkeys(_LENS_NAMES, _set_lens_number)},
)


class _Controls(Thing):
    """OrbitControls, which turn their camera to their target when they are made and when they are updated."""

    def __init__(self, call: Call) -> None:
        super().__init__(_CONTROLS)
        camera = call[0]
        self.camera = _adopted_child(call.state, camera) if isinstance(camera, Unknown) else camera
        if not isinstance(self.camera, _Camera):
            raise InputError("OrbitControls needs a camera.")
        call.ignore_arguments()
        self.whole, self.target = self.camera, Grid(VECTOR, cells_of((0, 0, 0)))
        _aim(self.camera, self.target.cells, call.line)


_CONTROL_SETTINGS = ("enableDamping", "dampingFactor", "enablePan", "enableZoom", "enableRotate", "screenSpacePanning")
_CONTROLS: Kind = Kind(
    "OrbitControls",
    _Controls,
    methods={
        "update": lambda call: _aim(call.owner.camera, call.owner.target.cells, call.line),
        "addEventListener": Call.ignore_arguments,
    },
    getters={"target": _part("target")},
    setters=dict.fromkeys(_CONTROL_SETTINGS, Call.ignore_arguments),
)
_POSING = re.compile(
    r"position|rotation|quaternion|scale|(?:rotate|translate)(?:[XYZ]|On\w+)|lookAt|apply(?:Matrix4|Quaternion)"
)


def _adopt(state: State, unknown: Unknown, member: str) -> Thing | None:
    name = unknown.name.rpartition(".")[2].lower()
    if member.startswith("make") and member in MATRIX.methods:
        return common.taken_as(state, unknown, Grid(MATRIX, IDENTITY))
    if member in ("setFromAxisAngle", "setFromEuler"):
        return common.taken_as(state, unknown, Quaternion(QUATERNION, IDENTITY))
    is_scene = name.endswith("scene") and member == "add"
    sets_matrix = member in ("matrix", "matrixAutoUpdate") and "matrixAutoUpdate" in state.words
    if "geo" in name or not (is_scene or sets_matrix or _POSING.fullmatch(member)):
        return None
    node = _Camera(state) if re.search(r"^cam|camera", name) else _Object(state, _OBJECT)
    node.name = unknown.name
    node.is_model &= "light" not in name
    if not is_scene:
        note_start(node, unknown.name)
    return node


_MODELS = ("Object3D", "Group", "Scene", "Mesh", "Line", "LineSegments", "Points", "Sprite", "Bone", "AxesHelper")
_SCENERY = (*(f"{kind}Light" for kind in ("Ambient", "Directional", "Point", "Spot", "Hemisphere")), "GridHelper")
THREE = Library(
    "three.js",
    ("javascript",),
    ("THREE.",),
    {
        **dict.fromkeys(_MODELS, _new_object(is_model=True)),
        **dict.fromkeys(_SCENERY, _new_object(is_model=False)),
        "PerspectiveCamera": _new_camera("perspective"),
        "OrthographicCamera": _new_camera("ortho"),
    },
    {
        "Vector3": VECTOR,
        "Euler": EULER,
        "Quaternion": QUATERNION,
        "Matrix3": MATRIX3,
        "Matrix4": MATRIX,
        "OrbitControls": _CONTROLS,
    },
    is_open=lambda code: not any(re.search(r"(?i)babylon|cesium|playcanvas|^pc$", word) for word in code.words),
    adopt=_adopt,
    convention="three",
)
