"""Removes from a text what would be mistaken for data, and spells the rest one way.

Every pattern here is anchored or bounded, so that the time is linear in the text's length.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rotascope.decoding import NESTING_LIMIT, check_length
from rotascope.errors import InputError
from rotascope.exchange.printed.constructors import with_labelled_arguments
from rotascope.exchange.printed.tables import with_named_cells

_SPELLINGS = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("°º˚", "°"),
    **dict.fromkeys("·⋅∗", "*"),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    **dict(zip("‘’“”⁄∕⟨⟩", "''\"\"//()", strict=True)),
    "ᵀ": "^T",
    "∞": "inf",
}
_COMMENT = r"(?s)/\*.*?(?:\*/|\Z)|<!--.*?(?:-->|\Z)|\(\* .*?(?:\*\)|\Z)|(?:#(?![A-Z/0]{3,5}[!?]|N/A)|//|(?<!\d)%)[^\n]*"
_PROMPT = (
    r"(?:>{1,3}|In ?\[\d+\]:=?|(?:octave(?::\d+)?|julia)>|\((?:gdb|lldb|Pdb)\)"
    r"|(?:[\w.-]{1,40}@[^\s$]{1,200})?\$(?= [a-z.]))"
)
_CONTINUATION = r" ?\.\.\.:?"
_FIXED = r"-?\d{1,12}\.\d{6}"
_PLAIN = r"-?[\d.]{1,24}(?:e[-+]?\d{1,3})?"

_LATEX = (
    (r"\\begin ?\{(?:array|tabular)\} ?\{[lcr| ]{1,20}\}|\\begin ?\{[a-zA-Z]{0,6}matrix\*?\}(?:\[[lcr]\])?", "["),
    (r"\\end ?\{(?:array|tabular|[a-zA-Z]{0,6}matrix\*?)\}", "]"),
    (r"\\\\(?:\[[\d.]{1,5}[a-z]{2}\])?|\\cr\b", ";"),
    (r"\^ ?(?:\\circ|\{\\circ\})|\\degree", "°"),
    (r"\\[hv]?phantom\{[^{}]{0,9}\}|\\(?:left|right|hline|q?quad)\b|\\[][,;:! ]|[$~]", " "),
    (r"\\(?:math[a-z]{2}|text|hat|vec)\{(\w{1,20})\}", r"\1"),
    (r"\\(?:cdot|times)", "*"),
    (r"_\{(\w{1,20})\}", r"_\1"),
    (r"\{,\}", "."),
)
# Each rule starts with pieces of text, one of which is in every match. That spares compiling most of the patterns.
_NAMES_WITH_DIGITS = (
    # Dates, times of day, addresses, pictures' file names and hexadecimal ids.
    ("- /", r"(?<![\w.-])(?:19|20)\d\d([-/])[01]\d\1[0-3]\d(?:T|(?![\w.]))", ""),
    (":", r"(?<![\w.:])[0-2]?\d:[0-5]\d:[0-5]\d(?:\.\d{1,9}|,\d{3}(?![\d.]))?(?:Z|[-+]\d\d:\d\d)?(?![\d:])", ""),
    ("://", r"""\b[a-z]{2,9}://[^\s"'<>]*""", "address"),
    (".", r"(?<![\w./\\-])[\w./\\-]{1,200}\.(?i:png|jpe?g|tiff?|bmp|exr|heic|ppm|pgm)\b", "image.png"),
    ("\" '", r"""(?<=["'])(?:[\da-f]{32}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?=["'])""", "id"),
)
_NOISE = (
    # Sizes: 3×3, a declaration's [16], OpenCV's header, a template's arguments, a console's (16).
    ("x ×", r"(?<![\w.])[1-9]\d? ?[x×] ?[1-9](?: ?[x×] ?\d)?(?![\w.])", " "),
    ("[", r"(?<=\w)(?: ?\[\d{1,2}\]){1,3}(?= ?[=:{])", ""),
    ("rows", r"rows: ?\d+\s+cols: ?\d+\s+dt: ?\w+|<rows>\d+</rows>\s*<cols>\d+</cols>\s*<dt>\w+</dt>", ""),
    ("<", r"(?<=\w)(?:::)?<(?:[fF]loat|[dD]ouble|f32|f64)(?:, ?\d){0,2}>(?: ?\(\d, ?\d\)(?= ?<<))?", ""),
    ("mat", r"(?<=mat[34])( \w{1,40})?\(1(?:\.0*)?f?\)", r"\1()"),
    ("( 0x", r"(?<=Array)\(\d{1,2}\)|(?<!\w)\(\d{1,2}\)(?= \[)|\b0x[\da-fA-F]{1,16}\b", ""),
    ("", r"(?i)\b(row|col|column) (\d)(?= ?[:=])", r"\1\2"),
    # R's row and column numbers, a log's prefix, rules, bullets and continued lines.
    ("[", r"\[(?:\d,|,\d)\]|(?m:^ ?\[1\](?= ))", " "),
    ("[", r"(?m)^\[ ?(?:INFO|WARN|DEBUG|ERROR)\] \[[\d., ]{1,50}\](?: \[[\w./]{1,80}\])?:?", ""),
    ("", r"(?m)^[-+=|:*_ ]+$", ""),
    ("- * •", r"(?m)^ ?[-*•] (?=[A-Za-z]{3,40}[:= ]|[xyzw]:|\[)", ""),
    ("... \\", r"\.\.\. ?\n|\\\n", " "),
    ("[m/s", r"\[m/s(?:\^-?\d)?\]", ""),
    # A Unity prefab overrides one number at a time.
    ("{fileID", r"(?m)^ ?(?:- )?(?:target|objectReference): \{fileID:[^{}]{0,120}\}", ""),
    ("propertyPath", r"propertyPath: ([\w.]{1,60})\s{1,3}value:", r"\1:"),
    # Unreal's Y is a coordinate and then the yaw.
    ("P=", rf"(?<=\d) (?=P={_PLAIN} Y={_PLAIN} R=)", " Rotation: "),
    # Fanuc's arm configuration.
    ("CONFIG", r"CONFIG ?: ?'[^'\n]{0,40}'", ""),
    # Godot 3 prints a transform with a dash between its basis and its origin.
    ("-", rf"(?m)^((?:{_PLAIN}, ){{8}}{_PLAIN}) - ((?:{_PLAIN}, ){{2}}{_PLAIN}) ?$", r"Transform3D(\1, \2)"),
)


