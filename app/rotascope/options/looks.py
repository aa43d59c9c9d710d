"""The options that choose how a scene looks, and leave its pose alone."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from rotascope.errors import InputError
from rotascope.options.value import Options
from rotascope.scene.scene import BUILT_IN_MODELS, EXTRAS, HIDEABLE, Camera, ModelChoice, Scene


def with_looks(scene: Scene, options: Options) -> Scene:
    return replace(
        scene,
        camera=_camera(scene.camera, options),
        model=_model(scene.model, options),
        hidden=scene.hidden.union(options.hide).difference(options.show).intersection(HIDEABLE),
        **without_none(
            versus=options.versus,
            model_size=options.model_size,
            time=options.time,
            fixed_axes=options.play_about and options.play_about == "fixed",
            theme=options.theme,
            text_scale=options.text_size,
            title=options.title,
            figure_size=options.size,
            transparent=options.transparent,
        ),
    )


def with_extras(scene: Scene, options: Options) -> Scene:
    """They come before the other looks, since a view's example and its camera depend on them."""
    return replace(scene, shown=scene.shown.difference(options.hide).union(options.show).intersection(EXTRAS))


def without_none(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _camera(camera: Camera, options: Options) -> Camera:
    if options.camera:
        azimuth, elevation = map(options.degrees, options.camera)
        if abs(elevation) > 90:
            raise InputError(f"The camera's elevation must be within ±90°, not {elevation:g}°.")
        camera = camera._replace(azimuth=azimuth % 360, elevation=elevation)
    return camera._replace(**without_none(zoom=options.zoom, orthographic=options.orthographic))


def _model(model: ModelChoice, options: Options) -> ModelChoice:
    if (name := options.model) is not None:
        if name.lower() in BUILT_IN_MODELS:
            model = ModelChoice(name.lower())
        elif Path(name).suffix:
            model = ModelChoice(str(Path(name).resolve()))
        else:
            raise InputError(f"Unknown model {name!r}. Give a model file, or one of {', '.join(BUILT_IN_MODELS)}.")
    model = model.facing(options.model_up, options.model_forward)
    return model._replace(**without_none(keep_origin=options.keep_origin))
