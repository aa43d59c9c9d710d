"""The Camera view with a lens that is any matrix. NumPy's warnings are errors here."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm

from rotascope.errors import InputError
from rotascope.export.svg import svg_of
from rotascope.models.standing import mesh_of
from rotascope.picture.picture import Picture
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import LENSES, Lens, Viewer
from rotascope.scene.viewer_edits import with_lens_kind
from rotascope.views.camera.sight import scene_sight
from tests.scenes import picture
from tests.sweeps import sizes
from tests.views.test_camera import studied, words

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

USUAL = glm.perspective(0.7, 1.5, 2, 7)
MATRICES = {
    "usual": (USUAL, False),
    "Vulkan": (glm.scale(glm.vec3(1, -1, 1)) * glm.perspectiveRH_ZO(0.7, 1.5, 2, 7), True),
    "reversed": (glm.perspectiveRH_ZO(0.7, 1.5, 7, 2), True),
    "left-handed": (glm.perspectiveLH_NO(0.7, 1.5, 2, 7), False),
    "rolled": (glm.rotate(0.5, glm.vec3(0, 0, 1)) * USUAL, False),
    "with a View": (USUAL * glm.lookAt(glm.vec3(1, 0, 0), glm.vec3(0, 0, -4), glm.vec3(0, 1, 0)), False),
    "twice": (USUAL * USUAL, False),
    "identity": (glm.mat4(), False),
    "box from 0": (glm.orthoRH_ZO(-2, 2, -1, 1, 3, 6), True),
}
LENSES_OF = {name: Lens.from_matrix(np.array(matrix), from_zero) for name, (matrix, from_zero) in MATRICES.items()}
each_lens = pytest.mark.parametrize("lens", LENSES_OF.values(), ids=LENSES_OF)


def frustum_corners(drawn):
    stage, _ = drawn.find("model")[0]
    (edges,) = (line.segments for line in stage.lines if line.name == "frustum")
    return edges.reshape(-1, 3)


@each_lens
def test_the_frustum_that_is_drawn_is_the_one_that_the_matrix_takes_to_the_cube(lens):
    scene = studied(lens)
    matrix = lens.matrix @ scene.viewer.view
    clip = frustum_corners(picture(scene)) @ matrix[:, :3].T + matrix[:, 3]
    assert (clip[:, 3] > 0).all()
    for corners in (clip[:, :3] / clip[:, 3:], frustum_corners(picture(scene, time=0.875))):
        assert_allclose(np.abs(corners[:, :2]), 1, atol=1e-9)
        assert_allclose(np.sort(np.abs(corners[:, 2])), [not lens.zero_to_one] * 4 + [1] * 4, atol=1e-9)


@each_lens
def test_the_screen_is_called_black_just_when_opengl_draws_nothing(renderer, lens):
    from rotascope.gl.image import draw_image

    for place in ((0, 0, 0), (1.5, 1.1, 2.2), (4, 3, 6), (-3, -2, -4)):
        scene = studied(lens, translation=place, hidden=frozenset({"point", "grid", "labels"}))
        stage = picture(scene).find("seen")[0][0]
        image = np.asarray(draw_image(renderer, Picture(1000, 625, (0, 0, 0, 1), stages=[stage]), (320, 200)))
        assert scene_sight(scene, mesh_of(scene)).is_seen == image.any(), place


def test_depth_from_zero_clips_at_the_same_planes(renderer):
    from rotascope.gl.image import draw_image

    def image(zero_to_one):
        stage = picture(studied(Lens("perspective", (40, 1.5, 3.8, 4.3), zero_to_one))).find("seen")[0][0]
        return np.asarray(draw_image(renderer, Picture(1000, 625, (0, 0, 0, 1), stages=[stage]), (400, 250)), int)

    assert image(True).any()
    assert np.abs(image(True) - image(False)).mean() < 0.01


@pytest.mark.parametrize(
    ("lens", "said"),
    [
        (LENSES_OF["Vulkan"], "field of view 40.1°, aspect 1.5, near 2, far 7. The picture is upside down"),
        (LENSES_OF["left-handed"], "behind the camera, since this lens looks along +Z"),
        (LENSES_OF["identity"], "only what is within 1 of the eye"),
        (Lens.from_matrix(np.array(glm.infinitePerspective(0.7, 1.5, 2))), "on without end"),
    ],
    ids=["Vulkan", "left-handed", "identity", "infinite"],
)
def test_the_picture_says_what_the_lens_does(lens, said):
    assert said in words(picture(studied(lens)))


@pytest.mark.parametrize("part", ["camera", "lens"])
def test_the_picture_names_a_stand_in(part):
    said = words(picture(studied(viewer=Viewer(stand_ins={part}))))
    assert f"The text sets no {part}, so this one is a stand-in." in said
    assert "stand-in" not in words(picture(studied()))


@pytest.mark.parametrize("model", ["cube", "aircraft", "camera"])
def test_an_eye_inside_the_model_is_named(model):
    def said(lens, **fields):
        scene = Scene(view="camera", viewer=Viewer((0, 0, 0), (0, 0, -1), lens=lens), **fields)
        return words(picture(scene, model=scene.model._replace(source=model)))

    lens = Lens("perspective", (45, 1.5, 0.01, 100))
    assert "The eye is inside the model" in said(lens)
    assert "inside" not in said(lens, translation=(0, -0.7, -0.7))
    assert "black" not in said(Lens("ortho", (-2, 2, -2, 2, -2, 2)))
    assert "before the near plane, and" in said(Lens("ortho", (1, 5, 3, 9, 2, 6)))


def test_the_models_size_counts():
    scene = studied(Lens("perspective", (40, 1.5, 8, 20)))
    assert "before the near plane" in words(picture(scene))
    assert "black" not in words(picture(scene, model_size=12))


def test_arrows_that_are_not_to_scale_say_so():
    assert "units long" not in words(picture(studied()))
    far_off = Viewer((0, 0, 30), lens=Lens("perspective", (30, 1.5, 22, 38)))
    assert "are drawn 5 units long" in words(picture(studied(viewer=far_off)))


def wild_lens(chance):
    def number():
        return chance.choice(
            [0, 0, 1, -1, chance.uniform(-3, 3), chance.choice([-1, 1]) * 10 ** chance.uniform(-11, 9)]
        )

    while True:
        matrix = np.array(chance.choice([USUAL, glm.mat4(), glm.mat4(0)]), float)
        for _ in range(chance.choice([1, 2, 5, 30])):
            matrix[chance.randrange(4), chance.randrange(4)] = number()
        kind = chance.choice(["matrix"] * 6 + [*LENSES])
        values = tuple(matrix.ravel()) if kind == "matrix" else tuple(number() for _ in LENSES[kind])
        try:
            return Lens(kind, values, chance.random() < 0.3)
        except InputError:
            pass


@sizes("count", 40, 1200)
def test_no_lens_gives_a_warning_or_a_number_that_is_not_finite(renderer, count):
    from rotascope.gl.image import draw_image

    chance = Random(count)
    for index in range(count):
        scene = studied(wild_lens(chance), time=chance.choice([1, 1, 0.8, 0.875, 0.9]), point=(0.3, 0, 0.5))
        scene = replace(scene, model=scene.model._replace(source="cube"))
        drawn = picture(scene)
        for stage in drawn.stages:
            arrays = [stage.projection, *(line.segments for line in stage.lines)]
            arrays += [part for solid in stage.solids for part in (solid.transform, solid.mesh.positions)]
            assert all(np.isfinite(array).all() for array in arrays), scene.viewer.lens
        if index % 20 == 0:
            draw_image(renderer, drawn, (80, 50))
            assert "nan" not in svg_of(drawn, scene)


@each_lens
def test_a_matrix_gives_way_to_a_call_with_its_field_of_view(lens):
    fovy, _, near, far = with_lens_kind(studied(lens), "perspective").viewer.lens.values
    assert 0 < near < far
    if lens.optics and lens.optics.is_perspective:
        assert (fovy, near, far) == (round(math.degrees(0.7), 1), 2, 7)
