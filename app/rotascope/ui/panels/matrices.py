"""The matrices that the shader got: as numbers, formulas, memory and calls."""

from rotascope.core.arrays import Array
from rotascope.core.euler import AXES, REPEATED_AXIS_ORDERS, axes_of
from rotascope.core.formula import Term, symbolic_matrix
from rotascope.core.matrix import repair
from rotascope.exchange.code import legacy_calls, lens_call
from rotascope.exchange.code.matrix_calls import rigid_calls, view_calls
from rotascope.picture.picture import Picture, ShownMatrix
from rotascope.picture.theme import Colour
from rotascope.scene.edits import with_pasted
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.text.lenses import depth_range
from rotascope.text.numbers import MINUS, fixed, read_number, short
from rotascope.text.words import negated_factors
from rotascope.ui import kit
from rotascope.ui.panels.controls import note, problem, section
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts.declaration import Calls, NamedPose

_TITLES = {"model": "Model", "view": "View", "modelview": "GL_MODELVIEW"}
_TITLES_WITH_LENS = {**_TITLES, "modelview": "Modelview", "projection": "Projection"}
_TIPS = {
    "model": "From the model's space to the world's. Its columns are the three arrows.",
    "view": "From the world to the eye, which looks down −Z",
    "modelview": "GL_MODELVIEW is View · Model: what the shader gets. Its columns are the arrows as the eye sees them.",
    "projection": "GL_PROJECTION: from eye space to clip space",
}

Places = list[tuple[int, int]]


def shown_matrices(scene: Scene, picture: Picture) -> dict[str, Array]:
    if own_view := view_of(scene).view_matrix:
        view, model = own_view(scene), picture.shown_matrix.matrix if picture.shown_matrix else scene.model_matrix
    elif picture.shown_matrix:
        view, model = picture.stages[0].view, picture.shown_matrix.matrix
    else:
        stage, solid = picture.find("model")[0]
        view, model = stage.view, solid.transform
    matrices = {"model": model, "view": view, "modelview": view @ model}
    if lens := view_of(scene).lens:
        matrices["projection"] = lens(scene).matrix
    return matrices


def cell_text(value: float) -> str:
    """Has fewer decimals as the number grows, so that it keeps to its column."""
    size = abs(value)
    if size >= 99_999.5:
        return f"{value:.1e}".replace("e+0", "e").replace("e+", "e").replace("-", MINUS)
    whole_digits = len(str(int(size + 5e-4)))
    return fixed(value, max(4 - whole_digits, 0))


def _cells(scene: Scene, name: str, matrix: Array) -> list[list[kit.Cell]]:
    """The model's axes colour the columns. Those of a camera under study colour the rows of its View."""
    theme = kit.look.theme
    axes = [*theme.axis_text, theme.text]

    def colour(row: int, column: int) -> Colour:
        if name in ("model", "modelview"):
            return axes[column]
        return axes[row] if name == "view" and view_of(scene).view_matrix and column < 3 else theme.text

    return [
        [(cell_text(value), colour(row, column)) for column, value in enumerate(values)]
        for row, values in enumerate(matrix.tolist())
    ]


def _table(session: Session, name: str, cells: list[list[kit.Cell]], lit: Places, whose: ShownMatrix | None) -> None:
    theme, scene = kit.look.theme, session.scene
    if name == "projection":
        heading = [(f"eye {letter}", theme.text) for letter in "xyzw"]
    elif name == "view":
        heading = [*((f"world {letter}", theme.text) for letter in AXES), ("position", theme.text)]
    else:
        columns = whose.columns if whose else (*scene.tool.axis_words, "position")
        heading = list(zip(columns, (*theme.axis_text, theme.text), strict=True))
        if whose and whose.name:
            kit.paragraph(whose.name if name == "model" else f"View · ({whose.name})", theme.accent)
    pointed = kit.table("matrix", [heading, *cells], lit=[(row + 1, column) for row, column in lit], pitch=22)
    _light(session, pointed and (pointed[0] - 1, pointed[1]))
    if lens := view_of(scene).lens:
        if name == "view":
            note(f"Its rows are s, u and {MINUS}f.")
        elif name == "projection":
            note(f"After ÷ w, depth runs from {depth_range(lens(scene))}.")


