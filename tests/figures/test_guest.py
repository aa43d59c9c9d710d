"""Figures leave their caller's process as it was, and their own process never outlives it."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import pytest

from tests.cli.commands import environment
from tests.conftest import require

pytestmark = pytest.mark.processes
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="relies on /proc, Mesa and X11")

PRELUDE = """
import os, rotascope
def small(**options):
    return rotascope.figure(size=(160, 100), **options)
def worker():
    from rotascope.figures import process
    return process._worker._child.process.pid
"""


def command(script):
    return [sys.executable, "-X", "dev", "-W", "error", "-c", PRELUDE + textwrap.dedent(script)]


def run(script, folder, display=False, **settings):
    """The script must end well, and print no warning even as it exits."""
    settings = environment(display=display or sys.platform != "linux", **settings)
    result = subprocess.run(command(script), cwd=folder, env=settings, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, "")


def until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text("utf-8").rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@pytest.mark.parametrize("collecting", [True, False])
def test_the_callers_settings_are_as_they_were(collecting, tmp_path):
    script = f"""
        import gc, locale, signal, sys, threading, numpy
        def state():
            return (
                dict(os.environ), os.getcwd(), list(sys.path), sys.stdout.encoding, locale.setlocale(locale.LC_ALL),
                gc.isenabled(), gc.get_threshold(), gc.get_freeze_count(),
                signal.getsignal(signal.SIGINT), threading.active_count(), numpy.geterr(),
            )
        gc.enable() if {collecting} else gc.disable()
        before = state()
        for name in ("a.png", "a.svg", "a.pdf", "a.gif"):
            small(seconds=1, fps=2).save(name)
        rotascope.read("glRotatef(30, 0, 0, 1)")
        assert state() == before
        assert not {{"OpenGL", "glfw", "imgui", "slimgui", "scipy"}} & set(sys.modules)
    """
    # A platform that the caller chose for its own OpenGL needn't be one that works.
    run(script, tmp_path, **({} if collecting else {"PYOPENGL_PLATFORM": "osmesa"}))


def test_the_callers_opengl_context_stays_current_and_untouched(gl_context):
    from OpenGL import GL

    import rotascope

    def state():
        names = (GL.GL_ARRAY_BUFFER_BINDING, GL.GL_FRAMEBUFFER_BINDING, GL.GL_CURRENT_PROGRAM, GL.GL_VIEWPORT)
        return [GL.glGetIntegerv(name).tolist() for name in names], bytes(
            GL.glGetBufferSubData(GL.GL_ARRAY_BUFFER, 0, 4)
        )

    GL.glBindBuffer(GL.GL_ARRAY_BUFFER, buffer := GL.glGenBuffers(1))
    GL.glBufferData(GL.GL_ARRAY_BUFFER, 4, b"mine", GL.GL_STATIC_DRAW)
    GL.glViewport(1, 2, 3, 4)
    assert rotascope.figure(size=(160, 100)).png().startswith(b"\x89PNG")
    assert state() == ([buffer, 0, 0, [1, 2, 3, 4]], b"mine")
    assert GL.glGetError() == GL.GL_NO_ERROR


@linux_only
def test_threads_forks_and_a_killed_worker_all_get_their_own_picture(tmp_path):
    script = """
        import warnings
        from concurrent.futures import ThreadPoolExecutor
        def draw(yaw):
            return small(yaw=yaw).png()
        expected = [draw(yaw) for yaw in range(4)]
        assert len(set(expected)) == 4
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(draw, range(4))) == expected
        first = worker()
        with warnings.catch_warnings(action="ignore"):
            child = os.fork()
        if not child:
            raise SystemExit(draw(1) != expected[1] or worker() == first)
        assert (draw(2), os.waitpid(child, 0)[1], worker()) == (expected[2], 0, first)
        os.kill(first, 9)
        assert draw(3) == expected[3]
    """
    run(script, tmp_path)


@linux_only
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_stopping_the_caller_stops_the_drawing_and_leaves_no_draft(stop, tmp_path):
    script = """
        expected = small().png()
        print(worker(), flush=True)
        try:
            small().save("long.mp4", seconds=100)
        except KeyboardInterrupt:
            print(small().png() == expected)
    """
    settings = {"cwd": tmp_path, "env": environment(display=False), "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command(script), **settings) as caller:
        worker = int(caller.stdout.readline())
        until(lambda: any(path.stat().st_size for path in tmp_path.iterdir()))
        caller.send_signal(getattr(signal, stop))
        assert caller.stdout.read() == ("True\n" if stop == "SIGINT" else "")
    until(lambda: has_ended(worker))
    assert list(tmp_path.iterdir()) == []


@linux_only
def test_without_opengl_or_a_display_the_errors_say_so_and_vectors_work(tmp_path):
    script = """
        for call, words in ((small().png, "needs OpenGL 3.3"), (small().show, "no display")):
            try:
                call()
            except RuntimeError as error:
                assert words in str(error), error
            else:
                raise AssertionError(words)
        assert "<svg" in small().svg()
    """
    run(script, tmp_path, MESA_GL_VERSION_OVERRIDE="2.1")


@linux_only
@pytest.mark.parametrize("ending", ["closed", "interrupted"])
def test_show_opens_the_scene_and_waits(ending, display, tmp_path):
    require("Xvfb", "xdotool")
    from rotascope import figure
    from rotascope.storage.sources import open_path

    script = """
        try:
            small(yaw=0.5, view="axis", title="Shown").show()
            print("closed")
        except KeyboardInterrupt:
            print("interrupted")
    """
    settings = environment(display=True, ROTASCOPE_STATE=str(tmp_path))
    with subprocess.Popen(command(script), env=settings, stdout=subprocess.PIPE, text=True) as caller:
        search = ["xdotool", "search", "--sync", "--onlyvisible", "--name", "Rotascope$"]
        window = subprocess.check_output(search, text=True, timeout=60).split()[0]
        shown_by = int(subprocess.check_output(["xdotool", "getwindowpid", window]))
        # The window catches SIGTERM once its loop runs, and then closes as it does for its close button.
        status = Path(f"/proc/{shown_by}/status")
        until(lambda: int(status.read_text("utf-8").split("SigCgt:")[1].split()[0], 16) >> (signal.SIGTERM - 1) & 1)
        assert caller.poll() is None
        os.kill(*((shown_by, signal.SIGTERM) if ending == "closed" else (caller.pid, signal.SIGINT)))
        assert caller.stdout.read() == f"{ending}\n"
    assert has_ended(shown_by)
    (kept,) = tmp_path.glob("*.json")
    assert open_path(kept).scene == figure(yaw=0.5, view="axis", title="Shown", size=(160, 100)).scene
