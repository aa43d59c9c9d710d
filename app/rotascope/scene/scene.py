"""The Scene: all that a user set. Angles are degrees."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import CONVENTIONS, DIRECTIONS, Convention, Slot, basis_from_directions
from rotascope.core.euler import checked_order
from rotascope.core.transform import about_pivot, placed
from rotascope.errors import InputError
from rotascope.scene.limits import FARTHEST as FARTHEST
from rotascope.scene.limits import FARTHEST_PAN as FARTHEST_PAN
from rotascope.scene.limits import LARGEST_FIGURE, LONGEST_TITLE, checked_place
from rotascope.scene.limits import TEXT_SCALES as TEXT_SCALES
from rotascope.scene.limits import ZOOMS as ZOOMS
from rotascope.scene.rates import Rates
from rotascope.scene.rotation import Rotation, Vector, exact, plain_numbers, vector

if TYPE_CHECKING:
    from rotascope.scene.chain import Chain
    from rotascope.scene.relation import Pose, Relation
    from rotascope.scene.viewer import Viewer

VIEWS: dict[str, tuple[float, float] | None] = dict.fromkeys(
    ("euler", "orders", "axis", "pivot", "quaternion", "interpolate", "chain", "camera", "compare")
)
"""The modules of `rotascope.views`, in the order of their tabs. A value is the opening azimuth and elevation of a
module that declares no `VIEW`."""
VIEWS_OF_THE_VIEWER = ("camera",)
"""The views whose View matrix is that of `Scene.viewer`. Their code has the camera and the lens too."""
THEME_NAMES = ("light", "dark")
BUILT_IN_MODELS = ("aircraft", "camera", "cube", "quadcopter")
ELEMENTS = ("model", "axes", "rings", "arcs", "ghosts", "grid", "labels", "point", "working", "caption", "matrix")
"""What can be hidden. `working` is a view's own cards, and `matrix` is a figure's matrix card."""
HIDEABLE = (*ELEMENTS, "ball")
"""With the Quaternion view's ball, which has a switch in that view."""
EXTRAS = ("screw", "ball")
"""What is drawn only when it is asked for: the screw in the Pivot view, and the ball in Interpolate."""
CARDS = (
    *("matrix", "product", "formula", "point", "speeds", "other-order", "distortion", "stack", "copies"),
    *("view", "projection", "verdict", "rates"),
)
"""The names of cards that a scene can feature. A view gives one to each card that a lesson may speak of."""
ORIGIN: Vector = (0.0, 0.0, 0.0)
_POSE = frozenset({"rotation", "pivot", "translation"})
_NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Camera(NamedTuple):
    """Relative to a view's own framing, which always holds all that it draws."""

    azimuth: float = 28.0
    elevation: float = 22.0
    zoom: float = 1.0
    pan: tuple[float, float] = (0.0, 0.0)
    """Right and up, in radii of the framing."""
    orthographic: bool = False


class ModelChoice(NamedTuple):
    source: str = "aircraft"
    """One of BUILT_IN_MODELS, or a file's path."""
    up: str = "+Y"
    forward: str = "+Z"
    keep_origin: bool = False

    def facing(self, up: str | None = None, forward: str | None = None) -> "ModelChoice":
        """Given one direction alone, the other makes way if it was on that axis."""
        if up and not forward and up[1] == self.forward[1]:
            forward = "-Y" if up[1] == "Z" else "+Z"
        if forward and not up and forward[1] == self.up[1]:
            up = "+Z" if forward[1] == "Y" else "+Y"
        return self._replace(up=up or self.up, forward=forward or self.forward)


