"""The Chain view's list, editor, text and handles, in the real window."""

import glfw
import numpy as np
import pytest
from numpy.testing import assert_allclose

from rotascope.exchange.source import chain_text, read_chain
from rotascope.ui.panels.matrices import calls_for, shown_matrices


@pytest.fixture
def user(user):
    user.press("7")
    return user


def steps(user):
    return chain_text(user.scene.chain).split("\n")


def load(user, text):
    user.session.change(chain=read_chain(text).chain)
    user.session.selected = frozenset()
    user.point_at((5, 790))


def test_one_click_swaps_and_leaves_the_old_result_as_a_ghost(user):
    start = user.scene
    user.click("step 0 swap")
    assert steps(user) == ["move 0 0 2.5", "rotate y 90"]
    assert_allclose(user.picture.find("before the swap")[0][1].transform, start.model_matrix)
    user.click("Hide the swap's ghost")
    assert not user.picture.find("before the swap")
    user.press("ctrl+z", "ctrl+z")
    assert user.scene == start


def test_adding_editing_switching_off_and_removing(user):
    user.click("add step", "add step Turn about X", "step axis Z", "step axes world")
    user.type_in("step angle value", "pi/2")
    user.click("add step", "add step Scale", "The same on all axes")
    user.type_in("step y value", "-1")
    user.click("step 1 switch", "step 0 remove")
    assert steps(user) == ["off move 0 0 2.5", "rotate z 90 world", "scale 1.5 -1 1.5"]
    assert user.shows("glScalef(1.5, -1, 1.5);")
    user.click("add step", "add step Matrix")
    user.type_in("step cell 7", "2")
    assert user.scene.chain.steps[-1].values[7] == 2
    user.click(user.at("step cell", 0.1))
    assert user.scene.chain.steps[-1].values[7] < -1


def test_a_drag_reorders_at_once_and_is_one_undo_step(user):
    load(user, "move 1 0 0; rotate y 30; scale 2; rotate x 10")
    start = user.scene
    user.xdotool(*user.to(*user.at("step 0")), "mousedown", 1)
    user.point_at(user.at("step 1"))
    assert (steps(user)[1], user.scene.chain.swapped) == ("move 1 0 0", 0)
    user.point_at(user.at("step 3"))
    user.xdotool("mouseup", 1)
    assert steps(user) == ["rotate y 30", "scale 2", "rotate x 10", "move 1 0 0"]
    user.press("ctrl+z")
    assert user.scene == start


def test_a_drag_past_the_end_scrolls_a_long_list(user):
    load(user, "scale 2;" + "move 0.1 0 0;" * 19)
    last_seen = max(index for index in range(20) if f"step {index}" in user.widgets)
    assert 9 < last_seen < 19
    (x, _), (_, bottom) = user.at("step 0"), user.at(f"step {last_seen}", down=1)
    user.xdotool(*user.to(*user.at("step 0")), "mousedown", 1)
    for wiggle in range(12):
        user.point_at((x + wiggle, bottom + 40))
    user.xdotool("mouseup", 1)
    assert steps(user)[-1] == "scale 2"


def test_an_edit_that_cannot_be_carried_out_is_named_and_changes_nothing(user):
    load(user, "push; rotate y 30; pop")
    start = user.scene
    user.click("step 0 remove")
    assert user.shows("Step 2: There is nothing to pop")
    user.drag(user.at("step 2"), user.at("step 0"), steps=1)
    assert user.shows("Step 1: There is nothing to pop")
    user.click("step 1", "step axis any")
    user.type_in("step axis y value", "0")
    assert "zero" in user.session.problems["chain step"]
    assert user.scene == start


def test_text_applies_as_it_is_typed_and_a_fault_leaves_the_last_good_chain(user):
    start = user.scene
    user.click("steps as text")
    user.type_in("steps text", "scale 2", end="Return")
    user.xdotool("type", "--delay", 1, "spin 3")
    assert steps(user) == ["scale 2"]
    assert user.shows("Line 2")
    user.click("steps as list")
    user.press("ctrl+z")
    assert user.scene == start


def test_pointing_at_a_row_a_factor_or_a_call_lights_the_step_and_a_click_selects_it(user):
    user.point_at(user.at("step 0"))
    assert "step0" in user.session.lit
    rect = user.picture.tiles["step0"]
    factor = user.in_window(rect.x + rect.width / 2, rect.y + rect.height / 2)
    user.point_at((5, 790))
    user.point_at(factor)
    assert "step0" in user.session.lit
    user.click(factor)
    assert [handle.name for handle in user.picture.handles] == ["turn"]


