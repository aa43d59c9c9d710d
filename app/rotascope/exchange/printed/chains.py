"""Reads the <translate>, <rotate> and <scale> elements of a COLLADA node as their product."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rotascope.core.matrix import repair
from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.matrices import repair_notes
from rotascope.exchange.printed.reading import NotRigid, Reading, read_as_sentence
from rotascope.exchange.products import pose_of_chain
from rotascope.scene.chain import Chain, ChainStep

_KINDS = {"translate": "move", "rotate": "rotate", "scale": "scale"}
_ELEMENT = r"<(translate|rotate|scale)\b[^<>]*>#<"


class Node(NamedTuple):
    reading: Reading
    others: list[Block]
    """The blocks that are no part of it."""


def node_reading(blocks: Sequence[Block], text: str, has_rotation: bool) -> Node | None:
    """Other formats have a <scale> too, so elements that don't turn count only unless the text `has_rotation`."""
    tags = re.findall(r"<(translate|rotate|scale)[ >]", text)
    if not tags or (has_rotation and "rotate" not in tags):
        return None
    steps: list[ChainStep] = []
    others = []
    for block in blocks:
        if not (element := re.search(_ELEMENT, block.outline)):
            others.append(block)
        elif steps and "<node" in block.lead:
            raise InputError("The text poses several nodes. Paste only one of them.")
        else:
            steps.append(ChainStep(_KINDS[element[1]], block.values))
    if len(steps) != len(tags) or re.search(r"<(?:skew|lookat)\b", text):
        raise InputError("The node has a <skew>, a <lookat>, or an element without its numbers. Paste its matrix.")
    chain = Chain(tuple(steps))
    try:
        notes = repair_notes(repair(chain.product), chain.product)
    except InputError as refusal:
        raise NotRigid(refusal.message, [("COLLADA elements", chain.product)]) from None
    how = read_as_sentence("the product of the node's elements, from the first to the last", "COLLADA")
    return Node(Reading(*pose_of_chain(chain), how, "COLLADA elements", notes), others)
