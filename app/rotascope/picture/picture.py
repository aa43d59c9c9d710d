"""A Picture: 3D stages with flat marks over them.

Flat positions, line widths and text sizes are in points, from the top left. A renderer chooses the pixels per point,
so a larger image is the same picture, sharper.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.picture.mesh import Mesh
from rotascope.picture.theme import WHITE, Colour

Array = NDArray[np.float64]
Align = Literal["left", "centre", "right"]


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def holds(self, x: float, y: float) -> bool:
        return self.x <= x < self.x + self.width and self.y <= y < self.y + self.height

    def clears(self, x: float, y: float, radius: float) -> bool:
        """True if no part of it is within that circle."""
        across, down = max(self.x - x, 0, x - self.right), max(self.y - y, 0, y - self.bottom)
        return across * across + down * down >= radius * radius

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Rect":
        return Rect(self.x + left, self.y + top, max(self.width - left - right, 1), max(self.height - top - bottom, 1))


class Solid(NamedTuple):
    """A lit mesh. The colour multiplies the mesh's own; a translucent one replaces them, as for a ghost."""

    mesh: Mesh
    transform: Array
    colour: Colour = WHITE
    name: str = ""


class Line(NamedTuple):
    segments: Array
    """(segments, 2, 3)"""
    colour: Colour
    width: float
    opacity: Array | None = None
    """(segments, 2), for a line that fades."""
    name: str = ""

    @property
    def has_round_ends(self) -> bool:
        """False for a translucent path, where the overlapping ends of its segments would show as beads."""
        return self.colour[3] == 1 or len(self.segments) == 1


class Patch(NamedTuple):
    """A flat, unlit, translucent strip between two (points, 3) edges."""

    inner: Array
    outer: Array
    colour: Colour


class Text(NamedTuple):
    """`y` is the first line's baseline, and `align` says which part of each line is at `x`."""

    x: float
    y: float
    text: str
    size: float
    colour: Colour
    align: Align = "left"
    bold: bool = False


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: Colour
    radius: float = 0.0
    outline: float = 0.0
    """The width of its border. With none it is filled."""


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    colour: Colour
    width: float


Mark = Text | Box | Stroke


@dataclass
class Stage:
    """A 3D scene, clipped to `rect`. Opaque solids are drawn first, then patches, lines and translucent solids."""

    rect: Rect
    view: Array
    projection: Array
    """From eye space to the whole picture's clip space."""
    picture_size: tuple[float, float]
    solids: list[Solid] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    cuts: bool = False
    """Whether the near plane may cut solids open, so that their insides must be drawn."""
    anchor: Array | None = None
    """A point in the middle of a stage that is far from the origin."""

    def recentred(self) -> "Stage":
        """The same picture with its anchor as the origin, since OpenGL's float32 can't place things far away."""
        if (anchor := self.anchor) is None:
            return self
        home, turn, lens = np.eye(4), self.view.copy(), np.eye(4)
        home[:3, 3], turn[:3, 3], lens[:3, 3] = -anchor, 0, self.view[:3] @ (*anchor, 1)
        return replace(
            self,
            view=turn,
            projection=self.projection @ lens,
            solids=[solid._replace(transform=home @ solid.transform) for solid in self.solids],
            patches=[Patch(patch.inner - anchor, patch.outer - anchor, patch.colour) for patch in self.patches],
            lines=[line._replace(segments=line.segments - anchor) for line in self.lines],
            anchor=None,
        )

    def project(self, points: Array) -> Array:
        """(..., 3) world points as x and y in points, and a depth that is linear across the picture."""
        matrix = self.projection @ self.view
        clip = points @ matrix[:, :3].T + matrix[:, 3]
        half_width, half_height = self.picture_size[0] / 2, self.picture_size[1] / 2
        return clip[..., :3] / clip[..., 3:] * (half_width, -half_height, 1) + (half_width, half_height, 0)

    def unproject(self, x: float, y: float, depth: float) -> Array:
        clip = (2 * x / self.picture_size[0] - 1, 1 - 2 * y / self.picture_size[1], depth, 1)
        near = self.recentred()
        world = np.linalg.solve(near.projection @ near.view, np.array(clip))
        return world[:3] / world[3] + (0 if self.anchor is None else self.anchor)


class Handle(NamedTuple):
    """Something that can be dragged by any of its (points, 3). `edit(scene, value)` gives the scene after a drag.

    | Given               | It moves                          | The value is                           |
    | neither             | in the plane that faces the eye   | the new place of its first point       |
    | `axis`              | along that unit direction         | the distance that it has moved         |
    | `centre`            | over the sphere round the centre  | its unit direction from the centre     |
    | `centre` and `axis` | about the axis through the centre | `angle` plus the degrees it has turned |
    """

    name: str
    stage: Stage
    points: Array
    centre: Array | None = None
    axis: Array | None = None
    angle: float = 0.0
    edit: Callable[[Any, Any], Any] = lambda scene, _: scene

    @property
    def turns(self) -> bool:
        return self.centre is not None and self.axis is not None


class ShownMatrix(NamedTuple):
    """The matrix that a picture is about, for the panel beside it."""

    name: str
    """Whose it is. Empty for the model's."""
    matrix: Array
    columns: tuple[str, ...]


@dataclass
class Picture:
    width: float
    height: float
    background: Colour
    backdrop: list[Mark] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    handles: list[Handle] = field(default_factory=list)
    tiles: dict[str, Rect] = field(default_factory=dict)
    """Areas that a click chooses."""
    card_marks: int = 0
    """How many of the marks, from the first, stay as they are while the camera moves. The rest are labels."""
    shown_matrix: ShownMatrix | None = None
    """Without one, it is the transform of the first solid named "model"."""

    @property
    def face_count(self) -> int:
        return sum(len(solid.mesh.triangles) for stage in self.stages for solid in stage.solids if solid.colour[3])

    def find(self, name: str) -> list[tuple[Stage, Solid]]:
        return [(stage, solid) for stage in self.stages for solid in stage.solids if solid.name == name]
