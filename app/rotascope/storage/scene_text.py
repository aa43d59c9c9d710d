"""Tells a scene file, even a short or misspelt one, from other tools' JSON that holds a rotation."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from rotascope.errors import InputError
from rotascope.scene.rotation_fields import FORMS
from rotascope.storage.scene_file import FORMAT, PART_KEYS, SCENE_KEYS, parse_json

# Other tools' JSON has these keys too, so one of them doesn't make a file a scene.
_COMMON_KEYS = {"rotation", "translation", "camera", "time", "target", "versus", *PART_KEYS}
_OWN_KEYS = [key for key in SCENE_KEYS if key not in _COMMON_KEYS]
_ROTATION_KEYS = ("order", "extrinsic", *FORMS)
_SIGN = re.compile(
    rf'"{FORMAT}"|"(?:{"|".join(_OWN_KEYS)}|azimuth)"\s*:'
    r'|:\s*\{[^{}]*"extrinsic"\s*:\s*(?:true|false)'
    rf'|"rotation"\s*:\s*\{{\s*"(?:{"|".join(_ROTATION_KEYS)})"'
    r'|"version"\s*:\s*\d+\s*[,}]'
)


def scene_in(text: str) -> str | None:
    """The scene's JSON, if the text is meant as one."""
    text = re.sub(r"(?m)^ *```\w*[ \r]*$", "", text)
    before, brace, rest = text.partition("{")
    if before.strip():
        # Copied from a message, with words round it. Messages still count its lines right.
        return "\n" * before.count("\n") + brace + rest[: rest.rfind("}") + 1] if f'"{FORMAT}"' in rest else None
    # What `convert --json` prints is a rotation to paste, though it shares some keys with a scene.
    return text if brace and '"modelview":' not in text and (_SIGN.search(text) or _has_only_scene_keys(text)) else None


def _has_only_scene_keys(text: str) -> bool:
    try:
        values = parse_json(text)
    except InputError:
        return False
    for key, value in values.items():
        if _resembles(key, ["rotation"]):
            if not (isinstance(value, dict) and any(_resembles(part, _ROTATION_KEYS) for part in value)):
                return False
        elif not _resembles(key, SCENE_KEYS):
            return False
    return True


def _resembles(word: str, known: Iterable[str]) -> bool:
    """True if the word is at most one typing error away from a known one."""
    return any(
        sorted(word) == sorted(other) or SequenceMatcher(None, word, other).ratio() >= 0.8
        for other in known
        if abs(len(word) - len(other)) <= 1
    )
