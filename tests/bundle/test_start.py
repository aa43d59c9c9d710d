"""What the bundle's programs do around `rotascope`. The smoke check runs them in a real bundle."""

import io
import os
import sys
from pathlib import Path

import pytest

from bundle import reports, start
from rotascope.errors import MachineError


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def started(monkeypatch, tmp_path):
    """Runs the program up to the opening of the window. Returns its status, and the words of its message boxes."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", os.environ | {"ROTASCOPE_STATE": str(tmp_path)})
    monkeypatch.setattr("gc.freeze", lambda: None)
    monkeypatch.setattr("gc.disable", lambda: None)

    def run(words, stream, launch=None):
        boxes = []
        with monkeypatch.context() as patch:
            patch.setattr(reports, "show", lambda message: boxes.append(str(message)))
            patch.setattr("rotascope.cli.window.launch", launch)
            for name, value in (("argv", ["rotascope", *words]), ("stdout", stream), ("stderr", stream)):
                patch.setattr(sys, name, value)
            status = start.start()
            sys.stderr.close()
        return status, boxes

    return run


def raising(error):
    def launch(*_):
        raise error

    return launch


@pytest.mark.parametrize(
    ("stream", "boxes"), [(lambda: None, ["No OpenGL."]), (io.StringIO, ["No OpenGL."]), (Terminal, [])]
)
def test_a_failure_to_start_is_a_box_unless_there_is_a_terminal(started, stream, boxes):
    assert started([], stream(), raising(MachineError("No OpenGL."))) == (1, boxes)


def test_a_command_in_a_script_never_waits_for_a_box(started):
    assert started(["convert", "--yaw", "nonsense"], io.StringIO()) == (2, [])


def test_a_bug_goes_to_the_log_that_the_box_names(started, tmp_path):
    status, (box,) = started([], None, raising(KeyError("ünknown")))
    assert (status, box.splitlines()[-1]) == (1, str(tmp_path / "rotascope.log"))
    assert "KeyError: 'ünknown'" in (tmp_path / "rotascope.log").read_text(encoding="utf-8")


def test_files_from_the_desktop_open_as_if_dropped_on_the_window(started, tmp_path):
    (tmp_path / "lesson.toml").touch()
    (tmp_path / "talk").mkdir()
    dropped = []
    assert started(["lesson.toml", "talk"], None, lambda *given: dropped.extend(given[-1])) == (0, [])
    assert dropped == [Path("lesson.toml"), Path("talk")]


def test_a_bundle_without_mp4_speaks_of_no_installing(monkeypatch):
    from rotascope.export.plan import lacking

    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert "GIF" in lacking(".mp4")
    assert "pip" not in lacking(".mp4")
