"""Rewrites messages for Python's users: `--read-as rows` becomes `read_as="rows"`."""

import re
from argparse import Action
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from rotascope.errors import InputError
from rotascope.figures.options import keyword_for, render_options

_OPTION = r"(?<![^\s(])--[a-z]+(?:-[a-z]+)*(?![\w/\\]|\.\w)"
_RENAMED = {"--paste": "rotation", "--radians": "degrees=False"}


def in_python_terms(message: str) -> str:
    head, *parts = re.split(f"({_OPTION})", message)
    for flag, rest in zip(parts[::2], parts[1::2], strict=True):
        name = keyword_for(flag)
        if flag in _RENAMED or name not in render_options():
            head += _RENAMED.get(flag, flag) + rest
        else:
            head += name + _with_value(render_options()[name], rest)
    # Options that follow each other are arguments of one call.
    return re.sub(r'(?:(?<=")|(?<==True)) (?=[a-z_]+=)', ", ", head)


def _with_value(action: Action, rest: str) -> str:
    """`rest` follows the option's name, and may begin with a value or with the names of values."""
    if action.nargs == 0:
        return f"=True{rest}"
    if isinstance(action.nargs, int):
        values = re.match(rf"(?: (?:[A-Z]+|-?\d+(?:\.\d+)?)\b){{{action.nargs}}}", rest)
        return f"=({', '.join(values[0].lower().split())}){rest[values.end() :]}" if values else rest
    if rest.startswith(" '"):
        return f"={rest[1:]}"
    if not (word := re.match(r" ([\w+-]+)", rest)):
        return rest
    if word[1] in str(action.metavar).split("|") and action.dest != "order":
        return f"={word[1].lower()}{rest[word.end() :]}"
    is_value = word[1] in _values(action) or word[1].isupper()
    return f'="{word[1]}"{rest[word.end() :]}' if is_value else rest


def _values(action: Action) -> Iterable[str]:
    if action.dest == "read_as":
        from rotascope.exchange.printed import READ_AS

        return READ_AS
    return action.choices or ()


@contextmanager
def python_errors() -> Iterator[None]:
    """Rewrites an InputError's message, and drops the frames inside Rotascope that would bury it."""
    try:
        yield
    except InputError as error:
        error.args = (_with_choices_lined_up(in_python_terms(str(error))),)
        raise error.with_traceback(None) from None


def _with_choices_lined_up(message: str) -> str:
    """Ambiguous text lists options beside what they give. Degrees go without saying in a command, but not here."""
    lines, choices = message.split("\n"), {}
    for index, line in enumerate(lines):
        if row := re.fullmatch(r"(  \w+=.*?)  +(\S.*)", line):
            choices[index] = row[1] + ", degrees=True" * ("degrees" in row[2].lower()), row[2]
    width = max((len(options) for options, _ in choices.values()), default=0)
    for index, (options, label) in choices.items():
        lines[index] = f"{options:{width}}  {label}"
    return "\n".join(lines)
