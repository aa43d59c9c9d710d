"""Notes and progress, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_WIDTH = 30


def note(*messages: str) -> None:
    for message in messages:
        print(message, file=sys.stderr)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Redrawn in place on a terminal. A log gets a line for each quarter."""
    live, shown = sys.stderr.isatty(), -1

    def show(share: float) -> None:
        nonlocal shown
        percent = int(share * 100) if live else int(share * 4) * 25
        if percent > shown:
            shown, filled = percent, percent * _WIDTH // 100
            bar = f"{label} [{'#' * filled}{'.' * (_WIDTH - filled)}] {percent:3}%"
            print(f"\r{bar}" if live else bar, end="" if live else "\n", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if live and shown >= 0:
            print(file=sys.stderr)
