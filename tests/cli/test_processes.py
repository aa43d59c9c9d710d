"""What only a fresh process shows: imports, standard input, and machines that lack something."""

import json
import subprocess
import sys

import pytest
import trimesh
from PIL import Image

from tests.cli.commands import rotascope
from tests.conftest import require

pytestmark = pytest.mark.processes
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="relies on Mesa's settings and on X11")


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import rotascope", "OpenGL glfw PIL scipy imgui slimgui"),
        ("from rotascope.cli.main import main; main(['convert', '--json'])", "OpenGL glfw imgui slimgui"),
        ("import rotascope.cli.render, rotascope.cli.window", "OpenGL glfw mapbox_earcut ziafont imageio_ffmpeg"),
    ],
)
def test_nothing_heavy_is_imported_before_it_is_needed(code, unwanted):
    output = subprocess.check_output([sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"], text=True)
    assert not set(output.splitlines()[-1].split()) & set(unwanted.split())


def test_standard_input_and_a_console_that_is_not_utf8():
    result = rotascope("convert", "-", "--json", given="[[0, −1, 0], [1, 0, 0], [0, 0, 1]]", PYTHONIOENCODING="ascii")
    assert json.loads(result.stdout)["left"] == [0, 1, 0]
    assert "3×3" in result.stderr


def test_render_needs_no_display_and_redraws_its_own_figure(tmp_path):
    trimesh.creation.icosphere().export(model := tmp_path / "bäll one.ply")
    old, same, large = (tmp_path / f"{name}.png" for name in ("old", "same", "large"))
    assert (
        rotascope(
            "render", "-o", old, "--view", "pivot", "--yaw", "40", "--size", "320x200", "--model", model
        ).returncode
        == 0
    )
    rotascope("render", old, "-o", same)
    rotascope("render", old, "-o", large, "--size", "640x400", "--transparent")
    assert same.read_bytes() == old.read_bytes()
    assert str(tmp_path).encode() not in old.read_bytes()
    with Image.open(large) as image:
        assert (image.size, image.mode) == ((640, 400), "RGBA")


def test_an_animation_shows_progress(tmp_path):
    result = rotascope("render", "-o", tmp_path / "a.gif", "--size", "80x50", "--seconds", "1", "--fps", "8")
    assert (result.returncode, result.stdout) == (0, "")
    assert "50%" in result.stderr


def test_a_large_model_is_a_bitmap_in_svg_and_the_note_says_so(tmp_path):
    trimesh.creation.icosphere(subdivisions=6).export(model := tmp_path / "fine.stl")
    result = rotascope("render", "-o", tmp_path / "a.svg", "--size", "160x100", "--model", model)
    assert "as a bitmap" in result.stderr
    assert "<image" in (tmp_path / "a.svg").read_text("utf-8")


def assert_fault(result, *words):
    assert (result.returncode, result.stderr.count("\n")) == (1, 1), result.stderr
    assert [word for word in words if word not in result.stderr] == []


@linux_only
def test_no_display_points_to_render():
    assert_fault(rotascope(), "no display", "rotascope render")
    assert_fault(rotascope(DISPLAY="nonsense"), "Can't open the display", "rotascope render")


@linux_only
def test_an_old_opengl_is_named(display, tmp_path):
    require("Xvfb")
    assert_fault(rotascope(display=True, MESA_GL_VERSION_OVERRIDE="2.1"), "needs OpenGL 3.3", "OpenGL 2.1", "driver")
    assert_fault(rotascope("render", "-o", tmp_path / "a.png", MESA_GL_VERSION_OVERRIDE="2.1"), "needs OpenGL 3.3")


@linux_only
def test_a_write_that_fails_part_way_leaves_the_old_file(tmp_path):
    (path := tmp_path / "a.svg").write_text("old", "utf-8")
    limited = (
        "import resource, sys; from rotascope.cli.main import main;"
        " resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))"
    )
    command = [
        sys.executable,
        "-B",
        "-c",
        f"{limited}; sys.exit(main())",
        "render",
        "-o",
        path,
        "--hide",
        "rings,model",
    ]
    assert_fault(subprocess.run(command, capture_output=True, text=True), "Can't write", "too large")
    assert [file.read_text("utf-8") for file in tmp_path.iterdir()] == ["old"]
