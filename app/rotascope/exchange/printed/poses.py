"""The readings of one block. Where it holds a position too, the position may stand before or after the rotation."""

import re
from dataclasses import replace

from rotascope.errors import InputError
from rotascope.exchange.answers import POSITION_LAST
from rotascope.exchange.printed.angles import POSE_SCHEMES, angle_readings
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.computed import check_not_computed
from rotascope.exchange.printed.labels import is_unit
from rotascope.exchange.printed.matrices import axes_reading, is_orthonormal, matrix_readings, without_indices
from rotascope.exchange.printed.reading import WANTED, Options, Reading, chosen_by
from rotascope.exchange.printed.signs import Sign
from rotascope.exchange.printed.tools import SIZES
from rotascope.exchange.printed.turns import rotation_vector, turn_readings
from rotascope.messages import Message, Option
from rotascope.scene.rotation import vector

_KEY_SETS = ("xyz", "wxyz", "rollpitchyaw", "pyr", "abc", "oat", "uvw", "wpr")
_WITH_POSITION = {"euler": (6,), "rotvec": (6,), "wxyz": (8,), "xyzw": (8,)}
_POSITION_LAST_SIZES = {"wxyz": (7,), "xyzw": (7,), "rotvec": (6,)}


def block_readings(block: Block, sign: Sign | None, options: Options, remarks: str, alone: bool) -> list[Reading]:
    """Unless the block is `alone`, a --read-as that doesn't fit it is meant for another."""
    block = without_indices(block)
    size = len(block)
    check_not_computed(block)
    if block.keys and sorted("".join(block.keys)) not in map(sorted, _KEY_SETS) and size not in SIZES["rows"]:
        raise InputError(f"The text names the parts {', '.join(block.keys[:16])}, which make no rotation. {WANTED}")
    if not sign and not block.keys and block.role != "quaternion":
        _check_whole(block)
    if not _takes(options.read_as, size):
        if alone:
            layout = (options.read_as or "").removesuffix(POSITION_LAST)
            needed = " or ".join(map(str, SIZES[layout] if layout == options.read_as else _POSITION_LAST_SIZES[layout]))
            asked = Option("read_as", options.read_as)
            raise InputError(Message(asked, f" needs {needed} numbers, and the text has {size}."))
        options = options._replace(read_as=None)
    if sign and sign.read_as in ("xyaxes", "zaxis"):
        return [axes_reading(block, sign)]
    if size in SIZES["rows"]:
        return _matrices(block, sign, options, remarks)
    if size == 4:
        return turn_readings(block, sign, options, remarks, alone)
    if size <= 3:
        return angle_readings(block, sign, options if size == 3 else options._replace(read_as=None), remarks)
    if size == 6:
        return _with_three_angles(block, options, remarks)
    if size == 7 or (size == 8 and _starts_with_counter(block)):
        return _with_quaternion(block, sign, options, remarks)
    raise InputError(f"The text has {size} numbers in a row, which make no single rotation. {WANTED}")


def _takes(read_as: str | None, size: int) -> bool:
    if not read_as or size < 3:
        return True
    if read_as.endswith(POSITION_LAST):
        return size in _POSITION_LAST_SIZES[read_as.removesuffix(POSITION_LAST)]
    return size in SIZES[read_as] + _WITH_POSITION.get(read_as, ())


def _check_whole(block: Block) -> None:
    """Refuses a fragment of a longer list, and short lists in a shape that no rotation has."""
    inside = block.lead.count("[") + block.lead.count("(") > block.lead.count("]") + block.lead.count(")")
    cut_before = re.search(r"[\w)],#", block.outline) and (inside or re.match(r"[],;]", block.outline))
    if cut_before or re.search(r"#[,;]-?(?!image\.png)[\w.]+[,(\])]", block.outline):
        raise InputError("The text has names among its numbers. Write out their values, and paste it again.")
    rows = block.lengths(r"[][(){};]|(?<!,)(?<!, )\n")
    if len(block) > 8 or len(block) == 5 or len(rows) in (1, len(block)):
        return
    if len(block) < 6:
        whole = block.groups in ((1, 3), (3, 1)) or block.lengths(r"\n") == (3, 1)
    else:
        # Two rows of length 1 are a matrix that lost its third. NumPy wraps a long list anywhere.
        wrapped = len(block.groups) == 1 and "[#]" in block.outline and len(block.lengths(";")) == 1
        halves = rows == (3, 3) and not (is_unit(block.part(0, 3)) and is_unit(block.part(3, 6)))
        whole = halves or rows in ((3, 4), (4, 3), (1, 7), (1, 3, 4)) or (wrapped and len(set(rows)) > 1)
    if not whole:
        raise InputError(f"The text has rows of {' and '.join(map(str, rows))} numbers. {WANTED}")


