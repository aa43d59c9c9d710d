import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import trimesh

from rotascope.errors import InputError
from rotascope.models.readers import MODEL_SUFFIXES, fitted, read_model
from rotascope.scene.scene import ModelChoice
from tests.models.readers.checks import PLAIN, area, bounds, check_sound, colours, volume
from tests.models.readers.samples import TRIANGLE, Gltf, binary_ply, binary_stl, obj, text_ply, text_stl

CASES = Path(__file__).parent / "cases"
AREAS = json.loads((CASES / "areas.json").read_text(encoding="utf-8"))
EXPORTS = {
    "binary.stl": {},
    "text.stl": {"file_type": "stl_ascii"},
    "normals.obj": {"include_normals": True},
    "binary.ply": {},
    "text.ply": {"encoding": "ascii"},
    "scene.gltf": {},
    "scene.glb": {},
}
TEXTS = {
    "a.obj": obj(TRIANGLE, [(0, 1, 2)]),
    "a.stl": text_stl(TRIANGLE),
    "a.ply": text_ply(TRIANGLE, [(0, 1, 2)]),
    "a.gltf": Gltf().text().replace(", ", ",\n"),
}


@pytest.mark.parametrize("name", AREAS)
def test_files_that_common_readers_get_wrong(name):
    model = read_model(CASES / name)
    check_sound(model)
    assert area(model) == pytest.approx(AREAS[name])


@pytest.mark.parametrize("name", EXPORTS)
def test_what_trimesh_writes_in_many_steps(tmp_path, name):
    torus = trimesh.creation.torus(3, 1, major_sections=200, minor_sections=90).apply_translation((5, -2, 1))
    path = tmp_path / "Modèles à moi" / name
    path.parent.mkdir()
    torus.export(path, **EXPORTS[name])
    reports = []
    model = read_model(path, reports.append)
    check_sound(model)
    assert (len(model.mesh.positions), len(model.mesh.triangles)) == (len(torus.vertices), len(torus.faces))
    assert (area(model), volume(model)) == pytest.approx((torus.area, torus.volume), rel=1e-5)
    assert bounds(model) == pytest.approx(torus.bounds, abs=1e-5)
    assert colours(model) == {PLAIN}
    assert (reports[0], reports[-1]) == (0, 1)
    assert reports == sorted(reports)
    assert len(set(reports)) > 10


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n", " \t\n\n"])
def test_encodings_and_line_ends(load, name, encoding, line_end):
    assert area(load(name, TEXTS[name].replace("\n", line_end).encode(encoding))) == pytest.approx(0.5)


@pytest.mark.parametrize(("scale", "offset"), [(1e200, 0), (1e-200, 0), (1e-3, 1e9), (1, -6.4e12)])
def test_huge_tiny_and_distant_coordinates_lose_nothing(load, scale, offset):
    outline = np.array([(2, 0, 0), (2, 1, 0), (1, 1, 0), (1, 2, 0), (0, 2, 0), (0, 0, 0)])
    model = load("a.obj", obj(outline * scale + offset, [range(6)]))
    assert model.radius / scale == pytest.approx(2**0.5, rel=1e-3)
    assert (model.centre - offset) / scale == pytest.approx((1, 1, 0), abs=1e-3)
    assert area(model._replace(radius=2**0.5)) == pytest.approx(3, rel=1e-3)
    kept = fitted(model, ModelChoice(keep_origin=True))
    assert np.linalg.norm(kept.positions, axis=1).max() == pytest.approx(1)


def test_what_cannot_be_seen_does_not_affect_the_fit(load):
    model = load("a.obj", obj([*TRIANGLE, (1e9, 0, 0), (0, 0, 1e9)], [(0, 1, 2), (3, 3, 3), (0, 1, 3)]))
    assert (*model.centre, model.radius) == pytest.approx((0.5, 0.5, 0, 0.5**0.5))


