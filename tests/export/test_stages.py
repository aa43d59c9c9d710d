"""Vector figures of awkward transforms and lenses, against OpenGL's drawing of the same stage."""

from dataclasses import replace

import numpy as np
import pytest
from pyglm import glm

from rotascope.export.shapes import Polylines, Surface
from rotascope.export.stage_shapes import stage_shapes
from rotascope.models.built_in import built_in_model
from rotascope.picture import shapes
from rotascope.picture.mesh import Mesh
from rotascope.picture.picture import Line, Patch, Picture, Rect, Solid, Stage
from rotascope.picture.texture import Skin, Texture
from rotascope.scene.scene import Scene
from tests.export.viewers import KINDS, blurred_difference, difference, viewed
from tests.sweeps import sample

SIDE = 300
SCENE = Scene(figure_size=(SIDE, SIDE))
RED, GREEN, BLUE, WHITE = (1, 0, 0, 1), (0, 1, 0, 1), (0, 0, 1, 1), (1, 1, 1, 1)
USUAL_LENS = glm.dmat4(glm.perspective(0.7, 1, 0.1, 100))


def stage_of(solids, lens=USUAL_LENS, eye=(2.2, 1.6, 3), **parts):
    view = glm.lookAt(glm.dvec3(eye), glm.dvec3(0), glm.dvec3(0, 1, 0))
    return Stage(Rect(0, 0, SIDE, SIDE), np.array(view), np.array(lens, float), (SIDE, SIDE), solids, **parts)


def picture_of(stage):
    return Picture(SIDE, SIDE, WHITE, stages=[stage])


def affine(linear, move=(0, 0, 0)):
    return np.block([[np.array(linear, float), np.reshape(move, (3, 1))], [0, 0, 0, 1]])


def square(transform, colour=WHITE):
    corners = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)], np.float32)
    normals, triangles = np.tile(np.float32([0, 0, 1]), (4, 1)), np.uint32([(0, 1, 2), (0, 2, 3)])
    return Solid(Mesh(corners, normals, np.full((4, 3), 255, np.uint8), triangles), transform, colour)


@pytest.fixture(params=KINDS)
def matched(request, renderer):
    """Checks that the stage looks the same as vectors as in OpenGL, and returns the vectors' image."""
    from rotascope.gl.image import draw_image

    def match(stage):
        drawn = draw_image(renderer, picture_of(stage), (SIDE, SIDE))
        vector = viewed(request.param, picture_of(stage), SCENE).convert("RGB")
        assert (np.asarray(drawn).min(axis=2) < 230).sum() > 100
        assert blurred_difference(vector, drawn) < 56
        assert difference(vector, drawn).mean() < 2
        return vector

    return match


TRANSFORMS = {
    "mirrored": np.diag([-1, 1, 1]),
    "inverted": -np.eye(3),
    "stretched": np.diag([0.2, 1.3, 0.7]),
    "sheared": [[1, 0.9, 0], [0, 0.6, 0], [0, -0.7, 1]],
    "flat": np.diag([1, 0, 1]),
    "flat and mirrored": np.diag([-1, 1, 0]),
    "a slanting shadow": [[1, 0.5, 0], [0, 0, 0], [0, 0.3, 1]],
    "a line": np.diag([0, 0, 1]),
}


@sample(every=3)
@pytest.mark.parametrize("model", ["aircraft", "cube"])
@pytest.mark.parametrize("linear", TRANSFORMS.values(), ids=TRANSFORMS)
def test_any_affine_transform(matched, linear, model):
    matched(stage_of([Solid(built_in_model(model), affine(linear))]))


def test_a_mirrored_ghost_through_a_mirroring_lens(matched):
    cube, mirror = built_in_model("cube"), affine(np.diag([-1, 1, 1]), (0.3, 0.2, 0))
    solids = [Solid(cube, affine(np.eye(3) * 0.8)), Solid(cube, mirror, (0, 0, 1, 0.3))]
    matched(stage_of(solids))
    matched(stage_of(solids, glm.ortho(2, -2, -2, 2, 1, 9)))


@pytest.mark.parametrize(
    "lens",
    [glm.perspective(0.7, 1, 3.8, 9), glm.perspective(0.7, 1, 1, 3.9), glm.ortho(-1.5, 1.5, -1.5, 1.5, 3.7, 4.3)],
    ids=["near", "far", "both"],
)
def test_the_near_and_far_planes_cut_a_model(matched, lens):
    stage = stage_of([Solid(built_in_model("aircraft"), affine(np.eye(3) * 1.3))], lens)
    uncut = replace(stage, projection=np.diag([1, 1, 0.01, 1]) @ stage.projection)
    stage.cuts = True
    assert (difference(matched(stage), matched(uncut)) > 30).sum() > 500


