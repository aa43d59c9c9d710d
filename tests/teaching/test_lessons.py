import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rotascope.core.euler import ORDERS, THREE_AXIS_ORDERS
from rotascope.core.screw import screw_from_transform
from rotascope.errors import InputError
from rotascope.exchange.source import read_chain
from rotascope.models.standing import mesh_of
from rotascope.scene import edits
from rotascope.scene.rates import motion_of
from rotascope.scene.relation_inputs import with_frames
from rotascope.scene.value_edits import with_values
from rotascope.scene.viewer import Lens
from rotascope.teaching.drills import in_order, turn_between
from rotascope.teaching.lessons import CONTROLS, MEASURES, built_in_lessons, lesson_after, open_lesson
from rotascope.views.euler.steady import past_lock
from rotascope.views.interpolate import paths

NAMES = ["columns", "order", "axes", "lock", "rodrigues", "pivot", "quaternions", "chain", "camera", "frames", "joints"]
STEPS = {
    f"{name} {number}": step
    for name, lesson in built_in_lessons().items()
    for number, step in enumerate(lesson.steps, 1)
}
DOCS = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text(encoding="utf-8")


def after(scene, **controls):
    """The scene once a student has set these controls, one by one."""
    keep_pose = controls.pop("keep_pose", False)
    for name, value in controls.items():
        rotation = scene.rotation
        if slot := next((slot for slot in scene.slots if slot.name == name), None):
            scene = edits.with_angle(scene, slot.place, value)
        elif name == "order":
            scene = edits.with_order(scene, value, rotation.extrinsic, keep_pose=keep_pose)
        elif name == "extrinsic":
            scene = edits.with_order(scene, rotation.order, value, keep_pose=keep_pose)
        elif name == "axis":
            scene = replace(scene, rotation=rotation.with_axis(value, rotation.angle))
        elif name == "angle":
            scene = replace(scene, rotation=rotation.with_axis(rotation.axis, value))
        elif name == "quaternion":
            scene = replace(scene, rotation=rotation.with_quaternion(value))
        elif name == "values":
            scene = with_values(scene, value)
        elif name == "frames":
            scene = scene.edited(chain=replace(scene.chain, frame=value[0], relative_to=value[1]))
        elif name == "steps":
            scene = scene.edited(chain=read_chain(value).chain)
        elif name in ("eye", "gaze_at", "lens"):
            part = Lens(*value) if name == "lens" else value
            scene = replace(scene, viewer=replace(scene.viewer, **{name.replace("gaze_at", "target"): part}))
        elif name == "into":
            scene = with_frames(scene, scene.relation.frames[0], value)
        else:
            scene = replace(scene, **{name: value})
    return scene


