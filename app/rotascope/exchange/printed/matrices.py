"""The readings of 9, 12 or 16 numbers."""

import math
import re
from contextlib import suppress

import numpy as np

from rotascope.core.arrays import Array, unit
from rotascope.core.matrix import ROUNDING, Repair, repair
from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import GRIDS, Block
from rotascope.exchange.printed.computed import unknown_call_notes
from rotascope.exchange.printed.labels import said
from rotascope.exchange.printed.reading import (
    NoPose,
    NotRigid,
    Options,
    Reading,
    ScaleLeftOut,
    chosen_by,
    read_as_sentence,
)
from rotascope.exchange.printed.signs import Sign
from rotascope.messages import Message, Routine
from rotascope.scene.rotation import Rotation, vector

_WORDS = {"rows": "row by row", "columns": "column by column", "basis": "row by row, with the origin last"}
_DCM = r"(?<![a-zA-Z])(?i:dcm)(?![a-z])|(?<=[a-z])(?:DCM|Dcm)|(?i:direction(?:al)?[- _]?cosine)"
_VECTOR_ARGUMENTS = (
    r"(?<!Matrix)(?<!array)(?<!tensor)\b(?<=\w)\((?:new )?[\w.:]*(?i:vec(?:tor)?)\w{0,3}(?:::new)?[({]+#"
)


def matrix_readings(block: Block, sign: Sign | None, options: Options, remarks: str) -> list[Reading]:
    grid = _grid(block)
    values = np.array(block.by_key(sorted(block.keys)) if block.keys else block.values)
    layouts = open_layouts(block, sign, options.read_as, remarks)
    if layouts == ["rows"] and (grid == (3, 3, 3, 3) or (sign and sign.read_as == "basis")):
        layouts = ["basis"]
    tool = sign.tool if sign and layouts == [sign.read_as] else ""
    readings, refusals = [], []
    for layout in layouts:
        try:
            readings.append(_reading(_arranged(values, layout, grid), layout, tool))
        except InputError as refusal:
            refusals.append(refusal)
            # Twelve numbers in a row may also be a 3×3 matrix by rows and then a position.
            if layout == "rows" and len(values) == 12 and not grid and not sign and is_orthonormal(block.part(0, 9)):
                readings.append(_reading(_arranged(values, "basis", grid), "basis", ""))
    if readings and not sign and re.search(r"(?:array|tensor)\(\[+#", block.outline):
        readings = [reading._replace(notes=reading.notes + unknown_call_notes(block)) for reading in readings]
    if readings:
        return readings if options.read_as else [_with_dcm_note(reading, block) for reading in readings]
    message, other = refusals[0].message, "rows" if layouts[0] == "columns" else "columns"
    with suppress(InputError):
        readings = [_reading(_arranged(values, other, grid), other, "")]
        message = Message(message, f" Read {_WORDS[other]} it holds a rotation: add ", chosen_by(other), ".")
    affine = _affine_matrices(values, layouts, grid)
    raise NotRigid(message, affine, readings) if affine else NoPose(message, (), readings)


def open_layouts(block: Block, sign: Sign | None, read_as: str | None, remarks: str) -> list[str]:
    """The user's word comes first, then the tool's, and then the shape of the text."""
    if read_as:
        return [read_as]
    return [sign.read_as] if sign else _layouts(block, _grid(block), remarks)


def _with_dcm_note(reading: Reading, block: Block) -> Reading:
    if len(block) != 9 or not re.search(_DCM, block.caption):
        return reading
    other = chosen_by("rows" if reading.layout == "columns" else "columns")
    cause = "A direction cosine matrix usually takes the world to the body, and is then the pose's transpose."
    return reading._replace(notes=(*reading.notes, Message(cause, " To read it so, add ", other, ".")))


