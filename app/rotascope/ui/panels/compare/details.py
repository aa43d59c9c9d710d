"""All that is known about two poses, where the picture has room only for the likeliest slip."""

from rotascope.text.numbers import bracketed, degrees, short
from rotascope.ui import kit
from rotascope.ui.panels.controls import note
from rotascope.ui.state.session import Session
from rotascope.views.compare import mode_of
from rotascope.views.compare.poses import comparison


class DetailsPage:
    title = "From A to B"

    def draw(self, session: Session) -> None:
        found = None
        with session.reporting():
            found = comparison(session.scene) if mode_of(session.scene) == "poses" else None
        if not found:
            session.page = None
            return
        axes = {"About the world's axis": found.world_axis, "About A's own axis": found.body_axis}
        kit.paragraph(f"Turn {degrees(found.angle, 6)}, distance {short(found.distance, 6)}")
        for title, axis in axes.items() if found.angle else ():
            note(title)
            kit.paragraph(bracketed(axis, 6))
        kit.rule()
        note(found.remark)
        for rank, cause in enumerate(found.causes, 1):
            kit.paragraph(f"{rank}. {cause.sentence}" if len(found.causes) > 1 else cause.sentence)
