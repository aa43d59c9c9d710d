"""Measures `rotascope.figure` beside a whole `render` process, and its memory over 200 figures.

uv run --python 3.11 --group benchmarks python -m tests.benchmarks.figures
"""

import itertools
import os
import sys
import tempfile
from contextlib import chdir

import psutil
import trimesh
from scipy.spatial.transform import Rotation

import rotascope
from rotascope.scene.scene import VIEWS
from tests.benchmarks.tables import alternately, heading, row, seconds, whole

SIZE = (1280, 800)


def speed():
    angles = itertools.count(1)
    for kind in ("png", "svg", "pdf"):

        def save(kind=kind):
            rotascope.figure(pitch=next(angles), yaw=35, size=SIZE, degrees=True).save(f"figure.{kind}")

        command = "render", "--pitch", "20", "--yaw", "35", "--size", "1280x800", "-o", f"render.{kind}"
        ours, process = alternately(lambda: seconds(save), whole(sys.executable, "-m", "rotascope", *command))
        row(f"Each {kind.upper()} after the first", ours, "`render`", process, "ms")


def megabytes():
    """Of this process and the one that draws."""
    caller = psutil.Process()
    return sum(process.memory_info().rss for process in (caller, *caller.children(recursive=True))) / 1e6


def memory():
    trimesh.creation.icosphere(subdivisions=4).export("ball.stl")
    views, models = itertools.cycle(VIEWS), itertools.cycle(["aircraft", "cube", "ball.stl", "camera", "quadcopter"])
    used = []
    for number, rotation in enumerate(Rotation.random(250, rng=0)):
        rotascope.figure(rotation, view=next(views), model=next(models), title=f"Figure {number}", size=SIZE).png()
        used.append(megabytes())
    # The first 50 load each view and model. One reading differs from the next with what was just drawn.
    before, after = max(used[25:50]), max(used[-25:])
    row("Memory after 200 more", after, "before", before, "MB")


if __name__ == "__main__":
    # Installed programs have their bytecode cached.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    heading()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        speed()
        memory()
