"""Follows a statement that declares a variable or gives it a value."""

import re

from rotascope.errors import InputError
from rotascope.exchange.source import functions, shapes
from rotascope.exchange.source.effects import effect_of
from rotascope.exchange.source.functions import Call, Rows, Value, looked_up
from rotascope.exchange.source.products import Product
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.shapes import Assignment
from rotascope.exchange.source.state import State
from rotascope.exchange.source.statements import Token
from rotascope.scene.chain import KINDS

_MATRIX_TYPE = re.compile(
    r"[df]?(?:mat[34](?:x[34])?|quat)|Matrix[34](?:x4|[df])?|(?:Affine3|Isometry3|Quaternion)[df]?"
)
_NUMBER_TYPE = re.compile(r"(?:GL)?(?:float|double)")
_WHOLE_TYPE = re.compile(r"(?:GL)?(?:u?int|long|short|unsigned|sizei)")


def assign(state: State, assignment: Assignment) -> None:
    kind, name, index, operator, tokens = assignment
    if operator == "" or (operator == "(" and not _constructor(kind)):
        _declare(state, assignment)
    elif state.is_matrix(name.partition(".")[0]) or (index and state.is_matrix(name)):
        _assign_part(state, assignment)
    elif not _builds_matrix(state, assignment):
        _assign_number(state, assignment)
    elif "normal" in name.lower() and state.mentions_matrix(tokens):
        state.note(f"Left out {quoted(name)}, which is for the normals.")
    elif index:
        raise InputError(f"A matrix in an array, as {quoted(name + index)} is, can't be followed. Give it a name.")
    else:
        _assign_matrix(state, assignment)


def _declare(state: State, assignment: Assignment) -> None:
    # Any two words look like a declaration, so a step or a call that has lost its brackets must not pass for one.
    mistaken = any(word in KINDS or effect_of(word) == "gl" for word in (assignment.kind, assignment.name))
    whole = state.statement.end == ";" or assignment.operator or _MATRIX_TYPE.fullmatch(assignment.kind)
    if not whole or (mistaken and not _constructor(assignment.kind)):
        raise state.unreadable()
    if assignment.operator and assignment.kind not in ("void", "int"):
        state.check_calls([Token(assignment.kind, state.line, 0), *assignment.value], strict=False)
    state.variables.pop(assignment.name, None)
    if _MATRIX_TYPE.fullmatch(assignment.kind) and "uniform" not in state.statement.words:
        state.variables[assignment.name] = Product()


def _builds_matrix(state: State, assignment: Assignment) -> bool:
    if _MATRIX_TYPE.fullmatch(assignment.kind) or state.is_matrix(assignment.name):
        return True
    if re.fullmatch(r"[df]?vec[234]", assignment.kind) or _NUMBER_TYPE.fullmatch(assignment.kind):
        return False
    calls = shapes.calls_in(assignment.value)
    if any(call.endswith("vec4") for call in calls[-1:]) and "*" in state.statement.words:
        return False
    if any(looked_up(call, functions.MATRIX_FUNCTIONS) or call.endswith(".pop") for call in calls):
        return True
    return state.mentions_matrix(assignment.value) or any(token.text == "@" for token in assignment.value)


def _assign_number(state: State, assignment: Assignment) -> None:
    """A number, a vector or a list. Only one that never changes is kept, and any other is a variable."""
    kind, name, index, operator, tokens = assignment
    state.check_calls(tokens, strict=False)
    state.variables.pop(name, None)
    if index or operator not in ("=", "(") or state.statement.condition:
        return
    try:
        value = state.evaluator.value_of(_constructed(assignment))
    except InputError:
        if any(call.endswith("array") for call in shapes.calls_in(tokens)) and not state.uses_gl:
            raise
        return
    if isinstance(value, Rows) and not state.uses_gl:
        value = state.evaluator.as_matrix(value, state.line)
    if isinstance(value, Product):
        state.keep(name, value)
    elif state.times_assigned[name] <= 1:
        if isinstance(value, (int, float)):
            value = (
                int(value) if _WHOLE_TYPE.fullmatch(kind) else float(value) if _NUMBER_TYPE.fullmatch(kind) else value
            )
        state.variables[name] = value


def _assign_matrix(state: State, assignment: Assignment) -> None:
    kind, name, _, operator, tokens = assignment
    state.check_unconditional()
    if kind and "&" in state.statement.words[:8] and "const" not in state.statement.words:
        raise InputError(f"{quoted(name)} is a reference to another matrix, which can't be followed. Use that one.")
    if operator not in ("=", "(", "*=", "@="):
        raise InputError(f"{operator} on a matrix can't be followed. Use a call such as glm::translate.")
    carries_on = operator in ("*=", "@=") or name in shapes.names_in(tokens)
    if carries_on and not kind and name not in state.variables:
        state.note(f"{quoted(name)} has no value before this line, so it starts as the identity.")
        state.variables[name] = Product()
    value = _from_stack(state, tokens) or state.evaluator.value_of(_constructed(assignment), name)
    value = state.evaluator.as_matrix(value, state.line)
    if isinstance(value, tuple) and not _MATRIX_TYPE.fullmatch(kind) and not state.is_matrix(name):
        state.variables[name] = value
        return
    if not isinstance(value, Product) or (carries_on and not state.is_matrix(name)):
        raise InputError(f"{quoted(name)} should be a matrix here, and isn't.")
    state.keep(name, state.variables[name].times(value) if operator in ("*=", "@=") else value)


def _assign_part(state: State, assignment: Assignment) -> None:
    """Of all the ways to change a part of a matrix, only a move added to its last column is a step."""
    _, name, index, operator, tokens = assignment
    if not index and state.is_matrix(name):
        _assign_matrix(state, assignment)
        return
    state.check_unconditional()
    if (index, operator) == ("[3]", "+=") and state.is_matrix(name):
        call = Call(name + index, [state.evaluator.value_of(tokens)], state.line, state.notes)
        *move, w = call.numbers(4)
        if not w:
            state.keep(name, state.variables[name].after(call.step("move", *move)))
            return
    raise InputError(f"Setting a part of a matrix, as {quoted(name + index)} does, can't be followed.")


def _constructed(assignment: Assignment) -> list[Token]:
    """The value's tokens, with the type before them where the declaration calls its constructor."""
    kind, _, _, operator, tokens = assignment
    braced = bool(tokens) and tokens[0].text == "{" and _constructor(kind) and not _NUMBER_TYPE.fullmatch(kind)
    return [tokens[0]._replace(text=kind), *tokens] if operator == "(" or braced else tokens


def _from_stack(state: State, tokens: list[Token]) -> Product | None:
    """The matrix that `stack.top()` or `stack.pop()` gives."""
    if shapes.arguments_of(tokens) != [] or len(tokens) != 5 or state.uses_gl:
        return None
    state.evaluator.used = set()
    method = tokens[2].text.lower()
    return (
        state.recorder.top()
        if method in ("top", "back")
        else state.recorder.pop(state.line)
        if method == "pop"
        else None
    )


def _constructor(kind: str) -> Value | None:
    return functions.MATRIX_FUNCTIONS.get(kind) or functions.NUMBER_FUNCTIONS.get(kind)
