"""The real `rotascope` command, with its loop taken over once it has drawn a frame.

Prints a line at its first frame. Then, for each view named on standard input, it turns all three angles for some
frames and prints their median time and Python's share of it.
"""

import sys
import time
from dataclasses import replace

from rotascope.cli.main import main
from rotascope.gl.system import choose_for_window

DRAWING = ("glDrawArrays", "glDrawElements", "glClear", "glBlitFramebuffer")


def moving_frames(app, view):
    from rotascope.gl.api import GL
    from rotascope.scene.edits import with_view

    app.session.scene = with_view(app.session.scene, view)
    for _ in range(40):
        start, scene = time.perf_counter(), app.session.scene
        angles = [
            (angle + step + 180) % 360 - 180 for angle, step in zip(scene.rotation.angles, (1, 2, 3), strict=True)
        ]
        app.session.scene = replace(scene, rotation=scene.rotation.with_euler(angles))
        app.frame()
        GL.glFinish()
        yield time.perf_counter() - start


def python_shares(app, view):
    """The frame, less the calls in which the driver draws, or waits for its drawing."""
    import glfw

    from rotascope.gl.api import GL

    driver, originals = 0.0, [(GL, name) for name in (*DRAWING, "glFinish")] + [(glfw, "swap_buffers")]
    originals = [(module, name, getattr(module, name)) for module, name in originals]

    def timed(call):
        def run(*arguments):
            nonlocal driver
            start = time.perf_counter()
            call(*arguments)
            driver += time.perf_counter() - start

        return run

    for module, name, call in originals:
        setattr(module, name, timed(call))
    for seconds in moving_frames(app, view):
        yield seconds - driver
        driver = 0.0
    for module, name, call in originals:
        setattr(module, name, call)


def measure(app):
    import glfw

    from rotascope.gl.api import GL

    app.frame()
    GL.glFinish()
    print("ready", flush=True)
    from statistics import median

    glfw.swap_interval(0)
    for line in sys.stdin:
        view = line.strip()
        print(median(moving_frames(app, view)), median(python_shares(app, view)), flush=True)
    app.window.close()


if __name__ == "__main__":
    choose_for_window()
    from rotascope.ui.app import App

    App.step = measure
    sys.exit(main([]))
