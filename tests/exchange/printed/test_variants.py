"""Other ways in which tools and people write a rotation. Each @name in a text is filled in from SciPy."""

import re

import numpy as np
import pytest
from pyglm import glm
from scipy.spatial.transform import RigidTransform
from scipy.spatial.transform import Rotation as Reference

from rotascope.exchange.printed import AmbiguousText, read_rotation
from tests.exchange.printed.support import MOVE, POSE, M, R, check, filled, keywords

ROTATIONS = [
    "R_cam2world = np.array([[@r0], [@r1], [@r2]], dtype=np.float32)",
    "tensor([[@r0],\n        [@r1],\n        [@r2]], device='cuda:0', dtype=torch.float64, grad_fn=<MmBackward0>)",
    "<tf.Tensor: shape=(3, 3), dtype=float32, numpy=\narray([[@r0],\n [@r1],\n [@r2]], dtype=float32)>",
    "np.array([@rows]).reshape(3, 3)",
    "[array([@r0]), array([@r1]), array([@r2])]",
    ">>> R1 = np.array([[@r0],\n...   [@r1],\n...   [@r2]])",
    "   0  1  2\n0  @_r0\n1  @_r1\n2  @_r2",
    "     [,1] [,2] [,3]\n[1,] @_r0\n[2,] @_r1\n[3,] @_r2",
    "3×3 Matrix{Float64}:\n @_r0\n @_r1\n @_r2",
    ">> R = eul2rotm([0.1 0.2 0.3])\n\nR =\n\n  @_r0\n  @_r1\n  @_r2\n\n>> ",
    "val(:,:,1) =\n\n  @_r0\n  @_r1\n  @_r2",
    "R = [@_r0; ...\n  @_r1; ...\n  @_r2];  % 3 rows",
    "R = [@_r0\n  @_r1\n  @_r2]",
    "Rotation matrix 2:\n@_r0\n@_r1\n@_r2",
    "Frame 12\n@_r0\n@_r1\n@_r2",
    "frame: 12\n@_r0\n@_r1\n@_r2",
    "R = @_r0\n@_r1\n@_r2",
    "x\ty\tz\n@|r0\n@|r1\n@|r2",
    "| a | b | c |\n|---|---|---|\n| @|r0 |\n| @|r1 |\n| @|r2 |",
    "⎡@_r0⎤\n⎢@_r1⎥\n⎣@_r2⎦",
    "row1: @r0\nrow2: @r1\nrow3: @r2",
    "column 0: (@c0)\ncolumn 1: (@c1)\ncolumn 2: (@c2)",
    "left (@c0)\nup (@c1)\nforward (@c2)",
    "float R[3][3] = {{@r0}, {@r1}, {@r2}};",
    "// column-major\nfloat m[9] = {@columns};",
    "Eigen::Matrix<double, 3, 3> m; m << @r0,\n @r1,\n @r2;",
    "cv::Mat R = (cv::Mat_<double>(3,3) << @rows);",
    "cv::Matx33d R(@rows);",
    '<R type_id="opencv-matrix"><rows>3</rows><cols>3</cols><dt>d</dt><data>\n@_rows</data></R>',
    "K = [[500, 0, 320], [0, 500, 240], [0, 0, 1]]\nR = [[@r0], [@r1], [@r2]]",
    "glm::mat3 m = glm::mat3(glm::vec3(@c0), glm::vec3(@c1), glm::vec3(@c2));",
    "const mat3 ROT = mat3(\n@c0,\n@c1,\n@c2);",
    "dmat3x3((@c0), (@c1), (@c2))",
    "new THREE.Matrix3().set(@rows)",
    "Matrix3 {isMatrix3: true, elements: Array(9) [@columns]}",
    "Basis(Vector3(@c0), Vector3(@c1), Vector3(@c2))",
    "Out[3]= {{@r0}, {@r1}, {@r2}}",
    "Matrix([\n[@r0],\n[@r1],\n[@r2]])",
    "R_{01} = \\left[\\begin{array}{ccc} @_r0 \\\\[2pt] @_r1 \\\\ @_r2 \\\\ \\end{array}\\right]",
    "$$\\mathbf{R} = \\begin{bmatrix} @_r0 \\\\ @_r1 \\\\ @_r2 \\end{bmatrix}$$",
    "Rotation.from_quat([@xyzw])",
    "R.from_quat([@wxyz], scalar_first=True)",
    "Rotation.from_rotvec(np.array([@rotvec]))",
    "R.from_euler('zxz', [@zxz], degrees=True)",
    "R.from_euler('xyz', [@rpy])",
    "rvec = [@rotvec]",
    "Rotation vector:\n[@rotvec]",
    "geometry_msgs.msg.Quaternion(x=@x, y=@y, z=@z, w=@w)",
    '{"w": @w, "x": @x, "y": @y, "z": @z}',
    "qx: @x qy: @y qz: @z qw: @w",
    "q.x = @x;\nq.y = @y;\nq.z = @z;\nq.w = @w;",
    "<x>@x</x><y>@y</y><z>@z</z><w>@w</w>",
    "w,x,y,z\n@wxyz",
    "q (x, y, z, w) = (@xyzw)",
    "quat_wxyz = [@wxyz]",
    "[@xyzw]  # x, y, z, w",
    "@w + @x i + @y j + @z k",
    "Eigen::Quaternionf q1(@wxyz);",
    "glm::quat(@wxyz)",
    "dquat(@w, {@x, @y, @z})",
    "mesh.quaternion.set(@xyzw);",
    "_Quaternion {isQuaternion: true, _x: @x, _y: @y, _z: @z, _w: @w, _onChangeCallback: ƒ}",
    "(X=@x,Y=@y,Z=@z,W=@w)",
    "[ INFO] [1700000000.123456]: orientation x: @x y: @y z: @z w: @w",
    "header:\n  seq: 4\n  stamp:\n    secs: 17\n    nsecs: 5\norientation:\n  x: @x\n  y: @y\n  z: @z\n  w: @w\n"
    "orientation_covariance: [1, 0, 0, 0, 1, 0, 0, 0, 1]\nangular_velocity:\n  x: 0.1\n  y: 0.2\n  z: 0.3\n---",
    "(Pitch=@upitch,Yaw=@yaw,Roll=@uroll)",
    "FRotator(@upitch, @yaw, @uroll)",
    "LogTemp: Warning: Rotation: P=@upitch Y=@yaw R=@uroll",
    "<Struct 'Rotator' (0x000001F2A4B0) {pitch: @upitch, yaw: @yaw, roll: @uroll}>",
    "Quaternion.Euler(@unity)",
    "transform.eulerAngles = new Vector3(@unity);",
    "rotation_degrees = Vector3(@unity)",
    "Basis.from_euler(Vector3(@yxz))",
    "new THREE.Euler(@yxz, 'YXZ')",
    "cube.rotation.set(@XYZ);",
    "mathutils.Euler((@yxz), 'ZXY')",
    "Euler((@rpy))",
    "q.setRPY(@rpy);",
    "rpy_deg = [@roll, @pitch, @yaw]",
    "eul2rotm([@_ypr])",
    "eul2quat([@_XYZ], 'XYZ')",
    "Euler angles (intrinsic ZYX, radians): @ypr",
    '{"order": "XYZ", "extrinsic": false, "radians": true, "angles": [@XYZ]}',
    '{"order": "ZXZ", "intrinsic": false, "radians": false, "angles": [@zxz]}',
    "axang2rotm([@_axis @rad])",
    "axis: [@axis]\nangle: @deg°",
    "angle (rad) = @rad, axis = (@axis)",
    "Eigen::AngleAxisd aa(@rad, Eigen::Vector3d(@axis).normalized());",
    "Quaternion.AngleAxis(@deg, new Vector3(@axis))",
    "glm::rotate(glm::mat4(1.0f), glm::radians(@deg), glm::vec3(@axis))",
    "q.setFromAxisAngle(new THREE.Vector3(@axis), @rad)",
    "Basis(Vector3(@axis), @rad)",
    "transform: rotate3d(@axis, @rad rad);",
    ".card { transform: perspective(500px) rotateZ(@yaw deg) rotateY(@pitch deg) rotateX(@roll deg); }",
    "glRotatef(@yaw, 0, 0, 1); // yaw\nglRotatef(@upitch, 0, -1, 0);\nglRotated(@roll, 1, 0, 0);",
]
TRANSFORMS = [
    "[[@_R0]\n [@_R1]\n [@_R2]\n [@_R3]]",
    "T_world_cam0 =\n@_R0\n@_R1\n@_R2",
    "[@ROWS]",
    "@_R0 @_R1 @_R2",
    "[@COLUMNS]",
    "GLfloat m[16] = {\n@C0,\n@C1,\n@C2,\n@C3\n};",
    "[@_C0] [@_C1] [@_C2] [@_C3] ",
    "<Matrix 4x4 (@R0)\n (@R1)\n (@R2)\n (@R3)>",
    "mat4x4((@C0), (@C1), (@C2), (@C3))",
    "new Matrix4x4(new Vector4(@C0), new Vector4(@C1), new Vector4(@C2), new Vector4(@C3))",
    "Matrix4 { elements: Float32Array(16) [@COLUMNS] }",
    "transform: matrix3d(@COLUMNS); transform-origin: 0 0 0;",
    "transform = Transform3D(@rows, @t)",
    "Transform3D(Basis(Vector3(@c0), Vector3(@c1), Vector3(@c2)), Vector3(@t))",
    "[X: (@c0), Y: (@c1), Z: (@c2), O: (@t)]",
    "@rows - @t",
    "R = [[@r0], [@r1], [@r2]]\nt = [@t]",
    "rvec: [@rotvec]\ntvec: [@t]",
    '{"mesh": 0, "children": [1, 2, 3], "rotation": [@xyzw], "scale": [1, 1, 1], "translation": [@t]}',
    '<joint name="j2">\n  <origin rpy="@_rpy" xyz="@_t" />\n  <axis xyz="0 0 1"/>\n  <limit effort="3"/>\n</joint>',
    "Pose(position=geometry_msgs.msg.Point(x=@tx, y=@ty, z=@tz), "
    "orientation=geometry_msgs.msg.Quaternion(x=@x, y=@y, z=@z, w=@w))",
    "transform:\n  translation:\n    x: @tx\n    y: @ty\n    z: @tz\n"
    "  rotation:\n    x: @x\n    y: @y\n    z: @z\n    w: @w",
    "$ ros2 run tf2_ros tf2_echo map link_2\nAt time 17.25\n- Translation: [@t]\n"
    "- Rotation: in Quaternion (xyzw) [@xyzw]\n- Rotation: in RPY (radian) [@rpy]\n- Matrix:\n@_R0\n@_R1\n@_R2\n@_R3",
    "time,x,y,z,qx,qy,qz,qw\n12.5, @t, @xyzw",
    "m_LocalRotation: {x: @x, y: @y, z: @z, w: @w}\nm_LocalPosition: {x: @tx, y: @ty, z: @tz}\n"
    "m_LocalScale: {x: 1, y: 1, z: 1}\nm_LocalEulerAnglesHint: {x: 1, y: 2, z: 3}",
    "(Rotation=(X=@x,Y=@y,Z=@z,W=@w),Translation=(X=@tx,Y=@ty,Z=@tz),Scale3D=(X=1,Y=1,Z=1))",
    "Translation: X=@tx Y=@ty Z=@tz Rotation: P=@upitch Y=@yaw R=@uroll Scale X=1.000 Y=1.000 Z=1.000",
    "glLoadIdentity();\nglTranslatef(@t);\nglRotatef(@deg, @axis);\nglScalef(2, 2, 2);",
    "glm::mat4 m = glm::translate(glm::mat4(1.f), glm::vec3(@t));\nm = glm::rotate(m, @rad, glm::vec3(@axis));",
]
AMBIGUOUS = {
    "[@rows]": "--read-as rows",
    "float m[9] = {\n@c0,\n@c1,\n@c2};": "--read-as columns",
    "# column-major\n[[@r0], [@r1], [@r2]]": "--read-as rows",
    "X @_c0\nY @_c1\nZ @_c2": "--read-as columns",
    "Quaternion(@wxyz)": "--read-as wxyz",
    "new Quaternionf(@xyzw)": "--read-as xyzw",
    "@_t @_xyzw": "--read-as xyzw",
    "@_axis @rad": "--read-as axis-angle --radians",
    "@deg @axis": "--read-as angle-axis",
    "@rotvec": "--read-as rotvec",
    "-110°, 25°, 70°": "--read-as euler",
    "roll: @roll, pitch: @pitch, yaw: @yaw": "--read-as euler --convention ros",
    "Yaw (deg)\tPitch (deg)\tRoll (deg)\n@yaw\t@upitch\t@uroll": "--read-as euler --convention unreal",
    "euler ZYX = [@ypr]": "--read-as euler --order ZYX --radians",
    "Euler angles XYZ: @XYZ": "--read-as euler --order XYZ --radians",
    "euler_xyz = [@XYZ]": "--read-as euler --radians",
    "Vector3(@unity)": "--read-as euler --convention unity",
}
SPELLINGS = {
    "fixed": "{:.6f}".format,
    "exponent": "{:.7E}".format,
    "float": "{:.6f}f".format,
    "signed": "{:+.6f}".format,
    "typeset": lambda value: f"{value:.6f}".replace("-", "−"),
}


