"""The one way in for text. It gives a reading, a question or a refusal, and each caller words that for its users."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

from rotascope.errors import InputError
from rotascope.exchange import printed
from rotascope.exchange.printed.reading import NoPose, asking
from rotascope.messages import Choice, Message, Option, Routine
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Rotation, Vector
from rotascope.scene.scene import ORIGIN, Scene

if TYPE_CHECKING:
    from rotascope.core.arrays import Array
    from rotascope.exchange.source import Program
    from rotascope.scene.chain import Chain

Want = Literal["either", "steps", "pose", "lens"]
"""What the caller has a place for.

either: a pose where the text is no more than one, and otherwise its program.
steps: code gives its program even where that is one pose. Printed numbers stay a pose if they are one.
pose: the product of the steps, without any scale or camera.
lens: a program that has only a lens.
"""

_STEP_WORDS = r"(?i)rotate|translate|scale|skew|move|push|pop|draw|invert|matrix|look|persp|frustum|ortho|chain|camera"


@dataclass(frozen=True)
class Hints:
    """What the user said about the text, under the options' names. They settle only what the text leaves open."""

    read_as: str | None = None
    convention: str | None = None
    order: str | None = None
    extrinsic: bool | None = None
    radians: bool | None = None
    zero_to_one: bool = False
    values: Mapping[str, float] = field(default_factory=dict)
    """The numbers of names in code."""


@dataclass(frozen=True)
class Reading:
    """What a text means. It has a rotation or a program, and never both."""

    how: str
    """One sentence."""
    notes: tuple[str, ...] = ()
    rotation: Rotation | None = None
    translation: Vector | None = None
    """None where the text gives no position."""
    program: "Program | None" = None
    """Steps, a camera or a lens."""
    convention: str | None = None
    """The convention of the tool that the text names."""
    frame: str | None = None
    """The axes of that tool, which may be no convention's."""
    unset: tuple[tuple[str, float], ...] = ()
    """The names that the text uses and nobody gave a value, each with the value that it was started at."""

    @property
    def pose(self) -> Pose:
        """For a reading that has a rotation, as all have where a pose was wanted."""
        assert self.rotation is not None
        return Pose(self.rotation, self.translation or ORIGIN)

    @property
    def chain(self) -> "Chain | None":
        """The model's steps, also those of a pose. None where the text gives only a camera or a lens."""
        from rotascope.scene.chain_edits import chain_of

        if self.program:
            return self.program.chain
        return chain_of(Scene(rotation=self.pose.rotation, translation=self.pose.translation))


@dataclass(frozen=True)
class Alternative:
    """One way to take a text that has no single reading."""

    label: str
    options: tuple[Option, ...]
    """Those that select it."""
    reading: Reading


@dataclass(frozen=True)
class Question:
    alternatives: tuple[Alternative, ...]

    @property
    def message(self) -> Message:
        return asking([Choice(each.options, each.label) for each in self.alternatives])


@dataclass(frozen=True)
class Refusal:
    cause: str
    line: int | None = None
    alternatives: tuple[Alternative, ...] = ()
    """What the user may want instead, such as the transpose of a matrix that holds no rotation."""

    @property
    def message(self) -> str:
        return self.cause if self.line is None else Message(f"Line {self.line}: ", self.cause)


Answer = Reading | Question | Refusal
NO_HINTS = Hints()


def read(text: str, hints: Hints = NO_HINTS, want: Want = "either") -> Answer:
    """Never raises for a fault in the text, and never runs it."""
    try:
        reading = _reading(text, hints, want)
        return _as_pose(reading) if want == "pose" else reading
    except printed.AmbiguousText as ambiguous:
        return Question(_alternatives(ambiguous.readings))
    except NoPose as refusal:
        return _without_pose(refusal, want)
    except InputError as refusal:
        return Refusal(refusal.message)


def settled(answer: Answer) -> Reading:
    """For callers that can't ask. Raises InputError with the question, the refusal or the values that are needed."""
    if not isinstance(answer, Reading):
        raise InputError(answer.message)
    return answer


