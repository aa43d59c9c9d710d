"""Code for the tools of science and robotics."""

import numpy as np

from rotascope.core.euler import AXES, euler_from_matrix
from rotascope.core.expression_writer import exact_text
from rotascope.exchange.code import matrices
from rotascope.exchange.code.parts import (
    aligned,
    joined,
    listed,
    offset,
    smallest_matrix,
    steps,
    xyzw,
)
from rotascope.scene.rotation import Vector
from rotascope.scene.scene import Scene


def numpy(scene: Scene) -> list[str]:
    name, point = ("transform", "[x, y, z, 1]") if offset(scene) else ("rotation", "[x, y, z]")
    return [
        "import numpy as np",
        "",
        f"# For column vectors: {name} @ {point}",
        *matrices.NUMPY.assignment(name, [smallest_matrix(scene)]),
    ]


def scipy(scene: Scene) -> list[str]:
    rotation = scene.rotation
    if rotation.form == "euler":
        order, reading = (
            (rotation.order.lower(), "Lower case: fixed")
            if rotation.extrinsic
            else (rotation.order, "Upper case: moving")
        )
        lines = [
            f"# {reading} axes.",
            f'rotation = Rotation.from_euler("{order}", [{listed(rotation.angles)}], degrees=True)',
        ]
    elif rotation.form == "quaternion":
        lines = [f"rotation = Rotation.from_quat([{listed(xyzw(rotation))}])  # x, y, z, w"]
    elif rotation.form == "matrix":
        lines = ["rotation = Rotation.from_matrix([", *(f"    [{row}]," for row in aligned(rotation.matrix)), "])"]
    else:
        lines = [f"rotation = Rotation.from_rotvec([{listed(rotation.unit_axis * rotation.angle)}], degrees=True)"]
    if move := offset(scene):
        lines += ["# A point moves to rotation.apply(point) + translation.", f"translation = [{listed(move)}]"]
    return ["from scipy.spatial.transform import Rotation", "", *lines]


def eigen(scene: Scene) -> list[str]:
    rotation, move = scene.rotation, offset(scene)
    if rotation.form == "quaternion":
        lines = [f"const Eigen::Quaterniond rotation({listed(rotation.unit_quaternion)});  // w, x, y, z"]
    elif rotation.form == "matrix":
        lines = ["Eigen::Matrix3d rotation;", "rotation <<", *joined(aligned(rotation.matrix), ",", ";")]
    else:
        factors = [
            f"Eigen::Translation3d({listed(along)})"
            if angle is None
            else f"Eigen::AngleAxisd({exact_text(angle)} * EIGEN_PI / 180, {_eigen_axis(along)})"
            for along, angle in steps(scene)
        ]
        moves = any(scene.pivot) or any(scene.translation)
        declared = "Isometry3d transform" if moves else "Quaterniond rotation"
        return ["// #include <Eigen/Geometry>", f"const Eigen::{declared}(", *joined(factors, " *", ");")]
    if move:
        lines += [
            f"const Eigen::Vector3d translation({listed(move)});",
            "Eigen::Isometry3d transform(rotation);",
            "transform.pretranslate(translation);",
        ]
    return ["// #include <Eigen/Geometry>", *lines]


def _eigen_axis(axis: Vector) -> str:
    if sorted(axis) == [0, 0, 1]:
        return f"Eigen::Vector3d::Unit{AXES[axis.index(1)]}()"
    return f"Eigen::Vector3d({listed(axis)})"


def urdf(scene: Scene) -> list[str]:
    rotation = scene.rotation
    given = rotation.form == "euler" and [axis for axis, _ in rotation.factors] == [2, 1, 0]
    if given:
        angles = np.radians([rotation.angles[place] for _, place in reversed(rotation.factors)])
    else:
        angles = euler_from_matrix(rotation.matrix, "XYZ", extrinsic=True)
    xyz, rpy = (" ".join(map(exact_text, values)) for values in (scene.transform[:3, 3], angles))
    return [f'<origin xyz="{xyz}" rpy="{rpy}"/>']


def matlab(scene: Scene) -> list[str]:
    name, point = ("T", "[x; y; z; 1]") if offset(scene) else ("R", "[x; y; z]")
    return [f"% For column vectors: {name} * {point}", *matrices.MATLAB.assignment(name, [smallest_matrix(scene)])]


def latex(scene: Scene) -> list[str]:
    return matrices.LATEX.assignment("M" if offset(scene) else "R", [smallest_matrix(scene)])
