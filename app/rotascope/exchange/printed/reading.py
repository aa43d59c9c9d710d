"""What the user said about a text, and what reading it gives."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array
from rotascope.errors import InputError
from rotascope.exchange.answers import asking
from rotascope.messages import Choice, Message, Option
from rotascope.scene.rotation import Rotation, Vector, vector

MOST_READINGS = 6
WANTED = "Paste a 3×3, 3×4 or 4×4 matrix, a quaternion, an axis with its angle, or three angles."


class Options(NamedTuple):
    """None wherever the user didn't say."""

    read_as: str | None
    convention: str | None
    order: str | None
    extrinsic: bool | None
    radians: bool | None


class ScaleLeftOut(str):
    """The note that a pose leaves out a scale. It holds the factors, for a caller that has a place for them."""

    factors: Vector

    @classmethod
    def of(cls, note: str, factors: ArrayLike) -> Self:
        made = cls(note)
        made.factors = vector(np.broadcast_to(factors, 3))
        return made


class Reading(NamedTuple):
    rotation: Rotation
    translation: Vector | None
    how: str
    """One sentence."""
    label: str
    """A caption for a preview."""
    notes: tuple[str, ...] = ()
    options: Message = Message()
    """The command-line options that select this reading. Empty where the text allows no other."""
    convention: str | None = None
    """A key of CONVENTIONS, where the text itself names its tool and so its world. A guess leaves it None."""
    frame: str | None = None
    """The name or letters of the axes that the text's tool fixes, such as "opencv" for COLMAP."""

    @property
    def selectors(self) -> tuple[Option, ...]:
        """The same options as values."""
        return tuple(part for part in self.options.parts if isinstance(part, Option))

    @property
    def layout(self) -> str:
        """The value of read_as that selects this reading."""
        return next((str(option.value) for option in self.selectors if option.name == "read_as"), "")


class AmbiguousText(InputError):
    """The text can be read in several ways that give different rotations."""

    def __init__(self, readings: Sequence[Reading]) -> None:
        self.readings = tuple(readings)
        super().__init__(asking([Choice(reading.selectors, reading.label) for reading in readings]))


class NoPose(InputError):
    """The text holds a matrix, and it is no pose as the text lays it out."""

    def __init__(
        self, message: str, matrices: Sequence[tuple[str, Array]] = (), readings: Sequence[Reading] = ()
    ) -> None:
        self.matrices = tuple(matrices)
        """A label and the affine 4×4 matrix for each layout that the text leaves open."""
        self.readings = tuple(readings)
        """The pose that the other layout holds, if any."""
        super().__init__(message)


class NotRigid(NoPose):
    """The text holds a matrix that mirrors, shears or flattens, so it is a transform but no pose."""


def chosen_by(layout: str, *others: Option) -> Message:
    """The options that select a reading."""
    return Message(Option("read_as", layout), *others)


def unit_option(radians: bool) -> Option:
    return Option("radians" if radians else "degrees", True)


def read_as_sentence(what: str, tool: str = "") -> str:
    return f"Read as {what}, as in {tool}." if tool else f"Read as {what}."
