"""Conditions and loops. One that the text doesn't settle is read once, and may change no matrix."""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from rotascope.exchange.source.running import arithmetic, strangers
from rotascope.exchange.source.running.calls import Library
from rotascope.exchange.source.running.functions import Caller, Returned
from rotascope.exchange.source.running.lists import listed
from rotascope.exchange.source.running.scopes import Scope, Variable
from rotascope.exchange.source.running.state import MOST_WORK, State
from rotascope.exchange.source.running.things import Items, Thing, Unknown, Value, computed
from rotascope.exchange.source.syntax import tree
from rotascope.exchange.source.syntax.tree import Code, dotted, words_in

_MOST_ROUNDS = 400
_FRAME_TEST = re.compile(r"(?i)close|running|^run$|done|quit|isopen|exit|shutdown")
_FRAME_BODY = re.compile(r"(?i)swap|flip|poll|glClear|draw|render|tick|event")


class Broke(Exception):
    pass


class Continued(Exception):
    pass


class Brancher(Caller):
    def __init__(self, state: State, code: Code, libraries: Sequence[Library]) -> None:
        super().__init__(state, code, libraries)
        self._may_have_left: int | None = None
        """The line of a condition that the text doesn't settle, under which the present loop may have been left."""
        self._is_in_counted_loop = False

    @contextmanager
    def _scope(self, is_wanted: bool = True) -> Iterator[None]:
        outer = self.variables.scope
        self.variables.scope = Scope(outer) if is_wanted else outer
        try:
            yield
        finally:
            self.variables.scope = outer

    def _if(self, test: ast.expr, body: Sequence[ast.stmt], other: Sequence[ast.stmt]) -> None:
        truth = arithmetic.decided(self.state, self.value(test))
        if truth is None:
            self._doubtfully(test.lineno, [*body, *other])
        else:
            self.run_block(body if truth else other)

    def _doubtfully(self, line: int, statements: Sequence[ast.stmt]) -> None:
        """Reads every statement, also those after a `break` or a `return`, to see all that may change."""
        for statement in statements:
            try:
                with self.doubting(line):
                    self.run_block([statement])
            except (Broke, Continued):
                self._may_have_left = line
            except Returned as returned:
                self._may_return(returned.value, line)
        if self._may_have_left and self._is_in_counted_loop:
            self.state.doubt = self.state.doubt or line

    def _may_return(self, value: Value, line: int) -> None:
        state, activation = self.state, self.activations[-1] if self.activations else None
        if activation and (value is not None or activation.routine.outputs):
            fault = state.refusal(f"The text doesn't settle whether the function returns on line {line}.")
            strangers.spoil(state, [value], fault)
            activation.may_have_returned = line
        # A main function's returns are its checks for errors.
        if state.doubt is None and not (activation and activation.routine.name == "main"):
            state.note("The code was read as if it doesn't return here.")

    @contextmanager
    def _loop(self, is_counted: bool) -> Iterator[None]:
        before = self.state.doubt, self._may_have_left, self._is_in_counted_loop
        self._may_have_left, self._is_in_counted_loop = None, is_counted
        try:
            with suppress(Broke):
                yield
        finally:
            self.state.doubt, self._may_have_left, self._is_in_counted_loop = before

    def _is_tiring(self, rounds: int) -> bool:
        """The rest of a long loop, such as one over vertices, is read as one that the text doesn't settle."""
        return rounds >= _MOST_ROUNDS or (rounds > 0 and self.state.work_done > MOST_WORK // 2)

    def _while(self, loop: tree.Loop) -> None:
        state = self.state
        step = [tree.at(loop.lineno, ast.Expr(loop.step))] if loop.step else []
        if state.doubt is None and _is_frame_loop(loop):
            state.note("The loop's body was read once, as its first frame.")
            with self._loop(is_counted=False), suppress(Continued):
                self.run_block(loop.body)
            return
        with self._loop(is_counted=True):
            for rounds in range(_MOST_ROUNDS + 1):
                is_first_of_do = loop.tests_last and not rounds and state.doubt is None
                truth = is_first_of_do or arithmetic.decided(state, self.value(loop.test))
                if truth is False:
                    return
                if truth is None or self._is_tiring(rounds):
                    self._doubtfully(loop.lineno, [*loop.body, *step, tree.at(loop.lineno, ast.Expr(loop.test))])
                    return
                with suppress(Continued):
                    self.run_block(loop.body)
                self.run_block(step)

    def _for(self, target: ast.expr, source: ast.expr, once: Callable[[], None], body: Sequence[ast.stmt]) -> bool:
        """Returns whether the text settles all of the loop."""
        state, whole = self.state, self.value(source)
        items = self.items_of(whole) if state.doubt is None else None
        is_declared = isinstance(target, ast.Name) and state.language not in ("python", "matlab")
        if is_declared:
            self.variables.scope.variables[dotted(target)] = Variable()
        with self._loop(is_counted=True):
            for rounds, item in enumerate(items or []):
                if self._is_tiring(rounds) or state.doubt is not None:
                    break
                if is_declared:
                    self.variables.scope.variables[dotted(target)] = Variable(self.variables.copied(item))
                else:
                    self.place(target).put(item)
                with suppress(Continued):
                    once()
            else:
                if items is not None:
                    return state.doubt is None
            fault = state.refusal(f"The text doesn't settle the loop on line {source.lineno}. Write its rounds out.")
            inside = whole.stored if isinstance(whole, Items) else [whole]
            strangers.spoil(state, [each for each in inside if isinstance(each, Thing | Unknown)], fault)
            with self.doubting(source.lineno):
                self.place(target).put(computed(fault))
            self._doubtfully(source.lineno, body)
        return False

    def comprehension(self, node: ast.ListComp) -> Value:
        generator, results = node.generators[0], list[Value]()
        if generator.ifs:
            return self.unread(words_in(node), "This")
        body = [tree.at(node.lineno, ast.Expr(tree.at(node.lineno, ast.List([node.elt]))))]
        with self._scope():
            self.variables.scope.is_function = True
            is_settled = self._for(generator.target, generator.iter, lambda: results.append(self.value(node.elt)), body)
            self.state.poses.leave(self.variables.scope)
        return listed(results) if is_settled else computed(self.state.refusal("The text doesn't settle this list."))


def _is_frame_loop(loop: tree.Loop) -> bool:
    """True for one such as `while (!glfwWindowShouldClose(window))`, whose body draws one frame."""
    if isinstance(loop.test, ast.Constant):
        return bool(loop.test.value) and not loop.step and any(map(_FRAME_BODY.search, words_in(loop.body)))
    return not loop.step and any(map(_FRAME_TEST.search, words_in(loop.test)))
