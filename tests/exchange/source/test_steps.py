import math
import random

import pytest

from rotascope.core.expression import Name, apply
from rotascope.exchange.read import read
from rotascope.exchange.source import LineError, chain_text
from rotascope.exchange.source.steps import read_steps
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_step import KINDS, make_step
from rotascope.scene.chain_values import ChainValue, worked_out


def respelled(text, radians=False):
    return chain_text(read_steps(text, radians).chain).replace("\n", "; ")


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("rotate z elbow; LET elbow=40", "let elbow = 40; rotate z elbow"),
        ("let r = 2,5; move r / 2 -r r - 1", "let r = 2.5; move r/2 -r r-1"),
        ("let r = 2; move (r + 1, max(r,1), (r))", "let r = 2; move r+1 max(r, 1) r"),
        ("let b = a * 2; let a = 1 from -1 to 3", "let b = a*2; let a = 1 from -1 to 3"),
        ("let a = pi/2; rotate z a", f"let a = {math.pi / 2}; rotate z degrees(a)"),
        (
            "let a = 30°; move cos(a) 0 0; twist 0 0 1 0 0 0 a",
            "let a = 30; move cos(radians(a)) 0 0; twist 0 0 1 0 0 0 radians(a)",
        ),
        ("let rad = 2; let scale = 3; move 0 rad scale", "let rad = 2; let scale = 3; move 0 (rad) scale"),
        ("let θ₁ = 2; move θ₁² 0 0", "let θ₁ = 2; move pow(θ₁, 2) 0 0"),
        ("let x = 1; rotate x x; rotate x x x x", "let x = 1; rotate x x; rotate x x x x"),
        ("dh pi/6, 0.5, 2, 90° Modified world; off frame 0", "dh 30 0.5 2 90 modified world; off frame 0"),
        ("axes Z (0, 0, 1) x -1 0 0; twist [0 0 1] [0 -2 0.5]", "axes z 0 0 1 x -1 0 0; twist 0 0 1 0 -2 0.5"),
        ("let k = 1; matrix [(k + 1) k 0; 0 1 0; 0 0 1]", "let k = 1; matrix [[k+1, k, 0], [0, 1, 0], [0, 0, 1]]"),
        ("matrix [[1,0,0][0,1,0][0,0,2]]", "matrix [[1, 0, 0], [0, 1, 0], [0, 0, 2]]"),
    ],
)
def test_spellings(text, steps):
    assert respelled(text) == steps


def test_with_radians_a_bare_value_counts_in_radians():
    assert respelled("let q = 1; dh q+pi/2 0 1 0", radians=True) == "let q = 1; dh degrees(q+pi/2) 0 1 0"


def test_any_names_and_expressions_read_back_exactly():
    chance = random.Random(5)
    names = [
        "world",
        "modified",
        "deg",
        "degrees",
        "x",
        "off",
        "let",
        "from",
        "to",
        "frame",
        "θ",
        "a.b",
        "q[0]",
        "e",
        "pitch",
    ]

    def term(known):
        one, other = (Name(chance.choice(known)) for _ in range(2))
        return chance.choice(
            [one, -one, one * math.pi, one + math.pi / 2, apply("atan2", one, other), apply("cos", one), 0.3]
        )

    read = 0
    for _ in range(120):
        chance.shuffle(names)
        values = [
            ChainValue(names[0], 0.7, (-1, 1e-3)),
            ChainValue(names[1], term(names[:1])),
            ChainValue(names[2], -0.2),
        ]
        kind = chance.choice([kind for kind in KINDS if KINDS[kind].size])
        terms = [term(names[:3]) for _ in range(KINDS[kind].size)]
        fields = {"axes": {"axes": "zx"}, "dh": {"modified": chance.random() < 0.5}}.get(kind, {})
        step = make_step(kind, terms, worked_out(values), world=chance.random() < 0.5, **fields)
        chain = Chain((step, ChainStep("frame", name="base_link")), values=values)
        assert read_steps(chain_text(chain), False).chain == chain, chain_text(chain)
        read += bool(step.names)
    assert read > 100


def test_axes_that_are_not_perpendicular_are_pointed_out():
    (note,) = read_steps("draw\naxes x 1 0 0 y 1 1 0", False).notes
    assert note.startswith("Line 2: The x and y axes aren't perpendicular: they are 45° apart.")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("let elbow = 1\nlet wrist = 2\n\nrotate z elbwo", 4, "Unknown value 'elbwo'. Did you mean elbow?"),
        ("draw\nrotate z angle", 2, "`let angle = 1`"),
        ("let reach = 1\nlet half = raech/2", 2, "Did you mean reach?"),
        ("let a = 1\ndraw\nlet a = 2", 3, "given twice"),
        ("draw\nlet a = b\nlet b = a+1", 2, "a → b → a"),
        ("let a = 0\nlet b = 1/a", 2, "divides by zero"),
        ("let a = 0\ndraw\nrotate a 0 0 30", 3, "axis is zero"),
        ("".join(f"let a{index} = 1\n" for index in range(40)), 33, "32 values"),
        ("let a = 1\n" + "".join(f"frame f{index}\n" for index in range(70)), 66, "64 frames"),
        ("let a = 1\nframe tool\nframe tool", 3, "two frames named tool"),
        ("let q = 40\ndh q+pi/2 0 1 0", 2, "counts in degrees"),
        ("let a = 1,000", 1, "can be 1000 or 1.000"),
        ("let a = 30 from 0 to pi", 1, "isn't in the value's unit"),
        ("let a = 1 from 0 to b", 1, "plain numbers"),
        ("let a", 1, "let needs a name and a number"),
        ("let pi = 3", 1, "can't be named 'pi'"),
        ("draw\nq1 = 40", 2, "begins with `let`, as in 'let q1 = 40'"),
        ("off let a = 1", 1, "can't be switched off"),
        ("frame", 1, "frame needs one name"),
        ("frame world", 1, "can't be named 'world'"),
        ("dh 1 2 3", 1, "dh needs θ, d, a and α"),
        ("axes x 1 0 0 x 0 1 0", 1, "two different axes"),
        ("axes 1 0 0 0 1 0", 1, "axes needs two of x, y and z"),
        ("axes x 1 0 0 y 2 0 0", 1, "parallel"),
        ("twist 0 0 1", 1, "twist needs ω, v"),
        ("let a = 1\nmatrix [1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 a]", 2, "can't hold a value"),
        ("move " + "(" * 900 + "1" + ")" * 900 + " 0 0", 1, "isn't a number"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_refusal_names_its_line(text, line, cause):
    with pytest.raises(LineError) as refusal:
        read_steps(text, False)
    assert (refusal.value.line, cause in refusal.value.cause) == (line, True), refusal.value


@pytest.mark.parametrize(
    "text",
    [
        "dh 30 0.5 2 90",
        "move float(2) 0 0",
        "scale half_pi()",
        "twist 0 0 1 0 -2 0.5",
        "axes x 0 0 1 y -1 0 0",
        "let a = 30\nrotate z a",
        "frame a; rotate z 9",
    ],
)
def test_pasted_steps_are_read_as_steps(text):
    assert read(text).program.chain == read_steps(text, False).chain
