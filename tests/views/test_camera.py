"""The Camera view, against PyGLM, Mesa's own matrices and what OpenGL draws."""

import itertools
import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm

from rotascope.core.conventions import CONVENTIONS
from rotascope.export.clipping import Lens as VectorLens
from rotascope.models.standing import mesh_of
from rotascope.picture import shapes
from rotascope.picture.picture import Line, Picture, Rect, Stage, Text
from rotascope.picture.theme import THEMES, WHITE
from rotascope.scene import viewer_edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.edits import opening_scene
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Camera, Scene
from rotascope.scene.viewer import LENSES, Lens, Viewer
from rotascope.teaching.lessons import open_lesson
from rotascope.teaching.worksheet.questions import choose_questions
from rotascope.views import figure_of, picture_of, view_of, with_view_and_example
from rotascope.views.camera import numbers
from rotascope.views.camera.sight import sight_of
from rotascope.views.parts.sheet import Canvas
from tests.conftest import require
from tests.gl.test_against_opengl import compatibility_context
from tests.scenes import picture
from tests.sweeps import sample
from tests.views.test_layout import SHAPES, faults

THREE_LENSES = [
    Lens("perspective", (40, 1.5, 2, 7)),
    Lens("frustum", (-0.8, 1.3, -0.5, 0.9, 2, 7)),
    Lens("ortho", (-1.5, 2.4, -1.1, 1.5, -1, 7)),
]
each_lens = pytest.mark.parametrize("lens", THREE_LENSES, ids=lambda lens: lens.kind)


def studied(lens=THREE_LENSES[0], **changes):
    viewer = Viewer((2, 1.5, 3), (0.1, 0, -0.2), (0.2, 1, 0), lens)
    scene = Scene(Rotation().with_euler((20, 35, 50)), translation=(0.2, 0.1, 0), view="camera", viewer=viewer)
    return replace(scene, **changes)


def glm_view(viewer):
    return np.array(glm.lookAt(*(glm.dvec3(*at) for at in (viewer.eye, viewer.target, viewer.up))))


def glm_lens(lens):
    values = (math.radians(lens.values[0]), *lens.values[1:]) if lens.kind == "perspective" else lens.values
    return np.array(getattr(glm, lens.kind)(*values), float)


def texts(drawn):
    return [mark.text for mark in drawn.marks if isinstance(mark, Text)]


def words(drawn):
    return " ".join(" ".join(texts(drawn)).split())


@pytest.mark.parametrize("lens", THREE_LENSES[1:], ids=lambda lens: lens.kind)
def test_the_lens_is_mesas(gl_context, lens):
    require("Xvfb")
    from OpenGL import GL

    with compatibility_context():
        GL.glMatrixMode(GL.GL_PROJECTION)
        GL.glLoadIdentity()
        (GL.glFrustum if lens.kind == "frustum" else GL.glOrtho)(*lens.values)
        assert_allclose(GL.glGetFloatv(GL.GL_PROJECTION_MATRIX).T, lens.matrix, atol=1e-6)


@each_lens
def test_the_point_in_each_space_is_glms(lens):
    scene = studied(lens, point=(0.3, -0.2, 0.6))
    point = numbers.followed(scene, scene.model_matrix, scene.viewer)
    modelview = glm_view(scene.viewer) @ scene.model_matrix
    matrices = (glm.dmat4(*matrix.T.ravel()) for matrix in (modelview, glm_lens(lens)))
    x, y, depth = glm.project(glm.dvec3(scene.point), *matrices, glm.dvec4(0, 0, 900, 600))
    assert_allclose(point.eye, modelview[:3] @ (*scene.point, 1), atol=1e-14)
    assert_allclose(point.pixel, (x, y), atol=1e-3)
    assert point.ndc[2] == pytest.approx(2 * depth - 1, abs=1e-6)


