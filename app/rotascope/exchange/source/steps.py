"""Reads Rotascope's own steps, such as `let elbow = 40; move 2 0 0; rotate z elbow`."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rotascope.core.expression import Expression, Term, apply, evaluate, names_in, unknown_name
from rotascope.core.expression_parser import Quantity, Unit
from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError, Program, check_count, counted, quoted
from rotascope.exchange.source.spelling import NAMED_AXES
from rotascope.exchange.source.step_words import check_one_meaning, pieces_of, rows_of, words_of
from rotascope.scene.chain import Chain, ChainError
from rotascope.scene.chain_edits import step_from_matrix
from rotascope.scene.chain_step import KINDS, ChainStep, make_step
from rotascope.scene.chain_values import MOST_VALUES, ChainValue, LetError, in_working_order, worked_out
from rotascope.text.numbers import read_quantity

STEP_WORDS = {**{kind: kind for kind in KINDS}, "translate": "move", "quaternion": "quat", "inverse": "invert"}
_FORMS = {
    "rotate": "an axis and an angle, as in `rotate z 30` or `rotate 1 2 3 90`",
    "quat": "4 numbers, w first, as in `quat 1 0 0 0`",
    "move": "3 numbers, as in `move 1 0 0`",
    "scale": "1 number or 3, as in `scale 2` or `scale 1 2 -1`",
    "matrix": "3×3, 3×4 or 4×4 numbers in rows, as in `matrix [[1, 0, 0], [0, 1, 0], [0, 0, 1]]`",
    "dh": "θ, d, a and α, as in `dh 30 0.5 2 90` or `dh 30 0.5 2 90 modified`",
    "axes": "two of x, y and z, each with 3 numbers, as in `axes x 0 0 1 y -1 0 0`",
    "twist": "ω, v and perhaps an amount, as in `twist 0 0 1 0 -2 0.5` or `twist 0 0 1 0 -2 0.5 pi/2`",
    "frame": "one name, as in `frame tool`",
    "let": "a name and a number, as in `let elbow = 40` or `let elbow = 40 from 0 to 150`",
}
_LONGEST = 2000
_LET = re.compile(r"(?is)let\s+(?P<name>[^\s=]+)\s*=\s*(?P<term>.+?)(?:\sfrom\s(?P<low>.+)\sto\s(?P<high>.+))?")
_STEP = re.compile(r"(?is)(?P<off>off\s+)?(?P<word>[^\W\d]+|\S+)(?P<rest>.*?)(?P<world>(?<![\w.*/^+-])world)?")


def after_values(text: str) -> str:
    """The text after its leading `let` statements. JavaScript has those too, and what follows tells them apart."""
    lets = re.match(r"(?i)(?:[\s;]*+let\s[^;\n]*+)*+", text)
    assert lets, "The pattern fits any text."
    return text[lets.end() :]


class _Piece(NamedTuple):
    text: str
    line: int
    number: int | None
    """Its place in the whole text, if its line has several."""

    def refusal(self, cause: str) -> LineError:
        return LineError(self.line, cause, self.number)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.refusal(str(error)) from None


def read_steps(text: str, radians: bool) -> Program:
    found = list(pieces_of(text))
    on_line = Counter(line for line, _ in found)
    lets: list[_Piece] = []
    others: list[_Piece] = []
    for number, (line, written) in enumerate(found, 1):
        piece = _Piece(written, line, number if on_line[line] > 1 else None)
        if len(written) > _LONGEST:
            raise piece.refusal("The step is too long. Put each step on a line of its own.")
        (lets if re.match(r"(?i)let\b", written) else others).append(piece)
    try:
        reader = _Reader(lets, radians)
        steps: list[ChainStep] = []
        for piece in others:
            with piece.blamed():
                check_count(len(steps) + 1)
                steps.append(reader.step(piece.text))
        chain = Chain(tuple(steps), values=reader.values)
    except LetError as error:
        raise lets[error.index].refusal(error.cause) from None
    except ChainError as error:
        raise others[error.index].refusal(error.cause) from None
    noted = ((piece, step) for piece, step in zip(others, steps, strict=True) if step.on and step.note)
    notes = tuple(f"Line {piece.line}: {step.note}" for piece, step in noted)
    return Program(chain, None, None, f"Read as a chain of {counted(steps)}.", notes)


class _Reader:
    """Reads the values first, so that a step or a value can use one from any line."""

    def __init__(self, lets: list[_Piece], radians: bool) -> None:
        self.radians = radians
        self.units: dict[str, Unit] = {}
        values = [self._value(piece)[0] for piece in lets[: MOST_VALUES + 1]]
        # What an expression means depends on the units of its names, so each is read again once those are known.
        for index in in_working_order(values):
            values[index], unit = self._value(lets[index])
            self.units[values[index].name] = unit
        self.values = tuple(values)
        self.numbers = worked_out(values)

    def _value(self, piece: _Piece) -> tuple[ChainValue, Unit]:
        with piece.blamed():
            if not (parts := _LET.fullmatch(piece.text)):
                raise _misshapen("let")
            check_one_meaning(parts["term"].strip())
            quantity = read_quantity(parts["term"], self.units)
            if not parts["low"]:
                return ChainValue(parts["name"], quantity.term), quantity.unit
            low, high = (self._end_of_range(parts[end].strip(), quantity) for end in ("low", "high"))
            return ChainValue(parts["name"], quantity.term, (low, high)), quantity.unit

    def _end_of_range(self, text: str, value: Quantity) -> float:
        check_one_meaning(text)
        end = read_quantity(text)
        if isinstance(end.term, Expression):
            raise InputError(f"The ends of a range are plain numbers, and {quoted(text)} holds a name.")
        if end.unit and end.is_radians() != value.is_radians(self.radians):
            raise InputError(f"{quoted(text)} isn't in the value's unit. Give the value the same unit.")
        return end.term

    def step(self, written: str) -> ChainStep:
        parts = _STEP.fullmatch(written)
        assert parts, "The pattern fits any text that starts with a character other than a space."
        word, rest = parts["word"].lower(), parts["rest"].strip()
        if word not in STEP_WORDS:
            raise _unknown_word(parts["word"], rest)
        if word == "frame" and parts["world"] and not rest:
            return ChainStep("frame", name=parts["world"])
        return replace(self._of_kind(STEP_WORDS[word], rest), world=bool(parts["world"]), on=not parts["off"])

    def _of_kind(self, kind: str, text: str) -> ChainStep:
        if kind == "matrix":
            return self._matrix(text)
        if kind == "frame":
            if len(text.split()) != 1:
                raise _misshapen(kind)
            return ChainStep(kind, name=text)
        words = words_of(text, self.units)
        if kind not in _FORMS and words:
            raise InputError(f"{kind} takes nothing after it, and has {quoted(words[0])}. Put `;` between steps.")
        for word in words:
            if word.lower() in (*STEP_WORDS, "let", "world", "off") and word not in self.units:
                raise InputError(
                    f"{quoted(word)} is out of place. Put `;` between steps, `off` first and `world` last."
                )
        modified, axes = False, ""
        match kind, [word.lower() for word in words]:
            case "rotate", [axis, _] if axis.removeprefix("+") in NAMED_AXES:
                words = [*map(str, NAMED_AXES[axis.removeprefix("+")]), words[1]]
            case "scale", [_]:
                words = words * 3
            case "dh", [_, _, _, _, "modified"]:
                words, modified = words[:4], True
            case "twist", [_, _, _, _, _, _]:
                words = [*words, "1"]
            case "axes", [first, _, _, _, second, _, _, _] if len(first) == len(second) == 1:
                words, axes = words[1:4] + words[5:], first + second
        if len(words) != KINDS[kind].size or (kind == "axes" and not axes):
            raise _misshapen(kind)
        terms = [self._term(word, use) for word, use in zip(words, KINDS[kind].uses, strict=True)]
        return make_step(kind, terms, self.numbers, modified=modified, axes=axes)

    def _matrix(self, text: str) -> ChainStep:
        words = rows_of(text, self.units)
        if [len(row) for row in words] not in ([3] * 3, [4] * 3, [4] * 4):
            raise _misshapen("matrix")
        rows = [[self._term(word, "part") for word in row] for row in words]
        if len(rows) == 4 and names_in(rows[3]):
            raise InputError("The matrix's last row must be 0 0 0 1, and can't hold a value.")
        # This refuses a projective last row.
        step_from_matrix(np.array([[evaluate(term, self.numbers) for term in row] for row in rows]))
        return make_step("matrix", (term for row in rows[:3] for term in (*row, 0.0)[:4]), self.numbers)

    def _term(self, word: str, use: str) -> Term:
        quantity = read_quantity(word, self.units)
        for name in names_in([quantity.term]):
            if name not in self.units:
                nearest = unknown_name("value", name, self.units) if self.units else f"{quoted(name)} is a variable."
                raise InputError(f"{nearest} To give it a number, add a line such as `let {name[:60]} = 1`.")
        if use == "degrees":
            return quantity.in_degrees(self.radians)
        if use == "radians":
            return apply("radians", quantity.term) if quantity.unit == "deg" else quantity.term
        if quantity.unit in ("deg", "rad") and not isinstance(quantity.term, Expression):
            raise InputError(f"{quoted(word)} is an angle, where a plain number is needed.")
        return quantity.term


def _misshapen(word: str) -> InputError:
    return InputError(f"{word} needs {_FORMS[word]}.")


def _unknown_word(word: str, rest: str) -> InputError:
    if word.lower() == "let":
        return InputError("A value can't be switched off. Remove `off`.")
    if re.match(r"\w*\s*=", rest):
        return InputError(f"A value begins with `let`, as in {quoted(f'let {word}{rest}'.replace('=', ' = ', 1))}.")
    known = (*KINDS, "let")
    close = difflib.get_close_matches(word.lower(), known, 1)
    advice = f"Did you mean {close[0]}?" if close else f"Use one of {', '.join(known)}."
    return InputError(f"Unknown word {quoted(word)}. {advice}")
