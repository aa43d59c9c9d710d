"""The Euler view's rates: three angle rates or the body's angular velocity, each of which gives the other."""

from collections.abc import Sequence
from dataclasses import replace

from rotascope.scene.rates import Held, Rates, motion_of, within_limit
from rotascope.scene.rotation import Vector, vector
from rotascope.ui import kit
from rotascope.ui.panels.controls import number_slider, problem, section
from rotascope.ui.state.session import Session
from rotascope.views import view_of, with_best_home
from rotascope.views.euler.rates import example_rates
from rotascope.views.euler.steady import past_lock

_PICTURES = {"off": "Off", "arrows": "Arrows", "steady": "Steady turn"}
_TIPS = {
    "off": "The gimbal and its three angles",
    "arrows": "The three rates as arrows along their axles, which add up to the angular velocity ω",
    "steady": "The timeline turns the model steadily at this ω, and plots the three angles",
}
_REACH, _NAME = 60, 46


def draw(session: Session) -> None:
    if not section(session, "rates", "Rates", "How fast the angles must change to turn the model, and why lock hurts"):
        return
    rates = session.scene.rates
    current = "off" if not rates else "steady" if rates.steady else "arrows"
    if picture := kit.segments("rates as", current, _PICTURES, _TIPS):
        chosen = replace(rates or example_rates(session.scene), steady=picture == "steady")
        session.change(rates=None if picture == "off" else chosen, time=1.0)
    tip = "Turns the model steadily, just missing lock, and plots the angles. Undo brings your own pose back."
    if kit.button("Turn past lock", tip, width=kit.room()):
        session.scene = replace(with_best_home(past_lock(session.scene)), time=0.0)
        session.playback.play_to(1.0)
    if rates := session.scene.rates:
        _both_forms(session, rates)


def _both_forms(session: Session, rates: Rates) -> None:
    scene = session.scene
    motion = motion_of(rates, scene.rotation, scene.tool)
    if rates.steady:
        motion = motion_of(
            Rates("body", within_limit(motion.body)), view_of(scene).on_sliders(scene).rotation, scene.tool
        )
    body = list(zip(scene.tool.body_rates, range(3), strict=True))
    _form(session, rates, "body", "ω about the model's axes", body, motion.body)
    _form(session, rates, "euler", "Angle rates", [(slot.name, slot.axis) for slot in scene.slots], motion.euler)
    problem(session, "rates")


def _form(
    session: Session, rates: Rates, form: Held, title: str, rows: Sequence[tuple[str, int]], values: Vector | None
) -> None:
    """`rows` are names and axes. Editing a form holds it, so that the other one follows the pose."""
    theme, is_held = kit.look.theme, rates.held == form
    kit.label(f"{title}, °/s: held" if is_held else f"{title}, °/s", theme.accent if is_held else theme.quiet)
    kit.tighten()
    if values is None:
        kit.paragraph("None: at lock, no rates give this ω.", theme.error)
        return
    for index, ((name, axis), value) in enumerate(zip(rows, values, strict=True)):
        kit.label(name, theme.axis_text[axis], _NAME)
        kit.same_line()
        rate = number_slider(session, "rates", f"{form} rate {index}", value, _REACH, 1, theme.axes[axis], digits=2)
        if rate is not None:
            edited = [*within_limit(values)]
            edited[index] = rate
            with session.reporting("rates"):
                session.change(rates=Rates(form, vector(edited), rates.steady))
