"""A second pose, and a relation that makes one pose from another."""

from dataclasses import dataclass, field
from typing import Any

from rotascope.core.arrays import Array
from rotascope.core.between import checked_direction
from rotascope.core.frames import frame_of
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.scene.limits import checked_place
from rotascope.scene.rotation import Rotation, Vector, vector

RELATIONS = {"inverse": (), "relative": ("reference",), "frames": ("frames",), "between": ("directions",)}
"""Each kind of relation, and the fields that it needs."""


@dataclass(frozen=True)
class Pose:
    rotation: Rotation = field(default_factory=Rotation)
    translation: Vector = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        if not isinstance(self.rotation, Rotation):
            raise InputError("A pose's rotation must be a Rotation, such as Rotation().with_matrix(matrix).")
        vars(self)["translation"] = checked_place(self.translation, "translation")

    @property
    def transform(self) -> Array:
        return placed(self.rotation.matrix, self.translation)


@dataclass(frozen=True)
class Relation:
    """The scene holds either its input or its result. The other is worked out, so the two always agree."""

    kind: str
    reference: Pose | None = None
    """The pose that the scene's is seen from."""
    frames: tuple[str, str] | None = None
    """The frame that it was carried from, and the one that it is in."""
    directions: tuple[Vector, Vector] | None = None
    """It is the shortest turn from the first to the second."""
    applied: bool = True
    """Whether the scene's pose is the result. Otherwise it is the input, and only the Compare view has the result."""
    angles: Rotation | None = None
    """The input as it was last set in another tool's angles, which its matrix alone doesn't tell."""

    def __post_init__(self) -> None:
        if self.kind not in RELATIONS:
            raise InputError(f"Unknown relation {self.kind!r}. Use one of {', '.join(RELATIONS)}.")
        for name in ("reference", "frames", "directions"):
            if (getattr(self, name) is not None) != (needed := name in RELATIONS[self.kind]):
                raise InputError(f'The relation "{self.kind}" {"needs" if needed else "has no"} {name}.')
        if not (self.reference is None or isinstance(self.reference, Pose)):
            raise InputError("A relation's reference must be a Pose.")
        if not (self.angles is None or (isinstance(self.angles, Rotation) and self.frames and not self.applied)):
            raise InputError('Only a relation of "frames" that isn\'t applied has angles, which are a Rotation.')
        if self.frames is not None:
            vars(self)["frames"] = tuple(frame_of(frame).name for frame in _pair(self.frames, "frames"))
        if self.directions is not None:
            named = zip(_pair(self.directions, "directions"), ("first", "second"), strict=True)
            vars(self)["directions"] = tuple(vector(checked_direction(value, name)) for value, name in named)


def _pair(value: Any, name: str) -> tuple[Any, Any]:
    try:
        first, second = value
    except (TypeError, ValueError):
        raise InputError(f"A relation takes exactly two {name}.") from None
    return first, second
