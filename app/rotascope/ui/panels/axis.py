"""The same rotation as an axis and an angle, and as a quaternion."""

import math

from rotascope.text.numbers import short
from rotascope.ui import kit
from rotascope.ui.panels.controls import angle_slider, part_sliders, problem, section
from rotascope.ui.state.session import Session

_WAYS = {"parts": "x, y, z", "polar": "θ, φ"}


def draw_axis(session: Session) -> None:
    if not section(session, "axis", "Arbitrary axis", "Every rotation is one turn about one axis"):
        return
    rotation, colours = session.scene.rotation, (kit.look.theme.accent,) * 2
    if way := kit.segments("axis as", "polar" if session.polar else "parts", _WAYS):
        session.polar = way == "polar"
    polar, axis = [*rotation.polar], None
    if session.polar:
        for index, (title, span) in enumerate((("θ, from +X to +Y", (-180, 180)), ("φ, down from +Z", (0, 180)))):
            moved = angle_slider(session, "axis", title[0], title, polar[index], colours, "", span=span)
            polar[index] = polar[index] if moved is None else moved
    else:
        axis = part_sliders(session, "axis", "xyz", rotation.axis, 1)
    tip = "Counter-clockwise, when the axis points at you"
    angle = angle_slider(session, "axis", "axis angle", "Angle α", rotation.angle, colours, tip)
    if axis or angle is not None or polar != [*rotation.polar] or way:
        angle = rotation.angle if angle is None else angle
        with session.reporting("axis"):
            turned = (
                rotation.with_polar(polar[0], polar[1], angle)
                if session.polar
                else rotation.with_axis(axis or rotation.axis, angle)
            )
            session.change(rotation=turned)
    problem(session, "axis")
    if not session.polar and _offers_to_normalise("axis", rotation.axis):
        session.change(rotation=rotation.with_axis(rotation.unit_axis, rotation.angle))


def draw_quaternion(session: Session) -> None:
    if not section(session, "quaternion", "Quaternion", "w = cos α/2, and x, y, z are the axis times sin α/2"):
        return
    rotation = session.scene.rotation
    if parts := part_sliders(session, "quaternion", "wxyz", rotation.quaternion, 1):
        with session.reporting("quaternion"):
            session.change(rotation=rotation.with_quaternion(parts))
    problem(session, "quaternion")
    if _offers_to_normalise("quaternion", rotation.quaternion):
        session.change(rotation=rotation.with_quaternion(rotation.unit_quaternion))


def _offers_to_normalise(name: str, parts: tuple[float, ...]) -> bool:
    """Parts stay as they were typed, or the first would change while the second is being entered."""
    length = math.hypot(*parts)
    is_unit = abs(length - 1) < 2e-3
    kit.label("Length 1" if is_unit else f"Length {short(length)}, used as 1", kit.look.theme.quiet, kit.room() - 96)
    kit.same_line()
    tip = "Shows the parts at length 1. The pose stays."
    return kit.button("Normalise", tip, name=f"normalise {name}", width=90, enabled=not is_unit)
