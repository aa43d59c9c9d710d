"""A chain for the formats that can't hold all of it. Each says in a comment what it leaves out, or refuses."""

import re
from functools import reduce
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.core.expression import Expression, Name, Term
from rotascope.errors import InputError
from rotascope.exchange.code import graphics, languages, matrices, science
from rotascope.exchange.code.chain_steps import camera_comment
from rotascope.exchange.code.languages import Language
from rotascope.exchange.code.legacy import as_turn, needs_matrix
from rotascope.exchange.code.matrices import MatrixSyntax
from rotascope.exchange.code.parts import aligned, joined, listed
from rotascope.exchange.code.subject import Subject
from rotascope.exchange.code.variables import Variables
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.step_algebra import factors_of_product, matrix_terms
from rotascope.scene.viewer import Viewer
from rotascope.text.distortion import verdict

_INSTEAD = "Copy as glm or Legacy OpenGL for"


class MatrixFormat(NamedTuple):
    """A format that has matrices, and no calls that make them."""

    title: str
    language: Language
    syntax: MatrixSyntax
    names: tuple[str, str, str] = ("projection", "view", "model")
    head: tuple[str, ...] = ()

    def lines(self, subject: Subject) -> list[str]:
        # Importing it loads the reader of code, which would slow the window's start.
        from rotascope.exchange.source import step_text

        chain, viewer, comment = subject.chain, subject.viewer, self.language.comment
        projection, view, model = self.names
        variables = Variables(chain, self.language)
        lines = [*self.head, *variables.declarations()]
        if viewer:
            lines += camera_comment(viewer, comment)
            lines += self.syntax.assignment(projection, [viewer.lens.matrix])
            lines += self.syntax.assignment(view, [viewer.view])
        remarks = [f"The chain's product, for column vectors. The {self.title} format writes matrices, not steps:"]
        remarks += [f"  {step_text(step)}" for step in chain.steps if step.on] or ["  identity"]
        remarks += subject.remarks(camera_follows_values=False) + _left_out("A matrix", chain, None)
        lines += [f"{comment} {remark}" for remark in remarks]
        return lines + self.syntax.assignment(model, _matrices(chain), variables.spell)


NUMPY = MatrixFormat("NumPy", languages.NUMPY, matrices.NUMPY, head=("import numpy as np", ""))
MATLAB = MatrixFormat("MATLAB", languages.MATLAB, matrices.MATLAB)
GLSL = MatrixFormat("GLSL", languages.GLSL, matrices.GLSL)
LATEX = MatrixFormat("LaTeX", languages.LATEX, matrices.LATEX, (r"\mathrm{Projection}", r"\mathrm{View}", "M"))


def _matrices(chain: Chain) -> list[NDArray[Any]]:
    """The product's factors: one for each link or step that has values in it, and one for each run of the others."""
    factors = factors_of_product(chain) if chain.values else []
    if not any(step.names for step, _ in factors):
        return [chain.product]

    def group_of(place: int) -> tuple[str, int]:
        step, source = factors[place]
        if chain.steps[source].kind == "dh" and chain.steps[source].names:
            return "link", source
        return ("step", place) if step.names else ("numbers", 0)

    groups = (places for _, places in groupby(range(len(factors)), group_of))
    return [reduce(np.matmul, (matrix_terms(factors[place].step) for place in places)) for places in groups]


def scipy(subject: Subject) -> list[str]:
    remarks = _pose_remarks("SciPy's Rotation", subject)
    return [f"# {remark}" for remark in remarks] + science.scipy(subject.scene)


def urdf(subject: Subject) -> list[str]:
    # A frame's name may have two hyphens together, which an XML comment can't hold.
    remarks = [re.sub("-(?=-)", "- ", remark) for remark in _pose_remarks("A URDF origin", subject)]
    return [f"<!-- {remark} -->" for remark in remarks] + science.urdf(subject.scene)


def css(subject: Subject) -> list[str]:
    chain = subject.chain
    variables = Variables(chain, languages.CSS)
    remarks = subject.remarks(camera_follows_values=True) + _left_out("A CSS transform", chain, subject.viewer)
    functions = " ".join(_css_function(step, variables) for step, _ in factors_of_product(chain))
    return [*variables.declarations(), *(f"/* {remark} */" for remark in remarks), f"transform: {functions or 'none'};"]


def _css_function(step: ChainStep, variables: Variables) -> str:
    def spell(term: Term, unit: str = "") -> str:
        text = variables.spell(term)
        if not isinstance(term, Expression):
            return text + unit
        if isinstance(term, Name):
            return f"calc({text} * 1{unit})" if unit else text
        return f"calc(({text}) * 1{unit})" if unit else f"calc({text})"

    if step.kind == "move":
        return graphics.css_function(step.terms, None, spell)
    if step.kind == "scale":
        return f"scale3d({listed(step.terms, spell)})"
    if needs_matrix(step):
        return "\n".join(["matrix3d(", *joined(aligned(matrix_terms(step).T, spell), ",", ")", "  ")])
    *axis, angle = as_turn(step)
    return graphics.css_function(axis, angle, spell)


def _pose_remarks(holder: str, subject: Subject) -> list[str]:
    chain = subject.chain
    if not chain.distortion.is_rigid:
        raise InputError(
            f"{holder} holds only a rotation and a move, and the chain's product is more. {verdict(chain)} "
            f"{_INSTEAD} the whole chain."
        )
    remarks = []
    if subject.scene.chain:
        remarks.append(f"{holder} holds no steps, so this is their product.")
    if numbers := subject.present_numbers():
        remarks.append(f"It is for {numbers}. {_INSTEAD} variables.")
    return remarks + subject.chosen_frames() + _left_out(holder, chain, subject.viewer)


def _left_out(holder: str, chain: Chain, viewer: Viewer | None) -> list[str]:
    remarks = []
    if len(chain.drawn):
        remarks.append(f"{holder} draws no copies, so this is the matrix at the end. {_INSTEAD} them.")
    if viewer:
        remarks.append(f"{holder} holds no camera. {_INSTEAD} it.")
    return remarks