@pytest.mark.parametrize(
    ("up", "forward", "extents"),
    [("+Y", "+Z", (1, 2, 3)), ("+Z", "-Y", (1, 3, -2)), ("+Z", "+X", (2, 3, 1)), ("-Y", "+Z", (-1, -2, 3))],
)
def test_up_and_forward_become_y_and_z(load, up, forward, extents):
    box = trimesh.creation.box(bounds=[(0, 0, 0), (1, 2, 3)])
    model = load("a.stl", box.export(file_type="stl"))
    far_corner = np.array(extents) / 14**0.5
    centred, kept = (fitted(model, ModelChoice("a.stl", up, forward, keep)) for keep in (False, True))
    assert centred.positions.max(axis=0) == pytest.approx(np.abs(far_corner))
    assert centred.positions.min(axis=0) == pytest.approx(-np.abs(far_corner))
    assert kept.positions.min(axis=0) == pytest.approx(np.minimum(far_corner, 0), abs=1e-6)
    assert kept.positions.max(axis=0) == pytest.approx(np.maximum(far_corner, 0), abs=1e-6)
    check_sound(model._replace(mesh=kept))


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("kind", [ValueError, KeyError, OSError])
def test_an_exception_from_progress_passes_through_at_every_step(save, name, kind):
    path, reports = save(name, TEXTS[name]), []
    read_model(path, reports.append)
    for threshold in set(reports):

        def cancel(done, threshold=threshold):
            if done >= threshold:
                raise kind("cancelled")

        with pytest.raises(kind, match=r"^'?cancelled"):
            read_model(path, cancel)


@pytest.mark.parametrize("suffix", MODEL_SUFFIXES)
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (gzip.compress(b"v 0 0 0", mtime=0), "compressed"),
        (b"version https://git-lfs", "Git LFS"),
        (b"\n<!DOCTYPE html><p>Sign in", "web page"),
    ],
)
def test_files_that_are_not_models(refusal, suffix, content, cause):
    assert cause in refusal(f"a{suffix}", content)


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_coordinates_that_are_not_finite(refusal, bad):
    points, faces = [(0, 0, 0), (1, bad, 0), (0, 1, 0)], [(0, 1, 2)]
    files = [("a.obj", obj(points, faces)), ("a.stl", text_stl(points)), ("a.stl", binary_stl(points))]
    files += [("a.ply", text_ply(points, faces)), ("a.ply", binary_ply(points, faces)), ("a.glb", Gltf(points).glb())]
    for name, content in files:
        assert "not finite" in refusal(name, content)


def test_other_refusals(refusal):
    assert ".gltf" in refusal("a.fbx", "Kaydara")
    assert "no area" in refusal("a.stl", binary_stl([(0, 0, 0), (1, 1, 1), (2, 2, 2)]))
    assert "beyond" in refusal("a.obj", obj(np.array(TRIANGLE) * 1e308, [(0, 1, 2)]))


def test_paths_that_are_not_files(tmp_path):
    (tmp_path / "folder.obj").mkdir()
    with pytest.raises(InputError, match="a folder"):
        read_model(tmp_path / "folder.obj")
    with pytest.raises(InputError, match=r"gone\.obj.*Check the path"):
        read_model(tmp_path / "gone.obj")


def test_a_file_over_the_size_limit(save):
    path = save("a.stl", b"")
    os.truncate(path, 512 * 2**20 + 1)
    with pytest.raises(InputError, match="limit of 512 MB"):
        read_model(path)
    path.unlink()


def test_libraries_are_imported_only_when_needed(save):
    script = """
import pathlib, sys
from rotascope.models.readers import read_model
for path in sys.argv[1:]:
    read_model(pathlib.Path(path))
    print(sorted({"PIL", "collada", "trimesh"} & set(sys.modules)))
"""
    paths = [*(save(*item) for item in TEXTS.items()), CASES / "concave-face.obj"]
    output = subprocess.check_output([sys.executable, "-c", script, *paths], text=True)
    assert output.splitlines() == ["[]"] * len(paths)
