"""Every number is used or known to be something else, and every label agrees with the reading."""

import json
import random
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation as Reference

from rotascope.errors import InputError
from rotascope.exchange.printed import AmbiguousText, identify_text, read_rotation
from tests.exchange.printed import test_variants
from tests.exchange.printed.support import MOVE, R, check, filled
from tests.exchange.printed.test_families import CLEAR, SAMPLES
from tests.sweeps import sample

QUARTER = "[[0, -1, 0], [1, 0, 0], [0, 0, 1]]"
PRINTED = json.loads(Path(__file__).with_name("pastes.json").read_text(encoding="utf-8"))
KNOWN = [
    *((case["text"], PRINTED["matrix"], None) for case in PRINTED["cases"]),
    *((case["text"], case["matrix"], case.get("translation")) for case in SAMPLES["cases"]),
    *((filled(text), R, move) for _, text, move in CLEAR),
    *((filled(text), R, None) for text in test_variants.ROTATIONS),
    *((filled(text), R, MOVE) for text in test_variants.TRANSFORMS),
]
STRAY = {
    "timestamp": [1700000000.25, 12.5],
    "id": [7, 0, 1],
    "frame": [12, "origin", "rot_link"],
    "size": [[1920, 1080], [0.6, 0.8, 0.0], [1, 1, 1]],
    "velocity": [[0.1, 0.2, 0.3], {"x": 1, "y": 0, "z": 0}],
    "color": [[0, 0, 0, 1], [0.5, 0.5, 0.5, 0.5], {"r": 1, "g": 0, "b": 0, "a": 1}],
    "covariance": [[1, 0, 0, 0, 1, 0, 0, 0, 1]],
    "fov_deg": [60],
    "radius": [0.5],
    "confidence": [0.97],
    "bbox": [[10, 20, 200, 100]],
    "joint_angles": [[0.1, 0.2, 0.3, 0.4, 0.5, 0.6]],
    "K": [[[500, 0, 320], [0, 500, 240], [0, 0, 1]]],
    "gravity": [[0, 0, -9.81]],
    "payload": [3, [4, 5, 6], [0, 0, 1, 0]],
    "name": ["position sensor 2", "degrees", "xyzw"],
}


def stray_field(chance):
    name = chance.choice(list(STRAY))
    return chance.choice(["{}: {}", '"{}": {},', "{} = {}"]).format(name, json.dumps(chance.choice(STRAY[name])))


def outcome(text, matrix, move):
    def is_right(reading):
        placed = np.allclose(reading.translation or 0, move or 0, atol=1e-3)
        return placed and np.allclose(reading.rotation.matrix, matrix, atol=0.003)

    try:
        return "right" if is_right(read_rotation(text)) else "misread"
    except AmbiguousText as asked:
        return "asked" if any(map(is_right, asked.readings)) else "asked amiss"
    except InputError:
        return "refused"


