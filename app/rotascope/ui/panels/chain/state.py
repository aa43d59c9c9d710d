"""What the parts of the section share: the selection, what is half done, and the way that a new chain is set."""

from dataclasses import dataclass

from rotascope.scene.chain import Chain
from rotascope.ui.state.session import Session
from rotascope.views.chain.playing import play_of
from rotascope.views.chain.wording import SELECTED, steps_named

WHERE = "chain"
_FEW_STEPS = 7


@dataclass
class Draft:
    mode: str = "list"
    text: str = ""
    text_of: Chain | None = None
    """The chain that the text was written for. When the scene has another, the text is written anew."""
    text_error: str = ""
    text_note: str = ""
    dragged: tuple[Chain, int] | None = None
    """The chain when a row was pressed, and that row."""
    dragged_to: Chain | None = None
    """What the drag has made of that chain so far."""
    list_height: float = 0.0
    revealed: int | None = None
    free_axis: int | None = None
    """The step whose axis has sliders, though it may lie along X, Y or Z just now."""
    cell: int = 1
    """The cell of a matrix, a link or an axes step that has the slider."""
    length_reach: float = 5.0
    """Where a length's slider ends."""
    uneven: int | None = None
    """The scale step that has three sliders, though they may agree just now."""


def chosen_step(session: Session) -> int | None:
    """The selected step. At first it is the last, so that new steps go on the end, or in a long list the first."""
    count = len(play_of(session.scene).chain.steps)
    named = steps_named(session.selected, SELECTED)
    at_first = count - 1 if count <= _FEW_STEPS else 0
    index = min(*named, count - 1) if named else at_first
    select(session, index)
    return index if count else None


def select(session: Session, index: int) -> None:
    session.selected = frozenset([f"{SELECTED}{index}"] if index >= 0 else [])


def set_chain(session: Session, chain: Chain, *, keep_time: bool = False) -> None:
    session.change(chain=chain, relation=None, time=session.scene.time if keep_time else 1.0)
