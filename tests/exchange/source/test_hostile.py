"""Damaged, mistyped and endless code is read or refused, with no traceback and no hang."""

import re
from contextlib import suppress
from random import Random

import pytest

from rotascope.exchange.source import LineError, read_chain
from rotascope.exchange.source.libraries import LIBRARIES
from rotascope.exchange.source.reader import is_source
from tests.exchange.source import grammars
from tests.exchange.source.samples import PROGRAMS
from tests.sweeps import sizes

JUNK = (*"(){}[];,=*&.:#'\n-+/<>!@", "1e999", "0", "-1", "null", "None", "''", "[]", "x", "1e308", "{}", "9" * 20)
GRAMMARS = [each for each in vars(grammars).values() if isinstance(each, grammars.Grammar)]


@sizes("count", 100, 1500)
def test_damaged_programs(count):
    random = Random(count)
    texts = [*PROGRAMS.values(), *(each.text(lines, 0.7, 1.3) for each in GRAMMARS for lines in each.programs(7))]
    for _ in range(count):
        tokens = re.findall(r"\w+(?:\.\d+f?)?|\s+|.", random.choice(texts))
        words = [place for place, token in enumerate(tokens) if token[0].isalnum()]
        for _ in range(random.randint(1, 3)):
            tokens[random.choice(words)] = random.choice((tokens[random.choice(words)], random.choice(JUNK)))
        tokens[random.randrange(len(tokens))] = random.choice(JUNK) if random.random() < 0.3 else ""
        with suppress(LineError):
            assert read_chain("".join(tokens)).how.startswith("Read as")


# For each language: how its text starts, and a value of every type.
VALUES = {
    "c": (
        "#include <x>",
        "glm::mat4(1) | glm::mat3(1) | glm::vec3(1) | glm::vec4(1) | glm::quat(1,0,0,0) | {1,2,3} | &n | Vec3::X"
        " | Eigen::Matrix3d::Identity() | Eigen::Affine3d::Identity() | Eigen::Vector3d(1,0,0) | FRotator(1,2,3)"
        " | Eigen::Quaterniond(1,0,0,0) | Eigen::Translation3d(1,2,3) | Eigen::Matrix4d::Zero().row(0)"
        " | Quat::from_rotation_x(1)",
    ),
    "javascript": (
        "import 'three'",
        "new THREE.Matrix4() | new THREE.Matrix3() | new THREE.Vector3() | new THREE.Euler() | new THREE.Quaternion()"
        " | new THREE.Mesh() | new THREE.PerspectiveCamera() | mat4.create() | quat.create() | [1,2,3] | null"
        " | (() => 1)",
    ),
    "python": (
        "from mathutils import *\nimport numpy as np, glm",
        "np.eye(4) | np.eye(3) | np.ones(3) | np.ones((2,5)) | np.matrix(np.eye(3)) | R.identity() | glm.mat4() | None"
        " | RigidTransform.identity() | Matrix() | Vector() | Quaternion() | Euler() | [1,2,3] | [] | [[1,2],[3]]"
        " | o.location",
    ),
    "c#": (
        "using UnityEngine;",
        "Vector3.up | new Vector4(1,2,3,4) | Quaternion.identity | Matrix4x4.identity | new GameObject() | null",
    ),
    "matlab": ("% MATLAB", "eye(4) | eye(3) | [1 2 3] | [1;2;3] | [1 0 0 0] | (1:3) | ones(2,5) | 'ZYX' | []"),
}


def member_names(language):
    kinds = [kind for library in LIBRARIES if language in library.languages for kind in library.kinds.values()]
    names = {name for kind in kinds for name in (*kind.methods, *kind.getters) if name.isidentifier()}
    objects = ("add", "lookAt", "position", "rotation", "Rotate", "SetParent", "parent", "apply", "as_euler", "reshape")
    return sorted({*names, *objects})


@pytest.mark.parametrize("language", VALUES)
@sizes("count", 40, 1000)
def test_every_call_takes_arguments_of_any_type(language, count):
    random, (head, listed) = Random(count), VALUES[language]
    values = [*listed.split(" | "), "0", "1", "3", "0.5", "n", "f()", '"x"']
    tables = [(*each.functions, *each.kinds) for each in LIBRARIES if language in each.languages]
    functions, members = [name for table in tables for name in table if "[" not in name], member_names(language)
    for _ in range(count):
        one, other, function, member = *random.choices(values, k=2), random.choice(functions), random.choice(members)
        given = ", ".join(random.choices(values, k=random.choice((0, 1, 1, 2, 2, 3, 4))))
        statement = random.choice(
            (
                *(f"b = {function}({given})", f"a = {function}(a, {given or 1})", f"b = a.{member}({given})"),
                *(f"a.{member} = {other}", f"b = a.{member}", f"b = a[{other}]", f"a[{given or 0}] = {other}"),
                *(f"b = a {random.choice('*/+-@')} {other}", f"a *= {other}", f"a({given}) = {other}", "b = -a"),
            )
        )
        text = f"{head}\na = {one};\n{statement};"
        with suppress(LineError):
            assert read_chain(text).how.startswith("Read as")
        assert is_source(text) in (True, False)


TURN = "\nglRotatef(a, 0, 0, 1);"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("for (;;) glRotatef(1, 0, 0, 1);", "200 steps"),
        ("void f() { f(); }\nf();" + TURN, "more than 32 deep"),
        ("int f(int n) { return n < 1 ? 1 : f(n - 1) + f(n - 1); }\nint a = f(30);" + TURN, "too much"),
        ("".join(f"#define A{n} A{n + 1} A{n + 1}\n" for n in range(30)) + "A0" + TURN, "too long"),
        ("float a = 2;" + "a = a * a;" * 40 + TURN, "too large"),
        ("float a = " + "-" * 9000 + " 1;" + TURN, "nested too deeply"),
        ("import glm\na = " + "1+" * 20000 + "1" + TURN, "too long"),
        ("(" * 40 + "1" + ")" * 40 + TURN, "limit of 32"),
        ("import numpy as np\nb = [1, 1]\n" + "b = [b, b]\n" * 60 + "T = np.array(b)", "matrix has"),
        ("import numpy as np\nT = np.eye(10**9)", "more than a matrix"),
        ("const a = new THREE.Group(), b = new THREE.Group(); a.add(b); b.add(a);", "inside itself"),
    ],
    ids=lambda value: value[:24],
)
def test_endless_code_is_refused(text, cause):
    with pytest.raises(LineError, match=cause):
        read_chain(text)
