"""Writes a scene's pose or chain as code for other tools. Every format pastes back.

No change of basis is applied: the code gives the scene's model matrix in the tool's own axes.
"""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from rotascope.errors import InputError
from rotascope.exchange.code import graphics, science
from rotascope.exchange.code.graphics import legacy_calls
from rotascope.scene.scene import Scene

if TYPE_CHECKING:
    from rotascope.exchange.code.legacy import CodeLine, chain_calls, lens_call, look_at_call, viewer_calls

__all__ = [
    "CODE_FORMATS",
    "CodeFormat",
    "CodeLine",
    "chain_calls",
    "legacy_calls",
    "lens_call",
    "look_at_call",
    "viewer_calls",
    "write_code",
]


class CodeFormat(NamedTuple):
    title: str
    lines: Callable[[Scene], list[str]]


CODE_FORMATS = {
    "numpy": CodeFormat("NumPy", science.numpy),
    "scipy": CodeFormat("SciPy", science.scipy),
    "glm": CodeFormat("glm (C++)", graphics.glm),
    "eigen": CodeFormat("Eigen (C++)", science.eigen),
    "glsl": CodeFormat("GLSL", graphics.glsl),
    "opengl": CodeFormat("Legacy OpenGL", legacy_calls),
    "three": CodeFormat("three.js", graphics.three),
    "unity": CodeFormat("Unity (C#)", graphics.unity),
    "blender": CodeFormat("Blender (Python)", graphics.blender),
    "urdf": CodeFormat("URDF", science.urdf),
    "matlab": CodeFormat("MATLAB and Octave", science.matlab),
    "css": CodeFormat("CSS", graphics.css),
    "latex": CodeFormat("LaTeX", science.latex),
}


def write_code(name: str, scene: Scene) -> str:
    """The code, without a line break at its end. In the Camera view it has the camera and the lens too.

    Raises an InputError that says why, if the format can't hold the product of the scene's chain.
    """
    if name not in CODE_FORMATS:
        raise InputError(f"Unknown code format {name!r}. Use one of {', '.join(CODE_FORMATS)}.")
    if (with_camera := scene.studies_viewer) or scene.chain is not None:
        from rotascope.exchange.code.chain_code import chain_lines

        return "\n".join(chain_lines(name, scene, with_camera=with_camera))
    return "\n".join(CODE_FORMATS[name].lines(scene))


def __getattr__(name: str) -> Any:
    """Loads the calls for chains and cameras when they are first used, so that the window starts without them."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("rotascope.exchange.code.legacy"), name)
