"""Gathers the licences of all that the bundle contains into one text."""

import json
import platform
import re
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from fontTools.ttLib import TTFont

from bundle.contents import HERE, dependencies
from rotascope.picture.typeface import font_file

_LICENCE_FILE = re.compile(r"(?i)\.dist-info/(licenses/|licen[cs]e|copying|notice)")
_FONT_LICENCE = 13
"""The number of the licence in a font's table of names."""


def licences_text() -> str:
    rule = "=" * 100
    parts = [f"{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in _licences()]
    return "\n".join(["Rotascope is built with the following works, each under its own licence.\n", *parts])


def _licences() -> Iterator[tuple[str, str]]:
    yield f"Python {platform.python_version()}", _python_licence()
    # PyInstaller's own code starts the program.
    for name, package in sorted({**dependencies(), "pyinstaller": metadata.distribution("pyinstaller")}.items()):
        yield f"{name} {package.version}", _package_licence(package)
    with TTFont(font_file()) as font:
        yield "DejaVu Sans", font["name"].getDebugName(_FONT_LICENCE)
    # These are compiled into Python or into a package, which doesn't carry their licences.
    for path in sorted((HERE / "compiled_in").iterdir()):
        yield path.stem, path.read_text(encoding="utf-8")


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for path in Path(folder).glob("LICENSE*.txt"):
            return path.read_text(encoding="utf-8")
    sys.exit(f"The Python in {sys.base_prefix} has no licence file. Build with another.")


def _package_licence(package: metadata.Distribution) -> str:
    files = package.files or []
    texts = [file.read_binary().decode(errors="replace") for file in files if _LICENCE_FILE.search(file.as_posix())]
    if not texts:
        sys.exit(f"The package {package.name} has no licence file, so it can't be handed out.")
    for file in files:
        if ".dist-info/sboms/" in file.as_posix():
            texts += _declared_parts(json.loads(file.read_binary()).get("components", []))
    return "\n".join(texts).replace("\r\n", "\n")


def _declared_parts(components: list[dict[str, object]]) -> Iterator[str]:
    """A line for each library that a CycloneDX list says is compiled in, with its authors and its licence's name."""
    for part in components:
        licences = part.get("licenses")
        if isinstance(licences, list):
            names = [
                each.get("expression") or each["license"].get("id") or each["license"]["name"] for each in licences
            ]
            authors = f", by {part['author']}" if "author" in part else ""
            yield f"Contains {part['name']}{authors}: {', '.join(names)}"
