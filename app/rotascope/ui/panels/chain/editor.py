"""The selected step's sliders and fields. Each field takes a number, or an expression of the chain's values."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rotascope.core.euler import AXES
from rotascope.core.expression import Expression, Term
from rotascope.core.expression_parser import parse
from rotascope.core.expression_writer import written
from rotascope.core.round_numbers import round_up
from rotascope.picture.theme import Colour
from rotascope.scene import chain_edits
from rotascope.scene.chain import KINDS, Chain, ChainStep
from rotascope.scene.chain_step import AXIS_PAIRS
from rotascope.scene.edits import snapped
from rotascope.text.numbers import degrees, read_degrees, read_number, short
from rotascope.ui import kit
from rotascope.ui.panels.chain.state import Draft, set_chain
from rotascope.ui.panels.controls import note, problem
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
_FORMS = {"standard": "Standard", "modified": "Modified"}
_FORM_TIPS = {
    "standard": "Rz(θ) · T(0, 0, d) · T(a, 0, 0) · Rx(α)",
    "modified": "Craig's form: Rx(α) · T(a, 0, 0) · Rz(θ) · T(0, 0, d)",
}
_PAIRS = {pair: f"{pair[0]} and {pair[1]}" for pair in AXIS_PAIRS}
_TYPING = "Type a number or an expression, then Enter. A new name, such as elbow, becomes a slider."
_FIELD = 78


def height_of(step: ChainStep) -> float:
    """The points that its editor usually takes."""
    if step.kind == "rotate" and wording.named_axis(step) is None:
        return 32.0 * 7
    lines = {"quat": 5, "matrix": 5, "dh": 5, "axes": 5, "twist": 5}.get(step.kind, 4 if step.values else 2)
    return 32.0 * lines


def draw(session: Session, draft: Draft, index: int) -> None:
    chain = play_of(session.scene).chain
    step, editor = chain.steps[index], _Editor(session, draft, chain, index)
    if step.values:
        kit.label(f"Step {index + 1}", wording.colour_of(step, kit.look.theme), 62)
        kit.same_line()
        if whose := kit.segments("step axes", "world" if step.world else "own", _WHOSE, _WHOSE_TIPS):
            editor.change(world=whose == "world")
    if step.kind in _EDITORS:
        _EDITORS[step.kind](editor)
    if not step.values:
        note(f"Step {index + 1} {wording.EFFECTS[step.kind]}.")
    problem(session, _WHERE)


class _Editor:
    """Draws rows for one step, and applies what is done in them."""

    def __init__(self, session: Session, draft: Draft, chain: Chain, index: int) -> None:
        self.session, self.draft, self.chain, self.index = session, draft, chain, index
        self.step = chain.steps[index]

    def change(self, **fields: Any) -> None:
        with self.session.reporting(_WHERE):
            self.apply(chain_edits.replaced(self.chain, self.index, replace(self.step, **fields)))

    def apply(self, chain: Chain) -> None:
        # Midway through the timeline, a step that hasn't been played would seem to do nothing.
        played = any(beat.factor.step == self.index for beat in moment_of(self.session.scene).beats)
        set_chain(self.session, chain, keep_time=played)

    def set(self, terms: dict[int, Term]) -> None:
        """Puts each term in the place of the step's number with that index."""
        with self.session.reporting(_WHERE):
            self.apply(chain_edits.with_terms(self.chain, self.index, terms))

    def row(self, name: str, letter: str, slots: Sequence[int], colours: tuple[Colour, Colour] | None = None) -> None:
        """A slider and a field that set these numbers alike. An expression has only the field."""
        theme, slot = kit.look.theme, slots[0]
        axis = "xyz".find(letter[-1])
        text, track = colours or ((theme.axis_text[axis], theme.axes[axis]) if axis >= 0 else (theme.accent,) * 2)
        kit.label(letter, text, max(kit.text_width(letter), 12 if len(letter) == 1 else 22))
        kit.same_line()
        if isinstance(self.step.terms[slot], Expression):
            self.field(f"{name} value", slots, kit.room() - _FIELD - 6)
            kit.same_line()
            kit.label(f"= {self._number(slot)}", theme.quiet, _FIELD)
            return
        self.slider(name, slots, track, kit.room() - _FIELD - 6)
        kit.same_line()
        self.field(f"{name} value", slots, _FIELD)

    def rows(self, name: str, letters: Sequence[str], first: int = 0) -> None:
        for slot, letter in enumerate(letters, first):
            self.row(f"{name} {letter}", letter, [slot])

    def slider(self, name: str, slots: Sequence[int], colour: Colour, width: float = 0) -> None:
        is_angle, value = self._use(slots[0]) == "degrees", self.step.values[slots[0]]
        reach = self._reach(slots[0])
        tip = "Hold Shift to snap to 15°" if is_angle else ""
        dragged = kit.slider(name, value, -reach, reach, colour, tip, width=width, ticks=4 if is_angle else 2)
        if dragged is not None:
            # Strides of more than a pixel, so that every round number can be reached.
            stride = round_up(reach / 50)
            if is_angle:
                number = snapped(dragged, self.session.snap or kit.shift_is_held())
            else:
                number = float(f"{round(dragged / stride) * stride:.12g}")
            self.set(dict.fromkeys(slots, number))

    def field(self, name: str, slots: Sequence[int], width: float) -> None:
        term = self.step.terms[slots[0]]
        shown = written(term) if isinstance(term, Expression) else self._number(slots[0])
        if (typed := kit.field(name, shown, _TYPING, width)) is not None:
            with self.session.reporting(_WHERE):
                self.set(dict.fromkeys(slots, _term(typed, is_angle=self._use(slots[0]) == "degrees")))

    def cells(self, name: str, slots: Sequence[int]) -> None:
        width = (kit.room() + 6) / len(slots) - 6
        for slot in slots:
            if slot != slots[0]:
                kit.same_line()
            self.cell(f"{name} {slot}", slot, width)

    def cell(self, name: str, slot: int, width: float) -> None:
        """A field. A click on it gives it the slider that `cell_slider` draws."""
        self.field(name, [slot], width)
        if kit.hovered() and kit.was_pressed():
            self.draft.cell = slot

    def cell_slider(self, titles: Sequence[str]) -> None:
        slot = min(self.draft.cell, len(titles) - 1)
        kit.label(titles[slot], kit.look.theme.quiet)
        kit.same_line()
        if isinstance(self.step.terms[slot], Expression):
            kit.label(f"= {self._number(slot)}", kit.look.theme.quiet)
        else:
            self.slider("step cell", [slot], kit.look.theme.accent)

    def _use(self, slot: int) -> str:
        return KINDS[self.step.kind].uses[slot]

    def _number(self, slot: int) -> str:
        value = self.step.values[slot]
        return degrees(value, 2) if self._use(slot) == "degrees" else short(value, 4)

    def _reach(self, slot: int) -> float:
        """A length's slider fits the chain's lengths, and holds still while it is dragged."""
        usual = {"degrees": 180, "radians": 7, "scale": 3, "part": 2 if self.step.kind == "matrix" else 1}
        if self._use(slot) in usual:
            return usual[self._use(slot)]
        if not kit.is_pressing():
            self.draft.length_reach = round_up(1.5 * _longest_length(self.chain) or 5)
        return self.draft.length_reach


