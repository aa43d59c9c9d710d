"""The ways of giving a rotation as numbers."""

import math

from rotascope.core.euler import REPEATED_AXIS_ORDERS
from rotascope.errors import InputError
from rotascope.messages import Message, Option
from rotascope.options.value import Angles, Options
from rotascope.scene.relation_edits import aimed_along, turned_between
from rotascope.scene.rotation import Rotation, Vector, vector
from rotascope.scene.scene import Scene
from rotascope.text.frames import opposite_note

NAMED_ANGLES = ("pitch", "yaw", "roll")
_OTHER_WAYS = ("euler", "axis", "axis_polar", "quat", "paste", "aim", "between", "chain")


def rotation_way(options: Options) -> str | None:
    """Names the option that gives the rotation. Two at once are refused."""
    ways = options.those_given(*NAMED_ANGLES)[:1] + options.those_given(*_OTHER_WAYS)
    if options.angle is not None and not options.those_given("axis", "axis_polar"):
        ways.append("angle")
    if len(ways) > 1:
        cause = " are two ways to give the rotation. Use only one."
        raise InputError(Message(Option(ways[0]), " and ", Option(ways[1]), cause))
    return ways[0] if ways else None


def euler_angles(scene: Scene, given: Angles, options: Options) -> Vector:
    """They are given in the sequence of the order's letters, or under a convention as that tool lists them."""
    angles = vector(map(options.degrees, given))
    return angles if scene.convention == "opengl" else scene.tool.angles_from_listed(angles, scene.rotation.order)


def with_given_rotation(scene: Scene, options: Options, notes: list[str], *, inherits: bool) -> Scene:
    """Returns the scene with the rotation that the options give as numbers.

    With `inherits`, what the options leave out comes from the scene's own rotation.
    """
    fresh = scene.rotation.afresh()
    if options.those_given(*NAMED_ANGLES):
        return scene.edited(rotation=fresh.with_euler(_named_angles(scene, options)))
    if options.euler:
        return scene.edited(rotation=fresh.with_euler(euler_angles(scene, options.euler, options)))
    if options.quat:
        if abs((length := math.hypot(*options.quat)) - 1) > 1e-3:
            notes.append(f"The quaternion's length was {length:.6g}, and has been normalised.")
        return scene.edited(rotation=fresh.with_quaternion(options.quat))
    if options.aim:
        return aimed_along(scene, options.aim[:3], options.aim[3:])
    if options.between:
        scene = turned_between(scene, options.between[:3], options.between[3:])
        notes += filter(None, [opposite_note(options.between[:3], options.between[3:])])
        return scene
    if options.those_given("axis", "axis_polar", "angle"):
        return scene.edited(rotation=_about_axis(scene.rotation, options, inherits))
    return scene


def _named_angles(scene: Scene, options: Options) -> list[float]:
    order, angles = scene.rotation.order, list(scene.rotation.angles)
    if order in REPEATED_AXIS_ORDERS:
        named = Message(Option("pitch"), ", ", Option("yaw"), " and ", Option("roll"))
        remedy = Option("euler", blanks=("A", "B", "C"))
        raise InputError(Message(f"Order {order} repeats an axis, so ", named, " don't apply. Use ", remedy, "."))
    for slot in scene.slots:
        # Pitch is about the model's left, yaw about its up and roll about its forward, whichever axes those are.
        name = NAMED_ANGLES[int(abs(scene.tool.basis[slot.axis]).argmax())]
        if (given := getattr(options, name)) is not None:
            angles[slot.place] = slot.sign * options.degrees(given)
    return angles


def _about_axis(old: Rotation, options: Options, inherits: bool) -> Rotation:
    if not inherits and len(options.those_given("axis", "axis_polar", "angle")) < 2:
        axis, polar = Option("axis", blanks=("X", "Y", "Z")), Option("axis_polar", blanks=("THETA", "PHI"))
        parts = Message(axis, " (or ", polar, "), and ", Option("angle", blanks=("A",)))
        raise InputError(Message("An arbitrary axis needs both parts: ", parts, "."))
    angle = old.angle if options.angle is None else options.degrees(options.angle)
    if options.axis_polar:
        theta, phi = map(options.degrees, options.axis_polar)
        return old.afresh().with_polar(theta, phi, angle)
    return old.afresh().with_axis(options.axis or old.axis, angle)
