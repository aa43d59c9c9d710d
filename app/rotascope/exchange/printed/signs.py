"""The ways of printing that settle what a list of numbers means. A new spelling is a new line."""

from typing import NamedTuple

from rotascope.messages import Message, Option


class Sign(NamedTuple):
    tool: str
    word: str
    """A piece of every outline that the pattern fits, which spares compiling most patterns."""
    pattern: str
    """Searched for in Block.outline. Its group `order` is an Euler order, and `degrees` overrides `radians`."""
    read_as: str
    radians: bool | None = None
    convention: str | None = None
    """How the tool lists Euler angles. Without one they follow the letters, and lower case is extrinsic."""
    groups: tuple[int, ...] | None = None
    """The Block.groups that the numbers must have."""
    order: str | None = None
    parts: str = ""
    """What each number of a record is: r for rotation, t for translation, s for scale, - for something else."""
    keys: str = ""
    """The Block.keys that the numbers must have, joined."""
    names: str = ""
    """What the tool calls its angles, where it lists them in a sequence of its own."""
    negated: tuple[int, ...] = ()
    """The places of the angles that turn about a negative axis."""
    needs: str = ""
    """A mark that the text must have somewhere."""
    unless: str = ""
    """A mark that the text must not have."""
    shared: bool = False
    """Whether other tools write the same with the same meaning, so that it says nothing of the world."""
    note: str = ""


_NAME = r"(?: \w+)?"
_ORDER = r"""["'](?P<order>[XYZ]{3})["']"""
_DEGREES = r"(?:,(?:degrees=)?(?:(?P<degrees>True)|False))?,?\)"
_LIST = r"(?:(?:np\.)?array\()?[\[(]*#[\])]*"
_VECTOR = r"(?:new )?(?:[\w.:]*[vV]ec(?:tor)?[34]?[df]?)?"
_OPEN = r"(?:[\w.:]*[(\[{])*#"
_JSON_ROTATION = r"""["']rotation["']:\[#"""
_SIMD = r"(?:\bsimd_|\bmatrix_)(?:float|double)(?:3x3|4x[34])"
_FREECAD = r"\b(?:App|FreeCAD)\.Rotation"
_MAYA_ROTATE = r'\.(?:r|rotate)"-type"double3"#'
_KDL_ROTATION = rf"KDL(?:::|\.)Rotation{_NAME}\("
_POSE = "tttrrr"
_QUATERNION_POSE = "tttrrrr"
_PITCH_YAW_ROLL = "pitch yaw roll"
_REORDERED = "another order"
_W_LAST = Message("Only the keys suggest glTF. If w comes first, as in nuScenes, add ", Option("read_as", "wxyz"), ".")
_FROM_WORLD = "COLMAP stores the transform from the world to the camera. The camera's own pose is its inverse."

