"""The Chain view's timeline, picture and handles, against PyGLM and SciPy."""

import itertools
import re
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.spatial.transform import Rotation as SciPy

from rotascope.core.conventions import CONVENTIONS
from rotascope.errors import InputError
from rotascope.exchange.source import read_chain
from rotascope.models.built_in import built_in_model
from rotascope.picture.grip import Grip
from rotascope.picture.picture import Box, Text
from rotascope.picture.theme import THEMES
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import removed, replaced, swapped
from rotascope.scene.edits import opening_scene, with_convention
from rotascope.scene.scene import Scene
from rotascope.teaching.lessons import open_lesson
from rotascope.teaching.worksheet.questions import choose_questions
from rotascope.views import picture_of, step_count, view_of, with_camera_reset, with_view_and_example
from rotascope.views.chain.examples import EXAMPLES, with_named_example
from rotascope.views.parts.sheet import Canvas, figure_canvas
from tests.sweeps import sample
from tests.views.test_layout import SHAPES, faults

AIRCRAFT = built_in_model("aircraft")
GLM = 1e-6
"""PyGLM takes an angle as a float32."""


def scene_of(steps, **fields):
    chain = read_chain(steps).chain if isinstance(steps, str) else steps
    return with_camera_reset(Scene(view="chain", chain=chain, **fields))


def shown(scene, *lit):
    return picture_of(scene, Canvas(900, 650, AIRCRAFT, lit=frozenset(lit)))


def poses(picture, name):
    return np.array([solid.transform for _, solid in picture.find(name)])


def model(scene):
    return poses(shown(scene), "model")[0]


def texts(picture):
    return [mark.text.replace("\n", " ") for mark in picture.marks if isinstance(mark, Text)]


def random_chain(seed, count=7):
    chance, steps = Random(seed), []
    while len(steps) < count:
        kind = chance.choice(["rotate", "move"] * 3 + ["quat", "scale", "matrix", "invert", "push", "pop", "draw"])
        values = [round(chance.uniform(-2, 2), 1) for _ in range({"rotate": 4, "quat": 4, "move": 3}.get(kind, 0))]
        if kind == "rotate":
            values[3] *= 120
        elif kind == "scale":
            values = [chance.choice((-1, 0.7, 1, 1.5)) for _ in range(3)]
        elif kind == "matrix":
            values = np.eye(4)[:3].ravel() + [round(chance.uniform(-0.3, 0.3), 1) for _ in range(12)]
        try:
            step = ChainStep(kind, tuple(values), bool(len(values)) and chance.random() < 0.3, chance.random() < 0.9)
            steps = list(Chain((*steps, step)).steps)
        except InputError:
            continue
    return Chain(tuple(steps))


def glm_factor(step):
    one, values = glm.dmat4(), step.values
    if step.kind == "rotate":
        return glm.rotate(one, glm.radians(values[3]), glm.dvec3(values[:3]))
    if step.kind == "quat":
        return glm.mat4_cast(glm.normalize(glm.dquat(*values)))
    if step.kind == "matrix":
        return glm.transpose(glm.dmat4(*values, 0, 0, 0, 1))
    return (glm.translate if step.kind == "move" else glm.scale)(one, glm.dvec3(values))


def glm_run(steps):
    """The product after each step that is on, and the copies."""
    products, stack, copies = [glm.dmat4()], [], []
    for step in filter(lambda step: step.on, steps):
        product = products[-1]
        if step.values:
            product = glm_factor(step) * product if step.world else product * glm_factor(step)
        elif step.kind == "invert":
            product = glm.inverse(product)
        elif step.kind == "pop":
            product = stack.pop()
        else:
            (stack if step.kind == "push" else copies).append(product)
        products.append(product)
    return [np.array(each.to_list()).T for each in products], [np.array(each.to_list()).T for each in copies]


