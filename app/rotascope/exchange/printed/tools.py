"""Tells which tool wrote a text, and which way that tool's world faces."""

import re
from typing import NamedTuple

from rotascope.exchange.printed.blocks import Block
from rotascope.exchange.printed.signs import SIGNS, Sign
from rotascope.exchange.printed.tidy import Tidied

SIZES = {
    "rows": (9, 12, 16),
    "columns": (9, 12, 16),
    "basis": (9, 12),
    "wxyz": (4, 7),
    "xyzw": (4, 7),
    "axis-angle": (4,),
    "angle-axis": (4,),
    "rotvec": (3,),
    "mrp": (3,),
    "gibbs": (3,),
    "euler": (3,),
    "xyaxes": (6,),
    "zaxis": (3,),
}
"""How many numbers each reading takes. "basis" is three rows and then an origin."""


class World(NamedTuple):
    convention: str | None = None
    frame: str | None = None


WORLDS = {
    tool: world
    for tools, world in {
        "OpenGL": World("opengl", "opengl"),
        "glTF": World("opengl", "gltf"),
        "three.js, A-Frame, React Three Fiber": World("three", "three"),
        "Blender": World("blender", "blender"),
        "Unity, Babylon.js": World("unity", "unity"),
        "Unreal, CARLA": World("unreal", "unreal"),
        "Godot, Bevy": World("godot", "godot"),
        "ROS, URDF, SDF, Gazebo, Source, nuScenes, Fanuc, KUKA, ABB, Yaskawa, Mitsubishi, Universal Robots": World(
            "ros", "ros"
        ),
        "AirSim, MAVLink": World("aerospace", "aerospace"),
        "MATLAB": World("matlab", "matlab"),
        "MuJoCo, SAPIEN, Kawasaki, Doosan": World(None, "FLU"),
        "SceneKit, PlayCanvas, Roblox": World(None, "RUB"),
        "COLMAP, BOP, solvePnP": World(None, "opencv"),
    }.items()
    for tool in tools.split(", ")
}
_MARKS = {
    "ROS": "geometry_msgs tf2_ros tf2_echo tf_echo child_frame_id nsecs nanosec static_transform_publisher",
    "ROS's transformations": "tf tf_transformations tf_conversions",
    "Unity": "UnityEngine UnityEditor m_LocalRotation localRotation localEulerAngles Mathf",
    "Unreal": "Scale3D RelativeRotation LogTemp LogBlueprintUserMessages FTransform FVector FQuat FRotator",
    "Blender": "bpy mathutils matrix_world matrix_local matrix_basis rotation_quaternion",
    "Godot": "gd_scene Node3D MeshInstance3D Camera3D",
    "three.js": "THREE isQuaternion isEuler isMatrix3 isMatrix4 _Matrix4 _onChangeCallback matrixWorld",
    "Babylon.js": "BABYLON _isDirty",
    "Bevy": "GlobalTransform bevy bevy_transform",
    "CARLA": "carla",
    "AirSim": "w_val Quaternionr",
    "MAVLink": "time_boot_ms",
    "MuJoCo": "<mujoco <worldbody <body <geom <site <inertial <camera <compiler",
    "glTF": '"mesh" "children" "nodes" "skin" "asset"',
    "nuScenes": '"token" "sensor_token" "sample_token" "instance_token" "camera_intrinsic" "detection_name"',
    "COLMAP": "qvec cam_from_world Rigid3d",
    "KITTI": "calib_time",
    "SAPIEN": "sapien",
    "Roblox": "CFrame",
    "KUKA": "KUKA Kuka kuka",
    "KRL": "E6POS <RIst <RSol POS_ACT",
    "Yaskawa": "RECTAN",
    "VRML": "VRML VRML_SIM DEF Solid Viewpoint <Transform <Viewpoint <X3D",
    "COLLADA": "<COLLADA <node sid",
    "A-Frame": "<a-entity <a-scene <a-box <a-plane <a-camera <a-sphere <a-cylinder <a-gltf <a-image <a-text",
    "Open3D": "PinholeCameraParameters intrinsic_matrix",
    "three.js's tags": "<mesh <group <primitive",
    "PlayCanvas's prefix": "pc",
    "Rust": "Vec3 Vec3A",
    "Location": "Location",
    "glm's other layout": "GLM_FORCE_QUAT_DATA_XYZW GLM_FORCE_QUAT_CTOR_XYZW",
}
"""Words that only one tool writes, wherever in the text they stand. Tags have their <, and JSON keys their quotes."""
_NAMED_TOOL = (
    r"(?<![a-zA-Z])(?:(?P<Unity>Unity)|(?P<Unreal>[uU]nreal|UE[45])|(?P<Blender>[bB]lender)|(?P<Godot>[gG]odot)"
    r"|(?P<ROS>ROS|ros2|rostopic echo)|(?P<MATLAB>MATLAB|Matlab)|(?P<OpenGL>OpenGL)|(?P<glTF>glTF)"
    r"|(?P<MuJoCo>MuJoCo|mujoco)|(?P<COLMAP>COLMAP)|(?P<solvePnP>OpenCV))(?![a-z])"
)
"""A name in a caption says whose world it is, but settles no spelling."""
_SHARED_MARKS = ("MuJoCo", "glTF", "nuScenes")
"""Their marks are ordinary words, which settle a spelling but alone name no tool."""
_KEY = r"""["'](\w+)["'] ?:"""
_GLTF_KEYS = {"rotation", "translation", "scale", "matrix", "name", "camera", "weights", "extras", "extensions"}
_REORDERED = r"""[rR]otat(?:ion|e)_?[oO]rder|\.ro"|rotation_mode(?! ?= ?.XYZ)|order ?= ?["']F"""


