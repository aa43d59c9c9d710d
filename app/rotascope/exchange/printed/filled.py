"""Knows the one kind of code that is only data: it makes a message or a node, and gives each field its numbers once."""

import re

_TYPES = (
    r"geometry_msgs|\b(?:Pose|Transform|Quaternion)Stamped\b|\bPose ?\(\)|\btf2?::(?:Quaternion|Transform)"
    r"|\bBABYLON\.|\bSCNNode\b|\bcv::Mat|\bbt(?:Quaternion|Transform)\b|\bF(?:Rotator|Quat)\b|\bKDL::"
    r"|\.(?:orientation|rotation)\.w ?="
)
"""Those whose fields are read as printed numbers, and that the reader of code doesn't know."""
_NO_EFFECT = (
    r"(?:import|from|using) .*|(?:std::)?cout ?<<[\w :\"<\\]*|(?:print|console\.log|[\w.>-]+publish) ?\([\w.]*\)"
)
_MAKING = (
    r"(?:[\w:<>]+ )*(?P<name>\w+)(?: ?= ?(?:new |await )?[\w.:]+ ?\([^\d()]*\))?"
    r"|cv::Mat (?P<matrix>\w+) ?= ?\(cv::Mat_<\w+> ?\(\d, ?\d\) ?<<[-+\d\s.,ef]*\)"
    r"|(?:[\w:]+ )+(?P<built>\w+)(?: ?= ?[\w:]+)? ?\([-+\d\s.,ef]*\)"
)
_HANDING_OVER = r"(?:[\w.]+(?:\.|->))?(?:setRotation|Set(?:Actor|World|Relative)Rotation) ?\((?P<name>\w+)\)"
_FILLING = (
    r"(?P<field>[\w.]+) ?=(?!=)(?P<value>.*)|(?P<setter>setRPY|setOrigin|setRotation|normalize) ?\((?P<arguments>.*)\)"
)
_LONGEST = 10_000


def fills_one_record(text: str) -> bool:
    if len(text) > _LONGEST or not re.search(_TYPES, text):
        return False
    statements = _statements(text)
    if not statements:
        return False
    if made := re.fullmatch(_MAKING, statements[0]):
        name, fillings = made["name"] or made["matrix"] or made["built"], statements[1:]
    else:
        # The message was made elsewhere.
        name, fillings = statements[0].partition(".")[0], statements
    if made and made["built"]:
        # It has its numbers already, so any further field would change them.
        return _only_hands_over(name, fillings)
    return name.isidentifier() and _fills_each_field_once(name, fillings)


def _only_hands_over(name: str, statements: list[str]) -> bool:
    if len(statements) != 1:
        return not statements
    handed = re.fullmatch(_HANDING_OVER, statements[0])
    return bool(handed and handed["name"] == name)


def _fills_each_field_once(name: str, statements: list[str]) -> bool:
    fields: list[str] = []
    for statement in statements:
        owner, _, rest = statement.partition(".")
        filling = re.fullmatch(_FILLING, rest) if owner == name else None
        if not filling or re.search(rf"\b{name}\b", filling["value"] or filling["arguments"] or ""):
            return False
        fields.append(filling["field"] or filling["setter"])
    # A field that is set twice, or whole and then in part, takes working out.
    wholes = {field.rpartition(".")[0] for field in fields}
    return len(set(fields)) == len(fields) and wholes.isdisjoint(fields)


def _statements(text: str) -> list[str]:
    """Those that may have an effect, each on one line."""
    text = re.sub(r"(?://|#).*", "", text)
    text = re.sub(r"(?<=[,(<])\s+", " ", text)
    statements = [" ".join(part.split()) for part in re.split(r"[;\n]", text)]
    return [statement for statement in statements if statement and not re.fullmatch(_NO_EFFECT, statement)]
