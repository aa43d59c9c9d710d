"""Picks the chain and the camera out of a text that has been followed to its end."""

from dataclasses import replace

from rotascope.exchange.source.expressions import LENS_NAME, VIEW_NAME, in_role
from rotascope.exchange.source.products import Product
from rotascope.exchange.source.program import LineError, LookAt, Program, at_line, chain_from, counted, quoted
from rotascope.exchange.source.recorder import Recorder
from rotascope.exchange.source.state import State

_AT_THE_ORIGIN = LookAt((0.0, 0.0, 0.0), (0.0, 0.0, -1.0), (0.0, 1.0, 0.0))
_MOST_NOTES = 6


def program_from(state: State) -> Program:
    _finish_variables(state)
    recorder = _chosen(state)
    if state.look_at and state.uses_gl and recorder.sets_view and not state.view_in_projection:
        ends_unviewed = not recorder.draws and not recorder.current.look_at and recorder.current.steps
        if line := recorder.unviewed or (recorder.current.steps[0].mark if ends_unviewed else None):
            cause = "The camera isn't in the matrix here: the look-at comes later, or was cleared."
            raise LineError(line, f"{cause} Put it straight after glLoadIdentity.")
    has_camera = state.look_at or state.lens
    if not (recorder.steps or has_camera or state.uses_gl or state.results):
        raise LineError(1, "The text has no transforms in it. Paste steps, or OpenGL, glm or CSS code.")
    if state.lens and not state.look_at and recorder.steps:
        state.look_at = _AT_THE_ORIGIN
        state.notes.append("The text has no look-at, so the camera is OpenGL's own: at the origin, looking down −Z.")
    chain = chain_from(recorder.steps) if recorder.steps or _sets_model(state) or not has_camera else None
    parts = [counted(chain.steps)] if chain else []
    parts += ["a camera"] * bool(state.look_at) + ["a lens"] * bool(state.lens)
    listed = " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))
    language = "OpenGL calls" if state.uses_gl else f"{state.library} code".strip()
    notes = list(dict.fromkeys(state.notes))
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES - 1 :] = [f"There are {len(notes) - _MOST_NOTES + 1} more notes like these."]
    return Program(chain, state.look_at, state.lens, f"Read as {language}: {listed}.", tuple(notes))


def _result(state: State, name: str) -> Product:
    line = state.results[name].line
    with at_line(line):
        result: Product = in_role(name, state.variables.get(name, Product()), line)
        return result


def _finish_variables(state: State) -> None:
    """Takes the camera from the variables, and ends the chain on the one that is the model matrix."""
    models = {}
    for name, statement in state.results.items():
        with at_line(statement.line):
            state.take_camera(matrix := _result(state, name))
        if matrix.steps or not (matrix.has_camera or VIEW_NAME.fullmatch(name) or LENS_NAME.fullmatch(name)):
            models[name] = matrix
    built = [name for name, matrix in models.items() if matrix.steps]
    if state.uses_gl:
        state.notes += [f"Left out {quoted(name)}, which is never given to OpenGL." for name in built]
    elif models:
        name = built[-1] if built else list(models)[-1]
        statement = state.results[name]
        recorder = state.recorders[statement.function]
        if not recorder.draws and len({models[each].steps for each in built}) > 1:
            cause = f"The text builds separate matrices, {quoted(built[-2])} and {quoted(name)}."
            raise LineError(statement.line, f"{cause} Multiply them into one, or paste only one.")
        with at_line(statement.line):
            recorder.become(replace(models[name], look_at=None, lens=None), statement.line)


def _chosen(state: State) -> Recorder:
    """The one function that moves the model, or else the last that has any steps."""
    moving = [name for name, recorder in state.recorders.items() if recorder.first_factor]
    if len(moving) > 1:
        first, second = (quoted(name) if name else "the code outside any function" for name in moving[:2])
        cause = f"Both {first} and {second} change the model's matrix. Paste their lines in the order that they run."
        raise LineError(state.recorders[moving[1]].first_factor or 1, cause)
    if moving and moving[0] in state.own_calls:
        raise state.own_calls[moving[0]]
    others = [recorder for recorder in state.recorders.values() if recorder.steps]
    return state.recorders[moving[0]] if moving else others[-1] if others else Recorder()


def _sets_model(state: State) -> bool:
    return any(state.variables.get(name) == Product() and "model" in name.lower() for name in state.results)
