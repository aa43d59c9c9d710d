"""Sentences about the camera under study: what its lens amounts to, and which of its parts are stand-ins."""

import math

import numpy as np

from rotascope.core.optics import Optics, optics_of
from rotascope.scene.viewer import Lens, Viewer
from rotascope.text.numbers import MINUS, degrees, short

_CENTRED = 1e-6


def stand_in_note(viewer: Viewer, *, brief: bool = False) -> str:
    """Empty if no part is a stand-in."""
    if len(viewer.stand_ins) == 2:
        return "The text sets no camera and no lens, so these are stand-ins."
    note = "".join(f"The text sets no {part}, so this one is a stand-in." for part in viewer.stand_ins)
    if "lens" in viewer.stand_ins and not brief:
        return f"{note} Without any, OpenGL draws only what is within 1 of the eye."
    return note


def depth_range(lens: Lens) -> str:
    return "0 to 1" if lens.zero_to_one else f"{MINUS}1 to 1"


def lens_sentences(lens: Lens) -> list[str]:
    """What the lens amounts to, and then all that is odd about it."""
    return [lens_summary(lens), *lens_oddities(lens)]


def lens_summary(lens: Lens) -> str:
    optics = lens.optics
    if optics is None:
        return "The projection is neither a frustum from the eye nor a box."
    if np.array_equal(lens.matrix, np.eye(4)):
        return f"The projection is the identity: it draws x and y from {MINUS}1 to 1, and z from {depth_range(lens)}."
    planes = f"near {distance_text(optics.near)}, far {distance_text(optics.far)}"
    if optics.is_perspective:
        fovy = degrees(math.degrees(optics.fovy))
        kind = "an off-centre perspective" if _is_off_centre(optics) else "a perspective"
        return f"The lens is {kind} one: field of view {fovy}, aspect {_figures(optics.aspect)}, {planes}."
    left, right, bottom, top = map(_figures, (optics.left, optics.right, optics.bottom, optics.top))
    return f"The lens is an orthographic box: x from {left} to {right}, y from {bottom} to {top}, {planes}."


def lens_oddities(lens: Lens) -> list[str]:
    optics = lens.optics
    if optics is None:
        return [_likely_slip(lens)]
    oddities = []
    if flip := _flip_sentence(optics):
        oddities.append(flip)
    if optics.ahead > 0:
        oddities.append("The lens looks along +Z, as a left-handed one does, so a right-handed world is mirrored.")
    if optics.near > optics.far and not np.array_equal(lens.matrix, np.eye(4)):
        oddities.append("Depth is reversed: far things get the smaller z, so the depth test must keep the greater.")
    return oddities


def distance_text(distance: float) -> str:
    return "at infinity" if math.isinf(distance) else _figures(distance)


def _flip_sentence(optics: Optics) -> str:
    flips_x, flips_y = optics.left > optics.right, optics.bottom > optics.top
    if flips_x and flips_y:
        advice = " A field of view in the wrong unit does that." if optics.is_perspective else ""
        return f"The picture is upside down, since the x and y scales are both negative.{advice}"
    if flips_y:
        return "The picture is upside down, since the y scale is negative. Vulkan's y runs down, and needs that."
    return "The picture is mirrored, since the x scale is negative." if flips_x else ""


def _is_off_centre(optics: Optics) -> bool:
    pairs = ((optics.left, optics.right), (optics.bottom, optics.top))
    return any(abs(low + high) > _CENTRED * abs(high - low) for low, high in pairs)


def _likely_slip(lens: Lens) -> str:
    matrix = lens.matrix
    if optics_of(-matrix, lens.zero_to_one) and matrix[3, 3] < 0:
        return "The lens's w is negative everywhere, so all is clipped."
    keeps_axes = not (matrix[:2, 2:].any() or matrix[2:, :2].any())
    if keeps_axes and matrix[3, 3] == 0:
        return "No depth in front of the eye is between the lens's planes, so all is clipped."
    if keeps_axes and matrix[3, 2]:
        return "The lens's rays meet away from the eye, as when a projection is applied twice or holds a move."
    if optics_of(matrix.T, lens.zero_to_one):
        return "The matrix's transpose is a usual lens, so its rows and columns may have been swapped."
    return "The projection may hold a turn or a View matrix."


def _figures(value: float) -> str:
    """Three significant figures, since a printed matrix gives no more of its far plane."""
    if value == 0:
        return "0"
    decimals = max(2 - math.floor(math.log10(abs(value))), 0)
    return short(value, decimals)
