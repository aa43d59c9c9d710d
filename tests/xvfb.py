"""A virtual X display."""

import os
import subprocess
from contextlib import contextmanager


@contextmanager
def virtual_display(size="2600x1700"):
    """Starts Xvfb on a free display, and points DISPLAY at it."""
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", f"{size}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
            yield
        finally:
            server.terminate()
