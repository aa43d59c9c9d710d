"""Reads a sequence of calls, such as glRotatef's or CSS's, as the product of their matrices."""

import re
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES, ORDERS
from rotascope.core.matrix import repair
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.labels import FULL_TURN, check_not_computed, in_degrees
from rotascope.exchange.printed.reading import NotRigid, Reading, read_as_sentence
from rotascope.scene.rotation import Rotation, Vector, exact, vector


class _Call(NamedTuple):
    tool: str
    pattern: str
    """Searched for in Block.outline. Its group `axis` is the letter in a name such as rotateX."""
    action: str
    """"angle-axis", "axis-angle", "translate" or "scale"."""
    radians: bool | None = None
    follows: bool = False
    """Whether it multiplies on the right by itself. Other calls need a * between them."""


class _Factor(NamedTuple):
    call: _Call
    block: Block
    axis: str


class Chain(NamedTuple):
    reading: Reading
    tool: str
    others: list[Block]
    """The blocks that are no part of it."""


_GLM = r"(?:glm(?:::|\.)|(?<![\w.:])(?=[^#]*(?:vec3|mat4)|[^#]*#\)\)))"
_ONTO_ITSELF = r"\b(\w+)=" + _GLM + r"{}\(\1,(?:[\w:.]*vec3\()?#\)"
_ONTO_IDENTITY = _GLM + r"{}\((?:[\w:.]*mat4\(\),)?(?:[\w:.]*vec3\()?#\)"
_CSS = r"(?<![\w.])(?<!::){}(?:3d|(?P<axis>[XYZ]))?\(#\)"
_CALLS = (
    _Call("OpenGL", r"\bglRotate[fd]?\(#\)", "angle-axis", False, True),
    _Call("OpenGL", r"\bglTranslate[fd]?\(#\)", "translate", None, True),
    _Call("OpenGL", r"\bglScale[fd]?\(#\)", "scale", None, True),
    _Call("glm", _ONTO_ITSELF.format("rotate"), "angle-axis", True, True),
    _Call("glm", _ONTO_ITSELF.format("translate"), "translate", None, True),
    _Call("glm", _ONTO_ITSELF.format("scale"), "scale", None, True),
    _Call("glm", _ONTO_IDENTITY.format("(?:rotate|angleAxis)"), "angle-axis", True),
    _Call("glm", _ONTO_IDENTITY.format("translate"), "translate"),
    _Call("glm", _ONTO_IDENTITY.format("scale"), "scale"),
    _Call("Eigen", r"\bAngleAxis[df](?: \w+)?\(#\)", "angle-axis", True),
    _Call("Eigen", r"\bTranslation3[df]\(#\)", "translate"),
    _Call("Unity", r"\bQuaternion\.AngleAxis\(#\)", "angle-axis", False),
    _Call("three.js", r"\b(?:setFromAxisAngle|makeRotationAxis)\([\w. ]*Vector3\(#\)", "axis-angle", True),
    _Call("three.js", r"\bmakeRotation(?P<axis>[XYZ])\(#\)", "axis-angle", True),
    _Call("Blender", r"\bMatrix\.Rotation\(#\)", "angle-axis", True),
    _Call("Blender", r"\bMatrix\.Translation\((?:[\w.]*Vector\()?[(\[]#[)\]]", "translate"),
    _Call("glam", r"::from_rotation_(?P<axis>[xyz])\(#\)", "axis-angle", True),
    _Call("glam", r"::from_axis_angle\((?:D?Vec3::new|vec3|Vector3)?\(#\)", "axis-angle", True),
    _Call("COLLADA", r"<rotate\b[^<>]*>#<", "axis-angle", False, True),
    _Call("COLLADA", r"<translate\b[^<>]*>#<", "translate", None, True),
    _Call("COLLADA", r"<scale\b[^<>]*>#<", "scale", None, True),
    _Call("CSS", _CSS.format("rotate"), "axis-angle", None, True),
    _Call("CSS", _CSS.format("translate"), "translate", None, True),
    _Call("CSS", _CSS.format("scale"), "scale", None, True),
)
_ANGLE_FIRST = _Call("glm and Processing", "", "angle-axis", True, True)
"""CSS's rotate() takes one number. With four, the call is glm's or Processing's."""
_TURNING = (
    r"\b(?:glRotate[fd]?|rotate(?:3d|[XYZ])?|[aA]ngleAxis[df]?(?: \w+)?|setFromAxisAngle"
    r"|makeRotation(?:[XYZ]|Axis)|Matrix\.Rotation|(?<=::)from_rotation_[xyz]|(?<=::)from_axis_angle) ?\(|<rotate[ >]"
)
_MOVING = (
    r"\b(?:gl(?:Translate|Scale)[fd]?|(?:translate|scale)(?:3d|[XYZ])?|Translation3[df]|Matrix\.Translation) ?\("
    r"|<(?:translate|scale)[ >]"
)
_UNREAD = (
    r"\b(?:gl(?:Mult|Load)Matrix[fd]?|gluLookAt|lookAt|matrix(?:3d)?|skew[XY]?|Matrix\.(?:Scale|Shear|Diagonal)) ?\("
)
_RESTART = r"\bgl(?:PopMatrix|LoadIdentity|MatrixMode)\b|[{}]|\btransform:|<node\b"


