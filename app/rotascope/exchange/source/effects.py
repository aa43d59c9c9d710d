"""What a call that builds no matrix does: it draws, it sends a matrix to a shader, or it is known to be harmless."""

import re
from typing import Literal

from rotascope.exchange.source.functions import GL_FACTORS, NUMBER_FUNCTIONS, looked_up

Effect = Literal["gl", "draws", "may draw", "uploads", "reads", "harmless", "transforms", "unknown"]

_EFFECTS: tuple[tuple[Effect, str], ...] = (
    ("gl", "|".join((*GL_FACTORS, "glPushMatrix", "glPopMatrix", "glMatrixMode"))),
    (
        "draws",
        r"glEnd|gl(?:Multi)?Draw(?:Range)?(?:Arrays|Elements)\w*|glRect[sifd]v?|glut(?:Solid|Wire)\w+"
        r"|glu(?:Sphere|Cylinder|Disk|PartialDisk)",
    ),
    ("uploads", r"gl(?:Program)?UniformMatrix\w+|(?i:set_?(?:mat(?:rix)?[34]\w*|matrix|uniform\w*))"),
    ("reads", r"glGet\w+|glfwGet\w+|glu(?:Un)?Project|f?scanf"),
    (
        "harmless",
        r"gl(?:Begin|Vertex|Normal|Color|Tex|MultiTex|Clear|Enable|Disable|Light|Material|Shade|Depth|Blend|Cull|Front"
        r"|Polygon|Point|Line|Viewport|Scissor|Flush|Finish|Hint|Fog|Stencil|Alpha|Bind|Gen|Delete|Buffer|Active|Use"
        r"|Uniform|Create|Shader|Compile|Attach|Link|Pixel|Raster|Read|DrawBuffer|Clip|Is|Edge|Index)\w*"
        r"|glu(?:New|Delete|Quadric|Build|Error)\w*|glut(?!Stroke)[A-Z]\w*|glfw[A-Z]\w*|glew\w+|glad\w+|SDL_\w+"
        r"|SwapBuffers|f?printf|print(?:ln)?|puts|to_string|exit|quit|sleep|assert|sizeof|len|range|int|use|bind"
        r"|value_ptr|cross|dot|length|min|max|determinant|Stack",
    ),
    ("may draw", r"(?i:draw|render|paint)\w*"),
    ("transforms", r"glu?t?(?!CallList)[A-Z]\w*|(?i:\w*(?:rotat|translat|scal(?:e|ing)|matri|transform|look_?at)\w*)"),
    ("may draw", r"glCallLists?|(?i:\w*_(?:draw|render))|\w+(?:Draw|Render)"),
)
_HARMLESS_OWNERS = ("pygame.", "glfw.", "console.", "time.", "sys.", "ImGui.")


def effect_of(name: str) -> Effect:
    """Takes a dotted name. One that "transforms" is unknown, and is named as if it changed the matrix."""
    last = name.rpartition(".")[2][:80]
    if name.startswith(_HARMLESS_OWNERS) or looked_up(name, NUMBER_FUNCTIONS):
        return "harmless"
    return next((effect for effect, pattern in _EFFECTS if re.fullmatch(pattern, last)), "unknown")
