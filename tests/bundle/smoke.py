"""Takes a built bundle through every view, lesson, export and model format, and stops at the first fault.

uv run --group bundle python -m tests.bundle.smoke dist/ARCHIVE

On Linux it needs Xvfb and xdotool, and drives the window too. There it runs a Windows bundle through Wine.
"""

import ast
import io
import os
import sys
import tempfile
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

from PIL import Image
from PyInstaller.archive.readers import CArchiveReader

from rotascope import __version__
from rotascope.exchange.code import CODE_FORMATS
from rotascope.export.plan import ANIMATIONS, STILLS
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.scene.scene import BUILT_IN_MODELS, VIEWS
from rotascope.storage.sources import open_path
from rotascope.teaching.lessons import built_in_lessons
from tests.bundle import desktop
from tests.bundle.unpacked import Unpacked
from tests.models.readers import samples
from tests.xvfb import virtual_display

SOURCE = Path(__file__).parents[2] / "app"
SMALL = ("--size", "480x300")


def each(check, cases):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(check, cases))


def check_modules(bundle):
    """Every module of ours is there, and every package that one imports, even if no check below reaches it."""
    reader = CArchiveReader(str(bundle.console))
    (archive,) = (name for name in reader.toc if name.endswith(".pyz"))
    present = {*reader.open_embedded_archive(archive).toc, *(path.name for path in bundle.inside.iterdir())}
    wanted = set()
    for path in (SOURCE / "rotascope").rglob("*.py"):
        name = ".".join(path.relative_to(SOURCE).with_suffix("").parts).removesuffix(".__init__")
        if not name.startswith(("rotascope.figures", "rotascope.__main__")):
            wanted |= {name, *imported_packages(path)}
    bindings = {"imgui", "slimgui"}
    assert bindings & present
    assert not (missing := wanted - present - bindings - sys.stdlib_module_names - {"imageio_ffmpeg"}), missing
    assert not (strays := present & {"scipy", "pytest", "matplotlib", "imageio_ffmpeg"}), strays


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.partition(".")[0]


def check_licences(bundle):
    text = (bundle.folder / "Licences.txt").read_text(encoding="utf-8")
    notices = (
        "Python Software Foundation",
        "NumPy Developers",
        "OpenBLAS",
        "Bitstream Vera",
        "Omar Cornut",
        "Geelnard",
    )
    assert not (missing := [notice for notice in notices if notice not in text]), missing


def check_commands(bundle):
    assert bundle.succeed("--version").strip() == f"Rotascope {__version__}"
    for text in ("x: 0, y: 0, z: 0.7071068, w: 0.7071068", "glRotatef(90, 0, 0, 1);", "rotate z 90"):
        assert "90.000" in bundle.succeed("convert", "--paste", text)
    each(lambda name: bundle.succeed("convert", "--yaw", "30", "--to", name), CODE_FORMATS)
    assert "inverse" in bundle.succeed("compare", "glRotatef(30, 1, 2, 3);", "glRotatef(-30, 1, 2, 3);", "--json")
    printed = "x: 0.03813 y: 0.18931 z: 0.23930 w: 0.95155"
    assert "XYZ about fixed axes" in bundle.succeed("identify", "--euler", "10", "20", "30", "--paste", printed)
    bundle.succeed("worksheet", "-o", "sheet", "--count", "12")
    assert "<svg" in (bundle.work / "sheet/answers.html").read_text(encoding="utf-8")


def rendered(bundle, name, *words):
    """Returns the figure's scene. A note that something was left out, such as a texture, is a fault."""
    printed = bundle.succeed("render", *SMALL, *words, "-o", name)
    assert printed.strip() == f"Wrote {name}", printed
    if name.endswith(".png"):
        with Image.open(bundle.work / name) as image:
            assert len(image.getcolors(1 << 24)) > 100, f"{name} is blank"
    return open_path(bundle.work / name).scene


def check_views_and_lessons(bundle, kind):
    def view(name):
        assert rendered(bundle, f"view-{name}{kind}", "--view", name).view == name

    def lesson(name):
        expected = built_in_lessons()[name].steps[0].scene.view
        assert rendered(bundle, f"lesson-{name}{kind}", "--lesson", name).view == expected

    each(view, VIEWS)
    each(lesson, built_in_lessons())


