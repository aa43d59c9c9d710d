"""The bar of views above the picture, and the timeline below it."""

from functools import lru_cache

from rotascope.scene.scene import VIEWS
from rotascope.scene.value_edits import at_share, played_share
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.state.playback import stop_count
from rotascope.ui.state.session import Session
from rotascope.views import view_of

_SPEEDS = {"0.25": "¼×", "0.5": "½×", "1": "1×", "2": "2×", "4": "4×"}
_CAMERAS = {
    "Front": "Look from the front. In OpenGL's world, GL_MODELVIEW's columns then equal the model's own",
    "Top": "Look from above",
    "Side": "Look at the left side",
    "Home": "Reset the camera (Home)",
}
_CAMERA_BUTTONS, _EXPORT, _SAVE = 190, 72, 98
_BUTTONS = _CAMERA_BUTTONS + _EXPORT + _SAVE + 12
"""The width of all that is right of the tabs."""
_ROOMY_TIMELINE = 400
"""The points that the timeline needs after its buttons, to write all its words out."""


@lru_cache(1)
def _tabs(views: tuple[str, ...]) -> tuple[dict[str, str], dict[str, str]]:
    """Each view's title and tip."""
    titles = {view: view.capitalize() for view in views}
    return titles, {view: f"The {title} view ({number})" for number, (view, title) in enumerate(titles.items(), 1)}


def draw_tabs(session: Session, commands: Commands) -> None:
    if view := kit.segments(
        "view", session.scene.view, *_tabs(tuple(VIEWS)), fill=False, within=kit.room() - _BUTTONS - 18
    ):
        commands.run(view)
    kit.same_line(from_right=_BUTTONS)
    if name := kit.joined_buttons(_CAMERAS, _CAMERA_BUTTONS):
        commands.run("Reset camera" if name == "Home" else name)
    kit.same_line()
    if kit.button("Export…", "PNG, SVG, PDF or an animation, at any size", name="export", width=_EXPORT):
        commands.run("Export…")
    kit.same_line()
    if kit.button("Save figure", "A clean PNG without the panels (F12)", name="save figure", width=_SAVE, kind="main"):
        commands.run("Save figure")


def draw_timeline(session: Session, commands: Commands) -> None:
    playback, scene = session.playback, session.scene
    for name, sign in (("Step back", "❙◀"), ("Play", "❚❚" if playback.playing else "▶"), ("Step on", "▶❙")):
        kind = "main" if name == "Play" else "plain"
        if kit.button(sign, f"{name} ({commands.keys(name)})", name=name, width=32, kind=kind):
            commands.run(name)
        kit.same_line()
    readings = view_of(scene).readings
    is_narrow = kit.room() < _ROOMY_TIMELINE
    ways = dict(zip(("moving", "fixed"), readings, strict=True)) if readings else {}
    if is_narrow:
        ways = {way: way for way in ways}
    chooser = max(map(kit.text_width, ways.values())) + 28 if ways else 0
    width = kit.room() - (96 if is_narrow else 136) - (chooser + 6 if ways else 0)
    time = kit.slider(
        "time", played_share(scene), 0, 1, kit.look.theme.accent, "Drag to scrub", width=width, ticks=stop_count(scene)
    )
    if time is not None:
        playback.playing = False
        session.scene = at_share(scene, round(time, 3))
    kit.same_line()
    if ways:
        tip = "Play the same product left to right about moving axes, or right to left about fixed ones"
        if way := kit.choice("play about", "fixed" if scene.fixed_axes else "moving", ways, tip, chooser):
            session.change(fixed_axes=way == "fixed")
        kit.same_line()
    if speed := kit.choice("speed", f"{playback.speed:g}", _SPEEDS, "Speed", 52):
        playback.speed = float(speed)
    kit.same_line()
    if not is_narrow:
        playback.loop = kit.toggle("Loop", playback.loop)
    elif kit.button("↺", "Loop", name="Loop", width=32, kind="main" if playback.loop else "plain"):
        playback.loop = not playback.loop
