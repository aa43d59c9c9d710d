"""Matrices that may scale, mirror, shear or flatten as well as turn."""

from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array, unit

_FLAT = 1e-12


class Distortion(NamedTuple):
    """How a 3×3 matrix differs from a rotation."""

    determinant: float
    scale: tuple[float, ...]
    """The lengths of its columns."""
    skew: float
    """The largest cosine between two columns: 0 where they are perpendicular."""
    scales: bool
    mirrors: bool
    shears: bool
    flattens: bool

    @property
    def has_rotation(self) -> bool:
        """True if it is a rotation once its columns are scaled to length 1."""
        return not (self.mirrors or self.shears or self.flattens)

    @property
    def is_rigid(self) -> bool:
        return self.has_rotation and not self.scales


def _unit_columns(linear: Array) -> tuple[Array, Array]:
    scale = np.hypot(np.hypot(linear[0], linear[1]), linear[2])
    return linear / np.where(scale > 0, scale, 1), scale


def distortion(linear: Array, tolerance: float = 1e-9) -> Distortion:
    """Scale and shear within the tolerance count as rounding."""
    columns, scale = _unit_columns(linear)
    volume = float(np.linalg.det(columns))
    (_, xy, xz), (_, _, yz), _ = (columns.T @ columns).tolist()
    # A flat matrix that is then turned has a column of rounding noise in place of a zero one.
    flat = abs(volume) < _FLAT or bool(scale.min() < 1e-15 * scale.max())
    skew = max(abs(xy), abs(xz), abs(yz))
    return Distortion(
        determinant=0.0 if flat else volume * float(scale.prod()),
        scale=tuple(scale.tolist()),
        skew=skew,
        scales=bool(np.abs(scale - 1).max() > tolerance / 2),
        mirrors=volume < 0 and not flat,
        shears=skew > tolerance and not flat,
        flattens=flat,
    )


def turned_normal(linear: Array, normal: Array) -> Array | None:
    """Where a surface's normal ends up, at length 1: by the inverse transpose. A flat matrix has none."""
    if distortion(linear).flattens:
        return None
    # Dividing by the columns' lengths first keeps a tiny or huge scale in range.
    columns, scale = _unit_columns(linear)
    return unit(np.linalg.solve(columns.T, unit(normal, "normal", 3) * (scale.min() / scale)), "normal", 3)


def nearest_rotation(linear: Array) -> Array:
    """The turn that is left of any 3×3 matrix. A mirror is undone along the column that leaves the least turn."""
    found = distortion(linear)
    columns = _unit_columns(linear)[0]
    if found.mirrors:
        flip = np.where(np.arange(3) == columns.diagonal().argmin(), -1, 1)
        linear, columns = linear * flip, columns * flip
    if not (found.shears or found.flattens):
        linear = columns
    if found.flattens:
        # The tiny identity settles the turn of a matrix that has flattened space to a line or a point.
        linear = linear + 1e-13 * (max(found.scale) or 1) * np.eye(3)
    left, _, right = np.linalg.svd(linear)
    return left * (1, 1, np.sign(np.linalg.det(left @ right))) @ right
