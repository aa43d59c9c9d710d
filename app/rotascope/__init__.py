"""Rotation maths for one item or a stack of them along leading axes, and figures of it: see `figure` and `read`.

Angles are radians, quaternions are (w, x, y, z), and matrices act on column vectors. Bad values raise ValueError.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rotascope import forwards
from rotascope.core.axis_angle import axis_angle_from_matrix, axis_from_polar, matrix_from_axis_angle, rotate_point
from rotascope.core.euler import axes_from_angles, euler_from_matrix, matrix_from_euler
from rotascope.core.quaternion import (
    matrix_from_quaternion,
    quaternion_from_axis_angle,
    quaternion_from_euler,
    quaternion_from_matrix,
    quaternion_multiply,
    slerp,
)
from rotascope.core.transform import column_major, transform_from_matrix

if TYPE_CHECKING:
    from rotascope.figures import Figure, figure, read

forwards.install()

__version__ = "0.3.0"

__all__ = [
    "Figure",
    "axes_from_angles",
    "axis_angle_from_matrix",
    "axis_from_polar",
    "column_major",
    "euler_from_matrix",
    "figure",
    "matrix_from_axis_angle",
    "matrix_from_euler",
    "matrix_from_quaternion",
    "quaternion_from_axis_angle",
    "quaternion_from_euler",
    "quaternion_from_matrix",
    "quaternion_multiply",
    "read",
    "rotate_point",
    "slerp",
    "transform_from_matrix",
]


def __getattr__(name: str) -> Any:
    """Figures load on first use, so that the maths alone needs only NumPy."""
    if name not in __all__:
        raise AttributeError(f"module 'rotascope' has no attribute {name!r}")
    return getattr(import_module("rotascope.figures"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