def _has_only_gltf_keys(text: str) -> bool:
    """A node's extras and extensions may hold any key, but a rotation in there isn't the node's."""
    depth, key = 0, ""
    for found in re.finditer(rf"{_KEY}|[{{}}]", text):
        if found[1]:
            key = found[1]
            is_foreign = key in ("rotation", "matrix") if depth else key not in _GLTF_KEYS
            if is_foreign:
                return False
        elif depth or (found[0] == "{" and key in ("extras", "extensions")):
            depth, key = depth + (1 if found[0] == "{" else -1), ""
    return True


class Source:
    """The text as a whole, which settles spellings that several tools share."""

    def __init__(self, tidied: Tidied) -> None:
        self.text, self.remarks, self._whole = tidied.text, tidied.remarks, tidied.whole
        keys = set(re.findall(_KEY, self.text))
        words = set(re.findall(r"(?:<a-|<)?\w+", self._whole))
        words |= {word.lstrip("<") for word in words} | {f'"{key}"' for key in keys}
        self.marks = {tool for tool, marks in _MARKS.items() if not words.isdisjoint(marks.split())}
        if _has_only_gltf_keys(self.text):
            self.marks.add("only glTF's keys")
        if {"uuid", "type", "matrix"} <= keys:
            self.marks.add("three.js's JSON")
        if "Yaw-Pitch-Roll=(" in self.text and "Placement" in words:
            self.marks.add("FreeCAD")
        if re.search(r"\bvar \w+ ?(?:: ?\w* ?)?= ?Quat(?:ernion)?\(", self.text):
            self.marks.add("GDScript")
        if re.search(r"currentUnit[^;\n]{0,80} -a(?:ngle)? \W?rad", self.text):
            self.marks.add("Maya's radians")
        if re.search(r"\brotate ?\( ?-?(?:[7-9]|[1-9]\d+)[\d.]*f?,", self.text):
            self.marks.add("wide turn")
        if "T:(" in self.text:
            self.marks.add("Panda3D's transform")
        if re.search(_REORDERED, self.text):
            self.marks.add("another order")
        if {"rvec", "tvec"} <= words:
            self.marks.add("solvePnP")
        self._settings = dict(
            re.findall(r"""\b(angle|eulerseq)=["'](\w+)""", self.text) if "<compiler" in words else ()
        )
        # Without its compiler's settings, a piece of a MuJoCo file may be in either unit.
        if {"<mujoco", "<compiler"} & words and "<include" not in words:
            self._settings.setdefault("angle", "degree")

    def sign_of(self, block: Block) -> Sign | None:
        """The first sign that fits, with the order and unit that the text gives."""
        for sign in SIGNS:
            found = re.search(sign.pattern, block.outline) if self._may_fit(sign, block) else None
            if not found:
                continue
            given = found.groupdict()
            order = given.get("order") or sign.order
            if sign.read_as == "euler" and len(order or "XYZ") != (sign.parts.count("r") or len(block)):
                continue
            sign = sign._replace(order=order, radians=False if given.get("degrees") else sign.radians)
            return self._compiled(sign) if sign.tool == "MuJoCo" else sign
        return None

    def world(self, signs: list[Sign]) -> World:
        """The world of the tool whose spelling was read, or else of the one tool that the text marks or names."""
        tools = {sign.tool for sign in signs if not sign.shared and sign.tool in WORLDS}
        if not tools:
            named = {str(found.lastgroup) for found in re.finditer(_NAMED_TOOL, self._whole)}
            tools = named | self.marks.difference(_SHARED_MARKS)
        worlds = {WORLDS[tool] for tool in tools if tool in WORLDS}
        # ROS's optical frames have a camera's axes, and the text doesn't say which of its two frames is one.
        return worlds.pop() if len(worlds) == 1 and "_optical" not in self._whole else World()

    def _may_fit(self, sign: Sign, block: Block) -> bool:
        if sign.parts:
            sized = len(block) == len(sign.parts)
        else:
            sized = len(block) in SIZES[sign.read_as] or (len(block) < 3 and "{1,3}" in sign.pattern)
        return (
            sized
            and sign.word in block.outline
            and sign.groups in (None, block.groups)
            and (not sign.needs or sign.needs in self.marks)
            and sign.unless not in self.marks
            and ("".join(block.keys) == sign.keys if sign.keys else block.role != "euler")
        )

    def _compiled(self, sign: Sign) -> Sign | None:
        """In MuJoCo's eulerseq, lower case is intrinsic. Mixed case is left for the user to settle."""
        unit, order = self._settings.get("angle"), self._settings.get("eulerseq", "xyz")
        if sign.read_as == "euler" and not re.fullmatch("[xyz]{3}|[XYZ]{3}", order):
            return None
        return sign._replace(radians=None if unit is None else unit == "radian", order=order.swapcase())
