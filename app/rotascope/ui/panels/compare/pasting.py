"""Pasting one of the Compare view's poses. Text with several readings opens the page that asks which."""

from collections.abc import Callable
from typing import NamedTuple

from rotascope.core.conventions import CONVENTIONS
from rotascope.exchange.answers import Answer, Reading
from rotascope.scene.edits import with_convention
from rotascope.scene.relation import Pose
from rotascope.scene.relation_inputs import with_frames, with_input_pose
from rotascope.scene.scene import Scene
from rotascope.text.frames import frame_notes, frame_title
from rotascope.ui import kit
from rotascope.ui.input.window import Window
from rotascope.ui.pages.paste import PastePage, read_in, tell
from rotascope.ui.state.session import Session


class Target(NamedTuple):
    """Where a pasted pose goes."""

    name: str
    title: str
    edit: Callable[[Scene, Pose], Scene]
    sets_world: bool = False
    """Whether text that names its tool brings that tool's convention."""
    frame: str | None = None
    """The frame that the pose is to be carried from, unless the text names another."""

    def read(self, text: str, scene: Scene, read_as: str | None) -> Answer:
        if self.frame and self.frame in CONVENTIONS:
            scene = with_convention(scene, self.frame)
        return read_in(scene, text, read_as, "pose")

    def take(self, session: Session, reading: Reading) -> None:
        notes = reading.sentences
        scene = self.edit(session.scene, reading.pose)
        frames = scene.relation and scene.relation.frames
        if frames and reading.frame and reading.frame != frames[0]:
            scene = with_input_pose(with_frames(scene, reading.frame, frames[1]), reading.pose)
            notes.append(f"Carried from {frame_title(reading.frame)}, which the text names.")
            notes += frame_notes(reading.frame, frames[1])
        elif self.sets_world and reading.convention and reading.convention != scene.convention:
            scene = with_convention(scene, reading.convention)
            notes.append(f"Shown in the world of {scene.tool.title}, with its angle names.")
        session.scene = scene.edited(time=1.0)
        tell(session, notes)


def pose_row(session: Session, label: str, target: Target, *, is_next: bool = False) -> None:
    kit.label(label, kit.look.theme.text, kit.room() - 142)
    kit.same_line()
    tip = "From the clipboard: a matrix, a quaternion, angles or code, as your tool has them"
    if kit.button("Paste", tip, name=f"paste {target.name}", width=65, kind="main" if is_next else "plain"):
        paste_into(session, target, Window.clipboard())
    kit.same_line()
    if kit.button("Type…", target.title, name=f"type {target.name}", width=65):
        session.page = PosePage(session.scene, target)


def paste_into(session: Session, target: Target, text: str) -> None:
    PosePage(session.scene, target, text).show(session)
    if not text.strip():
        session.say("There is no text on the clipboard. Type the pose, or copy it first.")


class PosePage(PastePage):
    """It is for the picture that it was opened from, and closes when that goes."""

    def __init__(self, scene: Scene, target: Target, text: str = "") -> None:
        super().__init__(target, text, scene)
        self._opened_for = _purpose(scene)

    def draw(self, session: Session) -> None:
        if _purpose(session.scene) == self._opened_for:
            super().draw(session)
        else:
            session.page = None


def _purpose(scene: Scene) -> object:
    return scene.view, scene.relation and (scene.relation.kind, scene.relation.frames)
