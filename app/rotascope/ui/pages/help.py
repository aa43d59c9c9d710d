"""Keys and conventions."""

import sys

from rotascope import __version__
from rotascope.scene.scene import VIEWS
from rotascope.text import words
from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session

_COMMAND = "Cmd" if sys.platform == "darwin" else "Ctrl"
_KEYS = (
    ("X  Y  Z", "Add 5°; Shift takes 5° off"),
    ("O", "Next order"),
    (f"1 to {len(VIEWS)}", "The views"),
    ("Space  ←  →", "Play or pause; step"),
    ("R", "Reset the rotation"),
    ("Home", "Reset the camera"),
    ("F12", "Save the figure"),
    ("Shift+F12", "Save the whole window"),
    (f"{_COMMAND}+Z", "Undo; with Shift, redo"),
    (f"{_COMMAND}+S  O  E", "Save, open, export"),
    (f"{_COMMAND}+C  V", "Copy, paste a rotation"),
    (f"{_COMMAND}+Shift+C", "Copy the figure"),
    (f"{_COMMAND}++  −", "Larger, smaller text"),
    ("H  F11", "Hide panels; full screen"),
    ("PgDn  PgUp", "Turn slides and lessons"),
    (f"{_COMMAND}+Q", "Quit"),
    ("Drag", "Orbit, or move a handle"),
    ("Right-drag", "Pan; the wheel zooms"),
)
_CONVENTIONS = (
    "Matrices act on column vectors: v' = R v. The columns of R are where the model's X, Y and Z end up.",
    "An order names the product from left to right: XYZ is Rx·Ry·Rz. That is X, Y, Z about moving axes (intrinsic), "
    "and equally Z, Y, X about fixed axes (extrinsic). XYZ about fixed axes is therefore Rz·Ry·Rx.",
    "Quaternions are Hamilton's. q and −q are one rotation.",
)


class HelpPage:
    title = "Keys and conventions"

    def draw(self, session: Session) -> None:
        theme = kit.look.theme
        kit.table("keys", [[(keys, theme.text), (action, theme.quiet)] for keys, action in _KEYS], heading=100)
        kit.rule()
        for text in (words.world_sentence(session.scene), *_CONVENTIONS):
            kit.paragraph(text)
        note(f"Rotascope {__version__}")
