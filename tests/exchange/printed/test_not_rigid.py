"""A matrix that is no pose is refused, and handed on whole."""

import numpy as np
import pytest

from rotascope.errors import InputError
from rotascope.exchange.printed import NotRigid, read_rotation

SHEAR = np.array([[1, 0.5, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
MIRROR = np.array([[-1, 0, 0, 4], [0, 1, 0, 5], [0, 0, 1, 6], [0, 0, 0, 1]])


@pytest.mark.parametrize(
    ("text", "cause", "matrices"),
    [
        (str(SHEAR[:3, :3]), "sheared", {"3×3 matrix by rows": SHEAR}),
        ("1 0.5 0 0 1 0 0 0 1", "sheared", {"3×3 matrix by rows": SHEAR, "3×3 matrix by columns": SHEAR.T}),
        (str(MIRROR.T.ravel()), "projective", {"4×4 matrix by columns": MIRROR}),
        (str(MIRROR[:3]), "reflection", {"3×4 matrix by rows": MIRROR}),
        ("1 0 0 0 1 0 0 0 0", "singular", {"3×3 matrix by rows": np.diag([1, 1, 0, 1])}),
    ],
)
def test_holds_each_open_layout(text, cause, matrices):
    with pytest.raises(NotRigid, match=cause) as raised:
        read_rotation(text)
    np.testing.assert_equal(dict(raised.value.matrices), matrices)


def test_a_projection_is_only_refused():
    with pytest.raises(InputError, match="projective") as raised:
        read_rotation("1 0 0 0\n0 1 0 0\n0 0 1 2\n0 0 -1 0")
    assert not isinstance(raised.value, NotRigid)
