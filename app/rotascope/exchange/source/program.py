"""What reading a chain's text gives, or raises."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainError, ChainStep
from rotascope.scene.chain_values import ChainValue, Drive
from rotascope.scene.limits import MOST_STEPS
from rotascope.scene.rotation import Vector
from rotascope.scene.viewer import Lens


class LookAt(NamedTuple):
    eye: Vector
    target: Vector
    up: Vector


class Program(NamedTuple):
    chain: Chain | None
    """None where the text gives a camera or a lens with no values, and says nothing of the model."""
    look_at: LookAt | None
    lens: Lens | None
    how: str
    """One sentence."""
    notes: tuple[str, ...] = ()
    unset: tuple[tuple[str, float], ...] = ()
    """The names that the text uses and nobody gave a number, each with the number that it was started at."""
    tool: str = ""
    """The library or the language. Typed steps have none."""
    convention: str | None = None
    """A key of CONVENTIONS, where the tool has a world of its own."""
    view_steps: Chain | None = None
    """The steps of the text's only matrix, where nothing but its name makes that a camera."""
    only_drives: bool = False
    """True where the text says nothing of the model, and the chain only holds the values of its camera."""
    only_turns: bool = False
    """True where the result is of a type that has no position: a quaternion, Euler angles or a 3×3 matrix."""
    extrinsic: bool = False
    """True where the code gives Euler angles about fixed axes. The steps are their product all the same."""
    settled: frozenset[str] = frozenset()
    """The names that the caller gave numbers, and that the code used in a way that no slider can follow."""

    @property
    def has_model(self) -> bool:
        return self.chain is not None and not self.only_drives


class Marked(NamedTuple):
    step: ChainStep
    mark: int
    """Where it came from: a line of a text that is read, or an index in a chain that is written."""


class LineError(InputError):
    """Text that can't be read. Lines count from 1."""

    def __init__(self, line: int, cause: str, step: int | None = None) -> None:
        self.line, self.cause, self.step = line, cause, step
        super().__init__(f"Line {line}{f', step {step}' if step else ''}: {cause}")


class UnknownCall(LineError):
    """A call that isn't understood and that could change the matrix."""


@contextmanager
def at_line(line: int, step: int | None = None) -> Iterator[None]:
    """Gives the line to an InputError that has none yet."""
    try:
        yield
    except LineError:
        raise
    except InputError as error:
        raise LineError(line, str(error), step) from None


def check_count(count: int) -> None:
    if count > MOST_STEPS:
        raise InputError(f"A chain can have {MOST_STEPS} steps, and this goes past that limit.")


def chain_from(steps: Sequence[Marked], values: tuple[ChainValue, ...] = (), drives: tuple[Drive, ...] = ()) -> Chain:
    try:
        return Chain(tuple(step for step, _ in steps), values=values, drives=drives)
    except ChainError as error:
        raise LineError(steps[error.index].mark, error.cause) from None


def counted(steps: Sequence[object]) -> str:
    return "1 step" if len(steps) == 1 else f"{len(steps)} steps"


def quoted(text: str) -> str:
    text = " ".join(text[:200].split())
    return repr(text if len(text) <= 40 else text[:40] + "…")
