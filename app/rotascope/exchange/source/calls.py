"""Follows a statement that assigns nothing: one of OpenGL's calls, a draw, a push or pop, or a bare expression."""

import math
import re

from rotascope.errors import InputError
from rotascope.exchange.source import functions, shapes
from rotascope.exchange.source.effects import effect_of
from rotascope.exchange.source.expressions import unknown_call
from rotascope.exchange.source.functions import Call, looked_up
from rotascope.exchange.source.products import Product
from rotascope.exchange.source.program import LineError, quoted
from rotascope.exchange.source.state import State
from rotascope.exchange.source.statements import Token

_RADIANS = re.compile(r"(?i)(?:M_)?pi(?:_[24])?|radians")


def carry_out(state: State, tokens: list[Token]) -> None:
    calls, arguments = shapes.calls_in(tokens), shapes.arguments_of(tokens)
    name = calls[0] if calls and arguments is not None else ""
    owner, _, last = name.rpartition(".")
    words = [token.text for token in tokens]
    if arguments is not None and effect_of(name) == "gl":
        _gl_call(state, last, arguments)
    elif owner and not state.uses_gl and _stack_call(state, last.lower(), arguments or []):
        return
    elif name and (effect_of(name) in ("draws", "may draw", "uploads") or last in state.effects):
        _drawing_call(state, name, arguments or [])
    elif _is_matrix_expression(state, tokens, calls):
        _matrix_expression(state, tokens, arguments or [])
    elif (calls and "=" not in words) or {"cout", "cerr", "++", "--"} & set(words) or "return" in state.statement.words:
        state.check_calls(tokens)
    elif "=" in words and not state.mentions_matrix(tokens):
        state.check_calls(tokens)
        state.forget(tokens[: words.index("=")])
    else:
        raise state.unreadable()


def _is_matrix_expression(state: State, tokens: list[Token], calls: list[str]) -> bool:
    if state.is_matrix(tokens[0].text) or (calls and looked_up(calls[0], functions.MATRIX_FUNCTIONS)):
        return "=" not in state.statement.words
    return False


def _matrix_expression(state: State, tokens: list[Token], arguments: list[list[Token]]) -> None:
    state.check_unconditional()
    value = state.evaluator.value_of(tokens)
    if not isinstance(value, Product):
        raise state.unreadable()
    for name in sorted(state.evaluator.changed):
        state.keep(name, state.variables[name])
    if state.evaluator.changed:
        return
    if arguments and state.mentions_matrix(arguments[0]) and "return" not in state.statement.words:
        raise InputError("The call gives a new matrix and changes nothing. Assign its result, as in `m = …`.")
    state.keep(f"the value at line {state.line}, column {tokens[0].column + 1}", value)


def _stack_call(state: State, method: str, arguments: list[list[Token]]) -> bool:
    if method in ("push", "push_back", "append") and len(arguments) == 1 and state.mentions_matrix(arguments[0]):
        state.check_unconditional()
        state.become(_matrix_in(state, arguments[0]))
        state.recorder.push(state.line)
    elif method in ("pop", "pop_back") and not arguments:
        state.check_unconditional()
        state.recorder.pop(state.line)
    else:
        return False
    return True


def _gl_call(state: State, name: str, arguments: list[list[Token]]) -> None:
    state.check_unconditional()
    recorder = state.recorder
    if name == "glMatrixMode":
        recorder.mode = arguments[0][-1].text if len(arguments) == 1 and arguments[0] else ""
        if recorder.mode not in ("GL_MODELVIEW", "GL_PROJECTION", "GL_TEXTURE", "GL_COLOR"):
            raise InputError("glMatrixMode needs GL_MODELVIEW, GL_PROJECTION or GL_TEXTURE, and not a variable.")
    elif recorder.mode in ("GL_TEXTURE", "GL_COLOR"):
        state.notes.append(f"Left out the calls under {recorder.mode}, which don't move the model.")
    elif name in functions.GL_FACTORS:
        factor = _gl_factor(state, name, arguments)
        if recorder.mode == "GL_PROJECTION":
            _project(state, factor, name)
        else:
            loads = name.startswith("glLoad")
            recorder.sets_view |= loads or bool(factor.look_at)
            state.become((Product() if loads else recorder.current).times(factor))
    elif recorder.mode == "GL_MODELVIEW":
        recorder.push(state.line) if name == "glPushMatrix" else recorder.pop(state.line)


