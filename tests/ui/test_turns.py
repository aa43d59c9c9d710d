"""The rates, the screw and the ball, as a user meets them in the window."""

import pytest

from rotascope.scene.rates import Rates


def test_holding_omega_and_dragging_to_lock_and_then_turning_past_it(user):
    opening = user.scene
    assert "Turn past lock" not in user.widgets
    user.click("Rates")
    assert user.scene == opening
    user.click("rates as arrows")
    user.type_in("body rate 0 value", "7")
    assert user.scene.rates == Rates("body", (7, 10, 0))
    user.click("Go to lock")
    assert user.shows("no rates give this ω")
    user.press("ctrl+z")
    user.type_in("euler rate 0 value", "1e12")
    assert (user.shows("too large"), user.scene.rates.held) == (True, "body")

    user.session.playback.speed = 1e-3
    user.click("Turn past lock")
    assert (user.session.playback.playing, user.scene.rates.steady) == (True, True)
    # The sliders show the moment, so moving one goes on from there.
    user.click("Play", user.at("time", 0.25), "angle 2 reset")
    pitch, _, roll = user.scene.listed_angles
    assert (pitch, roll, user.scene.time) == (pytest.approx(-82, abs=3), 0, 1)
    user.click("rates as off")
    assert user.scene.rates is None


def test_the_switches_and_dragging_the_point_in_the_ball(user):
    user.click("view pivot", "As a screw")
    assert {handle.name for handle in user.picture.handles} == {"slide", "turn"}
    user.click("view interpolate", "The ball of quaternions")
    assert len(user.picture.stages) == 4
    user.click("view quaternion", "As a quaternion and an axis")
    assert user.shows("Modified Rodrigues")
    (handle,) = (handle for handle in user.picture.handles if handle.name == "quaternion")
    before = user.scene.rotation.angle
    start, centre = (user.in_window(*handle.stage.project(share * handle.points[0])[:2]) for share in (1, 0.5))
    user.drag(start, centre)
    assert 0 < user.scene.rotation.angle < 0.7 * before
    user.click("The ball of quaternions")
    assert len(user.picture.stages) == 1
