"""The Chain view's section: its steps as a list with an editor for one of them, or as text."""

from dataclasses import replace
from itertools import count

from rotascope.scene import chain_edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.ui import kit
from rotascope.ui.panels.chain import as_text, editor, rows, values
from rotascope.ui.panels.chain.state import WHERE, Draft, chosen_step, select, set_chain
from rotascope.ui.panels.controls import note, problem, section
from rotascope.ui.state.session import Session
from rotascope.views.chain.playing import play_of

_NEW_STEPS = {
    "Turn about X": ChainStep("rotate", (1, 0, 0, 45)),
    "Turn about Y": ChainStep("rotate", (0, 1, 0, 45)),
    "Turn about Z": ChainStep("rotate", (0, 0, 1, 45)),
    "Turn about any axis": ChainStep("rotate", (1, 1, 0, 45)),
    "Quaternion": ChainStep("quat", (0.8, 0, 0.6, 0)),
    "Move": ChainStep("move", (2, 0, 0)),
    "Scale": ChainStep("scale", (1.5, 1.5, 1.5)),
    "Matrix": ChainStep("matrix", (1, 0.5, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0)),
    "Turn by two axes": ChainStep("axes", (0, 0, 1, 0, 1, 0), axes="xy"),
    "Denavit-Hartenberg link": ChainStep("dh", (30, 0, 1, 0)),
    "Twist": ChainStep("twist", (0, 1, 0, 0, 0.5, 1.5, 2)),
    "Frame": ChainStep("frame", name="frame"),
    "Invert": ChainStep("invert"),
    "Push": ChainStep("push"),
    "Pop": ChainStep("pop"),
    "Draw": ChainStep("draw"),
    "Identity": ChainStep("identity"),
}
_TITLES = {title: title for title in _NEW_STEPS}
_MODES = {"list": "List", "text": "Text"}
_MODE_TIPS = {"text": "The same steps as text. OpenGL, glm or CSS code can be pasted there too."}


def draw(session: Session) -> None:
    values.draw(session)
    values.draw_frames(session)
    if not section(session, WHERE, "Steps"):
        return
    draft: Draft = session.drafts.setdefault(WHERE, Draft())
    _add_step(session, draft)
    kit.same_line()
    draft.mode = kit.segments("steps as", draft.mode, _MODES, _MODE_TIPS) or draft.mode
    if draft.mode == "text":
        as_text.draw(session, draft)
    elif play_of(session.scene).chain.steps:
        rows.draw(session, draft)
    else:
        note("No steps yet. Add one, or paste OpenGL, glm or CSS code.")
    problem(session, WHERE)
    if draft.mode == "list" and (index := chosen_step(session)) is not None:
        editor.draw(session, draft, index)


def _named_anew(step: ChainStep, chain: Chain) -> ChainStep:
    if step.kind != "frame":
        return step
    taken = {each.name for each in chain.steps}
    return replace(step, name=next(name for number in count(1) if (name := f"frame{number}") not in taken))


def _add_step(session: Session, draft: Draft) -> None:
    tip = "It goes after the selected step"
    if title := kit.choice("add step", "+ Add a step", _TITLES, tip, kit.room() - 106):
        chain, chosen = play_of(session.scene).chain, chosen_step(session) if draft.mode == "list" else None
        index = len(chain.steps) if chosen is None else chosen + 1
        with session.reporting(WHERE):
            set_chain(session, chain_edits.inserted(chain, index, _named_anew(_NEW_STEPS[title], chain)))
            select(session, index)