@pytest.mark.parametrize("text", ROTATIONS + TRANSFORMS)
def test_reads_in_every_spelling(text):
    # Tools print these forms themselves, and a suffix can't follow an f.
    printed = re.search(r" - @t|@\w+(?:°| deg| rad| i)", text)
    for spell in [SPELLINGS["fixed"]] if printed else SPELLINGS.values():
        check(read_rotation(filled(text, spell)), MOVE if text in TRANSFORMS else None)


@pytest.mark.parametrize(("text", "options"), AMBIGUOUS.items())
def test_asks_where_the_text_does_not_say(text, options):
    with pytest.raises(AmbiguousText) as raised:
        read_rotation(filled(text))
    offered = {reading.options: reading for reading in raised.value.readings}
    np.testing.assert_allclose(offered[options].rotation.matrix, R, atol=1e-4)
    for reading in offered.values():
        assert len(reading.label) <= 28
        again = read_rotation(filled(text), **keywords(reading.options.split()))
        assert again.rotation == reading.rotation


@pytest.mark.parametrize(
    "text",
    ["@|R0\n@|R1\n@|R2\n@|R3", "[[@R0], [@R1], [@R2]]", "position: (@t)\nx=@x y=@y z=@z w=@w"],
)
def test_decimal_commas(text):
    reading = read_rotation(filled(text, lambda value: f"{value:.6g}".replace(".", ",")))
    check(reading, MOVE)
    assert any("decimal" in note for note in reading.notes)


