"""Views: pure functions from a Scene to a Picture. Each name in `scene.VIEWS` is a module here."""

from dataclasses import replace
from functools import lru_cache
from importlib import import_module
from sys import modules
from typing import TYPE_CHECKING

from rotascope.core.arrays import Array
from rotascope.picture.mesh import Mesh
from rotascope.picture.picture import Picture
from rotascope.scene.edits import emptied, same_pose
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import FARTHEST, VIEWS, Camera, Scene
from rotascope.views.parts.declaration import View as View
from rotascope.views.parts.framing import view_matrix
from rotascope.views.parts.sheet import Canvas, Sheet, figure_canvas

if TYPE_CHECKING:
    from rotascope.scene.relation import Relation

SECONDS_A_STEP = 1.8
_LARGEST_MODEL = 2.0
"""In a view of unit arrows and rings. A larger radius would bury them."""


def view_of(scene: Scene) -> View:
    name = f"rotascope.views.{scene.view}"
    module = modules.get(name) or import_module(name)
    if declared := getattr(module, "VIEW", None):
        return declared
    plain, camera = View(module.captions, module.bounds, module.draw), VIEWS[scene.view]
    return plain._replace(cameras=[camera]) if camera else plain


def sheet_of(scene: Scene, canvas: Canvas) -> Sheet:
    view = view_of(scene)
    summary = view.summary(scene) if view.summary and scene.shows("caption") else ""
    if scene.model_size == "own":
        scene = replace(scene, model_size=min(max(canvas.mesh.own_radius, 1 / FARTHEST), FARTHEST))
    asked = scene.model_size if isinstance(scene.model_size, float) else view.model_size
    size = asked if view.frames_model or asked <= _LARGEST_MODEL else view.model_size
    # Every view leaves room for a model of radius 1.
    overhang = 0 if view.frames_model else max(size - 1, 0)
    sheet = Sheet(scene, canvas, canvas.bounds or view.bounds(scene), view.captions(scene), summary, size, overhang)
    if scene.chain and not view.whole_chain:
        from rotascope.text.distortion import left_out

        sheet.add_warning(left_out(scene.chain))
    if size != asked:
        sheet.add_warning(f"The model is drawn smaller than its radius of {asked:.4g}. The Chain view has it to scale.")
    if scene.vector and scene.shows("point") and not view.draws_vector(scene):
        sheet.add_warning("The followed direction isn't drawn here. The Euler and Chain views draw it.")
    view.draw(scene, sheet)
    return sheet


def picture_of(scene: Scene, canvas: Canvas) -> Picture:
    return sheet_of(scene, canvas).picture


def figure_of(scene: Scene, mesh: Mesh) -> Picture:
    return picture_of(scene, figure_canvas(scene, mesh))


def camera_matrix(scene: Scene) -> Array:
    """The View of View·Model."""
    view = view_of(scene)
    return (
        view.view_matrix(scene)
        if view.view_matrix
        else view_matrix(scene.camera, view.world(scene), view.bounds(scene)).copy()
    )


def step_count(scene: Scene) -> int:
    return len(view_of(scene).captions(scene))


def home_cameras(scene: Scene) -> list[tuple[float, float]]:
    """The azimuths and elevations that the scene's view may open with, the best for this pose first."""
    return view_of(scene).homes(scene)


def with_view(scene: Scene, view: str) -> Scene:
    """Shows the view at the end of its timeline. A camera that the user hasn't turned goes to the new view's own."""
    if view == scene.view:
        return scene
    camera, shown = scene.camera, replace(scene, view=view, time=1.0)
    if (camera.azimuth, camera.elevation) not in home_cameras(scene):
        return shown
    azimuth, elevation = home_cameras(shown)[0]
    return replace(shown, camera=camera._replace(azimuth=azimuth, elevation=elevation))


def with_best_home(scene: Scene) -> Scene:
    """A camera that the user hasn't turned goes to the one of its view's own that suits the scene now."""
    homes = home_cameras(scene)
    if (scene.camera.azimuth, scene.camera.elevation) not in homes:
        return scene
    return replace(scene, camera=scene.camera._replace(azimuth=homes[0][0], elevation=homes[0][1]))


def with_camera_reset(scene: Scene) -> Scene:
    return replace(scene, camera=Camera(*home_cameras(scene)[0], orthographic=scene.camera.orthographic))


def with_example(scene: Scene) -> Scene:
    """The view's example, at the end of its timeline and from its own camera. A chain of the user's is set aside."""
    example = view_of(scene).example(replace(scene, time=1.0))
    is_replaced = scene.chain != example.chain
    return with_camera_reset(replace(example, spare_chain=scene.chain_to_keep) if is_replaced else example)


def shows_example(scene: Scene) -> bool:
    """Whether the scene holds its view's example, and no other work."""
    order, extrinsic = scene.rotation.order, scene.rotation.extrinsic
    return same_pose(scene, _example(scene.view, scene.convention, order, extrinsic, scene.relation, scene.shown))


@lru_cache(4)
def _example(
    view: str, convention: str, order: str, extrinsic: bool, relation: "Relation | None", shown: frozenset[str]
) -> Scene:
    """A view may have an example for each kind of relation, and for its extras."""
    blank = Scene(Rotation(order=order, extrinsic=extrinsic), convention, view=view, relation=relation, shown=shown)
    return view_of(blank).example(blank)


def with_view_and_example(scene: Scene, view: str) -> Scene:
    """Changes the view of a scene that holds nothing of the user's, and swaps the old example for the new one."""
    example = view_of(replace(scene, view=view)).example(emptied(scene))
    return with_view(example, view)
