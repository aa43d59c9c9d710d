"""One function reads all text, so a text means the same by every way in."""

import json
import random
import warnings
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import polar
from scipy.spatial.transform import Rotation

import rotascope
from rotascope.cli.main import main
from rotascope.errors import InputError
from rotascope.exchange.read import Hints, Question, Reading, Refusal, read, settled
from rotascope.exchange.rotations import read_rotation
from rotascope.options.making import make_scene
from rotascope.options.value import options_from
from rotascope.scene.scene import Scene
from rotascope.ui.input.opening import open_file, paste
from rotascope.ui.jobs.model_loader import ModelLoader
from rotascope.ui.state.session import Session
from tests.exchange.printed import families, test_variants
from tests.exchange.printed.support import M, filled
from tests.sweeps import sample, sizes

HERE = Path(__file__).parent


def cases(path):
    return json.loads((HERE / path).read_text(encoding="utf-8"))


def whole(rotation, translation=None):
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = np.array(rotation)[:3, :3], translation or 0
    return matrix


CODE, PASTES = cases("code.json")["cases"], cases("printed/pastes.json")
SAMPLES = [
    *((case["text"], np.array(case["matrix"]), case["read"]) for case in CODE),
    *((case["text"], whole(PASTES["matrix"]), "needs" not in case) for case in PASTES["cases"]),
    *(
        (case["text"], whole(case["matrix"], case.get("translation")), True)
        for case in cases("printed/poses.json")["cases"]
    ),
    *((filled(text), M, True) for texts in families.POSES.values() for text in texts),
    *((filled(text), whole(M), True) for texts in families.ROTATIONS.values() for text in texts),
    *((filled(text), whole(M), True) for text in test_variants.ROTATIONS),
    *((filled(text), M, False) for text in families.OPEN_POSES),
]
"""A text, the model's matrix from the tool itself or from SciPy, and whether it must be read without a question."""


def rigid(matrix):
    return whole(polar(matrix[:3, :3])[0], list(matrix[:3, 3]))


@pytest.fixture
def ways_in(tmp_path, capsys):
    """Each takes a text, and gives a matrix or raises InputError."""
    path = tmp_path / "pose.txt"

    def saved(text):
        path.write_text(text, encoding="utf-8")
        return path

    def command(*words):
        status, printed = main([*words, "--json"]), capsys.readouterr()
        if status:
            assert status == 2
            raise InputError(printed.err)
        return json.loads(printed.out)

    def by_compare(text):
        found = command("compare", "rvec: [0, 0, 0]", " " + text)
        turn = Rotation.from_rotvec(np.multiply(found["world_axis"], found["angle"]), degrees=True).as_matrix()
        pose = settled(read(text, want="pose")).pose
        assert found["distance"] == pytest.approx(np.linalg.norm(pose.translation))
        return whole(turn, list(pose.translation))

    def in_python(text):
        with warnings.catch_warnings(action="ignore"):
            return rotascope.read(text, degrees=True)

    def in_window(view, hand_over):
        session = Session(Scene(view=view), ModelLoader())
        hand_over(session)
        if session.page:
            raise InputError("It asks, or says why not.")
        return session.scene.against.transform if view == "compare" else session.scene.model_matrix

    def released(text):
        found = read_rotation(text)
        return whole(found.rotation.matrix, found.translation)

    return {
        "--paste": lambda text: command("convert", f"--paste={text}")["matrix"],
        "--chain": lambda text: command("convert", f"--chain={text}")["matrix"],
        "SOURCE": lambda text: command("convert", str(saved(text)))["matrix"],
        "--relative-to": lambda text: np.linalg.inv(command("convert", f"--relative-to={text}")["matrix"]),
        "--against": lambda text: make_scene(options_from({"against": text}), "numbers")[0].against.transform,
        "compare": by_compare,
        "read": in_python,
        "read_rotation": released,
        "Ctrl+V": lambda text: in_window("euler", lambda session: paste(session, text)),
        "Ctrl+V in Chain": lambda text: in_window("chain", lambda session: paste(session, text)),
        "Ctrl+V in Compare": lambda text: in_window("compare", lambda session: paste(session, text)),
        "a dropped file": lambda text: in_window("orders", lambda session: open_file(session, saved(text))),
    }


@sample(every=12)
@pytest.mark.parametrize("place", range(len(SAMPLES)))
def test_every_way_in_gives_the_tools_matrix_or_none_does(place, ways_in):
    text, expected, must_read = SAMPLES[place]
    found = {}
    for name, way in ways_in.items():
        with suppress(InputError):
            found[name] = np.array(way(text))
    steps = read(text, want="steps")
    if isinstance(steps, Question):
        # Python's caller always states the unit, which may be all that was open.
        found.pop("read", None)
    has_pose = isinstance(read(text, want="pose"), Reading)
    if has_pose or not isinstance(steps, Reading):
        assert list(found) == (list(ways_in) if has_pose else [])
    assert found or not must_read
    for name, matrix in found.items():
        # Where there is no place for a scale, it is left out.
        np.testing.assert_allclose(rigid(matrix), rigid(expected), atol=3e-3, err_msg=name)
    if place < len(CODE) and found:
        np.testing.assert_allclose(found["--chain"], expected, atol=1e-4)


