"""Rewrites a constructor so that each of its arguments has a label, and named vectors have their numbers."""

import re

_TRS = ("translation", "rotation", "scale")
_RTS = ("rotation", "translation", "scale")
_ARGUMENTS = {
    r"::from_scale_rotation_translation": ("scale", "rotation", "translation"),
    r"::from_(?:rotation|mat3)_translation": _RTS[:2],
    r"\bMatrix4x4\.TRS": _TRS,
    r"\bMatrix\.LocRotScale": _TRS,
    r"\bFTransform(?: \w+)?": _RTS,
    r"KDL(?:::|\.)Frame(?: \w+)?": _RTS[:2],
}
"""The start of a call, and what it takes in each place."""
_AXES = {
    (1, 0, 0): r"Vector3[df]::UnitX\(\)|Vector3\.(?i:right)|Vec3A?::X|FVector::(?:Forward|XAxis)Vector",
    (0, 1, 0): r"Vector3[df]::UnitY\(\)|Vector3\.(?i:up)|Vec3A?::Y|FVector::(?:Right|YAxis)Vector",
    (0, 0, 1): r"Vector3[df]::UnitZ\(\)|Vector3\.(?:forward|BACK|Back)|Vec3A?::Z|FVector::(?:Up|ZAxis)Vector",
    (-1, 0, 0): r"Vector3\.(?i:left)|Vec3A?::NEG_X",
    (0, -1, 0): r"Vector3\.(?i:down)|Vec3A?::NEG_Y",
    (0, 0, -1): r"Vector3\.(?:back|FORWARD|Forward)|Vec3A?::NEG_Z",
}
"""Unity's names are in lower case, and its forward is +Z. Godot's have capitals, and its forward is −Z."""
_WHOLE_ARGUMENTS = {
    r"D?Vec3A?::ZERO|Vector3\.zero|FVector::ZeroVector|(?:Py)?KDL(?:::|\.)Vector(?:::|\.)Zero\(\)": "(0, 0, 0)",
    r"D?Vec3A?::ONE|Vector3\.one|FVector::OneVector": "(1, 1, 1)",
    r"D?Quat::IDENTITY|Quaternion\.identity|FQuat::Identity|FRotator::ZeroRotator": "{w: 1, x: 0, y: 0, z: 0}",
    r"(?:D?Vec3A?::splat|FVector)\(([^(),]+)\)": r"(\1, \1, \1)",
}
_LONGEST_CALL = 1000
_MOST_CALLS = 9


def with_labelled_arguments(text: str) -> str:
    if "(" not in text:
        return text
    for call, labels in _ARGUMENTS.items():
        for found in list(re.finditer(rf"{call} ?\(", text))[:_MOST_CALLS][::-1]:
            arguments, end = _arguments(text, found.end())
            # With one argument it may be a matrix, or the translation alone.
            if 2 <= len(arguments) <= len(labels):
                lines = [f"{label}: {_written_out(value)};" for label, value in zip(labels, arguments, strict=False)]
                text = "\n".join([text[: found.end()], *lines]) + text[end:]
    if re.search(r"Vec(?:tor)?3|FVector", text):
        for axis, name in _AXES.items():
            text = re.sub(rf"\b(?:Eigen::|D)?(?:{name})(?!\w)", f"Vector3{axis}", text)
    return text


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    """The arguments of the call whose bracket opens before `start`, and where it closes. Empty if it doesn't."""
    arguments, depth, begin = [], 0, start
    for place, character in enumerate(text[start : start + _LONGEST_CALL], start):
        if character in ",)" and depth == 0:
            arguments.append(text[begin:place].strip())
            begin = place + 1
            if character == ")":
                return [argument for argument in arguments if argument], place
        elif character in "([{":
            depth += 1
        elif character in ")]}":
            depth -= 1
    return [], start


def _written_out(argument: str) -> str:
    for name, numbers in _WHOLE_ARGUMENTS.items():
        if found := re.fullmatch(name, argument):
            return found.expand(numbers)
    return argument
