"""The manual's examples work, its links lead somewhere, and it leaves no option out."""

import doctest
import re
import shlex
import sys
import tomllib
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

import rotascope
from rotascope.cli.arguments import parse
from rotascope.cli.main import main
from rotascope.scene.edits import opening_scene
from rotascope.scene.scene import VIEWS
from rotascope.storage.scene_file import SCENE_KEYS, scene_from_json
from rotascope.storage.sources import open_path
from tests.conftest import require
from tests.scenes import picture, showpiece
from tests.sweeps import sample
from tests.ui.driver import driven
from tests.views.test_handles import check_every_handle

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def blocks(language, page):
    return re.findall(rf"^```{language}\n(.*?)^```", TEXTS[page], re.MULTILINE | re.DOTALL)


def pages_with(language):
    return [page for page in PAGES if blocks(language, page)]


def commands_on(page, *, writing):
    """The words of the page's commands that write a file, or of those that don't, and what each is shown to print."""
    found = re.findall(r"\$ rotascope (.+)\n((?:[^$].*\n)*)", "".join(blocks("console", page)))
    return [(shlex.split(command), shown) for command, shown in found if (" -o " in command) == writing]


def printed_by(words, shown, capsys):
    status, printed = main(words), capsys.readouterr()
    assert status == 0, f"{words}: {printed.err}"
    assert doctest.OutputChecker().check_output(shown or "...", printed.out, doctest.ELLIPSIS), printed.out
    return printed.out


@pytest.mark.parametrize("page", [page for page in PAGES if commands_on(page, writing=False)])
def test_commands_print_what_is_shown(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for words, shown in commands_on(page, writing=False):
        assert printed_by(words, shown, capsys)


@sample(every=len(PAGES))
@pytest.mark.parametrize("page", [page for page in PAGES if commands_on(page, writing=True)])
def test_commands_write_their_files(page, display, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for words, shown in commands_on(page, writing=True):
        printed_by(words, shown, capsys)
        assert Path(words[words.index("-o") + 1]).exists()
        if page == "gallery.md" and words[-1].endswith(".png"):
            assert open_path(Path(words[-1])).scene == open_path(ROOT / "docs/images" / words[-1]).scene


def test_commands_that_need_a_window_or_a_file_parse():
    lines = [line for page in PAGES for block in blocks("sh", page) for line in block.splitlines()]
    found = [shlex.split(line.removeprefix("uv run "), comments=True) for line in lines]
    assert {parse(words[1:]).command for words in found if words[0] == "rotascope"} >= {"window", "render"}


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_sessions(page):
    session = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon", page)), {}, page, page, 0)
    assert doctest.DocTestRunner().run(session) == (0, len(session.examples))


def test_the_example_scenes_open():
    text, with_values = blocks("json", "scenes.md")
    assert_allclose(scene_from_json(with_values).translation, (np.cos(np.radians(40)), np.sin(np.radians(40)), 0))
    expected = SciPy.from_euler("ZYX", (30, 80, -20), degrees=True).as_matrix()
    assert_allclose(scene_from_json(text).rotation.matrix, expected, atol=1e-15)


@pytest.fixture
def spin_view(monkeypatch):
    (source,) = blocks("python", "architecture.md")
    module = ModuleType("rotascope.views.spin")
    exec(source, vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setitem(VIEWS, "spin", None)


def test_the_example_view_draws_and_its_handles_follow_the_pointer(spin_view):
    scene = showpiece("spin", time=0.5)
    half = picture(scene).find("model")[0][1].transform[:3, :3]
    assert_allclose(half @ half, scene.rotation.matrix, atol=1e-14)
    check_every_handle("spin")


def test_the_example_view_gets_a_tab_and_its_button(spin_view, display, tmp_path, monkeypatch):
    require("Xvfb", "xdotool")
    with driven(opening_scene(), tmp_path, monkeypatch) as user:
        user.click("view spin", "Reverse")
        assert user.scene.rotation.angle == -70


def test_the_table_of_folders_is_the_import_contract():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["importlinter"][
        "contracts"
    ]
    listed = re.findall(r"^\| `(\w+)` \|", TEXTS["architecture.md"], re.MULTILINE)
    assert listed[::-1] == [folder for layer in contracts[0]["layers"] for folder in layer.split(" | ")]
    assert set(listed) == {path.parent.name for path in (ROOT / "app/rotascope").glob("*/__init__.py")}


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    broken = []
    for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", TEXTS[page]):
        target = PAGES[page].parent / name if name else PAGES[page]
        headings = re.findall(r"^#+ (.+)", TEXTS.get(target.name, ""), re.MULTILINE)
        anchors = [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
        if not target.exists() or anchor not in ("", *anchors):
            broken.append(f"{name}#{anchor}")
    assert not broken


@pytest.mark.parametrize("command", ["", "render", "convert", "compare", "identify", "worksheet"])
def test_every_option_is_described(command, capsys):
    with pytest.raises(SystemExit):
        parse([*command.split(), "--help"])
    option = r"--[a-z][a-z-]+"
    assert set(re.findall(option, capsys.readouterr().out)) <= set(re.findall(option, "".join(TEXTS.values())))


def test_every_function_scene_key_and_view_is_described():
    assert [name for name in rotascope.__all__ if f"`{name}(" not in TEXTS["commands.md"] + TEXTS["python.md"]] == []
    assert [key for key in SCENE_KEYS if f"`{key}`" not in TEXTS["scenes.md"]] == []
    assert [view for view in VIEWS if f"images/{view}.png" not in TEXTS["gallery.md"]] == []
