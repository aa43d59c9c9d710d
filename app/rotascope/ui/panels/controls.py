"""Rows that several panels share: a slider with a typed value, a folding section, a problem."""

from collections.abc import Sequence

from rotascope.picture.theme import Colour
from rotascope.scene.edits import snapped
from rotascope.text.numbers import degrees, read_degrees, read_number, short
from rotascope.ui import kit
from rotascope.ui.state.session import Session

_FIELD, _PART_FIELD, _RESET = 72, 78, 24


def section(session: Session, key: str, title: str, tip: str = "") -> bool:
    is_open = kit.section(title, key in session.sections, tip)
    (session.sections.add if is_open else session.sections.discard)(key)
    return is_open


def problem(session: Session, where: str) -> None:
    if where in session.problems:
        kit.paragraph(session.problems[where], kit.look.theme.error)


def note(text: str) -> None:
    kit.paragraph(text, kit.look.theme.quiet)


def angle_slider(
    session: Session,
    where: str,
    name: str,
    title: str,
    value: float,
    colours: tuple[Colour, Colour],
    tip: str,
    *,
    span: tuple[float, float] = (-180, 180),
    lights: str = "",
) -> float | None:
    """Two lines: the title, a typed value and a reset, above the slider. `colours` are for text and for the slider."""
    kit.label(title, colours[0], kit.room() - _FIELD - _RESET - 12)
    kit.same_line()
    typed = kit.field(f"{name} value", degrees(value, 2), "Type degrees, or radians such as pi/2", _FIELD)
    kit.same_line()
    result = 0.0 if kit.button("↺", "Back to 0°", name=f"{name} reset", width=_RESET, kind="bare") else None
    kit.tighten()
    dragged = kit.slider(name, value, *span, colours[1], tip, ticks=round((span[1] - span[0]) / 90))
    if lights and kit.hovered():
        session.lighting.add(lights)
    if dragged is not None:
        result = snapped(dragged, session.snap or kit.shift_is_held())
    if typed is not None:
        with session.reporting(where):
            result = read_degrees(typed)
    return result


def part_sliders(
    session: Session, where: str, letters: str, values: Sequence[float], reach: float, name: str = ""
) -> list[float] | None:
    """A line for each part of a vector or quaternion. Returns all the parts when one changes."""
    # Steps of more than a pixel, so that every round value can be reached.
    theme, result, step = kit.look.theme, None, 0.1 if reach > 1 else 0.02
    for index, (letter, value) in enumerate(zip(letters, values, strict=True)):
        axis, key = "xyz".find(letter), f"{name or where} {letter}"
        kit.label(letter, theme.axis_text[axis] if axis >= 0 else theme.accent, 12)
        kit.same_line()
        colour = theme.axes[axis] if axis >= 0 else theme.accent
        if (part := number_slider(session, where, key, value, reach, step, colour)) is not None:
            result = [part if at == index else old for at, old in enumerate(values)]
    return result


def number_slider(
    session: Session, where: str, name: str, value: float, reach: float, step: float, colour: Colour, digits: int = 4
) -> float | None:
    """Fills the rest of the line with a slider and a typed value. Returns the number when it changes."""
    dragged = kit.slider(name, value, -reach, reach, colour, width=kit.room() - _PART_FIELD - 6, ticks=2)
    kit.same_line()
    typed = kit.field(f"{name} value", short(value, digits), "Type a number, then Enter", _PART_FIELD)
    if typed is not None:
        with session.reporting(where):
            return read_number(typed)
    return None if dragged is None else round(round(dragged / step) * step, 2)
