"""A second click in the same place meets the same control, in the same place."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rotascope.options.making import make_scene
from rotascope.options.value import options_from
from rotascope.scene.edits import same_pose
from rotascope.scene.history import History
from rotascope.scene.scene import VIEWS
from rotascope.teaching.lessons import built_in_lessons
from rotascope.ui import kit
from rotascope.ui.panels.lesson import LessonGuide
from rotascope.ui.state.document import Document
from tests.scenes import showpiece
from tests.ui.test_controls import handle_place


def under(user, x, y):
    boxes = user.widgets.items()
    return {name: box for name, box in boxes if box[0] <= x < box[2] and box[1] <= y < box[3]}


def click(user, x, y):
    """Straight into the window's queue, since there are hundreds of these."""
    user.app.window._events.extend([("move", x, y, 0), ("button", 0, 1, 0), ("button", 0, 0, 0)])
    for _ in range(5):
        user.app.frame()


def movers(user, start, *areas):
    """Clicks each control in those areas, each time from the start, and names those that move or give way."""

    def restart():
        if kit.menu_is_open() or kit.is_typing():
            user.press("Escape")
        session = user.session
        session.page, session.playback.playing, session.sections = None, False, set(sections)
        session.drafts.clear()
        start()
        user.app.frame()

    sections = set(user.session.sections)
    restart()
    restart()
    places = [user.at(name) for name in user.widgets]
    places = [place for place in places if any(getattr(user.app.layout, area).holds(*place) for area in areas)]
    assert places
    for place in places:
        restart()
        before = under(user, *place)
        click(user, *place)
        # An open list has the pointer to itself. A control that has gone, and left its place empty, misleads no one.
        if not kit.menu_is_open() and (after := under(user, *place)) and not after.items() >= before.items():
            yield f"{', '.join(before)} became {', '.join(after)}"


@pytest.fixture(autouse=True)
def without_pictures(user, monkeypatch):
    monkeypatch.setattr(user.app._viewport, "show", lambda *given, **options: None)


@pytest.mark.parametrize(
    "view", [view if view == "axis" else pytest.param(view, marks=pytest.mark.sweep) for view in VIEWS]
)
def test_no_control_of_a_view_moves_when_it_is_used(user, view):
    scene = showpiece(view)
    # The user's own work, so that Example has something to do.
    scene = scene.edited(title="Mine", point=(1, 1, 1))

    def start():
        user.session.history = History(scene, Document())
        user.session.open_sections()

    found = list(movers(user, start, "left", "timeline"))
    assert not found, "; ".join(found)


def test_the_buttons_of_every_lesson_have_the_same_places_at_every_step(user):
    places = set()
    for lesson in built_in_lessons().values():
        for index in (0, len(lesson.steps) - 1):
            LessonGuide(lesson).show(user.session, index)
            user.app.frame()
            (onward,) = {"Next", "Next lesson", "Finish"} & set(user.widgets)
            places.add(tuple(user.widgets[name] for name in ("Show me", "Back", onward, "Leave")))
    assert len(places) == 1


@pytest.mark.parametrize(
    ("options", "handle"),
    [({"view": "pivot"}, "pivot"), ({"show": ["screw"]}, "slide"), ({"view": "axis"}, "point")],
    ids=["pivot", "screw", "axis"],
)
def test_the_picture_holds_still_between_drags(user, options, handle):
    def landmarks():
        return [stage.project(np.eye(3))[:, :2] for stage in user.picture.stages]

    user.session.scene = make_scene(options_from(options), "window").scene
    user.point_at((600, 795))
    before = landmarks()
    for _ in range(2):
        scene, start = user.scene, handle_place(user, handle)
        user.drag(start, start + np.array((8, 10)), steps=1)
        user.wait_until(lambda: user.app.is_idle)
        assert not same_pose(user.scene, scene)
        assert_allclose(landmarks(), before, atol=0.01)
