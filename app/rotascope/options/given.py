"""Checks an option's value as a caller gave it: words from a command line, or any Python objects."""

import math
import os
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Set
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Literal

import numpy as np

from rotascope import files
from rotascope.core.conventions import DIRECTIONS
from rotascope.errors import InputError, located
from rotascope.scene.scene import EXTRAS, HIDEABLE
from rotascope.text.numbers import read_number

Angle = float | str
"""Text is kept as it was typed, since it may state its own unit, as `45°` and `pi/2` do."""


def truth(value: Any) -> bool:
    if not (isinstance(value, Integral | np.bool_) and value in (0, 1)):
        raise InputError(f"must be True or False, not {value!r}.")
    return bool(value)


def number(value: Any) -> float:
    single = _single(value)
    if isinstance(single, str):
        return read_number(single.strip())
    if not math.isfinite(single):
        raise InputError(f"{single} isn't a finite number. NaN and infinity can't be used.")
    return float(single)


def whole_number(value: Any) -> int:
    if not (found := number(value)).is_integer():
        raise InputError(f"must be a whole number, not {found:g}.")
    return int(found)


def positive(value: Any) -> float:
    if (found := number(value)) <= 0:
        raise InputError(f"must be more than 0, not {found:g}.")
    return found


def between(low: float, high: float) -> Callable[[Any], float]:
    def read(value: Any) -> float:
        if not low <= (found := number(value)) <= high:
            raise InputError(f"must be from {low:g} to {high:g}, not {found:g}.")
        return found

    return read


def angle(value: Any) -> Angle:
    single, found = _single(value), number(value)
    return single if isinstance(single, str) else found


def several(read_one: Callable[[Any], Any], names: str) -> Callable[[Any], tuple[Any, ...]]:
    """As many values as there are names. They may be nested, so that `look_at` can be (eye, target, up)."""

    def read(value: Any) -> tuple[Any, ...]:
        parts, wanted = list(_flattened(value)), names.split()
        if len(parts) != len(wanted):
            raise InputError(f"needs {len(wanted)} numbers ({', '.join(wanted)}), not {value!r}.")
        return tuple(read_one(part) for part in parts)

    return read


def settings(value: Any) -> dict[str, Angle]:
    """Names with their numbers: a mapping, or texts such as `elbow=40`."""
    if isinstance(value, Mapping):
        pairs = list(value.items())
    else:
        pairs = [_name_and_number(text(part)) for part in _flattened(value)]
    found: dict[str, Angle] = {}
    for name, given in pairs:
        if not isinstance(name, str):
            raise InputError(f"{name!r} isn't a value's name.")
        if name in found:
            raise InputError(f"{name} is set twice. Keep one.")
        with located(name):
            found[name] = angle(given)
    return found


def _name_and_number(setting: str) -> tuple[str, str]:
    name, equals, given = setting.partition("=")
    if not (name.strip() and equals):
        raise InputError(f"needs a name and a number, as in elbow=40, not {setting!r}.")
    return name.strip(), given.strip()


def model_size(value: Any) -> float | Literal["own"]:
    return "own" if text(value).strip().lower() == "own" else positive(value)


def text(value: Any) -> str:
    single = _single(value)
    return single if isinstance(single, str) else str(single).removesuffix(".0")


def name_or_path(value: Any) -> str:
    return files.with_home(text(value))


def path(value: Any) -> Path:
    return Path(name_or_path(value))


def one_of(names: Collection[str]) -> Callable[[Any], str]:
    return lambda value: _among(text(value).lower(), names)


def direction(value: Any) -> str:
    return _among(text(value).strip().upper().replace("−", "-").rjust(2, "+"), DIRECTIONS)


def elements(value: Any) -> tuple[str, ...]:
    listed = " ".join(text(part) for part in _flattened(value))
    names = dict.fromkeys((*HIDEABLE, *EXTRAS))
    return tuple(_among(name, names) for name in listed.lower().replace(",", " ").split())


def layout(value: Any) -> str:
    from rotascope.exchange.printed import READ_AS  # Most commands read no text, and start sooner without the reader.

    return _among(text(value).lower(), READ_AS)


def size(value: Any) -> tuple[int, int]:
    if isinstance(value, str):
        if not (found := re.fullmatch(r"\s*(\d{1,9})\s*[x×X]\s*(\d{1,9})\s*", value)):
            raise InputError(f"{value.strip()!r} isn't a size. Give width x height, such as 1600x1000.")
        return int(found[1]), int(found[2])
    sides = [number(side) for side in _flattened(value)]
    if len(sides) != 2 or not all(side.is_integer() for side in sides):
        raise InputError(f"needs a width and a height in whole pixels, such as (800, 500), not {value!r}.")
    return int(sides[0]), int(sides[1])


def _among(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise InputError(f"{name!r} isn't one of {', '.join(names)}.")
    return name


def _single(value: Any) -> str | float:
    parts = list(_flattened(value))
    if len(parts) != 1:
        raise InputError(f"needs one value, not {value!r}.")
    return parts[0]


def _flattened(value: Any) -> Iterator[Any]:
    """Yields each text and number in the value, however they are nested."""
    if isinstance(value, str | os.PathLike):
        yield os.fsdecode(value)
    elif isinstance(value, np.ndarray):
        yield from _flattened(value.tolist())
    elif isinstance(value, Real) and not isinstance(value, bool):
        yield value
    elif hasattr(value, "as_matrix"):
        raise InputError("takes numbers. Give a SciPy rotation as the first argument.")
    elif _is_sequence(value):
        for part in value:
            yield from _flattened(part)
    else:
        raise InputError(f"{value!r} is neither a number nor text.")


def _is_sequence(value: Any) -> bool:
    # A set has no order, which suits names to hide but would scramble coordinates.
    if isinstance(value, Set):
        return all(isinstance(part, str) for part in value)
    return np.iterable(value) and not isinstance(value, bytes | Mapping)
