"""The selected step's sliders and fields."""

from collections.abc import Sequence
from dataclasses import replace

from rotascope.core.euler import AXES
from rotascope.scene import chain_edits
from rotascope.scene.chain import ChainStep
from rotascope.text.numbers import read_number, short
from rotascope.ui import kit
from rotascope.ui.panels.chain.state import Draft, set_chain
from rotascope.ui.panels.controls import angle_slider, note, part_sliders, problem
from rotascope.ui.state.session import Session
from rotascope.views.chain import wording
from rotascope.views.chain.playing import moment_of, play_of

_WHERE = "chain step"
_WHOSE = {"own": "Moving axes", "world": "Fixed axes"}
_WHOSE_TIPS = {
    "own": "The model's, as the earlier steps left them. The step joins M on the right, as an OpenGL call does.",
    "world": "The world's. The step joins M on the left.",
}
_AXES = {**{letter: letter for letter in AXES}, "any": "Any axis"}

Values = Sequence[float] | None


def draw(session: Session, draft: Draft, index: int) -> None:
    chain = play_of(session.scene).chain
    step = chain.steps[index]
    if not step.values:
        note(f"Step {index + 1} {wording.EFFECTS[step.kind]}.")
        return
    kit.label(f"Step {index + 1}", wording.colour_of(step, kit.look.theme), 62)
    kit.same_line()
    whose = kit.segments("step axes", "world" if step.world else "own", _WHOSE, _WHOSE_TIPS)
    values = _EDITORS[step.kind](session, draft, index, step)
    if whose or values is not None:
        with session.reporting(_WHERE):
            changed = replace(
                step, values=tuple(values or step.values), world=whose == "world" if whose else step.world
            )
            # Midway through the timeline, a step that hasn't been played would seem to do nothing.
            played = any(beat.factor.step == index for beat in moment_of(session.scene).beats)
            set_chain(session, chain_edits.replaced(chain, index, changed), keep_time=played)
    problem(session, _WHERE)


def _turn(session: Session, draft: Draft, index: int, step: ChainStep) -> Values:
    theme, named, (*axis, angle) = kit.look.theme, wording.named_axis(step), step.values
    current = "any" if named is None or draft.free_axis == index else AXES[named]
    changed = None
    if picked := kit.segments("step axis", current, _AXES):
        draft.free_axis = index if picked == "any" else None
        changed = None if picked == "any" else [*(float(letter == picked) for letter in AXES), angle]
    if current == "any" and (parts := part_sliders(session, _WHERE, "xyz", axis, 1, "step axis")):
        draft.free_axis, changed = index, [*parts, angle]
    colours = (theme.warning,) * 2 if named is None else (theme.axis_text[named], theme.axes[named])
    turned = angle_slider(session, _WHERE, "step angle", "Angle", angle, colours, "Hold Shift to snap to 15°")
    return changed if turned is None else [*axis, turned]


def _quaternion(session: Session, draft: Draft, index: int, step: ChainStep) -> Values:
    return part_sliders(session, _WHERE, "wxyz", step.values, 1, "step")


def _move(session: Session, draft: Draft, index: int, step: ChainStep) -> Values:
    return part_sliders(session, _WHERE, "xyz", step.values, 5, "step")


def _scale(session: Session, draft: Draft, index: int, step: ChainStep) -> Values:
    was_even = len(set(step.values)) == 1 and draft.uneven != index
    even = kit.toggle("The same on all axes", was_even, "Off: each axis has its own. A negative one mirrors.")
    draft.uneven = None if even else index
    if not even:
        return part_sliders(session, _WHERE, "xyz", step.values, 3, "step")
    dragged = part_sliders(session, _WHERE, "s", step.values[:1], 3, "step")
    if dragged:
        return dragged * 3
    return None if was_even else step.values[:1] * 3


def _matrix(session: Session, draft: Draft, index: int, step: ChainStep) -> Values:
    """Three rows of four cells. The cell that was last clicked also has a slider."""
    width, changed = (kit.room() - 18) / 4, None
    for cell, value in enumerate(step.values):
        if cell % 4:
            kit.same_line()
        typed = kit.field(f"step cell {cell}", short(value, 3), "Type a number, then Enter", width)
        if kit.hovered() and kit.was_pressed():
            draft.cell = cell
        if typed is not None:
            with session.reporting(_WHERE):
                changed = cell, read_number(typed)
    row, column = divmod(draft.cell, 4)
    theme = kit.look.theme
    kit.label(f"Row {row + 1}, column {column + 1}", theme.quiet)
    kit.same_line()
    dragged = kit.slider("step cell", step.values[draft.cell], -2, 2, (*theme.axes, theme.text)[column], ticks=4)
    if dragged is not None:
        changed = draft.cell, round(dragged * 20) / 20
    if changed is None:
        return None
    cell, value = changed
    return (*step.values[:cell], value, *step.values[cell + 1 :])


_EDITORS = {"rotate": _turn, "quat": _quaternion, "move": _move, "scale": _scale, "matrix": _matrix}
