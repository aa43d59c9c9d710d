"""Runs a text from its start, and then the functions that its framework would call for the first frame."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from rotascope.exchange.source.program import LineError, at_line, quoted
from rotascope.exchange.source.running.branches import Broke, Continued
from rotascope.exchange.source.running.calls import Library
from rotascope.exchange.source.running.functions import Returned
from rotascope.exchange.source.running.scopes import OwnFunction
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.statements import Interpreter
from rotascope.exchange.source.running.strangers import Exited
from rotascope.exchange.source.running.things import Grid
from rotascope.exchange.source.syntax.tree import Code

_LIFE_CYCLE = (
    ("", r"__init__|constructor|awake"),
    ("", r"(?:my)?(?:init|setup)\w*|start|onSurfaceCreated"),
    ("load", r"onLoad"),
    ("size", r"(?:my|on_?)?(?:reshape|resize(?:gl)?|changeSize)|onSurfaceChanged"),
    ("", r"fixedUpdate|update|animate|tick"),
    ("", r"lateUpdate"),
    ("frame", r"(?:my|on_?)?(?:display|render|draw|paint)(?:gl|_?scene|frame)?"),
)
"""In the order that frameworks call them: the kind of callback, or else the names that such a function has."""
_EVENT = re.compile(r"(?i:.*(?:key|mouse|click|idle|timer|motion|callback|handle|special).*)|[oO]n[A-Z_].*")
_CAMERA_WORD = re.compile(r"(?i)perspective|ortho|frustum|look_?at")


def run(code: Code, libraries: Sequence[Library], chosen: Mapping[str, float]) -> State:
    state = State(code, chosen)
    interpreter = Interpreter(state, code, libraries)
    try:
        with np.errstate(all="ignore"), suppress(Exited):
            with suppress(Returned):
                interpreter.run_block(code.statements)
            with at_line(state.line):
                _run_functions(interpreter)
    except (Broke, Continued):
        raise LineError(state.line, "This leaves a loop that isn't in the text. Paste the whole loop.") from None
    except RecursionError:
        raise LineError(state.line, "The code is nested too deeply. Split it into several statements.") from None
    state.library, state.loose_position = interpreter.tables.main_library, interpreter.loose_position()
    return state


def _run_functions(interpreter: Interpreter) -> None:
    state = interpreter.state
    for function in _waiting(interpreter):
        if function.routine.name.lower() == "main":
            _enter(interpreter, function)
    uncalled = _uncalled(interpreter)
    for moment, names in _LIFE_CYCLE:
        registered = [function for when, function in state.callbacks if when == moment]
        for function in registered or [each for each in uncalled if re.fullmatch(names, each.routine.name, re.I)]:
            if function.routine not in interpreter.has_run:
                _enter(interpreter, function)
    others = [each for each in _uncalled(interpreter) if interpreter.poses_anything(each.routine)]
    if not _has_model(state):
        _run_the_only_one(interpreter, [each for each in others if not _EVENT.fullmatch(each.routine.name)] or others)
    for function in dict.fromkeys([*_waiting(interpreter), *(function for _, function in state.callbacks)]):
        routine = function.routine
        if routine not in interpreter.has_run and interpreter.poses_anything(routine):
            name = quoted(routine.name) if routine.name else "this function"
            state.notes.append(f"Line {routine.lineno}: Left out {name}, which the first frame doesn't call.")


def _waiting(interpreter: Interpreter) -> list[OwnFunction]:
    return [function for function in interpreter.defined if function.routine not in interpreter.has_run]


def _uncalled(interpreter: Interpreter) -> list[OwnFunction]:
    """Those that haven't run, that no other names, and that aren't callbacks."""
    callbacks = {function.routine for _, function in interpreter.state.callbacks}
    named = {word for each in interpreter.defined for word in interpreter.words_of(each.routine) - {each.routine.name}}
    return [each for each in _waiting(interpreter) if each.routine.name not in named and each.routine not in callbacks]


def _has_model(state: State) -> bool:
    grids = [each.thing for each in state.poses.named.values() if isinstance(each.thing, Grid)]
    factors = [*state.recorder.steps, *(factor for grid in grids for factor in grid.known_factors)]
    is_posed = any(node.is_model and node in state.poses.changes for node in state.nodes)
    return is_posed or any(factor.numbers and factor.role == "model" for factor in factors)


def _run_the_only_one(interpreter: Interpreter, functions: list[OwnFunction]) -> None:
    """Nothing says in which order they would run, but a camera comes before a model."""
    cameras = [each for each in functions if any(map(_CAMERA_WORD.search, interpreter.words_of(each.routine)))]
    models = [each for each in functions if each not in cameras]
    if len(models) > 1:
        first, second = (quoted(each.routine.name) for each in models[:2])
        cause = f"Both {first} and {second} make a transform, and nothing calls them. Add the calls, or paste one."
        raise LineError(models[1].routine.lineno, cause)
    for function in cameras + models:
        if _has_model(interpreter.state):
            return
        _enter(interpreter, function)


def _enter(interpreter: Interpreter, function: OwnFunction) -> None:
    routine = function.routine
    interpreter.state.line = routine.lineno
    for own in interpreter.classes:
        if function.instance is None and own.members.get(routine.name) is function:
            own.only_instance = own.only_instance or interpreter.instance_of(own)
            function = replace(function, instance=own.only_instance)
    result = interpreter.run_function(function, [], {})
    interpreter.variables.under_name(routine, routine.name, result if isinstance(result, Grid) else None, False)
