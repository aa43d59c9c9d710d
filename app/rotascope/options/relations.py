"""The options `inverse`, `relative_to`, `from_`, `into` and `against`."""

from dataclasses import replace

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.frames import frame_of
from rotascope.errors import InputError
from rotascope.messages import Message, Option, Routine
from rotascope.options.poses import read_pose
from rotascope.options.rotation import NAMED_ANGLES, rotation_way
from rotascope.options.value import Options
from rotascope.scene.relation_edits import carried, holds, inverted, relative_to, tool_of
from rotascope.scene.scene import Scene
from rotascope.text.frames import borrowed_names, frame_notes, frame_title


def with_relations(scene: Scene, options: Options, text_frame: str | None, notes: list[str]) -> Scene:
    """`text_frame` is the frame of the tool that pasted text names."""
    if options.from_ is not None and options.into is None:
        what = ", which names the axes to carry the pose into."
        raise InputError(Message(Option("from_"), " needs ", Option("into"), what))
    source = _source_frame(scene, options, text_frame)
    notes += _angle_warnings(scene, options)
    if options.inverse:
        scene = inverted(scene)
    if options.relative_to is not None:
        reference = read_pose(options.relative_to, options, Option("relative_to"))
        scene = relative_to(scene, reference.pose)
        notes += reference.notes
        is_stated = options.from_ or options.convention or text_frame
        if is_stated and reference.frame and frame_of(reference.frame).world != frame_of(source).world:
            notes.append(_other_axes_warning(reference.frame, source))
    if options.into is not None:
        scene = carried(scene, source, options.into)
        notes.append(Routine(f"Carried from {frame_title(source)} into {frame_title(options.into)}."))
        notes += frame_notes(source, options.into)
        notes += filter(None, [borrowed_names(options.into, scene.convention)])
        # B is compared with the result, so the source's convention says nothing about its text.
        into = frame_of(options.into).name
        options = options._replace(convention=into if into in CONVENTIONS else None)
    if options.against is not None:
        second = read_pose(options.against, options, Option("against"))
        scene = replace(scene, against=second.pose, relation=None)
        notes += second.notes
    return scene


def _source_frame(scene: Scene, options: Options, text_frame: str | None) -> str:
    """A scene that was carried before is in that frame, which may be no convention's."""
    recorded = scene.relation.frames[1] if scene.relation and scene.relation.frames and holds(scene) else None
    given = (options.from_, options.convention, text_frame, recorded, scene.convention)
    return next(frame for frame in given if frame is not None)


def _other_axes_warning(reference_frame: str, pose_frame: str) -> Message:
    return Message(
        Option("relative_to"),
        f" has the axes of {frame_title(reference_frame)}, and the pose those of {frame_title(pose_frame)}. ",
        "Its numbers were used as they are: carry it over with ",
        Option("into"),
        " first.",
    )


def _angle_warnings(scene: Scene, options: Options) -> list[str]:
    """With `--from unreal` alone, `--yaw` is still OpenGL's, which turns about Unreal's axis of pitch."""
    way = rotation_way(options)
    if options.from_ is None or options.convention or way not in (*NAMED_ANGLES, "euler", "aim"):
        return []
    tool = tool_of(options.from_, scene.convention)
    if tool is None or tool == scene.convention:
        return []
    cause = Message(Option("from_"), " doesn't change how ", Option(way), f" is read, so it is {scene.tool.title}'s. ")
    return [Message(cause, f"For {CONVENTIONS[tool].title}'s, add ", Option("convention", tool), ".")]
