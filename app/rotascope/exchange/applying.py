"""Puts what was read from text into a scene. The window and the commands share it, so that they agree."""

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from rotascope.exchange.answers import Reading
from rotascope.messages import Routine
from rotascope.scene.edits import with_convention, with_pasted
from rotascope.scene.scene import Scene

if TYPE_CHECKING:
    from rotascope.exchange.source import Program
    from rotascope.scene.chain import Chain


class Applied(NamedTuple):
    scene: Scene
    notes: list[str]
    """For the user. The first says how the text was read."""
    view: str | None
    """The view that shows what the text held, if that was more than a pose."""


def applied(
    scene: Scene,
    reading: Reading,
    *,
    keep_order: bool = False,
    follow_tool: bool = False,
    to_follow: Collection[str] = (),
) -> Applied:
    """Changes only what the text names.

    With `keep_order`, pasted angles are shown in the scene's order. With `follow_tool`, text that names its tool
    brings that tool's world. `to_follow` has "camera" or "lens" if the caller is about to set that part itself.
    """
    notes = reading.sentences
    if reading.program:
        scene = _with_program(scene, reading.program)
        if not reading.has_camera:
            return Applied(scene, notes, "chain")
        return Applied(scene, notes + _camera_notes(scene, to_follow), "camera")
    if follow_tool and reading.convention and reading.convention != scene.convention:
        scene = with_convention(scene, reading.convention)
        notes.append(Routine(f"Shown in the world of {scene.tool.title}, with its angle names."))
    return Applied(with_pasted(scene, reading.pose.rotation, reading.translation, keep_order=keep_order), notes, None)


def _with_program(scene: Scene, program: "Program") -> Scene:
    from rotascope.scene.viewer import viewer_from_text

    if program.has_model:
        scene = scene.edited(chain=program.chain, relation=None)
    elif program.chain is not None:
        scene = scene.edited(chain=_with_camera_values(scene, program.chain))
    if program.look_at is None and program.lens is None:
        return scene
    viewer = viewer_from_text(scene.viewer, program.look_at, program.lens, scene.tool, scene.model_matrix[:3, 3])
    return replace(scene, viewer=viewer)


def _with_camera_values(scene: Scene, of_camera: "Chain") -> "Chain":
    """A chain holds the camera's sliders too, so they join the model's own steps. A name in use keeps its number."""
    from rotascope.scene.chain_edits import chain_of

    own = chain_of(scene)
    used = {name for step in own.steps for name in step.names}
    kept = own.values if used else ()
    added = [value for value in of_camera.values if value.name not in {old.name for old in kept}]
    return replace(own, values=(*kept, *added), drives=of_camera.drives, played=None)


def _camera_notes(scene: Scene, to_follow: Collection[str]) -> list[str]:
    from rotascope.text.lenses import lens_oddities, lens_summary, stand_in_note

    assert scene.viewer
    viewer = replace(scene.viewer, stand_ins=scene.viewer.stand_ins.difference(to_follow))
    notes: list[str] = [Routine(stand_in_note(viewer))] if viewer.stand_ins else []
    lens = viewer.lens
    if lens.kind == "matrix" and "lens" not in (*viewer.stand_ins, *to_follow):
        notes += [Routine(lens_summary(lens)), *lens_oddities(lens)]
    return notes
