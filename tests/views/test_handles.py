"""Every handle of every view: a small drag gives a small change, and the handle stays under the pointer."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as SciPy

from rotascope.models.standing import mesh_of
from rotascope.picture.grip import Grip, handle_at
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import VIEWS, Scene
from rotascope.views import sheet_of
from rotascope.views.parts.sheet import figure_canvas
from tests.scenes import seeded_scene, showpiece
from tests.sweeps import sizes

DRAG = 6.0
"""Points."""


def moved_point(handle, point, chance):
    """A place a little way from the gripped point, which the handle is free to reach."""
    step = np.array([chance.gauss(0, 1) for _ in range(3)]) * 1e-4
    if handle.centre is None:
        if handle.axis is not None:
            return point + 1e-4 * handle.axis
        x, y, depth = handle.stage.project(point)
        return handle.stage.unproject(x + 100 * step[0], y + 100 * step[1], depth)
    turn = step if handle.axis is None else 1e-4 * handle.axis
    return handle.centre + SciPy.from_rotvec(turn).apply(point - handle.centre)


def misses_unit_ball(stage, pointer, depth):
    """No quaternion is drawn there, so none can follow the pointer."""
    first, second = (stage.unproject(*pointer, each) for each in (depth, depth - 0.01))
    return np.linalg.norm(np.cross(first, second)) > math.dist(first, second)


def check_drag(scene, number, chance):
    """Returns whether there was a drag to check: some ways of moving point at the eye, and hardly show."""
    canvas = figure_canvas(scene, mesh_of(scene))
    sheet = sheet_of(scene, canvas)
    handle = sheet.picture.handles[number]
    index = chance.randrange(len(handle.points))
    point, stage = handle.points[index], handle.stage
    start, aside = stage.project(point)[:2], moved_point(handle, point, chance)
    way = stage.project(aside)[:2] - start
    x, y, depth = stage.project(point)
    points_a_unit = 1 / math.dist(point, stage.unproject(x + 1, y, depth))
    arm = np.zeros(3) if handle.centre is None else point - handle.centre
    on_rim = handle.axis is None and arm.any() and abs(arm @ stage.view[2, :3]) < 0.4 * np.linalg.norm(arm)
    too_near = arm.any() and np.linalg.norm(arm) * points_a_unit < 90
    if on_rim or too_near or np.linalg.norm(way) < 0.8 * points_a_unit * math.dist(point, aside):
        return False
    end = start + DRAG * way / np.linalg.norm(way)
    if handle.name == "quaternion" and misses_unit_ball(stage, end, depth):
        return False

    dragged = handle.edit(scene, Grip(handle, point, start).value(end))
    after = sheet_of(dragged, sheet.held(canvas)).picture
    rank = [each.name for each in sheet.picture.handles[:number]].count(handle.name)
    same = [each for each in after.handles if each.name == handle.name][rank]
    where = f"{handle.name} in {scene}"
    assert math.dist(same.stage.project(same.points[index])[:2], end) < 2.5, where
    turned = SciPy.from_matrix(scene.rotation.matrix.T @ dragged.rotation.matrix).magnitude()
    assert math.degrees(turned) < 25, where
    assert dragged.camera == scene.camera
    return True


def check_every_handle(view, count=8):
    chance, checked, offered = Random(view), set(), set()
    scenes = [showpiece(view), *(replace(seeded_scene(view, chance), time=1.0) for _ in range(count))]
    for scene in scenes:
        handles = sheet_of(scene, figure_canvas(scene, mesh_of(scene))).picture.handles
        offered |= {handle.name for handle in handles}
        checked |= {handle.name for number, handle in enumerate(handles) if check_drag(scene, number, chance)}
    assert checked == offered


@sizes("count", 8, 40)
@pytest.mark.parametrize("view", VIEWS)
def test_a_small_drag_gives_a_small_change_and_the_handle_follows_the_pointer(view, count):
    check_every_handle(view, count)


@pytest.mark.parametrize("rotation", [Rotation().with_axis((0, 1, 0.3), -60), Rotation().with_euler((120, 100, 110))])
@pytest.mark.parametrize("step", [(6, 0), (0, 6), (-6, 0)])
def test_the_quaternions_axis_does_not_flip_when_it_is_gripped(rotation, step):
    scene = Scene(rotation, view="quaternion")
    drawn = sheet_of(scene, figure_canvas(scene, mesh_of(scene))).picture
    (tip,) = (handle for handle in drawn.handles if handle.name == "axis")
    pointer = tip.stage.project(tip.points[0])[:2]
    handle, point = handle_at(drawn, pointer)
    dragged = handle.edit(scene, Grip(handle, point, pointer).value(pointer + step))
    assert 0 < math.degrees(SciPy.from_matrix(rotation.matrix.T @ dragged.rotation.matrix).magnitude()) < 15
