"""What a step is called, its colour, and the captions."""

import math
from functools import lru_cache

from rotascope.core.euler import AXES
from rotascope.core.expression import Expression, Name, Operation
from rotascope.core.expression_writer import written
from rotascope.picture.theme import Colour, Theme
from rotascope.scene.chain import KINDS, ChainStep
from rotascope.scene.scene import Scene
from rotascope.scene.value_ranges import Slider, sliders_of
from rotascope.text.numbers import MINUS, bracketed, degrees, short
from rotascope.views.chain.factors import TURNS, Factor, axis_and_angle, matrix_of
from rotascope.views.chain.linkage import is_linkage
from rotascope.views.chain.playing import Play, moment_of, play_of, unswapped_poses
from rotascope.views.chain.tracks import screw_of

POINTED, SELECTED = "step", "selected step"
"""With a step's index after them: the name that lights its row, factor, ghost and code, and the one that gives it
handles."""
FRAME = "frame "
"""With a frame's name after it: its label in the picture, which a click chooses."""
LINK_PARTS = ("θ", "d", "a", "α")
_LETTERS = {
    "rotate": "R",
    "quat": "Q",
    "axes": "R",
    "move": "T",
    "scale": "S",
    "matrix": "A",
    "dh": "DH",
    "twist": "Tw",
}
_LONGEST_EXPRESSION = 16
_NO_FACTORS = "With no factors, M is the identity, and the model stays where it is"
_NOUNS = {"rotate": "turn", "quat": "turn", "axes": "turn", "dh": "link"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
EFFECTS = {
    "invert": "replaces M by its inverse: each factor is undone, last first",
    "identity": "starts afresh from the identity",
    "push": "pushes a copy of M onto the stack",
    "pop": "pops the stack: M is again as it was at the push",
    "draw": "draws a copy of the model with M as it stands",
    "frame": "gives M as it stands a name, and draws its axes",
}


def steps_named(names: frozenset[str], prefix: str) -> set[int]:
    """The indices that follow POINTED or SELECTED in these names."""
    return {int(name[len(prefix) :]) for name in names if name.startswith(prefix) and name[len(prefix) :].isdigit()}


def named_axis(step: ChainStep) -> int | None:
    """0, 1 or 2 for a turn about +X, +Y or +Z."""
    axis = step.values[:3]
    is_named = step.kind == "rotate" and sorted(axis) == [0, 0, 1] and not any(step.expressions[:3])
    return axis.index(1) if is_named else None


def colour_of(step: ChainStep, theme: Theme) -> Colour:
    """A turn about an axis has that axis's colour. Moves and links are in ink, and all other factors in amber."""
    if (axis := named_axis(step)) is not None:
        return theme.axis_text[axis]
    if step.kind in ("move", "dh"):
        return theme.text
    return theme.warning if step.values else theme.quiet


def letter(step: ChainStep) -> str:
    if step.modified:
        return "MDH"
    axis = named_axis(step)
    return _LETTERS[step.kind] + ("" if axis is None else AXES[axis].lower())


def brief_expression(expression: Expression) -> str:
    """Returns nothing for one that is too long for a label."""
    match expression:
        case Operation("degrees", (Name(name),)):
            text = f"{name} rad"
        case _:
            text = written(expression).replace("-", MINUS).replace("*", "·")
    return text if len(text) <= _LONGEST_EXPRESSION else ""


def _numbers(step: ChainStep) -> list[str]:
    """Each as its expression, if it has a short one, or else rounded. A scale that is even has one."""
    texts = []
    for term, value, use in zip(step.terms, step.values, KINDS[step.kind].uses, strict=True):
        number = degrees(value) if use == "degrees" else figures(value)
        texts.append((isinstance(term, Expression) and brief_expression(term)) or number)
    return texts[:1] if step.kind == "scale" and len(set(step.terms)) == 1 else texts


def figures(value: float) -> str:
    """Two decimals, or more for a length in metres such as 0.089."""
    return short(value, 2 if abs(value) >= 1 else 3)


def value_text(number: float, slider: Slider) -> str:
    """With enough decimals for a ten-thousandth of the slider's range."""
    if slider.unit == "deg":
        return degrees(number, 2)
    return short(number, min(max(4 - math.floor(math.log10(slider.high - slider.low)), 2), 12))


def symbol(step: ChainStep) -> str:
    """Such as Ry(90°), Rz(elbow) or T(0, 0, 3)."""
    if step.kind in ("rotate", "twist"):
        return f"{letter(step)}({_numbers(step)[-1]})"
    if step.kind in ("move", "scale", "dh"):
        return f"{letter(step)}({', '.join(_numbers(step))})"
    return letter(step) if step.values else step.kind


def full_symbol(step: ChainStep, factor: Factor, *, cut: bool = False) -> str:
    """With `cut`, a link gives only the values that drive it, or else its first number."""
    text = symbol(step)
    if cut and step.kind == "dh":
        text = f"{letter(step)}({', '.join(step.names) or _numbers(step)[0] + '…'})"
    return text + ("⁻¹" if factor.inverted else "")


def brief_symbol(step: ChainStep, factor: Factor) -> str:
    """A letter and the step's number, such as T₂."""
    return (
        (letter(step) if step.modified else _LETTERS[step.kind])
        + str(factor.step + 1).translate(_SUBSCRIPTS)
        + ("⁻¹" if factor.inverted else "")
    )


def title(step: ChainStep) -> str:
    """A step in the words of its text, with its numbers rounded."""
    if (axis := named_axis(step)) is not None:
        return f"rotate {AXES[axis].lower()} {_numbers(step)[3]}"
    words = [] if step.kind == "matrix" else _numbers(step)
    if step.kind == "axes":
        words = [step.axes[0], *words[:3], step.axes[1], *words[3:]]
    return " ".join(filter(None, (step.kind, step.name, *words)))


def _action(step: ChainStep, world: bool) -> str:
    whose = "the fixed" if world else "the moving"
    if step.kind == "move":
        along = [axis for axis in range(3) if step.values[axis]]
        if len(along) == 1:
            return f"moves {figures(step.values[along[0]])} along {whose} {AXES[along[0]]}"
        return f"moves by {bracketed(step.values)} along {whose} axes"
    if step.kind == "scale":
        amount = short(step.values[0], 2) if len(set(step.values)) == 1 else bracketed(step.values)
        return f"scales by {amount} along {whose} axes"
    if step.kind == "matrix":
        return f"applies its matrix in {whose} axes"
    if step.kind == "twist":
        if screw := screw_of(step):
            return f"turns {degrees(screw.angle)} about its screw axis and slides {figures(screw.slide)} along it"
        return f"slides by {bracketed(matrix_of(step)[:3, 3])} along {whose} axes"
    axis, angle = axis_and_angle(step)
    if sorted(abs(axis)) == [0, 0, 1]:
        index = int(abs(axis).argmax())
        return f"turns {degrees(angle)} about {whose} {MINUS if axis[index] < 0 else ''}{AXES[index]}"
    return f"turns {degrees(angle)} about {bracketed(axis)} in {whose} axes"


@lru_cache(1024)
def _caption(factor: Factor, step: ChainStep, slot: int | None, world: bool, backwards: bool) -> str:
    name = f"step {factor.step + 1}, inverted," if factor.inverted else f"step {factor.step + 1}"
    if not step.values:
        return f"{name.capitalize()} {EFFECTS[step.kind]}"
    action = _action(step, world)
    if slot is not None:
        name = f"{LINK_PARTS[slot]} of {name}"
        amounts = step.values[3:] if step.kind == "rotate" else step.values
        if not any(amounts):
            action = "is 0, so nothing moves"
    if backwards:
        return f"From the right: {name} {action}"
    if slot is not None:
        return f"{name} {action}"
    return f"{name.capitalize()} {action}, and joins M on the {'left' if world else 'right'}"


def captions(scene: Scene) -> list[str]:
    """A turn's angle counts up as it plays. Three numbers that did so could wrap the line, and jolt the stage."""
    moment = moment_of(scene)
    beats = [*moment.play.beats]
    if moment.beats and moment.beats[-1].step.kind in TURNS:
        beats[len(moment.beats) - 1] = moment.beats[-1]
    lines = [_caption(beat.factor, beat.step, beat.slot, beat.world, scene.fixed_axes) for beat in beats]
    return lines or [_NO_FACTORS]


def summary(scene: Scene) -> str:
    play = play_of(scene)
    chain, count = play.chain, len(play.written.products[-1])
    if chain.swapped is not None and chain.unswapped:
        return _swap_summary(scene)
    if chain.played:
        slider = sliders_of(chain)[chain.played]
        return f"{slider.name} runs from {value_text(slider.low, slider)} to {value_text(slider.high, slider)}"
    if chain.has_chosen_frames:
        inner, outer = play.frame_names
        return f"The matrix takes coordinates in {inner} to coordinates in {outer}"
    if play.ends_on_model and not (found := chain.distortion).has_rotation:
        if found.flattens:
            return "The determinant is 0: the model is pressed flat, and no further factor can undo that"
        if found.mirrors:
            return "The determinant is negative: this is a mirror image, which no turn can give"
        return "The model's axes are no longer at right angles: it is sheared"
    if is_linkage(chain) and count:
        return _linkage_summary(play)
    if len(play.written.copies) > 1:
        return f"{len(play.written.copies)} copies of one model, each drawn with the product as it then stood"
    if play.written.copies:
        return "The copy is drawn with the product as it then stood"
    if not count:
        return _NO_FACTORS
    if any(step.on and step.kind == "invert" for step in chain.steps):
        return "An inverse undoes each factor, and takes them in the opposite order"
    if count == 1:
        beat = next(beat for beat in play.beats if beat.factor == play.written.products[-1][0])
        return f"The one factor {_action(beat.step, beat.world)}"
    if scene.fixed_axes:
        return "From right to left, each factor acts along the fixed axes"
    if any(beat.world for beat in play.beats):
        return "A step about the fixed axes joins M on the left, and one about the moving axes on the right"
    return "From left to right, each factor acts along the moving axes"


def _linkage_summary(play: Play) -> str:
    if play.ends_on_model:
        return f"M is the pose of {' in '.join(play.frame_names)}: the product of all the steps that lead there"
    return "Each frame is the product of the steps that lead to it, and carries all that comes after it"


def _swap_summary(scene: Scene) -> str:
    chain = play_of(scene).chain
    assert chain.swapped is not None
    if not len(unswapped_poses(chain)):
        return f"Swapping steps {chain.swapped + 1} and {chain.swapped + 2} changes nothing here"
    first, second = (_NOUNS.get(step.kind, step.kind) for step in chain.steps[chain.swapped : chain.swapped + 2])
    if first == second or len(chain.steps) > 2:
        pair = f"steps {chain.swapped + 1} and {chain.swapped + 2}"
        if not scene.shows("ghosts"):
            return f"Order matters: swapping {pair} changed the result"
        ghosts = "ghost has" if len(unswapped_poses(chain)) == 1 else "ghosts have"
        return f"Order matters: the violet {ghosts} {pair} swapped"
    return f"Order matters: “{first}, then {second}” is not “{second}, then {first}”"
