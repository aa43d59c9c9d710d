import math
import random

import pytest

from rotascope.core.expression import FUNCTIONS, OPERATORS, Name, apply, evaluate, substituted
from rotascope.core.expression_parser import is_name, parse
from rotascope.core.expression_writer import Syntax, written
from rotascope.errors import InputError

NUMBERS = {"a": 0.3, "window.innerWidth": 800.0, "q[0]": -1.7, "θ": 2.0, "rad": 0.5, "max": 4.0, "pitch": 9.0}
a = Name("a")


def random_term(chance, depth):
    if not depth or chance.random() < 0.2:
        constants = (math.pi, -math.pi / 2, math.tau, math.pi / 180, 0.1, -2.0, 1e-7, 1.0, 180.0)
        return chance.choice([*map(Name, NUMBERS), *constants])
    function, (_, count) = chance.choice([*FUNCTIONS.items(), *4 * list(OPERATORS.items())])
    return apply(function, *(random_term(chance, depth - 1) for _ in range(count)))


def test_what_is_written_reads_back_exactly_and_means_the_same_in_python():
    chance, checked = random.Random(1), 0
    python = Syntax(name=lambda name: f"numbers[{name!r}]", space=" ")
    for _ in range(600):
        try:
            term = random_term(chance, 4)
            value = evaluate(term, NUMBERS)
        except InputError:
            continue
        assert parse(written(term)).term == term, written(term)
        assert eval(written(term, python), {**vars(math), "numbers": NUMBERS}) == pytest.approx(value, 1e-6, 1e-9)
        checked += 1
    assert checked > 300


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (2 * math.pi * a, "2*pi*a"),
        (a - (a + 1), "a-(a+1)"),
        (a * -2, "a*(-2)"),
        (apply("degrees", apply("radians", a)), "a"),
        (apply("degrees", -(a * math.pi / 180)), "-a"),
        (a * 1 + 0, "a"),
        (substituted(a / Name("b"), {"b": 2.0}), "a/2"),
    ],
)
def test_spellings(term, text):
    assert written(term) == text


def test_angles_with_names():
    units = {"a": "", "turn": "implied rad", "tilt": "deg"}
    texts = ("a", "a rad", "a*pi", "turn/2", "30*sin(a + pi)", "a*cos(tilt)", "a + 90°")
    assert [written(parse(text, units).in_degrees()) for text in texts] == [
        *("a", "degrees(a)", "degrees(a*pi)", "degrees(turn/2)", "30*sin(a+pi)", "a*cos(radians(tilt))", "a+90")
    ]
    assert written(parse("a + pi/2").in_degrees(bare_is_radians=True)) == "degrees(a+pi/2)"
    with pytest.raises(InputError, match="counts in degrees"):
        parse("a + pi/2").in_degrees()


def test_names():
    assert all(map(is_name, NUMBERS))
    assert not any(map(is_name, ("", "pi", "Math.PI", "2x", "a-b", "a b", "nan", "a::b", "<b>", "a" * 99, "(a)")))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("elbwo", "Unknown value 'elbwo'. Did you mean elbow?"),
        ("sine(1)", "Did you mean sin?"),
        ("1/(elbow-40)", "divides by zero"),
        ("sqrt(-elbow)", "sqrt has no value"),
        ("exp(elbow*elbow)", "overflows"),
        ("(" * 999 + "1" + ")" * 999, "nested"),
        ("2^" * 999 + "1", "nested"),
        ("elbow+" * 999 + "1", "too long"),
        ("elbow+", "isn't a number"),
        ("atan2(1)", "isn't a number"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, cause):
    with pytest.raises(InputError) as refusal:
        evaluate(parse(text, {"elbow": "", "reach": ""}).term, {"elbow": 40.0})
    assert cause in str(refusal.value)
