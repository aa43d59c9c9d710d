"""What menus, buttons, keys and dropped files do to files, models and the clipboard."""

import math
import time
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import platformdirs
from PIL import Image

from rotascope import files
from rotascope.errors import InputError, MachineError
from rotascope.export.plan import glyph_notes
from rotascope.export.png import figure_image, write_png
from rotascope.gl.renderer import Renderer
from rotascope.scene.scene import TEXT_SCALES, ModelChoice, Scene
from rotascope.storage.sources import Opened
from rotascope.ui.jobs.desktop import copy_image
from rotascope.ui.state.document import Document
from rotascope.ui.state.session import Session


def pictures_folder(session: Session) -> Path:
    return session.screenshots or platformdirs.user_pictures_path()


class FigureShape(NamedTuple):
    """Of the picture that H shows and F12 saves."""

    width: float
    height: float
    share: float = 1.0
    """How much of the window's area it has."""


def figure_scene(session: Session, shape: FigureShape) -> Scene:
    """The scene as F12 saves it: in the shape of the projected picture, unless the user chose a size."""
    if session.keeps_figure_size:
        return session.scene
    scene, sides = session.scene, (shape.width, shape.height)
    width, height = (max(round(side * max(scene.figure_size) / max(sides)), 1) for side in sides)
    # A figure's text shrinks with its area, but must stay as legible in a part of the window as in all of it.
    text_scale = min(scene.text_scale / math.sqrt(shape.share), TEXT_SCALES[1])
    return replace(scene, figure_size=(width, height), text_scale=text_scale)


def save_figure(session: Session, renderer: Renderer, scene: Scene) -> None:
    save_screenshot(session, figure_image(renderer, scene, session.models.mesh(scene)), scene, scene.view)


def save_screenshot(session: Session, image: Image.Image, scene: Scene, name: str) -> None:
    stem = f"rotascope-{name}-{time.strftime('%Y%m%d-%H%M%S')}"
    with files.new_file(pictures_folder(session), stem, ".png") as path:
        write_png(image, scene, path)
    session.say(f"Saved {path.absolute()}", *glyph_notes(scene))


def copy_figure(session: Session, renderer: Renderer, scene: Scene) -> None:
    copy_image(figure_image(renderer, scene, session.models.mesh(scene)))
    session.say("Copied the figure. Paste it into a slide.", *glyph_notes(scene))


def save_as(session: Session, path: Path) -> None:
    session.document.save(session.scene, path)
    session.say(f"Saved {path.absolute()}")


def open_model(session: Session, path: Path) -> None:
    session.models.start(str(path.resolve()), _model_context(session))


def show_opened(session: Session, opened: Opened, message: str, document: Document | None = None) -> None:
    session.end_guide()
    session.history.settle()
    session.scene, session.history.origin, session.playback.playing = opened.scene, document or Document(), False
    session.open_sections()
    session.say(message, *opened.notes)


def _model_context(session: Session) -> object:
    """A model is asked for in this context. If the user has left it when the model arrives, it isn't wanted."""
    return session.document, session.scene.model.source


def tend_model(session: Session) -> None:
    """Takes in a model that has been read, and starts on one that the scene needs."""
    models, wanted = session.models, session.scene.model.source
    if models.loading and models.loading.context != _model_context(session):
        models.cancel()
    try:
        source = models.finished()
    except (InputError, MachineError) as error:
        if models.has(wanted):
            raise
        session.change(model=ModelChoice())
        raise InputError(f"{error} Showing the aircraft instead.") from None
    if source and source != wanted:
        session.change(model=ModelChoice(source))
        session.sections.add("model")
        advice = "If it lies on its side, choose its up and forward under Model."
        session.say(f"Opened {Path(source).name}.", *models.notes(source), advice)
    elif source and models.notes(source):
        session.say(*models.notes(source))
    elif not models.loading and not models.has(wanted):
        models.start(wanted, _model_context(session))


def cancel_model(session: Session) -> None:
    session.models.cancel()
    if not session.models.has(session.scene.model.source):
        session.scene = replace(session.scene, model=ModelChoice())


def tend_export(session: Session) -> None:
    if job := session.export:
        session.export = None
        if (outcome := job.outcome()) is None:
            session.export = job
        else:
            session.say(outcome)