@sample(every=4)
@each_lens
@pytest.mark.parametrize("convention", ["opengl", "ros", "unreal"])
def test_opengl_draws_the_point_at_the_pixel_that_the_card_gives(renderer, lens, convention):
    """The model is a tiny ball round the point, so its pixels come from the model's matrices and not from the mark."""
    from rotascope.gl.image import draw_image

    scene, ball = studied(lens, point=(0.7, -0.4, 0.6), convention=convention), shapes.ball()
    speck = replace(ball, positions=ball.positions * np.float32(0.02) + np.float32(scene.point))
    card = texts(figure_of(scene, speck))
    pixel = [float(text) for text in card[card.index("pixel") + 1].split()]
    bare = figure_of(replace(scene, hidden=frozenset({"point", "grid", "labels"})), speck)
    rect = bare.find("seen")[0][0].rect
    # About 600 pixels for the screen, at a scale that gives the whole page a whole number of pixels each way.
    scale = round(125 * 600 / rect.height) / 125
    size = round(bare.width * scale), round(bare.height * scale)
    left, top, right, bottom = (round(side * scale) for side in (rect.x, rect.y, rect.right, rect.bottom))
    image = np.asarray(draw_image(renderer, bare, size))[top + 5 : bottom - 5, left + 5 : right - 5]
    row, column = np.argwhere(image.min(axis=2) > 90).mean(axis=0) + 5.5 + (top, left)
    drawn_at = np.array((column / scale - rect.x, rect.bottom - row / scale)) * 600 / rect.height
    assert_allclose(drawn_at, pixel, atol=1)


@each_lens
def test_the_point_is_marked_in_both_pictures(lens):
    scene = studied(lens, point=(0.7, -0.4, 0.6))
    drawn = picture(scene)
    for name in ("P", "P seen"):
        assert_allclose(drawn.find(name)[0][1].transform[:, 3], scene.model_matrix @ (*scene.point, 1))
    behind = picture(scene, point=(30, 30, 30))
    assert "clipped" in texts(behind)
    assert behind.find("P seen") == []


def test_the_near_plane_really_cuts_the_model(renderer):
    from rotascope.gl.image import draw_image

    def lit_pixels(near):
        lens = Lens("perspective", (40, 1.5, near, 7))
        drawn = picture(studied(lens, hidden=frozenset({"point", "grid", "labels"})))
        x, y, width, height = map(round, drawn.find("seen")[0][0].rect)
        image = np.asarray(draw_image(renderer, drawn, (1000, 625)))
        return (image[y + 4 : y + height - 4, x + 4 : x + width - 4].max(axis=2) > 40).sum()

    assert lit_pixels(1) == lit_pixels(2) > 1.3 * lit_pixels(3.9) > lit_pixels(5) == 0


@pytest.mark.parametrize("end", [(0.4, -0.5, 3), (0.4, -0.5, 0), (0.4, -0.5, -0.5), (3, -0.5, -30)])
def test_a_line_stops_at_the_near_and_far_planes(renderer, end):
    from rotascope.gl.image import draw_image

    start, lens = np.array((-0.6, -0.5, -4)), glm_lens(Lens("perspective", (90, 1, 1, 8)))
    stage = Stage(Rect(0, 0, 200, 200), np.eye(4), lens, (200, 200))
    stage.lines.append(Line(np.array([[start, end]]), (0, 0, 0, 1), 2))
    cut = start + (np.clip(end[2], -8, -1) - start[2]) / (end[2] - start[2]) * (end - start)
    expected = np.array([100 + 100 * point[:2] * (1, -1) / -point[2] for point in (start, cut)])
    ink = np.argwhere(
        np.asarray(draw_image(renderer, Picture(200, 200, WHITE, stages=[stage]), (200, 200)))[..., 0] < 128
    )
    for pick in (np.min, np.max):
        assert_allclose(pick(ink, axis=0)[::-1] + 0.5, pick(expected, axis=0), atol=1.5)
    assert_allclose(
        VectorLens(stage).segments(stage.lines[0].segments, np.ones((1, 2)))[0][0, :, :2], expected, atol=1e-4
    )


