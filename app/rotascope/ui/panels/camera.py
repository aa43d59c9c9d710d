"""The camera under study: its look-at and its lens. Also aims the model, which look-at is often taken for."""

from collections.abc import Sequence

import numpy as np

from rotascope.scene import viewer_edits
from rotascope.scene.relation_edits import aimed_along
from rotascope.scene.rotation import Vector, vector
from rotascope.text.numbers import degrees, read_degrees, read_number, short
from rotascope.ui import kit
from rotascope.ui.panels.chain import values
from rotascope.ui.panels.controls import note, problem, section
from rotascope.ui.state.session import Session
from rotascope.views.camera.numbers import forward_axis
from rotascope.views.camera.sliders import KIND_TITLES, lens_sliders
from rotascope.views.parts.declaration import Slider

_NAME, _FIELD = 54, 68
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


def draw(session: Session) -> None:
    values.draw(session)
    if section(session, "camera", "Camera", "The camera under study. Orbiting the picture never moves it."):
        _look_at(session)
        _lens(session)
    is_aiming = section(session, "aim", "Aim the model", "The pose from a forward and an up")
    session.selected = frozenset({"aim"} if is_aiming else ())
    if is_aiming:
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
    if kind := kit.segments("lens", viewer_edits.viewer_of(session.scene).lens.kind, KIND_TITLES, _KIND_TIPS):
        with session.reporting("lens"):
            session.scene = viewer_edits.with_lens_kind(session.scene, kind)
    lens = viewer_edits.viewer_of(session.scene).lens
    if lens.kind == "matrix":
        note("The lens is a matrix, shown under Projection on the right. Choose a kind above to get sliders.")
    for index, slider in enumerate(lens_sliders(session.scene)):
        _number(session, index, slider)
    problem(session, "lens")
    tip = "As in Vulkan, Direct3D and Metal. OpenGL's depth runs from −1 at the near plane to 1 at the far one."
    if kit.toggle("Depth from 0 to 1", lens.zero_to_one, tip) != lens.zero_to_one:
        session.scene = viewer_edits.with_zero_to_one(session.scene, not lens.zero_to_one)


def _number(session: Session, index: int, slider: Slider) -> None:
    name, value, theme = slider.title, slider.value, kit.look.theme
    # A slider's ends follow its value, but not while it is dragged.
    held = session.drafts.setdefault("camera", {})
    if name not in held or not kit.is_pressing():
        held[name] = slider.span, slider.step or 1
    (low, high), step = held[name]
    kit.label(name, theme.text, _NAME)
    kit.same_line()
    slid = kit.slider(f"lens {name}", value, low, high, theme.ghost, slider.tip, width=kit.room() - _FIELD - 6)
    if kit.hovered():
        session.lighting.add(f"lens {name}")
    kit.same_line()
    shown, read = (degrees(value, 2), read_degrees) if name == "fovy" else (short(value, 3), read_number)
    typed = kit.field(f"lens {name} value", shown, "Type a number, then Enter", _FIELD)
    if slid is not None:
        session.scene = slider.edit(session.scene, round(round(slid / step) * step, 9))
    if typed is not None:
        with session.reporting("lens"):
            session.scene = viewer_edits.with_lens_number(session.scene, index, read(typed))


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
