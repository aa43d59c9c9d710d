"""One pair of words is used for the two readings of an order: moving axes and fixed axes."""

import re

import pytest

from rotascope.cli.main import main
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from tests.scenes import picture
from tests.views.test_geometry import texts


def test_the_report_uses_the_tools_words_only_beside_ours(capsys):
    main(["convert", "--euler", "10", "20", "30"])
    lines = capsys.readouterr().out.splitlines()
    assert [line for line in lines if "trinsic" in line and not re.search("(moving|fixed) axes", line)] == []


@pytest.mark.parametrize(("fixed", "words"), [(False, "moving axes"), (True, "fixed axes")])
def test_pictures_and_pasted_angles_say_moving_or_fixed(fixed, words, capsys):
    for view in ("euler", "orders"):
        shown = " ".join(texts(picture(Scene(Rotation().with_euler((10, 20, 30), "ZYX", fixed), view=view))))
        assert f"ZYX, {words}" in shown and "trinsic" not in shown
    main(
        [
            "convert",
            "--paste",
            "10 20 30",
            "--read-as",
            "euler",
            "--order",
            "ZYX",
            "--extrinsic" if fixed else "--intrinsic",
        ]
    )
    assert f"ZYX about {words}" in "".join(capsys.readouterr())
