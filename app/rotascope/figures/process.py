"""The caller's side of the processes that draw figures and show them.

They are plain subprocesses, since multiprocessing would run the caller's script again unless it had a `__main__` guard.
"""

import atexit
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NamedTuple, cast

from rotascope.errors import MachineError
from rotascope.export.plan import Plan
from rotascope.gl.system import SETTINGS
from rotascope.picture.mesh import Mesh

READY = b"Rotascope is ready.\n"
"""A process writes this before its replies. Anything earlier was printed as Python started."""
_ISOLATION_FLAGS = {"isolated": "-I", "ignore_environment": "-E", "no_user_site": "-s", "safe_path": "-P"}
_GRACE = 5.0
"""Seconds for a process to clear its draft away and end, before it is killed."""
_PACKAGE_PARENT = str(Path(__file__).absolute().parents[2])


class Request(NamedTuple):
    plan: Plan
    mesh: Mesh | None
    """None for a built-in model, which the worker has too."""
    to_file: bool
    """Otherwise the reply holds the file's content, and the plan's path gives only the format."""


class Reply(NamedTuple):
    content: bytes
    notes: tuple[str, ...]


def _start(function: str, log: IO[bytes]) -> "subprocess.Popen[bytes]":
    """Runs a function of `worker` with the caller's packages, but without its choice of OpenGL platform."""
    paths = [os.path.abspath(path) for path in sys.path if isinstance(path, str)]  # noqa: PTH100
    code = f"import sys; sys.path[:] = sys.argv[1:]; from rotascope.figures.worker import {function}; {function}()"
    flags = [flag for name, flag in _ISOLATION_FLAGS.items() if getattr(sys.flags, name)]
    # The terminal's Ctrl+C is for the caller alone, which then decides what becomes of this process.
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NO_WINDOW}
    try:
        return subprocess.Popen(
            [sys.executable, *flags, "-c", code, *paths, _PACKAGE_PARENT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            # Windows can't delete a folder that is some process's current one.
            cwd=Path.home() if function == "serve" and Path.home().is_dir() else None,
            env={name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)},
            **apart,
        )
    except OSError as error:
        raise MachineError(f"Can't start {sys.executable!r}, the Python that draws figures: {error}.") from None


class _Child:
    """A process that takes pickled requests and answers each. It ends when its input does, even if we are killed."""

    def __init__(self, function: str) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = _start(function, self._log)
        self._requests, self._replies = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)
        self._is_ready = False

    def ask(self, request: object) -> Any:
        """Returns the answer, which may be an exception. If none comes, the process is stopped."""
        try:
            self._wait_until_ready()
            pickle.dump(request, self._requests, pickle.HIGHEST_PROTOCOL)
            self._requests.flush()
            return pickle.load(self._replies)
        except (EOFError, OSError, pickle.UnpicklingError):
            self._log.seek(0)
            said = self._log.read().decode(errors="replace").strip()[-600:]
            self.stop()
            cause = f"It said:\n{said}" if said else "Perhaps memory ran out."
            status = self.process.returncode
            raise MachineError(f"Rotascope's process stopped unexpectedly, with status {status}. {cause}") from None
        except BaseException:
            # After Ctrl+C, its late answer would be taken for the next request's.
            self.stop()
            raise

    def _wait_until_ready(self) -> None:
        while not self._is_ready:
            if not (line := self._replies.readline()):
                raise EOFError
            self._is_ready = line.endswith(READY)

    def stop(self) -> None:
        try:
            self.close_pipes()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(_GRACE)
        finally:
            self.process.kill()
            self.process.wait()

    def close_pipes(self) -> None:
        # Closing the raw files drops half a request, where closing their buffers would wait to send it.
        for stream in (self._requests, self._replies):
            cast(Any, stream).raw.close()
        self._log.close()


class _Worker:
    """One process, kept from the first figure on, because starting one takes longer than drawing."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._child: _Child | None = None
        atexit.register(self.stop)
        if sys.platform != "win32":
            os.register_at_fork(after_in_child=self._disown)

    def ask(self, request: Request) -> Any:
        with self._lock:
            if self._child and self._child.process.poll() is None:
                # It may be dying just now, so only the failure of a new process counts.
                with suppress(MachineError):
                    return self._child.ask(request)
            self.stop()
            self._child = _Child("serve")
            return self._child.ask(request)

    def stop(self) -> None:
        if self._child:
            self._child.stop()

    def _disown(self) -> None:
        """A forked copy of the caller must neither talk to its parent's worker nor keep it alive."""
        if self._child:
            self._child.close_pipes()
            self._child.process.returncode = 0
        self._lock, self._child = threading.Lock(), None


_worker = _Worker()


def draw(plan: Plan, mesh: Mesh | None, *, to_file: bool) -> Reply:
    if isinstance(answer := _worker.ask(Request(plan, mesh, to_file)), Exception):
        raise answer
    return answer


def show(scene_json: str) -> None:
    """Returns when the window has closed."""
    child = _Child("show")
    try:
        if isinstance(answer := child.ask(scene_json), Exception):
            raise answer
    finally:
        child.stop()
