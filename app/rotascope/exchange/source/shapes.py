"""The shapes of statements: the calls in one, and the variables that it declares or assigns."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rotascope.exchange.source.statements import ASSIGNMENTS, Statement, Token

_JOINS = (".", "::", "->")
_NOT_CALLS = frozenset({"if", "elif", "for", "foreach", "while", "switch", "return", "in", "and", "or", "not", "catch"})
_DECLARATION = re.compile(r"((?:(?:\w+ :: )*\w+ (?:[*&] |\[ \] )*)*?)((?:\w+ (?:\.|->) )*\w+) ((?:\[ (?:\w+ )?\] )*)")


class Assignment(NamedTuple):
    kind: str
    """The declared type's last word, or "" if the variable isn't declared here."""
    name: str
    part: str
    """Such as "[3]", where only a part is assigned."""
    operator: str
    """"=" or one such as "*=". It is "(" where a constructor is called, and "" where no value is given."""
    value: list[Token]


def calls_in(tokens: Sequence[Token]) -> list[str]:
    """The dotted names of all that is called, from left to right."""
    names = []
    for end in range(1, len(tokens)):
        last = tokens[end - 1].text
        if tokens[end].text == "(" and last.isidentifier() and last not in _NOT_CALLS:
            start = end - 1
            while start >= 2 and tokens[start - 1].text in _JOINS and tokens[start - 2].text.isidentifier():
                start -= 2
            names.append(".".join(token.text for token in tokens[start:end:2]))
    return names


def names_in(tokens: Sequence[Token]) -> set[str]:
    """The names that may be variables, alone and with their owner, as in `self.model`."""
    words = [token.text for token in tokens]
    owned = {f"{a}.{b}" for a, join, b in zip(words, words[1:], words[2:], strict=False) if join in _JOINS}
    return owned | {word for before, word in zip(["", *words], words, strict=False) if before not in _JOINS}


def arguments_of(tokens: Sequence[Token]) -> list[list[Token]] | None:
    """The arguments, if the tokens are one call and nothing more."""
    words = [token.text for token in tokens]
    start = words.index("(") if "(" in words else 0
    named = start % 2 and all(word in _JOINS for word in words[1:start:2])
    if not named or words[-1] != ")" or 0 in list(_depths(tokens[start:]))[:-1]:
        return None
    return _split(tokens[start + 1 : -1]) if len(tokens) > start + 2 else []


def assignments_in(tokens: list[Token]) -> list[Assignment]:
    """Empty unless the statement declares or assigns. `float a = 1, b = 2` gives two."""
    if tokens[0].text == "#define":
        return [Assignment("", name.text, "", "=", tokens[2:]) for name in tokens[1:2] if tokens[2:]]
    parts = _split(tokens)
    first = _assignment(parts[0], "")
    if not first or not first.kind:
        return [whole] if first and (whole := _assignment(tokens, "")) else []
    found = [first, *(_assignment(part, first.kind) for part in parts[1:])]
    return [each for each in found if each] if all(found) else []


def times_assigned(statements: Iterable[Statement]) -> Counter[str]:
    """How many places in the text give each name a value, or a part of one."""
    counts: Counter[str] = Counter()
    for statement in statements:
        words = statement.words
        if statement.end != "head" and (assignments := assignments_in(statement.tokens)):
            for each in assignments:
                counts.update({each.name, each.name.partition(".")[0]} if each.operator else ())
            words = [token.text for each in assignments for token in each.value]
        if not (ASSIGNMENTS | {"++", "--", ">>"}).isdisjoint(words):
            counts.update(2 * [word for word in words if word.isidentifier()])
    return counts


def _assignment(tokens: list[Token], kind: str) -> Assignment | None:
    words = [token.text for token in tokens[:24]]
    end = next((at for at, word in enumerate(words) if word in ASSIGNMENTS or word in ("(", "{")), len(words))
    found = _DECLARATION.fullmatch(" ".join(words[:end]) + " ")
    if not found or end == 24 or not words[0].isidentifier() or found[2][0].isdigit() or words[0] in ("return", "new"):
        return None
    operator = words[end] if end < len(words) else ""
    declared = re.findall(r"\w+", found[1])
    if operator not in ASSIGNMENTS and (not (declared or kind) or "*" in found[1] or "." in found[2]):
        return None
    kind, name = declared[-1] if declared else kind, ".".join(re.findall(r"\w+", found[2]))
    index = "" if kind else found[3].replace(" ", "")
    if operator in ASSIGNMENTS:
        return Assignment(kind, name, index, operator, tokens[end + 1 :])
    return Assignment(kind, name, index, operator and "(", tokens[end:])


def _depths(tokens: Sequence[Token]) -> Iterator[int]:
    depth = 0
    for token in tokens:
        depth += (token.text in ("(", "[", "{")) - (token.text in (")", "]", "}"))
        yield depth


def _split(tokens: Sequence[Token]) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token, depth in zip(tokens, _depths(tokens), strict=True):
        if token.text == "," and depth == 0:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts
