"""A chain step by step, for the libraries that keep a matrix in a variable. A library is one row of templates."""

from collections.abc import Callable
from typing import NamedTuple

from rotascope.core.arrays import Array, unit
from rotascope.exchange.code.legacy import as_turn, lens_call, look_at_call
from rotascope.exchange.code.parts import Spelling, c_float, double, listed
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.viewer import Lens, Viewer


class Library(NamedTuple):
    comment: str
    spell: Spelling
    head: tuple[str, ...]
    declare: str
    """Declares the matrix {name} with a {value}."""
    factors: dict[str, str]
    """An expression for each kind of step that has a matrix, and for the identity."""
    statements: dict[str, str]
    """A statement for a "local" and a "world" {factor}, for each other kind of step, and to declare the "stack"."""
    line: str
    """One {numbers} row of a matrix, or a column where `by_columns`."""
    by_columns: bool = False
    camera: Callable[[Viewer], list[str]] | None = None

    def lines(self, chain: Chain, viewer: Viewer | None) -> list[str]:
        steps = [step for step in chain.steps if step.on]
        lines = [*self.head, *([*(self.camera or self.camera_matrices)(viewer), ""] if viewer else [])]
        lines += [
            f"{self.comment} The chain's steps.",
            self.declare.format(name="model", value=self.factors["identity"]),
        ]
        lines += [self.statements["stack"]] * any(step.kind == "push" for step in steps)
        return lines + [self._statement(step) for step in steps]

    def camera_matrices(self, viewer: Viewer) -> list[str]:
        matrices = {"projection": viewer.lens.matrix, "view": viewer.view}
        declared = [self.declare.format(name=name, value=self.literal(matrix)) for name, matrix in matrices.items()]
        return camera_comment(viewer, self.comment) + declared

    def _statement(self, step: ChainStep) -> str:
        if step.factor is None:
            return self.statements[step.kind].format(identity=self.factors["identity"])
        parts = self._parts(step)
        if not step.world and (shorter := self.statements.get(step.kind)):
            return shorter.format(**parts)
        factor = self.literal(step.factor) if step.kind == "matrix" else self.factors[step.kind].format(**parts)
        return self.statements["world" if step.world else "local"].format(factor=factor)

    def _parts(self, step: ChainStep) -> dict[str, str]:
        if step.kind == "rotate":
            *axis, angle = as_turn(step)
            direction = listed(unit(axis, "axis", 3), self.spell)
            return {"axis": listed(axis, self.spell), "unit": direction, "angle": self.spell(angle)}
        if step.kind == "quat":
            return dict(zip("wxyz", map(self.spell, unit(step.values, "quaternion", 4)), strict=True))
        return {"xyz": listed(step.values, self.spell)}

    def literal(self, matrix: Array) -> str:
        rows = (matrix.T if self.by_columns else matrix).tolist()
        lines = ",".join("\n    " + self.line.format(numbers=listed(row, self.spell)) for row in rows)
        return self.factors["matrix"].format(lines=lines)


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


def _glm_camera(viewer: Viewer) -> list[str]:
    eye, target, up = (f"    glm::vec3({listed(place, c_float)})" for place in (viewer.eye, viewer.target, viewer.up))
    return [
        _glm_lens(viewer.lens),
        "glm::mat4 view = glm::lookAt(",
        f"{eye},  // eye",
        f"{target},  // target",
        f"{up});  // up",
    ]


def _glm_lens(lens: Lens) -> str:
    if lens.kind == "matrix":
        remark = "  // Its depth is from 0 to 1." if lens.zero_to_one else ""
        return f"glm::mat4 projection = {GLM.literal(lens.matrix)};{remark}"
    numbers = list(map(c_float, lens.values))
    if lens.kind == "perspective":
        numbers[0] = f"glm::radians({numbers[0]})"
    function = f"{lens.kind}RH_ZO" if lens.zero_to_one else lens.kind
    return f"glm::mat4 projection = glm::{function}({', '.join(numbers)});"


def _eigen_camera(viewer: Viewer) -> list[str]:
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
    "//",
    c_float,
    ("// #include <glm/gtc/matrix_transform.hpp>", "// #include <glm/gtc/quaternion.hpp>"),
    "glm::mat4 {name} = {value};",
    {
        "identity": "glm::mat4(1.0f)",
        "rotate": "glm::rotate(glm::mat4(1.0f), glm::radians({angle}), glm::vec3({axis}))",
        "quat": "glm::mat4_cast(glm::quat({w}, {x}, {y}, {z}))",
        "move": "glm::translate(glm::mat4(1.0f), glm::vec3({xyz}))",
        "scale": "glm::scale(glm::mat4(1.0f), glm::vec3({xyz}))",
        "matrix": "glm::mat4(  // By columns.{lines})",
    },
    {
        **_CPP,
        "rotate": "model = glm::rotate(model, glm::radians({angle}), glm::vec3({axis}));",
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
    "//",
    double,
    ("// #include <Eigen/Geometry>",),
    "Eigen::Affine3d {name} = {value};",
    {
        "identity": "Eigen::Affine3d::Identity()",
        "rotate": "Eigen::AngleAxisd({angle} * EIGEN_PI / 180, Eigen::Vector3d({unit}))",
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
    "//",
    double,
    (),
    "let {name} = {value};",
    {
        "identity": "new THREE.Matrix4()",
        "rotate": "new THREE.Matrix4().makeRotationAxis(new THREE.Vector3({unit}), THREE.MathUtils.degToRad({angle}))",
        "quat": "new THREE.Matrix4().makeRotationFromQuaternion(new THREE.Quaternion({x}, {y}, {z}, {w}))",
        "move": "new THREE.Matrix4().makeTranslation({xyz})",
        "scale": "new THREE.Matrix4().makeScale({xyz})",
        "matrix": "new THREE.Matrix4().set({lines})",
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
    "//",
    c_float,
    (),
    "Matrix4x4 {name} = {value};",
    {
        "identity": "Matrix4x4.identity",
        "rotate": "Matrix4x4.Rotate(Quaternion.AngleAxis({angle}, new Vector3({axis})))",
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
    "#",
    double,
    ("from math import radians", "from mathutils import Matrix, Quaternion", ""),
    "{name} = {value}",
    {
        "identity": "Matrix.Identity(4)",
        "rotate": "Matrix.Rotation(radians({angle}), 4, ({axis}))",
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
