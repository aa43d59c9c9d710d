"""Three angles mean nothing without their order, so no picture shows them without it."""

import re
from dataclasses import replace

import pytest

from rotascope.scene.edits import opening_scene
from rotascope.scene.scene import VIEWS
from rotascope.teaching.lessons import built_in_lessons
from rotascope.views import view_of, with_view_and_example
from rotascope.views.compare import example_of
from rotascope.views.parts.declaration import Note
from tests.scenes import picture
from tests.views.test_geometry import texts

ANGLE = re.compile(r"\b(pitch|yaw|roll|[xyz]) −?[\d.]+°", re.IGNORECASE)
ORDER = re.compile(r"\b[XYZ]{3}\b|R[xyz] ?· ?R[xyz] ?· ?R[xyz]|°,\sthen\s")


def scenes(convention):
    for view in VIEWS:
        yield view, with_view_and_example(opening_scene(convention), view)
    lessons = built_in_lessons().items() if convention == "opengl" else ()
    for name, lesson in lessons:
        yield from ((f"{name} {number}", step.scene) for number, step in enumerate(lesson.steps, 1))
    for mode in ("frames", "inverse", "relative", "between"):
        yield mode, example_of(mode, replace(opening_scene(convention), view="compare"))


@pytest.mark.parametrize(("convention", "text_scale"), [("opengl", 1), ("opengl", 2), ("ros", 1.5)])
def test_wherever_three_angles_are_shown_their_order_is_too(convention, text_scale):
    with_angles, without_order = [], []
    for name, scene in scenes(convention):
        notes = [control.text for control in view_of(scene).controls(scene) if isinstance(control, Note)]
        for shown in ("".join(f"{text} " for text in texts(picture(scene, text_scale=text_scale))), *notes):
            if len({angle.lower() for angle in ANGLE.findall(shown)}) >= 3:
                with_angles.append(name)
                if not ORDER.search(re.sub(" +", " ", shown)):
                    without_order.append(name)
    assert len(with_angles) >= 5
    assert without_order == []
