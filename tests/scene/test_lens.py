"""A lens of any kind, against PyGLM."""

import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm

from rotascope.errors import InputError
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens, Viewer, viewer_from_text, viewer_with
from rotascope.scene.viewer_edits import with_viewer
from rotascope.storage.scene_file import scene_from_json, scene_to_json

FOVY, BOX = math.radians(50), (-1, 2, -0.5, 0.75, 2, 9)
LOOK = ((0, 0, 40), (0, 0, 0), (0, 1, 0))
WORLD = (Scene().tool, np.zeros(3))


@pytest.mark.parametrize(
    ("kind", "values", "matrix"),
    [
        ("perspective", (50, 1.6, 0.5, 30), glm.perspectiveRH_ZO(FOVY, 1.6, 0.5, 30)),
        ("frustum", BOX, glm.frustumRH_ZO(*BOX)),
        ("ortho", BOX, glm.orthoRH_ZO(*BOX)),
    ],
    ids=["perspective", "frustum", "ortho"],
)
def test_depth_from_zero_is_glms_and_the_matrix_amounts_to_its_call(kind, values, matrix):
    lens = Lens(kind, values, zero_to_one=True)
    assert_allclose(lens.matrix, np.array(matrix), atol=1e-6)
    assert_allclose(Lens.from_matrix(np.array(matrix), zero_to_one=True).optics, lens.optics, rtol=1e-4)


@pytest.mark.parametrize(
    ("matrix", "zero_to_one", "near", "far", "ahead"),
    [
        (glm.perspective(FOVY, 1.6, 0.5, 30), False, 0.5, 30, -1),
        (glm.perspectiveLH_NO(FOVY, 1.6, 0.5, 30), False, 0.5, 30, 1),
        (glm.perspectiveLH_ZO(FOVY, 1.6, 0.5, 30), True, 0.5, 30, 1),
        (glm.perspectiveRH_ZO(FOVY, 1.6, 30, 0.5), True, 30, 0.5, -1),
        (glm.infinitePerspective(FOVY, 1.6, 0.5), False, 0.5, math.inf, -1),
        (3 * glm.perspective(FOVY, 1.6, 0.5, 30), False, 0.5, 30, -1),
    ],
    ids=["usual", "left-handed", "Direct3D", "reversed", "infinite", "scaled"],
)
def test_a_perspective_matrix_gives_back_its_numbers(matrix, zero_to_one, near, far, ahead):
    optics = Lens.from_matrix(np.array(matrix), zero_to_one).optics
    assert_allclose(
        (optics.fovy, optics.aspect, optics.near, optics.far, optics.ahead), (FOVY, 1.6, near, far, ahead), rtol=1e-4
    )


def test_any_invertible_matrix_is_kept_as_it_is():
    twice = np.array(glm.perspective(FOVY, 1.25, 1, 20) * glm.perspective(FOVY, 1.25, 1, 20), float)
    lens = Lens.from_matrix(twice)
    assert np.array_equal(lens.matrix, twice)
    assert lens.optics is None
    assert Lens.from_matrix(np.eye(4)).optics[:7] == (False, -1, 1, -1, 1, 1, -1)


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        (np.diag((1, 1, 0, 1)), "no inverse"),
        (np.arange(16).reshape(4, 4), "no inverse"),
        (np.diag((1e-300, 1, 1, 1)), "no inverse"),
        (np.diag((np.inf, 1, 1, 1)), "finite"),
        (np.eye(3), "4×4"),
    ],
)
def test_a_matrix_that_is_no_lens_is_refused(matrix, cause):
    with pytest.raises(InputError, match=cause):
        Lens.from_matrix(matrix)


def test_a_stand_in_is_one_until_somebody_sets_it():
    viewer = viewer_from_text(None, LOOK, None, *WORLD)
    assert viewer.stand_ins == {"lens"}
    assert viewer_from_text(None, None, Lens(), *WORLD).stand_ins == {"camera"}
    assert viewer_with(viewer, None, Lens(), *WORLD).stand_ins == set()
    assert with_viewer(Scene(viewer=viewer), eye=(0, 0, 5)).viewer.stand_ins == {"lens"}
    assert with_viewer(Scene(viewer=viewer), lens=Lens()).viewer.stand_ins == set()


def test_only_a_lens_that_nobody_chose_follows_a_new_camera():
    far_off, close = viewer_with(None, LOOK, None, *WORLD), ((0, 0, 4), *LOOK[1:])
    assert far_off.lens.values[2:] == (30, 50)
    assert viewer_with(far_off, close, None, *WORLD).lens.values[2:] == (2, 6)
    chosen = replace(far_off, lens=Lens("perspective", (45, 1, 1, 99)))
    assert viewer_with(chosen, close, None, *WORLD).lens == chosen.lens


def test_a_matrix_its_depth_and_a_stand_in_survive_the_file():
    lens = Lens.from_matrix(np.array(glm.perspectiveLH_ZO(FOVY, 1.6, 0.5, 30)), zero_to_one=True)
    scene = Scene(viewer=Viewer(lens=lens, stand_ins={"camera"}))
    assert scene_from_json(scene_to_json(scene)) == scene
