"""Joins the steps, from a text to the one reading that accounts for all its numbers."""

import math
from collections.abc import Sequence
from contextlib import suppress

from rotascope.core.conventions import checked_convention
from rotascope.core.euler import checked_order
from rotascope.core.matrix import angle_between
from rotascope.errors import InputError
from rotascope.exchange.answers import POSITION_LAST, READ_AS, Hints
from rotascope.exchange.printed.chains import node_reading
from rotascope.exchange.printed.computed import check_left_alone
from rotascope.exchange.printed.ledger import (
    NAMED,
    Accounts,
    Entry,
    SpareIgnored,
    accounts_of,
    entries_of,
    rotation_entries,
)
from rotascope.exchange.printed.modellers import check_plain_node
from rotascope.exchange.printed.own import own_output
from rotascope.exchange.printed.poses import block_readings, position_last
from rotascope.exchange.printed.reading import (
    MOST_READINGS,
    AmbiguousText,
    Options,
    Reading,
    chosen_by,
)
from rotascope.exchange.printed.records import find_blocks
from rotascope.exchange.printed.scan import scan
from rotascope.exchange.printed.signs import Sign
from rotascope.exchange.printed.tidy import Tidied, plain_text, tidy
from rotascope.exchange.printed.tools import Source
from rotascope.messages import Message
from rotascope.scene.rotation import Vector

_DECIMAL_COMMAS = "The commas between digits were read as decimal points."
SPARE_CHOICES = ("pose", "rotation")
"""The answers to whether three numbers beside the rotation are its position."""
_MOST_COMPARED = 8


def read_printed(text: str, hints: Hints) -> Reading:
    """Raises AmbiguousText if several readings remain, NoPose for a matrix that holds none, and else InputError."""
    if hints.read_as is not None and hints.read_as not in READ_AS:
        raise InputError(f"Unknown reading {hints.read_as!r}. Use one of {', '.join(READ_AS)}.")
    convention = hints.convention and checked_convention(hints.convention)
    order = hints.order and checked_order(hints.order)
    options = Options(hints.read_as, convention, order, hints.extrinsic, hints.radians)
    text = plain_text(text)
    own = own_output(text)
    tidied = tidy(own.text if own else text)
    try:
        readings = _readings(tidied, options)
    except InputError as refusal:
        if tidied.decimal_commas:
            refusal.args = (Message(refusal.message, " ", _DECIMAL_COMMAS),)
        raise
    distinct: list[Reading] = []
    for reading in readings:
        if not any(_same(reading, other, 1e-9) for other in distinct):
            distinct.append(reading)
    if len(distinct) > 1:
        raise AmbiguousText(distinct[:MOST_READINGS])
    return own.applied(distinct[0]) if own else distinct[0]


def _readings(tidied: Tidied, options: Options) -> list[Reading]:
    source, choice = Source(tidied), options.read_as
    options = options._replace(read_as=None) if choice in SPARE_CHOICES else options
    blocks = find_blocks(*scan(tidied.text))
    entries = entries_of(blocks, source)
    if choice and choice.endswith(POSITION_LAST) and sum(len(entry.block) in (3, 4) for entry in entries) > 1:
        options, choice = options._replace(read_as=choice.removesuffix(POSITION_LAST)), "pose"
    check_plain_node(tidied.text)
    signs: list[Sign]
    if node := node_reading(blocks, tidied.text, has_rotation=any(entry.claim for entry in entries)):
        readings, signs, rest = [node.reading], [], entries_of(node.others, source)
        if any(entry.claim == NAMED for entry in rest):
            raise InputError("The text holds both a node's elements and another rotation. Paste only one of them.")
    else:
        chosen = rotation_entries(entries, insisted=options.read_as is not None)
        check_left_alone([entry.block for entry in chosen], tidied.text)
        alone = len(chosen) == 1
        readings = _agreed(
            [block_readings(entry.block, entry.sign, options, source.remarks, alone) for entry in chosen]
        )
        signs, rest = (
            [entry.sign for entry in chosen if entry.sign],
            [entry for entry in entries if entry not in chosen],
        )
    readings, rest = _with_repeats(readings, rest, source)
    accounts = accounts_of(rest, source, has_position=readings[0].translation is not None)
    notes = [_DECIMAL_COMMAS] if tidied.decimal_commas else []
    notes += dict.fromkeys(sign.note for sign in signs if sign.note)
    notes += dict.fromkeys(note for entry in entries for note in entry.block.notes)
    notes += accounts.notes
    convention, frame = source.world(signs)
    readings = [
        reading._replace(notes=(*reading.notes, *notes), convention=convention, frame=frame) for reading in readings
    ]
    readings = [_moved(reading, accounts.positions) for reading in readings]
    return _with_spare_numbers(readings, accounts, choice)


