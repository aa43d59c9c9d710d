"""Refuses numbers that the text goes on to compute with, in a language or a library that `source` doesn't read."""

import re
from collections.abc import Sequence

from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.words import word_set, words_in

_UNDOING = r"(?i:transposed?|inversed?|inverted|invert|inv|conjugated?|conj|adjoint)"
_COMPUTING_WORDS = word_set(
    "transpose transposed inverse invert inverted inv pinv conjugate conj adjoint negate flip flipud fliplr permute "
    "swapaxes slerp lerp nlerp multiply mul matmul dot power expm logm rotators"
)
_KEEPING_WORDS = word_set(
    "array asarray tensor numpy matrix mat rotation rot transform pose frame isometry so se float round print log set"
)
_TURNING_CALL = r"\b(?:\w*[rR]otated?(?:_\w+|[A-Z]\w*)?|Add\w{1,20}Rotation)\("
_AIMING_METHOD = r"(?:look_?[aA]t|headsUp|set_?[HPRhpr])"
_COMPUTES = (
    "The text computes with its numbers (a sign, a product, a transpose or an inverse). Run it, and paste the result."
)


def check_not_computed(block: Block) -> None:
    """Looks at what stands right before and after the numbers."""
    lead, trail = block.lead, block.trail
    follows_operator = re.search(r"[-+*/@^] ?(?:[\w:.]+(?=\())?[([{ ]*\Z", lead)
    precedes_operator = re.match(r"(?! /[a-z])[])} ]*(?:[+*@^]|/(?!>)|-(?![->]| \w+:))", trail)
    is_undone = re.search(rf"\b{_UNDOING}(?=[([])[\w:.([]*[([{{ ]*\Z", lead)
    is_undone = is_undone or re.search(rf"\.(?:m?T\b|{_UNDOING}\()|\b{_UNDOING}\(", trail)
    is_sliced = re.match(r"[])]*\)\[[^][]*:", trail)
    is_quoted = re.search(r"'[^'\n]*\Z", lead) and lead.count("'") % 2
    has_prime = re.match(r"[;\s]*[])]+\.?'", trail) and not is_quoted
    is_argument = any(_computes(name) for name in _open_calls(lead))
    if follows_operator or precedes_operator or is_undone or is_sliced or has_prime or is_argument:
        raise InputError(_COMPUTES)


def check_left_alone(rotations: Sequence[Block], text: str) -> None:
    """Looks at the rest of the text, for a statement that computes with the rotation or turns it further."""
    calls = re.findall(_TURNING_CALL, text)
    if len(calls) > 1 or (calls and not any(calls[0] in block.lead for block in rotations)):
        raise InputError(f"The text also turns by {calls[-1][-40:]}…). Paste only one rotation, or the product.")
    for block in rotations:
        line = block.lead.rpartition("\n")[2]
        if named := re.search(r"(?<![\w.])(\w+) ?(?:: ?\w* ?)?=[^=]*\Z", line):
            operand = rf"(?<![\w.]){named[1]}(?![\w(])"
            if re.search(rf"{operand} ?(?:[*@\\]|[-+/^]=)|[\w)] ?[*@] ?{operand}", text):
                raise InputError(_COMPUTES)
        owner = re.search(r"(?<![\w.])(\w+)\.", line)
        if owner and (aiming := re.search(rf"\b{owner[1]}\.({_AIMING_METHOD}) ?\(", text)):
            raise InputError(f"The text also turns by {aiming[1]}(…). Paste only one rotation, or the product.")


def unknown_call_notes(matrix: Block) -> tuple[str, ...]:
    """For an array that is given to a function whose name says nothing known."""
    outer_calls = _open_calls(matrix.lead)[:-1]
    unknown = [name for name in outer_calls if name and _KEEPING_WORDS.isdisjoint(words_in(name))]
    return tuple(f"Took {name[:40]}(…) to leave the numbers as they are." for name in unknown[:1])


def _open_calls(lead: str) -> list[str]:
    """The names of the calls whose brackets are still open at the end of the text."""
    names = []
    for name, bracket in re.findall(r"(?:(?<!\w)(\w*))?([()])", lead):
        if bracket == "(":
            names.append(name)
        elif names:
            names.pop()
    return names


def _computes(call: str) -> bool:
    return call == "rot90" or not _COMPUTING_WORDS.isdisjoint(words_in(call))