def draw(session: Session, picture: Picture) -> None:
    matrices, scene = shown_matrices(session.scene, picture), session.scene
    titles = _TITLES_WITH_LENS if "projection" in matrices else _TITLES
    shown = session.matrix_shown if session.matrix_shown in titles else "model"
    session.matrix_shown = shown = kit.segments("matrix", shown, titles, _TIPS) or shown
    cells, lit = _cells(scene, shown, matrices[shown]), _lit_places(session.lit)
    poses = view_of(scene).poses(scene)
    if session.matrix_draft:
        with session.on_pose(session.chosen_pose):
            _editor(session, session.matrix_draft, session.scene.model_matrix if poses else matrices["model"])
    elif poses and shown == "model":
        _named_tables(session, poses)
    else:
        _table(session, shown, cells, lit, picture.shown_matrix)
        if shown == "model":
            _edit_button(session, "Edit cells", matrices["model"])
    with session.on_pose(session.result_pose):
        _sections(session, shown, matrices, cells, lit)


def _edit_button(session: Session, title: str, matrix: Array) -> None:
    if kit.button(title, "Type a matrix in", name="Edit cells", width=kit.room(), kind="bare"):
        session.matrix_draft = [[_typed(value) for value in row] for row in matrix[:3].tolist()]


def _named_tables(session: Session, poses: list[NamedPose]) -> None:
    theme, chosen, result = kit.look.theme, session.chosen_pose, session.result_pose
    for pose in poses:
        kit.runs([(pose.name, theme.text if pose.put else theme.accent), (f": {pose.meaning}", theme.quiet)])
        kit.tighten()
        kit.table(f"matrix {pose.name}", _cells(pose.scene, "model", pose.scene.model_matrix), pitch=18)
    if chosen and chosen.put:
        _edit_button(session, f"Edit the cells of {chosen.name}", chosen.scene.model_matrix)
    note(f"What follows is {(result or poses[0]).name}.")


def _sections(
    session: Session, shown: str, matrices: dict[str, Array], cells: list[list[kit.Cell]], lit: Places
) -> None:
    theme, scene = kit.look.theme, session.scene
    tip = "The nine elements of the rotation alone, for this order"
    if shown in ("model", "modelview") and section(session, "formula", "In sines and cosines", tip):
        _formula(session, lit)
    # A view with a camera has numbers enough, so there this section starts folded, unless a lesson asks for it.
    key = "camera memory" if "projection" in matrices and "memory" not in session.asked_sections else "memory"
    if section(session, key, "In memory", "Column-major: the 16 floats that glUniformMatrix4fv gets with GL_FALSE"):
        rows = [[(f"m[{4 * column}]", theme.quiet), *(row[column] for row in cells)] for column in range(4)]
        pointed = kit.table("memory", rows, lit=[(column, row + 1) for row, column in lit], heading=44)
        _light(session, pointed and (pointed[1] - 1, pointed[0]))
        note(_slot_sentence(lit, cells))
    if section(session, "calls", "As OpenGL calls", "After glLoadIdentity. The last call acts on the model first."):
        calls = calls_for(scene, session.matrix_shown, matrices, 3)
        if any(name for name, _ in calls):
            lit_now = session.lit | session.selected
            session.lighting.update(name for name, call in calls if kit.code_line(call, name in lit_now) and name)
            kit.label("")
        else:
            kit.paragraph("\n".join(call for _, call in calls) or "glLoadIdentity();")


