"""Measures the start, the commands, the maths and the model readers, each in turns with its reference.

uv run --python 3.11 --group benchmarks python -m tests.benchmarks.run [redraw start bundle render convert ...]
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil
from scipy.spatial.transform import Rotation

import rotascope
from tests.benchmarks import model_loading
from tests.benchmarks.frames import BARE, OURS, ask, window
from tests.benchmarks.tables import alternately, heading, line, row, seconds, whole
from tests.xvfb import virtual_display

MATPLOTLIB = Path(__file__).with_name("matplotlib_basis.py")
DIST = Path(__file__).resolve().parents[2] / "dist"
COMMAND = Path(sys.executable).with_name("rotascope")


def redraw():
    with window(OURS) as process:
        ours, theirs = alternately(
            lambda: ask(process, "euler")[0], lambda: float(subprocess.check_output([sys.executable, MATPLOTLIB])), 3
        )
    row("A moving frame of the Euler view", ours, "pytransform3d", theirs, "ms")


def start():
    def first_frame(script):
        begun = time.perf_counter()
        with window(script):
            return time.perf_counter() - begun

    ours, bare = alternately(lambda: first_frame(OURS), lambda: first_frame(BARE))
    row("Start to first frame", ours, "bare window", bare, "ms")


def bundle():
    """It takes the newest Linux archive that app/bundle/build.py has left in dist/."""
    archives = sorted(DIST.glob("Rotascope-*-linux-*"), key=os.path.getmtime)
    if not archives:
        line("The bundle's start to first frame", "not built")
        return
    shutil.unpack_archive(archives[-1])
    Path("opened.json").write_text('{"format": "rotascope-scene"}', encoding="utf-8")

    def first_frame(program):
        begun = time.perf_counter()
        with subprocess.Popen([program, "--open", "opened.json"]) as process:
            # The title names the file once a frame is on the screen.
            while subprocess.run(["xdotool", "search", "--name", "opened.json"], capture_output=True).returncode:
                if time.perf_counter() > begun + 60:
                    process.kill()
                    sys.exit(f"{program} showed no window.")
                time.sleep(0.005)
            taken = time.perf_counter() - begun
            process.terminate()
        return taken

    ours, installed = alternately(lambda: first_frame("Rotascope/rotascope"), lambda: first_frame(COMMAND))
    row("The bundle's start to first frame", ours, "installed package", installed, "ms")


def render():
    ours = whole(COMMAND, "render", "-o", "ours.png", "--size", "1280x800")
    ours, theirs = alternately(ours, whole(sys.executable, MATPLOTLIB, "theirs.png"))
    row("`render` of one PNG", ours, "pytransform3d", theirs, "ms")


def convert():
    ours = whole(COMMAND, "convert", "--pitch", "20", "--yaw", "35", "--roll", "50")
    ours, numpy = alternately(ours, whole(sys.executable, "-c", "import numpy"), 25)
    row("`convert`", ours, "`import numpy`", numpy, "ms")


def maths():
    angles = np.random.default_rng(0).uniform(-1.5, 1.5, (100_000, 3))
    matrices = rotascope.matrix_from_euler(angles, "XYZ")
    ours, scipy = alternately(
        lambda: seconds(rotascope.matrix_from_euler, angles, "XYZ"),
        lambda: seconds(lambda: Rotation.from_euler("XYZ", angles).as_matrix()),
    )
    row("100,000 Euler → matrix", ours, "SciPy", scipy, "ms")
    ours, scipy = alternately(
        lambda: seconds(rotascope.euler_from_matrix, matrices, "XYZ"),
        lambda: seconds(lambda: Rotation.from_matrix(matrices).as_euler("XYZ")),
    )
    row("100,000 matrix → Euler", ours, "SciPy", scipy, "ms")


def idle():
    with window(BARE) as process:
        ask(process, "")
        bare = psutil.Process(process.pid).memory_info().rss / 1e6
    with subprocess.Popen([COMMAND]) as process:
        watched = psutil.Process(process.pid)
        time.sleep(4)
        share, memory = watched.cpu_percent(10), watched.memory_info().rss / 1e6
        process.terminate()
    line("Left alone", f"{share:.1f}% of a core")
    row("Memory with the window open", memory, "bare window", bare, "MB")


def models():
    measured = model_loading.measure()
    small, large, peak = (measured[key] for key in ("seconds_100k", "seconds_1m", "peak_mb_1m"))
    figures = f"{large:.2f} s, {peak:.0f} MB", f"100,000: {small:.2f} s", f"{large / small:.1f}×"
    line("An STL of a million triangles", *figures)
    for kind, what in (("nodes", "that share a mesh"), ("meshes", "with a mesh each")):
        small, large = (measured[f"seconds_{count}_{kind}"] for count in ("10k", "100k"))
        row(f"A glTF of 100,000 nodes {what}", large, "10,000", small, "s")


def main():
    groups = {group.__name__: group for group in (redraw, start, bundle, render, convert, maths, idle, models)}
    # Installed programs have their bytecode cached.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    heading()
    with tempfile.TemporaryDirectory() as folder, virtual_display("1280x800"):
        os.environ["ROTASCOPE_STATE"] = folder
        os.chdir(folder)
        for name in sys.argv[1:] or groups:
            groups[name]()


if __name__ == "__main__":
    main()
