"""Cuts C, C++, Java, C#, JavaScript or Python into statements, and finds the block that each stands in."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rotascope.decoding import NESTING_LIMIT
from rotascope.exchange.source.program import LineError

_TOKEN = re.compile(
    r"""(?P<skip>\s+|\\\n|//[^\n]*|/\*.*?\*/|\#(?!(?:define|if|ifdef|ifndef|endif)\b)[^\n]*|\"{3}.*?\"{3}|'{3}.*?'{3})
    |(?P<open>/\*|\"{3}|'{3})
    |(?P<template><(?:float|double|GLfloat|GLdouble|(?:\w+::)?(?:d?mat4|Affine3d|Matrix4x4))>)
    |0[xX]\w+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?\w*|\#?\w+|"(?:[^"\\\n]|\\.){0,400}"|'(?:[^'\\\n]|\\.){0,400}'
    |::|->|\*\*|\+\+|--|<<|>>|&&|\|\||[-+*/@=!<>%|&]=|.""",
    re.VERBOSE | re.DOTALL,
)
_MOST_TOKENS = 50_000
ASSIGNMENTS = frozenset({"=", "+=", "-=", "*=", "/=", "@=", "%=", "|=", "&="})
_OPERATORS = ASSIGNMENTS | {"+", "-", "*", "/", "@", ".", ",", "<<", "&&", "||", "?"}
_CONDITIONS = frozenset({"if", "elif", "else", "for", "foreach", "while", "do", "switch", "match", "with", "except"})
_COLON_HEADS = _CONDITIONS | {"def", "class", "try", "finally", "case", "default", "public", "private", "protected"}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BRACED_TYPE = re.compile(r"[df]?(?:vec[234]|mat[34](?:x[34])?|quat)|Matrix[34]d|Vector3[df]")


class Token(NamedTuple):
    text: str
    line: int
    column: int


class Statement(NamedTuple):
    tokens: list[Token]
    end: str
    """";" or a line break, or "head" for the heading of a block."""
    function: str = ""
    """The function that it is in, if any."""
    condition: int | None = None
    """The line of an `if` or a loop that decides whether, or how often, it runs."""

    @property
    def words(self) -> list[str]:
        return [token.text for token in self.tokens]

    @property
    def line(self) -> int:
        return self.tokens[0].line


class _Block(NamedTuple):
    until: str | int
    """"}", "#endif", "statement" for a body without braces, or the column of a Python heading."""
    function: str = ""
    condition: int | None = None


def tokens_of(text: str, line: int = 1) -> list[Token]:
    """Splits the code into tokens, without spaces, comments and a template's arguments."""
    tokens, line_start = [], 0
    for found in _TOKEN.finditer(text):
        if found.lastgroup == "open":
            raise LineError(line, f"The comment that starts with {found[0]} is never closed.")
        if not found.lastgroup:
            tokens.append(Token(found[0], line, found.start() - line_start))
        if len(tokens) > _MOST_TOKENS:
            raise LineError(line, "The code is too long. Paste only the lines that build the matrix.")
        if breaks := found[0].count("\n"):
            line, line_start = line + breaks, found.start() + found[0].rindex("\n") + 1
    return tokens


def statements_of(text: str) -> Iterator[Statement]:
    blocks = [_Block("")]
    for tokens, end in _pieces(tokens_of(text)):
        while tokens and isinstance(blocks[-1].until, int) and tokens[0].column <= blocks[-1].until:
            blocks.pop()
        first = tokens[0].text if tokens else ""
        if first.startswith("#if"):
            blocks.append(blocks[-1]._replace(until="#endif", condition=tokens[0].line))
        elif first == "#endif":
            _close(blocks, "#endif")
        elif end in ("{", ":", "head"):
            until = "}" if end == "{" else tokens[0].column if end == ":" else "statement"
            blocks.append(_opened(blocks[-1]._replace(until=until), tokens))
            if tokens:
                yield Statement(tokens, "head", *blocks[-1][1:])
        else:
            if tokens:
                yield Statement(tokens, end, *blocks[-1][1:])
            if end == "}":
                _close(blocks, "}")
            while blocks[-1].until == "statement":
                blocks.pop()
        if tokens and len(blocks) > 4 * NESTING_LIMIT:
            raise LineError(tokens[0].line, "The blocks are nested too deeply.")


def is_frame_loop(words: list[str]) -> bool:
    """True for a heading such as `while (!glfwWindowShouldClose(window))`, whose body draws one frame."""
    endless = r"(?i)while\W*(?:true|1|(?:is_?)?running|(?:not|!).*(?:close\w*(?:\(\w*\))?|done|quit))\)?"
    return len(words) < 20 and bool(re.fullmatch(endless, "".join(words)))


def _opened(block: _Block, heading: list[Token]) -> _Block:
    words = [token.text for token in heading]
    if not words or is_frame_loop(words) or "__name__" in words:
        return block
    if words[0] in _CONDITIONS or words[0] == "catch":
        return block._replace(condition=heading[0].line)
    if "(" in words[1:] and words[0] != "class":
        return block._replace(function=words[words.index("(", 1) - 1])
    return block


def _close(blocks: list[_Block], until: str) -> None:
    """A fragment of a program may close a block that it never opened."""
    if any(block.until == until for block in blocks):
        while blocks.pop().until != until:
            pass


def _pieces(tokens: list[Token]) -> Iterator[tuple[list[Token], str]]:
    """Runs of tokens, each with what ended it."""
    run: list[Token] = []
    brackets: list[Token] = []
    for token, following in zip(tokens, [*tokens[1:], Token("", 0, 0)], strict=False):
        text = token.text
        ends = text in (";", "}") or (text == "{" and not _starts_values(run))
        if not brackets and (ends or (text == ":" and run and run[0].text in _COLON_HEADS)):
            yield run, text
            run = []
            continue
        run.append(token)
        _match_bracket(brackets, token)
        if not brackets and (end := _end_after(run, following)):
            yield run, end
            run = []
    if brackets:
        raise LineError(brackets[0].line, f"The bracket {brackets[0].text} is never closed.")


def _match_bracket(brackets: list[Token], token: Token) -> None:
    if token.text in _CLOSERS:
        brackets.append(token)
        if len(brackets) > NESTING_LIMIT:
            raise LineError(token.line, f"The brackets are nested deeper than the limit of {NESTING_LIMIT}.")
    elif token.text in _CLOSERS.values():
        if not brackets:
            raise LineError(token.line, f"The bracket {token.text} closes nothing.")
        if _CLOSERS[(opener := brackets.pop()).text] != token.text:
            raise LineError(opener.line, f"The bracket {opener.text} is never closed.")


def _starts_values(run: list[Token]) -> bool:
    """Whether a brace after these tokens opens a list of values, and not a block."""
    if not run or run[-1].text == ")":
        return False
    named = any(_BRACED_TYPE.fullmatch(token.text) for token in run[-2:])
    return named or run[-1].text in _OPERATORS or run[-1].text in ("]", "import")


def _end_after(run: list[Token], following: Token) -> str:
    first, last = run[0].text, run[-1].text
    if first in _CONDITIONS and following.text not in (":", "{"):
        bracketed = last == ")" and run[1].text == "(" and following.text not in ("and", "or", "in")
        starts_body = following.text.isidentifier() or following.text in (";", "++", "--", "*")
        if first in ("else", "do") or (bracketed and starts_body):
            return "head"
    if not following.text or (following.line > run[-1].line and first.startswith("#")):
        return "\n"
    goes_on = last in _OPERATORS or following.text in _OPERATORS or following.text in ("{", ";")
    if following.line == run[-1].line or (last == "*" and first == "from"):
        # Calls copied from a page sometimes lose the semicolons and line breaks between them.
        return "\n" if following.line > run[-1].line or (last == ")" and _both_gl(first, following.text)) else ""
    return "" if goes_on or (following.text == "(" and last.isidentifier()) else "\n"


def _both_gl(*names: str) -> bool:
    return all(re.match(r"glu?t?[A-Z]", name) for name in names)
