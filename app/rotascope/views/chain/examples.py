"""Chains to start from. Each is built from the convention's own left, up and forward, so it looks alike in all."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.scene import edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.scene import BUILT_IN_MODELS, ModelChoice, Scene
from rotascope.views import with_camera_reset

_LEFT, _UP, _FORWARD = range(3)
_PUSH, _POP, _DRAW = ChainStep("push"), ChainStep("pop"), ChainStep("draw")


class _Steps(NamedTuple):
    """Makes steps from amounts of left, up and forward."""

    tool: Convention

    def move(self, *amounts: float) -> ChainStep:
        return ChainStep("move", _values(self.tool.basis @ amounts))

    def scale(self, *amounts: float) -> ChainStep:
        return ChainStep("scale", _values(np.abs(self.tool.basis) @ amounts))

    def turn(self, about: int, angle: float) -> ChainStep:
        axis = self.tool.basis[:, about]
        sign = axis.sum() * (-1 if self.tool.left_handed else 1)
        return ChainStep("rotate", _values(np.append(np.abs(axis), sign * angle)))


def _values(numbers: Array) -> tuple[float, ...]:
    return tuple((numbers + 0.0).tolist())


def _swap(make: _Steps) -> Chain:
    return Chain((make.turn(_UP, 90), make.move(0, 0, 2.5)), swapped=0)


def _pivot(make: _Steps) -> Chain:
    return Chain((make.move(2.5, 0, 0), make.turn(_UP, -90), make.move(-2.5, 0, 0)))


def _shear(make: _Steps) -> Chain:
    return Chain((make.scale(2, 1, 1), make.move(0, 0, 2.5), make.turn(_UP, 45)))


def _mirror(make: _Steps) -> Chain:
    return Chain((make.move(-1.5, 0, 1.5), make.turn(_UP, -30), _DRAW, replace(make.scale(-1, 1, 1), world=True)))


def _shadow(make: _Steps) -> Chain:
    basis = make.tool.basis
    onto_ground = step_from_matrix(basis @ np.array([[1, 0.75, 0], [0, 0, 0], [0, 0.25, 1]]) @ basis.T + 0.0)
    return Chain((make.move(0, 1.6, 0), make.turn(_UP, -40), _DRAW, replace(onto_ground, world=True)))


def _inverse(make: _Steps) -> Chain:
    return Chain((make.move(0, 0, 2.5), make.turn(_UP, 60), ChainStep("invert")))


def _arm(make: _Steps) -> Chain:
    def link(length: float, girth: float) -> tuple[ChainStep, ...]:
        return _PUSH, make.move(length / 2, 0, 0), make.scale(length, girth, girth), _DRAW, _POP

    return Chain(
        (make.turn(_FORWARD, 55), *link(2, 0.4), make.move(2, 0, 0), make.turn(_FORWARD, -70), *link(1.6, 0.3))
    )


def _moon(make: _Steps) -> Chain:
    planet = make.turn(_UP, 50), make.move(0, 0, 3), _PUSH, make.scale(0.6, 0.6, 0.6), _DRAW, _POP
    return Chain((_DRAW, *planet, make.turn(_UP, 100), make.move(0, 0, 1.2), make.scale(0.25, 0.25, 0.25), _DRAW))


class Example(NamedTuple):
    title: str
    build: Callable[[_Steps], Chain]
    model: str = "aircraft"

    def chain(self, scene: Scene) -> Chain:
        return self.build(_Steps(scene.tool))


EXAMPLES = {
    "swap": Example("Turn and move", _swap),
    "pivot": Example("Turn about a point", _pivot),
    "shear": Example("Stretch and turn", _shear, "cube"),
    "mirror": Example("Mirror image", _mirror),
    "shadow": Example("Flat shadow", _shadow),
    "inverse": Example("Inverse", _inverse),
    "arm": Example("Two-link arm", _arm, "cube"),
    "moon": Example("Planet and moon", _moon, "cube"),
}


def opening_example(scene: Scene) -> Scene:
    return edits.unposed(scene).edited(chain=EXAMPLES["swap"].chain(scene), fixed_axes=False)


def example_shown(scene: Scene) -> str:
    """Its name, or nothing."""
    return _names(scene.tool).get(scene.chain, "") if scene.chain else ""


@lru_cache(2)
def _names(tool: Convention) -> dict[Chain, str]:
    return {example.build(_Steps(tool)): name for name, example in EXAMPLES.items()}


def with_other_chain(scene: Scene, chain: Chain) -> Scene:
    """Steps of the user's are set aside, to be offered back."""
    is_own = scene.chain and scene.chain.steps and not example_shown(scene)
    return scene.edited(chain=chain, spare_chain=scene.chain if is_own else scene.spare_chain, relation=None, time=1.0)


def with_named_example(scene: Scene, name: str) -> Scene:
    """Loads the example with the model that suits it, unless the user has opened a model file."""
    example = EXAMPLES[name]
    model = ModelChoice(example.model) if scene.model.source in BUILT_IN_MODELS else scene.model
    return with_camera_reset(with_other_chain(scene, example.chain(scene)).edited(model=model))
