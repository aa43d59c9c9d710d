"""The steps as text. The picture follows each change that reads, and keeps the last good one meanwhile."""

from rotascope.errors import InputError
from rotascope.exchange.applying import with_program
from rotascope.exchange.source import chain_text, read_chain
from rotascope.scene.chain import Chain
from rotascope.ui import kit
from rotascope.ui.panels.chain.state import Draft, select, set_chain
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session
from rotascope.views.chain.playing import play_of

_HELP = """One step a line, such as rotate z 30, move 1 0 0 or scale 2. Add "world" for the world's axes."""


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
    program = read_chain(draft.text)
    notes = list(program.notes)
    if program.look_at or program.lens:
        session.scene = with_program(session.scene, program._replace(chain=None))[0]
        notes.append("Its camera is in the Camera view.")
    if program.chain and program.chain.steps != chain.steps:
        set_chain(session, program.chain)
    draft.text_note = " ".join(notes)
