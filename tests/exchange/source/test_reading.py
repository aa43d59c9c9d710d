"""Reading steps and code as people write them, and refusing what can't be followed."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rotascope.errors import InputError
from rotascope.exchange.code import CODE_FORMATS, write_code
from rotascope.exchange.source import LineError, chain_text, is_chain_text, read_chain, step_text
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import Scene
from rotascope.scene.viewer import Lens
from tests.exchange.source.samples import random_chains

GLUT = """#include <GL/glut.h>
#define REACH 2
static const int shoulder = 30, elbow = -45;
void drawLink(void);

void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();  /* The upper arm; glScalef(9, 9, 9)
                        is only a comment. */
        glRotatef ((GLfloat) shoulder, 0.0, 0.0, 1.0);
        glutWireCube (1.0);
        glTranslatef(REACH, 0.f, -.0F);
        glRotated(elbow,
                  0, 0, 1);
        for (int i = 0; i < 6; ++i) {
            glBegin(GL_QUADS); glVertex3fv(&v[i][0]); glEnd();
        }
    glPopMatrix();
    glutSwapBuffers();
}

void reshape(int w, int h) {
    if (h == 0) h = 1;
    glViewport(0, 0, (GLsizei) w, (GLsizei) h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(65.0, (GLfloat) 800 / (GLfloat) 400, 1.0, 20.0);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(6, 0, 8, 0, 0, 0, 0, 1, 0);
}

int main(int argc, char** argv) {
    glutInit(&argc, argv);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
"""
GLM = """const unsigned int WIDTH = 800;
const float HEIGHT = 400;
glm::vec3 eye{6.0f, 0.0f, 8.0f}, up = glm::vec3(0, 1, 0);
while (!glfwWindowShouldClose(window))
{
    float now = static_cast<float>(glfwGetTime());
    shader.use();
    glm::mat4 projection = glm::perspective(glm::radians(65.0f), (float)WIDTH / HEIGHT, 1.0f, 20.0f);
    auto view = glm::lookAt(eye, glm::vec3(0.0f), up);
    glm::mat4 model = glm::mat4(1.0f);
    model = glm::translate(model, -eye * 0.5f);
    model = glm::rotate(model, glm::half_pi<float>(), up);
    glm::mat3 normalMatrix = glm::transpose(glm::inverse(glm::mat3(model)));
    shader.setMat4("model", model);
    shader.setMat4("view", view);
    glUniformMatrix4fv(glGetUniformLocation(id, "projection"), 1, GL_FALSE, &projection[0][0]);
    glDrawArrays(GL_TRIANGLES, 0, 36);
}
"""
PYTHON = """from OpenGL.GL import *
import math

def main():
    \"\"\"It doesn't call glScalef(2, 2, 2).\"\"\"
    size = (800, 400)
    gluPerspective(65, size[0] / size[1], 1, 20)
    gluLookAt(6, 0, 8, 0, 0, 0, 0, 1, 0)  # if it's needed
    for event in pygame.event.get():
        if event.type == pygame.QUIT:
            quit()
    GL.glRotatef(math.degrees(math.pi / 2), 0, 1, 0)
    draw_cube()

if __name__ == "__main__":
    main()
"""


def steps_in(text, **options):
    return chain_text(read_chain(text, **options).chain).replace("\n", "; ")


def test_text_round_trips_exactly():
    odd = [
        ChainStep("scale", (1e-300, 5e-324, 1e-7)),
        ChainStep("rotate", (0, -1, 0, 1e22)),
        ChainStep("push", on=False),
    ]
    for chain in (*random_chains(150), Chain(odd)):
        assert read_chain(chain_text(chain)).chain == chain
    assert step_text(ChainStep("rotate", (0, 0, 1, 30), world=True, on=False)) == "off rotate z 30 world"


def test_the_worked_values():
    assert read_chain("move 2 0 0; rotate z 90").chain.product[:3, 3].tolist() == [2, 0, 0]
    assert read_chain("move 2 0 0; rotate z 90 world").chain.product[:3, 3].tolist() == [0, 2, 0]
    rows = read_chain("scale 2 1 1; rotate z 45").chain.product[:2, :3]
    np.testing.assert_allclose(rows, [[1.414214, -1.414214, 0], [0.707107, 0.707107, 0]], atol=1e-6)


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("", ""),
        ("\ufeffRotate Z −30°\r\n\r\n\tMOVE 1, 2, 3;  # up; pop", "rotate z -30; move 1 2 3"),
        (
            "move (1,2,3); translate 1,2,3; move 0,5 1/4 -.5; scale 2",
            "move 1 2 3; move 1 2 3; move 0.5 0.25 -0.5; scale 2",
        ),
        ("rotate x pi/2; rotate -y M_PI / 4; rotate z 0.5 * pi rad", "rotate x 90; rotate -y 45; rotate z 90"),
        ("quat sqrt(4)/2 0 0 1.0f world", "quat 1 0 0 1 world"),
        ("matrix [1 2 0; 0 1 0; 0 0 1]; draw", "matrix [[1, 2, 0], [0, 1, 0], [0, 0, 1]]; draw"),
        (
            "matrix [[1, 0, 0, 4],\n [0, 1, 0, 5],\n [0, 0, 1, 6],\n [0, 0, 0, 1]] world",
            "matrix [[1, 0, 0, 4], [0, 1, 0, 5], [0, 0, 1, 6]] world",
        ),
        ("```c\nglLoadIdentity();\nglScalef(2.0f, 2, 2);\n```", "scale 2"),
        ("glRotatef(M_PI/2 * 180/M_PI, 0, 0, 1) glTranslatef(1, 0, 0)", "rotate z 90; move 1 0 0"),
        ("glTranslatef(1, 0, 0); glutSolidTeapot(1); glLoadIdentity();", "move 1 0 0; draw; identity"),
        ("glMatrixMode(GL_TEXTURE); glScalef(2, 2, 2); glMatrixMode(GL_MODELVIEW); glScalef(3, 3, 3);", "scale 3"),
        (
            "GLfloat m[16] = {1,0,0,0, 2,1,0,0, 0,0,1,0, 4,5,6,1};\nglScalef(2, 2, 2); glLoadMatrixf(m);",
            "scale 2; identity; matrix [[1, 2, 0, 4], [0, 1, 0, 5], [0, 0, 1, 6]]",
        ),
        (
            "glMultTransposeMatrixd((double[]){1,2,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1});",
            "matrix [[1, 2, 0], [0, 1, 0], [0, 0, 1]]",
        ),
        ("mat4 m = translate(mat4(1), vec3(1, 2, 3));\nglMultMatrixf(value_ptr(m));", "move 1 2 3"),
        ("m = glm::rotate(m, (float)M_PI/2, {0, 0, 1});\nm *= glm::scale(glm::vec3(2));", "rotate z 90; scale 2"),
        (
            "glm::translate(glm::vec3(1, 0, 0))\n  * glm::eulerAngleYX(M_PI_2, 0.f)",
            "move 1 0 0; rotate y 90; rotate x 0",
        ),
        (
            "auto T = glm::translate(glm::vec3(1)); auto S = glm::scale(glm::vec3(2));\nglm::mat4 M = S * T;\n"
            "glm::vec4 p = M * glm::vec4(1, 0, 0, 1);",
            "scale 2; move 1 1 1",
        ),
        (
            "#box {\n  color: red;\n  transform: translate(10px, 1in) rotate(.25turn) !important;\n}",
            "move 10 96 0; rotate z 90",
        ),
        ("-webkit-transform: scale(50%); transform: scale(50%);", "scale 0.5 0.5 1"),
        (
            "rotateX(100grad) rotate3d(1, 1, 0, calc(90deg / 2)) translateZ(-2px)",
            "rotate x 90; rotate 1 1 0 45; move 0 0 -2",
        ),
        ("el.style.transform = 'skewY(45deg) scaleX(-1)';", "matrix [[1, 0, 0], [1, 1, 0], [0, 0, 1]]; scale -1 1 1"),
        ("transform: matrix(1, 2, 3, 4, 5, 6)", "matrix [[1, 3, 0, 5], [2, 4, 0, 6], [0, 0, 1, 0]]"),
    ],
)
def test_spellings(text, steps):
    assert steps_in(text) == steps


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        (
            "float m[] = {1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1};\nm[12] = 3;\nglMultMatrixf(m);",
            "matrix [[1, 0, 0, 3], [0, 1, 0, 0], [0, 0, 1, 0]]",
        ),
        ("glScalef(1/2, 1, 1);", "scale 0 1 1"),
        ("for (int i = 0; i < 3; i++)\n  glTranslatef(i, 0, 0);", "move 0 0 0; move 1 0 0; move 2 0 0"),
        ("for i in range(2):\n    glColor3f(1, 0, 0)\n    glScalef(2, 2, 2)", "scale 2; scale 2"),
        ("void drawArm() { glScalef(2, 2, 2); }\nvoid f() { glScalef(3, 3, 3); drawArm(); }", "scale 3; scale 2"),
        ("void reset() { glLoadIdentity(); }\nvoid f() { glScalef(3, 3, 3); reset(); }", "scale 3; identity"),
        ("glm::mat4 m(1.0f);\nvoid f() { m = glm::scale(m, glm::vec3(2)); }\nf();\nf();", "scale 2; scale 2"),
        ("glm::mat4 m(1.0f);\nglm::mat4& other = m;\nother[3][0] = 2;", "move 2 0 0"),
        ("a = np.array([[1, 2, 0], [0, 1, 0], [0, 0, 1]])\nb = a * a", "matrix [[1, 4, 0], [0, 1, 0], [0, 0, 1]]"),
        ("transform: perspective(500px) rotateY(30deg)", "rotate y 30"),
    ],
)
def test_the_language_is_followed(text, steps):
    assert steps_in(text) == steps


def test_radians_apply_only_to_bare_angles_in_steps():
    assert steps_in("rotate z 3.141592653589793; rotate x 30°", radians=True) == "rotate z 180; rotate x 30"
    assert steps_in("glRotatef(30, 0, 0, 1);", radians=True) == "rotate z 30"


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        (
            GLUT,
            "let shoulder = 30; let elbow = -45; let REACH = 2; push; rotate z shoulder; draw; move REACH 0 0; "
            "rotate z elbow; draw; pop",
        ),
        (GLM, "let WIDTH = 800; let HEIGHT = 400; move -3 0 -4; rotate y 90; draw"),
        (PYTHON, "rotate y 90; draw"),
    ],
    ids=["glut", "glm", "python"],
)
def test_whole_programs(text, steps):
    program = read_chain(text)
    assert steps_in(text) == steps_in(text.replace("\n", "\r\n").replace("    ", "\t")) == steps
    assert program.look_at == ((6, 0, 8), (0, 0, 0), (0, 1, 0))
    assert program.lens == Lens("perspective", (65, 2, 1, 20))
    assert is_chain_text(text)


def test_a_camera_alone_says_nothing_of_the_model():
    assert read_chain("gluOrtho2D(0, 4, 0, 3);")[:3] == (None, None, Lens("ortho", (0, 4, 0, 3, -1, 1)))
    assert read_chain("gluLookAt(1, 2, 3, 0, 0, 0, 0, 1, 0);")[:3] == (None, ((1, 2, 3), (0, 0, 0), (0, 1, 0)), None)


def test_a_matrix_named_view_is_the_camera():
    program = read_chain(
        "view = glm::translate(glm::mat4(1), glm::vec3(0, 0, -3));\n"
        "mvp = glm::frustum(-1., 1., -1., 1., 1., 9.) * view * glm::scale(glm::vec3(2));"
    )
    assert (chain_text(program.chain), program.look_at) == ("scale 2", ((0, 0, 3), (0, 0, 0), (0, 1, 0)))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("glRotatef(M_PI/2, 0, 0, 1);", "takes degrees, so this angle is only 1.571°"),
        ("glm::rotate(45.0f, glm::vec3(0, 0, 1))", "takes radians, so 45 is 2578.3°"),
        ("if (hidden) return;\nglScalef(2, 2, 2);", "as if it doesn't return"),
        ("glScalef(2, 2, 2); drawWheel();", "Took 'drawWheel' to draw the model"),
        ("m = glm::scale(glm::mat4(1), glm::vec3(2));\nupdate();", "Line 2: Skipped 'update'"),
        ("gluPerspective(45, 1, 1, 9); glTranslatef(0, 0, -5);", "at the origin, looking down −Z"),
        ("transform: scale(2); transform-origin: top left;", "Left out transform-origin"),
    ],
)
def test_what_is_assumed_is_said(text, note):
    assert note in " ".join(read_chain(text).notes)


MODEL = "glm::mat4 m(1.0f);\n"
LOOK = "gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);\n"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("push\npop\n\npop", 4, "nothing to pop"),
        ("move 1 0 0\nrotat z 30", 2, "Unknown word 'rotat'. Did you mean rotate?"),
        ("draw\nrotate z angle", 2, "'angle' is a variable"),
        ("rotate 0 0 0 30", 1, "axis is zero"),
        ("scale 1 0 1\n# flat\ninvert", 3, "no inverse"),
        ("scale 1e6\nscale 1e6", 2, "overflows"),
        ("move 1e999 0 0", 1, "overflows"),
        ("move nan 0 0", 1, "isn't a finite number"),
        ("draw\n" * 201, 201, "200 steps"),
        ("push\n" * 33, 33, "32 deep"),
        ("move 1 2", 1, "move needs 3 numbers"),
        ("move 1,000 0 0", 1, "can be 1000 or 1.000"),
        ("move 30° 0 0", 1, "is an angle"),
        ("move 1 0 0 rotate z 30", 1, "Put `;` between steps"),
        ("push world", 1, "no axes"),
        ("matrix [1, 0, 0, 0, 1, 0, 0, 0, 1]", 1, "in rows"),
        ("matrix [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [4, 5, 6, 1]]", 1, "projective"),
        ("draw\nmatrix [[1, 0, 0]\ndraw", 2, "never closed"),
        ("glScalef(2, 2, 2);\nglPopMatrix();", 2, "nothing to pop"),
        ("glPushMatrix();\n" * 33, 33, "32 deep"),
        ("glScalef(1, 1, 1);\n" * 201, 201, "200 steps"),
        ("glRotatef(30, 0, 0, 0);", 1, "axis is zero"),
        ("glRotatef(30, 0, 1);", 1, "needs 4 numbers, and has 3"),
        ("glScalef(1.0/0, 1, 1);", 1, "divides by zero"),
        ("glScalef(sqrt(-1), 1, 1);", 1, "sqrt has no value"),
        ("glScalef(2, 2, 2;\nglScalef(2, 2, 2);", 1, "never closed"),
        ("glScalef(2, 2, 2);\napplyTilt();", 2, "'applyTilt' isn't a call that Rotascope knows"),
        ("glScalef(2, 2, 2);\nglRotaetf(30, 0, 0, 1);", 2, "could change the matrix"),
        ("glScalef(2, 2, 2);\nglPopMatrix;", 2, "isn't a statement"),
        ("glScalef(2, 2, 2);\nrotate z 30", 2, "isn't a statement"),
        ("glScalef(2, 2, 2);\nok && glRotatef(30, 0, 0, 1);", 2, "condition on line 2"),
        ("if (a) { draw(); }\nelse {\n glScalef(2, 2, 2); }", 3, "loop or condition on line 1"),
        ("#ifdef BIG\nglScalef(2, 2, 2);\n#endif", 2, "loop or condition on line 1"),
        (
            "void drawArm() { glScalef(2, 2, 2); }\nvoid f() { glScalef(3, 3, 3); }",
            2,
            "Both 'drawArm' and 'f'",
        ),
        ("glScalef(2, 2, 2);\nrotate z 30;", 2, "isn't a statement"),
        ("glScalef(2, 2, 2);\ncall glPopMatrix;", 2, "isn't a statement"),
        ("glVertex3f(1, 2, 3);\n" * 6000, 5556, "too long"),
        (MODEL + "tilt(m);", 2, "could change the matrix"),
        (MODEL + "m = glm::shearX3D(m, 1.f, 0.f);", 2, "could change the matrix"),
        (MODEL + "m = m + m;", 2, "projective"),
        (MODEL + "m = parent * m;", 2, "'parent' is a variable"),
        (MODEL + "glm::translate(m, glm::vec3(1));", 2, "Assign its result"),
        (MODEL + "m = glm::inverse(glm::scale(m, glm::vec3(0)));", 2, "no inverse"),
        (MODEL + "m = glm::scale(m, glm::vec3(1));\n" + "m = m * m;\n" * 99, 10, "200 steps"),
        ("a = glm::scale(glm::vec3(2));\nb = glm::scale(glm::vec3(3));", 2, "separate matrices, 'a' and 'b'"),
        ("glScalef(__import__('os').getpid(), 1, 1)", 1, "isn't a call that Rotascope knows"),
        ("transform:\n  scale(2)\n  wobble(3);", 3, "isn't a CSS transform function"),
        ("transform: rotate(45)", 1, "has no unit"),
        ("transform: translateX(50%)", 1, "no fixed size"),
        ("transform: rotateY(30deg) perspective(500px)", 1, "is a projection"),
        (
            LOOK + "drawModel(); glLoadIdentity();\ngluLookAt(1, 0, 5, 0, 0, 0, 0, 1, 0); drawModel();",
            3,
            "second camera",
        ),
        ("a { transform: scale(2) }\nb { transform: scale(3) }", 2, "second transform"),
        ("transform: scale(2);\nrotate: 30deg;", 2, "rotate property"),
        ("\ngluLookAt(1, 2, 3, 1, 2, 3, 0, 1, 0);", 2, "eye is on the target"),
        ("gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0);", 1, "Up lies along the gaze"),
        ("gluPerspective(45, 1, 0, 10);", 1, "near plane must be in front of the eye"),
        ("glFrustum(-1, 1, -1, 1, -1, 10);", 1, "near plane must be in front of the eye"),
        ("glOrtho(1, 1, -1, 1, 1, 10);", 1, "no width"),
        ("gluPerspective(180, 1, 1, 10);", 1, "between 0° and 180°"),
        ("p = glm::perspective(45.0f, 1.0f, 0.1f, 9.0f);", 1, "write glm::radians(45.0f)"),
        ("glScalef(2, 2, 2);\n" + LOOK, 2, "look-at comes after another transform"),
        (LOOK + "glLoadIdentity();\ndrawModel();", 3, "camera isn't in the matrix"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_bad_input_names_its_line_and_cause(text, line, cause):
    with pytest.raises(LineError) as refusal:
        read_chain(text)
    assert cause in str(refusal.value)
    assert str(refusal.value).startswith(f"Line {line}:")


def test_a_step_is_named_where_a_line_has_several():
    for text in ("draw; draw; pop", "draw; draw; wobble"):
        with pytest.raises(LineError, match="Line 1, step 3: "):
            read_chain(text)


@pytest.mark.parametrize(
    "text",
    [
        "move 2 0 0; rotate z 90",
        "rotate z",
        "scale 2",
        "off draw",
        "glRotatef(30, 0, 0, 1); glTranslatef(1, 0, 0);",
        "glRotatef(30, 0, 0, 1); glScalef(2, 2, 2);",
        "glRotatef(angle, 0, 0, 1);",
        "glRotatef(30, 0, 0, 1); applyTilt();",
        "transform: skewX(10deg)",
        "glm::ortho(0.f, 1.f, 0.f, 1.f)",
    ],
)
def test_steps_and_cameras_open_as_a_chain(text):
    assert is_chain_text(text)


def test_poses_stay_with_the_pose_reader():
    cases = json.loads((Path(__file__).parents[1] / "printed/pastes.json").read_text(encoding="utf-8"))["cases"]
    turns = Rotation().with_euler((20, 35, 50)), Rotation().with_quaternion((1, 2, 3, 4))
    rotations = (*turns, Rotation().with_matrix(turns[0].matrix))
    scenes = [Scene(each, pivot=pivot, translation=pivot) for each in rotations for pivot in ((0, 0, 0), (1, 2, 3))]
    texts = [write_code(name, scene) for name in CODE_FORMATS for scene in scenes] + [case["text"] for case in cases]
    texts += ["", "hello", "quat 0.7 0 0 0.7", "matrix [[0, -1, 0], [1, 0, 0], [0, 0, 1]]", "scale: 1 1 1\nrpy: 0 1 2"]
    assert [text for text in texts if is_chain_text(text)] == []


@given(
    st.sampled_from([GLUT, GLM, PYTHON, "a { transform: scale(2) }", "rotate z 3; matrix [1 0 0; 0 1 0; 0 0 1]"]),
    st.data(),
)
def test_damaged_text_is_read_or_refused(text, data):
    for _ in range(3):
        start = data.draw(st.integers(0, len(text)))
        junk = data.draw(st.sampled_from(["", *"(){}[];,=*&.:#\"'\n-", "1e999", "é", "if ", "glm::"]))
        text = text[:start] + junk + text[start + data.draw(st.integers(0, 30)) :]
    try:
        assert read_chain(text).how.startswith("Read as")
    except InputError as refusal:
        assert str(refusal).startswith("Line ")
