"""Carries out statements in order: declarations, definitions, imports and bare expressions."""

import ast
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from rotascope.errors import InputError
from rotascope.exchange.source.program import at_line, quoted
from rotascope.exchange.source.running import arithmetic, strangers
from rotascope.exchange.source.running.algebra import Cells
from rotascope.exchange.source.running.branches import Brancher, Broke, Continued
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.effects import TRANSFORM_WORD
from rotascope.exchange.source.running.expressions import PYTHON_SIGNS
from rotascope.exchange.source.running.functions import Returned
from rotascope.exchange.source.running.lists import listed
from rotascope.exchange.source.running.numbers import is_number
from rotascope.exchange.source.running.objects import Node
from rotascope.exchange.source.running.poses import role_of
from rotascope.exchange.source.running.scopes import OwnClass, OwnFunction, Variable, routine_of
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.strangers import is_pose
from rotascope.exchange.source.running.things import Grid, Items, Thing, Unknown, Value
from rotascope.exchange.source.syntax import tree
from rotascope.exchange.source.syntax.tree import Code, dotted, nodes_in, words_in
from rotascope.scene.chain import KINDS

_POSITION_NAME = re.compile(r"(?i)t|tvec|trans(?:lation)?|pos(?:ition)?|loc(?:ation)?")
_PLAIN_DECORATORS = {"jit", "njit", "cache", "lru_cache", "event"}
"""Those that leave a function's result as it is."""


