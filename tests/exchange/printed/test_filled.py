"""Code that only hands literal numbers to another tool's message or object."""

import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import RigidTransform, Rotation

from rotascope import read

TURN = Rotation.from_quat([0, 0, 0.6, 0.8])
FIELDS = "".join(f"{{0}}.{{1}}.{axis} = {value};\n" for axis, value in zip("xyz", (1, 2, 3), strict=True))
FIELDS += "".join(f"{{0}}.{{2}}.{part} = {value};\n" for part, value in zip("xyzw", TURN.as_quat(), strict=True))
POSE = FIELDS.format("goal.pose", "position", "orientation")
TF = "tf::Transform t;\nt.setOrigin(tf::Vector3(1, 2, 3));\nt.setRotation(tf::Quaternion(0, 0, 0.6, 0.8));\n"


@pytest.mark.parametrize(
    ("text", "position", "rotation"),
    [
        (POSE, (1, 2, 3), TURN),
        (FIELDS.format("t.transform", "translation", "rotation").replace(";", ""), (1, 2, 3), TURN),
        (TF, (1, 2, 3), TURN),
        ("tf::Quaternion q(0, 0, 0.6, 0.8);\ntransform.setRotation(q);", (0, 0, 0), TURN),
        ("btQuaternion q(0, 0, 0.6, 0.8);\nt.setRotation(q);", (0, 0, 0), TURN),
        ("FRotator r = FRotator(0, 30, 0);\nSetActorRotation(r);", (0, 0, 0), Rotation.from_euler("z", 30, True)),
        ("auto r = KDL::Rotation::RPY(1, 2, 3);\nstd::cout << r;", (0, 0, 0), Rotation.from_euler("xyz", (1, 2, 3))),
    ],
)
def test_numbers_that_are_only_handed_over_are_read(text, position, rotation):
    assert_allclose(read(text), RigidTransform.from_components(position, rotation).as_matrix(), atol=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        POSE + "goal.pose.position.x += 1;",
        POSE + "goal.pose.position.x = 5;",
        POSE + "flip(goal);",
        TF + "t = t.inverse();",
        "tf::Quaternion q(0, 0, 0.6, 0.8);\ntransform.setRotation(q.inverse());",
        "FRotator r = FRotator(0, 30, 0);\nr.Yaw += 5;\nSetActorRotation(r);",
        "FRotator r = FRotator(0, 30, 0);\nSetActorRotation(r);\nAddActorLocalRotation(r);",
    ],
)
def test_anything_more_is_refused(text):
    with pytest.raises(ValueError, match="Line"):
        read(text)
