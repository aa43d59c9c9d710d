"""The steps as text. The picture follows each change that reads, and keeps the last good one meanwhile."""

from rotascope.errors import InputError
from rotascope.exchange.applying import applied
from rotascope.exchange.read import read, settled
from rotascope.exchange.source import chain_text
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import retyped
from rotascope.ui import kit
from rotascope.ui.panels.chain.state import Draft, select, set_chain
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session
from rotascope.views.chain.playing import play_of

_HELP = (
    "One step a line, such as rotate z 30, move 1 0 0, dh 30 0 2 90 or frame tool. "
    "After let elbow = 40, steps can use elbow, and it has a slider."
)


def draw(session: Session, draft: Draft) -> None:
    select(session, -1)
    chain = play_of(session.scene).chain
    if chain != draft.text_of:
        draft.text, draft.text_of, draft.text_error, draft.text_note = chain_text(chain), chain, "", ""
    if (text := kit.text_box("steps text", draft.text, lines=12)) != draft.text:
        draft.text, draft.text_error, draft.text_note = text, "", ""
        try:
            _read(session, draft, chain)
        except InputError as error:
            draft.text_error = str(error)
        draft.text_of = play_of(session.scene).chain
    kit.paragraph(draft.text_error, kit.look.theme.error)
    note(draft.text_note or _HELP)


def _read(session: Session, draft: Draft, chain: Chain) -> None:
    if not draft.text.strip():
        set_chain(session, Chain())
        return
    reading = settled(read(draft.text, want="steps"))
    notes = list(reading.notes)
    if reading.program and (reading.program.look_at or reading.program.lens):
        session.change(viewer=applied(session.scene, reading).scene.viewer)
        notes.append("Its camera is in the Camera view.")
    if reading.chain and chain_text(reading.chain) != chain_text(chain):
        set_chain(session, reading.chain if reading.chain.drives else retyped(chain, reading.chain))
    draft.text_note = " ".join(notes)
