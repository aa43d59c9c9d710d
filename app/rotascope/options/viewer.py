"""The options that set the Camera view's camera and lens."""

from dataclasses import replace

from rotascope.options import given
from rotascope.options.value import Options, rivalry
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens, viewer_with

_LENSES = ("perspective", "frustum", "ortho")


def gives_viewer(options: Options) -> bool:
    return bool(options.those_given("look_at", *_LENSES))


def with_given_viewer(scene: Scene, options: Options) -> Scene:
    look = None
    if numbers := options.look_at:
        look = vector(numbers[:3]), vector(numbers[3:6]), vector(numbers[6:])
    return replace(scene, viewer=viewer_with(scene.viewer, look, _lens(options), scene.tool, scene.model_matrix[:3, 3]))


def _lens(options: Options) -> Lens | None:
    if len(lenses := options.those_given(*_LENSES)) > 1:
        raise rivalry(*lenses[:2])
    if options.perspective:
        fovy, *rest = options.perspective
        return Lens("perspective", (options.degrees(fovy), *map(given.number, rest)))
    if options.frustum:
        return Lens("frustum", options.frustum)
    if options.ortho:
        return Lens("ortho", options.ortho)
    return None
