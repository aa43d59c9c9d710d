"""The controls that a view declares, with the buttons for Reset and Example."""

from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session
from rotascope.views import view_of, with_example
from rotascope.views.parts.declaration import Button, Choice, Note, Switch

_EXAMPLE = Button("Example", with_example, "Loads this view's example. Undo brings your own pose back.")


def draw(session: Session) -> None:
    view = view_of(session.scene)
    controls = view.controls(session.scene)
    for control in controls:
        if isinstance(control, Note):
            note(control.text)
        elif isinstance(control, Switch):
            if kit.toggle(control.title, control.on, control.tip) != control.on:
                session.scene = control.flip(session.scene)
        elif isinstance(control, Choice):
            kit.label(control.title, kit.look.theme.quiet, 84)
            kit.same_line()
            if (option := kit.choice(control.title, control.current, control.options, control.tip)) is not None:
                with session.reporting():
                    session.scene = control.edit(session.scene, option)
    own = [control for control in controls if isinstance(control, Button)]
    # A lesson brings its own scenes, so it has no use for the example.
    usual = [view.reset] if session.guide else [view.reset, _EXAMPLE]
    if sum(kit.text_width(button.title) + 18 for button in (*own, *usual)) <= kit.room() + 6:
        _row(session, [*own, *usual])
        return
    for button in own:
        _row(session, [button])
    _row(session, usual)


def _row(session: Session, buttons: list[Button]) -> None:
    widths = [kit.text_width(button.title) for button in buttons]
    spare = (kit.room() + 6 - sum(widths)) / len(buttons) - 6
    for index, (button, width) in enumerate(zip(buttons, widths, strict=True)):
        if index:
            kit.same_line()
        # Reset is for the pose that the sliders set.
        pose = session.chosen_pose if button is view_of(session.scene).reset else None
        enabled = button.enabled and (pose is None or pose.put is not None)
        if kit.button(button.title, button.tip, width=width + spare, enabled=enabled):
            with session.reporting(), session.on_pose(pose):
                session.scene = button.edit(session.scene)
