"""Chooses the tests and the processes that run them. Each process has a virtual display of its own."""

import os
import shutil
import signal
import sys
from contextlib import nullcontext

import pytest
from hypothesis import settings

from tests.xvfb import virtual_display

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl+C, and so would the programs that the tests start and then interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)
# Without cached bytecode, each Python that a test starts would spend a second compiling NumPy and Rotascope.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# The cores are busy with other tests, so threads that wait for each other by spinning would only waste them.
os.environ.update(OPENBLAS_NUM_THREADS="1", LP_NUM_THREADS="1")

QUICK_CASES = 3
HAS_XVFB = sys.platform == "linux" and bool(shutil.which("Xvfb"))
os.environ["PYOPENGL_ERROR_CHECKING"] = "1"
if HAS_XVFB:
    # Before anything imports glfw or OpenGL.
    os.environ.update(PYGLFW_LIBRARY_VARIANT="x11", PYOPENGL_PLATFORM="glx")
else:
    from rotascope.gl.system import choose_for_images

    choose_for_images()


@pytest.hookimpl(wrapper=True)
def pytest_xdist_auto_num_workers(config):
    """Workers take seconds to start, so they are used only for the whole suite, unless `-n` gives their number."""
    cores = yield
    is_whole_suite = config.args_source == config.ArgsSource.TESTPATHS and not config.option.keyword
    return min(cores, 8) if is_whole_suite else 0


@pytest.hookimpl(wrapper=True)
def pytest_pycollect_makeitem():
    """Marks the cases of one test."""
    collected = yield
    for number, case in enumerate(collected if isinstance(collected, list) else []):
        sample = case.get_closest_marker("sample")
        if sample and number % sample.args[0] != 0:
            case.add_marker("sweep")
        is_slow = "display" in case.fixturenames or any(map(case.get_closest_marker, ("sweep", "processes")))
        if number < QUICK_CASES and not is_slow:
            case.add_marker("quick")
    return collected


def require(*programs):
    """Skips without these programs, except under CI, where that is a failure."""
    if missing := [program for program in programs if not shutil.which(program)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {' and '.join(missing)}, not installed")


@pytest.fixture(scope="session", autouse=True)
def own_folders(tmp_path_factory):
    """Keeps the tests away from the user's last scene and pictures."""
    home = tmp_path_factory.mktemp("home")
    os.environ.update(ROTASCOPE_STATE=str(home / "state"), XDG_PICTURES_DIR=str(home), XDG_DOCUMENTS_DIR=str(home))


@pytest.fixture(scope="session")
def display():
    with virtual_display() if HAS_XVFB else nullcontext():
        yield


@pytest.fixture(scope="module")
def gl_context(display):
    """A current OpenGL 3.3 core context."""
    from rotascope.gl.context import image_context

    with image_context():
        yield


@pytest.fixture(scope="module")
def renderer(gl_context):
    from rotascope.gl.renderer import Renderer

    return Renderer()