def test_back_faces_show_only_where_the_stage_cuts(matched):
    stage = stage_of([Solid(shapes.ball(), affine(np.eye(3) * 0.6), RED)], glm.perspective(0.7, 1, 3.6, 9))
    assert matched(stage).getpixel((SIDE // 2, SIDE // 2)) == (255, 255, 255)
    stage.cuts = True
    assert matched(stage).getpixel((SIDE // 2, SIDE // 2))[1:] == (0, 0)


@pytest.mark.parametrize("shift", [-0.5, 0.5])
def test_of_two_level_faces_the_later_one_shows(shift):
    stage = stage_of([square(np.eye(4), RED), square(affine(np.eye(3), (shift, 0, 0)), BLUE)])
    middle = np.asarray(viewed("svg", picture_of(stage), SCENE).convert("RGB"))[110:190, 125:175]
    assert (middle.argmax(axis=2) == 2).all()


def test_faces_and_patches_that_reach_behind_the_eye(matched):
    floor = square(affine([[1, 0, 0], [0, 0, 1], [0, -30, 0]], (0, -0.5, 0)), RED)
    behind = Solid(shapes.ball(), affine(np.eye(3), (0, 0, 6)), BLUE)
    edge = np.array([(-1, 0.5, -9), (-1, 0.5, 9)], float)
    ceiling = Patch(edge, edge * (-1, 1, 1), (0, 0.5, 0, 0.5))
    image = matched(stage_of([floor, behind], glm.perspective(1.2, 1, 0.001, 100), (0, 0, 3), patches=[ceiling]))
    assert image.getpixel((5, SIDE - 5))[1:] == (0, 0)


def test_lines_end_at_the_near_and_far_planes():
    through, behind = [(1, 0, 50), (1, 0, -50)], [(0, 1, 4), (1, 1, 9)]
    lines = [Line(np.array([through, behind], float), RED, 2)]
    stage = stage_of([], glm.frustum(-2, 2, -2, 2, 2, 10), (0, 0, 3), lines=lines)
    (shape,) = (shape for shape in stage_shapes(stage) if isinstance(shape, Polylines))
    # One unit to the side is half of the half-width at the near plane, and a tenth of it at the far one.
    assert shape.lines == [[[225, 150], [165, 150]]]


LENSES = {
    "usual": (4, 0.1, 100),
    "deep": (4, 1e-5, 1e7),
    "far, with a tight range": (5000, 4998, 5002),
    "far, with a wide range": (5000, 0.1, 1e5),
    "tiny": (4e-4, 1e-5, 1),
}


@pytest.mark.parametrize("orthographic", [False, True])
@pytest.mark.parametrize(("distance", "near", "far"), LENSES.values(), ids=LENSES)
def test_hiding_does_not_depend_on_the_range_of_depth(distance, near, far, orthographic):
    size = min(distance / 4, 1)
    half = 1.5 * size * (1 if orthographic else near / distance)
    lens = (glm.ortho if orthographic else glm.frustum)(-half, half, -half, half, near, far)
    # Two squares cross at a shallow angle, and a line lies on the red one.
    red, blue = (affine(np.array([[1, 0, 0], [0, 1, 0], [slope, 0, 1]]) * size) for slope in (0.01, -0.01))
    line = Line(np.array([[(-1, 0.5, -0.01), (1, 0.5, 0.01)]]) * size, GREEN, 6)
    stage = stage_of([square(red, RED), square(blue, BLUE)], lens, (0, 0, distance), lines=[line])
    pixels = np.asarray(viewed("svg", picture_of(stage), SCENE).convert("RGB"))
    strongest = pixels.argmax(axis=2)
    assert (strongest[110:240, 60:147] == 2).all()
    assert (strongest[110:240, 153:240] == 0).all()
    assert (strongest[100, 60:140] == 2).all()
    assert (strongest[100, 153:240] == 1).all()


def test_each_face_takes_its_own_colour_from_the_texture(matched):
    mesh = square(np.eye(4)).mesh
    apart = mesh.triangles.ravel()
    palette = Texture(np.uint8([[(200, 0, 0), (0, 200, 0), (0, 0, 200)]]), smooth=False)
    skin = Skin(np.float32([(0.1, 0.5)] * 3 + [(0.9, 0.5)] * 3), ((palette, 0, 2),))
    triangles = np.arange(6, dtype=np.uint32).reshape(2, 3)
    mesh = Mesh(mesh.positions[apart], mesh.normals[apart], mesh.colours[apart], triangles, skin=skin)
    stage = stage_of([Solid(mesh, np.eye(4))], eye=(0, 0, 4))
    (surface,) = (shape for shape in stage_shapes(stage) if isinstance(shape, Surface))
    assert [np.argmax(facet.colour[:3]) for facet in surface.facets] == [0, 2]
    matched(stage)


def test_a_near_plane_that_is_lost_in_rounding_still_cuts():
    lens = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, -2e-9], [0, 0, -1, 0]])
    line = Line(np.array([[(1, 0, 1e9), (1, 0, -1e9)]]), RED, 2)
    floor = square(affine([[1e9, 0, 0], [0, 0, 1], [0, -1e9, 0]], (0, -1, 0)))
    with np.errstate(all="raise", under="ignore"):
        drawn = list(stage_shapes(stage_of([floor], lens, (0, 0, 1), lines=[line])))
    (((near, far),),) = (shape.lines for shape in drawn if isinstance(shape, Polylines))
    # The line comes in from beyond the right edge, and ends at the vanishing point.
    assert near[0] > SIDE
    assert far == [SIDE / 2, SIDE / 2]
