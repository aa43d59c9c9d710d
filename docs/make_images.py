"""Makes `images/` again: every figure of the gallery, and the window's screenshot. Needs Xvfb."""

import re
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from rotascope.gl.context import window_context
from rotascope.scene.edits import opening_scene
from tests.xvfb import virtual_display

DOCS = Path(__file__).parent
IMAGES = DOCS / "images"


def draw_gallery() -> None:
    for command in re.findall(r"^\$ (.+)", (DOCS / "gallery.md").read_text(encoding="utf-8"), re.MULTILINE):
        subprocess.run([sys.executable, "-m", *shlex.split(command)], cwd=IMAGES, check=True)


def shoot_window() -> None:
    with TemporaryDirectory() as folder, virtual_display(), window_context(1280, 800) as handle:
        # These import OpenGL, which must wait for the context.
        from rotascope.ui.jobs.model_loader import ModelLoader
        from rotascope.ui.start import opened_app
        from rotascope.ui.state.session import Session

        with opened_app(handle, Session(opening_scene(), ModelLoader(), Path(folder))) as app:
            while not app.is_idle:
                app.step()
            app.commands.run("Save whole window")
            app.frame()
        (shot,) = Path(folder).iterdir()
        (IMAGES / "window.png").write_bytes(shot.read_bytes())


if __name__ == "__main__":
    draw_gallery()
    shoot_window()
