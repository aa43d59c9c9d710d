import math

import pytest

from rotascope.errors import InputError
from rotascope.text.numbers import degrees, fixed, read_degrees, read_number, short


@pytest.mark.parametrize(
    ("text", "value"),
    [("-1e-3", -0.001), ("-.5", -0.5), ("45°", 45), ("−30", -30), ("22,5", 22.5), ("pi/2", math.pi / 2), (" +3 ", 3)],
)
def test_numbers_as_people_type_them(text, value):
    assert read_number(text) == value


def test_an_angles_own_unit_wins():
    assert [read_degrees(text) for text in ("45", "pi/2", "-2π/3", "3*pi")] == [45, 90, -120, 540]
    assert read_degrees("45°", radians=True) == 45
    assert read_degrees("1", radians=True) == read_degrees("1 rad") == math.degrees(1)


@pytest.mark.parametrize("text", ["", "nan", "-inf", "1e999", "1/0", "ten", "1,2,3", "1 2", "__import__('os')"])
def test_what_is_not_a_finite_number_is_refused(text):
    with pytest.raises(InputError):
        read_number(text)


def test_zero_never_has_a_sign():
    assert (fixed(-1e-17), fixed(-0.0), short(-0.0004), degrees(-0.01)) == ("0.000", "0.000", "0", "0°")
    assert (fixed(-0.5), short(100.0), short(100.0, 0)) == ("−0.500", "100", "100")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(
            ("sqrt(2)", math.sqrt(2)),
            ("-Math.sqrt(2)/2", -math.sqrt(0.5)),
            ("1 + 2*3", 7),
            ("2^3^2", 512),
            ("-2^2", -4),
        ),
        *(
            ("10²", 100),
            ("10⁻³", 0.001),
            ("atan2(1,2)", math.atan2(1, 2)),
            ("sin(30°)", 0.5),
            ("0.5f+(float)1u+0x10", 17.5),
        ),
        *(
            ("- 2 PI / 3", -math.tau / 3),
            ("2·π", math.tau),
            ("1,5/,5", 3),
            ("5,", 5),
            ("１２", 12),
            ("1E2 Degrees", 100),
        ),
    ],
)
def test_expressions_and_the_older_spellings(text, value):
    assert read_number(text) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(
    ("text", "angle"),
    [("atan(1)", 45), ("degrees(pi)", 180), ("45° + pi/2", 135), ("30°*pi/180", 30), ("pi/2 deg", math.pi / 2)],
)
def test_an_expression_says_its_own_unit(text, angle):
    assert read_degrees(text) == read_degrees(text, radians=True) == pytest.approx(angle, rel=1e-15)