def _affine_matrices(values: Array, layouts: list[str], grid: tuple[int, ...] | None) -> list[tuple[str, Array]]:
    """The distinct 4×4 matrices that the layouts give, without the projective ones."""
    found: list[tuple[str, Array]] = []
    for layout in layouts:
        with suppress(InputError):
            given, matrix = _arranged(values, layout, grid), np.eye(4)
            matrix[: len(given), : given.shape[1]] = given
            if np.abs(matrix[3] - (0, 0, 0, 1)).max() <= 1e-4:
                matrix[3] = (0, 0, 0, 1)
                if not any(np.array_equal(matrix, other) for _, other in found):
                    found.append((_label(given, layout), matrix))
    return found


def _label(matrix: Array, layout: str) -> str:
    return f"{len(matrix)}×{matrix.shape[1]} matrix by {'columns' if layout == 'columns' else 'rows'}"


def axes_reading(block: Block, sign: Sign) -> Reading:
    """MuJoCo's xyaxes, two directions that it makes perpendicular; or its zaxis, the shortest turn from +Z."""
    first = unit(block.values[:3], "axis", 3)
    if sign.read_as == "zaxis":
        axis = (-first[1], first[0], 0.0) if first[0] or first[1] else (1.0, 0.0, 0.0)
        rotation = Rotation().with_axis(axis, math.degrees(math.atan2(math.hypot(*first[:2]), first[2])))
        return Reading(rotation, None, read_as_sentence("the direction of the Z axis", sign.tool), "Z axis")
    third = unit(np.cross(first, unit(block.values[3:], "axis", 3)), "cross product of the two axes", 3)
    rotation = Rotation().with_matrix(np.column_stack([first, np.cross(third, first), third]))
    return Reading(rotation, None, read_as_sentence("the X axis and the Y axis", sign.tool), "X and Y axes")


def is_orthonormal(block: Block) -> bool:
    """Whether the block is a 3×3, 3×4 or 4×4 matrix whose 3×3 part keeps lengths."""
    values = np.array([number.value for number in block.numbers])
    if len(values) not in (9, 12, 16):
        return False
    linear = values.reshape(-1, 3 if len(values) == 9 else 4)[:3, :3]
    with np.errstate(all="ignore"):
        return bool(np.abs(linear @ linear.T - np.eye(3)).max() < ROUNDING)


def is_scaled_turn(block: Block) -> bool:
    """Whether the block is a matrix with perpendicular axes that aren't X, Y and Z. No inertia or covariance is."""
    if len(block) not in (9, 12, 16):
        return False
    linear = np.array([number.value for number in block.numbers]).reshape(-1, 3 if len(block) == 9 else 4)[:3, :3]
    with np.errstate(all="ignore"):
        axes = linear / np.linalg.norm(linear, axis=0)
        return bool(np.abs(axes.T @ axes - np.eye(3)).max() < ROUNDING < np.abs(axes - np.eye(3)).max())


def is_camera_matrix(block: Block) -> bool:
    """Whether the block has the shape of a camera's intrinsics: two focal lengths and a centre, in pixels."""
    if len(block) not in (9, 12):
        return False
    rows = np.array([number.value for number in block.numbers]).reshape(3, -1)[:, :3]
    is_shaped = rows[1, 0] == 0 and rows[0, 1] == 0 and rows[2, 2] == 1
    has_focal_lengths = min(rows[0, 0], rows[1, 1]) > 20
    # The centre is in the last column, or in the last row where the matrix is transposed.
    has_one_centre = rows[:2, 2].any() != rows[2, :2].any()
    return bool(is_shaped and has_focal_lengths and has_one_centre)


def without_indices(block: Block) -> Block:
    """A table without the row and column numbers that pandas prints around it."""
    lines = block.lengths(r"\n")
    width = lines[0]
    if lines not in ((3, 4, 4, 4), (4, 5, 5, 5), (4, 5, 5, 5, 5)):
        return block
    if (
        block.values[:width] != (0, 1, 2, 3)[:width]
        or block.values[width :: width + 1] != (0, 1, 2, 3)[: len(lines) - 1]
    ):
        return block
    cells = [
        number._replace(before="\n" if place % (width + 1) == 1 else " ")
        for place, number in enumerate(block.numbers[width:])
        if place % (width + 1)
    ]
    return Block(tuple(cells), block.lead, block.trail)