class Tidied(NamedTuple):
    text: str
    remarks: str
    """The comments, which may say how the numbers are laid out."""
    decimal_commas: bool
    whole: str
    """The text with its comments and a console's commands, which may name the tool."""


def plain_text(text: str) -> str:
    """The text in plain characters, if it is within the limits."""
    check_length(max(len(text), len(text[: 2**21].encode(errors="replace"))), "The pasted text")
    text = _plain_characters(text)
    _check_nesting(text)
    return text


def tidy(text: str) -> Tidied:
    """Takes what `plain_text` gives."""
    whole = text = _rewritten(text, _NAMES_WITH_DIGITS)
    text = with_named_cells(re.sub(r"\$\{([^{}\n]{1,200})\}", _xacro_value, text))
    text = _without_comment_marks(text)
    remarks = "\n".join(re.findall(_COMMENT, text))
    text = _without_prompts(re.sub(" ?\n[ \n]+", "\n", re.sub("  +", " ", re.sub(_COMMENT, " ", text))))
    pointed = _with_decimal_points(text)
    decimal_commas, text = pointed != text, pointed
    for pattern, replacement in _LATEX if "\\" in text else ():
        text = re.sub(pattern, replacement, text)
    text = with_labelled_arguments(_rewritten(text, _NOISE))
    # Three lines that each start with a dash and a space are a YAML list, not three negative numbers.
    text = re.sub(rf"(?m)(?:^ ?(?:- ){{1,2}}{_PLAIN} ?(?:\n|\Z)){{3,}}", lambda run: run[0].replace("- ", ""), text)
    if "|" in text:
        text = re.sub(r"(?<![\d.-])" + r"\|".join([f"({_FIXED},{_FIXED},{_FIXED})"] * 3), _unreal_transform, text)
    return Tidied(_with_columns_joined(text), remarks, decimal_commas, whole)


def _rewritten(text: str, rules: Iterable[tuple[str, str, str]]) -> str:
    for pieces, pattern, replacement in rules:
        if any(piece in text for piece in pieces.split(" ")):
            text = re.sub(pattern, replacement, text)
    return text