@pytest.mark.parametrize(
    ("quote", "separator", "point"), [("", ",", "."), ("", ";", ","), ('"', ",", ","), ('"', ";", ".")]
)
def test_spreadsheets(quote, separator, point):
    rows = [separator.join(quote + f"{cell:.6g}".replace(".", point) + quote for cell in row) for row in M]
    check(read_rotation("\n".join(rows)), MOVE)
    check(read_rotation("".join(row + separator + "\n" for row in rows)), MOVE)


@pytest.mark.parametrize("width", [30, 50, 75])
@pytest.mark.parametrize("show", [str, repr])
def test_as_numpy_scipy_and_pyglm_print(width, show):
    with np.printoptions(linewidth=width):
        for value in (R, R.astype(np.float32), R[None], glm.mat3(*R.T.ravel()), R.tolist()):
            check(read_rotation(show(value)), None)
        for value in (M, M[:3], M.ravel(), M.T.ravel(), glm.dmat4(*M.T.ravel())):
            check(read_rotation(show(value)), MOVE)
        check(read_rotation(repr(POSE)), None)
        check(read_rotation(repr(RigidTransform.from_matrix(M))), MOVE)


def test_matlab_wide_and_scaled_displays():
    parts = ["\n".join(" ".join(f"{cell / 100:.12f}" for cell in row) for row in part) for part in (M[:, :3], M[:, 3:])]
    text = "T =\n\n   1.0e+02 *\n\n  Columns 1 through 3\n\n{}\n\n  Column 4\n\n{}\n".format(*parts)
    check(read_rotation(text), MOVE)


