"""Code as people write it: its steps, its sliders, its camera, and what is said about it."""

import math

import numpy as np
import pytest
from pyglm import glm
from scipy.spatial.transform import Rotation

from rotascope.exchange.source import LineError, chain_text, read_chain
from rotascope.exchange.source.reader import is_source
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_values
from rotascope.scene.viewer import Lens, Viewer
from tests.exchange.source.samples import PROGRAMS


def steps_in(text, **values):
    """Without the lines that give the values."""
    lines = chain_text(read_chain(text, values=values).chain).splitlines()
    return "; ".join(line for line in lines if not line.startswith("let "))


@pytest.mark.parametrize(
    ("name", "steps", "unset", "eye"),
    [
        (
            "cubes.cpp",
            "move 0 0 0; rotate y 10*glfwGetTime; draw; identity; move 2 1 -3; rotate y 20+10*glfwGetTime; draw",
            "glfwGetTime",
            (0, 1, 6),
        ),
        ("orbit.c", "push; draw; rotate y year; move ORBIT 0 0; rotate y day; draw; pop", "w h", (0, 0, 5)),
        (
            "spinning.js",
            "move 0 settings.height*sin(clock.getElapsedTime) 0; rotate y degrees(clock.getElapsedTime*settings.speed)",
            "window.innerWidth window.innerHeight clock.getElapsedTime",
            (0, 2, 5),
        ),
        (
            "square.js",
            "move 0 0 -6; rotate y degrees(spin*0.7); draw",
            "gl.canvas.clientWidth gl.canvas.clientHeight spin",
            (0, 0, 0),
        ),
        ("uniforms.cpp", "rotate z degrees(time*(pi/2))", "time extent.height extent.width", (2, 2, 2)),
        ("wire_cube.py.txt", "move 0 0 -5; rotate 3 1 1 1; draw", "", (0, 0, 0)),
        (
            "arm.py.txt",
            "move 2*cos(radians(shoulder)) 2*sin(radians(shoulder)) 0; rotate z shoulder; "
            "move cos(radians(elbow)) sin(radians(elbow)) 0; rotate z elbow",
            "",
            None,
        ),
        ("geometry.cpp", "rotate z 45; move 1 3 4 world", "", None),
        ("Spinner.cs", "move 0 1 2; rotate y speed*Time.deltaTime", "Time.deltaTime", None),
        (
            "frames.m",
            "move 1 2 -3; rotate z theta; matrix [[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0]]; "
            "matrix [[1, 0, 0, 2], [0, 1, 0, 0], [0, 0, 1, 0]]",
            "",
            None,
        ),
        ("turning.vert", "move 1 2 0; rotate z degrees(time)", "time", None),
        ("lamp.py.txt", "move 1 2 4; rotate z 40; scale 2", "", None),
    ],
    ids=lambda value: str(value)[:16],
)
def test_whole_programs(name, steps, unset, eye):
    text = PROGRAMS[name]
    program = read_chain(text)
    assert is_source(text)
    assert steps_in(text) == steps
    assert {name for name, _ in program.unset} == set(unset.split())
    assert (program.look_at and program.look_at.eye) == eye