@pytest.mark.parametrize(
    ("place", "reason"),
    [
        ((0, 0, 3), "is behind the camera"),
        ((0, 0, -1.5), "is before the near plane"),
        ((0, 0, -12), "is past the far plane"),
        ((9, 0, -1.5), "is before the near plane, and off to the right"),
        ((-8, 0, -6), "is off to the left"),
        ((8, 0, -6), "is off to the right"),
        ((0, 6, -6), "is above"),
        ((0, -6, -6), "is below"),
        ((0, 0, -3), "The near plane cuts"),
        ((0, 0, -10), "The far plane cuts"),
    ],
)
def test_one_sentence_says_why_the_model_is_not_all_seen(place, reason):
    viewer = Viewer((0, 0, 0), (0, 0, -1), (0, 1, 0), Lens("perspective", (40, 1.5, 3, 10)))
    said = words(picture(Scene(translation=place, view="camera", viewer=viewer)))
    assert reason in said
    assert ("Why is my screen black?" in said) == ("cuts" not in reason)


def test_the_screen_is_called_black_just_when_opengl_draws_nothing(renderer):
    from rotascope.gl.image import draw_image

    chance, verdicts = Random(4), []
    for model, lens in itertools.islice(itertools.cycle(itertools.product(("cube", "aircraft"), THREE_LENSES)), 48):
        place = tuple(chance.uniform(-2.5, 2.5) for _ in range(3))
        scene = studied(lens, translation=place, hidden=frozenset({"point", "grid", "labels"}))
        scene = replace(scene, model=scene.model._replace(source=model))
        stage = picture(scene).find("seen")[0][0]
        image = np.asarray(draw_image(renderer, Picture(1000, 625, (0, 0, 0, 1), stages=[stage]), (400, 250)))
        verdicts.append(sight_of(mesh_of(scene), scene.viewer.view @ scene.model_matrix, lens).is_seen)
        assert verdicts[-1] == image.any(), place
    assert 8 < sum(verdicts) < 40


def test_a_face_that_fills_the_picture_is_seen_though_none_of_its_corners_is():
    scene = Scene(model=Scene().model._replace(source="cube"))
    view = Viewer((0.2, 0.2, 3), (0.2, 0.2, 0)).view
    assert sight_of(mesh_of(scene), view, Lens("perspective", (0.1, 1, 1, 9))).is_seen


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_timeline_brings_the_camera_to_the_origin_and_back(convention):
    scene = studied(convention=convention)
    view = glm_view(scene.viewer)
    for time, moved in ((0, np.eye(4)), (0.5, np.eye(4)), (0.75, view), (1, np.eye(4))):
        drawn = picture(scene, time=time)
        assert_allclose(drawn.find("camera")[0][1].transform, moved @ np.linalg.inv(view), atol=1e-12)
        assert_allclose(drawn.find("model")[0][1].transform, moved @ scene.model_matrix, atol=1e-12)
        stage, seen = drawn.find("seen")[0]
        assert_allclose(stage.view @ seen.transform, view @ scene.model_matrix, atol=1e-12)


@pytest.mark.parametrize("lens", [*THREE_LENSES, Lens("perspective", (45, 1.5, 0.1, 1000))])
def test_the_frustum_becomes_the_cube_and_the_model_goes_with_it(lens):
    scene = studied(lens, time=0.875)
    stage, bent = picture(scene).find("model")[0]
    (edges,) = (line.segments for line in stage.lines if line.name == "frustum")
    assert_allclose(np.abs(edges), 1, atol=1e-9)
    matrix = glm_lens(lens) @ glm_view(scene.viewer) @ scene.model_matrix
    clip = mesh_of(scene).positions @ matrix[:, :3].T + matrix[:, 3]
    # NDC's z is drawn pointing away from the eye.
    assert_allclose(bent.mesh.positions * (1, 1, -1), clip[:, :3] / clip[:, 3:], atol=1e-5)


