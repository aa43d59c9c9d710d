import numpy as np
import pytest

from rotascope.errors import InputError
from rotascope.scene.followed import followed_vector
from rotascope.scene.scene import Scene
from rotascope.storage.scene_file import scene_from_json, scene_to_json
from tests.scene.chains import typed_chain


def test_a_normal_stays_perpendicular_to_its_surface_and_nothing_moves_it():
    matrix = typed_chain("move 5 6 7; scale 2 1 -0.5; rotate 1 2 3 40").product
    followed = followed_vector(matrix, (1, 1, 0))
    np.testing.assert_allclose(followed.vector, (matrix @ (1, 1, 0, 0))[:3], atol=1e-15)
    in_surface = matrix[:3, :3] @ np.transpose([(1, -1, 0), (0, 0, 1)])
    np.testing.assert_allclose([*followed.normal @ in_surface, np.linalg.norm(followed.normal)], (0, 0, 1), atol=1e-15)
    assert followed.differs
    assert np.dot(followed.vector, followed.normal) > 0


def test_an_even_scale_keeps_the_two_together_and_a_flat_one_has_no_normal():
    turned = followed_vector(typed_chain("scale 3; rotate z 90").product, (2, 0, 0))
    assert (*turned, turned.differs) == ((0, 6, 0), (0, 1, 0), False)
    assert followed_vector(typed_chain("scale 1 0 1").product, (1, 1, 0)) == ((1, 0, 0), None)


@pytest.mark.parametrize("size", [None, "own", 0.05])
def test_the_vector_and_the_models_size_are_saved(size):
    scene = Scene(vector=(1, 2, 3), model_size=size)
    assert scene_from_json(scene_to_json(scene)) == scene


@pytest.mark.parametrize("text", ['{"vector": [0, 0, 0]}', '{"model_size": 0}', '{"model_size": "big"}'])
def test_what_cannot_be_drawn_is_refused(text):
    with pytest.raises(InputError):
        scene_from_json(text)
