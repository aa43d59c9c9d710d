"""PNG figures, which carry their scene."""

from pathlib import Path

from PIL import Image, PngImagePlugin

from rotascope import files
from rotascope.gl.image import draw_image
from rotascope.gl.renderer import Renderer
from rotascope.picture.mesh import Mesh
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import FORMAT
from rotascope.storage.sources import stored_scene
from rotascope.views import figure_of


def figure_image(renderer: Renderer, scene: Scene, mesh: Mesh) -> Image.Image:
    return draw_image(renderer, figure_of(scene, mesh), scene.figure_size)


def write_png(image: Image.Image, scene: Scene, path: Path) -> None:
    notes = PngImagePlugin.PngInfo()
    notes.add_itxt(FORMAT, stored_scene(scene, path, private=True))
    notes.add_text("Software", "Rotascope")
    if scene.title:
        notes.add_itxt("Title", scene.title)
    with files.replacing(path) as draft:
        image.save(draft, "PNG", pnginfo=notes, compress_level=3)
