"""One rotation, as many tools print it."""

import json
from pathlib import Path

import numpy as np
import pytest

from rotascope.exchange.printed import AmbiguousText, read_rotation
from tests.exchange.printed.support import keywords

PRINTED = json.loads(Path(__file__).with_name("pastes.json").read_text(encoding="utf-8"))
CLEAR = [case for case in PRINTED["cases"] if "needs" not in case]
AMBIGUOUS = [case for case in PRINTED["cases"] if "needs" in case]


def is_right(reading):
    return np.abs(reading.rotation.matrix - PRINTED["matrix"]).max() < PRINTED["tolerance"]


def tool(case):
    return case["tool"]


@pytest.mark.parametrize("case", PRINTED["cases"], ids=tool)
def test_reads_right(case):
    reading = read_rotation(case["text"], **keywords(case.get("needs", [])))
    assert is_right(reading)
    assert np.allclose(reading.translation or 0, 0)
    assert reading.how.startswith("Read as ")
    assert len(reading.label) <= 28


@pytest.mark.parametrize("case", AMBIGUOUS, ids=tool)
def test_offers_the_right_reading_and_options_that_select_each(case):
    with pytest.raises(AmbiguousText) as raised:
        read_rotation(case["text"])
    readings = raised.value.readings
    assert 2 <= len(readings) <= 6
    assert any(map(is_right, readings))
    for reading in readings:
        assert reading.options in str(raised.value)
        assert read_rotation(case["text"], **keywords(reading.options.split())).rotation == reading.rotation


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: "\ufeff\n\n  " + text.replace("\n", " \n  ") + "\n\n",
        lambda text: text.replace("-0.", "−0.").replace(" ", "\u00a0"),
        lambda text: f"```text\n{text}\n```",
        lambda text: f"# run 2, 3 of 4\n{text}\n// 5 6 7",
        lambda text: f">>> show(1, 2, 3)\n{text}\n>>> ",
        lambda text: f"In [12]: value\nOut[12]: {text}",
    ],
    ids=["crlf", "indented", "typeset", "fenced", "comments", "python", "ipython"],
)
def test_surroundings_change_nothing(rewrite):
    assert [tool(case) for case in CLEAR if not is_right(read_rotation(rewrite(case["text"])))] == []