def test_a_refusal_has_its_line_and_a_question_its_options():
    assert read("move 1 2 3\nrotate zz 30").line == 2
    for choice in read("0.1 0.2 0.3").alternatives:
        hints = {option.name: option.value for option in choice.options if option.name != "degrees"}
        assert read("0.1 0.2 0.3", Hints(**hints)).rotation == choice.reading.rotation


@pytest.mark.parametrize(
    ("text", "order", "extrinsic", "translation"),
    [
        ("obj.location = (1, 2, 3)\nobj.rotation_euler = (0.1, 0.2, 0.3)", "XYZ", True, (1, 2, 3)),
        ("r = Rotation.from_euler('zyx', [0.1, 0.2, 0.3])\nm = r.as_matrix()", "ZYX", True, None),
        (
            "glRotatef(degrees(0.1), 0, 1, 0); glRotatef(degrees(0.2), 1, 0, 0); glRotatef(degrees(0.3), 0, 0, 1);",
            "YXZ",
            False,
            None,
        ),
    ],
)
def test_code_that_is_one_pose_keeps_its_own_angles(text, order, extrinsic, translation):
    found = read(text)
    assert (found.rotation.order, found.rotation.extrinsic, found.translation) == (order, extrinsic, translation)
    np.testing.assert_allclose(np.radians(found.rotation.angles), (0.1, 0.2, 0.3))


@pytest.mark.parametrize(
    "text",
    [
        "obj.rotation.y = 1;\nwobble(obj);",
        "obj.rotation.set(0.1, 0.2, 0.3);\nobj.wobble();",
        "obj.rotation.set(0.1, 0.2, 0.3);\nif (x) obj.rotation.y = 2;",
        "obj.rotation_euler = (0.1, 0.2, 0.3)\nwobble(obj)",
        "transform.rotation = Quaternion.Euler(10, 20, 30);\nWobble(transform);",
    ],
)
def test_code_that_names_no_library_is_refused_as_code(text):
    assert read(text).line == 2


def test_a_flat_matrix_that_is_too_large_for_a_step_is_only_refused():
    assert read("[[1e30, 0, 0], [0, 1, 0], [0, 0, 0]]", want="steps").alternatives == ()


def test_a_whole_matrix_in_code_names_the_position_even_at_the_origin():
    assert read("matrix3d(0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)").translation == (0, 0, 0)


def test_a_value_reaches_the_product_of_typed_steps():
    assert read("let a = 10; rotate z a", Hints(values={"a": 40, "other": 1}), "pose").rotation.angle == 40


def test_no_option_overrides_the_refusal_of_code():
    text = "R = np.array([[0, -1, 0], [1, 0, 0], [0, 0, 1]])\nR = adjust(R)"
    for read_as in (None, "rows"):
        assert all(read(text, Hints(read_as), want).line == 2 for want in ("either", "steps", "pose"))
        with pytest.raises(InputError, match="adjust"):
            read_rotation(text, read_as=read_as)


def test_a_name_without_a_value_is_a_slider_in_the_window_and_an_option_elsewhere(capsys):
    text = "glTranslatef(reach, 0, 0); glRotatef(angle, 0, 0, 1);"
    session = Session(Scene(), ModelLoader())
    paste(session, text)
    assert set(session.scene.chain.numbers) == {"reach", "angle"} and "angle at " in session.status.text
    assert set(make_scene(options_from({"paste": text}), "window")[0].chain.numbers) == {"reach", "angle"}
    for words in (["convert", "--paste", text], ["convert", "--chain", text], ["compare", text, text]):
        assert main(words) == 2
        advice = capsys.readouterr().err.partition("as in ")[2].strip().rstrip(".").split()
        assert advice[::2] == ["--set", "--set"]
        assert main([*words, *advice]) == 0
    with pytest.raises(InputError, match=r'set=\{"angle": '):
        rotascope.read(text, set={"reach": 2})
    np.testing.assert_allclose(rotascope.read(text, set={"reach": 2, "angle": 90})[:2], [[0, -1, 0, 2], [1, 0, 0, 0]])


PIECES = [
    *"[](){},;:=-+*/@'\"#%\n .01",
    "1e308",
    "nan",
    "pi",
    "projection:",
    "view",
    "let a = ",
    "move ",
    "Vec3::X",
    "\0",
]


def damaged(chance):
    text = chance.choice(SAMPLES)[0]
    for _ in range(chance.randint(1, 3)):
        place = chance.randrange(len(text) + 1)
        piece = chance.choice(SAMPLES)[0][: chance.randint(0, 80)] if chance.random() < 0.2 else chance.choice(PIECES)
        text = text[:place] + piece + text[place + chance.choice((0, 0, 1, 12)) :]
    return text


@sizes("count", 150, 4000)
def test_damaged_text_gives_an_answer_and_no_warning(count):
    chance, kinds = random.Random(20), set()
    for _ in range(count):
        hints = Hints(chance.choice((None, None, None, "columns", "xyzw", "euler", "mrp")))
        with warnings.catch_warnings(action="error"):
            answer = read(damaged(chance), hints, chance.choice(("either", "steps", "pose", "lens")))
        kinds.add(type(answer))
        if isinstance(answer, Reading) and answer.chain:
            assert np.isfinite(answer.chain.product).all()
    assert kinds == {Reading, Question, Refusal}
