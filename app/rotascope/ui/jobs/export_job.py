"""Runs an export in a process of its own, so that the window never freezes and its OpenGL context stays its own."""

import signal
from contextlib import suppress
from pathlib import Path
from typing import Any

from rotascope.errors import InputError, MachineError
from rotascope.export.plan import Plan


class _Cancelled(Exception):
    pass


class ExportJob:
    def __init__(self, plan: Plan) -> None:
        # Loaded when it is needed, so that the window starts sooner.
        import multiprocessing

        self.plan, self.progress, self.cancelling = plan, 0.0, False
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_work, args=(plan, _stamp(plan.path), far_end))
        self._process.start()
        far_end.close()

    def cancel(self) -> None:
        """The process stops at its next report, and clears its draft away."""
        if not self.cancelling:
            self.cancelling = True
            with suppress(OSError):
                self._pipe.send(None)

    def abandon(self) -> None:
        """Gives the export up when the window closes. A closed pipe cancels too."""
        self._pipe.close()

    def outcome(self) -> str | None:
        """What to tell the user, once it has ended. Raises what the export raised."""
        try:
            while self._pipe.poll():
                if not isinstance(message := self._pipe.recv(), float):
                    break
                self.progress = message
            else:
                return None
        except (EOFError, OSError):
            message = MachineError("The export stopped unexpectedly, perhaps for lack of memory.")
        self._pipe.close()
        if isinstance(message, Exception):
            raise message
        return message


def _stamp(path: Path) -> tuple[int, int] | None:
    """Differs once the file has been made or changed."""
    try:
        return (found := path.stat()).st_mtime_ns, found.st_size
    except (OSError, ValueError):
        return None


def _work(plan: Plan, stamp: tuple[int, int] | None, pipe: Any) -> None:
    # Only the export's own process needs these.
    from rotascope.export.run import export
    from rotascope.models.standing import mesh_and_notes

    # Ctrl+C in the terminal reaches this process too. The window hears it, and cancels.
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def report(share: float) -> None:
        if pipe.poll():
            raise _Cancelled
        if _stamp(plan.path) not in (stamp, None):
            raise InputError(f"Something else wrote {plan.path} during the export, so it was kept. Export again.")
        pipe.send(float(share))

    result: str | Exception
    try:
        mesh, left_out = mesh_and_notes(plan.scene, lambda _: report(0))
        notes = export(plan, mesh, report)
        result = " ".join([f"Saved {plan.path}", *left_out, *notes])
    except (_Cancelled, BrokenPipeError):
        result = "Export cancelled. No file was changed."
    except (InputError, MachineError) as error:
        result = error
    with suppress(OSError, EOFError):
        pipe.send(result)
        # Closing a pipe with an unread request to cancel in it would reset it, and lose the result.
        while True:
            pipe.recv()
