"""A Scene as readable JSON. `docs/scenes.md` describes the keys."""

import json
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal

from rotascope.core.conventions import CONVENTIONS, DIRECTIONS, basis_from_directions
from rotascope.core.euler import ORDERS
from rotascope.decoding import NESTING_LIMIT
from rotascope.errors import InputError, located
from rotascope.scene import limits
from rotascope.scene.edits import with_convention
from rotascope.scene.fields import Fields, is_numbers
from rotascope.scene.rates import rates_from_fields, rates_to_fields
from rotascope.scene.rotation import Rotation, Vector, vector
from rotascope.scene.rotation_fields import rotation_from_fields, rotation_to_fields
from rotascope.scene.scene import CARDS, EXTRAS, HIDEABLE, ORIGIN, THEME_NAMES, VIEWS, Camera, ModelChoice, Scene
from rotascope.views import with_view

FORMAT = "rotascope-scene"
VERSION = 3
PART_KEYS = ("chain", "spare_chain", "viewer", "against", "relation")
"""Keys that `part_fields` reads and writes. Most scenes have none, and then that module isn't loaded."""
_MIGRATIONS: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {
    1: lambda values: dict.fromkeys(("versus", *PART_KEYS)) | values,
    # Format 3 only adds keys, and a missing key has its default.
    2: lambda values: values,
}
"""Each takes the keys of that format to those of the next."""


