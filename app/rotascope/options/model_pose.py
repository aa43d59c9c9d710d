"""Gives the model its pose from what isn't plain numbers: `paste`, `chain`, or a text file as the source."""

import os
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rotascope import files
from rotascope.core.arrays import Array
from rotascope.decoding import TEXT_LIMIT, decode
from rotascope.errors import InputError, located
from rotascope.exchange.applying import applied
from rotascope.exchange.read import Reading, Want, read, require_values, settled
from rotascope.exchange.source import Program, step_text
from rotascope.messages import Message, Option, Routine
from rotascope.options.matrices import GivenChain
from rotascope.options.poses import hints_of, matrix_reading
from rotascope.options.value import Options, Use
from rotascope.options.viewer import parts_given
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.scene import Scene


class Posed(NamedTuple):
    scene: Scene
    notes: list[str]
    view: str | None = None
    """The view that shows what the text held, if it was more than one pose."""
    frame: str | None = None
    """The axes of the tool that the text names."""
    settled: frozenset[str] = frozenset()
    """The names in `set` that the code has dealt with, and that are no values of its chain."""


def with_text_pose(scene: Scene, source_text: str | None, options: Options, use: Use) -> Posed:
    reading = _pasted(source_text, options) if options.chain is None else _as_steps(_chain(options.chain, options))
    if use != "window":
        require_values(reading)
    # Only a picture moves to the world of the text's tool.
    return _with_reading(scene, reading, options, follow_tool=use != "numbers" and not options.convention)


def _pasted(source_text: str | None, options: Options) -> Reading:
    given = source_text if options.paste is None else options.paste
    assert given is not None
    if isinstance(given, np.ndarray):
        return matrix_reading(given, options)
    if isinstance(given, Path):
        return _file(given, options, _wanted(options))
    is_from_file = options.paste is None and str(options.source) != "-"
    with located(str(options.source)) if is_from_file else nullcontext():
        return settled(read(given, hints_of(options), _wanted(options)))


def _as_steps(reading: Reading) -> Reading:
    """The option `chain` gives a chain, even for a printed pose."""
    program = reading.program or Program(reading.chain, None, None, reading.how)
    return replace(reading, rotation=None, translation=None, program=program)


def _wanted(options: Options) -> Want:
    if not options.view:
        return "either"
    from rotascope.views import view_of  # A `convert` of pasted text starts sooner without the views.

    return "steps" if view_of(Scene(view=options.view)).whole_chain else "either"


def _chain(given: GivenChain, options: Options) -> Reading:
    if isinstance(given, tuple):
        return _listed_steps(given, options)
    if isinstance(given, Path) or _names_a_file(given):
        return _file(Path(given), options, "steps")
    return _steps(given, options)


def _file(path: Path, options: Options, want: Want) -> Reading:
    text = decode(files.read_bytes(path, TEXT_LIMIT))
    with located(str(path)):
        return settled(read(text, hints_of(options), want))


def _names_a_file(text: str) -> bool:
    """It is also true of a missing file, so that the refusal says so."""
    return os.path.isfile(text) or (Path(text).suffix[1:].isalpha() and " " not in text and "(" not in text)


def _steps(text: str, options: Options) -> Reading:
    return settled(read(text, hints_of(options), "steps"))


def _listed_steps(listed: tuple[str | Array, ...], options: Options) -> Reading:
    if any(isinstance(step, str) for step in listed):
        # Typed steps refer to each other, as a pop does to its push, so the list must be read as one text.
        lines = [step if isinstance(step, str) else step_text(step_from_matrix(step)) for step in listed]
        return _steps("\n".join(lines), options)
    how = Routine("Read as a chain of matrices.")
    return Reading(how, program=Program(Chain(tuple(map(step_from_matrix, listed))), None, None, how))


def _with_reading(scene: Scene, reading: Reading, options: Options, *, follow_tool: bool) -> Posed:
    if reading.program and reading.program.chain and (places := options.those_given("pivot", "translate")):
        remedy = " doesn't apply. Add a move step to the chain."
        raise InputError(Message("A chain gives the whole pose, so ", Option(places[0]), remedy))
    keep_order = bool(options.those_given("order", "extrinsic", "convention"))
    done = applied(scene, reading, keep_order=keep_order, follow_tool=follow_tool, to_follow=parts_given(options))
    return Posed(*done, reading.frame, reading.settled)
