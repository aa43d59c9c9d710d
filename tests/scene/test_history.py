from dataclasses import replace

from rotascope.scene.edits import snapped, with_angle
from rotascope.scene.history import History
from rotascope.scene.scene import Scene


def edit(history, angle):
    history.scene = with_angle(history.scene, 0, angle)
    history.settle()


def test_an_edit_after_an_undo_ends_what_could_be_redone():
    history = History(Scene())
    edit(history, 10)
    history.undo()
    assert history.can_redo
    edit(history, 20)
    history.redo()
    assert (history.scene.rotation.angles[0], history.can_redo) == (20, False)


def test_opening_an_equal_scene_from_another_file_is_a_step():
    history = History(Scene(), "a.json")
    history.origin = "b.json"
    history.undo()
    assert history.origin == "a.json"


def test_dragged_angles_snap_to_fifteen_or_to_whole_degrees():
    assert [snapped(angle, True) for angle in (7, 8, 44, -100)] == [0, 15, 45, -105]
    assert [snapped(angle, False) for angle in (7.4, 43.4, 43.6, -91)] == [7, 43, 45, -90]


def look(history, **fields):
    history.scene = replace(history.scene, **fields)
    history.settle()


def test_undo_and_redo_go_to_the_view_of_the_edit_and_changing_views_is_no_step():
    history = History(Scene())
    look(history, view="pivot")
    assert not history.can_undo
    edit(history, 10)
    look(history, view="axis")
    history.undo()
    assert (history.scene, history.can_undo) == (Scene(view="pivot"), False)
    look(history, view="orders")
    history.redo()
    assert history.scene == with_angle(Scene(view="pivot"), 0, 10)


def test_undo_leaves_the_look_unless_the_edit_changed_it():
    history, looks = History(Scene()), {"theme": "dark", "text_scale": 2}
    edit(history, 10)
    look(history, **looks)
    history.undo()
    assert history.scene == Scene(**looks)
    look(history, title="From a file", theme="light")
    history.undo()
    assert history.scene == Scene(**looks)