@pytest.mark.parametrize(("row", "name"), [("step 0", "turn"), ("step 1", "move")])
def test_a_handle_follows_the_pointer(user, row, name):
    def place(index=0):
        (handle,) = (handle for handle in user.picture.handles if handle.name == name)
        return np.array(user.in_window(*handle.stage.project(handle.points[index])[:2]))

    user.click(row)
    start, end = place(), place(-8) if name == "turn" else np.add(place(), (-10, 24))
    user.xdotool(*user.to(*start), "mousedown", 1)
    for point in np.linspace(start, end, 5)[1:]:
        user.point_at(point)
    assert np.hypot(*(place() - end)) < 3
    user.xdotool("mouseup", 1)


def test_a_pose_opens_as_steps_unchanged_and_a_chain_that_was_set_aside_comes_back(user):
    load(user, "rotate y 30; scale 2")
    chain = user.scene.chain
    user.press("1")
    user.type_in("angle 0 value", "10")
    posed = user.scene.rotation
    user.press("7")
    user.click("step 1")
    assert (user.scene.chain, user.scene.rotation) == (None, posed)
    assert user.shows("rotate x 10°")
    user.click("Bring back")
    assert (user.scene.chain, user.scene.spare_chain) == (chain, None)


def test_the_calls_for_gl_modelview_put_the_camera_back_after_an_identity(user):
    load(user, "move 5 0 0; draw; identity; rotate y 30")
    matrices = shown_matrices(user.scene, user.picture)
    code = "\n".join(call for _, call in calls_for(user.scene, "modelview", matrices, 9))
    assert_allclose(read_chain(code).chain.product, matrices["modelview"], atol=1e-6)


def test_the_tallest_editor_fits_a_small_window_with_200_steps(user):
    glfw.set_window_size(user.app.window.handle, 1024, 640)
    user.wait_until(lambda: user.app.layout.tabs.width == 1024)
    load(user, "rotate 1 2 3 4;" * 200)
    user.point_at((5, 630))
    panel = user.app.layout.left
    for name in ("add step", "step 0 swap", "step axes world", "step axis z value", "step angle", "Examples"):
        assert panel.holds(*user.widgets[name][2:])
    user.click("add step", "add step Move")
    assert user.shows("A chain can have 200 steps")


@pytest.mark.parametrize("key", "rx")
def test_a_key_that_sets_the_chain_aside_says_so_and_an_example_never_takes_its_place(user, key):
    user.paste("rotate z 30; scale 2 1 1; move 1 0 0")
    own = user.scene.chain
    user.press(key)
    assert user.shows("set aside")
    user.click("Example")
    user.press(key)
    user.click("Bring back")
    assert user.scene.chain == own


def test_an_example_is_not_offered_back_as_the_users_steps(user):
    user.press("7", "x")
    assert user.scene.spare_chain is None and not user.shows("set aside")


def test_the_chain_has_clear_and_no_reset_that_would_replace_its_steps(user):
    user.press("7")
    assert "Clear" in user.widgets and "Reset" not in user.widgets


