"""Figures and poses for Python programs and notebooks.

Keywords fill in the Options (`keywords`), which become a Scene (`scenes`), in the caller's process. Drawing
happens in another (`process`, `worker`), so that the caller's OpenGL, environment and garbage collector stay its own.
"""

from rotascope.figures.api import Figure, figure, read

__all__ = ["Figure", "figure", "read"]
