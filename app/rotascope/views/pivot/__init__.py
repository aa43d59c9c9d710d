"""The Pivot view: a turn about a point as three factors, or the whole pose as one screw."""

from types import ModuleType

from rotascope.scene.edits import same_pose
from rotascope.scene.scene import Scene
from rotascope.views.parts.declaration import CONTROLS, Control, Switch, View
from rotascope.views.pivot import factors, screw


def _picture(scene: Scene) -> ModuleType:
    return screw if "screw" in scene.shown else factors


def _with_other_picture(scene: Scene) -> Scene:
    """A pose of the user's stays. One picture's example gives way to the other's."""
    switched = scene.edited(shown=scene.shown ^ {"screw"}, time=1.0)
    return _picture(switched).example(switched) if same_pose(scene, _picture(scene).example(scene)) else switched


def _controls(scene: Scene) -> list[Control]:
    tip = "Shows the same pose as one turn about a line and a slide along it"
    return [Switch("As a screw", "screw" in scene.shown, _with_other_picture, tip)]


VIEW = View(
    lambda scene: _picture(scene).captions(scene),
    lambda scene: _picture(scene).bounds(scene),
    lambda scene, sheet: _picture(scene).draw(scene, sheet),
    lambda scene: _picture(scene).summary(scene),
    lambda scene: _picture(scene).example(scene),
    cameras=[(20.0, 45.0), *((20.0 + turn, 25.0) for turn in (0, 40, -40, 80, -80))],
    awkwardness=lambda scene, eye: screw.awkwardness(scene, eye) if "screw" in scene.shown else 0,
    sections=(CONTROLS, "pivot", "euler"),
    controls=_controls,
    strip=lambda scene: _picture(scene).strip(scene),
    model_size=0.85,
    draws_vector=lambda _: True,
)
