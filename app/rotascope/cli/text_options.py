"""The ways of giving a pose as text: --paste, a text file as SOURCE, and --chain."""

import os
import re
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rotascope import files
from rotascope.decoding import TEXT_LIMIT, decode
from rotascope.errors import InputError, located
from rotascope.exchange.applying import with_program, with_reading
from rotascope.scene.scene import Scene

if TYPE_CHECKING:
    from rotascope.exchange.printed import Reading
    from rotascope.exchange.source import Program

_STEP_WORDS = r"(?i)rotate|translate|scale|skew|move|push|pop|draw|invert|matrix|look|persp|frustum|ortho|chain|camera"


class FromText(NamedTuple):
    scene: Scene
    notes: list[str]
    view: str | None = None
    """The view that shows what the text held, if it was more than one pose."""
    frame: str | None = None
    """The axes of the tool that the text names."""


def with_pasted_text(scene: Scene, text: str, options: Namespace, *, posed: bool) -> FromText:
    """Only a picture moves to the world of the text's tool."""
    from rotascope.exchange.printed import NotRigid, Reading

    shows_steps = _shows_chains(options.view) if options.view else options.command == "window"
    if shows_steps and not options.read_as and _holds_steps(text):
        return with_chain_text(scene, text, options)
    try:
        reading = read_text(text, options, options.read_as)
    except NotRigid as error:
        raise InputError(f"{error} To see it as it is, give it as a step: --chain 'matrix [[…], […], […]]'.") from None
    if not isinstance(reading, Reading):
        return _with_steps(scene, reading, options)
    asked = any(choice is not None for choice in (options.order, options.extrinsic, options.convention))
    scene, notes = with_reading(scene, reading, keep_order=asked, follow_tool=posed and not options.convention)
    return FromText(scene, notes, frame=reading.frame or reading.convention)


def _shows_chains(view: str) -> bool:
    from rotascope.views import view_of

    return view_of(Scene(view=view)).whole_chain


def read_text(text: str, options: Namespace, read_as: str | None) -> "Reading | Program":
    """One pose if the text is one, and otherwise its steps. Every option that takes a pose reads it this way."""
    from rotascope.exchange.printed import read_rotation

    # Only Python's degrees=True says that angles are degrees. The commands leave an unstated unit open.
    radians = options.radians or (False if getattr(options, "degrees", False) else None)
    holds_steps = not read_as and _holds_steps(text)
    try:
        reading = read_rotation(
            text,
            read_as=read_as,
            convention=options.convention,
            order=options.order,
            extrinsic=options.extrinsic,
            radians=radians,
        )
    except InputError:
        if not holds_steps:
            raise
        from rotascope.exchange.source import read_chain

        return read_chain(text, radians=options.radians)
    if not holds_steps:
        return reading
    from rotascope.exchange.source.one_pose import pose_or_program

    return pose_or_program(text, reading, options.radians)


def with_chain_argument(scene: Scene, options: Namespace) -> FromText:
    text = options.chain
    if not (os.path.isfile(text) or (Path(text).suffix[1:].isalpha() and " " not in text and "(" not in text)):
        return with_chain_text(scene, text, options)
    content = decode(files.read_bytes(Path(text), TEXT_LIMIT, "chain"))
    with located(text):
        return with_chain_text(scene, content, options)


def with_chain_text(scene: Scene, text: str, options: Namespace) -> FromText:
    from rotascope.exchange.source import read_chain

    return _with_steps(scene, read_chain(text, radians=options.radians), options)


def _with_steps(scene: Scene, program: "Program", options: Namespace) -> FromText:
    if program.chain is not None and (options.pivot or options.translate):
        option = "--pivot" if options.pivot else "--translate"
        raise InputError(f"A chain gives the whole pose, so {option} doesn't apply. Add a move step to the chain.")
    scene, view = with_program(scene, program)
    return FromText(scene, [*filter(None, [program.how]), *program.notes], view)


def _holds_steps(text: str) -> bool:
    """The search only saves loading the reader of chains for text that is plainly numbers."""
    if not re.search(_STEP_WORDS, text):
        return False
    from rotascope.exchange.source import is_chain_text

    return is_chain_text(text)
