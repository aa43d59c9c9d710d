"""What a label or a constructor says about its numbers: Rodrigues parameters, a DCM, a lens, a node's extra turns."""

import numpy as np
import pytest
from pyglm import glm

from rotascope.exchange.applying import applied
from rotascope.exchange.read import Hints, Question, Refusal, read, settled
from rotascope.messages import Option
from rotascope.scene.scene import Scene
from tests.exchange.printed.support import MOVE, POSE, M, R, check, filled

LENS = glm.perspective(0.9, 1.5, 0.5, 50)
VIEW = glm.lookAt(glm.vec3(3, 2, 6), glm.vec3(0, 1, 0), glm.vec3(0, 1, 0))
FBX = 'P: "Lcl Translation", "Lcl Translation", "", "A",@t\n'
FBX += 'P: "Lcl Rotation", "Lcl Rotation", "", "A",@roll,@pitch,@yaw\n'
MAYA = 'setAttr ".t" -type "double3" @_t ;\nsetAttr ".r" -type "double3" @roll @pitch @yaw ;\n'


def grid(matrix):
    return "\n".join(" ".join(f"{cell:.7f}" for cell in row) for row in np.array(matrix))


def flat(matrix):
    return str(np.array(matrix).ravel().tolist())


@pytest.mark.parametrize(
    ("labels", "numbers"),
    [
        (["MRP: {}", '{{"mrp": {}}}', "sigma_mrp = {}", "Modified Rodrigues parameters\n{}"], POSE.as_mrp()),
        (["Rotation.from_mrp({})", "modified_rodrigues = {}"], -POSE.as_mrp() / (POSE.as_mrp() @ POSE.as_mrp())),
        (
            ["Gibbs vector: {}", "classical Rodrigues parameters: {}", "crp = {}"],
            POSE.as_quat()[:3] / POSE.as_quat()[3],
        ),
        (["Rotation vector, radians {}", "rotationVector = {}", "exponential coordinates: {}"], POSE.as_rotvec()),
        (["rotvec (degrees): {}"], POSE.as_rotvec(degrees=True)),
    ],
)
def test_three_labelled_numbers(labels, numbers):
    for label in labels:
        check(settled(read(label.format(numbers.tolist()))), None)
        check(settled(read(label.format(numbers.tolist()) + filled("\nposition: [@t]"))), MOVE)


def test_bare_rodrigues_parameters_are_read_when_the_user_says_so():
    check(settled(read(str(POSE.as_mrp()), Hints("mrp"))), None)
    assert settled(read("mrp: [0, 0, 0]")).rotation.angle == 0


@pytest.mark.parametrize("label", ["DCM =", "dcm_bn:", "bodyDCM =", "Direction cosine matrix:\n"])
def test_a_dcm_is_read_as_it_stands_with_advice_that_transposes_it(label):
    text = f"{label} {R.T.tolist()}"
    (note,) = settled(read(text)).notes
    np.testing.assert_allclose(settled(read(text)).rotation.matrix, R.T, atol=1e-12)
    (advice,) = [part for part in note.parts[-2].parts if isinstance(part, Option)]
    followed = settled(read(text, Hints(advice.value)))
    check(followed, None)
    assert "world to the body" in note and not followed.notes


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("x,y,z,qx,qy,qz\n1,2,3,0.1,0.2,0.3", "qw"),
        ("t tx ty tz qx qy qz\n5.5 1 2 3 0.1 0.2 0.3", "qw"),
        ("qx,qy,qz\n0.1,0.2,0.3", "qw"),
        ("q.x = 0.1; q.y = 0.2; q.z = 0.3;", "qw"),
        ('{"qw": 0.9, "qx": 0.1, "qy": 0.2}', "qz"),
        ("quaternion: {x: 0.1, y: 0.2, z: 0.3}", "w"),
    ],
)
def test_a_quaternions_missing_part_is_named(text, part):
    assert f"part {part} is missing" in read(text).cause


