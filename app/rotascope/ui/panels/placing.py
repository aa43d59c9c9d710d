"""Draws each panel in its place."""

import time

from rotascope.picture.picture import Picture
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.pages.files import PathPage
from rotascope.ui.panels import bars, euler, forms, matrices, menus, model, presenter, status
from rotascope.ui.panels.layout import Layout, Strips
from rotascope.ui.panels.sections import sections_of
from rotascope.ui.state.session import Session

_STATUS = 36.0
_LINGER = 4.0
"""Seconds that a message stays over a projected picture."""


class Panels:
    def __init__(self, session: Session, commands: Commands) -> None:
        self._session, self._commands = session, commands
        self._guide_height, self._status_height, self._presenter_height = 110.0, _STATUS, 74.0
        self._status, self._status_since = session.status, time.monotonic()
        self._scene = session.scene
        self.due: float | None = None
        """When they need a frame though nothing else does."""

    def follow_pointer(self, layout: Layout, given: kit.Input) -> None:
        """The strip stays once it is called, or the picture would grow again just as the pointer came back to it."""
        session = self._session
        session.strip_was_called = session.panels_hidden and (
            session.strip_was_called or presenter.is_called(layout, given)
        )

    def strip_heights(self) -> Strips:
        """Each is as high as its content was in the last frame."""
        session = self._session
        has_news = session.status.text or session.export or session.models.loading
        has_status = has_news or not session.panels_hidden
        has_guide = session.guide and (session.guide.is_projected or not session.panels_hidden)
        has_strip = session.panels_hidden and (has_guide or session.strip_was_called)
        return Strips(
            guide=self._guide_height if has_guide else 0,
            status=self._status_height if has_status else 0,
            presenter=self._presenter_height if has_strip else 0,
        )

    def draw_controls(self, layout: Layout) -> None:
        """Draws all that can change the scene before its picture is made."""
        session = self._session
        session.follow_view()
        if layout.presenter.height:
            with kit.panel("presenter", layout.presenter):
                presenter.draw(session, self._commands)
                self._presenter_height = round(kit.used_height() + 2)
        if layout.left.width:
            self._draw_framing_panels(layout)
        if session.guide and layout.guide.height:
            is_cut_off = layout.guide.height < self._guide_height * layout.scale - 1
            with kit.panel("guide", layout.guide, scrolls=is_cut_off):
                session.guide.draw(session)
                self._guide_height = round(kit.used_height() + 4)

    def _draw_framing_panels(self, layout: Layout) -> None:
        session = self._session
        with session.reporting():
            menus.draw(session, self._commands, layout.menus)
        with kit.panel("tabs", layout.tabs):
            bars.draw_tabs(session, self._commands)
        session.follow_view()
        # Each arrangement of the sections has its own panel, so that it opens scrolled to the top.
        with kit.panel(f"controls {session.scene.view} {session.asked_sections}", layout.left, scrolls=True):
            self._draw_sections()
        with kit.panel("timeline", layout.timeline):
            bars.draw_timeline(session, self._commands)

    def _draw_sections(self) -> None:
        session = self._session
        euler.draw_convention(session)
        for section in sections_of(session):
            section.draw(session)
        model.draw(session, self._commands)

    def draw_readouts(self, layout: Layout, picture: Picture) -> None:
        session = self._session
        if layout.right.width:
            with kit.panel(session.page.title if session.page else "readouts", layout.right, scrolls=True):
                self._draw_right(picture)
        if layout.status.height:
            with kit.panel("status", layout.status, padding=5):
                self._status_height = max(status.draw(session), _STATUS)
        self._set_due()

    def _draw_right(self, picture: Picture) -> None:
        session = self._session
        if page := session.page:
            kit.label(page.title, kit.look.theme.accent, kit.room() - 66)
            kit.same_line()
            if kit.button("Close", "Back to the matrices (Esc)", width=60):
                session.page = None
            page.draw(session)
        else:
            matrices.draw(session, picture)
            forms.draw(session, self._commands)

    def _set_due(self) -> None:
        session, now = self._session, time.monotonic()
        if session.status is not self._status:
            self._status, self._status_since = session.status, now
        # A message is stale once the user has had time to read it and has moved on.
        if session.scene is not self._scene and now > self._status_since + 2 * _LINGER and not session.status.offer:
            session.say()
        self._scene = session.scene
        self.due = now + 0.1 if isinstance(session.page, PathPage) and session.page.dialog else None
        if session.panels_hidden and session.status.text:
            self.due = self._status_since + (2 * _LINGER if session.status.is_error else _LINGER)
            if now >= self.due:
                session.say()
