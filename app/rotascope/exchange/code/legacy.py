"""A chain and a camera as legacy OpenGL calls."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.core.axis_angle import axis_angle_from_quaternion
from rotascope.core.expression import Term
from rotascope.exchange.code import languages
from rotascope.exchange.code.parts import Spelling, decimals, joined, listed, single
from rotascope.exchange.code.subject import Subject
from rotascope.exchange.code.variables import Variables
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.chain_values import LOOK_PARTS
from rotascope.scene.rotation import Rotation
from rotascope.scene.step_algebra import Sourced, local_factors, matrix_terms, without_values
from rotascope.scene.value_edits import viewer_terms
from rotascope.scene.viewer import Lens, Viewer

_PLAIN_CALLS = {
    "identity": "glLoadIdentity();",
    "push": "glPushMatrix();",
    "pop": "glPopMatrix();",
    "draw": "drawModel();",
    "frame": "// Frame {name}",
    "invert": "// Inverted: the steps undone, last first.",
}
_LENS_CALLS = {"perspective": "gluPerspective", "frustum": "glFrustum", "ortho": "glOrtho"}
_MOST_REPEATED = 6


class CodeLine(NamedTuple):
    text: str
    step: int
    """The index in the chain of the step that the line carries out."""


def chain_calls(chain: Chain, digits: int | None = None, view: Sequence[str] = ()) -> list[CodeLine]:
    """The calls that make the chain's product and draw its copies. A step may have several lines, or none if it is off.

    Numbers have `digits` decimals at most, or else all that a float needs. The lines of `view` follow each
    glLoadIdentity, to put the camera back.
    """
    return _calls(without_values(chain), _spelling(digits), view)


def _calls(chain: Chain, spell: Spelling, view: Sequence[str]) -> list[CodeLine]:
    lines: list[CodeLine] = []
    arrays = 0
    for step, index in local_steps(chain):
        if needs_matrix(step):
            arrays += 1
            texts = _matrix_calls(matrix_terms(step), spell, f"matrix{arrays}")
        else:
            texts = [_step_call(step, spell)]
        if step.kind == "identity":
            texts += view
        lines += [CodeLine(text, index) for text in texts]
    return lines


def viewer_calls(viewer: Viewer, digits: int | None = None) -> list[str]:
    """The calls that set the projection and then the View. They leave GL_MODELVIEW ready for the model's calls."""
    return _viewer_calls(viewer, viewer_terms(Chain(), viewer), _spelling(digits))


def _viewer_calls(viewer: Viewer, terms: Mapping[str, Sequence[Term]], spell: Spelling) -> list[str]:
    return [
        "glMatrixMode(GL_PROJECTION);",
        "glLoadIdentity();",
        *_lens_calls(viewer.lens, terms[viewer.lens.kind], spell),
        "glMatrixMode(GL_MODELVIEW);",
        "glLoadIdentity();",
        _look_at_call([terms[part] for part in LOOK_PARTS], spell),
    ]


def lens_call(lens: Lens, digits: int | None = None) -> str:
    """The call that multiplies by the lens. One that no call makes is a matrix, on several lines."""
    return "\n".join(_lens_calls(lens, lens.values, _spelling(digits)))


def _lens_calls(lens: Lens, terms: Sequence[Term], spell: Spelling) -> list[str]:
    if lens.kind != "matrix" and not lens.zero_to_one:
        return [f"{_LENS_CALLS[lens.kind]}({listed(terms, spell)});"]
    matrix = np.array(terms, object).reshape(4, 4) if lens.kind == "matrix" else lens.matrix
    lines = _matrix_calls(matrix, spell, "projection")
    if lens.zero_to_one:
        lines.append("glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);")
    return lines


def look_at_call(viewer: Viewer, digits: int | None = None) -> str:
    return _look_at_call((viewer.eye, viewer.target, viewer.up), _spelling(digits))