@dataclass(frozen=True)
class Scene:
    rotation: Rotation = field(default_factory=Rotation)
    convention: str = "opengl"
    pivot: Vector = ORIGIN
    translation: Vector = ORIGIN
    point: Vector | None = None
    start: Rotation = field(default_factory=Rotation)
    """Where the Interpolate view sets off from."""
    target: Rotation | None = None
    """A ghost for a student to match."""
    view: str = "euler"
    time: float = 1.0
    fixed_axes: bool = False
    """Whether timelines play the product about the fixed axes, right to left. The pose is the same either way."""
    camera: Camera = field(default_factory=Camera)
    model: ModelChoice = field(default_factory=ModelChoice)
    theme: str = "light"
    hidden: frozenset[str] = frozenset()
    text_scale: float = 1.0
    title: str = ""
    figure_size: tuple[int, int] = (1600, 1000)
    transparent: bool = False
    versus: str | None = None
    """The one order that the Orders view sets beside the chosen one."""
    chain: "Chain | None" = None
    """Where there is one, it gives the pose: the rotation and the translation are the rigid part of its product."""
    spare_chain: "Chain | None" = None
    """The chain that gave the pose until the pose was changed in another way."""
    viewer: "Viewer | None" = None
    """The camera that the Camera view studies."""
    against: "Pose | None" = None
    """The second pose of the Compare view."""
    relation: "Relation | None" = None
    cards: frozenset[str] = frozenset()
    """The featured cards. When room runs out, they are the last to go."""
    shown: frozenset[str] = frozenset()
    """Those of EXTRAS that are drawn."""
    rates: Rates | None = None
    """How fast the model turns, which the Euler view draws."""
    vector: Vector | None = None
    """A direction to follow. Unlike the point, it is never moved."""
    model_size: float | Literal["own"] | None = None
    """The radius that the model is drawn with, or "own" for its file's units and origin. With None the view chooses."""

    def __post_init__(self) -> None:
        fields = vars(self)
        for name, names in (("convention", CONVENTIONS), ("view", VIEWS), ("theme", THEME_NAMES)):
            if fields[name] not in names:
                fields[name] = _one_of(fields[name], name, names)
        for name in ("rotation", "start", "target"):
            if not (isinstance(fields[name], Rotation) or (name == "target" and self.target is None)):
                raise InputError(f"The {name} must be a Rotation, such as Rotation().with_matrix(matrix).")
        for name in ("pivot", "translation", "point"):
            if fields[name] is not ORIGIN and (name != "point" or self.point is not None):
                fields[name] = checked_place(fields[name], name)
        if type(self.hidden) is not frozenset or not self.hidden.issubset(HIDEABLE):
            fields["hidden"] = frozenset(_one_of(name, "element to hide", HIDEABLE) for name in self.hidden)
        if type(self.shown) is not frozenset or not self.shown.issubset(EXTRAS):
            fields["shown"] = frozenset(_one_of(name, "extra to show", EXTRAS) for name in self.shown)
        if not (self.rates is None or isinstance(self.rates, Rates)):
            raise InputError('The rates must be Rates, such as Rates("body", (10, 0, 0)).')
        if type(self.cards) is not frozenset or not self.cards.issubset(CARDS):
            fields["cards"] = frozenset(_one_of(name, "card", CARDS) for name in self.cards)
        fields["versus"] = None if self.versus is None else checked_order(self.versus)
        fields["camera"] = _checked_camera(self.camera)
        _check_range("time", self.time, 0, 1)
        _check_range("text scale", self.text_scale, *TEXT_SCALES)
        if not (self.model.up in DIRECTIONS and self.model.forward in DIRECTIONS):
            raise InputError(f"A model's up and forward must each be one of {', '.join(DIRECTIONS)}.")
        basis_from_directions(self.model.up, self.model.forward)
        self._check_figure()
        if self.vector is not None:
            fields["vector"] = checked_place(self.vector, "vector")
            if not any(self.vector):
                raise InputError("The vector is zero, so it has no direction to follow.")
        if self.model_size is not None and self.model_size != "own":
            _check_range("model's size", self.model_size, 1 / FARTHEST, FARTHEST)
            fields["model_size"] = float(self.model_size)
        if self.chain is not None:
            self._follow(self.chain)

    def _follow(self, chain: "Chain") -> None:
        """The chain is the truth. A pose that is given beside it must be blank, or say the same."""
        pose = chain.rigid_part
        if (np.abs(self.transform - pose) <= 1e-9 + 1e-12 * np.abs(pose)).all():
            return
        if self.rotation != self.rotation.afresh() or any(self.pivot) or any(self.translation):
            raise InputError("The chain gives one pose, and the rotation, pivot and translation another. Keep one.")
        vars(self).update(rotation=self.rotation.with_matrix(pose[:3, :3]), translation=vector(pose[:3, 3]))

    def _check_figure(self) -> None:
        if len(self.title) > LONGEST_TITLE:
            raise InputError(f"The title has {len(self.title)} characters, and the limit is {LONGEST_TITLE}.")
        if odd := _NOT_TEXT.search(self.title):
            raise InputError(f"The title holds U+{ord(odd[0]):04X}, which isn't a printable character. Remove it.")
        width, height = self.figure_size
        if not (type(self.figure_size) is tuple and type(width) is type(height) is int):
            if any(side % 1 for side in plain_numbers(self.figure_size, "figure's size", (2,))):
                raise InputError(f"A figure can't be {width}×{height}: its sides are whole numbers of pixels.")
            vars(self)["figure_size"] = int(width), int(height)
        if not (1 <= width <= LARGEST_FIGURE and 1 <= height <= LARGEST_FIGURE):
            raise InputError(f"A figure can't be {width}×{height}: the limit is 1 to {LARGEST_FIGURE:,} pixels a side.")

    def edited(self, **fields: Any) -> "Scene":
        """Like `dataclasses.replace`, but keeps the chain and the pose in step.

        A new chain sets the pose. A new pose sets the chain aside, where the Chain view offers it back.
        """
        if fields.get("chain") is not None:
            blank = fields.get("rotation", self.rotation).afresh()
            return replace(self, **{**fields, "rotation": blank, "pivot": ORIGIN, "translation": ORIGIN})
        if self.chain is None or "chain" in fields or _POSE.isdisjoint(fields):
            return replace(self, **fields)
        posed = replace(self, **fields, chain=None)
        if np.allclose(posed.transform, self.transform, rtol=1e-13, atol=1e-13):
            return replace(posed, chain=self.chain)
        return replace(posed, spare_chain=self.chain_to_keep)

    @property
    def chain_to_keep(self) -> "Chain | None":
        """The spare chain once this one is replaced. An example can be loaded again, so it never takes that place."""
        is_own = self.chain is not None and self.chain.steps and not self.chain.example
        return self.chain if is_own else self.spare_chain

    @property
    def tool(self) -> Convention:
        return CONVENTIONS[self.convention]

    @property
    def studies_viewer(self) -> bool:
        return self.view in VIEWS_OF_THE_VIEWER

    @property
    def slots(self) -> tuple[Slot, ...]:
        """The three sliders."""
        return self.tool.slots(self.rotation.order)

    @property
    def listed_angles(self) -> Vector:
        """The three sliders' values."""
        return self.tool.listed_from_angles(self.rotation.angles, self.rotation.order)

    @property
    def transform(self) -> Array:
        """The 4×4 pose. It is always rigid."""
        return self.transform_for(self.rotation.matrix)

    @property
    def model_matrix(self) -> Array:
        """The pose, or the whole product of its chain, which may also scale, mirror or shear."""
        return self.transform if self.chain is None else self.chain.product.copy()

    def transform_for(self, matrix: Array) -> Array:
        """Another rotation about this scene's pivot, with its translation."""
        if matrix.ndim == 2 and self.pivot == self.translation == ORIGIN:
            return placed(matrix)
        return exact(about_pivot(matrix, np.array(self.pivot), np.array(self.translation)))

    def shows(self, element: str) -> bool:
        return element not in self.hidden


def _one_of(value: object, what: str, names: Collection[str]) -> str:
    if not (isinstance(value, str) and value.lower() in names):
        raise InputError(f"Unknown {what} {value!r}. Use one of {', '.join(names)}.")
    return value.lower()


def _check_range(what: str, value: float, low: float, high: float) -> None:
    if not (isinstance(value, (int, float, np.number)) and low <= value <= high):
        raise InputError(f"The {what} must be a number from {low:g} to {high:g}, not {value!r}.")


def _checked_camera(camera: Camera) -> Camera:
    _check_range("camera's azimuth", camera.azimuth, -FARTHEST, FARTHEST)
    _check_range("camera's elevation", camera.elevation, -90, 90)
    _check_range("zoom", camera.zoom, *ZOOMS)
    right, up = camera.pan
    _check_range("pan", right, -FARTHEST_PAN, FARTHEST_PAN)
    _check_range("pan", up, -FARTHEST_PAN, FARTHEST_PAN)
    if abs(camera.azimuth) <= 360 and type(camera.pan) is tuple:
        return camera
    return camera._replace(azimuth=math.fmod(camera.azimuth, 360), pan=(right, up))
