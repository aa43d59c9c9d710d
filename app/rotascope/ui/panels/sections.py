"""The sections of the left panel, by the names that views and lessons ask for them with."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from rotascope.ui.panels import axis, euler, placement, rates, view_controls
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts import strips
from rotascope.views.parts.declaration import CONTROLS, Angles, StripControl


class Section(NamedTuple):
    draw: Callable[[Session], None]
    paste: Callable[[Session, str], None] | None = None
    """Takes pasted text, if the section has a place of its own for that."""


def _for_chosen_pose(draw: Callable[[Session], None], session: Session) -> None:
    pose = session.chosen_pose
    if pose is None or pose.put:
        with session.on_pose(pose):
            draw(session)


def _draw_pivot(session: Session) -> None:
    """Only the first of a view's poses has a pivot."""
    chosen, poses = session.chosen_pose, session.settable_poses
    if chosen is None or (poses and chosen.name == poses[0].name):
        _for_chosen_pose(placement.draw_pivot, session)


def _viewer_strip(part: str, session: Session) -> list[StripControl]:
    # It is loaded with its view, so that the window starts sooner.
    from rotascope.views.camera.sliders import place_sliders

    return place_sliders(session.scene, part)


_IN_EVERY_VIEW = {
    "euler": Section(partial(_for_chosen_pose, euler.draw_angles)),
    "axis": Section(partial(_for_chosen_pose, axis.draw_axis)),
    "quaternion": Section(partial(_for_chosen_pose, axis.draw_quaternion)),
    "pivot": Section(_draw_pivot),
    "point": Section(placement.draw_point),
}
_STRIPS: dict[str, Callable[[Session], list[StripControl]]] = {
    "euler": lambda _: [Angles()],
    "order": euler.order_strip,
    "axis": lambda session: strips.axis_sliders(session.scene),
    "quaternion": lambda session: strips.quaternion_sliders(session.scene),
    "pivot": lambda session: strips.pivot_sliders(session.scene),
    "point": placement.point_strip,
    "eye": partial(_viewer_strip, "eye"),
    "target": partial(_viewer_strip, "target"),
}
"""What stands in for the controls that a lesson's step asks for, while the panels are hidden."""


@cache
def _of_one_view(name: str) -> Section:
    """The larger ones are loaded with their views, so that the window starts sooner."""
    if name == CONTROLS:
        return Section(view_controls.draw)
    if name == "rates":
        return Section(rates.draw)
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
    view = view_of(session.scene)
    own = (*view.sections, *view.folded_sections(session.scene))
    asked = session.asked_sections
    # What a lesson asks for goes on top, unless it is there already.
    first = () if all(name in own[:2] for name in asked) else asked
    names = dict.fromkeys([*first, *own, *_IN_EVERY_VIEW])
    return [_IN_EVERY_VIEW.get(name) or _of_one_view(name) for name in names if name in _IN_EVERY_VIEW or name in own]


def strip_of(session: Session) -> list[StripControl]:
    """Returns the controls that a lesson's step asks for, or else the view's main controls."""
    asked = [_STRIPS[name] for name in session.asked_sections if name in _STRIPS]
    controls = [control for strip in asked for control in strip(session)]
    return controls or view_of(session.scene).strip(session.scene)
