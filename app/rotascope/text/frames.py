"""Says in words what a change of basis does, and what to beware of."""

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.arrays import Array
from rotascope.core.between import turn_between
from rotascope.core.conventions import CONVENTIONS
from rotascope.core.frames import FRAMES, LETTERS, BasisChange, basis_change, frame_of
from rotascope.core.quaternion import quaternion_from_matrix, quaternion_multiply
from rotascope.messages import Message, Option
from rotascope.text.numbers import MINUS, bracketed

_TITLES = {
    **{name: tool.title for name, tool in CONVENTIONS.items()},
    "gltf": "glTF",
    "opengl-camera": "OpenGL camera",
    "enu": "ROS ENU",
    "opencv": "OpenCV",
}
EXPORTERS = {"blender": ("LBU", 180), "unreal": ("LFU", 90)}
"""The letters that each tool's glTF exporter takes its axes for, and how many degrees about up that is off."""


def frame_title(text: str) -> str:
    """The tool's name as it writes it, such as "Unity", or else the frame's letters."""
    name = frame_of(text).name
    return _TITLES.get(name, name)


def frame_axes(text: str) -> str:
    """Such as "+X right, +Y up, +Z forward; left-handed"."""
    frame = frame_of(text)
    world, body = (
        ", ".join(f"+{axis} {LETTERS[letter]}" for axis, letter in zip("XYZ", letters, strict=True))
        for letters in (frame.world, frame.body)
    )
    axes = world if world == body else f"world {world}; model {body}"
    return f"{axes}; {'left' if frame.left_handed else 'right'}-handed"


def shortcuts(source: str, into: str) -> list[str]:
    """The new numbers in terms of the old ones, a line for each quantity, and last a line on how to read q."""
    change = basis_change(source, into)
    lines = [f"position = {vector_shortcut(change.world)}", f"q = {quaternion_shortcut(change, keeping_w=True)}"]
    if not np.array_equal(change.world, change.body):
        lines.append(f"point on the model = {vector_shortcut(change.body)}")
    return [*lines, f"q is x, y, z, w, and {MINUS}q is the same rotation."]


def vector_shortcut(matrix: Array) -> str:
    """Such as "(z, −x, y)"."""
    return _sums(matrix, "xyz")


def quaternion_shortcut(change: BasisChange, *, keeping_w: bool = False) -> str:
    """Such as "(z, −x, y, −w)". Where the world and the body change differently, the parts may be sums."""
    product = quaternion_map(change, keeping_w=keeping_w).round(9)
    return _sums(product, "xyzw") + {1: "", 2: " / √2", 4: " / 2"}[int(np.count_nonzero(product[0]))]


def quaternion_map(change: BasisChange, *, keeping_w: bool = False) -> Array:
    """The 4×4 matrix that the shortcut stands for. It acts on x, y, z, w.

    A mirror negates w. With `keeping_w` it negates x, y and z instead, so that no turn stays (0, 0, 0, 1).
    """
    # Cworld·R·Cbody⁻¹ is Cworld·R·Cworld⁻¹, which moves q's axis and reverses it in a mirror, and then a fixed turn.
    moved = np.zeros((4, 4))
    moved[0, 0], moved[1:, 1:] = round(np.linalg.det(change.world)), change.world
    product = quaternion_multiply(moved.T, quaternion_from_matrix(change.world @ change.body.T)).T
    if keeping_w and product[0, 0] < 0:
        product = -product
    return np.roll(product, -1, axis=(0, 1))


def _sums(matrix: Array, names: str) -> str:
    """Each row as a sum of the names, with the signs of its elements."""
    rows = []
    for row in matrix.tolist():
        added = " + ".join(name for name, value in zip(names, row, strict=True) if value > 0)
        taken = "".join(f" {MINUS} {name}" for name, value in zip(names, row, strict=True) if value < 0)
        rows.append(added + taken if added else MINUS + taken[3:])
    return f"({', '.join(rows)})"


def frame_notes(source: str, into: str) -> tuple[str, ...]:
    """What a user who carries a pose between these frames might not expect."""
    old, new = frame_of(source).name, frame_of(into).name
    notes: list[str] = []
    for tool, other in ((old, new), (new, old)):
        if tool in EXPORTERS and FRAMES.get(other) == FRAMES["gltf"]:
            letters, angle = EXPORTERS[tool]
            first, second = (letters, new) if tool == old else (old, letters)
            cause = (
                f"{_TITLES[tool]}'s glTF exporter doesn't match forward with forward, so its axes differ from these "
                f"by {angle}° about up. To {'reproduce' if tool == old else 'undo'} the exporter, use "
            )
            notes.append(Message(cause, Option("from_", first), Option("into", second), "."))
    if (old == "unreal") != (new == "unreal"):
        remedy = "divide the position by 100 for metres" if old == "unreal" else "multiply a position in metres by 100"
        notes.append(f"Units don't change, and Unreal's are centimetres: {remedy}.")
    return tuple(notes)


def borrowed_names(frame: str, convention: str) -> str:
    """Warns where a pose of this frame is shown under a convention whose model has other axes. Otherwise empty."""
    if frame_of(frame).body == FRAMES[convention]:
        return ""
    return (
        f"No convention has the axes of {frame_title(frame)}, so the angles and the names left, up and forward are "
        f"still {CONVENTIONS[convention].title}'s."
    )


def opposite_note(a: ArrayLike, b: ArrayLike) -> str:
    """Says which axis was chosen for the turn between opposite directions. Empty for any other pair."""
    turn = turn_between(a, b)
    if not turn.opposite:
        return ""
    return (
        "The directions are opposite, so a half turn about any axis perpendicular to them will do. "
        f"The axis {bracketed(turn.axis, 3)} is a choice."
    )