@pytest.mark.parametrize(
    ("text", "move"),
    [
        ("KDL::Rotation grip(KDL::Vector(@c0), KDL::Vector(@c1), KDL::Vector(@c2));", None),
        ("PyKDL.Rotation(@rows)", None),
        ("KDL::Frame(KDL::Rotation::RPY(@rpy), KDL::Vector(@t))", MOVE),
        ("var b = new Basis(new Vector3(@c0), new Vector3(@c1), new Vector3(@c2));", None),
        ("new Transform3D(new Basis(new Vector3(@c0), new Vector3(@c1), new Vector3(@c2)), new Vector3(@t))", MOVE),
        ("var q = Quaternion(@xyzw)", None),
        ("var turn := Quat(@xyzw)", None),
        (
            "Mat4::from_scale_rotation_translation(Vec3::new(1.0, 1.0, 1.0), Quat::from_xyzw(@xyzw), Vec3::ZERO)",
            (0,) * 3,
        ),
        ("Affine3A::from_scale_rotation_translation(Vec3::ONE, Quat::from_xyzw(@xyzw), vec3(@t))", MOVE),
        ("Mat4::from_rotation_translation(Quat::from_axis_angle(Vec3::new(@axis), @rad), Vec3::new(@t))", MOVE),
        ("FTransform(FRotator(@upitch, @yaw, @uroll), FVector::ZeroVector, FVector(3.f, 3.f, 3.f))", (0,) * 3),
        ("FTransform Spawn(FQuat(@xyzw), FVector(@t), FVector(2.f));", MOVE),
        ("FMatrix(FPlane(@C0), FPlane(@C1), FPlane(@C2), FPlane(@C3))", MOVE),
        ("Matrix4x4.TRS(Vector3.zero, Quaternion.Euler(@unity), new Vector3(2, 2, 2))", (0,) * 3),
        ("tf_transformations.euler_from_quaternion([@xyzw])", None),
        (FBX + 'P: "PreRotation", "Vector3D", "Vector", "",0,-0,0', MOVE),
        ("currentUnit -l centimeter -a degree -t film;\n" + MAYA + 'setAttr ".jo" -type "double3" 0 0 0 ;', MOVE),
        ('currentUnit -l meter -a radian;\nsetAttr ".r" -type "double3" @_rpy ;', None),
    ],
)
def test_a_constructor_or_a_node_has_its_tools_layout(text, move):
    check(settled(read(filled(text), want="pose")), move)


def test_an_unknown_constructor_of_vectors_is_a_question():
    answer = read(filled("Frame3(Vec3(@c0), Vec3(@c1), Vec3(@c2))"))
    assert isinstance(answer, Question)
    check(answer.alternatives[1].reading, None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (FBX + 'P: "PreRotation", "Vector3D", "Vector", "",-90,0,0', "PreRotation"),
        ('Property: "PostRotation", "Vector3D", "",0,0,0.5\n' + FBX, "PostRotation"),
        (FBX + 'P: "RotationPivot", "Vector3D", "Vector", "",1,0,0', "RotationPivot"),
        (MAYA + 'setAttr ".jo" -type "double3" 0 0 -45 ;', "jo,"),
        (MAYA + 'setAttr "knee.jointOrientY" 12;', "jointOrientY"),
        (MAYA + 'setAttr ".ra" -type "double3" 5 0 0 ;', "ra,"),
        ("createNode transform;\n" + MAYA.replace("\n", "\ncreateNode transform;\n", 1), "2 nodes"),
    ],
)
def test_a_node_with_more_than_one_turn_is_refused(text, cause):
    assert cause in read(filled(text)).cause


@pytest.mark.parametrize(
    "text",
    [
        str((M @ np.diag((2, 3, 4, 1))).tolist()),
        filled('{"mesh": 0, "rotation": [@xyzw], "scale": [2, 3, 4], "translation": [@t]}'),
        filled("Mat4::from_scale_rotation_translation(vec3(2., 3., 4.), Quat::from_xyzw(@xyzw), vec3(@t))"),
    ],
)
def test_steps_keep_the_scale_that_a_pose_leaves_out(text):
    steps, pose = settled(read(text, want="steps")), settled(read(text))
    np.testing.assert_allclose(steps.chain.product, M @ np.diag((2, 3, 4, 1)), atol=1e-4)
    check(pose, MOVE)
    assert "scale of 2, 3, 4" in " ".join(pose.notes) and "scale" not in " ".join(steps.notes)


