"""Keeps count of the matrices and objects that have names, to tell which of them is the text's result."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from rotascope.errors import InputError
from rotascope.exchange.source.running.algebra import values_of
from rotascope.exchange.source.running.products import Product, Role
from rotascope.exchange.source.running.things import Items, Thing

_AFFIXED = r"(?i)(?:.*\.)?(?:[mug]_?|mat(?:rix)?_?|cam(?:era)?_?|_)?{}(?:_?(?:m|mat|mtx|matrix))?"
_ROLES: dict[Role, re.Pattern[str]] = {
    "view": re.compile(_AFFIXED.format("view")),
    "lens": re.compile(_AFFIXED.format("(?:proj|projection|perspective)")),
}
MODEL_NAME = re.compile(r"(?i)(?:\w+\.)?(?:[mu]_?)?(?:model|world|pose|transform|mvp)(?:_?view)?(?:_?mat(?:rix)?)?")
_NO_POSE = re.compile(r"(?i:.*(?:normal|intrinsic|inertia|covarian|jacobian).*|.*(?:points|pts|vert(?:ice)?s))|K")


def role_of(name: str) -> Role:
    """A matrix that is named as the view or the projection is a camera or a lens, however it was made."""
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(name)), "model")


@dataclass(eq=False)
class Named:
    name: str
    thing: Thing
    owner: object = None
    """The call of a function that it is local to."""


@dataclass
class Poses:
    named: dict[Hashable, Named] = field(default_factory=dict)
    """By the variable or member that holds each."""
    kept: set[Thing] = field(default_factory=set)
    """All that ever had a name."""
    changes: dict[Thing, tuple[int, int]] = field(default_factory=dict)
    """For each pose that was named or changed: the bit that stands for its present state, and the line."""
    printed: list[tuple[Product, int, int]] = field(default_factory=list)
    """Each with its line, and the last bit that had been given out."""
    uploads: dict[str, Product] = field(default_factory=dict)
    """The model's matrices that were sent to a shader, by the words that came with each."""
    upload_bit: int = 0
    """The last bit that had been given out then."""
    applied: Thing | None = None
    """The last matrix with no name that a vector was multiplied by."""
    returned: Product | None = None
    """What one of the text's functions gave last."""
    rows: Items | None = None
    """The last plain list of rows that was given a name."""
    loaded: set[Thing] = field(default_factory=set)
    """Those that were given to OpenGL."""
    bit: int = 1

    def keep(self, holder: Hashable, name: str, thing: Thing, line: int, owner: object = None) -> None:
        self.named.pop(holder, None)
        self.kept.add(thing)
        if not _NO_POSE.fullmatch(name):
            self.named[holder] = Named(name, thing, owner)
        if thing not in self.changes:
            self.record_change(thing, line)

    def record_change(self, thing: Thing, line: int) -> None:
        self.bit <<= 1
        thing.ancestry |= self.bit
        self.changes[thing] = self.bit, line

    @property
    def uploaded(self) -> Product | None:
        moving = [product for product in self.uploads.values() if product.factors]
        if any(not np.allclose(values_of(product.cells), values_of(moving[0].cells)) for product in moving[1:]):
            raise InputError("The shader is sent several matrices that move the model. Multiply them into one.")
        return next(iter(moving or self.uploads.values()), None)

    def leave(self, owner: object) -> None:
        """Forgets the locals of a function that has returned a value."""
        self.named = {holder: each for holder, each in self.named.items() if each.owner is not owner}

    def forget(self, thing: Thing) -> None:
        self.named = {holder: each for holder, each in self.named.items() if each.thing is not thing}

    def line_of(self, thing: Thing) -> int:
        return self.changes[thing][1]

    def in_order(self) -> list[Named]:
        """Each thing once, from the one that was changed first to the one that was changed last."""
        by_thing = {each.thing: each for each in reversed(self.named.values())}
        by_thing |= {each.thing: each for each in self.named.values() if MODEL_NAME.fullmatch(each.name)}
        return sorted(by_thing.values(), key=lambda each: self.changes[each.thing][0])

    def ends(self, among: list[Named]) -> list[Named]:
        """Those that no other of them was made from."""
        used = 0
        for each in among:
            used |= each.thing.ancestry & ~self.changes[each.thing][0]
        return [each for each in among if not self.changes[each.thing][0] & used]