def test_orbiting_leaves_the_cameras_picture_alone():
    first, second = (picture(studied(camera=camera)) for camera in (Camera(), Camera(-70, 50, 2, (0.3, 0.1))))
    (one, _), (other, _) = first.find("seen")[0], second.find("seen")[0]
    assert np.array_equal(one.projection @ one.view, other.projection @ other.view)
    assert not np.allclose(first.stages[0].view, second.stages[0].view)


@pytest.mark.parametrize(("convention", "mirrored"), [("opengl", False), ("ros", False), ("unity", True)])
def test_a_left_handed_world_is_mirrored_and_the_picture_says_so(convention, mirrored):
    scene = with_view_and_example(opening_scene(convention), "camera")
    drawn = picture(scene, point=tuple(scene.tool.basis[:, 2].tolist()))
    stage, nose = drawn.find("P seen")[0]
    assert (stage.project(nose.transform[:3, 3])[0] < stage.rect.x + stage.rect.width / 2) == mirrored
    assert ("mirrored" in words(drawn)) == mirrored


@pytest.mark.parametrize("lens", [*THREE_LENSES, Lens("perspective", (45, 1.5, 0.1, 1000))])
def test_every_moment_fits_every_page(lens):
    pages = itertools.cycle(itertools.product((1, 2, 1.4), SHAPES))
    for time, (size, shape) in zip(np.linspace(0, 1, 33).tolist(), pages, strict=False):
        drawn = picture(studied(lens, time=time, text_scale=size, figure_size=shape))
        assert list(faults(drawn, THEMES["light"])) == [], (time, size, shape)


@each_lens
def test_no_slider_reaches_a_lens_that_is_refused_or_inside_out(lens):
    scene, chance = studied(lens), Random(1)
    for _ in range(300):
        index = chance.randrange(len(lens.values))
        value = chance.choice([0, -5, 180, 400, chance.uniform(-3, 8), *scene.viewer.lens.values])
        scene = viewer_edits.slid(scene, index, value)
        left, right, bottom, top, near, far = scene.viewer.lens.box
        assert (left < right, bottom < top, near < far) == (True, True, True)
    assert viewer_edits.slid(studied(lens), len(lens.values) - 1, 6.5).viewer.lens.values[-1] == 6.5


def test_a_drag_waits_where_the_camera_would_lose_its_direction():
    scene = studied(viewer=Viewer((0, 0, 4)))
    for part, place in (
        ("eye", (0, 0, 0)),
        ("eye", (0, 3, 0)),
        ("target", (0, 0, 4)),
        ("up", (0, 0, 1)),
        ("up", (0, 0, 0)),
    ):
        assert viewer_edits.dragged(scene, part, place) is scene
    assert viewer_edits.dragged(scene, "eye", (0, 3, 0.2)).viewer.eye == (0, 3, 0.2)


@pytest.mark.parametrize(("first", "second"), list(itertools.permutations(LENSES, 2)))
def test_another_kind_of_lens_keeps_the_size_of_things_at_the_target(first, second):
    before = viewer_edits.with_lens_kind(studied(viewer=Viewer((0, 0, 4))), first)
    clips = [
        glm_lens(scene.viewer.lens) @ (0.5, 0.4, -4, 1)
        for scene in (before, viewer_edits.with_lens_kind(before, second))
    ]
    assert_allclose(*(clip[:2] / clip[3] for clip in clips), rtol=3e-3)


def test_dragging_a_chains_model_adds_one_move_and_leaves_the_camera():
    scene = Scene(view="camera").edited(chain=Chain((ChainStep("scale", (1, 2, 1)), ChainStep("move", (1, 0, 0)))))
    moved = viewer_edits.with_model_at(viewer_edits.with_model_at(scene, (2, 0, 0)), (2, 1, 0))
    assert moved.chain.steps == (*scene.chain.steps, ChainStep("move", (1, 1, 0), world=True))
    assert moved.viewer == viewer_edits.viewer_of(scene)


