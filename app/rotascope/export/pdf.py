"""PDF figures: one page of true vectors, which carries its scene."""

import io
from collections.abc import Callable
from pathlib import Path

import pydyf
from PIL import Image

from rotascope import files
from rotascope.export.drawing import document_title, drawing_of
from rotascope.export.pdf_page import PageWriter
from rotascope.picture.picture import Picture
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import FORMAT
from rotascope.storage.sources import stored_scene

_VERSION = "1.4"
"""The first with transparency. LaTeX warns about a figure whose version is newer than its document's."""


def pdf_of(picture: Picture, scene: Scene, stored: str = "", stages: Image.Image | None = None) -> bytes:
    """`stored` is the scene's JSON, if it is to carry one. `stages` stands in for the picture's own."""
    document = pydyf.PDF()
    PageWriter(document, (picture.width, picture.height)).add_page(drawing_of(picture, stages), scene.figure_size)
    document.info.update(Title=pydyf.String(document_title(scene)), Creator=pydyf.String("Rotascope"))
    if stored:
        document.info[FORMAT] = pydyf.String(stored)
    output = io.BytesIO()
    document.write(output, _VERSION)
    return output.getvalue()


def write_pdf(
    picture: Picture, scene: Scene, path: Path, stages: Image.Image | None, ready: Callable[[], None]
) -> None:
    """`ready` is called just before the file is replaced, and may raise to cancel."""
    data = pdf_of(picture, scene, stored_scene(scene, path, private=True), stages)
    ready()
    with files.replacing(path) as draft:
        draft.write_bytes(data)
