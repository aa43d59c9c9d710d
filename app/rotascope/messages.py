"""Messages that name options, which each caller words for its own users: `--read-as rows`, or `read_as="rows"`."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Self


@dataclass(frozen=True)
class Option:
    name: str
    """As a Python keyword, such as "read_as"."""
    value: str | bool | None = None
    """True for a switch, and None where the option is only named."""
    blanks: tuple[str, ...] = ()
    """In place of a value: the names of what the user is to fill in, such as ("X", "Y", "Z")."""


@dataclass(frozen=True)
class Choice:
    """One answer to a question. A message shows it as a line of its own."""

    options: tuple[Option, ...]
    label: str


Spelling = Callable[[Sequence[Option]], str]
"""Writes options that are given together."""


def as_flags(options: Sequence[Option]) -> str:
    """The command line's spelling."""
    words = []
    for option in options:
        # A command's angles are degrees anyway.
        if option.name == "degrees":
            continue
        words += ["--" + option.name.strip("_").replace("_", "-"), *option.blanks]
        if isinstance(option.value, str):
            words.append(shlex.quote(option.value))
    return " ".join(words)


class Message(str):
    """As a string it is in the command line's words. Build a longer one as `Message(a, b)`, since `+` gives plain text.

    Options that stand side by side are given together: `Message("Add ", Option("read_as", "rows"), ".")`.
    """

    parts: tuple[str | Option | Choice, ...]

    def __new__(cls, *parts: str | Option | Choice) -> Self:
        message = super().__new__(cls, _joined(parts, as_flags))
        message.parts = parts
        return message


class Routine(Message):
    """A note that tells of nothing lost or changed, such as how a text was read. Python raises no warning for it."""


def worded(message: str, spelling: Spelling) -> str:
    return _joined(message.parts, spelling) if isinstance(message, Message) else message


def prefixed(place: str | Option, message: str) -> Message:
    """Returns the same kind of message, with the place that it is about in front."""
    kind = type(message) if isinstance(message, Message) else Message
    return kind(place, ": ", message)


def _joined(parts: Sequence[str | Option | Choice], spelling: Spelling) -> str:
    width = max((len(spelling(part.options)) for part in parts if isinstance(part, Choice)), default=0)
    text = ""
    for _, group in groupby(parts, type):
        neighbours = list(group)
        if options := [part for part in neighbours if isinstance(part, Option)]:
            text += spelling(options)
        for part in neighbours:
            if isinstance(part, Choice):
                text += f"\n  {spelling(part.options):{width}}  {part.label}"
            elif isinstance(part, str):
                text += worded(part, spelling)
    return text