def _grid(block: Block) -> tuple[int, ...] | None:
    """The lengths of the lines of a matrix, or None for a flat list."""
    if block.named_lines:
        return block.lengths(r"\w")
    if block.keys:
        return None
    for separator in (r"[][(){}]", ";", r"\|", r"\n"):
        lengths = block.lengths(separator)
        if lengths in GRIDS:
            return None if separator == r"\n" and _is_wrapped_list(block) else lengths
        if (
            separator != r"\n"
            and len(lengths) > 1
            and min(lengths) != max(lengths)
            and block.lengths(r"\n") not in GRIDS
        ):
            counts = ", ".join(map(str, lengths))
            raise InputError(f"The rows have {counts} numbers. A matrix needs 3×3, 3×4 or 4×4: look for a missing one.")
    return None


def _is_wrapped_list(block: Block) -> bool:
    """Whether the line breaks only wrap one bracketed list: it has commas there, or is NumPy's with exponents."""
    if len(block.groups) > 1 or not re.search(r"[([{]#", block.outline):
        return False
    breaks = [number.before for number in block.numbers[1:] if "\n" in number.before]
    return all("," in gap for gap in breaks) or all("e" in number.written for number in block.numbers)


def _layouts(block: Block, grid: tuple[int, ...] | None, remarks: str) -> list[str]:
    if block.named_lines in ("rows", "columns"):
        return [block.named_lines]
    stated = said(
        block, remarks, rows=r"(?i)row[- _]?major", columns=r"(?i)col(?:umn)?[- _]?major|\bcol(?:umn)?(?:s\b| ?\d)"
    )
    if grid is None:
        return [stated] if stated else ["rows", "columns"]
    # Unreal prints its row-vector matrices as [a b c d] [e f g h] …, and "column-major" may only describe memory.
    unreal = block.lengths(r"\A\] \[\Z") == (4, 4, 4, 4) and "[[#" not in block.outline
    if grid == (3, 3, 3, 3):
        return ["basis", "columns"]
    # USD prints its columns on one line, as ( (a, b, c), (d, e, f), (g, h, i) ).
    usd = (
        re.search(r"(?<![\w(])\( \(\Z", block.lead) and block.trail.startswith(") )") and len(block.lengths(r"\n")) == 1
    )
    # A constructor that takes vectors takes them as columns in some tools, and as rows in others.
    of_vectors = re.search(_VECTOR_ARGUMENTS, block.outline) and stated != "rows"
    is_open = unreal or usd or of_vectors or block.named_lines or stated == "columns"
    return ["rows", "columns"] if is_open else ["rows"]


def _arranged(values: Array, layout: str, grid: tuple[int, ...] | None) -> Array:
    if len(values) == 12 and layout == "basis":
        return np.column_stack([values[:9].reshape(3, 3), values[9:]])
    if grid == (4, 4, 4) and layout == "columns":
        raise InputError(Message("Three columns of four numbers make no transform. Use ", chosen_by("rows"), "."))
    listed = values.reshape(4 if len(values) == 16 or (len(values) == 12 and layout == "columns") else 3, -1)
    return listed.T if layout == "columns" else listed


def repair_notes(repaired: Repair, matrix: Array) -> tuple[str, ...]:
    """The one note that isn't routine is that of a scale."""
    scale = np.linalg.norm(matrix[:3, :3], axis=0)
    return tuple(note if isinstance(note, Routine) else ScaleLeftOut.of(note, scale) for note in repaired.notes)


def _reading(matrix: Array, layout: str, tool: str) -> Reading:
    repaired = repair(matrix)
    size = "×".join(map(str, matrix.shape))
    option = "columns" if layout == "columns" else "rows"
    return Reading(
        Rotation().with_matrix(repaired.matrix),
        None if repaired.translation is None else vector(repaired.translation),
        read_as_sentence(f"a {size} matrix, {_WORDS[option if size == '3×3' else layout]}", tool),
        _label(matrix, layout),
        repair_notes(repaired, matrix),
        chosen_by(option),
    )