@sample(every=6)
@pytest.mark.parametrize("seed", range(6))
def test_stray_fields_never_change_the_pose(seed):
    chance, results = random.Random(seed), {}
    for text, matrix, move in KNOWN:
        before, after = ([stray_field(chance) for _ in range(chance.randint(0, 2))] for _ in range(2))
        surrounded = chance.choice(["\n", "\n", " "]).join([*before, text, *after])
        results[surrounded] = outcome(surrounded, matrix, move)
    assert [text for text, result in results.items() if result == "misread"] == []
    # Refusing everything would pass the check above.
    assert sum(result in ("right", "asked") for result in results.values()) > 0.8 * len(results)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"X": 640.25, "Y": -120.5, "Z": 310.75, "W": -165}', "length 740"),
        ("x=10 y=20 z=30 w=1", "doesn't call them a quaternion"),
        ("x: 1 y: 2 z: 3 phi: 0.1 theta: 0.2 psi: 0.3", "phi, theta, psi"),
        ("x: 1 y: 2 z: 3 yaw: 0.5", "yaw"),
        ("x: 1 y: 2 z: 3 first: 10 second: 20 third: 30", "first, second, third"),
        ("Transform::from_xyz(0.0, 2.0, 8.0).looking_at(Vec3::new(0.0, 1.0, 0.0), Vec3::Y)", "isn't a call"),
        ("inertia: [[2, 0, 0], [0, 2, 0], [0, 0, 3]]", "something other"),
        ("gluPerspective(45, 1.5, 0.1, 100);", "no pose"),
        ("turn * Translation3d(1, 2, 3) * Eigen::Quaterniond(0.6, 0, 0, 0.8)", "computes"),
        ("quaternion: [0.1, 0.2, 0.3]", "3 numbers under 'quaternion'"),
        ("euler: [10, 20, 30, 40]", "4 numbers under 'euler'"),
        ("position: [10, 20, 30, 1]", "something other"),
        ("joints: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]", "something other"),
        ("J1= 10 deg, J2= 20 deg, J3= 30 deg, J4= 0 deg, J5= 5 deg, J6= 6 deg", "no list"),
        ("Quaternion.LookRotation(new Vector3(1, 0, 1))", "something other"),
        ("0 -1 0\n1 0 0", "rows of 3 and 3"),
        ('<origin xyz="0 0 ${height}" rpy="0 0 1"/>', "variable height"),
        (f"R = {QUARTER}\nid: 4\n[0.6, 0, 0, 0.8]", "no label"),
        ("rotation: [10, 20, 30]\n42", "line of its own"),
        ("glRotatef(30, 0, 0, 1); node.rotate_y(0.5);", "node.rotate_y"),
        ("Matrix.Rotation(1, 4, axis)", "no value for axis"),
        ("glScalef(1, -1, 1);", "mirrors"),
        (
            "float3 xformOp:rotateXYZ = (0, 0, 90)\ndouble3 xformOp:translate = (1, 0, 0)\n"
            'uniform token[] xformOpOrder = ["xformOp:rotateXYZ", "xformOp:translate"]',
            "xformOpOrder",
        ),
        ("x,y,z,qw,qx,qy,qz\n1,2-,3,0.6,0.8-,0,0", "'0.8-' isn't a finite number"),
        ("t x y z qx qy qz qw\n" + "1 0 0 0 0 0 0 1\n" * 9, "many poses"),
        ("t x y z qx qy qz qw\n1 0 0 0 0 0 0 1\n2 0 0 0 0 0 1 0", "differ"),
    ],
)
def test_refuses_what_it_cannot_account_for(text, cause):
    with pytest.raises(InputError, match=cause) as raised:
        read_rotation(text)
    assert not isinstance(raised.value, AmbiguousText)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ('{"rotation": [0, 0, 1, 90]}', "--read-as axis-angle"),
        ('{"rpy": [0.1, 0.2, 0.3], "fov_deg": 60}', "--read-as euler --convention ros --radians"),
        ("fov: 60 (degrees)\nrpy: [0.1, 0.2, 0.3]", "--read-as euler --convention ros --radians"),
        ("1 1 0 0.5", "--read-as axis-angle --radians"),
        ("rotation: {x: 0, y: 0, z: 1, w: 1.57}", "--read-as axis-angle --radians"),
        ("axis_angle: [0, 0, 1, 0.1]", "--read-as axis-angle --radians"),
        ("1 0 0 0 0 0 1", "--read-as wxyz-position"),
        ("0.1 0.2 0.3 4 5 6", "--read-as rotvec-position"),
        ("rotate(45, 0, 0, 1);", "--read-as angle-axis"),
    ],
)
def test_asks_where_the_likeliest_reading_may_be_wrong(text, options):
    with pytest.raises(AmbiguousText) as raised:
        read_rotation(text)
    assert options in [reading.options for reading in raised.value.readings]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"R = {QUARTER}\ntarget = [1, 2, 3]", "Ignored 3 other numbers in the text: target"),
        (f"R = {QUARTER}\nfoot = [1, 2, 3]\nhand = [4, 5, 6]", "Ignored 6 other numbers in the text: foot, hand"),
        (f"lat: 47.3 lon: 8.5 alt: 400\nR = {QUARTER}", "Left out lat, lon, alt"),
        ("glm::rotate(glm::mat4(1), 45.0f, glm::vec3(0, 0, 1))", "takes radians, so 45 is"),
        ('{"translation": [1, 2, 3], "rotation": [0.6, 0, 0, 0.8]}', "nuScenes, add --read-as wxyz"),
        (f"R = {QUARTER}\nposition = [1, 2]", "Left out the position"),
        (f"R = {QUARTER}\nposition = [x, y, 2]", "Left out the position"),
        (f"R = {QUARTER}\nx: 1, y: 2", "Left out the position"),
        (f"R = {QUARTER}\npivot = [1, 2, 3]", "pivot at 1, 2, 3"),
        ("target = [[0, -2, 0], [2, 0, 0], [0, 0, 2]]", "scale of 2"),
        (f"R = {QUARTER}\nscale: 2", "scale of 2"),
        (f"mystery(np.array({QUARTER}))", "Took mystery"),
        (f"R = {QUARTER}\nyaw: 12", "Left out yaw"),
        ("glTranslatef(0, 3, 0); glScalef(0.25, 3, 0.25);", "scale of 0.25, 3, 0.25"),
        ("1 1 0 0 0 1 2 3 1 a.png", "world to the camera"),
        ("Transform(Location(x=1, z=2), Rotation(yaw=90))", "missing roll and pitch"),
    ],
)
def test_says_what_it_left_out(text, note):
    assert note in " ".join(read_rotation(text).notes)


