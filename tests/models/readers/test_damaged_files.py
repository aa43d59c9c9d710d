"""Whatever is done to a file, the result is a sound model or a message that names the file."""

import copy
import json
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rotascope.errors import InputError
from tests.models.readers.samples import SQUARE, TRIANGLE, Gltf, binary_ply, binary_stl, png, text_ply, text_stl
from tests.models.readers.test_textures import GRIDS
from tests.sweeps import sample

POINTS = [*SQUARE, (0.7, 0.5, 0), (0, 0, 1)]
FACES = [(0, 1, 2, 3, 4), (0, 1, 5), (1, 2, 3, 5)]
WORDS = [b"", b" ", b"\n", b"\0", b"-", b"0", b"9", b"/", b"#", b"\\\n", b"nan", b"1e308", b"99999999999", b"\xff\xff"]
VALUES = [None, -1, 0, 1, 2, 5, 0.5, 5121, 10**15, 10**400, float("nan"), True, "", "VEC4", "\ud800\0", [], [0], {}]


def elaborate_gltf():
    file = Gltf(POINTS)
    file.primitive |= {"indices": file.accessor([0, 1, 2, 0, 1, 5], "<u2"), "material": 0, "mode": 4}
    for name, dtype in {"COLOR_0": "u1", "JOINTS_0": "u1", "WEIGHTS_0": "<f4"}.items():
        file.primitive["attributes"][name] = file.accessor([(1, 0, 0, 0)] * 6, dtype)
    file.primitive["attributes"]["TEXCOORD_0"] = file.accessor([(0.5, 0.5)] * 6)
    moved = {"KHR_texture_transform": {"offset": [0, 1], "rotation": 1, "scale": [2, 2], "texCoord": 0}}
    texture = {"index": 0, "extensions": moved}
    indices = {"bufferView": file.view(b"\x01"), "componentType": 5121}
    file.json["accessors"][0]["sparse"] = {
        "count": 1,
        "indices": indices,
        "values": {"bufferView": 0, "byteOffset": 36},
    }
    file.json["bufferViews"][0]["byteStride"] = 12
    instancing = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}
    file.json |= {
        "nodes": [
            {"mesh": 0, "skin": 0, "children": [1]},
            {"mesh": 0, "rotation": [0, 1, 0, 0], "extensions": instancing},
        ],
        "skins": [{"joints": [0, 1], "inverseBindMatrices": file.accessor([[1, 0, 0, 0, 0] * 3 + [1]] * 2)}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 1, 0, 1], "baseColorTexture": texture}}],
        "textures": [{"source": 0, "sampler": 0}],
        "samplers": [{"wrapS": 33071, "magFilter": 9728}],
        "images": [{"bufferView": file.view(png((1, 2, 3)))}],
    }
    return file


FILES = {
    "a.obj": b"mtllib a.mtl\nv 0 0 0 1 0 0\nv 2 0 0\nv 2 2 0\nv 1 1 0\nv 0 2 0\nusemtl a\nf 1/1 2/2 3 4 5\nf -1 -2 1\n",
    "text.stl": text_stl(TRIANGLE, SQUARE).encode(),
    "binary.stl": binary_stl(TRIANGLE, POINTS[3:], header=b"COLOR=abcd"),
    "text.ply": text_ply(POINTS, FACES).encode(),
    "binary.ply": binary_ply(POINTS, FACES),
    "a.gltf": elaborate_gltf().text().encode(),
    "a.glb": elaborate_gltf().glb(),
} | {f"textured {name}": GRIDS[name].encode() for name in ("a.obj", "faces.ply", "a.dae")}


@pytest.fixture(autouse=True)
def companions(save):
    save("a.png", png((1, 2, 3)))
    save("a.mtl", "newmtl paint\nmap_Kd a.png")


def load_or_refuse(load, name, content):
    try:
        load(name, content)
    except InputError as error:
        assert name in str(error)


def places(value):
    """The path to every value within some JSON."""
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield (key,)
        yield from ((key, *rest) for rest in places(value[key]))


@pytest.mark.parametrize("name", FILES)
def test_the_undamaged_files_load(load, name):
    assert len(load(name, FILES[name]).mesh.triangles) >= 2


@sample(every=4)
@pytest.mark.parametrize("name", FILES)
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data())
def test_changed_bytes(load, name, data):
    content = bytearray(FILES[name])
    for _ in range(data.draw(st.integers(1, 3))):
        start, new = data.draw(st.integers(0, len(content))), data.draw(st.sampled_from(WORDS) | st.binary(max_size=4))
        content[start : start + data.draw(st.sampled_from([len(new), 0, 1, 9, len(content)]))] = new
    load_or_refuse(load, name, bytes(content))


DOCUMENT = json.loads(FILES["a.gltf"])


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=200)
@given(st.sampled_from(list(places(DOCUMENT))), st.sampled_from(VALUES))
def test_changed_json(load, place, value):
    parent = document = copy.deepcopy(DOCUMENT)
    for key in place[:-1]:
        parent = parent[key]
    parent[place[-1]] = value
    load_or_refuse(load, "a.gltf", json.dumps(document))


XML_VALUES = list(re.finditer(r'(?<==")[^"]*|(?<=>)[^<\n]+', GRIDS["a.dae"]))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=200)
@given(st.sampled_from(XML_VALUES), st.sampled_from(["", "0", "1", "-1", "7", "9" * 14, "nan", "#", "#p", "%00", "é"]))
def test_changed_xml(load, place, value):
    load_or_refuse(load, "a.dae", place.string[: place.start()] + value + place.string[place.end() :])
