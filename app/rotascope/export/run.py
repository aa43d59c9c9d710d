"""Carries out a Plan, with an OpenGL context of its own where it needs one.

Each format is imported when it is used: the vector ones are slow to import, and the others must wait for OpenGL.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from rotascope.export.plan import Plan
from rotascope.gl.context import image_context
from rotascope.picture.mesh import Mesh
from rotascope.picture.theme import faded
from rotascope.views import figure_of

if TYPE_CHECKING:
    from rotascope.gl.renderer import Renderer


def export(plan: Plan, mesh: Mesh, progress: Callable[[float], None]) -> tuple[str, ...]:
    """Returns notes for the user. `progress` may raise to cancel."""
    if plan.kind in (".svg", ".pdf"):
        return plan.notes + _export_vectors(plan, mesh, progress)
    with _renderer() as renderer:
        if plan.kind == ".png":
            from rotascope.export.png import figure_image, write_png

            image = figure_image(renderer, plan.scene, mesh)
            progress(0.6)
            write_png(image, plan.scene, plan.path)
        else:
            from rotascope.export.animation import write_animation

            write_animation(renderer, plan, mesh, progress)
    return plan.notes


def _export_vectors(plan: Plan, mesh: Mesh, progress: Callable[[float], None]) -> tuple[str, ...]:
    from rotascope.export.drawing import needs_bitmap

    if plan.kind == ".pdf":
        from rotascope.export.pdf import write_pdf as write
    else:
        from rotascope.export.svg import write_svg as write

    picture, stages = figure_of(plan.scene, mesh), None
    if needs_bitmap(picture):
        with _renderer() as renderer:
            from rotascope.gl.image import draw_image

            bare = replace(picture, background=faded(picture.background, 0), backdrop=[], marks=[])
            stages = draw_image(renderer, bare, plan.scene.figure_size)
    write(picture, plan.scene, plan.path, stages, lambda: progress(1.0))
    name = plan.kind[1:].upper()
    return (f"The model has too many faces for vectors, so the {name} holds it as a bitmap.",) if stages else ()


@contextmanager
def _renderer() -> Iterator["Renderer"]:
    with image_context():
        # PyOpenGL picks its window system as it is imported, so that must wait for the context.
        from rotascope.gl.renderer import Renderer

        yield Renderer()
