"""The lens's sliders, for the panel and for the strip that stands in for it."""

import math
from functools import partial

from rotascope.core.round_numbers import round_up
from rotascope.picture.theme import THEMES
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import LENSES, Viewer
from rotascope.scene.viewer_edits import slid, viewer_of, with_lens_kind, with_viewer
from rotascope.views.chain.strip import value_sliders
from rotascope.views.parts.declaration import Choice, Slider, StripControl
from rotascope.views.parts.strips import part_sliders

KIND_TITLES = {"perspective": "Perspective", "frustum": "Frustum", "ortho": "Ortho"}
_REACH = 6
_TIPS = {
    "fovy": "The field of view from the bottom of the picture to its top",
    "aspect": "The picture's width over its height",
    "near": "The distance in front of the eye at which drawing starts",
    "far": "The distance in front of the eye at which drawing ends",
}


def strip(scene: Scene) -> list[StripControl]:
    kind = viewer_of(scene).lens.kind
    kinds = KIND_TITLES if kind in KIND_TITLES else {kind: "Matrix", **KIND_TITLES}
    main = [slider for slider in lens_sliders(scene) if slider.title in ("fovy", "near", "far")]
    return [*value_sliders(scene), Choice("Lens", kind, kinds, with_lens_kind, "The kind of lens"), *main]


def place_sliders(scene: Scene, part: str) -> list[StripControl]:
    """For the `eye` or the `target`."""

    def with_place(scene: Scene, place: list[float]) -> Scene:
        return with_viewer(scene, **{part: vector(place)})

    return part_sliders(scene, f"{part} ", "xyz", getattr(viewer_of(scene), part), _REACH, with_place)


def lens_sliders(scene: Scene) -> list[Slider]:
    """One for each number of the lens's call. A matrix has none."""
    viewer, colour, sliders = viewer_of(scene), THEMES[scene.theme].ghost, []
    edge = "edge, on the near plane" if viewer.lens.kind == "frustum" else "edge"
    for index, name in enumerate(LENSES.get(viewer.lens.kind, ())):
        value, tip = viewer.lens.values[index], _TIPS.get(name, f"The picture's {name} {edge}")
        sliders.append(Slider(name, value, partial(_slid, index), *_span_and_step(viewer, name, value), colour, tip))
    return sliders


def _slid(index: int, scene: Scene, value: float) -> Scene:
    return slid(scene, index, value)


def _span_and_step(viewer: Viewer, name: str, value: float) -> tuple[tuple[float, float], float | None]:
    if name == "fovy":
        return (1, 151), None
    if name == "aspect":
        return (0.25, 3), 0.05
    is_depth, distance = name in ("near", "far"), math.dist(viewer.eye, viewer.target)
    usual_side = viewer.lens.values[-2] if viewer.lens.kind == "frustum" else distance
    usual = 2 * distance if is_depth else usual_side
    reach = round_up(max(usual, abs(value), 1e-3))
    if is_depth and viewer.lens.kind != "ortho":
        return (reach / 100, reach), reach / 100
    return (-reach, reach), reach / 50