def _gl_factor(state: State, name: str, arguments: list[list[Token]]) -> Product:
    values = []
    for argument in arguments:
        values.append(state.evaluator.value_of(_without_address(argument)))
        state.use_up(state.evaluator.used)
    if "Matrix" in name and not values:
        raise InputError(f"{name} needs 16 numbers, and has none.")
    call = Call(name, values, state.line, state.notes)
    if "Matrix" in name and not isinstance(values[0], Product):
        call.numbers(16)
    factor: Product = functions.GL_FACTORS[name](call)
    angle = call.numbers(4)[0] if name.startswith(("glRotate", "gluPerspective")) else 0
    if 0 < abs(angle) <= math.tau and any(_RADIANS.fullmatch(token.text) for token in arguments[0]):
        call.note(f"{name} takes degrees, so this angle is only {angle:.4g}°.")
    return factor


def _project(state: State, factor: Product, name: str) -> None:
    if "Matrix" in name and not factor.has_camera and factor.steps:
        factor = factor.as_lens(state.line)
    if factor.steps:
        raise InputError(f"{name} changes the projection here. Put glMatrixMode(GL_MODELVIEW) before it.")
    if factor.lens and state.view_in_projection:
        raise InputError("The projection comes after the look-at. It must be first: Projection·View·Model.")
    if factor.look_at:
        state.view_in_projection = True
        state.note("The look-at is under GL_PROJECTION. It was read as the View, which gives the same picture.")
    state.take_camera(factor)


def _drawing_call(state: State, name: str, arguments: list[list[Token]]) -> None:
    effect, last = effect_of(name), name.rpartition(".")[2]
    own = state.effects.get(last) if last != state.statement.function else None
    if own is not None and not own.isdisjoint({"gl", "transforms"}):
        _own_call(state, last)
        return
    matrices = [argument for argument in arguments if _holds_matrix(state, argument)]
    for argument in arguments:
        if argument not in matrices:
            state.check_calls(argument)
    if effect not in ("draws", "may draw", "uploads") and (matrices or own is None):
        raise unknown_call(name, state.line)
    given = [_matrix_in(state, argument) for argument in matrices]
    if effect == "uploads" and given and any(token.text == "GL_TRUE" for part in arguments for token in part):
        state.note("The matrix is sent transposed. The steps are those of the matrix as it was built.")
    models = [matrix for matrix in given if matrix.steps or not matrix.has_camera]
    if effect == "uploads":
        if not any(re.search("(?i)view|proj|normal", part[-1].text) and not given[0].steps for part in matrices):
            state.uploaded = models[-1] if models else state.uploaded
    elif effect in ("draws", "may draw") or "draws" in (own or ()):
        if effect == "may draw" and own is None and last not in ("drawModel", "draw_model", "DrawModel"):
            state.notes.append(f"Took {quoted(last)} to draw the model and leave the matrix as it is.")
        if not state.uses_gl:
            state.become(models[-1] if models else state.uploaded or state.latest())
        state.recorder.draw(state.line, part=effect == "draws")


def _own_call(state: State, name: str) -> None:
    """A function's body is read once, where it stands. That is right only for one call, from code with no steps."""
    caller = state.statement.function
    refusal = LineError(
        state.line, f"{quoted(name)} has matrix calls of its own. Paste its lines in place of the call."
    )
    if name in state.called or state.statement.condition or "transforms" in state.effects[caller]:
        raise refusal
    state.called.add(name)
    state.own_calls.setdefault(caller, refusal)


def _holds_matrix(state: State, tokens: list[Token]) -> bool:
    calls = shapes.calls_in(tokens)
    return state.mentions_matrix(tokens) or any(looked_up(call, functions.MATRIX_FUNCTIONS) for call in calls)


def _matrix_in(state: State, tokens: list[Token]) -> Product:
    value = state.evaluator.value_of(_without_address(tokens))
    if not isinstance(value, Product):
        raise state.unreadable()
    state.take_camera(value)
    return value


def _without_address(tokens: list[Token]) -> list[Token]:
    """`&m[0][0]` as `m`."""
    if not tokens or tokens[0].text != "&":
        return tokens
    while [token.text for token in tokens[-3:]] == ["[", "0", "]"]:
        tokens = tokens[:-3]
    return tokens[1:]