FOREARM = "move 2 0 0; rotate z -70; move 0.8 0 0; scale 1.6 0.3 0.3"
# For each step: ways to do what its words ask, and near misses.
TRIES = {
    "columns 1": ([{"yaw": 90}], [{"yaw": 80}, {"yaw": -90}, {"roll": 90}]),
    "columns 2": ([{"roll": 30}], [{"roll": 27}, {"roll": -30}, {"roll": 60}]),
    "columns 3": (
        [{"pitch": -90}, {"pitch": -90, "roll": 70}, {"pitch": 90, "yaw": 180}],
        [{"pitch": 90}, {"pitch": -80}],
    ),
    "columns 4": ([{"pitch": 90, "roll": 90}, {"pitch": -90, "yaw": 180, "roll": -90}], [{"yaw": -90}, {"roll": 90}]),
    "columns 5": ([{"point": (0, 0, 2)}], [{"point": (0, 0.2, 2)}, {"point": (2, 0, 0)}, {"point": None}]),
    "order 1": ([{"order": "ZYX"}], [{"order": "XZY"}, {"order": "ZYX", "keep_pose": True}]),
    "order 2": ([{"yaw": 0}], [{"yaw": 2}, {"roll": 0}]),
    "order 3": ([{"pitch": 10, "yaw": 10, "roll": 10}], [{"pitch": 10, "yaw": 10}]),
    "order 4": (
        [{"order": "YXZ"}, {"order": "ZXY", "extrinsic": True}],
        [{"order": order} for order in ORDERS if order != "YXZ"],
    ),
    "order 5": ([{"order": "ZYX", "keep_pose": True}], [{"order": "ZYX"}, {"order": "ZXY", "keep_pose": True}]),
    "axes 1": ([{"time": 1}], [{"time": 0.9}, {"fixed_axes": True, "time": 1}]),
    "axes 2": ([{"fixed_axes": True, "time": 1}], [{"time": 1}, {"fixed_axes": True}]),
    "axes 3": ([{"extrinsic": True}], [{"fixed_axes": True}, {"order": "ZYX"}]),
    "axes 4": ([{"order": "ZYX"}], [{"extrinsic": False}, *({"order": order} for order in ORDERS if order != "ZYX")]),
    "axes 5": ([{"pitch": 20}], [{"roll": 80}, {"yaw": 110}, {"pitch": -100}]),
    "lock 1": ([{"yaw": 90}, {"yaw": -90}, {"pitch": 30, "yaw": 90}], [{"yaw": 85}, {"pitch": 90}]),
    "lock 2": ([{"roll": 60}], [{"pitch": 60}, {"roll": -60}]),
    "lock 3": (
        [{"pitch": -90, "roll": 90, "yaw": 70}, {"pitch": 90, "roll": -90, "yaw": 110}],
        [{"pitch": -90, "roll": 90}, {"pitch": -20}, {"yaw": 70}],
    ),
    "lock 4": (
        [{"order": order, "keep_pose": keep} for order in ("YXZ", "YZX", "XZY", "ZXY") for keep in (False, True)],
        [{"order": "ZYX"}, {"yaw": 0}, {"order": "YXY", "keep_pose": True}],
    ),
    "lock 5": ([{"pitch": 90}, {"pitch": -90}], [{"yaw": 90}, {"roll": 90}, {"order": "XYZ", "yaw": 90}]),
    "lock 6": ([{"yaw": 84}, {"yaw": 85}, {"yaw": -84}], [{"yaw": 80}, {"yaw": 90}, {"pitch": 84}]),
    "lock 7": ([{"time": 1}], [{"time": 0.6}]),
    "rodrigues 1": ([{"angle": 90}, {"angle": -270}], [{"angle": -90}, {"angle": 80}]),
    "rodrigues 2": ([{"angle": 180}, {"angle": -180}], [{"angle": 170}]),
    "rodrigues 3": (
        [{"point": (2, 2, 0)}, {"point": (-1, -1, 0)}, {"point": (0, 0, 0)}],
        [{"point": (2, 2, 0.4)}, {"point": (2, -2, 0)}, {"angle": 0}],
    ),
    "rodrigues 4": ([{"angle": 120}], [{"angle": 90}, {"angle": -120}]),
    "rodrigues 5": ([{"axis": (0, 1, 1)}, {"axis": (0, -0.5, -0.5)}], [{"axis": (0, 1, 0.8)}, {"axis": (0, 1, -1)}]),
    "pivot 1": ([{"pivot": (2, 0, 0)}], [{"translation": (2, 0, 0)}, {"pivot": (1.8, 0, 0)}]),
    "pivot 2": ([{"time": 1}], [{"time": 0.67}]),
    "pivot 3": ([{"yaw": 180}, {"yaw": -180}], [{"yaw": 170}, {"translation": (3, 0, -1.72)}]),
    "pivot 4": ([{"pivot": (2, 2, 0)}], [{"pivot": (2, 0, 2)}, {"translation": (0, 2, 0)}]),
    "pivot 5": ([{"translation": (2, 0, 2)}], [{"pivot": (2, 0, 0)}, {"translation": (2, 0, -2)}]),
    "pivot 6": ([{"translation": (0, 1.5, 0)}], [{"pivot": (2, 1.5, 0)}, {"translation": (1.5, 0, 0)}]),
    "pivot 7": ([{"translation": (-2, 1.5, 0)}], [{"translation": (2, 1.5, 0)}, {"translation": (-2, 0, 0)}]),
    "quaternions 1": ([{"yaw": 120}], [{"yaw": 60}, {"yaw": -120}]),
    "quaternions 2": ([{"yaw": 90}], [{"yaw": -90}, {"roll": 90}]),
    "quaternions 3": ([{"quaternion": (-0.8, 0, -0.6, 0)}], [{"quaternion": (-0.8, 0, 0.6, 0)}]),
    "quaternions 4": ([{"time": 1}], [{"time": 0.5}]),
    "quaternions 5": ([{"yaw": -120}], [{"yaw": 240}, {"yaw": 120}]),
    "quaternions 6": ([{"quaternion": (-0.6, 0, -0.8, 0)}], [{"quaternion": (-0.6, 0, 0.8, 0)}]),
    "quaternions 7": ([{"order": "ZYX"}], [{"order": order} for order in ORDERS if order != "ZYX"]),
    "quaternions 8": ([{"time": 1}], [{"time": 0.8}]),
    "chain 1": ([{"steps": "rotate y 90; move 0 0 2.5"}], [{"steps": "rotate y 90"}]),
    "chain 2": ([{"steps": "rotate y 90; move 0 0 2.5"}], [{"steps": "rotate y 70; move 0 0 2.5"}]),
    "chain 3": ([{"fixed_axes": True, "time": 1}], [{"time": 1}]),
    "chain 4": ([{"steps": "move 0 0 2.5; rotate y 90 world"}], [{"steps": "move 0 0 2.5 world; rotate y 90"}]),
    "chain 5": ([{"steps": "rotate y 45; scale 2 1 1"}], [{"steps": "rotate y 45"}]),
    "chain 6": ([{"steps": f"rotate z 45; {FOREARM}"}], [{"steps": f"rotate z 30; {FOREARM}"}]),
    "camera 1": ([{"eye": (0, 0, 5)}], [{"eye": (0, 5, 4)}, {"eye": (0, 0, 4.5)}]),
    "camera 2": ([{"time": 1}], [{"time": 0.75}]),
    "camera 3": ([{"lens": ("perspective", (30, 1.5, 4, 6))}], [{"lens": ("perspective", (30, 1.5, 2, 4))}]),
    "camera 4": ([{"lens": ("ortho", (-2, 2, -1, 1, 2, 6))}], [{"lens": ("frustum", (-2, 2, -1, 1, 2, 6))}]),
    "camera 5": ([{"gaze_at": (0, 0, 0)}, {"gaze_at": (0, 0, -3)}], [{"gaze_at": (3, 0, 0)}]),
    "joints 1": ([{"values": {"elbow": 0}}], [{"values": {"elbow": 15}}, {"values": {"shoulder": 0}}]),
    "joints 2": (
        [{"values": {"shoulder": 0, "elbow": 90}}, {"values": {"shoulder": 74, "elbow": -90}}],
        [{"values": {"shoulder": 90, "elbow": -90}}, {"values": {"shoulder": 37, "elbow": 0}}],
    ),
    "joints 3": ([{"frames": ("hand", "forearm")}], [{"frames": ("forearm", "hand")}, {"frames": ("hand", None)}]),
    "joints 4": ([{"values": {"shoulder": 90}}], [{"values": {"shoulder": 80}}, {"values": {"elbow": 160}}]),
    "joints 5": ([{"time": 1}], [{"time": 0.75}]),
    "joints 6": ([{"values": {"q1": 90}}], [{"values": {"q1": 60}}, {"values": {"q2": 90}}]),
    "frames 1": ([{"into": "unreal"}], [{"into": "blender"}]),
    "frames 2": ([{"y": 90}], [{"y": -90}]),
    "frames 3": ([{"point": (1, 0, 1)}], [{"point": (1, 0, -1)}]),
    "frames 4": ([{"yaw": 90}], [{"yaw": 0}]),
    "frames 5": ([{"order": "ZYX"}], [{"order": "YXZ"}]),
}


