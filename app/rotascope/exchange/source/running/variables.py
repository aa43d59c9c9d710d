"""Gives values to variables and members: with a copy or without, converted to the declared type, and under a name."""

import re
from collections.abc import Hashable

from rotascope.core.expression_parser import is_name
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import arithmetic, strangers
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.dispatch import Dispatcher
from rotascope.exchange.source.running.effects import TRANSFORM_WORD
from rotascope.exchange.source.running.numbers import is_number
from rotascope.exchange.source.running.objects import Node
from rotascope.exchange.source.running.poses import role_of
from rotascope.exchange.source.running.scopes import Place, Scope, Variable
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.strangers import is_pose
from rotascope.exchange.source.running.things import Grid, Items, Kind, Thing, Unknown, Value, resolved

_CONSTANT_NAME = re.compile(r"(?i)(?:.*[._])?(?:\w?pi\w?|(?:deg|d)\w{0,6}(?:rad|2r)\w*|(?:rad|r)\w{0,6}(?:deg|2d)\w*)")


class Variables:
    def __init__(self, state: State, tables: Dispatcher) -> None:
        self.state, self.tables = state, tables
        self.outermost = self.scope = Scope()
        self.outside = Unknown()
        """Its members are the names that the text uses and never declares."""

    def value_of(self, name: str) -> Value:
        variable = self.scope.find(name)
        return self.tables.named(variable.value if variable else self.unknown(name))

    def unknown(self, path: str) -> Value:
        first, *members = path.split(".")
        value = self.outside.members.setdefault(first, Unknown(first))
        for member in members:
            value = value.member(member) if isinstance(value, Unknown) else value
        return value

    def kind_named(self, type_name: str) -> Kind | None:
        alias = self.scope.find(type_name)
        return self.tables.kind(alias.value.name if alias and isinstance(alias.value, Unknown) else type_name)

    def converted(self, type_name: str, value: Value) -> Value:
        """What a variable of that type holds when it is given the value."""
        state = self.state
        is_numeric = arithmetic.FRACTION_TYPE.fullmatch(type_name) or arithmetic.WHOLE_TYPE.fullmatch(type_name)
        if is_numeric and (is_number(value) or (isinstance(value, Unknown) and value.name)):
            return arithmetic.converted(state, type_name, state.number(value))
        kind = self.kind_named(type_name)
        if not (kind and kind.make) or (isinstance(value, Thing) and value.kind is kind):
            return value
        if isinstance(value, Unknown):
            if TRANSFORM_WORD.search(kind.name) and not kind.is_shared:
                raise state.why_unknown(value)
            return value
        is_braced = isinstance(value, Items) and not kind.is_shared
        call = Call(state, type_name.rpartition(".")[2], list(value.values) if is_braced else [value])
        return self.tables.invoke(kind.make, call, reads=True)

    def copied(self, value: Value) -> Value:
        self.state.work()
        if isinstance(value, Unknown) and self.state.language in ("c", "matlab") and _has_set_members(value):
            # A struct.
            twin = Unknown(value.name)
            twin.members = {name: self.copied(member) for name, member in value.members.items()}
            return twin
        is_copied = isinstance(value, Grid) and self.state.copies_values and not value.kind.is_shared
        return value.copy(self.state.line) if is_copied else value

    def declare(self, scope: Scope, name: str, value: Value, type_name: str = "", is_literal: bool = False) -> None:
        variable = scope.variables[name] = Variable(type_name=type_name)
        _hold(variable, self.under_name(variable, name, value, is_literal))

    def place(self, name: str, is_literal: bool = False) -> Place:
        """It stays that variable wherever it is used, as a pointer does."""
        scope = self.scope

        def get() -> Value:
            variable = scope.find(name)
            return resolved(variable.value if variable else self.unknown(name))

        return Place(name, get, lambda value: self._assign(scope, name, value, is_literal))

    def _assign(self, scope: Scope, name: str, value: Value, is_literal: bool) -> None:
        state = self.state
        if state.language in ("python", "matlab"):
            variable = scope.function.variables.setdefault(name, Variable())
        else:
            variable = scope.find(name) or self.outermost.variables.setdefault(name, Variable())
        old = variable.value
        if isinstance(value, Grid) and value.kind.keeps_views and value.is_view and value.root is old:
            raise state.refusal("Eigen reads the matrix here while it overwrites it. Add eval(), or work in place.")
        value = self.copied(self.converted(variable.type_name, value))
        if state.language == "c" and isinstance(old, Grid) and isinstance(value, Grid) and old.shape == value.shape:
            # References and views of the variable see the new value.
            self.tables.invoke(lambda call: call.owner.take(call[0], call.line), Call(state, "=", [value], old))
            return
        _hold(variable, self.replacing(variable, name, old, value, is_literal))

    def replacing(self, holder: Hashable, name: str, old: Value, value: Value, is_literal: bool) -> Value:
        """What a variable or a member holds after an assignment."""
        state, old = self.state, resolved(old)
        if is_pose(old) and isinstance(value, Unknown):
            raise state.why_unknown(value)
        if state.doubt is not None:
            if any(map(is_pose, strangers.reachable(state, [old, value]))):
                state.check_certain()
            cause = (
                f"{quoted(name)} is set in the loop or condition on line {state.doubt}, which the text doesn't settle."
            )
            if not state.copies_values:
                # The name may be either object from here on, so a change through it may reach both.
                strangers.spoil(state, [each for each in (old, value) if isinstance(each, Thing)], state.refusal(cause))
            value = Unknown(fault=state.refusal(cause))
        value = self.under_name(holder, name, value, is_literal)
        if isinstance(value, Unknown) and value.name == name and value.start is None:
            value.start = old.start if isinstance(old, Unknown) else old
        return value

    def under_name(self, holder: Hashable, name: str, value: Value, is_literal: bool) -> Value:
        """A number that is written out becomes a value with this name, and a pose may become the text's result."""
        state = self.state
        state.poses.named.pop(holder, None)
        if is_literal and type(value) in (int, float) and is_name(name) and not _CONSTANT_NAME.fullmatch(name):
            return state.symbols.given(name, value, state.line)
        if isinstance(value, Unknown) and not value.name:
            self._name_unknown(name, value, is_literal)
        elif isinstance(value, Items):
            value.is_stack |= "stack" in name.lower()
            self._offer_rows(value)
        elif isinstance(value, Node):
            value.name = value.name or name
        elif isinstance(value, Thing) and value.is_pose and not isinstance(value.root, Node):
            state.check_certain()
            if isinstance(value, Grid) and len(value.shape) == 2 and role_of(name) != "model":
                value.role = role_of(name)
            state.poses.keep(holder, name, value, state.line, self.scope.function)
        return value

    def _offer_rows(self, rows: Items) -> None:
        """Python's plain list of rows is the result only where the text makes no other matrix."""
        state = self.state
        are_rows = len(rows.stored) in (3, 4) and all(
            isinstance(row, Items) and all(map(is_number, row.stored)) for row in rows.stored
        )
        if state.language == "python" and are_rows:
            state.poses.rows = rows

    def _name_unknown(self, name: str, unknown: Unknown, is_literal: bool) -> None:
        is_matrix = role_of(name) != "model" or re.fullmatch(r"(?i)(?:\w+\.)?(?:model|pose|[RTM])|.*matrix", name)
        if is_matrix and unknown.is_computed and unknown.fault and not unknown.members:
            raise unknown.fault
        if unknown.is_computed:
            return
        unknown.name = name
        for member, value in list(unknown.members.items()):
            unknown.members[member] = self.under_name((unknown, member), f"{name}.{member}", value, is_literal)


def _hold(variable: Variable, value: Value) -> None:
    variable.value = arithmetic.with_sign_of(variable.type_name, value)
    if isinstance(value, Unknown) and arithmetic.WHOLE_TYPE.fullmatch(variable.type_name):
        value.is_whole = True


def _has_set_members(unknown: Unknown) -> bool:
    return any(not isinstance(member, Unknown) or member.members for member in unknown.members.values())
