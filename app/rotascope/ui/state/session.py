"""What the window holds besides the Scene: its history, its messages and the state of its controls."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from rotascope.errors import InputError, MachineError
from rotascope.scene.edits import same_pose, with_convention
from rotascope.scene.history import History
from rotascope.scene.scene import Scene
from rotascope.ui.jobs.export_job import ExportJob
from rotascope.ui.jobs.model_loader import ModelLoader
from rotascope.ui.state.document import Document
from rotascope.ui.state.playback import Playback
from rotascope.views import shows_example, view_of, with_view, with_view_and_example
from rotascope.views.parts.declaration import NamedPose

_SECTIONS_IN_EVERY_VIEW = {"model", "formula", "memory", "camera memory", "calls", "forms", "tools"}
"""These stay folded or unfolded when the view changes."""
_SECTION_FOR_FORM = {"axis": "axis", "polar": "axis", "quaternion": "quaternion"}


class Status(NamedTuple):
    text: str = ""
    is_error: bool = False
    offer: tuple[str, Callable[[], None]] | None = None
    """A button beside the text."""


class Page(Protocol):
    """Takes the place of the right panel for a while, where other programs would open a dialog."""

    title: str

    def draw(self, session: "Session") -> None: ...


class Guide(Protocol):
    """A lesson, some practice or a talk, shown above the picture."""

    is_projected: bool
    """Whether its words stay when the panels are hidden."""

    def draw(self, session: "Session") -> None: ...

    def turn(self, session: "Session", pages: int) -> None:
        """Goes on by one page for 1, and back for −1."""


class Session:
    def __init__(
        self, scene: Scene, models: ModelLoader, screenshots: Path | None = None, document: Document | None = None
    ) -> None:
        self.history = History(scene, document or Document(is_new=True))
        self.models, self.screenshots = models, screenshots
        self.playback = Playback()
        self.status = Status()
        self.problems: dict[str, str] = {}
        """By the name of the section that they show in."""
        self.page: Page | None = None
        self.guide: Guide | None = None
        self.export: ExportJob | None = None
        self.last_scene: Callable[[], None] | None = None
        """Restores the scene of the previous run, if there is one."""
        self.lit: frozenset[str] = frozenset()
        self.lighting: set[str] = set()
        """What the pointer is on in this frame. It becomes `lit` in the next."""
        self.selected: frozenset[str] = frozenset()
        """What a view's own section keeps lit while the panels are shown."""
        self.drafts: dict[str, Any] = {}
        """What a view's own section remembers between frames, by the section's name."""
        self.sections: set[str] = {"memory", "calls"}
        """The unfolded ones."""
        self.asked_sections: tuple[str, ...] = ()
        """Those that a lesson's step asks for."""
        self.size_was_chosen = False
        self.chosen_look: dict[str, Any] = {}
        """The scene's `theme` and `text_scale`, each once the user has chosen it."""
        self.matrix_shown, self.code_format, self.export_suffix = "model", "numpy", ".png"
        self.matrix_draft: list[list[str]] | None = None
        self.keep_pose = self.snap = self.polar = self.panels_hidden = self.wants_window_shot = False
        self.strip_was_called = False
        """Whether the pointer has brought up the presenter's strip, on this slide."""
        self.pose_name = ""
        """Which of a view's several poses the sliders set."""
        self._on_pose: Scene | None = None
        self._carried_example: Scene | None = None
        """An example that was taken into another convention, whose own example differs."""
        self._own_history: History | None = None
        self._view_arranged, self._usual_matrix = "", "model"

    @property
    def scene(self) -> Scene:
        return self._on_pose or self.history.scene

    @scene.setter
    def scene(self, scene: Scene) -> None:
        if self._on_pose:
            self._on_pose = scene
            return
        if self.scene.chain and scene.chain is None and scene.spare_chain is self.scene.chain:
            self.say("Your chain is set aside. Undo restores it, and so does Bring back in the Chain view.")
        self.history.scene = scene
        self.problems.clear()

    @property
    def settable_poses(self) -> list[NamedPose]:
        return [pose for pose in view_of(self.scene).poses(self.scene) if pose.put]

    @property
    def result_pose(self) -> NamedPose | None:
        """What the view works out from its other poses."""
        return next((pose for pose in view_of(self.scene).poses(self.scene) if not pose.put), None)

    @property
    def chosen_pose(self) -> NamedPose | None:
        """The one that the sliders stand for, in a view that names its poses. It is the result if none can be set."""
        poses = self.settable_poses
        return next((pose for pose in poses if pose.name == self.pose_name), poses[0] if poses else self.result_pose)

    @contextmanager
    def on_pose(self, pose: NamedPose | None) -> Iterator[None]:
        """Meanwhile `scene` is that pose's, so that any control can show or set it. An edit goes back at the end."""
        self._on_pose = pose.scene if pose else None
        try:
            yield
        finally:
            edited, self._on_pose = self._on_pose, None
        if pose and pose.put and edited and edited is not pose.scene:
            with self.reporting():
                self.scene = pose.put(self.scene, edited)

    @property
    def own_scene(self) -> Scene:
        """The user's, even while a lesson shows another."""
        return (self._own_history or self.history).scene

    @property
    def document(self) -> Document:
        return self.history.origin

    @property
    def keeps_figure_size(self) -> bool:
        """Whether the user chose the figure's size. Otherwise a figure takes the window's shape."""
        return not self.guide and (self.size_was_chosen or self.scene.figure_size != Scene.figure_size)

    @property
    def is_exploring(self) -> bool:
        """Whether the scene is a view's example, and holds no pose of the user's."""
        is_carried = self._carried_example is not None and same_pose(self.scene, self._carried_example)
        return self.document.is_new and (is_carried or shows_example(self.scene))

    def choose_convention(self, name: str) -> None:
        """The matrix stays. If it was an example's, it still isn't the user's own."""
        scene = with_convention(self.scene, name)
        self._carried_example = scene if self.is_exploring else None
        self.scene = scene

    def show_view(self, view: str) -> None:
        """Each view shows its own example, until the user has set something."""
        show = with_view_and_example if self.is_exploring else with_view
        self.history.look(show(self.scene, view))
        self.problems.clear()

    def choose_look(self, **fields: Any) -> None:
        """Sets the theme or the text size, for this scene and for the lessons and slides that follow."""
        self.chosen_look.update(fields)
        for history in filter(None, (self.history, self._own_history)):
            history.look(replace(history.scene, **fields))

    def change(self, **fields: Any) -> None:
        self.scene = self.scene.edited(**fields)

    def say(self, *sentences: str) -> None:
        self.status = Status(" ".join(sentences))

    @contextmanager
    def reporting(self, where: str = "") -> Iterator[None]:
        """Shows a failure in that section, or else in the status line. The scene stays as it was."""
        try:
            yield
        except (InputError, MachineError) as error:
            if where:
                self.problems[where] = str(error)
            else:
                self.status = Status(str(error), is_error=True)

    def open_sections(self, *also: str) -> None:
        """Unfolds the controls that the view is about, and folds the others away. A lesson may ask for more."""
        scene, own = self.scene, view_of(self.scene).sections
        self.asked_sections = also
        self.sections = (self.sections & _SECTIONS_IN_EVERY_VIEW) | {*own, *also}
        self.sections |= {name for name, used in view_of(scene).folded_sections(scene).items() if used}
        self.selected = frozenset()
        self.sections.add(_SECTION_FOR_FORM.get(scene.rotation.form, ""))
        self.polar = scene.rotation.form == "polar" or (self.polar and scene.rotation.form != "axis")
        self._view_arranged = scene.view
        # A view with a View matrix of its own is about that matrix, so the right panel opens on it.
        if (usual := "view" if view_of(scene).view_matrix else "model") != self._usual_matrix:
            self.matrix_shown = self._usual_matrix = usual

    def follow_view(self) -> None:
        if self.scene.view != self._view_arranged:
            self.open_sections()

    def as_user_reads(self, scene: Scene) -> Scene:
        """A lesson's scene in the user's theme and text size."""
        own = self.own_scene
        return replace(scene, theme=own.theme, text_scale=own.text_scale)

    def lend_to(self, guide: Guide, scene: Scene) -> None:
        """Shows a guide's scene, and keeps the user's own for afterwards."""
        self._own_history = self._own_history or self.history
        self.guide, self.history = guide, History(scene, Document())
        self.playback.playing = self.keep_pose = self.strip_was_called = False
        self.pose_name = ""
        self.page, self.status, self.matrix_shown = None, Status(), self._usual_matrix
        self.open_sections()

    def end_guide(self) -> None:
        if self._own_history:
            self.history, self.guide, self._own_history = self._own_history, None, None
            self.playback.playing = False
            self.open_sections()
