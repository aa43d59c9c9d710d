"""The Camera view: a camera from outside, beside what it sees. It explains the View matrix and the projection."""

import math
from dataclasses import replace

import numpy as np

from rotascope.core.arrays import Array
from rotascope.exchange.code import chain_calls, legacy_calls, look_at_call
from rotascope.picture import blocks
from rotascope.picture.picture import ShownMatrix
from rotascope.scene import edits
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens
from rotascope.scene.viewer_edits import viewer_of, with_viewer
from rotascope.text.lenses import lens_oddities, lens_summary
from rotascope.views.camera import inside, numbers, outside
from rotascope.views.camera.page import shared_out
from rotascope.views.camera.rig import CAPTIONS, focus_of, model_of, rig_of
from rotascope.views.camera.sight import scene_sight, viewport
from rotascope.views.camera.sliders import strip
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
    rig = rig_of(scene)
    return around_focus(focus_of(rig, rig.moment(scene.time)))


def draw(scene: Scene, sheet: Sheet) -> None:
    rig, model = rig_of(scene), model_of(scene)
    if scene.chain and not np.array_equal(model, scene.model_matrix):
        sheet.shown_matrix = ShownMatrix(f"copy {len(scene.chain.drawn)}", model, (*scene.tool.axis_words, "position"))
    moment, point = rig.moment(scene.time), numbers.followed(scene, model, rig.viewer)
    aiming = scene.time == 1 and ("aim" in sheet.canvas.lit or numbers.faces_as_camera_does(scene))
    _add_remarks(sheet, rig.viewer.lens)
    width, height = viewport(rig.viewer.lens)
    rooms = shared_out(sheet, numbers.Deck(sheet, rig.viewer, moment, point, aiming), width / height, moment.space)
    if not sheet.canvas.stands_alone:
        # The right panel opens on it.
        sheet.shown_cards.add("view")
    if not (scene.point or "point" in sheet.shown_cards):
        # The nose is marked only beside the card that follows it.
        point = None
    outside.draw(sheet, rooms.outside, rig, moment, model, point, aiming)
    inside.draw(sheet, rooms.screen, rig, model, point, scene_sight(scene, sheet.canvas.mesh))


def _add_remarks(sheet: Sheet, lens: Lens) -> None:
    """Says what a matrix amounts to, and why the camera's picture may not be what was expected."""
    tool = sheet.scene.tool
    if lens.kind == "matrix" and sheet.scene.shows("labels"):
        sheet.add_top(blocks.paragraph(lens_summary(lens), 14, sheet.theme.text, sheet.free.width, "centre"))
    # A left-handed lens undoes the mirror.
    looks_along_z = lens.optics is not None and lens.optics.ahead > 0
    if tool.left_handed and not looks_along_z:
        sheet.add_warning(
            f"gluLookAt is right-handed and {tool.title} isn't, so s points left and the picture is mirrored"
        )
    sheet.add_warning(" ".join(lens_oddities(lens)))


def _awkwardness(scene: Scene, towards: Array) -> float:
    """Best from over the camera's shoulder with the gaze running right, and not along Z, where the gaze ends up."""
    side, _, back = (viewer_of(scene).view[:3, :3] @ towards).tolist()
    runs_left = (side < 0) != scene.tool.left_handed
    along_z = max(math.fabs(towards[2]) - 0.8, 0)
    return abs(back - 0.5) + (0.15 if runs_left else 0) + 2 * along_z


def _view_calls(scene: Scene, digits: int) -> Calls:
    return [("", look_at_call(viewer_of(scene), digits))]


def _model_calls(scene: Scene, digits: int) -> Calls:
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
    strip=strip,
    own_point=numbers.own_point,
    model_size=1,
    frames_model=True,
    whole_chain=True,
    model_calls=_model_calls,
    view_matrix=lambda scene: viewer_of(scene).view,
    view_calls=_view_calls,
    lens=lambda scene: viewer_of(scene).lens,
    before_moving=with_viewer,
)
