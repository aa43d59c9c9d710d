"""One pose as each family of tools writes it. Each @name is filled in by support.filled.

The spellings follow each tool's documentation, source or printed output. A key is the tool that the reading names.
"""

CELLS = ", ".join(f"m{row}{column}: @cell{4 * row + column - 5}" for row in range(1, 5) for column in range(1, 5))
ROBLOX_XML = '<CoordinateFrame name="CFrame"><X>@tx</X><Y>@ty</Y><Z>@tz</Z>' + "".join(
    f"<R{row}{column}>@cell{4 * column + row}</R{row}{column}>" for row in range(3) for column in range(3)
)
UNITY_PREFAB = "".join(
    f"    - target: {{fileID: 400002, guid: {'5e1' * 10}07, type: 3}}\n      propertyPath: m_Local{name}.{part[-1]}\n"
    f"      value: @{part}\n      objectReference: {{fileID: 0}}\n"
    for name, parts in (("Position", ("tx", "ty", "tz")), ("Rotation", "wxyz"))
    for part in parts
)

POSES = {
    "Fanuc": [
        "P[1]{\n   GP1:\n\tUF : 0, UT : 1,\t\tCONFIG : 'N U T, 0, 0, 0',\n\tX = @tx  mm,\tY = @ty  mm,\tZ = @tz  mm,\n"
        "\tW = @roll deg,\tP = @pitch deg,\tR = @yaw deg,\n\tE1= 20.5 mm\n};",
        '{"P": @pitch, "R": @yaw, "W": @roll, "X": @tx, "Y": @ty, "Z": @tz}',
        "x: @tx y: @ty z: @tz w: @roll p: @pitch r: @yaw",
        "X\tY\tZ\tW\tP\tR\n@|t\t@roll\t@pitch\t@yaw",
    ],
    "KUKA": [
        "DECL E6POS XP4={X @tx,Y @ty,Z @tz,A @yaw,B @pitch,C @roll,S 6,T 50,E1 0.0,E2 0.0,E3 0.0,E4 0.0,E5 0.0,E6 0.0}",
        "LIN {E6POS: X @tx, Y @ty, Z @tz, A @yaw, B @pitch, C @roll} C_DIS",
        '<RIst X="@tx" Y="@ty" Z="@tz" A="@yaw" B="@pitch" C="@roll"/>',
    ],
    "ABB": [
        "MoveL [[@t],[@wxyz],[-1,0,1,0],[9E9,9E9,9E9,9E9,9E9,9E9]], v100, z10, tool0;",
        "PERS tooldata gripper := [TRUE, [[@t], [@wxyz]], [5, [23, 0, 75], [1, 0, 0, 0], 0, 0, 0]];",
        "VAR pose frame1 := [[@t], [@wxyz]];",
    ],
    "Universal Robots": ["movel(p[@t, @rotvec], a=1.2, v=0.25)"],
    "Kawasaki": ["X[mm] Y[mm] Z[mm] O[deg] A[deg] T[deg]\n@_t @_zyz", "POINT pick = TRANS(@t, @zyz)"],
    "Doosan": ["P1 = posx(@t, @zyz)"],
    "Yaskawa": ["///POSTYPE BASE\n///RECTAN\n///RCONF 1,0,0,0\nC00000=@t,@roll,@pitch,@yaw"],
    "Mitsubishi": ["P1=(@t,@roll,@pitch,@yaw)(7,0)"],
    "URDF": ['<origin xyz="${@tx} @ty @tz" rpy="${radians(@roll)} ${@pitch * pi / 180} ${@ry}"/>'],
    "SDF": [
        '<link name="arm_2">\n<pose relative_to="base">@_t @_rpy</pose>\n<mass>2</mass><scale>1 1 1</scale></link>',
        '<pose degrees="true">@_t @roll @pitch @yaw</pose>',
        "<pose rotation_format='quat_xyzw'>@_t @_xyzw</pose>",
    ],
    "MuJoCo": [
        '<body name="link3" pos="@_t" quat="@_wxyz">',
        '<inertial pos="@_t" quat="@_wxyz" mass="4.9" diaginertia="0.7 0.7 0.009"/>',
        '<geom pos="@_t" euler="@_XYZd" rgba="0 0 0 1" size="1 2"/>',
        '<compiler angle="radian" eulerseq="XYZ"/>\n<body pos="@_t" euler="@_rpy"/>',
        '<compiler angle="radian" eulerseq="zyx"/>\n<body pos="@_t" euler="@_ypr"/>',
        '<site pos="@_t" axisangle="@_axis @deg"/>',
        '<camera name="side" pos="@_t" xyaxes="@_c0 @_c1" fovy="45"/>',
    ],
    "ROS": [
        "tf::Transform(tf::Quaternion(@xyzw), tf::Vector3(@t))",
        "rosrun tf static_transform_publisher @_t @_ypr /base_link /laser 100",
        '<node pkg="tf2_ros" type="static_transform_publisher" name="cam" args="@_t @_xyzw base camera"/>',
        "ros2 run tf2_ros static_transform_publisher --x @tx --y @ty --z @tz --yaw @ry --pitch @rp --roll @rr "
        "--frame-id map --child-frame-id odom",
    ],
    "Gazebo": [
        "gz::math::Pose3d(@t, @rpy)",
        "ignition::math::Pose3d pose(@t, @wxyz);",
        "Model: [8]\n  - Name: cart\n  - Pose [ XYZ (m) ] [ RPY (rad) ]:\n    [@_t]\n    [@_rpy]",
    ],
    "SAPIEN": ["actor.set_pose(sapien.Pose([@t], [@wxyz]))", "sapien.Pose([@t], q=[@wxyz])"],
    "FAST-LIO": ["det_range: 30.0\nextrinsic_T: [@t]\nextrinsic_R: [@r0,\n   @r1,\n   @r2]"],
    "FreeCAD": [
        "Placement [Pos=(@t), Yaw-Pitch-Roll=(@yaw,@pitch,@roll)]",
        "App.Placement(App.Vector(@t), App.Rotation(App.Vector(@axis), @deg))",
        "FreeCAD.Placement(FreeCAD.Vector(@t), FreeCAD.Rotation(@yaw, @pitch, @roll))",
    ],
    "PlayCanvas": ["lamp.setLocalPosition(@t);\nlamp.setLocalEulerAngles(@roll, @pitch, @yaw);"],
    "React Three Fiber": ["<mesh position={[@t]} rotation={[@XYZ]}>\n<ringGeometry args={[2, 3, 32]} />"],
    "Bullet": ["btTransform(btQuaternion(@xyzw), btVector3(@t))"],
    "PhysX": ["PxTransform(PxVec3(@t), PxQuat(@xyzw))"],
    "Eigen": ["Eigen::Isometry3d T = Eigen::Translation3d(@t) * Eigen::Quaterniond(@wxyz);"],
    "glm": ["glm::translate(glm::mat4(1), glm::vec3(@t)) * glm::mat4_cast(glm::quat(@wxyz))"],
    "COLMAP": [
        "# Image list with two lines of data per image:\n#   IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME\n"
        "12 @_wxyz @_t 1 left/000123.jpg\n23.5 48.25 -1 17.5 9.75 604",
        "Image(id=4, qvec=array([@wxyz]), tvec=array([@t]), camera_id=1, name='0004.png')",
    ],
    "nuScenes": [
        '{"token": "0123456789e123456789abcdef012345", "timestamp": 1500000000123456, "rotation": [@wxyz], '
        '"translation": [@t]}',
        "{'sensor_token': 'ab', 'translation': [@t], 'rotation': [@wxyz], "
        "'camera_intrinsic': [[1260.5, 0, 810.2], [0, 1260.5, 490.1], [0, 0, 1]]}",
    ],
    "BOP": ['{"cam_R_m2c": [@rows], "cam_t_m2c": [@t], "obj_id": 5}'],
    "KITTI": ["Tr_velo_to_cam: @_R0 @_R1 @_R2", "calib_time: 15-Mar-2012 11:37:16\nR: @_rows\nT: @_t"],
    "g2o": ["VERTEX_SE3:QUAT 17 @_t @_xyzw"],
    "USD": [
        "Gf.Matrix4d(@C0,\n @C1,\n @C2,\n @C3)",
        "float3 xformOp:rotateZXY = (@zxy)\nfloat3 xformOp:scale = (1, 1, 1)\ndouble3 xformOp:translate = (@t)\n"
        'uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateZXY", "xformOp:scale"]',
        "quatd xformOp:orient = (@wxyz)\ndouble3 xformOp:translate = (@t)",
    ],
    "glTF": ['{"name": "Arm", "mesh": 3, "rotation": [@xyzw], "translation": [@t], "extras": {"lod": 1}}'],
    "COLLADA": [
        '<matrix sid="transform">@_ROWS</matrix>',
        '<translate sid="location">@_t</translate>\n<rotate sid="rotationZ">0 0 1 @yaw</rotate>\n'
        '<rotate sid="rotationY">0 1 0 @pitch</rotate>\n<rotate sid="rotationX">1 0 0 @roll</rotate>\n'
        '<scale sid="scale">1 1 1</scale>',
    ],
    "FBX": [
        'P: "Lcl Translation", "Lcl Translation", "", "A",@t\n'
        'P: "Lcl Rotation", "Lcl Rotation", "", "A",@roll,@pitch,@yaw\nP: "Lcl Scaling", "Lcl Scaling", "", "A",1,1,1'
    ],
    "Maya": ['setAttr ".t" -type "double3" @_t ;\nsetAttr ".r" -type "double3" @roll @pitch @yaw ;'],
    "VRML and X3D": [
        "DEF BOX Solid {\n  translation @_t\n  rotation @_axis @rad\n}",
        "<Transform translation='@_t' rotation='@_axis @rad'>",
    ],
    "Blender": [
        "Matrix.Translation((@t)) @ Matrix.Rotation(@ry, 4, 'Z') @ Matrix.Rotation(radians(@pitch), 4, 'Y') "
        '@ Matrix.Rotation(math.radians(@roll), 4, "X")',
        "obj.location = (@t)\nobj.rotation_euler = (@rpy)",
    ],
    "Apple's simd": [
        "simd_float4x4([[@C0], [@C1], [@C2], [@C3]])",
        "float4x4(columns: (SIMD4<Float>(@C0), SIMD4<Float>(@C1), SIMD4<Float>(@C2), SIMD4<Float>(@C3)))",
        "simd_double4x4(rows: [simd_double4(@R0), simd_double4(@R1), simd_double4(@R2), simd_double4(@R3)])",
    ],
    "SceneKit": [f"SCNMatrix4({CELLS})"],
    "glam": [
        "Transform { translation: Vec3(@t), rotation: Quat(@xyzw), scale: Vec3(1.0, 1.0, 1.0) }",
        "Mat4::from_cols_array(&[@COLUMNS])",
    ],
    "nalgebra": ["Isometry { rotation: [@xyzw], translation: [@t] }"],
    "Unity": [
        "Matrix4x4.TRS(new Vector3(@t), Quaternion.Euler(@unity), new Vector3(1, 1, 1))",
        "Instantiate(prefab, new Vector3(@t), Quaternion.Euler(@unity));",
        "transform.SetPositionAndRotation(new Vector3(@t), Quaternion.Euler(@unity));",
    ],
    "Unreal": [
        "FTransform(FRotator(@upitch, @yaw, @uroll), FVector(@t), FVector(1, 1, 1))",
        "X=@tx Y=@ty Z=@tz P=@upitch Y=@yaw R=@uroll",
        "BugItGo @_t @upitch @yaw @uroll",
        "RelativeLocation=(X=@tx,Y=@ty,Z=@tz)\nRelativeRotation=(Pitch=@upitch,Yaw=@yaw,Roll=@uroll)",
    ],
    "CARLA": ["Transform(Location(x=@tx, y=@ty, z=@tz), Rotation(pitch=@upitch, yaw=@yaw, roll=@uroll))"],
    "Godot": ['[node name="Cam" type="Camera3D"]\nposition = Vector3(@t)\nrotation = Vector3(@yxz)'],
    "Roblox": ["CFrame.new(@t, @rows)", "CFrame.new(@t) * CFrame.Angles(@XYZ)", ROBLOX_XML],
    "Source": ["setpos @_t;setang @pitch @yaw @roll", '"origin" "@_t"\n"angles" "@pitch @yaw @roll"'],
    "A-Frame": ['<a-box position="@_t" rotation="@_unity" color="red"></a-box>'],
    "": [
        "Transform(scale: SIMD3<Float>(1.0, 1.0, 1.0), rotation: simd_quatf(real: @w, imag: SIMD3<Float>(@x, @y, @z)), "
        "translation: SIMD3<Float>(@t))",
        "GlobalTransform(Affine3A { matrix3: Mat3A { x_axis: Vec3A(@c0), y_axis: Vec3A(@c1), z_axis: Vec3A(@c2) }, "
        "translation: Vec3A(@t) })",
        "Rigid3d(rotation_xyzw=[@xyzw], translation=[@t])",
        "# timestamp tx ty tz qx qy qz qw\n1305031102.1753 @_t @_xyzw",
        "#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z [], "
        "v_RS_R_x [m s^-1], v_RS_R_y [m s^-1], v_RS_R_z [m s^-1]\n1403636580838555648,@t,@wxyz,0.1,0.2,0.3",
        "name;x;y;z;qw;qx;qy;qz;score\ncup;@tx;@ty;@tz;@w;@x;@y;@z;0.9",
        "'orientation': <Quaternionr> { 'w_val': @w,\n 'x_val': @x,\n 'y_val': @y,\n 'z_val': @z},\n"
        "'position': <Vector3r> { 'x_val': @tx,\n 'y_val': @ty,\n 'z_val': @tz}",
        "t:[x:@tx, y:@ty, z:@tz], q:[x:@x, y:@y, z:@z, w:@w]",
        "position {x: @tx, y: @ty, z: @tz, w: 1}, orientation {x: @x, y: @y, z: @z, w: @w}",
        '{"qw": @w, "qx": @x, "qy": @y, "qz": @z, "stamp": 12.5, "x": @tx, "y": @ty, "z": @tz}',
        "2024-03-05 12:30:45,120 INFO robot at x=@tx y=@ty z=@tz qx=@x qy=@y qz=@z qw=@w",
        "p: [@t]\nq_wxyz: [@wxyz]",
        "quat_xyzw = [@xyzw]\nH = [[@R0], [@R1], [@R2], [@R3]]",
        "camera_matrix: [[500, 0, 320], [0, 500, 240], [0, 0, 1]]\nR: [[@r0], [@r1], [@r2]]\nT: [@t]",
        '{"file_path": "./r_0", "camera_angle_x": 0.69, "transform_matrix": [[@R0], [@R1], [@R2], [@R3]]}',
        UNITY_PREFAB,
        "// - Translation: [@t]\n// - Rotation: in Quaternion [@xyzw]",
        "``\n[@R0;\n``\n``\n @R1;\n``\n``\n @R2;\n``\n``\n 0, 0, 0, 1]\n``",
        "1305031102.1753 @_R0 @_R1 @_R2",
    ],
    "Panda3D": ["T:(pos @_t hpr @_hpr)", "LMatrix4f(@COLUMNS)"],
}
ROTATIONS = {
    "Fanuc": ["W: @roll P: @pitch R: @yaw"],
    "ABB": ["CONST orient tilt := [@wxyz];", "OrientZYX(@yaw, @pitch, @roll)"],
    "MAVLink": ["ATTITUDE {time_boot_ms : 9120, roll : @rr, pitch : @rp, yaw : @ry, rollspeed : 0.1, yawspeed : 0.2}"],
    "PyBullet": ["p.getQuaternionFromEuler([@rpy])"],
    "Drake": ["RollPitchYaw(roll=@rr, pitch=@rp, yaw=@ry)"],
    "USD": ["Gf.Quatd(@w, Gf.Vec3d(@x, @y, @z))", "Gf.Rotation(Gf.Vec3d(@axis), @deg)"],
    "Blender": ["Matrix.Rotation(@rad, 3, Vector((@axis)))", "mathutils.Matrix.Rotation(@rad, 4, (@axis))"],
    "Apple's simd": [
        "simd_float3x3([[@c0], [@c1], [@c2]])",
        "simd_quatf(angle: @rad, axis: SIMD3<Float>(@axis))",
        "simd_quatf(vector: simd_float4(@xyzw))",
    ],
    "SceneKit": ["node.rotation = SCNVector4(x: @ax, y: @ay, z: @az, w: @rad)"],
    "glam": [
        "Quat::from_euler(EulerRot::YXZ, @YXZ)",
        "Quat::from_axis_angle(Vec3::new(@axis), @rad)",
        "Quat::from_rotation_z(@ry) * Quat::from_rotation_y(@rp) * Quat::from_rotation_x(@rr)",
        "Mat3::from_cols(Vec3::new(@c0), Vec3::new(@c1), Vec3::new(@c2))",
    ],
    "nalgebra": [
        "UnitQuaternion::from_euler_angles(@rpy)",
        "UnitQuaternion angle: @rad − axis: (@axis)",
        "Matrix { data: [[@c0], [@c1], [@c2]] }",
    ],
    "cgmath": ["Matrix3 [[@c0], [@c1], [@c2]]"],
    "glm": ["rotate(mat4(1.0f), radians(@deg), vec3(@axis))", "glm::eulerAngleXYZ(@XYZ)", "glm::quat(glm::vec3(@rpy))"],
    "glm and Processing": ["rotate(@rad, @axis);"],
    "glm and .NET": ["Quaternion.CreateFromYawPitchRoll(@YXZ)"],
    "Babylon.js": ["box.rotation = new BABYLON.Vector3(@yxz);"],
    "Unreal": ["FRotator::MakeFromEuler(FVector(@uroll, @upitch, @yaw))", "unreal.Rotator(@uroll, @upitch, @yaw)"],
    "Cesium": ["Cesium.HeadingPitchRoll.fromDegrees(@heading, @upitch, @roll)"],
    "Panda3D": ["model.setHpr(@hpr)"],
    "Roblox": ["CFrame.Angles(@XYZ)"],
    "DirectX": ["XMMatrixRotationRollPitchYaw(@yxz)"],
    "": [
        "simd_quatf(ix: @x, iy: @y, iz: @z, r: @w)",
        "Quaternion { v: Vector3 [@x, @y, @z], s: @w }",
        "Quat::from_xyzw(@xyzw)",
        "rotation: {x: @ax, y: @ay, z: @az, angle: @deg}",
        'frame: "origin"\nnormal: [0, 1, 0]\nR: [[@r0], [@r1], [@r2]]',
        "velocity: {id: 3, x: 1, y: 2, z: 3}, rotation: {x: @x, y: @y, z: @z, w: @w}",
        "color: {x: 0, y: 0, z: 0, w: 1}\nrotation: {x: @x, y: @y, z: @z, w: @w}",
    ],
    "KDL": ["KDL::Rotation::RPY(@rpy)", "PyKDL.Rotation.EulerZYX(@ypr)", "KDL::Rotation::Quaternion(@xyzw)"],
    "GTSAM": ["gtsam.Rot3.RzRyRx(@rpy)", "Rot3::Ypr(@ypr)", "gtsam.Rot3.Quaternion(@wxyz)"],
}
OPEN_POSES = {
    "X: @tx Y: @ty Z: @tz A: @yaw B: @pitch C: @roll": "--read-as euler --order ZYX",
    "X=@tx Y=@ty Z=@tz A=@roll B=@pitch C=@yaw": "--read-as euler --convention ros",
    "[X=@tx Y=@ty Z=@tz A=@ry B=@rp C=@rr]": "--read-as euler --order ZYX --radians",
    "X: @tx Y: @ty Z: @tz U: @yaw V: @pitch W: @roll": "--read-as euler --order ZYX",
    "X @tx mm Y @ty mm Z @tz mm Rx @roll Ry @pitch Rz @yaw": "--read-as euler --convention ros",
    "x=@tx, y=@ty, z=@tz, rx=@vx, ry=@vy, rz=@vz": "--read-as rotvec",
    '{"pitch": @rp, "roll": @rr, "x": @tx, "y": @ty, "yaw": @ry, "z": @tz}': (
        "--read-as euler --convention ros --radians"
    ),
    "[@t, @rotvec]": "--read-as rotvec",
    "@_t @_rpy": "--read-as euler --convention ros --radians",
    "@_t @_zyz": "--read-as euler --order ZYZ",
    "1305031102.1753 @_t @_xyzw": "--read-as xyzw",
    "7 @_t @_wxyz": "--read-as wxyz",
    "@_wxyz @_t": "--read-as wxyz-position",
    "((@t), (@xyzw))": "--read-as xyzw",
    "Pose(p=[@t], q=[@wxyz])": "--read-as wxyz",
    "@_rows @_t": "--read-as rows",
    "@_columns @_t": "--read-as columns",
    "@t, @rows": "--read-as rows",
    '{"position": [@t], "rotation": [@wxyz]}': "--read-as wxyz",
    '{"translation": [@t], "size": [1.9, 4.6, 1.7], "rotation": [@wxyz]}': "--read-as wxyz",
    '<geom pos="@_t" euler="@_XYZ"/>': "--read-as euler --order XYZ --radians",
    "translation: [@t]\nq0: @w, q1: @x, q2: @y, q3: @z": "--read-as wxyz",
    "Vector3(@t) Quaternion(x=@x, y=@y, z=@z, w=@w)": "--read-as pose",
    "<ViroBox position={[@t]} rotation={[@XYZd]}/>": "--read-as euler",
    "C = [@t]\nR = [[@r0], [@r1], [@r2]]": "--read-as pose",
    "Posición: (@t)\nRotación: (@xyzw)": "--read-as xyzw-position",
    "center: [@t]\nR: [[@r0], [@r1], [@r2]]": "--read-as pose",
}
