"""Finds the matrices that a text labels as a projection, and the View and Model matrices that are printed with them."""

import re

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.optics import optics_of
from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.computed import check_not_computed
from rotascope.exchange.printed.matrices import open_layouts, without_indices
from rotascope.exchange.printed.own import own_output
from rotascope.exchange.printed.reading import chosen_by
from rotascope.exchange.printed.records import find_blocks
from rotascope.exchange.printed.scan import scan
from rotascope.exchange.printed.tidy import plain_text, tidy
from rotascope.exchange.printed.tools import Source
from rotascope.exchange.printed.words import words_in
from rotascope.messages import Message

MAY_NAME_LENS = r"(?i)proj|lens|persp|frustum|ortho"
"""A quick test, which spares looking closely at most texts."""
_PARTS = {
    "lens": r"(?:gl |camera |cam |u )?(?:projection|proj|lens|perspective|frustum|ortho|orthographic)",
    "view": r"(?:camera |cam |u )?view",
    "model": r"(?:u )?(?:model|world)",
}
_FILLERS = ("m", "mat", "matrix", "x", "f", "d", "dmat", "array", "tensor", "float", "elements", "np", "glm", "simd")


def camera_matrices(text: str, read_as: str | None, *, is_lens: bool = False) -> dict[str, Array]:
    """The 4×4 "lens", and any "view" and "model". Empty unless the text has a lens, and every list is one of these.

    With `is_lens`, the user has said that the text's one matrix is a lens, whatever its label.
    """
    text = plain_text(text)
    if own_output(text):
        return {}
    tidied = tidy(text)
    lists = [without_indices(block) for block in find_blocks(*scan(tidied.text)) if len(block) >= 3]
    parts = [_part_named(block) for block in lists]
    if is_lens and parts == [""]:
        parts = ["lens"]
    if "lens" not in parts or "" in parts or len(set(parts)) < len(parts) or {len(block) for block in lists} != {16}:
        return {}
    source = Source(tidied)
    return {part: _matrix(block, part, source, read_as) for part, block in zip(parts, lists, strict=True)}


def _part_named(block: Block) -> str:
    """Only a whole label counts: a view-projection or an inverse projection is no lens."""
    for line in reversed(block.caption.split("\n")):
        label = re.sub(r"(?i)\(?(?:row|col(?:umn)?)[- _]?major\)?", "", line)
        if words := [word for word in words_in(label) if word not in _FILLERS]:
            return next((part for part, names in _PARTS.items() if re.fullmatch(names, " ".join(words))), "")
    return ""


def _matrix(block: Block, part: str, source: Source, read_as: str | None) -> Array:
    check_not_computed(block)
    listed = np.reshape(block.by_key(sorted(block.keys)) if block.keys else block.values, (4, 4))
    if read_as not in (None, "rows", "columns"):
        raise InputError(Message(chosen_by(read_as), " doesn't fit a 4×4 matrix. Use rows or columns."))
    layouts = open_layouts(block, source.sign_of(block), read_as, source.remarks)
    matrices = [listed.T if layout == "columns" else listed for layout in layouts]
    if len(matrices) == 1 or np.array_equal(listed, listed.T):
        return matrices[0]
    likely = [matrix for matrix in matrices if _is_usual(matrix, part)]
    if len(likely) != 1:
        cause = f"The {part}'s 16 numbers may be listed by rows or by columns. Add "
        raise InputError(Message(cause, chosen_by("rows"), " or ", chosen_by("columns"), "."))
    return likely[0]


def _is_usual(matrix: Array, part: str) -> bool:
    """Whether its last row is what such a matrix has."""
    if part == "lens" and tuple(np.abs(matrix[3])) == (0, 0, 1, 0):
        return optics_of(matrix, False) is not None or optics_of(matrix, True) is not None
    return tuple(matrix[3]) == (0, 0, 0, 1)
