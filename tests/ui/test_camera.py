"""The Camera view in the real window."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm

from rotascope.scene.viewer_edits import viewer_of
from rotascope.text.numbers import fixed
from tests.ui.test_controls import changed, handle_place


@pytest.fixture
def user(user):
    user.press("8")
    return user


@pytest.mark.parametrize("name", ["eye", "target", "up", "model"])
def test_a_handle_stays_under_the_pointer_and_its_drag_is_one_undo_step(user, name):
    before, start = user.scene, handle_place(user, name, -1)
    user.xdotool(*user.to(*start), "mousedown", 1)
    for share in (0.5, 1):
        user.point_at(start + share * np.array((-24, 16)))
    assert_allclose(handle_place(user, name, -1), start + np.array((-24, 16)), atol=2)
    user.xdotool("mouseup", 1)
    moved = [
        part for part in ("eye", "target", "up") if getattr(user.scene.viewer, part) != getattr(viewer_of(before), part)
    ]
    assert moved + ["model"] * any(user.scene.translation) == [name]
    user.press("ctrl+z")
    assert user.scene == before


def test_the_picture_holds_still_between_drags_until_home_or_a_handle_would_leave(user):
    target, eye = handle_place(user, "target"), handle_place(user, "eye")
    for _ in range(2):
        user.drag(eye, eye + np.array((20, 12)), steps=2)
        eye += (20, 12)
        user.wait_until(lambda: user.app.is_idle)
        assert_allclose([handle_place(user, "eye"), handle_place(user, "target")], [eye, target], atol=2)
    user.press("Home")
    user.wait_until(lambda: user.app.is_idle)
    assert math.dist(handle_place(user, "eye"), eye) > 10
    user.drag(handle_place(user, "eye"), user.in_window(1, 200), steps=2)
    user.wait_until(lambda: user.app.is_idle)
    assert handle_place(user, "eye")[0] > user.in_window(40, 0)[0]


def test_view_is_printed_once_until_its_floats_are_asked_for(user):
    last_cell = fixed(viewer_of(user.scene).view[2, 3])
    assert user.texts.count(last_cell) == 1
    assert "In sines and cosines" not in user.widgets
    user.click("In memory")
    assert user.texts.count(last_cell) == 2
    user.click("In memory")
    user.press("1")
    assert user.shows("m[12]")


def test_the_strip_has_the_lens(user):
    user.press("h")
    user.point_at((600, 795))
    user.click("strip 0")
    assert 60 < user.scene.viewer.lens.values[0] < 90
    user.click("Lens", "Lens ortho")
    assert user.scene.viewer.lens.kind == "ortho"


def test_the_near_planes_knob_cuts_the_model_and_stops_at_the_far_plane(user):
    near, far = handle_place(user, "lens near"), handle_place(user, "lens far")
    user.drag(near, near + 1.3 * (far - near))
    assert user.scene.viewer.lens.values[2:] == (4.99, 5)


def test_orbiting_never_moves_the_camera_under_study(user):
    before, pixels = viewer_of(user.scene), user.pixels()
    start = np.array(user.in_window(30, 300))
    user.drag(start, start + np.array((60, 20)))
    user.point_at((5, 795))
    x, y, width, height = (round(side * user.app.showcase.scale) for side in user.picture.find("seen")[0][0].rect)
    screen, after = np.s_[y : y + height, x : x + width], user.pixels()
    assert viewer_of(user.scene) == before
    assert changed(pixels[screen], after[screen]) == 0 < changed(pixels, after)


def test_the_right_panel_has_this_cameras_view_and_call(user):
    user.type_in("eye x", "6")
    user.type_in("eye y", "0")
    user.type_in("eye z", "8")
    user.click("matrix modelview")
    view = np.array(glm.lookAt(glm.dvec3(6, 0, 8), glm.dvec3(0), glm.dvec3(0, 1, 0)))
    assert {fixed(value) for value in (view @ user.scene.model_matrix)[:, :3].ravel()} <= set(user.texts)
    assert "−10.00" in user.texts
    assert user.shows("gluLookAt(6, 0, 8,")
    user.click("matrix projection", "Depth from 0 to 1")
    lens = np.array(glm.perspectiveRH_ZO(glm.radians(30), 1.5, 2, 5))
    assert {fixed(value) for value in lens.ravel()} <= set(user.texts)
    user.click("Depth from 0 to 1")
    assert user.shows("gluPerspective(30, 1.5, 2, 5);")
    assert not any("gluLookAt" in getattr(mark, "text", "") for mark in user.picture.marks)


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("lens near value", "0", "in front of the eye"),
        ("lens fovy value", "180", "between 0° and 180°"),
        ("up y", "0", "zero"),
    ],
)
def test_bad_input_names_its_cause_and_leaves_the_scene(user, field, text, cause):
    before = user.scene
    user.type_in(field, text)
    assert user.shows(cause)
    assert user.scene == before


def test_sliders_at_their_ends_leave_a_good_lens_and_the_panel_fits_a_small_window(user):
    user.xdotool("windowsize", user.id, 1024, 640)
    user.wait_until(lambda: user.app.layout.right.right == 1024)
    user.click("lens frustum")
    for name, end in (("left", 1.2), ("top", -0.2), ("near", -0.2), ("far", -0.2)):
        user.drag(user.at(f"lens {name}"), user.at(f"lens {name}", end), steps=2)
    left, right, bottom, top, near, far = user.scene.viewer.lens.values
    assert_allclose((right - left, top - bottom), 0.01)
    assert 0 < near < far
    assert not user.session.problems
    assert user.widgets["Aim the model"][3] <= user.app.layout.left.bottom


def test_a_slider_moves_the_model_and_not_the_camera(user):
    before = viewer_of(user.scene)
    user.click("Camera", "Pivot and translation")
    user.type_in("translation x value", "3")
    assert (user.scene.translation, viewer_of(user.scene)) == ((3, 0, 0), before)


def test_aiming_along_the_gaze_is_the_inverse_of_look_at_and_half_a_turn(user):
    user.click("Aim the model", "Along the gaze")
    viewer = viewer_of(user.scene)
    view = np.array(glm.lookAt(*(glm.dvec3(*at) for at in (viewer.eye, viewer.target, viewer.up))))
    assert_allclose(user.scene.rotation.matrix, np.linalg.inv(view)[:3, :3] * (-1, 1, -1), atol=1e-14)
    assert "Aimed model" in [getattr(mark, "text", "") for mark in user.picture.marks]
    user.type_in("aim forward y", "0")
    assert_allclose(user.scene.rotation.matrix[:, 1], (0, 1, 0), atol=1e-14)


def test_pasted_calls_open_here(user):
    user.press("1")
    user.paste("gluPerspective(45, 1.5, 0.1, 100); gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0); glTranslatef(0, 0, 8);")
    assert (user.scene.view, user.scene.viewer.eye) == ("camera", (0, 0, 5))
    assert any("behind the camera" in " ".join(getattr(mark, "text", "").split()) for mark in user.picture.marks)


def test_the_right_panel_opens_on_the_view_matrix_here_and_goes_back_afterwards(user):
    user.press("8")
    assert user.shows("gluLookAt(")
    user.press("1")
    assert user.shows("glRotatef(50")


def test_the_reset_above_the_camera_says_that_it_is_the_models(user):
    user.press("8")
    user.click("Reset the model")
    assert user.scene.rotation.angles == (0, 0, 0)
