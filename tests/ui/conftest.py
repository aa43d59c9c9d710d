"""Each test gets an app of its own. Those of one file share a window and its renderer, which are slow to make."""

from contextlib import ExitStack

import pytest

from rotascope.gl.context import window_context
from rotascope.scene.edits import opening_scene
from tests.conftest import require
from tests.ui.driver import SIZE, driven_in


class SharedWindow(ExitStack):
    handle = None

    def lend(self, monkeypatch):
        """Opens the window if it is closed, and makes the next app draw with its renderer."""
        if not self.handle:
            self.handle = self.enter_context(window_context(*SIZE))
            self.callback(setattr, self, "handle", None)
            # PyOpenGL picks its window system as it is imported, so that must wait for the context.
            from rotascope.gl.renderer import Renderer
            from rotascope.gl.viewport import Viewport

            self._renderer = Renderer()
            self._viewport = Viewport(self._renderer)
        monkeypatch.setattr("rotascope.ui.app.Renderer", lambda: self._renderer)
        monkeypatch.setattr("rotascope.ui.app.Viewport", lambda _: self._viewport)
        return self.handle

    def take_back(self, window):
        """Closes a window that the test didn't leave as it found it."""
        import glfw

        is_as_found = glfw.get_window_size(self.handle) == SIZE and not glfw.window_should_close(self.handle)
        if is_as_found and not (window.keys_held or window.take_input()[0].buttons):
            window.set_clipboard("")
        else:
            self.close()


@pytest.fixture(scope="module")
def shared_window(display):
    require("Xvfb", "xdotool")
    with SharedWindow() as window:
        yield window


@pytest.fixture
def user(shared_window, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with driven_in(shared_window.lend(monkeypatch), opening_scene(), tmp_path / "shots", monkeypatch) as driver:
        yield driver
    shared_window.take_back(driver.app.window)
