"""Seeded random chains and cameras, and PyGLM's matrices for them."""

from pathlib import Path

import numpy as np
from pyglm import glm

from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.viewer import Lens, Viewer

FACTORS = ("rotate", "rotate", "quat", "move", "move", "scale", "matrix")
EVERY_KIND = (*FACTORS, "invert", "identity", "push", "push", "pop", "draw")


def random_step(random, kinds, plain):
    kind = str(random.choice(kinds))
    axis = np.eye(3)[random.integers(3)] if random.random() < 0.5 else random.normal(size=3)
    values = {
        "rotate": (*axis, random.uniform(-400, 400)),
        "quat": random.normal(size=4),
        "move": random.uniform(-3, 3, 3),
        "scale": random.uniform(0.5, 2, 3) * random.choice((-1, 1, 1), 3),
        "matrix": (np.eye(3, 4) + random.uniform(-0.3, 0.3, (3, 4))).ravel(),
    }.get(kind, ())
    world = kind in FACTORS and not plain and random.random() < 0.3
    return ChainStep(kind, tuple(values), bool(world), bool(plain or random.random() < 0.9))


def random_chains(count, kinds=EVERY_KIND, plain=False):
    """Of 0 to 14 steps. A `plain` one has no step that is off or about the world's axes."""
    random, chains = np.random.default_rng(13), []
    while len(chains) < count:
        try:
            chains.append(Chain([random_step(random, kinds, plain) for _ in range(len(chains) % 15)]))
        except InputError:
            continue
    return chains


def random_viewers(count):
    random, viewers = np.random.default_rng(14), []
    for index in range(count):
        left, bottom, near = random.uniform(-2, 0), random.uniform(-2, 0), random.uniform(0.1, 2)
        box = (left, left + random.uniform(1, 3), bottom, bottom + random.uniform(1, 3), near, near + 9)
        perspective = (random.uniform(10, 150), random.uniform(0.5, 2), *box[4:])
        lens = (Lens("perspective", perspective), Lens("frustum", box), Lens("ortho", box))[index % 3]
        viewers.append(Viewer(*map(tuple, random.uniform(-5, 5, (3, 3))), lens))
    return viewers


def glm_factor(step):
    values = step.values
    if step.kind == "rotate":
        return glm.rotate(glm.dmat4(), glm.radians(values[3]), glm.dvec3(*values[:3]))
    if step.kind == "quat":
        return glm.mat4_cast(glm.normalize(glm.dquat(*values)))
    if step.kind == "matrix":
        return glm.transpose(glm.dmat4(*values, 0, 0, 0, 1))
    return (glm.translate if step.kind == "move" else glm.scale)(glm.dmat4(), glm.dvec3(*values))


def glm_results(chain):
    """The matrix at each draw, and then at the end."""
    model, stack, drawn = glm.dmat4(), [], []
    for step in chain.steps:
        match step.kind if step.on else "off":
            case "push":
                stack.append(model)
            case "pop":
                model = stack.pop()
            case "draw":
                drawn.append(model)
            case "invert":
                model = glm.inverse(model)
            case "identity":
                model = glm.dmat4()
            case kind if kind != "off":
                model = glm_factor(step) * model if step.world else model * glm_factor(step)
    return np.array([np.array(matrix) for matrix in (*drawn, model)])


def results(chain):
    return np.array([*chain.drawn, chain.product])


def assert_close(found, expected, precision, message=""):
    """Relative to the largest number, since a product's small elements come from sums of its large ones."""
    np.testing.assert_allclose(found, expected, rtol=0, atol=precision * np.abs(expected).max(), err_msg=message)


PROGRAMS = {
    path.name: path.read_text(encoding="utf-8") for path in sorted(Path(__file__).with_name("programs").iterdir())
}
"""Whole programs as people write them, with their windows, lights and prints."""
