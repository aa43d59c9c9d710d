"""What a call does that no library's table has: it draws, prints, sends a matrix to a shader, or is harmless."""

import re
from functools import lru_cache
from typing import Literal

Effect = Literal[
    "draws", "may draw", "uploads", "locates", "prints", "describes", "reads", "copies", "harmless", "exits",
    "number", "no input", "no events", "load", "size", "frame", "event", "elsewhere", "transforms", "unknown",
]  # fmt: skip
CALLBACKS = ("load", "size", "frame", "event")
"""These take a function, to be called once a file has loaded, for the window's size, for a frame or on an event."""

TRANSFORM_WORD = re.compile(
    r"(?i)rotat|translat|scal(?:e|ing)|matri[xc]|mat[34]|transform|tform|rotm|look_?at|quat|euler|perspective"
    r"|ortho(?!gonal|normal)|frustum|LoadIdentity|isometry|affine|angle_?axis|basis|cframe|^(?:se|so)3$|^t?rot_?[xyz]$"
)
_ANY_OWNER = r"(?:.*\.)?"
_EFFECTS: tuple[tuple[Effect, str], ...] = (
    (
        "number",
        r"glfwGetTime|get_time|SDL_GetTicks(?:64)?|get_ticks|GetTickCount(?:64)?|GetTime|timeGetTime|millis|clock"
        r"|time\.(?:time|perf_counter|monotonic)|(?:Date|performance)\.now|get(?:ElapsedTime|Elapsed|Delta)|glutGet"
        r"|currentTimeMillis|nanoTime|Input\.GetAxis(?:Raw)?",
    ),
    (
        "no input",
        r"glfwGet(?:Key|MouseButton)|glfw\.get_(?:key|mouse_button)|SDL_PollEvent|pollEvent|Input\.Get[KMB]\w+",
    ),
    ("no events", r"event\.get"),
    ("load", r"\w*[lL]oader\.load"),
    ("size", r"glutReshapeFunc"),
    ("frame", r"glutDisplayFunc|requestAnimationFrame|setAnimationLoop|setInterval"),
    ("event", r"glut\w+Func|glfwSet\w+Callback|glfw\.set_\w+_callback|addEventListener|on(?:Finish)?Change"),
    ("exits", r"exit|quit(?<!pygame\.quit)|abort"),
    (
        "draws",
        r"glEnd|gl(?:Multi)?Draw(?:Range)?(?:Arrays|Elements)\w*|glRect[sifd]v?|glut(?:Solid|Wire)\w+"
        r"|glu(?:Sphere|Cylinder|Disk|PartialDisk)|gl\.draw(?:Arrays|Elements)\w*|renderer\.render",
    ),
    (
        "uploads",
        r"(?:gl(?:Program)?U|u)niformMatrix\w+|(?i:set_?(?:mat(?:rix)?_?[34]\w*|uniform\w*))|\w*[sS]hader\.SetMatrix",
    ),
    ("locates", r"(?:glGet|get)UniformLocation"),
    (
        "prints",
        r"f?printf|print(?:ln)?|pprint|puts|disp(?:lay)?|console\.\w+|Debug\.Log\w*|Write(?:Line)?|glm_\w+_print",
    ),
    (
        "describes",
        r"to_string|[tT]oString|toFixed|toArray|stringify|str|repr|format|(?:num|mat)2str|array2string|array_str"
        r"|sizeof|len|size|type|isinstance|is[A-Z]\w*|allclose|isclose|array_equal|isApprox|equals|det|determinant|trace"
        r"|assert\w*|(?:np|numpy)\.(?:all|any|max|min)",
    ),
    ("copies", r"memcpy"),
    ("reads", r"glGet\w+|glfwGet\w+|glu(?:Un)?Project|[fs]?scanf|SDL_(?:GL_)?Get\w+"),
    (
        "harmless",
        r"gl(?:Begin|Vertex|Normal|Color|Tex|MultiTex|Clear|Enable|Disable|Light|Material|Shade|Depth|Blend|Cull|Front"
        r"|Polygon|Point|Line|Viewport|Scissor|Flush|Finish|Hint|Fog|Stencil|Alpha|Bind|Gen|Delete|Buffer|Active|Use"
        r"|Uniform|Create|Shader|Compile|Attach|Link|Pixel|Raster|Read|DrawBuffer|Clip|Is|Edge|Index)\w*"
        r"|glu(?:New|Delete|Quadric|Build|Error)\w*|glut(?!Stroke)[A-Z]\w*|glfw[A-Z]\w*|glew\w+|glad\w+|SDL_\w+"
        r"|(?:ImGui|plt|pyplot|ax|gl|gui)\.[\w.]+"
        r"|SwapBuffers|sleep|use|bind|transformPointCloud|set_printoptions|set(?:precision|w)|ROS_[A-Z_]+|stbi_\w+"
        r"|[A-Z]\w*(?:Geometry|Material|Renderer|Loader|Attribute)|Color|Clock|Fog"
        r"|set(?:Vec[234]|Float|Int|Bool)|plot3?|quiver3|[xyz]label|title|legend|figure",
    ),
    # These belong to the window or the system, and are harmless unless they are given a pose.
    ("elsewhere", r"(?:pygame|glfw|time|sys|document|window|stats|renderer|clock|rospy|chrono)\.[\w.]+"),
    ("may draw", r"(?i:draw|render|paint)\w*"),
    ("transforms", r"glu?t?(?!CallList)[A-Z]\w*|eval|exec|evalin|load|run|clear"),
    ("may draw", r"glCallLists?|(?i:\w*_(?:draw|render))|\w+(?:Draw|Render)"),
)
_PATTERNS: list[tuple[Effect, re.Pattern[str]]] = [
    (effect, re.compile(f"{_ANY_OWNER}(?:{pattern})")) for effect, pattern in _EFFECTS
]
_MOVING_VERB = re.compile(
    r"(?i)(?:apply|set|reset|move|turn|tilt|spin|place|put|orient|position|adjust|update|shift|flip|mirror|shear|skew"
    r"|aim|align|zoom|pan|orbit|roll|pitch|yaw|push|pop|load|mul|change|fix|tweak|nudge|bend|twist|go)\w*"
)


@lru_cache(maxsize=1024)
def effect_of(name: str) -> Effect:
    """Takes a dotted name. One that "transforms" is unknown, and is named as if it changed a matrix."""
    name = name.partition("<")[0][-120:]
    effect: Effect = next((effect for effect, pattern in _PATTERNS if pattern.fullmatch(name)), "unknown")
    *owners, last = name.split(".")
    if effect == "transforms" and owners and not last.startswith("gl"):
        effect = "unknown"
    is_named_so = TRANSFORM_WORD.search(last) or (owners and TRANSFORM_WORD.search(owners[-1]))
    if owners and "geo" in owners[-1].lower():
        # A geometry's calls move its vertices, and not the object.
        return effect
    # WebGL's context has no matrix calls of its own, but a wrapper under the same name may.
    is_wrapper = owners[-1:] == ["gl"] and effect == "harmless"
    return "transforms" if is_named_so and (effect == "unknown" or is_wrapper) else effect


def sounds_like_moving(name: str) -> bool:
    return bool(_MOVING_VERB.fullmatch(name.rpartition(".")[2]))