OBJECT = "const o = new THREE.Object3D(); "


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("float a = 10; void set(float* x) { *x = 50; } set(&a); glRotatef(a, 0, 0, 1);", "rotate z 50"),
        ("float a = 10; void add(float& x) { x += 5; } add(a); glRotatef(a, 0, 0, 1);", "rotate z a+5"),
        ("float a = 10; void add(float x) { x += 5; } add(a); glRotatef(a, 0, 0, 1);", "rotate z a"),
        ("void f() { static int n = 0; n++; glTranslatef(n, 0, 0); } f(); f();", "move n+1 0 0; move n+1+1 0 0"),
        ("#define SQUARE(x) x*x\nglTranslatef(SQUARE(1+2), 0, 0);", "move 5 0 0"),
        ("#define BIG\n#ifdef BIG\nglScalef(2, 2, 2);\n#else\nglScalef(3, 3, 3);\n#endif", "scale 2"),
        ("P a; a.at = glm::vec3(1, 2, 3); P b = a; b.at.x = 9; auto m = glm::translate(a.at);", "move 1 2 3"),
        ("glRotatef(30, 0, 0, 1) // tilt\nglTranslatef(1, 0, 0) // move", "rotate z 30; move 1 0 0"),
        ("T = np.eye(4, dtype=int)\nT[:3, 3] = [0.5, 1.5, -2.5]", "move 0 1 -2"),
        ("a = [1, 2, 3]\nb = a\nb[0] = 9\nT = np.eye(4)\nT[:3, 3] = a", "move 9 2 3"),
        ("A = eye(4); A(1,4) = 2; B = A; B(2,4) = 3; C = A \\ B", "move 2 0 0; invert; move 2 3 0"),
        ("R, _ = cv2.Rodrigues(np.array([0, 0, np.pi / 2]))", "rotate 0 0 1.5707963267948966 90"),
        ("mesh.rotateY(Math.PI); mesh.translateZ(0);", "rotate y 180"),
        ("a = 0.5\nR = [[cos(a), -sin(a), 0], [sin(a), cos(a), 0], [0, 0, 1]]", "rotate z degrees(a)"),
        ("In [1]: r = R.from_euler('z', 30, degrees=True)\nIn [2]: s = r * r", "rotate z 30; rotate z 30"),
        (
            "auto t = glm::translate(glm::vec3(1)), s = glm::scale(glm::vec3(2)); p = s * t * glm::vec4(1);",
            "scale 2; move 1 1 1",
        ),
        ("float by[] = {1, 2}; for (const auto& x : by) glTranslatef(x, 0, 0);", "move 1 0 0; move 2 0 0"),
        ("position: [1, 2, 3]\nrotation: AngleAxisd(M_PI, Vector3d::UnitZ())", "move 1 2 3; rotate z 180"),
        ("mesh.translateX(2);", "move 2 0 0"),
        (OBJECT + "const p = o.position; p.x = 7 / 2;", "move 3.5 0 0"),
        ("loader.load('a.glb', (file) => { file.scene.position.y = 2; });", "move 0 2 0"),
        (
            "class A { constructor() { this.m = new THREE.Mesh(); } up(y) { this.m.position.y = y; } }\nnew A().up(2);",
            "move 0 2 0",
        ),
        (
            "Quaternion q = Quaternion.Euler(0, 90, 0) * Quaternion.AngleAxis(30, Vector3.right);",
            "rotate y 90; rotate x 30",
        ),
        ("Transform::from_xyz(1.0, 2.0, 3.0).with_rotation(Quat::from_rotation_y(PI))", "move 1 2 3; rotate y 180"),
        ("glm::mat4 model = glm::scale(glm::vec3(2)); glm::mat4 mvp = projection * view * model;", "scale 2"),
        ("transform: rotateY(calc(90deg * sin(90deg)))", "rotate y 90"),
    ],
    ids=lambda value: value[:40],
)
def test_each_language_and_library_is_followed(text, steps):
    assert steps_in(text) == steps


def unity_pose(lines):
    return read_chain(
        f"var parent = new GameObject().transform; var t = new GameObject().transform;\n{lines}"
    ).chain.product


