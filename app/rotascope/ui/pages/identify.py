"""Identify: which convention turned these angles into that matrix or quaternion?"""

from rotascope.core.identify import Match, verdict
from rotascope.errors import InputError
from rotascope.text.numbers import read_number
from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session

_MOST_SHOWN = 12


class IdentifyPage:
    title = "Identify a convention"

    def __init__(self) -> None:
        self._given = ["", "", "", ""]
        self._matches: list[Match] = []
        self._verdict, self._refused = "", False

    def draw(self, session: Session) -> None:
        note("Three angles, as your program lists them:")
        given, width = [], (kit.room() - 12) / 3
        for index in range(3):
            if index:
                kit.same_line()
            given.append(kit.text_box(f"given angle {index}", self._given[index], "Degrees or radians", width=width))
        note("The matrix or quaternion that it made:")
        given.append(kit.text_box("made", self._given[3], lines=5))
        if given != self._given:
            self._given = given
            self._identify()
        kit.paragraph(self._verdict, kit.look.theme.error if self._refused else None)
        if self._matches:
            note("Other tools call moving axes intrinsic, and fixed axes extrinsic.")
        for index, match in enumerate(self._matches[:_MOST_SHOWN]):
            kit.rule()
            kit.paragraph(match.sentence)
            if kit.button("Show it", "Sets the order and the sliders", name=f"match {index}"):
                rotation = session.scene.rotation.with_euler(match.angles, match.order, match.extrinsic)
                session.scene = session.scene.edited(rotation=rotation, fixed_axes=match.extrinsic, time=1.0)

    def _identify(self) -> None:
        # The readers are loaded when they are needed, so that the window starts sooner.
        from rotascope.exchange.rotations import identify_text

        self._matches, self._verdict, self._refused = [], "", False
        if all(text.strip() for text in self._given):
            try:
                self._matches = identify_text([read_number(text) for text in self._given[:3]], self._given[3])
                self._verdict = verdict(self._matches)
            except InputError as error:
                self._verdict, self._refused = str(error), True
