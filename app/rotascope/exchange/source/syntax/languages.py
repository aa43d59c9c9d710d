"""Tells a text's language, and parses it."""

import ast
import re
import textwrap
import warnings
from functools import lru_cache
from itertools import islice

from rotascope.exchange.source.program import LineError
from rotascope.exchange.source.syntax.curly import parse_curly
from rotascope.exchange.source.syntax.matlab import parse_matlab
from rotascope.exchange.source.syntax.tokens import MOST_TOKENS, too_long
from rotascope.exchange.source.syntax.tree import Code, Language, words_in

_COMMENT_OR_STRING = re.compile(
    r"""(?s)/\*.*?(?:\*/|\Z)|\"{3}.*?(?:\"{3}|\Z)|'{3}.*?(?:'{3}|\Z)|`[^`]{0,20000}+`|"[^"\n]{0,400}+"|"""
    r"""//[^\n]*|\#(?!(?:include|define|if|ifdef|ifndef|version|pragma)\b)[^\n]*"""
)
_LABEL = re.compile(
    r"(?im)^(rotation|orientation|position|translation|pose): (?=[\[(]|[\w:.]{1,80}\()(?![^\n]{0,400}, *$)"
)
"""A note such as `rotation: AngleAxisd(…)` labels a call, and is read as an assignment."""
_MARKS: tuple[tuple[Language, str], ...] = (
    (
        "python",
        r"(?m)^ {0,40}(?:from [\w.]+ import\b|import [\w., ]+$|(?:def|class|for|if|while|with) [^\n{;]{1,200}: *$)"
        r"|\b(?:np|numpy|bpy|mathutils|scipy)\.",
    ),
    (
        "matlab",
        r"(?m)^ {0,40}(?:%|end *$|clc\b|clear\b|syms )|; *%|\b(?:[a-z]+2(?:tform|rotm)|makehgtform|cosd|sind)\(",
    ),
    ("c", r"::|#(?:include|define|version)\b|\bglm[cs]?_\w+ ?\(|\bgl_Position\b"),
    (
        "c#",
        r"\b(?:UnityEngine|MonoBehaviour|Matrix4x4|GameObject|Mathf)\b|\bVector3\.[a-z]|\bQuaternion\.[A-Zi]"
        r"|\btransform\.(?:[A-Z]|local|euler|position|rotation)|\bnew Vector3\([^()]{0,80}\df\b",
    ),
    (
        "javascript",
        r"\bTHREE\.|\b(?:mat[34]|quat|vec3|glMatrix|console|document)\.[a-z]|\bMath\.[a-zP]|\bfunction\b|=>"
        r"|\b(?:let|var|const) [\w$]+ ?[=:]|\.(?:position|rotation|scale|quaternion)\.|\bnew (?:Matrix4|Euler)\b"
        r"|\.(?:(?:rotate|translate|makeRotation)[XYZ]|rotateOn\w+|applyMatrix4|makeTranslation)\(",
    ),
    ("c", r"\b(?:void|int|float|double|auto|GL[a-z]+|[df]?(?:mat|vec)[234]|quat|[A-Z]\w+3[df]) +[*&]?\w|\d\.?f\b"),
    ("python", r"\bglm\.|\bmath\.| @ "),
    (
        "matlab",
        r"\[[^][\n]{1,200};|\b(?:eye|inv|zeros)\([^\n]{0,200};|\brot[xyz]\(|[\w\])]'(?: ?[*;]|$)|\[-?[\d.]+ -?\d",
    ),
)


@lru_cache(maxsize=1)
def parsed(text: str) -> Code:
    """A text is parsed to tell whether it is code, and then to read it, so the last tree is kept."""
    try:
        return _parsed(text)
    except RecursionError:
        raise LineError(1, "The code is nested too deeply. Split it into several statements.") from None


def _parsed(text: str) -> Code:
    if re.search(r"\\begin\{[pb]matrix\}", text):
        return parse_matlab(_latex_as_matlab(text))
    text = _LABEL.sub(r"\1 = ", text)
    bare = _COMMENT_OR_STRING.sub(" ", text)
    language = next((language for language, marks in _MARKS if re.search(marks, bare)), None)
    if language == "matlab":
        return parse_matlab(text)
    if language == "python":
        return _parse_python(text)
    if language is None and not re.search(r"(?m); *$", bare):
        try:
            code = _parse_python(text)
        except LineError:
            pass
        else:
            if not any(map(_ends_in_c_comment, code.statements)):
                return code
    return parse_curly(text, language or "c")


def _ends_in_c_comment(statement: ast.stmt) -> bool:
    """Python would take `glRotatef(…) // tilt` for a division."""
    value = statement.value if isinstance(statement, ast.Expr | ast.Assign) else None
    return isinstance(value, ast.BinOp) and isinstance(value.op, ast.FloorDiv) and isinstance(value.left, ast.Call)


def _parse_python(text: str) -> Code:
    if beyond := next(islice(re.finditer(r"#[^\n]*|[\w.]+|\S", text), MOST_TOKENS, None), None):
        raise too_long(text.count("\n", 0, beyond.start()) + 1)
    # A notebook's magic lines aren't Python, and a selection often starts after its first line's indent.
    text = textwrap.dedent(re.sub(r"(?m)^[%!].*", "", text))
    first, _, rest = text.partition("\n")
    if not first.rstrip().endswith(":"):
        text = f"{first.lstrip()}\n{textwrap.dedent(rest)}"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            statements = ast.parse(text).body
    except SyntaxError as error:
        raise LineError(error.lineno or 1, f"This can't be read as Python: {error.msg}.") from None
    except (MemoryError, RecursionError, ValueError):
        raise LineError(1, "An expression is too long. Split it into several statements.") from None
    return Code("python", statements, frozenset(words_in(statements)))


def _latex_as_matlab(text: str) -> str:
    text = re.sub(r"%[^\n]*|\\(?:left|right)\b|\$", "", text).replace("\\_", "_")
    text = re.sub(r"\\(?:mathrm|operatorname)\{(\w+)\}", r"\1", text)
    text = re.sub(r"\\(?:cdot|times)\b", "*", text)
    text = re.sub(r"\\begin\{[pb]matrix\}", "[", re.sub(r"\\end\{[pb]matrix\}", "]", text))
    text = text.replace("\\\\", ";").replace("&", ",").replace("{", "(").replace("}", ")")
    # What is left of a command, such as \\cos or \\pi, is the name that MATLAB has for it.
    return text.replace("\\", "")
