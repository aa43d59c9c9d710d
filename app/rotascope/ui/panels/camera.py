"""The camera under study: its look-at and its lens. Also aims the model, which look-at is often taken for."""

import math
from collections.abc import Sequence

import numpy as np

from rotascope.core.round_numbers import round_up
from rotascope.picture.theme import Colour
from rotascope.scene import viewer_edits
from rotascope.scene.relation_edits import aimed_along
from rotascope.scene.rotation import Vector, vector
from rotascope.scene.viewer import LENSES, Viewer
from rotascope.text.numbers import degrees, fixed, read_degrees, read_number, short
from rotascope.ui import kit
from rotascope.ui.panels.controls import note, problem, section
from rotascope.ui.state.session import Session
from rotascope.views.camera.numbers import forward_axis

_NAME, _FIELD = 54, 68
_KINDS = {"perspective": "Perspective", "frustum": "Frustum", "ortho": "Ortho"}
_KIND_TIPS = {
    "perspective": "gluPerspective: a field of view and a shape",
    "frustum": "glFrustum: the near plane's four edges, which may be off centre",
    "ortho": "glOrtho: a box, in which far things are no smaller",
}
_PLACE_TIPS = {
    "eye": "Where the camera is. You can drag it in the picture too.",
    "target": "What it looks at. You can drag it in the picture too.",
    "up": "Roughly the top of the picture. It needn't be at right angles to the gaze.",
}
_NUMBER_TIPS = {
    "fovy": "The field of view from the bottom of the picture to its top",
    "aspect": "The picture's width over its height",
    "near": "The distance in front of the eye at which drawing starts",
    "far": "The distance in front of the eye at which drawing ends",
}


def draw(session: Session) -> None:
    if section(session, "camera", "Camera", "The camera under study. Orbiting the picture never moves it."):
        session.sections.discard("aim")
        _look_at(session)
        _lens(session)
    is_aiming = section(session, "aim", "Aim the model", "The pose from a forward and an up")
    session.selected = frozenset({"aim"} if is_aiming else ())
    if is_aiming:
        # The two sections don't fit one above the other, and their fields look alike.
        session.sections.discard("camera")
        _aim(session)


def _look_at(session: Session) -> None:
    for part, tip in _PLACE_TIPS.items():
        viewer = viewer_edits.viewer_of(session.scene)
        if place := _vector(session, "look-at", part, part.capitalize(), getattr(viewer, part), tip):
            with session.reporting("look-at"):
                session.scene = viewer_edits.with_viewer(session.scene, **{part: place})
    problem(session, "look-at")


def _vector(session: Session, where: str, name: str, title: str, parts: Sequence[float], tip: str) -> Vector | None:
    """A line of three fields. Returns all the parts when one is typed."""
    kit.label(title, kit.look.theme.accent, _NAME)
    kit.same_line()
    width, result = (kit.room() - 12) / 3, None
    for index, letter in enumerate("xyz"):
        if index:
            kit.same_line()
        typed = kit.field(f"{name} {letter}", short(parts[index], 3), f"{letter}. {tip}", width)
        if kit.hovered():
            session.lighting.add(name)
        if typed is not None:
            with session.reporting(where):
                result = vector([*parts[:index], read_number(typed), *parts[index + 1 :]])
    return result


def _lens(session: Session) -> None:
    if kind := kit.segments("lens", viewer_edits.viewer_of(session.scene).lens.kind, _KINDS, _KIND_TIPS):
        with session.reporting("lens"):
            session.scene = viewer_edits.with_lens_kind(session.scene, kind)
    viewer, theme = viewer_edits.viewer_of(session.scene), kit.look.theme
    for index, (name, value) in enumerate(zip(LENSES[viewer.lens.kind], viewer.lens.values, strict=True)):
        _number(session, viewer, index, name, value, theme.ghost)
    problem(session, "lens")
    cells = [[(_cell(value), theme.text) for value in row] for row in viewer.lens.matrix.tolist()]
    kit.table("projection", cells, "GL_PROJECTION: from eye space to clip space", pitch=18)
    note("Clip space is OpenGL's: depth runs from −1 at near to 1 at far.")


