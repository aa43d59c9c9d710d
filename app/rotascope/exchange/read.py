"""The one way in for text. It gives a reading, a question or a refusal, and each caller words that for its users.

Code and typed steps go to `source`, whose refusal is final. All else goes to `printed`.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from rotascope.errors import InputError
from rotascope.exchange import printed, products, programs
from rotascope.exchange.answers import Alternative as Alternative
from rotascope.exchange.answers import Answer as Answer
from rotascope.exchange.answers import Hints as Hints
from rotascope.exchange.answers import Question as Question
from rotascope.exchange.answers import Reading as Reading
from rotascope.exchange.answers import Refusal as Refusal
from rotascope.exchange.answers import Want as Want
from rotascope.exchange.printed.cameras import MAY_NAME_LENS, camera_matrices
from rotascope.exchange.printed.filled import fills_one_record
from rotascope.exchange.printed.reader import read_printed
from rotascope.exchange.printed.reading import NoPose, ScaleLeftOut
from rotascope.exchange.printed.tools import WORLDS
from rotascope.exchange.source import LineError, Program
from rotascope.exchange.source.reader import is_chain_code, is_source, read_chain
from rotascope.messages import Message, Option, Routine
from rotascope.scene.chain import Chain
from rotascope.scene.value_edits import with_numbers

NO_HINTS = Hints()
_NO_LENS = "The text sets no lens. Give a 4×4 matrix, or a call such as gluPerspective."
_BEFORE_POP = Message("The pose is the matrix before glPopMatrix. ", Option("chain"), " gives every step.")
_VIEW_AS_POSE = Message("Took the view matrix as the pose. ", Option("chain"), " takes it as the camera.")
_ONE_STEP = r"\s*(?:quat +[-\d.]|matrix +\[)"
"""Elsewhere these two words only label printed numbers."""
_LIKE_A_STEP = r"\s*[^\W\d]\w* +[-\w.]|\D*\Z"
"""A word with an argument after it, or a text without any number."""


def read(text: str, hints: Hints = NO_HINTS, want: Want = "either") -> Answer:
    """Never raises for a fault in the text, and never runs it."""
    try:
        return code_reading(text, hints, want) if is_code(text) else _numbers_reading(text, hints, want)
    except printed.AmbiguousText as ambiguous:
        return Question(_alternatives(ambiguous.readings))
    except NoPose as refusal:
        return _without_pose(refusal, want)
    except LineError as refusal:
        return Refusal(refusal.cause, refusal.line, refusal.step)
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


def is_code(text: str) -> bool:
    """Whether the text goes to the reader of code and typed steps."""
    return not fills_one_record(text) and is_source(text)


def code_reading(text: str, hints: Hints, want: Want) -> Reading:
    """What `read` gives for code or typed steps, but it raises a refusal."""
    program = read_chain(text, bool(hints.radians), hints.values)
    if want == "either" and is_chain_code(text):
        want = "steps"
    if want == "pose" and program.chain and hints.values:
        given = {name: value for name, value in hints.values.items() if name in program.chain.numbers}
        program = program._replace(chain=with_numbers(program.chain, given))
    reading = _from_program(program)
    if hints.read_as:
        unused = Message(Option("read_as", hints.read_as), " is for printed numbers, and doesn't apply to code.")
        reading = _noted(reading, unused)
    return _as_wanted(reading, program, want)


def _numbers_reading(text: str, hints: Hints, want: Want) -> Reading:
    may_be_lens = want == "lens" or re.search(MAY_NAME_LENS, text)
    if may_be_lens and (matrices := camera_matrices(text, hints.read_as, is_lens=want == "lens")):
        program = programs.camera_program(matrices, hints.zero_to_one)
        return _as_wanted(_from_program(program), program, want)
    if want == "lens":
        raise InputError(_NO_LENS)
    if want == "steps" and not hints.read_as and re.match(_ONE_STEP, text):
        return code_reading(text, hints, want)
    try:
        reading = _from_printed(read_printed(text, hints))
    except NoPose:
        raise
    except InputError:
        # Where steps are expected, a misspelt step is likelier than numbers with an unknown label.
        if want == "steps" and re.match(_LIKE_A_STEP, text):
            return code_reading(text, hints, want)
        raise
    return _with_scale(reading) if want == "steps" else reading


def _as_wanted(reading: Reading, program: Program, want: Want) -> Reading:
    if want == "lens":
        return _as_lens(reading, program)
    chain, notes = _posing_chain(program)
    if want == "pose":
        return _as_pose(_noted(reading, *notes), program, chain)
    # Typed steps stay steps, however few they are.
    may_be_pose = want == "either" and program.tool and (program.view_steps or not reading.has_camera)
    if may_be_pose and chain and products.is_one_pose(chain):
        return _as_pose(_noted(reading, *notes), program, chain)
    return reading


def _posing_chain(program: Program) -> tuple[Chain | None, list[str]]:
    """The steps whose product is the text's pose, and notes on what they leave out."""
    if program.view_steps is not None:
        return program.view_steps, [_VIEW_AS_POSE]
    if program.chain is None or not program.has_model:
        return None, []
    chain = products.as_drawn(program.chain) if program.tool else program.chain
    notes: list[str] = [_BEFORE_POP] if products.leaves_out_pop(program.chain, chain) else []
    if program.look_at or program.lens:
        notes.append("Left out the camera.")
    return chain, notes


