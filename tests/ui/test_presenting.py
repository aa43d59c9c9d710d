"""F12, the presenter's strip, slides and projected lessons, in the real window."""

import numpy as np
import pytest
from PIL import Image

from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.storage.sources import open_path, save_scene
from rotascope.teaching.slides import open_talk
from rotascope.ui import kit
from tests.scenes import picture
from tests.views.test_geometry import texts


def shot(user, tmp_path):
    user.press("F12")
    (path,) = (tmp_path / "shots").iterdir()
    image = Image.open(path).convert("RGB")
    path.unlink()
    return image


@pytest.mark.parametrize(("size", "text_scale"), [((1280, 800), 1), ((1280, 720), 2), ((900, 700), 1.5)])
def test_f12_saves_what_h_shows(user, tmp_path, size, text_scale):
    user.xdotool("windowsize", user.id, *size, "sleep", 0.2)
    user.session.change(text_scale=text_scale, title="Three turns")
    user.point_at((5, 5))
    with_panels = shot(user, tmp_path)
    user.press("h")
    figure = shot(user, tmp_path)
    assert figure.tobytes() == with_panels.tobytes()
    assert figure.size == (1600, round(1600 * size[1] / size[0]))
    user.session.say()
    user.point_at((6, 5))
    screen = Image.fromarray(user.pixels().astype(np.uint8))
    small = size[0] // 3, size[1] // 3
    difference = np.abs(np.asarray(figure.resize(small, Image.BOX), int) - np.asarray(screen.resize(small, Image.BOX)))
    assert (difference.max(axis=2) > 60).mean() < 0.01, "letters sit on whole pixels, so a few edges differ"
    assert texts(user.picture) == texts(picture(user.scene, figure_size=figure.size))


def test_a_size_chosen_in_export_wins(user, tmp_path):
    user.xdotool("windowsize", user.id, 1280, 720, "sleep", 0.2)
    user.click("export", "size Square", "size Standard")
    user.press("Escape", "h")
    assert shot(user, tmp_path).size == (1600, 1000)
    assert user.picture.width / user.picture.height == pytest.approx(1.6)


def test_f12_says_when_no_font_has_a_glyph(user):
    user.session.change(title="\U0010fffd")
    user.press("F12")
    assert "No font on this computer" in user.session.status.text


def test_the_strip_comes_near_the_bottom_edge_stays_until_h_and_is_in_no_figure(user, tmp_path):
    user.point_at((600, 100))
    user.press("h")
    assert "strip 1" not in user.widgets
    plain, drawn = shot(user, tmp_path), user.picture
    user.point_at((100, 790))
    assert {"order", "strip 0", "strip 1", "strip 2", "time"} <= set(user.widgets)
    assert (user.picture.height, shot(user, tmp_path).tobytes()) == (drawn.height, plain.tobytes())
    place = user.app.showcase.rect
    user.drag(user.at("strip 1", 0.6), (user.at("strip 1", 0.25)[0], 400))
    assert -100 < user.scene.rotation.angles[1] < -80
    assert user.app.showcase.rect == place, "the picture moved under the pointer"
    user.press("h", "h")
    assert "strip 1" not in user.widgets


def test_the_strip_takes_no_more_of_the_picture_when_the_text_is_large(user):
    user.session.choose_look(text_scale=2)
    user.press("8", "h")
    user.point_at((100, 790))
    assert "time" in user.widgets
    assert user.app.showcase.rect.height > 0.85 * 800


@pytest.fixture
def talk(tmp_path):
    (folder := tmp_path / "talk").mkdir()
    for name, yaw in (("slide 10.json", 30), ("Slide 2.json", 20), ("slide 1.json", 10)):
        save_scene(Scene(Rotation().with_euler((0, yaw, 0)), theme="dark" if yaw == 20 else "light"), folder / name)
    Image.new("RGB", (4, 4)).save(folder / "photo.png")
    return folder


def test_a_dropped_folder_is_a_talk_whose_slides_return_as_they_were_saved(user, talk):
    own, files = user.scene, {path: path.read_bytes() for path in talk.iterdir()}
    user.drop(talk)
    assert "Skipped photo.png" in user.session.status.text
    seen = []
    for key in ("Prior", "Next", "Next", "Next", "Prior"):
        user.press("y", key)
        seen.append(user.scene.rotation.angles[1])
    assert seen == [10, 20, 30, 30, 20]
    assert user.scene == open_path(talk / "Slide 2.json").scene
    user.press("y", "ctrl+s", "Escape")
    user.click("Leave")
    assert (user.scene, {path: path.read_bytes() for path in talk.iterdir()}) == (own, files)


def test_figures_from_f12_are_slides_in_the_order_that_they_were_taken(tmp_path):
    names = ["rotascope-pivot-20250101-090000", "rotascope-axis-20250101-090005", "rotascope-euler-20250102-080000"]
    for name in names:
        save_scene(Scene(), tmp_path / f"{name}.json")
    assert [slide.name for slide in open_talk([tmp_path]).slides] == [f"{name}.json" for name in names]


def test_a_message_over_the_projected_picture_leaves_the_caption_clear(user):
    user.press("h")
    caption = next(mark for mark in user.picture.marks if getattr(mark, "text", "").startswith("Pitch 50°, then"))
    assert user.app.layout.status.height > 0
    assert not user.app.layout.status.holds(*user.in_window(caption.x, caption.y))


def test_an_empty_folder_is_refused(user, tmp_path):
    (tmp_path / "empty").mkdir()
    user.drop(tmp_path / "empty")
    assert (user.session.guide, user.shows("There is no slide to show")) == (None, True)


def test_a_projected_lesson_keeps_its_words_large_and_steps_by_the_same_keys(user):
    user.click("Lessons")
    user.click(next(name for name in user.widgets if name.startswith("1. ")))
    steps, usual = user.session.guide.lesson.steps, kit.look.scale
    user.press("h", "Next", "Next", "Prior")
    assert (user.shows(steps[1].say), user.session.panels_hidden) == (True, True)
    assert kit.look.scale > 1.3 * usual
    assert user.app.layout.picture.y >= user.app.layout.guide.bottom > 0


def test_a_redraw_that_the_system_asks_for_happens_within_the_wait_for_events(user, monkeypatch):
    import glfw

    drawn_inside, poll = [], glfw.wait_events_timeout

    def wait(seconds):
        before = user.app.frames
        poll(seconds)
        drawn_inside.append(user.app.frames > before)

    user.wait_until(lambda: user.app.is_idle)
    monkeypatch.setattr(glfw, "wait_events_timeout", wait)
    user.xdotool("windowsize", user.id, 1400, 900, "sleep", 0.3)
    assert any(drawn_inside)


def test_where_a_chain_is_shown_the_strip_slides_its_turns_and_keeps_its_steps(user):
    user.paste("rotate z 30; scale 2 1 1; rotate y 10")
    user.press("7", "h")
    before = user.scene.chain.steps
    user.point_at((600, 790))
    assert "order" not in user.widgets and "strip 2" not in user.widgets
    user.click(user.at("strip 1", 0.99))
    *others, last = user.scene.chain.steps
    assert tuple(others) == before[:2]
    assert last.values == (0, 1, 0, 180)
