"""What `convert --json` prints."""

import json
from typing import Any

import numpy as np

from rotascope.cli.converted import black_screen, carried_between, in_unit, is_locked, moved_point, point_in, screw_of
from rotascope.core.arrays import Array
from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS
from rotascope.core.frames import frame_of
from rotascope.scene.followed import followed_vector
from rotascope.scene.rates import Rates, motion_of
from rotascope.scene.rotation import exact, exact_degrees
from rotascope.scene.scene import Scene
from rotascope.scene.solutions import (
    angles_in,
    modified_rodrigues,
    other_angles,
    rotation_vector,
    shortest_turn,
    tool_angles,
)
from rotascope.views import camera_matrix

_ARROWS = ("left", "up", "forward")
_ROTATION_KEYS = ("euler", "second_solution", "orders", "conventions", "quaternion", "axis", "angle", "rotvec", "mrp")


def json_report(scene: Scene, radians: bool) -> str:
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
            "angles": in_unit(rotation.angles, radians),
            "gimbal_lock": is_locked(rotation),
        },
        "second_solution": in_unit(other_angles(rotation), radians),
        "orders": {order: in_unit(angles_in(rotation, order, False), radians) for order in ORDERS},
        "conventions": {name: in_unit(tool_angles(rotation, name), radians) for name in CONVENTIONS},
        "quaternion": dict(zip("wxyz", exact(rotation.unit_quaternion).tolist(), strict=True)),
        "axis": axis,
        "angle": in_unit([angle], radians)[0],
        "rotvec": rotation_vector(rotation),
        "mrp": modified_rodrigues(rotation),
        **_screw_keys(scene, radians),
        "point": moved_point(scene),
    }
    if scene.rates:
        values["rates"] = _rates(scene, scene.rates, radians)
    if scene.vector:
        values |= followed_vector(transform, scene.vector)._asdict()
    if chain := scene.chain:
        values |= {
            "values": dict(chain.numbers),
            "frames": {name: chain.between(name).tolist() for name in chain.frames},
        }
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
        values["black_screen"] = black_screen(scene)
        values |= {"point_in": point_in(scene, viewer)} if scene.point else {}
    return "{\n" + ",\n".join(f'  "{key}": {json.dumps(value)}' for key, value in values.items()) + "\n}"


def _screw_keys(scene: Scene, radians: bool) -> dict[str, Any]:
    if not (screw := screw_of(scene)):
        return {"screw": None, "twist": None}
    parts = {
        "axis": exact(screw.axis).tolist(),
        "angle": screw.angle if radians else float(exact_degrees(screw.angle)),
        "point": screw.point.tolist(),
        "slide": screw.slide,
    }
    return {"screw": parts, "twist": screw.twist.tolist()}


def _rates(scene: Scene, rates: Rates, radians: bool) -> dict[str, list[float] | None] | None:
    if scene.chain and not scene.chain.distortion.has_rotation:
        return None
    euler, body, world = motion_of(rates, scene.rotation, scene.tool)
    if euler and scene.convention == "opengl":
        # They are listed as --euler takes them, which without another convention is by the order's letters.
        euler = scene.tool.angles_from_listed(euler, scene.rotation.order)
    return {
        "euler": euler and in_unit(euler, radians),
        "body": in_unit(body, radians),
        "world": in_unit(world, radians),
    }


def _body_basis(scene: Scene) -> Array:
    if not (frames := carried_between(scene)):
        return scene.tool.basis
    return frame_of(frames[1]).body_basis
