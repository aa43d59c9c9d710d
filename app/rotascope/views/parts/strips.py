"""Sliders for the forms of the pose, for the strip that stands in for the hidden panels."""

from collections.abc import Callable, Sequence
from functools import partial

from rotascope.picture.theme import THEMES
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.views.parts.declaration import Slider, StripControl

REACH = 4
"""How far a slider takes a point, a pivot or a translation."""


def axis_sliders(scene: Scene) -> list[StripControl]:
    def with_angle(scene: Scene, angle: float) -> Scene:
        return scene.edited(rotation=scene.rotation.with_axis(scene.rotation.axis, angle))

    def with_axis(scene: Scene, axis: list[float]) -> Scene:
        return scene.edited(rotation=scene.rotation.with_axis(axis, scene.rotation.angle))

    angle = Slider("angle α", scene.rotation.angle, with_angle)
    return [angle, *part_sliders(scene, "axis ", "xyz", scene.rotation.axis, 1, with_axis)]


def quaternion_sliders(scene: Scene) -> list[StripControl]:
    def with_parts(scene: Scene, parts: list[float]) -> Scene:
        return scene.edited(rotation=scene.rotation.with_quaternion(parts))

    return part_sliders(scene, "", "wxyz", scene.rotation.quaternion, 1, with_parts)


def place_sliders(scene: Scene, field: str, title: str, place: Sequence[float] | None = None) -> list[StripControl]:
    """For the scene's point, pivot or translation. `place` stands in for a point that the scene hasn't set."""

    def with_place(scene: Scene, parts: list[float]) -> Scene:
        return scene.edited(**{field: vector(parts)})

    return part_sliders(scene, f"{title} ", "xyz", place or getattr(scene, field), REACH, with_place)


def pivot_sliders(scene: Scene) -> list[StripControl]:
    return [*place_sliders(scene, "pivot", "A"), *place_sliders(scene, "translation", "t")]


def part_sliders(
    scene: Scene,
    prefix: str,
    letters: str,
    parts: Sequence[float],
    reach: float,
    edit: Callable[[Scene, list[float]], Scene],
) -> list[StripControl]:
    def with_part(index: int, scene: Scene, value: float) -> Scene:
        return edit(scene, [*parts[:index], value, *parts[index + 1 :]])

    colours = dict(zip("xyz", THEMES[scene.theme].axis_text, strict=True))
    titles = [prefix + letters[0], *letters[1:]]
    step = 0.1 if reach > 1 else 0.02
    return [
        Slider(titles[index], part, partial(with_part, index), (-reach, reach), step, colours.get(letter))
        for index, (letter, part) in enumerate(zip(letters, parts, strict=True))
    ]
