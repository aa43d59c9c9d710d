"""Reads what `rotascope convert` prints: one pose in many forms, beside numbers such as the camera's."""

import json
import math
import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import ORDERS
from rotascope.core.matrix import angle_between
from rotascope.exchange.printed.reading import Reading
from rotascope.scene.rotation import Rotation

_CELL = r" +-?\d[\d.e+-]*"
_MATRIX = rf"(?m)^ *Model matrix +(\w+) +(\w+) +(\w+) +position *((?:\n(?:{_CELL}){{4}} *){{4}})$"
_QUATERNION = rf"(?m)^ *Quaternion +w +x +y +z *\n((?:{_CELL}){{4}})"
_PRODUCT = rf"(?m)^ *R = [^\n:]{{1,40}}: order ({'|'.join(ORDERS)}), (intrinsic|extrinsic)"
_ANGLES = rf"(?m)^ *Angles, (degrees|radians) +([a-zXYZ ]{{1,80}})\n((?:{_CELL}){{3}})"
_ROW_NAMES = (
    *(r"or equally|m\[\d+\.\.\d+\]|Column lengths|[XYZ]{3}", *CONVENTIONS),
    r"Point(?: in \w+)?|Vector|ends a[ts]|as a normal",
    r"Rotation vector|MRP|Screw \w+|Twist, \w+|(?:Angle|Body|World) rates",
)
_SECTIONS = (
    rf"(?:{'|'.join(_ROW_NAMES)}){_CELL}.*",
    r"Axis and angle.*\n.*",
    rf"(?:View|GL_MODELVIEW|Projection)(?:(?:{_CELL}){{4}} *(?:\n|\Z)){{4}}",
    r"Steps *(?:\n *\d+\. .*)+",
    rf"(?:Values *|Frames' origins .*)(?:\n *\S+{_CELL}.*)+",
    r"(?:First|Gimbal lock\.|In memory,|As other tools|Determinant|Not a rotation:) .*",
    r"(?:Orders about moving axes|Intrinsic orders), .*",
    r"(?:Clip space|The screen is|Below is|Rates, in|Angle rates:) .*",
)
_OTHER_SECTIONS = rf"(?m)^ *(?:{'|'.join(_SECTIONS)})"
"""All that the report prints besides the pose."""


class Own(NamedTuple):
    text: str
    """The text, with only the matrix and the quaternion in place of the output."""
    what: str
    euler: Rotation | None
    """The angles that the output leads with."""
    convention: str | None = None

    def applied(self, reading: Reading) -> Reading:
        """The reading with the output's own angles, if they are the matrix's."""
        rotation = reading.rotation
        if self.euler and angle_between(self.euler.matrix, rotation.matrix) < 1e-5:
            rotation = self.euler
        notes = tuple(note for note in reading.notes if "rounded" not in note)
        how = f"Read as the pose in Rotascope's {self.what}."
        return reading._replace(
            rotation=rotation, how=how, notes=notes, convention=self.convention, frame=self.convention
        )


def own_output(text: str) -> Own | None:
    if "Model matrix" in text:
        return _report(text)
    return _json(text) if '"modelview"' in text else None


def _report(text: str) -> Own | None:
    # The clipboard may have lost the indentation.
    text = re.sub(r"(?m)^(?=-?\d)", " ", re.sub("  +", " ", text))
    matrix, product, angles = (re.search(pattern, text) for pattern in (_MATRIX, _PRODUCT, _ANGLES))
    if not matrix:
        return None
    euler = convention = None
    if product and angles:
        names = [name for name in angles[2].split() if name.islower()]
        for key, tool in CONVENTIONS.items():
            if tool.axis_words == matrix.groups()[:3] and [slot.name for slot in tool.slots(product[1])] == names:
                with suppress(ValueError):
                    scale = math.degrees(1) if angles[1] == "radians" else 1
                    listed = tool.angles_from_listed([scale * float(cell) for cell in angles[3].split()], product[1])
                    euler = Rotation().with_euler(listed, product[1], product[2] == "extrinsic")
                # A pose that was carried into axes with no convention of their own is only printed in this one.
                if "Carried from" not in text or f"into {tool.title}." in text:
                    convention = convention or key
    text = re.sub(_MATRIX, r"matrix =\4", text)
    text = re.sub(_QUATERNION, r"quaternion (w, x, y, z) =\1", text)
    text = re.sub(_OTHER_SECTIONS, "", re.sub(_ANGLES, "", re.sub(_PRODUCT + ".*", "", text)))
    return Own(text, "report", euler, convention)


def _json(text: str) -> Own | None:
    for start in (text.rfind("{", 0, max(text.find('"matrix"'), 0)), text.find("{")):
        # Any failure means that the text is some other JSON, which is then read as usual.
        with suppress(ValueError, TypeError, KeyError, OverflowError, RecursionError):
            values, end = json.JSONDecoder().raw_decode(text, max(start, 0))
            matrix = np.array(values["matrix"], float).reshape(4, 4)
            if not np.allclose(matrix.T.ravel(), np.array(values["gl"], float)):
                continue
            parts = f"\nquaternion = {json.dumps(values['quaternion'])}" if values.get("quaternion") else ""
            kept = f"{text[:start]}\nmatrix = {matrix.tolist()}{parts}\n{text[end:]}"
            return Own(kept, "JSON", _json_angles(values.get("euler"), matrix[:3, :3]))
    return None


def _json_angles(euler: Any, matrix: Any) -> Rotation | None:
    """The JSON doesn't give its unit, so the angles count in whichever makes the matrix."""
    for scale in (1, math.degrees(1)) if euler else ():
        angles = [scale * angle for angle in euler["angles"]]
        rotation = Rotation().with_euler(angles, str(euler["order"]), bool(euler["extrinsic"]))
        if np.allclose(rotation.matrix, matrix, rtol=0, atol=1e-12):
            return rotation
    return None