def _agreed(alternatives: list[list[Reading]]) -> list[Reading]:
    """The readings on which all blocks agree, where a text prints one rotation in several forms."""
    first = min(alternatives, key=len)
    agreed = []
    for reading in first:
        repeats = [
            reading if readings is first else next((other for other in readings if _repeats(reading, other)), None)
            for readings in alternatives
        ]
        if all(repeats):
            agreed.append(_moved(reading, [other.translation for other in repeats if other and other.translation]))
    if not agreed:
        raise InputError(f"The text holds {len(alternatives)} sets of numbers that differ. Paste only one rotation.")
    return agreed


def _with_repeats(readings: list[Reading], rest: list[Entry], source: Source) -> tuple[list[Reading], list[Entry]]:
    """Takes in the lists of lesser claim that give the same rotation again, since one may hold the position."""
    for entry in [entry for entry in rest if entry.claim and len(entry.block) > 3][:_MOST_COMPARED]:
        with suppress(InputError):
            again = block_readings(entry.block, None, Options(None, None, None, None, None), source.remarks, False)
            agreed = [one for reading in readings for one in _agreed_if_any(reading, again)]
            if agreed:
                readings, rest = agreed, [other for other in rest if other is not entry]
    return readings, rest


def _agreed_if_any(reading: Reading, others: list[Reading]) -> list[Reading]:
    repeats = [other for other in others if _repeats(reading, other)][:1]
    return [_moved(reading, [other.translation] if other.translation else []) for other in repeats]


def _with_spare_numbers(readings: list[Reading], accounts: Accounts, choice: str | None) -> list[Reading]:
    """Asks whether three numbers that nothing explains are the position."""
    if accounts.spare is None or choice == "rotation":
        return readings
    if choice != "pose" and not any(accounts.spare):
        return readings
    note = f"Took {', '.join(f'{part:.6g}' for part in accounts.spare)} as the position."
    placed = [
        reading._replace(
            translation=accounts.spare,
            notes=(*(old for old in reading.notes if not isinstance(old, SpareIgnored)), note),
        )
        for reading in readings
    ]
    if not choice and all(_same(readings[0], other, 1e-9) for other in readings):
        return [
            placed[0]._replace(label="With the position", options=chosen_by("pose")),
            readings[0]._replace(label="The rotation alone", options=chosen_by("rotation")),
        ]
    # From here on --read-as is needed for the rotation. Both readings say in a note what became of the numbers.
    if choice == "pose" or accounts.likely:
        return placed
    offered = [] if choice else [position_last(reading) for reading in placed]
    return readings + [reading for reading in offered if reading.layout in READ_AS]


def _repeats(reading: Reading, other: Reading) -> bool:
    if reading.label == other.label:
        return _same(reading, other, 1e-6)
    # Two forms of one rotation, each printed with two or three decimals, differ by their rounding.
    return bool(angle_between(reading.rotation.matrix, other.rotation.matrix) < math.radians(1))


def _same(reading: Reading, other: Reading, within: float) -> bool:
    turn = angle_between(reading.rotation.matrix, other.rotation.matrix)
    return bool(turn < within) and reading.translation == other.translation


def _moved(reading: Reading, moves: Sequence[Vector]) -> Reading:
    moves = [reading.translation, *moves] if reading.translation else moves
    if not all(math.isclose(a, b, abs_tol=0.01) for move in moves for a, b in zip(move, moves[0], strict=True)):
        raise InputError("The text holds translations that differ. Paste only one transform.")
    return reading._replace(translation=moves[0]) if moves else reading