def test_the_lessons_follow_one_another():
    lessons = [open_lesson(name) for name in NAMES]
    assert list(built_in_lessons()) == NAMES
    assert [lesson_after(lesson) for lesson in lessons] == [*lessons[1:], None]
    assert open_lesson("4") is open_lesson("Lock")
    with pytest.raises(InputError, match=", ".join(NAMES)):
        open_lesson("12")


@pytest.mark.parametrize("name", STEPS)
def test_a_task_notices_right_answers_and_no_others(name):
    step, (right, wrong) = STEPS[name], TRIES[name]
    assert step.is_done(step.goal)
    assert [way for way in right if not step.is_done(after(step.scene, **way))] == []
    assert [way for way in [{}, *wrong] if step.is_done(after(step.scene, **way))] == []
    played = any(step.is_done(replace(step.scene, time=time / 20)) for time in range(21))
    assert played == step.task.startswith("Press ▶")


@pytest.mark.parametrize("name", STEPS)
def test_a_step_fits_its_strip_and_renders(renderer, name):
    from rotascope.export.png import figure_image

    step = STEPS[name]
    assert len(step.say) <= 260
    assert 0 < len(step.then) <= 120
    before, done = (
        np.asarray(figure_image(renderer, replace(scene, figure_size=(320, 200)), mesh_of(scene)))
        for scene in (step.scene, step.goal)
    )
    assert min(before.std(), done.std()) > 5
    assert not np.array_equal(before, done)


