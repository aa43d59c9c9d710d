"""What `convert` works out for both its reports, the JSON and the text."""

import math
from collections.abc import Iterable
from dataclasses import replace

from rotascope.core.screw import Screw, screw_from_transform
from rotascope.errors import InputError
from rotascope.scene.relation_edits import holds
from rotascope.scene.rotation import Rotation, exact
from rotascope.scene.scene import ModelChoice, Scene
from rotascope.scene.viewer import Viewer


def in_unit(angles: Iterable[float], radians: bool) -> list[float]:
    return [math.radians(angle) if radians else angle for angle in angles]


def carried_between(scene: Scene) -> tuple[str, str] | None:
    """The frames that the pose was carried from and into. The second may be one that no convention has."""
    return scene.relation.frames if scene.relation and holds(scene) else None


def is_locked(rotation: Rotation) -> bool:
    return rotation.lock_distance < 1e-6


def screw_of(scene: Scene) -> Screw | None:
    is_rigid = scene.chain is None or scene.chain.distortion.is_rigid
    return screw_from_transform(scene.transform) if is_rigid else None


def moved_point(scene: Scene) -> list[float] | None:
    return scene.point and exact(scene.model_matrix[:3] @ (*scene.point, 1)).tolist()


def point_in(scene: Scene, viewer: Viewer) -> dict[str, list[float] | None]:
    eye = exact(viewer.view @ scene.model_matrix @ (*(scene.point or ()), 1))
    clip = exact(viewer.lens.matrix @ eye)
    return {
        "eye": eye[:3].tolist(),
        "clip": clip.tolist(),
        "ndc": exact(clip[:3] / clip[3]).tolist() if abs(clip[3]) > 1e-100 else None,
    }


def black_screen(scene: Scene) -> str | None:
    """Why the scene's camera sees nothing of its model, as the Camera view says it."""
    # Only a scene with a camera waits for the models and the views to load.
    from rotascope.models.standing import mesh_of
    from rotascope.views.camera.sight import scene_sight

    try:
        mesh = mesh_of(scene)
    except InputError:
        # The numbers don't need the model's file, so the usual model stands in for one that can't be read.
        mesh = mesh_of(replace(scene, model=ModelChoice()))
    sight = scene_sight(scene, mesh)
    return None if sight.is_seen else sight.words
