"""What `convert` prints pastes back."""

import json
import shlex

import numpy as np
import pytest

from rotascope.cli.main import main
from rotascope.core.conventions import CONVENTIONS
from rotascope.errors import InputError
from rotascope.exchange.printed import read_rotation

COMMANDS = [
    "",
    "--euler 20 35 250 --order ZXZ --extrinsic --translate 1 -2 3000 --point 1 2 3",
    "--euler 0.2 0.3 0.4 --radians --pivot 1 0 0",
    "--pitch 10 --yaw 90",
    "--axis 1 2 3 --angle 100",
    "--chain 'move 1 2 3; rotate z 30; draw; rotate x 20'",
    "--euler 10 20 30 --look-at 1 2 3 0 0 0 0 1 0 --perspective 45 1.5 0.1 10 --point 1 0 0",
    "--chain 'let a = 30; move 1 2 3; frame base; rotate z a; frame tool' --vector 1 2 3",
    "--chain 'move 1 2 3; frame base; rotate z 30; frame tool' --frame tool --relative-to base --point 1 2 3",
    "--euler 10 20 30 --translate 0 0 90 --rates 1 2 3 --look-at 0 0 5 0 0 0 0 1 0 --zero-to-one",
    "--euler 10 90 30 --body-rates 1 2 3 --projection '2 0 0 0; 0 -2 0 0; 0 0 -1.1 -2; 0 0 -1 0'",
    "--euler 10 20 30 --translate 1 2 3 --from unity --into ros",
    *(f"--euler 20 35 50 --convention {name}" for name in CONVENTIONS),
]


@pytest.fixture
def convert(capsys):
    def run(command):
        main(["convert", *shlex.split(command)])
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("form", ["", "--json"])
@pytest.mark.parametrize("command", COMMANDS)
def test_pastes_back_with_its_angles(convert, command, form):
    expected, printed = json.loads(convert(f"{command} --json")), convert(f"{command} {form}")
    unindented = "\r\n".join(line.strip() for line in printed.splitlines())
    for text in (printed, f"$ rotascope convert {command}\n{printed}", unindented):
        reading = read_rotation(text)
        np.testing.assert_allclose(reading.rotation.matrix, np.array(expected["matrix"])[:3, :3], atol=2e-6)
        np.testing.assert_allclose(reading.translation, np.array(expected["matrix"])[:3, 3], atol=1e-6)
        angles = np.radians(reading.rotation.angles) if "--radians" in command else reading.rotation.angles
        np.testing.assert_allclose(angles, expected["euler"]["angles"], atol=1e-6)
        assert reading.rotation.order == expected["euler"]["order"]
        assert not reading.notes


@pytest.mark.parametrize("name", CONVENTIONS)
def test_the_report_names_its_convention(convert, name):
    assert read_rotation(convert(f"--euler 20 35 50 --convention {name}")).convention == name


@pytest.mark.parametrize(("frame", "world"), [("ros", "ros"), ("opencv", None)])
def test_a_carried_report_names_only_the_world_that_it_is_in(capsys, frame, world):
    main(["convert", "--euler", "20", "35", "50", "--from", "unity", "--into", frame])
    report, notes = capsys.readouterr()
    reading = read_rotation(notes + report)
    assert (reading.convention, reading.frame) == (world, world)


def test_reformatted_json(convert):
    values = json.loads(convert("--euler 20 35 50 --json"))
    assert read_rotation(json.dumps(values, indent=2, sort_keys=True)).rotation.angles == (20, 35, 50)


@pytest.mark.parametrize("form", ["", "--json"])
def test_two_outputs_are_refused(convert, form):
    with pytest.raises(InputError, match="Paste only"):
        read_rotation(convert(f"--yaw 10 {form}") + convert(f"--yaw 20 {form}"))
