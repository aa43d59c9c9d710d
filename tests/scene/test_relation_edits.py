from dataclasses import replace

import numpy as np
import pytest

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.frames import basis_change
from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.edits import with_angle, with_convention
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.relation_edits import (
    aimed_along,
    carried,
    holds,
    inverted,
    pose_of,
    relative_to,
    source_pose,
    turned_between,
    unrelated,
)
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Viewer
from rotascope.storage.scene_file import scene_from_json, scene_to_json

OTHER = Pose(Rotation().with_euler((-40, 15, 70)), (4, -5, 6))
SCENE = with_convention(Scene(Rotation().with_euler((20, 35, 50)), pivot=(1, 0, 2), translation=(1, 2, 3)), "unity")
DRAW, MOVE = ChainStep("draw"), ChainStep("move", (1, 2, 3))
CHAIN = Chain((MOVE, DRAW, DRAW, ChainStep("rotate", (0, 0, 1, 30), True), ChainStep("scale", (2, 1, 3)), DRAW, MOVE))
EDITS = [
    (inverted, np.linalg.inv),
    (lambda scene: relative_to(scene, OTHER), lambda matrix: np.linalg.inv(OTHER.transform) @ matrix),
    (lambda scene: carried(scene, "unity", "enu"), basis_change("unity", "enu").transform),
]


def tool_scene(convention, listed, **fields):
    scene = with_convention(Scene(**fields), convention)
    return scene.edited(rotation=scene.rotation.with_euler(scene.tool.angles_from_listed(listed)))


@pytest.mark.parametrize(("edit", "formula"), EDITS)
def test_an_edit_gives_its_formula_and_can_be_undone(edit, formula):
    result = edit(SCENE)
    assert result.transform == pytest.approx(formula(SCENE.transform))
    assert holds(result) and result.pivot == (0, 0, 0)
    assert scene_from_json(scene_to_json(result)).relation == result.relation
    assert source_pose(result).transform == pytest.approx(SCENE.transform)
    back = unrelated(result)
    assert (back.relation, back.convention) == (None, "unity")
    assert back.listed_angles == pytest.approx(SCENE.listed_angles)
    assert source_pose(result).rotation.angles == pytest.approx(SCENE.rotation.angles)
    moved = with_angle(result, 0, 77)
    assert formula(source_pose(moved).transform) == pytest.approx(moved.transform)


@pytest.mark.parametrize(("edit", "formula"), EDITS)
def test_a_chain_stays_a_chain_and_its_copies_follow(edit, formula):
    scene = Scene(convention="unity").edited(chain=CHAIN)
    result = edit(scene)
    assert result.model_matrix == pytest.approx(formula(CHAIN.product))
    assert result.chain.drawn == pytest.approx(formula(CHAIN.drawn))
    assert source_pose(result).transform == pytest.approx(scene.transform)
    assert unrelated(result).chain == CHAIN
    longer = result.edited(chain=Chain((*result.chain.steps, DRAW, MOVE)))
    assert formula(unrelated(longer).model_matrix) == pytest.approx(longer.model_matrix)
    assert formula(unrelated(longer).chain.drawn) == pytest.approx(longer.chain.drawn)


@pytest.mark.parametrize(
    ("steps", "cause"), [((ChainStep("scale", (1, 0, 1)),), "no inverse"), ((DRAW,) * 60, "200 steps")]
)
def test_a_chain_that_cannot_take_the_steps_is_refused(steps, cause):
    with pytest.raises(InputError, match=cause):
        inverted(Scene().edited(chain=Chain(steps)))


@pytest.mark.parametrize(
    ("source", "into", "convention", "angles"),
    [("unreal", "ros", "ros", (30, -10, -20)), ("aerospace", "enu", "ros", (30, -20, 80))],
)
def test_carried_angles_are_the_other_tools(source, into, convention, angles):
    result = carried(tool_scene(source, (10, 20, 30)), source, into)
    assert (result.convention, result.listed_angles) == (convention, angles)


@pytest.mark.parametrize(
    ("into", "convention"), [("gltf", "opengl"), ("frd", "aerospace"), ("opencv", "unity"), ("RDF:RUB", "unity")]
)
def test_a_frame_that_is_no_convention_takes_one_with_its_axes(into, convention):
    assert carried(SCENE, "unity", into).convention == convention


def test_everything_in_the_scene_is_carried():
    scene = replace(SCENE, point=(1, 2, 3), start=OTHER.rotation, target=OTHER.rotation, against=OTHER)
    result, change = carried(scene, "unity", "enu"), basis_change("unity", "enu")
    assert result.transform[:3] @ (*result.point, 1) == pytest.approx(change.world @ scene.transform[:3] @ (1, 2, 3, 1))
    assert result.against.transform == pytest.approx(change.transform(OTHER.transform))
    assert result.start == result.target == result.against.rotation
    assert unrelated(result).point == scene.point
    assert not holds(with_convention(result, "unity"))


def test_the_camera_under_study_is_carried():
    scene = replace(SCENE, viewer=Viewer((3, 1, 2), (1, 0, 0), (0, 1, 0)))
    result = carried(scene, "unity", "ros")
    assert result.viewer == Viewer((2, -3, 1), (0, -1, 0), (0, 0, 1))
    assert unrelated(result).viewer == scene.viewer


def test_results_are_free_of_noise_and_negative_zero():
    scene = Scene(Rotation().with_euler((0, 0, 30)), translation=(0, 0, 7))
    for result in (inverted(scene), carried(scene, "opengl", "unreal"), relative_to(SCENE, pose_of(SCENE))):
        numbers = (*result.translation, *result.listed_angles)
        assert all(number == round(number) for number in numbers)
        assert not any(np.signbit(number) for number in (*numbers, *result.transform.flat) if number == 0)
    assert unrelated(inverted(replace(SCENE, pivot=(0, 0, 0)))).translation == (1, 2, 3)


def test_a_turn_between_directions_holds_until_the_rotation_changes():
    result = turned_between(SCENE, (2, 0, 0), (0, 3, 0))
    assert (result.rotation.axis, result.rotation.angle, result.translation) == ((0, 0, 1), 90, (1, 2, 3))
    assert holds(result) and holds(with_convention(result, "ros")) and not holds(SCENE)
    assert np.array_equal(source_pose(result).rotation.matrix, np.eye(3))
    moved = with_angle(result, 0, 5)
    assert not holds(moved)
    assert unrelated(moved) == replace(moved, relation=None)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_models_own_forward_is_aimed(convention):
    result = aimed_along(inverted(with_convention(SCENE, convention)), (3, 0, 4), (3, 1, 4))
    _, up, forward = (result.rotation.matrix @ result.tool.basis).T
    assert (*forward, *up) == pytest.approx((0.6, 0, 0.8, 0, 1, 0))
    assert result.relation is None


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"kind": "frames", "frames": ("unity", "maya")}, "Unknown frame 'maya'"),
        ({"kind": "frames", "frames": ("unity",)}, "two frames"),
        ({"kind": "between", "directions": ((1, 0, 0), (0, 0, 0))}, "second direction is zero"),
        ({"kind": "relative", "reference": np.eye(4)}, "must be a Pose"),
    ],
)
def test_a_bad_relation_is_refused(fields, cause):
    with pytest.raises(InputError, match=cause):
        Relation(**fields)
