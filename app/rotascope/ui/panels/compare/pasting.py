"""Pasting one of the Compare view's poses. Text with several readings opens the page that asks which."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from rotascope.core.conventions import CONVENTIONS
from rotascope.scene.edits import with_convention
from rotascope.scene.relation import Pose
from rotascope.scene.relation_edits import carried, unrelated
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.text.frames import frame_notes, frame_title
from rotascope.ui import kit
from rotascope.ui.input.window import Window
from rotascope.ui.pages.paste import PastePage
from rotascope.ui.state.session import Session

if TYPE_CHECKING:
    from rotascope.exchange.printed import Reading

_LONGEST_SHOWN = 4000


class Target(NamedTuple):
    """Where a pasted pose goes."""

    name: str
    title: str
    edit: Callable[[Scene, Pose], Scene]
    sets_world: bool = False
    """Whether text that names its tool brings that tool's convention."""
    frame: str | None = None
    """The frame that the pose is to be carried from, unless the text names another."""


def pose_row(session: Session, label: str, target: Target, *, is_next: bool = False) -> None:
    kit.label(label, kit.look.theme.text, kit.room() - 142)
    kit.same_line()
    tip = "From the clipboard: a matrix, a quaternion or angles, as your tool printed them"
    if kit.button("Paste", tip, name=f"paste {target.name}", width=65, kind="main" if is_next else "plain"):
        paste_into(session, target, Window.clipboard())
    kit.same_line()
    if kit.button("Type…", target.title, name=f"type {target.name}", width=65):
        session.page = PosePage(session.scene, target)


def paste_into(session: Session, target: Target, text: str) -> None:
    page = PosePage(session.scene, target, text if len(text) < _LONGEST_SHOWN else "", focus=not text.strip())
    page.read(text, session.scene)
    session.page = page
    if len(page.readings) == 1 and not page.refusal:
        page.choose(session, 0)
        return
    session.panels_hidden = False
    if page.readings:
        session.say("Pick the reading that you mean.")
    elif not text.strip():
        session.say("There is no text on the clipboard. Type the pose, or copy it first.")


class PosePage(PastePage):
    def __init__(self, scene: Scene, target: Target, text: str = "", *, focus: bool = True) -> None:
        super().__init__(text, focus=focus)
        self.title, self._target, self._opened_for = target.title, target, _purpose(scene)

    def read(self, text: str, scene: Scene) -> None:
        """Only a pose will do here, so steps and matrices that aren't rigid are never offered."""
        self.readings, self.refusal = [], ""
        if text.strip():
            frame = self._target.frame
            self._read_pose(text, with_convention(scene, frame) if frame and frame in CONVENTIONS else scene)
        self.transforms = ()

    def choose(self, session: Session, index: int) -> None:
        with session.reporting():
            scene, notes = _with_reading(session.scene, self._target, self.readings[index])
            session.scene, session.page = scene.edited(time=1.0), None
            session.say(*notes)

    def draw(self, session: Session) -> None:
        if _purpose(session.scene) == self._opened_for:
            super().draw(session)
        else:
            session.page = None


def _purpose(scene: Scene) -> object:
    """A page is for the picture that it was opened from, and closes when that goes."""
    return scene.view, scene.relation and (scene.relation.kind, scene.relation.frames)


def _with_reading(scene: Scene, target: Target, reading: "Reading") -> tuple[Scene, list[str]]:
    notes = [reading.how, *reading.notes]
    scene = target.edit(scene, Pose(reading.rotation, reading.translation or ORIGIN))
    named, frames = reading.frame or reading.convention, scene.relation and scene.relation.frames
    if frames and named and named != frames[0]:
        scene = carried(unrelated(scene), named, frames[1])
        notes += [f"Carried from {frame_title(named)}, which the text names.", *frame_notes(named, frames[1])]
    elif target.sets_world and reading.convention not in (None, scene.convention):
        scene = with_convention(scene, reading.convention or scene.convention)
        notes.append(f"Shown in the world of {scene.tool.title}, with its angle names.")
    return scene, notes
