"""The window on a real window manager's screen, and the system's file dialogs."""

import importlib
import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from rotascope.errors import MachineError
from rotascope.ui.jobs.desktop import FileDialog
from tests.cli.commands import environment
from tests.conftest import require
from tests.sweeps import sample
from tests.xvfb import virtual_display

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="relies on X11 and on shell scripts")

TASK_BAR = 40
WINDOW = """
import json, subprocess, time
from rotascope.gl.context import window_context

def settle():
    for _ in range(20):
        glfw.poll_events()
        time.sleep(0.02)

def until(condition):
    while not condition():
        settle()

with window_context(1280, 800) as handle:
    import glfw
    settle()
"""
OUTLINE = """
    (x, y), size, frame = glfw.get_window_pos(handle), glfw.get_window_size(handle), glfw.get_window_frame_size(handle)
    print(json.dumps([size, [x - frame[0], y - frame[1], x + size[0] + frame[2], y + size[1] + frame[3]]]))
"""
CLICK_ON_NOTES = """
    from rotascope.ui.input.window import Window
    glfw.window_hint(glfw.VISIBLE, True)
    notes = glfw.create_window(200, 200, "Notes", None, None)
    Window(handle).toggle_full_screen()
    for window in (handle, notes):
        settle()
        subprocess.run(["xdotool", "windowactivate", str(glfw.get_x11_window(window))], check=True)
        until(lambda: glfw.get_window_attrib(window, glfw.FOCUSED))
    settle()
    print(json.dumps([glfw.get_window_attrib(handle, glfw.ICONIFIED), glfw.get_window_size(handle)]))
"""


@pytest.fixture
def screen(tmp_path, monkeypatch):
    require("Xvfb", "openbox", "xprop", "xdotool")
    monkeypatch.setenv("DISPLAY", "")
    margins = f"<margins><bottom>{TASK_BAR}</bottom></margins>"
    (settings := tmp_path / "rc.xml").write_text(
        f'<openbox_config xmlns="http://openbox.org/3.4/rc">{margins}</openbox_config>', "utf-8"
    )

    @contextmanager
    def managed(size, dpi=96):
        with virtual_display(size):
            resources = ["-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", f"Xft.dpi: {dpi}"]
            subprocess.run(["xprop", "-root", *resources], check=True)
            ready = tmp_path / "ready"
            command = ["openbox", "--sm-disable", "--config-file", settings, "--startup", f"touch {ready}"]
            with subprocess.Popen(command, stderr=subprocess.DEVNULL) as manager:
                try:
                    while not ready.exists():
                        assert manager.poll() is None
                        time.sleep(0.05)
                    yield
                finally:
                    manager.kill()

    return managed


def reported(script):
    command = [sys.executable, "-c", WINDOW + script]
    return json.loads(subprocess.check_output(command, env=environment(display=True), timeout=60))


@sample(every=2)
@pytest.mark.parametrize(
    ("width", "height", "dpi"), [(1366, 768, 96), (1366, 768, 144), (1920, 1080, 144), (1920, 1080, 96)]
)
def test_the_window_and_its_frame_lie_in_the_work_area(screen, width, height, dpi):
    with screen(f"{width}x{height}", dpi):
        size, (left, top, right, bottom) = reported(OUTLINE)
    assert 0 <= left < right <= width
    assert 0 <= top < bottom <= height - TASK_BAR
    assert bottom - top > size[1]
    assert size[0] == 1280 * dpi // 96 or right - left == width
    assert size[1] == 800 * dpi // 96 or bottom - top == height - TASK_BAR


@pytest.mark.parametrize(("size", "expected"), [("1280x800", [1280, 800]), ("1024x640", [1024, 640])])
def test_without_a_window_manager_the_whole_screen_is_room(screen, size, expected):
    with virtual_display(size):
        assert reported(OUTLINE) == [expected, [0, 0, *expected]]


def test_full_screen_stays_up_when_another_window_takes_the_focus(screen):
    with screen("1366x768"):
        assert reported(CLICK_ON_NOTES) == [0, [1366, 768]]


@pytest.fixture
def answer(tmp_path, monkeypatch):
    """Runs one of crossfiledialog's real back ends, with a shell script in the place of the dialog's program."""

    def ask(program, script, folder=tmp_path, kind="open_file"):
        (path := tmp_path / program).write_text(f"#!/bin/sh\n{script}\n", "utf-8")
        path.chmod(0o755)
        # The library imports only where it finds a dialog's program.
        (tmp_path / "zenity").touch()
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
        back_end = importlib.import_module(f"crossfiledialog.{program}")
        monkeypatch.setattr(back_end, "last_cwd", None)
        monkeypatch.setitem(sys.modules, "crossfiledialog", back_end)
        dialog = FileDialog("Open", Path(folder), kind)
        dialog.join()
        return dialog.answer()

    yield ask
    for name in [name for name in sys.modules if name.startswith("crossfiledialog.")]:
        del sys.modules[name]
    monkeypatch.undo()
    sys.modules.pop("crossfiledialog", None)


@pytest.mark.parametrize("kind", ["open_file", "save_file", "choose_folder"])
@pytest.mark.parametrize(
    ("program", "script"),
    [
        ("osascript", "echo '18:29: execution error: User canceled. (-128)' >&2; exit 1"),
        ("osascript", "echo '18:29: execution error: Von Benutzer:in abgebrochen. (-128)' >&2; exit 1"),
        ("zenity", "exit 1"),
        ("kdialog", "exit 1"),
    ],
)
def test_cancelling_is_no_error(answer, program, script, kind):
    assert answer(program, script, kind=kind) == ""


def test_a_dialog_that_fails_says_so(answer):
    with pytest.raises(MachineError, match="Type the path"):
        answer("osascript", "echo 'execution error: No user interaction allowed. (-1713)' >&2; exit 1")


@pytest.mark.parametrize(
    ("typed", "start"), [(".", "work"), ("not/there", "work"), ("..", ""), ("~/work", "work"), ('"~', "")]
)
def test_a_dialog_starts_in_an_absolute_folder_that_exists(answer, tmp_path, monkeypatch, typed, start):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setenv("HOME", str(tmp_path))
    assert f'POSIX file "{tmp_path / start}"' in answer("osascript", 'echo "$2"', typed)
