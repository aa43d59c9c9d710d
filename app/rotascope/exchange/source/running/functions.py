"""Carries out a call: of a library's function or method, of one of the text's own, or of something unknown."""

import ast
import re
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rotascope.decoding import NESTING_LIMIT
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import arithmetic, strangers
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.effects import CALLBACKS, TRANSFORM_WORD, effect_of
from rotascope.exchange.source.running.numbers import is_number
from rotascope.exchange.source.running.places import Assigner
from rotascope.exchange.source.running.scopes import OwnClass, OwnFunction, Scope, Variable
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.strangers import unknown_call
from rotascope.exchange.source.running.things import Grid, Thing, Unknown, Value, computed
from rotascope.exchange.source.syntax.tree import Code, Parameter, Routine, dotted, words_in

_POSING_WORD = re.compile(r"(?i)position|location|array|eye|gl(?:Push|Pop)\w+")
_WORK_OF_A_CALL = 30


class Returned(Exception):
    def __init__(self, value: Value) -> None:
        self.value = value


@dataclass
class Activation:
    """One call of one of the text's own functions."""

    routine: Routine
    may_have_returned: int | None = None
    """The line of a `return` with a value, under a condition that the text doesn't settle."""


class Caller(Assigner):
    def __init__(self, state: State, code: Code, libraries: Sequence[Library]) -> None:
        super().__init__(state, code, libraries)
        self.activations: list[Activation] = []
        self.defined: list[OwnFunction] = []
        """The functions that stand outside any other, and the methods."""
        self._by_name: dict[str, list[Routine]] = {}
        self.has_run: set[Routine] = set()
        self._words: dict[Routine, set[str]] = {}

    @abstractmethod
    def run_block(self, statements: Sequence[ast.stmt]) -> None: ...

    def function_from(self, routine: Routine) -> OwnFunction:
        scope = self.variables.scope
        if self.state.language == "matlab" and not routine.name:
            # MATLAB's anonymous function keeps the values that its variables have now.
            found = {word: variable for word in self.words_of(routine) if (variable := scope.find(word))}
            kept = {word: Variable(self.variables.copied(variable.value)) for word, variable in found.items()}
            scope = Scope(scope, variables=kept)
        defaults = {each.name: self.value(each.default) for each in routine.parameters if each.default}
        return OwnFunction(routine, scope, defaults)

    def add_defined(self, function: OwnFunction) -> None:
        self.defined.append(function)
        self._by_name.setdefault(function.routine.name, []).append(function.routine)

    def words_of(self, routine: Routine) -> set[str]:
        if routine not in self._words:
            self._words[routine] = words_in(routine.body)
            self.state.work(len(self._words[routine]))
        return self._words[routine]

    def poses_anything(self, routine: Routine) -> bool:
        """Whether it, or a function that it calls, has a word to do with transforms."""
        words, seen = set(self.words_of(routine)), {routine}
        while more := {each for word in words for each in self._by_name.get(word, ())} - seen:
            self.state.work(len(words) + len(more))
            seen |= more
            words = words.union(*map(self.words_of, more))
        named = {each.name for each in self.state.poses.named.values()} | {node.name for node in self.state.nodes}
        self.state.work(1 + len(words) // 8 + len(named))
        return any(TRANSFORM_WORD.search(word) or _POSING_WORD.fullmatch(word) or word in named for word in words)

    def called(self, node: ast.Call, is_statement: bool = False) -> Value:
        owner, name, function = self._callee(node.func)
        call = Call(self.state, name, self.values(node.args), owner)
        for keyword in node.keywords:
            call.keywords[keyword.arg or "**"] = self.value(keyword.value)
        if isinstance(function, OwnFunction):
            return self.run_function(function, list(call), call.keywords, node.args)
        if isinstance(function, OwnClass):
            return self._instance(function, call)
        if isinstance(function, Grid) and "()" in function.kind.methods:
            return self.tables.item(function, list(call), "()")
        if is_number(function) and not len(call):
            # Such as glm::pi<float>().
            return function
        if isinstance(owner, Thing) and call.name in owner.kind.methods:
            return self.tables.invoke(owner.kind.methods[call.name], call)
        if isinstance(function, Unknown) and (entry := self.tables.entry(function.name)) and entry.function:
            call.owner = None
            return self.tables.invoke(entry.function, call, entry.library)
        if is_number(owner) and (entry := self.tables.entry(name)) and entry.function and not len(call):
            # Such as Rust's 30.0.to_radians().
            return self.tables.invoke(entry.function, Call(self.state, name, [owner]))
        if isinstance(function, Unknown) and function.name:
            call.name = function.name
        return self._unknown(call, node, is_statement)

    def _callee(self, node: ast.expr) -> tuple[Value, str, Value]:
        """The owner if there is one, the last part of the name, and what is called unless it is a thing's method."""
        if not isinstance(node, ast.Attribute) or self._is_own_object(node.value):
            function = self.value(node)
            written = function.name if isinstance(function, Unknown) else dotted(node)
            return None, written.rpartition(".")[2], function
        owner = self.owner(node.value, node.attr)
        return owner, node.attr, self.tables.member(owner, node.attr) if isinstance(owner, Unknown) else None

    def _unknown(self, call: Call, node: ast.Call, is_statement: bool) -> Value:
        state, last = self.state, call.name.rpartition(".")[2]
        effect = effect_of(call.name)
        own = self._by_name.get(last, [])
        if effect not in ("uploads", "harmless", "elsewhere") and any(map(self.poses_anything, own)):
            raise state.refusal(f"{quoted(last)} has matrix calls of its own. Paste its lines in place of the call.")
        if isinstance(call.owner, Thing) and effect != "describes":
            strangers.spoil(state, [call.owner], unknown_call(call.name, call.line))
        if isinstance(call.owner, Unknown) and "." not in call.name:
            call.name = dotted(node.func) or last
        result = strangers.carry_out(call, is_statement)
        if effect not in CALLBACKS:
            for function in (value for value in call.values if isinstance(value, OwnFunction)):
                with self.doubting(call.line):
                    self.run_function(function, [], {})
        if effect == "unknown" and is_statement and state.language == "c":
            # C++ may take any variable by reference.
            for argument in node.args:
                name = argument.id if isinstance(argument, ast.Name) else ""
                if name and not name.isupper() and is_number(self.variables.value_of(name)):
                    self.variables.place(name).put(Unknown(fault=unknown_call(call.name, call.line)))
        return result

    def instance_of(self, own: OwnClass) -> Unknown:
        instance = Unknown("self" if self.state.language == "python" else "this")
        for member, value in own.members.items():
            instance.members[member] = replace(value, instance=instance) if isinstance(value, OwnFunction) else value
        self.state.work(len(own.members))
        return instance

    def _instance(self, own: OwnClass, call: Call) -> Unknown:
        instance = self.instance_of(own)
        start = instance.members.get("__init__") or instance.members.get("constructor")
        if isinstance(start, OwnFunction):
            self.run_function(start, list(call), call.keywords)
        else:
            strangers.spoil(self.state, call.values, unknown_call(own.name, call.line))
        return instance

    def run_function(
        self, function: OwnFunction, arguments: list[Value], keywords: dict[str, Value], nodes: Sequence[ast.expr] = ()
    ) -> Value:
        """A parameter that is given nothing is unknown, and so becomes a value."""
        state, variables, routine = self.state, self.variables, function.routine
        if len(self.activations) == NESTING_LIMIT:
            raise state.refusal(f"The functions call each other more than {NESTING_LIMIT} deep.")
        state.work(_WORK_OF_A_CALL)
        scope = Scope(function.scope, is_function=True)
        if function.instance is not None and state.language == "python":
            arguments = [function.instance, *arguments]
        elif function.instance is not None:
            scope.variables["this"] = Variable(function.instance)
        names = {parameter.name for parameter in routine.parameters}
        if (len(arguments) > len(names) and state.language != "javascript") or not names.issuperset(keywords):
            raise state.refusal(f"{quoted(routine.name)} is given arguments that it has no names for.")
        given = function.defaults | dict(zip((each.name for each in routine.parameters), arguments, strict=False))
        for place, parameter in enumerate(routine.parameters):
            node = nodes[place] if place < len(nodes) else None
            scope.variables[parameter.name] = self._parameter(parameter, given | keywords, node)
        outer, line, variables.scope = variables.scope, state.line, scope
        self.activations.append(activation := Activation(routine))
        self.has_run.add(routine)
        try:
            self.run_block(routine.body)
            result = None
        except Returned as returned:
            result = returned.value
        finally:
            self.activations.pop()
            variables.scope = outer
        state.line = line
        if routine.outputs and routine.outputs[0] in scope.variables:
            result = scope.variables[routine.outputs[0]].value
        return self._result(activation, scope, result)

    def _parameter(self, parameter: Parameter, given: dict[str, Value], node: ast.expr | None) -> Variable:
        variables = self.variables
        if parameter.name not in given:
            unknown = Unknown(parameter.name)
            unknown.is_whole = bool(arithmetic.WHOLE_TYPE.fullmatch(parameter.type_name))
            return Variable(unknown, parameter.type_name)
        shared = variables.scope.find(node.id) if parameter.is_reference and isinstance(node, ast.Name) else None
        if shared and not isinstance(shared.value, Thing):
            return shared
        value = given[parameter.name]
        if not isinstance(value, Unknown):
            value = variables.converted(parameter.type_name, value)
        if parameter.is_reference and is_number(value) and isinstance(node, ast.Attribute | ast.Subscript):
            # A change to the parameter should reach the member, and wouldn't.
            self.place(node).put(
                Unknown(fault=self.state.refusal("A number that is passed by reference isn't followed."))
            )
        return Variable(value if parameter.is_reference else variables.copied(value), parameter.type_name)

    def _result(self, activation: Activation, scope: Scope, result: Value) -> Value:
        state = self.state
        if result is None:
            return None
        if isinstance(result, Grid) and result.is_pose and state.doubt is None:
            state.poses.returned = result.product(state.line)
        if activation.routine.name != "main":
            state.work(len(state.poses.named) // 8)
            state.poses.leave(scope)
        if line := activation.may_have_returned:
            fault = state.refusal(f"The text doesn't settle whether the function returns on line {line}.")
            strangers.spoil(state, [result], fault)
            return computed(fault)
        return (
            result if isinstance(result, Unknown) else self.variables.converted(activation.routine.result_type, result)
        )
