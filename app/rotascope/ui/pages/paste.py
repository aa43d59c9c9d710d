"""Pasting a rotation. Where the text could mean several, the picture shows each to pick from."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from rotascope.errors import InputError
from rotascope.exchange.answers import READ_AS, Alternative, Answer, Hints, Question, Reading, Refusal, Want
from rotascope.exchange.applying import applied
from rotascope.messages import Option, as_flags, worded
from rotascope.scene.edits import emptied
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session
from rotascope.views import view_of, with_best_home, with_view

_LONGEST_SHOWN = 4000
_READ_AS = {"": "Read as: what the text says", **{layout: f"Read as: {layout}" for layout in READ_AS}}


class Destination(Protocol):
    """Where pasted text goes."""

    @property
    def title(self) -> str: ...

    def read(self, text: str, scene: Scene, read_as: str | None) -> Answer: ...

    def take(self, session: Session, reading: Reading) -> None: ...


class IntoScene:
    """The text sets the scene's own pose, steps or camera."""

    title = "Paste a rotation"

    def read(self, text: str, scene: Scene, read_as: str | None) -> Answer:
        return read_in(scene, text, read_as, "steps" if view_of(scene).whole_chain else "either")

    def take(self, session: Session, reading: Reading) -> None:
        old = session.scene
        if session.is_exploring and _replaces_example(old, reading):
            old = emptied(old)
        keeps_order = old.convention != "opengl" and reading.convention in (None, old.convention)
        scene, notes, view = applied(old, reading, keep_order=keeps_order, follow_tool=True)
        if old.chain and scene.chain and scene.chain.steps != old.chain.steps:
            scene = replace(scene, spare_chain=old.chain_to_keep)
        if view and (reading.has_camera or not view_of(scene).whole_chain):
            scene = with_view(scene, view)
        if view:
            scene = with_best_home(scene)
        session.scene = scene.edited(time=1.0)
        tell(session, notes)


def _replaces_example(example: Scene, reading: Reading) -> bool:
    """Whether parts of the example would be left in the user's pose, such as the move at the end of its chain."""
    if reading.program:
        return reading.program.has_model
    return example.chain is not None


def read_in(scene: Scene, text: str, read_as: str | None, want: Want) -> Answer:
    """Angles that the text leaves open are in the scene's convention and order, if the user has chosen those."""
    # The readers are loaded when they are needed, so that the window starts sooner.
    from rotascope.exchange.read import read

    hints = Hints(read_as)
    answer = read(text, hints, want)
    if not isinstance(answer, Question) and read_as != "euler":
        return answer
    if scene.convention != "opengl":
        hints = replace(hints, convention=scene.convention)
    if (scene.rotation.order, scene.rotation.extrinsic) != (scene.tool.order, scene.tool.extrinsic):
        hints = replace(hints, order=scene.rotation.order, extrinsic=scene.rotation.extrinsic)
    return read(text, hints, want)


def tell(session: Session, notes: Sequence[str]) -> None:
    session.say(_in_window_terms(notes))


def _in_window_terms(notes: Sequence[str]) -> str:
    return " ".join(worded(note, _as_controls) for note in notes)


def _as_controls(options: Sequence[Option]) -> str:
    """Of the options, only --read-as has a control on this page."""
    if [option.name for option in options] != ["read_as"]:
        return as_flags(options)
    value = options[0].value
    return f"“Read as: {value}”" if value else "“Read as”"


def take_text(session: Session, text: str, destination: Destination) -> None:
    """Applies text that has one reading, and opens the page for text that leaves a choice."""
    page = PastePage(destination, text, session.scene)
    if isinstance(page.answer, Refusal) and not page.answer.alternatives:
        raise InputError(page.refusal)
    page.show(session)


class PastePage:
    def __init__(self, destination: Destination | None = None, text: str = "", scene: Scene | None = None) -> None:
        self._destination = destination or IntoScene()
        self.title = self._destination.title
        self.answer: Answer | None = None
        self._text, self._read_as, self._focus = text, "", not text.strip()
        if scene:
            self._read(scene)

    def _read(self, scene: Scene) -> None:
        has_text = bool(self._text.strip())
        self.answer = self._destination.read(self._text, scene, self._read_as or None) if has_text else None

    def show(self, session: Session) -> None:
        """Opens the page, unless the text is clear and needs none."""
        if isinstance(self.answer, Reading):
            self._destination.take(session, self.answer)
            if isinstance(session.page, PastePage):
                session.page = None
            return
        session.page, session.panels_hidden = self, False
        if isinstance(self.answer, Question):
            session.say("Pick the reading that you mean.")
        elif self.answer and self.answer.alternatives:
            session.say("That matrix is no rotation.")

    @property
    def refusal(self) -> str:
        return worded(self.answer.located_cause, _as_controls) if isinstance(self.answer, Refusal) else ""

    @property
    def alternatives(self) -> tuple[Alternative, ...]:
        if isinstance(self.answer, Reading):
            return (Alternative("", (), self.answer),)
        return self.answer.alternatives if self.answer else ()

    def candidates(self) -> tuple[tuple[str, Rotation], ...]:
        """What the picture previews."""
        if not isinstance(self.answer, Question):
            return ()
        return tuple((each.label, each.reading.rotation) for each in self.alternatives if each.reading.rotation)

    def choose(self, session: Session, index: int) -> None:
        with session.reporting():
            self._destination.take(session, self.alternatives[index].reading)
            session.page = None

    def draw(self, session: Session) -> None:
        note("A matrix, a quaternion, angles or code, just as your tool has it.")
        self._draw_text(session)
        kit.paragraph(self.refusal, kit.look.theme.error)
        for index, alternative in enumerate(self.alternatives):
            reading = alternative.reading
            kind = "plain" if len(self.alternatives) > 1 else "main"
            if kit.button(self._action(alternative), name=f"reading {index}", width=kit.room(), kind=kind):
                self.choose(session, index)
            if kit.hovered():
                session.lighting.add(str(index))
            note(_in_window_terms(reading.sentences))

    def _draw_text(self, session: Session) -> None:
        shown = self._text if len(self._text) < _LONGEST_SHOWN else ""
        typed = kit.text_box("pasted", shown, lines=7, focus=self._focus)
        self._focus = False
        if typed != shown:
            self._text = typed
            self._read(session.scene)
        read_as = kit.choice("read as", self._read_as, _READ_AS, "For numbers that the text doesn't explain")
        if read_as is not None:
            self._read_as = read_as
            self._read(session.scene)

    def _action(self, alternative: Alternative) -> str:
        if isinstance(self.answer, Question):
            return alternative.label
        if alternative.reading.program is None:
            return "Use this rotation"
        return "Show it in the Chain view" if isinstance(self.answer, Refusal) else "Use these steps"
