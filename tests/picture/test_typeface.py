import subprocess
import sys
import unicodedata

import numpy as np
import pytest
from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTCollection, TTFont
from hypothesis import given
from hypothesis import strategies as st

from rotascope.export.plan import glyph_notes, plan_export
from rotascope.picture import outlines, system_fonts, typeface
from rotascope.picture.faces import Coverage
from rotascope.picture.picture import Picture, Text
from rotascope.scene.scene import Scene
from tests.export.viewers import KINDS, blurred_difference, viewed
from tests.fonts import bar_font, only_fonts_in, require_cjk_font


@pytest.fixture
def fonts(tmp_path):
    with only_fonts_in(tmp_path) as folder:
        yield folder


def save_collection(path, *members):
    collection = TTCollection()
    collection.fonts = members
    collection.save(path)


def inked_ems(character):
    """The width of the glyph as FreeType draws it, and that of its outline."""
    pen = BoundsPen(None)
    outlines.trace(character, pen)
    return typeface.font(1000, character).getmask(character).getbbox()[2] / 1000, pen.bounds[2] / typeface.UNITS


@pytest.mark.parametrize("name", ["a.ttf", "a.otf", "deep/down/A.TTC", "a.otc"])
def test_each_kind_of_font_file_lends_its_glyphs(fonts, name):
    path, font = fonts / name, bar_font("Aθ旋𠮷", cff=".o" in name)
    path.parent.mkdir(parents=True, exist_ok=True)
    if name[-1] == "f":
        font.save(path)
    else:
        save_collection(path, bar_font("旋", family="Bars Bold", width=300), font)
    assert typeface.missing("Aθ旋𠮷转 转") == ["转"]
    assert typeface.face_of("A") == typeface.face_of("θ") == typeface.own_face()
    assert typeface.width("旋𠮷") == 2
    assert [*inked_ems("旋"), *inked_ems("𠮷")] == pytest.approx([0.8] * 4, abs=0.002)


@pytest.mark.parametrize("cff", [False, True])
def test_a_bold_outline_grows_evenly_whichever_way_it_runs(fonts, cff):
    bar_font("旋", cff=cff).save(fonts / "a.otf")
    pen, bold = BoundsPen(None), typeface.BOLD
    outlines.trace_bold("旋", pen)
    assert np.divide(pen.bounds, typeface.UNITS) == pytest.approx([-bold, -bold, 0.8 + bold, 0.7 + bold])


@pytest.mark.parametrize("cff", [False, True])
def test_a_variable_font_is_drawn_at_its_regular_weight(fonts, cff):
    design = DesignSpaceDocument()
    design.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=900)
    for weight in (100, 900):
        design.addSourceDescriptor(font=bar_font("旋", cff=cff, width=weight), location={"Weight": weight})
    varLib.build(design)[0].save(fonts / "a.otf")
    assert inked_ems("旋") == pytest.approx([0.4, 0.4], abs=0.002)


def test_damaged_and_placeholder_fonts_are_passed_over(fonts):
    bar_font("旋").save(fonts / "zzzzzzzzzzzzzzzz.ttf")
    whole = (fonts / "zzzzzzzzzzzzzzzz.ttf").read_bytes()
    for size in range(0, 400, 23):
        (fonts / f"{size}.ttf").write_bytes(whole[:size])
    (fonts / "headless.ttf").write_bytes(whole.replace(b"head", b"xxxx"))
    (fonts / "endless.ttc").write_bytes(b"ttcf" + b"\xff" * 40)
    bar_font("旋转").save(fonts / "LastResort.otf")
    assert typeface.face_of("旋").path.name == "zzzzzzzzzzzzzzzz.ttf"
    assert typeface.missing("转") == ["转"]


@pytest.mark.parametrize(
    ("language", "region", "file"),
    [
        ("en_GB.UTF-8", "SC", "msyh"),
        ("ja_JP.UTF-8", "JP", "YuGothR"),
        ("zh_TW", "TC", "msjh"),
        ("ko_KR", "KR", "malgun"),
    ],
)
def test_the_locale_chooses_among_the_regional_forms(fonts, monkeypatch, language, region, file):
    monkeypatch.setenv("LC_ALL", language)
    regions = ["JP", "KR", "SC", "TC"]
    save_collection(fonts / "NotoSansCJK-Regular.ttc", *(bar_font("旋", family=f"Bars {each}") for each in regions))
    for name in ("a", "malgun", "msjh", "msyh", "msyhbd", "YuGothR"):
        bar_font("转").save(fonts / f"{name}.ttf")
    assert typeface.face_of("旋").number == regions.index(region)
    assert typeface.face_of("转").path.stem == file