def _look_at_call(places: Sequence[Sequence[Term]], spell: Spelling) -> str:
    return f"gluLookAt({',  '.join(listed(place, spell) for place in places)});"


def opengl(subject: Subject) -> list[str]:
    chain, viewer = subject.chain, subject.viewer
    variables = Variables(chain, languages.C, _spelling(None))
    camera = _viewer_calls(viewer, viewer_terms(chain, viewer), variables.spell) if viewer else []
    calls = camera + [line.text for line in _calls(chain, variables.spell, view=camera[-1:])]
    if all(call.startswith("//") for call in calls):
        calls = [_PLAIN_CALLS["identity"]]
    holds_camera = not (viewer and viewer.lens.zero_to_one and viewer.lens.kind != "matrix")
    remarks = subject.remarks(camera_follows_values=holds_camera)
    return [*variables.imports, *variables.declarations(), *(f"// {remark}" for remark in remarks), *calls]


def local_steps(chain: Chain) -> list[Sourced]:
    """The same product and copies from plain steps that only multiply on the right.

    A world step goes before the others, and `invert` undoes them in reverse and stays only as a label. Where a push, a
    draw or a frame has already used the earlier steps, the matrix is built again from the identity.
    """
    written: list[Sourced] = []
    built: tuple[Sourced, ...] = ()
    waiting: list[Sourced] = []
    stack = []
    for index, step in enumerate((*chain.steps, None)):
        if step and not step.on:
            continue
        if step and (step.values or step.kind == "invert"):
            waiting.append(Sourced(step, index))
            continue
        factors = local_factors((*built, *waiting), chain.numbers)
        if factors[: len(built)] != built:
            cause = next(source for each, source in waiting if each.world or each.kind == "invert")
            if len(built) > _MOST_REPEATED and not any(each.names for each, _ in factors):
                factors = (Sourced(step_from_matrix(chain.products[index]), cause),)
            written.append(Sourced(ChainStep("identity"), cause))
            built = ()
        written += [each for each in waiting if each.step.kind == "invert"] + list(factors[len(built) :])
        built, waiting = factors, []
        if step is None:
            break
        written.append(Sourced(step, index))
        if step.kind == "push":
            stack.append(built)
        elif step.kind == "pop":
            built = stack.pop()
        elif step.kind == "identity":
            built = ()
    return written


def needs_matrix(step: ChainStep) -> bool:
    """A quaternion with values in it may pass through no turn, where it has no axis."""
    return step.kind == "matrix" or (step.kind == "quat" and bool(step.names))


def as_turn(step: ChainStep) -> tuple[Term, ...]:
    """A rotate or quat step's axis, and then its angle in degrees."""
    if step.kind == "quat":
        quaternion = Rotation().with_quaternion(step.values).unit_quaternion
        axis, angle = axis_angle_from_quaternion(quaternion)
        return (*axis.tolist(), math.degrees(angle))
    # OpenGL ignores a turn about a very short axis, and a float can't hold the square of a very long one.
    length = math.hypot(*step.values[:3])
    return step.terms if 0.1 <= length <= 1e6 else (*(part / length for part in step.terms[:3]), step.terms[3])


def _spelling(digits: int | None) -> Spelling:
    return (lambda value: single(value).removesuffix(".0")) if digits is None else decimals(digits)


def _step_call(step: ChainStep, spell: Spelling) -> str:
    if step.factor is None:
        return _PLAIN_CALLS[step.kind].format(name=step.name)
    if step.kind in ("rotate", "quat"):
        *axis, angle = as_turn(step)
        return f"glRotatef({listed((angle, *axis), spell)});"
    return f"{'glTranslatef' if step.kind == 'move' else 'glScalef'}({listed(step.terms, spell)});"


def _matrix_calls(matrix: NDArray[Any], spell: Spelling, name: str) -> list[str]:
    columns = joined([listed(column, spell) for column in matrix.T.tolist()], ",", "};")
    return [f"const GLfloat {name}[16] = {{  // By columns.", *columns, f"glMultMatrixf({name});"]
