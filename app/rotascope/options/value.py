"""The Options. A new one is a field here, a flag in `cli/arguments.py` and a key in `figures/keywords.py`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.expression import degrees_from
from rotascope.errors import InputError, located
from rotascope.messages import Message, Option
from rotascope.options import given, matrices
from rotascope.options.given import Angle
from rotascope.options.matrices import GivenChain, GivenPose
from rotascope.scene.limits import TEXT_SCALES, ZOOMS
from rotascope.scene.scene import THEME_NAMES, VIEWS
from rotascope.text.numbers import read_degrees

Use = Literal["numbers", "figure", "window"]
"""What a scene is for. With no rotation given, numbers are those of no turn, and a picture is its view's example."""
Numbers = tuple[float, ...]
Angles = tuple[Angle, ...]

_Angle = Annotated[Angle | None, given.angle]
_Box = Annotated[Numbers | None, given.several(given.number, "left right bottom top near far")]
_Choice = Annotated[bool | None, given.truth]
_Direction = Annotated[str | None, given.direction]
_Elements = Annotated[tuple[str, ...], given.elements]
_Pose = Annotated[GivenPose | None, matrices.pose]
_Text = Annotated[str | None, given.text]
_ThreeAngles = Annotated[Angles | None, given.several(given.angle, "a b c")]
_Vector = Annotated[Numbers | None, given.several(given.number, "x y z")]


class Options(NamedTuple):
    """None wherever the caller didn't say. Each annotation carries the function that checks what a caller gives."""

    # What to start from.
    source: Annotated[Path | None, given.path] = None
    lesson: Annotated[str | None, given.name_or_path] = None
    step: Annotated[int, given.whole_number] = 1

    # The rotation.
    paste: _Pose = None
    pitch: _Angle = None
    yaw: _Angle = None
    roll: _Angle = None
    euler: _ThreeAngles = None
    axis: _Vector = None
    axis_polar: Annotated[Angles | None, given.several(given.angle, "theta phi")] = None
    angle: _Angle = None
    quat: Annotated[Numbers | None, given.several(given.number, "w x y z")] = None
    aim: Annotated[Numbers | None, given.several(given.number, "fx fy fz ux uy uz")] = None
    between: Annotated[Numbers | None, given.several(given.number, "ax ay az bx by bz")] = None
    chain: Annotated[GivenChain | None, matrices.chain] = None

    # The chain's values and frames.
    set: Annotated[Mapping[str, Angle] | None, given.settings] = None
    frame: _Text = None
    play_value: _Text = None

    # What the numbers mean.
    read_as: Annotated[str | None, given.layout] = None
    order: _Text = None
    extrinsic: _Choice = None
    convention: Annotated[str | None, given.one_of(CONVENTIONS)] = None
    radians: _Choice = None
    """With None, typed angles are degrees, and pasted ones that state no unit raise a question."""

    # Where it is.
    pivot: _Vector = None
    translate: _Vector = None
    point: _Vector = None
    vector: _Vector = None

    # How fast it turns.
    rates: _ThreeAngles = None
    body_rates: Annotated[Angles | None, given.several(given.angle, "x y z")] = None
    past_lock: Annotated[bool, given.truth] = False

    # Another pose, or other axes.
    inverse: Annotated[bool, given.truth] = False
    relative_to: _Pose = None
    into: _Text = None
    from_: _Text = None
    against: _Pose = None

    # The Camera view's camera.
    look_at: Annotated[Numbers | None, given.several(given.number, "ex ey ez tx ty tz ux uy uz")] = None
    perspective: Annotated[Angles | None, given.several(given.angle, "fovy aspect near far")] = None
    frustum: _Box = None
    ortho: _Box = None
    projection: _Pose = None
    zero_to_one: _Choice = None

    # The picture.
    view: Annotated[str | None, given.one_of(VIEWS)] = None
    versus: _Text = None
    time: Annotated[float | None, given.between(0, 1)] = None
    play_about: Annotated[str | None, given.one_of(("moving", "fixed"))] = None
    start: _ThreeAngles = None
    camera: Annotated[Angles | None, given.several(given.angle, "azimuth elevation")] = None
    zoom: Annotated[float | None, given.between(*ZOOMS)] = None
    orthographic: _Choice = None
    theme: Annotated[str | None, given.one_of(THEME_NAMES)] = None
    hide: _Elements = ()
    show: _Elements = ()
    text_size: Annotated[float | None, given.between(*TEXT_SCALES)] = None
    title: _Text = None
    size: Annotated[tuple[int, int] | None, given.size] = None
    transparent: _Choice = None
    model: Annotated[str | None, given.name_or_path] = None
    model_size: Annotated[float | Literal["own"] | None, given.model_size] = None
    model_up: _Direction = None
    model_forward: _Direction = None
    keep_origin: _Choice = None

    # An animation.
    seconds: Annotated[float | None, given.positive] = None
    fps: Annotated[float | None, given.positive] = None

    def degrees(self, angle: Angle) -> float:
        """One of these options' angles, in degrees."""
        if isinstance(angle, str):
            return read_degrees(angle, bool(self.radians))
        return degrees_from(angle) if self.radians else angle

    def those_given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]


def options_from(values: Mapping[str, Any]) -> Options:
    """Checks each value, which must be named as a field is. One that is None counts as left out."""
    checked = {}
    for name, value in values.items():
        if value is not None:
            (check,) = Options.__annotations__[name].__metadata__
            with located(Option(name)):
                checked[name] = check(value)
    return Options(**checked)


def rivalry(first: str, second: str) -> InputError:
    return InputError(Message(Option(first), " and ", Option(second), " can't be used together. Use only one."))
