"""Reads the two poses of `compare`, each in its own way, and words any advice so that it suits them both."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rotascope.errors import InputError, located
from rotascope.messages import Choice, Message, Option
from rotascope.options import given
from rotascope.options.poses import ReadPose, opened_pose, pose_in
from rotascope.options.value import Options

_NAMES = ("A", "B")
_AUTO = "auto"
_SHARED = "\nOther options would change {}'s reading too. Write deg or rad after the angles, or give a quaternion."


def read_two(first: str, second: str, options: Options, read_as: str | None) -> tuple[ReadPose, ReadPose]:
    """`read_as` is one word for both poses, or one for each with a comma between them."""
    if first == second == "-":
        raise InputError("Standard input can give only one of A and B. Give the other as text or as a file.")
    poses = _TwoPoses((first, second), options, _layouts(read_as))
    return poses.read(0), poses.read(1)


def _layouts(read_as: str | None) -> list[str | None]:
    words = [word.strip().lower() for word in (_AUTO if read_as is None else read_as).split(",")]
    with located(Option("read_as")):
        if len(words) > 2:
            raise InputError("Give one form for both poses, or one for each, such as wxyz,auto.")
        return [None if word == _AUTO else given.layout(word) for word in (words[0], words[-1])]


class _TwoPoses:
    """A side is 0 for A and 1 for B."""

    def __init__(self, arguments: tuple[str, str], options: Options, layouts: list[str | None]) -> None:
        self._options, self._layouts = options, layouts
        self._contents = []
        for name, argument in zip(_NAMES, arguments, strict=True):
            with located(name):
                self._contents.append(opened_pose(argument))

    def read(self, side: int) -> ReadPose:
        try:
            pose = pose_in(self._contents[side], self._options._replace(read_as=self._layouts[side]), _NAMES[side])
        except InputError as error:
            raise InputError(self._advice(error.message, side)) from None
        return pose._replace(notes=tuple(self._advice(note, side) for note in pose.notes))

    def _advice(self, message: str, side: int) -> str:
        """Returns a message about one pose with options that leave the other as it is."""
        dropped: list[Choice] = []

        def reworded(part: Option | Choice) -> Option | Choice | str:
            if isinstance(part, Option):
                is_advice = part.name == "read_as" and part.value not in (None, self._layouts[side])
                return self._for_one(part, side) if is_advice else part
            if options := self._choosing(part.options, side):
                return replace(part, options=options)
            dropped.append(part)
            return ""

        message = _with_parts(message, reworded)
        return Message(message, _SHARED.format(_NAMES[1 - side])) if dropped else message

    def _choosing(self, options: tuple[Option, ...], side: int) -> tuple[Option, ...] | None:
        """None if the options that are shared, such as the unit, would change a pose that is clear now."""
        read_as, *shared = options
        other = 1 - side
        now = self._transform(other, self._layouts[other], [])
        if now is None:
            serves_both = not self._layouts[other] and self._transform(other, str(read_as.value), shared) is not None
            return options if serves_both else (self._for_one(read_as, side), *shared)
        then = self._transform(other, self._layouts[other], shared)
        return (self._for_one(read_as, side), *shared) if then is not None and np.allclose(now, then) else None

    def _for_one(self, read_as: Option, side: int) -> Option:
        words = [layout or _AUTO for layout in self._layouts]
        words[side] = str(read_as.value)
        return Option("read_as", ",".join(words))

    def _transform(self, side: int, layout: str | None, more: list[Option]) -> np.ndarray | None:
        # A command's angles are degrees without any option for that.
        values = {option.name: option.value for option in more if option.name != "degrees"}
        try:
            options = self._options._replace(read_as=layout, **values)  # type: ignore[arg-type]
            return pose_in(self._contents[side], options, _NAMES[side]).pose.transform
        except InputError:
            return None


def _with_parts(message: str, reworded: Callable[[Option | Choice], Option | Choice | str]) -> str:
    if not isinstance(message, Message):
        return message
    parts = [_with_parts(part, reworded) if isinstance(part, str) else reworded(part) for part in message.parts]
    return type(message)(*parts)
