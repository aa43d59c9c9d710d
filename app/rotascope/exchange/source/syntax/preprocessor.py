"""C's #define and #if. A macro is replaced as text, so `#define A 1 + 2` makes `A * 2` five."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from rotascope.decoding import NESTING_LIMIT
from rotascope.exchange.source.program import LineError, quoted
from rotascope.exchange.source.syntax.tokens import MOST_TOKENS, Token, curly_tokens, too_long


class _Macro(NamedTuple):
    parameters: list[str] | None
    body: list[Token]


@dataclass
class _Branch:
    is_taken: bool | None
    """None where the text doesn't settle it."""
    was_taken: bool = False


@dataclass
class Preprocessor:
    macros: dict[str, _Macro] = field(default_factory=dict)
    _branches: list[_Branch] = field(default_factory=list)
    _doubtful: set[str] = field(default_factory=set)
    """Macros that are defined or not, as a branch that the text doesn't settle is taken or not."""
    _work: int = 0

    def run(self, tokens: list[Token]) -> list[Token]:
        """A branch that the text doesn't settle stays, between the signs `#if` and `#endif`."""
        result: list[Token] = []
        plain: list[Token] = []
        for token, following in zip(tokens, [*tokens[1:], None], strict=False):
            if token.kind == "directive":
                result += self._expanded(plain, ())
                plain = []
                result += self._directive(token, following)
            elif self._is_live:
                plain.append(token)
        return result + self._expanded(plain, ())

    @property
    def _is_live(self) -> bool:
        return all(branch.is_taken is not False for branch in self._branches)

    def _directive(self, token: Token, following: Token | None) -> list[Token]:
        word, rest = re.findall(r"(?s)#\s*(\w*)(.*)", token.text)[0]
        if word in ("if", "ifdef", "ifndef"):
            if len(self._branches) == NESTING_LIMIT:
                raise LineError(token.line, "The #if blocks are nested too deeply.")
            is_taken = self._is_live and self._decided(word, rest, following)
            self._branches.append(_Branch(is_taken, bool(is_taken)))
            return [Token("sign", "#if", token.line)] if is_taken is None else []
        if word in ("else", "elif") and self._branches:
            return self._other_branch(word, rest, token.line)
        if word == "endif" and self._branches:
            return [Token("sign", "#endif", token.line)] if self._branches.pop().is_taken is None else []
        if word in ("define", "undef") and self._is_live:
            self._define(word, curly_tokens(rest, token.line))
        return []

    def _other_branch(self, word: str, rest: str, line: int) -> list[Token]:
        branch = self._branches[-1]
        if branch.is_taken is None:
            return []
        branch.is_taken = not branch.was_taken and (word == "else" or self._decided("if", rest, None))
        branch.was_taken |= bool(branch.is_taken)
        return [Token("sign", "#if", line)] if branch.is_taken is None else []

    def _decided(self, word: str, rest: str, following: Token | None) -> bool | None:
        words = re.sub(r"(?s)//.*|/\*.*", "", rest).split()
        if len(words) != 1:
            return None
        name = words[0]
        if word == "if":
            body = [token.text for token in self.macros[name].body] if name in self.macros else words
            return int(body[0]) != 0 if len(body) == 1 and re.fullmatch(r"[0-9]{1,9}", body[0]) else None
        if name in self.macros:
            return word == "ifdef"
        is_guard = following is not None and following.text.split()[:2] == ["#define", name]
        return True if word == "ifndef" and is_guard and name not in self._doubtful else None

    def _define(self, word: str, tokens: list[Token]) -> None:
        if not tokens:
            return
        name, body = tokens[0].text, tokens[1:]
        self.macros.pop(name, None)
        if any(branch.is_taken is None for branch in self._branches):
            if "_FORCE_" in name:
                raise LineError(tokens[0].line, f"The text doesn't settle whether {quoted(name)} is defined.")
            self._doubtful.add(name)
        elif word == "define":
            texts = [token.text for token in body]
            if texts[:1] == ["("] and not body[0].follows_space and ")" in texts:
                end = texts.index(")")
                self.macros[name] = _Macro(texts[1:end:2], body[end + 1 :])
            else:
                self.macros[name] = _Macro(None, _named_number(name, body) or body)

    def _expanded(self, tokens: list[Token], inside: tuple[str, ...]) -> list[Token]:
        result: list[Token] = []
        place = 0
        while place < len(tokens):
            token = tokens[place]
            place += 1
            self._work += 1
            if self._work > 2 * MOST_TOKENS or len(inside) > NESTING_LIMIT:
                raise too_long(token.line)
            macro = self.macros.get(token.text) if token.text not in inside else None
            is_called = place < len(tokens) and tokens[place].text == "("
            if macro is None or (macro.parameters is not None and not is_called):
                result.append(token)
                continue
            given: dict[str, list[Token]] = {}
            if macro.parameters is not None:
                arguments, place = _arguments(tokens, place)
                expanded = [self._expanded(argument, (*inside, "")) for argument in arguments]
                given = dict(zip(macro.parameters, expanded, strict=False))
            pieces = [given.get(part.text, [part]) for part in macro.body]
            if sum(map(len, pieces)) > MOST_TOKENS:
                raise too_long(token.line)
            body = [part._replace(line=token.line) for piece in pieces for part in piece]
            result += self._expanded(body, (*inside, token.text))
        return result


def _named_number(name: str, body: list[Token]) -> list[Token] | None:
    """A macro that is one number becomes one token, which keeps the name."""
    if len(body) > 2 and (body[0].text, body[-1].text) == ("(", ")"):
        body = body[1:-1]
    if [token.text for token in body[:-1]] in ([], ["-"]) and body and body[-1].kind == "number":
        return [Token("number", "".join(token.text for token in body), body[0].line, True, name)]
    return None


def _arguments(tokens: list[Token], opening: int) -> tuple[list[list[Token]], int]:
    """The arguments in the brackets that open there, and the place after them."""
    arguments: list[list[Token]] = [[]]
    depth = 0
    for place in range(opening + 1, len(tokens)):
        text = tokens[place].text
        if depth == 0 and text == ")":
            return arguments, place + 1
        if depth == 0 and text == ",":
            arguments.append([])
            continue
        if text in ("(", ")"):
            depth += 1 if text == "(" else -1
        arguments[-1].append(tokens[place])
    raise LineError(tokens[opening].line, "The bracket ( is never closed.")
