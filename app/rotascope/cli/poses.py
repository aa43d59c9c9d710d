"""A pose that is given in one argument, as text or as a file."""

import os
import re
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rotascope.cli.scene_options import open_source
from rotascope.cli.text_options import read_text
from rotascope.core.matrix import angle_between
from rotascope.errors import InputError, located
from rotascope.exchange.printed import Reading
from rotascope.scene.relation import Pose
from rotascope.scene.relation_edits import pose_of
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.storage.sources import Opened, open_bytes

if TYPE_CHECKING:
    from rotascope.exchange.source import Program

_FILE_NAME = re.compile(r"[^\n,;=()\[\]{}]*\.[A-Za-z]{2}[A-Za-z0-9]{0,3}")


class GivenPose(NamedTuple):
    pose: Pose
    notes: tuple[str, ...]
    """How it was read. Each starts with the argument's name."""
    frame: str | None
    """The axes of the tool that the text names, or of the scene's convention."""


def pose_from_argument(argument: str, options: Namespace, name: str) -> GivenPose:
    """Reads text as --paste does, or a file as SOURCE does, or standard input for "-".

    `name`, such as "--against", starts each note and message. The options that settle ambiguous text are read_as,
    convention, order, extrinsic and radians.
    """
    with located(name):
        opened = _opened(argument)
        if isinstance(opened, str):
            pose, notes, frame = _from_text(opened, options)
        else:
            pose, notes, frame = _from_scene(opened.scene, opened.notes, opened.scene.convention)
    return GivenPose(pose, tuple(f"{name}: {note}" for note in notes), frame)


def _opened(argument: str) -> Opened | str:
    path = Path(argument) if argument.strip() and "\0" not in argument else None
    # A missing file is reported as missing. Its name might otherwise be read for its digits.
    if path and (argument == "-" or os.path.isfile(path) or (len(argument) < 4096 and _FILE_NAME.fullmatch(argument))):
        return open_source(path)
    return open_bytes(argument.encode(errors="replace"), "The text", Path.cwd())


def _from_scene(scene: Scene, notes: tuple[str, ...], frame: str | None) -> GivenPose:
    if scene.chain is not None and not scene.chain.distortion.has_rotation:
        raise InputError("The chain mirrors, shears or flattens, so it gives no pose. Give a rigid one.")
    if scene.chain is not None and scene.chain.distortion.scales:
        notes += ("Left out the scale of the chain.",)
    return GivenPose(pose_of(scene), notes, frame)


def _from_program(program: "Program") -> GivenPose:
    if program.chain is None:
        raise InputError("The text sets up a camera, and gives the model no pose. Give the model's calls.")
    notes = (program.how, *program.notes, *["Left out the camera."] * bool(program.look_at or program.lens))
    return _from_scene(Scene().edited(chain=program.chain), notes, None)


def _from_text(text: str, options: Namespace) -> GivenPose:
    reading, notes = _attempt(text, options, options.read_as), []
    if options.read_as is not None:
        # One --read-as serves every pose of a command, though it may have been meant for only one of them.
        plain = _attempt(text, options, None)
        if isinstance(reading, InputError) and not isinstance(plain, InputError):
            reading, notes = plain, [f"--read-as {options.read_as} doesn't fit this text, which is clear without it."]
        elif isinstance(plain, Reading) and isinstance(reading, Reading) and _differ(plain, reading):
            notes = [f"--read-as {options.read_as} overrides what the text suggests. Without it: {plain.how}"]
    if isinstance(reading, InputError):
        raise reading
    if not isinstance(reading, Reading):
        return _from_program(reading)
    pose = Pose(reading.rotation, reading.translation or ORIGIN)
    return GivenPose(pose, (reading.how, *reading.notes, *notes), reading.frame or reading.convention)


def _differ(reading: Reading, other: Reading) -> bool:
    return bool(angle_between(reading.rotation.matrix, other.rotation.matrix) > 1e-9)


def _attempt(text: str, options: Namespace, read_as: str | None) -> "Reading | Program | InputError":
    try:
        return read_text(text, options, read_as)
    except InputError as refusal:
        return refusal
