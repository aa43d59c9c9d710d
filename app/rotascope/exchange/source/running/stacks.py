"""OpenGL's own matrices: the modelview and the projection, each with its stack."""

from dataclasses import dataclass, field

from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.recorder import Recorder, parts_of

MODELVIEW, PROJECTION = "GL_MODELVIEW", "GL_PROJECTION"


@dataclass
class MatrixStacks:
    recorder: Recorder
    is_used: bool = False
    mode: str = MODELVIEW
    modelview: Product = IDENTITY
    projection: Product | None = None
    """None until the text touches it."""
    saved_modelviews: list[Product] = field(default_factory=list)
    saved_projections: list[Product | None] = field(default_factory=list)
    is_loaded: bool = False
    """Whether the text has started the modelview matrix, and so decides where the camera is."""
    had_view: bool = False
    had_lens: bool = False
    unviewed: int | None = None
    """The first line that draws with no camera in the matrix."""
    doubt: InputError | None = None
    """The refusal that is due if the modelview matrix is built on, since an unknown call may have changed it."""

    def multiply(self, factor: Product, line: int, loads: bool = False) -> None:
        self.is_used = True
        if self.mode == PROJECTION:
            before = IDENTITY if loads or self.projection is None else self.projection
            looks = any(each.role == "view" for each in (*before.factors, *factor.factors))
            if looks and not any(each.role == "lens" for each in factor.factors):
                self.projection = before.times(factor.in_role("view"))
            else:
                self.projection = before.times(factor if factor.has_camera else factor.in_role("lens"))
            parts_of(self.projection)
            return
        if self.doubt and not loads:
            raise self.doubt
        self.modelview = factor if loads else self.modelview.times(factor)
        lens, view, model = parts_of(self.modelview)
        self.recorder.become(model, line)
        self.doubt = None
        self.is_loaded |= loads
        self.had_view |= bool(view)
        self.had_lens |= bool(lens)

    def push(self, line: int) -> None:
        self.is_used = True
        if self.mode == PROJECTION:
            self.saved_projections.append(self.projection)
            return
        if self.doubt:
            raise self.doubt
        self.recorder.push(line)
        self.saved_modelviews.append(self.modelview)

    def pop(self, line: int) -> None:
        self.is_used = True
        if not (self.saved_projections if self.mode == PROJECTION else self.saved_modelviews):
            raise InputError("There is nothing to pop, since no push is open. Add a push before it, or remove the pop.")
        if self.mode == PROJECTION:
            self.projection = self.saved_projections.pop()
            return
        self.recorder.pop(line)
        self.modelview, self.doubt = self.saved_modelviews.pop(), None

    def draw(self, line: int, is_part: bool) -> None:
        self._take_camera(line)
        self.recorder.draw(line, is_part)

    def finish(self, line: int) -> None:
        if not self.recorder.draws:
            self._take_camera(line)
        elif self.recorder.lens is None and self.projection:
            self.recorder.take_camera(parts_of(self.projection).lens, None, line)
        if self.had_view and self.unviewed:
            cause = "The camera isn't in the matrix here: the look-at comes later, or was cleared."
            raise LineError(self.unviewed, f"{cause} Put it straight after glLoadIdentity.")

    def _take_camera(self, line: int) -> None:
        lens, view, _ = parts_of((self.projection or IDENTITY).times(self.modelview))
        if not view:
            self.unviewed = self.unviewed or line
        sets_lens = self.projection is not None or self.had_lens
        self.recorder.take_camera(lens if sets_lens else None, view or None, line)