def test_unitys_transform_is_as_its_manual_says():
    turn = Rotation.from_euler("zxy", [50, 20, 35], degrees=True)
    about_y = Rotation.from_euler("y", 40, degrees=True)
    start = "t.position = new Vector3(1, 2, 3); t.eulerAngles = new Vector3(20, 35, 50);"
    place = np.array([1, 2, 3])
    under = "parent.Rotate(0, 40, 0); parent.position = Vector3.up;"
    for lines, rotation, position in (
        (start + "t.Translate(1, 0, 2);", turn, place + turn.apply([1, 0, 2])),
        (start + "t.Translate(Vector3.right, Space.World);", turn, (2, 2, 3)),
        (start + "t.Rotate(0, 40, 0);", turn * about_y, place),
        (start + "t.Rotate(Vector3.up, 40, Space.World);", about_y * turn, place),
        (start + "t.RotateAround(Vector3.zero, Vector3.up, 40);", about_y * turn, about_y.apply(place)),
        (start + "t.eulerAngles += new Vector3(0, 40, 0);", about_y * turn, place),
        (under + start + "t.parent = parent;", turn, place),
        (under + start + "t.SetParent(parent, false);", about_y * turn, about_y.apply(place) + np.array([0, 1, 0])),
    ):
        np.testing.assert_allclose(
            unity_pose(lines)[:3], np.c_[rotation.as_matrix(), position], atol=1e-9, err_msg=lines
        )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("glRotatef(30, 0, 0, 1); goto end; glRotatef(10, 1, 0, 0); end: ;", "isn't a statement"),
        ("for (int i = 0; i < n; i++) glTranslatef(1, 0, 0);", "doesn't settle"),
        ("for (int i = 0; i < 5; i++) { if (stop()) break; glTranslatef(1, 0, 0); }", "doesn't settle"),
        ("unsigned int w = 800; glOrtho(-w / 2, w / 2, -1, 1, -1, 1);", "unsigned number can't be negative"),
        ("glRotatef(a, 0, 0, 1); if (key) a += 5; glRotatef(a, 1, 0, 0);", "before and after a change"),
        ("int w = 600, h = 900; gluPerspective(50, w / h, 1, 9);", "600/900 is 0 in C"),
        ("glm::vec3 v(1, 2, 3); scramble(v); auto m = glm::translate(v);", "'scramble'"),
        ("auto q = glm::angleAxis(1.0f, glm::vec3(1, 1, 0));", "length 1.414, and angleAxis doesn't normalise"),
        ("#define GLM_FORCE_QUAT_DATA_XYZW\nglm::quat q(0, 0.6f, 0, 0.8f);", "versions of glm"),
        ("Eigen::Matrix3d R; R << 0, -1, 0, 1, 0, 0, 0, 0, 1; R = R.transpose();", "while it overwrites it"),
        ("Eigen::Isometry3d T; T.translation() << 1, 2, 3;", "not all of it is given a value"),
        ("Matrix3d A = Matrix3d::Identity(); auto B = A * A; A(0, 1) = 2; Matrix3d model = B;", "With auto"),
        (OBJECT + "o.position.x = 1; console.log(o.matrixWorld);", "updateMatrixWorld"),
        ("q = glm.rotate(glm.quat(0.8, 0.6, 0, 0), 1, glm.vec3(0, 0, 1))", "different sides"),
        ("def f():\n    return np.array([0, 0.6, 0, 0.8]) oops", "Line 2: This can't be read as Python"),
        ("float m[] = {1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1}; fill(&m[12]); glMultMatrixf(m);", "'fill'"),
        ("obj.rotation.y = 1;\nwobble(obj);", "Line 2: 'wobble'"),
        (OBJECT + "o.position.x = 1; renderer.tweak(o);", "'renderer.tweak'"),
        ("from mathutils import Matrix\nm = Matrix.Translation((1, 0, 0)) * Matrix.Identity(4)", "Write @"),
        ("var t = Transform3D()\nt = t.rotated(Vector3.UP, 0.5)", "'Transform3D'"),
        ("auto t = FTransform(FRotator(0, 10, 0)) * FTransform(FRotator(10, 0, 0));", "can't be followed"),
    ],
    ids=lambda value: value[:40],
)
def test_what_cant_be_followed_is_refused_with_its_cause(text, cause):
    assert is_source(text)
    with pytest.raises(LineError) as refusal:
        read_chain(text)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("glTranslatef(3/2, 0, 0);", "3/2 is 1 in C"),
        ("glm::mat4 m; m = glm::translate(m, glm::vec3(1, 0, 0));", "glm 0.9.9 and later leave 'm' undefined"),
        ('auto m = glm::scale(glm::vec3(2)); s.setMat4("m", m); m = m * m;', "after the matrix is sent"),
        ("cube.rotation.x += 0.5;", "'cube' isn't made in the text"),
        (OBJECT + "o.position.x = 1; const b = new THREE.Mesh(); b.position.y = 2;", "This is 'b', the last of them"),
        ("const c = new THREE.PerspectiveCamera(); c.fov = 30;", "updateProjectionMatrix"),
        ("r = R.from_euler('z', 1)\nm = r.as_matrix()\nt = [1, 2, 3]", "Took 't' as the position"),
        (
            "glMatrixMode(GL_PROJECTION); glOrtho(0, 2, 0, 2, 1, 3); glOrtho(0, 2, 0, 2, 1, 3);",
            "multiplies the earlier",
        ),
        ("int count = 2; for (int i = 0; i < count; i++) glTranslatef(count, 0, 0);", "no slider for count"),
    ],
    ids=lambda value: value[:40],
)
def test_surprises_are_named(text, note):
    assert note in " ".join(read_chain(text).notes)


