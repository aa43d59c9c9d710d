"""The title and the buttons of a lesson, a drill or a talk."""

from typing import NamedTuple

from rotascope.ui import kit
from rotascope.ui.state.session import Session

_PADDING, _GAP = 18, 6


class GuideButton(NamedTuple):
    text: str
    enabled: bool = True
    is_main: bool = False
    longest: str = ""
    """If its text changes, the longest that it has. It is always that wide, so that its neighbours stay put."""

    @property
    def width(self) -> float:
        return kit.text_width(self.longest or self.text) + _PADDING


def heading(session: Session, title: str, count: str, buttons: list[GuideButton]) -> str | None:
    """Returns the text of the button that was pressed. The buttons keep their corner: short of room, the title goes."""
    leave = GuideButton("Leave")
    taken = sum(button.width + _GAP for button in buttons) + leave.width
    choices = (f"{title}  {count}", count)
    fitting = (text for text in choices if kit.text_width(text) + _GAP + taken < kit.room())
    kit.label(next(fitting, ""), kit.look.theme.accent)
    kit.same_line(from_right=taken)
    pressed = None
    for button in buttons:
        kind = "main" if button.is_main else "plain"
        if kit.button(button.text, width=button.width, kind=kind, enabled=button.enabled):
            pressed = button.text
        kit.same_line()
    if kit.button(leave.text, "Back to your own scene", width=leave.width, kind="bare"):
        session.end_guide()
    return pressed
