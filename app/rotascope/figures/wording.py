"""Words messages for Python's users, who write `read_as="rows"` where a command has `--read-as rows`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rotascope.errors import InputError
from rotascope.messages import Option, worded


def in_python_terms(message: str) -> str:
    return worded(message, _as_keywords)


@contextmanager
def python_errors() -> Iterator[None]:
    """Words an InputError's message, and drops the frames inside Rotascope that would bury it."""
    try:
        yield
    except InputError as error:
        error.args = (in_python_terms(error.message),)
        raise error.with_traceback(None) from None


def _as_keywords(options: Sequence[Option]) -> str:
    settings = [str(option.value).partition("=") for option in options if option.name == "set" and option.value]
    if settings:
        return "set={" + ", ".join(f'"{name}": {number}' for name, _, number in settings) + "}"
    return ", ".join(map(_as_keyword, options))


def _as_keyword(option: Option) -> str:
    if option.name == "radians":
        return "degrees=False"
    name = "rotation" if option.name == "paste" else option.name
    if option.blanks:
        blanks = ", ".join(option.blanks).lower()
        return f"{name}=({blanks})" if len(option.blanks) > 1 else f"{name}={blanks}"
    if isinstance(option.value, str):
        return f"{name}='{option.value}'" if " " in option.value else f'{name}="{option.value}"'
    return name if option.value is None else f"{name}={option.value}"
