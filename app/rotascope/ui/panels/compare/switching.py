"""Going from one of the Compare view's pictures to another. It changes the relation, and never the user's pose."""

from dataclasses import replace

from rotascope.scene.edits import emptied
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.relation_inputs import as_input, showing
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.text.frames import frame_notes
from rotascope.ui.state.session import Session
from rotascope.views import home_cameras, with_camera_reset
from rotascope.views.compare import example_of
from rotascope.views.compare.engines import usual_frames


def switch(session: Session, mode: str) -> None:
    """An example gives way to the next example. A picture that was left comes back with its B, frames or directions."""
    scene = session.scene
    if session.is_exploring:
        shown = example_of(mode, emptied(scene))
    else:
        plain, left = as_input(scene), session.drafts.setdefault("relations", {})
        if plain.relation:
            left[plain.relation.kind] = plain.relation
        shown = showing(plain, left.get(mode) or _first_relation(plain, mode))
    shown = replace(shown, time=1.0)
    is_home = (scene.camera.azimuth, scene.camera.elevation) in home_cameras(scene)
    session.scene = with_camera_reset(shown) if is_home else shown
    frames = shown.relation and shown.relation.frames
    session.say(*(frame_notes(*frames) if frames else ()))


def _first_relation(scene: Scene, mode: str) -> Relation | None:
    if mode == "frames":
        return Relation(mode, frames=usual_frames(scene.convention))
    if mode == "relative":
        return Relation(mode, scene.against or Pose())
    if mode == "between":
        forward = scene.tool.basis[:, 2]
        return Relation(mode, directions=(vector(forward), vector((scene.rotation.matrix @ forward).round(3))))
    return Relation(mode) if mode == "inverse" else None
