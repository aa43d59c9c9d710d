"""Writes a scene's pose or chain as code for other tools. Every format pastes back.

No change of basis is applied: the code gives the scene's model matrix in the tool's own axes.
"""

from collections.abc import Callable
from typing import NamedTuple

from rotascope.errors import InputError
from rotascope.exchange.code import chain_products, chain_steps, graphics, legacy, science
from rotascope.exchange.code.graphics import legacy_calls
from rotascope.exchange.code.legacy import CodeLine, chain_calls, lens_call, look_at_call, viewer_calls
from rotascope.exchange.code.subject import Subject, subject_of
from rotascope.scene.scene import Scene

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
    """Writes a pose."""
    chain_lines: Callable[[Subject], list[str]] | None = None
    """Writes a chain and a camera. Without it, the format gives their pose alone."""


CODE_FORMATS = {
    "numpy": CodeFormat("NumPy", science.numpy, chain_products.NUMPY.lines),
    "scipy": CodeFormat("SciPy", science.scipy, chain_products.scipy),
    "glm": CodeFormat("glm (C++)", graphics.glm, chain_steps.GLM.lines),
    "eigen": CodeFormat("Eigen (C++)", science.eigen, chain_steps.EIGEN.lines),
    "glsl": CodeFormat("GLSL", graphics.glsl, chain_products.GLSL.lines),
    "opengl": CodeFormat("Legacy OpenGL", legacy_calls, legacy.opengl),
    "three": CodeFormat("three.js", graphics.three, chain_steps.THREE.lines),
    "unity": CodeFormat("Unity (C#)", graphics.unity, chain_steps.UNITY.lines),
    "blender": CodeFormat("Blender (Python)", graphics.blender, chain_steps.BLENDER.lines),
    "urdf": CodeFormat("URDF", science.urdf, chain_products.urdf),
    "matlab": CodeFormat("MATLAB and Octave", science.matlab, chain_products.MATLAB.lines),
    "css": CodeFormat("CSS", graphics.css, chain_products.css),
    "latex": CodeFormat("LaTeX", science.latex, chain_products.LATEX.lines),
}


def write_code(name: str, scene: Scene) -> str:
    """The code, without a line break at its end. In the Camera view it has the camera and the lens too.

    Raises an InputError that says why, if the format can't hold the product of the scene's chain.
    """
    if name not in CODE_FORMATS:
        raise InputError(f"Unknown code format {name!r}. Use one of {', '.join(CODE_FORMATS)}.")
    code_format = CODE_FORMATS[name]
    if code_format.chain_lines is None or not (scene.studies_viewer or scene.chain is not None):
        return "\n".join(code_format.lines(scene))
    try:
        lines = code_format.chain_lines(subject_of(scene, with_values=True))
    except InputError:
        # Its formulas may have grown too long. Any other refusal comes again.
        lines = code_format.chain_lines(subject_of(scene, with_values=False))
    return "\n".join(lines)
