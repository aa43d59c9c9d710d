"""Cuts code into tokens, and keeps a parser's place among them."""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from rotascope.decoding import NESTING_LIMIT
from rotascope.exchange.source.program import LineError
from rotascope.exchange.source.syntax.tree import at

MOST_TOKENS = 50_000
CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CURLY = re.compile(
    r"""(?P<space>\s+|\\\n|//[^\n]*|/\*.*?\*/)
    |(?P<unclosed>/\*)
    |(?P<directive>\#(?:[^\n\\/]|\\.|/\*.*?\*/|/(?!\*))*+)
    |(?P<string>R"\(.*?(?:\)"|\Z)|`[^`]{0,20000}+`|"(?:[^"\\\n]|\\.){0,400}+"|'(?:[^'\\\n]|\\.){0,400}+')
    |(?P<number>0[xX]\w+|(?:\d+(?:\.(?![A-Za-z_]{2})\d*)?|\.\d+)(?:[eE][-+]?\d+)?\w*)
    |(?P<name>[\w$]+)
    |(?P<sign>\.\.\.|===|!==|::|->|=>|\?\.(?!\d)|\?\?|\*\*|\+\+|--|<<|>>|&&|\|\||[-+*/=!<>%|&^]=|.)""",
    re.VERBOSE | re.DOTALL,
)
_MATLAB = re.compile(
    r"""(?P<space>[ ]+|(?<![^\n])%\{\n.*?(?:\n%\}|\Z)|[%\#][^\n]*|\.\.\.[^\n]*\n?)
    |(?P<string>"[^"\n]{0,400}+"|(?<![\w)\]}.'])'[^'\n]{0,400}+')
    |(?P<number>(?:\d+(?:\.(?![*/^'])\d*)?|\.\d+)(?:[eE][-+]?\d+)?\w*)
    |(?P<name>\w+)
    |(?P<sign>\.[*/^']|&&|\|\||[-+*/=~!<>]=|.)""",
    re.VERBOSE | re.DOTALL,
)
_NUMBER = re.compile(r"((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)([fFdD]|[lLuU]{0,3}|_?f32|_?f64|lf)")


class Token(NamedTuple):
    kind: str
    """"name", "number", "string", "sign", "directive" or "end"."""
    text: str
    line: int
    follows_space: bool = False
    macro: str = ""
    """For a number that stands in for a #define, the name."""


class Unparsable(Exception):
    """The statement isn't of a form that the parser knows."""


def curly_tokens(text: str, line: int = 1) -> list[Token]:
    """The tokens of C and the languages that look like it."""
    return list(_tokens(_CURLY, text, line))


def matlab_tokens(text: str) -> list[Token]:
    return list(_tokens(_MATLAB, text, 1))


def too_long(line: int) -> LineError:
    return LineError(line, "The code is too long. Paste only the lines that build the matrix.")


def _tokens(pattern: re.Pattern[str], text: str, line: int) -> Iterator[Token]:
    follows_space, count = True, 0
    for found in pattern.finditer(text):
        kind = found.lastgroup or ""
        if kind == "unclosed":
            raise LineError(line, "The comment that starts with /* is never closed.")
        if kind != "space":
            count += 1
            if count > MOST_TOKENS:
                raise too_long(line)
            yield Token(kind, found[0], line, follows_space)
        follows_space = kind == "space"
        line += found[0].count("\n")


def number_node(token: Token) -> ast.Constant:
    """A whole number stays an int, since C divides those differently."""
    text = token.text
    if re.fullmatch(r"0[xX][\da-fA-F]{1,16}[uUlL]*", text):
        return at(token.line, ast.Constant(int(text.rstrip("uUlL"), 16)))
    found = _NUMBER.fullmatch(text)
    # A leading zero makes a whole number octal in C, and means nothing in other languages.
    if not found or re.fullmatch(r"0\d\d+[uUlL]*", text):
        raise Unparsable
    digits, suffix = found.groups()
    is_whole = digits.isdigit() and len(digits) < 19 and not suffix.strip("lLuU")
    return at(token.line, ast.Constant(int(digits) if is_whole else float(digits)))


def paired_brackets(tokens: list[Token]) -> dict[int, int]:
    """The place of each opening bracket's partner. A piece of a program may leave braces unmatched."""
    partners: dict[int, int] = {}
    opened: list[int] = []
    for place, token in enumerate(tokens):
        if token.kind != "sign":
            continue
        if token.text in CLOSERS:
            opened.append(place)
            if len(opened) > NESTING_LIMIT:
                raise LineError(token.line, f"The brackets are nested deeper than the limit of {NESTING_LIMIT}.")
        elif token.text in CLOSERS.values() and opened:
            opener = tokens[opened[-1]]
            if CLOSERS[opener.text] != token.text:
                raise LineError(opener.line, f"The bracket {opener.text} is never closed.")
            partners[opened.pop()] = place
        elif token.text in (")", "]"):
            raise LineError(token.line, f"The bracket {token.text} closes nothing.")
    for place in opened:
        if tokens[place].text != "{":
            raise LineError(tokens[place].line, f"The bracket {tokens[place].text} is never closed.")
        partners[place] = len(tokens) - 1
    return partners


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.partners = paired_brackets(tokens)
        self.place = 0
        self._end = Token("end", "", tokens[-1].line + 1 if tokens else 1, True)

    def peek(self, ahead: int = 0) -> Token:
        place = self.place + ahead
        return self.tokens[place] if 0 <= place < len(self.tokens) else self._end

    def sees(self, *texts: str) -> bool:
        return self.peek().text in texts

    def take(self) -> Token:
        token = self.peek()
        if token.kind == "end":
            raise Unparsable
        self.place += 1
        return token

    def accept(self, *texts: str) -> bool:
        found = self.sees(*texts)
        if found:
            self.place += 1
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise Unparsable

    def name(self) -> str:
        if self.peek().kind != "name":
            raise Unparsable
        return self.take().text

    def after_brackets(self, ahead: int = 0) -> Token:
        """The token that follows the partner of an opening bracket."""
        return self.peek(self.partners[self.place + ahead] + 1 - self.place)

    def skip(self) -> None:
        """Passes one token, or a pair of brackets with all between them."""
        self.place = self.partners.get(self.place, self.place) + 1

    @property
    def starts_line(self) -> bool:
        return self.peek().line > self.peek(-1).line
