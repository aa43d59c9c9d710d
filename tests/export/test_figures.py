from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import trimesh
from PIL import Image

from rotascope.cli.main import main
from rotascope.export.drawing import needs_bitmap
from rotascope.export.pdf import write_pdf
from rotascope.export.plan import plan_export
from rotascope.export.run import export
from rotascope.export.svg import write_svg
from rotascope.models.standing import mesh_of
from rotascope.picture.picture import Picture, Text
from rotascope.scene.scene import BUILT_IN_MODELS, VIEWS, ModelChoice
from rotascope.storage.sources import open_path, save_scene
from tests.export.viewers import KINDS, blurred_difference, difference, pdf_image, svg_image, viewed
from tests.scenes import picture, showpiece
from tests.sweeps import sample

TITLE = 'Café <b> & 100% "sure" ]]> -->'


@sample(every=9)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "scene",
    [
        *(showpiece(view, time=0.6) for view in VIEWS),
        showpiece("euler", model=ModelChoice("cube"), convention="unreal", theme="dark"),
    ],
    ids=[*VIEWS, "mirrored cube"],
)
def test_vectors_look_like_the_png_in_an_independent_renderer(draw, scene, kind):
    assert blurred_difference(viewed(kind, picture(scene), scene), draw(scene)) < 56


@pytest.mark.parametrize("name", BUILT_IN_MODELS)
def test_built_in_models_never_need_a_bitmap(name):
    assert not any(needs_bitmap(picture(showpiece(view, time=0.9, model=ModelChoice(name)))) for view in VIEWS)


def test_a_larger_figure_is_the_same_figure_across_its_tiles(draw):
    small, large = (draw(showpiece("euler", figure_size=size)) for size in ((840, 525), (4200, 2625)))
    assert large.size == (4200, 2625)
    assert (difference(small.reduce(3), large.reduce(15)) > 56).sum() < 5


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_transparent_figure_has_no_fringe(draw, theme):
    scene = showpiece("euler", theme=theme, time=0.5, figure_size=(640, 400))
    opaque, clear = draw(scene), draw(replace(scene, transparent=True))
    assert clear.getpixel((0, 399))[3] == 0
    backed = Image.alpha_composite(Image.new("RGBA", clear.size, opaque.getpixel((0, 399))), clear)
    assert difference(backed, opaque).max() <= 4


def test_edges_are_smooth(draw):
    hidden = frozenset({"grid", "labels", "arcs", "matrix", "caption", "rings", "axes"})
    alpha = np.asarray(draw(showpiece("euler", transparent=True, hidden=hidden, figure_size=(640, 400))))[..., 3]
    assert len(np.unique(alpha)) >= 12


def test_more_text_than_the_glyph_atlas_holds(renderer):
    from rotascope.gl.image import draw_image

    letters = [Text(0, 250, chr(code), 330, (0, 0, 0, 1)) for code in range(0x21, 0x7F)]
    last = Picture(300, 300, (1, 1, 1, 1), marks=letters[-1:])
    crowded = replace(last, marks=[*(letter._replace(x=1000) for letter in letters), letters[-1]])
    alone = draw_image(renderer, last, (300, 300))
    assert alone.getextrema()[0] == (0, 255)
    assert difference(draw_image(renderer, crowded, (300, 300)), alone).max() == 0


def test_figures_carry_their_scene_and_the_title_stays_text(draw, tmp_path):
    scene = showpiece("axis", title=TITLE, time=0.3, theme="dark", hidden=frozenset({"grid"}), figure_size=(320, 200))
    assert [open_path(path).scene for path in write_stills(draw(scene), picture(scene), scene, tmp_path)] == [scene] * 3
    root = ElementTree.parse(tmp_path / "figure.svg").getroot()
    assert root.find("{*}title").text == TITLE
    assert TITLE in [group.get("aria-label") for group in root]


def write_stills(image, drawn, scene, folder):
    from rotascope.export.png import write_png

    png, svg, pdf = (folder / f"figure.{kind}" for kind in ("png", "svg", "pdf"))
    write_png(image, scene, png)
    write_svg(drawn, scene, svg, None, lambda: None)
    write_pdf(drawn, scene, pdf, None, lambda: None)
    return png, svg, pdf


def test_no_figure_names_the_folders_of_its_author(tmp_path):
    # Outside the home folder and the figure's, where a saved scene does give the whole path.
    model = Path(tmp_path.anchor, "clients", "unannounced", "robot.obj")
    scene, empty = showpiece("euler", model=ModelChoice(str(model))), Picture(16, 10, (1, 1, 1, 1))
    save_scene(scene, tmp_path / "scene.json")
    assert b"unannounced" in (tmp_path / "scene.json").read_bytes()
    for path in write_stills(Image.new("RGB", (16, 10)), empty, scene, tmp_path):
        (note,) = open_path(path).notes
        assert "model, robot.obj, has moved" in note, path.suffix
        assert b"unannounced" not in path.read_bytes()


@sample(every=2)
@pytest.mark.parametrize("kind", KINDS)
def test_a_model_with_too_many_faces_is_embedded_as_a_bitmap(display, tmp_path, capsys, kind):
    trimesh.creation.icosphere(6).export(tmp_path / "ball.stl")
    scene = showpiece("euler", model=ModelChoice(str(tmp_path / "ball.stl")), figure_size=(640, 400))
    vector, png = tmp_path / f"figure.{kind}", tmp_path / "figure.png"
    save_scene(scene, tmp_path / "scene.json")
    for path in (png, vector):
        assert main(["render", str(tmp_path / "scene.json"), "-o", str(path)]) == 0
    assert f"the {kind.upper()} holds it as a bitmap" in capsys.readouterr().err
    shown = svg_image(vector.read_text(encoding="utf-8")) if kind == "svg" else pdf_image(vector.read_bytes())
    assert blurred_difference(shown, Image.open(png)) < 56


@pytest.mark.parametrize("kind", KINDS)
def test_a_cancelled_export_leaves_the_old_file(tmp_path, kind):
    def cancel(_):
        raise KeyboardInterrupt

    scene, path = showpiece("euler", model=ModelChoice("cube")), tmp_path / f"figure.{kind}"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt):
        export(plan_export(scene, path), mesh_of(scene), cancel)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]
