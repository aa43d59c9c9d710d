"""Parses the expressions of C, C++, GLSL, Java, C# and JavaScript."""

import ast
import re
from abc import ABC, abstractmethod

from rotascope.exchange.source.syntax.tokens import Cursor, Token, Unparsable, number_node
from rotascope.exchange.source.syntax.tree import (
    Binary,
    Cast,
    Change,
    Defined,
    Language,
    Parameter,
    Prefix,
    Routine,
    Series,
    at,
)

_LEVELS = ("|| ??", "&&", "|", "^", "&", "== != === !==", "< > <= >= instanceof", "<< >>", "+ -", "* / %", "**")
_BINDING = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs.split()}
_ASSIGNMENTS = ("=", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "^=")
_CONSTANTS = {"true": True, "false": False, "null": None, "nullptr": None, "NULL": None, "undefined": None}
PRIMITIVE = re.compile(r"(?:GL)?(?:float|double|u?int|long|short|sizei|char|bool|void)|(?:u?int\d+|size)_t|unsigned")
_QUALIFIERS = frozenset(
    {"const", "constexpr", "static", "inline", "extern", "volatile", "final", "readonly", "virtual", "override"}
    | {"public", "private", "protected", "internal", "struct", "typename", "highp", "mediump", "lowp", "flat"}
    | {"uniform", "attribute", "varying", "in", "out", "inout", "ref", "signed"}
)
_KEYWORDS = frozenset({"return", "new", "delete", "else", "throw", "await", "typeof", "goto", "case", "of"})
_LONGEST_TEMPLATE = 24


