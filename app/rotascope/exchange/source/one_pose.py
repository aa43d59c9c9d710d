"""Decides whether pasted code means one pose, though it has calls that only a chain has a place for."""

import re

import numpy as np

from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.exchange.printed import Reading
from rotascope.exchange.source.effects import effect_of
from rotascope.exchange.source.program import Program, UnknownCall, quoted
from rotascope.exchange.source.reader import has_camera_call, is_chain_code, read_chain
from rotascope.scene.chain import Chain
from rotascope.scene.scene import Scene

_BEFORE_POP = "The pose is the matrix before glPopMatrix. --chain gives every step."


def pose_or_program(text: str, reading: Reading, radians: bool) -> Reading | Program:
    """The pose reader's `reading` if the text's steps bear it out, and otherwise the steps."""
    try:
        program = read_chain(text, radians)
    except UnknownCall:
        if pose := _before_unknown_calls(text, reading):
            return pose
        raise
    return _borne_out(text, reading, program) or program


def _borne_out(text: str, reading: Reading, program: Program) -> Reading | None:
    """The reading may leave out a scale, which its notes then tell of."""
    if program.lens or is_chain_code(text) or has_camera_call(text):
        return None
    if program.chain is None:
        # The text builds one matrix, and only its name, `view`, made it a camera.
        return reading
    if program.look_at or program.chain.values or program.chain.frames:
        return None
    if _gives(program.chain, reading):
        return reading
    steps = list(program.chain.steps)
    while steps and steps[-1].kind in ("pop", "draw"):
        steps.pop()
    if all(step.kind != "draw" for step in steps) and _gives(Chain(tuple(steps)), reading):
        return reading._replace(notes=(*reading.notes, _BEFORE_POP))
    return None


def _gives(chain: Chain, reading: Reading) -> bool:
    pose = placed(reading.rotation.matrix, reading.translation or 0.0)
    return np.allclose(Scene(chain=chain).transform, pose, atol=1e-6)


def _before_unknown_calls(text: str, reading: Reading) -> Reading | None:
    """A call such as `teapot()` after the last of OpenGL's matrix calls is what they were made for."""
    end = max((call.end() for call in re.finditer(r"\bgl(?:Rotate|Translate|Scale)[fd]?\b", text)), default=len(text))
    names: list[str] = []

    def as_draw(call: re.Match[str]) -> str:
        if call[0] in ("if", "for", "while", "switch") or effect_of(call[0]) != "unknown":
            return call[0]
        names.append(quoted(call[0]))
        return "drawModel"

    drawn = text[:end] + re.sub(r"(?<![\w.])[A-Za-z_][\w.]{0,80}(?= ?\()", as_draw, text[end:])
    try:
        pose = _borne_out(drawn, reading, read_chain(drawn))
    except InputError:
        return None
    note = f"Took {', '.join(list(dict.fromkeys(names))[:4])} to draw the model and leave the matrix as it is."
    return pose and pose._replace(notes=(*pose.notes, note))
