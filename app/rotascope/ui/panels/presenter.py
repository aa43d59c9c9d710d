"""A slim strip with the view's main controls and the timeline, for when the panels are hidden."""

import math
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

from rotascope.core.conventions import Slot
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.text.numbers import degrees, short
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.panels import bars, euler
from rotascope.ui.panels.layout import Layout
from rotascope.ui.panels.sections import strip_of
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts.declaration import Angles, Button, Choice, NamedPose, Slider, StripControl

_NEAR_EDGE = 30
"""The pointer brings the strip within these points of the bottom edge."""
_GAP, _SHORTEST_TRACK, _MOST_ROWS = 6, 70, 3


def is_called(layout: Layout, given: kit.Input) -> bool:
    """Whether the pointer is at the bottom edge, and not in the middle of a drag."""
    strip = layout.presenter
    top = strip.bottom - _NEAR_EDGE * layout.scale
    return not given.buttons and strip.x <= given.x <= strip.right and top <= given.y <= strip.bottom


def draw(session: Session, commands: Commands) -> None:
    controls = [part for control in strip_of(session) for part in _parts(session, control)]
    if not controls:
        kit.label("There is nothing to slide here.", kit.look.theme.quiet)
    names = (f"strip {number}" for number in count())
    for row in _rows(controls, kit.room()):
        angle_track, other_track = _tracks(row, kit.room())
        for index, control in enumerate(row):
            if index:
                kit.same_line()
            with session.reporting():
                if isinstance(control, Slider):
                    _slider(session, control, next(names), angle_track if control.step is None else other_track)
                elif isinstance(control, Choice):
                    _choice(session, control)
                elif kit.button(control.title, control.tip, width=_fixed_width(control)):
                    session.scene = control.edit(session.scene)
    bars.draw_timeline(session, commands)


def _rows(controls: list[Slider | Choice | Button], room: float) -> list[list[Slider | Choice | Button]]:
    """Shares the controls out evenly among the fewest rows in which every slider is long enough to use."""

    def least_width(control: Slider | Choice | Button) -> float:
        return _fixed_width(control) + _GAP + (_SHORTEST_TRACK if isinstance(control, Slider) else 0)

    rows = []
    for row_count in range(1, _MOST_ROWS + 1):
        length = max(math.ceil(len(controls) / row_count), 1)
        rows = [controls[start : start + length] for start in range(0, len(controls), length)]
        if all(sum(map(least_width, row)) <= room for row in rows):
            break
    return rows


def _parts(session: Session, control: StripControl) -> list[Slider | Choice | Button]:
    if not isinstance(control, Angles):
        return [control]
    pose = session.chosen_pose
    with session.on_pose(pose):
        controls = _angle_controls(session)
    if pose is None:
        return [*controls]
    on_pose = [control._replace(edit=partial(_edit_of_pose, pose, control.edit)) for control in controls]
    return [*_pose_switch(session, pose), *on_pose]


def _edit_of_pose(pose: NamedPose, edit: Callable[[Scene, Any], Scene], scene: Scene, value: Any) -> Scene:
    return pose.put(scene, edit(pose.scene, value)) if pose.put else scene


def _pose_switch(session: Session, chosen: NamedPose) -> list[Choice]:
    def choose(scene: Scene, name: str) -> Scene:
        session.pose_name = name
        return scene

    names = {pose.name: f"Set {pose.name}" for pose in session.settable_poses}
    return [Choice("sets", chosen.name, names, choose, "The pose that the sliders set")] if len(names) > 1 else []


def _angle_controls(session: Session) -> list[Slider | Choice]:
    scene, colours = view_of(session.scene).on_sliders(session.scene), kit.look.theme.axis_text
    sliders = [
        Slider(slot.name, angle, partial(_with_angle, slot), colour=colours[slot.axis])
        for slot, angle in zip(scene.slots, scene.listed_angles, strict=True)
    ]
    return [euler.order_choice(session), *sliders]


def _with_angle(slot: Slot, scene: Scene, angle: float) -> Scene:
    return edits.with_angle(view_of(scene).on_sliders(scene), slot.place, slot.sign * angle)


def _fixed_width(control: Slider | Choice | Button) -> float:
    """The points that it takes, without a slider's track. No value changes that, so no neighbour moves."""
    if isinstance(control, Slider):
        return kit.text_width(f"{control.title} {'−180°' if control.step is None else '−00.0'}") + 3 * _GAP
    if isinstance(control, Choice):
        return max(map(kit.text_width, control.options.values())) + 30
    return kit.text_width(control.title) + 20


def _tracks(row: list[Slider | Choice | Button], room: float) -> tuple[float, float]:
    """The length of an angle's track and of any other. An angle has 360 values, so it gets up to twice as much."""
    sliders = [control for control in row if isinstance(control, Slider)]
    if not sliders:
        return 0, 0
    free = room - sum(_fixed_width(control) + _GAP for control in row)
    angles = sum(slider.step is None for slider in sliders)
    others = len(sliders) - angles
    other = max(free / (2 * angles + others), min(_SHORTEST_TRACK, free / len(sliders)))
    return (free - others * other) / max(angles, 1), other


def _number(value: float) -> str:
    return short(value, 2 if abs(value) < 10 else 1)


def _choice(session: Session, choice: Choice) -> None:
    option = kit.choice(choice.title, choice.current, choice.options, choice.tip, _fixed_width(choice))
    if option is not None:
        session.scene = choice.edit(session.scene, option)


def _slider(session: Session, slider: Slider, name: str, track: float) -> None:
    spans = session.drafts.setdefault("strip", {})
    if name not in spans or not kit.is_pressing():
        spans[name] = slider.span
    text = f"{slider.title} {degrees(slider.value, 0) if slider.step is None else _number(slider.value)}"
    colour = slider.colour or kit.look.theme.accent
    kit.label(text, colour, _fixed_width(slider) - _GAP, align_right=True)
    kit.same_line()
    low, high = spans[name]
    ticks = 4 if (low, high) == (-180, 180) else 0
    value = kit.slider(name, slider.value, low, high, colour, slider.tip, width=max(track, 1), ticks=ticks)
    if value is None:
        return
    if slider.step is None:
        value = edits.snapped(value, session.snap or kit.shift_is_held())
    else:
        value = round(round(value / slider.step) * slider.step, 9)
    session.scene = slider.edit(session.scene, min(max(value, low), high))
