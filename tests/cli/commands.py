"""Runs the command in a process of its own, as a user would."""

import os
import subprocess
import sys

COMMAND = [sys.executable, "-m", "rotascope"]
_CHOSEN_FOR_THE_TESTS = ("PYOPENGL_PLATFORM", "PYGLFW_LIBRARY_VARIANT", "PYOPENGL_ERROR_CHECKING", "EGL_PLATFORM")


def environment(*, display, **settings):
    left_out = (*_CHOSEN_FOR_THE_TESTS, "WAYLAND_DISPLAY", *([] if display else ["DISPLAY"]))
    return {name: value for name, value in os.environ.items() if name not in left_out} | settings


def rotascope(*arguments, display=False, given=None, **settings):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        env=environment(display=display, **settings),
        input=given,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
