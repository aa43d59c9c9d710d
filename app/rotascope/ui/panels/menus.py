"""The menu bar."""

from rotascope.exchange.code import CODE_FORMATS
from rotascope.picture.picture import Rect
from rotascope.scene.scene import ELEMENTS
from rotascope.teaching.lessons import built_in_lessons
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.panels.lesson import start_lesson
from rotascope.ui.panels.practice import MatchPose, NameOrder
from rotascope.ui.state.session import Session

_ELEMENT_TITLES = {"axes": "Model's axes", "grid": "Grid and world axes", "matrix": "Matrix cards"}


def draw(session: Session, commands: Commands, rect: Rect) -> None:
    with kit.menu_bar(rect) as shown:
        for title, fill in _MENUS.items() if shown else ():
            with kit.menu(title) as opened:
                if opened:
                    with session.reporting():
                        fill(session, commands)


def _code_items(commands: Commands) -> None:
    for name, code in CODE_FORMATS.items():
        if kit.menu_item(code.title):
            commands.copy_code(name)


def _items(commands: Commands, *names: str, enabled: bool = True) -> None:
    """An empty name is a dividing line."""
    for name in names:
        if not name:
            kit.rule()
        elif kit.menu_item(name, commands.keys(name), enabled=enabled):
            commands.run(name)


def _file(session: Session, commands: Commands) -> None:
    _items(commands, "Open…", "Show slides…", "", "Save scene", "Save scene as…")
    if kit.menu_item("Restore last scene", enabled=bool(session.last_scene)) and session.last_scene:
        session.last_scene()
    _items(commands, "", "Save figure", "Save whole window", "Export…", "", "Quit")


def _edit(session: Session, commands: Commands) -> None:
    _items(commands, "Undo", enabled=session.history.can_undo)
    _items(commands, "Redo", enabled=session.history.can_redo)
    _items(commands, "", "Copy rotation")
    with kit.menu("Copy as code") as opened:
        if opened:
            _code_items(commands)
    _items(commands, "Copy figure", "", "Paste rotation", "Type a rotation…", "Identify a convention…")
    _items(commands, "", "Reset rotation", "Next order")


def _view(session: Session, commands: Commands) -> None:
    scene = session.scene
    _items(commands, "Front", "Top", "Side", "Reset camera")
    if kit.menu_item("Orthographic", ticked=scene.camera.orthographic):
        session.change(camera=scene.camera._replace(orthographic=not scene.camera.orthographic))
    kit.rule()
    with kit.menu("Show") as opened:
        for element in ELEMENTS if opened else ():
            if kit.menu_item(_ELEMENT_TITLES.get(element, element.capitalize()), ticked=scene.shows(element)):
                session.change(hidden=scene.hidden ^ {element})
    if kit.menu_item("Dark theme", ticked=scene.theme == "dark"):
        session.choose_look(theme="light" if scene.theme == "dark" else "dark")
    _items(commands, "Larger text", "Smaller text", "", "Hide panels")
    if kit.menu_item("Full screen", commands.keys("Full screen"), ticked=commands.window.is_full_screen):
        commands.run("Full screen")


def _lessons(session: Session, commands: Commands) -> None:
    for number, (name, lesson) in enumerate(built_in_lessons().items(), 1):
        if kit.menu_item(f"{number}. {lesson.title}"):
            start_lesson(session, name)
    kit.rule()
    if kit.menu_item("Practice: match the pose"):
        MatchPose().ask(session)
    if kit.menu_item("Practice: name the order"):
        NameOrder().ask(session)
    kit.rule()
    if kit.menu_item("Open a lesson file…"):
        commands.run("Open…")


def _help(session: Session, commands: Commands) -> None:
    _items(commands, "Keys and conventions")


_MENUS = {"File": _file, "Edit": _edit, "View": _view, "Lessons": _lessons, "Help": _help}
