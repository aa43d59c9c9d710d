"""Finds what a name, a member, an index or an operator means in the libraries' tables, and carries that out."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import arithmetic, strangers
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.effects import TRANSFORM_WORD
from rotascope.exchange.source.running.lists import listed
from rotascope.exchange.source.running.numbers import Tracked, faulty, is_number
from rotascope.exchange.source.running.poses import role_of
from rotascope.exchange.source.running.state import OverLimit, State
from rotascope.exchange.source.running.strangers import is_pose, reachable
from rotascope.exchange.source.running.things import (
    Function,
    Grid,
    Items,
    Kind,
    Quaternion,
    Thing,
    Unknown,
    Value,
    computed,
    resolved,
)
from rotascope.exchange.source.syntax.tree import Code

_WORK_OF_A_CALL = 12
_WORK_OF_A_PRODUCT = 40
_DIRECTION = re.compile(r"(?i)front|forward|dir(?:ection)?$|target")
_PLACE = re.compile(r"(?i)(?:pos|position|center|centre|pivot|eye|origin|translation)$")
_BY_NUMBERS = ("glTranslatef", "glTranslated")
_POINTS = re.compile(r"(?i:(?:\w+[._])?(?:points?|pts|cloud|vert(?:ex|s|ices)|vec(?:tor)?s?|xyz)(?:\.T)?)|[pv]\d?")
_MATRIX = re.compile(r"(?i).*(?:model|view|proj|projection|mat|matrix|parent|transform)")


class Entry(NamedTuple):
    library: Library
    function: Function | None
    kind: Kind | None
    constant: Function | None


class Dispatcher:
    def __init__(self, state: State, code: Code, libraries: Sequence[Library]) -> None:
        self.state = state
        self._libraries = [library for library in libraries if code.language in library.languages]
        self._open = [library for library in self._libraries if library.is_open(code)]
        self._entries: dict[str, Entry | None] = {}
        self._used: set[Library] = set()

    @property
    def main_library(self) -> Library | None:
        """Of those that the code has used, the first in the table."""
        return next((library for library in self._libraries if library in self._used), None)

    def entry(self, path: str) -> Entry | None:
        """What a dotted name is in the first library that has it."""
        if path not in self._entries:
            self._entries[path] = self._looked_up(path) or self._looked_up(re.sub(r"<[^.]*>", "", path))
        return self._entries[path]

    def kind(self, path: str) -> Kind | None:
        entry = self.entry(path)
        if entry and entry.kind:
            self._used.add(entry.library)
        return entry.kind if entry else None

    def _looked_up(self, path: str) -> Entry | None:
        for library in self._libraries:
            prefixes = (*library.prefixes, "") if library in self._open else library.prefixes
            for name in (library.spelling(path.removeprefix(prefix)) for prefix in prefixes if path.startswith(prefix)):
                kind = library.kinds.get(name)
                function = library.functions.get(name) or (kind.make if kind else None)
                if function or name in library.constants:
                    return Entry(library, function, kind, library.constants.get(name))
        return None

    def invoke(self, function: Function, call: Call, library: Library | None = None, reads: bool = False) -> Value:
        """Where a call fails and no pose is at stake, its result is unknown and the code goes on.

        `reads` says that the call can change nothing.
        """
        state = self.state
        given = call.values[1:] if isinstance(call.owner, Items) else call.values
        things = [value for value in reachable(state, given) if isinstance(value, Thing)]
        poses = [each for thing in things if is_pose(thing) for each in (thing, thing.root)]
        versions = {thing.root: thing.root.version for thing in (*things, call.owner) if isinstance(thing, Thing)}
        state.work(_WORK_OF_A_PRODUCT if poses else _WORK_OF_A_CALL)
        remarks = [(pose, pose.remark) for pose in poses if isinstance(pose, Grid) and pose.remark]
        try:
            result = call.run(function)
        except (ValueError, IndexError, ArithmeticError) as error:
            fault = state.refusal(_cause(error, call))
            if poses or isinstance(error, OverLimit) or TRANSFORM_WORD.search(call.name) or call.name[:2] == "gl":
                raise fault from None
            if not reads:
                strangers.spoil(state, call.values, fault)
            return computed(fault)
        state.notes += [remark for pose, remark in remarks if pose.remark]
        ancestry = 0
        for pose in [] if call.only_reads else poses:
            ancestry |= pose.ancestry
        for root, version in versions.items():
            if root.version != version:
                self.record_change(root, ancestry, is_result=not call.only_reads or root in state.nodes)
        if is_pose(result) and result not in state.poses.changes:
            result.ancestry |= ancestry
        if library and (poses or isinstance(result, Thing)):
            self._used.add(library)
        return result

    def record_change(self, root: Thing, ancestry: int = 0, is_result: bool = True) -> None:
        state = self.state
        if root.is_pose:
            state.check_certain()
            root.ancestry |= ancestry
            state.poses.record_change(root, state.line)
            if not is_result:
                state.poses.forget(root)
        elif state.doubt is not None:
            cause = f"This is changed in the loop or condition on line {state.doubt}, which the text doesn't settle."
            root.spoil(state.refusal(cause))

    def named(self, value: Value) -> Value:
        """A library's constant in place of its name."""
        value = resolved(value)
        if isinstance(value, Unknown) and (entry := self.entry(value.name)) and entry.constant:
            return self.invoke(entry.constant, Call(self.state, value.name, []), entry.library)
        return value

    def adopted(self, owner: Value, member: str) -> Value:
        """An unknown name that is used as only one kind of object can be, such as `cube` in `cube.rotation.x`."""
        if not isinstance(owner, Unknown) or not owner.name or member in owner.members or self.entry(owner.name):
            return owner
        if owner.is_computed or self.entry(f"{owner.name}.{member}"):
            return owner
        if member in ("push", "push_back", "append", "Push") and "stack" in owner.name.lower():
            owner.stands_for = listed([])
            owner.stands_for.is_stack = True
        for library in self._open:
            if library.adopt and (thing := library.adopt(self.state, owner, member)):
                owner.stands_for = thing
                self._used.add(library)
                break
        return resolved(owner)

    def member(self, owner: Value, name: str) -> Value:
        if isinstance(owner, Unknown):
            return self.named(owner.member(name))
        if isinstance(owner, Thing) and name in owner.kind.getters:
            return self.invoke(owner.kind.getters[name], Call(self.state, name, [], owner), reads=True)
        fault = self.state.refusal(f"The member {quoted(name)} isn't one that Rotascope knows here. Remove it.")
        if isinstance(owner, Thing):
            strangers.spoil(self.state, [owner], fault)
        return computed(fault)

    def item(self, owner: Value, indices: list[Value], method: str = "[]") -> Value:
        state = self.state
        if isinstance(owner, Thing) and method in owner.kind.methods:
            item = self.invoke(owner.kind.methods[method], Call(state, "The index", indices, owner), reads=True)
            if isinstance(item, Unknown) and item.is_computed and isinstance(owner, Items):
                # Any of the items may be the one that is changed through the result.
                strangers.spoil(
                    state, [each for each in owner.stored if isinstance(each, Thing)], state.why_unknown(item)
                )
            return item
        if isinstance(owner, Unknown) and (entry := self.entry(f"{owner.name}[]")) and entry.function:
            return self.invoke(entry.function, Call(state, owner.name, indices), entry.library)
        if isinstance(owner, Unknown) and (key := self.key_of(indices)):
            return owner.member(key)
        fault = state.refusal("This index can't be followed. Write the value out.")
        strangers.spoil(state, [owner], fault)
        return computed(fault)

    def key_of(self, indices: list[Value]) -> str:
        """The name under which an unknown object keeps that item, or "" if the index is unknown too."""
        if len(indices) == 1 and isinstance(indices[0], str):
            return indices[0]
        if all(is_number(index) and not self.state.symbols.is_open(index) for index in indices):
            return "".join(f"[{self.state.symbols.settled(index):g}]" for index in indices)
        return ""

    def store(self, view: Grid, value: Value) -> None:
        """Assigns to some of a vector's or a matrix's cells."""
        self.invoke(_stored, Call(self.state, "The assignment", [value], view))

    def operated(self, sign: str, left: Value, right: Value) -> Value:
        state = self.state
        if sign in arithmetic.COMPARISONS:
            return arithmetic.compared(state, sign, left, right)
        things = sorted(
            (side for side in (left, right) if isinstance(side, Thing)), key=lambda each: type(each) is Items
        )
        if isinstance(left, str) or isinstance(right, str):
            return computed(state.refusal("Text isn't followed."))
        if sign in ("*", "@") and (product := self._with_unknown_side(left, right)) is not None:
            return product
        if things and things[0].kind.operate:
            if is_pose(left) and left not in state.poses.kept and not is_pose(right):
                state.poses.applied = left
            return self.invoke(things[0].kind.operate, Call(state, sign, [left, right]), reads=True)
        if things or sign == "@":
            unknown = next((side for side in (left, right) if isinstance(side, Unknown)), None)
            cause = f"The operator {sign} can't be followed here. Write its result out."
            fault = state.why_unknown(unknown) if unknown else state.refusal(cause)
            if sign == "@" or any(map(is_pose, things)):
                raise fault
            return computed(fault)
        are_unknown = isinstance(left, Unknown) and isinstance(right, Unknown)
        if sign in ("+", "-") and are_unknown and _DIRECTION.search(right.name):
            one, other = state.vector(left), state.vector(right)
            return listed(one + other if sign == "+" else one - other)
        try:
            return arithmetic.worked_out(state, sign, state.number(left), state.number(right))
        except InputError as error:
            return faulty(state.refusal(error))

    def _with_unknown_side(self, left: Value, right: Value) -> Value:
        """A product with a name that has no value, if the name tells what it is. Otherwise None."""
        for unknown, other in ((left, right), (right, left)):
            if not isinstance(unknown, Unknown) or unknown is self.state.assigned:
                continue
            is_matrix = isinstance(other, Unknown) or (isinstance(other, Grid) and other.is_pose)
            if unknown is left and is_matrix and role_of(unknown.name) != "model":
                self.state.notes.append(f"Left out {quoted(unknown.name)}, which has no value in the text.")
                return other.copy(self.state.line) if isinstance(other, Grid) else other
            if is_pose(other) and _POINTS.fullmatch(unknown.name):
                return computed(self.state.why_unknown(unknown))
            if isinstance(other, Unknown) and _MATRIX.fullmatch(unknown.name):
                raise self.state.why_unknown(unknown)
        return None

    def negated(self, value: Value) -> Value:
        if isinstance(value, Unknown) and _PLACE.search(value.name) and self.state.words.isdisjoint(_BY_NUMBERS):
            return listed(-self.state.vector(value))
        if type(value) in (Grid, Quaternion):
            return self.invoke(_negated, Call(self.state, "-", [value]), reads=True)
        if isinstance(value, Thing):
            return self.operated("*", value, -1)
        number = self.state.number(value)
        return self.operated("-", 0, number) if isinstance(number, Tracked) and number.is_unsigned else -number