def _placed(reading: Reading, position: Block, last: bool = False) -> Reading:
    how = reading.how.replace("Read as ", "Read as a position and ", 1)
    if last:
        how = f"{reading.how[:-1]}, and then a position."
    return reading._replace(translation=vector(position.values), how=how)


def position_last(reading: Reading) -> Reading:
    label = f"{reading.label.replace(', ', '').removeprefix('Quaternion ')}, position"
    return reading._replace(label=label, options=chosen_by(reading.layout + POSITION_LAST, *reading.selectors[1:]))


def _matrices(block: Block, sign: Sign | None, options: Options, remarks: str) -> list[Reading]:
    try:
        return matrix_readings(block, sign, options, remarks)
    except InputError:
        is_field = block.name and len(block.lengths(r"\n")) > 1
        if sign or is_field or len(block) != 12 or block.keys or not is_orthonormal(block.part(3, 12)):
            raise
    readings = matrix_readings(block.part(3, 12), None, options, remarks)
    return [_placed(reading, block.part(0, 3)) for reading in readings]


def _with_three_angles(block: Block, options: Options, remarks: str) -> list[Reading]:
    first, second = block.part(0, 3), block.part(3, 6)
    if any(number.unit for number in first.numbers):
        raise InputError("The text has 6 numbers, and the first three are angles. Paste the rotation alone.")
    turn_first = position_last(_placed(rotation_vector(first, radians=True), second, last=True))
    if options.read_as == f"rotvec{POSITION_LAST}":
        return [turn_first]
    readings = [_placed(reading, first) for reading in angle_readings(second, None, options, remarks, POSE_SCHEMES)]
    if not options.read_as and max(map(abs, first.values)) < 3.2 and not any(part.unit for part in second.numbers):
        readings.insert(5, turn_first)
    return readings


def _starts_with_counter(block: Block) -> bool:
    """Whether eight numbers can only be a time or an index, a position and a quaternion."""
    elsewhere = any(is_unit(block.part(start, start + 4), 1e-3) for start in (0, 1, 3)) and block.values[-1] != 1
    return block.values[0] >= 0 and is_unit(block.part(4, 8), 1e-3) and not elsewhere


def _with_quaternion(block: Block, sign: Sign | None, options: Options, remarks: str) -> list[Reading]:
    counter = f"Left out the first number, {block.numbers[0].written}, as a time or an index."
    notes = (counter,) if len(block) == 8 else ()
    block = block.part(len(block) - 7, len(block))
    chosen = options.read_as or ""
    options = options._replace(read_as=chosen.removesuffix(POSITION_LAST) or None)
    rows = block.lengths(r"[][(){};]")
    can_end = is_unit(block.part(3, 7)) and rows != (4, 3) and not chosen.endswith(POSITION_LAST)
    # A quaternion that leads is the rarer form, so beside one that ends it must be exact to be a choice.
    can_lead = is_unit(block.part(0, 4), 1e-4 if can_end else 0.02) and rows != (3, 4) and not notes
    if not can_end and not can_lead:
        raise InputError("The text has 7 numbers, but the last four are no unit quaternion. Paste the rotation alone.")

    def turns(start: int) -> list[Reading]:
        return turn_readings(replace(block.part(start, start + 4), role="quaternion"), sign, options, remarks, True)

    readings = [_placed(reading, block.part(0, 3)) for reading in turns(3)] if can_end else []
    # Words that give the quaternion's layout, like an option that does, speak of the usual form.
    if can_lead and len(readings) != 1 and not (readings and _all_alike(readings)):
        readings += [position_last(_placed(reading, block.part(4, 7), last=True)) for reading in turns(0)]
    return [reading._replace(notes=reading.notes + notes) for reading in readings]


def _all_alike(readings: list[Reading]) -> bool:
    return len({reading.rotation.rows for reading in readings}) == 1