@pytest.mark.parametrize("seed", range(25))
def test_the_timeline_stops_at_each_product_and_both_readings_land_on_one_figure(seed):
    scene = scene_of(random_chain(seed))
    products, copies = glm_run(scene.chain.steps)
    for done, product in enumerate(products):
        assert_allclose(model(replace(scene, time=done / (len(products) - 1))), product, atol=GLM)
    # Just short of the end, so that the pose comes from the factors played and not from the chain's own product.
    backwards = shown(replace(scene, fixed_axes=True, time=1 - 1e-12))
    assert_allclose(poses(backwards, "model")[0], products[-1], atol=GLM)
    is_the_model = len(copies) == 1 and [step.kind for step in scene.chain.steps if step.on][-1] == "draw"
    assert_allclose(poses(backwards, "model" if is_the_model else "copy"), copies, atol=GLM)


@pytest.mark.parametrize("seed", range(25))
def test_the_calls_make_the_matrix_that_is_shown_at_any_time(seed):
    for fixed_axes in (False, True):
        for time in (0.23, 0.58, 0.91, 1):
            scene = scene_of(random_chain(seed), fixed_axes=fixed_axes, time=time)
            code = "\n".join(["glLoadIdentity();", *(call for _, call in view_of(scene).model_calls(scene, 9))])
            assert_allclose(read_chain(code).chain.product, model(scene), atol=1e-5)


def test_the_two_readings_take_different_ways():
    scene = scene_of("rotate z 90; move 2 0 0", time=0.5)
    assert_allclose(model(scene)[:3, [0, 3]].T, [(0, 1, 0), (0, 0, 0)])
    assert_allclose(model(replace(scene, fixed_axes=True))[:3, [0, 3]].T, [(1, 0, 0), (2, 0, 0)])
    assert_allclose(model(replace(scene, fixed_axes=True, time=0.75))[:3, 3], (2**0.5, 2**0.5, 0))


@pytest.mark.parametrize(
    ("steps", "half"), [("rotate y 270", 135), ("quat 0 0 1 0", 90), ("matrix [[0, 0, 1], [0, 1, 0], [-1, 0, 0]]", 45)]
)
def test_a_turn_plays_by_its_angle(steps, half):
    expected = SciPy.from_euler("y", half, degrees=True).as_matrix()
    assert_allclose(model(scene_of(steps, time=0.5))[:3, :3], expected, atol=1e-12)


def test_midway_the_caption_the_factor_and_the_arc_agree():
    said = texts(shown(scene_of("rotate y 80; move 0 0 3", time=0.25)))
    assert said.count("Ry(40°)") == 2
    assert any(text.startswith("Step 1 turns 40° about the moving Y") for text in said)


def test_each_step_leaves_a_ghost_with_its_number_and_axes():
    scene = scene_of("move 3 0 0; rotate y 90; off scale 2; move 3 0 0")
    picture = shown(scene)
    assert_allclose(poses(picture, "ghost")[::-1], glm_run(scene.chain.steps)[0][1:3], atol=1e-12)
    labels = [mark.text for mark in picture.marks[picture.card_marks :] if isinstance(mark, Text)]
    assert {"1", "2"} == {label for label in labels if label.isdigit()}
    (forward,) = (line.segments for line in picture.stages[0].lines if line.name == "ghost axis2")
    assert_allclose(np.sign(forward[:, 1] - forward[:, 0]), [(1, 0, 0), (0, 0, 1)])


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_it_opens_on_a_swap_that_looks_alike_in_every_convention(convention):
    scene = with_view_and_example(opening_scene(convention), "chain")
    left, _, forward = scene.tool.basis.T
    picture = shown(scene)
    assert_allclose(poses(picture, "model")[0, :3, 3], 2.5 * left)
    assert_allclose(poses(picture, "before the swap")[0, :3, 3], 2.5 * forward)


def test_a_swap_that_changes_nothing_says_so_and_has_no_ghost():
    picture = shown(scene_of(Chain(read_chain("rotate z 40; move 0 0 2").chain.steps, swapped=0)))
    assert not picture.find("before the swap")
    assert "Swapping steps 1 and 2 changes nothing here" in texts(picture)


def test_a_swap_leaves_one_ghost_for_each_copy():
    chain = swapped(read_chain("rotate y 61; move 2 0 0; draw; move 0 2 0; draw").chain, 0)
    assert_allclose(poses(shown(scene_of(chain)), "before the swap"), chain.unswapped.drawn)


