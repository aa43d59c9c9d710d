"""Works the questions about frames and joints again from their words, with pytransform3d."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytransform3d.transformations import invert_transform, transform_from_exponential_coordinates

from rotascope.teaching.worksheet.questions import MOST_QUESTIONS, choose_questions
from rotascope.teaching.worksheet.surds import surd
from tests.teaching.test_worksheet import angles, value, vectors

X, _, Z = np.eye(3)


def screw(axis, degrees, slide):
    return transform_from_exponential_coordinates([*axis * np.radians(degrees), *axis * slide])


def solve(text):
    point = (*vectors(text.split("P =")[1])[0], 1)
    if "shoulder" in text:
        (shoulder, elbow), (upper, fore) = angles(text), map(int, re.findall(r"reaches (\d)", text))
        pose = screw(Z, shoulder, 0) @ screw(X, 0, upper) @ screw(Z, elbow, 0) @ screw(X, 0, fore)
        return pose, (invert_transform(pose) @ point)[:3]
    numbers = [value(number) for number in re.findall(r"[θdaα]\s=\s(−?\d+)", text)]
    first, second = (screw(Z, theta, d) @ screw(X, alpha, a) for theta, d, a, alpha in np.reshape(numbers, (2, 4)))
    return first @ second, (first @ second @ point)[:3]


@pytest.mark.parametrize("seed", range(2))
def test_the_longest_sheet_has_no_repeats_and_exact_answers(seed):
    questions = choose_questions(MOST_QUESTIONS, seed, ["frames"])
    assert len({question.text for question in questions}) == MOST_QUESTIONS
    as_printed = np.vectorize(lambda number: value(surd(number)), [float])
    for question in questions:
        for found, expected in zip(question.answers.values(), solve(question.text), strict=True):
            assert_allclose(as_printed(found), expected, atol=1e-12)


def test_only_the_answers_figure_of_two_links_shows_where_frame_2_is():
    for question in choose_questions(6, 3, ["frames"])[1::2]:
        for solved in (False, True):
            origins = [solid.transform[:3, 3] for solid in question.figure(solved).stages[0].solids]
            assert any(np.allclose(origin, solve(question.text)[0][:3, 3]) for origin in origins) == solved
