"""`rotascope convert`: the rotation in every form. Loads no OpenGL."""

import math
from argparse import Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from rotascope.cli.scene_options import scene_from_options
from rotascope.cli.terminal import note
from rotascope.core.arrays import Array
from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS
from rotascope.scene.rotation import Rotation, exact
from rotascope.scene.scene import Scene
from rotascope.scene.solutions import angles_in, other_angles, shortest_turn, tool_angles
from rotascope.text import words
from rotascope.text.numbers import fixed

if TYPE_CHECKING:
    from rotascope.scene.chain import Chain
    from rotascope.scene.viewer import Viewer

_SAME_MATRIX = "These numbers give the same matrix, with no change of basis. For the same physical pose, add --into"
_TOOLS_WITH_OWN_AXES = {"unity": "unity", "blender": "blender", "urdf": "ros", "matlab": "matlab"}
_ARROWS = ("left", "up", "forward")
_ROTATION_KEYS = ("euler", "second_solution", "orders", "conventions", "quaternion", "axis", "angle")


def run(options: Namespace) -> None:
    scene, notes = scene_from_options(options, posed=False)
    if options.to is not None:
        from rotascope.exchange.code import write_code

        text = write_code(options.to, scene).rstrip("\n")
        if options.into is None and _TOOLS_WITH_OWN_AXES.get(options.to, scene.convention) != scene.convention:
            notes.append(f"{_SAME_MATRIX} {_TOOLS_WITH_OWN_AXES[options.to]}.")
    elif options.json:
        text = _json(scene, options.radians)
    else:
        text = "\n".join(_summary(scene, options.radians))
    note(*notes)
    print(text)


def _in_unit(angles: Iterable[float], radians: bool) -> list[float]:
    return [math.radians(angle) if radians else angle for angle in angles]


def _frames(scene: Scene) -> tuple[str, str] | None:
    """The frames that the pose was carried from and into. The second may be one that no convention has."""
    if not scene.relation:
        return None
    from rotascope.scene.relation_edits import holds

    return scene.relation.frames if holds(scene) else None


def _body_basis(scene: Scene) -> Array:
    if not (frames := _frames(scene)):
        return scene.tool.basis
    from rotascope.core.frames import frame_of

    return frame_of(frames[1]).body_basis


def _axis_words(scene: Scene) -> Iterable[str]:
    if not (frames := _frames(scene)):
        return scene.tool.axis_words
    from rotascope.core.frames import LETTERS, frame_of

    return [LETTERS[letter] for letter in frame_of(frames[1]).body]


def _locked(rotation: Rotation) -> bool:
    return rotation.lock_distance < 1e-6


def _moved_point(scene: Scene) -> list[float] | None:
    return scene.point and exact(scene.model_matrix[:3] @ (*scene.point, 1)).tolist()


def _point_in(scene: Scene, viewer: "Viewer") -> dict[str, list[float] | None]:
    eye = exact(viewer.view @ scene.model_matrix @ (*(scene.point or ()), 1))
    clip = exact(viewer.lens.matrix @ eye)
    return {
        "eye": eye[:3].tolist(),
        "clip": clip.tolist(),
        "ndc": exact(clip[:3] / clip[3]).tolist() if clip[3] else None,
    }


def _json(scene: Scene, radians: bool) -> str:
    import json

    from rotascope.views import camera_matrix

    rotation, transform = scene.rotation, scene.model_matrix
    view = scene.viewer.view if scene.viewer else camera_matrix(scene)
    axis, angle = shortest_turn(rotation)
    values: dict[str, Any] = {
        "matrix": transform.tolist(),
        "gl": transform.T.ravel().tolist(),
        "modelview": exact(view @ transform).T.ravel().tolist(),
        **dict(zip(_ARROWS, exact(rotation.matrix @ _body_basis(scene)).T.tolist(), strict=True)),
        "euler": {
            "order": rotation.order,
            "extrinsic": rotation.extrinsic,
            "angles": _in_unit(rotation.angles, radians),
            "gimbal_lock": _locked(rotation),
        },
        "second_solution": _in_unit(other_angles(rotation), radians),
        "orders": {order: _in_unit(angles_in(rotation, order, False), radians) for order in ORDERS},
        "conventions": {name: _in_unit(tool_angles(rotation, name), radians) for name in CONVENTIONS},
        "quaternion": dict(zip("wxyz", exact(rotation.unit_quaternion).tolist(), strict=True)),
        "axis": axis,
        "angle": _in_unit([angle], radians)[0],
        "point": _moved_point(scene),
    }
    if chain := scene.chain:
        values |= {"steps": chain.products[1:].tolist(), "drawn": chain.drawn.tolist()}
        values |= {
            "determinant": float(exact(np.array(chain.distortion.determinant))),
            "scale": exact(np.array(chain.distortion.scale)).tolist(),
        }
        if not chain.distortion.has_rotation:
            values |= dict.fromkeys(_ROTATION_KEYS)
            values |= zip(_ARROWS, exact(transform[:3, :3] @ _body_basis(scene)).T.tolist(), strict=True)
    if viewer := scene.viewer:
        values |= {"view": view.T.ravel().tolist(), "projection": viewer.lens.matrix.T.ravel().tolist()}
        values |= {"point_in": _point_in(scene, viewer)} if scene.point else {}
    return "{\n" + ",\n".join(f'  "{key}": {json.dumps(value)}' for key, value in values.items()) + "\n}"