class ExpressionParser(Cursor, ABC):
    def __init__(self, tokens: list[Token], language: Language) -> None:
        super().__init__(tokens)
        self.language = language

    @abstractmethod
    def block(self) -> list[ast.stmt]:
        """The statements between a pair of braces."""

    def expression(self) -> ast.expr:
        values = [self.assignment()]
        while self.accept(","):
            values.append(self.assignment())
        return values[0] if len(values) == 1 else at(values[0].lineno, Series(values))

    def assignment(self) -> ast.expr:
        value = self._binary(0)
        if self.sees(*_ASSIGNMENTS):
            operator = self.take().text[:-1]
            return at(value.lineno, Change(value, self.assignment(), operator))
        if self.accept("?"):
            chosen = self.assignment()
            self.expect(":")
            return at(value.lineno, ast.IfExp(value, chosen, self.assignment()))
        return value

    def _binary(self, lowest: int) -> ast.expr:
        left = self._unary()
        while (level := _BINDING.get(self.peek().text, -1)) >= lowest:
            sign = self.take().text
            right = self._binary(level if sign == "**" else level + 1)
            left = at(left.lineno, Binary(sign, left, right))
        return left

    def _unary(self) -> ast.expr:
        token = self.peek()
        if self.accept("-", "+", "!", "~", "&", "*"):
            return at(token.line, Prefix(token.text, self._unary()))
        if self.accept("++", "--"):
            return at(token.line, Change(self._unary(), at(token.line, ast.Constant(1)), token.text[0]))
        if token.text in ("await", "async", "new", "typeof", "out", "ref") and self.peek(1).kind == "name":
            self.take()
            value = self._new() if token.text == "new" else self._unary()
            signs = {"typeof": "typeof", "out": "&", "ref": "&"}
            return at(token.line, Prefix(signs[token.text], value)) if token.text in signs else value
        if type_name := self._cast():
            return at(token.line, Cast(type_name, self._unary()))
        return self._postfix(self._primary())

    def _new(self) -> ast.expr:
        if self.peek(1).text == "[" and self.after_brackets(1).text == "{":
            self.take()
            self.skip()
        return self._postfix(self._primary())

    def _cast(self) -> str:
        if self.language == "javascript" or not self.sees("("):
            return ""
        start = self.place
        self.take()
        type_name = self.type_name()
        is_list = self.sees("*", "[")
        while type_name and self.sees("*", "["):
            self.skip()
        if type_name and self.accept(")"):
            following = self.peek()
            starts_value = following.kind in ("name", "number") or following.text == "{"
            if is_list or PRIMITIVE.fullmatch(type_name) or (starts_value and not self.starts_line):
                return "auto" if is_list else type_name
        self.place = start
        return ""

    def type_name(self) -> str:
        """Takes a type with its qualifiers, and returns its dotted name. Returns "" if none starts here."""
        while self.peek().text in _QUALIFIERS and self.peek(1).kind == "name":
            self.take()
        if self.peek().kind != "name" or self.peek().text in _KEYWORDS:
            return ""
        parts = [self.take().text + self._template()]
        while parts[0] in ("unsigned", "long", "short") and PRIMITIVE.fullmatch(self.peek().text):
            if self.take().text == "double":
                parts = ["double"]
        while self.sees("::", ".") and self.peek(1).kind == "name":
            self.take()
            parts.append(self.take().text + self._template())
        self.accept("const")
        return ".".join(parts)

    def _template(self, before_call: bool = False) -> str:
        """Takes a template's arguments, such as `<double, 3>`, if they start here."""
        if not self.sees("<") or self.language == "javascript":
            return ""
        depth = 0
        for ahead in range(_LONGEST_TEMPLATE):
            token = self.peek(ahead)
            depth += {"<": 1, ">": -1, ">>": -2}.get(token.text, 0)
            if token.kind not in ("name", "number") and token.text not in ("<", ">", ">>", "::", ",", "*", "."):
                break
            if depth == 0 and (not before_call or self.peek(ahead + 1).text in ("(", "::", "{")):
                return "".join(self.take().text for _ in range(ahead + 1)).replace(".", "::")
        return ""

    def _postfix(self, value: ast.expr) -> ast.expr:
        while True:
            line = self.peek().line
            is_name = isinstance(value, ast.Name | ast.Attribute)
            is_braced_call = self.sees("{") and is_name and self.language == "c" and not self.starts_line
            if self.accept(".", "->", "::", "?."):
                value = at(line, ast.Attribute(value, self.name() + self._template(before_call=True)))
            elif is_braced_call or (self.sees("(") and (is_name or not self.starts_line)):
                value = self.call_of(value)
            elif self.sees("[") and not self.starts_line:
                self.take()
                value = at(line, ast.Subscript(value, self.expression()))
                self.expect("]")
            elif self.sees("++", "--") and not self.starts_line:
                value = at(line, Change(value, at(line, ast.Constant(1)), self.take().text[0], gives_old_value=True))
            else:
                return value

    def call_of(self, function: ast.expr) -> ast.expr:
        closer = ")" if self.take().text == "(" else "}"
        arguments, keywords = [], []
        while not self.accept(closer):
            if self.peek().kind == "name" and self.peek(1).text == ":":
                name = self.take().text
                self.take()
                keywords.append(ast.keyword(name, self._item(closer)))
            elif self.sees(".") and self.peek(2).text.lower() == "default":
                # Rust's `..default()` leaves the other fields as they start.
                self.place += 2
                self._item(closer)
            else:
                arguments.append(self._item(closer))
        if isinstance(function, ast.Name) and function.id.startswith("static_cast<") and len(arguments) == 1:
            return at(function.lineno, Cast(function.id[len("static_cast<") : -1].replace("::", "."), arguments[0]))
        return at(function.lineno, ast.Call(function, arguments, keywords))

    def _item(self, closer: str) -> ast.expr:
        line = self.peek().line
        value = at(line, ast.Starred(self.assignment())) if self.accept("...") else self.assignment()
        if not self.sees(closer):
            self.expect(",")
        return value

    def _primary(self) -> ast.expr:
        if self._starts_function():
            return self.function()
        token = self.take()
        if token.kind == "number":
            return self._number(token)
        if token.kind == "string":
            while self.peek().kind == "string":
                self.take()
            return at(token.line, ast.Constant(token.text[1:-1]))
        if token.text in _CONSTANTS:
            return at(token.line, ast.Constant(_CONSTANTS[token.text]))
        if token.text == "new" and self.sees("("):
            # C# lets a declaration's type stand for the constructor, as C++ does before braces.
            token = self.take()._replace(text="new(")
        elif token.text == "$" and self.peek().kind == "string":
            return self._primary()
        elif token.kind == "name" and token.text not in _KEYWORDS:
            return at(token.line, ast.Name(token.text + self._template(before_call=True)))
        if token.text == "(":
            value = self.expression()
            self.expect(")")
            return value
        if token.text == "{" and self.language == "javascript":
            return self._record(token.line)
        closer = {"[": "]", "{": "}", "new(": ")"}.get(token.text)
        if closer is None:
            raise Unparsable
        items = []
        while not self.accept(closer):
            items.append(self._item(closer))
        return at(token.line, ast.List(items))

    def _number(self, token: Token) -> ast.expr:
        number: ast.expr = number_node(token._replace(text=token.text.removeprefix("-")))
        if token.text.startswith("-"):
            number = at(token.line, Prefix("-", number))
        return at(token.line, Defined(token.macro, number)) if token.macro else number

    def _record(self, line: int) -> ast.expr:
        keys: list[ast.expr | None] = []
        values = []
        while not self.accept("}"):
            key = self.take()
            keys.append(at(line, ast.Constant(key.text.strip("'\""))))
            if self.accept(":"):
                values.append(self._item("}"))
                continue
            values.append(self.routine(key.text) if self.sees("(") else at(key.line, ast.Name(key.text)))
            if not self.sees("}"):
                self.expect(",")
        return at(line, ast.Dict(keys, values))

    def _starts_function(self) -> bool:
        if self.sees("("):
            return self.after_brackets().text == "=>"
        if self.sees("[") and self.language == "c":
            return self.after_brackets().text in ("(", "{")
        return self.sees("function") or (self.peek().kind == "name" and self.peek(1).text == "=>")

    def function(self) -> Routine:
        """A JavaScript function, an arrow function, or a C++ lambda."""
        line = self.peek().line
        if self.accept("function"):
            return self.routine("" if self.sees("(") else self.name())
        if self.accept("["):
            # A lambda that captures by value sees old values, which isn't followed.
            self.accept("&")
            self.expect("]")
            return self.routine("")
        parameters = self._parameters() if self.sees("(") else [Parameter(self.name())]
        self.expect("=>")
        body: list[ast.stmt] = self.block() if self.sees("{") else [at(line, ast.Return(self.assignment()))]
        return at(line, Routine("", parameters, body))

    def routine(self, name: str, result_type: str = "") -> Routine:
        """The parameters and the body."""
        line = self.peek().line
        parameters = self._parameters() if self.sees("(") else []
        while self.accept("const", "override", "noexcept"):
            pass
        if self.accept(":", "->"):
            self.type_name()
        if self.accept("=>"):
            return at(line, Routine(name, parameters, [at(line, ast.Return(self.assignment()))], result_type))
        return at(line, Routine(name, parameters, self.block(), result_type))

    def _parameters(self) -> list[Parameter]:
        self.expect("(")
        parameters = []
        while not self.accept(")"):
            parameter = self._parameter()
            if parameter.name != "void":
                parameters.append(parameter)
            if not self.sees(")"):
                self.expect(",")
        return parameters

    def _parameter(self) -> Parameter:
        is_reference = self.sees("ref", "out", "inout")
        type_name = self.type_name()
        while self.sees("*", "**", "&", "&&", "["):
            is_reference = True
            self.skip()
        if not type_name:
            raise Unparsable
        name, type_name = (self.name(), type_name) if self.peek().kind == "name" else (type_name, "")
        while self.sees("["):
            is_reference, type_name = True, "auto"
            self.skip()
        if self.accept(":"):
            self.type_name()
        return Parameter(name, type_name, is_reference, self.assignment() if self.accept("=") else None)
