"""A talk in the window. Each slide is a live scene, and returns as it was saved, in any look that the user chose."""

from dataclasses import replace
from pathlib import Path

from rotascope.teaching.slides import Talk, open_talk
from rotascope.ui.panels.guide_heading import GuideButton, heading
from rotascope.ui.state.session import Session, Status

_MOST_NAMED = 8


def start_talk(session: Session, path: Path) -> None:
    SlideGuide(open_talk([path])).begin(session)


class SlideGuide:
    is_projected = False

    def __init__(self, talk: Talk) -> None:
        self.talk, self.index = talk, 0

    def begin(self, session: Session) -> None:
        self._show(session, 0)
        session.panels_hidden = True
        keys = f"Slide 1 of {len(self.talk.slides)}. PageDown and PageUp step, and H shows the panels."
        text = f"{self._skipped()} {keys} {session.status.text}".strip()
        session.status = Status(text, is_error=bool(self.talk.skipped))

    def _skipped(self) -> str:
        names = [Path(name).name for name in self.talk.skipped]
        if not names:
            return ""
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        return f"Skipped {', '.join(names[:_MOST_NAMED])}{more}, which can't be read as a scene."

    def turn(self, session: Session, pages: int) -> None:
        """Past either end it stays, so that one click too many doesn't end the talk."""
        self._show(session, min(max(self.index + pages, 0), len(self.talk.slides) - 1))

    def draw(self, session: Session) -> None:
        slides = self.talk.slides
        buttons = [GuideButton("Back", self.index > 0), GuideButton("Next", self.index < len(slides) - 1)]
        if pressed := heading(session, slides[self.index].name, f"Slide {self.index + 1}/{len(slides)}", buttons):
            self.turn(session, 1 if pressed == "Next" else -1)

    def _show(self, session: Session, index: int) -> None:
        self.index, opened = index, self.talk.slides[index].opened
        session.lend_to(self, replace(opened.scene, **session.chosen_look))
        session.say(*opened.notes)