@pytest.mark.parametrize(
    ("platform", "expected"),
    [
        ("win32", ["D:/Win/Fonts", "D:/Local/Microsoft/Windows/Fonts"]),
        ("darwin", ["/System/Library/Fonts", "/Library/Fonts"]),
        ("linux", ["/usr/share/fonts", "/data/fonts"]),
    ],
)
def test_each_system_is_searched_where_it_keeps_fonts(monkeypatch, platform, expected):
    for name, value in {
        "WINDIR": "D:/Win",
        "LOCALAPPDATA": "D:/Local",
        "XDG_DATA_HOME": "/data",
        "XDG_DATA_DIRS": "",
    }.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(sys, "platform", platform)
    assert set(expected) <= {folder.as_posix() for folder in system_fonts.font_folders()}


@pytest.mark.parametrize("character", "A旋")
def test_coverage_agrees_with_fonttools(character):
    require_cjk_font()
    face = typeface.face_of(character)
    coverage = Coverage(face)
    with TTFont(face.path, fontNumber=face.number) as font:
        assert {code for code in range(0x32000) if chr(code) in coverage} - {0xFFFF} == set(font.getBestCmap())


@pytest.mark.parametrize("kind", KINDS)
def test_chinese_japanese_and_korean_look_the_same_in_every_figure(renderer, kind):
    from rotascope.gl.image import draw_image

    require_cjk_font()
    scene = Scene(figure_size=(640, 160))

    def lettered(text):
        marks = [Text(10, 60, text, 48, (0.2, 0.2, 0.2, 1)), Text(10, 140, text, 48, (0.2, 0.2, 1, 1), bold=True)]
        return Picture(640, 160, (1, 1, 1, 1), marks=marks)

    title, boxes = lettered("旋转 かいてん 회전 θé"), lettered("\U0010fffd" * 9)
    drawn = draw_image(renderer, title, scene.figure_size)
    assert blurred_difference(viewed(kind, title, scene), drawn) < 56
    assert blurred_difference(draw_image(renderer, boxes, scene.figure_size), drawn) > 100
    first, second = np.hsplit(np.asarray(drawn)[:70, 10:106], 2)
    assert (first != second).mean() > 0.2


def test_a_title_that_no_font_can_show_gets_a_note(fonts):
    bar_font("旋").save(fonts / "a.ttf")
    assert glyph_notes(Scene(title="Drehung θ, поворот, 旋")) == ()
    (note,) = glyph_notes(scene := Scene(title="旋转 θ"))
    assert "for 转 (U+8F6C), so" in note
    assert all(plan_export(scene, fonts / f"a.{kind}").notes == (note,) for kind in ("png", "svg", "pdf", "gif"))
    assert "(U+56DB) or 2 more," in glyph_notes(Scene(title="一二三四五六"))[0]


def test_a_title_in_a_script_that_needs_shaping_gets_a_note():
    (note,) = glyph_notes(Scene(title="סיבוב دوران"))
    assert "its Arabic and Hebrew won't read properly" in note


def test_decomposed_text_is_drawn_as_composed():
    text = "회전 é"
    apart = unicodedata.normalize("NFD", text)
    assert typeface.glyph_places(apart, "centre", False) == typeface.glyph_places(text, "centre", False)


@pytest.mark.parametrize(
    ("text", "ems", "expected"),
    [
        ("one two three", 4.5, "one two|three"),
        ("一二三四五六七", 3, "一二三|四五六|七"),
        ("一二三。四五「六七」", 3, "一二|三。四|五「六|七」"),
        ("一二yaw三", 3.2, "一二|yaw三"),
        ("회전 순서가", 4, "회전|순서가"),
        ("a 0000000000 b", 3, "a|0000|0000|00 b"),
        ("ends at (0, −1, 0.5), so", 9, "ends at|(0, −1, 0.5), so"),
        ("the eye is at z = 4.", 8, "the eye is at|z = 4."),
        ("(10, 20, 30)", 4.2, "(10, 20,|30)"),
        ("one\ntwo two", 4.5, "one|two two"),
    ],
)
def test_where_lines_break(fonts, text, ems, expected):
    bar_font("一二三四五六七。「」회전순서가").save(fonts / "a.ttf")
    assert typeface.wrapped(text, ems) == expected.replace("|", "\n")


@given(st.text("aW θ旋。「회\n", max_size=40), st.floats(0, 12))
def test_wrapping_loses_nothing_and_overruns_no_line(text, ems):
    lines = typeface.wrapped(text, ems).split("\n")
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(len(line) <= 1 or typeface.width(line) <= ems + 1e-9 for line in lines)


def test_usual_text_loads_no_more_than_it_needs():
    code = (
        "import sys; from rotascope.picture import typeface; print('PIL' in sys.modules);"
        "typeface.wrapped('Café θ ⊥ Rᵀ', 3); print({'fontTools', 'rotascope.picture.system_fonts'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\nset()\n"
