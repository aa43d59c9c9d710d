"""An action changes only what it names, in every view."""

from dataclasses import replace

import pytest

from rotascope.scene.rates import Rates
from rotascope.scene.relation import Pose
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import VIEWS, ModelChoice, Scene
from rotascope.scene.viewer import Lens, Viewer
from rotascope.storage.sources import save_scene
from rotascope.views import view_of

WORK = Scene(
    Rotation().with_euler((10, 20, 30)),
    translation=(1, 0, 0),
    point=(1, 1, 2),
    start=Rotation().with_euler((5, 0, 0)),
    target=Rotation().with_euler((0, 5, 0)),
    model=ModelChoice("cube"),
    hidden=frozenset({"grid"}),
    title="Week 3",
    versus="ZYX",
    vector=(0, 1, 1),
    rates=Rates("body", (1, 2, 3)),
    model_size=0.5,
    viewer=Viewer(eye=(1, 2, 6), lens=Lens("perspective", (50, 1.5, 1, 9))),
    against=Pose(Rotation().with_euler((0, 0, 70))),
)
LOOKING = {"view", "camera", "time", "fixed_axes"}
POSE = {"rotation", "pivot", "translation", "chain"}
BESIDES_THE_POSE = {"axis": {"point"}, "interpolate": {"start"}, "camera": {"viewer"}, "compare": {"against"}}
"""What each view's example sets."""
PASTES = {
    "Quaternion(w=0.5, x=0.5, y=0.5, z=0.5)": {"rotation"},
    "glRotatef(30, 0, 0, 1); glTranslatef(1, 2, 3);": POSE,
    "gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);": {"viewer"},
}


def changed(user, view, action, *given):
    """The fields of the user's work that the action changes. Undo must then bring all of it back."""
    before = replace(WORK, view=view)
    user.session.history.look(before)
    user.session.page = None
    user.app.frame()
    action(*given)
    after = user.scene
    if fields := {name for name in vars(before) if getattr(before, name) != getattr(after, name)} - LOOKING:
        user.session.history.undo()
        assert user.scene == before
    return fields


def test_every_example_reset_mode_and_paste_changes_only_what_it_names(user):
    def paste(text):
        user.app.window.set_clipboard(text)
        user.app.commands.run("Paste rotation")

    for view in VIEWS:
        own = BESIDES_THE_POSE.get(view, set())
        assert {"rotation"} | own <= changed(user, view, user.click, "Example") <= POSE | own, view
        reset = view_of(replace(WORK, view=view)).reset.title
        assert {"rotation"} <= changed(user, view, user.click, reset) <= (POSE if reset == "Clear" else {"rotation"})
        for text, named in PASTES.items():
            fields = changed(user, view, paste, text)
            if view == "compare":
                assert fields <= POSE | {"against"}, text
            else:
                assert set() < fields <= named, (view, text)
    for mode in ("frames", "inverse", "relative", "between"):
        assert changed(user, "compare", user.click, "mode", f"mode {mode}") == {"relation"}, mode


def test_changing_views_is_no_undo_step_and_undo_goes_to_the_edit(user):
    user.press("4", "3")
    assert not user.session.history.can_undo
    before = user.scene
    user.press("x")
    after = user.scene
    user.press("7", "2")
    user.press("ctrl+z")
    assert (user.scene, user.session.history.can_undo) == (before, False)
    user.press("1", "ctrl+shift+z")
    assert user.scene == after


@pytest.fixture
def talk(tmp_path):
    (folder := tmp_path / "shots").mkdir()
    for number, (theme, text_scale) in enumerate([("light", 1), ("dark", 1.75), ("light", 0.75)]):
        save_scene(Scene(theme=theme, text_scale=text_scale), folder / f"{number}.json")


def test_the_chosen_text_size_and_theme_last_through_slides_and_lessons_and_after_them(user, talk):
    def look_after(*keys):
        user.press(*keys)
        return user.scene.theme, user.scene.text_scale

    user.click("File", "Show slides…", "go")
    assert look_after("Next") == ("dark", 1.75), "without a choice, a slide looks as it was saved"
    assert look_after("ctrl+minus", "Next") == ("light", 1.5)
    user.press("h")
    user.click("View", "Dark theme")
    assert look_after("Prior", "Prior") == ("dark", 1.5)
    user.click("Lessons")
    user.click(next(name for name in user.widgets if name.startswith("1. ")))
    assert look_after("Next") == ("dark", 1.5)
    assert look_after("x", "ctrl+plus", "ctrl+z", "Next") == ("dark", 1.75)
    user.click("Leave")
    assert (user.session.guide, user.scene.theme, user.scene.text_scale) == (None, "dark", 1.75)


def test_choosing_a_convention_sets_no_pose_so_the_views_still_open_on_their_examples(user):
    matrix = user.scene.rotation.matrix
    user.click("convention", "convention unreal", "convention", "convention ros")
    assert user.scene.rotation.matrix == pytest.approx(matrix)
    user.press("4")
    assert (user.scene.convention, any(user.scene.pivot)) == ("ros", True)
    user.press("1", "x")
    user.click("convention", "convention unity")
    user.press("4")
    assert not any(user.scene.pivot), "the user's own pose stays"


def test_a_second_export_of_a_view_leaves_the_first_alone(user, tmp_path):
    (shots := tmp_path / "shots").mkdir(exist_ok=True)
    user.click("export")
    for taken, offered in (("euler", "euler-2"), ("euler-2", "euler-3")):
        (shots / f"rotascope-{taken}.png").touch()
        user.app.frame()
        assert (user.session.page.path, user.shows("Replace")) == (shots / f"rotascope-{offered}.png", False)
