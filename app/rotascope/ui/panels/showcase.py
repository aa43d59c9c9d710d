"""Chooses the Picture that the window shows, and makes it again only when it would differ."""

from dataclasses import replace

from rotascope.picture.picture import Picture, Rect
from rotascope.ui.input.gestures import Gestures
from rotascope.ui.kit import Input, look
from rotascope.ui.pages.export import ExportPage
from rotascope.ui.pages.paste import PastePage
from rotascope.ui.panels.layout import Layout
from rotascope.ui.panels.steadiness import Steadiness
from rotascope.ui.state.actions import figure_scene
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts.candidates import picture_of_candidates
from rotascope.views.parts.layers import Layers
from rotascope.views.parts.sheet import Canvas, figure_canvas

_SMALLEST = 340
"""Points across the picture. In less room than that, all of it shrinks."""


class Showcase:
    def __init__(self) -> None:
        self.picture: Picture | None = None
        self.rect = Rect(0, 0, 1, 1)
        self.scale = 1.0
        """Window units to a point of the picture."""
        self.changed_at = 0.0
        self.steadiness = Steadiness()
        self._gestures, self._layers = Gestures(), Layers()
        self._made_from: object = None

    def handle_input(self, session: Session, given: Input, *, free: bool) -> None:
        if not self.picture:
            return
        x, y = (given.x - self.rect.x) / self.scale, (given.y - self.rect.y) / self.scale
        with session.reporting():
            tile = self._gestures.handle_input(session, self.picture, given, x, y, free)
            if tile and isinstance(session.page, PastePage) and session.page.candidates():
                if tile.isdigit() and int(tile) < len(session.page.candidates()):
                    session.page.choose(session, int(tile))
            elif tile and self._layers.sheet and self._layers.sheet.scene.view == session.scene.view:
                session.scene = view_of(session.scene).choose(session.scene, tile)

    def update(self, session: Session, layout: Layout, wanted_scale: float, now: float, *, reframe: bool) -> Picture:
        scene, canvas = session.scene, self._canvas(session, layout, wanted_scale)
        if self._gestures.grip and self._layers.sheet:
            canvas = self.steadiness.while_dragging(scene, canvas, self._layers.sheet)
        else:
            canvas = self.steadiness.between_drags(scene, canvas, now, reframe=reframe)
        candidates = session.page.candidates() if isinstance(session.page, PastePage) else ()
        if not self.picture or self._made_from != (scene, canvas, candidates):
            self._made_from, self.changed_at = (scene, canvas, candidates), now
            if candidates:
                self.picture, self._layers = picture_of_candidates(scene, candidates, canvas), Layers()
            else:
                self.picture = self._layers.picture(scene, canvas)
            if canvas.transparent:
                self.picture = replace(self.picture, background=look.theme.card)
        return self.picture

    def _canvas(self, session: Session, layout: Layout, wanted_scale: float) -> Canvas:
        """With the panels hidden, the canvas is the figure's own, so that F12 saves exactly what is shown."""
        scene, mesh, area = session.scene, session.models.mesh(session.scene), layout.picture
        lit = frozenset(name for name in session.lit if not name.startswith("cell"))
        previewing = isinstance(session.page, ExportPage)
        if not (previewing or session.panels_hidden):
            self.rect, self.scale = area, min(wanted_scale, min(area.width, area.height) / _SMALLEST)
            return Canvas(area.width / self.scale, area.height / self.scale, mesh, False, lit=lit | session.selected)
        canvas = figure_canvas(scene if previewing else figure_scene(session, layout.figure_shape), mesh)
        self.scale = (0.96 if previewing else 1) * min(area.width / canvas.width, area.height / canvas.height)
        width, height = round(canvas.width * self.scale), round(canvas.height * self.scale)
        self.rect = Rect(area.x + (area.width - width) // 2, area.y + (area.height - height) // 2, width, height)
        return canvas._replace(lit=lit, transparent=canvas.transparent and previewing)
