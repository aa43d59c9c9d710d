"""The camera under study, as the keys of a scene or lesson file."""

from typing import Any

from rotascope.errors import InputError
from rotascope.scene.fields import Fields, located
from rotascope.scene.rotation import vector
from rotascope.scene.viewer import LENS_SIZES, STAND_INS, Lens, Viewer

VIEWER_KEYS = ("eye", "target", "up", *LENS_SIZES, "zero_to_one", "stand_ins")


def viewer_to_fields(viewer: Viewer) -> dict[str, Any]:
    lens = viewer.lens
    fields: dict[str, Any] = {"eye": viewer.eye, "target": viewer.target, "up": viewer.up, lens.kind: lens.values}
    if lens.zero_to_one:
        fields["zero_to_one"] = True
    if viewer.stand_ins:
        fields["stand_ins"] = sorted(viewer.stand_ins)
    return fields


def viewer_from_fields(fields: Fields, base: Viewer) -> Viewer:
    """Keys that are missing keep the values of `base`."""
    kinds = [kind for kind in LENS_SIZES if kind in fields]
    if len(kinds) > 1:
        raise InputError(f'"viewer" gives two lenses, "{kinds[0]}" and "{kinds[1]}". Keep one.')
    eye, target, up = (vector(fields.numbers(name, getattr(base, name))) for name in ("eye", "target", "up"))
    kind, values = base.lens.kind, base.lens.values
    if kinds:
        kind, values = kinds[0], fields.numbers(kinds[0], [0] * LENS_SIZES[kinds[0]])
    zero_to_one = fields.flag("zero_to_one", base.lens.zero_to_one)
    stand_ins = frozenset(fields.choices("stand_ins", base.stand_ins, STAND_INS))
    with located('"viewer"'):
        return Viewer(eye, target, up, Lens(kind, values, zero_to_one), stand_ins)