def test_a_pose_without_a_chain_opens_as_its_own_steps():
    scene = replace(with_convention(opening_scene(), "ros"), view="chain", pivot=(1, 0, 0), translation=(0, 2, 0))
    assert step_count(scene) == 6
    for fixed_axes in (False, True):
        assert_allclose(model(replace(scene, fixed_axes=fixed_axes, time=1 - 1e-12)), scene.transform, atol=1e-12)


def test_pointing_at_a_step_lights_its_factor_its_ghost_and_its_call():
    scene = scene_of("move 3 0 0; rotate y 90; move 3 0 0")
    picture, glow = shown(scene, "step1"), THEMES["light"].glow[:3]
    (lit,) = (solid for _, solid in picture.find("ghost") if solid.colour[:3] == glow)
    assert_allclose(lit.transform, scene.chain.products[2])
    (plate,) = (mark for mark in picture.backdrop if isinstance(mark, Box) and mark.colour[:3] == glow)
    (factor,) = (
        mark
        for mark in picture.marks
        if isinstance(mark, Text) and picture.tiles["step1"].holds(*mark[:2]) and len(mark.text) > 1
    )
    assert (factor.text, plate[:4]) == ("Ry(90°)", picture.tiles["step1"])
    assert dict(view_of(scene).model_calls(scene, 3))["step1"] == "glRotatef(90, 0, 1, 0);"


def test_the_card_gives_the_determinant_the_lengths_and_the_reason():
    said = " ".join(" ".join(texts(shown(scene_of("scale 2 1 1; rotate z 45")))).split())
    assert "determinant 2 column lengths 1.581 1.581 1 Not a rotation: it shears" in said


def test_the_stack_is_shown_as_it_stands():
    scene = scene_of("rotate z 30; push; move 2 0 0; draw; pop; move 0 2 0; draw")

    def said(done):
        return "".join(texts(shown(replace(scene, time=done / 7))))

    assert "The stack: 1 pushedMR₁·T₃saved 1R₁" in said(3)
    assert "The stack: nothing pushedMR₁" in said(5)
    assert [len(shown(replace(scene, time=done / 7)).find("copy")) for done in (3, 4, 7)] == [0, 1, 2]


def test_from_the_right_an_arm_turns_at_its_shoulder_as_one():
    scene = scene_of("rotate z 55; push; scale 2 1 1; draw; pop; move 2 0 0; rotate z -70; draw", fixed_axes=True)
    before = poses(shown(replace(scene, time=1 - 1 / step_count(scene))), "copy")
    assert_allclose(scene.chain.steps[0].factor @ before, scene.chain.drawn, atol=1e-12)


def test_only_the_aircraft_gives_way_to_an_examples_cube_and_it_comes_back():
    def models(scene):
        for name in ("moon", "arm"):
            scene = with_named_example(scene, name)
            yield scene.model.source

    assert [*models(Scene(view="chain"))] == ["cube", "aircraft"]
    assert [*models(Scene(view="chain", model=Scene().model._replace(source="quadcopter")))] == ["quadcopter"] * 2


def test_an_example_keeps_the_users_chain_and_model_file():
    own = scene_of("move 1 2 3", model=Scene().model._replace(source="/models/robot.stl"))
    scene = with_named_example(with_named_example(own, "arm"), "moon")
    assert (scene.spare_chain, scene.model) == (own.chain, own.model)


