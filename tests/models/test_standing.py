"""Users' own models, from the file to the pixels."""

import itertools
import subprocess
import sys

import numpy as np
import pytest
import trimesh

from rotascope.models.built_in import built_in_model
from rotascope.models.standing import mesh_and_notes, mesh_of
from rotascope.picture.light import brightness
from rotascope.picture.theme import THEMES
from rotascope.picture.tones import toned
from rotascope.scene.scene import BUILT_IN_MODELS, ELEMENTS, ModelChoice, Scene
from tests.export.viewers import viewed
from tests.models.readers.checks import PLAIN
from tests.models.readers.samples import binary_stl, dae, obj, png
from tests.models.readers.test_textures import CENTRES, GRIDS, QUARTERS
from tests.scenes import picture
from tests.sweeps import sample

BOX = trimesh.creation.box()


def scene_of(path, **fields):
    return Scene(model=ModelChoice(str(path)), hidden=frozenset(ELEMENTS) - {"model"}, **fields)


def face_pixels(renderer, scene, kind):
    """The pixel at the centre of each of the model's faces, and the background."""
    from rotascope.gl.image import draw_image

    drawn = picture(scene, figure_size=(400, 250))
    image = draw_image(renderer, drawn, (400, 250)) if kind == "png" else viewed(kind, drawn, scene)
    pixels = np.asarray(image.convert("RGB"), int)
    ((stage, (mesh, transform, *_)),) = drawn.find("model")
    centres = mesh.positions[mesh.triangles].mean(axis=1) @ transform[:3, :3].T + transform[:3, 3]
    x, y = (stage.project(centres)[:, :2] * image.width / drawn.width).astype(int).T
    return pixels[y, x], pixels[0, 0]


def painted_box(folder, paint):
    """`paint` is a line of a material, or "STL" for a file whose facets are all marked as white."""
    if paint == "STL":
        (folder / "box.stl").write_bytes(binary_stl(*BOX.triangles, attribute=0xFFFF))
        return folder / "box.stl"
    for level in (0, 255):
        (folder / f"{level}.png").write_bytes(png((level,) * 3))
    (folder / "box.mtl").write_text(f"newmtl paint\n{paint}")
    faces = "".join(f"f {a}/1 {b}/1 {c}/1\n" for a, b, c in BOX.faces + 1)
    (folder / "box.obj").write_text(f"mtllib box.mtl\nusemtl paint\nvt 0 0\n{obj(BOX.vertices, [])}{faces}")
    return folder / "box.obj"


@sample(every=5)
@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
@pytest.mark.parametrize("convention", ["opengl", "unity"])
@pytest.mark.parametrize("name", ["a.obj", "faces.ply", "a.gltf", "a.dae"])
def test_each_face_is_drawn_in_its_own_part_of_the_texture(renderer, tmp_path, name, convention, kind):
    QUARTERS.save(tmp_path / "a.png")
    (tmp_path / "a.mtl").write_text("newmtl paint\nmap_Kd a.png")
    (tmp_path / name).write_text(GRIDS[name])
    scene = scene_of(tmp_path / name, convention=convention)
    expected = mesh_of(scene).face_colours()
    assert set(map(tuple, expected.tolist())) == set(CENTRES)
    assert np.array_equal(face_pixels(renderer, scene, kind)[0] > 20, expected > 0)


@sample(every=5)
@pytest.mark.parametrize("kind", ["png", "svg"])
@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("paint", ["STL", "Kd 1 1 1", "Kd 0 0 0", "Kd .08 .09 .12", "map_Kd 0.png", "map_Kd 255.png"])
def test_any_model_stands_out_from_the_background(renderer, tmp_path, paint, theme, kind):
    scene = scene_of(painted_box(tmp_path, paint), theme=theme)
    assert (mesh_of(scene).skin is not None) == paint.startswith("map")
    faces, background = face_pixels(renderer, scene, kind)
    assert np.abs(faces - background).max(axis=1).min() > 25


@pytest.mark.parametrize("theme", THEMES)
def test_no_colour_meets_the_background_in_any_light(theme):
    colours = np.array(list(itertools.product(range(0, 256, 5), repeat=3)), np.uint8)
    lights = brightness(trimesh.creation.icosphere().vertex_normals)
    background = 255 * np.array(THEMES[theme].background[:3])
    for light in np.linspace(lights.min(), lights.max(), 9):
        assert np.abs(np.minimum(toned(colours) * light, 255) - background).max(axis=1).min() > 20


def test_built_in_models_and_the_plain_grey_keep_their_colours(tmp_path):
    for name in BUILT_IN_MODELS:
        assert np.array_equal(mesh_of(scene_of(name)).colours, built_in_model(name).colours)
    (tmp_path / "plain.dae").write_text(dae())
    assert (mesh_of(scene_of(tmp_path / "plain.dae")).colours == PLAIN).all()


def test_notes_come_with_the_mesh(tmp_path):
    _, (note,) = mesh_and_notes(scene_of(painted_box(tmp_path, "map_Kd gone.png")))
    assert "'gone.png' is missing" in note
    assert mesh_and_notes(Scene())[1] == ()


def test_a_built_in_model_imports_no_reader():
    script = """
import sys
import rotascope.models.suffixes
from rotascope.models.standing import mesh_of
from rotascope.scene.scene import Scene
mesh_of(Scene())
sys.exit("rotascope.models.readers" in sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
