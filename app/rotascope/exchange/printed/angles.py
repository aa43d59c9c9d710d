"""The readings of three numbers: Euler angles under some convention, or a rotation vector."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import AXES, ORDERS, REPEATED_AXIS_ORDERS, checked_order
from rotascope.core.identify import order_and_product
from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.labels import in_degrees, possible_units, role_of, said, said_radians
from rotascope.exchange.printed.reading import Options, Reading, chosen_by, read_as_sentence, unit_option
from rotascope.exchange.printed.signs import Sign
from rotascope.exchange.printed.turns import rodrigues_parameters, rotation_vector, stated_or_chosen, unit_name
from rotascope.exchange.printed.words import names_in
from rotascope.messages import Message, Option
from rotascope.scene.rotation import Rotation

_SHORT_NAMES = {"p": "pitch", "y": "yaw", "r": "roll"}
_READINGS = {
    reading: rf"(?i)\b{reading}\b(?!\W{{1,3}}false)|\b{other}\W{{1,3}}false"
    for reading, other in (("intrinsic", "extrinsic"), ("extrinsic", "intrinsic"))
}


class Scheme(NamedTuple):
    """One meaning of three angles. Without a convention they follow the order's letters."""

    convention: str | None = None
    order: str | None = None
    extrinsic: bool | None = None
    title: str = ""
    """The tool that is known for it, if that isn't the convention's own."""


_BARE_SCHEMES = (Scheme(), *(Scheme(name) for name in ("ros", "unity", "aerospace", "unreal")))
_NAMED_SCHEMES = tuple(Scheme(name) for name in ("ros", "opengl", "unreal", "unity"))
POSE_SCHEMES = (Scheme("ros"), Scheme(None, "ZYX"), Scheme(), Scheme(None, "ZYZ"), Scheme("unity"), Scheme("unreal"))
"""The usual meanings of three angles that follow a position."""
_LETTERED = {
    "abc": (Scheme(None, "ZYX", title="KUKA"), Scheme("ros", title="Mitsubishi"), Scheme(None, "ZYZ"), Scheme()),
    "uvw": (Scheme(None, "ZYX", title="Epson"), Scheme("ros"), Scheme()),
    "oat": (),
    "wpr": (),
}
"""Robots name their angles by letters that stand for no axis. Where makers differ, each meaning is a choice."""


def angle_readings(
    block: Block, sign: Sign | None, options: Options, remarks: str, usual: Sequence[Scheme] = _BARE_SCHEMES
) -> list[Reading]:
    role = role_of(block)
    stated = sign.radians if sign and sign.radians is not None else said_radians(block, remarks)
    has_angle_names = bool(block.keys) and "x" not in block.keys
    if options.read_as in ("rotvec", "mrp", "gibbs") and has_angle_names:
        names = "{}, {} and {}".format(*block.keys)
        cause = f"The text names its numbers {names}, so it is no rotation vector."
        raise InputError(Message(cause, " Drop ", Option("read_as"), "."))
    if "".join(block.keys) in _LETTERED:
        block, usual, has_angle_names = replace(block, keys=()), _LETTERED["".join(block.keys)], False
    if usual is not _BARE_SCHEMES and not options.read_as:
        # A convention that was chosen for the picture says nothing about how a robot lists its angles.
        options = options._replace(convention=None, order=None, extrinsic=None)
    form = options.read_as or (sign.read_as if sign else role)
    tool = sign.tool if sign and sign.read_as == form else ""
    if form == "rotvec":
        return [rotation_vector(block, stated is not False, tool)]
    if form in ("mrp", "gibbs"):
        return [rodrigues_parameters(block, form, tool)]
    units = possible_units(block.values, stated_or_chosen(stated, options))
    if sign and sign.read_as == "euler":
        extrinsic = sign.order.islower() if sign.order and not sign.convention else None
        scheme = Scheme(sign.convention, sign.order and completed_order(sign.order.upper()), extrinsic)
        if block.keys and not sign.convention:
            # The tool's order lists the angles itself: x before y, and roll before pitch.
            block = replace(block, keys=())
        return [_euler(block, scheme, radians, sign.tool) for radians in units]
    schemes = _schemes(block, options, remarks, _NAMED_SCHEMES if has_angle_names else usual)
    # The likeliest scheme in each unit, then the others: a window has room for only a few.
    pairs = [(schemes[0], radians) for radians in units]
    pairs += [(scheme, radians) for radians in units for scheme in schemes[1:]]
    readings = [_euler(block, scheme, radians) for scheme, radians in pairs]
    if not options.read_as and role != "euler" and stated is not False:
        readings.insert(0 if True in units else len(readings), rotation_vector(block, radians=True))
    return readings


