import io
import re
import socket

import collada
import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from tests.models.readers.checks import BLUE, GREEN, PLAIN, RED, area, bounds, colour_at, colours, corners, volume
from tests.models.readers.samples import (
    DAE_TRIANGLE,
    DAE_VERTEX,
    SQUARE,
    TRIANGLE,
    dae,
    dae_instance,
    dae_material,
    dae_source,
    dae_texture,
    png,
)

DRAWN = dae_instance()
SLANTED = [(1, 2, 3), (4, 0, 1), (0, 5, 2)]


def under(steps):
    return dae(SLANTED, nodes=f"<node>{steps}{DRAWN}</node>")


def faces(kind, body, count=1):
    return f'<{kind} count="{count}">{DAE_VERTEX}{body}</{kind}>'


def test_a_model_as_trimesh_writes_it(load):
    shape = trimesh.creation.torus(3, 1)
    model = load("a.dae", shape.export(file_type="dae"))
    assert (area(model), volume(model)) == pytest.approx((shape.area, shape.volume), rel=1e-5)


@pytest.mark.parametrize(("up", "expected"), [("Y_UP", (1, 2, 3)), (" Z_UP\n", (1, 3, -2)), ("X_UP", (-2, 1, 3))])
def test_the_files_up_becomes_y(load, up, expected):
    assert_allclose(corners(load("a.dae", dae(SLANTED, up=up)))[0, 0], expected, atol=1e-5)


@pytest.mark.filterwarnings("ignore:the matrix subclass")
def test_nested_and_shared_nodes_are_where_pycollada_puts_them(load):
    shared = f'<library_nodes><node id="arm"><rotate>0 0.6 0.8 40</rotate>{DRAWN}</node></library_nodes>'
    nodes = """<node><translate>1 2 3</translate><rotate>1 0 0 30</rotate><scale>1 2 3</scale>
        <instance_node url="#arm"/>
        <node><matrix>0 1 0 5 -1 0 0 6 0 0 1 7 0 0 0 1</matrix><instance_node url="#arm"/></node></node>"""
    text = dae(SLANTED, nodes=nodes, libraries=shared + dae_material("<color>1 0 0 1</color>"))
    placed = collada.Collada(io.BytesIO(text.encode())).scene.objects("geometry")
    expected = np.concatenate([part.vertex for geometry in placed for part in geometry.primitives()])
    ours = corners(load("a.dae", text)).reshape(-1, 3)
    assert_allclose(ours[ours[:, 0].argsort()], expected[expected[:, 0].argsort()], atol=1e-4)


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("<rotate>0 0 7 90</rotate>", (-2, 1, 3)),
        ("<rotate>0 0 0 0</rotate>", (1, 2, 3)),
        ("<rotate>0 0 0 30</rotate><skew>0 0 0 0 0 0 0</skew>", (1, 2, 3)),
        ("<lookat>10 0 0 0 0 0 0 1 0</lookat>", (13, 2, -1)),
        ("<skew>45 0 1 0 1 0 0</skew>", (3, 2, 3)),
        ("<translate>0,5 0 −1</translate>", (1.5, 2, 2)),
    ],
)
def test_steps(load, steps, expected):
    assert_allclose(corners(load("a.dae", under(steps)))[0, 0], expected, atol=1e-5)


def test_a_mirrored_node_is_not_inside_out(load):
    assert volume(load("a.dae", under("<scale>-1 1 1</scale>"))) == pytest.approx(volume(load("a.dae", under(""))))


def test_a_very_deep_chain_of_nodes(load):
    nodes = "<node><translate>1 0 0</translate>" * 3000 + DRAWN + "</node>" * 3000
    assert bounds(load("a.dae", dae(nodes=nodes)))[0, 0] == pytest.approx(3000)


def test_a_skin_is_in_its_bind_pose(load):
    skin = '<skin source="#g"><bind_shape_matrix>2 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1</bind_shape_matrix></skin>'
    libraries = f'<library_controllers><controller id="c">{skin}</controller></library_controllers>'
    text = dae(nodes='<node><instance_controller url="#c"/></node>', libraries=libraries)
    assert area(load("a.dae", text)) == pytest.approx(2)


