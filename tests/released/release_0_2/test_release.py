"""What release 0.2 (commit fefa433) offered still works. That release wrote every sample and expected value here."""

import inspect
import json
import re
import sys
from dataclasses import replace
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from types import ModuleType

import pytest
from numpy.testing import assert_allclose
from rotascope.scene.sources import open_path

from rotascope.cli.main import main
from rotascope.scene.edits import with_view
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import VIEWS, Scene
from rotascope.teaching.lessons import open_lesson
from rotascope.teaching.worksheet.questions import choose_questions
from tests.scenes import picture

HERE = Path(__file__).parent
SAMPLES = HERE / "samples"


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


def assert_same(found, expected):
    """Every recorded value is there. A later release may add keys and fields."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_same(found[key] if isinstance(found, dict) else getattr(found, key), value)
    elif isinstance(expected, list):
        for part, value in zip(sorted(found) if isinstance(found, frozenset) else found, expected, strict=True):
            assert_same(part, value)
    else:
        assert found == (pytest.approx(expected, abs=1e-11) if isinstance(expected, float) else expected)


def run_program(name, module_name):
    module = ModuleType(module_name)
    exec((SAMPLES / name).read_text(encoding="utf-8"), vars(module))
    return module


@pytest.mark.parametrize("path", recorded("names"))
def test_each_name_imports_by_its_released_path_and_keeps_its_arguments(path):
    """In the record, a star marks an argument that is given only by keyword."""
    module = import_module(path)
    for name, arguments in recorded("names")[path].items():
        found = attrgetter(name)(module)
        if arguments:
            taken = [argument for argument in inspect.signature(found).parameters if argument != "self"]
            by_position = [argument for argument in arguments if not argument.startswith("*")]
            assert taken[: len(by_position)] == by_position, name
            assert {argument.lstrip("*") for argument in arguments} <= set(taken), name


@pytest.mark.parametrize("command", recorded("options"))
def test_each_command_keeps_its_options(command, capsys):
    with pytest.raises(SystemExit):
        sys.exit(main([*command.split(), "--help"]))
    assert set(recorded("options")[command]) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


@pytest.mark.parametrize("name", recorded("scenes"))
def test_scenes_and_figures_open_whole(name):
    opened = open_path(SAMPLES / name)
    assert_same(opened.scene, recorded("scenes")[name])
    assert opened.notes == ()
    assert picture(opened.scene).find("model")


@pytest.mark.parametrize("name", recorded("built"))
def test_a_program_builds_the_scenes_that_it_built(name):
    assert_same(run_program("built.txt", "built").SCENES[name], recorded("built")[name])


def test_the_lesson_opens_whole():
    assert_same(open_lesson(str(SAMPLES / "lesson.toml")).steps, list(recorded("lesson").values()))


@pytest.mark.parametrize("arguments", recorded("answers"))
def test_convert_and_compare_keep_their_answers(arguments, capsys, monkeypatch):
    monkeypatch.chdir(SAMPLES)
    assert main([*json.loads(arguments), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    if "causes" in found:
        # The simplest cause is recorded. A later release may know more.
        del found["causes"][1:]
    assert_same(found, recorded("answers")[arguments])


def test_a_seed_gives_the_worksheet_that_it_gave():
    questions = choose_questions(12, 2024, ("rotation", "chain", "camera"))
    assert [question.text for question in questions] == recorded("worksheet")["2024"]


def test_a_view_written_from_the_released_manual_still_draws(monkeypatch):
    module = run_program("spin.txt", "rotascope.views.released_spin")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setitem(VIEWS, "released_spin", None)
    turn = Rotation().with_euler((20, 65, -40))
    scene = replace(with_view(Scene(turn), "released_spin"), time=0.5)
    half = picture(scene).find("model")[0][1].transform[:3, :3]
    assert_allclose(half @ half, turn.matrix, atol=1e-14)
