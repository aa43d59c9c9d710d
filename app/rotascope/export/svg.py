"""SVG figures: true vectors, which carry their scene."""

from collections.abc import Callable, Iterable, Iterator
from html import escape
from pathlib import Path

from PIL import Image

from rotascope import files
from rotascope.export.drawing import document_title, drawing_of
from rotascope.export.shapes import Area, Bitmap, Clipped, Plate, Polylines, Shape, Surface
from rotascope.export.svg_marks import TextWriter, number, place, plate_element
from rotascope.export.svg_stage import area_element, bitmap_element, polylines_element, surface_elements
from rotascope.picture.picture import Picture, Text
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import FORMAT
from rotascope.storage.sources import stored_scene


def svg_of(picture: Picture, scene: Scene, stored: str = "", stages: Image.Image | None = None) -> str:
    """`stored` is the scene's JSON, if it is to carry one. `stages` stands in for the picture's own."""
    texts, (width, height) = TextWriter(), scene.figure_size
    body = list(_elements(drawing_of(picture, stages), texts))
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width}" height="{height}" viewBox="0 0 {picture.width:.6g} {picture.height:.6g}" '
        'stroke-linejoin="round">',
        f"<title>{escape(document_title(scene))}</title>",
    ]
    if stored:
        lines.append(f'<metadata id="{FORMAT}">{escape(stored, quote=False)}</metadata>')
    return "\n".join([*lines, f"<defs>{texts.definitions()}</defs>", *body, "</svg>\n"])


def write_svg(
    picture: Picture, scene: Scene, path: Path, stages: Image.Image | None, ready: Callable[[], None]
) -> None:
    """`ready` is called just before the file is replaced, and may raise to cancel."""
    text = svg_of(picture, scene, stored_scene(scene, path, private=True), stages)
    ready()
    files.write_text(path, f'<?xml version="1.0" encoding="UTF-8"?>\n{text}')


def _elements(shapes: Iterable[Shape], texts: TextWriter) -> Iterator[str]:
    for shape in shapes:
        match shape:
            case Text():
                yield texts.element(shape)
            case Plate():
                yield plate_element(shape)
            case Polylines():
                yield polylines_element(shape)
            case Area():
                yield area_element(shape)
            case Bitmap():
                yield bitmap_element(shape)
            case Surface():
                yield from surface_elements(shape)
            case Clipped():
                # An inner svg clips without an id, which could clash where a page holds several figures.
                yield f'<svg {place(shape.rect)} viewBox="{" ".join(map(number, shape.rect))}">'
                yield from _elements(shape.shapes, texts)
                yield "</svg>"
