"""A label is nearer to what it names than to anything like it, or a line joins the two."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from rotascope.exchange.source import read_chain
from rotascope.picture.labels import place_labels
from rotascope.picture.picture import Stroke, Text
from rotascope.scene.chain import Chain
from rotascope.scene.scene import VIEWS, Camera, ModelChoice, Scene
from rotascope.scene.value_edits import with_values
from rotascope.views.chain.examples import with_named_example
from rotascope.views.parts import space
from tests.scenes import picture, seeded_scene
from tests.views.test_layout import ink

SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(1, 12))]


def distance(rect, points):
    return np.hypot(*(points - points.clip(rect[:2], (rect.right, rect.bottom))).T).min()


def surface(stage, solid):
    """Points all over every face, on the page."""
    weights = np.array([(a, b, 6 - a - b) for a in range(7) for b in range(7 - a)]) / 6
    points = (weights @ solid.mesh.positions[solid.mesh.triangles]).reshape(-1, 3)
    return stage.project(points @ solid.transform[:3, :3].T + solid.transform[:3, 3])[:, :2]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("view", VIEWS)
def test_in_every_view(view, seed, monkeypatch):
    stages, chance = [], Random(f"{view} {seed}")

    def watched(labels, stage, *rest):
        stages.append((labels, stage, place_labels(labels, stage, *rest)))
        return stages[-1][2]

    monkeypatch.setattr(space, "place_labels", watched)
    for _ in range(10):
        picture(seeded_scene(view, chance))
    for name in ("arm", "robot", "moon") if view == "chain" else ():
        scene = with_named_example(Scene(view=view), name)
        picture(with_values(scene, {value: chance.uniform(-180, 180) for value in scene.chain.numbers}))
    assert any(placed for _, _, placed in stages)
    for labels, stage, placed in stages:
        for label, rect, leads_to in placed:
            if label.solid:
                own = surface(stage, label.solid)
                alike = [
                    surface(stage, each) for each in stage.solids if each.mesh is label.solid.mesh and each.colour[3]
                ]
            else:
                own = stage.project(label.anchor[None])[:, :2]
                points = [each.anchor for each in labels if each.priority == label.priority and not each.solid]
                alike = [stage.project(np.array(points))[:, :2]]
            rim = np.hypot(
                *np.diff(stage.project(label.anchor + np.outer((0, label.radius), stage.view[0, :3])), axis=0)[0, :2]
            )
            if leads_to:
                assert np.hypot(*(own - leads_to).T).min() < 8
            else:
                assert distance(rect, own) <= min(18 + rim, *(distance(rect, other) + 0.5 for other in alike))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("steps", "swapped", "text", "name", "index"),
    [
        ("move {0} 0 0; rotate y {1}", 0, "the other order", "before the swap", 0),
        ("rotate y {1}; move {0} 0 0", 0, "the other order", "before the swap", 0),
        ("rotate y {1}; draw; move 0 {0} 0; draw", None, "copy 2", "copy", 1),
        ("draw; rotate x {1}; move 0 0 {0}; scale 0.5; draw", None, "copy 1", "copy", 0),
    ],
)
def test_the_chains_models_by_what_is_drawn(steps, swapped, text, name, index, seed):
    chance = Random(f"{steps} {seed}")
    for _ in range(8):
        chain = read_chain(steps.format(chance.uniform(1, 3), chance.uniform(30, 330))).chain
        scene = Scene(
            view="chain", chain=Chain(chain.steps, swapped), model=ModelChoice(chance.choice(["aircraft", "cube"]))
        )
        drawn = picture(replace(scene, camera=Camera(chance.uniform(-180, 180), chance.uniform(-10, 80))))
        labels = drawn.marks[drawn.card_marks :]
        (mark,) = (mark for mark in labels if isinstance(mark, Text) and mark.text == text)
        ((_, rect),) = ink(mark)
        stage, solid = drawn.find(name)[index]
        own = surface(stage, solid)
        others = [each for each in stage.solids if each.mesh is solid.mesh and each.colour[3] and each is not solid]
        is_nearest = all(distance(rect, own) < distance(rect, surface(stage, other)) for other in others)
        leaders = [np.array(mark.points) for mark in labels if isinstance(mark, Stroke)]
        is_joined = any(distance(rect, line[1:]) < 40 and np.hypot(*(own - line[0]).T).min() < 8 for line in leaders)
        assert is_nearest or is_joined
