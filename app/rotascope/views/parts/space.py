"""Puts models, arrows, arcs and labels on a stage, leaving out what the scene hides."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, frozen
from rotascope.core.conventions import Convention
from rotascope.core.euler import AXES
from rotascope.core.round_numbers import round_up
from rotascope.core.transform import placed
from rotascope.picture import blocks, shapes
from rotascope.picture.blocks import Block
from rotascope.picture.labels import Label, draw_labels, place_labels
from rotascope.picture.mesh import Mesh
from rotascope.picture.picture import Box, Handle, Line, Mark, Patch, Picture, Rect, Solid, Stage
from rotascope.picture.theme import WHITE, Colour, faded
from rotascope.scene.scene import Camera, Scene
from rotascope.text.numbers import short
from rotascope.views.parts.framing import FAR, Bounds, Focus, Framing, around_focus, framed
from rotascope.views.parts.sheet import LEGIBLE, Sheet

ZERO = np.zeros(3)
Edit = Callable[[Scene, Any], Scene]
_PRECISE = 200.0
"""Farther from the origin than this, OpenGL's float32 begins to show."""
_NEAR_TIP = np.array([[0.8], [0.9], [0.97]])
_Z_ONTO = np.array([placed(np.roll(np.eye(3), axis + 1, axis=0)) for axis in range(3)])
"""Turns a shape that lies along Z onto X, Y or Z."""


