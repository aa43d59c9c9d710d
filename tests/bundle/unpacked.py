"""A bundle, unpacked where users might put it, and run as they would run it."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

_OURS_ONLY = ("PYTHON", "PYOPENGL", "PYGLFW", "VIRTUAL_ENV", "LD_LIBRARY_PATH", "WAYLAND_DISPLAY")


def until(condition, what):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.1)
    return found


class Unpacked:
    def __init__(self, archive, scratch):
        self.work, place = scratch / "Übung 3", scratch / "Cours d'été (100% $HOME)"
        self.work.mkdir(parents=True)
        if sys.platform == "darwin":
            subprocess.run(["ditto", "-x", "-k", archive, place], check=True)
        else:
            shutil.unpack_archive(archive, place)
        (self.folder,) = place.iterdir()
        assert self.folder.name == "Rotascope"
        self.is_windows = (self.folder / "Rotascope.exe").exists()
        if self.is_windows:
            self.console, self.windowed = self.folder / "rotascope-cli.exe", self.folder / "Rotascope.exe"
        else:
            program = "Rotascope.app/Contents/MacOS/rotascope" if sys.platform == "darwin" else "rotascope"
            self.console = self.windowed = self.folder / program
        self.inside = self.folder / ("Rotascope.app/Contents/Frameworks" if sys.platform == "darwin" else "_internal")
        self._needs_wine = self.is_windows and sys.platform != "win32"

    def state(self):
        """Differs once any file of the bundle has been added, removed or changed."""
        return {path: path.lstat().st_mtime_ns for path in self.folder.rglob("*")}

    def run(self, *words):
        """Runs a command. Returns its status, and what it printed on both streams."""
        program = ["wine", self.console] if self._needs_wine else [self.console]
        with self._process(program, words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            printed, _ = process.communicate(timeout=300)
        return process.returncode, printed.decode()

    def succeed(self, *words):
        status, printed = self.run(*words)
        assert status == 0, f"{words} ended with {status}: {printed}"
        return printed

    def started(self, *words, **settings):
        """Starts the window as the desktop does, with no terminal."""
        # Wine's `start` gives a program no streams at all, as a double-click does.
        program = ["wine", "start", "/wait", "/unix", self.windowed] if self._needs_wine else [self.windowed]
        return self._process(program, words, settings, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    @contextmanager
    def _process(self, program, words, settings=(), **streams):
        environment = {name: value for name, value in os.environ.items() if not name.startswith(_OURS_ONLY)}
        environment.update({"ROTASCOPE_STATE": str(self.work / "state"), **dict(settings)})
        command = [*program, *words]
        with subprocess.Popen(command, cwd=self.work, env=environment, stdin=subprocess.PIPE, **streams) as process:
            try:
                yield process
            finally:
                process.kill()
