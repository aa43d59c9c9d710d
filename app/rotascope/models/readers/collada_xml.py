"""Parses a COLLADA file's XML, and finds its elements and numbers. Entities are refused, and never expanded."""

import re
from typing import Any, NoReturn
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np
from numpy.typing import NDArray

from rotascope.core.arrays import Array
from rotascope.decoding import decode
from rotascope.models.readers.companions import is_remote
from rotascope.models.readers.progress import Progress
from rotascope.models.readers.refusals import SIMPLIFY, TRIANGLE_LIMIT, RefusalError

_TAG_LIMIT = 3 * TRIANGLE_LIMIT
"""Leaves room for a pair of tags round each face."""
_CHARACTERS_AT_ONCE = 1 << 20
_LOOK_ALIKES = str.maketrans({",": ".", "−": "-", "\u00a0": " ", "\u202f": " ", "\u3000": " "})


class Document:
    """Its elements' tags have no namespace, so versions 1.4 and 1.5 read alike."""

    def __init__(self, data: bytes, progress: Progress) -> None:
        self.root = _parsed(decode(data).strip(" \t\n\0\x1a"), progress)
        # Some programs give a material and its effect the same id, so the tag is part of the key.
        self._by_id: dict[tuple[str, str], Element] = {}
        for element in self.root.iter():
            element.tag = element.tag.rpartition(":")[2]
            if name := element.get("id"):
                self._by_id.setdefault((element.tag, name), element)
        if self.root.tag != "COLLADA":
            raise RefusalError(f"it is XML of another kind, <{self.root.tag[:40]}>", "Export it as COLLADA.")

    def find(self, tag: str, url: str) -> Element | None:
        name = url.strip().removeprefix("#")
        return self._by_id.get((tag, name), self._by_id.get((tag, unquote(name))))

    def required(self, tag: str, url: str) -> Element:
        element = self.find(tag, url)
        if element is not None:
            return element
        if is_remote(url) or "#" in url[1:]:
            cause = f"its {tag} {url[:200]!r} is in another file, which is never opened"
            raise RefusalError(cause, "Export it as one file.")
        raise RefusalError(f"it refers to the {tag} {url[:200]!r}, which isn't there")


def tidied(text: str | None) -> str:
    """A list of numbers as Python reads them. In some locales programs write decimal commas."""
    text = text or ""
    if "," in text or not text.isascii():
        text = re.sub(r",(?=\s|\Z)", " ", text).translate(_LOOK_ALIKES)
    # Old Windows programs print NaN as -1.#IND or -nan(ind).
    return re.sub(r"1\.#\w+|nan\(ind\)", "nan", text) if "#" in text or "(" in text else text


def numbers(element: Element, *counts: int) -> Array:
    """The few numbers within an element such as <translate>."""
    try:
        values = [float(word) for word in tidied(element.text).split()]
    except ValueError:
        values = []
    if len(values) not in counts:
        shown = " ".join((element.text or "").split())[:60]
        raise RefusalError(f"a <{element.tag}> has {shown!r} where {counts[0]} numbers should be")
    return np.array(values)


def number_list(text: str | None, kind: type[np.number[Any]]) -> NDArray[Any]:
    """Reads a list of any length. Raises ValueError if a word isn't a number of that kind."""
    line = tidied(text).replace("\n", " ").replace("\r", " ").strip()
    return np.loadtxt([line], kind, comments=None, ndmin=1) if line else np.zeros(0, kind)


def whole(element: Element, name: str, default: int) -> int:
    text = element.get(name, "").strip()
    if text and not re.fullmatch("[0-9]{1,15}", text):
        raise RefusalError(f"a <{element.tag}> has {text[:40]!r} as its {name}")
    return int(text or default)


def _parsed(text: str, progress: Progress) -> Element:
    if text.count("<") > _TAG_LIMIT:
        raise RefusalError(f"it has more XML tags than the limit of {_TAG_LIMIT // 10**6} million", SIMPLIFY)
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = _refuse_entity
    try:
        for start in range(0, len(text), _CHARACTERS_AT_ONCE):
            progress(start / len(text))
            parser.Parse(text[start : start + _CHARACTERS_AT_ONCE])
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise RefusalError(f"its XML is truncated or damaged at line {error.lineno:,}") from None
    return builder.close()


def _refuse_entity(*_: object) -> NoReturn:
    raise RefusalError("it uses XML entities, which are never expanded", "Export it again from a modelling program.")
