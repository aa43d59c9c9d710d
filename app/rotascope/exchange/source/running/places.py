"""Finds the place that an assignment names, and carries the assignment out."""

import ast
import re
from collections.abc import Sequence

from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import strangers
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.expressions import Evaluator
from rotascope.exchange.source.running.lists import place_in
from rotascope.exchange.source.running.numbers import is_number
from rotascope.exchange.source.running.scopes import Place
from rotascope.exchange.source.running.things import Grid, Items, Thing, Unknown, Value, computed, resolved
from rotascope.exchange.source.syntax import tree
from rotascope.exchange.source.syntax.tree import dotted, nodes_in

_EARLIER_TIME = re.compile(r"(?i).*(?:start|begin|last|prev|old|then|t0|init).*")


class Assigner(Evaluator):
    def place(self, node: ast.expr, is_literal: bool = False) -> Place:
        """With `is_literal`, a number that is put there becomes a value of the chain."""
        variables = self.variables
        match node:
            case ast.Attribute(value=owner, attr=name) if not self._is_own_object(owner):
                return self._member_place(self.owner(owner, name), name, is_literal)
            case ast.Name(id=name) | ast.Attribute(attr=name):
                return variables.place(name, is_literal)
            case ast.Subscript(value=owner, slice=index):
                return self._item_place(self.value(owner), self.indices(index), dotted(owner))
            case ast.Tuple(elts=targets) | ast.List(elts=targets) | tree.Rows(rows=[ast.List(elts=targets)]):
                return Place("", Unknown, lambda value: self._unpack(targets, value, is_literal))
            case tree.Prefix(operator="*", value=pointer):
                target = self.value(pointer)
            case _:
                target = self.called(node) if isinstance(node, ast.Call) else None
        return target if isinstance(target, Place) else self._view_place(target)

    def _view_place(self, view: Value) -> Place:
        def put(value: Value) -> None:
            if not isinstance(view, Grid):
                raise self.state.refusal("What is assigned to here isn't known. Give it a name of its own.")
            self.tables.store(view, value)

        return Place("", lambda: resolved(view), put)

    def _member_place(self, owner: Value, member: str, is_literal: bool) -> Place:
        state, tables = self.state, self.tables
        if isinstance(owner, Unknown):
            name = owner.name + member if member.startswith("[") else f"{owner.name}.{member}"

            def put(value: Value) -> None:
                old, new = owner.members.get(member), self.variables.copied(value)
                owner.members[member] = self.variables.replacing((owner, member), name, old, new, is_literal)

            return Place(name, lambda: tables.member(owner, member), put)

        def set_member(value: Value) -> None:
            fault = state.refusal(f"Setting {quoted(member)} can't be followed here. Remove it.")
            if isinstance(owner, Thing) and member in owner.kind.setters:
                tables.invoke(owner.kind.setters[member], Call(state, member, [value], owner))
            elif isinstance(view := tables.member(owner, member), Grid) and view.is_view:
                tables.store(view, value)
            else:
                strangers.spoil(state, [owner, value], fault)

        return Place(member, lambda: resolved(tables.member(owner, member)), set_member)

    def _item_place(self, owner: Value, indices: list[Value], name: str) -> Place:
        state, tables = self.state, self.tables
        if isinstance(owner, Unknown) and (key := tables.key_of(indices)):
            return self._member_place(owner, key, is_literal=False)
        if isinstance(owner, Grid):
            view = tables.item(owner, indices, "[]=" if "[]=" in owner.kind.methods else "[]")
            return self._view_place(view)

        def put(value: Value) -> None:
            key = tables.key_of(indices) if len(indices) == 1 and is_number(indices[0]) else ""
            if not (isinstance(owner, Items) and key and not owner.fault):
                strangers.spoil(state, [owner, value], state.refusal("The index here isn't known. Write it out."))
                return
            place = place_in(Call(state, "The index", []), owner, indices[0])
            new = self.variables.copied(value)
            owner.values[place] = self.variables.replacing((owner, place), name + key, owner.values[place], new, False)

        return Place(name, lambda: tables.item(owner, indices), put, owner)

    def _unpack(self, targets: Sequence[ast.expr], value: Value, is_literal: bool) -> None:
        items = self.items_of(value)
        if items is None or len(items) != len(targets):
            fault = self.state.refusal("What is unpacked here isn't known. Write its items out.")
            strangers.spoil(self.state, [value], fault)
            is_open = isinstance(value, Unknown) and not value.is_computed
            items = [Unknown(fault=fault) if is_open else computed(fault) for _ in targets]
        for target, item in zip(targets, items, strict=True):
            self.place(target, is_literal).put(item)

    def is_literal(self, node: ast.expr) -> bool:
        """Whether it is written out, with no variable in it."""
        variables = (self.variables.scope.find(each.id) for each in nodes_in(node) if isinstance(each, ast.Name))
        return all(variable is None or isinstance(variable.value, Unknown) for variable in variables)

    def first_value(self, name: str, node: ast.expr) -> Value:
        """The value for a variable. A clock's reading that is kept as an earlier time counts as time 0."""
        value = self.value(node)
        is_clock = isinstance(node, ast.Call) and dotted(node.func) in self.state.clocks
        return 0.0 if is_clock and _EARLIER_TIME.fullmatch(name) else value

    def changed(self, target: ast.expr, sign: str, source: ast.expr, gives_old_value: bool = False) -> Value:
        """Carries out an assignment, or one such as `+=`."""
        state = self.state
        place = self.place(target, is_literal=not sign and self.is_literal(source))
        old = place.get() if sign or isinstance(target, ast.Name) else self._held(target)
        outer, state.assigned = state.assigned, old
        value = self.first_value(place.name, source)
        if sign:
            value = resolved(self.tables.operated(sign, old, value))
        state.assigned = outer
        if sign and state.language == "python" and _changes_in_place(old, value):
            if isinstance(old, Grid):
                self.tables.store(old, value)
            else:
                old.stored[:] = value.values
                self.tables.record_change(old)
            value = old
        place.put(value)
        return old if gives_old_value else value

    def _held(self, target: ast.expr) -> Value:
        """What a member such as `self.model` holds now, if finding out can change nothing."""
        first, *members = dotted(target).split(".")
        value = self.variables.value_of(first) if first else None
        for member in members:
            value = resolved(value.member(member)) if isinstance(value, Unknown) else None
        return value


def _changes_in_place(old: Value, new: Value) -> bool:
    """Python's `a *= b` changes the object itself, under all of its names, unless its type never changes."""
    if isinstance(old, Items):
        return isinstance(new, Items)
    return isinstance(old, Grid) and isinstance(new, Grid) and old.shape == new.shape and not old.kind.is_shared
