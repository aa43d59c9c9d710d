"""A moving frame of the Chain view, in the real window: its examples beside the Euler view, and 200 steps beside 20.

Run it from the top of a checkout with `python -m tests.benchmarks.chain_steps`. It fails if the six-joint arm costs
more than 1.5 times the Euler view, or 200 steps more than ten times what 20 do. The cases take turns, so that a busy
machine slows them all alike.
"""

import sys
import time
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from shutil import which
from statistics import median

from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import replaced
from rotascope.scene.edits import opening_scene, with_angle
from rotascope.scene.value_edits import with_values
from rotascope.views import with_view_and_example
from rotascope.views.chain.examples import with_named_example
from tests.xvfb import virtual_display

ROUNDS, FRAMES = 5, 12
MOST, MOST_FOR_ARM = 10, 1.5
ARM = "six-joint arm"
TURN, MOVE = ChainStep("rotate", (0, 1, 0, 25)), ChainStep("move", (0, 0.1, 1.5))
PATTERNS = {
    "steps": (TURN, MOVE),
    "steps with copies": (TURN, MOVE, ChainStep("scale", (0.98,) * 3), ChainStep("draw")),
}


def dragging(scene, frame):
    """As the first step's slider does, which changes every product after it."""
    return scene.edited(chain=replaced(scene.chain, 0, replace(TURN, values=(0, 1, 0, 30 + frame))))


def sliding(scene, frame):
    return with_values(scene, {"q2": 30 + frame})


def playing(scene, frame):
    return replace(scene, time=0.8 + frame / 500)


def cases():
    euler = opening_scene()
    example = with_view_and_example(euler, "chain")
    arm = with_named_example(example, "robot")
    found = {
        ("Euler", "dragging", 0): partial(with_angle, euler, 0),
        ("example", "dragging", 0): partial(dragging, example),
        ("example", "playing", 0): partial(playing, example),
        (ARM, "dragging", 0): partial(sliding, arm),
        (ARM, "playing", 0): partial(playing, arm),
    }
    for name, pattern in PATTERNS.items():
        for count in (20, 200):
            scene = example.edited(chain=Chain(pattern * (count // len(pattern))))
            found[name, "dragging", count] = partial(dragging, scene)
            found[name, "playing", count] = partial(playing, scene)
            found[name, "dragging, from the right", count] = partial(dragging, replace(scene, fixed_axes=True))
    return found


def measured():
    """The median milliseconds of CPU time in a frame of each case, with the driver's threads."""
    from rotascope.gl.system import choose_for_window

    choose_for_window()
    import glfw

    from rotascope.gl.api import GL
    from rotascope.gl.context import window_context
    from rotascope.ui.jobs.model_loader import ModelLoader
    from rotascope.ui.start import opened_app
    from rotascope.ui.state.session import Session

    scenes = cases()
    times = {case: [] for case in scenes}
    with window_context(1280, 800) as handle, opened_app(handle, Session(opening_scene(), ModelLoader())) as app:
        glfw.swap_interval(0)
        for turn in range(ROUNDS):
            for case, scene_at in scenes.items():
                for frame in range(FRAMES):
                    start = time.process_time()
                    app.session.scene = scene_at(turn * FRAMES + frame)
                    app.frame()
                    GL.glFinish()
                    times[case].append(1000 * (time.process_time() - start))
    return {case: median(each) for case, each in times.items()}


def main():
    with virtual_display() if which("Xvfb") else nullcontext():
        costs = measured()
    worst = 0
    for (name, action, count), cost in costs.items():
        if not count:
            print(f"{name}, {action}: {cost:.1f} ms, {cost / costs['Euler', 'dragging', 0]:.2f}× the Euler view")
        elif count == 200:
            few = costs[name, action, 20]
            worst = max(worst, cost / few)
            print(f"20 and 200 {name}, {action}: {few:.1f} and {cost:.1f} ms, {cost / few:.1f}×")
    arm = max(costs[ARM, action, 0] for action in ("dragging", "playing")) / costs["Euler", "dragging", 0]
    return int(worst > MOST or arm > MOST_FOR_ARM)


if __name__ == "__main__":
    sys.exit(main())
