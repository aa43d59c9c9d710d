"""Legacy OpenGL's and GLU's matrix calls, in any language."""

import math
from collections.abc import Callable

from rotascope.core.expression import degrees_from
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import common
from rotascope.exchange.source.libraries.numpy_arrays import ARRAY
from rotascope.exchange.source.running import products
from rotascope.exchange.source.running.algebra import cells_of
from rotascope.exchange.source.running.calls import Call, Library
from rotascope.exchange.source.running.numbers import Number, value_of
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.stacks import MODELVIEW, PROJECTION
from rotascope.exchange.source.running.things import Function, Grid, Unknown
from rotascope.exchange.source.syntax.tree import LANGUAGES

_OTHER_MODES = ("GL_TEXTURE", "GL_COLOR")


def _moves_model(call: Call) -> bool:
    call.state.check_certain()
    if call.state.opengl.mode in _OTHER_MODES:
        call.state.notes.append(f"Left out the calls under {call.state.opengl.mode}, which don't move the model.")
        return False
    return True


def _multiplying(factor: Callable[[Call], Product], loads: bool = False) -> Function:
    def carry_out(call: Call) -> None:
        product = factor(call)
        if _moves_model(call):
            call.state.opengl.multiply(product, call.line, loads)

    return carry_out


def _mode(call: Call) -> None:
    call.state.check_certain()
    mode = call[0].name.rpartition(".")[2] if isinstance(call[0], Unknown) else ""
    if mode not in (MODELVIEW, PROJECTION, *_OTHER_MODES):
        raise InputError("glMatrixMode needs GL_MODELVIEW, GL_PROJECTION or GL_TEXTURE, and not a variable.")
    call.state.opengl.mode, call.state.opengl.is_used = mode, True


def _push(call: Call) -> None:
    if _moves_model(call):
        call.state.opengl.push(call.line)


def _pop(call: Call) -> None:
    if _moves_model(call):
        call.state.opengl.pop(call.line)


def _check_degrees(call: Call, angle: Number) -> None:
    """A whole number of degrees that was converted to radians is a common slip."""
    value = value_of(angle)
    if 0 < abs(value) <= math.tau and (2 * degrees_from(value)).is_integer():
        call.state.note(f"{call.name} takes degrees, so this angle is only {value:.4g}°.")


def _rotate(call: Call) -> Product:
    numbers = call.numbers(4, starts=(30, *common.Z_AXIS))
    _check_degrees(call, numbers[0])
    return products.turn(numbers[1:], numbers[0], call.line)


def _perspective(call: Call) -> Product:
    numbers = call.numbers(4, starts=(45, 1.5, 0.1, 100))
    _check_degrees(call, numbers[0])
    return common.lens(call, "perspective", numbers)


def _matrix(call: Call) -> Product:
    """OpenGL reads memory by columns, and NumPy writes it by rows."""
    if isinstance(call.peek(0), Unknown):
        raise call.state.why_unknown(call[0])
    if not (isinstance(call.peek(0), Grid) and call[0].shape == (4, 4)):
        return products.from_cells(
            common.columns(call).T if "Transpose" in call.name else common.columns(call), call.line
        )
    call.state.poses.loaded.add(call[0].root)
    is_transposed = (call[0].root.kind is ARRAY) != ("Transpose" in call.name)
    return call.matrix(0).transposed(call.line) if is_transposed else call.matrix(0)


def _clip_control(call: Call) -> None:
    call.state.check_certain()
    if call.word(call[0]) != "GL_LOWER_LEFT":
        raise InputError("glClipControl turns the picture upside down here, which isn't followed.")
    call.state.zero_to_one = call.word(call[1]) == "GL_ZERO_TO_ONE"


_FACTORS: dict[str, Callable[[Call], Product]] = {
    "glRotate": _rotate,
    "glTranslate": common.move,
    "glScale": common.scale,
    "glFrustum": lambda call: common.lens(call, "frustum", call.numbers(6, starts=(-1, 1, -1, 1, 1, 100))),
    "glOrtho": lambda call: common.lens(call, "ortho", call.numbers(6, starts=(-1, None, -1, None, -1, 1))),
    "glMultMatrix": _matrix,
    "glMultTransposeMatrix": _matrix,
}
OPENGL = Library(
    "OpenGL",
    LANGUAGES,
    (),
    {
        **{name + end: _multiplying(factor) for name, factor in _FACTORS.items() for end in ("", "f", "d")},
        **{
            f"glLoad{how}Matrix{end}": _multiplying(_matrix, True)
            for how in ("", "Transpose")
            for end in ("", "f", "d")
        },
        "glLoadIdentity": _multiplying(lambda _: IDENTITY, loads=True),
        "gluOrtho2D": _multiplying(lambda call: common.lens(call, "ortho", cells_of((*call.numbers(4), -1, 1)))),
        "gluPerspective": _multiplying(_perspective),
        "gluLookAt": _multiplying(common.look_at),
        "glMatrixMode": _mode,
        "glPushMatrix": _push,
        "glPopMatrix": _pop,
        "glClipControl": _clip_control,
    },
    # Each binding has its own owner for these, such as `GL.`, `gl.` or `GL11.`.
    spelling=lambda name: name.rpartition(".")[2],
)
