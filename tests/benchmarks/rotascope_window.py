"""The real `rotascope` command, with its loop taken over once it has drawn a frame.

Prints a line at its first frame. Then, for each view named on standard input, it turns all three angles for some
frames and prints their median time, Python's share of it, and the time in each of its parts.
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


def parts(app):
    """The functions of each part of a frame. In the first, the driver draws or waits for its drawing."""
    import glfw

    from rotascope.gl.api import GL
    from rotascope.scene.rotation import Rotation
    from rotascope.ui import kit, panels

    return [
        [*((GL, name) for name in (*DRAWING, "glFinish")), (glfw, "swap_buffers")],
        [(app.showcase, "update")],
        [(panels.Panels, "draw_controls"), (panels.Panels, "draw_readouts"), (kit, "begin_frame"), (kit, "end_frame")],
        [(app, "_paint")],
        [(Rotation, "with_euler")],
    ]


def profiled_frames(app, view):
    """For each frame, Python's share and then the time in each part, less that in any part within it."""
    originals = [(part, *at, getattr(*at)) for part, places in enumerate(parts(app)) for at in places]
    spent = [0.0] * len(parts(app))

    def timed(part, call):
        def run(*arguments, **options):
            start, before = time.perf_counter(), sum(spent)
            result = call(*arguments, **options)
            spent[part] += time.perf_counter() - start - (sum(spent) - before)
            return result

        return run

    for part, owner, name, call in originals:
        setattr(owner, name, timed(part, call))
    for seconds in moving_frames(app, view):
        yield [seconds - spent[0], *spent]
        spent[:] = [0.0] * len(spent)
    for _, owner, name, call in originals:
        setattr(owner, name, call)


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
        print(median(moving_frames(app, view)), *map(median, zip(*profiled_frames(app, view), strict=True)), flush=True)
    app.window.close()


if __name__ == "__main__":
    choose_for_window()
    from rotascope.ui.app import App

    App.step = measure
    sys.exit(main([]))
