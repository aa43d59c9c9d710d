"""Every command of the menus and the keyboard, by name."""

import sys
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rotascope.core.euler import REPEATED_AXIS_ORDERS
from rotascope.exchange.code import CODE_FORMATS, write_code
from rotascope.gl.renderer import Renderer
from rotascope.scene import edits
from rotascope.scene.scene import TEXT_SCALES, VIEWS, Scene
from rotascope.scene.value_edits import with_fresh_starts
from rotascope.ui.input.opening import paste
from rotascope.ui.input.window import Chord, Window
from rotascope.ui.pages.export import ExportPage
from rotascope.ui.pages.files import OpenPage, SavePage, SlidesPage
from rotascope.ui.pages.help import HelpPage
from rotascope.ui.pages.identify import IdentifyPage
from rotascope.ui.pages.paste import PastePage
from rotascope.ui.state import actions
from rotascope.ui.state.session import Page, Session
from rotascope.views import with_camera_reset

_NUDGE = 5


class Command(NamedTuple):
    run: Callable[[], object]
    keys: str = ""
    repeats: bool = False


class Commands:
    def __init__(self, session: Session, window: Window, renderer: Renderer) -> None:
        self._session, self.window = session, window
        self.figure_shape = actions.FigureShape(*session.scene.figure_size)
        self.wants_reframing = False
        """Whether Home was pressed since the last picture."""
        edit, playback = self._editing, session.playback
        self._all = {
            "Open…": Command(lambda: self._show(OpenPage()), "Ctrl+O"),
            "Show slides…": Command(lambda: self._show(SlidesPage(actions.pictures_folder(session)))),
            "Save scene": Command(self._save, "Ctrl+S"),
            "Save scene as…": Command(lambda: self._show(SavePage(session)), "Ctrl+Shift+S"),
            "Save figure": Command(lambda: actions.save_figure(session, renderer, self._figure()), "F12"),
            "Save whole window": Command(lambda: setattr(session, "wants_window_shot", True), "Shift+F12"),
            "Export…": Command(lambda: self._show(ExportPage(session, partial(self.run, "Copy figure"))), "Ctrl+E"),
            "Quit": Command(window.close, "Ctrl+Q"),
            "Undo": Command(lambda: session.history.undo(), "Ctrl+Z", repeats=True),
            "Redo": Command(lambda: session.history.redo(), "Ctrl+Shift+Z", repeats=True),
            "Copy rotation": Command(lambda: self.copy_code(session.code_format), "Ctrl+C"),
            "Copy figure": Command(lambda: actions.copy_figure(session, renderer, self._figure()), "Ctrl+Shift+C"),
            "Paste rotation": Command(lambda: paste(session, window.clipboard()), "Ctrl+V"),
            "Type a rotation…": Command(lambda: self._show(PastePage())),
            "Identify a convention…": Command(lambda: self._show(IdentifyPage())),
            "Reset rotation": Command(self._editing_pose(edits.with_rotation_reset), "R"),
            "Next order": Command(self._editing_pose(self._next_order), "O"),
            "Reset camera": Command(self._go_home, "Home"),
            "Front": Command(edit(partial(edits.seen_from, azimuth=0, elevation=0))),
            "Top": Command(edit(partial(edits.seen_from, azimuth=0, elevation=90))),
            "Side": Command(edit(partial(edits.seen_from, azimuth=90, elevation=0))),
            "Larger text": Command(partial(self._resize_text, 0.25), "Ctrl++"),
            "Smaller text": Command(partial(self._resize_text, -0.25), "Ctrl+-"),
            "Hide panels": Command(self._toggle_panels, "H"),
            "Full screen": Command(window.toggle_full_screen, "F11"),
            "Keys and conventions": Command(self._toggle_help, "F1"),
            "Close": Command(self._escape, "Escape"),
            "Play": Command(edit(playback.toggle), "Space"),
            "Step back": Command(edit(playback.step_back), "Left"),
            "Step on": Command(edit(playback.step_on), "Right"),
            "Next page": Command(partial(self._turn, 1), "PageDown"),
            "Previous page": Command(partial(self._turn, -1), "PageUp"),
        }
        for number, view in enumerate(VIEWS, 1):
            self._all[view] = Command(partial(session.show_view, view), str(number) if number < 10 else "")
        for axis, letter in enumerate("XYZ"):
            for keys, amount in ((letter, _NUDGE), (f"Shift+{letter}", -_NUDGE)):
                self._all[keys] = Command(
                    self._editing_pose(partial(_nudged, axis=axis, amount=amount)), keys, repeats=True
                )
        self._by_keys = {command.keys: name for name, command in self._all.items() if command.keys}

    def run(self, name: str) -> None:
        with self._session.reporting():
            self._all[name].run()

    def keys(self, name: str) -> str:
        keys = self._all[name].keys
        return keys.replace("Ctrl", "Cmd").replace("F11", "Ctrl+Cmd+F") if sys.platform == "darwin" else keys

    def press(self, chord: Chord, typing: bool) -> None:
        """While a field is being typed in, only the keys that it has no use for count."""
        name = self._by_keys.get(chord.name)
        spare = chord.name.removeprefix("Shift+") in ("F1", "F11", "F12", "Ctrl+Q", "PageDown", "PageUp")
        if name and (spare or not typing) and (self._all[name].repeats or not chord.repeated):
            self.run(name)

    def copy_code(self, name: str) -> None:
        session, result = self._session, self._session.result_pose
        self.window.set_clipboard(write_code(name, result.scene if result else session.scene))
        session.code_format = name
        session.say(f"Copied {result.name if result else 'the rotation'} as {CODE_FORMATS[name].title}.")

    def _editing(self, edit: Callable[[Scene], Scene]) -> Callable[[], None]:
        def run() -> None:
            self._session.scene = edit(self._session.scene)

        return run

    def _editing_pose(self, edit: Callable[[Scene], Scene]) -> Callable[[], None]:
        """Edits the pose that the sliders set."""

        def run() -> None:
            with self._session.on_pose(self._session.chosen_pose):
                self._session.scene = edit(self._session.scene)

        return run

    def _go_home(self) -> None:
        self._session.history.look(with_camera_reset(with_fresh_starts(self._session.scene)))
        self.wants_reframing = True

    def _show(self, page: Page) -> None:
        self._session.page, self._session.panels_hidden = page, False

    def _figure(self) -> Scene:
        """What the Export page previews, or else what the window shows with its panels hidden."""
        session = self._session
        return (
            session.scene if isinstance(session.page, ExportPage) else actions.figure_scene(session, self.figure_shape)
        )

    def _turn(self, pages: int) -> None:
        if self._session.guide:
            self._session.guide.turn(self._session, pages)

    def _save(self) -> None:
        document = self._session.document
        if document.path and document.is_unchanged_on_disk():
            actions.save_as(self._session, document.path)
        else:
            self.run("Save scene as…")

    def _next_order(self, scene: Scene) -> Scene:
        order = edits.next_order(scene.rotation.order)
        return edits.with_order(scene, order, scene.rotation.extrinsic, keep_pose=self._session.keep_pose)

    def _resize_text(self, step: float) -> None:
        scale = min(max(self._session.scene.text_scale + step, TEXT_SCALES[0]), TEXT_SCALES[1])
        self._session.choose_look(text_scale=scale)

    def _toggle_panels(self) -> None:
        session = self._session
        session.panels_hidden, session.page = not session.panels_hidden, None
        session.say()
        # A lesson shows its sliders anyway.
        if session.panels_hidden and not (session.guide and session.guide.is_projected):
            session.say("Press H to bring the panels back. The sliders wait at the bottom edge.")

    def _toggle_help(self) -> None:
        if isinstance(self._session.page, HelpPage):
            self._session.page = None
        else:
            self._show(HelpPage())

    def _escape(self) -> None:
        self._session.page, self._session.panels_hidden = None, False
        self._session.say()


def _nudged(scene: Scene, axis: int, amount: float) -> Scene:
    """The slider for that axis; or, where the order repeats an axis, the first, second or third slider."""
    repeated = scene.rotation.order in REPEATED_AXIS_ORDERS
    slot = next(slot for slot in scene.slots if (slot.place if repeated else slot.axis) == axis)
    angle = scene.rotation.angles[slot.place] + slot.sign * amount
    return edits.with_angle(scene, slot.place, edits.within_half_turn(angle))
