"""Two drills: match a ghost's pose, and tell which order made it."""

from abc import ABC, abstractmethod
from random import Random

from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.scene.scene import Scene
from rotascope.teaching.drills import order_puzzle, pose_puzzle, turn_between
from rotascope.text.numbers import degrees
from rotascope.ui import kit
from rotascope.ui.panels.guide_heading import GuideButton, heading
from rotascope.ui.state.session import Session

_CLOSE_ENOUGH = 5.0


class _Drill(ABC):
    is_projected = True

    @abstractmethod
    def ask(self, session: Session) -> None: ...

    def turn(self, session: Session, pages: int) -> None:
        if pages > 0:
            self.ask(session)


class MatchPose(_Drill):
    def __init__(self) -> None:
        self._chance, self.solved, self._done = Random(), 0, False

    def ask(self, session: Session) -> None:
        """One angle at first, then two, then all three."""
        self.answer, self._done = pose_puzzle(self._chance, turns=min(self.solved + 1, 3)), False
        session.lend_to(
            self, session.as_user_reads(Scene(target=self.answer, hidden=frozenset({"working", "caption"})))
        )

    def draw(self, session: Session) -> None:
        theme, remaining = kit.look.theme, turn_between(session.scene.rotation, self.answer)
        if remaining < _CLOSE_ENOUGH and not (self._done or kit.is_pressing()):
            self.solved, self._done = self.solved + 1, True
        buttons = [GuideButton("Show me", not self._done), GuideButton("Next", is_main=self._done)]
        pressed = heading(session, "Match the pose:", f"{self.solved} matched", buttons)
        kit.paragraph("Use the sliders or the rings to turn the model onto the amber ghost.")
        if remaining < _CLOSE_ENOUGH:
            kit.paragraph(f"✓ Matched, with {degrees(remaining)} left.", theme.axis_text[1])
        else:
            kit.paragraph(f"{degrees(remaining)} to go", theme.accent)
        if pressed == "Show me":
            self._done = True
            session.change(rotation=self.answer)
        elif pressed:
            self.ask(session)


class NameOrder(_Drill):
    def __init__(self) -> None:
        self._chance, self.right, self._asked = Random(), 0, 0

    def ask(self, session: Session) -> None:
        self.answer, self._guess = order_puzzle(self._chance), ""
        hidden = frozenset({"working", "matrix", "caption", "rings", "arcs"})
        session.lend_to(self, session.as_user_reads(Scene(target=self.answer, hidden=hidden)))

    def draw(self, session: Session) -> None:
        theme, scene = kit.look.theme, Scene(self.answer)
        solved = self._guess == self.answer.order
        pressed = heading(
            session,
            "Name the order:",
            f"{self.right} of {self._asked} at first try",
            [GuideButton("Next", is_main=solved)],
        )
        pitch, yaw, roll = map(degrees, scene.listed_angles)
        kit.paragraph(
            f"The amber ghost has pitch {pitch}, yaw {yaw} and roll {roll}, about moving axes. In which order?"
        )
        if guess := self._choices():
            if not self._guess:
                self._asked += 1
                if guess == self.answer.order:
                    self.right += 1
            self._guess = guess
            rotation = self.answer.with_euler(scene.tool.angles_from_listed(scene.listed_angles, guess), guess)
            session.scene = session.scene.edited(rotation=rotation, time=0.0)
            session.playback.playing = True
        if solved:
            kit.paragraph(f"✓ Yes, {self._guess}.", theme.axis_text[1])
        else:
            kit.paragraph(
                f"No: {self._guess} ends somewhere else. Try another." if self._guess else "Pick one.", theme.accent
            )
        if pressed:
            self.ask(session)

    def _choices(self) -> str | None:
        picked, width = None, (kit.room() - 30) / 6
        for index, order in enumerate(THREE_AXIS_ORDERS):
            if index:
                kit.same_line()
            if kit.button(order, name=f"guess {order}", width=width, kind="main" if order == self._guess else "plain"):
                picked = order
        return picked
