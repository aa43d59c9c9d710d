"""A chain and a camera as legacy OpenGL calls."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rotascope.core.arrays import Array
from rotascope.core.axis_angle import axis_angle_from_quaternion
from rotascope.exchange.code.parts import Spelling, decimals, joined, listed, single
from rotascope.exchange.source.products import local_factors
from rotascope.exchange.source.program import Marked
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.rotation import Rotation
from rotascope.scene.viewer import Lens, Viewer

_PLAIN_CALLS = {
    "identity": "glLoadIdentity();",
    "push": "glPushMatrix();",
    "pop": "glPopMatrix();",
    "draw": "drawModel();",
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
    spell, lines, matrices = _spelling(digits), [], 0
    for step, index in local_steps(chain):
        matrices += step.kind == "matrix"
        texts = _step_calls(step, spell, f"matrix{matrices}") + list(view if step.kind == "identity" else ())
        lines += [CodeLine(text, index) for text in texts]
    return lines


def viewer_calls(viewer: Viewer, digits: int | None = None) -> list[str]:
    """The calls that set the projection and then the View. They leave GL_MODELVIEW ready for the model's calls."""
    return [
        "glMatrixMode(GL_PROJECTION);",
        "glLoadIdentity();",
        *lens_call(viewer.lens, digits).splitlines(),
        "glMatrixMode(GL_MODELVIEW);",
        "glLoadIdentity();",
        look_at_call(viewer, digits),
    ]


def lens_call(lens: Lens, digits: int | None = None) -> str:
    """The call that multiplies by the lens. One that no call makes is a matrix, on several lines."""
    spell = _spelling(digits)
    if lens.kind != "matrix" and not lens.zero_to_one:
        return f"{_LENS_CALLS[lens.kind]}({listed(lens.values, spell)});"
    lines = _matrix_calls(lens.matrix, spell, "projection")
    if lens.zero_to_one:
        lines.append("glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);")
    return "\n".join(lines)


def look_at_call(viewer: Viewer, digits: int | None = None) -> str:
    places = (listed(place, _spelling(digits)) for place in (viewer.eye, viewer.target, viewer.up))
    return f"gluLookAt({',  '.join(places)});"


def opengl(chain: Chain, viewer: Viewer | None) -> list[str]:
    camera = viewer_calls(viewer) if viewer else []
    lines = camera + [line.text for line in chain_calls(chain, view=camera[-1:])]
    return lines if set(lines) - {_PLAIN_CALLS["invert"]} else [_PLAIN_CALLS["identity"]]


def local_steps(chain: Chain) -> list[Marked]:
    """The same product and copies from steps that only multiply on the right, each marked with its index in the chain.

    A world step goes before the others, and `invert` undoes them in reverse and stays only as a label. Where a push or
    a draw has already used the earlier steps, the matrix is built again from the identity.
    """
    written: list[Marked] = []
    built: tuple[Marked, ...] = ()
    waiting: list[Marked] = []
    stack = []
    for index, step in enumerate((*chain.steps, None)):
        if step and not step.on:
            continue
        if step and (step.values or step.kind == "invert"):
            waiting.append(Marked(step, index))
            continue
        factors = local_factors((*built, *waiting))
        if factors[: len(built)] != built:
            cause = next(mark for each, mark in waiting if each.world or each.kind == "invert")
            if len(built) > _MOST_REPEATED:
                factors = (Marked(step_from_matrix(chain.products[index]), cause),)
            written.append(Marked(ChainStep("identity"), cause))
            built = ()
        written += [each for each in waiting if each.step.kind == "invert"] + list(factors[len(built) :])
        built, waiting = factors, []
        if step:
            written.append(Marked(step, index))
            stack += [built] * (step.kind == "push")
            built = stack.pop() if step.kind == "pop" else () if step.kind == "identity" else built
    return written


def as_turn(step: ChainStep) -> tuple[float, ...]:
    """A rotate or quat step's axis, and then its angle in degrees."""
    if step.kind == "quat":
        quaternion = Rotation().with_quaternion(step.values).unit_quaternion
        axis, angle = axis_angle_from_quaternion(quaternion)
        return (*axis.tolist(), math.degrees(angle))
    # OpenGL ignores a turn about a very short axis, and a float can't hold the square of a very long one.
    length = math.hypot(*step.values[:3])
    return step.values if 0.1 <= length <= 1e6 else (*(part / length for part in step.values[:3]), step.values[3])


def _spelling(digits: int | None) -> Spelling:
    return (lambda value: single(value).removesuffix(".0")) if digits is None else decimals(digits)


def _step_calls(step: ChainStep, spell: Spelling, name: str) -> list[str]:
    if step.factor is None:
        return [_PLAIN_CALLS[step.kind]]
    if step.kind == "matrix":
        return _matrix_calls(step.factor, spell, name)
    if step.kind in ("rotate", "quat"):
        *axis, angle = as_turn(step)
        return [f"glRotatef({listed((angle, *axis), spell)});"]
    return [f"{'glTranslatef' if step.kind == 'move' else 'glScalef'}({listed(step.values, spell)});"]


def _matrix_calls(matrix: Array, spell: Spelling, name: str) -> list[str]:
    columns = joined([listed(column, spell) for column in matrix.T.tolist()], ",", "};")
    return [f"const GLfloat {name}[16] = {{  // By columns.", *columns, f"glMultMatrixf({name});"]