def scene_to_json(scene: Scene) -> str:
    """One line for each key, so that it reads and compares well."""
    fields = {"format": FORMAT, "version": VERSION, **_to_fields(scene)}
    lines = (f"  {json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _to_fields(scene: Scene) -> dict[str, Any]:
    fields = {
        **vars(scene),
        "rotation": rotation_to_fields(scene.rotation),
        "start": rotation_to_fields(scene.start),
        "target": scene.target and rotation_to_fields(scene.target),
        "camera": scene.camera._asdict(),
        "model": scene.model._asdict(),
        "hidden": sorted(scene.hidden),
        "cards": sorted(scene.cards),
        "shown": sorted(scene.shown),
        "rates": scene.rates and rates_to_fields(scene.rates),
    }
    for key in PART_KEYS:
        if fields[key] is not None:
            from rotascope.scene.part_fields import part_to_fields

            fields[key] = part_to_fields(fields[key])
    if scene.chain and scene == scene.edited(chain=scene.chain):
        # The pose follows from the chain, and is left out so that the steps can be edited in the file.
        fields["rotation"] = {"order": scene.rotation.order, "extrinsic": scene.rotation.extrinsic}
        del fields["pivot"], fields["translation"]
    return fields


def scene_from_json(text: str) -> Scene:
    values = parse_json(text)
    if isinstance(values, dict):
        header = Fields({key: values.pop(key) for key in ("format", "version") if key in values}, ("format", "version"))
        header.choice("format", FORMAT, (FORMAT,))
        version = header.number("version", VERSION)
        if version < 1 or not version.is_integer():
            raise header.wrong("version", "a whole number from 1")
        if version > VERSION:
            raise InputError(
                f"It has format version {version:g}, which is newer than this Rotascope's {VERSION}. Upgrade Rotascope."
            )
        for older in range(int(version), VERSION):
            values = _MIGRATIONS[older](values)
    return scene_from_fields(Fields(values, [*SCENE_KEYS, "format", "version"]), Scene())


def parse_json(text: str) -> Any:
    depth = 0
    for token in re.finditer(r'"(?:[^"\\]|\\.)*+"?|[][{}]', text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > NESTING_LIMIT:
            raise InputError(f"It is nested more than the limit of {NESTING_LIMIT} deep.")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"It isn't valid JSON: {error.msg} at line {error.lineno}, column {error.colno}.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("It holds a number with too many digits.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in pairs:
        if key in values:
            raise InputError(f'The key "{key[:40]}" appears twice. Keep one.')
        values[key] = value
    return values


SCENE_KEYS = tuple(vars(Scene()))


def scene_from_fields(fields: Fields, base: Scene) -> Scene:
    """Keys that are missing keep the values of `base`."""
    if (convention := fields.choice("convention", base.convention, CONVENTIONS)) != base.convention:
        base = with_convention(base, convention)
    base = _with_pose(fields, base)
    # The view's own camera depends on these.
    base = replace(
        base,
        start=rotation_from_fields(fields, "start", base.start),
        shown=frozenset(fields.choices("shown", base.shown, EXTRAS)),
        rates=rates_from_fields(fields) if "rates" in fields else base.rates,
    )
    base = with_view(base, fields.choice("view", base.view, VIEWS))
    width, height = fields.numbers("figure_size", base.figure_size)
    if not (width.is_integer() and height.is_integer()):
        raise fields.wrong("figure_size", "two whole numbers")
    target = base.target
    if "target" in fields:
        target = None if fields.raw("target") is None else rotation_from_fields(fields, "target", Rotation())
    versus = base.versus
    if "versus" in fields:
        versus = fields.choice("versus", "", ORDERS) if fields.raw("versus") else None
    return replace(
        base,
        point=_optional_vector(fields, "point", base.point),
        vector=_optional_vector(fields, "vector", base.vector),
        model_size=_model_size(fields) if "model_size" in fields else base.model_size,
        target=target,
        time=fields.number("time", base.time, 0, 1),
        fixed_axes=fields.flag("fixed_axes", base.fixed_axes),
        camera=_camera(fields.table("camera", Camera._fields), base.camera),
        model=_model(fields.table("model", ModelChoice._fields), base.model),
        theme=fields.choice("theme", base.theme, THEME_NAMES),
        hidden=frozenset(fields.choices("hidden", base.hidden, HIDEABLE)),
        cards=frozenset(fields.choices("cards", base.cards, CARDS)),
        text_scale=fields.number("text_scale", base.text_scale, *limits.TEXT_SCALES),
        title=fields.text("title", base.title),
        figure_size=(int(width), int(height)),
        transparent=fields.flag("transparent", base.transparent),
        versus=versus,
        **{key: _part(fields, key, base) for key in PART_KEYS if key != "chain" and key in fields},
    )


def _optional_vector(fields: Fields, key: str, base: Vector | None) -> Vector | None:
    if key not in fields:
        return base
    return None if fields.raw(key) is None else vector(fields.numbers(key, ORIGIN))


def _model_size(fields: Fields) -> float | Literal["own"] | None:
    size = fields.raw("model_size")
    if not (size in (None, "own") or is_numbers([size], 1)):
        raise fields.wrong("model_size", 'a radius, "own" or null')
    return size


def _with_pose(fields: Fields, base: Scene) -> Scene:
    if "chain" in fields:
        base = base.edited(chain=None) if fields.raw("chain") is None else _unposed(base)
    posed = base.edited(
        rotation=rotation_from_fields(fields, "rotation", base.rotation),
        pivot=vector(fields.numbers("pivot", base.pivot)),
        translation=vector(fields.numbers("translation", base.translation)),
    )
    return replace(posed, chain=_part(fields, "chain", base)) if "chain" in fields else posed


def _unposed(scene: Scene) -> Scene:
    return replace(scene, chain=None, rotation=scene.rotation.afresh(), pivot=ORIGIN, translation=ORIGIN)


def _part(fields: Fields, key: str, base: Scene) -> Any:
    if fields.raw(key) is None:
        return None
    from rotascope.scene.part_fields import part_from_fields

    return part_from_fields(fields, key, getattr(base, key))


def _camera(fields: Fields, base: Camera) -> Camera:
    right, up = fields.numbers("pan", base.pan, limits.FARTHEST_PAN)
    return Camera(
        fields.number("azimuth", base.azimuth, -360, 360),
        fields.number("elevation", base.elevation, -90, 90),
        fields.number("zoom", base.zoom, *limits.ZOOMS),
        (right, up),
        fields.flag("orthographic", base.orthographic),
    )


def _model(fields: Fields, base: ModelChoice) -> ModelChoice:
    up, forward = fields.choice("up", base.up, DIRECTIONS), fields.choice("forward", base.forward, DIRECTIONS)
    with located('"model"'):
        basis_from_directions(up, forward)
    return ModelChoice(fields.text("source", base.source), up, forward, fields.flag("keep_origin", base.keep_origin))
