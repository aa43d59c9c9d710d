"""Whichever binding of Dear ImGui is installed. `pyproject.toml` chooses one for each platform."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING or not find_spec("slimgui"):
    from rotascope.ui.kit import with_imgui as binding
else:
    from rotascope.ui.kit import with_slimgui as binding

im = binding.im
"""For the calls that both bindings spell alike."""

__all__ = ["binding", "im"]
