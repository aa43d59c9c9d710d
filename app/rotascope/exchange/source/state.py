"""What is known part way through a text of source code: its variables, its steps so far, and its camera."""

from collections import defaultdict

from rotascope.errors import InputError
from rotascope.exchange.source import shapes
from rotascope.exchange.source.effects import Effect, effect_of
from rotascope.exchange.source.expressions import LENS_NAME, VIEW_NAME, Evaluator, unknown_call
from rotascope.exchange.source.products import Product
from rotascope.exchange.source.program import LineError, LookAt, quoted
from rotascope.exchange.source.recorder import Recorder
from rotascope.exchange.source.statements import Statement, Token
from rotascope.scene.viewer import Lens

_LIBRARIES = {"THREE": "three.js", "Eigen": "Eigen", "Matrix4x4": "Unity", "mathutils": "Blender", "glm": "glm"}


class State:
    def __init__(self, statements: list[Statement]) -> None:
        words = {word for statement in statements for word in statement.words}
        self.library = next((title for word, title in _LIBRARIES.items() if word in words), "")
        self.times_assigned = shapes.times_assigned(statements)
        self.effects: dict[str, set[Effect]] = defaultdict(set)
        """What the calls in each of the text's functions do. Code outside any function is under ""."""
        for statement in statements:
            calls = shapes.calls_in(statement.tokens) if statement.end != "head" else []
            self.effects[statement.function].update(map(effect_of, calls))
        self.uses_gl = any("gl" in effects for effects in self.effects.values())

        self.evaluator = Evaluator()
        self.variables, self.notes = self.evaluator.variables, self.evaluator.notes
        self.recorders: dict[str, Recorder] = defaultdict(Recorder)
        self.results: dict[str, Statement] = {}
        """The matrices that no later one was made from, oldest first, each with its last assignment."""
        self.uploaded: Product | None = None
        self.own_calls: dict[str, LineError] = {}
        """For a function that calls another which has matrix calls, the refusal that is due if it has steps too."""
        self.called: set[str] = set()
        self.look_at: LookAt | None = None
        self.lens: Lens | None = None
        self.view_in_projection = False

    def enter(self, statement: Statement) -> None:
        self.statement, self.line = statement, statement.line
        self.recorder = self.recorders[statement.function]
        self.evaluator.whole_division = statement.end == ";" and self.library != "three.js"

    def keep(self, name: str, matrix: Product) -> None:
        self.variables[name] = matrix
        self.use_up(self.evaluator.used | {name})
        self.results[name] = self.statement

    def use_up(self, names: set[str]) -> None:
        for name in names:
            if not (VIEW_NAME.fullmatch(name) or LENS_NAME.fullmatch(name)):
                self.results.pop(name, None)

    def check_calls(self, tokens: list[Token], strict: bool = True) -> None:
        """Refuses any call that could change the matrix. Where none can reach it, a note says what was skipped."""
        reachable = self.mentions_matrix(tokens) or (strict and "gl" in self.effects[self.statement.function])
        effects = {name: effect_of(name) for name in shapes.calls_in(tokens)}
        for name, effect in effects.items():
            if effect == "gl":
                raise self.unreadable()
            if effect == "transforms" or (effect in ("unknown", "may draw") and reachable):
                raise unknown_call(name, self.line)
            if effect in ("unknown", "may draw"):
                self.note(f"Skipped {quoted(name)}, which was taken to leave the matrix as it is.")
        if "reads" in effects.values() or "unknown" in effects.values():
            if self.mentions_matrix(tokens) and any(name.startswith("glGet") for name in effects):
                raise InputError("A matrix that is read back from OpenGL can't be followed. Write its numbers out.")
            self.forget(tokens)

    def check_unconditional(self) -> None:
        if line := self.statement.condition:
            raise InputError(
                f"This changes the matrix inside the loop or condition on line {line}, which Rotascope doesn't run. "
                "Write the calls out one after another."
            )

    def forget(self, tokens: list[Token]) -> None:
        for name in shapes.names_in(tokens):
            if name in self.variables and name not in self.results:
                del self.variables[name]

    def is_matrix(self, name: str) -> bool:
        return isinstance(self.variables.get(name), Product)

    def mentions_matrix(self, tokens: list[Token]) -> bool:
        return any(map(self.is_matrix, shapes.names_in(tokens)))

    def unreadable(self) -> InputError:
        written = quoted(" ".join(self.statement.words[:40]))
        return InputError(f"{written} isn't a statement that Rotascope knows. Correct it, or remove it.")

    def note(self, text: str) -> None:
        self.notes.append(f"Line {self.line}: {text}")

    def become(self, matrix: Product) -> None:
        self.take_camera(matrix)
        self.recorder.become(matrix, self.line)

    def take_camera(self, matrix: Product) -> None:
        for what, old, new in (("camera", self.look_at, matrix.look_at), ("projection", self.lens, matrix.lens)):
            if old and new and old != new:
                raise InputError(f"This is a second {what}, and it differs from the first. Keep one.")
        self.look_at, self.lens = self.look_at or matrix.look_at, self.lens or matrix.lens

    def latest(self) -> Product:
        """The model matrix that was assigned last."""
        for name in reversed(self.results):
            matrix = self.variables.get(name)
            is_camera = VIEW_NAME.fullmatch(name) or LENS_NAME.fullmatch(name)
            if isinstance(matrix, Product) and not is_camera and (matrix.steps or not matrix.has_camera):
                return matrix
        return Product()
