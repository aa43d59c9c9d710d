"""Starting, quitting and crashing, in a process of its own."""

import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from rotascope.scene.edits import opening_scene, with_angle
from rotascope.storage.sources import open_path
from rotascope.ui.state.recovery import Recovery
from rotascope.views import with_view_and_example
from tests.cli.commands import COMMAND, environment
from tests.conftest import require


@pytest.fixture
def started(display, tmp_path):
    require("Xvfb", "xdotool")

    @contextmanager
    def start(*arguments, command=COMMAND):
        settings = environment(display=True, ROTASCOPE_STATE=str(tmp_path / "state"))
        with subprocess.Popen(
            [*command, *arguments], env=settings, cwd=tmp_path, stderr=subprocess.PIPE, text=True
        ) as process:
            try:
                yield process
            finally:
                process.kill()

    return start


def wait_for(path):
    deadline = time.monotonic() + 60
    while not path.exists():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("ending", ["ctrl+q", "SIGINT", "SIGKILL"])
def test_however_it_ends_the_next_start_offers_the_scene(started, tmp_path, monkeypatch, ending):
    with started("--yaw", "42") as process:
        wait_for(tmp_path / "state" / "last-scene.json")
        if ending.startswith("SIG"):
            process.send_signal(getattr(signal, ending))
        else:
            subprocess.run(["xdotool", "search", "--name", "^Rotascope$", "windowfocus", "--sync"], check=True)
            subprocess.run(["xdotool", "key", ending], check=True)
        assert (process.wait(30), process.stderr.read()) == (-9 if ending == "SIGKILL" else 0, "")
    assert [path.name for path in tmp_path.iterdir()] == ["state"]

    from rotascope.ui.jobs.model_loader import ModelLoader
    from rotascope.ui.start import welcome
    from rotascope.ui.state.session import Session

    monkeypatch.setenv("ROTASCOPE_STATE", str(tmp_path / "state"))
    welcome(session := Session(opening_scene(), ModelLoader()), Recovery())
    session.status.offer[1]()
    assert session.scene.rotation.angles == (0, 42, 0)


def test_an_unexpected_error_saves_the_scene_first(started, tmp_path):
    faulty = (
        "import rotascope.views.pivot as view; view.VIEW = view.VIEW._replace(draw=None); "
        "from rotascope.cli.main import main; main(['--yaw', '42', '--view', 'pivot'])"
    )
    with started(command=[sys.executable, "-c", faulty]) as process:
        assert process.wait(60) == 1
        assert process.stderr.read().startswith("Rotascope hit an error of its own. Your scene is saved")
    assert open_path(tmp_path / "state" / "last-scene.json").scene.rotation.angles == (0, 42, 0)


def test_looking_around_leaves_the_kept_scene_alone(tmp_path, monkeypatch):
    monkeypatch.setenv("ROTASCOPE_STATE", str(tmp_path))
    made = with_angle(opening_scene(), 0, 77)
    Recovery().save(made)
    Recovery().save(with_view_and_example(opening_scene(), "axis"))
    recovery = Recovery()
    assert recovery.previous.scene == made
    recovery.save(with_angle(made, 0, 78))
    recovery.save(opening_scene())
    assert Recovery().previous.scene == opening_scene()
