"""Opens what a user hands over: a scene file, a figure that carries its scene, or text that holds a rotation."""

import io
import os
import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from rotascope import files
from rotascope.decoding import TEXT_LIMIT, check_length, decode, is_guessed
from rotascope.errors import InputError, located
from rotascope.messages import Message, Option
from rotascope.scene.scene import BUILT_IN_MODELS, ModelChoice, Scene
from rotascope.storage.scene_file import FORMAT, scene_from_json, scene_to_json
from rotascope.storage.scene_text import scene_in

FIGURE_LIMIT = 512 * 1024 * 1024
_PNG = b"\x89PNG\r\n\x1a\n"
_PDF = b"%PDF-"
_NO_SCENE = "It holds no scene: Rotascope didn't write it, or another program saved it again. Open the original."
_NOT_UNICODE = "The scene isn't UTF-8, so it was read as Windows-1252. If its title looks wrong, save it as UTF-8."


class Opened(NamedTuple):
    scene: Scene
    notes: tuple[str, ...] = ()


def open_path(path: Path) -> Opened | str:
    """A scene, or else the file's text."""
    limit = FIGURE_LIMIT if path.suffix.lower() in (".png", ".svg", ".pdf") else TEXT_LIMIT
    return open_bytes(files.read_bytes(path, limit), str(path), path.parent)


def open_bytes(data: bytes, name: str, folder: Path) -> Opened | str:
    notes: tuple[str, ...] = ()
    with located(name):
        if data.startswith(_PNG):
            text = _from_png(data)
        elif data.startswith(_PDF):
            text = _from_pdf(data)
        elif re.search(r"<svg[\s>]", (text := decode(data))[:2000]):
            text = _from_svg(text)
        else:
            check_length(len(data), "It")
            if "\0" in text:
                cause = "It isn't a scene, a Rotascope figure or text."
                raise InputError(Message(cause, " Open a model with ", Option("model"), "."))
            if not (found := scene_in(text)):
                return text
            text, notes = found, (_NOT_UNICODE,) if is_guessed(data) else ()
        check_length(len(text), "Its scene")
        opened = with_model_found(scene_from_json(text), folder)
    return Opened(opened.scene, notes + opened.notes)


def _from_png(data: bytes) -> str:
    from PIL import PngImagePlugin

    try:
        image = PngImagePlugin.PngImageFile(io.BytesIO(data))
    except (OSError, SyntaxError, ValueError) as error:
        raise InputError(f"The PNG is damaged ({error}).") from None
    if FORMAT not in image.info:
        raise InputError(_NO_SCENE)
    return str(image.info[FORMAT])


def _from_pdf(data: bytes) -> str:
    from rotascope.storage.pdf_scene import scene_in_pdf

    if not (text := scene_in_pdf(data)):
        raise InputError(_NO_SCENE)
    return text


def _from_svg(text: str) -> str:
    from html import unescape

    if not (found := re.search(rf'id="{FORMAT}"[^<>]*>([^<]*)<', text)):
        raise InputError(_NO_SCENE)
    return unescape(found[1])


def with_model_found(scene: Scene, folder: Path) -> Opened:
    source = scene.model.source
    if source in BUILT_IN_MODELS:
        return Opened(scene)
    stored = source.replace("\\", "/")
    beside = folder / stored.rsplit("/", 1)[-1]
    # Windows would go to the network for //host/share.
    places = (
        [beside]
        if stored.startswith("//")
        else [Path.home() / stored[2:] if stored.startswith("~/") else folder / stored, beside]
    )
    for place in places:
        if os.path.isfile(place):
            return Opened(replace(scene, model=scene.model._replace(source=str(place.resolve()))))
    note = f"The scene's model, {source}, has moved or is missing. Showing the aircraft instead."
    return Opened(replace(scene, model=ModelChoice()), (note,))


def stored_scene(scene: Scene, destination: Path | None, *, private: bool) -> str:
    """The JSON for a file at `destination`. A private one never spells out where the author's folders are."""
    if scene.model.source not in BUILT_IN_MODELS:
        source = _model_path(Path(scene.model.source), destination, private)
        scene = replace(scene, model=scene.model._replace(source=source))
    return scene_to_json(scene)


def _model_path(model: Path, destination: Path | None, private: bool) -> str:
    folder, home = destination and destination.resolve().parent, Path.home().resolve()
    shared = next((parent for parent in model.parents if folder and folder.is_relative_to(parent)), None)
    if model.is_relative_to(home) and not (shared and shared.is_relative_to(home)):
        return f"~/{model.relative_to(home).as_posix()}"
    if shared and shared != shared.parent:
        return Path(os.path.relpath(model, folder)).as_posix()
    return model.name if private else model.as_posix()


def save_scene(scene: Scene, path: Path) -> str:
    """Returns the text that it wrote."""
    text = stored_scene(scene, path, private=False)
    files.write_text(path, text)
    return text
