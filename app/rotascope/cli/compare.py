"""`rotascope compare`: the turn and the distance between two poses, and the slips that explain them."""

import json
import math
from argparse import Namespace
from collections.abc import Iterable

from rotascope.cli.terminal import note
from rotascope.core.conventions import CONVENTIONS
from rotascope.options.two_poses import read_two
from rotascope.options.value import Options
from rotascope.scene.relation import Pose
from rotascope.text.numbers import fixed
from rotascope.text.slips import Comparison, compare


def run(arguments: Namespace) -> None:
    options = arguments.options
    a, b = read_two(arguments.first, arguments.second, options, arguments.layouts)
    frames = tuple(given.frame for given in (a, b) if given.frame)
    comparison = compare(_in_users_order(a.pose, options), b.pose, frames)
    angle = math.radians(comparison.angle) if options.radians else comparison.angle
    note(*a.notes, *b.notes)
    if arguments.json:
        note(*filter(None, [comparison.remark]))
        print(_json(comparison, angle))
    else:
        print(*_summary(comparison, angle, "radians" if options.radians else "degrees"), sep="\n")


def _in_users_order(pose: Pose, options: Options) -> Pose:
    """A slip of order is worded in A's. Angles that the text gives keep their own, unless a 0 leaves that open."""
    if pose.rotation.form == "euler" and (all(pose.rotation.angles) or not options.order):
        return pose
    tool = CONVENTIONS[options.convention or "opengl"]
    extrinsic = tool.extrinsic if options.extrinsic is None else options.extrinsic
    return Pose(pose.rotation.in_order(options.order or tool.order, extrinsic), pose.translation)


def _json(comparison: Comparison, angle: float) -> str:
    values = {
        "angle": angle,
        "world_axis": comparison.world_axis,
        "body_axis": comparison.body_axis,
        "distance": comparison.distance,
        "causes": [cause._asdict() for cause in comparison.causes],
    }
    return json.dumps(values, indent=2, ensure_ascii=False)


def _summary(comparison: Comparison, angle: float, unit: str) -> list[str]:
    def line(name: str, values: Iterable[float], remark: str = "") -> str:
        cells = "".join(f" {fixed(value, 6, '-'):>11}" for value in values)
        return f"{name:<16}{cells}   {remark}".rstrip()

    lines = [line("Turn from A to B", [angle], unit)]
    if angle:
        lines += [
            line("  world axis", comparison.world_axis, "of B·A⁻¹"),
            line("  body axis", comparison.body_axis, "of A⁻¹·B"),
        ]
    lines += [line("Distance", [comparison.distance]), ""]
    causes = [cause.sentence for cause in comparison.causes]
    if len(causes) > 1:
        causes = [f"{rank:>3}. {cause}" for rank, cause in enumerate(causes, 1)]
    return [*lines, *filter(None, [comparison.remark]), *causes]
