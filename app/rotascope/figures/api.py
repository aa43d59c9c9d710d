"""`figure`, `read` and the Figure."""

import base64
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from rotascope import files
from rotascope.core.arrays import Array
from rotascope.errors import InputError, MachineError
from rotascope.export.plan import ANIMATIONS, STILLS, Plan, plan_export
from rotascope.figures import process
from rotascope.figures.keywords import Keywords, Pose, options_of
from rotascope.figures.scenes import scene_with_advice
from rotascope.figures.wording import in_python_terms, python_errors
from rotascope.messages import Routine
from rotascope.models.standing import mesh_and_notes
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.options.exporting import plan_for
from rotascope.options.value import Options, options_from
from rotascope.picture.mesh import Mesh
from rotascope.scene.scene import BUILT_IN_MODELS, Scene
from rotascope.storage.scene_file import scene_to_json

_NOTEBOOK_WIDTH = 800


class Figure:
    """A picture of a rotation, made by `rotascope.figure`. It never changes, and a notebook displays it."""

    def __init__(self, scene: Scene, mesh: Mesh | None, options: Options, notes: Iterable[str]) -> None:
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
        return tuple(map(in_python_terms, self._notes))

    def save(self, path: str | os.PathLike[str], *, seconds: float | None = None, fps: float | None = None) -> None:
        """Writes a .png, .svg, .pdf, .gif, .webp or .mp4 file, whole or not at all.

        An animation plays the view's timeline for `seconds`, at `fps` frames a second.
        """
        with python_errors():
            if not isinstance(path, str | os.PathLike):
                raise InputError(f"Give the file's path, such as 'figure.png', not a {type(path).__name__}.")
            plan = self._plan(files.user_path(os.fspath(path)).absolute(), seconds, fps)
            notes = process.draw(plan, self._mesh, to_file=True).notes
        _warn(note for note in notes if note not in self._notes)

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
        timing = options_from({"seconds": seconds, "fps": fps})
        if path.suffix.lower() in ANIMATIONS:
            seconds, fps = timing.seconds or self._options.seconds, timing.fps or self._options.fps
        return plan_for(self._scene, self._options._replace(seconds=seconds, fps=fps), path)


def figure(rotation: Pose = None, *, degrees: bool = False, **options: Unpack[Keywords]) -> Figure:
    """A figure of a rotation or a pose. It needs no display.

    `rotation` is a 3×3, 3×4 or 4×4 array that acts on column vectors, a SciPy Rotation or RigidTransform, text as
    another tool printed it, or the path of a scene, a figure or a text file.

    The options are those of `rotascope render`, with underscores, and `from_` for `--from`:

        figure(pitch=20, yaw=35, view="orders", size=(800, 500), degrees=True)

    Angles are radians unless `degrees` is True, and `quat` is (w, x, y, z). Bad values raise ValueError.
    """
    with python_errors():
        checked = options_of(rotation, degrees, options)
        scene, notes = scene_with_advice(checked, "figure")
        mesh = None
        if scene.model.source not in BUILT_IN_MODELS:
            mesh, left_out = mesh_and_notes(scene)
            notes += left_out
        notes += plan_export(scene, Path("figure.png")).notes
    _warn(notes)
    return Figure(scene, mesh, checked, notes)


def read(text: Pose, *, degrees: bool = False, **options: Unpack[Keywords]) -> Array:
    """The 4×4 pose in text that another tool printed. It acts on column vectors.

    It takes all that `figure` does, such as `read_as="xyzw"`, `convention="ros"` and `inverse=True`. Angles whose unit
    the text leaves open are radians unless `degrees` is True. Text that can be read in several ways raises a ValueError
    that lists the options to choose with.
    """
    with python_errors():
        if text is None:
            raise InputError("There is nothing to read: the text is None.")
        checked = options_of(text, degrees, options)
        scene, notes = scene_with_advice(checked, "numbers")
        _check_gave_pose(scene, checked)
    _warn(notes)
    return scene.model_matrix


def _check_gave_pose(scene: Scene, options: Options) -> None:
    """A model or a camera alone leaves the identity, which would pass for an answer."""
    suffix = options.source.suffix.lower() if options.source else ""
    if suffix in MODEL_SUFFIXES and scene.model.source not in BUILT_IN_MODELS:
        raise InputError(f"{options.source} is a model, which holds no pose. Draw it with figure(model=…).")
    is_unmoved = scene.chain is None and np.array_equal(scene.transform, np.eye(4))
    if scene.viewer is not None and is_unmoved and suffix not in (".json", *STILLS):
        raise InputError("The text sets up a camera, and gives the model no pose. Draw it with figure(text).")


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        if not isinstance(note, Routine):
            warnings.warn(in_python_terms(note), stacklevel=3)