def _as_pose(reading: Reading, program: Program, chain: Chain | None) -> Reading:
    if chain is None:
        raise InputError("The text sets up a camera, and gives the model no pose. Give the model's calls.")
    if not chain.distortion.has_rotation:
        cause = "The chain mirrors, shears or flattens, so it gives no pose. Give a rigid one."
        raise printed.NotRigid(cause, [("The chain's product", chain.product)])
    if chain.distortion.scales:
        factors = ", ".join(f"{factor:.4g}" for factor in chain.distortion.scale)
        reading = _noted(reading, f"Left out the scale of {factors}.")
    rotation, translation = products.pose_of_chain(chain, extrinsic=program.extrinsic)
    return replace(reading, rotation=rotation, translation=None if program.only_turns else translation, program=None)


def _as_lens(reading: Reading, program: Program) -> Reading:
    if program.lens is None:
        raise InputError(_NO_LENS)
    if program.look_at or (program.chain and program.chain.steps):
        reading = _noted(reading, "Took only the lens from the text.")
    return replace(reading, program=program._replace(chain=None, look_at=None))


def _with_scale(reading: Reading) -> Reading:
    """Returns a pose that left out a scale as steps, which have a place for it."""
    scales = [note for note in reading.notes if isinstance(note, ScaleLeftOut)]
    if len(scales) != 1 or not reading.chain:
        return reading
    program = programs.scaled_program(reading.chain, scales[0].factors, reading.how)
    notes = tuple(note for note in reading.notes if note not in scales)
    return replace(reading, notes=notes, rotation=None, translation=None, program=program)


def _without_pose(refusal: NoPose, want: Want) -> Answer:
    """A matrix that is no pose may hold one in its other layout, and may be a step as it stands."""
    other_layouts = _alternatives(refusal.readings)
    if want == "pose":
        return Refusal(refusal.message, alternatives=other_layouts)
    steps = []
    for label, matrix in refusal.matrices:
        # A matrix beyond a chain's limits is no step either.
        with suppress(InputError):
            steps.append(Alternative(label, (), _from_program(programs.matrix_program(matrix, label))))
    if want == "steps" and len(steps) == 1 and not other_layouts:
        return steps[0].reading
    return Refusal(refusal.message, alternatives=(*other_layouts, *steps))


def _from_printed(pose: printed.Reading) -> Reading:
    how, frame = Routine(pose.how), pose.frame or pose.convention
    return Reading(how, pose.notes, pose.rotation, pose.translation, convention=pose.convention, frame=frame)


def _from_program(program: Program) -> Reading:
    how = Routine(program.how)
    convention, frame = WORLDS.get(program.tool, (program.convention, program.convention))
    return Reading(
        how,
        program.notes,
        program=program,
        convention=convention,
        frame=frame,
        unset=program.unset,
        settled=program.settled,
    )


def _alternatives(poses: Sequence[printed.Reading]) -> tuple[Alternative, ...]:
    return tuple(Alternative(pose.label, pose.selectors, _from_printed(pose)) for pose in poses)


def _noted(reading: Reading, *notes: str) -> Reading:
    return replace(reading, notes=(*reading.notes, *notes))