def calls_for(scene: Scene, name: str, matrices: dict[str, Array], digits: int) -> Calls:
    view, calls = view_of(scene), []
    if name == "projection" and view.lens:
        return [("", line) for line in lens_call(view.lens(scene), digits).splitlines()]
    if name != "model":
        own = view.view_calls
        calls += own(scene, digits) if own else [("", call) for call in view_calls(scene, matrices["view"], digits)]
    if name != "view" and view.model_calls:
        camera = [*calls]
        for lit_by, call in view.model_calls(scene, digits):
            # Starting afresh also clears the View, which has to be put back.
            calls += [(lit_by, call), *(camera if call == "glLoadIdentity();" else ())]
    elif name != "view":
        finished = scene.time == 1
        lines = legacy_calls(scene.edited(chain=None), digits) if finished else rigid_calls(matrices["model"], digits)
        calls += [("", call) for call in lines]
    return calls


def _light(session: Session, place: tuple[int, int] | None) -> None:
    """Row −1 stands for a whole column."""
    if place:
        row, column = place
        session.lighting.update(f"cell{at}{column}" for at in (range(4) if row < 0 else [row]))
        if session.matrix_shown in ("model", "modelview"):
            session.lighting.add(f"column{column}")


def _lit_places(lit: frozenset[str]) -> Places:
    return sorted((int(name[4]), int(name[5])) for name in lit if name.startswith("cell"))


def _slot_sentence(lit: Places, cells: list[list[kit.Cell]]) -> str:
    if len(lit) != 1:
        return "Each line is one column."
    row, column = lit[0]
    return f"m[{4 * column + row}] = {cells[row][column][0]}: row {row + 1}, column {column + 1}"


def _formula(session: Session, lit: Places) -> None:
    theme, rotation = kit.look.theme, session.scene.rotation
    axes = axes_of(rotation.order)
    names = "₁₂₃" if rotation.order in REPEATED_AXIS_ORDERS else rotation.order.lower()

    def line(index: int, term: Term) -> list[kit.Run]:
        plus = "+ " if index else ""
        runs = [(f"{MINUS} " if term.sign < 0 else plus, theme.quiet, False)]
        for function, place in term.factors:
            runs += [
                (function + names[place], theme.axis_text[axes[place]], f"angle{place}" in session.lit),
                (" ", theme.quiet, False),
            ]
        return runs[:-1]

    matrix = symbolic_matrix(rotation.order, rotation.extrinsic)
    rows = [[[line(*term) for term in enumerate(element)] for element in row] for row in matrix]
    _light(session, kit.formula_table("formula", rows, "", [place for place in lit if max(place) < 3]))
    first = min(names)
    note(f"c{first}, s{first}: cos, sin of " + ("the first angle" if first == "₁" else "the turn about X"))
    if negated := negated_factors(session.scene):
        note(f"{session.scene.tool.title} turns {negated}")


def _typed(value: float) -> str:
    return short(value, 3, "-")


def _editor(session: Session, draft: list[list[str]], shown: Array) -> None:
    """Applied all at once, since one changed cell would shear the matrix."""
    width = (kit.room() - 18) / 4
    for row, cells in enumerate(draft):
        for column, text in enumerate(cells):
            if column:
                kit.same_line()
            cells[column] = kit.text_box(f"cell {row} {column}", text, width=width, select_all=True)
    if kit.button("Apply", "Rounding and scale are taken out", width=2 * width + 6, kind="main"):
        with session.reporting("matrix"):
            # A cell that was left alone keeps the digits that it doesn't show.
            values = [
                [old if text == _typed(old) else read_number(text) for text, old in zip(cells, row, strict=True)]
                for cells, row in zip(draft, shown[:3].tolist(), strict=True)
            ]
            matrix, translation, notes = repair(values)
            assert translation is not None
            rotation = session.scene.rotation.with_matrix(matrix)
            session.scene = with_pasted(session.scene, rotation, vector(translation), keep_order=True)
            session.change(time=1.0)
            session.matrix_draft = None
            session.say(*notes)
    kit.same_line()
    if kit.button("Cancel", name="cancel cells", width=2 * width + 6):
        session.matrix_draft = None
    problem(session, "matrix")
