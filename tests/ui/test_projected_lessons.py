"""Every step of every lesson can be taught in a small window, with the largest text, and with the panels hidden."""

import math
import re

import pytest

from rotascope.teaching.lessons import built_in_lessons
from rotascope.ui.kit import wrapping
from rotascope.ui.panels.lesson import LessonGuide
from tests.views.test_geometry import texts

BROKEN_NUMBER = re.compile(r"\d\.\n\d|[−-]\n\d|\d\n°|\((?:[−\d.]+, )*[−\d.]+,\n[−\d]")
SWEEP = pytest.mark.sweep


def faults(user, step):
    layout, sheet = user.app.layout, user.app.showcase._layers.sheet
    # Beside the panels, the model's matrix is in the right panel.
    shown = sheet.shown_cards | (set() if user.session.panels_hidden else {"matrix"})
    if missing := step.scene.cards - shown:
        yield f"lacks the cards {sorted(missing)}"
    if layout.guide.height < user.app._panels.strip_heights().guide * layout.scale - 1:
        yield "its words are cut off"
    sides = [min(stage.rect.width, stage.rect.height) * user.app.showcase.scale for stage in user.picture.stages]
    if math.hypot(*sides) < 150:
        yield f"its stages have the room of only {math.hypot(*sides):.0f} pixels square"
    yield from (f"breaks a number: {text!r}" for text in texts(user.picture) if BROKEN_NUMBER.search(text))


@pytest.mark.parametrize(
    ("hidden", "text_scale"),
    [
        (True, 2),
        pytest.param(False, 2, marks=SWEEP),
        pytest.param(True, 1, marks=SWEEP),
        pytest.param(False, 1, marks=SWEEP),
    ],
)
def test_each_step_keeps_its_words_its_picture_and_the_cards_that_it_speaks_of(user, monkeypatch, hidden, text_scale):
    user.xdotool("windowsize", user.id, 1024, 640)
    user.wait_until(lambda: user.app.window.measure()[0] == (1024, 640))
    monkeypatch.setattr(user.app._viewport, "show", lambda *given, **options: None)
    user.session.choose_look(text_scale=text_scale)
    user.session.panels_hidden = hidden
    found = []
    for name, lesson in built_in_lessons().items():
        for index, step in enumerate(lesson.steps):
            LessonGuide(lesson).show(user.session, index)
            user.app.frame()
            for scene in (step.scene, step.goal):
                user.session.scene = user.session.as_user_reads(scene)
                user.app.frame()
                found += [f"{name} {index + 1}: {fault}" for fault in faults(user, step)]
    assert not found, "\n".join(dict.fromkeys(found))


def test_a_paragraph_of_the_panels_breaks_no_number_at_any_width(user, monkeypatch):
    from rotascope.ui.kit.binding import im

    text, seen = "Drag Roll until the left column reads (0.866, −0.500, 0), or 12.25° less.", []

    def draw(session):
        for width in range(170, 500, 3):
            broken = wrapping.with_breaks(text, width)
            seen.append(broken)
            # Dear ImGui finds no more lines to break.
            assert wrapping.height(text, width) == im.calc_text_size(broken)[1]

    monkeypatch.setattr("rotascope.ui.panels.euler.draw_convention", draw)
    user.app.frame()
    assert {broken.replace("\n", " ") for broken in seen} == {text}
    assert max(broken.count("\n") for broken in seen) >= 2
    assert [broken for broken in seen if BROKEN_NUMBER.search(broken)] == []


def test_the_strip_has_the_controls_that_a_step_asks_for_and_covers_nothing(user):
    lesson = built_in_lessons()["columns"]
    LessonGuide(lesson).show(user.session, 4)
    user.press("h")
    user.point_at((600, 795))
    assert user.app.showcase.rect.bottom <= user.app.layout.presenter.y < 795
    user.click(user.at("strip 0"), user.at("strip 1"), user.at("strip 2", 0.99))
    assert user.scene.point == (0, 0, 4)


def test_a_projected_lesson_has_its_strip_from_the_start_and_its_picture_fills_the_rest(user):
    LessonGuide(built_in_lessons()["columns"]).show(user.session, 0)
    user.point_at((600, 400))
    user.press("h")
    assert "strip 1" in user.widgets
    assert user.app.showcase.rect == pytest.approx(user.app.layout.picture, abs=1)
    assert user.app.layout.status.height == 0, "a message covers the picture's headings"


def test_tasks_that_no_angle_does_can_be_done_from_the_strip(user):
    user.press("h")
    for name, index, clicks in (
        ("order", 4, ["keep", "keep pose", "order", "order ZYX"]),
        ("axes", 2, ["reading", "reading extrinsic"]),
        ("chain", 0, ["⇅ Swap"]),
        ("chain", 3, ["axes of step 2", "axes of step 2 fixed"]),
    ):
        LessonGuide(built_in_lessons()[name]).show(user.session, index)
        user.point_at((600 + index, 795))
        user.click(*clicks)
        assert user.shows("✓"), name
    LessonGuide(built_in_lessons()["camera"]).show(user.session, 0)
    user.point_at((500, 795))
    user.click(user.at("strip 2", 0.99))
    assert user.scene.viewer.eye == (0, 0, 6)


def test_the_section_that_a_step_asks_for_is_in_sight_though_the_panel_was_scrolled(user):
    guide = LessonGuide(built_in_lessons()["columns"])
    guide.show(user.session, 3)
    user.session.sections |= {"axis", "quaternion", "pivot"}
    user.point_at((8, 400))
    user.xdotool("click", "--repeat", 9, "--delay", 1, 5)
    assert "convention" not in user.widgets
    user.press("Next")
    assert {"convention", "Point", "point x"} <= set(user.widgets)


def test_show_me_plays_a_step_whose_task_is_to_play(user):
    LessonGuide(built_in_lessons()["axes"]).show(user.session, 1)
    user.app.frame()
    user.session.playback.speed = 0.25
    user.click("Show me")
    assert (user.scene.fixed_axes, user.scene.time < 1, user.session.playback.playing) == (True, True, True)
    user.session.playback.speed = 50
    user.wait_until(lambda: user.shows("✓"))


def test_a_lessons_words_leave_the_text_in_its_picture_as_large_as_it_was(user):
    user.point_at((600, 400))
    user.press("h")
    alone = user.app.showcase.scale
    user.press("h")
    LessonGuide(built_in_lessons()["columns"]).show(user.session, 0)
    user.press("h")
    assert user.app.showcase.scale == pytest.approx(alone, rel=0.02)


def test_an_angles_slider_in_the_strip_can_reach_about_every_other_degree(user):
    LessonGuide(built_in_lessons()["rodrigues"]).show(user.session, 3)
    user.press("h")
    left, _, right, _ = user.widgets["strip 0"]
    assert right - left > 220


def test_in_a_crowded_strip_an_angle_leaves_the_coordinates_enough_to_slide_on(user):
    user.xdotool("windowsize", user.id, 1024, 640)
    user.wait_until(lambda: user.app.window.measure()[0] == (1024, 640))
    user.session.choose_look(text_scale=2)
    LessonGuide(built_in_lessons()["pivot"]).show(user.session, 3)
    user.press("h")
    boxes = [user.widgets[f"strip {number}"] for number in range(4)]
    assert min(right - left for left, _, right, _ in boxes) >= 69 * user.app.layout.scale