def chain_reading(blocks: Sequence[Block], text: str, has_rotation: bool) -> Chain | None:
    """The product of the text's calls. Calls that only move and scale count unless the text `has_rotation` besides."""
    turning = len(re.findall(_TURNING, text))
    if not turning and (has_rotation or not re.search(_MOVING, text) or re.search(r"(?i)rot|quat|euler|yaw", text)):
        return None
    found = [_step(block) for block in blocks]
    steps = [step for step in found if step]
    if len(steps) != turning + len(re.findall(_MOVING, text)) or re.search(_UNREAD, text):
        raise InputError(
            "The text has a call that can't be followed, such as one with a variable in it. "
            "Write its numbers out, or run the code and paste the matrix."
        )
    _check_one_product(steps)
    matrices, turns = [], []
    for step in steps:
        if step.call.action in ("translate", "scale"):
            matrices.append(_moving_matrix(step))
        else:
            turns.append(_turn(step))
            matrices.append(placed(turns[-1].matrix))
    with np.errstate(all="ignore"):
        product = reduce(np.matmul, matrices)
    try:
        repaired = repair(product)
    except InputError as refusal:
        if not np.isfinite(product).all():
            raise
        raise NotRigid(str(refusal), [(f"{steps[0].call.tool} calls", product)]) from None
    actions = {step.call.action for step in steps}
    rotation = None if "scale" in actions or not turns else _in_own_form(turns)
    what = f"the product of {len(steps)} calls, from left to right"
    if len(steps) == 1:
        what = "a turn about an axis" if turns else "a call that doesn't turn"
    reading = Reading(
        rotation or Rotation().with_matrix(repaired.matrix),
        vector(exact(repaired.translation)) if "translate" in actions and repaired.translation is not None else None,
        read_as_sentence(what, steps[0].call.tool),
        f"{steps[0].call.tool} calls",
        repaired.notes + tuple(note for step in steps for note in _notes_on(step))[:1],
    )
    return Chain(reading, steps[0].call.tool, [block for block, step in zip(blocks, found, strict=True) if not step])


def _step(block: Block) -> _Factor | None:
    for call in _CALLS:
        if found := re.search(call.pattern, block.outline):
            if call.tool == "CSS" and len(block) == 4 and "rotate(#" in found[0]:
                call = _ANGLE_FIRST
            return _Factor(call, block, (found.groupdict().get("axis") or "").upper())
    return None


def _check_one_product(steps: list[_Factor]) -> None:
    check_not_computed(steps[0].block, steps[-1].block)
    targets = {found[1] for step in steps if (found := re.search(r"(\w+)=[^=;]*#", step.block.outline))}
    for step in steps[1:]:
        between = step.block.outline.partition("#")[0]
        multiplied = re.fullmatch(r"(?:\)|\]|\.normalized\(\)|\.to_4x4\(\))+[*@][\w:.,()[]+", between)
        if len(targets) > 1 or re.search(_RESTART, between) or not (multiplied or step.call.follows):
            raise InputError("The text's calls don't form one product. Paste only those that make one transform.")


def _moving_matrix(step: _Factor) -> Array:
    values, scaling = list(step.block.values), step.call.action == "scale"
    parts = [float(scaling)] * 3
    if step.axis and len(values) == 1:
        parts[AXES.index(step.axis)] = values[0]
    elif len(values) == 3 or (step.call.tool == "CSS" and len(values) < 3):
        # CSS's scale(2) is two-dimensional: it scales x and y.
        values *= 2 if scaling and len(values) == 1 else 1
        parts[: len(values)] = values
    elif scaling and len(values) == 1:
        parts = values * 3
    else:
        raise InputError(f"A call to {step.call.action} has {len(values)} numbers, and needs 3.")
    return placed(np.diag(parts)) if scaling else placed(np.eye(3), parts)


def _turn(step: _Factor) -> Rotation:
    block, call = step.block, step.call
    if len(block) == 1 and (step.axis or call.tool == "CSS"):
        axis, angle = tuple(float(letter == (step.axis or "Z")) for letter in AXES), block.numbers[0]
    elif len(block) == 4 and not step.axis:
        axis, angle = (
            (block.values[1:], block.numbers[0])
            if call.action == "angle-axis"
            else (block.values[:3], block.numbers[3])
        )
    else:
        raise InputError(f"A call that turns has {len(block)} numbers. It needs an angle and an axis.")
    # Qt's rotate() looks like Processing's and takes degrees, so a large angle may be in either unit.
    is_open = call.radians is None or (call is _ANGLE_FIRST and abs(angle.value) > FULL_TURN)
    if is_open and angle.value and not angle.unit:
        raise InputError(f"The angle {angle.written[:40]} has no unit. Write deg or rad after it.")
    return Rotation().with_axis(axis, in_degrees(angle, call.radians is not False))


def _notes_on(step: _Factor) -> list[str]:
    """Degrees in a call that takes radians are a common slip, and other libraries' rotate() does take degrees."""
    if not step.call.radians:
        return []
    angle = step.block.numbers[0 if step.call.action == "angle-axis" else -1]
    if angle.unit or abs(angle.value) <= FULL_TURN:
        return []
    return [f"This call takes radians, so {angle.value:g} is more than a full turn. For degrees, write deg after it."]


def _in_own_form(turns: list[Rotation]) -> Rotation | None:
    """One turn as it is, and two or three about X, Y or Z as Euler angles."""
    if len(turns) == 1:
        return turns[0]
    letters = "".join(_letter(turn.axis) for turn in turns)
    order = next((order for order in ORDERS if order.startswith(letters)), None)
    angles = [turn.angle if sum(turn.axis) > 0 else -turn.angle for turn in turns]
    return Rotation().with_euler([*angles, 0.0][:3], order) if order else None


def _letter(axis: Vector) -> str:
    letters = [letter for letter, part in zip(AXES, axis, strict=True) if part]
    return letters[0] if len(letters) == 1 else "?"
