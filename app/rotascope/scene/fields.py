"""Reads checked values out of a JSON object or a TOML table, with messages that name the key."""

import json
import math
from collections.abc import Collection
from typing import Any

from rotascope.errors import InputError
from rotascope.errors import located as located


class Fields:
    """A missing key takes its default. An unknown key is refused, since it is most likely a misspelt one."""

    def __init__(self, values: Any, keys: Collection[str], path: str = "") -> None:
        if not isinstance(values, dict):
            what = f'"{path.rstrip(".")}"' if path else "The top level"
            raise InputError(f"{what} must hold named keys, not {_shown(values)}.")
        self._values, self._path = values, path
        for key in values:
            if key not in keys:
                raise InputError(f'Unknown key "{path}{key[:40]}". {_advice(key, keys)}')

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def raw(self, key: str) -> Any:
        return self._values.get(key)

    def table(self, key: str, keys: Collection[str]) -> "Fields":
        return Fields(self._values.get(key, {}), keys, f"{self._path}{key}.")

    def flag(self, key: str, default: bool) -> bool:
        value = self._values.get(key, default)
        if not isinstance(value, bool):
            raise self.wrong(key, "true or false")
        return value

    def text(self, key: str, default: str | None = None) -> str:
        value = self._values.get(key, default)
        if not isinstance(value, str):
            raise self.wrong(key, "text in quotes")
        return value

    def choice(self, key: str, default: str, options: Collection[str]) -> str:
        return self._option(key, self._values.get(key, default), options)

    def choices(self, key: str, default: Collection[str], options: Collection[str]) -> list[str]:
        values = self._values.get(key, list(default))
        if not isinstance(values, list):
            raise self.wrong(key, f"a list of any of {', '.join(options)}")
        return [self._option(key, value, options) for value in values]

    def number(self, key: str, default: float | None, low: float = -math.inf, high: float = math.inf) -> float:
        value: Any = self._values.get(key, default)
        if not (_is_number(value) and low <= value <= high):
            raise self.wrong(key, "a finite number" if math.isinf(low) else f"a number from {low:g} to {high:g}")
        return float(value)

    def numbers(self, key: str, default: Collection[float], limit: float = math.inf) -> tuple[float, ...]:
        values = self._values.get(key, list(default))
        if not (is_numbers(values, len(default)) and all(abs(value) <= limit for value in values)):
            within = "" if math.isinf(limit) else f" within ±{limit:g}"
            raise self.wrong(key, f"a list of {len(default)} finite numbers{within}")
        return tuple(map(float, values))

    def wrong(self, key: str, wanted: str) -> InputError:
        found = f"not {_shown(self._values[key])}" if key in self else "and is missing"
        return InputError(f'"{self._path}{key}" must be {wanted}, {found}.')

    def _option(self, key: str, value: Any, options: Collection[str]) -> str:
        for option in options:
            if isinstance(value, str) and value.lower() == option.lower():
                return option
        raise InputError(f'"{self._path}{key}" must be one of {", ".join(options)}, not {_shown(value)}.')


def is_numbers(values: Any, count: int) -> bool:
    return isinstance(values, list) and len(values) == count and all(map(_is_number, values))


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1.7e308


def _shown(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 50 else text[:50] + "…"


def _advice(key: str, keys: Collection[str]) -> str:
    from difflib import get_close_matches

    close = get_close_matches(key[:40].lower(), keys, 1)
    return f'Did you mean "{close[0]}"?' if close else f"The keys here are {', '.join(keys)}."
