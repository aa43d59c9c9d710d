"""Records the steps that one function's model matrix goes through."""

from dataclasses import dataclass, field

from rotascope.errors import InputError
from rotascope.exchange.source.products import Product
from rotascope.exchange.source.program import Marked, check_count
from rotascope.scene.chain import ChainStep
from rotascope.scene.limits import DEEPEST_STACK


@dataclass
class Recorder:
    steps: list[Marked] = field(default_factory=list)
    current: Product = field(default_factory=Product)
    stack: list[Product] = field(default_factory=list)
    mode: str = "GL_MODELVIEW"
    sets_view: bool = False
    """Whether it loads OpenGL's modelview matrix or puts a camera in it, and so decides where the camera is."""
    unviewed: int | None = None
    """The first line that draws with no camera in the matrix."""

    @property
    def first_factor(self) -> int | None:
        """The line of the first step that changes the matrix."""
        return next((line for step, line in self.steps if step.values), None)

    @property
    def draws(self) -> bool:
        return any(step.kind == "draw" for step, _ in self.steps)

    def become(self, matrix: Product, line: int) -> None:
        """Adds the steps that lead to this matrix, from the identity if it doesn't carry on from the current one."""
        done = len(self.current.steps)
        if matrix.steps[:done] != self.current.steps:
            self._add("identity", line)
            done = 0
        self.steps += matrix.steps[done:]
        self.current = matrix
        check_count(len(self.steps))

    def push(self, line: int) -> None:
        if len(self.stack) == DEEPEST_STACK:
            raise InputError(f"The stack is full: a chain can push {DEEPEST_STACK} deep.")
        self.stack.append(self.current)
        self._add("push", line)

    def top(self) -> Product:
        if not self.stack:
            raise InputError("There is nothing to pop, since no push is open. Add a push before it, or remove the pop.")
        return self.stack[-1]

    def pop(self, line: int) -> Product:
        self.current = self.top()
        self._add("pop", line)
        return self.stack.pop()

    def draw(self, line: int, part: bool = False) -> None:
        """A `part`, such as one face between glBegin and glEnd, joins a draw that comes just before it."""
        if not self.current.look_at:
            self.unviewed = self.unviewed or line
        if not (part and self.steps and self.steps[-1].step.kind == "draw"):
            self._add("draw", line)

    def _add(self, kind: str, line: int) -> None:
        self.steps.append(Marked(ChainStep(kind), line))
        check_count(len(self.steps))
