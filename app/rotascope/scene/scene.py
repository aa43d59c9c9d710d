"""The Scene: all that a user set. Angles are degrees."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import CONVENTIONS, Convention, Slot
from rotascope.core.transform import about_pivot, placed
from rotascope.errors import InputError
from rotascope.scene.rotation import Rotation, Vector, exact

VIEWS = {
    "euler": (28.0, 22.0),
    "orders": (28.0, 22.0),
    "axis": (-14.0, 22.0),
    "pivot": (20.0, 45.0),
    "quaternion": (28.0, 22.0),
    "interpolate": (28.0, 22.0),
}
"""Each view, which is a module of `rotascope.views`, and the azimuth and elevation that its camera starts from."""
THEME_NAMES = ("light", "dark")
BUILT_IN_MODELS = ("aircraft", "camera", "cube", "quadcopter")
ELEMENTS = ("model", "axes", "rings", "arcs", "ghosts", "grid", "labels", "point", "working", "caption", "matrix")
"""What can be hidden. `working` is a view's own cards, and `matrix` is a figure's matrix card."""
TEXT_SCALES = (0.75, 2.0)
ZOOMS = (0.2, 20.0)
FARTHEST = 1e9
"""The largest coordinate of a pivot, translation or point."""
LONGEST_TITLE = 200
LARGEST_FIGURE = 8192
FARTHEST_PAN = 5.0
ORIGIN: Vector = (0.0, 0.0, 0.0)
_NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Camera(NamedTuple):
    """Relative to a view's own framing, which always holds all that it draws."""

    azimuth: float = VIEWS["euler"][0]
    elevation: float = VIEWS["euler"][1]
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

    def __post_init__(self) -> None:
        for name in ("pivot", "translation", "point"):
            if not all(abs(part) <= FARTHEST for part in getattr(self, name) or ()):
                raise InputError(f"The {name} is too far away: keep each coordinate within ±{FARTHEST:,.0f}.")
        if len(self.title) > LONGEST_TITLE:
            raise InputError(f"The title has {len(self.title)} characters, and the limit is {LONGEST_TITLE}.")
        if odd := _NOT_TEXT.search(self.title):
            raise InputError(f"The title holds U+{ord(odd[0]):04X}, which isn't a printable character. Remove it.")
        if not all(1 <= side <= LARGEST_FIGURE for side in self.figure_size):
            width, height = self.figure_size
            raise InputError(f"A figure can't be {width}×{height}: the limit is 1 to {LARGEST_FIGURE:,} pixels a side.")

    @property
    def tool(self) -> Convention:
        return CONVENTIONS[self.convention]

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
        """The 4×4 model matrix."""
        return self.transform_for(self.rotation.matrix)

    def transform_for(self, matrix: Array) -> Array:
        """Another rotation about this scene's pivot, with its translation."""
        if matrix.ndim == 2 and self.pivot == self.translation == ORIGIN:
            return placed(matrix)
        return exact(about_pivot(matrix, np.array(self.pivot), np.array(self.translation)))

    def shows(self, element: str) -> bool:
        return element not in self.hidden
