"""What the bundle's programs run: `rotascope`, with what a start by double-click needs."""

import ctypes
import multiprocessing
import os
import sys

from bundle import reports
from rotascope.cli.arguments import COMMANDS
from rotascope.cli.main import main


def start() -> int:
    has_streams = sys.stderr is not None
    if not has_streams:
        # Windows gives a program without a console none.
        sys.stdout = sys.stderr = reports.open_log()
    _restore_library_path()
    # An export from the window is this program again, and stops here.
    multiprocessing.freeze_support()

    words = sys.argv[1:]
    is_command = bool(words) and words[0] in COMMANDS
    if has_streams and (is_command or _has_terminal()):
        return main()
    # The desktop gives the paths of the files that were dropped on the program, or opened with it.
    if words and all(map(os.path.exists, words)) and not is_command:
        sys.argv.insert(1, "--open")
    try:
        return main(report=reports.show)
    except Exception as error:
        reports.show_bug(error)
        return 1


def _has_terminal() -> bool:
    if sys.platform == "win32":
        # There NUL passes for a terminal too.
        return ctypes.windll.kernel32.GetConsoleCP() != 0
    return sys.stderr.isatty()


def _restore_library_path() -> None:
    """On Linux, programs such as the file dialog must load the system's libraries, and not the bundle's."""
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
            os.environ["LD_LIBRARY_PATH"] = original
        # So this program has to set its path anew when it is started for an export.
        os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


if __name__ == "__main__":
    sys.exit(start())
