"""What reading a chain's text gives, or raises."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainError, ChainStep
from rotascope.scene.limits import MOST_STEPS
from rotascope.scene.rotation import Vector
from rotascope.scene.viewer import Lens


class LookAt(NamedTuple):
    eye: Vector
    target: Vector
    up: Vector


class Program(NamedTuple):
    chain: Chain | None
    """None where the text gives a camera or a lens and says nothing of the model."""
    look_at: LookAt | None
    lens: Lens | None
    how: str
    """One sentence."""
    notes: tuple[str, ...] = ()


class Marked(NamedTuple):
    step: ChainStep
    mark: int
    """Where it came from: a line of a text that is read, or an index in a chain that is written."""


class LineError(InputError):
    """Text that can't be read. Lines count from 1."""

    def __init__(self, line: int, cause: str, step: int | None = None) -> None:
        self.line, self.cause = line, cause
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


def chain_from(steps: Sequence[Marked], numbered: bool = False) -> Chain:
    """With `numbered`, a refusal counts the step too if its line has several."""
    try:
        return Chain(tuple(step for step, _ in steps))
    except ChainError as error:
        line = steps[error.index].mark
        shares_line = sum(mark == line for _, mark in steps) > 1
        raise LineError(line, error.cause, error.index + 1 if numbered and shares_line else None) from None


def counted(steps: Sequence[object]) -> str:
    return "1 step" if len(steps) == 1 else f"{len(steps)} steps"


def quoted(text: str) -> str:
    text = " ".join(text[:200].split())
    return repr(text if len(text) <= 40 else text[:40] + "…")