def cross(a: Array, b: Array) -> Array:
    """Many times quicker than np.cross for one pair."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array((ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx))


def along(direction: Array, origin: Array, girth: float, length: float) -> Array:
    """The transform that takes a shape on +Z to this unit direction and origin, scaled across and along it."""
    (x, y, z), (at_x, at_y, at_z) = direction.tolist(), origin.tolist()
    sign = math.copysign(1, z)
    bend = -1 / (sign + z)
    skew = x * y * bend
    return np.array(
        (
            (girth * (1 + sign * x * x * bend), girth * skew, length * x, at_x),
            (girth * sign * skew, girth * (sign + y * y * bend), length * y, at_y),
            (-girth * sign * x, -girth * y, length * z, at_z),
            (0, 0, 0, 1),
        )
    )


class Space:
    """A stage, and the labels that wait for a camera. What is drawn on it never depends on where the camera is.

    It fits `focus`, or else the sheet's bounds. With `tool` and `bounds` it is another world than the scene's, and with
    `matrices`, a view and a projection, it is seen through those and the scene's camera has no effect.
    """

    def __init__(
        self,
        sheet: Sheet,
        rect: Rect | None = None,
        margin: float = 20,
        *,
        focus: Focus = (),
        tool: Convention | None = None,
        bounds: Bounds | None = None,
        matrices: tuple[Array, Array] | None = None,
    ) -> None:
        self.sheet, self.scene, self.theme = sheet, sheet.scene, sheet.theme
        self.tool, self._eye_bounds = tool or self.scene.tool, bounds or sheet.bounds
        focus = tuple(sphere.grown(sheet.overhang) for sphere in focus or (self._eye_bounds,))
        held, index = sheet.canvas.focuses, len(sheet.spaces)
        self.focus = held[index] if index < len(held) else focus
        self.bounds = around_focus(self.focus)
        self._rect = sheet.canvas.rects[index] if index < len(sheet.canvas.rects) else rect or sheet.free
        self._margin, self._matrices = margin, matrices
        view, projection, _ = self._framing(self.scene.camera)
        self.stage = Stage(self._rect, view, projection, sheet.canvas[:2])
        if math.hypot(*self.bounds.centre) > _PRECISE:
            self.stage.anchor = np.array(self.bounds.centre)
        self.unit = self.bounds.radius / 1.6 / math.sqrt(self.scene.camera.zoom)
        """A length for things that keep their size on the page, however large the scene is."""
        self._label_scale = min(round(min(self._rect[2:]) / 330, 1), 1)
        """On a small stage labels shrink a little, though never past legibility, to keep off the model."""
        self._labels: list[Label] = []
        self._busy: list[Array] = []
        self._handles: list[Handle] = []
        self._pins: list[tuple[Block, Array]] = []
        self._facing: list[Callable[[Stage], None]] = []
        self._notes: tuple[Block, ...] = ()
        self._taken: tuple[Rect, ...] = ()
        sheet.spaces.append(self)

    def _framing(self, camera: Camera) -> Framing:
        if self._matrices:
            return Framing(*self._matrices, ())
        return framed(camera, self.tool, self._eye_bounds, self.focus, self._rect, self.sheet.canvas[:2], self._margin)

    def finish(self, *taken: Rect) -> None:
        """Labels keep clear of these parts of the page."""
        self._taken = taken

    def keep_clear(self, points: Array) -> None:
        """Labels keep off these (n, 3) points, where a place close by allows."""
        self._busy.append(points)

    def corner_note(self, *choices: Block) -> None:
        """Shows the first of them that fits in the top left corner without covering the focus."""
        self._notes = choices

    def pin(self, block: Block, at: Array) -> None:
        """A flat mark that is centred on a point, in front of everything."""
        self._pins.append((block, at))

    def facing_the_eye(self, draw: Callable[[Stage], None]) -> None:
        """For what depends on the camera, such as a ball's outline. `draw` runs for each camera."""
        self._facing.append(draw)

    def project(self, camera: Camera, picture: Picture) -> None:
        """Adds the stage to the picture as this camera sees it, with its labels and handles."""
        stage, taken, marks = self.stage, self._taken, picture.marks
        view, projection, discs = self._framing(camera)
        if camera is not self.scene.camera:
            stage = replace(stage, view=view, projection=projection)
        for draw in self._facing:
            stage = replace(stage, solids=[*stage.solids], lines=[*stage.lines], patches=[*stage.patches])
            draw(stage)
        picture.stages.append(stage)
        picture.handles += [Handle(handle[0], stage, *handle[2:]) for handle in self._handles]
        for note in self._notes:
            rect = Rect(stage.rect.x, stage.rect.y, note.width, note.height)
            # A note stays while the user zooms in, since it is then their choice what it covers.
            fits = all(rect.clears(x, y, 0.9 * radius / max(camera.zoom, 1)) for x, y, radius in discs)
            if fits and note.width <= stage.rect.width and note.height <= stage.rect.height:
                blocks.put(note, marks, rect.x, rect.y)
                taken = (*taken, rect)
                break
        labels = place_labels(self._labels, stage, [*taken, *self._put_pins(stage, marks)], self._busy)
        draw_labels(labels, marks)
        picture.tiles = picture.tiles | {label.tile: rect for label, rect, _ in labels if label.tile}

    def _put_pins(self, stage: Stage, marks: list[Mark]) -> list[Rect]:
        """Returns where they are, for the labels to keep off."""
        if not self._pins:
            return []
        rects, inside = [], stage.rect.inset(10, 10, 10, 10)
        places = stage.project(np.array([at for _, at in self._pins])).tolist()
        for (block, _), (x, y, _) in zip(self._pins, places, strict=True):
            if inside.holds(x, y):
                rects.append(Rect(x - block.width / 2, y - block.height / 2, block.width, block.height))
                blocks.put(block, marks, rects[-1].x, rects[-1].y)
        return rects

    def model(self, transform: Array, name: str = "model", veiled: bool = False, mesh: Mesh | None = None) -> None:
        """A hidden model stays on the stage, unseen, since the panels show the transform of the first "model"."""
        colour = faded(self.theme.ghost, 0.3) if veiled else WHITE
        if not self.scene.shows("model"):
            colour = faded(colour, 0)
        self.stage.solids.append(Solid(mesh or self.sheet.mesh, transform, colour, name))

    def ghost(self, transform: Array, opacity: float = 0.16, colour: Colour | None = None) -> None:
        if self.scene.shows("ghosts"):
            self.stage.solids.append(
                Solid(self.sheet.mesh, transform, faded(colour or self.theme.ghost, opacity), "ghost")
            )

    def body_axes(self, transform: Array, length: float = 1.0, label_size: float = 14, plain: bool = False) -> None:
        """The columns of a rigid transform, as solid arrows. Plain ones have bare labels, and size 0 has none."""
        if not self.scene.shows("axes"):
            return
        girth = max(1.3 * length, (1.9 if plain else 1.3) * self.unit)
        origin, lit = transform[:3, 3], self.sheet.canvas.lit
        shapes_of = transform @ (_Z_ONTO * (girth, girth, length, 1))
        tips = origin + length * transform[:3, :3].T
        self._busy.append((origin + _NEAR_TIP[:, None] * (tips - origin)).reshape(-1, 3))
        for axis, word in enumerate(self.tool.axis_words):
            colour = self.theme.axes[axis]
            self.stage.solids.append(Solid(shapes.arrow(), shapes_of[axis], colour, f"arrow{axis}"))
            if lit and f"column{axis}" in lit:
                self.glow(np.array([origin, tips[axis]]))
            if plain and label_size:
                self.label(word, tips[axis], colour, origin, label_size, priority=0)
            elif label_size:
                self.badge(f"{word} {AXES[axis]}", tips[axis], colour, origin, label_size)

    def world(self, labelled: bool = True, with_axes: bool = True) -> None:
        """The grid and the fixed axes. Far from the origin they stand at the model, and an arrow points home."""
        centre, distance = self.bounds.centre, math.hypot(*self.bounds.centre)
        far = distance > max(0.5 * FAR, 1.5 * self.bounds.radius)
        if far:
            home, colour = np.array(centre) / -distance, self.theme.quiet
            tip = centre + 0.98 * self.bounds.radius * home
            self.dashes(np.array(centre), tip, colour, 1.6, "to the origin")
            self.head(tip, home, 0.14 * self.unit, colour)
            if labelled:
                self.label(f"origin, {short(distance, 1)} away", tip, colour, centre, 13, priority=0)
        if self.scene.shows("grid"):
            segments, opacity, axes = _world(self.bounds, self.tool, far)
            self.stage.lines.append(Line(segments, faded(self.theme.world, 0.38), 1, opacity, "grid"))
            if not with_axes:
                return
            self.stage.lines.append(Line(axes, self.theme.world, 1.1, name="world axes"))
            for letter, (start, tip) in zip(AXES if labelled else "", axes, strict=False):
                self.label(letter, tip, self.theme.quiet, start, 12.5, priority=3, plate=False)

    def line(self, points: Array, colour: Colour, width: float = 2, name: str = "") -> None:
        self.stage.lines.append(Line(shapes.solid_path(points), colour, width, name=name))

    def dashes(self, start: Array, end: Array, colour: Colour, width: float = 1.4, name: str = "") -> None:
        count = 2 * min(int(math.dist(start, end) / self.unit * 9), 60) + 1
        self.dashed(start + shapes.steps(count) * (end - start), colour, width, name)

    def dashed(self, points: Array, colour: Colour, width: float = 1.4, name: str = "") -> None:
        self.stage.lines.append(Line(shapes.dashed_path(points), colour, width, name=name))

    def glow(self, points: Array, width: float = 17) -> None:
        self.line(points, faded(self.theme.glow, 0.6), width, "glow")

    def head(self, tip: Array, direction: Array, length: float, colour: Colour, name: str = "") -> None:
        self.stage.solids.append(Solid(shapes.cone(), along(direction, tip, length, length), colour, name))
        self._busy.append(np.array([tip, tip - length * direction]))

    def vector(self, start: Array, end: Array, colour: Colour, name: str = "", weight: float = 1) -> None:
        """A solid arrow, `weight` times as thick as usual. One too short to see is left out."""
        length = math.dist(start, end)
        if length > 1e-3 * self.unit:
            direction, head = (end - start) / length, min(0.15 * math.sqrt(weight) * self.unit, 0.6 * length)
            shaft = along(direction, start, 0.0135 * weight * self.unit, length - head)
            self.stage.solids.append(Solid(shapes.rod(), shaft, colour, name))
            self.head(end, direction, head, colour, name + " head")
            self._busy.append(start + shapes.steps(round(6 * weight)) * (end - start))

    def dot(self, at: Array, colour: Colour, name: str = "", *, ringed: bool = False) -> None:
        """A ring is drawn in front of everything, for a dot that may be inside the model."""
        self.stage.solids.append(Solid(shapes.ball(), placed(0.036 * self.unit * np.eye(3), at), colour, name))
        self._busy.append(at[None])
        if ringed:
            self.ring(at, colour)

    def ring(self, at: Array, colour: Colour, radius: float = 9) -> None:
        """Marks a point that can be dragged."""
        self.pin(Block(0, 0, [Box(-radius, -radius, 2 * radius, 2 * radius, colour, radius, outline=1.5)]), at)

    def handle(
        self,
        name: str,
        points: Array,
        edit: Edit,
        *,
        centre: Array | None = None,
        axis: Array | None = None,
        angle: float = 0.0,
    ) -> None:
        """Lets the user drag these points. `Handle` says what `edit` is given."""
        points = points.reshape(-1, 3)
        self._handles.append(Handle(name, self.stage, points, centre, axis, angle, edit))
        if name in self.sheet.canvas.lit:
            is_path = len(points) > 1 and (centre is not None or axis is not None)
            self.glow(points if is_path else points[[0, 0]], 17 if is_path else 34)

    def arc(
        self, centre: Array, axis: Array, spoke: Array, angle: float, colour: Colour, text: str = "", fill: float = 0
    ) -> None:
        """The path of centre + spoke as it turns `angle` degrees, with that share of its sector shaded."""
        radius = math.hypot(*spoke)
        if not self.scene.shows("arcs") or abs(angle) < 0.05 or radius < 1e-3 * self.unit:
            return
        angle = angle if abs(angle) <= 360 else math.fmod(angle, 360) or 360
        spokes = swept(axis, spoke, angle)
        points = centre + spokes
        self.line(points, colour, 2.2, "arc")
        self._busy.append(points[:: max(len(points) // 8, 1)])
        if fill:
            self.stage.patches.append(Patch(centre + (1 - fill) * spokes, points, faded(colour, 0.17)))
        tangent = cross(axis, spokes[-1]) * math.copysign(1 / radius, angle)
        self.head(points[-1], tangent, min(0.11 * self.unit, 0.6 * radius * math.radians(abs(angle))), colour)
        if text:
            self.label(text, points[len(points) // 2], colour, centre)

    def label(
        self,
        text: str,
        anchor: Array,
        colour: Colour,
        origin: ArrayLike | None = None,
        size: float = 14,
        priority: int = 1,
        plate: bool = True,
        names: Array | None = None,
    ) -> None:
        """A label that `names` the model or a ghost, by its pose, goes outside its outline on the anchor's side."""
        if not self.scene.shows("labels"):
            return
        theme = self.theme
        colour = theme.axis_text[theme.axes.index(colour)] if colour in theme.axes else colour
        backing = faded(theme.background, 0.8) if plate else None
        block = _label(text, max(size * self._label_scale, LEGIBLE), colour, priority < 2, backing)
        away = np.asarray(self.bounds.centre if origin is None else origin)
        self.tag(block, anchor, colour, away, priority, names)

    def badge(
        self, text: str, anchor: Array, colour: Colour, origin: Array, size: float = 14, priority: int = 0
    ) -> None:
        """A label in white on a colour."""
        self.tag(_badge(text, max(size * self._label_scale, LEGIBLE), colour), anchor, colour, origin, priority)

    def add_label(self, label: Label) -> None:
        if self.scene.shows("labels"):
            self._labels.append(label)

    def tag(
        self, block: Block, anchor: Array, colour: Colour, origin: Array, priority: int = 0, names: Array | None = None
    ) -> None:
        """Any block as a label. The colour is for the line that joins it to its anchor, if it has to stand off."""
        solid = None if names is None else Solid(self.sheet.mesh, names)
        self.add_label(Label(block, anchor, origin, priority, colour, solid))


@lru_cache(128)
def _label(text: str, size: float, colour: Colour, bold: bool, plate: Colour | None) -> Block:
    block = blocks.words(text, size, colour, bold=bold)
    return blocks.plate(block, plate, 3, 0, 5) if plate else block


@lru_cache(64)
def _badge(text: str, size: float, colour: Colour) -> Block:
    across, down = (8, 1.5) if len(text) > 2 else (0.36 * size, 0)
    return blocks.plate(blocks.words(text, size, WHITE, bold=True), colour, across, down, 20)


def swept(axis: Array, spoke: Array, angle: float) -> Array:
    """A vector at even steps of a turn, in degrees, about a unit axis that it is perpendicular to."""
    turns = shapes.steps(2 * int(abs(angle) / 8) + 3) * math.radians(angle)
    return np.cos(turns) * spoke + np.sin(turns) * cross(axis, spoke)


def grid_spacing(bounds: Bounds) -> float:
    return round_up(bounds.radius / 7)


@lru_cache(8)
def _world(bounds: Bounds, tool: Convention, far: bool) -> tuple[Array, Array, Array]:
    """The grid's segments and opacities, and the three axes."""
    x, level, z = tool.basis.T @ bounds.centre
    segments, opacity = shapes.grid_disc((x, z), 1.08 * bounds.radius, grid_spacing(bounds))
    segments[..., 1] = level if far else 0
    start = np.array(bounds.centre) if far else ZERO
    reach = max(bounds.radius - math.dist(bounds.centre, start), 0.45 * bounds.radius)
    axes = start + np.stack([np.zeros((3, 3)), reach * np.eye(3)], axis=1)
    return frozen(segments @ tool.basis.T), frozen(opacity), frozen(axes)