class Interpreter(Brancher):
    def __init__(self, state: State, code: Code, libraries: Sequence[Library]) -> None:
        super().__init__(state, code, libraries)
        self.variables.scope.variables["__name__"] = Variable("__main__")
        self.classes: list[OwnClass] = []
        self._statics: dict[tree.Declaration, Variable] = {}
        changes = (node for node in nodes_in(code.statements) if isinstance(node, ast.Assign | tree.Change))
        self._assignments = Counter(
            dotted(each.targets[0] if isinstance(each, ast.Assign) else each.target) for each in changes
        )
        self._uses = Counter(node.id for node in nodes_in(code.statements) if isinstance(node, ast.Name))

    def run_block(self, statements: Sequence[ast.stmt]) -> None:
        # Outside Python, a function can be called above its definition.
        for statement in sorted(statements, key=lambda each: not _is_function(each)):
            self._run(statement)

    def _run(self, node: ast.stmt) -> None:
        self.state.work()
        self.state.line = node.lineno
        with at_line(node.lineno):
            self._carry_out(node)

    def _carry_out(self, node: ast.stmt) -> None:
        match node:
            case ast.Expr(value=expression):
                self._expression(expression)
            case tree.Declaration():
                self._declare(node)
            case ast.Assign(targets=[target], value=source) | ast.AnnAssign(target=target, value=ast.expr() as source):
                if not (isinstance(target, ast.Name) and self._marks_frame(target.id, source, uses=1)):
                    self.changed(target, "", source)
            case ast.Assign(targets=targets, value=source):
                value = self.value(source)
                for target in targets:
                    self.place(target).put(value)
            case ast.AugAssign(target=target, op=operator, value=source):
                self.changed(target, PYTHON_SIGNS.get(type(operator), type(operator).__name__), source)
            case tree.Block(body=body, has_scope=has_scope):
                with self._scope(has_scope):
                    self.run_block(body)
            case ast.If(test=test, body=body, orelse=other):
                self._if(test, body, other)
            case tree.Loop() | ast.While(orelse=[]):
                self._while(
                    node if isinstance(node, tree.Loop) else tree.at(node.lineno, tree.Loop(node.test, node.body))
                )
            case ast.For(target=target, iter=items, body=body, orelse=[]):
                self._for(target, items, lambda: self.run_block(body), body)
            case ast.Return(value=result):
                raise Returned(None if result is None else self.variables.copied(self.value(result)))
            case ast.Break():
                raise Broke
            case ast.Continue():
                raise Continued
            case _:
                self._less_common_statement(node)

    def _less_common_statement(self, node: ast.stmt) -> None:
        variables = self.variables
        match node:
            case ast.FunctionDef(name=name, decorator_list=decorators):
                self._define(name, routine_of(node))
                if not all(_PLAIN_DECORATORS.intersection(words_in(each)) for each in decorators):
                    variables.scope.variables[name] = Variable(Unknown(name))
            case ast.ClassDef(name=name, body=body):
                self._class(name, body)
            case ast.Import(names=aliases):
                for alias in aliases:
                    path = alias.name if alias.asname else alias.name.partition(".")[0]
                    variables.scope.variables[alias.asname or path] = Variable(variables.unknown(path))
            case ast.ImportFrom(module=module, names=aliases):
                for alias in (each for each in aliases if each.name != "*"):
                    imported = variables.unknown(f"{module}.{alias.name}")
                    variables.scope.variables[alias.asname or alias.name] = Variable(imported)
            case ast.Global(names=names) | ast.Nonlocal(names=names):
                outer = variables.outermost if isinstance(node, ast.Global) else variables.scope
                for name in names:
                    shared = outer.find(name) or outer.variables.setdefault(name, Variable(variables.unknown(name)))
                    variables.scope.variables[name] = shared
            case ast.With(items=items, body=body):
                for item in items:
                    value = self.value(item.context_expr)
                    if item.optional_vars:
                        self.place(item.optional_vars).put(value)
                self.run_block(body)
            case ast.Try(body=body, handlers=handlers, orelse=other, finalbody=last):
                self.run_block(body)
                for handler in handlers:
                    self._doubtfully(handler.lineno, handler.body)
                self.run_block([*other, *last])
            case ast.Assert(test=test):
                self.value(test)
            case ast.Raise():
                raise Returned(None)
            case ast.Pass() | ast.AnnAssign():
                pass
            case tree.Unread(words=words):
                self.unread(set(words), quoted(" ".join(words[:40])))
            case _:
                self.unread(words_in(node), "This")

    def _expression(self, node: ast.expr) -> None:
        """A matrix that stands alone as a statement is what the text is about."""
        state, bit = self.state, self.state.poses.bit
        if isinstance(node, ast.Name) and TRANSFORM_WORD.search(node.id) and not self.variables.scope.find(node.id):
            self.unread({node.id}, quoted(node.id))
        if isinstance(node, tree.Change):
            self.value(node)
            return
        value = self.called(node, is_statement=True) if isinstance(node, ast.Call) else self.value(node)
        if isinstance(value, Unknown) and value.is_computed and value.fault and isinstance(node, ast.Call):
            state.skipped.setdefault(dotted(node.func) or "a call", state.line)
        if not (isinstance(value, Grid) and value.is_pose) or _is_pop(node):
            return
        if value.root in state.poses.kept or isinstance(value.root, Node) or isinstance(node, ast.Name):
            if state.poses.bit == bit:
                strangers.show(state, [value])
            return
        if isinstance(node, ast.Call) and self._looks_like_change(node):
            raise InputError("The call gives a new matrix and changes nothing. Assign its result, as in `m = …`.")
        self.variables.under_name(node, f"the value on line {node.lineno}", value, is_literal=False)

    def _looks_like_change(self, node: ast.Call) -> bool:
        """Such as `glm::translate(m, v);` or `m.transpose();`. A prompt of Python or MATLAB would show the result."""
        subjects = [*node.args[:1], *([node.func.value] if isinstance(node.func, ast.Attribute) else [])]
        names_pose = any(isinstance(each, ast.Name) and is_pose(self.variables.value_of(each.id)) for each in subjects)
        has_prompt = self.state.language in ("python", "matlab")
        return names_pose and not (has_prompt and not dotted(node.func).endswith(("translate", "rotate", "scale")))

    def _declare(self, node: tree.Declaration) -> None:
        variables = self.variables
        scope = variables.scope.function if node.type_name == "var" else variables.scope
        if isinstance(node.value, tree.Routine):
            self._define(node.name, node.value)
        elif node in self._statics:
            scope.variables[node.name] = self._statics[node]
        elif node.value is None:
            variables.declare(scope, node.name, self._blank(node), "" if node.is_array else node.type_name)
        elif node.is_reference and isinstance(node.value, ast.Name) and (shared := scope.find(node.value.id)):
            scope.variables[node.name] = Variable(shared.value) if node.is_array else shared
        elif not self._marks_frame(node.name, node.value, uses=0):
            type_name = "" if node.is_array else node.type_name
            variables.declare(
                scope, node.name, self._declared(node, node.value), type_name, self.is_literal(node.value)
            )
        if node.is_static and node.name in scope.variables:
            self._statics[node] = scope.variables[node.name]

    def _declared(self, node: tree.Declaration, source: ast.expr) -> Value:
        variables, value = self.variables, self.first_value(node.name, source)
        if node.is_array and isinstance(value, Items) and not node.is_reference:
            return listed(variables.copied(variables.converted(node.type_name, each)) for each in value.values)
        if node.is_array:
            return value
        if isinstance(value, Items) and len(value.stored) == 1 and isinstance(source, ast.List):
            is_scalar = arithmetic.FRACTION_TYPE.fullmatch(node.type_name) or arithmetic.WHOLE_TYPE.fullmatch(
                node.type_name
            )
            value = value.values[0] if is_scalar else value
        if node.is_reference and is_number(value) and isinstance(source, ast.Attribute | ast.Subscript | ast.Call):
            raise InputError(f"{quoted(node.name)} is a reference to a number, which can't be followed. Use that one.")
        is_kept_view = node.type_name == "auto" and isinstance(value, Grid) and value.kind.keeps_views and value.is_view
        if node.type_name == "auto" and isinstance(value, Grid) and value.kind.keeps_views and not value.is_view:
            return self._lazy(node.name, source, value.copy(node.lineno))
        value = variables.converted(node.type_name, value)
        if isinstance(value, Items) and self.state.language == "c" and not node.is_reference:
            return value.copy(node.lineno)
        return value if node.is_reference or is_kept_view else variables.copied(value)

    def _lazy(self, name: str, source: ast.expr, value: Grid) -> Grid:
        """Eigen's `auto c = a * b` is worked out again at each use, so it changes when `a` does."""
        fault = self.state.refusal(f"With auto, {quoted(name)} changes when its parts do. Give it a matrix's type.")
        names = (
            [] if isinstance(source, ast.Name) else [each.id for each in nodes_in(source) if isinstance(each, ast.Name)]
        )
        for part in map(self.variables.value_of, names):
            if isinstance(part, Grid) and part.kind.keeps_views:
                part.watchers.append(lambda: value.spoil(fault))
        return value

    def _blank(self, node: tree.Declaration) -> Value:
        kind = self.variables.kind_named(node.type_name)
        if kind and kind.blank and not (node.is_input or node.is_array):
            return self.tables.invoke(kind.blank, Call(self.state, node.name, []))
        # Any two words look like a declaration, so a step or a call that has lost its brackets must not pass for one.
        if node.type_name in KINDS or re.match(r"gl[A-Z]", node.name) or re.match(r"gl[A-Z]", node.type_name):
            self.unread({"move"}, quoted(f"{node.type_name} {node.name}"))
        return Unknown(node.name)

    def _marks_frame(self, name: str, source: ast.expr, uses: int) -> bool:
        """A copy of `model` that is never used only names the product so far, as a frame step does."""
        if isinstance(source, ast.Call) and not source.args and dotted(source.func) in ("model.clone", "model.copy"):
            source = ast.Name("model")
        state = self.state
        is_unused_copy = dotted(source) == "model" and self._uses[name] == uses and state.doubt is None
        is_unused_copy &= role_of(name) == "model"
        model = self.variables.value_of("model") if is_unused_copy and not state.opengl.is_used else None
        if not (isinstance(model, Grid) and model.shape == (4, 4)):
            return False
        factors = state.recorder.take_camera_of(model.product(state.line), state.line)
        # Copy as code puts this before a frame's name.
        return state.recorder.frame(name.removeprefix("world_from_"), factors, state.line)

    def loose_position(self) -> tuple[str, Cells] | None:
        for name, variable in self.variables.outermost.variables.items():
            if _POSITION_NAME.fullmatch(name) and self._uses[name] == self._assignments[name]:
                with suppress(InputError):
                    if isinstance(variable.value, Thing):
                        return name, Call(self.state, name, [variable.value]).vector(0)
        return None

    def _define(self, name: str, routine: tree.Routine) -> None:
        function, variables = self.function_from(routine), self.variables.scope.variables
        routine.name = routine.name or name
        if not self.activations:
            self.add_defined(function)
        is_overloaded = name in variables and self.state.language in ("c", "c#")
        is_unsure = is_overloaded or self.state.doubt is not None
        variables[name] = Variable(Unknown(name) if is_unsure else function)

    def _class(self, name: str, body: Sequence[ast.stmt]) -> None:
        """The fields and methods of C++ and C# are read as if they stood outside their class."""
        if self.state.language in ("c", "c#"):
            self.run_block([each for each in body if not _is_blank_field(each)])
            # Making an object of the class is then an unknown call, and doesn't run its constructor on those fields.
            self.variables.scope.variables.pop(name, None)
            return
        outer = self.variables.scope
        with self._scope():
            self.variables.scope.is_function = True
            self.run_block(body)
            members = {member: variable.value for member, variable in self.variables.scope.variables.items()}
        for function in (value for value in members.values() if isinstance(value, OwnFunction)):
            function.scope = outer
        self.classes.append(OwnClass(name, members))
        outer.variables[name] = Variable(self.classes[-1])


def _is_function(node: ast.stmt) -> bool:
    return isinstance(node, tree.Declaration) and node.type_name == "function"


def _is_blank_field(node: ast.stmt) -> bool:
    return isinstance(node, tree.Block) and all(getattr(each, "value", None) is None for each in node.body)


def _is_pop(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and dotted(node.func).lower().endswith((".pop", ".pop_back"))
