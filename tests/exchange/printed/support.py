"""One pose, taken from SciPy in every form, to fill into the samples of text."""

import re

import numpy as np
import pytest
from scipy.spatial.transform import RigidTransform
from scipy.spatial.transform import Rotation as Reference

POSE = Reference.from_euler("XYZ", (-110, 25, 70), degrees=True)
MOVE = (1.5, -20.0, 300.25)
R, M = POSE.as_matrix(), RigidTransform.from_components(MOVE, POSE).as_matrix()
AXIS = POSE.as_rotvec() / POSE.magnitude()
ROLL, PITCH, YAW = POSE.as_euler("xyz", degrees=True)
VALUES = {
    **{f"r{row}": R[row] for row in range(3)},
    **{f"c{column}": R[:, column] for column in range(3)},
    **{f"R{row}": M[row] for row in range(4)},
    **{f"C{column}": M[:, column] for column in range(4)},
    **dict(zip("xyzw", POSE.as_quat(), strict=True)),
    **dict(zip(("tx", "ty", "tz"), MOVE, strict=True)),
    **{f"cell{place}": cell for place, cell in enumerate(M.T.ravel())},
    "rows": R,
    "columns": R.T,
    "ROWS": M,
    "COLUMNS": M.T,
    "t": MOVE,
    "xyzw": POSE.as_quat(),
    "wxyz": POSE.as_quat(scalar_first=True),
    "rotvec": POSE.as_rotvec(),
    "axis": AXIS,
    "rad": POSE.magnitude(),
    "deg": np.degrees(POSE.magnitude()),
    "roll": ROLL,
    "pitch": PITCH,
    "yaw": YAW,
    "heading": -YAW,
    "upitch": -PITCH,
    "uroll": -ROLL,
    "rpy": POSE.as_euler("xyz"),
    "ypr": POSE.as_euler("ZYX"),
    "XYZ": POSE.as_euler("XYZ"),
    "yxz": POSE.as_euler("YXZ")[[1, 0, 2]],
    "unity": POSE.as_euler("YXZ", degrees=True)[[1, 0, 2]],
    "zyz": POSE.as_euler("ZYZ", degrees=True),
    "XYZd": POSE.as_euler("XYZ", degrees=True),
    "YXZ": POSE.as_euler("YXZ"),
    "hpr": POSE.as_euler("ZXY", degrees=True),
    "zxy": POSE.as_euler("zxy", degrees=True)[[1, 2, 0]],
    **dict(zip(("rr", "rp", "ry"), POSE.as_euler("xyz"), strict=True)),
    **dict(zip(("vx", "vy", "vz"), POSE.as_rotvec(), strict=True)),
    **dict(zip(("ax", "ay", "az"), AXIS, strict=True)),
    **dict(zip(("zo", "za", "zt"), POSE.as_euler("ZYZ", degrees=True), strict=True)),
    "zxz": POSE.as_euler("zxz", degrees=True),
}


def filled(text, spell="{:.6f}".format):
    """@name is a list with commas, @_name one with spaces, and @|name one with tabs."""
    separators = {"": ", ", "_": " ", "|": "\t"}
    return re.sub(
        r"@([_|]?)([a-zA-Z]+\d*)", lambda slot: separators[slot[1]].join(map(spell, np.ravel(VALUES[slot[2]]))), text
    )


def check(reading, translation):
    np.testing.assert_allclose(reading.rotation.matrix, R, atol=1e-4)
    assert reading.translation == (translation and pytest.approx(translation))


def keywords(options):
    """Command-line options as read_rotation's keyword arguments."""
    found = {}
    for option, following in zip(options, [*options[1:], "--"], strict=False):
        if option.startswith("--"):
            found[option[2:].replace("-", "_")] = following.startswith("--") or following
    return found
