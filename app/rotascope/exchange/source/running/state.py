"""What is known part way through a text, apart from its variables."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from rotascope.core.expression_parser import is_name
from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError, quoted
from rotascope.exchange.source.running.algebra import Cells, cells_of
from rotascope.exchange.source.running.numbers import Number, Symbols, faulty, is_number, value_of
from rotascope.exchange.source.running.poses import Poses
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.recorder import Recorder
from rotascope.exchange.source.running.stacks import MatrixStacks
from rotascope.exchange.source.running.things import Grid, Unknown, Value
from rotascope.exchange.source.syntax.tree import Code

if TYPE_CHECKING:
    from rotascope.exchange.source.running.calls import Library
    from rotascope.exchange.source.running.objects import Node

MOST_WORK = 150_000
_STARTS = (
    (r"(?:^|\.)w$|width|size\[0\]", 800.0),
    (r"(?:^|\.)h$|height|size\[1\]", 600.0),
    (r"aspect|ratio$", 1.5),
    (r"fov|zoom|field_?of", 45.0),
    (r"near", 0.1),
    (r"far", 100.0),
    (r"delta_?time|^dt$", 0.02),
    (r"dist|radius", 5.0),
)
"""Where a number starts that the text never gives, by its name. Any other starts at 1, which scales and divides."""
_VECTOR_STARTS = ((r"front|forward|dir", (0, 0, -1)), (r"up$", (0, 1, 0)), (r"eye|cam\w*pos", (0, 0, 5)))


class OverLimit(LineError):
    """A refusal that stands even where the value in question is never used."""


class State:
    def __init__(self, code: Code, chosen: Mapping[str, float]) -> None:
        self.language, self.words = code.language, code.words
        self.line = 1
        self.notes: list[str] = []
        self.skipped: dict[str, int] = {}
        """The unknown calls that could reach no matrix, each with its first line."""
        self.symbols = Symbols(chosen)
        self.recorder = Recorder()
        self.opengl = MatrixStacks(self.recorder)
        self.poses = Poses()
        self.nodes: list[Node] = []
        self.rendered_with: Node | None = None
        self.library: Library | None = None
        self.loose_position: tuple[str, Cells] | None = None
        """A vector that is named as a translation and never used, with its name."""
        self.callbacks: list[tuple[str, Value]] = []
        """The functions that are to be called later, each with its kind out of CALLBACKS."""
        self.doubt: int | None = None
        """The line of a condition or loop that the text doesn't settle, while its body is being read."""
        self.assigned: Value = None
        """What the variable holds that the present statement assigns to."""
        self.clocks: dict[str, Unknown] = {}
        """What each call such as glfwGetTime() gives."""
        self.zero_to_one = False
        self.extrinsic = False
        """Whether the code gives Euler angles about fixed axes."""
        self.work_done = 0

    @property
    def copies_values(self) -> bool:
        """Whether assigning a matrix copies it. In Python and JavaScript, both names are then one object."""
        return self.language in ("c", "c#", "matlab")

    def work(self, amount: int = 1) -> None:
        """Loops and functions can make a short text run for ever, so the work is counted as well as the text."""
        self.work_done += amount
        if self.work_done > MOST_WORK:
            raise OverLimit(self.line, "There is too much here to follow. Paste only the lines that build the matrix.")

    def note(self, text: str) -> None:
        self.notes.append(f"Line {self.line}: {text}")

    def refusal(self, cause: str | InputError) -> LineError:
        return cause if isinstance(cause, LineError) else LineError(self.line, str(cause))

    def check_certain(self) -> None:
        """To be called before a matrix changes."""
        if self.doubt is not None:
            raise self.refusal(
                f"This changes the matrix inside the loop or condition on line {self.doubt}, which the text doesn't "
                "settle. Write the calls out one after another."
            )

    def why_unknown(self, unknown: Unknown) -> InputError:
        if unknown.fault:
            return unknown.fault
        return self.refusal(f"{quoted(unknown.name or 'This')} is a variable with no value in the text. Write it out.")

    def number(self, value: Value, start: float | None = None) -> Number:
        """A name that the text never gives becomes a value. `start` suits the place where it is used."""
        if is_number(value):
            return value
        if isinstance(value, Grid) and value.cells.size == 1:
            return value.cells.flat[0]
        if not isinstance(value, Unknown):
            return faulty(self.refusal("A number is needed here, and this is none."))
        if value.stands_for is not None:
            return self.number(value.stands_for)
        if not is_name(value.name):
            is_infinite = value.name.lower().rpartition(".")[2] in ("nan", "inf", "infinity")
            infinite = self.refusal(f"{quoted(value.name)} isn't a finite number.")
            return faulty(infinite if is_infinite else self.why_unknown(value))
        if is_number(value.start):
            start = value_of(value.start)
        elif start is None:
            start = next((number for pattern, number in _STARTS if re.search(pattern, value.name.lower())), 1.0)
        value.stands_for = self.symbols.missing(value.name, int(start) if value.is_whole else float(start), self.line)
        return value.stands_for

    def vector(self, unknown: Unknown, start: tuple[float, ...] | None = None) -> Cells:
        """A vector that the text never gives becomes three values."""
        if not unknown.name or is_number(unknown.stands_for):
            return cells_of([faulty(self.why_unknown(unknown))] * 3)
        if isinstance(unknown.start, Grid) and unknown.start.shape == (3,):
            start = tuple(map(value_of, unknown.start.cells))
        else:
            named = (vector for pattern, vector in _VECTOR_STARTS if re.search(pattern, unknown.name.lower()))
            start = next(named, start or (0, 0, 0))
        return cells_of(self.number(unknown.member(axis), part) for axis, part in zip("xyz", start, strict=True))

    def draw(self, model: Product | None = None, is_part: bool = False) -> None:
        """Leaves a copy of the model. Without OpenGL's matrices, it is at the one that was sent or made last."""
        if self.opengl.is_used and model is None:
            self.opengl.draw(self.line, is_part)
            return
        if model := model or self.poses.uploaded or self._latest():
            self.recorder.become(self.recorder.take_camera_of(model, self.line), self.line)
            self.recorder.draw(self.line, is_part)
        elif any(word.startswith(("glRotate", "glTranslate", "glScale", "glLoad", "glMult")) for word in self.words):
            self.opengl.draw(self.line, is_part)

    def _latest(self) -> Product | None:
        self.work(len(self.poses.named))
        for each in reversed(self.poses.in_order()):
            if isinstance(each.thing, Grid) and each.thing.role == "model":
                product = each.thing.product(self.poses.line_of(each.thing))
                if product is IDENTITY or any(factor.role == "model" for factor in product.factors):
                    return product
        return None
