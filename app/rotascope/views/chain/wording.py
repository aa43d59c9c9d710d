"""What a step is called, its colour, and the captions."""

from functools import lru_cache

from rotascope.core.euler import AXES
from rotascope.picture.theme import Colour, Theme
from rotascope.scene.chain import ChainStep
from rotascope.scene.scene import Scene
from rotascope.text.numbers import MINUS, bracketed, degrees, short
from rotascope.views.chain.factors import TURNS, Factor, axis_and_angle
from rotascope.views.chain.playing import moment_of, play_of, unswapped_poses

POINTED, SELECTED = "step", "selected step"
"""With a step's index after them: the name that lights its row, factor, ghost and code, and the one that gives it
handles."""
_LETTERS = {"rotate": "R", "quat": "Q", "move": "T", "scale": "S", "matrix": "A"}
_NO_FACTORS = "With no factors, M is the identity, and the model stays where it is"
_NOUNS = {"rotate": "turn", "quat": "turn"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
EFFECTS = {
    "invert": "replaces M by its inverse: each factor is undone, last first",
    "identity": "starts afresh from the identity",
    "push": "pushes a copy of M onto the stack",
    "pop": "pops the stack: M is again as it was at the push",
    "draw": "draws a copy of the model with M as it stands",
}


def steps_named(names: frozenset[str], prefix: str) -> set[int]:
    """The indices that follow POINTED or SELECTED in these names."""
    return {int(name[len(prefix) :]) for name in names if name.startswith(prefix) and name[len(prefix) :].isdigit()}


def named_axis(step: ChainStep) -> int | None:
    """0, 1 or 2 for a turn about +X, +Y or +Z."""
    axis = step.values[:3]
    return axis.index(1) if step.kind == "rotate" and sorted(axis) == [0, 0, 1] else None


def colour_of(step: ChainStep, theme: Theme) -> Colour:
    """A turn about an axis has that axis's colour. Moves are in ink, and all other factors in amber."""
    if (axis := named_axis(step)) is not None:
        return theme.axis_text[axis]
    if step.kind == "move":
        return theme.text
    return theme.warning if step.values else theme.quiet


def letter(step: ChainStep) -> str:
    axis = named_axis(step)
    return _LETTERS[step.kind] + ("" if axis is None else AXES[axis].lower())


def symbol(step: ChainStep) -> str:
    """Such as Ry(90°) or T(0, 0, 3)."""
    if step.kind == "rotate":
        return f"{letter(step)}({degrees(step.values[3])})"
    if step.kind in ("move", "scale"):
        return letter(step) + bracketed(_distinct(step))
    return letter(step) if step.values else step.kind


def full_symbol(step: ChainStep, factor: Factor) -> str:
    return symbol(step) + ("⁻¹" if factor.inverted else "")


def brief_symbol(step: ChainStep, factor: Factor) -> str:
    """A letter and the step's number, such as T₂."""
    return _LETTERS[step.kind] + str(factor.step + 1).translate(_SUBSCRIPTS) + ("⁻¹" if factor.inverted else "")


def _distinct(step: ChainStep) -> tuple[float, ...]:
    return step.values[:1] if step.kind == "scale" and len(set(step.values)) == 1 else step.values


def title(step: ChainStep) -> str:
    """A step in the words of its text, with its numbers rounded."""
    if (axis := named_axis(step)) is not None:
        return f"rotate {AXES[axis].lower()} {degrees(step.values[3])}"
    if step.kind == "matrix":
        return step.kind
    numbers = " ".join(short(value, 2) for value in _distinct(step))
    return f"rotate {numbers}°" if step.kind == "rotate" else f"{step.kind} {numbers}".rstrip()


def _action(step: ChainStep, world: bool) -> str:
    whose = "the fixed" if world else "the moving"
    if step.kind == "move":
        along = [axis for axis in range(3) if step.values[axis]]
        if len(along) == 1:
            return f"moves {short(step.values[along[0]], 2)} along {whose} {AXES[along[0]]}"
        return f"moves by {bracketed(step.values)} along {whose} axes"
    if step.kind == "scale":
        amount = short(step.values[0], 2) if len(_distinct(step)) == 1 else bracketed(step.values)
        return f"scales by {amount} along {whose} axes"
    if step.kind == "matrix":
        return f"applies its matrix in {whose} axes"
    axis, angle = axis_and_angle(step)
    if sorted(abs(axis)) == [0, 0, 1]:
        index = int(abs(axis).argmax())
        return f"turns {degrees(angle)} about {whose} {MINUS if axis[index] < 0 else ''}{AXES[index]}"
    return f"turns {degrees(angle)} about {bracketed(axis)} in {whose} axes"


@lru_cache(1024)
def _caption(factor: Factor, step: ChainStep, world: bool, backwards: bool) -> str:
    name = f"step {factor.step + 1}, inverted," if factor.inverted else f"step {factor.step + 1}"
    if not step.values:
        return f"{name.capitalize()} {EFFECTS[step.kind]}"
    if backwards:
        return f"From the right: {name} {_action(step, world)}"
    return f"{name.capitalize()} {_action(step, world)}, and joins M on the {'left' if world else 'right'}"


def captions(scene: Scene) -> list[str]:
    """A turn's angle counts up as it plays. Three numbers that did so could wrap the line, and jolt the stage."""
    moment = moment_of(scene)
    beats = [*moment.play.beats]
    if moment.beats and moment.beats[-1].step.kind in TURNS:
        beats[len(moment.beats) - 1] = moment.beats[-1]
    lines = [_caption(beat.factor, beat.step, beat.world, scene.fixed_axes) for beat in beats]
    return lines or [_NO_FACTORS]


def summary(scene: Scene) -> str:
    play = play_of(scene)
    chain, count = play.chain, len(play.written.products[-1])
    if chain.swapped is not None and chain.unswapped:
        return _swap_summary(scene)
    if play.ends_on_model and not (found := chain.distortion).has_rotation:
        if found.flattens:
            return "The determinant is 0: the model is pressed flat, and no further factor can undo that"
        if found.mirrors:
            return "The determinant is negative: this is a mirror image, which no turn can give"
        return "The model's axes are no longer at right angles: it is sheared"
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
