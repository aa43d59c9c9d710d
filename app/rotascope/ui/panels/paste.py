"""Pasting a rotation. Where the text could mean several, the picture shows each to pick from."""

from typing import TYPE_CHECKING

from rotascope.errors import InputError
from rotascope.scene.edits import with_pasted
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.session import Session

if TYPE_CHECKING:
    from rotascope.formats.paste import Reading

_LONGEST_SHOWN = 4000


def paste(session: Session, text: str) -> None:
    """Applies text that has one reading, and opens the page for text that has several."""
    if not text.strip():
        raise InputError("There is no text to paste. Copy a matrix, a quaternion or three angles first.")
    readings = _readings(text, session.scene)
    if len(readings) == 1:
        _apply(session, readings[0])
    else:
        session.page, session.panels_hidden = PastePage(text if len(text) < _LONGEST_SHOWN else "", readings), False
        session.say("That text can be read in several ways. Pick the one that you mean.")


def _readings(text: str, scene: Scene) -> list["Reading"]:
    from rotascope.formats.paste import AmbiguousText, read_rotation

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
    scene = session.scene
    session.scene = with_pasted(scene, reading.rotation, reading.translation, keep_order=scene.convention != "opengl")
    session.change(time=1.0)
    session.say(reading.how, *reading.notes)


class PastePage:
    title = "Paste a rotation"

    def __init__(self, text: str = "", readings: list["Reading"] | None = None) -> None:
        self._text, self._readings, self._refusal, self._focus = text, readings or [], "", not readings

    def candidates(self) -> tuple[tuple[str, Rotation], ...]:
        return tuple((reading.label, reading.rotation) for reading in self._readings) if len(self._readings) > 1 else ()

    def choose(self, session: Session, index: int) -> None:
        with session.reporting():
            _apply(session, self._readings[index])
            session.page = None

    def draw(self, session: Session) -> None:
        note("A matrix, a quaternion, angles or an axis and angle, just as your tool printed it.")
        if (text := kit.text_box("pasted", self._text, lines=7, focus=self._focus)) != self._text:
            self._text, self._readings, self._refusal = text, [], ""
            try:
                self._readings = _readings(text, session.scene) if text.strip() else []
            except InputError as error:
                self._refusal = str(error)
        self._focus = False
        kit.paragraph(self._refusal, kit.look.theme.error)
        several = len(self._readings) > 1
        for index, reading in enumerate(self._readings):
            title, kind = (reading.label, "plain") if several else ("Use this rotation", "main")
            if kit.button(title, name=f"reading {index}", width=kit.room(), kind=kind):
                self.choose(session, index)
            if kit.hovered():
                session.lighting.add(str(index))
            note(" ".join([reading.how, *reading.notes]))