def _longest_length(chain: Chain) -> float:
    uses = (pair for step in chain.steps for pair in zip(step.values, KINDS[step.kind].uses, strict=True))
    return max((abs(value) for value, use in uses if use in ("offset", "length")), default=0)


def _term(typed: str, *, is_angle: bool) -> Term:
    parsed = parse(typed)
    if isinstance(parsed.term, Expression):
        return parsed.in_degrees() if is_angle else parsed.term
    return read_degrees(typed) if is_angle else read_number(typed)


def _turn(editor: _Editor) -> None:
    theme, draft, named = kit.look.theme, editor.draft, wording.named_axis(editor.step)
    current = "any" if named is None or draft.free_axis == editor.index else AXES[named]
    picked = kit.segments("step axis", current, _AXES)
    draft.free_axis = editor.index if (picked or current) == "any" else None
    if picked and picked != "any":
        editor.set({slot: float(letter == picked) for slot, letter in enumerate(AXES)})
    if current == "any":
        editor.rows("step axis", "xyz")
    colours = (theme.warning,) * 2 if named is None else (theme.axis_text[named], theme.axes[named])
    if isinstance(editor.step.terms[3], Expression):
        editor.row("step angle", "Angle", [3], colours)
        return
    kit.label("Angle", colours[0], kit.room() - _FIELD - 6)
    kit.same_line()
    editor.field("step angle value", [3], _FIELD)
    kit.tighten()
    editor.slider("step angle", [3], colours[1])


