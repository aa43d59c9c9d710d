"""Sliders, fields, keys and the pointer, in the real window."""

import itertools
import time

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import VIEWS
from rotascope.text.numbers import fixed


def changed(before, after):
    return (np.abs(before - after).max(axis=2) > 40).sum()


def handle_place(user, name, index=0):
    handle = next(handle for handle in user.picture.handles if handle.name == name)
    return np.array(user.in_window(*handle.stage.project(handle.points[index])[:2]))


def test_dragging_a_slider_changes_the_matrix_and_the_pixels_and_is_one_undo_step(user):
    start, before = user.scene, user.pixels()
    user.drag(user.at("angle 1", 0.65), user.at("angle 1", 0.3))
    pitch, yaw, roll = user.scene.rotation.angles
    assert (pitch, -85 < yaw < -65, roll) == (50, True, -45)
    expected = SciPy.from_euler("XYZ", (pitch, yaw, roll), degrees=True).as_matrix()
    assert {fixed(value) for value in expected.ravel()} <= set(user.texts)
    user.point_at((5, 795))
    assert changed(before, user.pixels()) > 5000
    user.press("ctrl+z")
    assert user.scene == start
    assert changed(before, user.pixels()) == 0
    user.press("ctrl+shift+z")
    assert user.scene.rotation.angles[1] == yaw


def test_choosing_an_order_moves_the_model_unless_the_pose_is_kept(user):
    user.click("order", "order ZYX")
    expected = SciPy.from_euler("ZYX", (-45, 55, 50), degrees=True).as_matrix()
    assert_allclose(user.picture.find("model")[0][1].transform[:3, :3], expected, atol=1e-15)
    assert user.shows("First roll about the moving Z")
    user.click("Keep pose", "order", "order ZXZ", "reading", "reading extrinsic")
    assert_allclose(user.scene.rotation.matrix, expected, atol=1e-14)
    assert user.shows("Second, about X")


def test_typed_values_snapping_and_reset(user):
    user.type_in("angle 0 value", "pi/2")
    user.type_in("angle 1 value", "-22,5", end="Tab")
    user.press("Escape")
    assert (user.scene.rotation.angles, user.scene.view) == ((90, -22.5, -45), "euler")
    user.click("Snap to 15°", user.at("angle 2", 0.66), "angle 0 reset")
    assert user.scene.rotation.angles == (0, -22.5, 60)


def test_bad_input_keeps_the_pose_and_shows_beside_its_control(user):
    user.press("r", "3")
    user.type_in("axis angle value", "30")
    good = user.scene
    for field, text, message in (("axis x value", "0", "axis is zero"), ("axis y value", "nan", "NaN")):
        user.type_in(field, text)
        assert user.scene == good
        assert message in user.session.problems["axis"]
        assert user.shows(message)


def test_a_quaternion_can_be_typed_part_by_part_and_the_rest_follow(user):
    user.click("Quaternion")
    for part in "wxyz":
        user.type_in(f"quaternion {part} value", "1")
    assert user.scene.rotation.quaternion == (1, 1, 1, 1)
    assert user.scene.rotation.angle == 120
    assert user.shows("Length 2")


def test_keys(user):
    user.press("r", "x", "x", "shift+y", "z", "o", "2")
    assert (user.scene.listed_angles, user.scene.rotation.order, user.scene.view) == ((10, -5, 5), "XZY", "orders")
    user.press("h")
    assert "convention" not in user.widgets
    user.press("F1")
    assert user.shows("Next order")


def test_the_x_y_and_z_keys_raise_the_slider_that_the_tool_shows(user):
    user.click("convention", "convention unreal")
    user.press("r", "x", "y", "y", "z", "z", "z")
    assert dict(zip(user.scene.tool.names, user.scene.listed_angles, strict=True)) == {
        "roll": 5,
        "pitch": 10,
        "yaw": 15,
    }


def test_views_show_their_examples_until_the_user_sets_something(user):
    assert user.session.is_exploring
    user.press("4")
    assert any(user.scene.pivot)
    user.press("1", "x")
    own = user.scene.rotation
    for key in "23456789":
        user.press(key)
        assert (user.scene.rotation, any(user.scene.pivot)) == (own, False)
    user.press("4")
    user.click("Example")
    assert any(user.scene.pivot)
    user.press("ctrl+z")
    assert user.scene.rotation == own


def test_versus_is_one_choice_away(user):
    user.press("2")
    user.click("Versus", "Versus ZYX")
    assert (user.scene.versus, len(user.picture.stages)) == ("ZYX", 2)
    user.click("Versus", "Versus ")
    assert len(user.picture.stages) == 6


def test_all_tabs_fit_in_a_small_window(user):
    user.xdotool("windowsize", user.id, 1024, 640, "sleep", 0.2)
    boxes = [user.widgets[name] for name in [*(f"view {view}" for view in VIEWS), "Front", "save figure"]]
    assert all(left[2] <= right[0] for left, right in itertools.pairwise(boxes))
    assert boxes[-1][2] <= 1024


def test_text_left_in_a_field_that_went_away_is_not_applied_later(user):
    user.type_in("angle 0 value", "77", end=None)
    user.session.panels_hidden = True
    user.point_at((600, 300))
    user.session.change(rotation=Rotation())
    user.session.panels_hidden = False
    user.point_at((600, 310))
    assert user.scene.rotation == Rotation()


def test_a_drag_ends_when_a_key_changes_the_view(user):
    start = handle_place(user, "angle0", 22)
    user.xdotool(*user.to(*start), "mousedown", 1)
    user.press("4")
    shown = user.scene
    user.point_at(start + 40)
    user.xdotool("mouseup", 1)
    assert user.scene == shown