def completed_order(letters: str) -> str:
    """The first order that starts with these letters, for turns about fewer than three axes."""
    return next((order for order in ORDERS if order.startswith(letters)), None) or checked_order(letters)


def _schemes(block: Block, options: Options, remarks: str, usual: Sequence[Scheme]) -> list[Scheme]:
    if options.convention or options.order:
        return [Scheme(options.convention, options.order, options.extrinsic)]
    order = said(block, remarks, **{order: rf"(?<![A-Za-z]){order}(?![A-Za-z])" for order in ORDERS})
    # As a list's whole name, the word means a camera's pose.
    reading = None if names_in(block.caption) == ["extrinsic"] else said(block, remarks, **_READINGS)
    extrinsic = options.extrinsic if reading is None else reading == "extrinsic"
    if options.read_as or (order and extrinsic is not None):
        return [Scheme(None, order, extrinsic)]
    if order:
        return [Scheme(None, order, False), Scheme(None, order, True)]
    if extrinsic:
        return [Scheme(None, "XYZ", True), Scheme(None, "ZYX", True)]
    return list(usual)


def _euler(block: Block, scheme: Scheme, radians: bool, tool: str = "") -> Reading:
    convention = CONVENTIONS[scheme.convention or "opengl"]
    order = scheme.order or convention.order
    extrinsic = convention.extrinsic if scheme.extrinsic is None else scheme.extrinsic
    angles: Sequence[float] = [*(in_degrees(number, radians) for number in block.numbers), 0.0, 0.0][:3]
    by_letters = scheme.convention in (None, "opengl") and not block.keys
    if block.keys:
        angles = _as_listed(dict(zip(block.keys, angles, strict=True)), scheme.convention or "opengl", order)
    if not by_letters:
        angles = convention.angles_from_listed(angles, order)
    title = scheme.title or (convention.title if scheme.convention else "")
    label = f"{title} angles" if title else f"{order}, {'fixed' if extrinsic else 'moving'} axes"
    listing = "" if by_letters or block.keys else f" {', '.join(slot.name for slot in convention.slots(order))}"
    what = f"Euler angles{listing} in {unit_name(radians)}, {order_and_product(order, extrinsic)}"
    selectors = [
        Option(name, value) for name in ("convention", "order", "extrinsic") if (value := getattr(scheme, name))
    ]
    return Reading(
        Rotation().with_euler(angles, order, extrinsic),
        None,
        read_as_sentence(what, tool or title),
        f"{label}, {unit_name(radians)}",
        (),
        chosen_by("euler", *selectors, unit_option(radians)),
    )


def _as_listed(named: dict[str, float], convention: str, order: str) -> list[float]:
    """Angles named x, y, z or pitch, yaw, roll, in the sequence that the tool lists them."""
    if order in REPEATED_AXIS_ORDERS:
        raise InputError(f"Order {order} repeats an axis, but the text names three different ones. Use another order.")
    tool = CONVENTIONS[convention]
    if "x" in named:
        about = [named[letter] for letter in "xyz"]
    else:
        # Yaw turns about the tool's up axis, roll about its forward one, and pitch about the third.
        named = {_SHORT_NAMES.get(name, name): angle for name, angle in named.items()}
        names = {tool.up[1]: "yaw", tool.forward[1]: "roll"}
        about = [named[names.get(letter, "pitch")] for letter in AXES]
    return [about[slot.axis] for slot in tool.slots(order)]