def check_exports(bundle, kinds):
    def export(kind):
        name = f"figure é{kind}"
        if kind in STILLS:
            rendered(bundle, name, "--title", "θ é")
            bundle.succeed("convert", name)
        elif kind == ".mp4":
            status, printed = bundle.run("render", "-o", name)
            assert (status, "Choose GIF" in printed, "pip" in printed) == (1, True, False), printed
        else:
            bundle.succeed("render", *SMALL, "--seconds", "1", "--fps", "4", "-o", name)
            with Image.open(bundle.work / name) as image:
                assert image.n_frames > 1

    each(export, kinds)


def check_models(bundle, kind):
    texture = io.BytesIO()
    Image.new("RGB", (4, 4), "red").save(texture, "JPEG")
    concave = [(0, 0, 0), (2, 1, 0), (4, 0, 0), (4, 4, 0), (0, 4, 0)]
    corners = "".join(f"v {x} {y} {z}\n" for x, y, z in concave)
    files = {
        "a.obj": f"mtllib a.mtl\nusemtl paint\n{corners}vt 0 0\nf 1/1 2/1 3/1 4/1 5/1\n",
        "a.mtl": "newmtl paint\nmap_Kd a.jpg\n",
        "a.jpg": texture.getvalue(),
        "a.stl": samples.binary_stl(samples.TRIANGLE),
        "a.ply": samples.text_ply(samples.TRIANGLE, [(0, 1, 2)]),
        "a.gltf": samples.Gltf().text(),
        "a.glb": samples.Gltf().glb(),
        "a.dae": samples.dae(),
    }
    for name, content in files.items():
        (bundle.work / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def model(name):
        assert rendered(bundle, f"model-{name}{kind}", "--model", name).model.source.endswith(name)

    each(model, [*(f"a{suffix}" for suffix in MODEL_SUFFIXES), *BUILT_IN_MODELS])


def check(bundle, opengl_is_optional):
    untouched = bundle.state()
    lacks_opengl = opengl_is_optional and "needs OpenGL 3.3" in bundle.run("render", *SMALL, "-o", "a.png")[1]
    if lacks_opengl:
        print("This machine has no OpenGL 3.3, so PNG, GIF, WebP and the window are NOT checked.")
    still, kinds = (".svg", (".svg", ".pdf", ".mp4")) if lacks_opengl else (".png", STILLS + ANIMATIONS)
    step(check_modules, bundle)
    step(check_licences, bundle)
    step(check_commands, bundle)
    step(check_views_and_lessons, bundle, still)
    step(check_exports, bundle, kinds)
    step(check_models, bundle, still)
    drives_window = sys.platform == "linux" and not lacks_opengl
    if not lacks_opengl:
        step(desktop.check_a_dropped_file_opens, bundle)
    if drives_window:
        step(desktop.check_the_window, bundle)
    if sys.platform == "linux" and not bundle.is_windows:
        step(desktop.check_no_library_shadows_the_drivers, bundle)
        step(desktop.check_the_menu_entry, bundle)
    assert bundle.state() == untouched, "It wrote in its own folder, which may be read-only"
    if drives_window:
        step(desktop.check_failures_are_shown, bundle)


def step(function, *arguments):
    function(*arguments)
    print(f"ok: {function.__name__.removeprefix('check_').replace('_', ' ')}", flush=True)


def main():
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("archive", type=Path)
    parser.add_argument("--keep", type=Path, metavar="NEW_FOLDER", help="work there, and leave the pictures to look at")
    parser.add_argument("--opengl-is-optional", action="store_true", help="without it, check all that needs none")
    parser.add_argument("--own-display", action="store_true", help="on Linux, use DISPLAY in place of a virtual one")
    given = parser.parse_args()
    needs_display = sys.platform == "linux" and not given.own_display
    with tempfile.TemporaryDirectory() as scratch, virtual_display("1920x1080") if needs_display else nullcontext():
        check(Unpacked(given.archive, (given.keep or Path(scratch)).absolute()), given.opengl_is_optional)
    print("The bundle works.")


if __name__ == "__main__":
    main()
