"""SOURCE and the options become a Scene."""

import sys
from argparse import Namespace
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rotascope.cli.rotation_options import euler_angles, rotation_way, with_given_rotation
from rotascope.core.conventions import basis_from_directions
from rotascope.errors import InputError, located
from rotascope.models.suffixes import MODEL_SUFFIXES
from rotascope.scene.edits import opening_scene, with_convention, with_order
from rotascope.scene.rotation import vector
from rotascope.scene.scene import BUILT_IN_MODELS, ModelChoice, Scene
from rotascope.text.numbers import read_degrees, read_number
from rotascope.views import with_best_home, with_view

if TYPE_CHECKING:
    from rotascope.storage.sources import Opened


def open_source(source: Path) -> "Opened | str":
    from rotascope.storage import sources

    if str(source) == "-":
        return sources.open_bytes(sys.stdin.buffer.read(sources.FIGURE_LIMIT // 8), "Standard input", Path.cwd())
    return sources.open_path(source)


def scene_from_options(options: Namespace, *, posed: bool, base: Scene | None = None) -> tuple[Scene, list[str]]:
    """Also gives notes for the user. With no rotation anywhere, a `posed` scene has its view's example."""
    way, text, notes = rotation_way(options), options.paste, []
    if options.source and _is_model(options.source, posed):
        if options.model is not None:
            raise InputError(f"SOURCE, {options.source}, is a model, and --model gives another. Use only one.")
        options = Namespace(**{**vars(options), "model": str(options.source)})
    elif options.source:
        opened = open_source(options.source)
        if not isinstance(opened, str):
            base, notes = opened.scene, list(opened.notes)
        elif not way:
            text = opened
    if options.read_as and text is None and options.relative_to is None and options.against is None:
        raise InputError("--read-as settles pasted text, and there is none. Add --paste or a text file.")

    scene = with_convention(base or Scene(), options.convention) if options.convention else base or Scene()
    if posed and not (base or way or text is not None):
        scene = _example(scene, options)
    order = scene.rotation.order if options.order is None else options.order
    extrinsic = scene.rotation.extrinsic if options.extrinsic is None else options.extrinsic
    if (order, extrinsic) != (scene.rotation.order, scene.rotation.extrinsic):
        scene = with_order(scene, order, extrinsic, keep_pose=scene.rotation.form != "euler")

    text_view = text_frame = None
    if text is not None or way == "chain":
        from rotascope.cli.text_options import with_chain_argument, with_pasted_text

        with (
            located(str(options.source)) if text is not options.paste and str(options.source) != "-" else nullcontext()
        ):
            read = (
                with_chain_argument(scene, options)
                if text is None
                else with_pasted_text(scene, text, options, posed=posed)
            )
        scene, told, text_view, text_frame = read
        notes += told
    else:
        scene = with_given_rotation(scene, options, notes, inherits=base is not None)
    scene = _with_places(scene, options)
    if _relates(options) or options.against is not None:
        from rotascope.cli.relation_options import with_relations

        scene = with_relations(scene, options, text_frame, notes)
    if _gives_viewer(options):
        scene = _with_viewer(scene, options)
    shows_relation = posed and (_relates(options) or options.between)
    view = _view_asked(options) or text_view or ("compare" if shows_relation else scene.view)
    return _with_picture(with_view(scene, view), options), notes


def gives_pose(options: Namespace) -> bool:
    """Whether SOURCE or any option sets something that a view's example would replace."""
    has_scene = options.source and not _is_model(options.source, True)
    return bool(has_scene or rotation_way(options) or options.against is not None or _relates(options))


def _is_model(source: Path, posed: bool) -> bool:
    """`convert` has no use for a model, and reads a glTF's text for a node's rotation."""
    return source.suffix.lower() in MODEL_SUFFIXES and (posed or source.suffix.lower() != ".gltf")


def _relates(options: Namespace) -> bool:
    return options.inverse or any(
        value is not None for value in (options.relative_to, options.into, options.from_frame)
    )


def _gives_viewer(options: Namespace) -> bool:
    return bool(options.look_at or options.perspective or options.frustum or options.ortho)


def _view_asked(options: Namespace) -> str | None:
    implied = {"camera": _gives_viewer(options), "compare": options.against is not None, "orders": options.versus}
    return options.view or next((view for view, is_given in implied.items() if is_given), None)


def _example(scene: Scene, options: Namespace) -> Scene:
    from rotascope.views import with_view_and_example

    opening, view = opening_scene(scene.convention), _view_asked(options)
    return with_view_and_example(opening, view) if view and not _relates(options) else opening


def _with_places(scene: Scene, options: Namespace) -> Scene:
    start = options.start and scene.rotation.afresh().with_euler(euler_angles(scene, options.start, options.radians))
    places = {"pivot": options.pivot, "translation": options.translate, "point": options.point}
    return scene.edited(**_given(start=start, **{name: place and vector(place) for name, place in places.items()}))


def _with_viewer(scene: Scene, options: Namespace) -> Scene:
    from rotascope.scene.viewer import Lens, viewer_with

    lens = None
    if options.perspective:
        fovy, *rest = options.perspective
        lens = Lens("perspective", (read_degrees(fovy, options.radians), *(read_number(text.strip()) for text in rest)))
    elif options.frustum or options.ortho:
        lens = Lens("frustum" if options.frustum else "ortho", tuple(options.frustum or options.ortho))
    look = options.look_at and (vector(options.look_at[:3]), vector(options.look_at[3:6]), vector(options.look_at[6:]))
    scene = replace(scene, viewer=viewer_with(scene.viewer, look, lens, scene.tool, scene.model_matrix[:3, 3]))
    return with_best_home(scene)


def _given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _with_picture(scene: Scene, options: Namespace) -> Scene:
    camera = scene.camera._replace(**_given(zoom=options.zoom, orthographic=options.orthographic))
    if options.camera:
        azimuth, elevation = (read_degrees(angle, options.radians) for angle in options.camera)
        if abs(elevation) > 90:
            raise InputError(f"The camera's elevation must be within ±90°, not {elevation:g}°.")
        camera = camera._replace(azimuth=azimuth % 360, elevation=elevation)
    return replace(
        scene,
        camera=camera,
        model=_model(scene.model, options),
        hidden=scene.hidden.union(options.hide).difference(options.show),
        **_given(
            versus=options.versus,
            time=options.time,
            fixed_axes=options.play_about and options.play_about == "fixed",
            theme=options.theme,
            text_scale=options.text_size,
            title=options.title,
            figure_size=options.size,
            transparent=options.transparent,
        ),
    )


def _model(model: ModelChoice, options: Namespace) -> ModelChoice:
    if (name := options.model) is not None:
        if name.lower() not in BUILT_IN_MODELS and not Path(name).suffix:
            raise InputError(f"Unknown model {name!r}. Give a model file, or one of {', '.join(BUILT_IN_MODELS)}.")
        model = ModelChoice(name.lower() if name.lower() in BUILT_IN_MODELS else str(Path(name).resolve()))
    model = model.facing(options.model_up, options.model_forward)
    basis_from_directions(model.up, model.forward)
    return model._replace(**_given(keep_origin=options.keep_origin))
