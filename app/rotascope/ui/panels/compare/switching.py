"""Going from one of the Compare view's pictures to another, without losing the user's pose."""

from dataclasses import replace

from rotascope.scene import relation_edits as edits
from rotascope.scene.edits import POSED, emptied, same_pose
from rotascope.scene.relation import Pose
from rotascope.scene.scene import Scene
from rotascope.text.frames import frame_notes
from rotascope.ui.state.session import Session
from rotascope.views import home_cameras, with_camera_reset
from rotascope.views.compare import example_of
from rotascope.views.compare.engines import usual_partner

_RESTORED = (*POSED, "spare_chain", "convention", "fixed_axes", "target")


def switch(session: Session, mode: str) -> None:
    """An example gives way to the next example. The user's pose loses the old relation, and takes the new one."""
    scene = session.scene
    if session.is_exploring:
        shown = example_of(mode, emptied(scene))
    else:
        plain = _plain(session)
        shown = _related(plain, mode)
        session.drafts["compare"] = plain, shown
    shown = replace(shown, time=1.0)
    is_home = (scene.camera.azimuth, scene.camera.elevation) in home_cameras(scene)
    session.scene = with_camera_reset(shown) if is_home else shown
    frames = shown.relation and shown.relation.frames
    session.say(*(frame_notes(*frames) if frames else ()))


def _plain(session: Session) -> Scene:
    """The scene without its relation. If nothing was edited since the last switch, it is exactly as it was."""
    scene = session.scene
    before, after = session.drafts.get("compare", (None, None))
    if after and same_pose(scene, after) and scene.convention == after.convention:
        return replace(scene, **{name: getattr(before, name) for name in _RESTORED})
    # A turn between directions came from no other pose, so it is the one to go on with.
    has_source = edits.holds(scene) and not (scene.relation and scene.relation.directions)
    return edits.unrelated(scene) if has_source else replace(scene, relation=None)


def _related(scene: Scene, mode: str) -> Scene:
    if mode == "frames":
        return edits.carried(scene, scene.convention, usual_partner(scene.convention))
    if mode == "inverse":
        return edits.inverted(scene)
    if mode == "relative":
        return edits.relative_to(scene, scene.against or Pose())
    if mode == "between":
        forward = scene.tool.basis[:, 2]
        return edits.turned_between(scene, forward, (scene.rotation.matrix @ forward).round(3))
    return scene
