"""Puts what was read from text into a scene. The window and the commands share it, so that they agree."""

from dataclasses import replace
from typing import TYPE_CHECKING

from rotascope.scene.edits import with_convention, with_pasted
from rotascope.scene.scene import Scene

if TYPE_CHECKING:
    from rotascope.exchange.printed import Reading
    from rotascope.exchange.source import Program


def with_reading(scene: Scene, reading: "Reading", *, keep_order: bool, follow_tool: bool) -> tuple[Scene, list[str]]:
    """Also gives notes for the user. With `follow_tool`, text that names its tool brings that tool's world."""
    notes = [reading.how, *reading.notes]
    if follow_tool and reading.convention not in (None, scene.convention):
        scene = with_convention(scene, reading.convention or scene.convention)
        notes.append(f"Shown in the world of {scene.tool.title}, with its angle names.")
    return with_pasted(scene, reading.rotation, reading.translation, keep_order=keep_order), notes


def with_program(scene: Scene, program: "Program") -> tuple[Scene, str]:
    """Returns the scene with a text's steps and camera. Also names the view that shows them."""
    from rotascope.scene.viewer import viewer_with

    if program.chain is not None:
        scene = scene.edited(chain=program.chain, relation=None)
    if program.look_at is None and program.lens is None:
        return scene, "chain"
    viewer = viewer_with(scene.viewer, program.look_at, program.lens, scene.tool, scene.model_matrix[:3, 3])
    return replace(scene, viewer=viewer), "camera"
