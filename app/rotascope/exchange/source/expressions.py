"""Works out an expression of numbers, vectors and matrices.

Its tokens are respelled as Python for `ast` to parse. The tree is only walked here, and is never compiled or run.
"""

import ast
import keyword
import math
import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from rotascope.errors import InputError
from rotascope.exchange.source import functions
from rotascope.exchange.source.functions import Call, Rows, Value, looked_up
from rotascope.exchange.source.products import Product
from rotascope.exchange.source.program import LineError, UnknownCall, at_line, quoted
from rotascope.exchange.source.statements import Token, tokens_of

_LONGEST = 8000
_MOST_WORK = 150_000
_NUMBER = re.compile(r"((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)([fFdDlLuU]?)")
_CAST = re.compile(r"\( (?:const )?(?:GL)?(?:float|double) (?:\* |\[ \d* ?\] )?\) ")
_RESPELLED = {"::": ".", "->": ".", "new": "new.", "~": "?", "++": "?", "--": "?"}
_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
VIEW_NAME = re.compile(r"(?i)(?:\w+\.)?(?:[mu]_?|mat_?)?view(?:_?mat(?:rix)?)?")
LENS_NAME = re.compile(r"(?i)(?:\w+\.)?(?:[mu]_?|mat_?)?proj(?:ection)?(?:_?mat(?:rix)?)?")


