"""Checks what the window is to open with, before there is a window, and then opens it."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from rotascope import files
from rotascope.errors import InputError
from rotascope.gl.context import window_context
from rotascope.options.making import gives_pose, make_scene
from rotascope.options.value import Options
from rotascope.scene.scene import BUILT_IN_MODELS
from rotascope.teaching.lessons import open_lesson
from rotascope.teaching.slides import open_talk
from rotascope.ui.jobs.model_loader import ModelLoader
from rotascope.ui.state.document import Document
from rotascope.ui.state.session import Session

SIZE = (1280, 800)


def launch(
    options: Options,
    slides: Sequence[Path] = (),
    screenshots: Path | None = None,
    play: bool = False,
    dropped: Sequence[Path] = (),
) -> None:
    # A lesson takes over the window for a while, and isn't the scene to start from.
    scene, notes = make_scene(options._replace(lesson=None), "window")
    if scene.model.source not in BUILT_IN_MODELS and not Path(scene.model.source).is_file():
        raise InputError(f"Can't open the model {scene.model.source}: there is no such file. Check the path.")
    if options.lesson is not None:
        lesson = open_lesson(options.lesson)
    if slides:
        if options.lesson is not None:
            raise InputError("--slides and --lesson each take over the window. Use only one.")
        talk = open_talk(slides)
        _print_notes([f"Skipped a slide. {cause}" for cause in talk.skipped.values()])
    if screenshots:
        files.make_folder(screenshots)
    _print_notes(notes)
    document = Document(is_new=not gives_pose(options))
    if options.source and os.path.isfile(options.source) and gives_pose(options):
        document = Document.of(options.source)
    session = Session(scene, ModelLoader(), screenshots, document)
    session.size_was_chosen = options.size is not None
    if options.theme is not None:
        session.choose_look(theme=scene.theme)
    if options.text_size is not None:
        session.choose_look(text_scale=scene.text_scale)
    session.say(*notes)
    with window_context(*SIZE) as handle:
        # PyOpenGL picks its window system as it is imported, so that must wait for the context.
        from rotascope.ui.panels.lesson import LessonGuide
        from rotascope.ui.panels.slides import SlideGuide
        from rotascope.ui.start import run_window

        if options.lesson is not None:
            LessonGuide(lesson).show(session, 0)
        if slides:
            SlideGuide(talk).begin(session)
        session.playback.playing = session.playback.loop = play
        run_window(handle, session, dropped)


def _print_notes(notes: list[str]) -> None:
    sys.stderr.writelines(f"{note}\n" for note in notes)
