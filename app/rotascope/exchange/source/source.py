"""Follows source code statement by statement: OpenGL's matrix stack, and matrices in variables as glm has them."""

from rotascope.exchange.source import shapes
from rotascope.exchange.source.assignments import assign
from rotascope.exchange.source.calls import carry_out
from rotascope.exchange.source.outcome import program_from
from rotascope.exchange.source.program import Program, at_line
from rotascope.exchange.source.state import State
from rotascope.exchange.source.statements import Statement, is_frame_loop, statements_of

_IGNORED = frozenset(
    {"import", "from", "using", "package", "precision", "global", "pass", "break", "continue", "typedef"}
)


def read_source(text: str) -> Program:
    statements = list(statements_of(text))
    state = State(statements)
    for statement in statements:
        with at_line(statement.line):
            _follow(state, statement)
    return program_from(state)


def _follow(state: State, statement: Statement) -> None:
    state.enter(statement)
    tokens, words = statement.tokens, statement.words
    if statement.end == "head":
        _heading(state, statement)
    elif words == ["return"] and statement.condition:
        state.note("The code was read as if it doesn't return here.")
    elif words[0] in _IGNORED or words == ["return"]:
        return
    elif assignments := shapes.assignments_in(tokens):
        for assignment in assignments:
            assign(state, assignment)
    elif words[0] != "#define":
        carry_out(state, tokens[1:] if words[0] == "return" else tokens)


def _heading(state: State, statement: Statement) -> None:
    if is_frame_loop(statement.words):
        state.note("The loop's body was read once, as its first frame.")
    elif statement.condition == state.line:
        state.check_calls(statement.tokens)
    if statement.condition != state.line or statement.words[0] in ("for", "foreach"):
        # A function's parameters and a loop's counter hide any variables of the same names.
        parameters = statement.tokens[: statement.words.index("in")] if "in" in statement.words else statement.tokens
        state.forget(parameters)
