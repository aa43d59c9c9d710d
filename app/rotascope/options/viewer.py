"""The options that set the Camera view's camera and lens."""

from dataclasses import replace

from rotascope.errors import located
from rotascope.messages import Option, Routine, prefixed
from rotascope.options import given
from rotascope.options.value import Options, rivalry
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens, viewer_with
from rotascope.text.lenses import lens_oddities, lens_summary

_LENSES = ("perspective", "frustum", "ortho", "projection")


def gives_viewer(options: Options) -> bool:
    return bool(options.those_given("look_at", *_LENSES) or options.zero_to_one)


def parts_given(options: Options) -> set[str]:
    """Which of "camera" and "lens" the options set, so that a text needs no stand-in for it."""
    return {part for part, names in (("camera", ["look_at"]), ("lens", _LENSES)) if options.those_given(*names)}


def with_given_viewer(scene: Scene, options: Options, notes: list[str]) -> Scene:
    """`zero_to_one` applies to whichever lens the scene ends up with, and otherwise a new lens keeps its own depth."""
    look = None
    if numbers := options.look_at:
        look = vector(numbers[:3]), vector(numbers[3:6]), vector(numbers[6:])
    viewer = viewer_with(scene.viewer, look, _lens(options, notes), scene.tool, scene.model_matrix[:3, 3])
    if options.zero_to_one is not None:
        viewer = replace(viewer, lens=replace(viewer.lens, zero_to_one=options.zero_to_one))
    if options.projection is not None and viewer.lens.kind == "matrix":
        notes += [Routine(lens_summary(viewer.lens)), *lens_oddities(viewer.lens)]
    return replace(scene, viewer=viewer)


def _lens(options: Options, notes: list[str]) -> Lens | None:
    if len(lenses := options.those_given(*_LENSES)) > 1:
        raise rivalry(*lenses[:2])
    if options.perspective:
        fovy, *rest = options.perspective
        return Lens("perspective", (options.degrees(fovy), *map(given.number, rest)))
    if options.frustum:
        return Lens("frustum", options.frustum)
    if options.ortho:
        return Lens("ortho", options.ortho)
    if options.projection is None:
        return None
    from rotascope.options.poses import read_lens  # The readers of text would double the time that `convert` takes.

    with located(Option("projection")):
        lens, how = read_lens(options.projection, options)
    notes += [prefixed(Option("projection"), note) for note in how]
    return lens