def test_no_frames_are_drawn_while_nothing_changes(user):
    user.wait_until(lambda: user.app.is_idle)
    frames, end = user.app.frames, time.monotonic() + 0.6
    user.wait_until(lambda: time.monotonic() > end)
    assert user.app.frames == frames


def test_a_resting_pointer_gets_a_tooltip(user):
    before = user.pixels()
    user.point_at(user.at("angle 0", 0.95))
    assert changed(before[:, :200], user.pixels()[:, :200]) > 200


def test_pointing_links_matrix_memory_and_picture(user):
    def glows():
        return [line.segments for line in user.picture.stages[0].lines if line.name == "glow"]

    user.point_at(user.at("matrix", 0.62, 0.5))
    assert user.shows(f"m[9] = {fixed(user.scene.rotation.matrix[1, 2])}")
    tip = glows()[0][0, 1]
    assert_allclose(tip / np.linalg.norm(tip), user.scene.rotation.matrix[:, 2])
    user.point_at(user.at("angle 2"))
    assert_allclose(glows()[0] @ user.scene.rotation.matrix[:, 2], 0, atol=1e-12)


def test_orbit_pan_zoom_and_cameras(user):
    home, corner = user.scene.camera, np.array(user.in_window(30, 420))
    user.drag(corner, corner + np.array((50, 20)))
    user.drag(corner, corner + np.array((40, 0)), button=3)
    user.xdotool("click", 4)
    camera = user.scene.camera
    assert (camera.azimuth < home.azimuth, camera.elevation > home.elevation, camera.pan[0] > 0, camera.zoom > 1) == (
        True,
    ) * 4
    user.press("Home")
    assert (user.scene.camera, user.session.history.can_undo) == (home, False)
    user.click("Front", "View", "Orthographic")
    assert_allclose(user.picture.stages[0].view[:3, :3], np.eye(3))
    assert user.picture.stages[0].projection[3].tolist() == [0, 0, 0, 1]


def test_dragging_a_ring_turns_its_angle_and_the_ring_follows_the_pointer(user):
    start = handle_place(user, "angle0", 22)
    goal = user.scene
    user.session.change(rotation=goal.rotation.with_euler((75, 55, -45)))
    user.app.frame()
    end = handle_place(user, "angle0", 22)
    user.session.scene = goal
    user.app.frame()
    user.drag(start, end, steps=8)
    assert_allclose(user.scene.rotation.angles, (75, 55, -45), atol=4)


@pytest.mark.parametrize(("key", "name"), [("3", "point"), ("3", "axis"), ("4", "pivot")])
def test_dragging_a_handle_puts_it_under_the_pointer(user, key, name):
    user.session.change(rotation=Rotation().with_axis((0, 1, 0.3), 60))
    user.press(key)
    start, before = handle_place(user, name), user.scene
    user.xdotool(*user.to(*start), "mousedown", 1)
    user.point_at(end := start + np.array((35, 12)))
    assert user.scene.camera == before.camera
    assert np.linalg.norm(handle_place(user, name) - end) < (12 if name == "axis" else 3)
    user.xdotool("mouseup", 1)


def test_a_click_chooses_an_order(user):
    user.press("2")
    tile = user.picture.tiles["YZX"]
    user.click(user.in_window(tile.x + 50, tile.y + 50))
    assert (user.scene.rotation.order, user.scene.listed_angles) == ("YZX", (50, 55, -45))


def test_the_timeline_plays_steps_scrubs_and_loops(user):
    user.click("speed", "speed 4", "Step back")
    assert user.scene.time == 2 / 3
    user.click(user.at("time", 0.01), "Step on")
    user.wait_until(lambda: not user.session.playback.playing)
    assert user.scene.time == 1 / 3
    user.click("Loop")
    user.press("space")
    user.wait_until(lambda: user.scene.time == 1)
    user.wait_until(lambda: 0 < user.scene.time < 1)


def test_a_convention_renames_the_sliders_and_keeps_the_matrix(user):
    user.session.change(rotation=Rotation().with_euler((20, 35, 50)))
    user.click("convention", "convention unreal", "In memory", "As OpenGL calls", "In other tools")
    assert_allclose(user.scene.listed_angles, (-4.844433, 58.100663, -39.420105), atol=1e-6)
    assert {"Pitch, about Y", "Positive pitch raises the nose.", "61.79", "Unity: YXZ, moving axes"} <= set(user.texts)


def test_matrix_cells_are_applied_together_or_refused(user):
    user.press("r")
    user.click("Edit cells")
    user.type_in("cell 0 0", "-1")
    user.click("Apply")
    assert user.shows("reflection")
    user.type_in("cell 1 1", "-2")
    user.click("Apply")
    assert user.scene.rotation.matrix.diagonal().tolist() == [-1, -1, 1]
    assert user.shows("Removed a scale")


def test_escape_closes_a_menu_before_a_page(user):
    user.press("F1")
    for opener, item in (("View", "Full screen"), ("order", "order ZYX")):
        user.click(opener)
        assert item in user.widgets
        user.press("Escape")
        assert (item in user.widgets, bool(user.session.page)) == (False, True)
    user.press("Escape")
    assert not user.session.page


def test_a_ring_snaps_when_asked_to(user):
    user.click("Snap to 15°")
    start = handle_place(user, "angle0", 22)
    user.drag(start, handle_place(user, "angle0", 29))
    assert user.scene.rotation.angles[0] in (60, 75)


def test_the_right_panel_names_each_columns_slot_and_gives_the_axis_and_angle(user):
    user.session.change(rotation=Rotation().with_euler((20, 35, 50)))
    user.click("As a quaternion and an axis")
    assert {"m[0]", "m[4]", "m[8]", "m[12]", "67.97°", "0.492", "0.829"} <= set(user.texts)
