"""A matrix as the steps that make it, so that arithmetic on matrices keeps the steps."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.matrix import as_rotation
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.exchange.source.program import LookAt, Marked, chain_from, check_count
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.rotation import vector
from rotascope.scene.viewer import Lens, Viewer


@dataclass(frozen=True)
class Product:
    """Lens·View·steps. Each part may be missing, and no step is a push, pop, draw or identity."""

    steps: tuple[Marked, ...] = ()
    look_at: LookAt | None = None
    lens: Lens | None = None

    def __post_init__(self) -> None:
        check_count(len(self.steps))

    @property
    def has_camera(self) -> bool:
        return bool(self.look_at or self.lens)

    def times(self, right: "Product") -> "Product":
        if right.lens and self != Product():
            raise InputError("The projection comes after another transform. It must be first: Projection·View·Model.")
        if right.look_at and (self.steps or self.look_at):
            raise InputError("The look-at comes after another transform. It must come before the model's: View·Model.")
        if not self.steps and not self.has_camera:
            return replace(right)
        return Product(self.steps + local_factors(right.steps), self.look_at or right.look_at, self.lens or right.lens)

    def after(self, left: "Product") -> "Product":
        """left·self, with the left one's steps as steps about the world's axes."""
        if self.has_camera or left.has_camera:
            return left.times(self)
        world = [Marked(replace(step, world=True), mark) for step, mark in reversed(local_factors(left.steps))]
        return Product((*self.steps, *world))

    def inverted(self, line: int) -> "Product":
        steps = (*self._plain_steps(line), Marked(ChainStep("invert"), line))
        chain_from(steps)
        return Product(steps)

    def matrix(self, line: int) -> Array:
        return chain_from(self._plain_steps(line)).product

    def as_view(self, line: int) -> "Product":
        """The camera whose View matrix this is."""
        if self.lens or (self.look_at and not self.steps):
            return self
        view = self.matrix(line)
        if not Chain((step_from_matrix(view),)).distortion.is_rigid:
            raise InputError("The View matrix scales, mirrors or shears, so no camera has it. Give a look-at call.")
        _, up, back = turn = as_rotation(view[:3, :3])
        eye = -turn.T @ view[:3, 3]
        # The matrix doesn't hold the target's distance. Level with the origin is where a model usually is.
        reach = max(float(eye @ back), 1.0)
        return looking(vector(eye), vector(eye - reach * back), vector(up))

    def as_lens(self, line: int) -> "Product":
        return self if self.lens else Product(lens=lens_from_matrix(self.matrix(line)))

    def _plain_steps(self, line: int) -> tuple[Marked, ...]:
        if self.lens:
            raise InputError("A projection can't be a step of the model's chain.")
        if not self.look_at:
            return self.steps
        return (Marked(step_from_matrix(Viewer(*self.look_at).view), line), *self.steps)


def looking(eye: Iterable[float], target: Iterable[float], up: Iterable[float]) -> Product:
    viewer = Viewer(vector(eye), vector(target), vector(up))
    return Product(look_at=LookAt(viewer.eye, viewer.target, viewer.up))


def from_rows(rows: Array, line: int) -> Product:
    if rows.shape == (4, 4) and rows[3].tolist() == [0, 0, -1, 0]:
        return Product(lens=lens_from_matrix(rows))
    return Product((Marked(step_from_matrix(rows), line),))


def lens_from_matrix(matrix: Array) -> Lens:
    """The glFrustum or glOrtho that gives this matrix."""
    (width, _, _, _), (_, height, _, _), (_, _, depth, offset), (_, _, _, last) = matrix
    with np.errstate(all="ignore"):
        if last:
            near, far = (offset + 1) / depth, (offset - 1) / depth
            reach, (x, y) = 1, -matrix[:2, 3]
        else:
            near, far = offset / (depth - 1), offset / (depth + 1)
            reach, (x, y) = near, matrix[:2, 2]
        box = (*(reach * (x + np.array((-1, 1))) / width), *(reach * (y + np.array((-1, 1))) / height), near, far)
    if np.isfinite(box).all():
        lens = Lens("ortho" if last else "frustum", tuple(float(f"{value:.14g}") for value in box))
        if np.allclose(lens.matrix, matrix, rtol=1e-6, atol=1e-9):
            return lens
    raise InputError("The projection matrix isn't one that glFrustum or glOrtho makes.")


def local_factors(steps: Iterable[Marked]) -> tuple[Marked, ...]:
    """The same product from steps that all multiply on the right, with no `world` and no `invert`."""
    factors: list[Marked] = []
    for step, mark in steps:
        if step.kind == "invert":
            factors = [Marked(_inverse(factor), origin) for factor, origin in reversed(factors)]
        elif step.world:
            factors.insert(0, Marked(replace(step, world=False), mark))
        else:
            factors.append(Marked(step, mark))
    return tuple(factors)


def _inverse(step: ChainStep) -> ChainStep:
    values = np.array(step.values)
    if step.kind == "matrix":
        return step_from_matrix(np.linalg.inv(placed(values.reshape(3, 4)[:, :3], values[3::4])))
    signs = {"rotate": (1, 1, 1, -1), "quat": (1, -1, -1, -1), "move": (-1, -1, -1)}
    return ChainStep(step.kind, tuple(1 / values if step.kind == "scale" else values * signs[step.kind] + 0.0))