@pytest.mark.parametrize("name", [name for name, step in STEPS.items() if step.scene.target and name != "axes 3"])
def test_a_goal_lands_on_its_ghost(name):
    assert turn_between(STEPS[name].goal.rotation, STEPS[name].scene.target) < 1e-9


def test_what_the_steps_say_of_matrices_is_true():
    def matrix(name, which="goal"):
        return getattr(STEPS[name], which).rotation.matrix

    def about(letter, angle):
        return Rotation.from_euler(letter, angle, degrees=True).as_matrix()

    assert_allclose(matrix("columns 1")[:, 2], (1, 0, 0))
    assert_allclose(matrix("columns 2")[:, 0], (0.866, 0.5, 0), atol=5e-4)
    assert_allclose(matrix("columns 4").T, [(0, 0, 1), (-1, 0, 0), (0, -1, 0)])
    assert_allclose([matrix("order 1", "scene")[:, 2], matrix("order 1")[:, 2]], [(0, 1, 0), (-1, 0, 0)])
    assert_allclose(matrix("order 5"), matrix("order 5", "scene"), atol=1e-6)
    assert_allclose(matrix("axes 5"), about("x", 60) @ matrix("axes 5", "scene"))
    assert_allclose(matrix("lock 3"), about("z", 20) @ matrix("lock 3", "scene"), atol=1e-12)
    assert_allclose(matrix("rodrigues 4").T, [(0, 1, 0), (0, 0, 1), (1, 0, 0)])
    assert_allclose(matrix("rodrigues 5").T[1:], [(0, 0, 1), (0, 1, 0)])
    assert_allclose(STEPS["pivot 3"].goal.transform[:3, 3], (4, 0, 0))
    assert_allclose(STEPS["pivot 4"].goal.transform, STEPS["pivot 4"].scene.transform)
    assert_allclose(STEPS["pivot 5"].goal.transform, STEPS["pivot 1"].goal.transform)
    assert_allclose(STEPS["quaternions 1"].goal.rotation.quaternion, (0.5, 0, 0.866, 0), atol=5e-4)
    assert_allclose(Rotation.from_matrix(matrix("quaternions 2")).as_rotvec(degrees=True), [120 / 3**0.5] * 3)


def test_what_the_steps_say_of_distances_is_true():
    def gaps(scene):
        poses = [in_order(scene.listed_angles, order) for order in THREE_AXIS_ORDERS]
        return np.array([turn_between(*pair) for pair in combinations(poses, 2)])

    assert gaps(STEPS["order 2"].scene).min() > 30
    # Two groups of three, with three pairs in each.
    assert (gaps(STEPS["order 2"].goal) < 1e-9).sum() == 6
    assert round(gaps(STEPS["order 3"].scene).max()) == 12
    assert_allclose(gaps(STEPS["order 3"].goal) / gaps(STEPS["order 3"].scene), 0.25, atol=0.02)
    wrapping = STEPS["quaternions 5"].goal
    assert_allclose(paths(wrapping.start, wrapping.rotation).speeds.mean(axis=1), (120, 120, 240))


def test_what_the_steps_say_of_rates_screws_and_signs_is_true():
    near, steady = STEPS["lock 6"].goal, STEPS["lock 7"].goal
    assert motion_of(near.rates, near.rotation, near.tool).euler[0] == pytest.approx(100, abs=5)
    assert_allclose(steady.rotation.angles, past_lock(steady).rotation.angles, atol=1e-4)
    before, moved = (screw_from_transform(scene.transform) for scene in (STEPS["pivot 7"].scene, STEPS["pivot 7"].goal))
    assert_allclose([*moved.axis, moved.angle, moved.slide], [*before.axis, before.angle, 1.5])
    assert np.linalg.norm(moved.point - before.point) > 1
    signs = STEPS["quaternions 6"]
    assert_allclose(*(paths(scene.start, scene.rotation).quaternions[0] for scene in (signs.scene, signs.goal)))


