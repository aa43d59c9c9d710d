"""A chain step by step, for the libraries that keep a matrix in a variable. A library is one row of templates."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import unit
from rotascope.core.expression import Expression, Term, apply, names_in
from rotascope.exchange.code import languages
from rotascope.exchange.code.languages import Language
from rotascope.exchange.code.legacy import as_turn, lens_call, look_at_call
from rotascope.exchange.code.parts import Spelling, listed
from rotascope.exchange.code.subject import Subject
from rotascope.exchange.code.variables import Variables
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_values import LOOK_PARTS
from rotascope.scene.step_algebra import matrix_terms, normalised, plain_steps
from rotascope.scene.value_edits import viewer_terms
from rotascope.scene.viewer import Lens, Viewer


class Library(NamedTuple):
    language: Language
    head: tuple[str, ...]
    declare: str
    """Declares the matrix {name} with a {value}."""
    radians: str
    """Converts a plain number of degrees."""
    factors: dict[str, str]
    """An expression for each plain kind of step, for the identity, and for a "copy" of the model's matrix."""
    statements: dict[str, str]
    """A statement for a "local" and a "world" {factor}, for each other kind of step, and to declare the "stack"."""
    line: str
    """One {numbers} row of a matrix, or a column where `by_columns`."""
    by_columns: bool = False
    camera: Callable[[Chain, Viewer, Spelling], list[str]] | None = None

    def lines(self, subject: Subject) -> list[str]:
        chain, viewer, comment = subject.chain, subject.viewer, self.language.comment
        variables = Variables(chain, self.language)
        lines = [*variables.imports, *self.head, *variables.declarations()]
        if viewer and self.camera:
            lines += [*self.camera(chain, viewer, variables.spell), ""]
        elif viewer:
            lines += [*self.camera_matrices(viewer), ""]
        remarks = subject.remarks(camera_follows_values=self.camera is _glm_camera)
        lines += [f"{comment} {remark}" for remark in ("The chain's steps.", *remarks)]
        lines.append(self.declare.format(name="model", value=self.factors["identity"]))
        steps = [plain for step in chain.steps if step.on for plain in plain_steps(step, chain.numbers)]
        if any(step.kind == "push" for step in steps):
            lines.append(self.statements["stack"])
        return lines + [self._statement(step, variables) for step in steps]

    def camera_matrices(self, viewer: Viewer) -> list[str]:
        lines = camera_comment(viewer, self.language.comment)
        for name, matrix in (("projection", viewer.lens.matrix), ("view", viewer.view)):
            lines.append(self.declare.format(name=name, value=self.literal(matrix, self.language.number)))
        return lines

    def _statement(self, step: ChainStep, variables: Variables) -> str:
        if step.kind == "frame":
            return self.declare.format(name=variables.frames[step.name], value=self.factors.get("copy", "model"))
        if step.factor is None:
            return self.statements[step.kind].format(identity=self.factors["identity"])
        if step.kind == "matrix":
            factor = self.literal(matrix_terms(step), variables.spell)
        else:
            parts = self._parts(step, variables.spell)
            if not step.world and (shorter := self.statements.get(step.kind)):
                return shorter.format(**parts)
            factor = self.factors[step.kind].format(**parts)
        return self.statements["world" if step.world else "local"].format(factor=factor)

    def _parts(self, step: ChainStep, spell: Spelling) -> dict[str, str]:
        if step.kind == "rotate":
            *axis, angle = as_turn(step)
            return {
                "axis": listed(axis, spell),
                "unit": listed(_at_length_one(axis), spell),
                "degrees": spell(angle),
                "radians": self.in_radians(angle, spell),
            }
        if step.kind == "quat":
            return dict(zip("wxyz", map(spell, _at_length_one(list(step.terms))), strict=True))
        return {"xyz": listed(step.terms, spell)}

    def in_radians(self, degrees: Term, spell: Spelling) -> str:
        return (
            spell(apply("radians", degrees)) if isinstance(degrees, Expression) else self.radians.format(spell(degrees))
        )

    def literal(self, matrix: NDArray[Any], spell: Spelling) -> str:
        rows = (matrix.T if self.by_columns else matrix).tolist()
        lines = ",".join("\n    " + self.line.format(numbers=listed(row, spell)) for row in rows)
        return self.factors["matrix"].format(lines=lines)


