"""The pivot, the translation, and a point to follow."""

from typing import TYPE_CHECKING

from rotascope.formats.numbers import bracketed
from rotascope.scene.edits import with_origin_reset
from rotascope.scene.rotation import vector
from rotascope.ui import kit
from rotascope.ui.panels.controls import note, part_sliders, problem, section
from rotascope.ui.session import Session
from rotascope.views.axis import point_of

if TYPE_CHECKING:
    from rotascope.ui.commands import Commands

_REACH = 4


def draw(session: Session, commands: "Commands") -> None:
    if section(session, "pivot", "Pivot and translation", "M = T(t) · T(A) · R · T(−A)"):
        for name, title in (
            ("pivot", "Pivot A, the centre of the turn"),
            ("translation", "Translation t, after the turn"),
        ):
            note(title)
            _place(session, name, getattr(session.scene, name))
        if kit.button("Reset both", "Back to the origin", width=kit.room()):
            session.scene = with_origin_reset(session.scene)
    if section(session, "point", "Point", "A point P to follow through the rotation"):
        _point(session)


def _place(session: Session, name: str, place: tuple[float, ...]) -> None:
    if parts := part_sliders(session, name, "xyz", place, _REACH):
        with session.reporting(name):
            session.change(**{name: vector(parts)})
    problem(session, name)


def _point(session: Session) -> None:
    scene, point = session.scene, vector(point_of(session.scene))
    if scene.view != "axis" and kit.toggle("Follow a point", bool(scene.point)) != bool(scene.point):
        session.change(point=None if scene.point else (1.0, 1.0, 0.5))
    if scene.point or scene.view == "axis":
        _place(session, "point", point)
        note(f"It ends at {bracketed(scene.transform[:3] @ (*point, 1), 3)}")