@pytest.mark.parametrize(
    ("element", "expected"),
    [
        (faces("polylist", "<vcount>4</vcount><p>0 1 2 3</p>"), 1),
        (faces("polylist", "<vcount>5</vcount><p>0 1 2 4 3</p>"), 0.75),
        (faces("polygons", "<p>0 1 2</p><p>0 2 3</p>", 2), 1),
        (faces("polygons", "<ph><p>0 1 2 3</p><h>4 5 6</h></ph>"), 1 - 1 / 32),
        (faces("triangles", "<p>0 1 2</p><p>0 2 3</p>", 2), 1),
        (faces("tristrips", "<p>0 1 3 2</p>"), 1),
        (faces("trifans", "<p>0 1 2 3</p>"), 1),
        (faces("linestrips", "<p>0 1 2</p>") + faces("triangles", "<p/>", 0) + DAE_TRIANGLE, 0.5),
    ],
)
def test_kinds_of_face(load, element, expected):
    points = [*SQUARE, (0.5, 0.5, 0), (0.75, 0.5, 0), (0.5, 0.25, 0)]
    assert area(load("a.dae", dae(points, element))) == pytest.approx(expected)


def test_each_copy_has_its_own_material(load):
    libraries = dae_material("<color>1 0 0 1</color>") + dae_material(
        '<param ref="c"/>', "other", '<newparam sid="c"><float4>0 0 1 1</float4></newparam>'
    )
    names = ("paint", "other", "gone")
    nodes = "".join(f"<node><translate>0 0 {z}</translate>{dae_instance(name)}</node>" for z, name in enumerate(names))
    model = load("a.dae", dae(nodes=nodes, libraries=libraries))
    assert [colour_at(model, (0, 0, z)) for z in range(3)] == [RED, BLUE, PLAIN]


@pytest.mark.parametrize(("indices", "expected"), [("0 0 1 1 2 1", {GREEN, BLUE}), ("0 0 1 0 2 0", {RED})])
def test_vertex_colours_beat_the_material_unless_all_are_the_same(load, indices, expected):
    element = DAE_TRIANGLE.replace("<p>0 1 2", f'<input semantic="COLOR" source="#c" offset="1"/><p>{indices}')
    sources = dae_source("c", [(0, 1, 0, 1), (0, 0, 1, 1)])
    text = dae(faces=sources + element, libraries=dae_material("<color>1 0 0 1</color>"))
    assert colours(load("a.dae", text)) == expected


def test_an_image_within_the_file(load):
    libraries = dae_texture("").replace("<init_from></init_from>", f"<data>{png(GREEN).hex()}</data>")
    assert colours(load("a.dae", dae(libraries=libraries))) == {GREEN}


BAD_NORMALS = dae_source("n", [("-1.#IND00", "x", 0)]) + DAE_TRIANGLE.replace(
    "<p>0 1 2", '<input semantic="NORMAL" source="#n" offset="1"/><p>0 7 1 7 2 7'
)
SAVED = {
    "UTF-16": dae().encode("utf-16"),
    "Windows-1252": dae().replace("<asset>", "<asset><title>Pièce</title>").encode("cp1252"),
    "blank lines first": "\ufeff\r\n\r\n" + dae() + "\0\x1a",
    "decimal commas": dae(np.array(TRIANGLE, float)).replace(".0 ", ",0 "),
    "a comment among numbers": dae().replace("0 1 2", "0 <!-- 9 --> 1 2"),
    "a document type": dae().replace("<COLLADA", "<!DOCTYPE COLLADA>\n<COLLADA"),
    "no scene": dae().partition("<library_visual")[0] + "</COLLADA>",
    "a stride of four": dae([(*point, 9) for point in TRIANGLE]).replace('<param name="W" type="float"/>', ""),
    "damaged normals": dae(faces=BAD_NORMALS),
    "a missing light": dae(nodes=f'<node><instance_light url="#gone"/>{DRAWN}</node>'),
}


@pytest.mark.parametrize("how", SAVED)
def test_files_as_people_save_them(load, how):
    assert_allclose(corners(load("a.DAE", SAVED[how]))[0], TRIANGLE, atol=1e-6)


@pytest.mark.parametrize(
    ("params", "columns"),
    [
        ('<param type="float"/><param name="X"/><param name="Y"/><param name="Z"/>', [1, 2, 3]),
        ('<param name="A"/><param/><param name="B"/><param name=""/><param name="C"/>', [0, 2, 4]),
        ('<param type="float2"/><param name="P" type="float3"/>', [2, 3, 4]),
        ("<param/><param/><param/>", [0, 1, 2]),
    ],
)
def test_a_param_without_a_name_is_skipped_unless_none_has_one(load, params, columns):
    rows = np.full((3, 5), 7)
    rows[:, columns] = SLANTED
    text = re.sub("(<param [^>]*>)+", params, dae(rows[:, :4]).replace('stride="4"', 'stride="5"'))
    text = re.sub("<float_array.*</float_array>", f"<float_array>{' '.join(map(str, rows.flat))}</float_array>", text)
    assert_allclose(corners(load("a.dae", text))[0], SLANTED, atol=1e-5)


