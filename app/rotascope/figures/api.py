"""`figure`, `read` and the Figure."""

import base64
import os
import re
import warnings
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from rotascope import files
from rotascope.core.arrays import Array
from rotascope.errors import InputError, MachineError
from rotascope.export.plan import ANIMATIONS, STILLS, Plan, plan_export, usual_size
from rotascope.figures import process
from rotascope.figures.options import parse_keywords
from rotascope.figures.scenes import scene_from_keywords
from rotascope.figures.wording import in_python_terms, python_errors
from rotascope.models.standing import mesh_and_notes
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.scene.scene import BUILT_IN_MODELS, Scene
from rotascope.storage.scene_file import scene_to_json

if TYPE_CHECKING:
    from rotascope.picture.mesh import Mesh

_ROUTINE_NOTES = re.compile(r"(\w+: )?(Read as |The matrix is rounded|Carried from |Shown in the world )")
"""How the notes begin that tell of nothing lost or changed. They raise no warning."""
_NOTEBOOK_WIDTH = 800


class Figure:
    """A picture of a rotation, made by `rotascope.figure`. It never changes, and a notebook displays it."""

    def __init__(self, scene: Scene, mesh: "Mesh | None", options: Namespace, notes: Iterable[str]) -> None:
        self._scene, self._mesh, self._options, self._notes = scene, mesh, options, tuple(notes)

    @property
    def scene(self) -> Scene:
        return self._scene

    @property
    def matrix(self) -> Array:
        """The model's 4×4 matrix."""
        return self._scene.model_matrix

    @property
    def notes(self) -> tuple[str, ...]:
        """How the input was read, and what of it was corrected or left out."""
        return self._notes

    def save(self, path: str | os.PathLike[str], *, seconds: float | None = None, fps: float | None = None) -> None:
        """Writes a .png, .svg, .pdf, .gif, .webp or .mp4 file, whole or not at all.

        An animation plays the view's timeline for `seconds`, at `fps` frames a second.
        """
        with python_errors():
            if not isinstance(path, str | os.PathLike):
                raise InputError(f"Give the file's path, such as 'figure.png', not a {type(path).__name__}.")
            plan = self._plan(files.user_path(os.fspath(path)).absolute(), seconds, fps)
            notes = process.draw(plan, self._mesh, to_file=True).notes
        if self._options.time is not None and plan.kind in ANIMATIONS:
            notes += ("An animation plays the whole timeline, so time has no effect.",)
        _warn(note for note in map(in_python_terms, notes) if note not in self._notes)

    def svg(self) -> str:
        """The text of the SVG file."""
        return self._content(".svg").decode()

    def png(self) -> bytes:
        """The content of the PNG file."""
        return self._content(".png")

    def show(self) -> None:
        """Opens the scene in Rotascope's window, and returns when that is closed."""
        process.show(scene_to_json(self._scene))

    def __repr__(self) -> str:
        width, height = self._scene.figure_size
        title = f" {self._scene.title!r}" if self._scene.title else ""
        return f"<Rotascope figure{title}: the {self._scene.view} view, {width}×{height}>"

    def _repr_png_(self) -> bytes | None:
        """None without OpenGL, which tells a notebook to use another form."""
        try:
            return self.png()
        except MachineError:
            return None

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> tuple[dict[str, Any], ...]:
        """Jupyter's protocol. Unless a size was asked for, the picture is shown smaller, which keeps it sharp."""
        if (png := self._repr_png_()) is None:
            # Hosted notebooks often have no OpenGL, and vectors need none.
            return {"image/svg+xml": self.svg()}, {}
        width = self._scene.figure_size[0]
        shown = width if self._options.size else min(width, _NOTEBOOK_WIDTH)
        return {"image/png": base64.b64encode(png).decode()}, {"image/png": {"width": shown}}

    def _content(self, kind: str) -> bytes:
        return process.draw(self._plan(Path(f"figure{kind}")), self._mesh, to_file=False).content

    def _plan(self, path: Path, seconds: float | None = None, fps: float | None = None) -> Plan:
        scene, kind = self._scene, path.suffix.lower()
        timing, _ = parse_keywords(None, False, {"seconds": seconds, "fps": fps})
        if kind in ANIMATIONS:
            timing.seconds, timing.fps = timing.seconds or self._options.seconds, timing.fps or self._options.fps
        if self._options.size is None:
            scene = replace(scene, figure_size=usual_size(scene, kind))
        if self._options.transparent is None and kind in (".gif", ".mp4"):
            scene = replace(scene, transparent=False)
        return plan_export(scene, path, timing.seconds, timing.fps)


def figure(rotation: Any = None, *, degrees: bool = False, **options: Any) -> Figure:
    """A figure of a rotation or a pose. It needs no display.

    `rotation` is a 3×3, 3×4 or 4×4 array that acts on column vectors, a SciPy Rotation or RigidTransform, text as
    another tool printed it, or the path of a scene, a figure or a text file.

    The options are those of `rotascope render`, with underscores, and `from_` for `--from`:

        figure(pitch=20, yaw=35, view="orders", size=(800, 500), degrees=True)

    Angles are radians unless `degrees` is True, and `quat` is (w, x, y, z). Bad values raise ValueError.
    """
    with python_errors():
        scene, parsed, notes = scene_from_keywords(rotation, degrees, options, posed=True)
        mesh = None
        if scene.model.source not in BUILT_IN_MODELS:
            mesh, left_out = mesh_and_notes(scene)
            notes += left_out
        notes += plan_export(scene, Path("figure.png")).notes
    made = Figure(scene, mesh, parsed, map(in_python_terms, notes))
    _warn(made.notes)
    return made


def read(text: Any, *, degrees: bool = False, **options: Any) -> Array:
    """The 4×4 pose in text that another tool printed. It acts on column vectors.

    It takes all that `figure` does, such as `read_as="xyzw"`, `convention="ros"` and `inverse=True`. Angles whose unit
    the text leaves open are radians unless `degrees` is True. Text that can be read in several ways raises a ValueError
    that lists the options to choose with.
    """
    with python_errors():
        if text is None:
            raise InputError("There is nothing to read: the text is None.")
        scene, parsed, notes = scene_from_keywords(text, degrees, options, posed=False)
        _check_gave_pose(scene, parsed)
    _warn(map(in_python_terms, notes))
    return scene.model_matrix


def _check_gave_pose(scene: Scene, options: Namespace) -> None:
    """A model or a camera alone leaves the identity, which would pass for an answer."""
    suffix = options.source.suffix.lower() if options.source else ""
    if suffix in MODEL_SUFFIXES and scene.model.source not in BUILT_IN_MODELS:
        raise InputError(f"{options.source} is a model, which holds no pose. Draw it with figure(model=…).")
    is_unmoved = scene.chain is None and np.array_equal(scene.transform, np.eye(4))
    if scene.viewer is not None and is_unmoved and suffix not in (".json", *STILLS):
        raise InputError("The text sets up a camera, and gives the model no pose. Draw it with figure(text).")


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        if not _ROUTINE_NOTES.match(note):
            warnings.warn(note, stacklevel=3)