def test_unreal_transform_string():
    check(read_rotation(filled("@t|@upitch,@yaw,@uroll|1.000000,1.000000,1.000000").replace(" ", "")), MOVE)


def test_yaml_lists():
    check(read_rotation("pose:\n" + "".join(f"- {value}\n" for value in M.ravel())), MOVE)


def test_named_cells_are_settled_by_their_translation():
    cells = [f"M{row + 1}{column + 1}:{M.T[row, column]}" for row in range(4) for column in range(4)]
    check(read_rotation("{ {" + " ".join(cells) + "} }"), MOVE)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("[[sqrt(3)/2, -1/2, 0], [1/2, sqrt(3)/2, 0], [0, 0, 1]]", 30),
        ("{{1/Sqrt[2], -(1/Sqrt[2]), 0}, {1/Sqrt[2], 1/Sqrt[2], 0}, {0, 0, 1}}", 45),
        ("{{6.12323*^-17, -1., 0.}, {1., 6.12323*10^-17, 0.}, {0., 0., 1.}}", 90),
        ("6.1×10⁻¹⁷ −1 0\n1 6.1×10⁻¹⁷ 0\n0 0 1", 90),
        ("√3/2 −½ 0\n½ √3/2 0\n0 0 1", 30),
        ("[cos(pi/6) -sin(pi/6) 0; sin(pi/6) cos(pi/6) 0; 0 0 1]", 30),
        ("[[np.cos(np.radians(40)), -np.sin(np.radians(40)), 0], [sin(40°), cos(40°), 0], [0, 0, 1]]", 40),
        (
            r"\begin{matrix}\frac{\sqrt{3}}{2} & - \frac{1}{2} & 0\\"
            r"\frac{1}{2} & \frac{\sqrt{3}}{2} & 0\\0 & 0 & 1\end{matrix}",
            30,
        ),
        (r"\begin{pmatrix}6.1 \cdot 10^{-17} & -1 & 0\\1 & 0{,}0 & 0\\0 & 0 & 1\end{pmatrix}", 90),
        ("[[sqrt(2)/4 + sqrt(6)/4, sqrt(2)/4 - sqrt(6)/4, 0], [(sqrt(6) - sqrt(2))/4, cos(15°), 0], [0, 0, 1]]", 15),
        ("[[0,-1,0],[1,0,0],[0,0,1]]", 90),
        ("'[0 -1 0; 1 0 0; 0 0 1]'", 90),
        ("0.0D+00 -1.0D+00 0\n1.0D+00 0 0\n0 0 1", 90),
        ("R.from_euler('z', 90, degrees=True)", 90),
        ("R.from_euler('ZX', [np.pi / 3, 0])", 60),
        ("new THREE.Euler(0, 0, -Math.PI / 2)", -90),
        ("new THREE.Matrix4().makeRotationZ(Math.PI / 4)", 45),
        ("Quaternion.Euler(0, 0, Mathf.PI)", np.pi),
        ("transform: rotate(.25turn)", 90),
        ("rotateZ(100grad) rotateX(0)", 90),
        ("glRotatef(30,0,0,1);glRotatef(15,0,0,1);", 45),
        ("0.7071-0.0i+0.0j-0.7071k", -90),
        ("rpy = np.radians([0, 0, 2])", 2),
        ("0 0 1 30°", 30),
    ],
)
def test_turns_about_z_as_people_write_them(text, degrees):
    expected = Reference.from_euler("z", degrees, degrees=True).as_matrix()
    np.testing.assert_allclose(read_rotation(text).rotation.matrix, expected, atol=1e-9)
