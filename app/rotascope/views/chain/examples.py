"""Chains to start from. Each is built from the convention's own left, up and forward, so it looks alike in all."""

from collections.abc import Callable
from dataclasses import replace
from itertools import starmap
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.core.expression import Name
from rotascope.scene import edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.chain_step import make_step
from rotascope.scene.chain_values import ChainValue
from rotascope.scene.scene import ModelChoice, Scene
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

    def joint(self, about: int, name: str, angle: float) -> tuple[ChainValue, ChainStep]:
        """A value, and the turn that it drives."""
        *axis, start = self.turn(about, angle).values
        return ChainValue(name, start), make_step("rotate", (*axis, Name(name)), {name: start})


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
    (shoulder, first), (elbow, second) = make.joint(_FORWARD, "shoulder", 55), make.joint(_FORWARD, "elbow", -70)
    steps = _frame("base"), first, make.move(2, 0, 0), second, _frame("forearm"), make.move(1.6, 0, 0), _frame("hand")
    return Chain(steps, values=(shoulder, elbow))


def _six_joints(_: _Steps) -> Chain:
    """Laid out as the common collaborative arms are, with a longer wrist so that each joint stands clear."""
    # θ, d, a, α
    table = [
        (20, 0.3, 0, 90),
        (70, 0, 0.62, 0),
        (-65, 0, 0.55, 0),
        (85, 0.26, 0, 90),
        (60, 0.26, 0, -90),
        (40, 0.24, 0, 0),
    ]
    values = {f"q{number}": row[0] for number, row in enumerate(table, 1)}
    links = [make_step("dh", (Name(name), *row[1:]), values) for name, row in zip(values, table, strict=True)]
    return Chain((_frame("base"), *links, _frame("tool")), values=tuple(starmap(ChainValue, values.items())))


def _moon(make: _Steps) -> Chain:
    (year, orbit), (month, circling) = make.joint(_UP, "year", 70), make.joint(_UP, "month", 80)
    planet = orbit, make.move(0, 0, 4), _frame("planet"), _PUSH, make.scale(0.55, 0.55, 0.55), _DRAW, _POP
    moon = circling, make.move(0, 0, 1.7), _frame("moon"), make.scale(0.25, 0.25, 0.25), _DRAW
    return Chain((_frame("sun"), _DRAW, *planet, *moon), values=(year, month), frame="moon", relative_to="sun")


def _frame(name: str) -> ChainStep:
    return ChainStep("frame", name=name)


class Example(NamedTuple):
    title: str
    build: Callable[[_Steps], Chain]
    model: ModelChoice = ModelChoice()


EXAMPLES = {
    "swap": Example("Turn and move", _swap),
    "pivot": Example("Turn about a point", _pivot),
    "shear": Example("Stretch and turn a cube", _shear, ModelChoice("cube")),
    "mirror": Example("Mirror image", _mirror),
    "shadow": Example("Flat shadow", _shadow),
    "inverse": Example("Inverse", _inverse),
    "arm": Example("Two-link arm", _arm),
    "robot": Example("Six-joint arm", _six_joints),
    "moon": Example("Planet and moon (cubes)", _moon, ModelChoice("cube")),
}


def _chain(name: str, scene: Scene) -> Chain:
    return EXAMPLES[name].build(_Steps(scene.tool)).as_example(name)


def opening_example(scene: Scene) -> Scene:
    return edits.unposed(scene).edited(chain=_chain("swap", scene), fixed_axes=False)


def with_other_chain(scene: Scene, chain: Chain) -> Scene:
    """Steps of the user's are set aside, to be offered back."""
    return scene.edited(chain=chain, spare_chain=scene.chain_to_keep, relation=None, time=1.0)


def with_named_example(scene: Scene, name: str) -> Scene:
    """A model that the user chose stays. The aircraft gives way to the cube for an example whose title says so."""
    last, model = EXAMPLES.get(scene.chain.example) if scene.chain else None, scene.model
    if model == ModelChoice() or (last and model == last.model):
        model = EXAMPLES[name].model
    return with_camera_reset(with_other_chain(scene, _chain(name, scene)).edited(model=model))