def _at_length_one(terms: list[Term]) -> list[Term]:
    return normalised(terms) if names_in(terms) else unit(np.array(terms), "direction", len(terms)).tolist()


def camera_comment(viewer: Viewer, comment: str) -> list[str]:
    lens = viewer.lens
    if lens.kind == "matrix" or lens.zero_to_one:
        depth = "0 to 1" if lens.zero_to_one else "-1 to 1"
        lines = [f"The camera's matrices, for a clip space whose depth is from {depth}. The view is that of"]
    else:
        lines = [
            "The camera's matrices, for OpenGL's clip space, whose depth is from -1 to 1. They are those of",
            lens_call(lens),
        ]
    return [f"{comment} {line}" for line in (*lines, look_at_call(viewer))]


def _glm_camera(chain: Chain, viewer: Viewer, spell: Spelling) -> list[str]:
    terms = viewer_terms(chain, viewer)
    eye, target, up = (f"    glm::vec3({listed(terms[part], spell)})" for part in LOOK_PARTS)
    return [
        _glm_lens(viewer.lens, terms[viewer.lens.kind], spell),
        "glm::mat4 view = glm::lookAt(",
        f"{eye},  // eye",
        f"{target},  // target",
        f"{up});  // up",
    ]


def _glm_lens(lens: Lens, terms: list[Term], spell: Spelling) -> str:
    if lens.kind == "matrix":
        remark = "  // Its depth is from 0 to 1." if lens.zero_to_one else ""
        return f"glm::mat4 projection = {GLM.literal(np.array(terms, object).reshape(4, 4), spell)};{remark}"
    numbers = list(map(spell, terms))
    if lens.kind == "perspective":
        numbers[0] = GLM.in_radians(terms[0], spell)
    function = f"{lens.kind}RH_ZO" if lens.zero_to_one else lens.kind
    return f"glm::mat4 projection = glm::{function}({', '.join(numbers)});"


def _eigen_camera(_: Chain, viewer: Viewer, __: Spelling) -> list[str]:
    """An Affine3d takes its last row to be 0 0 0 1, which a perspective's isn't."""
    plain = EIGEN._replace(declare="const Eigen::Matrix4d {name}{value};", factors={"matrix": "{{{lines}}}"})
    return plain.camera_matrices(viewer)


