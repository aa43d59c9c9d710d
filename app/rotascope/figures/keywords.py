"""The keywords of `figure` and `read`, and how they fill in the Options."""

import os
import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, Protocol, TypedDict

from numpy.typing import ArrayLike, NDArray

from rotascope import files
from rotascope.errors import InputError, located
from rotascope.messages import Option
from rotascope.options import given
from rotascope.options.value import Options, options_from, rivalry


class HasMatrix(Protocol):
    """SciPy's Rotation and RigidTransform are such."""

    def as_matrix(self) -> Any: ...


Number = float | str | None
Numbers = ArrayLike | Sequence[float | str] | None
File = str | os.PathLike[str] | None
Pose = str | os.PathLike[str] | ArrayLike | HasMatrix | None


class Keywords(TypedDict, total=False):
    """The options of `rotascope render`. None counts as left out."""

    source: File
    lesson: File
    step: int | None

    paste: Pose
    pitch: Number
    yaw: Number
    roll: Number
    euler: Numbers
    axis: Numbers
    axis_polar: Numbers
    angle: Number
    quat: Numbers
    aim: Numbers
    between: Numbers
    chain: File | NDArray[Any] | HasMatrix | Sequence[Any]

    set: Mapping[str, float | str] | None
    frame: str | None
    play_value: str | None

    read_as: str | None
    order: str | None
    extrinsic: bool | None
    intrinsic: bool | None
    convention: str | None
    radians: bool | None

    pivot: Numbers
    translate: Numbers
    point: Numbers
    vector: Numbers

    rates: Numbers
    body_rates: Numbers
    past_lock: bool | None

    inverse: bool | None
    relative_to: Pose
    into: str | None
    from_: str | None
    against: Pose

    look_at: Numbers
    perspective: Numbers
    frustum: Numbers
    ortho: Numbers
    projection: Pose
    zero_to_one: bool | None

    view: str | None
    versus: str | None
    time: Number
    play_about: str | None
    start: Numbers
    camera: Numbers
    zoom: Number
    orthographic: bool | None
    theme: str | None
    hide: Collection[str] | None
    show: Collection[str] | None
    no_matrix: bool | None
    text_size: Number
    title: str | None
    size: Numbers
    transparent: bool | None
    opaque: bool | None
    model: File
    model_size: Number
    model_up: str | None
    model_forward: str | None
    keep_origin: bool | None

    seconds: Number
    fps: Number


_OPPOSITES = {"intrinsic": "extrinsic", "opaque": "transparent"}
_FILE_NAME = r"(?i)\S+\.(json|txt|png|svg|pdf|ya?ml|csv|obj|stl|ply|gltf|glb|dae)"


class UnknownOption(InputError, TypeError):
    """A ValueError like every other bad input, and a TypeError like Python's own for an unexpected keyword."""


def options_of(rotation: Pose, degrees: bool, keywords: Mapping[str, Any]) -> Options:
    values = {_known(key): value for key, value in keywords.items()}
    values = {name: value for name, value in values.items() if value is not None}
    radians = not _truth("degrees", degrees)
    if _truth("radians", values.get("radians", radians)) != radians:
        raise InputError("Choose the unit with degrees=True or degrees=False alone, and leave radians out.")
    values["radians"] = radians
    if rotation is not None:
        name = "source" if _names_a_file(rotation) else "paste"
        if name in values:
            raise InputError(f"The rotation is given twice: as the first argument, and as {name}. Use only one.")
        values[name] = rotation
    for opposite, name in _OPPOSITES.items():
        if opposite in values:
            chosen = not _truth(opposite, values.pop(opposite))
            if _truth(name, values.setdefault(name, chosen)) != chosen:
                raise rivalry(name, opposite)
    if _truth("no_matrix", values.pop("no_matrix", False)):
        values["hide"] = [values.get("hide", ()), "matrix"]
    return options_from(values)


def _known(key: str) -> str:
    name = "from_" if key == "from" else key.replace("-", "_")
    if name in Keywords.__annotations__:
        return name
    if name == "output":
        raise UnknownOption("There is no option 'output'. Write the file with the figure's save(path).")
    names = sorted(Keywords.__annotations__)
    meant = get_close_matches(name, [*names, "degrees"], 1)
    remedy = f"Did you mean {meant[0]}?" if meant else f"The options are {', '.join(names)}."
    raise UnknownOption(f"There is no option {key!r}. {remedy}")


def _truth(name: str, value: Any) -> bool:
    with located(Option(name)):
        return given.truth(value)


def _names_a_file(rotation: Pose) -> bool:
    """It is also true of a file that is missing, so that the error says so."""
    if isinstance(rotation, str):
        return os.path.isfile(files.with_home(rotation)) or bool(re.fullmatch(_FILE_NAME, rotation))
    return isinstance(rotation, os.PathLike)