@pytest.mark.parametrize("fixed_axes", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_every_handle_stays_under_the_pointer_and_changes_only_its_step(seed, fixed_axes):
    scene, dragged = scene_of(random_chain(seed, 4), fixed_axes=fixed_axes), 0
    for index in range(4):
        picture = shown(scene, f"selected step{index}")
        for handle in picture.handles:
            start = handle.stage.project(handle.points[0])[:2]
            value = Grip(handle, handle.points[0], start).value(np.add(start, (5, 3)))
            edited = handle.edit(scene, value)
            assert [step for at, step in enumerate(edited.chain.steps) if at != index] == [
                step for at, step in enumerate(scene.chain.steps) if at != index
            ]
            after = next(each for each in shown(edited, f"selected step{index}").handles if each.name == handle.name)
            if handle.turns:
                turn = SciPy.from_rotvec(np.radians(value - handle.angle) * handle.axis)
                expected = handle.centre + turn.apply(handle.points[0] - handle.centre)
            else:
                expected = value if handle.axis is None else handle.points[0] + value * handle.axis
            assert np.hypot(*(handle.stage.project(after.points[0]) - handle.stage.project(expected))[:2]) < 2
            dragged += 1
    assert dragged


HARD = [
    "scale 0",
    "scale 1 0 1; rotate x 40; move 0 2 0",
    "scale 1e-9; move 1e9 0 0; rotate y 1e9",
    "scale 1e9; rotate 1e-300 0 0 30",
    "scale 0; move 1e300 0 0; scale 1e300; scale 1e300; rotate x 30",
    "move 9e8 0 0; rotate y 60; move 2 0 0",
    "scale 1e-100; scale 1e100; invert",
    "push; pop",
    "draw",
    "off move 1 0 0",
    "push;" * 32 + "move 2 0 0; draw",
    "move 0 0.05 0.5; rotate y 17; " * 100,
    "move 0 0.1 1.6; rotate y 25; scale 0.97; draw; " * 50,
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("steps", [Chain(), *HARD], ids=range(len(HARD) + 1))
def test_extreme_chains_draw_with_finite_numbers(steps):
    for fixed_axes in (False, True):
        for time in (0, 0.3, 0.9, 1):
            scene = scene_of(steps, fixed_axes=fixed_axes, time=time)
            (stage,) = shown(scene, "selected step1", "step0").stages
            parts = [stage.view, stage.projection, *(solid.transform for solid in stage.solids)]
            assert all(np.isfinite(part).all() for part in [*parts, *(line.segments for line in stage.lines)])
            view_of(scene).model_calls(scene, 3)


@sample(every=3)
@pytest.mark.parametrize("name", [*EXAMPLES, "far", "long"])
@pytest.mark.parametrize("fixed_axes", [False, True])
def test_the_models_stay_on_a_stage_that_stands_still(name, fixed_axes):
    other = {"far": "move 12 -30 400; rotate y 40; move 2 0 0", "long": HARD[-1]}
    scene = scene_of(other[name]) if name in other else with_named_example(Scene(view="chain"), name)
    mesh = built_in_model(scene.model.source)
    for size, text_scale in (((1600, 1000), 1), ((1200, 900), 2), ((700, 1200), 1)):
        sized, projections = replace(scene, figure_size=size, text_scale=text_scale, fixed_axes=fixed_axes), set()
        for time in (0.1, 0.45, 0.65, 0.8, 0.93, 1):
            picture = picture_of(replace(sized, time=time), figure_canvas(sized, mesh))
            for stage, solid in picture.find("model") + picture.find("copy"):
                seen = stage.project(solid.mesh.positions @ solid.transform[:3, :3].T + solid.transform[:3, 3])
                corners = seen[:, :2].min(axis=0), seen[:, :2].max(axis=0)
                assert not solid.colour[3] or all(stage.rect.holds(*corner) for corner in corners)
            projections.add(picture.stages[0].projection.tobytes())
        assert len(projections) == 1 or name == "far"


@sample(every=3)
@pytest.mark.parametrize(("shape", "text_scale"), list(itertools.product(SHAPES, (1, 2))))
def test_no_chain_has_text_that_is_clipped_overlapped_or_too_small(shape, text_scale):
    chance = Random(f"{shape} {text_scale}")
    chains = [Chain(), *HARD, *(random_chain(chance.random(), count) for count in (1, 2, 3, 5, 8, 13) * 2)]
    for chain in chains:
        fields = {"time": chance.choice((1, chance.random())), "fixed_axes": chance.random() < 0.5}
        scene = scene_of(
            chain, figure_size=shape, text_scale=text_scale, convention=chance.choice([*CONVENTIONS]), **fields
        )
        picture = picture_of(scene, figure_canvas(scene, AIRCRAFT))
        unseen = not picture.find("model")[0][1].colour[3]
        assert [fault for fault in faults(picture, THEMES["light"]) if not (unseen and "the model" in fault)] == [], (
            chain,
            fields,
        )


def test_each_task_of_the_lesson_notices_a_right_answer_and_not_a_wrong_one():
    swap, orbit, readings, world, shear, arm = open_lesson("chain").steps

    def turned(chain, angle):
        return replaced(chain, 0, ChainStep("rotate", (*chain.steps[0].values[:3], angle)))

    def in_world(chain, index):
        return replaced(chain, index, replace(chain.steps[index], world=True))

    for step, right, wrong in [
        (swap, swapped(swap.scene.chain, 0), removed(swap.scene.chain, 1)),
        (orbit, turned(orbit.scene.chain, 92), turned(orbit.scene.chain, 80)),
        (world, in_world(world.scene.chain, 1), in_world(world.scene.chain, 0)),
        (shear, swapped(shear.scene.chain, 0), removed(shear.scene.chain, 0)),
        (arm, turned(arm.scene.chain, 43), turned(arm.scene.chain, 35)),
    ]:
        assert [step.is_done(step.scene.edited(chain=chain)) for chain in (right, wrong)] == [True, False]
    assert [readings.is_done(replace(readings.scene, time=1, fixed_axes=way)) for way in (True, False)] == [True, False]


def test_what_the_lesson_says_is_true():
    swap, orbit, readings, world, shear, arm = open_lesson("chain").steps
    assert_allclose(swap.goal.model_matrix[:3, :3], swap.scene.model_matrix[:3, :3])
    assert_allclose([swap.scene.model_matrix[:3, 3], orbit.goal.model_matrix[:3, 3]], [(0, 0, 2.5), (2.5, 0, 0)])
    assert_allclose(model(replace(readings.goal, time=0.5))[:3, 3], (0, 0, 2.5))
    assert_allclose(world.goal.model_matrix, swap.goal.model_matrix)
    assert (shear.scene.chain.distortion.shears, shear.goal.chain.distortion.shears) == (True, False)
    assert_allclose(
        SciPy.from_euler("z", 35, degrees=True).as_matrix(),
        (arm.goal.chain.drawn[1] @ np.linalg.inv(arm.scene.chain.drawn[1]))[:3, :3],
        atol=1e-12,
    )


def test_a_full_worksheet_has_answers_that_follow_from_its_words():
    for question in choose_questions(40, 7, ["chain"]):
        calls = [
            glm_factor(
                ChainStep("move", numbers) if name == "Translate" else ChainStep("rotate", (*numbers[1:], numbers[0]))
            )
            for name, listed in re.findall(r"gl(\w+)f\((.*?)\)", question.text.replace("−", "-"))
            for numbers in [tuple(map(float, listed.split(",")))]
        ]
        point = glm.dvec4(*map(float, re.search(r"P = \((.*?)\)", question.text.replace("−", "-"))[1].split(",")), 1)
        assert_allclose(question.answers["M"].T, (calls[0] * calls[1]).to_list(), atol=1e-12)
        assert_allclose(question.answers["Q"], list(calls[0] * calls[1] * point)[:3], atol=1e-12)
        assert_allclose(question.answers["Q′"], list(calls[1] * calls[0] * point)[:3], atol=1e-12)
        assert not np.allclose(question.answers["Q"], question.answers["Q′"])
    assert_allclose(poses(question.figure(False), "model"), [np.eye(4)])
    assert_allclose(poses(question.figure(True), "model"), [question.answers["M"]])


def test_the_other_orders_turn_is_shaded_from_the_ghost_that_it_turns():
    drawn = shown(scene_of(swapped(read_chain("move 2 0 0; rotate y 61").chain, 0)))
    apexes = [patch[0][0] for patch in drawn.stages[0].patches]
    assert any(np.allclose(apex, poses(drawn, "before the swap")[0, :3, 3]) for apex in apexes)


@pytest.mark.parametrize("fixed_axes", [False, True])
def test_one_draw_at_the_very_end_is_the_model_itself_and_no_copy(fixed_axes):
    chains = (swapped(read_chain(f"move 0 0 2; rotate y 40{end}").chain, 0) for end in ("", "; draw"))
    plain, with_draw = (shown(scene_of(chain, fixed_axes=fixed_axes)) for chain in chains)
    assert texts(with_draw)[1:] == texts(plain)[1:]
    assert [solid.name for solid in with_draw.stages[0].solids] == [solid.name for solid in plain.stages[0].solids]
