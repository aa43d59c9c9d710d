"""Merges vertices that are in the same place, so that faces know their neighbours."""

import numpy as np
from numpy.typing import NDArray

from rotascope.formats.model_files.progress import Progress, part, steps
from rotascope.formats.model_files.surface import Indices

_CELLS = 1_000_000
"""From the centre to the unit sphere. Coarse enough to close seams left by rounding; three axes fit in 63 bits."""


def welded(positions: NDArray[np.float32], progress: Progress) -> tuple[NDArray[np.float32], Indices]:
    """The distinct positions within the unit sphere, and each old vertex's index among them."""
    cells = np.empty(len(positions), np.int64)
    for step in steps(len(positions), part(progress, 0.0, 0.2)):
        x, y, z = (positions[step].T.astype(np.float64, order="C") * _CELLS + (_CELLS + 0.5)).astype(np.int64)
        cells[step] = x << 42 | y << 21 | z
    order = np.argsort(cells)
    progress(0.7)
    cells = cells[order]
    starts = np.flatnonzero(np.concatenate([[True], cells[1:] != cells[:-1]]))
    progress(0.8)

    # Keeping the file's order keeps neighbours near each other in memory, here and on the graphics card.
    firsts = np.minimum.reduceat(order, starts)
    is_first = np.zeros(len(positions), bool)
    is_first[firsts] = True
    cell_index = np.cumsum(is_first, dtype=np.int32)[firsts] - 1
    progress(0.9)
    merged_index = np.empty(len(positions), np.int32)
    merged_index[order] = np.repeat(cell_index, np.diff(starts, append=len(positions)))
    return positions.compress(is_first, axis=0), merged_index
