"""Works out an expression. Subclasses add assignments (`places`), calls (`functions`) and `statements`."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rotascope.exchange.source.running import arithmetic, strangers
from rotascope.exchange.source.running.calls import Library
from rotascope.exchange.source.running.dispatch import Dispatcher
from rotascope.exchange.source.running.effects import TRANSFORM_WORD
from rotascope.exchange.source.running.lists import listed
from rotascope.exchange.source.running.numbers import is_number
from rotascope.exchange.source.running.scopes import OwnFunction, Place, routine_of
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import POINTER, Grid, Items, Thing, Unknown, Value, computed, resolved
from rotascope.exchange.source.running.variables import Variables
from rotascope.exchange.source.syntax import tree
from rotascope.exchange.source.syntax.tree import Code, dotted, words_in
from rotascope.scene.chain import KINDS

PYTHON_SIGNS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.FloorDiv: "//",
    ast.Mod: "%",
    ast.Pow: "**",
    ast.MatMult: "@",
    ast.USub: "-",
    ast.UAdd: "+",
    ast.Not: "!",
    ast.And: "&&",
    ast.Or: "||",
    ast.Is: "is",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.Gt: ">",
    ast.LtE: "<=",
    ast.GtE: ">=",
    ast.IsNot: "is not",
}
_JUMPS = {"return", "goto", "break", "continue", "yield"}


class Evaluator(ABC):
    def __init__(self, state: State, code: Code, libraries: Sequence[Library]) -> None:
        self.state = state
        self.tables = Dispatcher(state, code, libraries)
        self.variables = Variables(state, self.tables)

    @abstractmethod
    def place(self, node: ast.expr, is_literal: bool = False) -> Place: ...

    @abstractmethod
    def changed(self, target: ast.expr, sign: str, source: ast.expr, gives_old_value: bool = False) -> Value: ...

    @abstractmethod
    def called(self, node: ast.Call, is_statement: bool = False) -> Value: ...

    @abstractmethod
    def function_from(self, routine: tree.Routine) -> OwnFunction: ...

    @abstractmethod
    def comprehension(self, node: ast.ListComp) -> Value: ...

    @contextmanager
    def doubting(self, line: int) -> Iterator[None]:
        """Reads code that may run, or not, or many times."""
        before = self.state.doubt
        self.state.doubt = line if before is None else before
        try:
            yield
        finally:
            self.state.doubt = before

    def value(self, node: ast.expr) -> Value:
        self.state.work()
        outer, self.state.line = self.state.line, node.lineno
        value = resolved(self._worked_out(node))
        self.state.line = outer
        return value

    def _worked_out(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(value=int() as whole) if not abs(whole) < 2**63:
                return computed(self.state.refusal("A number is too large."))
            case ast.Constant(value=int() | float() | str() | None as constant):
                return constant
            case ast.Name(id=name):
                return self.variables.value_of(name)
            case ast.Attribute(value=owner, attr=name):
                if self._is_own_object(owner):
                    return self.variables.value_of(name)
                return self.tables.member(self.owner(owner, name), name)
            case ast.Subscript(value=owner, slice=index):
                return self.tables.item(self.value(owner), self.indices(index))
            case ast.Call():
                return self.called(node)
            case ast.List(elts=items) | ast.Tuple(elts=items):
                return listed(self.values(items))
            case ast.Dict(keys=keys, values=values):
                return self._record(keys, values)
            case ast.Slice(lower=lower, upper=upper, step=step):
                return slice(*(part and self.value(part) for part in (lower, upper, step)))
            case tree.Binary(operator="&&" | "||" as sign, left=left, right=right):
                return self._logical(sign, [left, right])
            case ast.BoolOp(op=operator, values=sides):
                return self._logical(PYTHON_SIGNS[type(operator)], sides)
            case tree.Binary(operator="<<" | ">>"):
                return self._streamed(node, [])
            case tree.Binary() | ast.BinOp():
                return self._operations(node)
            case ast.Compare(left=left, ops=[operator], comparators=[right]) if type(operator) in PYTHON_SIGNS:
                return self.tables.operated(PYTHON_SIGNS[type(operator)], self.value(left), self.value(right))
            case tree.Prefix(operator=sign, value=operand):
                return self._prefixed(sign, operand)
            case ast.UnaryOp(op=operator, operand=operand) if type(operator) in PYTHON_SIGNS:
                return self._prefixed(PYTHON_SIGNS[type(operator)], operand)
        return self._less_common(node)

    def _less_common(self, node: ast.expr) -> Value:
        state = self.state
        match node:
            case tree.Change():
                return self.changed(node.target, node.operator, node.value, node.gives_old_value)
            case tree.Cast(type_name=type_name, value=operand):
                return self.variables.converted(type_name, self.value(operand))
            case tree.Series(values=[tree.Binary(operator="<<") as first, *rest]):
                return self._streamed(first, rest)
            case tree.Series(values=values):
                last = self.values(values)[-1]
                if is_number(last) and not isinstance(values[0], tree.Change):
                    state.note("Commas inside a pair of brackets are an operator here: only the last value counts.")
                return last
            case tree.Defined(name=name, value=number):
                return self.variables.under_name(node, name, self.value(number), is_literal=True)
            case tree.Rows(rows=rows):
                return self.tables.item(self.variables.unknown("rows"), self.values(rows))
            case tree.Routine():
                return self.function_from(node)
            case ast.Lambda():
                return self.function_from(routine_of(node))
            case ast.IfExp(test=test, body=body, orelse=other):
                return self._chosen(test, body, other)
            case ast.ListComp(generators=[_]):
                return self.comprehension(node)
            case ast.JoinedStr(values=parts):
                self.values([part.value for part in parts if isinstance(part, ast.FormattedValue)])
                return computed(state.refusal("Text isn't followed."))
            case tree.Undecided():
                return Unknown()
        return self.unread(words_in(node), "This")

    def values(self, nodes: Sequence[ast.expr]) -> list[Value]:
        values: list[Value] = []
        for node in nodes:
            if not isinstance(node, ast.Starred):
                values.append(self.value(node))
            elif (items := self.items_of(whole := self.value(node.value))) is not None:
                values += items
            else:
                fault = self.state.refusal("What is unpacked here isn't known. Write its items out.")
                strangers.spoil(self.state, [whole], fault)
                values.append(computed(fault))
        return values

    def items_of(self, value: Value) -> list[Value] | None:
        """None if the text doesn't settle what they are."""
        if isinstance(value, Items) and not value.fault:
            self.state.work(len(value.values) // 8)
            return list(value.values)
        if type(value) is Grid and len(value.shape) == 1:
            return list(value.cells)
        if type(value) is Grid and self.state.language == "python":
            return [self.tables.item(value, [row]) for row in range(value.shape[0])]
        if isinstance(value, slice) or (type(value) is Grid and value.shape[0] == 1):
            row = self.tables.item(self.variables.unknown("rows"), [listed([value])])
            return list(row.cells.flat) if isinstance(row, Grid) else None
        return None

    def indices(self, index: ast.expr) -> list[Value]:
        if isinstance(index, ast.Tuple):
            return self.values(index.elts)
        if isinstance(index, tree.Series) and self.state.language == "c#":
            return self.values(index.values)
        return [self.value(index)]

    def owner(self, node: ast.expr, member: str) -> Value:
        owner = self.value(node)
        return self.tables.adopted(owner.get() if isinstance(owner, Place) else owner, member)

    def _is_own_object(self, node: ast.expr) -> bool:
        """In C++ and C#, `this.x` is another way to write `x`."""
        return self.state.language in ("c", "c#") and dotted(node) in ("this", "gameObject", "this.gameObject")

    def unread(self, words: set[str], written: str) -> Unknown:
        """Passes over code that isn't understood, if it names nothing that has to do with a matrix."""
        state = self.state
        fault = state.refusal(f"{written} isn't a statement that Rotascope knows. Correct it, or remove it.")
        known = {word: self.variables.place(word).get() for word in words}
        is_transform = any(TRANSFORM_WORD.search(word) or word in (*KINDS, "position") for word in words)
        if is_transform or any(isinstance(value, OwnFunction) for value in known.values()) or words & _JUMPS:
            raise fault
        strangers.spoil(state, known.values(), fault)
        for word, value in known.items():
            if is_number(value):
                self.variables.place(word).put(computed(fault))
        state.skipped.setdefault("a statement" if written == "This" else written.strip("'"), state.line)
        return computed(fault)

    def _record(self, keys: Sequence[ast.expr | None], values: Sequence[ast.expr]) -> Unknown:
        record = Unknown()
        for key, node in zip(keys, values, strict=True):
            name = self.tables.key_of([self.value(key)]) if key else ""
            record.members[name or f"[{len(record.members)}?]"] = self.value(node)
        return record

    def _operations(self, node: ast.expr) -> Value:
        # A long product nests to the left, so a loop spares the stack.
        pending: list[tuple[str, ast.expr]] = []
        while isinstance(node, ast.BinOp) or (
            isinstance(node, tree.Binary) and node.operator not in ("&&", "||", "<<", ">>")
        ):
            sign = (
                node.operator
                if isinstance(node, tree.Binary)
                else PYTHON_SIGNS.get(type(node.op), type(node.op).__name__)
            )
            pending.append((sign, node.right))
            node = node.left
        value = self.value(node)
        for sign, right in reversed(pending):
            value = resolved(self.tables.operated(sign, value, self.value(right)))
        return value

    def _logical(self, sign: str, sides: Sequence[ast.expr]) -> Value:
        for place, side in enumerate(sides[:-1]):
            value = self.value(side)
            truth = arithmetic.decided(self.state, value)
            if truth is None:
                return self._either(side.lineno, sides[place + 1 :], [value])
            if truth == (sign == "||"):
                return value
        return self.value(sides[-1])

    def _chosen(self, test: ast.expr, body: ast.expr, other: ast.expr) -> Value:
        truth = arithmetic.decided(self.state, self.value(test))
        if truth is None:
            return self._either(test.lineno, [body, other], [])
        return self.value(body if truth else other)

    def _either(self, line: int, nodes: Sequence[ast.expr], others: list[Value]) -> Unknown:
        fault = self.state.refusal(f"The text doesn't settle the condition on line {line}. Write its result out.")
        with self.doubting(line):
            values = others + self.values(nodes)
        strangers.spoil(self.state, [value for value in values if isinstance(value, Thing)], fault)
        return Unknown(fault=fault)

    def _streamed(self, node: tree.Binary, more: Sequence[ast.expr]) -> Value:
        """C++'s `cout << m`, `cin >> a`, and Eigen's `m << 1, 2, 3`."""
        state, left = self.state, self.value(node.left)
        if node.operator == ">>" and isinstance(left, Unknown):
            strangers.spoil(state, [self._address(node.right)], state.refusal("What is typed in isn't known."))
            return left
        values = self.values([node.right, *more])
        if node.operator == "<<" and (isinstance(left, Grid) or more):
            filled = self.tables.item(self.variables.unknown("comma"), [left, *values])
            if isinstance(left, Unknown):
                self.place(node.left).put(filled)
                return self.value(node.left)
            return filled
        if isinstance(left, Unknown):
            strangers.show(state, values)
            return left
        return self.tables.operated(node.operator, left, values[0])

    def _prefixed(self, sign: str, operand: ast.expr) -> Value:
        if sign == "&":
            return self._address(operand)
        value = self.value(operand)
        if sign == "*":
            return value.get() if isinstance(value, Place) else value
        if sign == "!":
            truth = arithmetic.decided(self.state, value)
            return Unknown() if truth is None else not truth
        if sign == "-":
            return self.tables.negated(value)
        if sign == "'" and not is_number(value):
            return self.tables.operated(sign, value, 0)
        return value if sign in ("+", "'") else computed(self.state.refusal(f"The operator {sign} isn't followed."))

    def _address(self, node: ast.expr) -> Value:
        """The address of a matrix's first cell, as in `&m[0][0]`, is the matrix."""
        whole = node
        while isinstance(whole, ast.Subscript | ast.Attribute) and _is_first_part(whole):
            whole = whole.value
        if whole is not node and isinstance(value := self.value(whole), Thing):
            return value.view(POINTER, lambda places: places) if isinstance(value, Grid) and value.is_pose else value
        place = self.place(node)
        return value if isinstance(value := place.get(), Thing | OwnFunction) else place


def _is_first_part(node: ast.Subscript | ast.Attribute) -> bool:
    if isinstance(node, ast.Attribute):
        return node.attr == "x"
    return isinstance(node.slice, ast.Constant) and node.slice.value == 0