@pytest.mark.parametrize(
    ("text", "move"),
    [
        ("w,x,y,z\n@wxyz\nbbox: [10, 20, 200, 100]", None),
        ('velocity = {"x": 1, "y": 0, "z": 0}\nW: @roll P: @pitch R: @yaw', None),
        ('"color": {"r": 1, "g": 0, "b": 0},\nx: @tx, y: @ty, z: @tz, qx: @x, qy: @y, qz: @z, qw: @w', MOVE),
        ('"velocity": {"x": 1, "y": 0, "z": 0}, [@XYZ, "XYZ"]', None),
        ('"velocity": {"x": 1, "y": 0, "z": 0}, {"w": @w, "x": @x, "y": @y, "z": @z}', None),
        ("fov_deg = 60 [[@r0], [@r1], [@r2]]", None),
        ("K = [[500, 0, 320], [0, 500, 240], [0, 0, 1]]\nrotation: {x: @ax, y: @ay, z: @az, angle: @deg}", None),
    ],
)
def test_a_neighbouring_field_lends_no_numbers(text, move):
    check(read_rotation(filled(text)), move)


@pytest.mark.parametrize("label", ["target", "error", "joint1", "T_wc", "offset", "depth_to_color", "extrinsic"])
def test_a_vague_label_yields_to_the_numbers(label):
    check(read_rotation(filled(label + " = {x: @x, y: @y, z: @z, w: @w}")), None)
    check(read_rotation(filled(label + " = [@t, @xyzw]"), read_as="xyzw"), MOVE)


@pytest.mark.parametrize("label", ["target", "error", "joint1", "extrinsic"])
def test_a_vague_label_yields_to_the_user(label):
    check(read_rotation(filled(label + " = [@XYZd]"), read_as="euler"), None)


def test_identify_needs_no_answer_about_the_position():
    assert identify_text((-110, 25, 70), filled("center: [@t]\nR: [[@r0], [@r1], [@r2]]"))[0].order == "XYZ"
    assert identify_text((-110, 25, 70), filled("@_wxyz @_t"))[0].order == "XYZ"