def _without_comment_marks(text: str) -> str:
    """A text that is commented out line by line is read as if it weren't."""
    if re.search(r"(?m)^ *+(?!#|//|%)\S", text):
        return text
    return re.sub(r"(?m)^ *+(?:#+|//+|%+)", "", text)


def _xacro_value(found: re.Match[str]) -> str:
    """What stands in ${…}, as one term."""
    value = found[1].replace(" ", "")
    variables = re.findall(r"(?<![\w.])(?!(?:math\.)?(?:M_PI|pi|PI|radians|sqrt|sin|cos)\b)[^\W\d]\w*", value)
    if variables and re.search(r'\b(?:xyz|rpy)="[^"]*\Z', found.string[max(found.start() - 200, 0) : found.start()]):
        raise InputError(f"The text has the variable {variables[0][:40]} among its numbers. Write out its value.")
    return value if re.fullmatch(r"[\d.]+", value) else f"({value})"


def _plain_characters(text: str) -> str:
    text = re.sub(r"\x1b\[[\d;]{0,20}m", "", text.replace("\r\n", "\n").replace("\r", "\n"))
    if not text.isascii():
        text = re.sub("[⁻⁺⁰¹²³⁴-⁹]+", r"^(\g<0>)", text)
        text = re.sub(r"[^\x00-\x7f]", lambda found: _plain_character(found[0]), text)
    return re.sub(r"[\x00-\x09\x0b-\x1f`]", " ", text)


@lru_cache(maxsize=512)
def _plain_character(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return ""
    if "\u239b" <= character <= "\u23ad" or "\u2500" <= character <= "\u257f":  # Tall brackets and boxes.
        return " "
    spelled = character if character in _SPELLINGS else unicodedata.normalize("NFKC", character)
    # A few ligatures stand for whole phrases, which would only make the text longer.
    return "".join(_SPELLINGS.get(part, part) for part in spelled[:3])


def _check_nesting(text: str) -> None:
    depth = 0
    for bracket in re.findall(r"[][(){}]", text):
        depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
        if depth > NESTING_LIMIT:
            raise InputError(f"The text's brackets are nested deeper than the limit of {NESTING_LIMIT}.")


def _without_prompts(text: str) -> str:
    """A console's output alone, or its commands if it printed no numbers."""

    def dropped(command: re.Match[str]) -> str:
        goes_on = sum(map(command[0].count, "([{")) > sum(map(command[0].count, ")]}"))
        return command[0] if goes_on else ""

    text = re.sub(r"(?m)^ ?Out ?\[\d+\][:=]", "", text)
    output = re.sub(rf"(?m)^ ?{_PROMPT}.*(?:\n{_CONTINUATION}.*)*", dropped, text)
    if output == text and not re.search(rf"(?m)^ ?{_PROMPT}", text):
        return text
    return re.sub(rf"(?m)^ ?{_PROMPT}|^{_CONTINUATION}", "", output if re.search(r"\b\d", output) else text)


def _with_decimal_points(text: str) -> str:
    """Commas are decimal if no number has a point and something else separates the numbers."""
    if re.search(r"(?<![\w.])\d*\.\d++(?!\.\d)", text):
        return text
    text = re.sub(r'"([-+]?\d+),(\d+(?:[eE][-+]?\d+)?)"', r'"\1.\2"', text)
    separate = re.search(r"\d,[-+]|,\d++(?:[eE][-+]?\d+)?,[-+]?\d|\d[a-zA-Z°]{1,3},\d", text)
    return text if separate else re.sub(r"(?<=\d),(?=\d)", ".", text)


def _unreal_transform(found: re.Match[str]) -> str:
    """FTransform prints translation|pitch,yaw,roll|scale. A rotation's last row would have length 1."""
    if abs(sum(float(part) ** 2 for part in found[3].split(",")) - 1) < 0.05:
        return found[0]
    return f"translation({found[1]}) FRotator({found[2]}) scale({found[3]})"


def _with_columns_joined(text: str) -> str:
    """MATLAB and Octave print a wide matrix in parts, each under "Columns 1 through 3"."""
    head, *parts = re.split(r"(?m)^ ?Columns? \d+(?: (?:through|and) \d+)?:? ?$", text)
    lines = [[line for line in part.split("\n") if re.search(r"\d", line)] for part in parts]
    if len({len(part) for part in lines}) != 1:
        return text
    return head + "\n".join(map(" ".join, zip(*lines, strict=True)))
