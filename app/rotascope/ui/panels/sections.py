"""The sections of the left panel, by the names that views and lessons ask for them with."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from rotascope.ui.panels import axis, euler, placement, view_controls
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts.declaration import CONTROLS


class Section(NamedTuple):
    draw: Callable[[Session], None]
    paste: Callable[[Session, str], None] | None = None
    """Takes pasted text, if the section has a place of its own for that."""


_IN_EVERY_VIEW = {
    "euler": Section(euler.draw_angles),
    "axis": Section(axis.draw_axis),
    "quaternion": Section(axis.draw_quaternion),
    "pivot": Section(placement.draw_pivot),
    "point": Section(placement.draw_point),
}


@cache
def _of_one_view(name: str) -> Section:
    """The larger ones are loaded with their views, so that the window starts sooner."""
    if name == CONTROLS:
        return Section(view_controls.draw)
    if name == "chain":
        from rotascope.ui.panels import chain

        return Section(chain.draw)
    if name == "camera":
        from rotascope.ui.panels import camera

        return Section(camera.draw)
    if name == "compare":
        from rotascope.ui.panels import compare

        return Section(compare.draw, compare.paste_pose)
    raise LookupError(f"No section is named {name!r}.")


def sections_of(session: Session) -> list[Section]:
    """Returns the sections of the scene's view, from the top down."""
    own = view_of(session.scene).sections
    names = dict.fromkeys([*session.first_sections, *own, *_IN_EVERY_VIEW])
    return [_IN_EVERY_VIEW.get(name) or _of_one_view(name) for name in names if name in _IN_EVERY_VIEW or name in own]
