"""The one function from Options to a Scene.

What reads text, opens files or knows the views is imported where it is needed. A `convert` of plain numbers needs none
of it, and starts sooner without it.
"""

from pathlib import Path
from typing import NamedTuple

from rotascope.errors import InputError
from rotascope.messages import Message, Option, Routine
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.options.looks import with_extras, with_looks, without_none
from rotascope.options.motion import gives_motion, with_given_motion
from rotascope.options.rotation import euler_angles, rotation_way, with_given_rotation
from rotascope.options.value import Options, Use
from rotascope.options.viewer import gives_viewer, with_given_viewer
from rotascope.scene.edits import opening_scene, with_convention, with_order
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene

_EXAMPLE_TURN = Routine(
    "No rotation was given, so the picture has the example's turn, where convert and read have none. For no turn, add ",
    Option("euler", blanks=("0", "0", "0")),
    ".",
)


class Made(NamedTuple):
    scene: Scene
    notes: list[str]
    """For the user."""


class _Start(NamedTuple):
    """What the source and the lesson give."""

    scene: Scene | None = None
    text: str | None = None
    notes: tuple[str, ...] = ()


def make_scene(options: Options, use: Use) -> Made:
    options = _with_source_as_model(options, use)
    start = _start(options)
    notes = list(start.notes)
    texts = options.those_given("paste", "chain", "projection", "relative_to", "against")
    if options.read_as and start.text is None and not texts:
        cause = Message(Option("read_as"), " settles pasted text, and there is none. ")
        raise InputError(Message(cause, "Add ", Option("paste"), " or a text file."))
    scene = _before_posing(start, options, use, notes)

    text_view = text_frame = None
    settled: frozenset[str] = frozenset()
    if start.text is not None or options.those_given("paste", "chain"):
        from rotascope.options.model_pose import with_text_pose

        scene, text_notes, text_view, text_frame, settled = with_text_pose(scene, start.text, options, use)
        notes += text_notes
    else:
        scene = with_given_rotation(scene, options, notes, inherits=start.scene is not None)
    scene = _with_places(scene, options)
    if options.those_given("set", "frame", "play_value", "relative_to"):
        from rotascope.options.chain_choices import with_chain_choices

        scene, options = with_chain_choices(scene, options, settled)
    if _relates(options) or options.against is not None:
        from rotascope.options.relations import with_relations

        scene = with_relations(scene, options, text_frame, notes)
    if gives_viewer(options) or (scene.viewer and options.zero_to_one is not None):
        scene = with_given_viewer(scene, options, notes)
    if gives_motion(options):
        scene = with_given_motion(scene, options)

    shows_relation = use != "numbers" and (_relates(options) or options.between)
    view = _view_asked(options) or text_view or ("compare" if shows_relation else scene.view)
    return Made(with_looks(_in_view(scene, view, start, options), options), notes)


def gives_pose(options: Options) -> bool:
    """Whether the source or any option sets something that a view's example would replace."""
    has_scene = options.source and not _is_model(options.source, "window")
    return bool(
        has_scene or rotation_way(options) or options.against is not None or _relates(options) or gives_motion(options)
    )


def _before_posing(start: _Start, options: Options, use: Use, notes: list[str]) -> Scene:
    """Returns the start's scene, or else an example, in the convention and the order that the options ask for."""
    scene = with_extras(start.scene or Scene(), options)
    if scene.relation and (use == "numbers" or _relates(options) or options.against is not None):
        from rotascope.options.poses import with_shown_result

        scene = with_shown_result(scene)
    if options.convention:
        scene = with_convention(scene, options.convention)
    if use != "numbers" and not (start.scene or start.text is not None or rotation_way(options)):
        scene = _example(scene.convention, options)
        if _relates(options) or options.those_given("pivot", "translate", "point", "vector"):
            notes.append(_EXAMPLE_TURN)
    return _in_given_order(scene, options)


def _in_view(scene: Scene, view: str, start: _Start, options: Options) -> Scene:
    """Shows the view. Where the options changed what it draws, its camera is chosen again."""
    old_viewer = start.scene.viewer if start.scene else None
    draws_more = scene.viewer != old_viewer or gives_motion(options) or "screw" in options.show
    if view == scene.view and not draws_more:
        return scene
    from rotascope.views import with_best_home, with_view

    return with_best_home(scene) if view == scene.view else with_view(scene, view)


def _with_source_as_model(options: Options, use: Use) -> Options:
    if not (options.source and _is_model(options.source, use)):
        return options
    if options.model is not None:
        cause = f"The source, {options.source}, is a model, and "
        raise InputError(Message(cause, Option("model"), " gives another. Use only one."))
    return options._replace(source=None, model=str(options.source))


def _is_model(source: Path, use: Use) -> bool:
    """Numbers have no use for a model, so there a glTF's text is read for a node's rotation."""
    suffix = source.suffix.lower()
    return suffix in MODEL_SUFFIXES and not (use == "numbers" and suffix == ".gltf")


def _start(options: Options) -> _Start:
    gives_rotation = rotation_way(options) is not None
    scene = None if options.lesson is None else _lesson_scene(options.lesson, options.step)
    if options.source is None:
        return _Start(scene)
    from rotascope.options.poses import open_source

    opened = open_source(options.source)
    if not isinstance(opened, str):
        return _Start(opened.scene, None, opened.notes)
    # Options override the source, so its text counts only where they give no rotation.
    return _Start(scene, None if gives_rotation else opened)


def _lesson_scene(lesson: str, step: int) -> Scene:
    from rotascope.teaching.lessons import open_lesson

    steps = open_lesson(lesson).steps
    if not 1 <= step <= len(steps):
        raise InputError(f"That lesson has steps 1 to {len(steps)}, not {step}.")
    return steps[step - 1].scene


def _relates(options: Options) -> bool:
    return options.inverse or bool(options.those_given("relative_to", "into", "from_"))


def _view_asked(options: Options) -> str | None:
    """The view that is named, or else the one that shows what the options give."""
    if options.view:
        return options.view
    if gives_viewer(options):
        return "camera"
    if options.against is not None:
        return "compare"
    if options.versus:
        return "orders"
    if gives_motion(options):
        return "euler"
    if "screw" in options.show:
        return "pivot"
    # A scene of either view that has a ball stays in its own.
    if "ball" in options.show and not options.those_given("source", "lesson"):
        return "interpolate" if options.start else "quaternion"
    return "chain" if options.vector else None


def _example(convention: str, options: Options) -> Scene:
    from rotascope.views import with_view_and_example

    opening, view = with_extras(opening_scene(convention), options), _view_asked(options)
    return with_view_and_example(opening, view) if view and not _relates(options) else opening


def _in_given_order(scene: Scene, options: Options) -> Scene:
    order = scene.rotation.order if options.order is None else options.order
    extrinsic = scene.rotation.extrinsic if options.extrinsic is None else options.extrinsic
    if (order, extrinsic) == (scene.rotation.order, scene.rotation.extrinsic):
        return scene
    return with_order(scene, order, extrinsic, keep_pose=scene.rotation.form != "euler")


def _with_places(scene: Scene, options: Options) -> Scene:
    return scene.edited(
        **without_none(
            start=options.start and scene.rotation.afresh().with_euler(euler_angles(scene, options.start, options)),
            pivot=options.pivot and vector(options.pivot),
            translation=options.translate and vector(options.translate),
            point=options.point and vector(options.point),
            vector=options.vector and vector(options.vector),
        )
    )
