"""What a matrix is said to amount to. The matrices are PyGLM's."""

import math

import numpy as np
import pytest
from pyglm import glm

from rotascope.scene.viewer import Lens, Viewer
from rotascope.text.lenses import lens_sentences, stand_in_note

USUAL = np.array(glm.perspective(math.radians(50), 1.5, 0.5, 40), float)
PRINTED = [[-0.6124, 0, 0, 0], [0, -0.9186, 0, 0], [0, 0, -1.0202, -1.0101], [0, 0, -1, 0]]
CASES = {
    "usual": (USUAL, "field of view 50°, aspect 1.5, near 0.5, far 40.", ""),
    "wrong unit": (PRINTED, "aspect 1.5, near 0.5, far 50.", "upside down, since the x and y"),
    "flipped y": (np.diag((1, -1, 1, 1)) @ USUAL, "field of view 50°", "upside down, since the y"),
    "flipped x": (np.diag((-1, 1, 1, 1)) @ USUAL, "aspect 1.5", "mirrored"),
    "left-handed": (glm.perspectiveLH(1, 2, 1, 9), "near 1, far 9.", "looks along +Z"),
    "reversed": (glm.perspective(1, 2, 9, 1), "near 9, far 1.", "reversed"),
    "infinite": (glm.infinitePerspective(1, 2, 0.1), "near 0.1, far at infinity.", ""),
    "off centre": (glm.frustum(0, 2, -1, 1, 1, 9), "off-centre perspective one: field of view 90°, aspect 1,", ""),
    "box": (glm.ortho(0, 800, 600, 0, -1, 1), "x from 0 to 800, y from 600 to 0, near −1, far 1.", "upside down"),
    "identity": (np.eye(4), "is the identity", ""),
    "twice": (USUAL @ USUAL, "neither", "applied twice"),
    "negated box": (-np.eye(4), "neither", "negative everywhere"),
    "with a View": (USUAL @ Viewer().view, "neither", "View matrix"),
}


@pytest.mark.parametrize(("matrix", "summary", "oddity"), CASES.values(), ids=CASES)
def test_a_matrix_is_described(matrix, summary, oddity):
    first, *rest = lens_sentences(Lens.from_matrix(np.array(matrix)))
    assert summary in first
    assert len(rest) == bool(oddity)
    assert oddity in " ".join(rest)


def test_a_stand_in_is_named():
    assert stand_in_note(Viewer()) == ""
    assert "sets no lens" in stand_in_note(Viewer(stand_ins={"lens"}))
    assert "sets no camera" in stand_in_note(Viewer(stand_ins={"camera"}))
