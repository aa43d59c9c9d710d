"""Reads STL, binary or text."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from rotascope.decoding import decode
from rotascope.models.readers.colours import NO_COLOUR, Colours, packed
from rotascope.models.readers.progress import Progress, steps
from rotascope.models.readers.refusals import RefusalError, check_triangle_count, no_faces, truncated
from rotascope.models.readers.surface import Surface
from rotascope.models.readers.words import Words, blocks, narrowed

_HEADER_SIZE = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_WORDS_IN_A_FACET = 21


def read_surface(data: bytes, path: Path, progress: Progress) -> Surface:
    return _from_text(narrowed(data), progress) if _is_text(data) else _from_binary(data, progress)


def _promised_count(data: bytes) -> int:
    return int.from_bytes(data[_HEADER_SIZE - 4 : _HEADER_SIZE], "little")


def _is_text(data: bytes) -> bool:
    """Many binary files begin with `solid` too, so that word tells nothing."""
    if len(data) == _HEADER_SIZE + _promised_count(data) * _RECORD.itemsize:
        return False
    head = decode(data[:4096])
    if re.search(r"(?i)\bloop\s+vertex\s", head):
        return True
    return (
        "\0" not in head
        and b"\xff\xff" not in data[:_HEADER_SIZE]
        and re.search(r"(?i)solid|facet|#", head) is not None
    )


def _from_binary(data: bytes, progress: Progress) -> Surface:
    if len(data) < _HEADER_SIZE:
        raise truncated("it is too short for an STL header")
    held, spare = divmod(len(data) - _HEADER_SIZE, _RECORD.itemsize)
    # A program that streams its triangles may never go back to fill in the count.
    count = _promised_count(data) or (0 if spare else held)
    if count > held:
        raise truncated(f"its header promises {count:,} triangles, and it holds {held:,}")
    check_triangle_count(count)
    records = np.frombuffer(data, _RECORD, count, _HEADER_SIZE)
    corners = np.empty((count, 3, 3), np.float32)
    for step in steps(count, progress):
        corners[step] = records["corners"][step]
    colours = _face_colours(data[: _HEADER_SIZE - 4], records["attribute"])
    return Surface(corners.reshape(-1, 3), np.arange(3 * count, dtype=np.int32), face_colours=colours)


def _face_colours(header: bytes, attributes: NDArray[np.uint16]) -> Colours | None:
    """Five bits a channel. Magics, known by COLOR= in the header, and VisCAM disagree on their order and the flag."""
    whole = re.search(rb"COLOR=(...)", header, re.DOTALL)
    if not whole and not (attributes >> 15).any():
        return None
    codes = np.arange(1 << 16)
    channels, flagged = (codes[:, None] >> (0, 5, 10) & 31) / 31, codes >> 15 == 1
    if whole:
        # Some programs write that header and leave every attribute zero, which doesn't mean black.
        palette = np.where(flagged | (not attributes.any()), int.from_bytes(whole[1], "big"), packed(channels))
    else:
        palette = np.where(flagged, packed(channels[:, ::-1]), NO_COLOUR)
    return palette.astype(np.int32)[attributes]


def _from_text(data: bytes, progress: Progress) -> Surface:
    positions, sizes, count, is_open = [], [], 0, False
    for words in blocks(data, rb"(?i)\s(?=facet\s)", progress):
        keywords = _keywords(words)
        is_vertex = keywords == b"vertex"
        opens = is_vertex | (keywords == b"facet") | (keywords == b"loop")
        closes = (keywords == b"endloop") | (keywords == b"endfacet") | (keywords == b"endsolid")
        marks = np.flatnonzero(opens | closes)
        is_open = bool(opens[marks[-1]]) if len(marks) else is_open
        if len(keywords) and keywords[-1] in (b"f", b"fa", b"fac", b"face"):
            # The text was cut in the middle of the word "facet".
            is_open = True
        vertices = np.flatnonzero(is_vertex)
        if not len(vertices):
            continue
        if vertices[-1] + 3 >= len(words):
            raise truncated(f"line {words.line_of(vertices[-1]):,} stops in the middle of a vertex")
        positions.append(words.numbers((vertices[:, None] + (1, 2, 3)).ravel()).reshape(-1, 3))
        # A face is a run of vertices with no other keyword between them.
        runs = np.flatnonzero(np.diff(is_vertex[marks], prepend=False, append=False)).reshape(-1, 2)
        sizes.append(runs[:, 1] - runs[:, 0])
        short = runs[(sizes[-1] < 3) & (runs[:, 1] < len(marks)), 0]
        if len(short):
            raise RefusalError(f"the facet at line {words.line_of(marks[short[0]]):,} has fewer than three vertices")
        count += len(vertices) - 2 * len(runs)
        check_triangle_count(count)
    if is_open:
        raise truncated("it stops in the middle of a facet")
    if not positions:
        raise no_faces(has_points=False)
    points = np.concatenate(positions)
    return Surface(points, np.arange(len(points), dtype=np.int32), np.concatenate(sizes))


def _keywords(words: Words) -> NDArray[np.bytes_]:
    """Every word, less the names of solids, which may hold anything."""
    keywords = words.keywords(np.arange(len(words)))
    named = np.isin(keywords[words.heads], (b"solid", b"endsolid")) & (words.lengths < _WORDS_IN_A_FACET)
    for head, length in zip(words.heads[named], words.lengths[named], strict=True):
        keywords[head + 1 : head + length] = b""
    return keywords
