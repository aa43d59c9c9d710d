"""Every view's moving frame, and orbiting, side by side with another checkout or else with a bare window.

uv run --python 3.11 --group benchmarks python -m tests.benchmarks.frames [--against CHECKOUT] [--rounds N]

The other checkout needs a `.venv` of its own, as `uv sync` makes. Each window has its own X server, since a server
skips the pixels of a window that another covers. The two take turns, and each goes first in every other round.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from rotascope.scene.scene import VIEWS
from tests.benchmarks.tables import heading, row
from tests.xvfb import virtual_display

HERE = Path(__file__).parent
BARE, OURS = HERE / "bare_window.py", HERE / "rotascope_window.py"
CASES = {**{view: f"A moving frame of the {view.capitalize()} view" for view in VIEWS}, "orbit": "Orbiting"}
BESIDE_EULER = {
    "quaternion": "The Quaternion view's ball",
    "paths": "Interpolate's ball",
    "rates": "Rates as arrows",
    "past-lock": "The steady turn past lock, playing",
    "screw": "The screw",
}
PARTS = ("Python's share", "The driver", "Making the Picture", "The panels", "Filling buffers", "The rotation's edit")


@contextmanager
def window(script, python=sys.executable, within="/"):
    """Waits for its first frame, and checks that its code comes from within that folder."""
    with subprocess.Popen([python, script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        code = process.stdout.readline().strip()
        if not Path(code).is_relative_to(within):
            process.terminate()
            sys.exit(f"{python} opened no window with code from {within}. It printed {code!r}.")
        yield process


def ask(process, request):
    print(request, file=process.stdin, flush=True)
    return [float(number) for number in process.stdout.readline().split()]


def timed_in_turns(ours, theirs, rounds):
    """For each case, a pair of times for each round. The first round only fills the caches."""
    times = {case: [] for case in CASES}
    for number in range(rounds + 1):
        for case in CASES:
            turns = (ours, theirs) if number % 2 else (theirs, ours)
            measured = {process: ask(process, case)[0] for process in turns}
            times[case].append((measured[ours], measured[theirs]))
    return {case: pairs[1:] for case, pairs in times.items()}


def print_row(what, pairs, name):
    """A ratio is the median of the rounds' own ratios, so a machine whose speed drifts affects it little."""
    ours, theirs = (median(side) for side in zip(*pairs, strict=True))
    row(what, ours, name, theirs, "ms", median(mine / other for mine, other in pairs))


def print_frames(times, reference_name):
    heading()
    for case, what in CASES.items():
        print_row(what, times[case], reference_name)
    pairs = [(orbit[0], moving[0]) for orbit, moving in zip(times["orbit"], times["euler"], strict=True)]
    print_row("Orbiting", pairs, "a moving frame")


def print_beside_euler(ours, rounds):
    for case, what in BESIDE_EULER.items():
        pairs = [(ask(ours, case)[0], ask(ours, "euler")[0]) for _ in range(rounds + 1)][1:]
        print_row(what, pairs, "the Euler view")


def print_parts(ours):
    parts = [ask(ours, f"{case} parts") for case in CASES]
    print("\n| Part of a frame, in ms |", " | ".join(CASES), "|\n|---|" + "---|" * len(CASES))
    for name, times in zip(PARTS, zip(*parts, strict=True), strict=True):
        print(f"| {name} |", " | ".join(f"{time * 1000:.1f}" for time in times), "|")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path, metavar="CHECKOUT")
    parser.add_argument("--rounds", type=int, default=15)
    options = parser.parse_args()
    reference, name = (BARE,), "bare window"
    if options.against:
        checkout = options.against.resolve()
        reference, name = (OURS, checkout / ".venv" / "bin" / "python", checkout), checkout.name
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ROTASCOPE_STATE"] = folder
        with virtual_display("1280x800"), window(OURS) as ours:  # noqa: SIM117
            with virtual_display("1280x800"), window(*reference) as theirs:
                print_frames(timed_in_turns(ours, theirs, options.rounds), name)
                print_beside_euler(ours, options.rounds)
                print_parts(ours)


if __name__ == "__main__":
    main()