def _cause(error: Exception, call: Call) -> str | InputError:
    if isinstance(error, InputError):
        return error
    if isinstance(error, ArithmeticError):
        return "It divides by zero." if isinstance(error, ZeroDivisionError) else "A number is too large."
    return f"The sizes of what {quoted(call.name)} is given don't fit together."


def _negated(call: Call) -> Grid:
    return call[0].copy(call.line).put(-call[0].cells, call.line)


def _stored(call: Call) -> None:
    view, value = call.owner, call[0]
    if isinstance(value, Grid) and value.is_pose and view.is_pose and not view.is_whole:
        is_turn_for_block = len(value.shape) == 1 and view.shape == (3, 3)
        if is_turn_for_block or value.shape == view.shape:
            view.put(value.product(call.line), call.line)
            return
    cells = _cells_for(call, view, value)
    if view.is_whole:
        cells = cells_of((arithmetic.made_whole(call.state, cell) for cell in cells.flat), *cells.shape)
    if cells.size == np.prod(view.shape) and (cells.size in cells.shape and cells.size in (1, *view.shape)):
        # A row may be put in a column.
        cells = cells.reshape(view.shape)
    view.put(cells, call.line)


def _cells_for(call: Call, view: Grid, value: Value) -> Cells:
    if type(value) is Grid:
        return value.cells
    if isinstance(value, Unknown) and view.shape:
        if view.shape not in ((3,), (3, 1), (1, 3)):
            raise call.state.why_unknown(value)
        return call.state.vector(value)
    return call.nested(value)
