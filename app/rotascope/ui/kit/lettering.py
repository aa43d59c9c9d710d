"""Notices characters that the panels' font doesn't hold yet, so that the next frame can add them."""

import time
from functools import lru_cache

from rotascope.picture import typeface

USUAL = frozenset(
    [chr(code) for first, last in ((0x20, 0x17F), (0x391, 0x3C9), (0x401, 0x451)) for code in range(first, last + 1)]
    + [chr(code) for first, last in ((0x2010, 0x2026), (0x2248, 0x2265)) for code in range(first, last + 1)]
    + list("₀₁₂₃₄←↑→↓ᵀ⁻′−↺▶◀▸▾✓❙❚●○")
)
"""What the font starts with: Latin, Greek and Cyrillic, and the signs that the panels use."""


_known: set[str] = set()
_new: set[str] = set()


def reset() -> None:
    _known.clear()
    _new.clear()
    lettered.cache_clear()


@lru_cache(2048)
def lettered(text: str) -> str:
    """The text as it should be drawn. Every widget passes its text through here, or to `notice` if it is editable."""
    text = typeface.composed(text)
    notice(text)
    return text


def notice(text: str) -> None:
    if not text.isascii():
        _new.update(set(text) - USUAL - _known - {"\n"})


def take_new() -> list[str]:
    """The characters that were seen for the first time since the last call, if some font has them."""
    found = sorted(filter(typeface.face_of, _new))
    _known.update(_new)
    _new.clear()
    return found


def frame_due() -> float | None:
    """Now, on the clock of `time.monotonic`, if the last frame lacked some glyphs."""
    return time.monotonic() if _new else None
