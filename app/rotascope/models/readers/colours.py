"""Colours packed as 0xRRGGBB, so that they can be compared and sorted as plain numbers."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rotascope.core.arrays import Array

Colours = NDArray[np.int32]

NO_COLOUR = -1
WHITE = 0xFFFFFF
DEFAULT_COLOUR = 176 << 16 | 184 << 8 | 196


def packed(srgb: ArrayLike) -> Colours:
    """Packs colours from (..., 3) values of 0 to 1."""
    levels = np.rint(np.nan_to_num(srgb).clip(0, 1) * 255).astype(np.int32)
    return levels[..., 0] << 16 | levels[..., 1] << 8 | levels[..., 2]


def unpacked(colours: Colours) -> NDArray[np.uint8]:
    return np.column_stack([(colours >> shift).astype(np.uint8) for shift in (16, 8, 0)])


def full_scale(values: NDArray[Any]) -> int:
    """Which value means full brightness, where a format leaves that open. Rounding may overshoot 1 a little."""
    brightest = values.max(initial=0, where=np.isfinite(values))
    if brightest < 2:
        return 1
    return 255 if brightest < 256 else 65535


def srgb_from_linear(linear: Array) -> Array:
    return np.where(linear <= 0.0031308, linear * 12.92, 1.055 * np.abs(linear) ** (1 / 2.4) - 0.055)