@dataclass
class Evaluator:
    variables: dict[str, Value] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    whole_division: bool = False
    """Whether the text may be C, where 1/2 is 0."""
    arrays: bool = False
    """Whether a NumPy array has been taken as a matrix."""
    target: str = ""
    """The variable that the expression is assigned to."""
    used: set[str] = field(default_factory=set)
    """The variables that the latest expression read."""
    changed: set[str] = field(default_factory=set)
    """The matrices that the latest expression changed in place."""
    _first_line: int = 1
    _work: int = 0

    def value_of(self, tokens: Sequence[Token], target: str = "") -> Value:
        self.target, self.used, self.changed = target, set(), set()
        try:
            return self._value(self._parsed(tokens))
        except (RecursionError, MemoryError):
            raise LineError(tokens[0].line, "The expression is too long. Split it into several statements.") from None

    def _parsed(self, tokens: Sequence[Token]) -> ast.expr:
        if not tokens:
            raise InputError("A value is missing.")
        if len(tokens) > _LONGEST:
            raise RecursionError
        self._first_line = line = tokens[0].line
        parts, closers = [], []
        for before, token in zip((Token("", line, 0), *tokens), tokens, strict=False):
            # C++ calls a constructor with braces too, as in vec3{1, 0, 0}.
            if token.text == "{":
                closers.append(")" if before.text.isidentifier() else "]")
                spelled = "(" if closers[-1] == ")" else "["
            else:
                spelled = closers.pop() if token.text == "}" and closers else _python_for(token.text)
            parts.append("\n" * (token.line - line) + spelled)
            line = token.line
        # A cast binds as tightly as Python's ~, which stands in for it.
        source = _CAST.sub("~ ", " ".join(parts) + " ")
        try:
            return ast.parse(f"({source})", mode="eval").body
        except (SyntaxError, ValueError):
            written = quoted(" ".join(token.text for token in tokens[:40]))
            raise LineError(tokens[0].line, f"Can't read {written}. Look for a missing comma or operator.") from None

    def _value(self, node: ast.expr) -> Value:
        line = self._first_line + node.lineno - 1
        with at_line(line):
            try:
                value = self._worked_out(node, line)
            except ZeroDivisionError:
                raise InputError("It divides by zero.") from None
            except OverflowError:
                value = math.inf
            if isinstance(value, (int, float)) and not abs(value) < 1e308:
                raise InputError("A number is too large: it overflows to infinity.")
            # Variables can double a value on every line, so the work is counted as well as the text.
            self._work += len(value.steps) if isinstance(value, Product) else 0
            if self._work > _MOST_WORK or (isinstance(value, tuple) and _size(value) > 64):
                raise InputError("There is too much here to follow. Paste only the lines that build the matrix.")
            return value

    def _worked_out(self, node: ast.expr, line: int) -> Value:
        match node:
            case ast.Constant(value=int() | float() | str() as value):
                return value
            case ast.Tuple(elts=parts) | ast.List(elts=parts):
                return tuple(map(self._value, parts))
            case ast.Name() | ast.Attribute():
                return self._named(node, line)
            case ast.UnaryOp(op=ast.Invert(), operand=operand):
                value = self._value(operand)
                return float(value) if isinstance(value, int) else value
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                return self._arithmetic(ast.Mult(), -1 if isinstance(sign, ast.USub) else 1, self._value(operand))
            case ast.BinOp():
                return self._operations(node, line)
            case ast.Call():
                return self._called(node, line)
            case ast.Subscript(value=whole, slice=ast.Constant(value=int() as index)):
                if isinstance(listed := self._value(whole), tuple) and index < len(listed):
                    return listed[index]
        raise InputError("This can't be worked out. Write its numbers out.")

    def _named(self, node: ast.expr, line: int) -> Value:
        name = _dotted(node)
        if name in self.variables:
            self.used.add(name)
            return self.variables[name] if name == self.target else in_role(name, self.variables[name], line)
        if (constant := looked_up(name, functions.CONSTANTS)) is not None:
            return constant
        if isinstance(node, ast.Attribute) and node.attr in ("x", "y", "z", "inverse"):
            owner = self._value(node.value)
            if isinstance(owner, Product) and node.attr == "inverse":
                return owner.inverted(line)
            if isinstance(owner, tuple) and len(owner) >= 3 and node.attr != "inverse":
                return owner["xyz".index(node.attr)]
        if name.lower() in ("nan", "inf", "infinity"):
            raise InputError(f"{quoted(name)} isn't a finite number.")
        raise InputError(
            f"{quoted(name or 'This')} is a variable with no fixed value in the text. Write its value out."
        )

    def _operations(self, node: ast.BinOp, line: int) -> Value:
        # A long product nests to the left, so a loop spares the stack.
        nested = [node]
        while isinstance(nested[-1].left, ast.BinOp):
            nested.append(nested[-1].left)
        value = self._value(nested[-1].left)
        for each in reversed(nested):
            right = self._value(each.right)
            if isinstance(each.op, ast.MatMult):
                value, right = (self.as_matrix(side, line) for side in (value, right))
            if not (isinstance(value, Product) and isinstance(each.op, (ast.Mult, ast.MatMult))):
                value = self._arithmetic(each.op, value, right)
            elif isinstance(each.op, ast.Mult) and self.arrays:
                raise InputError("NumPy's * multiplies element by element. Write @ for the product of two matrices.")
            elif not isinstance(right, Product):
                raise InputError("A matrix can be multiplied only by another matrix here.")
            else:
                value = right.after(value) if _dotted(each.right) == self.target != "" else value.times(right)
        return value

    def as_matrix(self, value: Value, line: int) -> Value:
        self.arrays |= isinstance(value, Rows)
        return functions.by_rows(Call("array", [value], line, self.notes)) if isinstance(value, Rows) else value

    def _arithmetic(self, sign: ast.operator, left: Value, right: Value) -> Value:
        sizes = {len(side) for side in (left, right) if isinstance(side, tuple)}
        if len(sizes) == 1 and not isinstance(left, Rows) and not isinstance(right, Rows):
            (size,) = sizes
            sides = (side if isinstance(side, tuple) else (side,) * size for side in (left, right))
            return tuple(self._arithmetic(sign, *pair) for pair in zip(*sides, strict=True))
        if isinstance(left, (int, float)) and isinstance(right, (int, float)):
            whole = isinstance(left, int) and isinstance(right, int)
            if isinstance(sign, ast.Div) and whole and self.whole_division:
                if left % right:
                    raise InputError(
                        f"{left}/{right} is {int(left / right)} in C, which divides whole numbers without a fraction. "
                        f"Write {left}.0/{right} for {left / right:.4g}."
                    )
                return left // right
            if isinstance(sign, ast.Pow) and left > 0:
                return math.pow(left, right)
            if type(sign) in _ARITHMETIC:
                result = _ARITHMETIC[type(sign)](left, right)
                return result if abs(result) < 2**63 else float(result)
        raise InputError("This arithmetic can't be followed. Write its result out.")

    def _called(self, node: ast.Call, line: int) -> Value:
        name, callee = _dotted(node.func), node.func
        if any(each.arg != "dtype" for each in node.keywords):
            raise InputError("Arguments by name can't be followed. List them in order, without their names.")
        if function := looked_up(name, functions.NUMBER_FUNCTIONS) or looked_up(name, functions.MATRIX_FUNCTIONS):
            given = node.args[:1] if name.endswith("array") else node.args
            call = Call(name.rpartition(".")[2], list(map(self._value, given)), line, self.notes)
            try:
                return function(call)
            except InputError:
                raise
            except ValueError:
                raise InputError(f"{call.name} has no value for these numbers.") from None
        if isinstance(callee, ast.Attribute) and callee.attr in functions.METHODS | functions.CHANGING_METHODS:
            owner = self._value(callee.value)
            call = Call(callee.attr, list(map(self._value, node.args)), line, self.notes)
            if isinstance(owner, tuple) and callee.attr == "normalized":
                return functions.NUMBER_FUNCTIONS["normalize"](call.given(owner))
            if isinstance(owner, Product) and callee.attr in functions.CHANGING_METHODS:
                return self._changed(owner, functions.CHANGING_METHODS[callee.attr](owner, call))
            if isinstance(owner, Product) and not node.args:
                return functions.METHODS[callee.attr](owner, call)
        raise unknown_call(name or getattr(callee, "attr", "this"), line)

    def _changed(self, old: Product, new: Product) -> Product:
        """In JavaScript, every variable that holds the matrix sees it change."""
        self._work += len(self.variables)
        holders = {name for name, value in self.variables.items() if value is old}
        self.variables.update(dict.fromkeys(holders, new))
        self.changed |= holders
        return new


