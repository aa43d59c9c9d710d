"""Tells whether a text is typed steps, CSS or code, and has it read."""

import re
import unicodedata
from collections.abc import Mapping

from rotascope.core.expression import FUNCTIONS
from rotascope.core.expression_parser import CASTS, CONSTANTS, SYNONYMS
from rotascope.decoding import check_length
from rotascope.errors import InputError
from rotascope.exchange.products import is_one_pose
from rotascope.exchange.source import css
from rotascope.exchange.source.program import Program
from rotascope.exchange.source.steps import STEP_WORDS, after_values, read_steps

_SPELLINGS = str.maketrans({**dict.fromkeys("−–—‐‑‒﹣", "-"), **dict.fromkeys("º˚", "°"), **dict.fromkeys("“”", '"')})
_COMMENT = r"(?s)/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*"
_DECLARED = rf" +(?!(?:{'|'.join((*FUNCTIONS, *SYNONYMS, *CASTS, *CONSTANTS))})f?\()[a-z_]\w*(?: *[={{]|\()"
"""What follows a type's name, as in `Quaternion q = …`."""
_STEP_START = rf"(?i)[\s;]*+(?:off\s+)?({'|'.join(STEP_WORDS)})(?:(?<=move)\(|(?![\w(.:]|\s*+[=:*]|{_DECLARED}))"
_OWN_CODE = r"(?m)^(?:#|//|%) The (?:chain's (?:steps|product)|camera's matrices)\b"
_VERBS = ("rotate", "move", "push", "pop", "draw", "invert", "dh")
"""The steps' words that no tool prints as a label before its numbers."""


def read_chain(text: str, radians: bool = False, values: Mapping[str, float] | None = None) -> Program:
    """The steps, camera and lens in a text. `radians` is for bare angles in steps: code has its own units.

    `values` gives numbers to the names in code. Raises a LineError, which is an InputError that names the line and
    the cause.
    """
    text = _plain(text)
    if _is_css(text):
        return css.read_css(text, values or {})
    bare = re.sub(_COMMENT, " ", text)
    is_only_values = not after_values(bare).strip("; \n") and not re.search(r"[([{]", bare)
    if (
        re.match(_STEP_START, after_values(bare))
        or is_only_values
        or not re.search(r"\w ?\(|=|<<|\] ?[*']|\\begin", bare)
    ):
        return read_steps(text, radians)
    # The libraries' tables take longer to load than steps take to read, and the window reads steps as it starts.
    from rotascope.exchange.source.code import read_code

    return read_code(text, values or {})


def is_source(text: str) -> bool:
    """Whether the text is for `read_chain`, whose refusal is then final. Printed numbers and data files aren't."""
    try:
        text = _plain(text)
    except InputError:
        return False
    bare = re.sub(_COMMENT, " ", text)
    if start := re.match(_STEP_START, after_values(bare)):
        return after_values(bare) != bare or _are_steps(text, start[1].lower(), bare[start.end() :])
    if is_chain_code(text) or _is_css(text):
        return True
    if not re.search(r"\w ?\(|\w\[|\w\.[A-Za-z]|<<|[*@\\]|[\w\]]'", bare):
        return False
    from rotascope.exchange.source.code import is_code

    return is_code(text)


def is_chain_text(text: str) -> bool:
    """Whether pasted text should open as steps or a camera. It may still have a fault for `read_chain` to name.

    That is false for code that is one pose and nothing more, such as a move and then three turns.
    """
    if not is_source(text):
        return False
    try:
        program = read_chain(text)
    except InputError:
        return True
    is_more = not program.tool or program.look_at or program.lens or is_chain_code(text)
    return bool(is_more or not (program.chain and is_one_pose(program.chain)))


def is_chain_code(text: str) -> bool:
    """True for a text with one of the comments that Copy as code puts above a chain or a camera."""
    return bool(re.search(_OWN_CODE, text))


def _is_css(text: str) -> bool:
    # A selector such as #box looks like a comment.
    if re.search(css.DECLARATION, re.sub(r"(?s)/\*.*?(?:\*/|\Z)|(?://|# )[^\n]*", " ", text)):
        return True
    bare = re.sub(_COMMENT, " ", text)
    is_other_call = re.search(r"vec3|mat4|\[|Matrix\(|rotate\((?:[^(),]{1,80},){3}", bare)
    return bool(re.match(css.FUNCTION, bare.lstrip())) and not is_other_call


def _are_steps(text: str, first_word: str, rest: str) -> bool:
    has_next_step = any(re.match(_STEP_START, part) for part in re.split(r"[;\n]", rest))
    if first_word in _VERBS:
        # In "Move to x: …" a step's word only starts a caption.
        is_caption = re.match(r" +(?!world\b|pi\b)[a-z]{2,}\b(?!\()", rest) and len(re.findall(r"[\d.]+", rest)) > 3
        return has_next_step or not is_caption
    try:
        chain = read_steps(text, radians=False).chain
    except InputError:
        return bool(re.search(rf"(?im)(?:^|;) *(?:{'|'.join(_VERBS)}) [^\n:=]*$", rest[:20_000]))
    assert chain, "Steps always give a chain."
    # One quaternion or matrix under its name is printed numbers, whose layout the word doesn't settle.
    return [(step.kind, step.world, step.on) for step in chain.steps] not in (
        [("quat", False, True)],
        [("matrix", False, True)],
    )


def _plain(text: str) -> str:
    """Returns the text with one kind of line end, space, minus and quote, and without fences, prompts and colours."""
    check_length(max(len(text), len(text[: 2**21].encode(errors="replace"))), "The text")
    text = re.sub(r"\x1b\[[\d;]{0,20}m", "", text)
    text = re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", text)
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_SPELLINGS)))
    text = re.sub(r"(?m)^ {0,8}```.*|^(?:>>>?|\.\.\.|In \[\d+\]:| {3}\.\.\.:) ", "", text.replace("\t", "    "))
    return re.sub(r"[\x00-\x09\x0b-\x1f]", " ", text)


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Cf", "Cs", "Zs"):
        return " " if category == "Zs" else ""
    # Only full-width forms are folded. Folding all would turn 10² into 102.
    return unicodedata.normalize("NFKC", character) if "\uff01" <= character <= "\uff5e" else character
