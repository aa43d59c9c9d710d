"""The list of steps."""

from dataclasses import replace

from rotascope.scene import chain_edits
from rotascope.scene.chain import Chain
from rotascope.ui import kit
from rotascope.ui.panels.chain import editor
from rotascope.ui.panels.chain.state import WHERE, Draft, chosen_step, select, set_chain
from rotascope.ui.state.session import Session
from rotascope.views.chain import wording
from rotascope.views.chain.playing import moment_of

_FEWEST_ROWS, _BELOW = 5, 12


def draw(session: Session, draft: Draft) -> None:
    """The list takes the panel's height, less room for the tallest editor of its steps, so no click resizes it."""
    moment, theme = moment_of(session.scene), kit.look.theme
    chain, lit = moment.play.chain, wording.steps_named(session.lit, wording.POINTED)
    if lit and kit.was_pressed():
        # A click on a step's factor or on its line of code selects it too.
        select(session, min(lit))
    chosen = chosen_step(session)
    playing = None if moment.is_finished else moment.play.beats[moment.current].factor.step
    depths = [len(stack) for stack in moment.play.written.stacks]

    def row_at(index: int) -> kit.Row:
        step = chain.steps[index]
        return kit.Row(
            wording.title(step),
            wording.colour_of(step, theme),
            remark=" ".join(word for word in ("modified", "world") if getattr(step, word)),
            indent=min(depths[index : index + 2]),
            on=step.on,
            chosen=index == chosen,
            lit=index in lit or index == playing,
            swapped=index == chain.swapped,
        )

    followed = playing if session.playback.playing else chosen
    reveal = followed if followed != draft.revealed and not draft.dragged else None
    draft.revealed = followed
    if not kit.is_pressing():
        draft.dragged = None
    room = kit.height_left() - max(map(editor.height_of, chain.steps)) - _BELOW
    top = kit.used_height()
    for event in kit.row_list("step", len(chain.steps), row_at, max(int(room / kit.ROW_PITCH), _FEWEST_ROWS), reveal):
        with session.reporting(WHERE):
            _carry_out(session, draft, chain, event)
    if chain.swapped is not None and kit.button(
        "Hide the swap's ghost", "Forgets the result from before the swap", width=kit.room(), kind="bare"
    ):
        set_chain(session, replace(chain, swapped=None), keep_time=True)
    _keep_height(draft, top)


def _keep_height(draft: Draft, top: float) -> None:
    """The list doesn't shrink while the pointer is on it or below it, or the editor would slide under it."""
    height = kit.used_height() - top
    draft.list_height = max(draft.list_height, height) if kit.pointer_is_below(top) else height
    kit.skip(draft.list_height - height)


def _carry_out(session: Session, draft: Draft, chain: Chain, event: kit.RowEvent) -> None:
    index, chosen = event.place, chosen_step(session) or 0
    if event.kind == "point":
        session.lighting.add(f"{wording.POINTED}{index}")
    elif event.kind == "press":
        draft.dragged, draft.dragged_to = (chain, index), chain
        select(session, index)
    elif event.kind == "drag":
        _drag(session, draft, chain, index)
    elif event.kind == "switch":
        step = chain.steps[index]
        set_chain(session, chain_edits.replaced(chain, index, replace(step, on=not step.on)))
    elif event.kind == "remove":
        set_chain(session, chain_edits.removed(chain, index))
        select(session, chosen - 1 if index < chosen else chosen)
    else:
        set_chain(session, chain_edits.swapped(chain, index))
        select(session, {index: index + 1, index + 1: index}.get(chosen, chosen))


def _drag(session: Session, draft: Draft, chain: Chain, to: int) -> None:
    """Always from the order at the press, so that a drag by one place is a swap, and dragging back undoes it."""
    if chain != draft.dragged_to:
        # A key, such as Undo, has changed the chain in the middle of the drag.
        draft.dragged = None
    if draft.dragged and to != chosen_step(session):
        start, index = draft.dragged
        moved = (
            chain_edits.swapped(start, min(index, to)) if abs(to - index) == 1 else chain_edits.moved(start, index, to)
        )
        set_chain(session, moved)
        select(session, to)
        draft.dragged_to = moved
