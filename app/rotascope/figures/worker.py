"""What runs in the processes that `process` starts: the one that draws figures, and the one that shows a window."""

import _thread
import gc
import io
import os
import pickle
import queue
import signal
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from rotascope.errors import InputError, MachineError
from rotascope.export.plan import Plan
from rotascope.export.run import export
from rotascope.figures.process import READY, Reply, Request
from rotascope.gl.context import image_context
from rotascope.gl.system import has_display
from rotascope.models.standing import mesh_of
from rotascope.options.value import Options
from rotascope.picture.mesh import Mesh

if TYPE_CHECKING:
    from rotascope.gl.renderer import Renderer


class _Studio(ExitStack):
    """Keeps a context and its compiled shaders from one PNG to the next."""

    _renderer: "Renderer | None" = None

    def draw(self, request: Request) -> Reply:
        plan, mesh = request.plan, request.mesh or mesh_of(request.plan.scene)
        if request.to_file:
            return Reply(b"", self._write(plan, mesh))
        with tempfile.TemporaryDirectory() as folder:
            notes = self._write(plan := plan._replace(path=Path(folder, plan.path.name)), mesh)
            return Reply(plan.path.read_bytes(), notes)

    def _write(self, plan: Plan, mesh: Mesh) -> tuple[str, ...]:
        if plan.kind != ".png":
            return export(plan, mesh, lambda _: None)
        if not self._renderer:
            self.enter_context(image_context())
            # PyOpenGL picks its window system as it is imported, so that must wait for the context.
            from rotascope.gl.renderer import Renderer

            self._renderer = Renderer()
        from rotascope.export.png import figure_image, write_png

        write_png(figure_image(self._renderer, plan.scene, mesh), plan.scene, plan.path)
        return plan.notes


def serve() -> None:
    with _Studio() as studio:
        _answer_each(studio.draw)


def show() -> None:
    _answer_each(_open_window)


def _open_window(scene_json: str) -> None:
    from rotascope.ui.launch import launch  # The process that only draws figures starts sooner without the panels.

    if not has_display():
        raise MachineError("There is no display to open a window on. A figure's save(path) needs none.")
    # A scene from standard input has no file, so Save asks for one.
    sys.stdin = io.TextIOWrapper(io.BytesIO(scene_json.encode()), encoding="utf-8")
    launch(Options(source=Path("-")))


def _answer_each(answer: Callable[[Any], object]) -> None:
    """Ends when the caller closes the pipe, for whatever reason, and abandons any work in hand."""
    requests, replies = _take_pipes()
    inbox: queue.SimpleQueue[object] = queue.SimpleQueue()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
    with suppress(KeyboardInterrupt, OSError):
        while (request := inbox.get()) is not None:
            pickle.dump(_outcome(answer, request), replies, pickle.HIGHEST_PROTOCOL)
            replies.flush()
            # Large arrays hang on reference cycles. Python counts objects, not bytes, so it would free them late.
            gc.collect()


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Moves them off standard input and output, where drivers and the programs that we start would disturb them."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    replies.write(READY)
    replies.flush()
    return requests, replies


def _listen(requests: IO[bytes], inbox: "queue.SimpleQueue[object]") -> None:
    try:
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                inbox.put(pickle.load(requests))
    finally:
        _thread.interrupt_main()
        inbox.put(None)


def _outcome(answer: Callable[[Any], object], request: object) -> object:
    """The answer, or else an exception of a plain kind, which is sure to survive pickling."""
    try:
        return answer(request)
    except InputError as error:
        return InputError(error.message)
    except (MachineError, OSError) as error:
        return MachineError(str(error))
    except MemoryError:
        return MachineError("Out of memory. Try a smaller figure or model.")
    except Exception:
        return RuntimeError(f"Rotascope hit an error of its own:\n{traceback.format_exc()}")
