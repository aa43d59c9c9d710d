"""The real `rotascope` command, with its loop taken over once it has drawn a frame.

Prints where its package is at its first frame. Then each line of standard input names a view, "orbit" or one of
EXTRAS. It makes a move for some frames and prints their median time, or, if the line ends in "parts", the time in each
part of a frame. But for EXTRAS, it uses only what release 0.2 has too, so that another checkout's Python can run it.
"""

import subprocess
import sys
import time
from dataclasses import replace

import rotascope
from rotascope.cli.main import main
from rotascope.gl.system import choose_for_window

DRAWING = ("glDrawArrays", "glDrawElements", "glClear", "glBlitFramebuffer", "glReadPixels")


EXTRAS = {
    "rates": {"body_rates": (1, 10, 0)},
    "past-lock": {"past_lock": True},
    "screw": {"show": ["screw"]},
    "paths": {"view": "interpolate", "show": ["ball"]},
}


def opening(how):
    from rotascope.scene.edits import opening_scene
    from rotascope.views import with_view_and_example

    if how not in EXTRAS:
        return with_view_and_example(opening_scene(), "euler" if how == "orbit" else how)
    from rotascope.options.making import make_scene
    from rotascope.options.value import options_from

    return make_scene(options_from(EXTRAS[how]), "window").scene


def moved(scene, how):
    """One step of a drag: of the camera, of the timeline, of a chain's first turn, or of all three angles."""
    if how == "past-lock":
        return replace(scene, time=(scene.time + 0.033) % 1)
    if how == "orbit":
        return replace(scene, camera=scene.camera._replace(azimuth=(scene.camera.azimuth + 1) % 360))
    if scene.chain:
        from rotascope.scene.chain_edits import replaced

        index, turn = next(each for each in enumerate(scene.chain.steps) if each[1].kind == "rotate")
        values = (*turn.values[:3], (turn.values[3] + 181) % 360 - 180)
        return scene.edited(chain=replaced(scene.chain, index, replace(turn, values=values)))
    angles = [(angle + step + 180) % 360 - 180 for angle, step in zip(scene.rotation.angles, (1, 2, 3), strict=True)]
    return scene.edited(rotation=scene.rotation.with_euler(angles))


def moving_frames(app, how):
    import glfw

    from rotascope.gl.api import GL

    app.session.scene = opening(how)
    for _ in range(30):
        start = time.perf_counter()
        glfw.poll_events()
        app.session.scene = moved(app.session.scene, how)
        app.frame()
        GL.glFinish()
        yield time.perf_counter() - start


def parts(app):
    """The functions of each part of a frame. In the first, the driver draws or waits for its drawing."""
    import glfw

    from rotascope.gl.api import GL
    from rotascope.scene.rotation import Rotation
    from rotascope.ui import kit

    panels = type(app._panels)
    return [
        [*((GL, name) for name in (*DRAWING, "glFinish")), (glfw, "swap_buffers")],
        [(app.showcase, "update")],
        [(panels, "draw_controls"), (panels, "draw_readouts"), (kit, "begin_frame"), (kit, "end_frame")],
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
    print(rotascope.__file__, flush=True)
    from statistics import median

    glfw.swap_interval(0)
    # As in a drag, the pointer lights nothing new from one frame to the next.
    area = app.layout.picture
    subprocess.run(["xdotool", "mousemove", str(area.x + 5), str(area.y + 5)], check=True)
    for line in sys.stdin:
        view, *wants_parts = line.split()
        if wants_parts:
            print(*map(median, zip(*profiled_frames(app, view), strict=True)), flush=True)
        else:
            print(median(moving_frames(app, view)), flush=True)
    app.window.close()


if __name__ == "__main__":
    choose_for_window()
    from rotascope.ui.app import App

    App.step = measure
    sys.exit(main([]))