def _cell(value: float) -> str:
    """Writes a number with fewer decimals as it grows, so that it keeps to its column."""
    return fixed(value, max(4 - len(f"{abs(value):.0f}"), 0))


def _number(session: Session, viewer: Viewer, index: int, name: str, value: float, colour: Colour) -> None:
    low, high, step = _span(session, viewer, name, value)
    kit.label(name, kit.look.theme.text, _NAME)
    kit.same_line()
    tip = _NUMBER_TIPS.get(name, f"The picture's {name} edge" + ", on the near plane" * (viewer.lens.kind == "frustum"))
    slid = kit.slider(f"lens {name}", value, low, high, colour, tip, width=kit.room() - _FIELD - 6)
    if kit.hovered():
        session.lighting.add(f"lens {name}")
    kit.same_line()
    shown, read = (degrees(value, 2), read_degrees) if name == "fovy" else (short(value, 3), read_number)
    typed = kit.field(f"lens {name} value", shown, "Type a number, then Enter", _FIELD)
    if slid is not None:
        session.scene = viewer_edits.slid(session.scene, index, round(round(slid / step) * step, 9))
    if typed is not None:
        with session.reporting("lens"):
            session.scene = viewer_edits.with_lens_number(session.scene, index, read(typed))


def _span(session: Session, viewer: Viewer, name: str, value: float) -> tuple[float, float, float]:
    """A slider's ends and its step. They hold the value, and stay as they are while it is dragged."""
    if name in ("fovy", "aspect"):
        return (1, 151, 1) if name == "fovy" else (0.25, 3, 0.05)
    is_depth, spans = name in ("near", "far"), session.drafts.setdefault("camera", {})
    if name not in spans or not kit.is_pressing():
        usual = math.dist(viewer.eye, viewer.target) * (2 if is_depth else 1)
        usual = viewer.lens.values[-2] if viewer.lens.kind == "frustum" and not is_depth else usual
        spans[name] = round_up(max(usual, abs(value), 1e-3))
    reach = spans[name]
    is_positive = is_depth and viewer.lens.kind != "ortho"
    step = reach / (100 if is_positive else 50)
    return step if is_positive else -reach, reach, step


def _aim(session: Session) -> None:
    """The fields keep what was typed for as long as it gives the pose, though up may be far from the true up."""
    scene = session.scene
    _, up, forward = map(vector, (scene.rotation.matrix @ scene.tool.basis).T)
    drafts = session.drafts.setdefault("camera", {})
    if (typed := drafts.get("aim")) and typed[0] == scene.rotation:
        forward, up = typed[1]
    new_forward = _vector(session, "aim", "aim forward", "Forward", forward, "Where the model's nose points")
    new_up = _vector(session, "aim", "aim up", "Up", up, "Its top goes as near this as it can")
    wanted = (new_forward or forward, new_up or up) if new_forward or new_up else None
    viewer, width = viewer_edits.viewer_of(scene), (kit.room() - 6) / 2
    if kit.button("Along the gaze", "The forward and up that gluLookAt was given", width=width):
        wanted = vector(np.subtract(viewer.target, viewer.eye)), viewer.up
    kit.same_line()
    if kit.button("At the eye", "Turns the model to face the camera, as a billboard does", width=width):
        wanted = vector(viewer.eye - scene.transform[:3, 3]), viewer.up
    if wanted:
        with session.reporting("aim"):
            session.scene = aimed_along(scene, *wanted).edited(time=1.0)
            drafts["aim"] = session.scene.rotation, wanted
    problem(session, "aim")
    note(
        f"Aiming gives a pose: its axes are the columns, and it faces {forward_axis(scene)}. "
        "gluLookAt gives the inverse of a pose that faces −Z, so it can't aim a model."
    )
