"""Round numbers for grids, rulers and the ends of sliders."""

import math


def round_up(least: float) -> float:
    """Returns the smallest of … 0.5, 1, 2, 5, 10, 20 … that is at least this positive number."""
    power = math.floor(math.log10(least))
    # Read from text, because 5 * 10.0**-6 isn't exactly 5e-6.
    candidates = (float(f"{digit}e{power}") for digit in (1, 2, 5, 10))
    return next(candidate for candidate in candidates if candidate >= least)