EXAMPLE = re.search(r"```toml\n(.*?)```", DOCS, re.DOTALL)[1]


def opened(folder, text, encoding="utf-8"):
    (folder / "mine.toml").write_bytes(text.encode(encoding))
    return open_lesson(str(folder / "mine.toml"))


def test_the_documented_example_works(tmp_path):
    lesson = opened(tmp_path, EXAMPLE)
    first, second = lesson.steps
    assert lesson_after(lesson) is None
    assert "\n" not in first.say
    assert not second.scene.shows("rings")
    assert first.is_done(after(first.scene, pitch=180))
    assert second.is_done(after(second.scene, pitch=180, yaw=180))


def test_the_docs_name_every_lesson_measure_and_control():
    assert [name for name in (*NAMES, *MEASURES, *CONTROLS) if f"`{name}`" not in DOCS] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_lesson_opens_the_same_however_it_was_saved(tmp_path, encoding):
    assert opened(tmp_path, EXAMPLE.replace("\n", "\r\n"), encoding) == opened(tmp_path, EXAMPLE)


GOOD_STEP = '[[step]]\nsay = "Look."\ntry = "Turn."\ngoal.rotation.euler = [0, 90, 0]\n'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('say = "Look."', "", '"say" must be text in quotes, and is missing'),
        ('"Turn."', '" "', '"try" must be some words'),
        ("try", "tyr", 'Unknown key "tyr". Did you mean "try"?'),
        ("90, 0]", "90]", '"goal.rotation.euler" must be a list of 3'),
        ("90", "nan", '"goal.rotation.euler" must be a list of 3 finite'),
        ("90", "2", 'done from the start: "goal" must differ from "scene" in pose'),
        ("goal", 'match = ["nose"]\ngoal', '"match" must be one of pose'),
        ("goal", "match = []\ngoal", '"match" must be a list of one or more'),
        ("goal", "within = 0\ngoal", '"within" must be a number from'),
        ("goal", 'controls = "axis"\ngoal', '"controls" must be a list'),
        ("goal", 'scene.view = "side"\ngoal', '"scene.view" must be one of'),
        ("goal", "scene.camera.azimut = 3\ngoal", 'Unknown key "scene.camera.azimut"'),
        ("goal", 'scene.model.source = "gone.obj"\ngoal', '"scene.model.source" names a file that is missing'),
    ],
)
def test_a_mistake_is_reported_with_its_step_and_key(tmp_path, old, new, message):
    with pytest.raises(InputError, match=rf"mine\.toml: step 2: .*{re.escape(message)}"):
        opened(tmp_path, f'title = "Mine"\n{GOOD_STEP}{GOOD_STEP.replace(old, new)}')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GOOD_STEP, '"title" must be text'),
        ('title = "Mine"', '"step" must be one or more'),
        ('title = "Mine"\n[step]\nsay = "Look."', '"step" must be one or more'),
        ('title = "Mine"\nstep = [1]', '"step" must be one or more'),
        ('title = "Mine"\nsay = Look', "isn't valid TOML.*line 2"),
        ("title = " + "[" * 5000, "nested too deeply"),
        ("title = " + "9" * 5000, "too many digits"),
    ],
    ids=range(7),
)
def test_a_broken_file_is_refused_plainly(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        opened(tmp_path, text)


def test_a_model_is_found_beside_its_lesson(tmp_path):
    (tmp_path / "part.obj").touch()
    (step,) = opened(tmp_path, f'title = "Mine"\nscene.model.source = "part.obj"\n{GOOD_STEP}').steps
    assert step.scene.model.source == step.goal.model.source == str((tmp_path / "part.obj").resolve())


def test_no_task_points_to_a_heading_that_goes_when_the_panels_are_hidden():
    tasks = [step.task for lesson in built_in_lessons().values() for step in lesson.steps]
    assert [task for task in tasks if re.search(r"\b[Uu]nder [A-Z]", task)] == []
