"""How fast the model turns, in degrees a second."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from rotascope.core.conventions import Convention
from rotascope.core.rates import axles, rates_from_body
from rotascope.errors import InputError
from rotascope.scene.fields import Fields
from rotascope.scene.limits import FASTEST
from rotascope.scene.rotation import Rotation, Vector, exact, plain_numbers, vector

Held = Literal["euler", "body"]


@dataclass(frozen=True)
class Rates:
    """The three numbers that were given. They stay as the pose changes, and the others follow."""

    held: Held
    """"euler" for the angles' rates, as the sliders list them, or "body" for ω about the model's own X, Y and Z."""
    values: Vector
    steady: bool = False
    """Whether the Euler view's timeline is a steady turn at this ω, which ends at the pose."""

    def __post_init__(self) -> None:
        if self.held not in ("euler", "body"):
            raise InputError(f"Unknown kind of rates {self.held!r}. Use euler or body.")
        vars(self)["values"] = plain_numbers(self.values, "rates", (3,))
        if max(map(abs, self.values)) > FASTEST:
            raise InputError(f"The rates are too large: keep each within ±{FASTEST:,.0f} degrees a second.")


class Motion(NamedTuple):
    """One angular velocity in its three forms."""

    euler: Vector | None
    """As the sliders list them. None where gimbal lock leaves no answer."""
    body: Vector
    world: Vector


def motion_of(rates: Rates, rotation: Rotation, tool: Convention) -> Motion:
    order, angles = rotation.order, np.radians(np.fmod(rotation.angles, 360)).tolist()
    if rates.held == "euler":
        world = tool.angles_from_listed(rates.values, order) @ exact(axles(angles, order, extrinsic=rotation.extrinsic))
        return Motion(rates.values, vector(world @ rotation.matrix), vector(world))
    body = np.array(rates.values)
    solved = rates_from_body(angles, body, order, extrinsic=rotation.extrinsic)
    listed = None if solved is None else tool.listed_from_angles(solved.tolist(), order)
    return Motion(listed, rates.values, vector(rotation.matrix @ body))


def within_limit(values: Vector) -> Vector:
    """Derived rates, cut down to what can be held."""
    return vector(np.clip(values, -FASTEST, FASTEST))


def rates_to_fields(rates: Rates) -> dict[str, object]:
    return {rates.held: rates.values, "steady": rates.steady}


def rates_from_fields(scene_fields: Fields) -> Rates | None:
    """Reads a scene's "rates" key."""
    if scene_fields.raw("rates") is None:
        return None
    fields = scene_fields.table("rates", ("euler", "body", "steady"))
    if ("euler" in fields) == ("body" in fields):
        raise InputError('"rates" must have either "euler" or "body", with three numbers.')
    held: Held = "euler" if "euler" in fields else "body"
    return Rates(held, vector(fields.numbers(held, (0, 0, 0), FASTEST)), fields.flag("steady", False))
