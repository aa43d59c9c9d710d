"""A slider for each of the chain's values, and the choice of two of its frames."""

from dataclasses import replace

from rotascope.scene.chain import Chain
from rotascope.scene.edits import snapped
from rotascope.scene.value_edits import with_played
from rotascope.scene.value_ranges import Slider, sliders_of
from rotascope.text.numbers import read_in_unit, short
from rotascope.ui import kit
from rotascope.ui.panels.chain.state import set_chain
from rotascope.ui.panels.controls import note, problem
from rotascope.ui.state.session import Session
from rotascope.views.chain.strip import stride_of, with_value
from rotascope.views.chain.wording import POINTED, value_text

_WHERE, _FRAMES = "values", "frames"
_FIELD, _PLAY, _GAP = 66, 24, 6
_MOST_ON_TWO_LINES, _WIDEST_NAME = 3, 62


def draw(session: Session) -> None:
    """A few values get sliders as wide as the panel. More go one to a line, if their names leave room."""
    if not (chain := session.scene.chain):
        return
    sliders = sliders_of(chain)
    widest = max(map(kit.text_width, sliders), default=0)
    is_compact = len(sliders) > _MOST_ON_TWO_LINES and widest <= _WIDEST_NAME
    for slider in sliders.values():
        _value(session, chain, slider, widest if is_compact else None)
    if derived := [value.name for value in chain.values if not value.has_slider]:
        note(", ".join(f"{name} = {short(chain.numbers[name], 4)}" for name in derived))
    problem(session, _WHERE)


def _value(session: Session, chain: Chain, slider: Slider, name_width: float | None) -> None:
    """Without a `name_width`, the slider has a line of its own below the name."""
    name, number, beside = slider.name, chain.numbers[slider.name], _FIELD + _PLAY + 2 * _GAP
    kit.label(_shortened(name, kit.room() - beside), width=name_width or kit.room() - beside)
    kit.same_line()
    dragged = None
    if name_width:
        dragged = _track(session, chain, slider, kit.room() - beside)
        kit.same_line()
    tip = {"deg": "Degrees", "rad": "Radians"}.get(slider.unit, "A number") + ". It may be beyond the slider's ends."
    typed = kit.field(f"value {name} number", value_text(number, slider), tip, _FIELD)
    kit.same_line()
    _play_button(session, chain, name)
    if not name_width:
        kit.tighten()
        dragged = _track(session, chain, slider, kit.room())
    with session.reporting(_WHERE):
        if typed is not None:
            session.scene = with_value(name, session.scene, read_in_unit(typed, slider.unit))
        elif dragged is not None and dragged != number:
            session.playback.playing = session.playback.playing and chain.played not in (None, name)
            session.scene = with_value(name, session.scene, dragged)


def _shortened(name: str, room: float) -> str:
    """Keeps the end, which is what tells window.innerWidth from window.innerHeight."""
    while kit.text_width(name) > room and len(name) > 3:
        name = "…" + name[2:]
    return name


def _track(session: Session, chain: Chain, slider: Slider, width: float) -> float | None:
    name, low, high, unit = slider
    ticks = 4 if unit and low == -high else 0
    dragged = kit.slider(
        f"value {name}", chain.numbers[name], low, high, kit.look.theme.accent, "", width=width, ticks=ticks
    )
    if kit.hovered() and not kit.is_pressing():
        session.lighting.update(f"{POINTED}{index}" for index, step in enumerate(chain.steps) if name in step.names)
    if dragged is None:
        return None
    stride = stride_of(slider) or 1.0
    strides = snapped(dragged / stride, session.snap or kit.shift_is_held()) if unit else round(dragged / stride)
    return min(max(float(f"{strides * stride:.15g}"), low), high)


def _play_button(session: Session, chain: Chain, name: str) -> None:
    is_played = chain.played == name
    tip = "Back to playing the steps" if is_played else "Play it through its range. An exported animation does too."
    if kit.button(
        "■" if is_played else "▶", tip, name=f"value {name} play", width=_PLAY, kind="main" if is_played else "bare"
    ):
        session.scene = with_played(session.scene, None if is_played else name)
        session.playback.playing = False
        if not is_played:
            session.scene = session.playback.toggle(session.scene)


def draw_frames(session: Session) -> None:
    chain = session.scene.chain
    if not (chain and chain.frames):
        return
    names, theme = {name: name for name in chain.frames}, kit.look.theme
    width = (kit.room() - kit.text_width("in") - _PLAY - 3 * _GAP) / 2
    tip = "The matrix is this frame's pose. A click on a name in the picture chooses it too."
    frame = kit.choice("frame", chain.frame or "", {"": "the end", **names}, tip, width)
    kit.same_line()
    kit.label("in", theme.quiet)
    kit.same_line()
    tip = "The frame that it is seen from. A second click in the picture chooses it too."
    relative_to = kit.choice("relative to", chain.relative_to or "", {"": "the world", **names}, tip, width)
    kit.same_line()
    has_both = bool(chain.frame and chain.relative_to)
    swaps = kit.button(
        "⇄", "Exchange the two, for the inverse", name="swap frames", width=_PLAY, kind="bare", enabled=has_both
    )
    with session.reporting(_FRAMES):
        if frame is not None:
            set_chain(session, replace(chain, frame=frame or None))
        elif relative_to is not None:
            set_chain(session, replace(chain, relative_to=relative_to or None))
        elif swaps:
            set_chain(session, replace(chain, frame=chain.relative_to, relative_to=chain.frame))
    problem(session, _FRAMES)
