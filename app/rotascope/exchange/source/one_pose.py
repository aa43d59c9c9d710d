"""Decides whether pasted code means one pose, though it has calls that only a chain has a place for."""

import numpy as np

from rotascope.core.transform import placed
from rotascope.exchange.printed import Reading
from rotascope.exchange.source.program import Program
from rotascope.exchange.source.reader import is_chain_code, read_chain
from rotascope.scene.chain import Chain
from rotascope.scene.scene import Scene

_BEFORE_POP = "The pose is the matrix before glPopMatrix. --chain gives every step."


def pose_or_program(text: str, reading: Reading, radians: bool) -> Reading | Program:
    """The pose reader's `reading` if the text's steps bear it out, and otherwise the steps."""
    program = read_chain(text, radians)
    pose = _borne_out(text, reading, program)
    return pose._replace(notes=(*pose.notes, *program.notes)) if pose and program.notes else pose or program


def _borne_out(text: str, reading: Reading, program: Program) -> Reading | None:
    """The reading may leave out a scale, which its notes then tell of."""
    if program.lens or is_chain_code(text) or (program.look_at and not program.view_steps):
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
