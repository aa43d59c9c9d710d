"""One virtual display and one OpenGL context for the whole run."""

import os
import shutil
import sys
from contextlib import nullcontext

import pytest
from hypothesis import settings

from tests.xvfb import virtual_display

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

HAS_XVFB = sys.platform == "linux" and bool(shutil.which("Xvfb"))
os.environ["PYOPENGL_ERROR_CHECKING"] = "1"
if HAS_XVFB:
    # Before anything imports glfw or OpenGL.
    os.environ.update(PYGLFW_LIBRARY_VARIANT="x11", PYOPENGL_PLATFORM="glx")
else:
    from rotascope.gl.system import choose_for_images

    choose_for_images()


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
