"""A Rotation as the keys of a scene or lesson file."""

from functools import partial
from typing import Any

from rotascope.core.arrays import unit
from rotascope.core.euler import ORDERS
from rotascope.errors import InputError, located
from rotascope.scene.fields import Fields, is_numbers
from rotascope.scene.rotation import Rotation, edited_near, vector

FORMS = ("euler", "axis", "axis_polar", "quaternion", "matrix")
_DERIVED = ("euler", "axis", "axis_polar", "angle")


def rotation_to_fields(rotation: Rotation) -> dict[str, Any]:
    """The form that was edited. `near` tells which of several equal solutions the other forms showed."""
    values = {
        "euler": list(rotation.angles),
        "axis": list(rotation.axis),
        "axis_polar": list(rotation.polar),
        "angle": rotation.angle,
        "quaternion": dict(zip("wxyz", rotation.quaternion, strict=True)),
        "matrix": [list(row) for row in rotation.rows],
    }
    edited = {"axis": ("axis", "angle"), "polar": ("axis_polar", "angle")}.get(rotation.form, (rotation.form,))
    fields = {"order": rotation.order, "extrinsic": rotation.extrinsic, **{key: values[key] for key in edited}}
    if _read(Fields(fields, fields), Rotation()) != rotation:
        fields["near"] = {key: values[key] for key in _DERIVED if key not in edited}
    return fields


def rotation_from_fields(parent: Fields, key: str, base: Rotation) -> Rotation:
    """Keys that are missing keep the values of `base`."""
    if key not in parent:
        return base
    return _read(parent.table(key, ("order", "extrinsic", "angle", "near", *FORMS)), base, key)


def _read(fields: Fields, base: Rotation, name: str = "rotation") -> Rotation:
    forms = [form for form in FORMS if form in fields]
    if len(forms) > 1:
        raise InputError(f'"{name}" gives two rotations, "{forms[0]}" and "{forms[1]}". Keep one.')
    form = forms[0] if forms else "axis" if "angle" in fields else "euler"
    if "angle" in fields and not form.startswith("axis"):
        raise InputError(f'"{name}.angle" goes with "axis" or "axis_polar", not with "{form}".')
    near, blank = fields.table("near", _DERIVED), Rotation()
    theta, phi = near.numbers("axis_polar", blank.polar)
    axis = vector(near.numbers("axis", blank.axis))
    with located(f'"{name}.near.axis"'):
        unit(axis, "axis", 3)
    return edited_near(
        partial(_given, fields, form, base, name),
        order=fields.choice("order", base.order, ORDERS),
        extrinsic=fields.flag("extrinsic", base.extrinsic),
        angles=vector(near.numbers("euler", blank.angles)),
        axis=axis,
        polar=(theta, phi),
        angle=near.number("angle", 0),
    )


def _given(fields: Fields, form: str, base: Rotation, name: str, start: Rotation) -> Rotation:
    angle = fields.number("angle", base.angle)
    if form == "euler":
        return start.with_euler(fields.numbers("euler", base.angles))
    if form == "axis_polar":
        theta, phi = fields.numbers("axis_polar", base.polar)
        return start.with_polar(theta, phi, angle)
    values = (
        fields.numbers("axis", base.axis)
        if form == "axis"
        else _parts(fields)
        if form == "quaternion"
        else _rows(fields)
    )
    with located(f'"{name}.{form}"'):
        if form == "axis":
            return start.with_axis(values, angle)
        return start.with_quaternion(values) if form == "quaternion" else start.with_matrix(values)


def _parts(fields: Fields) -> Any:
    parts = fields.table("quaternion", tuple("wxyz"))
    return [parts.number(part, 0) for part in "wxyz"]


def _rows(fields: Fields) -> Any:
    rows = fields.raw("matrix")
    if not (isinstance(rows, list) and len(rows) == 3 and all(is_numbers(row, 3) for row in rows)):
        raise fields.wrong("matrix", "three rows of three finite numbers")
    return rows