def test_a_chains_copies_are_seen_and_its_calls_never_wipe_out_the_view():
    steps = (ChainStep("draw"), ChainStep("identity"), ChainStep("move", (40, 0, 0)))
    scene = studied().edited(chain=Chain(steps))
    drawn = picture(scene)
    assert len(drawn.find("seen copy")) == len(drawn.find("copy")) == 1
    assert "black" not in words(drawn)
    assert "glLoadIdentity" not in str(view_of(scene).model_calls(scene, 3))


def test_the_worksheets_answers_are_glms():
    questions = choose_questions(40, 7, ["camera"])
    assert len({question.gist for question in questions}) == 40
    for question in questions:
        view = glm_view(Viewer(question.gist[:3], question.gist[3:]))
        point = question.text.partition("P = (")[2].partition(")")[0].replace("−", "-").split(",")
        assert_allclose(question.answers["V"], view, atol=1e-14)
        assert_allclose(question.answers["Q"], view[:3] @ (*map(float, point), 1), atol=1e-14)
        assert ("in front of" in question.working[-1][1]) == (question.answers["Q"][2] < 0)
    assert {"s", "u"} <= set(texts(questions[0].figure(True))) - set(texts(questions[0].figure(False)))


def test_what_the_lesson_says_is_in_its_pictures():
    inverse, _, near, divide, black = open_lesson("camera").steps
    assert "−4.00" in texts(picture(inverse.scene))
    assert "−5.00" in texts(picture(inverse.goal))
    assert "The near plane cuts" in words(picture(near.goal))
    ws = [numbers.followed(scene, scene.model_matrix, scene.viewer).clip[3] for scene in (divide.scene, divide.goal)]
    assert (f"{ws[0]:.2f}" in divide.say, ws[1]) == (True, 1)
    assert "behind the camera" in words(picture(black.scene))
    assert "black" not in words(picture(black.goal))


def test_the_lesson_has_a_large_aircraft_and_a_step_that_ortho_changes():
    steps = open_lesson("camera").steps
    # The room that a window of 1280×800 leaves under the lesson's words.
    drawn = picture_of(steps[0].scene, Canvas(665, 530, mesh_of(steps[0].scene), False))
    stage, model = drawn.find("model")[0]
    on_page = stage.project(model.mesh.positions @ model.transform[:3, :3].T + model.transform[:3, 3])
    assert np.ptp(on_page[:, 0]) > 100
    assert "gluLookAt" not in words(drawn)

    def corners(scene):
        stage, cube = picture(scene).find("seen")[0]
        return stage.project(np.array(list(itertools.product((-0.58, 0.58), repeat=3))) @ cube.transform[:3, :3].T)

    assert np.abs(corners(steps[3].scene) - corners(steps[3].goal))[:, :2].max() > 15


def test_after_a_last_pop_only_what_the_chain_draws_is_seen_and_the_numbers_are_the_last_copys():
    def drawn_at(*place):
        return ChainStep("push"), ChainStep("move", place), ChainStep("draw"), ChainStep("pop")

    drawn = picture(studied().edited(chain=Chain((*drawn_at(1, 0, 0), *drawn_at(0, 1, 0)))))
    for names in (("model", "copy"), ("seen", "seen copy")):
        places = [solid.transform[:3, 3].tolist() for name in names for _, solid in drawn.find(name)]
        assert places == [[0, 1, 0], [1, 0, 0]]
    assert (drawn.shown_matrix.name, drawn.shown_matrix.matrix[:3, 3].tolist()) == ("copy 2", [0, 1, 0])
    assert "model" not in {handle.name for handle in drawn.handles}, "a last move would move no copy"
