"""What to export, checked against the limits before any work starts."""

import sys
import unicodedata
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from rotascope.errors import InputError, MachineError
from rotascope.messages import Message, Option
from rotascope.picture.typeface import missing
from rotascope.scene.scene import Scene
from rotascope.views import SECONDS_A_STEP, step_count
from rotascope.views.parts.timeline import SECONDS_A_RANGE

STILLS = (".png", ".svg", ".pdf")
ANIMATIONS = (".gif", ".webp", ".mp4")
MOST_FRAMES = 3600
MOST_LOOP_PIXELS = 600_000_000
"""Over all the frames of a GIF or WebP, which their encoders and viewers hold in memory."""
_FASTEST = {".gif": 50, ".webp": 100, ".mp4": 240}
_USUAL_LOOP_SIDE = 800
_MOST_LISTED = 4
_SHAPED_SCRIPTS = (
    "ARABIC BENGALI DEVANAGARI GUJARATI GURMUKHI HEBREW KANNADA KHMER MALAYALAM MYANMAR NKO ORIYA SINHALA SYRIAC "
    "TAMIL TELUGU THAANA TIBETAN"
)
"""Scripts whose letters join, change places or run from right to left, by the first word of their Unicode names."""


class Plan(NamedTuple):
    scene: Scene
    path: Path
    frames: int = 1
    fps: float = 0.0
    notes: tuple[str, ...] = ()

    @property
    def kind(self) -> str:
        return self.path.suffix.lower()


def usual_seconds(scene: Scene) -> float:
    if scene.chain and scene.chain.played:
        return SECONDS_A_RANGE
    return round(SECONDS_A_STEP * step_count(scene) + 1)


def usual_size(scene: Scene, kind: str) -> tuple[int, int]:
    """The figure's own, but smaller for the formats whose files grow quickly."""
    width, height = scene.figure_size
    shrink = min(1, _USUAL_LOOP_SIDE / max(width, height)) if kind in (".gif", ".webp") else 1
    return max(round(width * shrink), 1), max(round(height * shrink), 1)


def usual_fps(kind: str) -> int:
    return 30 if kind == ".mp4" else 25


def lacking(kind: str) -> str:
    """What must be installed first, if anything."""
    if kind != ".mp4" or find_spec("imageio_ffmpeg"):
        return ""
    if getattr(sys, "frozen", False):
        return "This copy of Rotascope can't write MP4. Choose GIF, which slide software plays too, or WebP."
    return (
        "MP4 needs the video extra, which GIF and WebP don't. In Rotascope's folder, run either of:\n"
        '  uv run --extra video rotascope\n  pip install ".[video]"'
    )


def glyph_notes(scene: Scene) -> tuple[str, ...]:
    """What to tell the user if a figure of this scene can't show its title properly."""
    notes = []
    if absent := missing(scene.title):
        # The codes are there because the note itself is shown in the same fonts.
        listed = ", ".join(f"{character} (U+{ord(character):04X})" for character in absent[:_MOST_LISTED])
        more = f" or {len(absent) - _MOST_LISTED} more" if len(absent) > _MOST_LISTED else ""
        notes.append(
            f"No font on this computer has an outline for {listed}{more}, so the title shows boxes there. "
            "Install one that has, such as a Noto font, and start Rotascope again."
        )
    scripts = {unicodedata.name(character, "").partition(" ")[0] for character in scene.title if character.isalpha()}
    if shaped := sorted(scripts.intersection(_SHAPED_SCRIPTS.split())):
        names = " and ".join(map(str.title, shaped))
        notes.append(f"The title is drawn letter by letter from left to right, so its {names} won't read properly.")
    return tuple(notes)


def plan_export(scene: Scene, path: Path, seconds: float | None = None, fps: float | None = None) -> Plan:
    kind, notes = path.suffix.lower(), glyph_notes(scene)
    if kind in STILLS:
        if seconds is not None or fps is not None:
            remedy = f"End the name in {', '.join(ANIMATIONS)}."
            raise InputError(Message(Option("seconds"), " and ", Option("fps"), " are for animations. ", remedy))
        return Plan(scene, path, notes=notes)
    if kind not in ANIMATIONS:
        raise InputError(f"Can't tell the format of {path.name!r}. End the name in {', '.join(STILLS + ANIMATIONS)}.")
    name = kind[1:].upper()
    seconds = usual_seconds(scene) if seconds is None else seconds
    fps = usual_fps(kind) if fps is None else fps
    if not (seconds > 0 and fps >= 0.1):
        raise InputError("An animation needs more than 0 seconds, and at least 0.1 frames a second.")
    if seconds * fps > MOST_FRAMES + 0.5:
        raise InputError(
            f"That is {seconds * fps:,.0f} frames, and the limit is {MOST_FRAMES:,}. Use fewer seconds or fps."
        )
    if fps > _FASTEST[kind]:
        raise InputError(f"{name} plays at most {_FASTEST[kind]} frames a second, not {fps:g}.")
    if scene.transparent and kind != ".webp":
        raise InputError(f"{name} can't hold smooth transparent edges. Use WebP, or an opaque background.")
    frames, (width, height) = max(round(seconds * fps), 2), scene.figure_size
    if kind != ".mp4":
        if frames * width * height > MOST_LOOP_PIXELS:
            raise InputError(
                f"{frames:,} frames of {width}×{height} wouldn't fit in memory as {name}: the limit is "
                f"{MOST_LOOP_PIXELS // 10**6} million pixels in all. Use MP4, a smaller size or fewer frames."
            )
        return Plan(scene, path, frames, fps, notes)
    if remedy := lacking(kind):
        raise MachineError(remedy)
    even = (width + width % 2, height + height % 2)
    if even != (width, height):
        notes += (f"H.264 needs even sides, so the video is {even[0]}×{even[1]}.",)
    return Plan(replace(scene, figure_size=even), path, frames, fps, notes)
