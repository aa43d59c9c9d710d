"""Tells a user who has no console what went wrong: in a message box, and for a bug in a log file."""

import ctypes
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import textwrap
import time
import traceback
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from rotascope import __version__

_LONGEST_LOG = 1_000_000
_ERROR_ICON, _IN_FRONT = 0x10, 0x10000


def show(message: object) -> None:
    """Returns when the box is closed. The message also goes to standard error, in case no box can be shown."""
    text = str(message)
    print(f"rotascope: {text}", file=sys.stderr, flush=True)
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "Rotascope", _ERROR_ICON | _IN_FRONT)
    elif command := next((each for each in _box_commands(text) if shutil.which(each[0])), None):
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def _box_commands(text: str) -> list[list[str]]:
    """The text is always an argument, so that nothing in it can be taken for a script or for markup."""
    if sys.platform == "darwin":
        alert = 'display alert "Rotascope" message (item 1 of argv) as critical'
        return [["osascript", "-e", "on run argv", "-e", alert, "-e", "end run", "--", text]]
    wrapped = "\n".join(textwrap.fill(line, 80, break_long_words=False) for line in text.splitlines())
    return [
        ["zenity", "--error", "--no-markup", "--title=Rotascope", f"--text={text}"],
        ["kdialog", "--title=Rotascope", f"--error={text}"],
        ["xmessage", "-title", "Rotascope", "-center", "-default", "okay", f"\n{wrapped}\n"],
    ]


def show_bug(error: Exception) -> None:
    with open_log() as log:
        print(f"\n{time.ctime()}: Rotascope {__version__} on {platform.platform()}, with {sys.argv[1:]}", file=log)
        traceback.print_exception(error, file=log)
    if log.name == os.devnull:
        report = f"No log file could be written. The error is {error!r}."
    else:
        report = f"To report the error, send this file:\n{log.name}"
    show(f"Rotascope hit an error of its own, and has to close. The next start offers your last scene.\n\n{report}")


def open_log() -> TextIO:
    """Opens the log to add to it. One that has grown long starts afresh."""
    from rotascope.ui.state.recovery import state_folder  # It imports the views, which `convert` can do without.

    for folder in (state_folder(), Path(tempfile.gettempdir())):
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            path = folder / "rotascope.log"
            if path.exists() and path.stat().st_size > _LONGEST_LOG:
                path.write_bytes(b"")
            return path.open("a", buffering=1, encoding="utf-8", errors="backslashreplace")
    return Path(os.devnull).open("a", encoding="utf-8", errors="backslashreplace")
