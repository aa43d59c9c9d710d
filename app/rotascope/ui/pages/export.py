"""Exporting a figure or an animation. While this page is open, the picture shows the figure's framing."""

import os
from collections.abc import Callable
from dataclasses import replace
from itertools import count

from rotascope import files
from rotascope.export.plan import ANIMATIONS, STILLS, lacking, plan_export, usual_fps, usual_seconds, usual_size
from rotascope.text.numbers import read_number
from rotascope.ui import kit
from rotascope.ui.jobs.export_job import ExportJob
from rotascope.ui.pages.files import PathPage
from rotascope.ui.panels.controls import note, problem
from rotascope.ui.state import actions
from rotascope.ui.state.session import Session

_FORMATS = {suffix: "WebP" if suffix == ".webp" else suffix[1:].upper() for suffix in STILLS + ANIMATIONS}
_SIZES = {"Standard": (1600, 1000), "Slide": (1920, 1080), "Square": (1400, 1400), "Print": (4200, 2800)}
_SIZE_TIPS = {name: f"{width} × {height}" for name, (width, height) in _SIZES.items()}
_LABEL = 64


class ExportPage(PathPage):
    def __init__(self, session: Session, copy: Callable[[], None]) -> None:
        super().__init__("Export", None, session.export_suffix)
        self._copy, self._full_size, self._focus = copy, False, False
        self._folder = actions.pictures_folder(session)
        self._timing = {"seconds": "", "fps": ""}
        self._suggested = {"path": "", **self._timing}

    def _suggest(self, session: Session) -> None:
        """Fields that the user hasn't changed follow the view and the format."""
        suggested = {
            "path": self._unused_stem(f"rotascope-{session.scene.view}"),
            "seconds": f"{usual_seconds(session.scene):g}",
            "fps": str(usual_fps(self.suffix)),
        }
        if not self._suggested["path"] or self.text == self._suggested["path"] + self.suffix:
            self.text = suggested["path"] + self.suffix
        for name, text in self._timing.items():
            self._timing[name] = suggested[name] if text == self._suggested[name] else text
        self._suggested = suggested

    def _unused_stem(self, name: str) -> str:
        """A path without its suffix, numbered if need be, so that a second export doesn't replace the first."""
        stems = (str(self._folder / (f"{name}-{number}" if number > 1 else name)) for number in count(1))
        return next(stem for stem in stems if not os.path.isfile(stem + self.suffix))

    def draw(self, session: Session) -> None:
        if suffix := kit.segments("format", self.suffix, _FORMATS):
            self.text, self.suffix = self.text.removesuffix(self.suffix) + suffix, suffix
        elif typed := next((ending for ending in _FORMATS if self.text.lower().endswith(ending)), None):
            self.suffix = typed
        session.export_suffix = self.suffix
        self._suggest(session)
        self._size(session)
        self._look(session)
        if self.suffix in ANIMATIONS:
            self._animation(session)
        kit.rule()
        if remedy := lacking(self.suffix):
            kit.paragraph(remedy, kit.look.theme.warning)
        if self.draw_path(session, "Export", enabled=not (session.export or remedy)):
            with session.reporting("page"):
                self._start(session)
        if self.suffix == ".png" and kit.button("Copy to the clipboard", width=kit.room()):
            self._copy()
        if self.suffix in STILLS:
            note("The figure carries its scene: drop it on the window to edit it again.")

    def _size(self, session: Session) -> None:
        size = session.scene.figure_size
        preset = next((name for name, known in _SIZES.items() if known == size), "")
        if name := kit.segments("size", preset, {name: name for name in _SIZES}, _SIZE_TIPS):
            session.change(figure_size=_SIZES[name])
            session.size_was_chosen = True
        kit.label("Pixels", kit.look.theme.quiet, _LABEL)
        width = (kit.room() - _LABEL - 12) / 2
        for index, side in enumerate(("width", "height")):
            kit.same_line()
            if (typed := kit.field(side, str(size[index]), f"The {side}", width)) is not None:
                with session.reporting("size"):
                    pixels = round(read_number(typed))
                    session.change(figure_size=(size[0], pixels) if index else (pixels, size[1]))
                    session.size_was_chosen = True
        problem(session, "size")

    def _look(self, session: Session) -> None:
        scene = session.scene
        kit.label("Title", kit.look.theme.quiet, _LABEL)
        kit.same_line()
        if (title := kit.text_box("title", scene.title)) != scene.title:
            with session.reporting("title"):
                session.change(title=title)
        problem(session, "title")
        if kit.toggle("Dark", scene.theme == "dark") != (scene.theme == "dark"):
            session.choose_look(theme="light" if scene.theme == "dark" else "dark")
        kit.same_line()
        if kit.toggle("Matrix cards", scene.shows("matrix")) != scene.shows("matrix"):
            session.change(hidden=scene.hidden ^ {"matrix"})
        if self._can_be_transparent and kit.toggle("Transparent background", scene.transparent) != scene.transparent:
            session.change(transparent=not scene.transparent)

    def _animation(self, session: Session) -> None:
        for name, title in (("seconds", "Seconds"), ("fps", "Frames a second")):
            kit.label(title, kit.look.theme.quiet, kit.room() - 78)
            kit.same_line()
            self._timing[name] = kit.text_box(name, self._timing[name], select_all=True)
        if (smaller := usual_size(session.scene, self.suffix)) != session.scene.figure_size:
            self._full_size = not kit.toggle(
                f"Shrink to {smaller[0]} × {smaller[1]}", not self._full_size, "Keeps the file small"
            )

    @property
    def _can_be_transparent(self) -> bool:
        return self.suffix not in (".gif", ".mp4")

    def _start(self, session: Session) -> None:
        scene = session.scene
        size = scene.figure_size if self._full_size else usual_size(scene, self.suffix)
        scene = replace(scene, figure_size=size, transparent=scene.transparent and self._can_be_transparent)
        timing = [read_number(text) for text in self._timing.values()] if self.suffix in ANIMATIONS else []
        plan = plan_export(scene, self.path.absolute(), *timing)
        if plan.path.parent == self._folder:
            files.make_folder(plan.path.parent)
        session.problems.clear()
        session.export = ExportJob(plan)
