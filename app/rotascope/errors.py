"""The two kinds of failure that reach users as a message and never as a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager

from rotascope.messages import Option, prefixed


class InputError(ValueError):
    """What the user gave can't be used. The message names the cause and the remedy; commands exit with 2."""

    @property
    def message(self) -> str:
        """Unlike `str(error)`, it is still a `Message` if it was raised as one."""
        return self.args[0]


class MachineError(RuntimeError):
    """The machine can't do what was asked: no OpenGL, a full disk. Commands exit with 1."""


@contextmanager
def located(place: str | Option) -> Iterator[None]:
    """Puts a place in front of any refusal's message."""
    try:
        yield
    except InputError as error:
        raise InputError(prefixed(place, error.message)) from None