def in_role(name: str, value: Value, line: int) -> Value:
    """A matrix that is named as the view or the projection is a camera or a lens, however it was made."""
    if not isinstance(value, Product) or value == Product():
        return value
    return (
        value.as_view(line)
        if VIEW_NAME.fullmatch(name)
        else value.as_lens(line)
        if LENS_NAME.fullmatch(name)
        else value
    )


def unknown_call(name: str, line: int) -> UnknownCall:
    cause = f"{quoted(name)} isn't a call that Rotascope knows, and it could change the matrix."
    return UnknownCall(line, f"{cause} Write out what it does, or remove it.")


def number_in(text: str, line: int) -> float:
    """The value of a constant expression such as `sqrt(2)/2`."""
    value = Evaluator().value_of(tokens_of(text, line))
    if not isinstance(value, (int, float)):
        raise LineError(line, f"{quoted(text)} isn't a number.")
    return float(value)


def _python_for(text: str) -> str:
    if number := _NUMBER.fullmatch(text):
        digits, suffix = number.groups()
        if digits.isdigit() and len(digits) < 19 and suffix in "lLuU":
            # A leading zero makes a whole number octal in C, so such a one is left for the parser to refuse.
            return digits
        return repr(float(digits)).replace("inf", "1e999")
    if text[0] in "\"'":
        return repr(text[1:-1])
    if text[0].isdigit() and not text.lower().startswith("0x"):
        return "?"
    return text + "_" if keyword.iskeyword(text) else _RESPELLED.get(text, text)


def _dotted(node: ast.expr) -> str:
    """Such as "glm.rotate", or "" for anything but a name."""
    if isinstance(node, ast.Attribute):
        return f"{owner}.{node.attr}" if (owner := _dotted(node.value)) else ""
    return node.id if isinstance(node, ast.Name) else ""


def _size(values: tuple[Value, ...]) -> int:
    return sum(1 + _size(value) if isinstance(value, tuple) else 1 for value in values)
