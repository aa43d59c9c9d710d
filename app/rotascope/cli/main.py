"""Runs a command, and turns its failures into one message and an exit status."""

import errno
import gc
import io
import os
import sys
from collections.abc import Callable
from importlib import import_module

from rotascope import files
from rotascope.cli.arguments import parse
from rotascope.errors import InputError, MachineError

_BRIEF = ("convert", "compare", "identify")
"""These commands end before their garbage matters, so collecting it would only slow them."""


def _print_failure(message: object) -> None:
    print(f"rotascope: {message}", file=sys.stderr)


def main(arguments: list[str] | None = None, *, report: Callable[[object], None] = _print_failure) -> int:
    """Returns the exit status. `report` tells the user of a failure."""

    def fail(message: object, status: int) -> int:
        report(message)
        return status

    for stream in (sys.stdout, sys.stderr):
        # Windows would encode piped output in a code page that has no θ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        parsed = parse(_with_homes(sys.argv[1:] if arguments is None else arguments))
        if arguments is None and parsed.command in _BRIEF:
            gc.disable()
        import_module(f"rotascope.cli.{parsed.command}").run(parsed)
        sys.stdout.flush()
        if arguments is None:
            # The process ends now, and searching its objects for garbage would take a tenth of a `convert`.
            gc.freeze()
    except InputError as error:
        return fail(error, 2)
    except OSError as error:
        _discard_output()
        return 0 if _is_closed_pipe(error) else fail(f"The system refused: {error}.", 1)
    except MachineError as error:
        return fail(error, 1)
    except MemoryError:
        return fail("Out of memory. Try a smaller figure or model.", 1)
    except KeyboardInterrupt:
        return fail("Interrupted. Nothing was overwritten.", 130)
    return 0


def _with_homes(words: list[str]) -> list[str]:
    """Expands `~` in all but a title. cmd never does so, and other shells don't after `--output=`."""
    expanded = []
    for previous, word in zip(["", *words], words, strict=False):
        flag, equals, value = word.partition("=") if word.startswith("--") else ("", "", word)
        expanded.append(word if (flag or previous) == "--title" else flag + equals + files.with_home(value))
    return expanded


def _is_closed_pipe(error: OSError) -> bool:
    """True if the reader of the output has gone, as `head` does. Windows reports that as an invalid argument."""
    is_invalid_write = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (is_invalid_write and sys.platform == "win32")


def _discard_output() -> None:
    """Drops unwritten output, which Python would otherwise try to flush again as it exits, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