def _line(name: str, values: Iterable[float | str], remark: str = "") -> str:
    cells = "".join(f" {value if isinstance(value, str) else fixed(value, 6, '-'):>11}" for value in values)
    return f"{name:<16}{cells}   {remark}".rstrip()


def _summary(scene: Scene, radians: bool) -> list[str]:
    lines = _chain_lines(scene.chain) if scene.chain else []
    if frames := _frames(scene):
        from rotascope.text.frames import frame_title

        lines[:0] = [f"Carried from {frame_title(frames[0])} into {frame_title(frames[1])}."]
    if scene.chain and not scene.chain.distortion.has_rotation:
        lines += _matrix_lines(scene) + _point_lines(scene)
    else:
        lines += _rotation_lines(scene, radians)
    return lines + (_viewer_lines(scene, scene.viewer) if scene.viewer else [])


def _chain_lines(chain: "Chain") -> list[str]:
    from rotascope.exchange.source import step_text
    from rotascope.text.distortion import verdict

    return [
        "Steps",
        *(f"{number:>4}. {step_text(step)}" for number, step in enumerate(chain.steps, 1)),
        "",
        _line("Determinant", [chain.distortion.determinant]),
        _line("Column lengths", chain.distortion.scale),
        verdict(chain),
        "",
    ]


def _viewer_lines(scene: Scene, viewer: "Viewer") -> list[str]:
    lines = []
    modelview = exact(viewer.view @ scene.model_matrix)
    for name, matrix in (("View", viewer.view), ("GL_MODELVIEW", modelview), ("Projection", viewer.lens.matrix)):
        lines += ["", *(_line(name * (not index), row) for index, row in enumerate(matrix.tolist()))]
    lines.append("Clip space is OpenGL's, with depth from -1 to 1.")
    if scene.point:
        lines += [
            "",
            *(_line(f"Point in {name}", place or ["w is 0"]) for name, place in _point_in(scene, viewer).items()),
        ]
    return lines


def _matrix_lines(scene: Scene) -> list[str]:
    transform = scene.model_matrix
    return [
        _line("Model matrix", [*_axis_words(scene), "position"]),
        *(_line("", row) for row in transform.tolist()),
        "",
        "In memory, column-major",
        *(_line(f"  m[{4 * index}..{4 * index + 3}]", column) for index, column in enumerate(transform.T.tolist())),
    ]


def _point_lines(scene: Scene) -> list[str]:
    return ["", _line("Point", scene.point), _line("  ends at", _moved_point(scene) or ())] if scene.point else []


def _rotation_lines(scene: Scene, radians: bool) -> list[str]:
    rotation, unit = scene.rotation, "radians" if radians else "degrees"
    axis, angle = shortest_turn(rotation)

    def angles(name: str, values: Iterable[float], remark: str = "") -> str:
        return _line(name, _in_unit(values, radians), remark)

    lines = [
        f"R = {words.product(rotation)}: order {rotation.order}, {words.reading(rotation.extrinsic)}",
        *([f"{scene.tool.title} turns {negated}."] if (negated := words.negated_factors(scene)) else []),
        words.sequence(scene, rotation.extrinsic),
        *([f"Gimbal lock. {words.lock_sentence(scene)}"] if _locked(rotation) else []),
        "",
        _line(
            f"Angles, {unit}",
            [f"{slot.name} {'XYZ'[slot.axis]}" if len(slot.name) > 1 else slot.name for slot in scene.slots],
        ),
        angles("", scene.listed_angles),
        angles("  or equally", scene.tool.listed_from_angles(other_angles(rotation), rotation.order)),
        "",
        *_matrix_lines(scene),
        "",
        _line("Quaternion", "wxyz"),
        _line("", rotation.unit_quaternion.tolist()),
        "",
        _line("Axis and angle", ["x", "y", "z", unit]),
        _line("", [*axis, *_in_unit([angle], radians)]),
    ]
    lines += _point_lines(scene)
    lines += ["", f"Intrinsic orders, in {unit}, in the sequence of the letters"]
    lines += [angles(f"  {order}", angles_in(rotation, order, False)) for order in ORDERS]
    lines += ["", f"As other tools list them, in {unit}"]
    lines += [
        angles(f"  {name}", tool_angles(rotation, name), ", ".join(tool.names)) for name, tool in CONVENTIONS.items()
    ]
    return [*lines, f"{_SAME_MATRIX} NAME."]
