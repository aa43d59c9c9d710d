"""An animation of a chain's value."""

from dataclasses import replace

import numpy as np
import pytest
from PIL import Image, ImageSequence

from rotascope.export.plan import plan_export
from rotascope.models.standing import mesh_of
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_played, with_values
from tests.scene.chains import typed_chain


@pytest.mark.parametrize(
    ("let", "numbers"),
    [("let a = 10", (-180, -135, -90, -45, 0, 45, 90, 135)), ("let a = 10 from 0 to 70", range(0, 80, 10))],
    ids=["once round, so the end is left to the next round", "from end to end"],
)
def test_the_frames_run_through_the_range(renderer, tmp_path, let, numbers):
    from rotascope.export.animation import write_animation
    from rotascope.export.png import figure_image

    scene = Scene(chain=typed_chain(f"{let}; rotate y a"), figure_size=(160, 100), hidden=frozenset({"matrix"}))
    scene = with_played(scene, "a")
    write_animation(
        renderer, plan_export(replace(scene, time=0.3), tmp_path / "a.webp", 1, 8), mesh_of(scene), lambda _: None
    )
    with Image.open(tmp_path / "a.webp") as image:
        frames = [np.asarray(frame.convert("RGB"), float) for frame in ImageSequence.Iterator(image)]
    for frame, number in zip(frames, numbers, strict=True):
        still = figure_image(renderer, with_values(scene, {"a": number}), mesh_of(scene))
        assert np.abs(frame - np.asarray(still.convert("RGB"), float)).mean() < 0.01