@pytest.mark.parametrize(
    "text",
    [
        f"projection:\n{grid(LENS)}",
        f"Projection matrix (row-major):\n{grid(LENS)}",
        f"GL_PROJECTION_MATRIX: {flat(glm.transpose(LENS))}",
        f'{{"projectionMatrix": {flat(LENS)}}}',
        f"proj: {LENS!r}",
    ],
)
def test_a_matrix_labelled_as_a_projection_is_the_lens(text):
    for want in ("either", "steps", "lens"):
        program = settled(read(text, want=want)).program
        np.testing.assert_allclose(program.lens.matrix, np.array(LENS), atol=1e-5)
        assert (program.chain, program.look_at) == (None, None)
    assert "no pose" in read(text, want="pose").cause


def test_three_printed_matrices_give_the_model_the_camera_and_the_lens():
    reading = settled(read(f"Model:\n{grid(M)}\n\nView:\n{grid(VIEW)}\n\nProjection:\n{grid(LENS)}"))
    scene = applied(Scene(), reading).scene
    found = scene.model_matrix, scene.viewer.view, scene.viewer.lens.matrix
    np.testing.assert_allclose(found, [M, np.array(VIEW), np.array(LENS)], atol=1e-5)


def test_only_the_user_makes_another_matrix_a_lens():
    for text in (grid(LENS), f"view projection:\n{grid(LENS * VIEW)}", f"inverse projection:\n{grid(LENS)}"):
        assert isinstance(read(text), Refusal)
        assert settled(read(text, Hints(zero_to_one=True), "lens")).program.lens.zero_to_one
    assert "--read-as rows" in read(flat(np.arange(16) ** 0.5), want="lens").cause
    assert "4×4" in read(grid(R), want="lens").cause


FIELDS = "".join(f"pose.position.{part} = @t{part};\n" for part in "xyz")
FIELDS += "".join(f"pose.orientation.{part} = @{part};\n" for part in "xyzw")


@pytest.mark.parametrize(
    ("text", "move"),
    [
        ("geometry_msgs::msg::Pose pose;\n" + FIELDS, MOVE),
        ("from geometry_msgs.msg import Pose\npose = Pose()\n" + FIELDS + "pub.publish(pose)", MOVE),
        ("tf2::Quaternion q;\nq.setRPY(@rpy);\nq.normalize();", None),
        ("const box = BABYLON.MeshBuilder.CreateBox('box');\nbox.rotation = new BABYLON.Vector3(@yxz);", None),
        ("let node = SCNNode()\nnode.rotation = SCNVector4(x: @ax, y: @ay, z: @az, w: @rad)", None),
        ("cv::Mat R = (cv::Mat_<double>(3,3) << @r0,\n @r1,\n @r2);\nstd::cout << R << std::endl;", None),
    ],
)
def test_a_record_that_is_only_filled_in_is_data(text, move):
    check(settled(read(filled(text))), move)


@pytest.mark.parametrize(
    "more", ["pose.position.x += 1", "pose.position.x = 1", "pose.position = other", "flip(pose)", "pose.invert()"]
)
def test_a_record_that_is_changed_afterwards_is_refused(more):
    assert isinstance(read(filled("pose = Pose()\n" + FIELDS + more)), Refusal)


@pytest.mark.parametrize(
    "text",
    [
        "var q = Quaternion(@xyzw)\n$Node.quaternion = q * $Other.quaternion",
        "fn f<'a>(x: &'a T) { let q = Quat::from_xyzw(@xyzw); let r = other * q; }",
        "R = [@_r0; @_r1; @_r2]\nR ^= 2",
        "np.array([[@r0], [@r1], [@r2]])[:, ::-1]",
        "np.flipud(np.array([[@r0], [@r1], [@r2]]))",
        "XMMatrixInverse(nullptr, XMMatrixRotationRollPitchYaw(@yxz))",
        "tf.transformations.quaternion_inverse([@xyzw])",
        "UKismetMathLibrary::ComposeRotators(A, FRotator(10, 20, 30))",
        "AddActorLocalRotation(FRotator(10, 20, 30));\nAddActorLocalRotation(FRotator(10, 20, 30));",
        "rotation_degrees = Vector3(10, 20, 30)\nrotate_y(angle)",
        "model.setHpr(10, 20, 30)\nmodel.lookAt(camera)",
    ],
)
def test_code_of_an_unknown_tool_that_computes_further_is_refused(text):
    assert isinstance(read(filled(text)), Refusal)
