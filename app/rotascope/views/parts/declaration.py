"""What a view declares about itself. The window, the commands and the exports ask this, and never a view's name."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.core.projection import orbit_view
from rotascope.picture.theme import Colour
from rotascope.scene.edits import with_opening_pose, with_rotation_reset
from rotascope.scene.scene import Camera, Scene
from rotascope.scene.viewer import Lens
from rotascope.views.parts.framing import Bounds

if TYPE_CHECKING:
    from rotascope.views.parts.sheet import Sheet


class Button(NamedTuple):
    title: str
    edit: Callable[[Scene], Scene]
    tip: str = ""
    enabled: bool = True


class Choice(NamedTuple):
    title: str
    current: str
    options: Mapping[str, str]
    """Each option and its text."""
    edit: Callable[[Scene, str], Scene]
    tip: str = ""


class Switch(NamedTuple):
    title: str
    on: bool
    flip: Callable[[Scene], Scene]
    tip: str = ""


class Note(NamedTuple):
    text: str


class Slider(NamedTuple):
    title: str
    value: float
    edit: Callable[[Scene, float], Scene]
    span: tuple[float, float] = (-180, 180)
    """Its ends. They may follow the value, since the window holds them still during a drag."""
    step: float | None = None
    """What a dragged value is rounded to. Without one it is an angle, in degrees."""
    colour: Colour | None = None
    tip: str = ""


class Angles(NamedTuple):
    """Stands in a strip for the order and the three angles of the pose."""


class NamedPose(NamedTuple):
    """One of several poses that a view shows."""

    name: str
    meaning: str
    scene: Scene
    """A scene that has it as its own pose, in its own convention."""
    put: Callable[[Scene, Scene], Scene] | None = None
    """Given the user's scene and an edit of `scene`, returns the user's scene with that edit. A result has none."""


Control = Button | Choice | Switch | Note
StripControl = Angles | Slider | Choice | Button
READINGS = ("moving axes", "fixed axes")
"""The one pair of words for a product read from left to right, and from right to left."""
Calls = list[tuple[str, str]]
"""Lines of OpenGL code, each after the name that lights it, which may be empty."""
CONTROLS = "controls"
"""Stands among a view's sections for its own controls, with the buttons for Reset and Example."""


class View(NamedTuple):
    """A view's module holds one as `VIEW`. Its tab has the module's name."""

    captions: Callable[[Scene], list[str]]
    """One line for each step of the timeline."""
    bounds: Callable[[Scene], Bounds]
    """The sphere that the eye circles, which fixes the View matrix."""
    draw: "Callable[[Scene, Sheet], None]"
    summary: Callable[[Scene], str] | None = None
    """The caption of the finished timeline."""
    example: Callable[[Scene], Scene] = with_opening_pose
    """Poses a scene so that the view makes its point. It starts from `unposed`, and sets only what the view shows."""
    cameras: Sequence[tuple[float, float]] = ((Camera().azimuth, Camera().elevation),)
    """The azimuths and elevations that it may open with."""
    awkwardness: Callable[[Scene, Array], float] | None = None
    """Chooses among those: how badly the scene reads from an eye in this unit direction."""
    sections: Sequence[str] = (CONTROLS, "euler")
    """What the left panel starts with, unfolded. A section of its own is a module of `rotascope.ui.panels`."""
    controls: Callable[[Scene], list[Control]] = lambda _: []
    readings: tuple[str, str] | None = None
    """`READINGS`, if its timeline plays from either end."""
    choose: Callable[[Scene, str], Scene] = lambda scene, _: scene
    """What a click on one of its tiles does."""
    own_point: Callable[[Scene], Array] | None = None
    """If it always follows a point: that point."""
    model_size: float = 0.66
    """The model's radius. The usual one leaves the unit arrows room to show."""
    frames_model: bool = False
    """Whether its framing allows for `Scene.model_size`. Otherwise a very large model is drawn at `model_size`."""
    draws_vector: Callable[[Scene], bool] = lambda _: False
    """Whether it draws a followed direction. Otherwise a note says that it doesn't."""
    world: Callable[[Scene], Convention] = lambda scene: scene.tool
    """The convention whose up is up in its picture."""
    whole_chain: bool = False
    """Whether it shows all of a chain's product. Otherwise it shows the rigid part, and a note tells of the rest."""
    model_calls: Callable[[Scene, int], Calls] | None = None
    """The calls for the model matrix at the scene's time, with that many decimals, if it knows better than one turn."""
    view_matrix: Callable[[Scene], Array] | None = None
    view_calls: Callable[[Scene, int], Calls] | None = None
    """With `view_matrix`, for a view whose View matrix isn't that of the eye that looks at the picture."""
    lens: Callable[[Scene], Lens] | None = None
    """If it studies a projection, which then has a tab in the right panel."""
    poses: Callable[[Scene], list[NamedPose]] = lambda _: []
    """If it shows more than the scene's own pose: the inputs, which the sliders can set, and then any result."""
    before_moving: Callable[[Scene], Scene] = lambda scene: scene
    """Fixes in place what would otherwise go along when a control moves the model."""
    reset: Button = Button("Reset", with_rotation_reset, "No rotation at all (R)")
    """The button beside Example. It changes only what its title and tip name."""
    strip: Callable[[Scene], list[StripControl]] = lambda _: [Angles()]
    """Its main controls, for the strip that stands in for the hidden panels. A row holds about four."""

    folded_sections: Callable[[Scene], Mapping[str, bool]] = lambda _: {}
    """Sections of its own that follow `sections`, and whether the scene uses each. An unused one starts folded."""
    on_sliders: Callable[[Scene], Scene] = lambda scene: scene
    """The scene whose angles the three sliders show and edit, for a timeline that takes them along."""

    def homes(self, scene: Scene) -> list[tuple[float, float]]:
        def awkwardness(home: tuple[float, float]) -> float:
            towards = orbit_view(np.zeros(3), math.radians(home[0]), math.radians(home[1]), 1)[2, :3]
            return self.awkwardness(scene, self.world(scene).basis @ towards) if self.awkwardness else 0

        return sorted(self.cameras, key=awkwardness)