def test_a_matrix_that_is_assigned_before_use_gets_no_warning():
    assert read_chain("glm::mat4 m; m = glm::translate(glm::vec3(1, 0, 0));").notes == ()


@pytest.mark.parametrize(
    "text",
    [
        "float a = 30; if (a > 10) glRotatef(a, 0, 0, 1);",
        "float a = 10; glRotatef(a, 0, 0, 1); a = 20; glRotatef(a, 1, 0, 0);",
        "float a = 0.6; auto q = glm::quat(0.8f, a, 0, 0);",
        OBJECT + "const a = 0.3; o.rotateY(a); o.rotation.x = 1;",
    ],
)
def test_no_slider_is_offered_that_would_lie(text):
    assert read_chain(text).chain.values == ()


def test_a_chosen_number_runs_the_code_again():
    loop = "for (int i = 0; i < n; i++) glTranslatef(step, 0, 0);"
    assert steps_in(loop, n=2) == "move step 0 0; move step 0 0"
    assert read_chain(loop, values={"n": 2}).unset == (("step", 1),)
    assert read_chain(loop, values={"n": 3, "step": 0.5}).chain.product[0, 3] == 1.5


def test_only_so_many_numbers_get_sliders():
    chain = read_chain("".join(f"float a{n} = {n}; glTranslatef(a{n}, 0, 0);" for n in range(40))).chain
    assert (len(chain.values), chain.product[0, 3]) == (32, 780)


def test_values_drive_the_camera_and_the_lens():
    program = read_chain(
        "float far = 40;\nglm::mat4 view = glm::translate(glm::mat4(1), glm::vec3(0, 0, -away));\n"
        "view = glm::rotate(view, (float) glfwGetTime(), glm::vec3(0, 1, 0));\n"
        "glm::mat4 proj = glm::perspective(glm::radians(fov), width / 500.0f, 0.5f, far);\nproj[1][1] *= -1;"
    )
    assert not program.has_model
    scene = Scene(chain=program.chain, viewer=Viewer(*program.look_at, program.lens))
    viewer = with_values(scene, {"away": 7, "glfwGetTime": 2.5, "fov": 70, "width": 900, "far": 9}).viewer
    view = glm.rotate(glm.translate(glm.vec3(0, 0, -7)), 2.5, glm.vec3(0, 1, 0))
    lens = np.diag([1, -1, 1, 1]) @ np.array(glm.perspective(math.radians(70), 1.8, 0.5, 9))
    np.testing.assert_allclose([viewer.view, viewer.lens.matrix], [np.array(view), lens], atol=1e-5)


def test_code_gets_the_projection_that_it_sets():
    lens = "glMatrixMode(GL_PROJECTION); gluPerspective(50, 1.5, 1, 9);"
    matrix = Lens("perspective", (50, 1.5, 1, 9)).matrix
    for text, expected in (
        (lens + "glLoadIdentity();", np.eye(4)),
        (lens + lens, matrix @ matrix),
        (lens + "glPushMatrix(); glLoadIdentity(); glPopMatrix();", matrix),
        (lens + "glScalef(1, -1, 1);", matrix @ np.diag([1, -1, 1, 1])),
        ("glm::mat4 projection(1.0f); glm::mat4 model = glm::scale(glm::vec3(2));", np.eye(4)),
        (f"projection = np.array({matrix.tolist()})", matrix),
    ):
        np.testing.assert_allclose(read_chain(text).lens.matrix, expected, atol=1e-12, err_msg=text)


@pytest.mark.parametrize(
    "text",
    [
        "R = np.array([[0, -1, 0], [1, 0, 0], [0, 0, 1]])\nt = np.array([1, 2, 3])",
        "from scipy.spatial.transform import Rotation\nr = Rotation.from_quat([0, 0.6, 0, 0.8])\nprint(r)",
        "var q = Quaternion(0.0, 0.6, 0.0, 0.8)",
        "Position (1, 2, 3)\nRotation (0, 0, 0, 1)",
        "transform: array([[0, -1, 0], [1, 0, 0], [0, 0, 1]])",
        "quat 0.8 0 0.6 0",
    ],
)
def test_labelled_numbers_and_one_constructor_are_not_code(text):
    assert not is_source(text)
