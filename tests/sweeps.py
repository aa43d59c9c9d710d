"""Wide sweeps. The usual test command runs a sample of each, and `-m sweep` runs the rest."""

import pytest
from hypothesis import given, settings


def sample(every):
    """Of a parametrized test's cases, the first and then one in `every` are the sample."""
    return pytest.mark.sample(every)


def sizes(name, sampled, swept):
    """Runs the test with a small count as the argument `name`, and in the sweep with a large one."""
    return pytest.mark.parametrize(name, [sampled, pytest.param(swept, marks=pytest.mark.sweep)])


def given_widely(swept, *strategies):
    """Like Hypothesis's `given`, with the usual number of examples as the sample and `swept` in the sweep."""

    def decorate(check):
        @sizes("examples", settings.default.max_examples, swept)
        def test(examples):
            settings(max_examples=examples)(given(*strategies)(check))()

        return test

    return decorate
