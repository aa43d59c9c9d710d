"""The nodes that other languages need besides those of Python's `ast`. A tree is only walked, and never compiled."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar, get_args

Language = Literal["c", "c#", "javascript", "python", "matlab"]
"""C stands for C++, GLSL and Java too."""
LANGUAGES: tuple[Language, ...] = get_args(Language)
AnyNode = TypeVar("AnyNode", bound=ast.expr | ast.stmt)


class Code(NamedTuple):
    language: Language
    statements: list[ast.stmt]
    words: frozenset[str]
    """Every name in it, and those that it #defines."""


class Parameter(NamedTuple):
    name: str
    type_name: str = ""
    is_reference: bool = False
    default: ast.expr | None = None


@dataclass(eq=False)
class Declaration(ast.stmt):
    type_name: str
    """Such as "glm.mat4", "float" or "auto"."""
    name: str
    value: ast.expr | None = None
    is_reference: bool = False
    """True for a reference or a pointer."""
    is_array: bool = False
    is_input: bool = False
    """True where something outside the text gives the value, as for a shader's uniform."""
    is_static: bool = False


@dataclass(eq=False)
class Block(ast.stmt):
    body: list[ast.stmt]
    has_scope: bool = True


@dataclass(eq=False)
class Loop(ast.stmt):
    test: ast.expr
    body: list[ast.stmt]
    step: ast.expr | None = None
    tests_last: bool = False


@dataclass(eq=False)
class Unread(ast.stmt):
    """A statement that couldn't be parsed."""

    words: list[str]


@dataclass(eq=False)
class Routine(ast.expr):
    """A function's definition, with a name or without."""

    name: str
    parameters: list[Parameter]
    body: list[ast.stmt]
    result_type: str = ""
    outputs: list[str] = field(default_factory=list)
    """The variables whose values a MATLAB function returns."""


@dataclass(eq=False)
class Change(ast.expr):
    """An assignment, or with an `operator` one such as `+=`."""

    target: ast.expr
    value: ast.expr
    operator: str = ""
    gives_old_value: bool = False


@dataclass(eq=False)
class Binary(ast.expr):
    operator: str
    left: ast.expr
    right: ast.expr


@dataclass(eq=False)
class Prefix(ast.expr):
    """Such as `-`, `!`, C's `&` and `*`, and MATLAB's `'`."""

    operator: str
    value: ast.expr


@dataclass(eq=False)
class Cast(ast.expr):
    type_name: str
    value: ast.expr


@dataclass(eq=False)
class Series(ast.expr):
    """Values with commas between them, of which the last counts."""

    values: list[ast.expr]


@dataclass(eq=False)
class Rows(ast.expr):
    """MATLAB's `[a b; c d]`."""

    rows: list[ast.List]


@dataclass(eq=False)
class Defined(ast.expr):
    """A number that a #define names."""

    name: str
    value: ast.expr


@dataclass(eq=False)
class Undecided(ast.expr):
    """A condition that the text doesn't settle, such as an #ifdef's."""


def at(line: int, node: AnyNode) -> AnyNode:
    node.lineno = line
    return node


def nodes_in(root: ast.AST | list[ast.stmt]) -> Iterator[ast.AST]:
    """The node and all below it. Unlike `ast.walk`, it enters the nodes of this file."""
    waiting: list[object] = [root]
    while waiting:
        node = waiting.pop()
        if isinstance(node, list):
            waiting += reversed(node)
        elif isinstance(node, ast.AST):
            yield node
            waiting += vars(node).values()


def words_in(root: ast.AST | list[ast.stmt]) -> set[str]:
    """The names of variables, members and types."""
    words: set[str] = set()
    for node in nodes_in(root):
        match node:
            case ast.Name(id=word) | ast.Attribute(attr=word):
                words.add(word.partition("<")[0])
            case Declaration(type_name=path) | Cast(type_name=path) | ast.alias(name=path):
                words.update(path.partition("<")[0].split("."))
            case ast.ImportFrom(module=str(path)):
                words.update(path.split("."))
            case Unread():
                words.update(node.words)
    return words


def dotted(node: ast.expr) -> str:
    """Such as "glm.rotate", or "" for anything but a name with its owners."""
    parts = []
    while isinstance(node, ast.Attribute):
        parts.append(node.attr)
        node = node.value
    return ".".join((node.id, *reversed(parts))) if isinstance(node, ast.Name) else ""
