"""A scene's chain, camera under study, second pose and relation, and how its file keeps them."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.spatial.transform import Rotation as SciPy

from rotascope.scene.chain import Chain, ChainError, ChainStep
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens, Viewer
from rotascope.storage.scene_file import scene_from_json, scene_to_json

MOVE, TURN = ChainStep("move", (2, 0, 0)), ChainStep("rotate", (0, 0, 1, 90))


def test_a_chain_gives_the_pose_and_a_new_pose_sets_it_aside():
    scene = Scene(chain=Chain((TURN, MOVE, ChainStep("scale", (2, 3, 4)))))
    assert (scene.translation, scene.rotation.angles) == ((0, 2, 0), (0, 0, 90))
    assert_allclose(scene.model_matrix, scene.transform @ np.diag((2, 3, 4, 1)))
    moved = scene.edited(pivot=(1, 0, 0))
    assert (moved.chain, moved.spare_chain) == (None, scene.chain)
    assert scene.edited(rotation=scene.rotation.in_order("ZYX", False)).chain == scene.chain
    with pytest.raises(ValueError, match="Keep one"):
        Scene(Rotation(angles=(1, 2, 3)), chain=scene.chain)


@pytest.mark.parametrize("scale", [(1, 2, -1), (1, 0, 1), (0, 0, 1), (0, 0, 0), (1e-9, 1e-9, 1e-9)])
def test_a_distorted_chain_still_leaves_a_rotation(scale):
    scene = Scene(chain=Chain((ChainStep("rotate", (0, 0, 1, 30)), ChainStep("scale", scale))))
    expected = 30 if max(scale[:2]) else 0
    assert_allclose(scene.rotation.matrix, SciPy.from_euler("z", expected, degrees=True).as_matrix(), atol=1e-9)


@pytest.mark.parametrize(
    ("steps", "index", "cause"),
    [
        ([MOVE, ChainStep("push", on=False), ChainStep("pop")], 2, "nothing to pop"),
        (
            [TURN, ChainStep("scale", (1, 0, 1)), ChainStep("rotate", (1, 2, 3, 40)), ChainStep("invert")],
            3,
            "no inverse",
        ),
        ([ChainStep("scale", (1e5,) * 3)] * 2, 1, "overflows"),
        ([ChainStep("push")] * 33, 32, "32 deep"),
        ([MOVE] * 201, 200, "200 steps"),
    ],
)
def test_a_step_that_cannot_be_carried_out_is_named(steps, index, cause):
    with pytest.raises(ChainError, match=cause) as refusal:
        Chain(steps)
    assert refusal.value.index == index


def test_the_camera_matches_glm():
    viewer = Viewer((6, 1, 8), (0.5, 0, -1), (0.1, 1, 0), Lens("perspective", (50, 1.6, 0.5, 30)))
    assert_allclose(
        viewer.view, np.array(glm.lookAt(*map(glm.dvec3, (viewer.eye, viewer.target, viewer.up)))), atol=1e-14
    )
    assert_allclose(viewer.lens.matrix, np.array(glm.perspective(glm.radians(50), 1.6, 0.5, 30)), atol=1e-6)
    box = (-1, 2, -0.5, 0.75, 1, 9)
    assert_allclose(Lens("frustum", box).matrix, np.array(glm.frustum(*box)), atol=1e-6)
    assert_allclose(Lens("ortho", box).matrix, np.array(glm.ortho(*box)), atol=1e-6)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Viewer((1, 1, 1), (1, 1, 1)), "eye is on the target"),
        (lambda: Viewer((0, 5, 0)), "along the gaze"),
        (lambda: Viewer(up=(0, 0, 0)), "up direction is zero"),
        (lambda: Lens("perspective", (45, 1, 0, 5)), "near plane must be in front"),
        (lambda: Lens("frustum", (-1, 1, -1, 1, -2, 5)), "near plane must be in front"),
        (lambda: Lens("ortho", (1, 1, -1, 1, -2, 5)), "no width"),
        (lambda: Lens("perspective", (45, 1, 2, 2)), "no depth"),
        (lambda: Lens("perspective", (180, 1, 1, 5)), "field of view"),
    ],
)
def test_a_camera_that_cannot_see_is_refused(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


def test_every_part_survives_its_file():
    steps = (
        ChainStep("push"),
        MOVE,
        ChainStep("quat", (1, 2, 3, 4), world=True),
        ChainStep("draw"),
        ChainStep("pop", on=False),
    )
    pose = Pose(Rotation(angles=(1, 2, 3)), (4, 5, 6))
    scene = Scene(chain=Chain(steps, 1), spare_chain=Chain(()), viewer=Viewer(), against=pose, versus="ZYX")
    relations = (
        Relation("inverse"),
        Relation("relative", pose),
        Relation("frames", frames=("unity", "ros")),
        Relation("between", directions=((1.0, 0.0, 0.0), (0.0, 1.0, 0.0))),
    )
    for relation in relations:
        related = scene.edited(relation=relation)
        assert scene_from_json(scene_to_json(related)) == related
    reordered = scene.edited(rotation=scene.rotation.with_euler(scene.rotation.angles))
    assert scene_from_json(scene_to_json(reordered)) == reordered


def test_a_chain_can_be_edited_in_its_file():
    values = json.loads(scene_to_json(Scene(chain=Chain((TURN, MOVE)))))
    values["chain"]["steps"].reverse()
    assert (values["version"], scene_from_json(json.dumps(values)).translation) == (3, (2, 0, 0))