_CPP = {
    "local": "model = model * {factor};",
    "world": "model = {factor} * model;",
    "identity": "model = {identity};",
    "push": "stack.push(model);",
    "pop": "model = stack.top(); stack.pop();",
    "draw": "drawModel(model);",
}
GLM = Library(
    languages.GLM,
    ("// #include <glm/gtc/matrix_transform.hpp>", "// #include <glm/gtc/quaternion.hpp>"),
    "glm::mat4 {name} = {value};",
    "glm::radians({})",
    {
        "identity": "glm::mat4(1.0f)",
        "rotate": "glm::rotate(glm::mat4(1.0f), {radians}, glm::vec3({axis}))",
        "quat": "glm::mat4_cast(glm::quat({w}, {x}, {y}, {z}))",
        "move": "glm::translate(glm::mat4(1.0f), glm::vec3({xyz}))",
        "scale": "glm::scale(glm::mat4(1.0f), glm::vec3({xyz}))",
        "matrix": "glm::mat4(  // By columns.{lines})",
    },
    {
        **_CPP,
        "rotate": "model = glm::rotate(model, {radians}, glm::vec3({axis}));",
        "move": "model = glm::translate(model, glm::vec3({xyz}));",
        "scale": "model = glm::scale(model, glm::vec3({xyz}));",
        "invert": "model = glm::inverse(model);",
        "stack": "std::stack<glm::mat4> stack;  // #include <stack>",
    },
    "{numbers}",
    by_columns=True,
    camera=_glm_camera,
)
EIGEN = Library(
    languages.CPP,
    ("// #include <Eigen/Geometry>",),
    "Eigen::Affine3d {name} = {value};",
    "{} * EIGEN_PI / 180",
    {
        "identity": "Eigen::Affine3d::Identity()",
        "rotate": "Eigen::AngleAxisd({radians}, Eigen::Vector3d({unit}))",
        "quat": "Eigen::Quaterniond({w}, {x}, {y}, {z})",
        "move": "Eigen::Translation3d({xyz})",
        "scale": "Eigen::AlignedScaling3d({xyz})",
        "matrix": "Eigen::Affine3d(Eigen::Matrix4d{{{lines}}})",
    },
    {**_CPP, "invert": "model = model.inverse();", "stack": "std::stack<Eigen::Affine3d> stack;  // #include <stack>"},
    "{{{numbers}}}",
    camera=_eigen_camera,
)
THREE = Library(
    languages.JAVASCRIPT,
    (),
    "let {name} = {value};",
    "THREE.MathUtils.degToRad({})",
    {
        "identity": "new THREE.Matrix4()",
        "rotate": "new THREE.Matrix4().makeRotationAxis(new THREE.Vector3({unit}), {radians})",
        "quat": "new THREE.Matrix4().makeRotationFromQuaternion(new THREE.Quaternion({x}, {y}, {z}, {w}))",
        "move": "new THREE.Matrix4().makeTranslation({xyz})",
        "scale": "new THREE.Matrix4().makeScale({xyz})",
        "matrix": "new THREE.Matrix4().set({lines})",
        "copy": "model.clone()",
    },
    {
        "local": "model.multiply({factor});",
        "world": "model.premultiply({factor});",
        "invert": "model.invert();",
        "identity": "model.identity();",
        "stack": "const stack = [];",
        "push": "stack.push(model.clone());",
        "pop": "model = stack.pop();",
        "draw": "drawModel(model);",
    },
    "{numbers}",
)
UNITY = Library(
    languages.UNITY,
    (),
    "Matrix4x4 {name} = {value};",
    "{} * Mathf.Deg2Rad",
    {
        "identity": "Matrix4x4.identity",
        "rotate": "Matrix4x4.Rotate(Quaternion.AngleAxis({degrees}, new Vector3({axis})))",
        "quat": "Matrix4x4.Rotate(new Quaternion({x}, {y}, {z}, {w}))",
        "move": "Matrix4x4.Translate(new Vector3({xyz}))",
        "scale": "Matrix4x4.Scale(new Vector3({xyz}))",
        "matrix": "new Matrix4x4(  // By columns.{lines})",
    },
    {
        **_CPP,
        "invert": "model = model.inverse;",
        "stack": "var stack = new Stack<Matrix4x4>();  // using System.Collections.Generic;",
        "push": "stack.Push(model);",
        "pop": "model = stack.Pop();",
        "draw": "DrawModel(model);",
    },
    "new Vector4({numbers})",
    by_columns=True,
)
BLENDER = Library(
    languages.PYTHON,
    ("from math import radians", "from mathutils import Matrix, Quaternion", ""),
    "{name} = {value}",
    "radians({})",
    {
        "identity": "Matrix.Identity(4)",
        "rotate": "Matrix.Rotation({radians}, 4, ({axis}))",
        "quat": "Quaternion(({w}, {x}, {y}, {z})).to_matrix().to_4x4()",
        "move": "Matrix.Translation(({xyz}))",
        "scale": "Matrix.Diagonal(({xyz}, 1))",
        "matrix": "Matrix(({lines}))",
    },
    {
        "local": "model = model @ {factor}",
        "world": "model = {factor} @ model",
        "invert": "model = model.inverted()",
        "identity": "model = {identity}",
        "stack": "stack = []",
        "push": "stack.append(model)",
        "pop": "model = stack.pop()",
        "draw": "draw_model(model)",
    },
    "({numbers})",
)
