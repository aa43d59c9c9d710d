"""The one way in for text. It gives a reading, a question or a refusal, and each caller words that for its users."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rotascope.errors import InputError
from rotascope.exchange import printed
from rotascope.exchange.answers import Alternative as Alternative
from rotascope.exchange.answers import Answer as Answer
from rotascope.exchange.answers import Hints as Hints
from rotascope.exchange.answers import Question as Question
from rotascope.exchange.answers import Reading as Reading
from rotascope.exchange.answers import Refusal as Refusal
from rotascope.exchange.answers import Want as Want
from rotascope.exchange.printed.cameras import MAY_NAME_LENS, camera_matrices
from rotascope.exchange.printed.reading import NoPose, ScaleLeftOut
from rotascope.messages import Message, Option, Routine
from rotascope.scene.scene import Scene

if TYPE_CHECKING:
    from rotascope.exchange.source import Program

_STEP_WORDS = (
    r"(?i)rotate|translate|scale|skew|move|push|pop|draw|invert|matrix|look|persp|frustum|ortho|chain|camera"
    r"|\b(?:let|dh|twist|axes|frame) "
)


_NO_LENS = "The text sets no lens. Give a 4×4 matrix, or a call such as gluPerspective."
NO_HINTS = Hints()


def read(text: str, hints: Hints = NO_HINTS, want: Want = "either") -> Answer:
    """Never raises for a fault in the text, and never runs it."""
    try:
        reading = _reading(text, hints, want)
        if want == "lens":
            return _as_lens(reading)
        return _as_pose(reading) if want == "pose" else reading
    except printed.AmbiguousText as ambiguous:
        return Question(_alternatives(ambiguous.readings))
    except NoPose as refusal:
        return _without_pose(refusal, want)
    except InputError as refusal:
        return Refusal(refusal.message)


def settled(answer: Answer) -> Reading:
    """For callers that can't ask. Raises InputError with the question or the refusal."""
    if not isinstance(answer, Reading):
        raise InputError(answer.message)
    return answer


def require_values(reading: Reading) -> None:
    """For callers that have no sliders. Raises InputError if the text uses names that nobody gave a value."""
    if reading.unset:
        names = ", ".join(name for name, _ in reading.unset)
        settings = [Option("set", f"{name}={start:g}") for name, start in reading.unset]
        raise InputError(Message(f"The text gives no value for {names}. Add your own, as in ", *settings, "."))


def _reading(text: str, hints: Hints, want: Want) -> Reading:
    holds_steps = not hints.read_as and _holds_steps(text)
    if not holds_steps and (camera := _printed_camera(text, hints, want)):
        return camera
    if want == "lens" and not holds_steps:
        raise InputError(_NO_LENS)
    if want == "lens":
        return _program(text, hints)
    if want == "steps" and holds_steps:
        return _program(text, hints)
    if want == "steps" and not hints.read_as:
        try:
            return _program(text, hints)
        except InputError as refusal:
            try:
                return _with_scale(_from_printed(_printed(text, hints)))
            except (printed.AmbiguousText, NoPose):
                raise
            except InputError:
                raise refusal from None
    try:
        pose = _printed(text, hints)
    except InputError:
        if not holds_steps:
            raise
        return _program(text, hints)
    if not holds_steps:
        return _from_printed(pose)
    from rotascope.exchange.source.one_pose import pose_or_program

    found = pose_or_program(text, pose, bool(hints.radians))
    if found is pose and (steps := _program(text, hints)).chain:
        return steps
    return _from_printed(found) if isinstance(found, printed.Reading) else _from_program(found)


def _holds_steps(text: str) -> bool:
    """The search only saves loading the reader of code for text that is plainly numbers."""
    if not re.search(_STEP_WORDS, text):
        return False
    from rotascope.exchange.source import is_chain_text

    return is_chain_text(text)


def _printed(text: str, hints: Hints) -> printed.Reading:
    return printed.read_rotation(
        text,
        read_as=hints.read_as,
        convention=hints.convention,
        order=hints.order,
        extrinsic=hints.extrinsic,
        radians=hints.radians,
    )


def _program(text: str, hints: Hints) -> Reading:
    from rotascope.exchange.source import read_chain

    return _from_program(read_chain(text, radians=bool(hints.radians)))


def _printed_camera(text: str, hints: Hints, want: Want) -> Reading | None:
    if want != "lens" and not re.search(MAY_NAME_LENS, text):
        return None
    if not (matrices := camera_matrices(text, hints.read_as, is_lens=want == "lens")):
        return None
    from rotascope.exchange.programs import camera_program

    return _from_program(camera_program(matrices, hints.zero_to_one))


def _with_scale(reading: Reading) -> Reading:
    """Returns a pose that left out a scale as steps, which have a place for it."""
    scales = [note for note in reading.notes if isinstance(note, ScaleLeftOut)]
    if len(scales) != 1 or not reading.chain:
        return reading
    from rotascope.exchange.programs import scaled_program

    program = scaled_program(reading.chain, scales[0].factors, reading.how)
    notes = tuple(note for note in reading.notes if note not in scales)
    return replace(reading, notes=notes, rotation=None, translation=None, program=program)


def _as_lens(reading: Reading) -> Reading:
    program = reading.program
    if program is None or program.lens is None:
        raise InputError(_NO_LENS)
    notes = reading.notes
    if program.look_at or (program.chain and program.chain.steps):
        notes += ("Took only the lens from the text.",)
    return replace(reading, notes=notes, program=program._replace(chain=None, look_at=None))


def _from_printed(pose: printed.Reading) -> Reading:
    frame = pose.frame or pose.convention
    return Reading(
        Routine(pose.how), pose.notes, pose.rotation, pose.translation, convention=pose.convention, frame=frame
    )


def _from_program(program: "Program") -> Reading:
    return Reading(Routine(program.how), program.notes, program=program)


def _alternatives(poses: Sequence[printed.Reading]) -> tuple[Alternative, ...]:
    return tuple(Alternative(pose.label, pose.selectors, _from_printed(pose)) for pose in poses)


def _as_pose(reading: Reading) -> Reading:
    """The rigid part of the product of a program's steps."""
    program = reading.program
    if program is None:
        return reading
    if program.chain is None:
        raise InputError("The text sets up a camera, and gives the model no pose. Give the model's calls.")
    if not program.chain.distortion.has_rotation:
        raise InputError("The chain mirrors, shears or flattens, so it gives no pose. Give a rigid one.")
    notes = list(reading.notes)
    if program.look_at or program.lens:
        notes.append("Left out the camera.")
    if program.chain.distortion.scales:
        notes.append("Left out the scale of the chain.")
    posed = Scene(chain=program.chain)
    return replace(reading, notes=tuple(notes), rotation=posed.rotation, translation=posed.translation, program=None)


def _without_pose(refusal: NoPose, want: Want) -> Answer:
    """A matrix that is no pose may hold one in its other layout, and may be a step as it stands."""
    other_layouts = _alternatives(refusal.readings)
    if want == "pose" or not refusal.matrices:
        return Refusal(refusal.message, alternatives=other_layouts)
    from rotascope.exchange.programs import matrix_program

    steps = tuple(
        Alternative(label, (), _from_program(matrix_program(matrix, label))) for label, matrix in refusal.matrices
    )
    if want == "steps" and len(steps) == 1 and not other_layouts:
        return steps[0].reading
    return Refusal(refusal.message, alternatives=other_layouts + steps)
