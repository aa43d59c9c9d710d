"""Keeps modules that have moved importable by their released paths."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
    "cli.poses": "options.poses",
    "cli.relation_options": "options.relations",
    "cli.rotation_options": "options.rotation",
    "cli.scene_options": "options.making",
    "cli.text_options": "options.model_pose",
    "exchange.chains": "exchange.source",
    "exchange.paste": "exchange.printed",
    "export.worksheet": "teaching.worksheet",
    "figures.options": "figures.keywords",
    "figures.poses": "options.matrices",
    "formats.built_in_models": "models.built_in",
    "formats.code": "exchange.code",
    "formats.fields": "scene.fields",
    "formats.lessons": "teaching.lessons",
    "formats.matrix_calls": "exchange.code.matrix_calls",
    "formats.model_files": "models.readers",
    "formats.models": "models.standing",
    "formats.numbers": "text.numbers",
    "formats.paste": "exchange.printed",
    "formats.rotation_fields": "scene.rotation_fields",
    "formats.scene_file": "storage.scene_file",
    "formats.scene_text": "storage.scene_text",
    "formats.sources": "storage.sources",
    "formats.text": "decoding",
    "formats.words": "text.words",
    "scene.pdf_scene": "storage.pdf_scene",
    "scene.puzzles": "teaching.drills",
    "scene.scene_file": "storage.scene_file",
    "scene.scene_text": "storage.scene_text",
    "scene.sources": "storage.sources",
    "ui.actions": "ui.state.actions",
    "ui.backdrop": "ui.panels.backdrop",
    "ui.commands": "ui.input.commands",
    "ui.desktop": "ui.jobs.desktop",
    "ui.export_job": "ui.jobs.export_job",
    "ui.gestures": "ui.input.gestures",
    "ui.layout": "ui.panels.layout",
    "ui.model_loader": "ui.jobs.model_loader",
    "ui.panels.export": "ui.pages.export",
    "ui.panels.files": "ui.pages.files",
    "ui.panels.help": "ui.pages.help",
    "ui.panels.identify": "ui.pages.identify",
    "ui.panels.paste": "ui.pages.paste",
    "ui.playback": "ui.state.playback",
    "ui.recovery": "ui.state.recovery",
    "ui.session": "ui.state.session",
    "ui.showcase": "ui.panels.showcase",
    "ui.window": "ui.input.window",
    "views.candidates": "views.parts.candidates",
    "views.cards": "views.parts.cards",
    "views.framing": "views.parts.framing",
    "views.gimbal": "views.parts.gimbal",
    "views.guides": "views.parts.guides",
    "views.sheet": "views.parts.sheet",
    "views.space": "views.parts.space",
    "views.timeline": "views.parts.timeline",
}
"""Old path to new, below `rotascope`. A package takes its modules along."""
MOVED_NAMES = {
    "exchange.printed": {"identify_text": "exchange.rotations", "read_rotation": "exchange.rotations"},
    "scene.edits": {"with_best_home": "views", "with_camera_reset": "views", "with_view": "views"},
}
"""For a module that has stayed: each name that has left it, and the module that has it now."""
_EMPTIED = "rotascope.formats"


def _new_name(name: str) -> str | None:
    path = name.removeprefix("rotascope.")
    for old, new in MOVED.items():
        if path == old or path.startswith(f"{old}."):
            return f"rotascope.{new}{path.removeprefix(old)}"
    return None


class Forwarder:
    """An import finder and loader. Both names give one module object, so classes and caches are never doubled."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name == _EMPTIED:
            return ModuleSpec(name, None, is_package=True)
        if name.startswith("rotascope.") and _new_name(name):
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_new_name(module.__name__) or "")


def moved_names(module: str) -> Callable[[str], Any]:
    """Returns a `__getattr__` for a module of MOVED_NAMES. It is for users' programs: ours import the new path."""

    def find(name: str) -> Any:
        new_home = MOVED_NAMES[module.removeprefix("rotascope.")].get(name)
        if new_home is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(f"rotascope.{new_home}"), name)

    return find


def install() -> None:
    # It goes first, or Python would load a moved package's modules a second time under their old names.
    sys.meta_path.insert(0, Forwarder())
