"""Tells which language a text is in, and whether it is a chain or a plain pose."""

import re
import unicodedata

import numpy as np

from rotascope.core.transform import placed
from rotascope.decoding import check_length
from rotascope.errors import InputError
from rotascope.exchange.printed import AmbiguousText, NotRigid, read_rotation
from rotascope.exchange.source import css
from rotascope.exchange.source.program import Program, UnknownCall
from rotascope.exchange.source.source import read_source
from rotascope.exchange.source.steps import STEP_WORDS, after_values, read_steps
from rotascope.scene.chain import Chain

_SPELLINGS = str.maketrans({**dict.fromkeys("−–—‐‑‒﹣", "-"), **dict.fromkeys("º˚", "°"), **dict.fromkeys("“”", '"')})
_COMMENT = r"(?s)/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*"
_STEP_START = rf"(?i)[\s;]*+(?:off\s+)?({'|'.join(STEP_WORDS)})(?:(?<=move)\(|(?![\w(.:]|\s*+[=:*]))"
_CAMERA_CALL = (
    r"\b(?:gluLookAt|gluPerspective|glFrustumf?|glOrthof?|gluOrtho2D"
    r"|glm(?:::|\.)(?:lookAt|perspective|frustum|ortho)\w*) ?\("
)
_TRANSFORM_CALL = (
    r"\b(?:gl(?:Rotate|Translate|Scale|(?:Push|Pop|Mult|Load)(?:Transpose)?Matrix|LoadIdentity)[fd]?"
    r"|(?:rotate|translate|scale)(?:3d|[XYZ])?|skew[XY]?|matrix3d|drawModel) ?\(|\btransform ?: ?matrix\("
)
_OWN_CODE = r"(?m)^(?:#|//|%) The (?:chain's (?:steps|product)|camera's matrices)\b"


def read_chain(text: str, radians: bool = False) -> Program:
    """The steps, camera and lens in a text. `radians` is for bare angles in steps: code has its own units.

    Raises a LineError, which is an InputError that names the line and the cause.
    """
    text = _plain(text)
    if re.search(r"(?m)^%|\\begin\{[pb]matrix\}", text):
        return read_source(_with_arrays(text))
    code = re.sub(_COMMENT, " ", text)
    # A CSS selector such as #box looks like a comment.
    if re.search(css.PROPERTY, re.sub(r"(?s)/\*.*?(?:\*/|\Z)|(?://|# )[^\n]*", " ", text)):
        return css.read_css(text)
    if re.match(css.FUNCTION, code.lstrip()) and not re.search(r"vec3|mat4", code):
        return css.read_css(text)
    is_only_values = not after_values(code).strip("; \n") and not re.search(r"[([{]", code)
    if re.match(_STEP_START, after_values(code)) or is_only_values or not re.search(r"\w ?\(|=", code):
        return read_steps(text, radians)
    return read_source(text)


def is_chain_text(text: str) -> bool:
    """Whether pasted text should open as steps or a camera. It may still have a fault for `read_chain` to name.

    Code that is one pose and nothing more, such as a move and then three turns, is left to `read_rotation`.
    """
    try:
        text = _plain(text)
    except InputError:
        return False
    code = re.sub(_COMMENT, " ", text)
    start = re.match(_STEP_START, code)
    has_values = after_values(code) != code and re.match(_STEP_START, after_values(code))
    if has_values or is_chain_code(text) or has_camera_call(text):
        return True
    # Other tools print these words as labels before their numbers.
    if start and start[1].lower() in ("rotate", "move", "push", "pop", "draw", "invert", "dh"):
        return not _is_captioned_pose(text, code[start.end() :])
    if not (
        start or re.search(_TRANSFORM_CALL, code) or (re.search(css.PROPERTY, text) and re.search(r"\(|none", text))
    ):
        return False
    try:
        chain = read_chain(text).chain
    except InputError as error:
        if isinstance(error, UnknownCall) and re.search(r"\b(?:gl|glm::|glm\.)(?i:rotate|translate|scale)", code):
            return True
        return _pose_in(text) is None
    pose = _pose_in(text)
    if chain is None or pose is None or not _is_one_pose(chain):
        return True
    return isinstance(pose, np.ndarray) and not np.allclose(
        pose, chain.product, atol=1e-9 if _is_exact(chain) else 0.02
    )


def is_chain_code(text: str) -> bool:
    """True for a text with one of the comments that Copy as code puts above a chain or a camera."""
    return bool(re.search(_OWN_CODE, text))


def _is_captioned_pose(text: str, after_word: str) -> bool:
    """In "Move to x: …" a step's word only starts a caption, and no other step follows."""
    if not re.match(r" +(?!world\b|pi\b)[a-z]{2,}\b(?!\()", after_word):
        return False
    has_step = any(re.match(_STEP_START, part) for part in re.split(r"[;\n]", after_word))
    return not has_step and isinstance(_pose_in(text), np.ndarray)


def has_camera_call(text: str) -> bool:
    return bool(re.search(_CAMERA_CALL, re.sub(_COMMENT, " ", text)))


def _pose_in(text: str) -> np.ndarray | InputError | None:
    """The pose reader's matrix, or the question or offer that it has for the user. None if it only refuses."""
    try:
        reading = read_rotation(text)
    except (AmbiguousText, NotRigid) as question:
        return question
    except InputError:
        return None
    return placed(reading.rotation.matrix, reading.translation or 0.0)


def _is_exact(chain: Chain) -> bool:
    return all(step.kind != "matrix" for step in chain.steps)


def _is_one_pose(chain: Chain) -> bool:
    """True if the other views have a place for every step: a move, a pivot, and one rotation."""
    steps = list(chain.steps)
    if steps and steps[-1].kind == "draw":
        steps.pop()
    kinds = " ".join(step.kind + "-world" * step.world + "-off" * (not step.on) for step in steps)
    if re.fullmatch(r"(?:move ){0,2}(?:rotate(?: rotate){0,2}|quat|matrix)|quat move-world", kinds):
        return chain.distortion.is_rigid
    moves = [step.values for step in steps if step.kind == "move"]
    pivoted = re.fullmatch(r"(?:move ){1,2}(?:rotate ){1,3}move", kinds)
    return bool(pivoted) and not np.add(moves[-1], moves[-2]).any()


def _plain(text: str) -> str:
    """Returns the text with one kind of line end, space, minus and quote, and without Markdown's fences."""
    check_length(max(len(text), len(text[: 2**21].encode(errors="replace"))), "The text")
    text = re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", text)
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_SPELLINGS)))
    text = re.sub(r"(?m)^ {0,8}```.*|^(?:>>>|\.\.\.) ", "", text.replace("\t", "    "))
    return re.sub(r"[\x00-\x09\x0b-\x1f]", " ", text)


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Cf", "Cs", "Zs"):
        return " " if category == "Zs" else ""
    # Only full-width forms are folded. Folding all would turn 10² into 102.
    return unicodedata.normalize("NFKC", character) if "\uff01" <= character <= "\uff5e" else character


def _with_arrays(text: str) -> str:
    """MATLAB's and LaTeX's matrices in NumPy's spelling."""
    text = re.sub(r"%[^\n]*|\\mathrm\{(\w+)\}", r"\1", text)
    text = re.sub(r"\\begin\{[pb]matrix\}", "[", re.sub(r"\\end\{[pb]matrix\}", "]", text))
    text = text.replace("\\\\", ";").replace("&", ",")
    return re.sub(r"\[([^][]*)\]", lambda rows: f"array([[{rows[1].replace(';', '], [')}]])", text)
