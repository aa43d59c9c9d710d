"""Refuses a node of a USD, FBX or Maya file whose pose takes more than one translation, rotation and scale."""

import re

from rotascope.errors import InputError

_USD_OP = r"xformOp:(\w+(?::\w+)*)"
_FBX_EXTRA = (
    r'"(PreRotation|PostRotation|(?:Rotation|Scaling)(?:Offset|Pivot)|Geometric(?:Translation|Rotation))"'
    r'(?:, ?"[^"\n]{0,40}"){0,3},([^\n"]{1,200})'
)
_MAYA_EXTRA = (
    r"\.(jo[xyz]?|jointOrient[XYZ]?|ra[xyz]?|rotateAxis[XYZ]?|[rs]pt?|(?:rotate|scale)Pivot(?:Translate)?|sh|shear"
    r'|[tr][xyz]|(?:translate|rotate)[XYZ]|opm|offsetParentMatrix)"(?: -type "\w+")?([^\n;"]{1,400})'
)
_MAYA_POSE = r'\.(?:t|r|translate|rotate)" -type'
_FBX_POSE = r'"Lcl (?:Translation|Rotation)"'
_PASTE_MATRIX = "Paste the node's matrix instead."


def check_plain_node(text: str) -> None:
    if "xformOp" in text:
        _check_usd_order(text)
    if "Lcl " in text:
        _check_extras(text, _FBX_EXTRA, "FBX")
        _check_one_node(text, r"\bModel:", _FBX_POSE)
    if "double3" in text:
        _check_extras(text, _MAYA_EXTRA, "Maya")
        _check_one_node(text, r"\bcreateNode\b", _MAYA_POSE)


def _check_usd_order(text: str) -> None:
    for listed in re.finditer(r"xformOpOrder ?= ?\[([^][]*)\]", text):
        applied = re.findall(_USD_OP, listed[1])
        given = set(re.findall(_USD_OP, text.replace(listed[0], "")))
        usual = re.fullmatch(
            r"(?:translate )?(?:(?:rotate[XYZ]+|orient|transform) )?(?:scale )?", " ".join([*applied, ""])
        )
        if not usual or "!invert!" in listed[1] or not given <= set(applied) or text.count("xformOpOrder") > 1:
            raise InputError(
                "The xformOpOrder is more than one translation, rotation and scale in that order, or leaves one out. "
                "Paste the matrix that GetLocalTransformation() gives."
            )


def _check_extras(text: str, pattern: str, tool: str) -> None:
    """A property that is all zeros changes nothing."""
    for name, values in re.findall(pattern, text):
        if re.search(r"[1-9]", values):
            raise InputError(f"{tool} also applies this node's {name}, which isn't read. {_PASTE_MATRIX}")


def _check_one_node(text: str, start_of_node: str, pose: str) -> None:
    posed = [node for node in re.split(start_of_node, text) if re.search(pose, node)]
    if len(posed) > 1:
        raise InputError(f"The text poses {len(posed)} nodes. Paste only one of them.")
