"""The part of the smoke check that starts the bundle as a desktop does."""

import os
import re
import subprocess
import sys

import numpy as np
from PIL import ImageGrab

from rotascope.picture.theme import THEMES
from rotascope.scene.scene import VIEWS
from rotascope.storage.sources import open_path
from tests.bundle.unpacked import until


def xdotool(*words):
    return subprocess.check_output(["xdotool", *map(str, words)], text=True, timeout=120).strip()


def focused_window():
    window = xdotool("search", "--sync", "--onlyvisible", "--name", "Rotascope$").split()[0]
    xdotool("windowfocus", "--sync", window)
    return window


def wait_for_last_scene(bundle, process):
    """The window keeps its scene once it has been drawing for a second."""
    kept = bundle.work / "state/last-scene.json"
    until(lambda: kept.exists() or process.poll() is not None, "the window")
    assert process.poll() is None, f"The window ended with {process.returncode}"
    scene = open_path(kept).scene
    kept.unlink()
    return scene


def check_a_dropped_file_opens(bundle):
    (bundle.work / "scène 1.json").write_text('{"view": "axis", "title": "Dropped"}', encoding="utf-8")
    with bundle.started(bundle.work / "scène 1.json") as process:
        assert wait_for_last_scene(bundle, process).title == "Dropped"
        if sys.platform == "linux":
            focused_window()
            xdotool("key", "ctrl+q")
            assert process.wait(60) == 0
            (bundle.work / "state/last-scene.json").unlink(missing_ok=True)


def export_button(window):
    """Finds the wide button in the accent colour at the window's right, below its top bar."""
    geometry = subprocess.check_output(["xwininfo", "-id", window], text=True)
    x, y, width, height = map(int, re.findall(r"(?:Absolute.*|Width|Height): +(-?\d+)", geometry))
    left, top = x + width * 4 // 5, y + height // 5
    pixels = np.asarray(ImageGrab.grab((left, top, x + width, y + height * 4 // 5)).convert("RGB"))
    is_accent = np.abs(pixels - np.multiply(THEMES["light"].accent[:3], 255)).max(axis=2) < 3
    rows = np.flatnonzero(is_accent.mean(axis=1) > 0.4)
    if len(rows) < 10:
        return None
    return left + int(np.flatnonzero(is_accent[rows[3]]).mean()), top + int(rows.mean())


def check_the_window(bundle):
    shots = bundle.work / "shots"

    def saved_by(*keys, click=()):
        before = set(shots.glob("[!.]*.png"))
        xdotool(*(("mousemove", *click, "click", 1) if click else ("key", "--delay", 100, *keys)))
        # The file is there, empty, from the moment that its name is taken.
        (path,) = until(
            lambda: [each for each in set(shots.glob("[!.]*.png")) - before if each.stat().st_size], "a PNG"
        )
        return open_path(path).scene

    with bundle.started("--yaw", "42", "--screenshots", shots) as process:
        first = wait_for_last_scene(bundle, process)
        window = focused_window()
        assert not np.allclose(saved_by("ctrl+c", "x", "F12").transform, first.transform)
        assert np.allclose(saved_by("ctrl+v", "F12").transform, first.transform, atol=1e-5)
        for number, view in enumerate(list(VIEWS)[:9], 1):
            assert saved_by(number, "shift+F12").view == view
        # Unlike F12, the Export page starts the program again.
        xdotool("key", "--delay", 100, "1", "ctrl+e")
        assert saved_by(click=until(lambda: export_button(window), "the Export page")).view == "euler"
        ImageGrab.grab().save(bundle.work / "desktop.png")
        xdotool("key", "ctrl+q")
        assert process.wait(60) == 0


def check_no_library_shadows_the_drivers(bundle):
    """A package's own copies have a hash in their names, so no driver asks for them."""
    known = subprocess.check_output(["/sbin/ldconfig", "-p"], text=True)
    systems = {line.split()[0] for line in known.splitlines()}
    shipped = {path.name for path in bundle.inside.glob("lib*") if not path.name.startswith("libpython")}
    assert not shipped & systems, shipped & systems


def check_the_menu_entry(bundle):
    settings = os.environ | {"XDG_DATA_HOME": str(bundle.work / "share")}
    entry = bundle.work / "share/applications/rotascope.desktop"
    subprocess.run([bundle.folder / "add-to-menu"], env=settings, check=True, capture_output=True)
    subprocess.run(["desktop-file-validate", entry], check=True)
    fields = dict(line.split("=", 1) for line in entry.read_text(encoding="utf-8").splitlines()[1:])
    assert os.path.isfile(fields["Icon"])
    # Once the entry's own escapes are undone, the quoting is a shell's.
    command = fields["Exec"].replace("%F", "--version").replace("%%", "%").replace("\\\\", "\\")
    assert subprocess.check_output(command, shell=True, text=True).startswith("Rotascope ")
    subprocess.run([bundle.folder / "add-to-menu", "--remove"], env=settings, check=True, capture_output=True)
    assert not entry.exists()


def check_failures_are_shown(bundle):
    """It damages the bundle, so it comes last."""
    message_box = windows_box if bundle.is_windows else linux_box
    told = message_box(bundle, "no-opengl", MESA_GL_VERSION_OVERRIDE="2.1")
    assert "needs OpenGL 3.3" in told and "driver" in told, told
    (bundle.inside / "rotascope/assets/models/aircraft.json").write_text("damaged", encoding="utf-8")
    assert "rotascope.log" in message_box(bundle, "bug")
    assert "JSONDecodeError" in (bundle.work / "state/rotascope.log").read_text(encoding="utf-8")


def windows_box(bundle, name, **settings):
    """Closes the box that a failing start shows, keeps its picture, and returns the log's copy of its words."""
    log = bundle.work / "state/rotascope.log"
    log.unlink(missing_ok=True)
    with bundle.started(**settings) as process:
        until(lambda: log.exists() and "rotascope: " in log.read_text(encoding="utf-8"), "the message")
        # A window is on screen a moment before it is painted.
        xdotool("windowfocus", focused_window(), "sleep", 1)
        ImageGrab.grab().save(bundle.work / f"{name}.png")
        xdotool("key", "Return")
        assert process.wait(60) == 1
    return log.read_text(encoding="utf-8")


def linux_box(bundle, name, **settings):
    """Returns what a failing start asks the desktop's dialog program to show."""
    dialog = bundle.work / "zenity"
    # The stand-in says nothing if it inherits the bundle's library path.
    dialog.write_text(f'#!/bin/sh\n[ -z "$LD_LIBRARY_PATH" ] && echo "$*" >{name}.txt\n', encoding="utf-8")
    dialog.chmod(0o755)
    with bundle.started(PATH=str(bundle.work), **settings) as process:
        assert process.wait(120) == 1
    return (bundle.work / f"{name}.txt").read_text(encoding="utf-8")