def _scale(editor: _Editor) -> None:
    terms, draft = editor.step.terms, editor.draft
    was_even = len(set(terms)) == 1 and draft.uneven != editor.index
    even = kit.toggle("The same on all axes", was_even, "Off: each axis has its own. A negative one mirrors.")
    draft.uneven = None if even else editor.index
    if even and not was_even:
        editor.set(dict.fromkeys(range(3), terms[0]))
    if even:
        editor.row("step s", "s", range(3))
    else:
        editor.rows("step", "xyz")


def _matrix(editor: _Editor) -> None:
    for first in (0, 4, 8):
        editor.cells("step cell", range(first, first + 4))
    editor.cell_slider([f"Row {row}, column {column}" for row in (1, 2, 3) for column in (1, 2, 3, 4)])


def _link(editor: _Editor) -> None:
    if form := kit.segments("step form", "modified" if editor.step.modified else "standard", _FORMS, _FORM_TIPS):
        editor.change(modified=form == "modified")
    # A line for the two motions along Z, and one for the two along X.
    width = (kit.room() - 6) / 2 - 18
    for slot, (letter, axis) in enumerate(zip(wording.LINK_PARTS, (2, 2, 0, 0), strict=True)):
        if slot % 2:
            kit.same_line()
        kit.label(letter, kit.look.theme.axis_text[axis], 12)
        kit.same_line()
        editor.cell(f"step {letter} value", slot, width)
    editor.cell_slider(wording.LINK_PARTS)


def _axes(editor: _Editor) -> None:
    tip = "The first is kept as it is. The second is turned to 90° from it, if it must be."
    if pair := kit.choice("step pair", editor.step.axes, _PAIRS, tip):
        editor.change(axes=pair)
    _triples(editor, editor.step.axes)
    editor.cell_slider([f"{letter} axis, along {part}" for letter in editor.step.axes for part in AXES])


def _twist(editor: _Editor) -> None:
    _triples(editor, "ωv")
    editor.row("step amount", "t", [6])
    note("It turns by ω·t, in radians.")


def _triples(editor: _Editor, letters: str) -> None:
    for first, letter in zip((0, 3), letters, strict=True):
        kit.label(letter, width=12)
        kit.same_line()
        editor.cells("step cell", range(first, first + 3))


def _frame(editor: _Editor) -> None:
    kit.label("Name", width=62)
    kit.same_line()
    if (name := kit.field("step name", editor.step.name, "Type a name, then Enter")) is not None:
        with editor.session.reporting(_WHERE):
            editor.apply(chain_edits.with_frame_renamed(editor.chain, editor.index, name.strip()))


_EDITORS = {
    "rotate": _turn,
    "quat": lambda editor: editor.rows("step", "wxyz"),
    "move": lambda editor: editor.rows("step", "xyz"),
    "scale": _scale,
    "matrix": _matrix,
    "dh": _link,
    "axes": _axes,
    "twist": _twist,
    "frame": _frame,
}
