"""Variables, the blocks that they live in, and the text's own functions and classes."""

import ast
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from rotascope.exchange.source.running.things import Value
from rotascope.exchange.source.syntax.tree import Parameter, Routine, at


@dataclass(eq=False)
class Variable:
    value: Value = None
    type_name: str = ""


@dataclass(eq=False)
class Scope:
    parent: "Scope | None" = None
    is_function: bool = False
    variables: dict[str, Variable] = field(default_factory=dict)

    def find(self, name: str) -> Variable | None:
        scope: Scope | None = self
        while scope and name not in scope.variables:
            scope = scope.parent
        return scope.variables[name] if scope else None

    @property
    def function(self) -> "Scope":
        """That of the function which it is in, or else the outermost."""
        return self if self.is_function or not self.parent else self.parent.function


@dataclass(eq=False)
class OwnFunction:
    routine: Routine
    scope: Scope
    defaults: dict[str, Value] = field(default_factory=dict)
    instance: Value = None
    """What `self` or `this` is, for a method."""


@dataclass(eq=False)
class OwnClass:
    name: str
    members: dict[str, Value]
    only_instance: Value = None
    """The object that its methods are run on where the text makes none."""


class Place(NamedTuple):
    """Something that can be assigned to. It is also the value of a pointer to a number."""

    name: str
    get: Callable[[], Value]
    put: Callable[[Value], object]
    array: Value = None
    """The list that it is in. A pointer to one item reaches the others too."""


def routine_of(node: ast.FunctionDef | ast.Lambda) -> Routine:
    listed = [*node.args.posonlyargs, *node.args.args]
    defaults = [None] * (len(listed) - len(node.args.defaults)) + [*node.args.defaults, *node.args.kw_defaults]
    names = [argument.arg for argument in (*listed, *node.args.kwonlyargs)]
    parameters = [Parameter(name, default=default) for name, default in zip(names, defaults, strict=True)]
    if isinstance(node, ast.Lambda):
        return at(node.lineno, Routine("", parameters, [at(node.lineno, ast.Return(node.body))]))
    return at(node.lineno, Routine(node.name, parameters, node.body))