@pytest.mark.parametrize(
    ("text", "degrees", "move"),
    [
        ("Transform(Location(x=1, z=2), Rotation(yaw=90))", 90, (1, 0, 2)),
        ("position { x: 1 y: 2 } orientation { z: 0.6 w: 0.8 }", np.degrees(2 * np.arctan2(0.6, 0.8)), (1, 2, 0)),
        ("ros2 run tf2_ros static_transform_publisher --z 2 --yaw 1 --frame-id a", np.degrees(1), (0, 0, 2)),
        ("quaternion: x=0 y=0 z=50 w=50", 90, None),
        ("Quat::from_rotation_z(std::f32::consts::FRAC_PI_4)", 45, None),
        ("Quat::from_axis_angle(Vec3::Z, 30.0_f32.to_radians())", 30, None),
        ("simd_quatf(angle: -.pi / 2, axis: [0, 0, 1])", -90, None),
        ("CFrame.Angles(0, 0, math.rad(20))", 20, None),
        ("float xformOp:rotateZ = 3", 3, None),
        ("np.array([0, 1, 0, -1, 0, 0, 0, 0, 1]).reshape(3, 3, order='F')", 90, None),
        (f"np.array({QUARTER}).T", -90, None),
        (f"In [1]: R = np.array({QUARTER})\nIn [2]: R = R @ R", 180, None),
        (f"np.linalg.inv(np.array({QUARTER}))", -90, None),
        ("[0 -1 0; 1 0 0; 0 0 1]'", -90, None),
        ("Rotation.from_quat([0, 0, 1, 1]).inv()", -90, None),
        ("Matrix.Rotation(radians(5), 4, 'Z') @ Matrix.Scale(2, 4)", 5, None),
        ("glRotatef(30, 0, 1, 0); glLoadIdentity(); glRotatef(10, 0, 0, 1);", 10, None),
        ("mat4_cast(glm::quat(0, 0, 0, 1)) * translate(mat4(1), vec3(1, 2, 3))", 180, (-1, -2, 3)),
        ('<mujoco><body euler="0 0 3"/></mujoco>', 3, None),
        ("model = translate(model, vec3(1, 2, 3));\nmodel = rotate(model, radians(5.f), vec3(0, 0, 1));", 5, (1, 2, 3)),
    ],
)
def test_turns_about_z(text, degrees, move):
    reading = read_rotation(text)
    np.testing.assert_allclose(reading.rotation.matrix, Reference.from_euler("z", degrees, True).as_matrix(), atol=1e-9)
    assert reading.translation == move


def test_mujoco_z_axis():
    expected = Reference.align_vectors([(1, 2, 3)], [(0, 0, 1)])[0].as_matrix()
    np.testing.assert_allclose(read_rotation('<geom zaxis="1 2 3"/>').rotation.matrix, expected, atol=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        '{"name": "a", "rotation": [@xyzw], "extras": {"tag": "b", "more": {"kind": "c"}}}',
        '{"extensions": {"KHR_lights_punctual": {"light": 0}}, "rotation": [@xyzw]}',
        '{"matrix": [@c0, 0, @c1, 0, @c2, 0, 0, 0, 0, 1], "extras": {"tag": "b"}}',
        '{"uuid": "A-B", "type": "Mesh", "layers": 1, "matrix": [@c0, 0, @c1, 0, @c2, 0, 0, 0, 0, 1], "up": [0, 1, 0]}',
        "orientation: {x: @x, y: @y, z: @z, w: @w}\nmagnetic_field: {x: 1, y: 2, z: 3}",
        "R = [[@r0], [@r1], [@r2]]\nmomentum = [1, 2, 3]",
    ],
)
def test_ordinary_neighbours_raise_no_question(text):
    reading = read_rotation(filled(text))
    np.testing.assert_allclose(reading.rotation.matrix, R, atol=1e-4)
    assert not any(reading.translation or ())


@pytest.mark.parametrize(
    "text", ['{"extras": {"tag": "b"}, "id": 3, "rotation": [@wxyz]}', '{"extras": {"rotation": [@wxyz]}}']
)
def test_gltf_extras_vouch_for_no_other_key(text):
    assert outcome(filled(text), R, None) == "asked"


def test_a_matrix_as_usd_prints_it_is_never_taken_for_rows():
    assert outcome(filled("( (@c0), (@c1), (@c2) )"), R, None) == "asked"
    check(read_rotation(filled("( (@C0), (@C1), (@C2), (@C3) )")), MOVE)
    check(read_rotation(filled("((@r0), (@r1), (@r2))")), None)