def test_a_pasted_pose_inherits_nothing_from_the_example(user):
    user.paste("w: 1, x: 0, y: 0, z: 0")
    assert user.scene.model_matrix.tolist() == [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
    assert user.scene.against is None


def test_no_button_changes_its_place_when_the_chain_is_cleared_or_brought_back(user):
    def places():
        return [user.widgets[name] for name in ("Examples", "Bring back", "Clear", "Example", "add step")]

    load(user, "rotate y 30; move 1 0 0; scale 2")
    chain, before = user.scene.chain, places()
    user.click("Clear")
    assert (user.scene.chain.steps, places()) == ((), before)
    user.click("Bring back")
    assert (user.scene.chain, places()) == (chain, before)


def test_bring_back_offers_the_users_chain_that_was_replaced_last(user):
    user.paste("rotate z 10; scale 2")
    user.paste("rotate z 20; scale 3")
    second = user.scene.chain
    user.click("Examples", "Examples arm")
    user.paste("rotate z 30; scale 4")
    third = user.scene.chain
    user.click("Bring back")
    assert user.scene.chain == second
    user.click("Bring back")
    assert user.scene.chain == third


def test_values_slide_take_numbers_beyond_their_ends_and_stop_where_a_step_is_impossible(user):
    user.paste("let turn = 40; let tilt = 0.5; rotate 0 tilt 0 turn; move 2 0 0")
    assert user.at("value turn")[1] < user.at("add step")[1]
    user.click(user.at("value turn", 0.27))
    assert user.scene.chain.numbers["turn"] == -90
    user.type_in("value turn number", "3*pi")
    assert user.scene.chain.steps[0].values[3] == 540
    # The drag starts clear of the knob, since one binding keeps the pointer's offset from a knob that it grips.
    user.drag(user.at("value tilt", 0.63), user.at("value tilt", 0.5), steps=2)
    assert 0 < user.scene.chain.numbers["tilt"] < 0.3
    assert user.shows("zero")


def test_a_value_plays_as_one_undo_step_and_the_timeline_scrubs_it(user):
    user.click("Examples", "Examples arm")
    start = user.scene
    user.click("value elbow play")
    user.wait_until(lambda: user.scene.chain.numbers["elbow"] > -60)
    user.press("space", "ctrl+z")
    assert user.scene.chain.numbers == start.chain.numbers
    user.press("ctrl+shift+z")
    user.click(user.at("time", 0.5))
    assert (abs(user.scene.chain.numbers["elbow"]) < 3, user.scene.time) == (True, 1)
    user.click("value elbow play")
    assert user.scene.chain.played is None


def test_a_joints_ring_drags_and_two_clicks_choose_frames(user):
    user.click("Examples", "Examples arm")
    ring = user.picture.handles[1]
    start, end = (user.in_window(*ring.stage.project(ring.points[index])[:2]) for index in (4, 8))
    user.drag(start, end)
    assert user.scene.chain.numbers == pytest.approx({"shoulder": 55, "elbow": -40}, abs=3)
    for name in ("hand", "forearm"):
        rect = user.picture.tiles[f"frame {name}"]
        user.click(user.in_window(rect.x + rect.width / 2, rect.y + rect.height / 2))
    assert user.shows("hand in forearm")
    assert_allclose(shown_matrices(user.scene, user.picture)["model"][:3, 3], (1.6, 0, 0))
    user.click("swap frames")
    assert_allclose(user.scene.model_matrix[:3, 3], (-1.6, 0, 0))


def test_the_editor_makes_links_frames_and_values(user):
    user.click("Clear", "add step", "add step Denavit-Hartenberg link", "step form modified")
    user.type_in("step θ value", "q")
    user.type_in("step a value", "q/10")
    user.type_in("step d value", "2*qq")
    assert user.shows("Did you mean q?")
    user.click("add step", "add step Frame", "frame", "frame frame1")
    user.type_in("step name", "tool")
    user.click("add step", "add step Twist")
    user.type_in("step cell 3", "4")
    user.click("add step", "add step Turn by two axes", "step pair", "step pair zx")
    assert steps(user) == [
        "let q = 30",
        "dh q 0 q/10 0 modified",
        "frame tool",
        "twist 0 1 0 4 0.5 1.5 2",
        "axes z 0 0 1 x 0 1 0",
    ]
    assert user.scene.chain.frame == "tool"


def test_home_fits_the_picture_to_an_arm_that_was_folded_up_and_is_no_undo_step(user):
    text = "let elbow = {}; frame base; move 2 0 0; rotate z elbow; move 2 0 0; frame hand"
    load(user, text.format(170))
    user.press("Home")
    fitted = user.picture.stages[0].projection
    load(user, text.format(0))
    user.type_in("value elbow number", "170")
    assert not np.allclose(user.picture.stages[0].projection, fitted)
    user.press("Home")
    assert_allclose(user.picture.stages[0].projection, fitted)
    user.press("ctrl+z")
    assert user.scene.chain.numbers == {"elbow": 0}


def test_a_links_whole_editor_is_in_sight_below_six_values(user):
    user.click("Examples", "Examples robot", "step 1")
    for name in ("value q1", "step 1", "step θ value", "step α value", "step cell"):
        assert user.app.layout.left.holds(*user.widgets[name][2:])
    user.click("step a value", user.at("step cell", 0.9))
    assert user.scene.chain.steps[1].values[2] > 0


def test_all_of_the_values_sliders_are_laid_out_alike(user):
    load(user, "let a = 1; let b = 2; let c = 3; let glfwGetTime = 1; move a b c; rotate y glfwGetTime")
    assert len({user.widgets[f"value {name}"][::2] for name in user.scene.chain.numbers}) == 1
