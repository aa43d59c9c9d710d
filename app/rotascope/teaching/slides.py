"""A talk: scene files and figures, shown one after another. Their files are only ever read."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from rotascope.errors import InputError
from rotascope.storage.sources import Opened, open_path

_SUFFIXES = (".json", ".png", ".svg", ".pdf")
_VIEW_BEFORE_TIME = re.compile(r"(?<=^rotascope-)[a-z]+-(?=\d{8}-\d{6})")


class Slide(NamedTuple):
    name: str
    opened: Opened


class Talk(NamedTuple):
    slides: list[Slide]
    skipped: dict[str, str]
    """The name of each file that can't be shown, and why."""


def open_talk(paths: Iterable[Path]) -> Talk:
    """A folder stands for its scenes and figures, in name order."""
    talk, given = Talk([], {}), list(paths)
    for path in [file for one in given for file in (_files_in(one) if os.path.isdir(one) else [one])]:  # noqa: PTH112
        try:
            if not isinstance(opened := open_path(path), Opened):
                raise InputError(f"{path}: It holds no scene.")
            talk.slides.append(Slide(path.name, opened))
        except InputError as error:
            talk.skipped[str(path)] = str(error)
    if not talk.slides:
        cause = " ".join([*talk.skipped.values()][:3]) or "Put scene files, or figures that Rotascope wrote, in it."
        raise InputError(f"There is no slide to show in {', '.join(map(str, given))}. {cause}")
    return talk


def _files_in(folder: Path) -> list[Path]:
    try:
        found = [path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES and path.name[0] != "."]
    except OSError as error:
        raise InputError(f"Can't read the folder {folder}: {(error.strerror or str(error)).lower()}.") from None
    return sorted(found, key=_name_order)


def _name_order(path: Path) -> tuple[str, str]:
    """As file managers sort: without regard to case, and with 2 before 10.

    Figures that F12 saved go by their times, since their names start with the view's.
    """
    name = _VIEW_BEFORE_TIME.sub("", path.stem.casefold())
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name), path.name
