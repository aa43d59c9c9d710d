"""What `read` takes and gives. These load quickly, and the readers don't."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from rotascope.messages import Choice, Message, Option, prefixed
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Rotation, Vector
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.text.numbers import short

if TYPE_CHECKING:
    from rotascope.exchange.source import Program
    from rotascope.scene.chain import Chain

POSITION_LAST = "-position"
READ_AS = (
    *("rows", "columns", "wxyz", "xyzw", "rotvec", "euler", "axis-angle", "angle-axis"),
    *(layout + POSITION_LAST for layout in ("wxyz", "xyzw", "rotvec")),
    *("pose", "rotation", "mrp", "gibbs"),
)

Want = Literal["either", "steps", "pose", "lens"]
"""What the caller has a place for.

either: a pose where the text is no more than one, and otherwise its program.
steps: code gives its program even where that is one pose. Printed numbers stay a pose if they are one.
pose: the product of the steps, without any scale or camera.
lens: a program that has only a lens.
"""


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
    settled: frozenset[str] = frozenset()
    """The names that the caller gave numbers, and that the code used in a way that no slider can follow."""

    @property
    def pose(self) -> Pose:
        """For a reading that has a rotation, as all have where a pose was wanted."""
        assert self.rotation is not None
        return Pose(self.rotation, self.translation or ORIGIN)

    @property
    def sentences(self) -> list[str]:
        """All that the user is told. The first says how the text was read."""
        if not self.unset:
            return [self.how, *self.notes]
        starts = ", ".join(f"{name} at {short(value, 4)}" for name, value in self.unset)
        return [self.how, f"Started {starts}, since the text gives no value.", *self.notes]

    @property
    def has_camera(self) -> bool:
        """Whether the text sets a camera or a lens."""
        return bool(self.program and (self.program.look_at or self.program.lens))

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
    step: int | None = None
    """Among typed steps that share the line."""
    alternatives: tuple[Alternative, ...] = ()
    """What the user may want instead, such as the transpose of a matrix that holds no rotation."""

    @property
    def located_cause(self) -> str:
        if self.line is None:
            return self.cause
        return prefixed(f"Line {self.line}, step {self.step}" if self.step else f"Line {self.line}", self.cause)

    @property
    def message(self) -> str:
        """For callers that can't offer the alternatives themselves."""
        if not any(each.reading.program for each in self.alternatives):
            return self.located_cause
        as_step = Option("chain", "matrix [[…], […], […]]")
        return Message(self.located_cause, " To see it as it is, give it as a step: ", as_step, ".")


Answer = Reading | Question | Refusal


def asking(choices: Sequence[Choice]) -> Message:
    return Message("The text can be read in more than one way. Choose with one of these options:", *choices)
