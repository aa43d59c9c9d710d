"""Makes an OpenGL 3.3 core context: in a GLFW window, or through EGL where there is no display."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rotascope.errors import MachineError
from rotascope.gl import system
from rotascope.gl.placement import fit_to_work_area

_REMEDY = (
    "Install or update the graphics driver. On Debian and Ubuntu: apt install libgl1 libegl1 libgl1-mesa-dri"
    if sys.platform == "linux"
    else "Install or update the graphics driver. A remote desktop may hide it: start Rotascope at the machine itself"
)
_USE_RENDER = "To write a figure without one, use: rotascope render -o figure.png"


@contextmanager
def window_context(width: int, height: int, *, visible: bool = True) -> Iterator[Any]:
    """A GLFW window whose context is current. It is smaller than asked where the screen has no room."""
    if not system.has_display():
        raise MachineError(f"There is no display to open a window on. {_USE_RENDER}.")
    system.choose_for_window()
    with _loading():
        import glfw

    reports: list[str] = []
    glfw.set_error_callback(lambda _, text: _remember(reports, text))
    # With a menu bar, macOS gives even a hidden window an icon in the Dock.
    glfw.init_hint(glfw.COCOA_MENUBAR, visible)
    # Inside a Mac's app GLFW would change the current folder, and with it the meaning of relative paths.
    glfw.init_hint(glfw.COCOA_CHDIR_RESOURCES, False)
    if not glfw.init():
        raise MachineError(f"Can't open the display ({'; '.join(reports)}). {_USE_RENDER}.")
    outer, window = glfw.get_current_context(), None
    try:
        for hint, value in (
            (glfw.CONTEXT_VERSION_MAJOR, 3),
            (glfw.CONTEXT_VERSION_MINOR, 3),
            (glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE),
            (glfw.OPENGL_FORWARD_COMPAT, True),
            (glfw.SCALE_TO_MONITOR, True),
            (glfw.ALPHA_BITS, 0),
            # Full screen on the projector must stay up while the teacher clicks their notes on the laptop.
            (glfw.AUTO_ICONIFY, False),
            (glfw.VISIBLE, False),
        ):
            glfw.window_hint(hint, value)
        window = glfw.create_window(width, height, "Rotascope", None, None)
        if not window:
            raise _too_old(_version_on_offer(glfw) or reports[0])
        if visible:
            fit_to_work_area(glfw, window)
            glfw.show_window(window)
        glfw.make_context_current(window)
        with _loading():
            import rotascope.gl.api  # noqa: F401
        yield window
    finally:
        if outer:
            glfw.destroy_window(window)
            glfw.make_context_current(outer)
        else:
            glfw.terminate()


@contextmanager
def image_context() -> Iterator[None]:
    """A current context for drawing into framebuffer objects. Needs no display on Linux.

    One may be opened inside another, which is current again afterwards.
    """
    if system.choose_for_images():
        with _egl_context():
            yield
    elif system.has_display():
        with window_context(64, 64, visible=False):
            yield
    else:
        raise _too_old("no display and no EGL library")


@contextmanager
def _egl_context() -> Iterator[None]:
    with _loading():
        from OpenGL import EGL
        from OpenGL.error import Error

        import rotascope.gl.api  # noqa: F401

    def integers(*values: int) -> Any:
        return (EGL.EGLint * (len(values) + 1))(*values, EGL.EGL_NONE)

    config, count = EGL.EGLConfig(), EGL.EGLint()
    wanted = integers(EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RENDERABLE_TYPE, EGL.EGL_OPENGL_BIT)
    version = integers(
        *(EGL.EGL_CONTEXT_MAJOR_VERSION, 3, EGL.EGL_CONTEXT_MINOR_VERSION, 3),
        *(EGL.EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT),
    )
    outer = EGL.eglGetCurrentContext()
    try:
        display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
        made = (
            EGL.eglInitialize(display, None, None)
            and EGL.eglBindAPI(EGL.EGL_OPENGL_API)
            and EGL.eglChooseConfig(display, wanted, ctypes.pointer(config), 1, ctypes.pointer(count))
            and (context := EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, version))
            and EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context)
        )
    except Error:
        made = False
    if not made:
        raise _too_old("no EGL driver that has it")
    try:
        yield
    finally:
        EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, outer)
        EGL.eglDestroyContext(display, context)
        if not outer:
            EGL.eglTerminate(display)


@contextmanager
def _loading() -> Iterator[None]:
    # These imports make objects that last for ever. Searching them for garbage only slows the start and the exit.
    collecting, modules = gc.isenabled(), len(sys.modules)
    gc.disable()
    try:
        yield
    # PyOpenGL reports a missing library as an AttributeError.
    except (ImportError, OSError, AttributeError) as error:
        raise _too_old(f"no library to load ({error})") from None
    finally:
        if len(sys.modules) > modules:
            gc.freeze()
        if collecting:
            gc.enable()


def _remember(reports: list[str], text: bytes) -> None:
    reports[:] = [*reports[-3:], text.decode(errors="replace")]


def _version_on_offer(glfw: Any) -> str | None:
    glfw.default_window_hints()
    glfw.window_hint(glfw.VISIBLE, False)
    if not (window := glfw.create_window(64, 64, "Rotascope", None, None)):
        return None
    glfw.make_context_current(window)
    with _loading():
        from rotascope.gl.api import GL
    return f"OpenGL {GL.glGetString(GL.GL_VERSION).decode()} on {GL.glGetString(GL.GL_RENDERER).decode()}"


def _too_old(found: str) -> MachineError:
    return MachineError(f"Rotascope needs OpenGL 3.3, and found {found}. {_REMEDY}.")