# fmt: off
_MATHS = (
    Sign("glm and GLSL", "mat", rf"\b[df]?mat(?:3|4|3x3|4x4|4x3)(?:(?<=\d) \w+)?[({{]{_VECTOR}[({{]?#", "columns"),
    Sign("glm and GLSL", "mat", r"\b[df]?mat[34] \w+=\{+#", "columns"),
    Sign("gl-matrix", "fromValues", r"\bmat[34]\.fromValues\(#", "columns"),
    Sign("gl-matrix", "fromValues", r"\bquat\.fromValues\(#", "xyzw"),
    Sign("Eigen and OpenCV", "<<", r"[\w)]<<#", "rows"),
    Sign("OpenCV", "", rf"opencv-matrix\W*data\W+#|\bMatx(?:33|34|44)[df]{_NAME}[({{]#", "rows"),
    Sign("NumPy", "reshape", r"#\]\)\.reshape\(\Z", "rows", unless=_REORDERED),
    Sign("glm", "quat", r"\b[df]?quat\(#", "wxyz", groups=(1, 3)),
    Sign("glm", "quat", rf"\bglm(?:::|\.)[df]?quat{_NAME}[({{]#", "wxyz", unless="glm's other layout"),
    Sign("glm", "quat", rf"\b[df]?quat{_NAME}\([\w:.]*vec3\(#\)\)", "euler", True, order="xyz"),
    Sign("glm", "rotate(", r"(?<![\w.:])rotate\((?:mat4\(\),)?#\)", "angle-axis", True, groups=(1, 3)),
    # Qt's rotate() looks like Processing's and takes degrees.
    Sign("glm and Processing", "rotate(#)", r"(?<![\w.:])rotate", "angle-axis", True, groups=(4,), unless="wide turn"),
    Sign("glm", "eulerAngle", r"\beulerAngle(?P<order>[XYZ]{1,3})\(#\)", "euler", True),
    Sign("glm and .NET", "awPitchRoll", r"(?:\by|FromY|RotationY)awPitchRoll\(#\)", "euler", True, order="YXZ"),
    Sign("Eigen", "Quaternion", rf"(?:Eigen::Quaternion[df]?{_NAME}|\bQuaternion[df] \w+)[({{]#", "wxyz", groups=(4,)),
    Sign("SciPy", "from_quat", rf"\bfrom_quat\({_LIST},scalar_first=True", "wxyz"),
    Sign("SciPy", "from_quat", r"\bfrom_quat\((?:\[#\]|(?:np\.)?array\(\[#\]\))(?:,scalar_first=False)?\)", "xyzw"),
    Sign("SciPy", "from_mrp", rf"\bfrom_mrp\({_LIST}", "mrp"),
    Sign("SciPy", "from_rotvec", rf"\bfrom_rotvec\({_LIST}{_DEGREES}", "rotvec", True),
    Sign("SciPy", "from_euler", rf"""\bfrom_euler\(["'](?P<order>[XYZ]{{1,3}}|[xyz]{{1,3}})["'],{_LIST}{_DEGREES}""",
         "euler", True),
    Sign("OpenCV", "Rodrigues", rf"\bRodrigues\({_LIST}", "rotvec", True),
    Sign("MATLAB", "quat2", r"\bquat2(?:rotm|eul|tform|axang)\(\[#", "wxyz"),
    Sign("MATLAB", "axang2", r"\baxang2(?:rotm|quat|tform)\(\[#", "axis-angle", True),
    Sign("MATLAB", "eul2", r"\beul2(?:rotm|quat|tform)\(\[#\]\)", "euler", True, "matlab"),
    Sign("MATLAB", "eul2", rf"\beul2(?:rotm|quat|tform)\(\[#\],{_ORDER}\)", "euler", True),
)
_APPLE = (
    Sign("Apple's simd", "rows:", rf"(?:float|double)[34]x[34]\(rows:{_OPEN}", "rows"),
    Sign("Apple's simd", "columns:", rf"\(columns:{_OPEN}", "columns"),
    Sign("Apple's simd", "x", rf"{_SIMD}(?: \w+=)?{_OPEN}|\b(?:float|double)(?:3x3|4x4)\(\[{_OPEN}", "columns"),
    Sign("Apple's simd", "simd_quat", rf"\bsimd_quat[fd]\(vector:{_OPEN}|\bsimd_quaternion\(#", "xyzw", groups=(4,)),
    Sign("Apple's simd", "simd_quat", r"\bsimd_quat[fd]\(angle:#", "axis-angle", True),
    Sign("SceneKit", "SCNMatrix4", r"\bSCNMatrix4\(m11:#", "columns"),
    Sign("Core Animation", "CATransform3D", r"\bCATransform3D\(m11:#", "columns"),
    Sign("SceneKit", "SCNVector4", r"[rR]otation[:=]SCNVector4(?:Make)?\((?:x:)?#", "axis-angle", True),
    Sign("SceneKit", "SCN", r"(?:\bSCNQuaternion|[oO]rientation[:=]SCNVector4(?:Make)?)\((?:x:)?#", "xyzw"),
)
_RUST = (
    Sign("glam", "from_cols", rf"::from_cols(?:_array(?:_2d)?|_slice)?\(&?{_OPEN}", "columns"),
    Sign("glam", "Quat", r"\bD?Quat::from_array\(\[#", "xyzw"),
    Sign("glam", "Quat(", r"\brotation:D?Quat\(#", "xyzw", needs="Rust"),
    Sign("glam", "EulerRot", r"\(EulerRot::(?P<order>[XYZ]{3}),#,?\)", "euler", True),
    Sign("glam", "from_scaled_axis", rf"::from_scaled_axis\({_OPEN}", "rotvec", True),
    Sign("nalgebra", "Isometry", r"\bIsometry\{rotation:\[#", "xyzw", groups=(4,)),
    Sign("nalgebra", "from_euler_angles", r"::from_euler_angles\(#,?\)", "euler", True, order="xyz"),
    Sign("nalgebra", "[[#", r"(?:\bMatrix\{data:|\bArrayStorage\(|\b(?:Isometry\{rotation|Rotation\{matrix):)\[\[#",
         "columns"),
    Sign("nalgebra", "_slice", r"::from_column_slice\(&\[#", "columns"),
    Sign("nalgebra", "_slice", r"::from_row_slice\(&\[#", "rows"),
    Sign("nalgebra", "UnitQuaternion", r"\bUnitQuaternion angle:#", "axis-angle", True),
    Sign("nalgebra and cgmath", "Quaternion::new", r"\bQuaternion::new\(#", "wxyz"),
    Sign("cgmath", "[[#", r"\bMatrix[34]\[\[#", "columns"),
)
_WEB = (
    Sign("three.js", "elements", r"Matrix[34]\{elements:(?:\w*Array(?:\(\))?)?\[#", "columns"),
    Sign("three.js", "", r"""\belements["']?[:=](?:\w*Array(?:\(\))?)?\[#|Matrix[34]\(\)\.fromArray\(\[#""", "columns",
         shared=True),
    Sign("three.js", '"matrix":[#', "", "columns", groups=(16,), needs="three.js's JSON"),
    Sign("three.js", "Matrix", r"Matrix[34]\(\)\.set\(#|THREE\.Matrix[34]\(#", "rows"),
    Sign("three.js", "uaternion", r"(?:THREE\.Quaternion|\.quaternion\.set)\(#", "xyzw", shared=True),
    Sign("three.js", "setFromAxisAngle", r"setFromAxisAngle\([\w. ]*Vector3\(#\)", "axis-angle", True, groups=(3, 1)),
    Sign("three.js", "_order", rf"""_x["']?:#,["']?_order["']?:{_ORDER}""", "euler", True, "three"),
    Sign("three.js", "Euler(", rf"(?:new |THREE\.)Euler\(#(?:,{_ORDER})?\)", "euler", True, "three"),
    Sign("Babylon.js", ".rotation", r"\.rotation(?:\.set|=new(?: BABYLON\.| )Vector3)\(#\)", "euler", True, "unity",
         needs="Babylon.js"),
    Sign("Babylon.js", "BABYLON", r"BABYLON\.Quaternion\(#", "xyzw"),
    Sign("three.js", ".rotation.set", rf"\A(?!.*\.order\b).*\.rotation\.set\(#(?:,{_ORDER})?\)", "euler", True, "three",
         shared=True),
    Sign("three.js", "[#,", rf"\[#,{_ORDER}\]", "euler", True, "three", shared=True),
    Sign("React Three Fiber", "rotation={[#", "", "euler", True, "three", needs="three.js's tags"),
    Sign("PlayCanvas", ".setLocalEulerAngles(#)", "", "euler", False, order="xyz"),
    Sign("PlayCanvas", ".setEulerAngles(#)", "", "euler", False, order="xyz", needs="PlayCanvas's prefix"),
    Sign("Cesium", "HeadingPitchRoll(#", "", "euler", True, order="ZYX", negated=(0, 1)),
    Sign("Cesium", "HeadingPitchRoll.fromDegrees(#", "", "euler", False, order="ZYX", negated=(0, 1)),
    Sign("A-Frame", "rotation=", r"""\brotation=["']#""", "euler", False, "three", order="YXZ", needs="A-Frame"),
    Sign("CSS", "matrix3d", r"\bmatrix3d\(#", "columns"),
)
_ENGINES = (
    Sign("Unity", "Matrix4x4", r"new Matrix4x4\(new Vector4\(#", "columns"),
    Sign("Unity", "new Quaternion", r"[rR]otation=new Quaternion\(#", "xyzw", shared=True),
    Sign("Unity", "new Quaternion", r"\bnew Quaternion\(#", "xyzw", needs="Unity"),
    Sign("Unity", "uler", r"\bQuaternion\.Euler\((?:new Vector3\()?#|[eE]ulerAngles=new Vector3\(#", "euler", False,
         "unity"),
    Sign("Unreal", "FQuat", rf"\bFQuat{_NAME}\(#", "xyzw", groups=(4,)),
    Sign("Unreal", "FMatrix", rf"\bFMatrix{_NAME}\(F(?:Plane|Vector)\(#", "columns"),
    Sign("Unreal", "", rf"\bFRotator{_NAME}\(#|\(Pitch=#|\bP=#|Rotation:Pitch#|Rotator'.*pitch:#", "euler", False,
         "unreal"),
    Sign("Unreal", "unreal.Rotator", r"\bunreal\.Rotator\((?:\w+=)?#", "euler", False, "unreal",
         names="roll pitch yaw"),
    Sign("Unreal", "::MakeFromEuler(FVector(#", "", "euler", False, "unreal", names="roll pitch yaw"),
    Sign("CARLA", "Rotation(", r"\bRotation\((?:pitch|yaw|roll)=#", "euler", False, "unreal", needs="Location"),
    Sign("CARLA", "carla.Rotation", r"\bcarla\.Rotation\((?:\w+=)?#", "euler", False, "unreal"),
    Sign("Unreal", "BugItGo#", "", "euler", False, "unreal", parts=_POSE),
    Sign("Bullet", "btTransform", rf"\bbtTransform{_NAME}\(btQuaternion\(#", "xyzw", parts="rrrrttt"),
    Sign("Bullet", "btQuaternion", rf"\bbtQuaternion{_NAME}\(#", "xyzw", groups=(4,)),
    Sign("PhysX", "PxQuat", rf"\bPxQuat{_NAME}\(#", "xyzw", groups=(4,)),
    Sign("Godot", "Vector3", r"\b(?:Basis|Transform(?:3D)?)\((?:new )?(?:Basis\((?:new )?)?Vector3\(#", "columns"),
    Sign("Godot", "(#", r"\b(?:Basis|Transform3D)\(#", "basis"),
    Sign("Godot", "Transform(", r"\bTransform\(#", "basis", groups=(12,)),
    Sign("Godot", "[X:(#", "", "columns"),
    Sign("Godot", "Vector3", r"\b(?:Basis|Quat|Quaternion)\((?:new )?Vector3\(#", "axis-angle", True, groups=(3, 1)),
    Sign("Godot", "Quat", r"\bQuat(?:ernion)?\(#", "xyzw", groups=(4,), needs="Godot"),
    Sign("Godot", "Quat", r"=Quat(?:ernion)?\(#", "xyzw", groups=(4,), needs="GDScript"),
    Sign("Godot", "rotation_degrees", r"\brotation_degrees=Vector3\(#", "euler", False, "godot", unless=_REORDERED),
    Sign("Godot", "rotation=", r"\brotation=Vector3\(#", "euler", True, "godot", needs="Godot", unless=_REORDERED),
    Sign("Godot", "from_euler", r"\b(?:Basis|Quaternion)\.from_euler\(Vector3\(#\)\)", "euler", True, "godot"),
    Sign("Roblox", "CFrame", r"\bCFrame\.new\(#", "rows", parts="ttt" + "r" * 9),
    Sign("Roblox", "CFrame", r"\bCFrame\.new\(#", "xyzw", parts=_QUATERNION_POSE),
    Sign("Roblox", "CFrame", r"\bCFrame\.(?:Angles|fromEulerAnglesXYZ)\(#\)", "euler", True),
    Sign("Roblox", "CFrame", r"\bCFrame\.(?:fromOrientation|fromEulerAnglesYXZ)\(#\)", "euler", True, "godot"),
    Sign("Roblox", "<R00>#", "", "rows", needs="Roblox"),
    Sign("Source", "ang", r'"angles""#"|\bsetang(?:_exact)?#', "euler", False, "ros", names=_PITCH_YAW_ROLL),
    Sign("Panda3D", "pr(", r"\bset(?:H|_h)pr\(#\)", "euler", False, order="ZXY"),
    Sign("Panda3D", "hpr#", "", "euler", False, order="ZXY", needs="Panda3D's transform"),
    Sign("Panda3D", "LMatrix", r"\bLMatrix[34][fd]?\(#", "columns"),
    Sign("DirectX", "XM", rf"\bXM(?:MATRIX|FLOAT4X4|FLOAT3X3|MatrixSet){_NAME}=?[({{]+#", "columns"),
    Sign("DirectX", "RollPitchYaw", r"\bXM\w+RotationRollPitchYaw\(#\)", "euler", True, "godot"),
)
_SCENES = (
    Sign("Blender", "Matrix(", r"<Matrix\(#|\bMatrix\(\(\(#", "rows"),
    Sign("Blender", "uaternion", r"\bQuaternion\(\(#\)\)|\brotation_quaternion=[\[(]#|<Quaternion\(w=#", "wxyz"),
    Sign("Blender", "((#", r"\bQuaternion\((?:Vector\()?\(#|\(Vector\(\(#", "axis-angle", True, groups=(3, 1)),
    Sign("Blender", "Quaternion((", r"\bQuaternion\(\(#", "axis-angle", True, groups=(3, 1)),
    Sign("Blender", "Euler(", rf"\bEuler\((?:\(#\)(?:,{_ORDER})?\))", "euler", True, "blender"),
    Sign("Blender", "<Euler", rf"<Euler\(x=#\),order={_ORDER}", "euler", True, "blender"),
    Sign("Blender", ".rotation_euler", r"\.rotation_euler=[\[(]#", "euler", True, "blender", unless=_REORDERED),
    Sign("nuScenes", "rotation", _JSON_ROTATION, "wxyz", groups=(4,), needs="nuScenes", unless="glTF"),
    Sign("glTF", '"rotation"', _JSON_ROTATION, "xyzw", groups=(4,), needs="glTF", unless="nuScenes"),
    Sign("glTF", '"rotation"', _JSON_ROTATION, "xyzw", groups=(4,), needs="only glTF's keys", shared=True,
         note=_W_LAST),
    Sign("glTF", '"matrix":[#', "", "columns", groups=(16,), needs="glTF"),
    Sign("glTF", '"matrix":[#', "", "columns", groups=(16,), needs="only glTF's keys", shared=True),
    Sign("USD", "atrix", r"\bmatrix[34]d [\w:.]+=\(\(#|\bGf\.Matrix[34][df]\(+#", "columns"),
    Sign("USD", "xformOp:transform", r"xformOp:transform[\w:.]*[=:]\W*#", "columns"),
    Sign("USD", "uat", r"\bquat[fdh] [\w:.]+=\(#|\bGf\.Quat[fdh]\(#", "wxyz"),
    Sign("USD", "xformOp:orient", r"xformOp:orient[\w:]*=\(#", "wxyz"),
    Sign("USD", "xformOp:rotate", r"xformOp:rotate(?P<order>[XYZ]{3})[\w:]*=\(#", "euler", False, "blender"),
    Sign("USD", "xformOp:rotate", r"xformOp:rotate(?P<order>[XYZ]{1,3})(?::\w+)?=#", "euler", False),
    Sign("USD", "Gf.Rotation", rf"\bGf\.Rotation\({_OPEN}", "axis-angle", False, groups=(3, 1)),
    Sign("COLLADA", "<matrix", r"<matrix\b[^<>]*>#", "rows", groups=(16,), needs="COLLADA"),
    Sign("FBX", "Lcl Rotation", r'"Lcl Rotation"[^#]{0,40}#', "euler", False, order="xyz", unless=_REORDERED),
    Sign("Maya", "double3", _MAYA_ROTATE, "euler", True, order="xyz", needs="Maya's radians", unless=_REORDERED),
    Sign("Maya", "double3", _MAYA_ROTATE, "euler", False, order="xyz", unless=_REORDERED),
    Sign("FreeCAD", "", "", "euler", False, order="xyz", keys="rollpitchyaw", needs="FreeCAD"),
    Sign("FreeCAD", ".Rotation(", rf"{_FREECAD}\([\w.]*Vector\(#", "axis-angle", False, groups=(3, 1)),
    Sign("FreeCAD", ".Rotation(#", rf"{_FREECAD}\(#\)", "euler", False, order="ZYX"),
    Sign("FreeCAD", ".Rotation(#", rf"{_FREECAD}\(#\)", "xyzw", groups=(4,)),
    Sign("VRML and X3D", "tation", r"""\b(?:ro|orien)tation(?:=["'])?#""", "axis-angle", True, needs="VRML"),
)
_SIMULATORS = (
    Sign("URDF", "rpy=", r"""\brpy=["']#""", "euler", True, "ros"),
    Sign("SDF", "<pose", r"""<pose\b[^<>]*degrees=["'](?:true|1)["'][^<>]*>#""", "euler", False, "ros", parts=_POSE),
    Sign("SDF", "<pose", r"<pose\b[^<>]*>#", "euler", True, "ros", parts=_POSE),
    Sign("SDF", "quat_xyzw", r"<pose\b[^<>]*>#", "xyzw", parts=_QUATERNION_POSE),
    Sign("Gazebo", "[XYZ(m)][RPY(rad)]:[#", "", "euler", True, "ros", parts=_POSE),
    Sign("Gazebo", "math::Pose3d", rf"::Pose3d{_NAME}\(#\)", "euler", True, "ros", parts=_POSE),
    Sign("Gazebo", "math::Pose3d", rf"::Pose3d{_NAME}\(#\)", "wxyz", parts=_QUATERNION_POSE),
    Sign("KDL", "Vector(#", rf"{_KDL_ROTATION}[\w.:]*Vector\(#", "columns", groups=(3, 3, 3)),
    Sign("KDL", "KDL", rf"{_KDL_ROTATION}#", "rows", groups=(9,)),
    Sign("KDL", "EulerZYZ(#", r"KDL(?:::|\.)Rotation(?:::|\.)EulerZYZ\(#\)", "euler", True, order="ZYZ"),
    Sign("KDL", "RPY(#", r"KDL(?:::|\.)Rotation(?:::|\.)RPY\(#\)", "euler", True, order="xyz"),
    Sign("KDL", "EulerZYX(#", r"KDL(?:::|\.)Rotation(?:::|\.)EulerZYX\(#\)", "euler", True, order="ZYX"),
    Sign("KDL", "Quaternion(#", r"KDL(?:::|\.)Rotation(?:::|\.)Quaternion\(#\)", "xyzw", groups=(4,)),
    Sign("GTSAM", "RzRyRx(#", r"\bRot3(?:::|\.)RzRyRx\(#\)", "euler", True, order="xyz"),
    Sign("GTSAM", "Ypr(#", r"\bRot3(?:::|\.)Ypr\(#\)", "euler", True, order="ZYX"),
    Sign("GTSAM", "Quaternion(#", r"\bRot3(?:::|\.)Quaternion\(#\)", "wxyz", groups=(4,)),
    Sign("SAPIEN", "Pose([#", r"\bsapien\.(?:core\.)?Pose\(", "wxyz", groups=(3, 4), parts=_QUATERNION_POSE),
    Sign("SAPIEN", "q=", r"\bq=[\[(]#", "wxyz", groups=(4,), needs="SAPIEN"),
    Sign("MuJoCo", "quat=", r"""\bquat=["']#""", "wxyz", groups=(4,), needs="MuJoCo"),
    Sign("MuJoCo", "euler=", r"""\beuler=["']#""", "euler", needs="MuJoCo"),
    Sign("MuJoCo", "axisangle=", r"""\baxisangle=["']#""", "axis-angle"),
    Sign("MuJoCo", "xyaxes=", r"""\bxyaxes=["']#""", "xyaxes"),
    Sign("MuJoCo", "zaxis=", r"""\bzaxis=["']#""", "zaxis"),
    Sign("ROS", "::Transform", rf"\btf2?::Transform{_NAME}\(tf2?::Quaternion\(#", "xyzw", parts="rrrrttt"),
    Sign("ROS", "Quaternion", rf"\bin Quaternion(?:\(xyzw\))?\[#|\btf2?::Quaternion{_NAME}\(#", "xyzw", groups=(4,)),
    Sign("ROS", "quaternion", rf"\b(?:euler_from_quaternion|quaternion_matrix)\({_LIST}", "xyzw", groups=(4,),
         needs="ROS's transformations"),
    Sign("ROS", "(#)", r"\b(?:setRPY|quaternion_from_euler)\(#\)", "euler", True, "ros"),
    Sign("ROS", "static_transform_publisher", "", "euler", True, "ros", parts=_POSE, names="yaw pitch roll"),
    Sign("ROS", "static_transform_publisher", "", "xyzw", parts=_QUATERNION_POSE),
    Sign("ROS", "--", r"--(?:roll|pitch|yaw)#", "euler", True, "ros", needs="ROS"),
    Sign("ROS", "", r"(?<![a-zA-Z])(?i:rpy)(?:[\W_]?(?i:deg|rad)\w*)?\W*(?:[\w.]+\(\[)?#", "euler", None, "ros",
         shared=True),
    Sign("PyBullet", "FromEuler", r"\bgetQuaternionFromEuler\([\[(]#", "euler", True, order="xyz"),
    Sign("Drake", "RollPitchYaw", r"\bRollPitchYawd?\((?:\[|roll=)?#", "euler", True, order="xyz"),
    Sign("MAVLink", "", "", "euler", True, "aerospace", keys="rollpitchyaw", needs="MAVLink"),
)
_ROBOTS = (
    Sign("Fanuc", "", "", "euler", False, "ros", keys="wpr"),
    Sign("KUKA", "A#", r"[{,]A#[,}]", "euler", False, order="ZYX", keys="abc"),
    Sign("KUKA", "", "", "euler", False, order="ZYX", keys="abc", needs="KRL"),
    Sign("KUKA", "", "", "euler", order="ZYX", keys="abc", needs="KUKA"),
    Sign("Kawasaki", "", "", "euler", False, order="ZYZ", keys="oat"),
    Sign("Kawasaki", "TRANS(", r"\bTRANS\(#\)", "euler", False, order="ZYZ", parts=_POSE),
    Sign("Doosan", "posx(", r"\bposx\(\[?#\]?\)", "euler", False, order="ZYZ", parts=_POSE),
    Sign("ABB", "[[#", "", "wxyz", groups=(3, 4, 4, 6), parts=_QUATERNION_POSE + "-" * 10),
    Sign("ABB", "tooldata", "", "wxyz", groups=(3, 4, 1, 3, 4, 3), parts=_QUATERNION_POSE + "-" * 11),
    Sign("ABB", ":=[[#", r"\bpose \w+:=", "wxyz", groups=(3, 4), parts=_QUATERNION_POSE),
    Sign("ABB", ":=[#", r"\borient \w+:=", "wxyz", groups=(4,)),
    Sign("ABB", "OrientZYX", r"\bOrientZYX\(#\)", "euler", False, order="ZYX"),
    Sign("Universal Robots", "p[#", r"\bp\[#\]", "rotvec", True, parts=_POSE),
    Sign("Yaskawa", "=#", r"\b[CP]\d{3,5}=#", "euler", False, "ros", parts=_POSE, needs="Yaskawa"),
    Sign("Mitsubishi", "=(#", "", "euler", False, "ros", groups=(6, 2), parts=_POSE + "--"),
    Sign("Mitsubishi", "=(#", "", "euler", False, "ros", groups=(8, 2), parts=_POSE + "----"),
)
_VISION = (
    Sign("COLMAP", "#image.png", "", "wxyz", groups=(9,), parts="-rrrrttt-", note=_FROM_WORLD),
    Sign("COLMAP", "qvec", rf"""\bqvec["']?[:=]{_OPEN}""", "wxyz", groups=(4,), note=_FROM_WORLD),
    Sign("BOP", "cam_R_", r"""\bcam_R_[mw]2c["']?:\[?#""", "rows"),
    Sign("KITTI", ":#", r"\b(?:R\d?_rect(?:_\d\d)?|Tr(?:_\w+_to_\w+)?):#", "rows"),
    Sign("KITTI", "R:#", "", "rows", needs="KITTI"),
    Sign("FAST-LIO", "extrinsic_R:[#", "", "rows"),
    Sign("g2o", "VERTEX_SE3:QUAT#", "", "xyzw", parts="-" + _QUATERNION_POSE),
    Sign("g2o", "EDGE_SE3:QUAT#", "", "xyzw", parts="--" + _QUATERNION_POSE + "-" * 21),
    Sign("Open3D", '"extrinsic":[#', "", "columns", groups=(16,), needs="Open3D"),
)
# fmt: on

SIGNS = (*_ROBOTS, *_VISION, *_MATHS, *_APPLE, *_RUST, *_WEB, *_ENGINES, *_SCENES, *_SIMULATORS)
