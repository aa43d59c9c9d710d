"""A chain for the formats that can't hold all of it. Each says in a comment what it leaves out, or refuses."""

from collections.abc import Callable
from typing import NamedTuple

from rotascope.core.arrays import Array
from rotascope.errors import InputError
from rotascope.exchange.code import graphics, science
from rotascope.exchange.code.chain_steps import camera_comment
from rotascope.exchange.code.legacy import as_turn, local_steps
from rotascope.exchange.code.parts import aligned, joined, listed
from rotascope.exchange.source.spelling import step_text
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Viewer
from rotascope.text.distortion import verdict

_INSTEAD = "Copy as glm or Legacy OpenGL for"


class MatrixFormat(NamedTuple):
    """A format that has matrices, and no calls that make them."""

    title: str
    comment: str
    assignment: Callable[[str, Array], list[str]]
    names: tuple[str, str, str] = ("projection", "view", "model")
    head: tuple[str, ...] = ()

    def lines(self, chain: Chain, viewer: Viewer | None) -> list[str]:
        lines = list(self.head)
        if viewer:
            lines += camera_comment(viewer, self.comment)
            lines += [*self.assignment(self.names[0], viewer.lens.matrix), *self.assignment(self.names[1], viewer.view)]
        remarks = [f"The chain's product, for column vectors. The {self.title} format writes matrices, not steps:"]
        remarks += [f"  {step_text(step)}" for step in chain.steps if step.on] or ["  identity"]
        lines += [f"{self.comment} {remark}" for remark in remarks + _left_out("A matrix", chain, None)]
        return lines + self.assignment(self.names[2], chain.product)


NUMPY = MatrixFormat("NumPy", "#", science.numpy_matrix, head=("import numpy as np", ""))
MATLAB = MatrixFormat("MATLAB", "%", science.matlab_matrix)
GLSL = MatrixFormat("GLSL", "//", graphics.glsl_matrix)
LATEX = MatrixFormat("LaTeX", "%", science.latex_matrix, (r"\mathrm{Projection}", r"\mathrm{View}", "M"))


def scipy(scene: Scene, chain: Chain, viewer: Viewer | None) -> list[str]:
    return [f"# {remark}" for remark in _pose_remarks("SciPy's Rotation", scene, chain, viewer)] + science.scipy(scene)


def urdf(scene: Scene, chain: Chain, viewer: Viewer | None) -> list[str]:
    return [f"<!-- {remark} -->" for remark in _pose_remarks("A URDF origin", scene, chain, viewer)] + science.urdf(
        scene
    )


def css(chain: Chain, viewer: Viewer | None) -> list[str]:
    stack: list[list[ChainStep]] = [[]]
    for step, _ in local_steps(chain):
        if step.kind == "push":
            stack.append(stack[-1].copy())
        elif step.kind == "pop":
            stack.pop()
        elif step.kind == "identity":
            stack[-1] = []
        elif step.values:
            stack[-1].append(step)
    remarks = [f"/* {remark} */" for remark in _left_out("A CSS transform", chain, viewer)]
    return [*remarks, f"transform: {' '.join(map(_css_function, stack[-1])) or 'none'};"]


def _css_function(step: ChainStep) -> str:
    if step.kind == "move":
        return graphics.css_function(step.values, None)
    if step.kind == "scale":
        return f"scale3d({listed(step.values)})"
    if step.kind == "matrix" and step.factor is not None:
        return "\n".join(["matrix3d(", *joined(aligned(step.factor.T), ",", ")", "  ")])
    *axis, angle = as_turn(step)
    return graphics.css_function(axis, angle)


def _pose_remarks(holder: str, scene: Scene, chain: Chain, viewer: Viewer | None) -> list[str]:
    if not chain.distortion.is_rigid:
        raise InputError(
            f"{holder} holds only a rotation and a move, and the chain's product is more. {verdict(chain)} "
            f"{_INSTEAD} the whole chain."
        )
    return [f"{holder} holds no steps, so this is their product."] * bool(scene.chain) + _left_out(
        holder, chain, viewer
    )


def _left_out(holder: str, chain: Chain, viewer: Viewer | None) -> list[str]:
    remarks = [f"{holder} draws no copies, so this is the matrix at the end. {_INSTEAD} them."] * bool(len(chain.drawn))
    return remarks + [f"{holder} holds no camera. {_INSTEAD} it."] * bool(viewer)
