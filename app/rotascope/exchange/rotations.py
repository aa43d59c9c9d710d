"""The rotation in a text, for Identify and for users' programs, which expect exceptions."""

from collections.abc import Sequence

from rotascope.core.identify import Match, identify_among
from rotascope.errors import InputError
from rotascope.exchange.answers import POSITION_LAST, Hints
from rotascope.exchange.printed import AmbiguousText, Reading
from rotascope.exchange.printed.reader import SPARE_CHOICES, read_printed
from rotascope.exchange.read import code_reading, is_code, require_values


def read_rotation(
    text: str,
    *,
    read_as: str | None = None,
    convention: str | None = None,
    order: str | None = None,
    extrinsic: bool | None = None,
    radians: bool | None = None,
) -> Reading:
    """The rotation in the text. The options settle only what the text leaves open; None means the user didn't say.

    Raises AmbiguousText if several readings remain, NotRigid for a matrix that mirrors, shears or flattens, and
    InputError if no reading remains.
    """
    hints = Hints(read_as, convention, order, extrinsic, radians)
    if not is_code(text):
        return read_printed(text, hints)
    found = code_reading(text, hints, "pose")
    require_values(found)
    return Reading(
        found.pose.rotation,
        found.translation,
        found.how,
        "Code",
        found.notes,
        convention=found.convention,
        frame=found.frame,
    )


def identify_text(angles: Sequence[float], text: str, *, read_as: str | None = None) -> list[Match]:
    """The ways in which the angles give the rotation in the text, under every reading that the text allows."""
    try:
        return identify_among(angles, [(None, read_rotation(text, read_as=read_as).rotation.matrix)])
    except AmbiguousText as ambiguous:
        readings = ambiguous.readings
    layouts = [(reading.layout.removesuffix(POSITION_LAST), reading.rotation.matrix) for reading in readings]
    if layouts[0][0] in SPARE_CHOICES:
        return identify_among(angles, [(None, layouts[0][1])])
    # Columns are the transpose of rows, which is tried anyway. Angles of unknown meaning explain nothing.
    layouts = [(layout, matrix) for layout, matrix in layouts if layout not in ("columns", "euler")]
    if not layouts:
        raise InputError(
            "The text holds angles whose convention is unknown too. Give the matrix or quaternion that they make."
        )
    return identify_among(angles, layouts)
