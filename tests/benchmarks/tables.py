"""Timing side by side, and the Markdown table that the benchmarks print."""

import subprocess
import time
from statistics import median

_PER_SECOND = {"ms": 1000}


def heading():
    print("| What | Rotascope | Reference | Ratio |\n|---|---|---|---|")


def line(what, ours, reference="", ratio=""):
    print(f"| {what} | {ours} | {reference} | {ratio} |", flush=True)


def row(what, ours, reference_name, reference, unit, ratio=None):
    """Times are given in seconds."""
    scale = _PER_SECOND.get(unit, 1)
    figures = f"{ours * scale:.4g} {unit}", f"{reference_name}: {reference * scale:.4g} {unit}"
    line(what, *figures, f"{ratio or ours / reference:.2f}×")


def alternately(first, second, rounds=9):
    """Medians, after one round that fills the caches."""
    results = [(first(), second()) for _ in range(rounds + 1)][1:]
    return [median(column) for column in zip(*results, strict=True)]


def seconds(call, *arguments, **options):
    start = time.perf_counter()
    call(*arguments, **options)
    return time.perf_counter() - start


def whole(*command):
    """Returns a function that times the command as a whole process."""
    return lambda: seconds(subprocess.run, command, check=True, capture_output=True)
