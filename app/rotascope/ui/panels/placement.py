"""The pivot, the translation, and a point to follow."""

from rotascope.scene.rotation import vector
from rotascope.scene.scene import ORIGIN
from rotascope.text.numbers import bracketed
from rotascope.ui import kit
from rotascope.ui.panels.controls import note, part_sliders, problem, section
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts.declaration import StripControl
from rotascope.views.parts.strips import REACH, place_sliders


def draw_pivot(session: Session) -> None:
    if not section(session, "pivot", "Pivot and translation", "M = T(t) · T(A) · R · T(−A)"):
        return
    scene = session.scene
    for name, title in (("pivot", "Pivot A, the centre of the turn"), ("translation", "Translation t, after the turn")):
        note(title)
        _place(session, name, getattr(scene, name))
    placed = any(scene.pivot) or any(scene.translation)
    if kit.button("Reset both", "Back to the origin", width=kit.room(), enabled=placed):
        session.change(pivot=ORIGIN, translation=ORIGIN)


def _place(session: Session, name: str, place: tuple[float, ...]) -> None:
    if parts := part_sliders(session, name, "xyz", place, REACH):
        with session.reporting(name):
            session.scene = view_of(session.scene).before_moving(session.scene).edited(**{name: vector(parts)})
    problem(session, name)


def point_strip(session: Session) -> list[StripControl]:
    scene, own_point = session.scene, view_of(session.scene).own_point
    point = vector(own_point(scene)) if own_point else scene.point
    return place_sliders(scene, "point", "P", point or ORIGIN)


def draw_point(session: Session) -> None:
    if not section(session, "point", "Point", "A point P, or a direction, to follow through the rotation"):
        return
    scene, own_point = session.scene, view_of(session.scene).own_point
    if not own_point and kit.toggle("Follow a point", bool(scene.point)) != bool(scene.point):
        session.change(point=None if scene.point else (1.0, 1.0, 0.5))
    if point := vector(own_point(scene)) if own_point else scene.point:
        matrix = scene.model_matrix if view_of(scene).whole_chain else scene.transform
        _place(session, "point", point)
        note(f"It ends at {bracketed(matrix[:3] @ (*point, 1), 3)}")
    _vector(session)


def _vector(session: Session) -> None:
    scene = session.scene
    tip = "Unlike a point, it is never moved. Where a scale or a shear makes a normal differ, that is drawn too."
    if kit.toggle("Follow a direction", bool(scene.vector), tip) != bool(scene.vector):
        session.change(vector=None if scene.vector else (0.6, 0.8, 0.0))
    if scene.vector:
        _place(session, "vector", scene.vector)
