"""Pasting a rotation. Where the text could mean several, the picture shows each to pick from."""

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from rotascope.core.arrays import Array
from rotascope.errors import InputError
from rotascope.exchange.applying import with_program, with_reading
from rotascope.scene.edits import emptied
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.storage.scene_text import scene_in
from rotascope.storage.sources import Opened, open_bytes
from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.state import actions
from rotascope.ui.state.session import Session
from rotascope.views import view_of, with_best_home, with_view

if TYPE_CHECKING:
    from rotascope.exchange.printed import Reading
    from rotascope.exchange.source import Program

_LONGEST_SHOWN = 4000


def paste(session: Session, text: str) -> None:
    """Applies a scene, or text that has one reading, and opens the page for text that has several."""
    if not text.strip():
        raise InputError("There is no text to paste. Copy a matrix, a quaternion or three angles first.")
    if scene_in(text) or "<svg" in text[:2000]:
        opened = open_bytes(text.encode(errors="replace"), "The pasted scene", Path.cwd())
        if isinstance(opened, Opened):
            actions.show_opened(session, opened, "Pasted a scene.")
            return
    page = PastePage(text if len(text) < _LONGEST_SHOWN else "", focus=False)
    page.read(text, session.scene)
    if page.program:
        _apply_program(session, page.program)
    elif not (page.readings or page.transforms):
        raise InputError(page.refusal)
    elif page.readings and (paste_pose := _views_own_paste(session.scene)):
        paste_pose(session, text)
    elif len(page.readings) == 1 and not page.refusal:
        _apply(session, page.readings[0])
    else:
        session.page, session.panels_hidden = page, False
        session.say("Pick the reading that you mean." if page.readings else "That matrix is no rotation.")


def _views_own_paste(scene: Scene) -> Callable[[Session, str], None] | None:
    """A view's own panel says where a pose goes, if it has a function `paste_pose`."""
    names = (f"rotascope.ui.panels.{section}" for section in view_of(scene).sections)
    panels = (import_module(name) for name in names if find_spec(name))
    return next((panel.paste_pose for panel in panels if hasattr(panel, "paste_pose")), None)


def _program(text: str, scene: Scene) -> "Program | None":
    """Code opens as its steps. Code that is just one pose does so only where the view shows steps."""
    from rotascope.exchange.source import is_chain_text, read_chain

    if is_chain_text(text):
        return read_chain(text)
    if view_of(scene).whole_chain and "(" in text:
        with suppress(InputError):
            return read_chain(text)
    return None


def _readings(text: str, scene: Scene) -> list["Reading"]:
    from rotascope.exchange.printed import AmbiguousText, read_rotation

    # The sliders' order settles bare angles, unless it is only the convention's own.
    own = (scene.rotation.order, scene.rotation.extrinsic) == (scene.tool.order, scene.tool.extrinsic)
    try:
        reading = read_rotation(text)
    except AmbiguousText:
        order, extrinsic = (None, None) if own else (scene.rotation.order, scene.rotation.extrinsic)
        convention = None if scene.convention == "opengl" else scene.convention
        try:
            reading = read_rotation(text, convention=convention, order=order, extrinsic=extrinsic)
        except AmbiguousText as several:
            return list(several.readings)
    return [reading]


def _apply(session: Session, reading: "Reading") -> None:
    # An example's chain would leave its move behind, and that is no part of what was pasted.
    old = emptied(session.scene) if session.scene.chain and session.is_exploring else session.scene
    keeps_order = old.convention != "opengl" and reading.convention in (None, old.convention)
    scene, notes = with_reading(old, reading, keep_order=keeps_order, follow_tool=True)
    session.scene = scene.edited(time=1.0)
    session.say(*notes)


def _apply_program(session: Session, program: "Program") -> None:
    scene, view = with_program(emptied(session.scene) if session.is_exploring else session.scene, program)
    session.scene = with_best_home(with_view(scene.edited(time=1.0), view))
    session.say(program.how, *program.notes)


def _apply_transform(session: Session, matrix: Array) -> None:
    from rotascope.exchange.source import Program
    from rotascope.scene.chain import Chain
    from rotascope.scene.chain_edits import step_from_matrix

    _apply_program(session, Program(Chain((step_from_matrix(matrix),)), None, None, "Read as one matrix step.", ()))


class PastePage:
    title = "Paste a rotation"

    def __init__(self, text: str = "", *, focus: bool = True) -> None:
        self._text, self._focus = text, focus
        self.readings: list[Reading] = []
        self.program: Program | None = None
        self.transforms: tuple[tuple[str, Array], ...] = ()
        """The layouts of a matrix that is no rotation, each with its label."""
        self.refusal = ""

    def read(self, text: str, scene: Scene) -> None:
        self.readings, self.program, self.transforms, self.refusal = [], None, (), ""
        try:
            self.program = _program(text, scene)
        except InputError as error:
            self.refusal = str(error)
        if text.strip() and not (self.program or self.refusal):
            self._read_pose(text, scene)

    def _read_pose(self, text: str, scene: Scene) -> None:
        from rotascope.exchange.printed import NotRigid, read_rotation

        try:
            self.readings = _readings(text, scene)
        except InputError as error:
            self.refusal, self.transforms = str(error), error.matrices if isinstance(error, NotRigid) else ()
            # The window's way to take the advice of a message that names this option.
            if "--read-as columns" in self.refusal:
                with suppress(InputError):
                    self.readings = [read_rotation(text, read_as="columns")]

    def candidates(self) -> tuple[tuple[str, Rotation], ...]:
        return tuple((reading.label, reading.rotation) for reading in self.readings) if len(self.readings) > 1 else ()

    def choose(self, session: Session, index: int) -> None:
        with session.reporting():
            _apply(session, self.readings[index])
            session.page = None

    def draw(self, session: Session) -> None:
        note("A matrix, a quaternion, angles, an axis and angle or OpenGL calls, just as your tool printed it.")
        if (text := kit.text_box("pasted", self._text, lines=7, focus=self._focus)) != self._text:
            self._text = text
            self.read(text, session.scene)
        self._focus = False
        kit.paragraph(self.refusal, kit.look.theme.error)
        several = len(self.readings) > 1
        for index, reading in enumerate(self.readings):
            title, kind = (reading.label, "plain") if several else ("Use this rotation", "main")
            if kit.button(title, name=f"reading {index}", width=kit.room(), kind=kind):
                self.choose(session, index)
            if kit.hovered():
                session.lighting.add(str(index))
            note(" ".join([reading.how, *reading.notes]))
        if self.program:
            if kit.button("Use these steps", name="steps", width=kit.room(), kind="main"):
                with session.reporting():
                    _apply_program(session, self.program)
                    session.page = None
            note(" ".join([self.program.how, *self.program.notes]))
        for index, (label, matrix) in enumerate(self.transforms):
            if kit.button("Show it in the Chain view", name=f"transform {index}", width=kit.room(), kind="main"):
                with session.reporting():
                    _apply_transform(session, matrix)
                    session.page = None
            note(label)
