import pytest

from rotascope.core.round_numbers import round_up


@pytest.mark.parametrize(
    ("least", "expected"),
    [(1, 1), (1.01, 2), (2, 2), (2.5, 5), (5.1, 10), (0.15, 0.2), (999.9999999999999, 1000), (4e-6, 5e-6), (3e9, 5e9)],
)
def test_it_rounds_up_to_one_two_or_five(least, expected):
    assert round_up(least) == expected
