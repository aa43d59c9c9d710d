"""A scene's chain, camera under study, second pose and relation, as the keys of a scene or lesson file."""

from typing import Any

from rotascope.scene.chain import Chain
from rotascope.scene.chain_fields import chain_from_fields, chain_to_fields
from rotascope.scene.fields import Fields, is_numbers, located
from rotascope.scene.relation import RELATIONS, Pose, Relation
from rotascope.scene.rotation import Rotation, vector
from rotascope.scene.rotation_fields import rotation_from_fields, rotation_to_fields
from rotascope.scene.scene import ORIGIN
from rotascope.scene.viewer import Viewer
from rotascope.scene.viewer_fields import VIEWER_KEYS, viewer_from_fields, viewer_to_fields


def part_to_fields(part: Chain | Viewer | Pose | Relation) -> dict[str, Any]:
    if isinstance(part, Chain):
        return chain_to_fields(part)
    if isinstance(part, Viewer):
        return viewer_to_fields(part)
    if isinstance(part, Pose):
        return {"rotation": rotation_to_fields(part.rotation), "translation": part.translation}
    fields = {
        **vars(part),
        "reference": part.reference and part_to_fields(part.reference),
        "applied": None if part.applied else False,
        "angles": part.angles and rotation_to_fields(part.angles),
    }
    return {key: value for key, value in fields.items() if value is not None}


def part_from_fields(parent: Fields, key: str, base: Any) -> Any:
    """The value of the scene's field of that name. A viewer keeps the values of `base` that aren't given."""
    if key == "viewer":
        return viewer_from_fields(parent.table(key, VIEWER_KEYS), base or Viewer())
    if key == "against":
        return _pose(parent, key)
    return _relation(parent) if key == "relation" else chain_from_fields(parent, key)


def _pose(parent: Fields, key: str) -> Pose:
    fields = parent.table(key, ("rotation", "translation"))
    return Pose(rotation_from_fields(fields, "rotation", Rotation()), vector(fields.numbers("translation", ORIGIN)))


def _relation(parent: Fields) -> Relation:
    fields = parent.table("relation", ("kind", "reference", "frames", "directions", "applied", "angles"))
    frames, directions = fields.raw("frames"), fields.raw("directions")
    if "frames" in fields and not (_is_pair(frames) and all(isinstance(frame, str) for frame in frames)):
        raise fields.wrong("frames", "a list of two frames' names")
    if "directions" in fields and not (_is_pair(directions) and all(is_numbers(each, 3) for each in directions)):
        raise fields.wrong("directions", "two lists of three finite numbers")
    kind = fields.choice("kind", "", RELATIONS)
    reference = _pose(fields, "reference") if "reference" in fields else None
    applied = fields.flag("applied", True)
    angles = rotation_from_fields(fields, "angles", Rotation()) if "angles" in fields else None
    ends = directions and (vector(directions[0]), vector(directions[1]))
    with located('"relation"'):
        return Relation(kind, reference, frames and tuple(frames), ends, applied, angles)


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2
