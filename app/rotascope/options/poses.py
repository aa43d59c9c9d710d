"""Reads a pose that is given in one argument: as text, as a file or as an array."""

import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.matrix import angle_between, repair
from rotascope.errors import InputError, located
from rotascope.exchange.read import Answer, Hints, Reading, read, require_values, settled
from rotascope.messages import Message, Option, Routine, prefixed
from rotascope.options.given import number
from rotascope.options.matrices import GivenPose
from rotascope.options.value import Options
from rotascope.scene.relation import Pose
from rotascope.scene.relation_edits import pose_of
from rotascope.scene.relation_inputs import as_result
from rotascope.scene.rotation import Rotation, vector
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens
from rotascope.storage.sources import FIGURE_LIMIT, Opened, open_bytes, open_path

_FILE_NAME = re.compile(r"[^\n,;=()\[\]{}]*\.[A-Za-z]{2}[A-Za-z0-9]{0,3}")
_POSE_BEFORE_NAME = r"\s*(?:[-+.\deE]+\s+){7}"
"""COLMAP ends each pose with its picture's name."""
_LONGEST_PATH = 4096


class ReadPose(NamedTuple):
    pose: Pose
    notes: tuple[str, ...]
    """How it was read. Each starts with the argument's name."""
    frame: str | None
    """The axes of the tool that the text names, or of the scene's convention."""


def hints_of(options: Options) -> Hints:
    values = {name: number(value) for name, value in (options.set or {}).items()}
    return Hints(
        options.read_as,
        options.convention,
        options.order,
        options.extrinsic,
        options.radians,
        bool(options.zero_to_one),
        values,
    )


def open_source(source: Path) -> Opened | str:
    """Returns the file's scene, or else its text. The name "-" is standard input."""
    if str(source) == "-":
        return open_bytes(sys.stdin.buffer.read(FIGURE_LIMIT // 8), "Standard input", Path.cwd())
    return open_path(source)


def matrix_reading(matrix: Array, options: Options) -> Reading:
    """A scale is removed with a note, and a mirror or a shear is refused."""
    if options.read_as == "columns":
        raise InputError(Message(Option("read_as", "columns"), " is for text. Transpose an array with .T instead."))
    try:
        repaired = repair(matrix)
    except InputError as error:
        if len(matrix) == 4 and not np.array_equal(matrix[3], (0, 0, 0, 1)):
            raise
        as_step = Option("chain", blanks=("MATRIX",))
        raise InputError(Message(error.message, " To draw it as it is, use ", as_step, ".")) from None
    how = Routine(f"Read as a {matrix.shape[0]}×{matrix.shape[1]} matrix that acts on column vectors.")
    translation = None if repaired.translation is None else vector(repaired.translation)
    return Reading(how, repaired.notes, Rotation().with_matrix(repaired.matrix), translation)


def read_pose(given: GivenPose, options: Options, name: str | Option) -> ReadPose:
    """Reads text as the option `paste` does, or a file as `source` does. `name` starts each note and message."""
    with located(name):
        content = given if isinstance(given, np.ndarray) else opened_pose(given)
    return pose_in(content, options, name)


def pose_in(content: Opened | str | Array, options: Options, name: str | Option) -> ReadPose:
    with located(name):
        if isinstance(content, Opened):
            pose, notes, frame = _from_scene(content)
        elif isinstance(content, str):
            pose, notes, frame = _from_text(content, options)
        else:
            pose, notes, frame = _from_reading(matrix_reading(content, options))
    return ReadPose(pose, tuple(prefixed(name, note) for note in notes), frame)


def read_lens(given: GivenPose, options: Options) -> tuple[Lens, list[str]]:
    """Reads a projection from text, a file or an array. Also returns the notes on how it was read."""
    content = given if isinstance(given, np.ndarray) else opened_pose(given)
    if isinstance(content, Opened):
        if content.scene.viewer is None:
            raise InputError("That scene has no camera, and so no lens. Give a 4×4 matrix.")
        return content.scene.viewer.lens, list(content.notes)
    if not isinstance(content, str):
        return Lens.from_matrix(content, bool(options.zero_to_one)), []
    reading = settled(read(content, hints_of(options), "lens"))
    assert reading.program and reading.program.lens
    return reading.program.lens, [reading.how, *reading.notes]


def opened_pose(given: str | Path) -> Opened | str:
    if isinstance(given, Path) or _names_a_file(given):
        return open_source(Path(given))
    return open_bytes(given.encode(errors="replace"), "The text", Path.cwd())


def _names_a_file(text: str) -> bool:
    """It is also true of a missing file, whose name might otherwise be read for its digits."""
    if not text.strip() or "\0" in text or len(text) >= _LONGEST_PATH:
        return False
    if text == "-" or os.path.isfile(text):
        return True
    return bool(_FILE_NAME.fullmatch(text)) and not re.match(_POSE_BEFORE_NAME, text)


def with_shown_result(scene: Scene) -> Scene:
    """The result of a relation that the scene's view shows without applying it. In another view it doesn't count."""
    if scene.relation is None or scene.relation.applied:
        return scene
    from rotascope.views import view_of  # Few scenes need the views, which are slow to load.

    return as_result(scene) if view_of(scene).poses(scene) else scene.edited(relation=None)


def _from_scene(opened: Opened) -> ReadPose:
    scene, notes = with_shown_result(opened.scene), opened.notes
    if scene.chain is not None and not scene.chain.distortion.has_rotation:
        raise InputError("The chain mirrors, shears or flattens, so it gives no pose. Give a rigid one.")
    if scene.chain is not None and scene.chain.distortion.scales:
        notes += ("Left out the scale of the chain.",)
    return ReadPose(pose_of(scene), notes, scene.convention)


def _from_reading(reading: Reading, *more_notes: str) -> ReadPose:
    require_values(reading)
    return ReadPose(reading.pose, (reading.how, *reading.notes, *more_notes), reading.frame)


def _from_text(text: str, options: Options) -> ReadPose:
    answer = read(text, hints_of(options), "pose")
    if options.read_as is None:
        return _from_reading(settled(answer))
    # One `read_as` serves every pose of a command, though it may have been meant for only one of them.
    plain, read_as = read(text, hints_of(options._replace(read_as=None)), "pose"), Option("read_as", options.read_as)
    if isinstance(plain, Reading) and not isinstance(answer, Reading):
        return _from_reading(plain, Message(read_as, " doesn't fit this text, which is clear without it."))
    if isinstance(plain, Reading) and _differs(answer, plain):
        note = Message(read_as, " overrides what the text suggests. Without it: ", plain.how)
        return _from_reading(settled(answer), note)
    return _from_reading(settled(answer))


def _differs(answer: Answer, reading: Reading) -> bool:
    return bool(angle_between(settled(answer).pose.rotation.matrix, reading.pose.rotation.matrix) > 1e-9)
