"""The Compare view: two poses and the slip between them, or a pose beside the one that it was made from.

The scene's relation chooses one of five pictures, and each is declared as a view of its own.
"""

from functools import lru_cache, partial

from rotascope.errors import InputError
from rotascope.scene.relation_edits import holds, pose_of, source_pose
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.views.compare import directions, engines, poses, relative
from rotascope.views.compare.staging import CAMERAS
from rotascope.views.parts.declaration import CONTROLS, NamedPose, View
from rotascope.views.parts.framing import UNIT_REACH, Bounds
from rotascope.views.parts.sheet import Sheet
from rotascope.views.parts.space import Space

_MODES = {
    "poses": poses.VIEW,
    "frames": engines.VIEW,
    "inverse": relative.INVERSE,
    "relative": relative.RELATIVE,
    "between": directions.VIEW,
}


def _draw_alone(reason: str, scene: Scene, sheet: Sheet) -> None:
    sheet.add_warning(reason)
    space = Space(sheet)
    space.world()
    space.model(scene.transform)


def _pose_alone(reason: str) -> View:
    return View(
        lambda _: ["The pose alone"],
        lambda scene: Bounds(vector(scene.transform[:3, 3]), UNIT_REACH),
        partial(_draw_alone, reason),
    )


def mode_of(scene: Scene) -> str:
    """The kind of the scene's relation, or else "poses".

    Two directions stay on show when the pose no longer joins them, so that the view doesn't change under a slider.
    """
    relation = scene.relation
    is_shown = relation and (not relation.applied or relation.directions or holds(scene))
    return relation.kind if relation and is_shown else "poses"


def example_of(mode: str, scene: Scene) -> Scene:
    return _MODES[mode].example(scene)


@lru_cache(2)
def _shown(scene: Scene) -> View:
    """A pivot or a relation can lead beyond the limits of a place, and a chain may have no inverse."""
    mode = _MODES[mode_of(scene)]
    try:
        pose_of(scene), source_pose(scene), mode.poses(scene)
    except InputError as error:
        return _pose_alone(f"There is nothing to compare. {error}")
    return mode


@lru_cache(2)
def _poses(scene: Scene) -> list[NamedPose]:
    """Every section of the panels asks for these in every frame."""
    return _shown(scene).poses(scene)


VIEW = View(
    lambda scene: _shown(scene).captions(scene),
    lambda scene: _shown(scene).bounds(scene),
    lambda scene, sheet: _shown(scene).draw(scene, sheet),
    lambda scene: summary(scene) if (summary := _shown(scene).summary) else "",
    lambda scene: example_of(mode_of(scene), scene),
    cameras=CAMERAS,
    awkwardness=lambda scene, eye: judge(scene, eye) if (judge := _shown(scene).awkwardness) else 0,
    sections=("compare", CONTROLS, "euler"),
    model_size=0.8,
    draws_vector=lambda scene: _shown(scene).draws_vector(scene),
    strip=lambda scene: _shown(scene).strip(scene),
    poses=_poses,
)
