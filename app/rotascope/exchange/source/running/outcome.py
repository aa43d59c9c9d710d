"""Makes the Program of a text that has been run: its chain, its camera, and the values that drive them."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from rotascope.core.expression import Expression, Name, Term, evaluate, names_in, substituted
from rotascope.core.matrix import ROUNDING, as_rotation
from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError, LookAt, Marked, Program, at_line, chain_from, counted, quoted
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import following_cells, values_of
from rotascope.exchange.source.running.choice import Choice
from rotascope.exchange.source.running.numbers import Number, Tracked, checked, keys_in
from rotascope.exchange.source.running.products import Factor
from rotascope.exchange.source.running.recorder import Factors
from rotascope.exchange.source.running.state import State
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.chain_step import make_step
from rotascope.scene.chain_values import LOOK_PARTS, MOST_VALUES, ChainValue, Drive, drives_of
from rotascope.scene.rotation import vector
from rotascope.scene.viewer import LENSES, Lens, Viewer

_AT_THE_ORIGIN = (0.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0, 1.0, 0.0)
_MOST_NOTES = 6
_MOST_LISTED = 4


def program_from(state: State) -> Program:
    with np.errstate(all="ignore"), at_line(state.line):
        choice = Choice(state)
        recorder = state.recorder
        has_steps = any(step.kind != "draw" for step in recorder.steps)
        if not (has_steps or choice.sets_model or state.opengl.is_used or recorder.view or recorder.lens):
            raise LineError(1, "The text has no transforms in it. Paste steps, or code that builds a matrix.")
        return _program(state, choice, _look(state), _lens(state))


def _program(state: State, choice: Choice, look: Factor | None, lens: Factor | None) -> Program:
    factors = state.recorder.steps
    values = _Values(state, [*factors, *filter(None, (look, lens))])
    look_at, drives = None, list[Drive]()
    if look:
        terms = values.terms(look.numbers)
        with at_line(look.line):
            eye, target, up = map(vector, np.reshape(values.present(terms), (3, 3)))
            viewer = Viewer(eye, target, up)
        look_at = LookAt(viewer.eye, viewer.target, viewer.up)
        for part, start in zip(LOOK_PARTS, (0, 3, 6), strict=True):
            drives += drives_of(part, terms[start : start + 3])
    made_lens = None
    if lens:
        terms = values.terms(lens.numbers)
        with at_line(lens.line):
            made_lens = Lens(lens.kind, tuple(values.present(terms)), state.zero_to_one)
        drives += drives_of(lens.kind, terms)
        if lens.kind == "matrix" and not any(isinstance(term, Expression) for term in terms):
            made_lens = _as_call(made_lens)
    has_model = bool(factors) or choice.sets_model or not (look or lens)
    chain = values.chain(factors, drives) if has_model or drives else None
    parts = [counted(factors) + (f" for {quoted(choice.name)}" if choice.name else "")] if has_model else []
    parts += [name for name, part in (("a camera", look), ("a lens", lens)) if part]
    library = state.library if state.library and state.library.title and not state.opengl.is_used else None
    tool = library.title if library else "OpenGL" if state.opengl.is_used else "plain"
    view_steps = choice.lone_view.local_factors if choice.lone_view else ()
    is_look_at = any(factor.kind == "look" for factor in view_steps)
    return Program(
        chain,
        look_at,
        made_lens,
        f"Read as {tool} {'calls' if state.opengl.is_used else 'code'}: {_listed(parts)}.",
        _notes(state, values.notes),
        unset=values.unset,
        settled=values.settled,
        tool=tool,
        convention=library.convention if library else None,
        only_drives=not has_model,
        only_turns=choice.only_turns,
        extrinsic=state.extrinsic,
        view_steps=_Values(state, view_steps).chain(view_steps) if view_steps and not is_look_at else None,
    )


def _look(state: State) -> Factor | None:
    """The eye, the target and up."""
    view, lens = state.recorder.view, state.recorder.lens
    if view is None and lens is not None and (state.recorder.steps or state.opengl.is_loaded):
        state.notes.append("The text has no look-at, so the camera is OpenGL's own: at the origin, looking down −Z.")
        view = ()
    if view is None:
        return None
    if len(view) == 1 and view[0].kind == "look":
        return view[0]
    if not view:
        return Factor("look", _AT_THE_ORIGIN, 1)
    line = view[-1].line
    with at_line(line):
        matrix = products.product_of(view).cells
        if not (algebra.is_affine(matrix) and products.is_rotation(matrix, ROUNDING)):
            raise InputError("The View matrix scales, mirrors or shears, so no camera has it. Give a look-at call.")
        turn = matrix[:3, :3]
        if any(factor.kind in ("matrix", "scale") for factor in view):
            turn = following_cells(as_rotation(values_of(turn)), turn)
        eye = -(turn.T @ matrix[:3, 3])
        # The matrix doesn't hold the target's distance. Level with the origin is where a model usually is.
        reach = max(float(values_of(eye) @ values_of(turn[2])), 1.0)
        return Factor("look", (*eye, *(eye - turn[2] * reach), *turn[1]), line)


def _lens(state: State) -> Factor | None:
    lens: Factors | None = state.recorder.lens
    if lens is None:
        return None
    if len(lens) == 1 and lens[0].kind in LENSES and lens[0].zero_to_one == state.zero_to_one:
        return lens[0]
    if not lens:
        state.notes.append("The projection is the identity here: the text sets no lens in it, or clears it afterwards.")
    elif sum(factor.kind in LENSES for factor in lens) > 1:
        state.notes.append(f"Line {lens[-1].line}: This multiplies the earlier projection, and doesn't replace it.")
    elif state.opengl.is_used and any(factor.kind in ("rotate", "move", "scale") for factor in lens):
        state.notes.append(f"Line {lens[-1].line}: This is under GL_PROJECTION, so it changes the lens.")
    return Factor("matrix", tuple(products.product_of(lens).cells.flat), lens[-1].line if lens else 1)


def _as_call(lens: Lens) -> Lens:
    """The glFrustum or glOrtho that gives this matrix, if an ordinary one does."""
    optics = lens.optics
    if optics and optics.left < optics.right and optics.bottom < optics.top and optics.near < optics.far < 1e9:
        reach = optics.near if optics.is_perspective else 1
        sides = (side * reach for side in (optics.left, optics.right, optics.bottom, optics.top))
        box = tuple(float(f"{number:.14g}") for number in (*sides, optics.near, optics.far))
        try:
            call = Lens("frustum" if optics.is_perspective else "ortho", box, lens.zero_to_one)
        except InputError:
            return lens
        if np.allclose(call.matrix, lens.matrix, rtol=1e-6, atol=1e-9):
            return call
    return lens


class _Values:
    """Decides which named numbers get a slider: those for which every use can be written as an expression."""

    def __init__(self, state: State, factors: Sequence[Factor]) -> None:
        symbols = state.symbols
        for factor in factors:
            with at_line(factor.line):
                checked(factor.numbers)
        tracked = [number for factor in factors for number in factor.numbers if isinstance(number, Tracked)]
        held = symbols.pinned.union(*(number.hidden for number in tracked))
        reached = keys_in(tracked)
        used = {key: symbol for key, symbol in symbols.by_key.items() if key in reached}
        counts = Counter(symbol.name for symbol in used.values())
        missing = [each for each in used.values() if not each.is_given]
        if changing := next((each for each in missing if counts[each.name] > 1), None):
            cause = f"{quoted(changing.name)} is used before and after a change that can't be followed."
            raise LineError(changing.line, f"{cause} Write its values out.")
        held_names = {symbols.by_key[key].name for key in held} | {name for name in counts if counts[name] > 1}
        in_terms = set(names_in(number.term for number in tracked))
        sliding = [key for key, each in used.items() if key in in_terms and each.name not in held_names]
        sliding = sorted(sliding, key=lambda key: used[key].is_given)[:MOST_VALUES]
        self._terms: dict[str, Term] = {key: float(each.value) for key, each in used.items()}
        self._terms |= {key: Name(used[key].name) for key in sliding}
        self._numbers = {each.name: float(each.value) for key, each in used.items() if key in sliding}
        self.unset = tuple((each.name, float(each.value)) for each in missing if each.name not in symbols.chosen)
        self.settled = frozenset(symbols.chosen.keys() & ((held_names | counts.keys()) - self._numbers.keys()))
        self.notes = [remark for number in tracked for remark in number.remarks]
        if fixed := [name for name in counts if name not in self._numbers and counts[name] == 1 and len(name) > 1]:
            self.notes.append(f"There is no slider for {_listed(fixed)}: the steps can't be written in terms of that.")

    def terms(self, numbers: Iterable[Number]) -> list[Term]:
        return [substituted(each.term, self._terms) if isinstance(each, Tracked) else float(each) for each in numbers]

    def present(self, terms: Iterable[Term]) -> list[float]:
        return [evaluate(term, self._numbers) for term in terms]

    def chain(self, factors: Sequence[Factor], drives: Sequence[Drive] = ()) -> Chain:
        steps = [Marked(self._step(factor), factor.line) for factor in factors]
        used = {*(name for step, _ in steps for name in step.names), *names_in(drive.expression for drive in drives)}
        values = tuple(ChainValue(name, number) for name, number in self._numbers.items() if name in used)
        return chain_from(steps, values, tuple(drives))

    def _step(self, factor: Factor) -> ChainStep:
        with at_line(factor.line):
            terms = [term + 0.0 for term in self.terms(factor.numbers)]
            if factor.kind == "matrix":
                step_from_matrix(np.reshape(self.present(terms), (4, 4)))
                if any(isinstance(term, Expression) for term in terms[12:]):
                    raise InputError("The matrix's last row has a variable in it, and must be 0 0 0 1.")
                terms = terms[:12]
            return make_step(factor.kind, terms, self._numbers, world=factor.world, name=factor.name)


def _listed(parts: Sequence[str]) -> str:
    if len(parts) > _MOST_LISTED:
        parts = [*parts[: _MOST_LISTED - 1], f"{len(parts) - _MOST_LISTED + 1} more"]
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))


def _notes(state: State, first: list[str]) -> tuple[str, ...]:
    notes = list(dict.fromkeys(first + state.notes))
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES - 1 :] = [f"There are {len(notes) - _MOST_NOTES + 1} more notes like these."]
    if state.skipped:
        line, names = next(iter(state.skipped.values())), _listed([quoted(name) for name in state.skipped])
        notes.append(f"Line {line}: Skipped {names}, taking that to leave the matrix as it is.")
    return tuple(notes)