@pytest.mark.parametrize("kind", ["tristrips", "trifans"])
def test_strips_and_fans_have_the_triangles_that_pycollada_finds(load, kind):
    points = np.random.default_rng(1).normal(size=(9, 3)).round(3)
    element = faces(kind, "<p>0 1 2 3 4</p><p>5 6 7 8</p>", 2)
    text = dae(points, element, libraries=dae_material("<color>1 0 0 1</color>"))
    (theirs,) = collada.Collada(io.BytesIO(text.encode())).geometries[0].primitives
    ours, expected = corners(load("a.dae", text)).mean(axis=1), theirs.vertex[theirs.vertex_index].mean(axis=1)
    assert_allclose(ours[ours[:, 0].argsort()], expected[expected[:, 0].argsort()], atol=1e-5)


def doubling(last):
    nodes = "".join(f'<node id="{n}">' + f'<instance_node url="#{n + 1}"/>' * 2 + "</node>" for n in range(80))
    libraries = f'<library_nodes>{nodes}<node id="80">{last}</node></library_nodes>'
    return dae(nodes='<node><instance_node url="#0"/></node>', libraries=libraries)


def declaring(entity):
    return dae(up="&up;").replace("<COLLADA", f"<!DOCTYPE COLLADA [<!ENTITY up {entity}>]>\n<COLLADA")


REFUSED = {
    "truncated or damaged at line": dae()[:-90],
    "XML of another kind": "<robot/>",
    "entities": declaring('"Z_UP"'),
    "up axis 'W_UP'": dae(up="W_UP"),
    "cycle": dae(nodes=f'<node id="a">{DRAWN}<node><instance_node url="#a"/></node></node>'),
    "more triangles than the limit": doubling(DRAWN),
    "more nodes than the limit": doubling(""),
    "limit of 5 million": dae().replace('triangles count="1"', 'triangles count="5000001"'),
    "promises 2 faces": dae().replace('triangles count="1"', 'triangles count="2"'),
    "promises 9 numbers": dae().replace("0 1 0</float", "</float"),
    "uses vertex 3": dae().replace("0 1 2", "0 1 3"),
    "uses vertex -1": dae().replace("0 1 2", "0 1 -1"),
    "out of range": dae().replace("0 1 2", f"0 1 {2**32 + 2}"),
    "indices of a <triangles> are damaged": dae().replace("0 1 2", "0 1 2 x"),
    "don't add up": dae(faces=faces("polylist", "<vcount>4</vcount><p>0 1 2</p>")),
    "text where a number should be": dae([(0, 0, "zero"), *TRIANGLE]),
    "not finite": dae([(0, 0, np.nan), *TRIANGLE]),
    "3 numbers should be": under("<scale>2</scale>"),
    "geometry '#gone', which isn't there": dae().replace('url="#g"', 'url="#gone"'),
    "only points or lines": dae(faces=faces("lines", "<p>0 1</p>")),
    "no faces": dae(nodes=""),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(refusal, cause):
    assert cause in refusal("a.dae", REFUSED[cause])


def test_nothing_is_fetched_and_no_entity_is_read(load, save, refusal):
    assert "entities" in refusal("a.dae", declaring(f'SYSTEM "{save("up.txt", "Z_UP").as_uri()}"'))
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}"
        assert "network" in load("a.dae", dae(libraries=dae_texture(f"{url}/a.png"))).notes[0]
        assert "another file" in refusal("a.dae", dae().replace('url="#g"', f'url="{url}/b.dae#g"'))
        assert "entities" in refusal("a.dae", declaring(f'SYSTEM "{url}/up"'))
        outside = f'<!DOCTYPE COLLADA SYSTEM "{url}/a.dtd">\n<COLLADA'
        assert area(load("a.dae", dae().replace("<COLLADA", outside))) == pytest.approx(0.5)
        assert "entities" in refusal("a.dae", dae(up="&up;").replace("<COLLADA", outside))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
