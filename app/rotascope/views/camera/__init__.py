"""The Camera view: a camera from outside, beside what it sees. It explains the View matrix and the projection."""

import math
from dataclasses import replace

from rotascope.core.arrays import Array
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.scene.viewer_edits import viewer_of, with_viewer
from rotascope.views.camera import inside, numbers, outside
from rotascope.views.camera.page import shared_out
from rotascope.views.camera.rig import CAPTIONS, copies_of, focus_of, moment_of, rig_of
from rotascope.views.camera.sight import Sight, sight_of, viewport
from rotascope.views.chain.strip import pose_controls
from rotascope.views.parts.declaration import CONTROLS, Button, Calls, View
from rotascope.views.parts.framing import Bounds, around_focus
from rotascope.views.parts.sheet import Sheet


def summary(scene: Scene) -> str:
    if numbers.faces_as_camera_does(scene):
        return f"Aimed alike, a model faces {numbers.forward_axis(scene)} and a camera −Z. Look-at is also an inverse"
    return "View brings the world to the camera. The lens makes the picture"


def example(scene: Scene) -> Scene:
    blank, up = edits.unposed(scene), scene.tool.basis[:, 1]
    turned = blank.rotation.with_axis(up, -80 if scene.tool.left_handed else 80)
    return replace(blank, rotation=blank.rotation.with_euler(turned.angles), viewer=None)


def bounds(scene: Scene) -> Bounds:
    return around_focus(focus_of(rig_of(scene), moment_of(scene.time)))


def draw(scene: Scene, sheet: Sheet) -> None:
    rig, moment, model = rig_of(scene), moment_of(scene.time), scene.model_matrix
    point = numbers.followed(scene, model, rig.viewer)
    aiming = scene.time == 1 and ("aim" in sheet.canvas.lit or numbers.faces_as_camera_does(scene))
    if scene.tool.left_handed:
        sheet.add_warning(
            f"gluLookAt is right-handed and {scene.tool.title} isn't, so s points left and the picture is mirrored"
        )
    width, height = viewport(rig.viewer.lens)
    rooms = shared_out(
        sheet, numbers.Deck(sheet, rig.viewer, moment, model, point, aiming), width / height, moment.space
    )
    sight = sight_of(sheet.mesh, rig.view @ model, rig.viewer.lens)
    if not sight.is_seen and any(
        sight_of(sheet.mesh, rig.view @ at, rig.viewer.lens).is_seen for at in copies_of(scene)
    ):
        sight = Sight(True)
    outside.draw(sheet, rooms.outside, rig, moment, model, point, aiming)
    inside.draw(sheet, rooms.screen, rig, model, point, sight)


def _awkwardness(scene: Scene, towards: Array) -> float:
    """Best from over the camera's shoulder with the gaze running right, and not along Z, where the gaze ends up."""
    side, _, back = (viewer_of(scene).view[:3, :3] @ towards).tolist()
    runs_left = (side < 0) != scene.tool.left_handed
    along_z = max(math.fabs(towards[2]) - 0.8, 0)
    return abs(back - 0.5) + (0.15 if runs_left else 0) + 2 * along_z


def _view_calls(scene: Scene, digits: int) -> Calls:
    from rotascope.exchange.code import look_at_call

    return [("", look_at_call(viewer_of(scene), digits))]


def _model_calls(scene: Scene, digits: int) -> Calls:
    from rotascope.exchange.code import chain_calls, legacy_calls
    from rotascope.scene.chain_edits import step_from_matrix

    if scene.chain is None:
        return [("", call) for call in legacy_calls(scene, digits)]
    chain = scene.chain
    if any(step.on and step.kind == "identity" for step in chain.steps):
        # Its glLoadIdentity would wipe out the View, so the product stands in for the steps.
        chain = replace(chain, steps=(step_from_matrix(chain.product),), swapped=None)
    return [("", line.text) for line in chain_calls(chain, digits)]


VIEW = View(
    lambda _: list(CAPTIONS),
    bounds,
    draw,
    summary,
    example,
    cameras=[(float(azimuth), 20.0) for azimuth in range(-162, 180, 20)],
    awkwardness=_awkwardness,
    sections=(CONTROLS, "camera"),
    reset=Button("Reset the model", edits.with_rotation_reset, "No rotation at all (R)"),
    strip=pose_controls,
    own_point=numbers.own_point,
    model_size=1,
    whole_chain=True,
    model_calls=_model_calls,
    view_matrix=lambda scene: viewer_of(scene).view,
    view_calls=_view_calls,
    before_moving=with_viewer,
)
