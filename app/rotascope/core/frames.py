"""Frames, which say where a tool's axes point, and the change of basis that carries a pose from one to another."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array, finite, frozen
from rotascope.core.conventions import CONVENTIONS
from rotascope.core.transform import placed
from rotascope.errors import InputError

FRAMES = {
    **{name: "".join(word[0].upper() for word in tool.axis_words) for name, tool in CONVENTIONS.items()},
    "gltf": "LUF",
    "opengl-camera": "RUB",
    "enu": "RFU:FLU",
    "opencv": "RDF",
}
"""Where +X, +Y and +Z point. Two sets of letters are the world's axes and then the model's own."""
LETTERS = {"R": "right", "L": "left", "U": "up", "D": "down", "F": "forward", "B": "back"}
_ORDERED = "".join(LETTERS)


class Frame(NamedTuple):
    name: str
    """A key of FRAMES, or else the letters in capitals. `frame_of` reads it back."""
    world: str
    body: str

    @property
    def letters(self) -> str:
        return self.world if self.world == self.body else f"{self.world}:{self.body}"

    @property
    def left_handed(self) -> bool:
        return _is_left_handed(self.world)

    @property
    def world_basis(self) -> Array:
        """Columns: left, up and forward in the world's axes, as in `Convention.basis`."""
        return _change("LUF", self.world)

    @property
    def body_basis(self) -> Array:
        """Columns: left, up and forward in the model's own axes."""
        return _change("LUF", self.body)


class BasisChange(NamedTuple):
    """Cworld and Cbody, as read-only 3×3 matrices. Both are reflections where the handedness changes."""

    world: Array
    body: Array

    def rotation(self, matrix: Array) -> Array:
        """Cworld · R · Cbody⁻¹ for (..., 3, 3) matrices."""
        return self.world @ matrix @ self.body.T + 0.0

    def transform(self, transform: ArrayLike) -> Array:
        """Cworld · M · Cbody⁻¹ for (..., 4, 4) matrices. It only moves and negates numbers, so it is exact."""
        return placed(self.world) @ finite(transform, "transform", (4, 4)) @ placed(self.body.T) + 0.0


def frame_of(text: str) -> Frame:
    """Reads a name of FRAMES, three letters, or two sets of letters as WORLD:BODY, in any case."""
    name = text.strip().lower() if isinstance(text, str) else ""
    sets = [letters.strip() for letters in FRAMES.get(name, name).upper().split(":")]
    if len(sets) > 2 or not all(len(letters) == 3 and set(letters) <= set(LETTERS) for letters in sets):
        raise InputError(
            f"Unknown frame {str(text)[:40]!r}. Use one of {', '.join(FRAMES)}; or three of the letters R, L, U, D, F "
            "and B (right, left, up, down, forward, back) for where +X, +Y and +Z point, such as FLU; or two sets of "
            "letters as WORLD:BODY."
        )
    for letters in sets:
        _check_axes_differ(letters)
    frame = Frame(name, sets[0], sets[-1])
    if frame.left_handed != _is_left_handed(frame.body):
        left, right = sets if frame.left_handed else sets[::-1]
        raise InputError(
            f"In the frame {frame.letters}, {left} is left-handed and {right} is right-handed, so every pose would be "
            "a reflection. Give the world and the body the same handedness."
        )
    return frame if name in FRAMES else frame._replace(name=frame.letters)


def basis_change(source: str, into: str) -> BasisChange:
    """The change that matches right, up and forward in one frame with those in another."""
    old, new = frame_of(source), frame_of(into)
    return BasisChange(_change(old.world, new.world), _change(old.body, new.body))


def _check_axes_differ(letters: str) -> None:
    lines = [_ORDERED.index(letter) // 2 for letter in letters]
    for first, second in ((0, 1), (0, 2), (1, 2)):
        if lines[first] == lines[second]:
            raise InputError(
                f"The letters {letters} repeat an axis: +{'XYZ'[first]} points {LETTERS[letters[first]]} and "
                f"+{'XYZ'[second]} points {LETTERS[letters[second]]}. Use one of R and L, one of U and D, and one of "
                "F and B."
            )


def _directions(letters: str) -> Array:
    """Columns: +X, +Y and +Z, each as so much right, up and forward."""
    places = [divmod(_ORDERED.index(letter), 2) for letter in letters]
    return np.column_stack([np.eye(3)[line] * (-1) ** opposite for line, opposite in places])


@cache
def _is_left_handed(letters: str) -> bool:
    # Right, up and forward are themselves a left-handed set.
    return bool(np.linalg.det(_directions(letters)) > 0)


@cache
def _change(source: str, into: str) -> Array:
    return frozen(_directions(into).T @ _directions(source) + 0.0)
