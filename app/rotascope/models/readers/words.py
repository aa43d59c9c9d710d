"""Splits the text formats into words and numbers with NumPy, a block at a time."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from rotascope.core.arrays import Array
from rotascope.decoding import decode
from rotascope.models.readers.progress import Progress
from rotascope.models.readers.refusals import RefusalError
from rotascope.models.readers.surface import Indices

_BLOCK = 1 << 18
_LINE_LIMIT = 32 << 20
_WIDEST_USUAL_NUMBER = 32
_LOOK_ALIKES = re.compile("[\u00a0\u2000-\u200b\u202f\u3000\ufeff]")
_CONTINUATION = re.compile(rb"\\[ \t]*\n(?=[ \t]*[-+.\d\\])")
_STRAY_BACKSLASH = re.compile(rb"\\(?=[ \t]*(?:\n|\Z))")
_JOINT = b"\r"
"""Stands for a line end that was continued over: it separates words and counts as a line, but ends no statement."""


class Words:
    """The words of a block of text, less `#` comments. A statement is the words of one line."""

    def __init__(self, text: bytes, first_line: int) -> None:
        self._text, self._first_line = text, first_line
        self._bytes = np.frombuffer(text + b"\n" * _WIDEST_USUAL_NUMBER, np.uint8)
        edges = np.flatnonzero(np.diff(self._bytes > ord(" "), prepend=False))
        self._starts, self._ends = edges[0::2].copy(), edges[1::2].copy()
        line_ends = np.flatnonzero(self._bytes == ord("\n"))
        if b"#" in text:
            self._drop_comments(line_ends)
        bounds = np.concatenate([[0], np.searchsorted(self._starts, line_ends)])
        lengths = np.diff(bounds)
        self.heads: Indices = bounds[:-1][lengths > 0]
        """The first word of each statement."""
        self.lengths: Indices = lengths[lengths > 0]
        """The words in each statement."""

    def __len__(self) -> int:
        return len(self._starts)

    def keywords(self, words: Indices) -> NDArray[np.bytes_]:
        """The words' first eight letters, in lower case."""
        letters = self._padded(self._starts[words], self._ends[words], 8)
        return np.frombuffer(letters.tobytes().lower(), "S8").copy()

    def numbers(self, words: Indices) -> Array:
        return self._numbers(words, self._starts[words], self._ends[words])

    def leading_numbers(self, words: Indices) -> Array:
        """The 7 of `7`, `7/2` or `7//3`."""
        starts = self._starts[words]
        return self._numbers(words, starts, self._field_ends(words, starts))

    def second_numbers(self, words: Indices) -> Array:
        """The 2 of `7/2` or `7/2/3`, and NaN for `7` or `7//3`."""
        starts = self._field_ends(words, self._starts[words]) + 1
        ends = self._field_ends(words, starts)
        numbers, given = np.full(len(words), np.nan), ends > starts
        numbers[given] = self._numbers(words[given], starts[given], ends[given])
        return numbers

    def rest_of_line(self, word: int) -> str:
        """Returns the rest of the line with any `#`, which may be part of a name."""
        start = self._ends[word]
        end = self._text.find(b"\n", start)
        return self._text[start : end if end >= 0 else None].decode(errors="replace").strip()

    def line_of(self, word: int) -> int:
        return self._first_line + _line_count(self._text[: self._starts[word]])

    def _field_ends(self, words: Indices, starts: Indices) -> Indices:
        slashes = np.append(np.flatnonzero(self._bytes == ord("/")), len(self._bytes))
        return np.minimum(self._ends[words], slashes[np.searchsorted(slashes, starts)])

    def _drop_comments(self, line_ends: Indices) -> None:
        marks = np.append(np.flatnonzero(self._bytes == ord("#")), len(self._bytes))
        line_starts = np.concatenate([[0], line_ends + 1])[np.searchsorted(line_ends, self._starts)]
        comment_starts = marks[np.searchsorted(marks, line_starts)]
        kept = self._starts < comment_starts
        self._starts, self._ends = self._starts[kept], np.minimum(self._ends, comment_starts)[kept]

    def _padded(self, starts: Indices, ends: Indices, width: int) -> NDArray[np.uint8]:
        """Returns a row of `width` bytes for each word, with zeros after its end."""
        masks = np.tri(width + 1, width, -1, np.uint8)
        return sliding_window_view(self._bytes, width)[starts] * masks.take(ends - starts, axis=0, mode="clip")

    def _numbers(self, words: Indices, starts: Indices, ends: Indices) -> Array:
        width = int((ends - starts).max(initial=1))
        if width <= _WIDEST_USUAL_NUMBER:
            letters = self._padded(starts, ends, width)
            if width < 10 and (ends > starts).all() and _are_digits(letters):
                # Plain digits, as indices are, need no parser. A digit's value is its lowest four bits.
                powers = 10.0 ** np.arange(width)
                return np.einsum("ij,j->i", letters & 15, powers[::-1]) / powers[width - (ends - starts)]
            letters[letters == ord(",")] = ord(".")
            with suppress(ValueError):
                return letters.view(f"S{width}")[:, 0].astype(np.float64)
        return np.array([self._unusual_number(*span) for span in np.column_stack([words, starts, ends]).tolist()])

    def _unusual_number(self, word: int, start: int, end: int) -> float:
        text = self._text[start:end].decode(errors="replace")
        # Microsoft's C library prints NaN as -nan(ind), and Fortran writes exponents with D.
        plain = text.lower().removesuffix("(ind)").rstrip(",;").replace(",", ".").replace("−", "-").replace("d", "e")
        try:
            return float(plain)
        except ValueError:
            shown = self._text[start : self._ends[word]][:40].decode(errors="replace")
            raise RefusalError(f"line {self.line_of(word):,} has {shown!r} where a number should be") from None


def _are_digits(letters: NDArray[np.uint8]) -> bool:
    """Whether there are only digits, and the zero bytes that pad them."""
    return not letters.tobytes().translate(None, b"0123456789\0")


def narrowed(data: bytes) -> bytes:
    """UTF-16 and UTF-32 as UTF-8; anything else as it is."""
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in data[:4]
    return decode(data).encode() if is_wide else data


def blocks(data: bytes, boundary: bytes, progress: Progress, start: int = 0) -> Iterator[Words]:
    """The text from `start` on, cut only after matches of the pattern `boundary`."""
    pattern = re.compile(boundary)
    line = 1 + _line_count(_tidied(data[:start]))
    while start < len(data):
        progress(start / len(data))
        match = pattern.search(data, start + _BLOCK, start + _LINE_LIMIT)
        end = match.end() if match else len(data)
        if end - start > _LINE_LIMIT:
            raise RefusalError(f"a line is longer than the limit of {_LINE_LIMIT >> 20} MB")
        text = _tidied(data[start:end])
        yield Words(text, line)
        start, line = end, line + _line_count(text)


def _tidied(text: bytes) -> bytes:
    if not text.isascii():
        text = _LOOK_ALIKES.sub(" ", decode(text)).encode()
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\\" in text:
        text = _STRAY_BACKSLASH.sub(b"", _CONTINUATION.sub(_JOINT, text))
    if b"#" in text:
        # Old Windows programs print infinity as 1.#INF, which would be read as 1 and a comment.
        text = re.sub(rb"1[.,]#(?:INF|IND|[QS]NAN)\w*", b"nan", text)
    return text


def _line_count(text: bytes) -> int:
    return text.count(b"\n") + (text.count(_JOINT) if _JOINT in text else 0)