def _reading(text: str, hints: Hints, want: Want) -> Reading:
    if want == "lens":
        return _lens(text, hints)
    holds_steps = not hints.read_as and _holds_steps(text)
    if want == "steps" and holds_steps:
        return _program(text, hints)
    if want == "steps" and not hints.read_as:
        try:
            return _program(text, hints)
        except InputError as refusal:
            try:
                return _from_printed(_printed(text, hints))
            except (printed.AmbiguousText, NoPose):
                raise
            except InputError:
                raise refusal from None
    try:
        pose = _printed(text, hints)
    except InputError:
        if not holds_steps:
            raise
        return _program(text, hints)
    if not holds_steps:
        return _from_printed(pose)
    from rotascope.exchange.source.one_pose import pose_or_program

    found = pose_or_program(text, pose, bool(hints.radians))
    return _from_printed(found) if isinstance(found, printed.Reading) else _from_program(found)


def _holds_steps(text: str) -> bool:
    """The search only saves loading the reader of code for text that is plainly numbers."""
    if not re.search(_STEP_WORDS, text):
        return False
    from rotascope.exchange.source import is_chain_text

    return is_chain_text(text)


def _printed(text: str, hints: Hints) -> printed.Reading:
    return printed.read_rotation(
        text,
        read_as=hints.read_as,
        convention=hints.convention,
        order=hints.order,
        extrinsic=hints.extrinsic,
        radians=hints.radians,
    )


def _program(text: str, hints: Hints) -> Reading:
    from rotascope.exchange.source import read_chain

    return _from_program(read_chain(text, radians=bool(hints.radians)))


def _lens(text: str, hints: Hints) -> Reading:
    reading = _program(text, hints)
    if reading.program is None or reading.program.lens is None:
        raise InputError("The text sets no lens. Give a 4×4 matrix, or a call such as gluPerspective.")
    return replace(reading, program=reading.program._replace(chain=None, look_at=None))


def _from_printed(pose: printed.Reading) -> Reading:
    frame = pose.frame or pose.convention
    return Reading(
        Routine(pose.how), pose.notes, pose.rotation, pose.translation, convention=pose.convention, frame=frame
    )


def _from_program(program: "Program") -> Reading:
    return Reading(Routine(program.how), program.notes, program=program)


def _alternatives(poses: Sequence[printed.Reading]) -> tuple[Alternative, ...]:
    return tuple(Alternative(pose.label, pose.selectors, _from_printed(pose)) for pose in poses)


def _as_pose(reading: Reading) -> Reading:
    """The rigid part of the product of a program's steps."""
    program = reading.program
    if program is None:
        return reading
    if program.chain is None:
        raise InputError("The text sets up a camera, and gives the model no pose. Give the model's calls.")
    if not program.chain.distortion.has_rotation:
        raise InputError("The chain mirrors, shears or flattens, so it gives no pose. Give a rigid one.")
    notes = list(reading.notes)
    if program.look_at or program.lens:
        notes.append("Left out the camera.")
    if program.chain.distortion.scales:
        notes.append("Left out the scale of the chain.")
    posed = Scene(chain=program.chain)
    return replace(reading, notes=tuple(notes), rotation=posed.rotation, translation=posed.translation, program=None)


def _without_pose(refusal: NoPose, want: Want) -> Answer:
    """A matrix that is no pose may hold one in its other layout, and may be a step as it stands."""
    other_layouts = _alternatives(refusal.readings)
    if want == "pose" or not refusal.matrices:
        return Refusal(refusal.message, alternatives=other_layouts)
    steps = tuple(Alternative(label, (), _matrix_step(matrix)) for label, matrix in refusal.matrices)
    if want == "steps" and len(steps) == 1 and not other_layouts:
        return steps[0].reading
    as_step = Option("chain", "matrix [[…], […], […]]")
    cause = Message(refusal.message, " To see it as it is, give it as a step: ", as_step, ".")
    return Refusal(cause, alternatives=other_layouts + steps)


def _matrix_step(matrix: "Array") -> Reading:
    from rotascope.exchange.source import Program
    from rotascope.scene.chain import Chain
    from rotascope.scene.chain_edits import step_from_matrix

    return _from_program(Program(Chain((step_from_matrix(matrix),)), None, None, "Read as one matrix step."))
