"""What `convert` prints for people."""

import math
from collections.abc import Iterable

from rotascope.cli.converted import black_screen, carried_between, in_unit, is_locked, moved_point, point_in, screw_of
from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS
from rotascope.core.frames import LETTERS, frame_of
from rotascope.core.screw import Screw
from rotascope.scene.chain import Chain
from rotascope.scene.followed import followed_vector
from rotascope.scene.rates import Rates, motion_of
from rotascope.scene.rotation import exact
from rotascope.scene.scene import Scene
from rotascope.scene.solutions import (
    angles_in,
    modified_rodrigues,
    other_angles,
    rotation_vector,
    shortest_turn,
    tool_angles,
)
from rotascope.scene.viewer import Viewer
from rotascope.text import words
from rotascope.text.frames import frame_title
from rotascope.text.numbers import fixed

SAME_MATRIX = "These numbers give the same matrix, with no change of basis. For the same physical pose, add --into"


def text_report(scene: Scene, radians: bool) -> list[str]:
    lines = _chain_lines(scene.chain) if scene.chain else []
    if frames := carried_between(scene):
        lines[:0] = [f"Carried from {frame_title(frames[0])} into {frame_title(frames[1])}."]
    if scene.chain and not scene.chain.distortion.has_rotation:
        lines += _matrix_lines(scene) + _followed_lines(scene)
    else:
        lines += _rotation_lines(scene, radians)
    return lines + (_viewer_lines(scene, scene.viewer) if scene.viewer else [])


def _line(name: str, values: Iterable[float | str], remark: str = "") -> str:
    cells = "".join(f" {value if isinstance(value, str) else fixed(value, 6, '-'):>11}" for value in values)
    return f"{name:<16}{cells}   {remark}".rstrip()


def _axis_words(scene: Scene) -> Iterable[str]:
    if not (frames := carried_between(scene)):
        return scene.tool.axis_words
    return [LETTERS[letter] for letter in frame_of(frames[1]).body]


def _chain_lines(chain: Chain) -> list[str]:
    from rotascope.exchange.source import step_text
    from rotascope.text.distortion import verdict

    lines = []
    if chain.values:
        lines += ["Values", *(_line(f"  {name}", [number]) for name, number in chain.numbers.items()), ""]
    lines += [
        "Steps",
        *(f"{number:>4}. {step_text(step)}" for number, step in enumerate(chain.steps, 1)),
        "",
    ]
    if chain.frames:
        lines.append(_line("Frames' origins", "xyz", "in the world"))
        lines += [*(_line(f"  {name}", chain.between(name)[:3, 3].tolist()) for name in chain.frames), ""]
    if chain.has_chosen_frames:
        lines += [f"Below is the pose of {chain.chosen_pose}.", ""]
    return [
        *lines,
        _line("Determinant", [chain.distortion.determinant]),
        _line("Column lengths", chain.distortion.scale),
        verdict(chain),
        "",
    ]


def _viewer_lines(scene: Scene, viewer: Viewer) -> list[str]:
    lines = []
    modelview = exact(viewer.view @ scene.model_matrix)
    for name, matrix in (("View", viewer.view), ("GL_MODELVIEW", modelview), ("Projection", viewer.lens.matrix)):
        lines += ["", *(_line("" if index else name, row) for index, row in enumerate(matrix.tolist()))]
    if viewer.lens.zero_to_one:
        lines.append("Clip space has depth from 0 to 1, as in Vulkan, Direct3D and Metal.")
    else:
        lines.append("Clip space is OpenGL's, with depth from -1 to 1.")
    if reason := black_screen(scene):
        lines.append(f"The screen is black. {reason}")
    if scene.point:
        lines += [
            "",
            *(_line(f"Point in {name}", place or ["w is 0"]) for name, place in point_in(scene, viewer).items()),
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


def _followed_lines(scene: Scene) -> list[str]:
    lines = []
    if scene.point:
        lines += ["", _line("Point", scene.point), _line("  ends at", moved_point(scene) or ())]
    if scene.vector:
        ends_as, normal = followed_vector(scene.model_matrix, scene.vector)
        lines += ["", _line("Vector", scene.vector), _line("  ends as", ends_as)]
        lines.append(_line("  as a normal", normal) if normal else "  as a normal   none: the product is flat")
    return lines


def _screw_lines(screw: Screw, radians: bool) -> list[str]:
    (angle,) = in_unit([math.degrees(screw.angle)], radians)
    # A tiny turn is why the point is far away, so it mustn't read as 0.
    shown = f"{angle:.2e}" if 0 < angle < 1e-5 else angle
    return [
        "",
        _line("Screw axis", screw.axis.tolist()),
        _line("Screw point", screw.point.tolist(), "on the axis, nearest the origin"),
        _line("Screw angle", [shown], "radians" if radians else "degrees"),
        _line("Screw slide", [screw.slide]),
        _line("Twist, angular", screw.twist[:3].tolist(), "in radians"),
        _line("Twist, linear", screw.twist[3:].tolist()),
    ]


def _rate_lines(scene: Scene, rates: Rates, radians: bool) -> list[str]:
    euler, body, world = motion_of(rates, scene.rotation, scene.tool)
    names = ", ".join(slot.name for slot in scene.slots)
    unreached = "Angle rates: none. At gimbal lock, this angular velocity is outside the plane of the three axles."
    return [
        "",
        f"Rates, in {'radians' if radians else 'degrees'} a second",
        unreached if euler is None else _line("Angle rates", in_unit(euler, radians), names),
        _line("Body rates", in_unit(body, radians), f"{', '.join(scene.tool.body_rates)}, about the model's own axes"),
        _line("World rates", in_unit(world, radians), "about the fixed axes"),
    ]


def _rotation_lines(scene: Scene, radians: bool) -> list[str]:
    rotation, unit = scene.rotation, "radians" if radians else "degrees"
    axis, angle = shortest_turn(rotation)

    def angles(name: str, values: Iterable[float], remark: str = "") -> str:
        return _line(name, in_unit(values, radians), remark)

    lines = [
        f"R = {words.product(rotation)}: order {rotation.order}, {words.reading(rotation.extrinsic)}",
        *([f"{scene.tool.title} turns {negated}."] if (negated := words.negated_factors(scene)) else []),
        words.sequence(scene, rotation.extrinsic),
        *([f"Gimbal lock. {words.lock_sentence(scene)}"] if is_locked(rotation) else []),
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
        _line("", [*axis, *in_unit([angle], radians)]),
        _line("Rotation vector", rotation_vector(rotation), "the axis times the angle in radians"),
        _line("MRP", modified_rodrigues(rotation), "modified Rodrigues parameters"),
    ]
    # Without a move, the screw would only repeat the axis and the angle.
    if scene.transform[:3, 3].any() and (screw := screw_of(scene)):
        lines += _screw_lines(screw, radians)
    if scene.rates:
        lines += _rate_lines(scene, scene.rates, radians)
    lines += _followed_lines(scene)
    lines += ["", f"Orders about moving axes, in {unit}, in the sequence of the letters"]
    lines += [angles(f"  {order}", angles_in(rotation, order, False)) for order in ORDERS]
    lines += ["", f"As other tools list them, in {unit}"]
    for name, tool in CONVENTIONS.items():
        remark = f"{', '.join(tool.names)}; {words.order_name(tool)}"
        lines.append(angles(f"  {name}", tool_angles(rotation, name), remark))
    return [*lines, f"{SAME_MATRIX} NAME."]
