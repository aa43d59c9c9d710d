"""A lesson, above the picture. The sliders stay live."""

from rotascope.teaching.lessons import Lesson, LessonStep, lesson_after, open_lesson
from rotascope.ui import kit
from rotascope.ui.panels.guide_heading import GuideButton, heading
from rotascope.ui.state.session import Session


def start_lesson(session: Session, name: str) -> None:
    LessonGuide(open_lesson(name)).show(session, 0)


def _show_goal(session: Session, step: LessonStep) -> None:
    """Where the task is to play the timeline, it is played, since the way there is what the step is about."""
    session.scene = session.as_user_reads(step.goal)
    if step.goal.time > step.scene.time:
        session.change(time=step.scene.time)
        session.playback.play_to(step.goal.time)


class LessonGuide:
    is_projected = True

    def __init__(self, lesson: Lesson) -> None:
        self.lesson, self.index, self.done = lesson, 0, False

    def show(self, session: Session, index: int) -> None:
        step = self.lesson.steps[index]
        self.index, self.done = index, False
        session.lend_to(self, session.as_user_reads(step.scene))
        session.open_sections(*step.controls)

    def turn(self, session: Session, pages: int) -> None:
        """Past the last step comes the next lesson."""
        if self.index + pages < len(self.lesson.steps):
            self.show(session, max(self.index + pages, 0))
        elif following := lesson_after(self.lesson):
            LessonGuide(following).show(session, 0)

    def draw(self, session: Session) -> None:
        theme, steps, step = kit.look.theme, self.lesson.steps, self.lesson.steps[self.index]
        # Sweeping past the answer with the button down doesn't count.
        self.done = self.done or (not kit.is_pressing() and step.is_done(session.scene))
        onward = "Next"
        if self.index == len(steps) - 1:
            onward = "Next lesson" if lesson_after(self.lesson) else "Finish"
        buttons = [
            GuideButton("Show me", not self.done),
            GuideButton("Back", self.index > 0),
            GuideButton(onward, is_main=self.done, longest="Next lesson"),
        ]
        pressed = heading(session, self.lesson.title, f"{self.index + 1}/{len(steps)}", buttons)
        kit.paragraph(step.say)
        task, reward = f"Try: {step.task}", f"✓ {step.then or 'Done.'}"
        kit.paragraph(
            reward if self.done else task, theme.axis_text[1] if self.done else theme.accent, room_for=(task, reward)
        )
        if pressed == "Show me":
            _show_goal(session, step)
        elif pressed == "Finish":
            session.end_guide()
        elif pressed:
            self.turn(session, -1 if pressed == "Back" else 1)
